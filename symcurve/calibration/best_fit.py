"""Finds a block's best fit.

Nelson-Siegel and Svensson fits have several local minima, which differ in their decay times. For
given decay times the betas are nearly linear. So the search fits the betas at decay times that are
spread over their range, and then frees the decay times and keeps fewer of the fits in each round.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.calibration.system import System
from symcurve.curves.schemes import betas_and_decays
from symcurve.engine.marquardt import FIRST_DAMPING, NONE_HELD, Descent, marquardt

FIT_TOLERANCE = 1e-11  # by how much one more step may still move a weighted residual
FORMULA_STEPS = 1000
FORMULA_ROUNDS = 20  # each forgets the curvature that the one before has learnt
KNOT_STEPS = 200
LARGE_FIT_STEPS = 30

DECAY_RANGE = 1.5  # of `bounded_decay`'s argument, either side of 0: from 0.07 to 36 years
STARTS_FOR_ONE_DECAY = 10
STARTS_PER_DECAY = 32  # where there are more
BETA_STEPS = 2
ROUND_STEPS = (4, 4, 8, 16, 32)  # each round keeps the better half of the fits
FEWEST_KEPT = 2


class _Fit(NamedTuple):
    squares: float
    unknowns: Floats


def fit(system: System, block: int, values: Floats, search: bool) -> bool:
    """Minimise a block's sum of squares in place, and say whether that has settled.

    With `search` the start is only a guess, and a formula looks widely for a better one.
    """
    decays = _decays_in(system, block)
    if len(decays):
        if search:
            _search_decays(system, block, values, decays)
        descent = _fit_formula(system, block, values)
    else:
        steps = LARGE_FIT_STEPS if system.is_large(block) else KNOT_STEPS
        descent = marquardt(system.problem, block, values, steps, damping=0.0)
    is_settled = descent.distance <= FIT_TOLERANCE or descent.is_lost_in_rounding
    if is_settled or not _has_kinks(system, block):
        return is_settled
    from symcurve.engine.kinks import settle_on_kink  # it loads SciPy, which is slow to import

    return settle_on_kink(system.problem, block, values)


def _has_kinks(system: System, block: int) -> bool:
    schemes = (definition.scheme for definition in system.definitions_in(block))
    return any(scheme.ambiguous and not scheme.parametric for scheme in schemes)


def _fit_formula(system: System, block: int, values: Floats) -> Descent:
    for _ in range(FORMULA_ROUNDS):
        descent = marquardt(system.problem, block, values, FORMULA_STEPS)
        if descent.distance <= FIT_TOLERANCE:
            break
    return descent


def _decays_in(system: System, block: int) -> Ints:
    """Which of the block's unknowns set a decay time."""
    if not system.blocks["is_ambiguous"][block]:
        return NONE_HELD
    places: list[int] = []
    for definition in system.definitions_in(block):
        _, decays = betas_and_decays(definition.parameters[system.market_of_block[block]])
        places.extend(decays)
    return system.unknowns_in(block).searchsorted(places)


def _search_decays(system: System, block: int, values: Floats, decays: Ints) -> None:
    """Leave in `values` the best of the fits from many decay times."""
    places = system.unknowns_in(block)

    def improved(unknowns: Floats, steps: int, held: Ints = NONE_HELD) -> _Fit:
        values[places] = unknowns
        damping = 0.0 if len(held) else FIRST_DAMPING
        squares = marquardt(system.problem, block, values, steps, damping, held).squares
        return _Fit(squares, values[places])

    guess = values[places]
    fits = []
    for start in _spread_evenly(len(decays)):
        guess[decays] = start
        fits.append(improved(guess, BETA_STEPS, held=decays))
    for steps in ROUND_STEPS:
        fits.sort(key=lambda each: each.squares)
        kept = fits[: max(len(fits) // 2, FEWEST_KEPT)]
        fits = [improved(each.unknowns, steps) for each in kept]
    values[places] = min(fits, key=lambda each: each.squares).unknowns


def _spread_evenly(decay_count: int) -> Floats:
    """Starts for the decay times, a row for each, from multiples of irrational numbers."""
    if decay_count == 1:
        return np.linspace(-DECAY_RANGE, DECAY_RANGE, STARTS_FOR_ONE_DECAY)[:, None]
    ratio = 2.0  # becomes the golden ratio of this many dimensions: r^(n + 1) = r + 1
    for _ in range(30):
        ratio = (1 + ratio) ** (1 / (decay_count + 1))
    strides = ratio ** -np.arange(1.0, decay_count + 1)
    shares = (0.5 + np.outer(np.arange(1, STARTS_PER_DECAY * decay_count + 1), strides)) % 1
    return DECAY_RANGE * (2 * shares - 1)

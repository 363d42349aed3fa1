"""The steps of the search that run the tape.

A model is good only near the rates at which it was made. So the search first approaches the quotes
with fixed decay times, and looks for minima on a model that is made there. Each that could win is
then refined on models of its own. If the equations at the lowest are not as the first model had
them, the search starts again from the best so far.

A model has the true gradient at the point where it is made, and its Hessian lacks only the
equations' own slight curvature in the rates. So each new model gains about three digits.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.decays.descent import HIDDEN_GAIN, descend
from symcurve.calibration.decays.minima import find_minima, lowest_of
from symcurve.calibration.decays.model import Model, linearise, model_for, recentre, sum_at
from symcurve.calibration.decays.outline import Formulas, Outline
from symcurve.calibration.decays.projection import Work, fit_linear, work_for, write_coordinates
from symcurve.calibration.decays.starts import MARGIN
from symcurve.engine.blocks import TOLERANCE, Block, Problem, block_of
from symcurve.engine.compiler import compiled, fixed_types, inlined, shared_subroutine, subroutine
from symcurve.engine.dense import copy, dot
from symcurve.engine.marquardt import Descent, rounding_in, sum_of_squares
from symcurve.engine.program import Places
from symcurve.engine.sweeps import run_stages

SECOND_DECAY = 0.6  # during the approach: 10 years, beside a first decay time of 1.6
NEAR_ENOUGH = 0.01  # the approach ends if the model's error is within this share of the sum before
LARGEST_ERROR = 0.005  # of the first model, in squares of the equations, as a share of the sum
TRIAL_GAIN = 3e-3  # a minimum's sum is known once a new model gains less than this share of it
LAST_GAIN = 1e-7  # of a descent while that is not yet known, as a share of the sum
NEAR_DISTANCE = 1e-4  # after a shorter step, a model keeps the curvature of the one before
MOST_MODELS = 30  # for the approach, or for one minimum
MOST_HALVINGS = 10
MOST_ROUNDS = 5


class _Search(NamedTuple):
    """What every step works with."""

    outline: Outline
    block: Block
    values: Floats
    model: Model
    work: Work
    trial: Floats  # room for the unknowns


@fixed_types
@compiled
def fit_formulas(
    outline: Outline, problem: Problem, number: int, values: Floats, from_guess: bool
) -> tuple[float, float]:
    """Minimise a block's sum of squares in place. `newton` must have reached the block.

    Unless it is `from_guess`, the start is near the lowest minimum, and there is no search.
    Return the fields of a `Descent`, since a plain tuple reaches Python sooner.
    """
    x = np.empty(len(outline.unknowns), np.float64)
    for unknown in range(len(x)):
        x[unknown] = values[outline.unknowns[unknown]]
    block = block_of(problem, number)
    work = work_for(outline.formulas, len(x))
    search = _Search(outline, block, values, model_for(outline.sweep), work, x.copy())
    distance = np.inf
    if from_guess:
        _part_decays(outline.formulas, x)
        distance = _find_lowest(search, x, _approach(search, x))
    distance, squares = _refine(search, x, 0.0, distance)
    return distance, squares


@subroutine
def _part_decays(formulas: Formulas, x: Floats) -> None:
    """Give each second hump a decay time of its own. Its beta is zero, so no rate moves."""
    for curve in range(len(formulas.first_terms) - 1):
        for number in range(formulas.first_terms[curve] + 2, formulas.first_terms[curve + 1]):
            x[formulas.terms[number].decay] = SECOND_DECAY


@shared_subroutine
def _approach(search: _Search, x: Floats) -> float:
    """Take Gauss-Newton steps in the linear unknowns. Leave the tape at x, and return its sum."""
    outline, block, values, model, work, trial = search
    squares = sum_of_squares(block.equations, values)
    for _ in range(MOST_MODELS):
        linearise(model, outline.sweep, block, values)
        copy(x, trial)
        fit_linear(outline.formulas, model, work, trial)
        expected = sum_at(model.form, work.slopes[len(x)])
        before = squares
        squares = min(_move(outline.unknowns, block, values, x, trial, before), before)
        if squares == before or squares <= 2 * expected + NEAR_ENOUGH * before:
            break
    return squares


@inlined
def _find_lowest(search: _Search, x: Floats, squares: float) -> float:
    """Move x, where the tape has this sum, to the lowest minimum.

    Return the distance of its last step if the model in hand is its own, and else infinity.
    """
    outline, block, values, model, work, _ = search
    distance = np.inf
    for _ in range(MOST_ROUNDS):
        linearise(model, outline.sweep, block, values)
        minima = find_minima(outline.formulas, outline.grid, model, work, x)
        errors = np.zeros(len(block.equations), np.float64)
        error = 0.0
        distance = np.inf
        for number in range(len(minima.sums)):
            row = lowest_of(minima.sums)
            if not minima.sums[row] < (1 + MARGIN) * squares:
                break
            minima.sums[row] = np.inf
            if number == 0:
                _add_equations(search, minima.unknowns[row], 1.0, errors)
            tried = _refine(search, minima.unknowns[row], TRIAL_GAIN, np.inf)
            if number == 0:
                error = _add_equations(search, minima.unknowns[row], -1.0, errors)
            distance = np.inf
            if tried.squares < squares:
                copy(minima.unknowns[row], x)
                distance, squares = tried
        if error <= LARGEST_ERROR * squares + TOLERANCE * TOLERANCE:
            break
        _run(outline.unknowns, block, values, x)
    return distance


@shared_subroutine
def _add_equations(search: _Search, x: Floats, sign: float, totals: Floats) -> float:
    """Add the equations, as the model in hand has them at x. Return the totals' sum of squares."""
    write_coordinates(search.outline.formulas, search.model, search.work, x)
    squares = 0.0
    for equation in range(len(totals)):
        totals[equation] += sign * dot(search.model.rows[equation], search.work.slopes[len(x)])
        squares += totals[equation] ** 2
    return squares


@shared_subroutine
def _refine(search: _Search, x: Floats, enough: float, distance: float) -> Descent:
    """Descend from x on one new model after another. `distance` is that of the step before.

    Stop where a model gains less than `enough` of the sum, and return what it expects. Else go on
    while the steps shorten, and leave the tape at x.
    """
    outline, block, values, model, work, trial = search
    squares = _run(outline.unknowns, block, values, x)
    for _ in range(MOST_MODELS):
        if distance < NEAR_DISTANCE:
            recentre(model, outline.sweep, block, values)
        else:
            linearise(model, outline.sweep, block, values)
        copy(x, trial)
        distance_before = distance
        last_gain = LAST_GAIN * squares if enough else rounding_in(squares)
        distance, expected = descend(outline.formulas, model, work, trial, last_gain, np.inf)
        if abs(squares - expected) < enough * squares:
            copy(trial, x)
            return Descent(distance, expected)

        ceiling = (1 + HIDDEN_GAIN) * squares + rounding_in(squares)
        new_squares = _move(outline.unknowns, block, values, x, trial, ceiling)
        if new_squares == np.inf:
            break
        squares = new_squares
        if _was_last(distance, distance_before, squares):
            break
    return Descent(distance, squares)


@subroutine
def _was_last(distance: float, before: float, squares: float) -> bool:
    """Whether a step leaves nothing to do. `before` is the distance of the step before it."""
    is_lost_in_rounding = distance * distance < rounding_in(squares)
    next_distance = distance * distance / before if before < np.inf else distance
    is_done = next_distance <= TOLERANCE or distance >= before
    return distance <= TOLERANCE or (is_lost_in_rounding and is_done)


@shared_subroutine
def _move(
    places: Places, block: Block, values: Floats, x: Floats, trial: Floats, ceiling: float
) -> float:
    """Move x to the trial, or part of the way, to a sum below the ceiling. Leave the tape at x.

    Return that sum, or infinity if there is none.
    """
    for _ in range(MOST_HALVINGS):
        squares = _run(places, block, values, trial)
        if squares < ceiling:
            copy(trial, x)
            return squares
        for unknown in range(len(x)):
            trial[unknown] = (trial[unknown] + x[unknown]) / 2
    _run(places, block, values, x)
    return np.inf


@shared_subroutine
def _run(places: Places, block: Block, values: Floats, x: Floats) -> float:
    """Put the unknowns at their places, compute the block, and return its sum of squares."""
    for unknown in range(len(x)):
        values[places[unknown]] = x[unknown]
    run_stages(block.program, block.value_loops, block.first_stage, block.end_stage, values)
    return sum_of_squares(block.equations, values)

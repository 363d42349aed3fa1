"""Finds a block's best fit.

Knots are fitted by Levenberg-Marquardt. A Nelson-Siegel or Svensson fit has several local minima,
and `decays` searches for the lowest. Its last steps take the equations to be nearly linear in the
rates, and may not settle where the misses are very large or the sum of squares has a kink.
Levenberg-Marquardt then goes on from where they stopped.
"""

from symcurve.arrays import Floats
from symcurve.calibration.decays.outline import Outline
from symcurve.calibration.decays.search import fit_formulas
from symcurve.calibration.system import System
from symcurve.engine.marquardt import Descent, marquardt

FIT_TOLERANCE = 1e-11  # by how much one more step may still move a weighted residual
FORMULA_STEPS = 1000
FORMULA_ROUNDS = 20  # each forgets the curvature that the one before has learnt
KNOT_STEPS = 200
LARGE_FIT_STEPS = 30


def fit(system: System, block: int, values: Floats, search: bool) -> bool:
    """Minimise a block's sum of squares in place, and say whether that has settled.

    With `search` the start is only a guess, and a formula looks widely for a better one.
    """
    outline = system.outline(block)
    if outline:
        is_settled = _fit_formulas(system, block, values, outline, search)
    else:
        steps = LARGE_FIT_STEPS if system.is_large(block) else KNOT_STEPS
        is_settled = _is_settled(marquardt(system.problem, block, values, steps, damping=0.0))
    if is_settled or not _has_kinks(system, block):
        return is_settled
    from symcurve.engine.kinks import settle_on_kink  # it loads SciPy, which is slow to import

    return settle_on_kink(system.problem, block, values)


def _fit_formulas(
    system: System, block: int, values: Floats, outline: Outline, search: bool
) -> bool:
    if _is_settled(Descent(*fit_formulas(outline, system.problem, block, values, search))):
        return True
    rounds = range(FORMULA_ROUNDS)
    return any(_is_settled(marquardt(system.problem, block, values, FORMULA_STEPS)) for _ in rounds)


def _is_settled(descent: Descent) -> bool:
    return descent.distance <= FIT_TOLERANCE or descent.is_lost_in_rounding


def _has_kinks(system: System, block: int) -> bool:
    schemes = (definition.scheme for definition in system.definitions_in(block))
    return any(scheme.ambiguous and not scheme.parametric for scheme in schemes)

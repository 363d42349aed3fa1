"""Goes down to a minimum of the model, by Newton's method in the decays.

A step is damped until it leads downhill and stays within a radius, which grows after a step that
lowers the sum and shrinks after one that does not. The betas are fitted anew after each, so the
steps follow the long valleys in which they nearly cancel.

The steps are taken in angles, whose sines are the decays' shares. Those valleys are nearly straight
in them, and a minimum at a bound of a decay time is an ordinary one, at a right angle.
"""

import math
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.decays.model import Model
from symcurve.calibration.decays.outline import Formulas
from symcurve.calibration.decays.projection import Region, Work, expand, fit_linear
from symcurve.engine.blocks import TARGET
from symcurve.engine.compiler import shared_subroutine, subroutine
from symcurve.engine.dense import copy
from symcurve.engine.inverse import solve_symmetric
from symcurve.engine.marquardt import Descent

MOST_STEPS = 100
FIRST_RADIUS = 0.12
LARGEST_RADIUS = 0.5
SMALLEST_RADIUS = 1e-7
LEAST_DAMPING = 1e-4  # as a share of the damping that alone would keep a step within the radius
NEAREST_APPROACH = 0.1  # a step leaves at least this share of the way to a bound
HIDDEN_GAIN = 1e-9  # a share of the sum that rounding may hide, where large betas cancel
HOPED_STEPS = 6.0  # a descent may still gain this many times what its next step should
HOPED_SHARE = 0.15  # and this share of its sum, further along a level valley


class _Step(NamedTuple):
    gain: float  # in the sum, by the gradient and the Hessian
    length: float
    is_damped: bool


@shared_subroutine
def descend(
    formulas: Formulas, model: Model, work: Work, x: Floats, last_gain: float, ceiling: float
) -> Descent:
    """Move x until a step gains no more than `last_gain`, or it has no hope of the ceiling.

    Return the distance that was to go at the start, and the sum at the end.
    """
    first_decay = formulas.linear_count
    region = work.region
    trial = work.trial
    radius = FIRST_RADIUS
    linear_gain = fit_linear(formulas, model, work, x)
    squares = expand(formulas, model, work, x)
    _write_region(work.system, x, region)
    distance = np.inf

    for turn in range(MOST_STEPS):
        step = _write_step(region, radius)
        if turn == 0 and not step.is_damped:
            distance = math.sqrt(linear_gain + step.gain)
        hope = HOPED_SHARE * squares + HOPED_STEPS * step.gain * max(FIRST_RADIUS / radius, 1.0)
        if not TARGET * TARGET < step.gain < np.inf or squares - hope > ceiling:
            break

        copy(x, trial)
        _turn(trial[first_decay:], region.step)
        fit_linear(formulas, model, work, trial)
        if step.gain <= last_gain and not step.is_damped:
            copy(trial, x)
            return Descent(distance, abs(squares - step.gain))

        new_squares = expand(formulas, model, work, trial)
        if new_squares < squares or max(step.gain, new_squares - squares) < HIDDEN_GAIN * squares:
            copy(trial, x)
            squares = new_squares
            _write_region(work.system, x, region)
            radius = min(max(radius, 2 * step.length), LARGEST_RADIUS)
        elif step.length > SMALLEST_RADIUS:
            radius = step.length / 4
        else:
            break
    return Descent(distance, squares)


@subroutine
def _write_region(system: Floats, x: Floats, region: Region) -> None:
    """By its angle, a decay u has the derivatives cosh u, and then cosh u sinh u."""
    count = len(region.gradient)
    first = len(x) - count
    for row in range(count):
        stretch = math.cosh(x[first + row])
        region.gradient[row] = system[first + row, len(x)] * stretch
        for column in range(row, count):
            both = stretch * math.cosh(x[first + column])
            region.hessian[row, column] = system[first + row, first + column] * both
        region.hessian[row, row] += region.gradient[row] * math.sinh(x[first + row])


@subroutine
def _write_step(region: Region, radius: float) -> _Step:
    """Raise the damping until the step fits. Its gain is infinite if none does."""
    steepness = 0.0
    for slope in region.gradient:
        steepness += abs(slope)
    damping = 0.0
    while damping < np.inf:
        step = _write_damped_step(region, damping)
        if step.length <= radius:
            return step
        damping = 3 * damping if damping else LEAST_DAMPING * steepness / radius
        if damping == 0:
            break
    return _Step(np.inf, np.inf, True)


@subroutine
def _write_damped_step(region: Region, damping: float) -> _Step:
    """Its length is infinite unless the damped Hessian is positive definite."""
    count = len(region.step)
    copy(region.gradient, region.step)
    for row in range(count):
        copy(region.hessian[row], region.damped[row])
        region.damped[row, row] += damping
    is_definite = solve_symmetric(region.damped, region.step)
    gain = squared_length = 0.0
    for row in range(count):
        is_definite &= region.damped[row, row] > 0  # a pivot
        gain += region.step[row] * region.gradient[row]
        squared_length += region.step[row] * region.step[row]
    return _Step(gain, math.sqrt(squared_length) if is_definite else np.inf, damping > 0)


@subroutine
def _turn(decays: Floats, step: Floats) -> None:
    """Take a step off the decays' angles. One that passes a bound comes back from it."""
    for decay in range(len(decays)):
        angle = math.atan(math.sinh(decays[decay]))
        turned = angle - step[decay]
        cosine = max(abs(math.cos(turned)), NEAREST_APPROACH * math.cos(angle))
        decays[decay] = math.asinh(math.sin(turned) / cosine)

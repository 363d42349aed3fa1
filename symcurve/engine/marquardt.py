"""Levenberg-Marquardt on one block of a tape: for best fits, and where Newton has failed.

It minimises the sum of squares of the equations f(x). With the Jacobian J, half that sum has the
gradient g = J'f and the Hessian J'J + S, where S adds up each f times its own second derivatives.
A step goes to x - p, where

    (J'J + damping * diag(J'J) + S) p = g.

With no damping this is Newton's step, and with much it is a short step downhill.

The classical method leaves S out. But where residuals remain, J'J alone can miss most of the
curvature, as it does for a Nelson-Siegel curve with no hump. So S is learnt from how J changes: it
should satisfy S p = (J before - J after)' f for the step p just taken, and a symmetric update of
rank one makes it so. While the sum falls fast, J'J does better alone, and S is set to zero.

Each iteration does this:

1. Find J, and from it g and J'J. Update S, or forget it.
2. Find the distance sqrt(g'p) of the undamped step: by how much it would still move the equations.
   Stop if that is within TARGET, or is within TOLERANCE and no longer falls.
3. Raise the damping until a step lowers the sum, take that step, and lower the damping again. If
   none does, go back to x and stop.

Close to the minimum, rounding hides any gain in the sum. That is why the distance says when to
stop, and why a step may raise the sum by as much as rounding could.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Floats
from symcurve.engine.blocks import TARGET, TOLERANCE, Block, Problem, block_of, move
from symcurve.engine.compiler import (
    allocating_subroutine,
    compiled,
    fixed_types,
    inlined,
    subroutine,
)
from symcurve.engine.inverse import solve_symmetric
from symcurve.engine.jacobian import jacobian_of
from symcurve.engine.program import Places
from symcurve.engine.sweeps import run_stages

FIRST_DAMPING = 1e-6
MOST_DAMPING = 1e12
SLOW_FALL = 0.8  # S is learnt after a step that leaves more than this share of the sum
SAFE_UPDATE = 1e-4  # S is not updated if the divisor cancels to less than this share of its terms
EFFORT_PER_CALL = 2e9  # a step counts as the cube of the size. Ctrl-C is heard between calls.


class Descent(NamedTuple):
    """Where the method has stopped."""

    distance: float  # by how much an undamped step would move the equations, as last measured
    squares: float  # their sum

    @property
    def is_lost_in_rounding(self) -> bool:
        """Whether that step would gain too little to be seen in the sum."""
        return self.distance * self.distance < rounding_in(self.squares) < math.inf


class _Quadratic(NamedTuple):
    """The model of half the sum of squares around a point."""

    origin: Floats  # x
    gradient: Floats  # g
    normal: Floats  # J'J, in the upper triangle
    learnt: Floats  # S


@subroutine
def rounding_in(squares: float) -> float:
    """How much of a sum of squares may be rounding."""
    return TARGET * math.sqrt(squares) / 10


def marquardt(
    problem: Problem,
    number: int,
    values: Floats,
    most_steps: int,
    damping: float = FIRST_DAMPING,
) -> Descent:
    """Minimise one block's sum of squares, in place in the tape's `values`.

    `newton` must have reached the block. A `damping` of 0 suits equations that are nearly linear.
    """
    firsts = problem.blocks["first_unknown"]
    size = int(firsts[number + 1] - firsts[number])
    steps_per_call = max(int(EFFORT_PER_CALL / size**3), 1)
    while True:
        steps = min(most_steps, steps_per_call)
        most_steps -= steps
        distance, squares, damping, has_ended = _iterate(problem, number, values, steps, damping)
        if has_ended or not most_steps:
            return Descent(distance, squares)


@fixed_types
@compiled
def _iterate(
    problem: Problem, number: int, values: Floats, steps: int, damping: float
) -> tuple[float, float, float, bool]:
    """Return the distance, the sum, the damping, and whether more steps would be of no use."""
    block = block_of(problem, number)
    size = len(block.unknowns)
    step = np.empty(size, np.float64)
    model = _Quadratic(
        origin=np.empty(size, np.float64),
        gradient=np.empty(size, np.float64),
        normal=np.empty((size, size), np.float64),
        learnt=np.empty((size, size), np.float64),
    )
    run_stages(block.program, block.value_loops, block.first_stage, block.end_stage, values)
    squares = sum_of_squares(block.equations, values)
    distance = np.inf
    learns = False
    jacobian_before = model.normal  # any matrix will do, since the first turn learns nothing

    for _ in range(steps):
        jacobian = jacobian_of(block, values)
        _linearise(model, block.unknowns, block.equations, values, jacobian)
        if learns:
            _learn(model.learnt, step, jacobian_before, jacobian, block.equations, values)
        else:
            _forget(model.learnt)
        jacobian_before = jacobian

        distance_before = distance
        distance = _write_step(model, 0.0, step)
        has_stalled = distance_before <= distance <= TOLERANCE
        if distance <= TARGET or has_stalled:
            return distance, squares, damping, True

        ceiling = squares + rounding_in(squares)
        new_squares, damping = _descend(block, values, model, step, distance, damping, ceiling)
        if not new_squares < ceiling:
            _go_back(block, values, model.origin)
            return distance, squares, damping, True
        learns = len(block.equations) > size and new_squares > SLOW_FALL * squares
        squares = new_squares
    return distance, squares, damping, False


@subroutine
def sum_of_squares(equations: Places, values: Floats) -> float:
    """It is infinite if any equation is not a number."""
    total = 0.0
    for place in equations:
        total += values[place] * values[place]
    return np.inf if math.isnan(total) else total


@subroutine
def _linearise(
    model: _Quadratic, unknowns: Places, equations: Places, values: Floats, jacobian: Floats
) -> None:
    """Write x, g and J'J at the present values."""
    size = len(unknowns)
    for row in range(size):
        model.origin[row] = values[unknowns[row]]
        model.gradient[row] = 0.0
        for column in range(size):
            model.normal[row, column] = 0.0
    for equation in range(len(equations)):
        slopes = jacobian[equation]
        for row in range(size):
            slope = slopes[row]
            if slope != 0:
                model.gradient[row] += slope * values[equations[equation]]
                products = model.normal[row]
                for column in range(uint64(row), uint64(size)):
                    products[column] += slope * slopes[column]


@subroutine
def _forget(learnt: Floats) -> None:
    for row in range(len(learnt)):
        for column in range(len(learnt)):
            learnt[row, column] = 0.0


@allocating_subroutine
def _learn(
    learnt: Floats, step: Floats, before: Floats, after: Floats, equations: Places, values: Floats
) -> None:
    """Make S agree with the Jacobians before and after the step p.

    With the error e = (before - after)' f - S p, the update adds e e' / e'p.
    """
    size = len(step)
    error = np.empty(size, np.float64)
    divisor = 0.0
    divisor_terms = 0.0
    for row in range(size):
        error[row] = 0.0
        for equation in range(len(equations)):
            change = before[equation, row] - after[equation, row]
            error[row] += change * values[equations[equation]]
        for column in range(size):
            error[row] -= learnt[row, column] * step[column]
        divisor += error[row] * step[row]
        divisor_terms += abs(error[row] * step[row])
    if abs(divisor) > SAFE_UPDATE * divisor_terms:
        for row in range(size):
            for column in range(size):
                learnt[row, column] += error[row] * error[column] / divisor


@allocating_subroutine
def _write_step(model: _Quadratic, damping: float, step: Floats) -> float:
    """Solve for the step p. Return sqrt(g'p), or infinity if there is no step downhill."""
    size = len(step)
    hessian = np.empty((size, size), np.float64)
    for row in range(size):
        step[row] = model.gradient[row]
        for column in range(row, size):
            hessian[row, column] = model.normal[row, column] + model.learnt[row, column]
        hessian[row, row] += damping * model.normal[row, row]
    if not solve_symmetric(hessian, step):
        return np.inf
    gain = 0.0
    for row in range(size):
        gain += step[row] * model.gradient[row]
    return math.sqrt(gain) if gain >= 0 else np.inf


@inlined
def _descend(
    block: Block,
    values: Floats,
    model: _Quadratic,
    step: Floats,
    distance: float,
    damping: float,
    ceiling: float,
) -> tuple[float, float]:
    """Try ever more damped steps, until one brings the sum of squares below the ceiling.

    `step` and `distance` come in as those of no damping. Return that sum, or infinity if no step
    does, and the damping for the next step.
    """
    while damping < MOST_DAMPING:
        if damping:
            distance = _write_step(model, damping, step)
        if distance < np.inf:
            move(block, values, model.origin, step, 1.0)
            squares = sum_of_squares(block.equations, values)
            if squares < ceiling:
                return squares, damping / 5 + 1e-18 if damping else 0.0
        damping = damping * 8 + 1e-14 if damping else FIRST_DAMPING
    return np.inf, damping


@inlined
def _go_back(block: Block, values: Floats, origin: Floats) -> None:
    for unknown in range(len(origin)):
        values[block.unknowns[unknown]] = origin[unknown]
    run_stages(block.program, block.value_loops, block.first_stage, block.end_stage, values)

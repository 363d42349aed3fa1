"""Newton's method for many scenarios side by side, all started from one solution nearby.

Every lane steps with that solution's inverse Jacobians, so an iteration is one sweep in lanes and
one product of matrices. As in `newton`, a lane is done once its worst miss is within TARGET, and
may go on for as long as each step gains a digit. One that stops short of TOLERANCE has failed here,
and is left to the caller, who can solve it alone with new Jacobians.

A lane that has stopped takes no more steps. So its result does not depend on the other lanes.
"""

import math
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats
from symcurve.engine.blocks import TARGET, TOLERANCE, Block, Problem, block_of
from symcurve.engine.compiler import compiled_in_place, fixed_types, inlined, subroutine
from symcurve.engine.lanes import load, run_in_lanes, start_lanes
from symcurve.engine.newton import TRUSTED_GAIN
from symcurve.engine.program import Addresses, Places
from symcurve.engine.rows import LANES, add_lanes


class _Lanes(NamedTuple):
    """Each array has an item for each lane."""

    miss: Floats  # the worst, after the lane's last step
    worst: Floats  # room to work that out
    step: Floats  # room for one unknown's step
    is_moving: Bools
    has_failed: Bools


def solve_in_lanes(
    problem: Problem,
    loops: Addresses,
    start: Floats,
    inverses: Floats,
    given: Floats,
    wanted: Places,
) -> Floats:
    """For each row of `given`, the values at the `wanted` places, or NaNs if it has failed.

    `start` has the tape's values up to the last unknown, and a row of `given` has its other inputs.
    No block may be a best fit, or ambiguous.
    """
    given = np.array(given, dtype=float, order="C")
    values = start_lanes(len(problem.program.starts) - 1)
    lanes = _Lanes(*np.empty((3, LANES)), *np.empty((2, LANES), dtype=bool))
    results = np.empty((len(given), len(wanted)))
    for first in range(0, len(given), LANES):
        values[: len(start)] = start[:, None]
        _solve_batch(problem, loops, inverses, given, first, len(start), values, lanes)
        of_batch = np.where(lanes.has_failed, np.nan, values[wanted]).T
        results[first : first + LANES] = of_batch[: len(given) - first]
    return results


@fixed_types
@compiled_in_place
def _solve_batch(
    problem: Problem,
    loops: Addresses,
    inverses: Floats,
    given: Floats,
    first: int,
    first_given: int,
    values: Floats,
    lanes: _Lanes,
) -> None:
    """The turn after the last block runs the segment that no block needs."""
    for column in range(given.shape[1]):
        load(given, first, column, values[first_given + column])
    for lane in range(len(lanes.has_failed)):
        lanes.has_failed[lane] = False
    block_count = len(problem.blocks) - 1
    for number in range(block_count + 1):
        segment = problem.segments[number]
        run_in_lanes(problem.program, loops, segment.first_stage, segment.first_repeated, values)
        if number == block_count:
            run_in_lanes(problem.program, loops, segment.first_repeated, segment.end_stage, values)
        else:
            inverse = inverses[problem.blocks[number].first_inverse :]
            _solve_block(block_of(problem, number), loops, inverse, values, lanes)


@inlined
def _solve_block(
    block: Block, loops: Addresses, inverse: Floats, values: Floats, lanes: _Lanes
) -> None:
    for lane in range(len(lanes.miss)):
        lanes.miss[lane] = np.inf
        lanes.is_moving[lane] = not lanes.has_failed[lane]
    while True:
        run_in_lanes(block.program, loops, block.first_stage, block.end_stage, values)
        _write_worst_misses(block.equations, values, lanes.worst)
        if not _judge(lanes):
            return
        _step(block.unknowns, block.equations, inverse, values, lanes)


@subroutine
def _write_worst_misses(equations: Places, values: Floats, worst: Floats) -> None:
    """The largest equation in size, or infinity if any is not a number."""
    for lane in range(len(worst)):
        worst[lane] = 0.0
    for place in equations:
        misses = values[place]
        for lane in range(len(worst)):
            miss = np.inf if math.isnan(misses[lane]) else abs(misses[lane])
            worst[lane] = miss if miss > worst[lane] else worst[lane]


@subroutine
def _judge(lanes: _Lanes) -> bool:
    """Stop each lane that is solved, or that gains too little. Say whether any goes on."""
    goes_on = False
    for lane in range(len(lanes.miss)):
        if not lanes.is_moving[lane]:
            continue
        miss = lanes.worst[lane]
        if TARGET < miss < TRUSTED_GAIN * lanes.miss[lane]:
            goes_on = True
        else:
            lanes.is_moving[lane] = False
            lanes.has_failed[lane] = miss > TOLERANCE
        lanes.miss[lane] = miss
    return goes_on


@subroutine
def _step(
    unknowns: Places, equations: Places, inverse: Floats, values: Floats, lanes: _Lanes
) -> None:
    """Take the inverse Jacobian times the equations from the unknowns, in the lanes that move."""
    size = len(unknowns)
    step = lanes.step
    for unknown in range(size):
        for lane in range(len(step)):
            step[lane] = 0.0
        for equation in range(size):
            factor = inverse[equation * size + unknown]
            if factor != 0:
                add_lanes(step, 0, factor, values, equations[equation])
        row = values[unknowns[unknown]]
        for lane in range(len(step)):
            row[lane] -= step[lane] if lanes.is_moving[lane] else 0.0

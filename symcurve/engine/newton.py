"""Newton's method on a tape, one block of unknowns after another.

For a block with unknowns x, equations f(x) and Jacobian J, a step goes to x - t inverse(J) f(x).
Progress is measured by the worst miss, max |f|.

Finding and inverting J costs many times more than computing f. So the inverse is kept for as long
as each step gains a digit, also from one solve to the next, and from one day of a
history to the next. A small move of the quotes then costs a few sweeps of the tape and no linear
algebra. Each iteration does this:

1. Stop if the worst miss is within TARGET.
2. Renew the inverse, unless the one in hand is trusted.
3. Try the whole step, t = 1. If that is no better and the inverse is new, halve t until it is.
4. If no t helps, go back to x. With an old inverse, try again with a new one. With a new one, or
   with a miss that is within TOLERANCE and so mostly rounding, stop.

A block is solved if its worst miss ends within TOLERANCE. One that is not, or that is a best fit,
is left to the caller, who can turn to `marquardt` and then go on from there.

Python hears Ctrl-C only between calls of compiled code. So that code pauses before step 2 once it
has done EFFORT_PER_CALL, and is called again.
"""

import math

import numpy as np
from numba import uint64

from symcurve.arrays import Floats
from symcurve.engine.blocks import NO_LENDER, TARGET, TOLERANCE, Block, Problem, block_of, move
from symcurve.engine.compiler import (
    allocating_subroutine,
    compiled_in_place,
    fixed_types,
    inlined,
    subroutine,
)
from symcurve.engine.inverse import invert
from symcurve.engine.jacobian import jacobian_of
from symcurve.engine.program import Places
from symcurve.engine.rows import add_run
from symcurve.engine.sweeps import run_stages

MOST_STEPS = 60
SHORTEST_STEP = 1e-3  # as a share of the whole step; one that is shorter is not halved again
TRUSTED_GAIN = 0.1  # the inverse is kept after a step that leaves less than this share of the miss
EFFORT_PER_CALL = 1e9  # an inverse counts as the cube of its size, and this is about a second
MOST_PAUSES = 10  # in one block, after which it has failed

_SOLVED, _FAILED, _PAUSED = range(3)


@allocating_subroutine
def newton(problem: Problem, first_block: int, values: Floats, inverses: Floats, warm: bool) -> int:
    """Solve the blocks from `first_block` on, in place in the tape's `values`.

    If `warm`, then `inverses` holds those of a solution nearby, which start all blocks that are not
    ambiguous. Else they are written for this one. Both arrays must be contiguous. Return the first
    block that is a best fit or fails. If there is none, return the number of blocks; all the tape's
    values are then up to date.
    """
    work = np.empty(2 * len(problem.unknowns))  # room for any block's origin and step
    block = first_block
    pauses = 0
    while True:
        reached, has_paused = _solve_blocks(problem, block, values, inverses, warm, work, 0.0)
        pauses = pauses + 1 if reached == block else 0
        if not has_paused or pauses == MOST_PAUSES:
            return reached
        block = reached


def newton_on_old_inverses(problem: Problem, values: Floats, inverses: Floats) -> int:
    """A warm `newton` that only reads `inverses`: it stops at a block that needs a new one."""
    work = np.empty(2 * len(problem.unknowns))
    reached, _ = _solve_blocks(problem, 0, values, inverses, True, work, EFFORT_PER_CALL)
    return reached


@fixed_types
@compiled_in_place
def _solve_blocks(
    problem: Problem,
    first_block: int,
    values: Floats,
    inverses: Floats,
    warm: bool,
    work: Floats,
    effort: float,
) -> tuple[int, bool]:
    """Return the block at which this stops, and whether that is only a pause.

    The turn after the last block runs the segment that no block needs.
    """
    block_count = len(problem.blocks) - 1
    for number in range(first_block, block_count + 1):
        segment = problem.segments[number]
        run_stages(
            problem.program, problem.value_loops, segment.first_stage, segment.end_stage, values
        )
        row = problem.blocks[number]
        if number == block_count or row.is_fit:
            return number, False
        block = block_of(problem, number)
        inverse = inverses[row.first_inverse : problem.blocks[number + 1].first_inverse]
        trusted = warm and not row.is_ambiguous
        if not warm and row.lender != NO_LENDER:
            lent = inverses[problem.blocks[row.lender].first_inverse :]
            for entry in range(len(inverse)):
                inverse[entry] = lent[entry]
            trusted = True
        outcome, effort = _solve_block(block, values, inverse, trusted, work, effort)
        if outcome != _SOLVED:
            return number, outcome == _PAUSED
        # The inverse at the solution starts the next solve, and shows that it is determined.
        if not (warm or _renew_inverse(block, values, inverse)):
            return number, False
    return block_count, False


@inlined
def _solve_block(
    block: Block, values: Floats, inverse: Floats, trusted: bool, work: Floats, effort: float
) -> tuple[int, float]:
    """Iterate from the unknowns in `values`. Return how that ends, and the effort so far."""
    size = len(block.unknowns)
    origin = work[:size]
    step = work[size : 2 * size]
    miss = _worst_miss(block.equations, values)
    for _ in range(MOST_STEPS):
        if miss <= TARGET:
            break
        if not trusted:
            if effort >= EFFORT_PER_CALL:
                return _PAUSED, effort
            effort += size * size * size
            if not _renew_inverse(block, values, inverse):
                return _FAILED, effort
        for unknown in range(size):
            origin[unknown] = values[uint64(block.unknowns[unknown])]
        _write_step(block.equations, values, inverse, step)

        may_shorten = miss > TOLERANCE and not trusted
        length, new_miss = _search_line(block, values, origin, step, miss, may_shorten)
        if length == 0 and (miss <= TOLERANCE or not trusted):
            break
        trusted = new_miss < TRUSTED_GAIN * miss
        miss = new_miss
    return _FAILED if miss > TOLERANCE else _SOLVED, effort


@allocating_subroutine
def _renew_inverse(block: Block, values: Floats, inverse: Floats) -> bool:
    """Write the inverse of the Jacobian at `values`, and say whether it has one."""
    jacobian = jacobian_of(block, values)
    return invert(jacobian, inverse)


@subroutine
def _worst_miss(equations: Places, values: Floats) -> float:
    """The largest equation in size, or infinity if any is not a number."""
    worst = 0.0
    has_nan = False
    for place in equations:
        miss = abs(values[uint64(place)])
        has_nan |= math.isnan(miss)
        worst = miss if miss > worst else worst
    return np.inf if has_nan else worst


@subroutine
def _write_step(equations: Places, values: Floats, inverse: Floats, step: Floats) -> None:
    """The inverse Jacobian times the equations."""
    size = len(step)
    for unknown in range(size):
        step[unknown] = 0.0
    for equation in range(size):
        add_run(step, values[uint64(equations[equation])], inverse, equation * size)


@inlined
def _search_line(
    block: Block, values: Floats, origin: Floats, step: Floats, miss: float, may_shorten: bool
) -> tuple[float, float]:
    """Move by a share of the step that lowers the miss, or by none. Return it and the new miss."""
    length = 1.0
    while True:
        move(block, values, origin, step, length)
        new_miss = _worst_miss(block.equations, values)
        if new_miss < miss or length == 0:
            return length, new_miss
        length = length / 2 if may_shorten and length > SHORTEST_STEP else 0.0

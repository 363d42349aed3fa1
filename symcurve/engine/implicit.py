"""Carries a derivative by the unknowns back through their equations, to the other inputs.

Take one block, with equations f(x, z) = 0, and a value V whose whole derivative by its unknowns x
is known. Its multipliers m solve f_x' m = V_x. Then x moves with all else that the equations read,
z, in such a way that V gains the derivative -m' f_z.

z includes the unknowns of earlier blocks, so the blocks are taken from the last back. For each:

1. Sweep back through its segment, whose nodes the equations of later blocks may have read. That
   completes V_x.
2. Solve for m, unless V_x is zero.
3. Put -m on the equations, and sweep back through the segment again.

So the cost is that of two sweeps, and of one Jacobian for each block that V depends on.
"""

import numpy as np

from symcurve.arrays import Floats
from symcurve.engine.blocks import Block, Problem, block_of
from symcurve.engine.compiler import allocating_subroutine, compiled, fixed_types, subroutine
from symcurve.engine.gradient import ROOM, pull_back
from symcurve.engine.jacobian import jacobian_of
from symcurve.engine.matrices import solve_in_place
from symcurve.engine.program import Places

DONE = -1


@fixed_types
@compiled
def carry_back(
    problem: Problem, last_block: int, values: Floats, adjoints: Floats, multipliers: Floats
) -> int:
    """Take the blocks from `last_block` back, in place in the tape's `adjoints`.

    `multipliers` has an item for each of the problem's unknowns, and comes in as zeros. Return
    DONE, or else the block that is left to the caller after step 1: a best fit, or one that is
    singular.
    """
    room = np.empty(ROOM, np.float64)
    for number in range(last_block, -1, -1):
        _sweep_and_clear(problem, number, values, adjoints, room)
        block = block_of(problem, number)
        if not _has_any(adjoints, block.unknowns):
            continue
        own = multipliers[problem.blocks[number].first_unknown :]
        if problem.blocks[number].is_fit or not _write_multipliers(block, values, adjoints, own):
            return number
        for equation in range(len(block.equations)):
            adjoints[block.equations[equation]] -= own[equation]
        _sweep_and_clear(problem, number, values, adjoints, room)
    return DONE


@subroutine
def _sweep_and_clear(
    problem: Problem, number: int, values: Floats, adjoints: Floats, room: Floats
) -> None:
    """Hand the adjoints of a segment's nodes on to what the segment reads."""
    program = problem.program
    first_stage = problem.segments[number].first_stage
    end_stage = problem.segments[number].end_stage
    pull_back(program, problem.partial_loops, first_stage, end_stage, values, adjoints, room)
    for stage in program.stages[first_stage:end_stage]:
        of_stage = adjoints[stage.first_node : stage.end_node]
        for node in range(len(of_stage)):
            of_stage[node] = 0.0


@subroutine
def _has_any(adjoints: Floats, places: Places) -> bool:
    count = 0
    for place in places:
        count += adjoints[place] != 0
    return count > 0


@allocating_subroutine
def _write_multipliers(block: Block, values: Floats, adjoints: Floats, multipliers: Floats) -> bool:
    size = len(block.unknowns)
    jacobian = jacobian_of(block, values)
    right = np.empty((size, 1), np.float64)
    for row in range(size):
        right[row, 0] = adjoints[block.unknowns[row]]
        for column in range(row):
            above = jacobian[column, row]
            jacobian[column, row] = jacobian[row, column]
            jacobian[row, column] = above
    if not solve_in_place(jacobian, right):
        return False
    for row in range(size):
        multipliers[row] = right[row, 0]
    return True

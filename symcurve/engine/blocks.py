"""A system of equations on a tape, in blocks, and what both solvers do with one block.

The unknowns are inputs of the tape, and each equation is a node whose value should be zero. A block
is a set of unknowns that must be solved together, with their equations. These depend on no later
block, so blocks are solved one after another, and each runs only its own segment of the tape. A
block with more equations than unknowns is a best fit.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Bools, Floats, Ints
from symcurve.engine.compiler import inlined
from symcurve.engine.program import Addresses, Places, Program, Records
from symcurve.engine.sweeps import run_stages

# The solvers aim for TARGET, and accept TOLERANCE. TARGET is just above the rounding in an
# overnight rate, which is 360 times that in a discount factor.
TARGET = 2e-13
TOLERANCE = 1e-12

NO_LENDER = -1

# A block's ranges end where those of the next row begin.
BLOCK = np.dtype(
    [
        ("first_unknown", np.int64),
        ("first_equation", np.int64),
        ("first_inverse", np.int64),  # in the one array that holds every block's inverse Jacobian
        ("lender", np.int64),  # a like block before it, whose inverse starts it, or NO_LENDER
        ("is_fit", np.bool_),
        ("is_ambiguous", np.bool_),  # it may have several solutions, so the way to one matters
    ],
    align=True,
)


class Problem(NamedTuple):
    """All that the solvers need and never change. Its addresses belong to one process."""

    program: Program
    value_loops: Addresses
    partial_loops: Addresses
    segments: Records  # of SEGMENT
    blocks: Records  # of BLOCK, with a last row that only closes the ranges
    unknowns: Places  # block after block, and rising within each
    equations: Places  # block after block


class Block(NamedTuple):
    """One block of a problem, with the stages that its unknowns move."""

    program: Program
    value_loops: Addresses
    partial_loops: Addresses
    first_stage: int
    end_stage: int
    unknowns: Places
    equations: Places


def block_table(unknown_counts: Ints, equation_counts: Ints, is_ambiguous: Bools) -> Records:
    """`Problem.blocks`, for blocks of these sizes."""
    blocks = np.zeros(len(unknown_counts) + 1, BLOCK)
    np.add.accumulate(unknown_counts, out=blocks["first_unknown"][1:])
    np.add.accumulate(equation_counts, out=blocks["first_equation"][1:])
    np.add.accumulate(unknown_counts * unknown_counts, out=blocks["first_inverse"][1:])
    blocks["lender"] = NO_LENDER
    blocks["is_fit"][:-1] = equation_counts > unknown_counts
    blocks["is_ambiguous"][:-1] = is_ambiguous
    return blocks


@inlined
def block_of(problem: Problem, number: int) -> Block:
    """A view of one block."""
    row = problem.blocks[number]
    following = problem.blocks[number + 1]
    return Block(
        program=problem.program,
        value_loops=problem.value_loops,
        partial_loops=problem.partial_loops,
        first_stage=problem.segments[number].first_repeated,
        end_stage=problem.segments[number].end_stage,
        unknowns=problem.unknowns[row.first_unknown : following.first_unknown],
        equations=problem.equations[row.first_equation : following.first_equation],
    )


@inlined
def move(block: Block, values: Floats, origin: Floats, step: Floats, length: float) -> None:
    """Set the unknowns to `origin - length * step`, and compute the equations there."""
    for unknown in range(len(step)):
        values[uint64(block.unknowns[unknown])] = origin[unknown] - length * step[unknown]
    run_stages(block.program, block.value_loops, block.first_stage, block.end_stage, values)

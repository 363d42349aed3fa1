"""A system of equations on a tape, in blocks, and what both solvers do with one block.

The unknowns are inputs of the tape, and each equation is a node whose value should be zero. A block
is a set of unknowns that must be solved together, with their equations. These depend on no later
block, so blocks are solved one after another, and each runs only its own segment of the tape. A
block with more equations than unknowns is a best fit.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import inlined, subroutine
from symcurve.engine.program import SUM, Addresses, Places, Program, Records
from symcurve.engine.sweeps import apply_kernel, run_stages

# The solvers aim for TARGET, and accept TOLERANCE. TARGET is just above the rounding in an
# overnight rate, which is 360 times that in a discount factor.
TARGET = 2e-13
TOLERANCE = 1e-12

# A block's ranges end where those of the next row begin.
BLOCK = np.dtype(
    [
        ("first_unknown", np.int64),
        ("first_equation", np.int64),
        ("first_inverse", np.int64),  # in the one array that holds every block's inverse Jacobian
        ("is_fit", np.bool_),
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


def block_table(unknown_counts: Ints, equation_counts: Ints) -> Records:
    """`Problem.blocks`, for blocks of these sizes."""
    blocks = np.zeros(len(unknown_counts) + 1, BLOCK)
    blocks["first_unknown"][1:] = unknown_counts.cumsum()
    blocks["first_equation"][1:] = equation_counts.cumsum()
    blocks["first_inverse"][1:] = (unknown_counts * unknown_counts).cumsum()
    blocks["is_fit"][:-1] = equation_counts > unknown_counts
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
        values[block.unknowns[unknown]] = origin[unknown] - length * step[unknown]
    run_stages(block.program, block.value_loops, block.first_stage, block.end_stage, values)


@inlined
def jacobian_of(block: Block, values: Floats) -> Floats:
    """The derivatives of the equations (rows) by the unknowns (columns), by a forward sweep."""
    program = block.program
    first_node = end_node = 0
    if block.end_stage > block.first_stage:
        first_node = program.stages[block.first_stage].first_node
        end_node = program.stages[block.end_stage - 1].end_node
    first_edge = np.int64(program.starts[first_node])
    size = len(block.unknowns)

    partials = np.empty(program.starts[end_node] - first_edge, np.float64)
    _write_partials(block, values, first_edge, partials)
    tangents = np.empty((end_node - first_node, size), np.float64)
    _write_tangents(program, block.unknowns, first_node, partials, tangents)

    jacobian = np.empty((len(block.equations), size), np.float64)
    for equation in range(len(block.equations)):
        node = block.equations[equation]
        is_moved = first_node <= node < end_node
        for unknown in range(size):
            jacobian[equation, unknown] = tangents[node - first_node, unknown] if is_moved else 0.0
    return jacobian


@subroutine
def _write_partials(block: Block, values: Floats, first_edge: np.int64, partials: Floats) -> None:
    """The partials of the block's own edges, the first of which goes to `partials[0]`."""
    program = block.program
    for edge in range(len(partials)):
        partials[edge] = program.weights[uint64(first_edge + edge)]
    for number in range(block.first_stage, block.end_stage):
        stage = program.stages[number]
        if stage.kernel != SUM:
            first_out = program.starts[stage.first_node] - first_edge
            loop = block.partial_loops[stage.kernel]
            apply_kernel(program, stage, loop, values, partials, first_out)


@subroutine
def _write_tangents(
    program: Program, unknowns: Places, first_node: int, partials: Floats, tangents: Floats
) -> None:
    """The derivatives by the unknowns of the block's own nodes, the first of which is row 0."""
    size = len(unknowns)
    first_edge = np.int64(program.starts[first_node])
    for node in range(first_node, first_node + len(tangents)):
        row = tangents[node - first_node]
        for unknown in range(size):
            row[unknown] = 0.0
        for edge in range(program.starts[node], program.starts[node + 1]):
            partial = partials[edge - first_edge]
            arg = np.int64(program.args[edge])
            if arg >= first_node:
                source = tangents[arg - first_node]
                for unknown in range(size):
                    row[unknown] += partial * source[unknown]
            elif unknowns[0] <= arg <= unknowns[size - 1]:
                for unknown in range(size):
                    row[unknown] += partial if unknowns[unknown] == arg else 0.0

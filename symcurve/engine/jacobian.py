"""The Jacobian of one block, by a forward sweep over its own stages.

Most nodes depend on a few neighbouring unknowns, as a discount factor does on two knots. So a node
keeps its tangents only for its band: the unknowns from the first that moves it to the last. A
band starts and ends on a multiple of VECTOR, so that it is added a whole vector at a time.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Floats, Ints
from symcurve.engine.blocks import Block, Problem, block_of
from symcurve.engine.compiler import allocating_subroutine, compiled, fixed_types, subroutine
from symcurve.engine.program import SUM, Places, Program
from symcurve.engine.rows import VECTOR, add_vector
from symcurve.engine.sweeps import apply_kernel

_NO_COLUMN = -1


class _Bands(NamedTuple):
    """For each of the block's own nodes, of which the first is number 0."""

    first_column: Ints
    starts: Ints  # node n has the tangents from starts[n] to starts[n + 1]


@fixed_types
@compiled
def block_jacobian(problem: Problem, number: int, values: Floats) -> Floats:
    """`jacobian_of` for a call from Python. The tape's `values` must be up to date."""
    return jacobian_of(block_of(problem, number), values)


@allocating_subroutine
def jacobian_of(block: Block, values: Floats) -> Floats:
    """The derivatives of the equations (rows) by the unknowns (columns)."""
    program = block.program
    first_node = end_node = 0
    if block.end_stage > block.first_stage:
        first_node = program.stages[block.first_stage].first_node
        end_node = program.stages[block.end_stage - 1].end_node
    first_edge = np.int64(program.starts[first_node])
    node_count = end_node - first_node

    partials = np.empty(program.starts[end_node] - first_edge, np.float64)
    _write_partials(block, values, first_edge, partials)
    bands = _Bands(np.empty(node_count, np.int64), np.empty(node_count + 1, np.int64))
    _write_bands(program, block.unknowns, first_node, bands)
    tangents = np.empty(bands.starts[node_count], np.float64)
    _write_tangents(program, block.unknowns, first_node, partials, bands, tangents)

    jacobian = np.empty((len(block.equations), len(block.unknowns)), np.float64)
    for equation in range(len(block.equations)):
        row = jacobian[equation]
        for column in range(len(row)):
            row[column] = 0.0
        node = block.equations[equation] - first_node
        if 0 <= node < node_count:
            first = bands.first_column[node]
            width = bands.starts[node + 1] - bands.starts[node]
            for offset in range(min(width, len(row) - first)):
                row[uint64(first + offset)] = tangents[uint64(bands.starts[node] + offset)]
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
def _column_of(unknowns: Places, place: np.int64) -> int:
    """Which of the unknowns is at this place, if any."""
    low = 0
    high = len(unknowns) - 1
    if not unknowns[low] <= place <= unknowns[high]:
        return _NO_COLUMN
    if unknowns[high] - unknowns[low] == high:  # they have no gaps
        return int(place - unknowns[low])
    while low < high:
        middle = (low + high) // 2
        if unknowns[middle] < place:
            low = middle + 1
        else:
            high = middle
    return low if unknowns[low] == place else _NO_COLUMN


@subroutine
def _write_bands(program: Program, unknowns: Places, first_node: int, bands: _Bands) -> None:
    """A node's band spans those of its arguments."""
    bands.starts[0] = 0
    for node in range(len(bands.first_column)):
        first = len(unknowns)
        end = 0
        own = uint64(first_node + node)
        for edge in range(program.starts[own], program.starts[own + uint64(1)]):
            arg = np.int64(program.args[edge])
            if arg >= first_node:
                source = uint64(arg - first_node)
                column = bands.first_column[source]
                width = bands.starts[source + uint64(1)] - bands.starts[source]
            else:
                column = _column_of(unknowns, arg)
                width = 0 if column == _NO_COLUMN else VECTOR
                column -= column % VECTOR
            if width:
                first = min(first, column)
                end = max(end, column + width)
        bands.first_column[node] = first
        bands.starts[node + 1] = bands.starts[node] + max(end - first, 0)


@subroutine
def _write_tangents(
    program: Program,
    unknowns: Places,
    first_node: int,
    partials: Floats,
    bands: _Bands,
    tangents: Floats,
) -> None:
    """The derivatives of the block's own nodes by the unknowns of their bands."""
    first_edge = np.int64(program.starts[first_node])
    for place in range(len(tangents)):
        tangents[place] = 0.0
    for node in range(len(bands.first_column)):
        column_zero = bands.starts[node] - bands.first_column[node]  # where its tangent would be
        own = uint64(first_node + node)
        for edge in range(program.starts[own], program.starts[own + uint64(1)]):
            partial = partials[uint64(edge - first_edge)]
            arg = np.int64(program.args[edge])
            if arg >= first_node:
                source = uint64(arg - first_node)
                read = bands.starts[source]
                end = bands.starts[source + uint64(1)]
                write = column_zero + bands.first_column[source]
                while read < end:
                    add_vector(tangents, write, partial, tangents, read)
                    read += VECTOR
                    write += VECTOR
            else:
                column = _column_of(unknowns, arg)
                if column != _NO_COLUMN:
                    tangents[uint64(column_zero + column)] += partial

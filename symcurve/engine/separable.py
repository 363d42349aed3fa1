"""The Jacobians of a tape that falls into pieces, of which each has unknowns of its own.

One forward sweep would give them all, with a row of tangents for every node of the tape. Taken
piece by piece, the rows are few enough to stay in the processor's cache.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled_in_place, subroutine
from symcurve.engine.program import FIRST_INPUT, Places, Unsigned
from symcurve.engine.rows import VECTOR, add_multiple
from symcurve.engine.tape import Tape


class Pieces(NamedTuple):
    """Runs of a tape's nodes. No node depends on the unknowns of a piece other than its own."""

    first_node: Places  # piece k has the nodes from `first_node[k]` up to `first_node[k + 1]`
    first_output: Ints  # and likewise the outputs
    outputs: Places
    column_of_unknown: Ints  # its number within its piece; the unknowns are the first inputs


class _Edges(NamedTuple):
    starts: Unsigned
    args: Unsigned
    partials: Floats


def jacobians(tape: Tape, values: Floats, pieces: Pieces) -> Floats:
    """For each output, its derivatives by the unknowns of its piece, and then zeros.

    An output that is no node of its piece gets NaN.
    """
    width = pieces.column_of_unknown.max() + 1
    edges = _Edges(tape.program.starts, tape.program.args, tape.partials(values))
    whole_vectors = -(-width // VECTOR)
    tangents = np.empty((np.diff(pieces.first_node).max(), whole_vectors * VECTOR))
    rows = np.empty((len(pieces.outputs), width))
    _write_rows(edges, pieces, tangents, rows)
    return rows


@compiled_in_place
def _write_rows(edges: _Edges, pieces: Pieces, tangents: Floats, rows: Floats) -> None:
    for piece in range(len(pieces.first_node) - 1):
        first = pieces.first_node[piece]
        count = pieces.first_node[piece + 1] - first
        _sweep(edges, pieces.column_of_unknown, first, count, tangents)
        for output in range(pieces.first_output[piece], pieces.first_output[piece + 1]):
            node = pieces.outputs[output] - first
            for column in range(rows.shape[1]):
                rows[output, column] = tangents[node, column] if 0 <= node < count else np.nan


@subroutine
def _sweep(
    edges: _Edges, column_of_unknown: Ints, first: int, count: int, tangents: Floats
) -> None:
    """The tangents of one piece, whose first node has row 0."""
    for node in range(count):
        row = tangents[uint64(node)]
        for column in range(len(row)):
            row[column] = 0.0
    for node in range(count):
        row = tangents[uint64(node)]
        place = uint64(first + node)
        for edge in range(edges.starts[place], edges.starts[place + uint64(1)]):
            partial = edges.partials[edge]
            arg = np.int64(edges.args[edge])
            if arg >= first:
                add_multiple(row, partial, tangents[uint64(arg - first)])
            elif FIRST_INPUT <= arg < FIRST_INPUT + len(column_of_unknown):
                row[uint64(column_of_unknown[uint64(arg - FIRST_INPUT)])] += partial

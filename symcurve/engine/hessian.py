"""Second derivatives of a weighted sum of nodes, from the kernels' own.

With the adjoints a of that sum, and the tangents T of the nodes along some moves of the inputs, the
gradient changes by T' S(a) T. The sparse matrix S(a) adds up a[node] times each node's second
derivatives by its arguments. So for each batch of moves, which go side by side in lanes:

1. Sweep forwards for T.
2. Add up S(a) T, over the entries of S(a).
3. Sweep that backwards, which multiplies it by T'.

The cost is the number of nodes times the number of moves. `add_hessian` keeps both small: it takes
one part of a tape, and moves only the few inputs that the part reads.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Floats
from symcurve.engine.compiler import allocating_subroutine, compiled, fixed_types, subroutine
from symcurve.engine.parts import Part
from symcurve.engine.program import FIRST_INPUT, SUM, Addresses, Places, Program, Record, Unsigned
from symcurve.engine.rows import LANES, add_lanes, clear_lanes, lane_table
from symcurve.engine.sweeps import apply_kernel, arg_count_of, backward, differentiate
from symcurve.engine.tape import Tape


class _Entries(NamedTuple):
    """A sparse matrix that gives S(a) when its transpose is added. Entries may share a place."""

    rows: Unsigned
    columns: Unsigned
    numbers: Floats


def add_hessian(part: Part, weights: Floats, inputs: Floats, total: Floats) -> None:
    """Add the second derivatives of the weighted sum of the nodes that a part was cut for.

    `inputs` are those of the whole tape, and `total` has a row and a column for the first of them.
    """
    tape = part.tape
    moved = part.inputs[: part.inputs.searchsorted(len(total))]
    seeds = np.asarray(np.bincount(tape.places, weights, minlength=tape.size), dtype=float)
    values = tape.run(inputs[part.inputs])
    changes = gradient_moves(tape, values, seeds, np.eye(len(moved)))
    total[moved[:, None], moved] += changes[: len(moved)]


def gradient_moves(tape: Tape, values: Floats, seeds: Floats, moves: Floats) -> Floats:
    """How the derivative by each input (row) changes along each column of `moves`.

    It is that of the sum of the nodes, weighted by `seeds`. The moves are of the first inputs.
    """
    changes = np.empty((tape.first_node - FIRST_INPUT, moves.shape[1]))
    loops = tape.loops(1), tape.loops(2)
    _write_changes(tape.program, *loops, values, seeds.copy(), np.array(moves, order="C"), changes)
    return changes


@fixed_types
@compiled
def _write_changes(
    program: Program,
    first_loops: Addresses,
    second_loops: Addresses,
    values: Floats,
    adjoints: Floats,
    moves: Floats,
    changes: Floats,
) -> None:
    """The adjoints come in as the seeds."""
    first_node = FIRST_INPUT + len(changes)
    partials = program.weights.copy()
    differentiate(program, first_loops, values, partials)
    backward(first_node, program.starts, program.args, partials, adjoints)
    entries = _entries(program, second_loops, values, adjoints)
    nodes = _nodes_below(program, first_node, entries)

    tangents = lane_table(len(values))
    bent = lane_table(len(values))
    for first in range(0, moves.shape[1], LANES):
        lanes = min(LANES, moves.shape[1] - first)
        for place in range(first_node):
            clear_lanes(tangents, place)
            clear_lanes(bent, place)
        for row in range(len(moves)):
            for lane in range(lanes):
                tangents[FIRST_INPUT + row, lane] = moves[row, first + lane]
        _forwards(program, nodes, partials, tangents)
        _multiply(entries, nodes, tangents, bent)
        _backwards(program, nodes, partials, bent)
        for row in range(len(changes)):
            for lane in range(lanes):
                changes[row, first + lane] = bent[FIRST_INPUT + row, lane]


@allocating_subroutine
def _entries(program: Program, loops: Addresses, values: Floats, adjoints: Floats) -> _Entries:
    """A kernel whose second derivatives all vanish has no loop for them, and gives no entries."""
    most = 0
    for stage in program.stages:
        if stage.kernel != SUM and loops[stage.kernel]:
            arg_count = arg_count_of(program, stage)
            most += (stage.end_node - stage.first_node) * arg_count * arg_count
    found = _Entries(np.empty(most, np.uint32), np.empty(most, np.uint32), np.empty(most))
    seconds = np.empty(most)
    count = 0
    for stage in program.stages:
        if stage.kernel != SUM and loops[stage.kernel]:
            apply_kernel(program, stage, loops[stage.kernel], values, seconds, 0)
            count = _enter(program, stage, seconds, adjoints, found, count)
    return _Entries(found.rows[:count], found.columns[:count], found.numbers[:count])


@subroutine
def _enter(
    program: Program, stage: Record, seconds: Floats, adjoints: Floats, found: _Entries, count: int
) -> int:
    """Append a stage's entries to the first `count`. Return how many there are then.

    For the arguments x and y, each node's second derivatives come as xx, xy and yy.
    """
    arg_count = arg_count_of(program, stage)
    pair_count = arg_count * (arg_count + 1) // 2
    first_edge = np.int64(program.starts[stage.first_node])
    pair = 0
    for one in range(arg_count):
        for other in range(one, arg_count):
            for item in range(stage.end_node - stage.first_node):
                adjoint = adjoints[uint64(stage.first_node + item)]
                second = seconds[uint64(item * pair_count + pair)]
                if adjoint == 0 or second == 0:
                    continue
                edge = first_edge + item * arg_count
                found.rows[uint64(count)] = program.args[uint64(edge + one)]
                found.columns[uint64(count)] = program.args[uint64(edge + other)]
                found.numbers[uint64(count)] = adjoint * second * (0.5 if one == other else 1.0)
                count += 1
            pair += 1
    return count


@allocating_subroutine
def _nodes_below(program: Program, first_node: int, entries: _Entries) -> Places:
    """The nodes that have entries, and all that those read. No other needs a tangent."""
    size = len(program.starts) - 1
    is_below = np.zeros(size, np.bool_)
    for entry in range(len(entries.numbers)):
        is_below[entries.rows[entry]] = True
        is_below[entries.columns[entry]] = True
    nodes = np.empty(size, np.int64)
    first = size
    for node in range(size - 1, first_node - 1, -1):
        if is_below[node]:
            first -= 1
            nodes[first] = node
            for edge in range(uint64(program.starts[node]), uint64(program.starts[node + 1])):
                is_below[program.args[edge]] = True
    return nodes[first:]


@subroutine
def _forwards(program: Program, nodes: Places, partials: Floats, tangents: Floats) -> None:
    for node in nodes:
        clear_lanes(tangents, node)
        edge = uint64(program.starts[uint64(node)])
        while edge < program.starts[uint64(node + 1)]:
            add_lanes(tangents, node, partials[edge], tangents, program.args[edge])
            edge += uint64(1)


@subroutine
def _multiply(entries: _Entries, nodes: Places, tangents: Floats, bent: Floats) -> None:
    for node in nodes:
        clear_lanes(bent, node)
    for entry in range(len(entries.numbers)):
        row = entries.rows[entry]
        column = entries.columns[entry]
        add_lanes(bent, row, entries.numbers[entry], tangents, column)
        add_lanes(bent, column, entries.numbers[entry], tangents, row)


@subroutine
def _backwards(program: Program, nodes: Places, partials: Floats, bent: Floats) -> None:
    for node in nodes[::-1]:
        edge = uint64(program.starts[uint64(node)])
        while edge < program.starts[uint64(node + 1)]:
            add_lanes(bent, program.args[edge], partials[edge], bent, node)
            edge += uint64(1)

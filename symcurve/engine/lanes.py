"""Carries many scenarios side by side through a tape.

The values are a table with a row for each place, and a column for each of LANES scenarios. A node
then reads whole rows and writes a whole row, so every inner loop is a vector loop, and the cost of
finding a node's arguments is shared by all the lanes. No lane's numbers bear on another's.

The generated loops are told the number of lanes when they run. If it were a constant, LLVM would
write out each inner loop in full, and then no longer vectorise it.
"""

import numpy as np
from numba import uint64

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled_in_place, fixed_types, subroutine
from symcurve.engine.parts import Part
from symcurve.engine.program import FIRST_INPUT, ONE, SUM, ZERO, Addresses, Places, Program
from symcurve.engine.rows import LANES, add_lanes, clear_lanes, lane_table
from symcurve.engine.sweeps import call, pointer


def start_lanes(rows: int) -> Floats:
    """Values of which only ZERO and ONE are set."""
    table = lane_table(rows)
    table[ZERO] = 0.0
    table[ONE] = 1.0
    return table


def totals(parts: list[Part], weights: Floats, inputs: Floats) -> Floats:
    """For each row of inputs, the weighted sum of the nodes that the parts were cut for."""
    inputs = np.array(inputs, dtype=float, order="C")
    sums = np.zeros((len(inputs) // LANES + 1, LANES))  # a row for each batch
    table = start_lanes(max((part.tape.size for part in parts), default=FIRST_INPUT))
    for tape, own_inputs, asked in parts:
        terms = tape.places, weights[asked]
        _add_totals(tape.program, tape.lane_loops(), *terms, inputs, own_inputs, table, sums)
    return sums.ravel()[: len(inputs)]


@fixed_types
@compiled_in_place
def _add_totals(
    program: Program,
    loops: Addresses,
    places: Places,
    weights: Floats,
    inputs: Floats,
    own_inputs: Ints,
    values: Floats,
    sums: Floats,
) -> None:
    for first in range(0, len(inputs), LANES):
        for number in range(len(own_inputs)):
            load(inputs, first, own_inputs[number], values[FIRST_INPUT + number])
        run_in_lanes(program, loops, 0, len(program.stages), values)
        for term in range(len(places)):
            add_lanes(sums, first // LANES, weights[term], values, places[term])


@subroutine
def load(scenarios: Floats, first: int, column: int, row: Floats) -> None:
    """Fill a row of lanes from a column of scenarios. Spare lanes repeat the last scenario."""
    for lane in range(len(row)):
        row[lane] = scenarios[min(first + lane, len(scenarios) - 1), column]


@subroutine
def run_in_lanes(program: Program, loops: Addresses, first: int, end: int, values: Floats) -> None:
    """Compute the values of the stages from `first` to `end`, with the loops over lanes."""
    for number in range(first, end):
        stage = program.stages[number]
        if stage.kernel == SUM:
            _run_sums(program, stage.first_node, stage.end_node, values)
            continue
        count = stage.end_node - stage.first_node
        args = pointer(program.args, program.starts[stage.first_node])
        constants = pointer(program.constants, stage.first_constant)
        out = pointer(values, stage.first_node * LANES)
        call(
            loops[stage.kernel], (count, pointer(values, 0), args, constants, out, np.int64(LANES))
        )


@subroutine
def _run_sums(program: Program, first: int, end: int, values: Floats) -> None:
    """The terms are added from the last back, as they are with no lanes."""
    for node in range(first, end):
        clear_lanes(values, node)
        edge = uint64(program.starts[uint64(node + 1)])
        while edge > program.starts[uint64(node)]:
            edge -= uint64(1)
            add_lanes(values, node, program.weights[edge], values, program.args[edge])

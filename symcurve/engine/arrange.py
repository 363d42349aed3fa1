"""The second pass from a graph to a tape: drop the nodes that nothing needs, and sort the rest.

The order must put each node after its arguments, put nodes of one kernel side by side, and let the
solver repeat only the nodes that a block's unknowns move. Sorting by these keys does all three:

- The first block that needs the node, which is its segment. Outputs count as one more block.
- Whether the node depends on that block's own unknowns. Those that do not, come first.
- Its level: how many kernels must run, one after another, to give its value.
- Its kernel, with sums last. Nodes that tie keep their order, so a sum follows its terms.

Nodes whose keys are all equal are a group, and each group that has any becomes a stage. There are
few groups, so this is a counting sort:

1. Going forwards, find the last block whose unknowns each node depends on.
2. Going backwards, find the first block that needs each node. That settles its group, in which
   the node is counted with its edges and constants.
3. Lay the groups out one after another, as stages and segments.
4. Copy each node to the next free place in its group.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Ints, Slots
from symcurve.engine.compiler import compiled, fixed_types, subroutine
from symcurve.engine.merge import NodeTable
from symcurve.engine.program import (
    FIRST_INPUT,
    SEGMENT,
    STAGE,
    SUM,
    Int32s,
    Places,
    Program,
    Records,
)

_NO_BLOCK = -1  # the last block of a node that depends on no unknown
_NEVER = 1 << 30  # the first block of a node that nothing needs
_DROPPED = -1  # the place of such a node

# First the size of a group. Once it is laid out, where its next node, edge and constant go.
_GROUP = np.dtype(
    [("nodes", np.uint32), ("edges", np.uint32), ("constants", np.uint32)], align=True
)


class Partition(NamedTuple):
    """Unknowns and equations, split into blocks that are numbered in the order of their solving."""

    block_count: int
    block_of_unknown: Ints  # the unknowns are the graph's first inputs
    equations: Slots
    block_of_equation: Ints


_NOTHING = np.empty(0, dtype=np.int64)
_NO_BLOCKS = Partition(0, _NOTHING, _NOTHING, _NOTHING)


class _Keys(NamedTuple):
    """How many values each key can take.

    Groups are numbered by (part, level, kind). Segment s has the parts 2s, which runs once, and
    2s + 1, which is repeated. Kernel k is of kind k, and sums are of the last kind.
    """

    parts: int
    levels: int
    kinds: int


def arrange(
    table: NodeTable, kernel_count: int, outputs: Slots, partition: Partition | None
) -> tuple[Program, Records, Places]:
    """The program for the outputs and the equations, its segments, and the place of each slot."""
    return _sort(table, kernel_count, outputs, partition or _NO_BLOCKS)


@fixed_types
@compiled
def _sort(
    table: NodeTable, kernel_count: int, outputs: Slots, partition: Partition
) -> tuple[Program, Records, Places]:
    size = len(table.node_of_slot)
    block_count = partition.block_count
    last_block = np.empty(size, np.int32)
    first_block = np.empty(size, np.int32)
    levels = _mark_ends(table, outputs, partition, last_block, first_block)
    if block_count:
        _spread_dependence(table, last_block)
    keys = _Keys(parts=2 * (block_count + 1), levels=levels, kinds=kernel_count + 1)

    groups = np.empty(keys.parts * keys.levels * keys.kinds, _GROUP)
    group_of = last_block  # each entry is read for the last time just before it is overwritten
    _count_groups(table, keys, last_block, first_block, group_of, groups)

    stages = np.empty(len(groups), STAGE)
    segments = np.empty(block_count + 1, SEGMENT)
    end, edge_count, constant_count = _lay_out(groups, keys, table.first_node, stages, segments)

    program = Program(
        stages=stages[: segments[block_count].end_stage],
        starts=np.empty(end + 1, np.uint32),
        args=np.empty(edge_count, np.uint32),
        weights=np.empty(edge_count, np.float64),
        constants=np.empty(constant_count, np.float64),
    )
    program.starts[end] = edge_count
    places = np.empty(size, np.int64)
    _copy_nodes(table, first_block, group_of, groups, program, places)
    return program, segments, places


@subroutine
def _mark_ends(
    table: NodeTable, outputs: Slots, partition: Partition, last_block: Int32s, first_block: Int32s
) -> int:
    """Give the unknowns, the outputs and the equations their blocks. Return the count of levels."""
    top_level = 0
    for node in range(len(last_block)):
        last_block[node] = _NO_BLOCK
        first_block[node] = _NEVER
        if table.levels[node] > top_level:
            top_level = table.levels[node]
    for unknown in range(len(partition.block_of_unknown)):
        last_block[FIRST_INPUT + unknown] = partition.block_of_unknown[unknown]
    for slot in outputs:
        first_block[table.node_of_slot[slot]] = partition.block_count
    for equation in range(len(partition.equations)):
        node = table.node_of_slot[partition.equations[equation]]
        first_block[node] = partition.block_of_equation[equation]
    return top_level + 1


@subroutine
def _spread_dependence(table: NodeTable, last_block: Int32s) -> None:
    """Give each node the last block of any of its arguments."""
    for run in table.runs:
        first_node = run.first_node
        for column in range(run.arg_count):
            first_arg = run.first_arg + column * run.node_count
            for item in range(run.node_count):
                block = last_block[table.args[first_arg + item]]
                if block > last_block[first_node + item]:
                    last_block[first_node + item] = block


@subroutine
def _count_groups(
    table: NodeTable,
    keys: _Keys,
    last_block: Int32s,
    first_block: Int32s,
    group_of: Int32s,
    groups: Records,
) -> None:
    """Pass each node's first block on to its arguments, and count the node in its group."""
    for group in groups:
        group.nodes = 0
        group.edges = 0
        group.constants = 0
    for number in range(len(table.runs) - 1, -1, -1):
        run = table.runs[number]
        first_node, node_count = uint64(run.first_node), uint64(run.node_count)
        for column in range(uint64(run.arg_count)):
            first_arg = run.first_arg + column * node_count
            for item in range(node_count):
                arg = table.args[first_arg + item]
                block = first_block[first_node + item]
                first_block[arg] = block if block < first_block[arg] else first_block[arg]

        kind = keys.kinds - 1 if run.kernel == SUM else run.kernel
        edges = run.arg_count
        constants = 0 if run.kernel == SUM else run.number_count
        for node in range(first_node, first_node + node_count):
            block = first_block[node]
            if block == _NEVER:
                continue
            part = 2 * block + (last_block[node] == block)
            group_of[node] = (part * keys.levels + table.levels[node]) * keys.kinds + kind
            group = groups[np.uint32(group_of[node])]
            group.nodes += 1
            group.edges += edges
            group.constants += constants


@subroutine
def _lay_out(
    groups: Records, keys: _Keys, first_node: int, stages: Records, segments: Records
) -> tuple[int, int, int]:
    """Write the stages and segments, and turn each group's sizes into its starts.

    Return how many places, edges and constants the tape has.
    """
    groups_in_part = keys.levels * keys.kinds
    next_node = first_node
    next_stage = next_edge = next_constant = 0
    for part in range(keys.parts):
        segment = segments[part // 2]
        if part % 2 == 0:
            segment.first_stage = next_stage
        else:
            segment.first_repeated = next_stage
        for number in range(part * groups_in_part, (part + 1) * groups_in_part):
            group = groups[number]
            if group.nodes == 0:
                continue
            stage = stages[next_stage]
            kind = number % keys.kinds
            stage.kernel = SUM if kind == keys.kinds - 1 else kind
            stage.first_node = next_node
            stage.end_node = next_node + group.nodes
            stage.first_constant = next_constant
            first_edge = next_edge

            next_stage += 1
            next_node += group.nodes
            next_edge += group.edges
            next_constant += group.constants

            group.nodes = stage.first_node
            group.edges = first_edge
            group.constants = stage.first_constant
        segment.end_stage = next_stage
    return next_node, next_edge, next_constant


@subroutine
def _copy_nodes(
    table: NodeTable,
    first_block: Int32s,
    group_of: Int32s,
    groups: Records,
    program: Program,
    places: Places,
) -> None:
    """Write each node that is needed into the program, and note the place of each slot there."""
    first_number = group_of  # each entry is read for the last time before it is overwritten
    for node in range(len(places)):
        places[node] = node if node < table.first_node else _DROPPED
    for node in range(table.first_node):
        program.starts[node] = 0
    for run in table.runs:
        is_sum = run.kernel == SUM
        numbers = program.weights if is_sum else program.constants
        first_node, node_count = uint64(run.first_node), uint64(run.node_count)
        arg_count, number_count = run.arg_count, run.number_count
        for node in range(first_node, first_node + node_count):
            if first_block[node] == _NEVER:
                continue
            group = groups[np.uint32(group_of[node])]
            places[node] = group.nodes
            program.starts[group.nodes] = group.edges
            first_number[node] = group.edges if is_sum else group.constants
            group.nodes += 1
            group.edges += arg_count
            group.constants += 0 if is_sum else number_count

        # A column at a time, since a kernel has many nodes and few arguments.
        for column in range(uint64(arg_count)):
            first_arg = run.first_arg + column * node_count
            for item in range(node_count):
                place = places[first_node + item]
                if place != _DROPPED:
                    edge = program.starts[uint64(place)] + column
                    program.args[edge] = places[table.args[first_arg + item]]
        for column in range(uint64(number_count)):
            first = run.first_number + column * node_count
            for item in range(node_count):
                node = first_node + item
                if places[node] != _DROPPED:
                    numbers[uint64(first_number[node]) + column] = table.numbers[first + item]
    for slot in range(len(places)):
        places[slot] = places[table.node_of_slot[slot]]

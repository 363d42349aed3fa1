"""The second pass from a graph to a tape: drop the nodes that nothing needs, and sort the rest.

The order must put each node after its arguments, put nodes of one kernel side by side, and let the
solver repeat only the nodes that a block's unknowns move. Sorting by these keys does all three:

- The first block that needs the node, which is its segment. Outputs count as one more block.
- Whether the node depends on that block's own unknowns. Those that do not, come first.
- Its level: how many kernels must run, one after another, before it can.
- Its kernel, with sums first. Nodes that tie keep their order, so a sum follows its terms.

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

from symcurve.arrays import Ints, Slots
from symcurve.engine.compiler import compiled, fixed_types, inlined, subroutine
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
_DROPPED = -1  # the group and the place of such a node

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


class _Keys(NamedTuple):
    """How many values each key can take.

    Groups are numbered by (part, level, kind). Segment s has the parts 2s, which runs once, and
    2s + 1, which is repeated. Sums are of kind 0, and kernel k is of kind k + 1.
    """

    parts: int
    levels: int
    kinds: int


def arrange(
    table: NodeTable, kernel_count: int, outputs: Slots, partition: Partition | None
) -> tuple[Program, Records, Places]:
    """The program for the outputs and the equations, its segments, and the place of each slot."""
    size = len(table.nodes) - 1
    block_count = partition.block_count if partition else 0
    last_block = np.full(size, _NO_BLOCK, dtype=np.int32)
    first_block = np.full(size, _NEVER, dtype=np.int32)
    first_block[table.node_of_slot[outputs]] = block_count
    if partition:
        unknowns = slice(FIRST_INPUT, FIRST_INPUT + len(partition.block_of_unknown))
        last_block[unknowns] = partition.block_of_unknown
        first_block[table.node_of_slot[partition.equations]] = partition.block_of_equation
    return _sort(table, kernel_count, block_count, last_block, first_block)


@fixed_types
@compiled
def _sort(
    table: NodeTable, kernel_count: int, block_count: int, last_block: Int32s, first_block: Int32s
) -> tuple[Program, Records, Places]:
    """`last_block` comes in set for the unknowns, and `first_block` for equations and outputs."""
    levels = _spread_dependence(table, last_block)
    keys = _Keys(parts=2 * (block_count + 1), levels=levels, kinds=kernel_count + 1)

    groups = np.empty(keys.parts * keys.levels * keys.kinds, _GROUP)
    group_of = last_block  # each entry is read for the last time just before it is overwritten
    _count_groups(table, keys, last_block, first_block, group_of, groups)

    stages = np.empty(len(groups), STAGE)
    segments = np.empty(block_count + 1, SEGMENT)
    size, edge_count, constant_count = _lay_out(groups, keys, table.first_node, stages, segments)

    program = Program(
        stages=stages[: segments[block_count].end_stage],
        starts=np.empty(size + 1, np.uint32),
        args=np.empty(edge_count, np.uint32),
        weights=np.empty(edge_count, np.float64),
        constants=np.empty(constant_count, np.float64),
    )
    program.starts[size] = edge_count
    place_of = first_block  # its memory is free by now
    _copy_nodes(table, group_of, groups, program, place_of)

    places = np.empty(len(table.node_of_slot), np.int64)
    for slot in range(len(places)):
        places[slot] = place_of[table.node_of_slot[slot]]
    return program, segments, places


@inlined
def _spread_dependence(table: NodeTable, last_block: Int32s) -> int:
    """Give each node the last block of any of its arguments. Return the number of levels."""
    top_level = 0
    for node in range(table.first_node, len(last_block)):
        row = table.nodes[node]
        if row.level > top_level:
            top_level = row.level
        for edge in range(row.first_arg, table.nodes[node + 1].first_arg):
            block = last_block[table.args[edge]]
            if block > last_block[node]:
                last_block[node] = block
    return top_level + 1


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
    for node in range(len(group_of) - 1, table.first_node - 1, -1):
        block = first_block[node]
        if block == _NEVER:
            group_of[node] = _DROPPED
            continue
        row = table.nodes[node]
        following = table.nodes[node + 1]
        for edge in range(row.first_arg, following.first_arg):
            if block < first_block[table.args[edge]]:
                first_block[table.args[edge]] = block

        part = 2 * block + 1 if last_block[node] == block else 2 * block
        group_of[node] = (part * keys.levels + row.level) * keys.kinds + row.kernel + 1
        group = groups[group_of[node]]
        group.nodes += 1
        group.edges += following.first_arg - row.first_arg
        if row.kernel != SUM:
            group.constants += following.first_number - row.first_number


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
            stage.kernel = number % keys.kinds - 1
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
    table: NodeTable, group_of: Int32s, groups: Records, program: Program, place_of: Int32s
) -> None:
    """Write each node that is needed into the program, and note its place there."""
    for node in range(table.first_node):
        place_of[node] = node
        program.starts[node] = 0
    for node in range(table.first_node, len(group_of)):
        if group_of[node] == _DROPPED:
            place_of[node] = _DROPPED
            continue
        group = groups[group_of[node]]
        first_edge = group.edges
        place_of[node] = group.nodes
        program.starts[group.nodes] = first_edge
        group.nodes += 1

        row = table.nodes[node]
        following = table.nodes[node + 1]
        arg_count = following.first_arg - row.first_arg
        for column in range(arg_count):
            program.args[first_edge + column] = place_of[table.args[row.first_arg + column]]
        group.edges += arg_count

        if row.kernel == SUM:
            for term in range(arg_count):
                program.weights[first_edge + term] = table.numbers[row.first_number + term]
        else:
            for number in range(row.first_number, following.first_number):
                program.constants[group.constants] = table.numbers[number]
                group.constants += 1

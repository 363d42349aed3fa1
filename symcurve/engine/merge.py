"""The first pass from a graph to a tape: make equal nodes one.

Pricing code asks for a discount factor once for each coupon that reads it. After this pass each
date costs one exponential. Nodes are taken in the order of their recording, so the arguments of
each have been merged before it, and two nodes are equal just if their kernels, their merged
arguments and their numbers are. For each recorded node:

1. Write it as a draft into the first free row of a table of nodes. A sum loses its zero terms. If
   it begins with all the terms of the sum before it, as the leg of a 10-year swap begins with that
   of a 9-year swap, then that one sum stands for them.
2. If the draft is a sum of nothing, or of one term of weight 1, it is ZERO or that term.
3. Else look in a hash table for its twin: an earlier node that is equal to it.
4. If it has none, keep the draft. In any other case the next draft overwrites it.

A node that is kept gets two labels from its arguments. Its level is how many kernels must run, one
after another, before it can. Its mask is the union of their bit masks, which tells the caller what
inputs it depends on.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints, Slots
from symcurve.engine.compiler import compiled_in_place, fixed_types, inlined, subroutine
from symcurve.engine.program import FIRST_INPUT, SUM, ZERO, Records, Unsigned

RAGGED = -1  # in place of a count of arguments: each sum of the batch has a length of its own

BATCH = np.dtype(
    [
        ("kernel", np.int64),  # or SUM
        ("node_count", np.int64),
        ("arg_count", np.int64),  # of each node, or RAGGED
        ("number_count", np.int64),
    ],
    align=True,
)

# A node's arguments and numbers end where those of the next row begin.
NODE = np.dtype(
    [
        ("kernel", np.int32),  # or SUM
        ("level", np.int32),
        ("first_arg", np.uint32),
        ("first_number", np.uint32),
        ("next_in_bucket", np.uint32),
    ],
    align=True,
)

_NO_NODE = 0  # ends a bucket's chain; ZERO is never in the hash table
_HASH_MULTIPLIER = 0x2545F4914F6CDD1D
_FEWEST_BUCKETS = 64


class Recording(NamedTuple):
    """A graph's nodes, in the batches in which they were recorded.

    A batch stores the first argument of all its nodes, then the second, and so on, and likewise
    its numbers. A ragged batch stores one whole sum after another.
    """

    batches: Records  # of BATCH
    lengths: Ints  # of the sums of ragged batches
    args: Slots
    numbers: Floats  # the constants of kernels, and the weights of sums


class NodeTable(NamedTuple):
    """The distinct nodes. ZERO, ONE and the inputs come first, as sums of nothing."""

    first_node: int
    nodes: Records  # of NODE, with a last row that only closes the ranges
    args: Unsigned
    numbers: Floats
    node_of_slot: Unsigned


class _HashTable(NamedTuple):
    heads: Unsigned  # the latest node in each bucket; their count is a power of 2
    bits: Ints  # the node table's numbers, seen as integers


class _Source(NamedTuple):
    """Where one node's arguments and numbers lie in the recording."""

    first_arg: int
    first_number: int
    arg_count: int
    number_count: int
    stride: int


def merge(
    recording: Recording, first_node: int, size: int, input_masks: Ints, longest: int
) -> tuple[NodeTable, Ints]:
    """The distinct nodes of a graph of `size` slots, and their masks if the inputs have any.

    Batches of more than `longest` nodes are taken to have no repeats, which saves hashing them.
    """
    nodes = np.empty(size + 1, NODE)
    args = np.empty(len(recording.args), np.uint32)
    numbers = np.empty(len(recording.numbers))
    node_of_slot = np.empty(size, np.uint32)

    masks = input_masks
    if len(input_masks):
        masks = np.zeros(size, np.int64)
        masks[FIRST_INPUT : FIRST_INPUT + len(input_masks)] = input_masks

    wanted_buckets = max(_FEWEST_BUCKETS, min(size, 32 * longest))
    heads = np.zeros(1 << (wanted_buckets - 1).bit_length(), np.uint32)
    hashes = _HashTable(heads, numbers.view(np.int64))

    table = NodeTable(first_node, nodes, args, numbers, node_of_slot)
    count = _fill(table, masks, hashes, recording, longest)
    return NodeTable(first_node, nodes[: count + 1], args, numbers, node_of_slot), masks


@fixed_types
@compiled_in_place
def _fill(
    table: NodeTable, masks: Ints, hashes: _HashTable, recording: Recording, longest: int
) -> int:
    """Enter every recorded node into the table. Return how many rows are in use."""
    _enter_inputs(table)
    draft = table.first_node
    slot = table.first_node
    next_arg = next_number = next_length = 0
    for batch in recording.batches:
        is_ragged = batch.arg_count == RAGGED
        seeks_twins = batch.node_count <= longest
        length_before = 0
        for item in range(batch.node_count):
            if is_ragged:
                length = recording.lengths[next_length]
                source = _Source(next_arg, next_number, length, length, 1)
                shared = _shared_terms(table, recording, source, length_before)
                length_before = length
                next_length += 1
                next_arg += length
                next_number += length
            else:
                source = _Source(
                    first_arg=next_arg + item,
                    first_number=next_number + item,
                    arg_count=batch.arg_count,
                    number_count=batch.number_count,
                    stride=batch.node_count,
                )
                shared = 0

            if batch.kernel == SUM:
                node = _draft_sum(table, draft, recording, source, shared, slot)
            else:
                node = _draft_kernel(table, draft, recording, source, batch.kernel)
            if node == draft and seeks_twins:
                node = _find_or_enter(table, hashes, draft)
            if node == draft:
                _label(table, masks, draft)
                draft += 1
            table.node_of_slot[slot] = node
            slot += 1
        if not is_ragged:
            next_arg += batch.node_count * batch.arg_count
            next_number += batch.node_count * batch.number_count
    return draft


@inlined
def _enter_inputs(table: NodeTable) -> None:
    """Write the rows of ZERO, ONE and the inputs, and open that of the first draft."""
    for node in range(table.first_node + 1):
        row = table.nodes[node]
        row.kernel = SUM
        row.level = 0
        row.first_arg = 0
        row.first_number = 0
    for node in range(table.first_node):
        table.node_of_slot[node] = node


@subroutine
def _shared_terms(table: NodeTable, recording: Recording, source: _Source, before: int) -> int:
    """`before`, the length of the sum before this one, if this begins with all of it. Else 0."""
    if not 1 < before <= source.arg_count:
        return 0
    for term in range(before):
        arg = source.first_arg + term
        number = source.first_number + term
        ours = table.node_of_slot[recording.args[arg]]
        theirs = table.node_of_slot[recording.args[arg - before]]
        if ours != theirs or recording.numbers[number] != recording.numbers[number - before]:
            return 0
    return before


@subroutine
def _draft_sum(
    table: NodeTable, draft: int, recording: Recording, source: _Source, shared: int, slot: int
) -> int:
    """Write a sum, whose first `shared` terms add up to the slot before it.

    Return the draft, or the earlier node that it comes down to.
    """
    row = table.nodes[draft]
    first_arg = row.first_arg
    first_number = row.first_number
    kept = 0
    if shared and table.node_of_slot[slot - 1] != ZERO:
        table.args[first_arg] = table.node_of_slot[slot - 1]
        table.numbers[first_number] = 1.0
        kept = 1
    for term in range(shared, source.arg_count):
        arg = table.node_of_slot[recording.args[source.first_arg + term * source.stride]]
        weight = recording.numbers[source.first_number + term * source.stride]
        if arg != ZERO and weight != 0:
            table.args[first_arg + kept] = arg
            table.numbers[first_number + kept] = weight
            kept += 1

    if kept == 0:
        return ZERO
    if kept == 1 and table.numbers[first_number] == 1:
        return table.args[first_arg]
    row.kernel = SUM
    following = table.nodes[draft + 1]
    following.first_arg = first_arg + kept
    following.first_number = first_number + kept
    return draft


@subroutine
def _draft_kernel(
    table: NodeTable, draft: int, recording: Recording, source: _Source, kernel: int
) -> int:
    """Write a node that applies a kernel. Return the draft."""
    row = table.nodes[draft]
    first_arg = row.first_arg
    first_number = row.first_number
    for column in range(source.arg_count):
        slot = recording.args[source.first_arg + column * source.stride]
        table.args[first_arg + column] = table.node_of_slot[slot]
    for column in range(source.number_count):
        constant = recording.numbers[source.first_number + column * source.stride]
        table.numbers[first_number + column] = constant
    row.kernel = kernel
    following = table.nodes[draft + 1]
    following.first_arg = first_arg + source.arg_count
    following.first_number = first_number + source.number_count
    return draft


@subroutine
def _find_or_enter(table: NodeTable, hashes: _HashTable, draft: int) -> int:
    """The draft's twin. If it has none, enter the draft into the hash table and return that."""
    row = table.nodes[draft]
    following = table.nodes[draft + 1]
    key = np.int64(row.kernel)
    for edge in range(row.first_arg, following.first_arg):
        key = (key ^ (key >> 29) ^ table.args[edge]) * _HASH_MULTIPLIER
    for number in range(row.first_number, following.first_number):
        bits = hashes.bits[number]
        key = (key ^ (key >> 29) ^ bits ^ (bits >> 32)) * _HASH_MULTIPLIER
    bucket = (key >> 32) & (len(hashes.heads) - 1)

    candidate = hashes.heads[bucket]
    while candidate != _NO_NODE:
        if _are_equal(table, hashes.bits, candidate, draft):
            return candidate
        candidate = table.nodes[candidate].next_in_bucket
    row.next_in_bucket = hashes.heads[bucket]
    hashes.heads[bucket] = draft
    return draft


@inlined
def _are_equal(table: NodeTable, bits: Ints, node: int, draft: int) -> bool:
    """Whether two nodes have the same kernel and arguments, and the same numbers bit for bit."""
    theirs = table.nodes[node]
    ours = table.nodes[draft]
    arg_count = table.nodes[draft + 1].first_arg - ours.first_arg
    number_count = table.nodes[draft + 1].first_number - ours.first_number
    if theirs.kernel != ours.kernel:
        return False
    if table.nodes[node + 1].first_arg - theirs.first_arg != arg_count:
        return False
    for column in range(arg_count):
        if table.args[theirs.first_arg + column] != table.args[ours.first_arg + column]:
            return False
    for column in range(number_count):
        if bits[theirs.first_number + column] != bits[ours.first_number + column]:
            return False
    return True


@subroutine
def _label(table: NodeTable, masks: Ints, node: int) -> None:
    """Give a new node its level and its mask.

    A sum adds no level, because the sums of one stage are computed in order, each after its terms.
    """
    row = table.nodes[node]
    level = 0
    for edge in range(row.first_arg, table.nodes[node + 1].first_arg):
        arg = table.args[edge]
        ready_at = table.nodes[arg].level
        if table.nodes[arg].kernel != SUM:
            ready_at += 1
        if ready_at > level:
            level = ready_at
        if len(masks):
            masks[node] |= masks[arg]
    row.level = level

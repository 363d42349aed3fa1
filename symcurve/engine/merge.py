"""The first pass from a graph to a tape: make equal nodes one.

Pricing code asks for a discount factor once for each coupon that reads it. After this pass each
date costs one exponential. Nodes are taken in the order of their recording, so the arguments of
each have been merged before it, and two nodes are equal just if their kernels, their merged
arguments and their numbers are.

The result is a table of runs. A run is some neighbouring nodes of one shape, of which none reads
another, so that a loop can take one argument of them all. A batch that applies a kernel is one run,
and each sum is a run of its own. For each run:

1. Write it as a draft into the first free row, with its arguments merged. A sum loses its zero
   terms. If it begins with all the terms of the sum before it, as the leg of a 10-year swap begins
   with that of a 9-year swap, then that one sum stands for them.
2. If the draft is a sum of nothing, or of one term of weight 1, it is ZERO or that term.
3. Else look in a hash table for the twin of each node: an earlier node that is equal to it. Later
   nodes read the twin, so that nothing needs the node itself.
4. If any node has no twin, keep the draft. In any other case the next draft overwrites it.

A node that is kept gets two labels from its arguments. Its level is how many kernels must run, one
after another, to give its value. Its mask is the union of their bit masks, which tells the caller
what inputs it depends on.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints, Slots
from symcurve.engine.compiler import compiled_in_place, fixed_types, subroutine
from symcurve.engine.program import FIRST_INPUT, SUM, ZERO, Int32s, Record, Records, Unsigned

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

# A run stores the first argument of all its nodes, then the second, and so on, and likewise its
# numbers. So argument c of its node i is at `first_arg + c * node_count + i`.
RUN = np.dtype(
    [
        ("kernel", np.int32),  # or SUM
        ("first_node", np.uint32),
        ("node_count", np.uint32),
        ("arg_count", np.uint32),  # of each node
        ("number_count", np.uint32),
        ("first_arg", np.uint32),
        ("first_number", np.uint32),
    ],
    align=True,
)

_ENTRY = np.dtype([("run", np.uint32), ("next_in_bucket", np.uint32)], align=True)
_NO_NODE = 0  # ends a bucket's chain; ZERO is never in the hash table
_HASH_MULTIPLIER = 0x2545F4914F6CDD1D
_FEWEST_BUCKETS = 64


class Recording(NamedTuple):
    """A graph's nodes, in the batches in which they were recorded.

    A batch is stored as a run is, but a ragged batch stores one whole sum after another.
    """

    batches: Records  # of BATCH
    lengths: Ints  # of the sums of ragged batches
    args: Slots
    numbers: Floats  # the constants of kernels, and the weights of sums


class NodeTable(NamedTuple):
    """The distinct nodes. Each is known by the first slot that it was recorded in."""

    first_node: int  # ZERO, ONE and the inputs come before it, and are in no run
    runs: Records  # of RUN
    args: Unsigned
    numbers: Floats
    node_of_slot: Unsigned
    levels: Int32s  # by node


class _HashTable(NamedTuple):
    heads: Unsigned  # the latest node in each bucket; their count is a power of 2
    entries: Records  # of _ENTRY, by node
    bits: Ints  # the node table's numbers, seen as integers


class _Terms(NamedTuple):
    """Where the terms of one sum lie in the recording."""

    first_arg: int
    first_number: int
    length: int
    stride: int


def merge(
    recording: Recording, first_node: int, size: int, input_masks: Ints, longest: int
) -> tuple[NodeTable, Ints]:
    """The distinct nodes of a graph of `size` slots, and their masks if the inputs have any.

    Batches of more than `longest` nodes are taken to have no repeats, which saves hashing them.
    """
    # Only the part of each array that is written to takes memory.
    runs = np.empty(size, RUN)
    args = np.empty(len(recording.args), np.uint32)
    numbers = np.empty(len(recording.numbers))
    node_of_slot = np.arange(size, dtype=np.uint32)
    levels = np.zeros(size, np.int32)

    masks = input_masks
    if len(input_masks):
        masks = np.zeros(size, np.int64)
        masks[FIRST_INPUT : FIRST_INPUT + len(input_masks)] = input_masks

    wanted_buckets = max(_FEWEST_BUCKETS, min(size, 32 * longest))
    heads = np.zeros(1 << (wanted_buckets - 1).bit_length(), np.uint32)
    hashes = _HashTable(heads, np.empty(size, _ENTRY), numbers.view(np.int64))

    table = NodeTable(first_node, runs, args, numbers, node_of_slot, levels)
    count = _fill(table, masks, hashes, recording, longest)
    return NodeTable(first_node, runs[:count], args, numbers, node_of_slot, levels), masks


@fixed_types
@compiled_in_place
def _fill(
    table: NodeTable, masks: Ints, hashes: _HashTable, recording: Recording, longest: int
) -> int:
    """Enter every recorded node into the table. Return how many runs it has."""
    draft = 0
    slot = table.first_node
    free_arg = free_number = 0  # in the table
    next_arg = next_number = next_length = 0  # in the recording
    for batch in recording.batches:
        is_sum = batch.kernel == SUM
        is_ragged = batch.arg_count == RAGGED
        length_before = 0
        for item in range(batch.node_count if is_sum else 1):
            run = table.runs[draft]
            run.kernel = batch.kernel
            run.first_node = slot
            run.first_arg = free_arg
            run.first_number = free_number
            if is_sum:
                terms = _Terms(
                    next_arg + item, next_number + item, batch.arg_count, batch.node_count
                )
                shared = 0
                if is_ragged:
                    terms = _Terms(next_arg, next_number, recording.lengths[next_length], 1)
                    shared = _shared_terms(table, recording, terms, length_before)
                    length_before = terms.length
                    next_length += 1
                    next_arg += terms.length
                    next_number += terms.length
                is_kept = _draft_sum(table, run, recording, terms, shared)
            else:
                _draft_kernel(table, run, recording, batch, next_arg, next_number)
                is_kept = True
            slot += run.node_count

            if is_kept and batch.node_count <= longest:
                is_kept = _find_twins(table, hashes, draft) < run.node_count
            if is_kept:
                _label(table, masks, run)
                free_arg += run.node_count * run.arg_count
                free_number += run.node_count * run.number_count
                draft += 1
        if not is_ragged:
            next_arg += batch.node_count * batch.arg_count
            next_number += batch.node_count * batch.number_count
    return draft


@subroutine
def _shared_terms(table: NodeTable, recording: Recording, terms: _Terms, before: int) -> int:
    """`before`, the length of the sum before this one, if this begins with all of it. Else 0."""
    if not 1 < before <= terms.length:
        return 0
    for term in range(before):
        arg = terms.first_arg + term
        number = terms.first_number + term
        ours = table.node_of_slot[recording.args[arg]]
        theirs = table.node_of_slot[recording.args[arg - before]]
        if ours != theirs or recording.numbers[number] != recording.numbers[number - before]:
            return 0
    return before


@subroutine
def _draft_sum(
    table: NodeTable, run: Record, recording: Recording, terms: _Terms, shared: int
) -> bool:
    """Write a sum, whose first `shared` terms add up to the slot before it.

    Return whether it is a node of its own. If not, it comes down to an earlier one.
    """
    first_arg = run.first_arg
    first_number = run.first_number
    sum_before = table.node_of_slot[run.first_node - 1]
    kept = 0
    if shared and sum_before != ZERO:
        table.args[first_arg] = sum_before
        table.numbers[first_number] = 1.0
        kept = 1
    for term in range(shared, terms.length):
        arg = table.node_of_slot[recording.args[terms.first_arg + term * terms.stride]]
        weight = recording.numbers[terms.first_number + term * terms.stride]
        if arg != ZERO and weight != 0:
            table.args[first_arg + kept] = arg
            table.numbers[first_number + kept] = weight
            kept += 1
    run.node_count = 1
    run.arg_count = kept
    run.number_count = kept

    if kept == 0:
        table.node_of_slot[run.first_node] = ZERO
        return False
    if kept == 1 and table.numbers[first_number] == 1:
        table.node_of_slot[run.first_node] = table.args[first_arg]
        return False
    return True


@subroutine
def _draft_kernel(
    table: NodeTable, run: Record, recording: Recording, batch: Record, arg: int, number: int
) -> None:
    """Write a batch that applies a kernel. It was recorded from this `arg` and `number` on."""
    run.node_count = batch.node_count
    run.arg_count = batch.arg_count
    run.number_count = batch.number_count
    slots = recording.args[arg:]
    args = table.args[run.first_arg :]
    for edge in range(batch.node_count * batch.arg_count):
        args[edge] = table.node_of_slot[np.uint64(slots[edge])]
    constants = recording.numbers[number:]
    numbers = table.numbers[run.first_number :]
    for place in range(batch.node_count * batch.number_count):
        numbers[place] = constants[place]


@subroutine
def _find_twins(table: NodeTable, hashes: _HashTable, draft: int) -> int:
    """Lead each node of the draft to its twin, or enter it. Return how many have a twin."""
    run = table.runs[draft]
    twins = 0
    for item in range(run.node_count):
        node = run.first_node + item
        bucket = (_hash(table, hashes.bits, run, item) >> 32) & (len(hashes.heads) - 1)
        candidate = hashes.heads[bucket]
        while candidate != _NO_NODE:
            entry = hashes.entries[candidate]
            if _are_equal(table, hashes.bits, run, item, table.runs[entry.run], candidate):
                break
            candidate = entry.next_in_bucket
        if candidate == _NO_NODE:
            entry = hashes.entries[node]
            entry.run = draft
            entry.next_in_bucket = hashes.heads[bucket]
            hashes.heads[bucket] = node
        else:
            table.node_of_slot[node] = candidate
            twins += 1
    return twins


@subroutine
def _hash(table: NodeTable, bits: Ints, run: Record, item: int) -> int:
    """Of one node's kernel, arguments and numbers. Its high bits are the well mixed ones."""
    key = run.kernel * _HASH_MULTIPLIER
    for column in range(run.arg_count):
        arg = table.args[run.first_arg + column * run.node_count + item]
        key = (key ^ (key >> 29) ^ arg) * _HASH_MULTIPLIER
    for column in range(run.number_count):
        number = bits[run.first_number + column * run.node_count + item]
        key = (key ^ (key >> 29) ^ number ^ (number >> 32)) * _HASH_MULTIPLIER
    return key


@subroutine
def _are_equal(
    table: NodeTable, bits: Ints, run: Record, item: int, other_run: Record, other_node: int
) -> bool:
    """Whether two nodes have the same kernel and arguments, and the same numbers bit for bit."""
    if other_run.kernel != run.kernel or other_run.arg_count != run.arg_count:
        return False
    other_item = np.uint32(other_node - other_run.first_node)
    for column in range(run.arg_count):
        ours = run.first_arg + column * run.node_count + item
        theirs = other_run.first_arg + column * other_run.node_count + other_item
        if table.args[ours] != table.args[theirs]:
            return False
    for column in range(run.number_count):
        ours = run.first_number + column * run.node_count + item
        theirs = other_run.first_number + column * other_run.node_count + other_item
        if bits[ours] != bits[theirs]:
            return False
    return True


@subroutine
def _label(table: NodeTable, masks: Ints, run: Record) -> None:
    """Give the nodes of a run their levels and their masks.

    A sum adds no level, because the sums of one stage are computed in order, each after its terms.
    """
    own_level = 0 if run.kernel == SUM else 1
    first_node = run.first_node
    for column in range(run.arg_count):
        first_arg = run.first_arg + column * run.node_count
        for item in range(run.node_count):
            node = first_node + item
            arg = table.args[first_arg + item]
            level = table.levels[arg] + own_level
            if level > table.levels[node]:
                table.levels[node] = level
            if len(masks):
                masks[node] |= masks[arg]

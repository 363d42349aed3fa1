"""Finds the nodes that a graph already has, before they are recorded again.

Trades on different terms are recorded apart, yet most of their coupons are the same. `merge` could
find those afterwards, but only once each had taken memory and time.

The hash table is far larger than the processor's cache. So the usual case, a key that is the latest
in its bucket, is settled in loops with no branches, in which many loads can wait at once.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Ints, Rows, Slots
from symcurve.engine.compiler import compiled_in_place, fixed_types, subroutine
from symcurve.engine.program import Unsigned

_END = 0  # of a chain; so entries are numbered from 1
_UNKNOWN = 0  # in place of a slot; ZERO is no kernel's node
_HASH_MULTIPLIER = 0x2545F4914F6CDD1D
_FEWEST_ENTRIES = 1 << 14
_GROWTH = 8
_LOW_HALF = (1 << 32) - 1


class _Table(NamedTuple):
    heads: Unsigned  # the latest entry in each bucket; their count is a power of 2
    # A row for each entry. It has its slot, and in the high half of that number the entry before it
    # in its bucket; and then its key.
    entries: Ints

    @classmethod
    def empty(cls, size: int, width: int) -> "_Table":
        """Only the part that is written to takes memory."""
        entries = np.empty((size, 1 + width), np.int64)
        entries[_END] = _UNKNOWN
        return cls(np.zeros(size, np.uint32), entries)


class Repeats:
    """The nodes of one kernel, by their keys: their arguments, and the bits of their constants."""

    def __init__(self, width: int) -> None:
        self._table = _Table.empty(_FEWEST_ENTRIES, width)
        self._count = 1

    def slots(self, keys: Ints, next_slot: int) -> tuple[Slots, Rows]:
        """The slot of each column of keys, and the columns that are new.

        The caller must record those at once, so that they get the slots from `next_slot` on.
        """
        count = keys.shape[1]
        if self._count + count > len(self._table.heads):
            self._grow(self._count + count)
        slots = np.empty(count, np.int64)
        new = np.empty(count, np.int64)
        new_count = _look_up(self._table, self._count, keys, next_slot, slots, new)
        self._count += new_count
        return slots, new[:new_count]

    def _grow(self, needed: int) -> None:
        old = self._table
        size = max(_GROWTH * len(old.heads), 1 << needed.bit_length())
        self._table = _Table.empty(size, old.entries.shape[1] - 1)
        self._table.entries[: self._count] = old.entries[: self._count]
        _chain_all(self._table, self._count)


@subroutine
def _mixed(so_far: int, key: int) -> int:
    return (so_far ^ (so_far >> 29) ^ key ^ (key >> 32)) * _HASH_MULTIPLIER


@subroutine
def _chain(table: _Table, entry: int, bucket: int, slot: int) -> None:
    table.entries[uint64(entry), 0] = np.int64(table.heads[uint64(bucket)]) << 32 | slot
    table.heads[uint64(bucket)] = entry


@fixed_types
@compiled_in_place
def _chain_all(table: _Table, count: int) -> None:
    for entry in range(1, count):
        mixed = 0
        for place in range(1, table.entries.shape[1]):
            mixed = _mixed(mixed, table.entries[entry, place])
        bucket = (mixed >> 32) & (len(table.heads) - 1)
        _chain(table, entry, bucket, table.entries[entry, 0] & _LOW_HALF)


@subroutine
def _slot_if_equal(table: _Table, entry: int, keys: Ints, column: int) -> int:
    difference = 0
    for place in range(len(keys)):
        difference |= table.entries[uint64(entry), uint64(place + 1)] ^ keys[place, uint64(column)]
    return (table.entries[uint64(entry), 0] & _LOW_HALF) * (difference == 0)


@fixed_types
@compiled_in_place
def _look_up(table: _Table, known: int, keys: Ints, next_slot: int, slots: Slots, new: Rows) -> int:
    """Enter the keys that are new, from entry `known` on. Return how many there are."""
    buckets = new  # each is read for the last time before a new column is written over it
    for column in range(len(slots)):
        buckets[column] = 0
    for place in range(len(keys)):
        for column in range(len(slots)):
            buckets[column] = _mixed(buckets[column], keys[place, column])
    for column in range(len(slots)):
        buckets[column] = (buckets[column] >> 32) & (len(table.heads) - 1)
        slots[column] = table.heads[uint64(buckets[column])]
    for column in range(len(slots)):
        slots[column] = _slot_if_equal(table, slots[column], keys, column)

    new_count = 0
    for column in range(len(slots)):
        if slots[column] != _UNKNOWN:
            continue
        bucket = buckets[column]
        entry = int(table.heads[uint64(bucket)])
        while entry != _END and slots[column] == _UNKNOWN:
            slots[column] = _slot_if_equal(table, entry, keys, column)
            entry = table.entries[uint64(entry), 0] >> 32
        if slots[column] == _UNKNOWN:
            for place in range(len(keys)):
                table.entries[uint64(known + new_count), place + 1] = keys[place, column]
            slots[column] = next_slot + new_count
            _chain(table, known + new_count, bucket, slots[column])
            new[uint64(new_count)] = column
            new_count += 1
    return new_count

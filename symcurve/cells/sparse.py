"""Splits a large text in which most cells are empty, as in a book with many optional columns.

Compiled code numbers each column's different cells, so that Python makes a string only of those.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64
from numpy.typing import NDArray

from symcurve.arrays import Ints, offsets_of
from symcurve.cells.coded import Coded
from symcurve.cells.table import Cell
from symcurve.engine.compiler import compiled_in_place, subroutine

Bytes = NDArray[np.uint8]
Int32s = NDArray[np.int32]

_FEWEST_CELLS = 500_000  # fewer are not worth compiling for
_SAMPLE = 20_000  # characters
_LINE_END = ord("\n")
_HASH_MULTIPLIER = 0x2545F4914F6CDD1D
_EMPTY = 0  # the code of an empty cell, and the end of a chain

# A cell, as it was first seen in its column.
_ENTRY = np.dtype(
    [(name, np.int32) for name in ("column", "code", "start", "length", "earlier")], align=True
)


class _Seen(NamedTuple):
    """A hash table of the different cells of all the columns."""

    heads: Int32s  # the latest entry in each bucket; their count is a power of 2
    entries: NDArray[np.void]  # of _ENTRY, from 1 on
    counts: Ints  # of each column's entries


def is_sparse(content: str, start: int, separator: str) -> bool:
    """Whether the cells from `start` on are many and, to judge by the first, are mostly empty."""
    if len(content) < _FEWEST_CELLS:
        return False
    sample = content[start : start + _SAMPLE]
    cells = sample.replace("\n", separator).split(separator)
    is_large = len(cells) * len(content) > _FEWEST_CELLS * len(sample)
    return is_large and 2 * cells.count("") > len(cells)


def sparse_columns(body: str, separator: str, width: int) -> list[list[Cell]] | None:
    """The columns of text with no quotation marks. None unless each row has `width` cells."""
    encoded = body.encode(errors="surrogatepass")
    if not encoded.endswith(b"\n") or encoded.endswith(b"\n\n"):
        encoded = encoded.rstrip(b"\n") + b"\n"
    text = np.frombuffer(encoded, np.uint8)
    row_count = encoded.count(b"\n")
    if row_count * width > len(text):
        return None
    codes = np.zeros((width, row_count), np.int32)
    seen = _Seen(
        heads=np.zeros(1 << (2 * row_count).bit_length(), np.int32),
        entries=np.empty(row_count * width + 1, _ENTRY),  # only what is written takes memory
        counts=np.zeros(width, np.int64),
    )
    if not _number_cells(text, ord(separator), seen, codes):
        return None
    offsets = offsets_of(seen.counts)
    order = np.empty(offsets[-1], np.int64)
    entries = seen.entries[1 : offsets[-1] + 1]
    order[offsets[entries["column"]] + entries["code"] - 1] = np.arange(len(entries))
    joined = np.empty(entries["length"].sum() + len(entries), np.uint8)
    _join(text, entries, order, joined)
    texts = joined.tobytes().decode(errors="surrogatepass").split("\n")
    return [
        Coded(["", *texts[offsets[column] : offsets[column + 1]]], codes[column]).as_column()
        for column in range(width)
    ]


@compiled_in_place
def _number_cells(text: Bytes, separator: int, seen: _Seen, codes: Int32s) -> bool:
    """Write each filled cell's code. Return whether the rows are even, and none is empty."""
    width = len(codes)
    row = column = start = mixed = 0
    free = 1
    is_row_filled = False
    for place in range(len(text)):
        character = text[place]
        if character != separator and character != _LINE_END:
            mixed = mixed * 131 + character
            continue
        if place > start:
            entry = _entry_of(text, start, place - start, column, mixed, seen, free)
            free += entry == free
            codes[uint64(column), uint64(row)] = seen.entries[uint64(entry)].code
            is_row_filled = is_row_filled or _has_words(text, start, place)
        start = place + 1
        mixed = 0
        column += 1
        if (character == _LINE_END) != (column == width):
            return False
        if character == _LINE_END:
            if not is_row_filled:
                return False
            row += 1
            column = 0
            is_row_filled = False
    return True


@subroutine
def _has_words(text: Bytes, start: int, end: int) -> bool:
    """Whether a cell has a letter or a digit. A row with none may be one to pass over."""
    for place in range(start, end):
        if ord("0") <= text[place] <= ord("9") or ord("A") <= text[place] <= ord("z"):
            return True
    return False


@subroutine
def _entry_of(
    text: Bytes, start: int, length: int, column: int, mixed: int, seen: _Seen, free: int
) -> int:
    """The entry of a cell. A new one is written to the `free` entry."""
    bucket = uint64((((mixed * 64 + column) * _HASH_MULTIPLIER) >> 32) & (len(seen.heads) - 1))
    number = seen.heads[bucket]
    later = _EMPTY
    while number != _EMPTY:
        entry = seen.entries[uint64(number)]
        if entry.column == column and entry.length == length:
            difference = 0
            for step in range(length):
                difference |= text[uint64(entry.start + step)] ^ text[uint64(start + step)]
            if not difference:
                if later != _EMPTY:  # it goes first, since a cell that comes twice will come again
                    seen.entries[uint64(later)].earlier = entry.earlier
                    entry.earlier = seen.heads[bucket]
                    seen.heads[bucket] = number
                return int(number)
        later = number
        number = entry.earlier
    seen.counts[column] += 1
    entry = seen.entries[uint64(free)]
    entry.column = column
    entry.code = seen.counts[column]
    entry.start = start
    entry.length = length
    entry.earlier = seen.heads[bucket]
    seen.heads[bucket] = free
    return free


@compiled_in_place
def _join(text: Bytes, entries: NDArray[np.void], order: Ints, joined: Bytes) -> None:
    """Copy the cells in this order, each with a line end after it."""
    place = 0
    for number in order:
        entry = entries[number]
        for step in range(entry.length):
            joined[uint64(place + step)] = text[uint64(entry.start + step)]
        place += entry.length + 1
        joined[uint64(place - 1)] = _LINE_END

"""Array types, and the few operations on ragged arrays that every layer needs.

A ragged array is many runs of different lengths, one after another, such as each trade's coupons.
"""

from collections.abc import Iterator
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

# Arrays of whole numbers, named for what they hold.
Days = Ints  # dates, as days since 1970-01-01
Slots = Ints  # nodes of a graph
Rows = Ints  # places in a table of quotes or trades
Markets = Ints  # for each item, the number of its valuation date, where many are valued at once

NO_ROW = -1
AnyArray = TypeVar("AnyArray", bound=NDArray[Any])
_FEW_NUMBERS = 64
_LARGEST_COUNTED_KEY = 1 << 22  # above this, sorting is cheaper than a table of counts


def frozen(array: AnyArray) -> AnyArray:
    """A view that cannot be written to."""
    view = array.view()
    view.flags.writeable = False
    return view


def rows_where(chosen: Bools) -> Rows:
    """The places that are True. `np.flatnonzero` takes five times as long on a short array."""
    return chosen.nonzero()[0]


def filled(count: int, value: float) -> NDArray[Any]:
    """`np.full`, which takes three times as long on a short array, as does `np.ones`."""
    array = np.empty(count, type(value))
    array.fill(value)
    return array


def least(numbers: NDArray[Any]) -> Any:
    """`numbers.min()` along one axis, which takes three times as long on a short array."""
    return numbers[numbers.argmin()]


def greatest(numbers: NDArray[Any]) -> Any:
    """The counterpart of `least`."""
    return numbers[numbers.argmax()]


def unstacked(table: NDArray[Any]) -> Iterator[NDArray[Any]]:
    """A view of each row. To iterate over the table itself costs an IndexError at its end."""
    return map(table.__getitem__, range(len(table)))


def extremes(numbers: Ints) -> tuple[int, int]:
    """The least and the greatest of some numbers. Among few, Python finds them before numpy."""
    if numbers.size > _FEW_NUMBERS:
        return int(numbers.min()), int(numbers.max())
    listed = numbers.ravel().tolist()
    return min(listed), max(listed)


def offsets_of(counts: Ints) -> Ints:
    """Where each run of a ragged array starts, and where the last one ends."""
    offsets = np.zeros(len(counts) + 1, dtype=np.int64)
    np.cumsum(counts, out=offsets[1:])
    return offsets


def ragged(counts: Ints) -> tuple[Ints, Ints]:
    """For each item of runs of these lengths: its run, and its place in that run."""
    run = np.repeat(np.arange(len(counts)), counts)
    place = np.arange(len(run)) - offsets_of(counts)[run]
    return run, place


def runs(first: Ints, counts: Ints) -> Ints:
    """The places of runs that start at `first` and have these lengths, one run after another."""
    offsets = offsets_of(counts)
    return np.arange(offsets[-1]) + np.repeat(first - offsets[:-1], counts)


def ranked(keys: Ints) -> tuple[Ints, Ints]:
    """The distinct keys in order, and each key's place among them. No key is negative."""
    if len(keys) and greatest(keys) > _LARGEST_COUNTED_KEY:
        return np.unique(keys, return_inverse=True)
    places = np.bincount(keys)
    distinct = places.nonzero()[0]
    places[distinct] = np.arange(len(distinct))
    return distinct, places[keys]

"""Array types, and the few operations on ragged arrays that every layer needs."""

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

AnyArray = TypeVar("AnyArray", bound=NDArray[Any])


def frozen(array: AnyArray) -> AnyArray:
    """A view that cannot be written to."""
    view = array.view()
    view.flags.writeable = False
    return view


def offsets_of(counts: Ints) -> Ints:
    """Where each run of a ragged array starts, and where the last one ends."""
    offsets = np.zeros(len(counts) + 1, dtype=np.int64)
    np.cumsum(counts, out=offsets[1:])
    return offsets


def ragged(counts: Ints) -> tuple[Ints, Ints]:
    """For each item of runs of these lengths: its run, and its place in that run."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - offsets_of(counts)[run]


def ranked(keys: Ints) -> tuple[Ints, Ints]:
    """The distinct keys in order, and each key's place among them. No key is negative."""
    if keys.max(initial=0) > 1 << 22:
        return np.unique(keys, return_inverse=True)
    present = np.bincount(keys) > 0
    return present.nonzero()[0], present.cumsum()[keys] - 1

"""The unknowns of a calibration, as they are handed out."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints, Markets, Rows, Slots, filled
from symcurve.engine.graph import FIRST_INPUT


class UnknownTable(NamedTuple):
    """Each array has an item for each unknown."""

    market: Markets
    curve: Ints  # the place of its curve or pair in the curve set's names
    guess: Floats
    row: Rows  # the quote that put it there, or NO_ROW


_NONE = np.empty(0, dtype=np.int64)
_NO_UNKNOWNS = UnknownTable(_NONE, _NONE, np.empty(0), _NONE)


class Unknowns:
    """Gives each new unknown the next input slot of the graph."""

    def __init__(self) -> None:
        self._parts = [_NO_UNKNOWNS]
        self._next_slot = FIRST_INPUT

    def add(self, curve: int, market: Markets, guess: Floats, rows: Rows) -> Slots:
        self._parts.append(UnknownTable(market, filled(len(market), curve), guess, rows))
        first_slot = self._next_slot
        self._next_slot += len(market)
        return np.arange(first_slot, self._next_slot)

    def table(self) -> UnknownTable:
        return UnknownTable(*map(np.concatenate, zip(*self._parts, strict=True)))

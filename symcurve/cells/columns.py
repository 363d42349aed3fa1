"""Gathers a table's columns a part at a time, so that a large file stays small in memory."""

from collections.abc import Iterable, Sequence

from symcurve.cells import limits
from symcurve.cells.table import Cell

CELLS_AT_ONCE = 250_000  # beyond these, equal cells are worth the time that it takes to share
_MOST_DISTINCT_CELLS = 1_000_000  # that are remembered, of all columns together
_ROW_CELLS_AT_ONCE = 1_000_000


class Columns:
    def __init__(self, name: str, width: int) -> None:
        self._name = name
        self._columns: list[list[Cell]] = [[] for _ in range(width)]
        self._seen: list[dict[Cell, Cell]] = [{} for _ in range(width)]
        self._rows: list[list[Cell]] = []
        self._cell_count = 0

    def add_row(self, cells: list[Cell]) -> None:
        """The row is cut or padded to the width."""
        width = len(self._columns)
        self._rows.append(cells[:width] + [""] * (width - len(cells)))
        if len(self._rows) * width >= _ROW_CELLS_AT_ONCE:
            self._add_waiting_rows()

    def add(self, parts: Iterable[Sequence[Cell]]) -> None:
        """The next cells of each column. A list may be kept, and added to."""
        for place, cells in zip(range(len(self._columns)), parts, strict=True):
            self._cell_count += len(cells)
            if self._cell_count > CELLS_AT_ONCE:
                self._columns[place] += self._shared(place, cells)
            elif isinstance(cells, list) and not self._columns[place]:
                self._columns[place] = cells
            else:
                self._columns[place] += cells
        limits.within(self._name, self._cell_count, limits.MOST_CELLS, "cells")

    def whole(self) -> list[list[Cell]]:
        self._add_waiting_rows()
        return self._columns

    def _add_waiting_rows(self) -> None:
        if self._rows:
            self.add(zip(*self._rows, strict=True))
            self._rows = []

    def _shared(self, place: int, cells: Sequence[Cell]) -> Iterable[Cell]:
        """The cells, with one object for all that are equal, unless their column has too many."""
        seen = self._seen[place]
        if len(seen) > _MOST_DISTINCT_CELLS // len(self._seen):
            return cells
        return map(seen.setdefault, cells, cells)

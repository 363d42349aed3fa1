"""Finds a table's header, which may have rows of titles and remarks above it."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from symcurve.cells import limits
from symcurve.cells.table import Cell, Judge, NoHeader, Row
from symcurve.errors import quoted


class Header(NamedTuple):
    """A row that can be the header."""

    titles: list[str]
    line: int
    score: int  # the higher, the more it looks like one


class HeaderSearch(NamedTuple):
    """The header that a reader is looking for."""

    judge: Judge
    wanted: str  # the columns that it needs, in words

    def first_in(self, rows: Iterable[Row]) -> Header | None:
        """The first row that can be the header."""
        for line, cells in islice(rows, limits.MOST_TITLE_ROWS):
            if len(cells) < 2:
                continue
            # One title too many is kept, so that the limit is seen to be passed.
            titles = as_titles(cells[: limits.MOST_COLUMNS + 1])
            if score := self.judge(titles):
                return Header(titles, line, score)
        return None

    def not_found(self, name: str, first_row: str) -> NoHeader:
        """The error for a source that has no such header."""
        if not first_row:
            return NoHeader(f"{name} is empty. It needs {self.wanted}.")
        return NoHeader(
            f"{name} has no header that can be read: it starts with {quoted(first_row)}. "
            f"It needs {self.wanted}."
        )


def as_titles(cells: Iterable[Cell]) -> list[str]:
    """The cells as text, with single spaces between words."""
    return [" ".join(str(cell).split()) for cell in cells]

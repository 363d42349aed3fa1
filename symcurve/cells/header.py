"""Finds a table's header, which may have rows of titles and remarks above it."""

import re
from collections.abc import Iterable
from itertools import islice, pairwise
from typing import NamedTuple

from symcurve.cells import limits
from symcurve.cells.table import Cell, Judge, NoHeader, Row
from symcurve.errors import quoted

ROWS_SEARCHED = limits.MOST_TITLE_ROWS + 1
_VALUE = re.compile(r"[-+]?[\d.,]*\d[\d.,:/ -]*%?")  # a number, or a date in digits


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
        """The first row that can be the header.

        A row such as "Start date, 2030-06-28, Rate, 2.5" is a title, if any row below it will do.
        """
        doubtful = None
        for line, cells in islice(rows, ROWS_SEARCHED):
            if len(cells) < 2:
                continue
            # One title too many is kept, so that the limit is seen to be passed.
            titles = as_titles(cells[: limits.MOST_COLUMNS + 1])
            score = self.judge(titles)
            if score and not any(map(_VALUE.fullmatch, titles)):
                return Header(titles, line, score)
            if score and not doubtful:
                doubtful = Header(titles, line, score)
        return doubtful

    def not_found(self, name: str, rows: Iterable[Row], remark: str = "") -> NoHeader:
        """The error for a source that has no such header. It quotes the likeliest row."""
        top = list(islice(rows, ROWS_SEARCHED + 1))
        filled = [(line, as_titles(cells)) for line, cells in top if any(as_titles(cells))]
        if not filled:
            return NoHeader(f"{name} is empty. It needs {self.wanted}.{remark}")
        line, titles = _likeliest(filled)
        shown = quoted(", ".join(filter(None, titles)))
        if len(top) > ROWS_SEARCHED:
            remark += f" At most {limits.MOST_TITLE_ROWS} rows may stand above it."
        return NoHeader(
            f"{name} has no header that can be read: the likeliest is row {line}, {shown}. "
            f"It needs {self.wanted}.{remark}"
        )


def _likeliest(rows: list[Row]) -> Row:
    """The first row of several words that has a number below it, or else the first row."""
    for (line, titles), (_, below) in pairwise(rows):
        is_words = sum(map(bool, titles)) > 1 and not any(map(_VALUE.fullmatch, titles))
        if is_words and any(map(_VALUE.fullmatch, below)):
            return line, titles
    return rows[0]


def as_titles(cells: Iterable[Cell]) -> list[str]:
    """The cells as text, with single spaces between words."""
    return [" ".join(str(cell).split()) for cell in cells]

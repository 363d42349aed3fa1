"""Makes a table of the rows below a header, which may be empty, commented out, short or long."""

import re
from collections.abc import Iterable

import numpy as np

from symcurve.cells import limits
from symcurve.cells.faults import Fault
from symcurve.cells.table import Cell, Row, Table
from symcurve.errors import some

_COMMENT = re.compile(r"#(\s|#|$)")  # but not #N/A, nor an id such as #12
_STARTS_WITH_DIGIT = re.compile(r"\s*\d")
_TOO_MANY_CELLS = (
    "it has more cells than the header. Put a number that has a comma in it within quotation marks."
)


def table_of_rows(name: str, header: list[str], rows: Iterable[Row], separator: str = "") -> Table:
    """`separator` is what the rows were split at, if they come from text."""
    width = len(header)
    titled_width = 1 + max(place for place, title in enumerate(header) if title)
    kept: list[list[Cell]] = []
    lines: list[int] = []
    commented_out: list[int] = []
    faults: list[Fault] = []
    for line, cells in rows:
        if _is_empty_or_comment(cells):
            # A comment that fills every column was once data. Split at spaces, any prose would.
            if separator != " " and _count_filled(cells) >= titled_width:
                commented_out.append(line)
        elif separator and _has_spilled(cells[titled_width:], separator):
            faults.append((line, _TOO_MANY_CELLS))
        else:
            padding = [""] * (width - len(cells))
            kept.append(cells[:width] + padding)
            lines.append(line)
            limits.within(name, len(kept) * width, limits.MOST_CELLS, "cells")

    notes = []
    if commented_out:
        notes.append(f"{name}: these rows start with #, and are not read: {some(commented_out)}.")
    columns = [list(column) for column in zip(*kept, strict=True)] or [[] for _ in header]
    return Table(name, header, columns, np.array(lines, dtype=np.int64), separator, notes, faults)


def _is_empty_or_comment(cells: list[Cell]) -> bool:
    for cell in cells:
        if text := str(cell).strip():
            return bool(_COMMENT.match(text))
    return True


def _count_filled(cells: list[Cell]) -> int:
    return sum(1 for cell in cells if str(cell).strip())


def _has_spilled(untitled: list[str], separator: str) -> bool:
    """Whether the cells beyond the last title suggest that a cell was split in two.

    No cell has a tab in it by accident, so words after a tab are taken for a remark.
    """
    if separator == "\t":
        return any(map(_STARTS_WITH_DIGIT.match, untitled))
    return any(map(str.strip, untitled))

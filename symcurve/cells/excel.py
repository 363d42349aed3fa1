"""What Excel's two formats share. Formulas are never run: a cell is the value saved with it."""

import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from symcurve.cells.dates import SerialFrom1904
from symcurve.cells.table import Cell, Row

NOT_CALCULATED = "(a formula with no saved value)"
_LITERAL_TEXT = re.compile(r'"[^"]*"|[\\_*].')  # in a number format, where a % scales nothing
_SERIAL = re.compile(r"[2-9]\d{4}(\.0)?", re.A)


class Merged(NamedTuple):
    """Cells that are shown as one, with the value of the first."""

    first_line: int
    last_line: int
    column: int  # the first, from 0


class Worksheet(NamedTuple):
    rows: Callable[[], Iterator[Row]]  # each call reads the sheet from its top
    is_hidden: bool
    merged: list[Merged]
    hidden_lines: list[int]


def as_shown(value: object, number_format: str | None, counts_from_1904: bool) -> Cell:
    """A cell that shows 4.31% holds 0.0431, and is read as the text that it shows."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, int | float) and "%" in _LITERAL_TEXT.sub("", number_format or ""):
        percent = Decimal(repr(value)).scaleb(2)
        return f"{percent:f}%"
    if counts_from_1904 and _SERIAL.fullmatch(str(value).strip()):
        return SerialFrom1904(float(str(value)))
    return value


def with_merged_cells(rows: Iterable[Row], merged: list[Merged]) -> Iterator[Row]:
    """A cell that is merged over several rows counts for each that has cells of its own."""
    starting: dict[int, list[Merged]] = {}
    for area in merged:
        starting.setdefault(area.first_line, []).append(area)
    reaching: dict[Merged, Cell] = {}
    for line, cells in rows:
        reaching = {area: value for area, value in reaching.items() if area.last_line >= line}
        if any(cell != "" for cell in cells):
            for area, value in reaching.items():
                cells.extend([""] * (area.column + 1 - len(cells)))
                cells[area.column] = value
        for area in starting.get(line, ()):
            if area.column < len(cells):
                reaching[area] = cells[area.column]
        yield line, cells

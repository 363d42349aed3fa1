"""What Excel's two formats share. Formulas are never run: a cell is the value saved with it."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal

from symcurve.cells.table import Cell, Row

Worksheet = Callable[[], Iterator[Row]]  # each call reads the sheet from its top
_LITERAL_TEXT = re.compile(r'"[^"]*"|[\\_*].')  # in a number format, where a % scales nothing


def as_shown(value: object, number_format: str | None) -> Cell:
    """A cell that shows 4.31% holds 0.0431, and is read as the text that it shows."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, int | float) and "%" in _LITERAL_TEXT.sub("", number_format or ""):
        percent = Decimal(repr(value)).scaleb(2)
        return f"{percent:f}%"
    return value

"""Reads the monthly levels of a price index, among the fixings."""

import datetime
import re

import numpy as np

from symcurve.arrays import Days, Floats, Rows
from symcurve.cells import dates, numbers
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Cell
from symcurve.dates.days import MONTH_OF
from symcurve.errors import InputError

# As logarithms: a level that moves by more than this from the one before is doubted.
_LARGEST_MOVE = 0.10
_LARGEST_MOVE_A_MONTH = 0.04
_IMPOSSIBLE = 5.0  # times that move, which is a doubling in one month
_LOWEST_USUAL_LEVEL = 20.0

_YEAR_THEN_MONTH = re.compile(r"(?P<year>\d{4})(?:[-/ ]?M|[-/ ])(?P<month>\d\d?|[A-Z]{3,9})", re.A)
_MONTH_THEN_YEAR = re.compile(r"(?P<month>\d\d?|[A-Z]{3,9})[-/ ](?P<year>\d{4})", re.A)


def month_in(cell: Cell) -> datetime.date | None:
    """The first day of a month such as 2024-03, 2024M03 or Mar 2024. None for any other cell."""
    text = numbers.clean(cell).upper()
    found = _YEAR_THEN_MONTH.fullmatch(text) or _MONTH_THEN_YEAR.fullmatch(text)
    if not found:
        return None
    month = int(found["month"]) if found["month"].isdigit() else None
    month = dates.MONTH_NUMBERS.get(found["month"], month)
    if month is None or not 1 <= month <= 12:
        return None
    return datetime.date(max(int(found["year"]), 1), month, 1)


def days_or_months(sheet: Sheet) -> Days:
    """Each row's date, or the first day of its month. 0 for a cell that is empty or faulty."""

    def parse(cell: Cell) -> int:
        return dates.day(month_in(cell) or cell, sheet.dayfirst)

    return sheet.array("date", parse, 0, "Give one.")


def read_levels(part: Sheet) -> Floats:
    """As they are published, and NaN for an empty cell."""

    def parse(cell: Cell) -> float:
        if numbers.is_blank(cell):
            return np.nan
        level, suffix = numbers.number(cell, part.mark, small=False)
        if suffix or not 1e-9 < level < 1e12:
            raise InputError("is no level of a price index. Write one as published, such as 126.4.")
        return level

    part.all_numbers_may_be_large = True
    return part.array("rate", parse)


def check_levels(part: Sheet, name: str, rows: Rows, days: Days, levels: Floats) -> None:
    """All three arrays are by date. A slip of the decimal mark, or another base year, is a jump."""
    if len(levels) and levels[-1] < _LOWEST_USUAL_LEVEL:
        cause = f"is very low for a level of {name}. Give the index, and not its rate of change."
        part.warn(rows[-1:], "rate", cause)
        return
    allowed = _LARGEST_MOVE + _LARGEST_MOVE_A_MONTH * np.diff(MONTH_OF[days])
    jumps = abs(np.diff(np.log(levels))) / allowed
    cause = f"is far from the level of {name} before it. Check both, and their base years."
    if (jumps > _IMPOSSIBLE).any():
        part.fault(rows[1:][jumps > _IMPOSSIBLE][:1], "rate", cause)
    else:
        part.warn(rows[1:][jumps > 1][:1], "rate", cause)

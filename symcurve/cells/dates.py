"""Calendar dates as people write them, read as days since 1970-01-01.

A parser raises InputError with the cause and the remedy, and its caller adds the place.
"""

import datetime
import re
from collections.abc import Callable
from numbers import Real
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Days
from symcurve.cells.numbers import clean
from symcurve.cells.table import Cell
from symcurve.dates.days import (
    EPOCH,
    FIRST_DAY,
    FIRST_YEAR,
    IN_RANGE,
    LAST_DAY,
    LAST_YEAR,
    MONTH_START,
)
from symcurve.engine.compiler import compiled_in_place, inlined
from symcurve.errors import InputError

DayFirst = Callable[[], bool]  # says whether the file has the day before the month, or raises

_MONTH_NAMES = (
    "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
)
MONTH_NUMBERS = {
    spelling: number
    for number, name in enumerate(_MONTH_NAMES.split(), start=1)
    for spelling in (name[:3], name[:4], name)
}

_TIME = re.compile(r"[T ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([AP]M)? ?(Z|UTC|[+-]\d\d:?\d\d)?$", re.A)
_WEEKDAY = re.compile(r"^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*[.,]* ")
_YEAR = r"(?P<year>\d{4}|\d\d)"
_DAY = r"(?P<day>\d\d?)(?:ST|ND|RD|TH)?"
_MONTH_NAME = r"(?P<month>[A-Z]{3,9})"
_YEAR_FIRST = re.compile(
    r"(?P<year>\d{4})"
    r"(?:[-/. ](?P<month>\d\d?|[A-Z]{3,9})[-/. ]"  # 2030-06-28 or 2030 JUN 28
    r"|(?P<joined_month>\d\d)(?=\d\d))"  # 20300628
    r"(?P<day>\d\d?)",
    re.A,
)
_YEAR_LAST = re.compile(  # 28/06/2030 or 6/28/30
    rf"(?P<first>\d\d?)(?P<separator>[-/.]) ?(?P<second>\d\d?)(?P=separator) ?{_YEAR}", re.A
)
_DAY_THEN_NAME = re.compile(rf"{_DAY}[-/. ]*{_MONTH_NAME}[-/., ]*{_YEAR}", re.A)  # 28-JUN-30
_NAME_THEN_DAY = re.compile(rf"{_MONTH_NAME}[-/. ]*{_DAY}[-/, ]+{_YEAR}", re.A)  # JUNE 28, 2030
_EXCEL_SERIAL = re.compile(r"\d{5}(\.0)?", re.A)  # a date in a cell that has no date format
_EXCEL_EPOCH = 25569  # Excel's number for 1970-01-01
_DAYS_FROM_1900_TO_1904 = 1462  # between Excel's two epochs
_ISO_SHAPE = b"0000-00-00 "
_ISO_WIDTH = len(_ISO_SHAPE)
_ZERO = ord("0")
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"000000000")
_SHORT_COLUMN = 12  # so few dates are not worth compiling for


class SerialFrom1904(int):
    """A number that could be a date, in a workbook that counts its days from 1904."""


class _Written(NamedTuple):
    """The parts of a date, still as text."""

    year: str
    month: str
    day: str


def day(cell: Cell, dayfirst: DayFirst) -> int:
    """The day of a cell that must be a date."""
    found = day_or_none(cell, dayfirst)
    if found is None:
        raise InputError("is not a date. Write one such as 2030-06-28.")
    return found


def day_or_none(cell: Cell, dayfirst: DayFirst) -> int | None:
    """The day, or None if the cell does not look like a date. A bad date is an error."""
    try:
        found = _unchecked_day(cell, dayfirst)
    except InputError:
        raise
    except ValueError:
        raise InputError("is no day of the calendar. Write a date such as 2030-06-28.") from None
    if found is not None and not FIRST_DAY <= found <= LAST_DAY:
        raise InputError(f"is out of range. {IN_RANGE}")
    return found


def looks_like_date(cell: Cell) -> bool:
    """Whether a cell is meant as a date, even as one that the calendar does not have."""
    try:
        return day_or_none(cell, lambda: True) is not None
    except InputError:
        return not clean(cell).removesuffix(".0").isdigit()


def iso_days(cells: list[Cell]) -> Days | None:
    """The days of a long column of plain ISO dates, all at once. None for any other column."""
    if len(cells) <= _SHORT_COLUMN:
        return None
    try:
        text = " ".join(cells).encode() + b" "
    except (TypeError, UnicodeError):  # a cell is not text
        return None
    if text.translate(_DIGITS_TO_ZERO) != _ISO_SHAPE * len(cells):
        return None
    days = np.empty(len(cells), dtype=np.int64)
    return days if _read_iso(np.frombuffer(text, np.uint8), MONTH_START, days) else None


@compiled_in_place
def _read_iso(text: NDArray[np.uint8], month_start: Days, days: Days) -> bool:
    """Write the days of cells that have the `_ISO_SHAPE`. False if one is no date in range."""
    for cell in range(len(days)):
        start = cell * _ISO_WIDTH
        year = 100 * _two_digits(text, start) + _two_digits(text, start + 2)
        month = _two_digits(text, start + 5)
        if not (FIRST_YEAR <= year <= LAST_YEAR and 1 <= month <= 12):
            return False
        months = 12 * (year - 1970) + month - 1
        days[cell] = month_start[months] + _two_digits(text, start + 8) - 1
        if not month_start[months] <= days[cell] < month_start[months + 1]:
            return False
    return True


@inlined
def _two_digits(text: NDArray[np.uint8], place: int) -> int:
    return 10 * (text[place] - _ZERO) + (text[place + 1] - _ZERO)


def unordered() -> bool:
    """The `DayFirst` of a date that has no file around it to show the order."""
    raise InputError("could have its day or its month first. Write it as year-month-day.")


def shown_order(cell: Cell) -> bool | None:
    """True if this cell must have its day first, False if second, and None if it does not show."""
    found = _YEAR_LAST.fullmatch(_trimmed(cell)) if isinstance(cell, str) else None
    if not found:
        return None
    if int(found["first"]) > 12:
        return True
    if int(found["second"]) > 12:
        return False
    return None


def full_year(digits: str) -> int:
    """The year of four digits, or the earliest in range that ends in two."""
    year = int(digits)
    if len(digits) == 4:
        return year
    century = 1900 if year >= FIRST_YEAR % 100 else 2000
    return century + year


def _trimmed(cell: Cell) -> str:
    """The cell in capitals, without a weekday or a time."""
    text = clean(cell).upper()[:60]
    return _WEEKDAY.sub("", _TIME.sub("", text))


def _unchecked_day(cell: Cell, dayfirst: DayFirst) -> int | None:
    """Raises ValueError for a day that the calendar does not have."""
    if isinstance(cell, str) and len(cell) == 10 and cell[4] == cell[7] == "-":
        return datetime.date.fromisoformat(cell).toordinal() - EPOCH
    if isinstance(cell, datetime.date):
        return cell.toordinal() - EPOCH
    if isinstance(cell, np.datetime64):
        return int(cell.astype("datetime64[D]").astype(np.int64))

    if isinstance(cell, SerialFrom1904):
        return cell + _DAYS_FROM_1900_TO_1904 - _EXCEL_EPOCH

    text = _trimmed(cell)
    if _EXCEL_SERIAL.fullmatch(text):
        return int(text[:5]) - _EXCEL_EPOCH
    if isinstance(cell, Real):
        text = text.removesuffix(".0")  # 20300628, held as a float
    written = _split(text, dayfirst)
    if written is None:
        return None
    month = MONTH_NUMBERS.get(written.month) or int(written.month)
    date = datetime.date(full_year(written.year), month, int(written.day))
    return date.toordinal() - EPOCH


def _split(text: str, dayfirst: DayFirst) -> _Written | None:
    if found := _YEAR_FIRST.fullmatch(text):
        return _Written(found["year"], found["month"] or found["joined_month"], found["day"])
    if found := _YEAR_LAST.fullmatch(text):
        return _split_year_last(found, dayfirst)
    found = _DAY_THEN_NAME.fullmatch(text)
    if found and found["month"] in MONTH_NUMBERS:  # any other word makes it no date
        return _Written(found["year"], found["month"], found["day"])
    if found := _NAME_THEN_DAY.fullmatch(text):
        return _Written(found["year"], found["month"], found["day"])
    return None


def _split_year_last(found: re.Match[str], dayfirst: DayFirst) -> _Written:
    first, separator, second, year = found.groups()
    if separator == "-" and len(year) == 2:
        raise InputError("could have its year first or last. Write the year with four digits.")
    if int(first) == int(second) or _is_day_first(dayfirst, separator):
        return _Written(year, month=second, day=first)
    return _Written(year, month=first, day=second)


def _is_day_first(dayfirst: DayFirst, separator: str) -> bool:
    try:
        return dayfirst()
    except InputError:
        if separator == ".":  # with dots the day is first, unless something says otherwise
            return True
        raise

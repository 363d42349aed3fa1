"""Dates, tenors and futures months as people write them."""

import datetime
import numbers
import re
import struct
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from symcurve.cells.numbers import clean
from symcurve.dates import when
from symcurve.dates.days import EPOCH, FIRST_DAY, FIRST_YEAR, IN_RANGE, LAST_DAY, LAST_YEAR
from symcurve.dates.when import When
from symcurve.errors import InputError

DayFirst = Callable[[], bool]  # says how the file orders day and month, or raises
_MONTH_NAMES = (
    "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
)
_MONTHS = {name[:size]: k + 1 for k, name in enumerate(_MONTH_NAMES.split()) for size in (3, 4, 9)}
_TIME = re.compile(r"[T ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([AP]M)? ?(Z|UTC|[+-]\d\d:?\d\d)?$", re.A)
_WEEKDAY = re.compile(r"^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*[.,]* ")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/. ](\d\d?|[A-Z]{3,9})[-/. ]|(\d\d)(?=\d\d))(\d\d?)", re.A)
_NUMERIC = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)", re.A)
_DAY_NAME = re.compile(r"(\d\d?)(?:ST|ND|RD|TH)?[-/. ]*([A-Z]{3,9})[-/., ]*(\d{4}|\d\d)", re.A)
_NAME_DAY = re.compile(r"([A-Z]{3,9})[-/. ]*(\d\d?)(?:ST|ND|RD|TH)?[-/, ]+(\d{4}|\d\d)", re.A)
_PART = r"(\d{1,6}(?:[.,]\d{1,6})?)[ -]?([A-Z]+)\.? ?"
_UNITS = {
    **dict.fromkeys(("D", "DY", "DAY", "DAYS"), (0, 1)),
    **dict.fromkeys(("W", "WK", "WKS", "WEEK", "WEEKS"), (0, 7)),
    **dict.fromkeys(("M", "MO", "MOS", "MTH", "MTHS", "MONTH", "MONTHS"), (1, 0)),
    **dict.fromkeys(("Y", "YR", "YRS", "YEAR", "YEARS"), (12, 0)),
}
_NAMED: dict[str, When] = {
    **{
        name: (when.SHORT, 0, k)
        for k, names in enumerate(("ON OVERNIGHT", "TN TOMNEXT", "SN SPOTNEXT"))
        for name in names.split()
    },
    "SW": (when.TENOR, 0, 7),
    "SPOT": (when.EMPTY, 0, 0),
    "SP": (when.EMPTY, 0, 0),
}
_CODE = re.compile(
    rf"([A-Z0-9]{{0,4}}?) ?([{when.MONTH_LETTERS}])(\d{{4}}|\d\d?)(?: COMDTY)?", re.A
)
_CODE_START = re.compile(r"\|\s*[A-Za-z][A-Za-z\d ]{0,5}\d")
_CROSS = re.compile(r"\s*(\d{1,3})M?\s*[X\u00d7]\s*(\d{1,3})M?\s*", re.A | re.I)
_ISO_COLUMN = re.compile(r"\d{4}-\d\d-\d\d(?: \d{4}-\d\d-\d\d)*+", re.A)
_EXCEL_EPOCH = 25569


def _year(digits: str) -> int:
    return int(digits) + (
        0 if len(digits) == 4 else 1900 if int(digits) >= FIRST_YEAR % 100 else 2000
    )


def _trimmed(cell: Any) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", clean(cell).upper()[:60]))


def shown_order(cell: Any) -> bool | None:
    """Whether this cell can only have its day first, or only second."""
    found = isinstance(cell, str) and _NUMERIC.fullmatch(_trimmed(cell))
    return None if not found or max(int(found[1]), int(found[3])) <= 12 else int(found[1]) > 12


def _is_day_first(dayfirst: DayFirst, separator: str) -> bool:
    try:
        return dayfirst()
    except InputError:
        if separator == ".":  # with dots the day is first, unless something says otherwise
            return True
        raise


def _parts(text: str, dayfirst: DayFirst) -> tuple[str, str, str] | None:
    if found := _YEAR_FIRST.fullmatch(text):
        return found[1], found[2] or found[3], found[4]
    if found := _NUMERIC.fullmatch(text):
        if found[2] == "-" and len(found[4]) == 2:
            raise InputError("could have its year first or last. Write the year with four digits.")
        first = int(found[1]) == int(found[3]) or _is_day_first(dayfirst, found[2])
        return (found[4], found[3], found[1]) if first else (found[4], found[1], found[3])
    if (found := _DAY_NAME.fullmatch(text)) and found[2] in _MONTHS:
        return found[3], found[2], found[1]
    found = _NAME_DAY.fullmatch(text)
    return (found[3], found[1], found[2]) if found else None


def _day_or_none(cell: Any, dayfirst: DayFirst) -> int | None:
    try:
        if isinstance(cell, str) and len(cell) == 10 and cell[4] == cell[7] == "-":
            cell = datetime.date.fromisoformat(cell)
        if isinstance(cell, datetime.date):
            day = cell.toordinal() - EPOCH
        elif isinstance(cell, np.datetime64):
            day = int(cell.astype("datetime64[D]").astype(np.int64))
        elif re.fullmatch(
            r"\d{5}(\.0)?", text := _trimmed(cell), re.A
        ):  # Excel's count, in a cell with no date format
            day = int(text[:5]) - _EXCEL_EPOCH
        elif parts := _parts(
            text.removesuffix(".0") if isinstance(cell, numbers.Real) else text, dayfirst
        ):
            day = (
                datetime.date(
                    _year(parts[0]), _MONTHS.get(parts[1]) or int(parts[1]), int(parts[2])
                ).toordinal()
                - EPOCH
            )
        else:
            return None
    except InputError:
        raise
    except ValueError:
        raise InputError("is no day of the calendar. Write a date such as 2030-06-28.") from None
    if not FIRST_DAY <= day <= LAST_DAY:
        raise InputError(f"is out of range. {IN_RANGE}")
    return day


def day(cell: Any, dayfirst: DayFirst) -> int:
    if (found := _day_or_none(cell, dayfirst)) is None:
        raise InputError("is not a date. Write one such as 2030-06-28.")
    return found


def unordered() -> bool:
    raise InputError("could have its day or its month first. Write it as year-month-day.")


def tenor(text: str) -> When | None:
    if not re.fullmatch(f"(?:{_PART}){{1,4}}", text, re.A):
        return None
    parts = re.findall(_PART, text, re.A)
    if any(unit not in _UNITS or re.search(r"[.,]\d{3}$", size) for size, unit in parts):
        return None
    months, days = (
        sum(float(size.replace(",", ".")) * _UNITS[unit][k] for size, unit in parts) for k in (0, 1)
    )
    if months % 1 or days % 1:
        raise InputError("is no whole number of months or days. Write a tenor such as 18M.")
    if months / 12 + days / 365.25 > when.LONGEST_TENOR_YEARS:
        raise InputError(
            f"is over the limit of {when.LONGEST_TENOR_YEARS} years. Give a shorter tenor."
        )
    return when.TENOR, int(months), int(days)


def _month(year: int, month: int) -> When:
    if not (FIRST_YEAR <= year < LAST_YEAR and 1 <= month <= 12):
        raise InputError(f"is out of range. {IN_RANGE}")
    return when.MONTH, 12 * (year - 1970) + month - 1, 0


def may_have_codes(cells: list[Any]) -> bool:
    """A quick look at a whole column, for what `futures_root` could find."""
    try:
        text = "|".join(cells)
    except TypeError:
        text = "|".join(cell for cell in cells if isinstance(cell, str))
    return bool(_CODE_START.search("|" + text))


def futures_root(cell: Any) -> str:
    """SR3, of SR3M4."""
    found = _CODE.fullmatch(text := clean(cell).upper()[:60])
    return found[1] if found and text[:3] not in _MONTHS and not text[0].isdigit() else ""


def _futures_month(text: str) -> When | None:
    if found := re.fullmatch(r"(\d{4})[-/](\d\d?)", text, re.A):
        return _month(int(found[1]), int(found[2]))
    if (found := re.fullmatch(r"([A-Z]{3,9})[-' ]*(\d{4}|\d\d)", text, re.A)) and found[
        1
    ] in _MONTHS:
        return _month(_year(found[2]), _MONTHS[found[1]])
    if (found := _CODE.fullmatch(text)) and not text[0].isdigit():
        month = when.MONTH_LETTERS.index(found[2])
        return (
            (when.MONTH_CODE, month, int(found[3]))
            if len(found[3]) == 1
            else _month(_year(found[3]), month + 1)
        )
    return None


def moment(cell: Any, dayfirst: DayFirst) -> When:
    """A date, a tenor, ON, TN or SN, or a futures month."""
    if (date := _day_or_none(cell, dayfirst)) is not None:
        return when.DATE, 0, date
    text = clean(cell).upper()[:60]
    if found := _NAMED.get(re.sub("[-/ ]", "", text)) or tenor(text) or _futures_month(text):
        return found
    if re.fullmatch(r"[\d.,]+", text):
        raise InputError("has no unit. Write a tenor such as 5Y or 18M, or a date.")
    raise InputError(
        "is neither a date nor a tenor. Write one such as 2030-06-28, 18M or ON, or Jun24 for a future."
    )


def span(dayfirst: DayFirst, cell: Any) -> tuple[int, ...]:
    """An end, and then the months to its start if it is written as 3x9, or else -1."""
    if isinstance(cell, str) and (found := _CROSS.fullmatch(cell)):
        return when.TENOR, int(found[2]), 0, int(found[1])
    return *moment(cell, dayfirst), -1


@lru_cache(maxsize=4096)
def _plain_span(cell: str) -> bytes:
    """`span`, packed, for a cell that means the same in any file."""
    return struct.pack("4q", *((when.EMPTY, 0, 0, -1) if cell == "" else span(unordered, cell)))


def plain_spans(cells: list[Any]) -> Any:
    """The spans of a short column that has no faults and no dates in doubt, all at once. None for any other."""
    try:
        if len(cells) <= 500 and "." not in "".join(cells):
            return np.frombuffer(bytearray().join(map(_plain_span, cells)), np.int64).reshape(-1, 4)
    except (TypeError, InputError):
        pass
    return None


def iso_days(cells: list[Any]) -> Any:
    """The days of a long column of plain ISO dates, all at once. None for any other column."""
    try:
        if len(cells) > 50 and cells[0] != cells[-1] and _ISO_COLUMN.fullmatch(" ".join(cells)):
            days = np.array(cells, dtype="datetime64[D]").astype(np.int64)
            return days if days.min() >= FIRST_DAY and days.max() <= LAST_DAY else None
    except (TypeError, ValueError):
        pass
    return None

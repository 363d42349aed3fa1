"""Tenors, futures months and FRA periods, as people write them.

A parser raises InputError with the cause and the remedy, and its caller adds the place.
"""

import datetime
import re
from itertools import pairwise
from typing import NamedTuple

from symcurve.cells import dates
from symcurve.cells.dates import DayFirst
from symcurve.cells.numbers import clean
from symcurve.cells.table import Cell
from symcurve.dates.days import EPOCH, FIRST_YEAR, IN_RANGE, LAST_YEAR
from symcurve.dates.tenors import (
    DATE,
    LONGEST_TENOR_YEARS,
    MONTH,
    MONTH_CODE,
    MONTH_LETTERS,
    ONE_NIGHT,
    TENOR,
    DateOrTenor,
)
from symcurve.errors import InputError

NO_START = -1
_LONGEST_CELL = 60

_COUNT_AND_UNIT = r"(\d{1,6}(?:[.,]\d{1,6})?)[ -]?([A-Z]+)\.? ?"
_DAYS_IN = {
    **dict.fromkeys(("D", "DY", "DAY", "DAYS"), 1),
    **dict.fromkeys(("W", "WK", "WKS", "WEEK", "WEEKS"), 7),
}
_MONTHS_IN = {
    **dict.fromkeys(("M", "MO", "MOS", "MTH", "MTHS", "MONTH", "MONTHS"), 1),
    **dict.fromkeys(("Y", "YR", "YRS", "YEAR", "YEARS"), 12),
}
_NAMED = {
    **dict.fromkeys(("ON", "OVERNIGHT"), DateOrTenor(ONE_NIGHT, days=0)),
    **dict.fromkeys(("TN", "TOMNEXT"), DateOrTenor(ONE_NIGHT, days=1)),
    **dict.fromkeys(("SN", "SPOTNEXT"), DateOrTenor(ONE_NIGHT, days=2)),
    **dict.fromkeys(("SP", "SPOT"), DateOrTenor()),
    "SW": DateOrTenor(TENOR, days=7),
}
_FUTURES_CODE = re.compile(  # SR3M4, or SFRM24 COMDTY
    rf"(?P<root>[A-Z0-9]{{0,4}}?) ?(?P<month>[{MONTH_LETTERS}])(?P<year>\d{{4}}|\d\d?)(?: COMDTY)?",
    re.A,
)
_START_OF_A_CODE = re.compile(r"\|\s*[A-Za-z][A-Za-z\d ]{0,5}\d")
_START_X_END = re.compile(r"\s*(\d{1,3})M?\s*[X\u00d7]\s*(\d{1,3})M?\s*", re.A | re.I)
_TIMES = re.compile(r" ?[X\u00d7*] ?(?=\d)")
_TWO_TENORS = re.compile(
    r"(?P<first>[\d.,]+ ?(?P<first_unit>[A-Z]+))[ /-]?(?P<second>[\d.,]+ ?(?P<second_unit>[A-Z]+))",
    re.A,
)


class WrittenEnd(NamedTuple):
    """A cell for an end, which may also give the start, as 3x9 and 5Y5Y do."""

    end: DateOrTenor
    months_to_start: int = NO_START
    days_to_start: int = 0
    is_start_and_length: bool = False  # as 5Y5Y is; `end` is then their sum


def tenor(text: str) -> DateOrTenor | None:
    """18M, 3Y7M, 1.5Y or 1 WK, in upper case. None for any other text."""
    if not re.fullmatch(f"(?:{_COUNT_AND_UNIT}){{1,4}}", text, re.A):
        return None
    months = days = 0.0
    units = []
    for digits, unit in re.findall(_COUNT_AND_UNIT, text, re.A):
        may_be_thousands = re.search(r"[.,]\d{3}$", digits)
        if may_be_thousands or not (unit in _MONTHS_IN or unit in _DAYS_IN):
            return None
        count = float(digits.replace(",", "."))
        months += count * _MONTHS_IN.get(unit, 0)
        days += count * _DAYS_IN.get(unit, 0)
        units.append(unit)
    if not all(_is_smaller(second, first) for first, second in pairwise(units)):
        raise InputError("is no one tenor. In a sum the larger unit comes first, as in 1Y6M.")
    if (months, days) == (1.5, 0):  # as the US Treasury heads its six-week bill
        months, days = 0, 42
    if months % 1 or days % 1:
        raise InputError("is no whole number of months or days. Write a tenor such as 18M.")
    if months / 12 + days / 365.25 > LONGEST_TENOR_YEARS:
        raise InputError(f"is over the limit of {LONGEST_TENOR_YEARS} years. Give a shorter tenor.")
    return DateOrTenor(TENOR, months=int(months), days=int(days))


def _is_smaller(unit: str, other: str) -> bool:
    def size(of: str) -> tuple[int, int]:
        return _MONTHS_IN.get(of, 0), _DAYS_IN.get(of, 0)

    return size(unit) < size(other)


def date_or_tenor(cell: Cell, dayfirst: DayFirst) -> DateOrTenor:
    """A date, a tenor, ON, TN or SN, or a futures month."""
    day = dates.day_or_none(cell, dayfirst)
    if day is not None:
        return DateOrTenor(DATE, date=day)
    text = _upper(cell)
    found = _NAMED.get(re.sub("[-/ ]", "", text)) or tenor(text) or _futures_month(text)
    if found:
        return found
    if re.fullmatch(r"[\d.,]+", text):
        raise InputError("has no unit. Write a tenor such as 5Y or 18M, or a date.")
    remedy = "Write one such as 2030-06-28, 18M or ON, or Jun24 for a future."
    raise InputError(f"is neither a date nor a tenor. {remedy}")


def written_end(cell: Cell, dayfirst: DayFirst) -> WrittenEnd:
    if not isinstance(cell, str) or cell.replace("-", "").isdigit():  # it has no two tenors
        return WrittenEnd(date_or_tenor(cell, dayfirst))
    found = _START_X_END.fullmatch(cell)
    if found and (int(found[2]) > int(found[1]) or "M" not in cell.upper()):  # and not 6Mx6M
        return WrittenEnd(DateOrTenor(TENOR, months=int(found[2])), int(found[1]))
    both = _start_and_length(_upper(cell))
    if not both:
        return WrittenEnd(date_or_tenor(cell, dayfirst))
    start, length = both
    end = DateOrTenor(TENOR, months=start.months + length.months, days=start.days + length.days)
    return WrittenEnd(end, start.months, start.days, is_start_and_length=True)


def _start_and_length(text: str) -> tuple[DateOrTenor, DateOrTenor] | None:
    """Two tenors with an x between them, or two whose second has no smaller unit, as in 6M2Y."""
    parts = _TIMES.split(text)
    if len(parts) == 1:
        found = _TWO_TENORS.fullmatch(text)
        if not found or _is_smaller(found["second_unit"], found["first_unit"]):
            return None
        parts = [found["first"], found["second"]]
    if len(parts) != 2:
        return None
    start, length = map(tenor, parts)
    return (start, length) if start and length else None


def may_have_codes(cells: list[Cell]) -> bool:
    """A quick look at a whole column, for what `futures_root` could find."""
    try:
        text = "|".join(cells)
    except TypeError:
        text = "|".join(cell for cell in cells if isinstance(cell, str))
    has_letters = text.lower() != text.upper()
    return has_letters and bool(_START_OF_A_CODE.search("|" + text))


def futures_root(cell: Cell) -> str:
    """SR3, of SR3M4. Empty for any other cell, such as JUN24."""
    text = _upper(cell)
    found = _FUTURES_CODE.fullmatch(text)
    if not found or text[:3] in dates.MONTH_NUMBERS or text[0].isdigit():
        return ""
    return found["root"]


def _upper(cell: Cell) -> str:
    return clean(cell).upper()[:_LONGEST_CELL]


def _futures_month(text: str) -> DateOrTenor | None:
    """2024-06, JUN24, M4 or SR3M4."""
    numeric = re.fullmatch(r"(?P<year>\d{4})[-/](?P<month>\d\d?)", text, re.A)
    if numeric:
        return _month(int(numeric["year"]), int(numeric["month"]))
    named = re.fullmatch(r"(?P<month>[A-Z]{3,9})[-' ]*(?P<year>\d{4}|\d\d)", text, re.A)
    if named and named["month"] in dates.MONTH_NUMBERS:
        return _month(dates.full_year(named["year"]), dates.MONTH_NUMBERS[named["month"]])
    coded = _FUTURES_CODE.fullmatch(text)
    if not coded or text[0].isdigit():
        return None
    month = MONTH_LETTERS.index(coded["month"]) + 1
    if len(coded["year"]) == 1:
        return DateOrTenor(MONTH_CODE, date=_first_day(1970 + int(coded["year"]), month))
    return _month(dates.full_year(coded["year"]), month)


def _month(year: int, month: int) -> DateOrTenor:
    if not (FIRST_YEAR <= year < LAST_YEAR and 1 <= month <= 12):
        raise InputError(f"is out of range. {IN_RANGE}")
    return DateOrTenor(MONTH, date=_first_day(year, month))


def _first_day(year: int, month: int) -> int:
    return datetime.date(year, month, 1).toordinal() - EPOCH

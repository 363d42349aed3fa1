"""Dates as whole numbers of days since 1970-01-01, and tables of their months."""

import datetime
import re
from typing import Any, SupportsInt

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symcurve.arrays import Days, Ints, Markets, extremes
from symcurve.errors import InputError, quoted

EPOCH = datetime.date(1970, 1, 1).toordinal()
FIRST_YEAR, LAST_YEAR = 1980, 2169
FIRST_DAY = datetime.date(FIRST_YEAR, 1, 1).toordinal() - EPOCH
LAST_DAY = datetime.date(LAST_YEAR, 12, 31).toordinal() - EPOCH
DAY_LIMIT = 1 << 17  # later than any day
IN_RANGE = f"Dates run from {FIRST_YEAR} to {LAST_YEAR}."
WEDNESDAY = 2
FRIDAY = 4

# Months are counted from January 1970. These give each month's first day, and each day's month.
_MONTHS = np.arange("1970-01", "2301-01", dtype="datetime64[M]")
MONTH_START: Days = _MONTHS.astype("datetime64[D]").astype(np.int64)
MONTH_OF: Ints = np.repeat(np.arange(len(MONTH_START) - 1), np.diff(MONTH_START))

IN_DAYS = np.dtype("datetime64[D]")
_NOT_A_TIME = np.iinfo(np.int64).min
_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ].*)?")


def iso(day: SupportsInt) -> str:
    return str(np.datetime64(int(day), "D"))


def as_dates(days: ArrayLike) -> NDArray[np.datetime64]:
    return np.asarray(days, dtype=np.int64).astype("datetime64[D]")


def weekday(days: Days | int) -> Any:
    """Monday is 0. Day 0 was a Thursday."""
    return (days + 3) % 7


def third_wednesday(months: Ints) -> Days:
    return _first_of(WEDNESDAY, months) + 14


def second_friday(months: Ints) -> Days:
    return _first_of(FRIDAY, months) + 7


def _first_of(day_of_week: int, months: Ints) -> Days:
    first_day = MONTH_START[months]
    return np.asarray(first_day + (day_of_week - weekday(first_day)) % 7)


def by_market_and_day(market: Markets, days: Days) -> Ints:
    """The order that sorts items by their market, and then by their day. Ties keep their order."""
    return (market * DAY_LIMIT + days).argsort(kind="stable")


def day_of(date: object) -> int:
    """One date of any kind, which may be out of range."""
    try:
        if isinstance(date, str) and _ISO.fullmatch(date.strip()):
            date = datetime.datetime.fromisoformat(date.strip())
        if isinstance(date, datetime.date):
            return date.toordinal() - EPOCH
        if isinstance(date, np.datetime64):
            day = np.array(date, IN_DAYS).view(np.int64).item()
            if day != _NOT_A_TIME:
                return int(day)
    except ValueError:
        pass
    remedy = "Give an ISO string such as '2030-06-28', a date or a datetime64."
    raise InputError(f"{quoted(date)} is not a date. {remedy}")


def to_days(dates: Any) -> Days:
    """A caller's date, or sequence of dates, in the same shape."""
    if hasattr(dates, "__next__"):
        dates = list(dates)
    given = np.asarray(dates)
    if given.dtype.kind == "M" and not np.count_nonzero(np.isnat(given)):
        days = given.astype(IN_DAYS).view(np.int64)
    else:
        one_by_one = [day_of(date) for date in given.ravel()]
        days = np.array(one_by_one, dtype=np.int64).reshape(given.shape)
    first_day, last_day = extremes(days) if days.size else (FIRST_DAY, LAST_DAY)
    if first_day < FIRST_DAY or last_day > LAST_DAY:
        outside = (days < FIRST_DAY) | (days > LAST_DAY)
        raise InputError(f"{iso(days[outside].flat[0])} is out of range. {IN_RANGE}")
    return days

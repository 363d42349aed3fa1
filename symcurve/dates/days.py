"""Days since 1970-01-01, and tables of their months."""

import datetime
import re
from typing import Any

import numpy as np

from symcurve.arrays import Ints
from symcurve.errors import InputError, quoted

EPOCH = datetime.date(1970, 1, 1).toordinal()
FIRST_YEAR, LAST_YEAR = 1980, 2169
FIRST_DAY = datetime.date(FIRST_YEAR, 1, 1).toordinal() - EPOCH
LAST_DAY = datetime.date(LAST_YEAR, 12, 31).toordinal() - EPOCH
SPAN = 1 << 17  # more than any day, so that market * SPAN + day sorts by both
IN_RANGE = f"Dates run from {FIRST_YEAR} to {LAST_YEAR}."

MONTH_START = (
    np.arange("1970-01", "2301-01", dtype="datetime64[M]").astype("datetime64[D]").astype(np.int64)
)
MONTH_OF = np.repeat(np.arange(len(MONTH_START) - 1), np.diff(MONTH_START))

_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ].*)?")


def iso(day: Any) -> str:
    return str(np.datetime64(int(day), "D"))


def as_dates(days: Ints) -> Any:
    return np.asarray(days, dtype=np.int64).astype("datetime64[D]")


def _day(date: Any) -> int:
    try:
        if isinstance(date, str) and _ISO.fullmatch(date.strip()):
            date = datetime.datetime.fromisoformat(date.strip())
        if isinstance(date, datetime.date):
            return date.toordinal() - EPOCH
        if isinstance(date, np.datetime64) and not np.isnat(date):
            return int(date.astype("datetime64[D]").astype(np.int64))
    except ValueError:
        pass
    raise InputError(
        f"{quoted(date)} is not a date. Give an ISO string such as '2030-06-28', a date or a datetime64."
    )


def to_days(dates: Any) -> Ints:
    """A caller's date, or sequence of dates, in the same shape."""
    given = np.asarray(list(dates) if hasattr(dates, "__next__") else dates)
    if given.dtype.kind == "M" and not np.isnat(given).any():
        days = given.astype("datetime64[D]").astype(np.int64)
    else:
        days = np.array([_day(date) for date in given.ravel()], dtype=np.int64).reshape(given.shape)
    outside = (days < FIRST_DAY) | (days > LAST_DAY)
    if outside.any():
        raise InputError(f"{iso(days[outside].flat[0])} is out of range. {IN_RANGE}")
    return days


def third_wednesday(months: Ints) -> Ints:
    first = MONTH_START[months]
    return first + (6 - first) % 7 + 14  # day 6 was a Wednesday

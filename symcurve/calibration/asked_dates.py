"""The dates that a caller asks a curve about: dates, or tenors from the valuation date."""

import re
from collections.abc import Iterator

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.days import IN_RANGE, LAST_DAY, MONTH_OF, MONTH_START, as_dates, to_days
from symcurve.errors import InputError, quoted
from symcurve.readers.tenors import tenor

_LIKE_A_TENOR = re.compile(r"\s*([\d.]{1,6} ?[A-Za-z]+ ?)+")


def is_like_a_tenor(item: object) -> bool:
    return isinstance(item, str) and bool(_LIKE_A_TENOR.fullmatch(item))


def days_from(today: int, dates: object) -> Days:
    """One date or tenor, or many, in the same shape. A tenor is not adjusted."""
    given = np.asarray(list(dates) if isinstance(dates, Iterator) else dates)
    if given.dtype.kind not in "UO":
        return to_days(given)
    items = given.ravel().tolist()
    tenors = set(filter(is_like_a_tenor, items))
    if not tenors:
        return to_days(given)
    ends = {text: as_dates(_end_of(text, today))[()] for text in tenors}
    resolved = [ends.get(item, item) if isinstance(item, str) else item for item in items]
    return to_days(np.array(resolved, dtype=object)).reshape(given.shape)


def _end_of(text: str, today: int) -> int:
    """The same day of a later month, or its last day if it has none, and then any days."""
    try:
        length = tenor(text.strip().upper())
    except InputError as error:
        raise InputError(f"the tenor {quoted(text)} {error}") from None
    if length is None:
        remedy = "Give a tenor such as '5Y' or '18M', or an ISO date such as '2030-06-28'."
        raise InputError(f"{quoted(text)} is neither a date nor one tenor. {remedy}")
    days_into_month = today - MONTH_START[MONTH_OF[today]]
    month = MONTH_OF[today] + length.months
    end = min(MONTH_START[month] + days_into_month, MONTH_START[month + 1] - 1) + length.days
    if end > LAST_DAY:
        raise InputError(f"the tenor {quoted(text)} ends too late. {IN_RANGE}")
    return int(end)

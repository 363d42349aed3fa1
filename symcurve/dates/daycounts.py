"""Year fractions."""

from functools import cache
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Ints
from symcurve.dates.days import DAY_LIMIT, MONTH_OF, MONTH_START

DAYS_A_YEAR = {"ACT/360": 360.0, "ACT/365F": 365.0}
DAY_COUNTS = (*DAYS_A_YEAR, "30/360", "30E/360", "ACT/ACT")


def year_fraction(day_count: str, start: Days, end: Days) -> Floats:
    """30/360 is the bond basis, 30E/360 the Eurobond basis, and ACT/ACT is ISDA's."""
    if day_count in DAYS_A_YEAR:
        return _years_by_length(DAYS_A_YEAR[day_count])[end - start]
    if day_count == "ACT/ACT":
        start_year, start_part = _year_and_part(start)
        end_year, end_part = _year_and_part(end)
        return (end_year - start_year) + (end_part - start_part)
    return _thirty_360(start, end, is_eurobond=day_count == "30E/360")


@cache
def _years_by_length(days_a_year: float) -> Floats:
    """To look up a few lengths is quicker than to divide them. Negative ones count from the end."""
    lengths = np.arange(2.0 * DAY_LIMIT)
    lengths[DAY_LIMIT:] -= 2 * DAY_LIMIT
    lengths /= days_a_year
    return lengths


def _year_and_part(days: Days) -> tuple[Ints, Floats]:
    """Each day's year, counted from 1970, and the part of that year that has passed."""
    year = MONTH_OF[days] // 12
    new_year = MONTH_START[12 * year]
    next_new_year = MONTH_START[12 * year + 12]
    return year, (days - new_year) / (next_new_year - new_year)


def _thirty_360(start: Days, end: Days, is_eurobond: bool) -> Floats:
    """A 31st counts as the 30th. On the bond basis, an end does so only if the start is a 30th."""
    table = _thirty_day_months()
    days = table.serial[end] - table.serial[start]
    if not is_eurobond:
        days += table.is_31st[end] & table.is_before_30th[start]
    return _years_by_length(360.0)[days]


class _ThirtyDayMonths(NamedTuple):
    """By day."""

    serial: Ints  # the days so far, if each month has 30
    is_31st: Ints  # 1 or 0, since numpy is slow to mix types
    is_before_30th: Ints


@cache
def _thirty_day_months() -> _ThirtyDayMonths:
    day_of_month = np.arange(len(MONTH_OF)) - MONTH_START[MONTH_OF] + 1
    serial = 30 * MONTH_OF + np.minimum(day_of_month, 30)
    is_31st = (day_of_month == 31).astype(np.int64)
    is_before_30th = (day_of_month < 30).astype(np.int64)
    return _ThirtyDayMonths(serial, is_31st, is_before_30th)

"""Year fractions."""

from functools import cache
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Ints
from symcurve.dates.calendars import Calendar
from symcurve.dates.days import DAY_LIMIT, MONTH_OF, MONTH_START
from symcurve.errors import InputError

DAYS_A_YEAR = {"ACT/360": 360.0, "ACT/365F": 365.0}
BUSINESS_DAYS_A_YEAR = 252.0
ICMA = "ACT/ACT-ICMA"
GERMAN = "30E/360-ISDA"
BUS_252 = "BUS/252"
PLAIN_DAY_COUNTS = (*DAYS_A_YEAR, "30/360", "30E/360", "30U/360", "ACT/ACT")  # of two dates alone
CURVE_DAY_COUNTS = (*PLAIN_DAY_COUNTS, BUS_252)
DAY_COUNTS = (*CURVE_DAY_COUNTS, ICMA, GERMAN)
_FEBRUARY = 1


def year_fraction(
    day_count: str, start: Days, end: Days, calendar: Calendar | None = None
) -> Floats:
    """30/360 is the bond basis, 30E/360 the Eurobond basis, and ACT/ACT is ISDA's.

    BUS/252 counts the `calendar`'s business days, from the start up to the end, without it.
    ACT/ACT-ICMA depends on a leg's other periods, and is in `icma.py`.
    """
    if day_count in DAYS_A_YEAR:
        return _years_by_length(DAYS_A_YEAR[day_count])[end - start]
    if day_count == "ACT/ACT":
        start_year, start_part = _year_and_part(start)
        end_year, end_part = _year_and_part(end)
        return (end_year - start_year) + (end_part - start_part)
    if day_count in ("30/360", "30E/360"):
        return _thirty_360(start, end, is_eurobond=day_count == "30E/360")
    if day_count == "30U/360":
        return _thirty_360_us(start, end)
    if day_count == GERMAN:
        return thirty_360_isda(start, end, is_last_date=False)
    if day_count == BUS_252 and calendar:
        business_days = calendar.open_days_before[end] - calendar.open_days_before[start]
        return business_days / BUSINESS_DAYS_A_YEAR
    raise InputError(f"{day_count} counts only the periods of a leg. Use another day count here.")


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


def _thirty_360_us(start: Days, end: Days) -> Floats:
    """The bond basis, but February's end is a 30th: at the start, and then at the end too."""
    table = _thirty_day_months()
    short_at_start = table.days_short[start]
    starts_on_30th = (table.is_before_30th[start] == 0) | (short_at_start > 0)
    days = table.serial[end] - table.serial[start] - short_at_start
    days += np.where(short_at_start > 0, table.days_short[end], 0)
    days += np.where(starts_on_30th, 0, table.is_31st[end])
    return _years_by_length(360.0)[days]


def thirty_360_isda(start: Days, end: Days, is_last_date: Bools | bool) -> Floats:
    """Each month's last day counts as the 30th, but for February's on the leg's last date."""
    table = _thirty_day_months()
    short_at_end = np.where(is_last_date, 0, table.days_short[end])
    days = (table.serial[end] + short_at_end) - (table.serial[start] + table.days_short[start])
    return _years_by_length(360.0)[days]


class _ThirtyDayMonths(NamedTuple):
    """By day."""

    serial: Ints  # the days so far, if each month has 30
    is_31st: Ints  # 1 or 0, since numpy is slow to mix types
    is_before_30th: Ints
    days_short: Ints  # of the 30th, on February's last day; and else 0


@cache
def _thirty_day_months() -> _ThirtyDayMonths:
    day_of_month = np.arange(len(MONTH_OF)) - MONTH_START[MONTH_OF] + 1
    serial = 30 * MONTH_OF + np.minimum(day_of_month, 30)
    is_31st = (day_of_month == 31).astype(np.int64)
    is_before_30th = (day_of_month < 30).astype(np.int64)
    days_short = np.zeros_like(serial)
    february_ends = MONTH_START[_FEBRUARY + 1 :: 12] - 1
    days_short[february_ends] = 30 - day_of_month[february_ends]
    return _ThirtyDayMonths(serial, is_31st, is_before_30th, days_short)

"""Year fractions."""

import numpy as np

from symcurve.arrays import Days, Floats, Ints
from symcurve.dates.days import MONTH_OF, MONTH_START

DAYS_A_YEAR = {"ACT/360": 360.0, "ACT/365F": 365.0}
DAY_COUNTS = (*DAYS_A_YEAR, "30/360", "30E/360", "ACT/ACT")


def year_fraction(day_count: str, start: Days, end: Days) -> Floats:
    """30/360 is the bond basis, 30E/360 the Eurobond basis, and ACT/ACT is ISDA's."""
    if day_count in DAYS_A_YEAR:
        return (end - start) / DAYS_A_YEAR[day_count]
    if day_count == "ACT/ACT":
        start_year, start_part = _year_and_part(start)
        end_year, end_part = _year_and_part(end)
        return (end_year - start_year) + (end_part - start_part)
    return _thirty_360(start, end, is_eurobond=day_count == "30E/360")


def _year_and_part(days: Days) -> tuple[Ints, Floats]:
    """Each day's year, counted from 1970, and the part of that year that has passed."""
    year = MONTH_OF[days] // 12
    new_year = MONTH_START[12 * year]
    next_new_year = MONTH_START[12 * year + 12]
    return year, (days - new_year) / (next_new_year - new_year)


def _thirty_360(start: Days, end: Days, is_eurobond: bool) -> Floats:
    """A 31st counts as the 30th. On the bond basis, an end does so only if the start is a 30th."""
    start_month = MONTH_OF[start]
    end_month = MONTH_OF[end]
    start_day = np.minimum(start - MONTH_START[start_month] + 1, 30)
    end_day = end - MONTH_START[end_month] + 1
    capped = np.minimum(end_day, 30)
    end_day = capped if is_eurobond else np.where(start_day == 30, capped, end_day)
    return (30 * (end_month - start_month) + (end_day - start_day)) / 360.0

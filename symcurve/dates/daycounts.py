"""Year fractions."""

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.dates.days import MONTH_OF, MONTH_START

DAYS_A_YEAR = {"ACT/360": 360.0, "ACT/365F": 365.0}
DAY_COUNTS = (*DAYS_A_YEAR, "30/360", "30E/360", "ACT/ACT")


def _years_since_1970(days: Ints) -> tuple[Ints, Floats]:
    year = MONTH_OF[days] // 12
    first = MONTH_START[12 * year]
    return year, (days - first) / (MONTH_START[12 * year + 12] - first)


def year_fraction(day_count: str, start: Ints, end: Ints) -> Floats:
    """30/360 is the bond basis, 30E/360 the Eurobond basis, and ACT/ACT is ISDA's."""
    if day_count in DAYS_A_YEAR:
        return (end - start) / DAYS_A_YEAR[day_count]
    if day_count == "ACT/ACT":
        (year0, part0), (year1, part1) = _years_since_1970(start), _years_since_1970(end)
        return (year1 - year0) + (part1 - part0)
    month0, month1 = MONTH_OF[start], MONTH_OF[end]
    day0, day1 = np.minimum(start - MONTH_START[month0], 29), end - MONTH_START[month1]  # from 0
    day1 = day1 - ((day1 == 30) & ((day0 == 29) | (day_count == "30E/360")))
    return (30 * (month1 - month0) + (day1 - day0)) / 360.0

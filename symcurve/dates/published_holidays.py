"""The holidays of markets and countries, from the `holidays` package, for all of our years."""

import datetime
import warnings
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.days import EPOCH, FIRST_YEAR, LAST_YEAR
from symcurve.errors import warn

YEARS = range(FIRST_YEAR - 1, LAST_YEAR + 2)
_USUAL_LAST_YEAR = 2100  # of the package's lunar tables
_YEARS_COMPARED = 10
# The ways in which the code of a country shows that its lunar table has ended.
_TABLE_ENDED = (AttributeError, LookupError, TypeError, ValueError, UserWarning)

Dates = list[datetime.date]


def holiday_codes() -> list[str]:
    """The markets and countries of the package."""
    import holidays

    return [*holidays.list_supported_financial(), *holidays.list_supported_countries()]


@cache
def published_holidays(code: str) -> Days:
    """The rules of the package's first and last years are carried on, either way."""
    import holidays

    rules: Any = type(getattr(holidays, code)())
    carried_on = type(code, (rules,), {"start_year": YEARS[0], "end_year": YEARS[-1]})
    try:
        dates = _listed(carried_on, YEARS)
    except _TABLE_ENDED:
        dates = _year_by_year(code, carried_on)
    return np.array([date.toordinal() - EPOCH for date in dates], dtype=np.int64)


def _listed(rules: Any, years: Iterable[int]) -> Dates:
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        return list(rules(years=years))


def _year_by_year(code: str, rules: Any) -> Dates:
    """A year that a lunar table does not reach has only the holidays whose dates never move."""
    known: dict[int, Dates] = {}
    for year in YEARS:
        try:
            known[year] = _listed(rules, [year])
        except _TABLE_ENDED:
            continue
    if max(known) < _USUAL_LAST_YEAR:
        warn(
            f"The holidays package knows the moving holidays of {code} only from {min(known)} to "
            f"{max(known)}. List those of other years under closed."
        )
    dates = []
    for year in YEARS:
        dates += known[year] if year in known else _fixed_holidays(year, known)
    return dates


def _fixed_holidays(year: int, known: dict[int, Dates]) -> Dates:
    """The days of the year that are holidays in each of the nearest known years."""
    nearest = sorted(known, key=lambda other: abs(other - year))[:_YEARS_COMPARED]
    each_year = [{(date.month, date.day) for date in known[other]} for other in nearest]
    return [datetime.date(year, month, day) for month, day in set.intersection(*each_year)]

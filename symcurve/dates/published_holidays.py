"""The holidays of markets and countries, from the `holidays` package, for all of our years."""

import datetime
import warnings
from collections.abc import Iterable
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.days import EPOCH, FIRST_YEAR, LAST_YEAR
from symcurve.errors import warn

YEARS = range(FIRST_YEAR - 1, LAST_YEAR + 2)
_USUAL_LAST_YEAR = 2100  # of the package's lunar tables
_YEARS_COMPARED = 10
# The ways in which the code of a country shows that its lunar table has ended.
_TABLE_ENDED = (AttributeError, LookupError, TypeError, ValueError, UserWarning)

Dates = dict[datetime.date, str]  # with the names of their holidays


class Published(NamedTuple):
    """A market or a country of the package, and which of a country's holidays count."""

    code: str
    subdivision: str = ""
    categories: tuple[str, ...] = ()  # by default, the public ones
    named: str = ""  # only the holiday of this English name, whatever its category
    warns: bool = True  # if the package's tables for it end early


def holiday_codes() -> list[str]:
    """The markets and countries of the package."""
    import holidays

    return [*holidays.list_supported_financial(), *holidays.list_supported_countries()]


def is_country(code: str) -> bool:
    from holidays.registry import EntityLoader

    return code in EntityLoader.get_country_codes()


def rules_of(code: str) -> Any:
    """The package's class."""
    import holidays

    return type(getattr(holidays, code)())


@cache
def published_holidays(source: Published) -> Days:
    if source.named:
        by_date = _by_date(Published(source.code, named="*"))
        return _days(date for date, names in by_date.items() if _has_name(names, source.named))
    return _days(_by_date(source))


@cache
def working_weekends(source: Published) -> Days:
    """The weekend days that a country works, to make up for a holiday."""
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        listed = rules_of(source.code)(years=YEARS)
    return _days(date for date in listed.weekend_workdays if date.year in YEARS)


def _days(dates: Iterable[datetime.date]) -> Days:
    return np.array([date.toordinal() - EPOCH for date in dates], dtype=np.int64)


def _has_name(names: str, wanted: str) -> bool:
    """A day may have several holidays, and one that is moved has a remark in brackets."""
    return any(name.partition(" (")[0].upper() == wanted.upper() for name in names.split("; "))


@cache
def _by_date(source: Published) -> Dates:
    """The rules of the package's first and last years are carried on, either way."""
    rules = rules_of(source.code)
    carried_on = type(source.code, (rules,), {"start_year": YEARS[0], "end_year": YEARS[-1]})
    options: dict[str, Any] = {}
    if source.subdivision:
        options["subdiv"] = source.subdivision
    if source.categories:
        options["categories"] = source.categories
    if source.named:
        options |= {"categories": rules.supported_categories, "language": "en_US"}
    chosen = partial(carried_on, **options)
    try:
        return _listed(chosen, YEARS)
    except _TABLE_ENDED:
        return _year_by_year(source, chosen)


def _listed(rules: Any, years: Iterable[int]) -> Dates:
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        return dict(rules(years=years).items())


def _year_by_year(source: Published, rules: Any) -> Dates:
    """A year that a lunar table does not reach has only the holidays whose dates never move."""
    known: dict[int, Dates] = {}
    for year in YEARS:
        try:
            known[year] = _listed(rules, [year])
        except _TABLE_ENDED:
            continue
    if source.warns and max(known) < _USUAL_LAST_YEAR:
        warn(
            f"The holidays package knows the moving holidays of {source.code} only from "
            f"{min(known)} to {max(known)}. List those of other years under closed."
        )
    dates: Dates = {}
    for year in YEARS:
        dates |= known[year] if year in known else _fixed_holidays(year, known)
    return dates


def _fixed_holidays(year: int, known: dict[int, Dates]) -> Dates:
    """The days of the year that are holidays in each of the nearest known years."""
    nearest = sorted(known, key=lambda other: abs(other - year))[:_YEARS_COMPARED]
    each_year = [{(date.month, date.day) for date in known[other]} for other in nearest]
    return {datetime.date(year, month, day): "" for month, day in set.intersection(*each_year)}

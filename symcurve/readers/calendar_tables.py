"""Reads the table of a calendar, from a config or from a built-in file."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from symcurve.cells import dates, numbers
from symcurve.cells.sheet import Parser
from symcurve.dates.calendars import Calendar
from symcurve.dates.days import FIRST_YEAR, LAST_YEAR, MONTH_OF, MONTH_START, weekday
from symcurve.dates.published_holidays import (
    Published,
    holiday_codes,
    is_country,
    published_holidays,
    rules_of,
)
from symcurve.errors import InputError, quoted, suggest
from symcurve.readers import leg_terms
from symcurve.readers.config_tables import Checker, between, listed, table
from symcurve.reference.catalogue import directory
from symcurve.reference.files import market_tables

MOST_WEEKEND_DAYS = 3
MOST_HOLIDAYS = 20_000
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_KEPT_AS_GIVEN = ("working_weekends", "known_until", "rough", "remark")


def calendar_parsers(is_built_in: bool) -> dict[str, Parser]:
    """Of each key but `join`. Built-in codes are not checked, since that loads every rule."""
    return {
        "holidays": listed(str if is_built_in else _holiday_code),
        "subdivision": str,
        "categories": listed(lambda value: str(value).lower()),
        "weekend": listed(_weekday),
        "working_weekends": numbers.truth,
        "easter": listed(_days_apart),
        "around": _around,
        "closed": listed(_days),
        "open": listed(_days),
        "known_until": lambda value: int(between(FIRST_YEAR, LAST_YEAR)(value)),
        "rough": numbers.truth,
        "remark": str,
    }


@cache
def further_calendar(name: str) -> Calendar:
    currency = directory().calendars[name]
    checker = Checker(f"{currency}.toml")
    given = market_tables(currency)["calendars"][name]
    found = checker.read(f"calendars.{name}", given, calendar_parsers(is_built_in=True))
    assert not checker.faults, checker.faults
    return extended(Calendar(name), found)


def extended(calendar: Calendar, found: Mapping[str, Any]) -> Calendar:
    """A calendar with the keys of a table added to its own."""
    weekend = found.get("weekend", calendar.weekend)
    closed = [day for days in found.get("closed", ()) for day in days]
    if len(set(weekend)) > MOST_WEEKEND_DAYS or len(closed) > MOST_HOLIDAYS:
        cause = f"has a weekend of over three days, or over {MOST_HOLIDAYS:,} holidays."
        raise InputError(f"{cause} Leave more days open.")
    opened = [day for day in calendar.opened if day not in closed]
    for days in found.get("open", ()):
        is_yearly = len(days) > 1  # such as 12-24, which does not open a weekend
        opened += [day for day in days if not (is_yearly and weekday(day) in weekend)]
    return replace(
        calendar,
        codes=calendar.codes + _published(found),
        weekend=weekend,
        easter=calendar.easter + found.get("easter", ()),
        around=calendar.around + found.get("around", ()),
        closed=(*calendar.closed, *closed),
        opened=tuple(opened),
        joined=calendar.joined + found.get("join", ()),
        **{key: found[key] for key in _KEPT_AS_GIVEN if key in found},
    )


def _published(found: Mapping[str, Any]) -> tuple[Published, ...]:
    """A subdivision and categories are those of the table's countries, and not of its markets."""
    codes = found.get("holidays", ())
    subdivision = found.get("subdivision", "")
    categories = found.get("categories", ())
    warns = not (found.get("rough") or found.get("known_until"))  # those get a note instead
    whole = tuple(Published(code, warns=warns) for code in codes)
    if not (subdivision or categories):
        return whole
    if not any(map(is_country, codes)):
        raise InputError('has a subdivision or categories, but no country. Add holidays = "AU".')
    for code in filter(is_country, codes):
        rules = rules_of(code)
        if subdivision:
            _check_choice(code, "subdivision", subdivision, rules.subdivisions)
        for category in categories:
            _check_choice(code, "category", category, rules.supported_categories)
    chosen = {"subdivision": subdivision, "categories": categories}
    return tuple(each._replace(**chosen) if is_country(each.code) else each for each in whole)


def _check_choice(code: str, kind: str, chosen: str, choices: tuple[str, ...]) -> None:
    if chosen not in choices:
        remedy = suggest(chosen, choices) if choices else "Leave it out."
        raise InputError(f"unknown {kind} {quoted(chosen)} of {code}. {remedy}")


def _around(value: object) -> tuple[tuple[Published, int], ...]:
    """Of a table such as { "IL Purim" = [0, 1] }."""
    around: list[tuple[Published, int]] = []
    for title, days in table(value).items():
        code, _, name = str(title).partition(" ")
        holiday = Published(listed(_holiday_code)([code])[0], named=name)
        if not name or not len(published_holidays(holiday)):
            remedy = "Write a code and the package's English name, such as IL Purim."
            raise InputError(f"has {quoted(title)}, which is no known holiday. {remedy}")
        around += [(holiday, days_after) for days_after in listed(_days_apart)(days)]
    return tuple(around)


def _days(value: object) -> tuple[int, ...]:
    """A date, or 12-24 for that day of every year."""
    if not (isinstance(value, str) and re.fullmatch(r"\d\d-\d\d", value, re.A)):
        return (dates.day(value, dates.unordered),)
    in_2001 = dates.day(f"2001-{value}", dates.unordered)  # it must be a day that every year has
    month = MONTH_OF[in_2001]
    months = month + 12 * (np.arange(FIRST_YEAR, LAST_YEAR + 1) - 2001)
    return tuple((MONTH_START[months] + in_2001 - MONTH_START[month]).tolist())


def _holiday_code(value: object) -> str:
    code = str(value).upper()
    if code not in holiday_codes():
        remedy = suggest(code, holiday_codes())
        raise InputError(f"is no market or country of the holidays package. {remedy}")
    return code


def _weekday(value: object) -> int:
    return _WEEKDAYS.index(leg_terms.choice(_WEEKDAYS, str(value)[:3]))


def _days_apart(value: object) -> int:
    return int(between(-100, 100)(value))

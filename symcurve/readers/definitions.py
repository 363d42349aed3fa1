"""Reads the calendars, indices, pairs and conventions of a config, and the built-in ones."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from symcurve.cells import dates, numbers
from symcurve.cells.sheet import Parser
from symcurve.dates.calendars import Calendar, join
from symcurve.dates.daycounts import BUS_252, ICMA
from symcurve.dates.days import EPOCH, FIRST_YEAR, LAST_YEAR, weekday
from symcurve.dates.published_holidays import holiday_codes
from symcurve.dates.tenors import OVERNIGHT, Tenor
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, suggest
from symcurve.instruments.registry import Conventions
from symcurve.readers import leg_terms
from symcurve.readers.config_tables import Checker, between, listed, spelt, table
from symcurve.reference.catalogue import Catalogue, plain
from symcurve.reference.index import FUTURES_STARTS, Index

MOST_WEEKEND_DAYS = 3
MOST_HOLIDAYS = 20_000
LONGEST_INDEX_YEARS = 5  # the calendars' tables reach so far past the last date
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_OF_A_NEW_INDEX = ("tenor", "calendar", "day_count")


@dataclass
class Definitions:
    """Adds a config's tables to the conventions and their catalogue. Faults go to the checker."""

    checker: Checker
    conventions: Conventions
    formulas: Mapping[str, CustomFormula]
    is_built_in: bool = False  # then the holiday codes are not checked, which loads every rule

    @property
    def catalogue(self) -> Catalogue:
        return self.conventions.catalogue

    def add(self, tables: Mapping[str, Any]) -> None:
        """Each section may use the names of those before it."""
        sections = {
            "calendars": self._add_calendar,
            "indices": self._add_index,
            "further_indices": self._add_further_index,  # only builtin.toml has these
            "pairs": self._add_pair,
            "conventions": self._add_convention,
        }
        for section, add_one in sections.items():
            for name, given in tables.get(section, {}).items():
                with self.checker.at(f"{section}.{name}", "it"):
                    add_one(plain(str(name)), given)

    def _calendar_named(self, value: object) -> Calendar:
        return self.catalogue.calendar(str(value))

    def _index_name(self, value: object) -> str:
        return self.catalogue.index(str(value)).name

    def _add_calendar(self, name: str, given: object) -> None:
        """A calendar that is known is added to, and so changes for the indices that have it."""
        parsers: dict[str, Parser] = {
            "holidays": listed(str if self.is_built_in else _holiday_code),
            "join": listed(self._calendar_named),
            "weekend": listed(_weekday),
            "easter": listed(_days_from_easter),
            "closed": listed(_days),
            "open": listed(_days),
        }
        found = self.checker.read(f"calendars.{name}", given, parsers)
        centres = self.catalogue.business_centres
        if name in centres and found.keys() & {"holidays", "join"}:
            del centres[name]  # the user's own calendar, which takes nothing from ours
            self.catalogue.calendars.pop(name, None)
        name = centres.get(name, name)
        known = self.catalogue.calendars.get(name)
        blank = Calendar(name, weekend=()) if "join" in found else Calendar(name)
        calendar = _extended(known or blank, found)
        self.catalogue.calendars[name] = calendar
        if not known:
            return
        for index in list(self.catalogue.indices.values()):
            fixing = _swapped(index.calendar, known, calendar)
            accrual = _swapped(index.accrual_calendar, known, calendar)
            period = index.period_calendar and _swapped(index.period_calendar, known, calendar)
            index = replace(
                index, calendar=fixing, accrual_calendar=accrual, period_calendar=period
            )
            self.catalogue.add_index(index)

    def _add_further_index(self, name: str, given: object) -> None:
        self._add_index(name, given)
        self.catalogue.further.add(name)

    def _add_index(self, name: str, given: object) -> None:
        if not re.fullmatch(r"[A-Z]{3}(-[A-Z0-9]+)+", name) or name[4:] == "FIXED":
            remedy = "Write its currency, a hyphen and its own name, such as SEK-SWESTR."
            raise InputError(f"is no name for an index. {remedy}")
        parsers: dict[str, Parser] = {
            "calendar": self._calendar_named,
            "accrual_calendar": self._calendar_named,
            **_DATE_PARSERS,
            "like": lambda value: self.catalogue.index(str(value)),
            "tenor": _index_tenor,
            "day_count": leg_terms.day_count,
            "fixed_day_count": leg_terms.day_count,
            "fixed_frequency": leg_terms.frequency,
            "futures_codes": listed(_upper),
            "monthly_futures_codes": listed(_upper),
            "futures_start": partial(leg_terms.choice, FUTURES_STARTS),
            "fpml_names": listed(str),
            "once_up_to": _months,
            "compounding": partial(leg_terms.choice, ("exponential", "straight")),
            "fixing_lag": numbers.count,
            "index_roll": leg_terms.roll,
            "period_calendar": self._calendar_named,
            "project_on": self._index_name,
            "last_fixing": partial(dates.day, dayfirst=dates.unordered),
            "fallback_index": self._index_name,
            "fallback_spread": partial(numbers.rate, mark=lambda: ".", unit=1e4),
        }
        known = self.catalogue.indices.get(name)
        is_new = not known and "like" not in map(spelt, table(given))
        needed = _OF_A_NEW_INDEX if is_new else ()
        faults_before = len(self.checker.faults)
        found = self.checker.read(f"indices.{name}", given, parsers, *needed)
        if len(self.checker.faults) > faults_before:
            return
        is_whole = "like" in found or found.keys() >= set(_OF_A_NEW_INDEX)
        replaced = known
        if is_whole and not self.is_built_in:
            replaced = self.catalogue.make_way_for(name) or known
        if replaced:
            found.setdefault("fpml_names", replaced.fpml_names)
        index = _index(name, self.catalogue.indices.get(name), found)
        self._check(index)
        self.catalogue.add_index(index)

    def _check(self, index: Index) -> None:
        """Terms that are each legal may not go together."""
        if index.is_exponential and (index.tenor or index.day_count != BUS_252):
            raise InputError(f"is exponential, and so must be overnight and count {BUS_252}.")
        if not (index.tenor or index.is_exponential or index.day_count.startswith("ACT/3")):
            remedy = "Use ACT/360 or ACT/365F."
            raise InputError(f"is an overnight index, which counts actual days. {remedy}")
        if index.day_count == ICMA:
            raise InputError(f"cannot have {ICMA}, which is for a leg. Give another day_count.")
        if index.compounding == "straight" and not index.tenor:
            raise InputError("is an overnight index, which compounds daily. Leave out compounding.")
        if bool(index.last_fixing) != bool(index.fallback_index):
            raise InputError("needs both a last_fixing and a fallback_index, or neither.")
        if index.fallback_index:
            fallback = self.catalogue.index(index.fallback_index)
            if fallback.tenor or fallback.currency != index.currency or not index.tenor.months:
                cause = (
                    "can fall back only from a tenor in months to its currency's overnight rate."
                )
                raise InputError(f"{cause} Correct its fallback_index.")
        if index.project_on and index.project_on[:3] != index.currency:
            raise InputError("can be projected only on an index of its own currency. Correct it.")

    def _add_pair(self, name: str, given: object) -> None:
        name = name.replace("/", "")
        parsers: dict[str, Parser] = {"pip": between(1e-9, 100), "spot_days": numbers.count}
        found = self.checker.read(f"pairs.{name}", given, parsers)
        base = self.catalogue.currency(name[:3])
        quote = self.catalogue.currency(name[3:])
        self.catalogue.pairs[base + quote] = self.catalogue.pairs.get(name, {}) | found

    def _add_convention(self, name: str, given: object) -> None:
        parsers: dict[str, Parser] = {
            **leg_terms.term_parsers(self.formulas),
            **leg_terms.booked_term_parsers(self.catalogue),
            "roll_day": leg_terms.roll_day,
            "spot_calendar": self._calendar_named,
            **_DATE_PARSERS,
            "like": lambda value: self.conventions.named(str(value)),
        }
        found = self.checker.read(f"conventions.{name}", given, parsers, "like")
        like = found.pop("like", None)
        if not like:
            return
        if "payment_calendar" in found and not like.is_part:
            found.setdefault("payment_roll", "following")
        if "calendar" in found:
            found.setdefault("payment_calendar", found["calendar"])
        self.conventions.own[name] = like.changed(name=name, **found)


_DATE_PARSERS: dict[str, Parser] = {
    "spot_days": numbers.count,
    "payment_lag": numbers.count,
    "roll": leg_terms.roll,
    "end_of_month": numbers.truth,
}


def _extended(calendar: Calendar, found: Mapping[str, Any]) -> Calendar:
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
    return Calendar(
        calendar.name,
        codes=calendar.codes + found.get("holidays", ()),
        weekend=weekend,
        easter=calendar.easter + found.get("easter", ()),
        closed=(*calendar.closed, *closed),
        opened=tuple(opened),
        joined=calendar.joined + found.get("join", ()),
    )


def _swapped(calendar: Calendar, old: Calendar, new: Calendar) -> Calendar:
    """An index's calendar with `new` in place of `old`, which may be one of those that it joins."""
    if calendar is old:
        return new
    if any(part is old for part in calendar.joined):
        return join(*(new if part is old else part for part in calendar.joined))
    return calendar


def _index(name: str, known: Index | None, found: dict[str, Any]) -> Index:
    """An index that is like another, or a known one with changes, or a new one."""
    if "calendar" in found:
        found.setdefault("accrual_calendar", found["calendar"])
        found.setdefault("period_calendar", None)
    like = found.pop("like", None)
    model = replace(like, futures_codes=(), monthly_futures_codes=()) if like else known
    if not model:
        found.setdefault("fixed_day_count", found["day_count"])
        return Index(name=name, **found)
    index = replace(model, name=name, **found)
    if like and index.family != like.family and "fpml_names" not in found:
        index = replace(index, fpml_names=())
    sets_the_ois_day_count = not index.tenor and ("day_count" in found or model.tenor)
    if sets_the_ois_day_count and "fixed_day_count" not in found:
        return replace(index, fixed_day_count=index.day_count)
    return index


def _index_tenor(value: object) -> Tenor:
    if re.sub("[-/ ]", "", _upper(value)) in ("ON", "OVERNIGHT", "1D"):
        return OVERNIGHT
    tenor = leg_terms.length(value)
    if tenor.months > 12 * LONGEST_INDEX_YEARS or tenor.days > 365 * LONGEST_INDEX_YEARS:
        raise InputError(f"is over the limit of {LONGEST_INDEX_YEARS} years. Give a shorter tenor.")
    return tenor


def _months(value: object) -> Tenor:
    tenor = leg_terms.length(value)
    if tenor.days:
        raise InputError("must be in months or years, such as 18M.")
    return tenor


def _days(value: object) -> tuple[int, ...]:
    """A date, or 12-24 for that day of every year."""
    if not (isinstance(value, str) and re.fullmatch(r"\d\d-\d\d", value, re.A)):
        return (dates.day(value, dates.unordered),)
    dates.day(f"2001-{value}", dates.unordered)  # it must be a day that every year has
    years = range(FIRST_YEAR, LAST_YEAR + 1)
    each_year = [datetime.date.fromisoformat(f"{year}-{value}") for year in years]
    return tuple(date.toordinal() - EPOCH for date in each_year)


def _holiday_code(value: object) -> str:
    code = _upper(value)
    if code not in holiday_codes():
        remedy = suggest(code, holiday_codes())
        raise InputError(f"is no market or country of the holidays package. {remedy}")
    return code


def _weekday(value: object) -> int:
    return _WEEKDAYS.index(leg_terms.choice(_WEEKDAYS, str(value)[:3]))


def _days_from_easter(value: object) -> int:
    return int(between(-100, 100)(value))


def _upper(value: object) -> str:
    return str(value).upper()

"""Reads the calendars, indices, pairs and conventions of a config, and the built-in ones."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from symcurve.cells import numbers
from symcurve.cells.sheet import Parser
from symcurve.dates.calendars import Calendar, join
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError
from symcurve.instruments.registry import Conventions
from symcurve.readers import leg_terms
from symcurve.readers.calendar_tables import calendar_parsers, extended
from symcurve.readers.config_tables import Checker, between, listed, spelt, table
from symcurve.readers.index_tables import (
    DATE_PARSERS,
    check_index,
    further_table,
    index_of,
    index_parsers,
)
from symcurve.reference.catalogue import Catalogue, plain
from symcurve.reference.price_index import PriceIndex

_OF_A_NEW_INDEX = ("tenor", "calendar", "day_count")
_OF_A_PRICE_INDEX = ("calendar", "lag", "interpolated", "spot_days")
_INDEX_NAME = re.compile(r"[A-Z]{3}(-[A-Z0-9]+)+")
_LONGEST_LAG = 12  # months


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
            "price_indices": self._add_price_index,
            "pairs": self._add_pair,
            "conventions": self._add_convention,
        }
        for section, add_one in sections.items():
            for name, given in tables.get(section, {}).items():
                with self.checker.at(f"{section}.{name}", "it"):
                    add_one(plain(str(name)), given)

    def _calendar_named(self, value: object) -> Calendar:
        return self.catalogue.calendar(str(value))

    def _add_calendar(self, name: str, given: object) -> None:
        """A calendar that is known is added to, and so changes for the indices that have it."""
        parsers = calendar_parsers(self.is_built_in) | {"join": listed(self._calendar_named)}
        found = self.checker.read(f"calendars.{name}", given, parsers)
        centres = self.catalogue.business_centres
        calendars = self.catalogue.calendars
        if found.keys() & {"holidays", "join"}:  # the user's own, which takes nothing from ours
            calendars.further.pop(name, None)
            if centres.pop(name, None):
                calendars.usual.pop(name, None)
        name = centres.get(name, name)
        known = calendars.get(name)
        blank = Calendar(name, weekend=()) if "join" in found else Calendar(name)
        calendar = extended(known or blank, found)
        calendars[name] = calendar
        if not known:
            return
        for index in list(self.catalogue.indices.usual.values()):
            fixing = _swapped(index.calendar, known, calendar)
            accrual = _swapped(index.accrual_calendar, known, calendar)
            period = index.period_calendar and _swapped(index.period_calendar, known, calendar)
            index = replace(
                index, calendar=fixing, accrual_calendar=accrual, period_calendar=period
            )
            self.catalogue.add_index(index)
        for each in list(self.catalogue.price_indices.values()):
            own = _swapped(each.calendar, known, calendar)
            self.catalogue.price_indices[each.name] = replace(
                each, calendar=own, accrual_calendar=own
            )

    def _add_index(self, name: str, given: object) -> None:
        if not _INDEX_NAME.fullmatch(name) or name[4:] == "FIXED":
            remedy = "Write its currency, a hyphen and its own name, such as SEK-SWESTR."
            raise InputError(f"is no name for an index. {remedy}")
        catalogue = self.catalogue
        is_new = name not in catalogue.indices and "like" not in map(spelt, table(given))
        needed = _OF_A_NEW_INDEX if is_new else ()
        faults_before = len(self.checker.faults)
        found = self.checker.read(f"indices.{name}", given, index_parsers(catalogue), *needed)
        if len(self.checker.faults) > faults_before:
            return
        like = found.get("like")
        # One more tenor of a built-in market leaves that market's discounting and FX as they are.
        may_lead = not (like and like.currency == name[:3] and catalogue.is_further(name[:3]))
        known = catalogue.indices.usual.get(name)
        if known:
            found.setdefault("fpml_names", known.fpml_names)
        elif not like and not found.keys() >= set(_OF_A_NEW_INDEX):
            known = catalogue.indices[name]
        replaced = "" if known else catalogue.further_named(name)
        if replaced:
            found.setdefault("fpml_names", tuple(further_table(replaced)["fpml_names"]))
        index = index_of(name, known, found)
        check_index(index, catalogue)
        catalogue.indices.further.pop(replaced, None)
        catalogue.price_indices.pop(name, None)  # the name is now the user's own
        catalogue.add_index(index, may_lead)

    def _add_price_index(self, name: str, given: object) -> None:
        """A new one, or changes to one that is known."""
        catalogue = self.catalogue
        if not _INDEX_NAME.fullmatch(name) or name in catalogue.indices:
            remedy = "Write its currency, a hyphen and a name of its own, such as CHF-CPI."
            raise InputError(f"is no name for a price index. {remedy}")
        catalogue.currency(name[:3])
        parsers: dict[str, Parser] = {
            "calendar": self._calendar_named,
            "lag": _lag,
            "interpolated": numbers.truth,
            "spot_days": numbers.count,
        }
        known = catalogue.price_indices.get(name)
        needed = () if known else ("lag", "calendar")
        faults_before = len(self.checker.faults)
        found = self.checker.read(f"price_indices.{name}", given, parsers, *needed)
        if len(self.checker.faults) == faults_before:
            kept = {key: getattr(known, key) for key in _OF_A_PRICE_INDEX} if known else {}
            catalogue.price_indices[name] = PriceIndex.of(name, **(kept | found))

    def _add_pair(self, name: str, given: object) -> None:
        name = name.replace("/", "")
        parsers: dict[str, Parser] = {
            "pip": between(1e-9, 100),
            "spot_days": numbers.count,
            "unconfirmed": listed(str),
            "remark": str,
        }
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
            **DATE_PARSERS,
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


def _lag(value: object) -> int:
    """A count of months, or a tenor such as 3M."""
    text = str(value).strip().upper().removesuffix("M")
    if not (text.isdecimal() and 1 <= int(text) <= _LONGEST_LAG):
        raise InputError(f"must be a number of months from 1 to {_LONGEST_LAG}.")
    return int(text)


def _swapped(calendar: Calendar, old: Calendar, new: Calendar) -> Calendar:
    """An index's calendar with `new` in place of `old`, which may be one of those that it joins."""
    if calendar is old:
        return new
    if any(part is old for part in calendar.joined):
        return join(*(new if part is old else part for part in calendar.joined))
    return calendar

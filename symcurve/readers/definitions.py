"""Reads the calendars, indices, pairs and conventions of a config, and the built-in ones."""

import datetime
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from symcurve.cells import numbers
from symcurve.dates import calendars
from symcurve.dates.calendars import ROLLS, Calendar
from symcurve.dates.days import EPOCH, FIRST_YEAR, LAST_YEAR
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, suggest
from symcurve.readers import config_tables, dates, options
from symcurve.readers.config_tables import Checker
from symcurve.reference.catalogue import Catalogue, plain
from symcurve.reference.index import Index

_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


def _days(value: Any) -> tuple[int, ...]:
    """A date, or 12-24 for that day of every year."""
    if not (isinstance(value, str) and re.fullmatch(r"\d\d-\d\d", value, re.A)):
        return (dates.day(value, dates.unordered),)
    dates.day(f"2001-{value}", dates.unordered)
    return tuple(
        datetime.date.fromisoformat(f"{year}-{value}").toordinal() - EPOCH
        for year in range(FIRST_YEAR, LAST_YEAR + 1)
    )


def _code(value: Any) -> str:
    if (code := str(value).upper()) not in calendars.holiday_codes():
        raise InputError(
            f"is no market or country of the holidays package. {suggest(code, calendars.holiday_codes())}"
        )
    return code


def _calendar(checker: Checker, catalogue: Catalogue, name: str, given: Any, trusted: bool) -> None:
    parsers = {
        "holidays": config_tables.listed(str if trusted else _code),
        "join": config_tables.listed(lambda value: catalogue.calendar(str(value))),
        "weekend": config_tables.listed(
            lambda value: _WEEKDAYS.index(options.choice(_WEEKDAYS, str(value)[:3]))
        ),
        "easter": config_tables.listed(lambda value: int(config_tables.between(-100, 100)(value))),
        **dict.fromkeys(("closed", "open"), config_tables.listed(_days)),
    }
    found = checker.read(f"calendars.{name}", given, parsers)
    known = catalogue.calendars.get(name)  # a known calendar is added to
    before = known or Calendar(name, weekend=() if "join" in found else (5, 6))
    weekend, closed = (
        found.get("weekend", before.weekend),
        [day for days in found.get("closed", ()) for day in days],
    )
    if len(set(weekend)) > 3 or len(closed) > 20_000:
        raise InputError(
            "has a weekend of over three days, or over 20,000 holidays. Leave more days open."
        )
    # A day of every year, such as 12-24, does not open a weekend.
    opened = [
        day
        for days in found.get("open", ())
        for day in days
        if len(days) == 1 or (day + 3) % 7 not in weekend
    ]
    catalogue.calendars[name] = calendar = Calendar(
        name,
        before.codes + found.get("holidays", ()),
        weekend,
        before.easter + found.get("easter", ()),
        (*before.closed, *closed),
        (*(day for day in before.opened if day not in closed), *opened),
        before.joined + found.get("join", ()),
    )
    for index in list(catalogue.indices.values()) if known else ():
        changes = {
            key: calendar
            for key in ("calendar", "accrual_calendar")
            if getattr(index, key) is known
        }
        catalogue.add_index(replace(index, **changes))  # type: ignore[arg-type]


def _shared(catalogue: Catalogue, *calendar_keys: str) -> dict[str, Callable[[Any], Any]]:
    return {
        **dict.fromkeys(calendar_keys, lambda value: catalogue.calendar(str(value))),
        **dict.fromkeys(("spot_days", "payment_lag"), numbers.count),
        "roll": partial(options.choice, ROLLS),
        "end_of_month": numbers.truth,
    }


def _index(checker: Checker, catalogue: Catalogue, name: str, given: Any) -> None:
    if not re.fullmatch(r"[A-Z]{3}(-[A-Z0-9]+)+", name) or name[4:] == "FIXED":
        raise InputError(
            "is no name for an index. Write its currency, a hyphen and its own name, such as SEK-SWESTR."
        )
    parsers = _shared(catalogue, "calendar", "accrual_calendar") | {
        "like": lambda value: catalogue.index(str(value)),
        "tenor": lambda value: (
            0
            if re.sub("[-/ ]", "", str(value).upper()) in ("ON", "OVERNIGHT", "1D")
            else min(options.months(value), 24)
        ),
        **dict.fromkeys(("day_count", "fixed_day_count"), options.day_count),
        "fixed_frequency": options.months,
        **dict.fromkeys(
            ("futures_codes", "monthly_futures_codes"),
            config_tables.listed(lambda value: str(value).upper()),
        ),
    }
    before = len(checker.faults)
    is_new = name not in catalogue.indices and "like" not in map(
        config_tables.spelt, config_tables.table(given)
    )
    found = checker.read(
        f"indices.{name}", given, parsers, *(("tenor", "calendar", "day_count") * is_new)
    )
    if len(checker.faults) > before:
        return
    for key, source in (("accrual_calendar", "calendar"), ("fixed_day_count", "day_count")):
        if source in found and (is_new or key == "accrual_calendar"):
            found.setdefault(key, found[source])
    if like := found.pop("like", None):
        found = {"futures_codes": (), "monthly_futures_codes": ()} | found
    index = (
        Index(name=name, **found)
        if is_new
        else replace(like or catalogue.indices[name], name=name, **found)
    )
    if not index.tenor and not index.day_count.startswith("ACT/3"):
        raise InputError(
            "is an overnight index, which counts actual days. Use ACT/360 or ACT/365F."
        )
    catalogue.add_index(index)


def _pair(checker: Checker, catalogue: Catalogue, name: str, given: Any) -> None:
    name = name.replace("/", "")
    found = checker.read(
        f"pairs.{name}",
        given,
        {"pip": config_tables.between(1e-9, 100), "spot_days": numbers.count},
    )
    catalogue.pairs[catalogue.currency(name[:3]) + catalogue.currency(name[3:])] = (
        catalogue.pairs.get(name, {}) | found
    )


def _convention(
    checker: Checker,
    catalogue: Catalogue,
    name: str,
    given: Any,
    formulas: Mapping[str, CustomFormula],
) -> None:
    parsers = options.option_parsers(formulas) | _shared(
        catalogue, "calendar", "spot_calendar", "payment_calendar"
    )
    found = checker.read(
        f"conventions.{name}",
        given,
        parsers | {"like": lambda value: catalogue.convention(str(value))},
        "like",
    )
    if like := found.pop("like", None):
        if "calendar" in found:
            found.setdefault("payment_calendar", found["calendar"])
        if like.pair and found.keys() & {"spot_days", "spot_calendar"}:
            raise InputError(
                "is an FX convention, whose spot date is its pair's. Set spot_days under [pairs]."
            )
        catalogue.own[name] = like.changed(name=name, **found)


def define(
    checker: Checker,
    catalogue: Catalogue,
    tables: Mapping[str, Any],
    formulas: Mapping[str, CustomFormula],
    trusted: bool = False,
) -> None:
    """Add these tables to the catalogue. The built-in ones are `trusted`, which saves loading every holiday rule."""
    readers: dict[str, Callable[..., None]] = {
        "calendars": partial(_calendar, trusted=trusted),
        "indices": _index,
        "pairs": _pair,
        "conventions": partial(_convention, formulas=formulas),
    }
    for section, read in readers.items():
        for name, given in tables.get(section, {}).items():
            with checker.at(f"{section}.{name}", "it"):
                read(checker, catalogue, plain(str(name)), given)

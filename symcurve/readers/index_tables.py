"""Reads the table of an index, from a config or from a built-in file."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

from symcurve.cells import dates, numbers
from symcurve.cells.sheet import Parser
from symcurve.dates.calendars import Calendar
from symcurve.dates.daycounts import BUS_252, ICMA
from symcurve.dates.tenors import OVERNIGHT, Tenor
from symcurve.errors import InputError
from symcurve.readers import leg_terms
from symcurve.readers.config_tables import Checker, listed
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.files import market_tables
from symcurve.reference.index import FUTURES_STARTS, Index

LONGEST_INDEX_YEARS = 5  # the calendars' tables reach so far past the last date
DATE_PARSERS: dict[str, Parser] = {
    "spot_days": numbers.count,
    "payment_lag": numbers.count,
    "roll": leg_terms.roll,
    "end_of_month": numbers.truth,
}
# What an index does not take from one that it is like, and from one of another family.
_NOT_COPIED: dict[str, Any] = {
    "futures_codes": (),
    "monthly_futures_codes": (),
    "sources": (),
    "unconfirmed": (),
    "remark": "",
}
_OF_A_FAMILY: dict[str, Any] = {
    "fpml_names": (),
    "project_on": "",
    "last_fixing": 0,
    "fallback_index": "",
    "fallback_spread": 0.0,
}


def index_parsers(catalogue: Catalogue) -> dict[str, Parser]:
    def calendar(value: object) -> Calendar:
        return catalogue.calendar(str(value))

    def index_name(value: object) -> str:
        return catalogue.index(str(value)).name

    terms: dict[str, Parser] = {
        "calendar": calendar,
        "accrual_calendar": calendar,
        **DATE_PARSERS,
        "like": lambda value: catalogue.index(str(value)),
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
        "period_calendar": calendar,
        "project_on": index_name,
        "last_fixing": partial(dates.day, dayfirst=dates.unordered),
        "fallback_index": index_name,
        "fallback_spread": partial(numbers.rate, mark=lambda: ".", unit=1e4),
    }
    return terms | {"sources": listed(str), "unconfirmed": listed(str), "remark": str}


def further_table(name: str) -> dict[str, Any]:
    return dict(market_tables(name[:3])["indices"][name])


def further_index(catalogue: Catalogue, name: str) -> Index:
    """It has the catalogue's calendars, with any changes that a config made to them."""
    checker = Checker(f"{name[:3]}.toml")
    found = checker.read(f"indices.{name}", further_table(name), index_parsers(catalogue))
    assert not checker.faults, checker.faults
    return index_of(name, None, found)


def index_of(name: str, known: Index | None, found: dict[str, Any]) -> Index:
    """An index that is like another, or a known one with changes, or a new one."""
    if "calendar" in found:
        found.setdefault("accrual_calendar", found["calendar"])
        found.setdefault("period_calendar", None)
    like = found.pop("like", None)
    model = replace(like, **_NOT_COPIED) if like else known
    if not model:
        found.setdefault("fixed_day_count", found["day_count"])
        return Index(name=name, **found)
    found.setdefault("unconfirmed", tuple(key for key in model.unconfirmed if key not in found))
    index = replace(model, name=name, **found)
    if like and index.family != like.family:
        index = replace(model, name=name, **(_OF_A_FAMILY | found))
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


def check_index(index: Index, catalogue: Catalogue) -> None:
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
        fallback = catalogue.index(index.fallback_index)
        if fallback.tenor or fallback.currency != index.currency or not index.tenor.months:
            cause = "can fall back only from a tenor in months to its currency's overnight rate."
            raise InputError(f"{cause} Correct its fallback_index.")
    if index.project_on and index.project_on[:3] != index.currency:
        raise InputError("can be projected only on an index of its own currency. Correct it.")


def _upper(value: object) -> str:
    return str(value).upper()

"""Reads a config: settings for curves, and the user's own definitions beside the built-in ones."""

import json
import os
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

from symcurve.cells import limits, text
from symcurve.curves.settings import CurveConfig, CurveSettings
from symcurve.dates.calendars import Calendar
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, all_faults
from symcurve.instruments.registry import Conventions
from symcurve.readers import config_tables, leg_terms
from symcurve.readers.calendar_tables import further_calendar
from symcurve.readers.config_tables import Checker
from symcurve.readers.curve_settings import read_curve_settings
from symcurve.readers.definitions import Definitions
from symcurve.readers.index_tables import further_index
from symcurve.reference.catalogue import Catalogue, Readers
from symcurve.reference.curve_names import curve_name
from symcurve.reference.files import builtin_tables

SECTIONS = (
    "curves",
    "discount",
    "collateral",
    "calendars",
    "indices",
    "price_indices",
    "pairs",
    "conventions",
)
Formulas = Mapping[str, CustomFormula]


@dataclass(frozen=True, eq=False, kw_only=True)
class Config(CurveConfig):
    """A whole config, once it has been checked: what the curves need, and the conventions."""

    conventions: Conventions
    tables: Mapping[str, Any] = field(default_factory=dict)  # as they were given, for saving


@cache
def builtin() -> Config:
    """The config of a user who gives none."""
    tables = builtin_tables()
    checker = Checker("builtin.toml")
    conventions = Conventions(Catalogue(Readers(further_calendar, further_index)))
    definitions = Definitions(checker, conventions, formulas={}, is_built_in=True)
    definitions.add(tables)
    conventions.catalogue.business_centres.update(tables["business_centres"])
    assert not checker.faults, checker.faults
    return Config(catalogue=conventions.catalogue, conventions=conventions)


def read_config(source: object, formulas: Iterable[CustomFormula] = ()) -> Config:
    """`source` is a TOML file, a dict of its tables, a config that has been read, or None."""
    own_formulas = _by_name(formulas)
    if isinstance(source, Config):
        return source
    if source is None and not own_formulas:
        return builtin()
    name, given = _tables({} if source is None else source)
    checker = Checker(name)
    tables = checker.read("", given, dict.fromkeys(SECTIONS, config_tables.table))
    catalogue = builtin().catalogue.copy()
    conventions = Conventions(catalogue)
    Definitions(checker, conventions, own_formulas).add(tables)
    curves = _curves(checker, catalogue, tables.get("curves", {}), own_formulas)
    discount = _discount(checker, catalogue, tables.get("discount", {}))
    assumption = _assumption(checker, tables.get("collateral", {}))
    if checker.faults:
        raise all_faults(checker.faults)
    return Config(
        catalogue=catalogue,
        conventions=conventions,
        source=name,
        curves=curves,
        discount=discount,
        assumption=assumption,
        formulas=own_formulas,
        tables=tables,
    )


def read_calendar(name: str, source: object) -> Calendar:
    """A calendar of a config. Its other tables are not read, since they may need formulas."""
    if source is None or isinstance(source, Config):
        return read_config(source).catalogue.calendar(name)
    source_name, given = _tables(source)
    checker = Checker(source_name)
    tables = checker.read("", given, dict.fromkeys(SECTIONS, config_tables.table))
    conventions = Conventions(builtin().catalogue.copy())
    Definitions(checker, conventions, formulas={}).add({"calendars": tables.get("calendars", {})})
    if checker.faults:
        raise all_faults(checker.faults)
    return conventions.catalogue.calendar(name)


def _by_name(formulas: Iterable[CustomFormula]) -> Formulas:
    given = [formulas] if isinstance(formulas, CustomFormula) else list(formulas)
    if not given:
        return {}
    if not all(isinstance(formula, CustomFormula) for formula in given):
        marks = "@symcurve.coupon or @symcurve.segment"
        raise InputError(f"formulas= takes functions that are marked with {marks}.")
    return {formula.name: formula for formula in given}


def _tables(source: object) -> tuple[str, Any]:
    """The config's name for messages, and its tables as the plain data that can be saved."""
    if isinstance(source, Mapping):
        name, tables = "the config", source
    elif isinstance(source, str | os.PathLike):
        name = os.fspath(source)
        tables = _read_toml(name)
    else:
        raise InputError(f"the config must be a path or a dict, and not {type(source).__name__}.")
    try:
        return name, json.loads(json.dumps(tables, default=_plain_data))
    except (TypeError, ValueError, RecursionError):
        cause = f"{name} must have text for its keys, and plain values. Correct it."
        raise InputError(cause) from None


def _read_toml(name: str) -> dict[str, Any]:
    try:
        content = text.read_bytes(name, limits.MOST_CONFIG_BYTES)
        return tomllib.loads(text.decode(content, name, None, []))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        remedy = "Text needs quotation marks, and so does a name with a colon."
        raise InputError(f"{name} is not valid TOML: {error}. {remedy}") from None


def _plain_data(value: Any) -> Any:
    """What JSON is to hold in place of an array, a mapping or a date."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return dict(value) if isinstance(value, Mapping) else str(value)


def _curves(
    checker: Checker, catalogue: Catalogue, tables: Mapping[str, Any], formulas: Formulas
) -> dict[str, CurveSettings]:
    curves = {}
    for title, table in tables.items():
        with checker.at(f"curves.{title}", "it"):
            name = curve_name(title, catalogue)
            curves[name] = read_curve_settings(checker, catalogue, name, table, formulas)
    return curves


def _discount(checker: Checker, catalogue: Catalogue, table: Mapping[str, Any]) -> dict[str, str]:
    """The index that is to discount each currency."""
    discount = {}
    for written, index_name in table.items():
        with checker.at("discount"):
            index = catalogue.index(str(index_name))
            currency = catalogue.currency(written)
            if index.currency != currency:
                remedy = "Name an index of that currency."
                raise InputError(f"{index.name} cannot discount {written}. {remedy}")
            discount[currency] = index.name
    return discount


def _assumption(checker: Checker, table: object) -> str:
    """What is taken not to depend on the collateral."""
    parsers = {"assumption": partial(leg_terms.choice, ("forwards", "par-rates"))}
    return str(checker.read("collateral", table, parsers).get("assumption", "forwards"))

"""Reads saved curves."""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.bonds.columns import PRICE_SLOPE
from symcurve.calibration.solved_curves import SolvedCurves, system_for
from symcurve.calibration.solving import as_solution, solve_one
from symcurve.calibration.system import System
from symcurve.cells import text
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Reading, Table
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import to_days
from symcurve.deals.quotes import Quotes
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, warn
from symcurve.instruments.registry import COLUMNS
from symcurve.readers.config import Config, read_config
from symcurve.readers.deals import DealReader
from symcurve.readers.market import MarketData, empty_market
from symcurve.readers.quotes import FIELDS, read_quotes
from symcurve.storage import migrations
from symcurve.storage.migrations import Entry
from symcurve.storage.saving import FORMAT, VERSION, checksum

_REMEDY = "Restore it from a copy, or calibrate and save again."


def looks_saved(path: str | os.PathLike[str]) -> bool:
    """Whether a file is meant as saved curves, and not as quotes."""
    if os.fspath(path).lower().endswith(".json"):
        return True
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return file.read(64).lstrip().startswith(b"{")


class _Restored(NamedTuple):
    market: MarketData
    system: System
    values: Floats | None  # of the tape at the saved unknowns, if those reprice the quotes


def read_saved_curves(name: str, formulas: Iterable[CustomFormula]) -> SolvedCurves:
    """The curves in a file. It holds no code, so it needs the user's `formulas` that it names."""
    content = _checked_content(name)
    own_formulas = list(read_config(None, formulas).formulas.values())
    try:
        market, system, values = _restored_either_way(name, content, own_formulas)
    except InputError as error:
        message = str(error) if str(error).startswith(name) else f"{name}: {error}"
        raise InputError(message) from None
    except (KeyError, TypeError, ValueError, AttributeError, IndexError):
        cause = "a part of it is missing or of the wrong kind."
        raise InputError(f"{name} is damaged: {cause} {_REMEDY}") from None
    if values is not None:
        return SolvedCurves(market, system, as_solution(system, values))
    warn(
        f"{name}: its curves no longer reprice its quotes, as happens when a holiday is added or "
        "a rule of dates or knots is corrected. They are solved again."
    )
    return SolvedCurves(market, system, solve_one(system, market.levels))


def _restored_either_way(name: str, content: Entry, formulas: list[CustomFormula]) -> _Restored:
    """As it is written, or else migrated, if only that gives the curves that were saved."""
    if content["version"] == VERSION:
        return _restored(name, content, formulas)
    content = content | {"config": migrations.with_own_calendars(content["config"])}
    try:
        restored = _restored(name, content, formulas)
    except InputError:
        content = _migrated(content, formulas)
        with suppress(InputError):
            return _restored(name, content, formulas)
        return _restored(name, migrations.with_saved_knots(content), formulas)
    if restored.values is None:
        migrated = _restored(name, _migrated(content, formulas), formulas)
        if migrated.values is not None:
            return migrated
    return restored


def _migrated(content: Entry, formulas: list[CustomFormula]) -> Entry:
    config = migrations.with_short_index_tenors(content["config"])
    conventions = read_config(config, formulas).conventions
    quotes = migrations.without_dated_fra_ends(content["quotes"], conventions)
    return content | {"config": config, "quotes": quotes}


def _restored(name: str, content: Entry, formulas: list[CustomFormula]) -> _Restored:
    market = _market(name, content, formulas)
    system = system_for(market, _schemes(content["curves"]))
    saved_quotes = _numbers(content["quotes"], "model_quote")
    unknowns = _unknowns(system.curve_set, content["curves"])
    if unknowns is None:
        return _Restored(market, system, None)
    values = system.tape.run(np.append(unknowns, market.levels))
    reprices = np.allclose(values[system.model_quotes], saved_quotes, rtol=1e-12, atol=1e-11)
    return _Restored(market, system, values if reprices else None)


def _checked_content(name: str) -> Entry:
    raw = text.read_bytes(name)
    try:
        content = json.loads(raw)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is damaged, or is not JSON: {error}. {_REMEDY}") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        remedy = "Write one with `symcurve calibrate --out` or curves.save."
        raise InputError(f"{name} is not a file of saved curves. {remedy}")
    version = content.get("version")
    if isinstance(version, int) and version > VERSION:
        cause = f"has format version {version}, and this symcurve reads up to {VERSION}."
        raise InputError(f"{name} {cause} Upgrade symcurve.")
    if version not in range(1, VERSION + 1) or content.get("sha256") != checksum(content):
        cause = "is damaged, or has been edited: its checksum does not match."
        raise InputError(f"{name} {cause} {_REMEDY}")
    return content


def _market(name: str, content: Entry, formulas: Iterable[CustomFormula]) -> MarketData:
    config = replace(read_config(content["config"], formulas), source=name)
    market = empty_market(content["date"], config)
    series = {
        index: (to_days(list(rates)), np.array(list(rates.values()), dtype=float))
        for index, rates in content["fixings"].items()
    }
    market = replace(market, fixings=Fixings(series))
    if not content["quotes"]:
        return market
    today = int(market.quotes.valuation_days[0])
    return replace(market, quotes=_quotes(name, content["quotes"], config, today))


def _quotes(name: str, entries: list[Entry], config: Config, today: int) -> Quotes:
    """Text goes through the reader of quotes. Numbers are decimals, and are taken as they are."""
    keys = {key for entry in entries for key in entry}
    usual_numbers = {key: column.usual for key, column in COLUMNS.items()} | {PRICE_SLOPE: np.nan}
    columns = {
        key: np.array([entry.get(key, usual) for entry in entries], dtype=float)
        for key, usual in usual_numbers.items()
        if key in keys
    }
    titles = sorted(keys - {"quote", "model_quote", "weight", *columns})
    cells = [[_cell(entry, title) for entry in entries] for title in titles]
    table = Table(name, titles, cells, np.arange(len(entries)) + 1)
    reader = DealReader(Sheet(table, FIELDS, Reading()), config, None, columns)
    rates = _numbers(entries, "quote")
    weights = _numbers(entries, "weight")
    # Each quote is saved with the curve that it built, and stays on it whatever its collateral.
    return read_quotes(reader, today, rates, weights, warn=False, together=lambda one, other: False)


def _cell(entry: Entry, title: str) -> str:
    """A saved value as a file of quotes would have it. A frequency may be a count of months."""
    if title not in entry:
        return ""
    is_months = title.endswith("frequency") and isinstance(entry[title], int)
    return f"{entry[title]}M" if is_months else str(entry[title])


def _numbers(entries: list[Entry], key: str) -> Floats:
    return np.array([entry[key] for entry in entries], dtype=float)


def _schemes(curves: dict[str, Entry]) -> dict[str, str]:
    """A spot rate has none."""
    return {
        name: entry["interpolation"] for name, entry in curves.items() if "interpolation" in entry
    }


def _unknowns(curve_set: CurveSet, curves: dict[str, Entry]) -> Floats | None:
    """The saved values, or None if a curve now has another number of unknowns."""
    saved = [curves[name]["unknowns"] for name in curve_set.names]
    unknowns = np.zeros(curve_set.size)
    for number, values in enumerate(saved):
        is_its_own = curve_set.curve_of_unknown == number
        if len(values) != np.count_nonzero(is_its_own):
            return None
        unknowns[is_its_own] = values
    return unknowns

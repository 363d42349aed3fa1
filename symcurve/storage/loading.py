"""Reads saved curves."""

import json
import os
import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from symcurve.calibration.solved_curves import SolvedCurves, system_for
from symcurve.calibration.solving import solve_one
from symcurve.cells import text
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Reading, Table
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import to_days
from symcurve.deals.deals import USUAL_EXTRAS
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, InputWarning
from symcurve.readers import quotes
from symcurve.readers.config import read_config
from symcurve.readers.market import MarketData, empty_market
from symcurve.readers.rows import DealReader
from symcurve.storage.saving import EXTRAS, FORMAT, VERSION, checksum

_REMEDY = "Restore it from a copy, or calibrate and save again."


def looks_saved(path: str | os.PathLike[str]) -> bool:
    """Whether a file is meant as saved curves, and not as quotes."""
    return os.fspath(path).lower().endswith(".json") or (
        os.path.isfile(path) and os.access(path, os.R_OK) and _head(path).lstrip().startswith(b"{")
    )


def _head(path: str | os.PathLike[str]) -> bytes:
    with open(path, "rb") as file:
        return file.read(64)


def _content(name: str) -> dict[str, Any]:
    raw = text.read_bytes(name)
    try:
        content = json.loads(raw)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is damaged, or is not JSON: {error}. {_REMEDY}") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError(
            f"{name} is not a file of saved curves. Write one with `symcurve calibrate --out` or curves.save."
        )
    if isinstance(version := content.get("version"), int) and version > VERSION:
        raise InputError(
            f"{name} has format version {version}, and this symcurve reads up to {VERSION}. Upgrade symcurve."
        )
    if version != VERSION or content.get("sha256") != checksum(content):
        raise InputError(
            f"{name} is damaged, or has been edited: its checksum does not match. {_REMEDY}"
        )
    return content


def _market(name: str, content: dict[str, Any], formulas: Iterable[CustomFormula]) -> MarketData:
    """Text goes through the reader of quotes. Numbers are decimals, and are taken as they are."""
    config, entries = (
        replace(read_config(content["config"], formulas), source=name),
        content["quotes"],
    )
    market = empty_market(content["date"], config)
    series = {
        index: (to_days(list(rates)), np.array(list(rates.values()), dtype=float))
        for index, rates in content["fixings"].items()
    }
    market = replace(market, fixings=Fixings(series))
    if not entries:
        return market
    titles = sorted(
        {key for entry in entries for key in entry} - {"quote", "model_quote", "weight", *EXTRAS}
    )
    cells = [
        [f"{e[t]}M" if t.endswith("frequency") and t in e else str(e.get(t, "")) for e in entries]
        for t in titles
    ]
    extras = np.tile(USUAL_EXTRAS, (len(entries), 1))
    for key, column in EXTRAS.items():
        extras[:, column] = [entry.get(key, USUAL_EXTRAS[column]) for entry in entries]
    rows = DealReader(
        Sheet(Table(name, titles, cells, np.arange(len(entries)) + 1), quotes.FIELDS, Reading()),
        config,
        None,
        extras,
    )
    levels, weights = (
        np.array([entry[key] for entry in entries], dtype=float) for key in ("quote", "weight")
    )
    return replace(
        market,
        quotes=quotes.read_quotes(
            rows, int(market.quotes.valuation_days[0]), levels, weights, warn=False
        ),
    )


def read_saved_curves(name: str, formulas: Iterable[CustomFormula]) -> SolvedCurves:
    """The curves in a file. It holds no code, so it needs the user's `formulas` that it names."""
    content = _content(name)
    try:
        market, saved = _market(name, content, formulas), content["curves"]
        system = system_for(
            market,
            {
                key: curve["interpolation"]
                for key, curve in saved.items()
                if "interpolation" in curve
            },
        )
        curve_set, expected = (
            system.curve_set,
            np.array([entry["model_quote"] for entry in content["quotes"]], dtype=float),
        )
        x = np.zeros(curve_set.size)
        counts = np.bincount(curve_set.curve_of_unknown, minlength=len(curve_set.names)).tolist()
        if fits := counts == [len(saved[key]["unknowns"]) for key in curve_set.names]:
            x[curve_set.curve_of_unknown.argsort(kind="stable")] = [
                value for key in curve_set.names for value in saved[key]["unknowns"]
            ]
    except InputError as error:
        raise InputError(
            str(error) if str(error).startswith(name) else f"{name}: {error}"
        ) from None
    except (KeyError, TypeError, ValueError, AttributeError, IndexError):
        raise InputError(
            f"{name} is damaged: a part of it is missing or of the wrong kind. {_REMEDY}"
        ) from None
    values = system.tape.run(np.append(x, market.levels))
    if fits and np.allclose(values[system.model_quotes], expected, rtol=1e-12, atol=1e-11):
        return SolvedCurves(
            market, system, solve_one(system, market.levels, x)._replace(values=values)
        )
    message = f"{name}: its curves no longer reprice its quotes, as happens when a holiday is added. They are solved again."
    warnings.warn(message, InputWarning, 3)
    return SolvedCurves(market, system, solve_one(system, market.levels))

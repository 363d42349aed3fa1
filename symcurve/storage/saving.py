"""The saved form of curves. docs/saved-curves.md describes it."""

import hashlib
import json
import math
from typing import Any

from symcurve.arrays import Floats
from symcurve.bonds.columns import PRICE_SLOPE
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import as_dates, iso
from symcurve.dates.tenors import Tenor
from symcurve.instruments.registry import COLUMNS
from symcurve.legs.booking import FIRST_REGULAR
from symcurve.readers.leg_terms import frequency_text
from symcurve.readers.market import MarketData

FORMAT = "symcurve-curves"
VERSION = 2


def document(
    market: MarketData, curve_set: CurveSet, unknowns: Floats, model_quotes: Floats
) -> str:
    """The text of the file."""
    today = curve_set.valuation_days[0]
    content = {
        "format": FORMAT,
        "version": VERSION,
        "date": iso(today),
        "curves": _curves(curve_set, unknowns),
        "quotes": _quotes(market, model_quotes),
        "config": market.config.tables,
        "fixings": _fixings_up_to(market.fixings, today),
    }
    content["sha256"] = checksum(content)
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def checksum(content: dict[str, Any]) -> str:
    """Of all but the checksum itself. The order of keys and the spacing do not count."""
    checked = {key: value for key, value in content.items() if key != "sha256"}
    text = json.dumps(checked, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def _curves(curve_set: CurveSet, unknowns: Floats) -> dict[str, Any]:
    """An entry for each curve and each spot rate."""
    entries: dict[str, Any] = {}
    for number, name in enumerate(curve_set.names):
        entries[name] = {"unknowns": unknowns[curve_set.curve_of_unknown == number].tolist()}
    for name, definition in curve_set.curves.items():
        entries[name]["interpolation"] = str(definition.scheme)
        entries[name]["pillars"] = as_dates(definition.days).astype(str).tolist()
    return entries


def _quotes(market: MarketData, model_quotes: Floats) -> list[dict[str, Any]]:
    """An entry for each quote. What is empty, or has its usual value, is left out."""
    quotes = market.quotes
    deals = quotes.deals
    shown = market.columns()
    entries = []
    for row, pillar in enumerate(quotes.pillar.texts()):
        entry = {title: column[row] for title, column in shown.items()}
        entry["model_quote"] = model_quotes[row]
        entry["weight"] = quotes.weight[row]
        entry["pillar"] = pillar
        for term, value in deals.terms[deals.group[row]].written:
            entry[term] = _saved_frequency(value) if isinstance(value, Tenor) else value
        for name, column in COLUMNS.items():
            value = deals.columns[name][row] if name in deals.columns else column.usual
            if not math.isnan(value) and value != column.usual:
                entry[name] = value
        if PRICE_SLOPE in deals.columns and not math.isnan(deals.columns[PRICE_SLOPE][row]):
            entry[PRICE_SLOPE] = deals.columns[PRICE_SLOPE][row]
        if FIRST_REGULAR in deals.columns and deals.columns[FIRST_REGULAR][row]:
            entry[FIRST_REGULAR] = iso(deals.columns[FIRST_REGULAR][row])
        entries.append({key: value for key, value in entry.items() if value != ""})
    return entries


def _saved_frequency(frequency: Tenor) -> int | str:
    """A count of months, or else text such as 28D."""
    return frequency.months or frequency_text(frequency)


def _fixings_up_to(fixings: Fixings, today: int) -> dict[str, dict[str, float]]:
    saved = {}
    for name, (days, rates) in fixings.series.items():
        is_known = days <= today
        if is_known.any():
            dates = as_dates(days[is_known]).astype(str).tolist()
            saved[name] = dict(zip(dates, rates[is_known].tolist(), strict=True))
    return saved

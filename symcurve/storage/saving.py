"""The saved form of curves. docs/saved-curves.md describes it."""

import hashlib
import json
import math
from typing import Any

from symcurve.arrays import Floats
from symcurve.curves.curve_set import CurveSet
from symcurve.dates.days import as_dates, iso
from symcurve.dates.when import spell
from symcurve.deals import deals as columns
from symcurve.readers.market import MarketData

FORMAT, VERSION = "symcurve-curves", 1
EXTRAS = {
    "spread": columns.SPREAD,
    "gearing": columns.GEARING,
    "fx_rate": columns.FX_RATE,
    "convexity": columns.CONVEXITY,
}


def checksum(content: dict[str, Any]) -> str:
    text = json.dumps(
        {key: value for key, value in content.items() if key != "sha256"},
        sort_keys=True,
        separators=(",", ":"),
    )
    return hashlib.sha256(text.encode()).hexdigest()


def _quote_rows(market: MarketData, model_quotes: Floats) -> list[dict[str, Any]]:
    quotes, rows = market.quotes, []
    for row, values in enumerate(zip(*(shown := market.columns()).values(), strict=True)):
        entry = dict(zip(shown, values, strict=True)) | {
            "model_quote": model_quotes[row],
            "weight": quotes.weight[row],
        }
        entry |= {
            "pillar": spell(quotes.pillar[row]),
            **dict(quotes.deals.terms[quotes.deals.group[row]].given),
        }
        for name, column in EXTRAS.items():
            if (
                not math.isnan(value := quotes.deals.extras[row, column])
                and value != columns.USUAL_EXTRAS[column]
            ):
                entry[name] = value
        rows.append({key: value for key, value in entry.items() if value != ""})
    return rows


def solved(curve_set: CurveSet, x: Floats) -> dict[str, Any]:
    found: dict[str, Any] = {
        name: {"unknowns": x[curve_set.curve_of_unknown == k].tolist()}
        for k, name in enumerate(curve_set.names)
    }
    for name, definition in curve_set.curves.items():
        found[name] |= {
            "interpolation": str(definition.scheme),
            "pillars": as_dates(definition.days).astype(str).tolist(),
        }
    return found


def document(market: MarketData, curve_set: CurveSet, x: Floats, model_quotes: Floats) -> str:
    today, fixings = curve_set.valuation_days[0], {}
    for name, (days, rates) in market.fixings.series.items():
        if (past := days <= today).any():
            fixings[name] = dict(
                zip(as_dates(days[past]).astype(str).tolist(), rates[past].tolist(), strict=True)
            )
    content = {
        "format": FORMAT,
        "version": VERSION,
        "date": iso(today),
        "curves": solved(curve_set, x),
    }
    content |= {
        "quotes": _quote_rows(market, model_quotes),
        "config": market.config.tables,
        "fixings": fixings,
    }
    return json.dumps(content | {"sha256": checksum(content)}, indent=1, allow_nan=False) + "\n"

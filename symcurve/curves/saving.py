"""The saved form of curves. docs/saved-curves.md describes it."""

import hashlib
import json
import math
from typing import Any

from symcurve.arrays import Floats
from symcurve.dates.days import as_dates, iso
from symcurve.dates.when import spell
from symcurve.inputs.market import Market
from symcurve.instruments import deals as columns
from symcurve.model.layout import Model

FORMAT, VERSION = "symcurve-curves", 1
EXTRAS = {
    "spread": columns.SPREAD,
    "gearing": columns.GEARING,
    "fx_rate": columns.FX_RATE,
    "convexity": columns.CONVEXITY,
}


def checksum(content: dict[str, Any]) -> str:
    text = json.dumps(
        {key: value for key, value in content.items() if key != "sha256"}, sort_keys=True, separators=(",", ":")
    )
    return hashlib.sha256(text.encode()).hexdigest()


def _quote_rows(market: Market, model_quotes: Floats) -> list[dict[str, Any]]:
    quotes, rows = market._quotes, []
    for row, values in enumerate(zip(*(shown := market._columns()).values(), strict=True)):
        entry = dict(zip(shown, values, strict=True)) | {"model_quote": model_quotes[row], "weight": quotes.weight[row]}
        entry |= {"pillar": spell(quotes.pillar[row]), **dict(quotes.deals.terms[quotes.deals.group[row]].given)}
        for name, column in EXTRAS.items():
            if not math.isnan(value := quotes.deals.extras[row, column]) and value != columns.USUAL_EXTRAS[column]:
                entry[name] = value
        rows.append({key: value for key, value in entry.items() if value != ""})
    return rows


def solved(model: Model, x: Floats) -> dict[str, Any]:
    found: dict[str, Any] = {name: {"unknowns": x[model.owner == k].tolist()} for k, name in enumerate(model.names)}
    for name, layout in model.curves.items():
        found[name] |= {"interpolation": str(layout.scheme), "pillars": as_dates(layout.days).astype(str).tolist()}
    return found


def document(market: Market, model: Model, x: Floats, model_quotes: Floats) -> str:
    today, fixings = model.days[0], {}
    for name, (days, rates) in market._fixings.series.items():
        if (past := days <= today).any():
            fixings[name] = dict(zip(as_dates(days[past]).astype(str).tolist(), rates[past].tolist(), strict=True))
    content = {"format": FORMAT, "version": VERSION, "date": iso(today), "curves": solved(model, x)}
    content |= {"quotes": _quote_rows(market, model_quotes), "config": market._config.tables, "fixings": fixings}
    return json.dumps(content | {"sha256": checksum(content)}, indent=1, allow_nan=False) + "\n"

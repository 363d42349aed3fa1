"""Short ways to write markets and books. All figures here are made up."""

import csv
import io
from pathlib import Path

import numpy as np
import pandas as pd
import peer
import QuantLib as ql

import symcurve as sc

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
DATE = "2026-01-13"
OIS = {
    "1M": 2.0,
    "3M": 2.04,
    "6M": 2.1,
    "1Y": 2.17,
    "2Y": 2.33,
    "3Y": 2.42,
    "5Y": 2.61,
    "7Y": 2.72,
    "10Y": 2.9,
}
IRS = {"1Y": 2.4, "2Y": 2.55, "3Y": 2.68, "5Y": 2.85, "7Y": 2.99, "10Y": 3.12}
CUBICS = ("cubic", "akima", "akima-continuous", "harmonic", "harmonic-filtered", "bessel")
ENTITIES = ("discount", "log-discount", "zero")
ENTITIES += ("forward", "log-forward", "forward-value", "log-forward-value")
SCHEMES = [f"{method}/{entity}" for method in ("linear", *CUBICS) for entity in ENTITIES]
SCHEMES += [
    "constant/forward",
    "monotone-convex",
    "nelson-siegel",
    "nelson-siegel/forward",
    "svensson",
]
ESTR_OPTIONS = {"date": DATE, "convention": "EUR-ESTR-OIS"}
TODAY = np.datetime64(DATE)
QUOTES, TRADES, FIXINGS, SHIFTS = (
    EXAMPLES / "eur-2012" / f"{name}.csv" for name in ("quotes", "trades", "fixings", "scenarios")
)


def quotes(convention, levels, **more):
    """Rows from {end: quote}, or from {(start, end): quote}."""
    spans = [key if isinstance(key, tuple) else ("", key) for key in levels]
    return [
        {"convention": convention, "start": start, "end": end, "quote": quote, **more}
        for (start, end), quote in zip(spans, levels.values(), strict=True)
    ]


def market(*groups, date=DATE, **options):
    return sc.read_market(
        pd.DataFrame([row for group in groups for row in group]), date=date, **options
    )


def curves_of(*groups, interpolation=None, **options):
    return sc.calibrate(market(*groups, **options), interpolation)


def estr(levels=OIS, **more):
    return quotes("EUR-ESTR-OIS", levels, **more)


def euribor(tenor="6M", shift=0.0):
    swaps = {end: rate + shift for end, rate in IRS.items()}
    return quotes(f"EUR-EURIBOR{tenor}-DEPO", {tenor: 2.3 + shift}) + quotes(
        f"EUR-EURIBOR{tenor}-IRS", swaps
    )


def trade(convention="EUR-ESTR-OIS", start="", end="5Y", **terms):
    return {
        "convention": convention,
        "start": start,
        "end": end,
        "notional": 1e6,
        "rate": 2.5,
        "side": "receive",
    } | terms


def book(*trades, **options):
    return sc.read_trades(pd.DataFrame(trades), **options)


def fixings(index, rates):
    return pd.DataFrame({"index": index, "date": list(rates), "rate": list(rates.values())})


def daily_fixings(index, first, last, level=2.0):
    """A different rate on every weekday."""
    days = pd.bdate_range(first, last).strftime("%Y-%m-%d")
    return fixings(index, dict(zip(days, level + 0.3 * np.sin(np.arange(len(days))), strict=True)))


def file_rows(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def peer_rows(*groups, date=DATE):
    return [
        {"date": date, "curve": row["convention"].rpartition("-")[0], **row}
        for group in groups
        for row in group
    ]


def iso(dates):
    return np.asarray(dates, dtype="datetime64[D]").astype(str).tolist()


def floating_coupons(trades, curves):
    return trades.cashflows(curves).query("leg == 2 and kind == 'coupon'")


def periods(span, step):
    return peer.schedule(*map(peer.day, span), ql.Period(step), peer.TARGET)


def curve_config(name="EUR-ESTR", **keys):
    return {"curves": {name: keys}}


def frame(text):
    return pd.read_csv(io.StringIO(text))


def as_read(market):
    """{label: quote in the market's unit}."""
    frame = market.to_frame()
    labels = (frame.convention + " " + frame.start + " " + frame.end).str.split().str.join(" ")
    return dict(zip(labels, frame.as_quoted, strict=True))

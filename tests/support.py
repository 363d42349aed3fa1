"""Short ways to write markets and books. All figures here are made up."""

import csv
from pathlib import Path

import numpy as np
import pandas as pd
import peer
import pytest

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
ENTITIES = ("discount", "log-discount", "zero", "forward", "log-forward", "forward-value")
SCHEMES = [f"{method}/{entity}" for method in ("linear", *CUBICS) for entity in ENTITIES]
SCHEMES += [
    "constant/forward",
    "monotone-convex",
    "nelson-siegel",
    "nelson-siegel/forward",
    "svensson",
]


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


def assert_risk_matches_solving_again(trades, curves, currency=None, step=0.01, tolerance=2e-5):
    """Along one seeded direction, by central differences of `step` basis points."""
    direction, levels = (
        np.random.default_rng(1).normal(size=len(curves.market)),
        curves.market.quotes,
    )
    pips = np.where(curves.market.to_frame().convention.str.startswith("USDJPY"), 0.01, 1e-4)
    up, down = (curves.recalibrate(levels + sign * step * pips * direction) for sign in (1, -1))
    delta = trades.delta(curves, currency=currency).to_numpy()
    bumped = (trades.pv(up, currency=currency).sum() - trades.pv(down, currency=currency).sum()) / (
        2 * step
    )
    assert abs(delta @ direction - bumped) < tolerance * abs(delta).max()
    by_trade = trades.delta(curves, by_trade=True, currency=currency).sum().to_numpy()
    assert abs(by_trade - delta).max() < tolerance * abs(delta).max()
    change = (
        trades.delta(up, currency=currency) - trades.delta(down, currency=currency)
    ).to_numpy() / (2 * step)
    gamma = trades.gamma(curves, currency=currency).to_numpy()
    assert abs(gamma @ direction - change).max() < 50 * tolerance * abs(change).max()


def assert_same_curves(ours, theirs, tolerance=1e-10):
    for name, curve in theirs.curves.items():
        assert iso(ours[name].pillars) == [day.ISO() for day in curve.dates()[1:]]
        days = [
            curve.referenceDate() + n
            for n in range(0, curve.dates()[-1] - curve.referenceDate() + 700, 23)
        ]
        assert ours[name].discount([day.ISO() for day in days]) == pytest.approx(
            list(map(curve.discount, days)), abs=tolerance
        )


MTM = "EUR-ESTR-USD-SOFR-XCCYMTM"
SOFR = quotes("USD-SOFR-OIS", {end: 6 - rate for end, rate in OIS.items()})
SPOT = quotes("EURUSD-SPOT", {"": 1.1}, curve="")
BASIS = quotes("EURUSD-FXSWAP", {"3M": 57}, curve="EUR:USD") + quotes(
    MTM, {"1Y": -10, "2Y": -14, "5Y": -20, "10Y": -25}, curve="EUR:USD"
)
STERLING = (
    quotes("GBP-SONIA-OIS", {"1Y": 3.8, "10Y": 4.1})
    + quotes("GBPUSD-SPOT", {"": 1.3})
    + quotes("GBP-SONIA-USD-SOFR-XCCY", {"1Y": -5, "10Y": -9})
)
YEN = (
    quotes("JPY-TONA-OIS", {"1Y": 0.8, "10Y": 1.6})
    + quotes("USDJPY-SPOT", {"": 150})
    + quotes("USDJPY-FXSWAP", {"ON": -1.4, "TN": -1.4, "SN": -1.4, "6M": -255})
)
YEN += quotes("JPY-TONA-USD-SOFR-XCCYMTM", {"10Y": -45})
DATES = np.datetime64(DATE) + np.arange(0, 3600, 97)
RECENT_FIXINGS = [
    daily_fixings("EUR-ESTR", "2025-09-01", "2026-01-12"),
    daily_fixings("USD-SOFR", "2025-09-01", "2026-01-12", 4.0),
]
RECENT_FIXINGS += [
    daily_fixings("EUR-EURIBOR3M", "2025-09-01", "2026-01-12"),
    fixings("USDEUR", {"2025-11-18": 1 / 1.07}),
]
SHORT_SOFR = quotes("USD-SOFR-OIS", {"1Y": 4.0, "3Y": 3.9})
EURO_FIXINGS = pd.concat(
    [daily_fixings(name, "2024-01-02", "2026-01-12") for name in ("EUR-ESTR", "EUR-EURIBOR6M")]
)
EURO_FIXINGS = EURO_FIXINGS[[peer.TARGET.isBusinessDay(peer.day(day)) for day in EURO_FIXINGS.date]]
SPANS = [("2026-03-02", "2030-03-02"), ("2025-02-20", "2029-02-20")]
ESTR_OPTIONS = {"date": DATE, "convention": "EUR-ESTR-OIS"}
TODAY = np.datetime64(DATE)
QUOTES, TRADES, FIXINGS, SHIFTS = (
    EXAMPLES / "eur-2012" / f"{name}.csv" for name in ("quotes", "trades", "fixings", "scenarios")
)


def usd_eur(date, **options):
    basis = quotes("EURUSD-SPOT", {"": 1.1}) + quotes(
        "EUR-ESTR-USD-SOFR-XCCYMTM", {"1Y": -10, "3Y": -12}
    )
    return curves_of(SHORT_SOFR, estr(), basis, date=date, **options)


def floating_coupons(trades, curves):
    return trades.cashflows(curves).query("leg == 2 and kind == 'coupon'")


def periods(span, step):
    return peer.schedule(*map(peer.day, span), ql.Period(step), peer.TARGET)


def assert_is_the_usual(market):
    assert list(market.to_frame().end) == ["1W", "18M", "5Y"]
    assert list(market.quotes) == pytest.approx([0.0431, 0.042, -0.00125], abs=1e-17)


def curve_config(name="EUR-ESTR", **keys):
    return {"curves": {name: keys}}


def frame(text):
    return pd.read_csv(io.StringIO(text))

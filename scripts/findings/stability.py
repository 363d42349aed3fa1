"""Section 6.6 of Fries and Plum: how the error depends on the way in which the hedge is run."""

from typing import Any

import numpy as np
import pandas as pd

import symcurve as sc
from findings import variants
from findings.markdown import print_table
from findings.setting import Setting

HEDGES = (
    ("rebalance", "linear/log-discount"),
    ("rebalance", "cubic/log-discount"),
    ("age", "cubic/log-discount"),
)
FREQUENCIES = (2, 3, 5, 20)
THRESHOLDS = (1e-6, 1e-5, 1e-4)
BUMPS = (1e-2, 1e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12, 1e-14)
BUMPED_SCHEMES = ("linear/log-discount", "cubic/log-discount", "harmonic/log-discount")
BUMPED_DAYS = 5


def grid(setting: Setting) -> None:
    """Fewer and more quotes on the swap's curve."""
    rows = {
        "As quoted": _mean_errors(setting),
        "Few quotes": _mean_errors(variants.with_few_quotes(setting)),
        "Many quotes": _mean_errors(variants.with_many_quotes(setting)),
    }
    print_table("L1 by the number of quotes", "Quotes", pd.DataFrame(rows).T)


def no_ois(setting: Setting) -> None:
    """The risk on the discount curve is left open."""
    rows = {"No OIS is bought": _mean_errors(setting, instruments=[setting.curve])}
    print_table("L1 with hedges on the swap's curve alone", "Hedges", pd.DataFrame(rows).T)


def frequency(setting: Setting) -> None:
    """The hedge is adjusted less often than daily."""
    rows = {f"Every {days} days": _mean_errors(setting, frequency=days) for days in FREQUENCIES}
    print_table("L1 by the days between adjustments", "Adjusted", pd.DataFrame(rows).T)


def _mean_errors(setting: Setting, **terms: Any) -> dict[str, float]:
    """The mean L1 of the windows, for each of the `HEDGES`."""
    return {
        f"{strategy}, {scheme}": setting.window_errors(scheme, strategy=strategy, **terms).mean()
        for strategy, scheme in HEDGES
    }


def threshold(setting: Setting) -> None:
    """Small weights are not bought, in the first window of the ageing hedge."""
    dates = setting.dates[: setting.days]
    buys_all = setting.run("cubic/log-discount", dates, strategy="age", threshold=0)
    rows = {}
    for least in THRESHOLDS:
        run = setting.run("cubic/log-discount", dates, strategy="age", threshold=least)
        share_bought = np.count_nonzero(run.weights) / np.count_nonzero(buys_all.weights)
        rows[f"{least:.0e}"] = {
            "Purchases left": f"{share_bought:.0%}",
            "Largest change of the error": abs(run.error - buys_all.error).max(),
        }
    print_table("The least weight that is bought", "Threshold", pd.DataFrame(rows).T, ".0e")


def bump(setting: Setting) -> None:
    """How far the paper's bumped weights are from exact ones, on a few evenly spaced days."""
    places = np.linspace(0, len(setting.dates) - 1, BUMPED_DAYS).astype(int)
    columns = {}
    for scheme in BUMPED_SCHEMES:
        gaps = [_weight_gaps(setting, scheme, date) for date in setting.dates[places]]
        columns[scheme] = np.max(gaps, axis=0)
    table = pd.DataFrame(columns, [f"{size:.0e}" for size in BUMPS])
    print_table("The largest error of a bumped weight", "Bump", table, ".0e")


def _weight_gaps(setting: Setting, scheme: str, date: pd.Timestamp) -> list[float]:
    """The largest gap for each of the `BUMPS`, over the swaps of the trade's convention.

    A weight is the trade's change in value over the hedge's, when that hedge's quote is bumped.
    """
    market = setting.history.market(date)
    curves = sc.calibrate(market, {setting.curve: scheme})
    quotes = market.to_frame()
    hedges = quotes[quotes.convention == setting.convention]
    book = _payers_at_par(curves, setting.convention, [setting.end, *hedges.end])
    values = book.pv(curves).to_numpy()
    deltas = book.delta(curves, by_trade=True).to_numpy()

    gaps = np.zeros((len(BUMPS), len(hedges)))
    for column, quote in enumerate(hedges.index):
        hedge = column + 1  # its row in the book
        exact = deltas[0, quote] / deltas[hedge, quote]
        for row, size in enumerate(BUMPS):
            bumped = market.quotes.copy()
            bumped[quote] += size
            changes = book.pv(curves.recalibrate(bumped)).to_numpy() - values
            weight = changes[0] / changes[hedge] if changes[hedge] else 0.0  # a bump may be lost
            gaps[row, column] = abs(weight - exact)
    return gaps.max(axis=1).tolist()


def _payers_at_par(curves: sc.Curves, convention: str, ends: list[str]) -> sc.Book:
    rates = 100 * curves.par_rate(convention, ends)
    terms = {"convention": convention, "end": ends, "rate": rates, "notional": 1e6, "side": "pay"}
    return sc.read_trades(pd.DataFrame(terms))

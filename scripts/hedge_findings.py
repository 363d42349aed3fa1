"""Runs the study of Fries and Plum on a history, and prints the figures of docs/hedge-study.md."""

import argparse
from pathlib import Path
from typing import Any

import pandas as pd

import symcurve as sc
from symcurve.output import figures, hedge_plots

PICTURES = Path(__file__).resolve().parent.parent / "docs/pictures"
PERIODS = ("2010-08-02", "2012-06-29"), ("2012-07-02", "2014-06-03")
BP = 1e4  # basis points in 1

# The swap that is hedged, as keyword arguments.
Swap = dict[str, Any]


def print_league(table: pd.DataFrame) -> None:
    """The result of `compare_schemes`, in Markdown."""
    print("| Scheme | Rebalance L1 | max | Age L1 | max | Roughness | Non-local | Bump | Gap |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    for scheme, rebalanced in table.loc["rebalance"].iterrows():
        aged = table.loc["age", scheme]
        errors = [rebalanced["l1"], rebalanced["max"], aged["l1"], aged["max"]]
        cells = [
            scheme,
            *(f"{BP * error:.2f}" for error in errors),
            f"{rebalanced.roughness_bp:.2f}",
            f"{rebalanced.nonlocal_share:.0%}",
            f"{rebalanced.bump_response:.1f}",
            f"{rebalanced.parallel_gap:.2%}",
        ]
        print(f"| {' | '.join(cells)} |")
    unhedged = BP * table.unhedged_l1.median()
    print(f"Unhedged L1 {unhedged:.0f} bp; failed days {table.failed_days.sum()}.")


def print_trading_less(history: sc.History, swap: Swap, scheme: str, strategy: str) -> None:
    """What it costs to hedge only once a week, or only above a threshold."""
    curve = swap["convention"].rpartition("-")[0]
    terms: dict[str, Any] = swap | {"strategy": strategy, "interpolation": {curve: scheme}}
    daily = sc.hedge_windows(history, frequency=1, **terms).l1.mean()
    weekly = sc.hedge_windows(history, frequency=5, **terms).l1.mean()
    every_trade = sc.simulate_hedge(history, days=500, threshold=0, **terms).error
    large_trades = sc.simulate_hedge(history, days=500, threshold=1e-6, **terms).error
    gap = abs(every_trade - large_trades).max()
    errors = f"L1 {BP * daily:.2f} daily, {BP * weekly:.2f} weekly"
    print(f"{scheme}, {strategy}: {errors}; threshold {gap:.0e}")


def print_periods(history: sc.History, swap: Swap) -> None:
    """Each strategy's error in the median scheme, for each of the `PERIODS`."""
    for first, last in PERIODS:
        days = len(history.quotes[first:last])
        errors = BP * sc.compare_schemes(history, first_day=first, days=days, **swap).l1
        medians = errors.groupby("strategy").median()
        print(f"{first} to {last}: median L1 {medians.round(2).to_dict()}")


def print_jumps(history: sc.History, swap: Swap) -> None:
    """The days on which the error moves most, when forwards are constant between knots."""
    run = sc.simulate_hedge(history, days=500, interpolation="constant/forward", **swap)
    moves = run.error.diff()
    largest = BP * moves[moves.abs().nlargest(8).index]
    print("constant/forward, largest daily moves:", largest.round(1).to_dict())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("history", help="a file of daily quotes")
    parser.add_argument("fixings", help="a file of fixings for those days")
    parser.add_argument("convention", help="of the swap to hedge, such as EUR-EURIBOR6M-IRS")
    parser.add_argument("name", help="the pictures are league-NAME.png and run-NAME.png")
    options = parser.parse_args()
    history = sc.read_history(options.history, fixings=options.fixings)
    swap: Swap = {"convention": options.convention, "end": "3Y7M"}

    table = sc.compare_schemes(history, days=250, windows=None, **swap)
    print_league(table)
    figures.save(hedge_plots.league_figure(table), PICTURES / f"league-{options.name}.png")
    run = sc.simulate_hedge(history, days=500, **swap)
    figure = hedge_plots.run_figure(run.error, run.unhedged_error, run.weights)
    figures.save(figure, PICTURES / f"run-{options.name}.png")

    for scheme in ("log-linear", "natural-cubic"):
        for strategy in ("rebalance", "age"):
            print_trading_less(history, swap, scheme, strategy)
    if "EURIBOR" in options.convention:
        print_periods(history, swap)
        print_jumps(history, swap)


if __name__ == "__main__":
    main()

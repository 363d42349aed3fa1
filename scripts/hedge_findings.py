"""Runs the study of Fries and Plum on a history, and prints the figures of docs/hedge-study.md."""

import argparse
from pathlib import Path
from typing import Any

import pandas as pd

import symcurve as sc
from symcurve.output import plots

PERIODS = ("2010-08-02", "2012-06-29"), ("2012-07-02", "2014-06-03")


def league(table: pd.DataFrame) -> None:
    print(
        "| Scheme | Rebalance L1 | max | Age L1 | max | Roughness | Non-local | Bump | Gap |\n|---|"
        + "--:|" * 8
    )
    for scheme, row in table.loc["rebalance"].iterrows():
        errors = [
            f"{1e4 * each[key]:.2f}"
            for each in (row, table.loc["age", scheme])
            for key in ("l1", "max")
        ]
        others = f"{row.roughness_bp:.2f} | {row.nonlocal_share:.0%} | {row.bump_response:.1f} | {row.parallel_gap:.2%}"
        print(f"| {scheme} | {' | '.join(errors)} | {others} |")
    print(
        f"Unhedged L1 {1e4 * table.unhedged_l1.median():.0f} bp; failed days {table.failed_days.sum()}."
    )


def findings(history: sc.History, terms: dict[str, Any]) -> None:
    """What the six findings need besides the league table."""
    term = "EURIBOR" in terms["convention"]
    curve = terms["convention"].rpartition("-")[0]
    for scheme in ("log-linear", "natural-cubic"):
        for strategy in ("rebalance", "age"):
            same: dict[str, Any] = terms | {"strategy": strategy, "interpolation": {curve: scheme}}
            daily, weekly = (
                sc.hedge_windows(history, frequency=every, **same).l1.mean() for every in (1, 5)
            )
            every, some = (
                sc.simulate_hedge(history, days=500, threshold=least, **same).error
                for least in (0, 1e-6)
            )
            print(
                f"{scheme}, {strategy}: L1 {1e4 * daily:.2f} daily, "
                f"{1e4 * weekly:.2f} weekly; threshold {abs(every - some).max():.0e}"
            )
    for first, last in PERIODS if term else ():
        days = len(history.quotes[first:last])
        errors = 1e4 * sc.compare_schemes(history, first_day=first, days=days, **terms).l1
        print(
            f"{first} to {last}: median L1 {errors.groupby('strategy').median().round(2).to_dict()}"
        )
    if term:
        moves = sc.simulate_hedge(
            history, days=500, interpolation="constant/forward", **terms
        ).error.diff()
        print(
            "constant/forward, largest daily moves:",
            (1e4 * moves[moves.abs().nlargest(8).index]).round(1).to_dict(),
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("history", "fixings", "convention", "name"):
        parser.add_argument(name)
    options = parser.parse_args()
    history, terms = (
        sc.read_history(options.history, fixings=options.fixings),
        {"convention": options.convention, "end": "3Y7M"},
    )
    folder, table = (
        Path(__file__).resolve().parent.parent / "docs/pictures",
        sc.compare_schemes(history, days=250, windows=None, **terms),
    )
    league(table)
    plots.save(plots.league_figure(table), folder / f"league-{options.name}.png")
    plots.save(
        plots.run_figure(sc.simulate_hedge(history, days=500, **terms)),
        folder / f"run-{options.name}.png",
    )
    findings(history, terms)


if __name__ == "__main__":
    main()

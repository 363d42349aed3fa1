"""Runs the study of Fries and Plum, and prints the tables of docs/hedge-study.md.

With no arguments, it runs every experiment on a made-up history. Errors are in basis points.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import symcurve as sc
from findings import causes, league, simple, stability
from findings.setting import Setting

EXPERIMENTS = {
    "league": league.league,
    "periods": league.periods,
    "simple": simple.simple,
    "grid": stability.grid,
    "no-ois": stability.no_ois,
    "frequency": stability.frequency,
    "threshold": stability.threshold,
    "bump": stability.bump,
    "front": causes.front,
    "turns": causes.turns,
}
NEED_TERM_CURVE = ("simple", "no-ois", "front", "turns")
PAPER_DAYS = 250
MADE_UP_DAYS = 60  # shorter windows, for a quick run
MADE_UP_LENGTH = 4  # in windows, as the paper's history is


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("experiments", nargs="*", help=f"by default all: {', '.join(EXPERIMENTS)}")
    add("--history", type=Path, help="a file of daily quotes of deposits and swaps, by tenor")
    add("--fixings", type=Path, help="a file of fixings for those days")
    add("--convention", default="EUR-EURIBOR6M-IRS", help="of the swap to hedge")
    add("--days", type=int, help=f"in a window: {PAPER_DAYS}, or {MADE_UP_DAYS} if made up")
    add("--schemes", nargs="+", help="for league and periods; by default the paper's")
    add("--pictures", type=Path, help="a folder to draw in")
    add("--name", default="study", help="the pictures are league-NAME.png and so on")
    return parser


def read_setting(options: argparse.Namespace) -> Setting:
    if (options.history is None) != (options.fixings is None):
        raise sc.InputError("give --history and --fixings together, or neither.")
    if options.history:
        days = options.days or PAPER_DAYS
        quotes, fixings = options.history, options.fixings
    else:
        days = options.days or MADE_UP_DAYS
        quotes, fixings = sc.made_up_history(MADE_UP_LENGTH * days)
    history = sc.read_history(quotes, fixings=fixings)
    if len(history) < 2 * days:
        raise sc.InputError(
            f"two periods need {2 * days} days, and the history has {len(history)}. Lower --days."
        )
    return Setting(
        history=history,
        fixings=fixings,
        convention=options.convention,
        days=days,
        schemes=options.schemes,
        pictures=options.pictures,
        name=options.name,
    )


def run(options: argparse.Namespace) -> None:
    for name in options.experiments:
        if name not in EXPERIMENTS:
            raise sc.InputError(f"there is no experiment {name}. Try {', '.join(EXPERIMENTS)}.")
    setting = read_setting(options)
    print(f"{options.history or 'A made-up history'}, in windows of {setting.days} days")
    for name, dates in zip(("First", "Second"), setting.periods, strict=True):
        print(f"{name} period: {len(dates)} days, {dates[0]:%Y-%m-%d} to {dates[-1]:%Y-%m-%d}")
    for name in options.experiments or EXPERIMENTS:
        print(f"\n## {name}", flush=True)
        if name in NEED_TERM_CURVE and not setting.has_term_curve:
            print("\nIt is left out, since it needs a swap on a term index.")
        else:
            EXPERIMENTS[name](setting)


def main(arguments: Sequence[str] | None = None) -> None:
    try:
        run(make_parser().parse_args(arguments))
    except (sc.InputError, sc.CalibrationError) as error:
        sys.exit(f"Error: {error}")


if __name__ == "__main__":
    main()

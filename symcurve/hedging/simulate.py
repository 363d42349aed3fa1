"""Runs a delta hedge through history, once or from many start dates."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from symcurve.hedging import results
from symcurve.hedging.results import HedgeRun
from symcurve.hedging.study import Study, rule_of
from symcurve.parallel import Progress
from symcurve.readers.history import History
from symcurve.risk.book import Book


def simulate_hedge(
    history: History,
    *,
    convention: str | None = None,
    start: Any = None,
    end: Any = None,
    book: Book | None = None,
    currency: str | None = None,
    first_day: Any = None,
    days: int | None = None,
    instruments: Sequence[str] | None = None,
    strategy: str = "rebalance",
    interpolation: str | Mapping[str, str] | None = None,
    frequency: int = 1,
    threshold: float | None = None,
    client: Any = None,
    progress: Progress | None = None,
) -> HedgeRun:
    """Hedge a swap that pays the par rate of the first day, or a `book`, with each day's par instruments.

    `strategy` is "rebalance" or "age". The hedge is adjusted every `frequency` days, with the `instruments` named
    (by label, convention or curve), leaving out weights below `threshold`: by default 1e-6 for "age", and else none.
    """
    trade = {
        "convention": convention,
        "start": start,
        "end": end,
        "book": book,
        "currency": currency,
    }
    study = Study.of(history, **trade, first_day=first_day, days=days, instruments=instruments)
    return results.single_run(
        study,
        study.run(interpolation, [rule_of(strategy, frequency, threshold)], client, None, progress),
    )


def hedge_windows(
    history: History,
    *,
    days: int = 250,
    windows: int | None = None,
    strategy: str = "rebalance",
    interpolation: str | Mapping[str, str] | None = None,
    frequency: int = 1,
    threshold: float | None = None,
    client: Any = None,
    progress: Progress | None = None,
    **terms: Any,
) -> pd.DataFrame:
    """The same hedge, started afresh on each of `windows` days: by default as many as fit, up to 1,000.

    The other `terms` are those of `simulate_hedge`. Each window has a row with the measures of its error.
    """
    study = Study.of(history, days=days, windows=windows, **terms)
    outcome = study.run(
        interpolation, [rule_of(strategy, frequency, threshold)], client, None, progress
    )
    table = results.by_window(outcome.days, outcome.accounts[0])
    table.attrs["failed"] = results.failures(outcome.days)
    return table

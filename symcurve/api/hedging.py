"""Delta hedges run through a history: once, from many first days, or for many schemes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypedDict, Unpack

import numpy as np
import pandas as pd

from symcurve.api.arguments import Date
from symcurve.api.book import Book
from symcurve.api.history import History
from symcurve.calibration.solved_curves import Interpolation
from symcurve.errors import InputError
from symcurve.hedging import league, results
from symcurve.hedging.account import STRATEGIES
from symcurve.hedging.study import Study, rule_of
from symcurve.parallel import Progress

if TYPE_CHECKING:
    from distributed import Client


class HedgeTerms(TypedDict, total=False):
    """What is hedged, from when, and with what. `simulate_hedge` describes each of them."""

    convention: str | None
    start: Date | None
    end: Date | None
    book: Book | None
    currency: str | None
    first_day: Date | None
    instruments: Sequence[str] | None


@dataclass(frozen=True, eq=False, repr=False)
class HedgeRun:
    """One hedge through history. Everything is by day, and per unit of notional."""

    error: pd.Series
    unhedged_error: pd.Series
    weights: pd.DataFrame
    turnover: pd.Series
    failed: dict[str, str]

    @property
    def summary(self) -> pd.DataFrame:
        """The mean and the maximum of the error's size, and its standard deviation."""
        errors = np.array([self.error, self.unhedged_error])
        return pd.DataFrame(results.measures(errors), index=["hedged", "unhedged"])

    def __repr__(self) -> str:
        return f"<HedgeRun of {len(self.error)} days>\n{self.summary}"

    def _repr_html_(self) -> str:
        return self.summary.to_html()


def _study(
    history: History,
    *,
    days: int | None,
    windows: int | None,
    convention: str | None = None,
    start: Date | None = None,
    end: Date | None = None,
    book: Book | None = None,
    currency: str | None = None,
    first_day: Date | None = None,
    instruments: Sequence[str] | None = None,
) -> Study:
    """Check that there is a history and one thing to hedge, and unwrap them."""
    if not isinstance(history, History):
        raise InputError(
            f"a hedge runs on a history, and not on {type(history).__name__}. "
            "Make one with read_history."
        )
    hedges_swap = convention is not None and book is None
    hedges_book = convention is None and isinstance(book, Book)
    if not (hedges_swap or hedges_book):
        raise InputError("say what to hedge: either a convention and an end, or a book of trades.")
    return Study.of(
        history.inner,
        convention=convention,
        start=start,
        end=end,
        book=None if book is None else book.inner,
        currency=currency,
        first_day=first_day,
        days=days,
        windows=windows,
        instruments=instruments,
    )


def simulate_hedge(
    history: History,
    *,
    convention: str | None = None,
    start: Date | None = None,
    end: Date | None = None,
    book: Book | None = None,
    currency: str | None = None,
    first_day: Date | None = None,
    days: int | None = None,
    instruments: Sequence[str] | None = None,
    strategy: str = "rebalance",
    interpolation: Interpolation = None,
    frequency: int = 1,
    threshold: float | None = None,
    client: "Client | None" = None,
    progress: Progress | None = None,
) -> HedgeRun:
    """Hedge a swap or a book with each day's par instruments, and measure the error."""
    study = _study(
        history,
        days=days,
        windows=1,
        convention=convention,
        start=start,
        end=end,
        book=book,
        currency=currency,
        first_day=first_day,
        instruments=instruments,
    )
    rule = rule_of(strategy, frequency, threshold)
    outcome = study.run(interpolation, [rule], client, progress=progress)
    run = results.single_run(study, outcome)
    return HedgeRun(run.error, run.unhedged_error, run.weights, run.turnover, run.failed)


def hedge_windows(
    history: History,
    *,
    days: int = 250,
    windows: int | None = None,
    strategy: str = "rebalance",
    interpolation: Interpolation = None,
    frequency: int = 1,
    threshold: float | None = None,
    client: "Client | None" = None,
    progress: Progress | None = None,
    **terms: Unpack[HedgeTerms],
) -> pd.DataFrame:
    """The same hedge, started afresh on each of many days."""
    study = _study(history, days=days, windows=windows, **terms)
    rule = rule_of(strategy, frequency, threshold)
    outcome = study.run(interpolation, [rule], client, progress=progress)
    return results.many_runs(outcome)


def compare_schemes(
    history: History,
    *,
    schemes: Sequence[str] | None = None,
    strategies: Sequence[str] = STRATEGIES,
    days: int | None = None,
    windows: int | None = 1,
    frequency: int = 1,
    threshold: float | None = None,
    client: "Client | None" = None,
    progress: Progress | None = None,
    **terms: Unpack[HedgeTerms],
) -> pd.DataFrame:
    """Rank interpolation schemes by the error of the same hedge."""
    study = _study(history, days=days, windows=windows, **terms)
    return league.league_table(study, schemes, strategies, frequency, threshold, client, progress)

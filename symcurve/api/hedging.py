"""Delta hedges run through a history: once, from many first days, or for many schemes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypedDict, Unpack

import numpy as np
import pandas as pd

from symcurve.api.arguments import Date
from symcurve.api.book import Book
from symcurve.api.history import History
from symcurve.calibration.solved_curves import Interpolation
from symcurve.errors import InputError
from symcurve.hedging import league, tables
from symcurve.hedging.rule import STRATEGIES, rule_of
from symcurve.hedging.run import run_study
from symcurve.hedging.study import Study, make_study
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
    """One hedge through history, as `simulate_hedge` gives it.

    All amounts are per unit of the hedged notional, so 1e-4 is a basis point of it.

    Attributes
    ----------
    error : Series
        By day, the value of the trade less those of the hedges and the cash, discounted to the
        first day with the collateral account.
    unhedged_error : Series
        The same with no hedges.
    weights : DataFrame
        By day, the notional that is bought of each instrument. It is positive to pay the rate.
    turnover : Series
        By day, the notional that is bought and closed.
    failed : dict
        The error of each day that could not be solved and is left out, by its ISO date.
    ledger : DataFrame
        By day, after that day's trading, the values of the `trade`, the `hedges` held and the
        `cash`. They are discounted as `error` is, so trade - hedges - cash is the error. Multiply
        by `numeraire`, the worth of 1 left in the collateral account, for each day's own money.

    Examples
    --------
    >>> quotes, fixings = sc.made_up_history(60)
    >>> history = sc.read_history(quotes, fixings=fixings)
    >>> run = sc.simulate_hedge(history, convention="EUR-EURIBOR6M-IRS", end="3Y7M")
    >>> (1e4 * run.error).tail(2).round(2)
    date
    2020-03-24   -0.91
    2020-03-25   -1.28
    Name: error, dtype: float64
    >>> bought = run.weights.iloc[0]
    >>> bought[bought.abs() > 0.1].round(2)
    EUR-EURIBOR6M-IRS 3Y    0.41
    EUR-EURIBOR6M-IRS 4Y    0.59
    Name: 2020-01-02 00:00:00, dtype: float64

    This hedge is closed each day, so its gains and losses are in the cash:

    >>> (1e4 * run.ledger[["trade", "hedges", "cash"]]).tail(2).round(2)
                trade  hedges   cash
    date
    2020-03-24 -67.67     0.0 -66.76
    2020-03-25 -75.40     0.0 -74.12
    """

    error: pd.Series
    unhedged_error: pd.Series
    weights: pd.DataFrame
    turnover: pd.Series
    failed: dict[str, str]
    ledger: pd.DataFrame = field(default_factory=pd.DataFrame)

    @property
    def summary(self) -> pd.DataFrame:
        """The error's mean size `l1`, its largest size `max` and its standard deviation `std`.

        The rows are "hedged" and "unhedged", per unit of notional.

        Examples
        --------
        >>> quotes, fixings = sc.made_up_history(60)
        >>> history = sc.read_history(quotes, fixings=fixings)
        >>> run = sc.simulate_hedge(history, convention="EUR-EURIBOR6M-IRS", end="3Y7M")
        >>> (1e4 * run.summary).round(1)
                    l1   max   std
        hedged     2.5  10.4   3.2
        unhedged  41.6  69.6  14.6
        """
        errors = np.array([self.error, self.unhedged_error])
        return pd.DataFrame(tables.measures(errors), index=["hedged", "unhedged"])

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
    return make_study(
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
    client: Client | None = None,
    progress: Progress | None = None,
) -> HedgeRun:
    """Hedge a swap or a book with each day's par instruments, and measure the error.

    Each day the curves are calibrated, the trade and its hedges are valued, and the delta is
    hedged again. This is the test by which Fries and Plum judge an interpolation.

    Parameters
    ----------
    history
        The quotes and fixings, from `read_history`.
    convention
        The convention of a swap to hedge. It pays the first day's par rate on a notional of 1.
    start, end
        That swap's dates, or tenors such as "3Y7M". By default it starts at spot.
    book
        Trades to hedge in place of that swap. They are scaled to a notional of 1 in all.
    currency
        The currency of the values. A book in several currencies needs one.
    first_day
        The day on which the hedge starts. By default it is the history's first.
    days
        The length of the run, in days of the history. By default it goes on to the end.
    instruments
        The labels, conventions or curves of the quotes to hedge with; by default all. Deposits
        are never bought.
    strategy
        "rebalance" closes all hedges and buys new ones. "age" keeps them, and hedges what is left.
    interpolation
        A scheme for all curves, or {curve: scheme} for some, as for `calibrate`.
    frequency
        Adjust the hedge every so many days.
    threshold
        Buy no weight that is smaller, per unit of notional. By default it is 1e-6 for "age",
        and 0 for "rebalance".
    client
        A Dask client. Without one, all cores of this machine work.
    progress
        Called with the count of days that are done, and their total.

    Returns
    -------
    HedgeRun
        The error, the weights, the turnover and the ledger of each day.

    Raises
    ------
    InputError
        Unless there is either a `convention` or a `book`; or if the history is too short, or
        lacks an instrument or a fixing.
    CalibrationError
        If the first day cannot be solved.

    Warns
    -----
    InputWarning
        If a later day cannot be solved. It is left out.

    Examples
    --------
    >>> quotes, fixings = sc.made_up_history(60)
    >>> history = sc.read_history(quotes, fixings=fixings)
    >>> run = sc.simulate_hedge(history, convention="EUR-EURIBOR6M-IRS", end="3Y7M")
    >>> (1e4 * run.summary).round(1)  # in basis points of the notional
                l1   max   std
    hedged     2.5  10.4   3.2
    unhedged  41.6  69.6  14.6
    """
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
    outcome = run_study(study, interpolation, [rule], client=client, progress=progress)
    run = tables.single_run(study, outcome)
    return HedgeRun(**run._asdict())


def hedge_windows(
    history: History,
    *,
    days: int = 250,
    windows: int | None = None,
    strategy: str = "rebalance",
    interpolation: Interpolation = None,
    frequency: int = 1,
    threshold: float | None = None,
    client: Client | None = None,
    progress: Progress | None = None,
    **terms: Unpack[HedgeTerms],
) -> pd.DataFrame:
    """Run the same hedge many times, started afresh on each of a row of days.

    Each day's curves and values are worked out once, for all the windows.

    Parameters
    ----------
    history
        The quotes and fixings, from `read_history`.
    days
        The length of each window, in days of the history.
    windows
        The number of windows. By default there are as many as fit, up to 1,000.
    strategy, interpolation, frequency, threshold, client, progress
        As for `simulate_hedge`.
    **terms
        `convention`, `start`, `end`, `book`, `currency`, `first_day` and `instruments`, as for
        `simulate_hedge`.

    Returns
    -------
    DataFrame
        A row for each window, by its first day, per unit of notional: the `l1`, `max` and `std`
        of `HedgeRun.summary`, the same with the prefix `unhedged_`, and the mean daily
        `turnover`. Its `attrs["failed"]` has the error of each day that is left out.

    Raises
    ------
    InputError, CalibrationError
        As for `simulate_hedge`.

    Warns
    -----
    InputWarning
        If a day after the first cannot be solved. There is then one window fewer.

    Examples
    --------
    >>> quotes, fixings = sc.made_up_history(60)
    >>> history = sc.read_history(quotes, fixings=fixings)
    >>> swap = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}
    >>> table = sc.hedge_windows(history, days=40, windows=3, **swap)
    >>> (1e4 * table[["l1", "unhedged_l1"]]).round(1)
                 l1  unhedged_l1
    first_day
    2020-01-02  3.2         40.4
    2020-01-03  2.6         32.6
    2020-01-06  3.6         34.7
    """
    study = _study(history, days=days, windows=windows, **terms)
    rule = rule_of(strategy, frequency, threshold)
    outcome = run_study(study, interpolation, [rule], client=client, progress=progress)
    return tables.many_runs(outcome)


def compare_schemes(
    history: History,
    *,
    schemes: Sequence[str] | None = None,
    strategies: Sequence[str] = STRATEGIES,
    days: int | None = None,
    windows: int | None = 1,
    frequency: int = 1,
    threshold: float | None = None,
    client: Client | None = None,
    progress: Progress | None = None,
    **terms: Unpack[HedgeTerms],
) -> pd.DataFrame:
    """Rank interpolation schemes by the error of the same hedge.

    A scheme shapes the curves of term indices, or all curves if there is no such index.

    Parameters
    ----------
    history
        The quotes and fixings, from `read_history`.
    schemes
        Their names, as for `calibrate`. By default they are those of Fries and Plum's study.
    strategies
        "rebalance", "age" or both.
    days
        The length of each window, in days of the history. By default it is as long as fits.
    windows
        The number of windows, or None for as many as fit, up to 1,000.
    frequency, threshold, client
        As for `simulate_hedge`.
    progress
        Called with the count of schemes that are done, and their total.
    **terms
        `convention`, `start`, `end`, `book`, `currency`, `first_day` and `instruments`, as for
        `simulate_hedge`.

    Returns
    -------
    DataFrame
        A row for each strategy and scheme, with the least `l1` first. `l1`, `max`, `std`,
        `unhedged_l1` and `turnover` are means over the rows of `hedge_windows`. Beside them
        stand `failed_days` and the paper's other criteria: `roughness_bp`, `nonlocal_share`,
        `bump_response` and `parallel_gap`. Its `attrs["failed"]` has the error of each scheme
        that is left out.

    Raises
    ------
    InputError, CalibrationError
        As for `simulate_hedge`, if no scheme can be run. InputError also if one is unknown.

    Warns
    -----
    InputWarning
        If some of the schemes cannot be run. They are left out.

    Examples
    --------
    >>> quotes, fixings = sc.made_up_history(60)
    >>> history = sc.read_history(quotes, fixings=fixings)
    >>> swap = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}
    >>> table = sc.compare_schemes(history, schemes=["log-linear", "natural-cubic"], **swap)
    >>> (1e4 * table[["l1", "max"]]).round(1)
                                    l1   max
    strategy  scheme
    rebalance linear/log-discount  2.5  10.4
              cubic/log-discount   3.3   9.7
    age       linear/log-discount  2.3  10.0
              cubic/log-discount   3.2   9.5
    """
    study = _study(history, days=days, windows=windows, **terms)
    return league.league_table(
        study,
        schemes=schemes,
        strategies=strategies,
        frequency=frequency,
        threshold=threshold,
        client=client,
        progress=progress,
    )

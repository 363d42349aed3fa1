"""The results of hedge runs, as tables."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from symcurve.arrays import Floats
from symcurve.dates.days import as_dates, iso
from symcurve.errors import some, warn
from symcurve.hedging.account import Account, Closing
from symcurve.hedging.daily_curves import DailyCurves
from symcurve.hedging.run import Outcome
from symcurve.hedging.study import Study


class RunTables(NamedTuple):
    """One hedge through history. Everything is by day, and per unit of notional."""

    error: pd.Series
    unhedged_error: pd.Series
    weights: pd.DataFrame  # the notional bought of each instrument, positive if its rate is paid
    turnover: pd.Series  # the notional bought and closed
    failed: dict[str, str]  # the days that could not be solved, and why
    ledger: pd.DataFrame  # the values of the trade, the hedges and the cash


def measures(errors: Floats) -> dict[str, Floats]:
    """The sizes of each row of errors."""
    return {
        "l1": abs(errors).mean(axis=-1),
        "max": abs(errors).max(axis=-1),
        "std": errors.std(axis=-1),
    }


def single_run(study: Study, outcome: Outcome) -> RunTables:
    """The tables of a run with one rule and one window."""
    curves = outcome.curves
    [account] = outcome.accounts
    results = account.results
    dates = pd.Index(as_dates(curves.dates), name="date")
    labels = np.array(study.history.instruments.labels(), dtype=object)
    weights = np.zeros((len(dates), len(labels)))
    day = curves.day_of_quote[outcome.offered]
    instrument = curves.instrument[outcome.offered]
    weights[day, instrument] = results.bought
    return RunTables(
        error=pd.Series(results.error[0], dates, name="error"),
        unhedged_error=pd.Series(results.unhedged_error[0], dates, name="unhedged_error"),
        weights=pd.DataFrame(weights[:, study.is_buyable], dates, labels[study.is_buyable]),
        turnover=pd.Series(results.turnover[0], dates, name="turnover"),
        failed=_report_failures(curves),
        ledger=_discounted(results.closing, dates),
    )


def _discounted(closing: Closing, dates: pd.Index) -> pd.DataFrame:
    """The books in the first day's money, as the error is."""
    columns = {
        "trade": closing.trade / closing.numeraire,
        "hedges": closing.hedges / closing.numeraire,
        "cash": closing.cash / closing.numeraire,
        "numeraire": closing.numeraire,
    }
    return pd.DataFrame(columns, dates)


def many_runs(outcome: Outcome) -> pd.DataFrame:
    """The table of a run with one rule and any number of windows."""
    [account] = outcome.accounts
    table = by_window(outcome.curves, account)
    table.attrs["failed"] = _report_failures(outcome.curves)
    return table


def by_window(curves: DailyCurves, account: Account) -> pd.DataFrame:
    results = account.results
    columns = measures(results.error)
    for name, sizes in measures(results.unhedged_error).items():
        columns[f"unhedged_{name}"] = sizes
    columns["turnover"] = results.turnover.mean(axis=1)
    first_days = as_dates(curves.dates[: account.windows.number])
    return pd.DataFrame(columns, pd.Index(first_days, name="first_day"))


def _report_failures(curves: DailyCurves) -> dict[str, str]:
    """Warn of the days that are left out, and return their causes by ISO date."""
    failed = {iso(day): cause for day, cause in curves.failed.items()}
    if failed:
        warn(f"These days cannot be solved, and are left out: {some(list(failed))}.")
    return failed

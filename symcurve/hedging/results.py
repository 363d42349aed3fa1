"""The results of hedge runs, as tables."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from symcurve.arrays import Floats
from symcurve.dates.days import as_dates, iso
from symcurve.errors import some, warn
from symcurve.hedging.account import Account
from symcurve.hedging.daily import Days
from symcurve.hedging.study import Outcome, Study


def measures(errors: Floats) -> dict[str, Floats]:
    return {
        "l1": abs(errors).mean(axis=-1),
        "max": abs(errors).max(axis=-1),
        "std": errors.std(axis=-1),
    }


class RunTables(NamedTuple):
    """One hedge through history. Everything is by day, and per unit of notional."""

    error: pd.Series
    unhedged_error: pd.Series
    weights: pd.DataFrame  # the notional bought of each instrument, positive if its rate is paid
    turnover: pd.Series  # the notional bought and closed
    failed: dict[str, str]  # the days that could not be solved, and why


def failures(days: Days) -> dict[str, str]:
    failed = {iso(day): reason for day, reason in days.failed.items()}
    if failed:
        warn(f"These days cannot be solved, and are left out: {some(list(failed))}.")
    return failed


def single_run(study: Study, outcome: Outcome) -> RunTables:
    days, [account] = outcome.days, outcome.accounts
    index, labels = (
        pd.Index(as_dates(days.dates), name="date"),
        np.array(study.history.instruments.labels(), dtype=object),
    )
    weights = np.zeros((len(index), len(labels)))
    weights[
        days.markets.searchsorted(days.quotes.market[outcome.hedges]), days.columns[outcome.hedges]
    ] = account.bought
    error, unhedged, turnover = (
        pd.Series(getattr(account, name)[0], index, name=name)
        for name in ("error", "unhedged_error", "turnover")
    )
    return RunTables(
        error,
        unhedged,
        pd.DataFrame(weights[:, study.buyable], index, labels[study.buyable]),
        turnover,
        failures(days),
    )


def many_runs(outcome: Outcome) -> pd.DataFrame:
    table = by_window(outcome.days, outcome.accounts[0])
    table.attrs["failed"] = failures(outcome.days)
    return table


def by_window(days: Days, account: Account) -> pd.DataFrame:
    columns = measures(account.error) | {
        f"unhedged_{key}": value for key, value in measures(account.unhedged_error).items()
    }
    index = pd.Index(as_dates(days.dates[: account.windows]), name="first_day")
    return pd.DataFrame(columns | {"turnover": account.turnover.mean(axis=1)}, index)

"""A made-up history of euro swap quotes, for examples and tests. It is no record of any market."""

import numpy as np
import pandas as pd

from symcurve.dates.days import as_dates, to_days
from symcurve.dates.tenors import tenor_text
from symcurve.errors import InputError
from symcurve.readers.config import builtin

OIS_MONTHS = (3, 6, 12, 18, 24, 36, 48, 60, 72, 84, 96, 108, 120)
IRS_MONTHS = (12, 18, 24, 36, 48, 60, 84, 120)
# The level, slope and hump of the OIS rates, and the EURIBOR spread: their means, and their daily moves, in percent.
MEANS, MOVES, REVERSION = (
    np.array([3.0, -1.2, -0.5, 0.3]),
    np.array([0.035, 0.03, 0.08, 0.005]),
    0.005,
)
NOISE = 0.0005


def made_up_history(days: int = 1250, *, seed: int = 0) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Made-up ESTR and 6M EURIBOR quotes from 2020 on, and their fixings, as the two files would hold them.

    Par rates are Nelson-Siegel curves whose factors wander about their means, with a little noise.
    """
    if not 1 <= days <= 20_000:
        raise InputError(f"a made-up history has 1 to 20,000 days, and not {days}.")
    calendar = builtin().catalogue.indices["EUR-ESTR"].calendar
    dates = as_dates(
        calendar.open_days[calendar.open_days_before[to_days("2020-01-02")] + np.arange(days)]
    ).astype(str)
    shocks = np.random.default_rng(seed).normal(
        size=(days, len(MEANS) + len(OIS_MONTHS + IRS_MONTHS))
    )
    factors = np.tile(MEANS, (days, 1))
    for day in range(1, days):
        factors[day] = (
            factors[day - 1]
            + REVERSION * (MEANS - factors[day - 1])
            + MOVES * shocks[day, : len(MEANS)]
        )

    def rates(months: float, spread: float) -> np.ndarray:
        fall = (1 - np.exp(-months / 24)) / (months / 24)
        return np.asarray(factors @ [1, fall, fall - np.exp(-months / 24), spread])

    noise = iter(NOISE * shocks[:, len(MEANS) :].T)
    quotes = {f"EUR-ESTR-OIS {tenor_text(m)}": rates(m, 0) + next(noise) for m in OIS_MONTHS}
    quotes["EUR-EURIBOR6M-DEPO 6M"] = rates(6, 1)
    quotes |= {f"EUR-EURIBOR6M-IRS {tenor_text(m)}": rates(m, 1) + next(noise) for m in IRS_MONTHS}
    fixed = {"EUR-ESTR": rates(1 / 30, 0), "EUR-EURIBOR6M": rates(6, 1)}
    fixings = pd.concat(
        [
            pd.DataFrame({"index": name, "date": dates, "rate": rate})
            for name, rate in fixed.items()
        ],
        ignore_index=True,
    )
    return pd.DataFrame({"date": dates} | quotes).round(4), fixings.round(4)

"""A made-up history of euro swap quotes, for examples and tests. It is no record of any market.

Par rates are Nelson-Siegel curves whose factors wander about their means, with a little noise.
"""

import numpy as np
import pandas as pd

from symcurve.arrays import Floats
from symcurve.dates.days import as_dates, to_days
from symcurve.dates.tenors import tenor_text
from symcurve.errors import InputError
from symcurve.readers.config import builtin

FIRST_DAY = "2020-01-02"
MOST_DAYS = 20_000
OIS_MONTHS = (3, 6, 12, 18, 24, 36, 48, 60, 72, 84, 96, 108, 120)
IRS_MONTHS = (12, 18, 24, 36, 48, 60, 84, 120)

# The factors are the level, slope and hump of the OIS rates, and the EURIBOR spread, in percent.
MEANS = np.array([3.0, -1.2, -0.5, 0.3])
DAILY_MOVES = np.array([0.035, 0.03, 0.08, 0.005])
REVERSION = 0.005  # the share of its distance from the mean that a factor makes up in a day
DECAY_MONTHS = 24
NOISE = 0.0005  # of each swap quote, in percent


def quotes_and_fixings(days: int, seed: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """ESTR and 6M EURIBOR quotes, and their fixings, as the two files would hold them."""
    if not 1 <= days <= MOST_DAYS:
        raise InputError(f"a made-up history has 1 to {MOST_DAYS:,} days, and not {days}.")
    calendar = builtin().catalogue.indices["EUR-ESTR"].calendar
    first = calendar.open_days_before[to_days(FIRST_DAY)]
    dates = as_dates(calendar.open_days[first + np.arange(days)]).astype(str)

    swap_count = len(OIS_MONTHS) + len(IRS_MONTHS)
    shocks = np.random.default_rng(seed).normal(size=(days, len(MEANS) + swap_count))
    factors = _wander(shocks[:, : len(MEANS)])
    noises = iter(NOISE * shocks[:, len(MEANS) :].T)
    euribor = _rates(factors, 6, is_euribor=True)
    estr = _rates(factors, 1 / 30, is_euribor=False)

    quotes = {"date": dates}
    for months in OIS_MONTHS:
        rates = _rates(factors, months, is_euribor=False)
        quotes[f"EUR-ESTR-OIS {tenor_text(months)}"] = rates + next(noises)
    quotes["EUR-EURIBOR6M-DEPO 6M"] = euribor
    for months in IRS_MONTHS:
        rates = _rates(factors, months, is_euribor=True)
        quotes[f"EUR-EURIBOR6M-IRS {tenor_text(months)}"] = rates + next(noises)

    by_index = [
        pd.DataFrame({"index": "EUR-ESTR", "date": dates, "rate": estr}),
        pd.DataFrame({"index": "EUR-EURIBOR6M", "date": dates, "rate": euribor}),
    ]
    fixings = pd.concat(by_index, ignore_index=True)
    return pd.DataFrame(quotes).round(4), fixings.round(4)


def _wander(shocks: Floats) -> Floats:
    """The factors by day. They start at their means."""
    factors = np.tile(MEANS, (len(shocks), 1))
    for day in range(1, len(shocks)):
        pull = REVERSION * (MEANS - factors[day - 1])
        factors[day] = factors[day - 1] + pull + DAILY_MOVES * shocks[day]
    return factors


def _rates(factors: Floats, months: float, is_euribor: bool) -> Floats:
    """The par rate of one tenor by day."""
    decay = np.exp(-months / DECAY_MONTHS)
    slope = (1 - decay) / (months / DECAY_MONTHS)
    loadings = [1, slope, slope - decay, 1 if is_euribor else 0]
    return np.asarray(factors @ loadings)

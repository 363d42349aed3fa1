"""The table that finds repeated dates, against a function that shows what it was asked."""

import numpy as np
import pytest

from symcurve.curves.distinct_dates import FEW, DateMemo, once_each
from symcurve.dates.days import DAY_LIMIT


class Keys:
    """Gives each date a slot that tells which it is."""

    def __init__(self):
        self.asked = []

    def __call__(self, market, days):
        slots = market * DAY_LIMIT + days
        self.asked += slots.tolist()
        return slots


def some_dates(markets, seed):
    """With many repeats, and with many days that share their lowest bits."""
    random = np.random.default_rng(seed)
    market = random.integers(markets.start, markets.stop, 20 * FEW)
    return market, 4096 * random.integers(0, 8, len(market)) + random.integers(0, 3, len(market))


@pytest.mark.parametrize("markets", [range(1), range(7, 9), range(40, 3000)])
def test_each_date_is_asked_for_once_over_many_calls(markets):
    memo = DateMemo(markets)
    keys = Keys()
    for seed in (0, 1, 0):
        dates = some_dates(markets, seed)
        assert np.array_equal(memo(keys, *dates), Keys()(*dates))
        assert np.array_equal(once_each(Keys(), *dates), Keys()(*dates))
    assert len(keys.asked) == len(set(keys.asked))


def test_a_call_that_fails_leaves_no_date_without_a_slot():
    def refuse(market, days):
        raise ValueError

    markets = range(3000)
    memo = DateMemo(markets)
    memo(Keys(), *some_dates(markets, 0))
    dates = some_dates(markets, 1)
    with pytest.raises(ValueError):
        memo(refuse, *dates)
    assert np.array_equal(memo(Keys(), *dates), Keys()(*dates))

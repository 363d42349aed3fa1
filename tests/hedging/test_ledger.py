"""`HedgeRun.ledger`. test_hedging.py also holds it to a plain loop over QuantLib."""

import numpy as np
import pytest
from support import book, trade

import symcurve as sc

SWAP = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}


@pytest.mark.parametrize("strategy", ["rebalance", "age"])
@pytest.mark.parametrize("frequency", [1, 5])
def test_the_ledger_adds_up_to_the_error(history, strategy, frequency):
    run = sc.simulate_hedge(history, **SWAP, days=40, strategy=strategy, frequency=frequency)
    ledger = run.ledger
    assert ledger.index.equals(run.error.index)
    np.testing.assert_allclose(ledger.trade - ledger.hedges - ledger.cash, run.error, atol=1e-16)
    days_without_hedges = np.flatnonzero(ledger.hedges == 0).tolist()
    assert days_without_hedges == ([0] if strategy == "age" else list(range(0, 40, frequency)))


def test_with_no_hedges_the_cash_is_the_first_value_less_what_the_trade_has_paid(history):
    swap = book(trade(start="2020-01-06", end="2021-01-06", rate=6, frequency="1M"))
    ledger = sc.simulate_hedge(history, book=swap, days=40, instruments=[]).ledger
    days = history.dates[[0, 39]]
    values = [swap.pv(sc.calibrate(history.market(day))).sum() / 1e6 for day in days]
    assert list((ledger.trade * ledger.numeraire)[days]) == pytest.approx(values, abs=1e-13)

    coupon = 0.06 * 31 / 360
    discounted_coupon = coupon / ledger.numeraire["2020-02-07"]
    assert list(ledger.cash[:"2020-02-06"]) == pytest.approx([values[0]] * 26, abs=1e-13)
    assert ledger.cash.iloc[-1] == pytest.approx(values[0] - discounted_coupon, abs=1e-13)


def test_a_day_that_is_left_out_has_no_row():
    quotes, fixings = sc.made_up_history(12)
    quotes.loc[7, "EUR-ESTR-OIS 10Y"] = 90
    with pytest.warns(sc.InputWarning, match=quotes.date[7]):
        run = sc.simulate_hedge(sc.read_history(quotes, fixings=fixings), **SWAP)
    assert list(run.ledger.index.astype(str)) == list(quotes.date.drop(7))


def test_a_run_can_be_made_without_a_ledger(history):
    run = sc.simulate_hedge(history, **SWAP, days=5)
    copy = sc.HedgeRun(run.error, run.unhedged_error, run.weights, run.turnover, run.failed)
    assert copy.summary.equals(run.summary)
    assert copy.ledger.empty

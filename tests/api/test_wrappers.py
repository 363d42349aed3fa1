"""The public classes hide their inner objects, and their warnings point at the caller."""

import pickle

import pandas as pd
import pytest
from support import EXAMPLES, book, trade

import symcurve as sc

SOFR = {"date": "2026-01-13", "convention": "USD-SOFR-OIS"}


@pytest.fixture(params=["market", "curves", "curve", "book", "history", "model"])
def wrapper(request, five, history):
    return {
        "market": five.market,
        "curves": five,
        "curve": five["USD-SOFR"],
        "book": book(trade()),
        "history": history,
        "model": sc.MarketModel(five, "USD-SOFR", horizon="1Y", volatility=0.2),
    }[request.param]


def test_the_inner_object_is_hidden_and_cannot_be_replaced(wrapper):
    assert "inner" not in dir(wrapper)
    with pytest.raises(AttributeError):
        wrapper.inner = None
    with pytest.raises(AttributeError):
        del wrapper.inner


def test_a_wrapper_can_be_pickled(wrapper):
    copy = pickle.loads(pickle.dumps(wrapper))
    assert type(copy) is type(wrapper)
    assert type(copy.inner) is type(wrapper.inner)


def a_wide_bid_and_ask(_):
    sc.read_market(pd.DataFrame({"end": ["1Y"], "bid": [3.0], "ask": [5.0]}), **SOFR)


def fixings_in_decimals(_):
    fixings = pd.DataFrame({"index": ["USD-SOFR"], "date": ["2026-01-12"], "rate": [0.04]})
    sc.read_market(pd.DataFrame({"end": ["1Y"], "quote": [4.0]}), fixings=fixings, **SOFR)


def a_history_in_decimals(_):
    sc.read_history(pd.DataFrame({"date": ["2026-01-13"], "USD-SOFR-OIS 5Y": [0.04]}))


def a_matured_trade(curves):
    book(trade(start="2020-01-15", end="2021-01-15")).par_rate(curves)


def a_scenario_with_no_solution(curves):
    trades = sc.read_trades(EXAMPLES / "usd-eur-2023/trades.csv")
    trades.scenario_pnl(curves, {"USD-SOFR-OIS 5Y": [float("nan")]}, currency="USD")


@pytest.mark.parametrize(
    "call",
    [
        a_wide_bid_and_ask,
        fixings_in_decimals,
        a_history_in_decimals,
        a_matured_trade,
        a_scenario_with_no_solution,
    ],
)
def test_a_warning_points_at_the_callers_line(call, five):
    with pytest.warns(sc.InputWarning) as caught:
        call(five)
    assert caught[-1].filename == __file__

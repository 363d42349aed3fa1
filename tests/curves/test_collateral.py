"""How collateral sets the discounting and the forwards of a trade."""

import numpy as np
import pytest
from assertions import assert_risk_matches_solving_again
from made_up_markets import BASIS, MTM, SOFR, SPOT
from support import DATE, book, curves_of, estr, euribor, iso, quotes, trade

import symcurve as sc


def test_par_rates_can_be_kept_in_place_of_forwards():
    swaps = book(
        trade("EUR-EURIBOR3M-IRS", end="10Y", collateral="USD"),
        trade("USD-SOFR-OIS", end="10Y", collateral="EUR"),
    )
    made = [
        curves_of(
            SOFR, estr(), euribor("3M"), SPOT, BASIS, config={"collateral": {"assumption": a}}
        )
        for a in ("forwards", "par-rates")
    ]
    assert list(swaps.par_rate(made[1])) == pytest.approx([0.0312, 0.031], abs=1e-12)
    assert 1e-6 < abs(swaps.par_rate(made[0]) - [0.0312, 0.031]).min() < 2e-4
    assert_risk_matches_solving_again(swaps, made[1], "EUR")


def test_collateral_at_a_fixed_rate_discounts_at_it_and_pays_the_futures_rate():
    config = {"curves": {"EUR-EURIBOR3M": {"hjm": {"volatility": 1.0}}}}
    curves = curves_of(
        estr(), quotes("EUR-EURIBOR3M-FUT", {"Mar26": 97.8, "Mar29": 97.0}), config=config
    )
    values = book(
        *(
            trade("EUR-EURIBOR3M-TEXTBOOKFRA", "2029-03-21", "", rate=2, collateral=c)
            for c in ("zero", "1.5%")
        )
    ).pv(curves)
    assert list(values) == pytest.approx(
        -1e4 * 92 / 360 * np.exp([0, -0.015 * 1255 / 365]), abs=1e-6
    )


def test_cheapest_to_deliver_takes_the_highest_rate_of_each_day():
    curves = curves_of(SOFR, estr(), SPOT, quotes(MTM, {"1Y": 15, "2Y": 10, "5Y": -20}))
    days = np.datetime64(DATE) + np.arange(1800)
    own, foreign, either = (
        np.diff(np.log(curves[name].discount(days)))
        for name in ("EUR-ESTR", "EUR:USD", "EUR:EUR|USD")
    )
    assert 0.1 < (own < foreign).mean() < 0.9
    assert either == pytest.approx(np.minimum(own, foreign), abs=1e-14)


def test_a_tie_in_cheapest_to_deliver():
    flat = dict.fromkeys(["1Y", "5Y"], 2.0)
    points = quotes("EURUSD-SPOT", {"": 1.0}) + quotes("EURUSD-FXFWD", {"5Y": 1.0})
    config = {"curves": {name: {"parameters": [2, 0, 0, 1]} for name in ("EUR-ESTR", "USD-SOFR")}}
    curves = curves_of(estr(flat), points, config=config)
    for choice, first in (("EUR|USD", "EUR"), ("USD|EUR", "USD")):
        either, single = (
            book(trade(end="3Y", rate=4, collateral=name)) for name in (choice, first)
        )
        assert list(either.delta(curves)) == pytest.approx(list(single.delta(curves)), abs=1e-7)
        assert "the one listed first is delivered" in either.notes(curves)[-1]
    assert abs(single.delta(curves).iloc[-1]) > 0.1


def test_a_trade_that_the_quotes_do_not_reach(world):
    with pytest.raises(sc.InputError, match=r"Add CHFUSD-FXSWAP|Add quotes for CHF-SARON"):
        book(trade(collateral="CHF")).pv(world)
    spot_only = curves_of(SOFR, estr(), SPOT)
    with pytest.raises(sc.InputError, match="for the curve EUR:USD"):
        book(trade(collateral="USD")).pv(spot_only)
    assert "carried back to today" in book(trade()).notes(spot_only, currency="USD")[0]
    assert iso(world["USD:EUR"].pillars[-1:]) == ["2036-01-17"]

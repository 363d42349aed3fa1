import re

import numpy as np
import pandas as pd
import peer
import pytest
from assertions import assert_risk_matches_solving_again
from made_up_book import made_up_book
from made_up_markets import MTM, SOFR, SPOT
from support import (
    DATE,
    IRS,
    OIS,
    SCHEMES,
    book,
    curves_of,
    estr,
    euribor,
    fixings,
    market,
    peer_rows,
    quotes,
    trade,
)

import symcurve as sc

TRADES = book(
    trade("EUR-EURIBOR6M-IRS", "7M", "79M"),
    trade("EUR-EURIBOR6M-IRS", end="13Y", side="pay", amortisation=5e4),
    trade(end="40M", lookback=2),
    trade("EUR-EURIBOR6M-FRA", end="5x11", notional=2e7),
)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_delta_and_gamma_equal_solving_again(scheme):
    # This Svensson fit lies in so flat a valley that rounding would swamp a shorter step.
    step = 0.03 if scheme == "svensson" else 0.003
    curves = curves_of(estr(), euribor(), interpolation=scheme)
    assert_risk_matches_solving_again(TRADES, curves, step=step)


def test_risk_of_a_weighted_fit_under_an_exact_curve():
    config = {
        "curves": {"EUR-ESTR": {"nodes": ["6M", "3Y", "10Y"], "interpolation": "natural-cubic"}}
    }
    rows = [row | {"weight": 1 + k} for k, row in enumerate(estr())]
    assert_risk_matches_solving_again(TRADES, curves_of(rows, euribor(), config=config))


def test_a_large_book_equals_its_parts(five):
    frame = made_up_book(3000)
    whole = sc.read_trades(frame)
    parts = [sc.read_trades(frame[k : k + 20]) for k in (0, 1500, 2980)]
    values = whole.pv(five)
    deltas = whole.delta(five, by_trade=True)
    for part in parts:
        assert list(values[part.pv(five).index]) == pytest.approx(list(part.pv(five)), abs=1e-6)
        assert (
            abs(deltas.loc[part.pv(five).index] - part.delta(five, by_trade=True)).max().max()
            < 1e-6
        )
    assert_risk_matches_solving_again(whole, five, "USD")
    with pytest.raises(sc.InputError, match="trades in EUR and USD"):
        whole.delta(five)


def test_delta_to_zero_rates():
    curves = curves_of(estr())
    swap = book(trade(end="5Y", rate=9))
    delta = swap.delta(curves, to="zero")
    pillars = curves["EUR-ESTR"].pillars
    moved = curves.recalibrate(curves.market.quotes + 1e-8 * np.arange(9))
    change = 1e4 * (moved["EUR-ESTR"].zero_rate(pillars) - curves["EUR-ESTR"].zero_rate(pillars))
    assert delta.index[0] == "EUR-ESTR 2026-02-17"
    assert delta @ change == pytest.approx((swap.pv(moved) - swap.pv(curves)).iloc[0], rel=1e-5)


def with_hedges(curves, trades, hedges):
    scale = hedges.convention.map({"EURUSD-SPOT": 1, "EURUSD-FXSWAP": 1e4}).fillna(
        hedges.convention.str.contains("BASIS|XCCY") * 9900 + 100
    )
    rates = curves.market.to_frame().set_axis(curves.residuals.index).quote[hedges.index] * scale
    collateral = np.where(hedges.convention.str.contains("XCCY"), "USD", "")
    return book(*trades, *hedges.assign(rate=rates, collateral=collateral).to_dict("records"))


def test_the_hedge_takes_all_delta_away(five):
    trades = [
        trade("EUR-EURIBOR3M-IRS", "1Y", "9Y", collateral="USD"),
        trade("USD-SOFR-OIS", end="17Y", rate=5),
    ]
    hedged = with_hedges(five, trades, book(*trades).hedge(five, currency="USD"))
    assert hedged.delta(five, currency="USD").abs().max() < 1e-6


def test_a_hedge_with_a_few_instruments():
    curves = curves_of(estr())
    swap = trade(end="4Y")
    hedges = book(swap).hedge(curves, ["EUR-ESTR-OIS 2Y", "eur-estr-ois 7y"])
    assert list(hedges.side) == ["pay", "pay"]
    assert list(hedges.notional) == pytest.approx([6e5, 4e5], rel=0.08)
    assert abs(with_hedges(curves, [swap], hedges).delta(curves).sum()) < 0.03 * abs(
        book(swap).delta(curves).sum()
    )
    with pytest.raises(sc.InputError, match="is no quote"):
        book(swap).hedge(curves, ["EUR-ESTR-OIS 4Y"])


def test_a_change_in_value_is_explained():
    swap = book(trade("EUR-EURIBOR6M-IRS", "2025-01-14", "2034-01-14", rate=4))
    past = fixings("EUR-EURIBOR6M", {"2025-07-10": 2.0, "2026-01-12": 2.3})
    moved = (
        estr({end: rate + 0.1 for end, rate in OIS.items()}),
        euribor(shift=0.15),
        quotes("EUR-EURIBOR6M-IRS", {"6Y": IRS["5Y"] + 0.22}),
    )
    before = curves_of(estr(), euribor(), date=DATE, fixings=past)
    after = curves_of(*moved, date="2026-01-15", fixings=past)
    parts = swap.explain(before, after)
    assert parts["total"] == pytest.approx((swap.pv(after) - swap.pv(before)).iloc[0], abs=1e-7)
    assert parts["cash paid out"] == pytest.approx(-1e6 * (0.04 - 0.02 * 184 / 360))
    assert (
        abs(parts["remainder"])
        < 0.02 * abs(parts["gamma"])
        < 0.001 * abs(parts["delta EUR-EURIBOR6M"])
    )
    assert abs(parts["carry"]) < 300
    assert parts.drop("total").sum() == pytest.approx(parts["total"])


def test_delta_equals_quantlibs_bumps():
    rows = peer_rows(estr(), euribor())
    swap = trade("EUR-EURIBOR6M-IRS", "2026-08-20", "2034-08-20")
    theirs = peer.Peer(rows)
    levels = market(estr(), euribor()).quotes
    priced = theirs.swap(swap)
    bumped = []
    for step in 1e-5 * np.eye(len(levels)):
        bumped.append(
            sum(sign * 5 * (theirs.solve(levels + sign * step) or priced.NPV()) for sign in (1, -1))
        )
    assert list(book(swap).delta(curves_of(estr(), euribor()))) == pytest.approx(bumped, abs=1e-3)


def test_risk_across_currencies_and_collaterals(world):
    trades = [
        trade(MTM, "2025-11-20", "2030-11-20", rate=-15),
        trade("JPY-TONA-OIS", notional=1e8, collateral="GBP"),
        trade(collateral="EUR|USD"),
    ]
    trades += [
        trade("USDJPY-FXFWD", end="2Y", rate=140),
        trade("GBP-FIXED-EUR-EURIBOR3M-XCCY", "1Y", "6Y", collateral="zero"),
    ]
    assert_risk_matches_solving_again(book(*trades), world, "GBP")


def test_bucket_deltas_add_up_to_the_parallel_one():
    curves = curves_of(
        estr(dict.fromkeys(["1Y", "2Y", "3Y", "5Y", "7Y", "10Y"], 2.0)),
        interpolation="monotone-convex",
    )
    swap = book(trade(end="4Y", rate=2))
    up, down = swap.scenario_pnl(curves, [[1e-4] * 6, [-1e-4] * 6])
    assert swap.delta(curves).sum() == pytest.approx((up - down) / 2, rel=1e-6)


@pytest.mark.parametrize(
    "settings",
    [
        {"EUR-EURIBOR6M": {"smoothness": 1e-4, "nodes": [f"{n}M" for n in range(6, 126, 6)]}},
        {"EUR-EURIBOR6M": {"nodes": ["1Y", "4Y", "10Y"]}},
    ],
    ids=["more knots than quotes", "fewer"],
)
def test_the_hedge_of_a_best_fit_leaves_no_delta(settings):
    curves = curves_of(estr(), euribor(), config={"curves": settings})
    swap = trade("EUR-EURIBOR6M-IRS", end="77M", notional=1e8)
    at_par = 100 * (curves.residuals + curves.market.quotes)
    for instruments in (None, list(at_par.index[::-1])):
        hedges = book(swap).hedge(curves, instruments).assign(rate=at_par)
        assert book(swap, *hedges.to_dict("records")).delta(curves).abs().max() < 1e-4


def test_a_curve_that_only_the_later_market_has():
    after = curves_of(estr({end: rate + 0.1 for end, rate in OIS.items()}), euribor())
    parts = book(trade()).explain(curves_of(estr()), after)
    assert parts["carry"] == pytest.approx(0, abs=1e-6)
    assert parts["delta EUR-ESTR"] == pytest.approx(parts["total"], rel=0.01)
    with pytest.warns(sc.InputWarning, match="cannot value the quotes of EUR-ESTR"):
        book(trade("EUR-EURIBOR6M-IRS")).explain(curves_of(euribor()), after)


def test_an_fx_swap_is_explained_past_its_first_exchange():
    basis = SOFR, estr(), SPOT, quotes("EURUSD-FXSWAP", {"1Y": 190})
    before, after = curves_of(*basis), curves_of(*basis, date="2026-01-20")
    terms = {"convention": "EURUSD-FXSWAP", "end": "6M", "rate": 90}
    expected = book(trade(**terms, fx_rate=1.1)).explain(before, after)
    assert list(book(trade(**terms)).explain(before, after)) == pytest.approx(list(expected))


def test_gamma_says_what_a_moving_switch_of_collateral_adds():
    groups = SOFR, estr(), SPOT, quotes(MTM, {"1Y": -10, "3Y": -4, "10Y": 12})
    curves = curves_of(*groups, interpolation="natural-cubic")
    bond = book(trade("EUR-BOND", end="10Y", notional=1e8, collateral="EUR|USD"))
    assert any("gamma leaves out" in note for note in bond.notes(curves))
    with pytest.warns(sc.InputWarning, match="parallel move of EUR") as caught:
        gamma = bond.gamma(curves).to_numpy()[-3:, -3:].sum()
    left_out = float(re.search(r"adds (\S+) per", str(caught[0].message))[1].replace(",", ""))
    shifts = np.outer([5e-5, -5e-5], curves.residuals.index.str.contains("XCCY"))
    assert gamma + left_out == pytest.approx(4 * bond.scenario_pnl(curves, shifts).sum(), rel=0.05)
    assert not any("gamma" in note for note in bond.notes(curves_of(*groups)))


@pytest.mark.parametrize(
    "terms",
    [
        {"convention": MTM, "fx_rate": 110},
        {"convention": "USD-SOFR-EUR-ESTR-XCCY", "fx_rate": 0.0091},
        {"convention": "USDJPY-FXSWAP", "end": "6M", "fx_rate": 1 / 150},
    ],
)
def test_an_fx_rate_far_from_spot_gets_one_warning(world, terms):
    trades = book(trade(**terms), trade(MTM, fx_rate=0.9))
    with pytest.warns(sc.InputWarning, match="row 2 .* its fx_rate is") as caught:
        trades.pv(world)
        trades.pv(world.recalibrate(world.market.quotes), currency="GBP")
        trades.scenario_pnl(world, np.zeros((3, len(world.market))), currency="USD")
    assert len(caught) == 1
    assert "row 3" not in str(caught[0].message)


def test_seasoned_swaps_share_their_periods_whatever_their_fx_fixings():
    days = pd.bdate_range("2024-01-02", "2026-01-12").strftime("%Y-%m-%d")
    past = pd.DataFrame({"date": days, "EURUSD": 1 + np.arange(len(days)) / 5000})
    curves = curves_of(SOFR, estr(), SPOT, quotes(MTM, {"10Y": -10}), fixings=past)
    starts = ["2024-02-07", "2024-06-12", "2025-03-12", "2025-08-13"]
    terms = {"convention": "EUR-FIXED-USD-FIXED-XCCY", "end": "2031-09-17", "other_rate": 4}
    fixing_days = (pd.to_datetime(starts) - pd.Timedelta(days=2)).strftime("%Y-%m-%d")
    rates = past.set_index("date").EURUSD[fixing_days]
    rows = pd.DataFrame([trade(start=start, **terms) for start in starts])
    fixed, agreed = sc.read_trades(rows), sc.read_trades(rows.assign(fx_rate=rates.to_numpy()))
    assert list(fixed.pv(curves)) == pytest.approx(list(agreed.pv(curves)))
    tapes = [each.inner.valuation(curves.inner).tape for each in (fixed, agreed)]
    assert tapes[0].size == tapes[1].size


def test_a_large_books_gamma_and_scenarios_are_put_together_from_many_parts(five):
    trades = sc.read_trades(made_up_book(1500))
    assert len(trades.inner.valuation(five.inner, "USD").in_parts.parts) > 5
    assert_risk_matches_solving_again(trades, five, currency="USD")
    shift = np.random.default_rng(0).normal(0, 3e-4, len(five.market))
    moved = five.recalibrate(five.market.quotes + shift)
    change = trades.pv(moved, currency="USD").sum() - trades.pv(five, currency="USD").sum()
    assert trades.scenario_pnl(five, shift, currency="USD")[0] == pytest.approx(change, abs=0.01)

"""Options in one book with swaps: risk, scenarios, carry, and saved curves."""

import numpy as np
import pandas as pd
import pytest
from assertions import assert_risk_matches_solving_again
from made_up_markets import BASIS, SOFR, SPOT
from made_up_options import (
    AT_THE_MONEY,
    CAP,
    CAPS,
    OPTIONS,
    OVERNIGHT_CAPS,
    RATES,
    SMILES,
    SWAPTION,
    cap,
    swaption,
    volatility,
    whole_market,
)
from support import DATE, ROOT, book, curves_of, daily_fixings, euribor, fixings, trade

import symcurve as sc

BOOK = book(*OPTIONS)
ROWS = RATES + AT_THE_MONEY + SMILES + CAPS + OVERNIGHT_CAPS
KEPT = ROOT / "tests/data/version-2/options.json"


@pytest.fixture(scope="module")
def curves():
    return sc.calibrate(whole_market())


def change(curves, moves):
    moved = curves.recalibrate(curves.market.quotes + moves)
    return BOOK.pv(moved).sum() - BOOK.pv(curves).sum()


@pytest.mark.parametrize("scheme", ["log-linear", "monotone-convex"])
def test_delta_and_gamma_are_those_of_solving_again(scheme):
    curves = sc.calibrate(whole_market(), scheme)
    assert_risk_matches_solving_again(BOOK, curves)
    by_quote = BOOK.delta(curves, to="zero") @ curves.jacobian
    assert list(by_quote) == pytest.approx(list(BOOK.delta(curves)), abs=1e-8)


def test_risk_under_foreign_collateral_and_in_another_currency():
    curves = curves_of(ROWS, SOFR, SPOT, BASIS, euribor("3M"))
    held = book(swaption(collateral="USD"), cap(collateral="USD"), swaption("2Y"))
    assert_risk_matches_solving_again(held, curves, "USD")


def test_pv01_is_for_a_higher_strike(curves):
    higher = book(*(row | {"rate": row["rate"] + 0.01} for row in OPTIONS))
    assert list(BOOK.pv01(curves)) == pytest.approx(list(higher.pv(curves) - BOOK.pv(curves)))


def test_cash_flows_add_up_to_the_values(curves):
    totals = BOOK.cashflows(curves).groupby("id", sort=False).pv.sum()
    assert list(totals) == pytest.approx(list(BOOK.pv(curves)))


def test_a_volatility_hedges_the_option_that_it_quotes(curves):
    hedges = book(cap("5Y", 3.5)).hedge(curves)
    assert hedges.notional[f"{CAP} 5Y K=3.5"] == pytest.approx(1e6)
    assert hedges.notional[f"{CAP} 3Y K=3.5"] == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize(
    ("heading", "labels"),
    [
        ("all", "OIS|DEPO|IRS"),
        (SWAPTION, "SWAPTION"),
        (CAP, CAP),
        (f"{SWAPTION} 1Y 5Y ATM-50", "1Y 5Y ATM-50"),
        (f"{CAP} 5Y K=3.5", f"{CAP} 5Y K=3.5"),
    ],
)
def test_a_scenario_moves_the_quotes_of_its_heading(curves, heading, labels):
    is_moved = curves.residuals.index.str.contains(labels)
    [ours] = BOOK.scenario_pnl(curves, {"scenario": ["up"], heading: [3]})
    assert ours == pytest.approx(change(curves, 3e-4 * is_moved), abs=1e-4)


def test_a_scenario_may_take_caps_far_from_the_money(curves):
    is_rate = curves.residuals.index.str.contains("OIS|DEPO|IRS")
    ours = BOOK.scenario_pnl(curves, {"scenario": ["down", "up"], "all": [-300, 800]})
    assert list(ours) == pytest.approx([change(curves, by * is_rate) for by in (-0.03, 0.08)])


@pytest.mark.parametrize("to", ["quotes", "zero"])
def test_a_scenario_with_no_volatility_left_is_left_out(curves, to):
    with pytest.warns(sc.InputWarning, match="1 of 2 scenarios"):
        ours = BOOK.scenario_pnl(curves, {"scenario": ["a", "b"], SWAPTION: [-65, -5]}, to=to)
    assert ours.attrs["failed"]["a"] == f"It takes a volatility of {SWAPTION} to 0 or below."


def test_a_shift_in_percent_is_doubted(curves):
    with pytest.warns(sc.InputWarning, match="is no share of the volatility"):
        BOOK.scenario_pnl(curves, {"scenario": ["up"], SWAPTION: ["1%"]})


def test_new_levels_must_be_volatilities(curves):
    with pytest.raises(sc.InputError, match=r"row 23 .* -5 bp. Give a volatility above 0"):
        curves.recalibrate({f"{SWAPTION} 1Y 5Y": -5e-4})


def test_a_history_gives_the_same_scenarios_long_and_wide(curves, tmp_path):
    days = {"2026-01-08": 1.0, "2026-01-09": 1.01}
    rows = [row | {"date": day, "quote": row["quote"] * days[day]} for day in days for row in ROWS]
    long, wide = tmp_path / "long.csv", tmp_path / "wide.csv"
    pd.DataFrame(rows).to_csv(long, index=False)
    levels = sc.read_history(long).quotes
    (levels * np.where(levels.columns.str.contains("OIS|DEPO|IRS"), 100, 1e4)).to_csv(wide)
    assert list(sc.read_history(wide).quotes) == list(curves.residuals.index)
    expected = change(curves, 0.01 * curves.market.quotes)
    for history in (long, wide):
        assert list(BOOK.scenario_pnl(curves, history)) == pytest.approx([expected], abs=1e-4)


def test_a_change_is_explained_though_the_later_market_has_more_volatilities(curves):
    more = [volatility("1Y", "3Y", 72), volatility("", "4Y", 78.8, 3.5, CAP)]
    later = curves_of(ROWS, more, date="2026-01-14", fixings=fixings("EUR-EURIBOR6M", {DATE: 2.3}))
    parts = BOOK.explain(curves, later.recalibrate(later.market.quotes + 2e-4))
    vega = BOOK.delta(curves).filter(like=SWAPTION).sum()
    assert parts[f"delta {SWAPTION}"] == pytest.approx(2 * vega, rel=0.02)
    assert abs(parts["remainder"]) < 0.1


def test_a_swaption_that_expires_meanwhile_gets_a_warning(curves):
    held = book(trade(), swaption("1M"))
    assert held.carry(curves, "2026-02-13").notna().all(axis=None)
    words = r"row 3 .* expires before 2026-02-16 and does not become its swap"
    with pytest.warns(sc.InputWarning, match=words):
        gains = held.carry(curves, "2026-02-16")
    assert gains.iloc[1].sum() == pytest.approx(-held.pv(curves).iloc[1])
    later = curves_of(
        ROWS, date="2026-02-16", fixings=daily_fixings("EUR-ESTR", "2026", "2026-02-13")
    )
    with pytest.warns(sc.InputWarning, match=words):
        held.explain(curves, later)


def test_an_expired_swaption_is_named_even_in_a_trade_that_goes_on(curves):
    old = swaption("2026-01-05", id="old")
    held = book(old, old | {"id": "spread"}, swaption(id="spread"), swaption(id="new"))
    [note] = held.notes(curves)
    assert "has expired, and is worth nothing, in 'old', 'spread'. " in note


def test_tables_read_back(curves):
    again = sc.calibrate(sc.read_market(curves.market.to_frame()))
    assert list(again.residuals.index) == list(curves.residuals.index)
    values = sc.read_trades(BOOK.to_frame()).pv(again)
    assert list(values) == pytest.approx(list(BOOK.pv(curves)), abs=1e-6)


def test_saved_curves_have_the_same_values_and_risk(curves, tmp_path):
    curves.save(tmp_path / "curves.json")
    loaded = sc.load_curves(tmp_path / "curves.json")
    for result in (BOOK.pv, BOOK.delta, BOOK.gamma):
        assert result(loaded).equals(result(curves))


def test_a_kept_file_still_loads(curves):
    loaded = sc.load_curves(KEPT)
    assert list(BOOK.pv(loaded)) == pytest.approx(list(BOOK.pv(curves)), abs=1e-4)
    assert list(BOOK.delta(loaded)) == pytest.approx(list(BOOK.delta(curves)), abs=1e-4)


@pytest.fixture(scope="module")
def week():
    days = pd.bdate_range("2026-01-05", periods=5).strftime("%Y-%m-%d")
    rows = [
        row | {"date": day, "quote": row["quote"] + 0.02 * number * (row in RATES)}
        for number, day in enumerate(days)
        for row in RATES + AT_THE_MONEY
    ]
    past = [daily_fixings(index, days[0], days[-1]) for index in ("EUR-ESTR", "EUR-EURIBOR6M")]
    return sc.read_history(pd.DataFrame(rows), fixings=pd.concat(past))


def test_a_simulation_warns_of_an_expiry_and_trades_no_volatility(week):
    with pytest.warns(sc.InputWarning, match="row 2 .* does not become its swap"):
        run = sc.simulate_hedge(week, book=book(swaption("2026-01-07", rate=2)))
    assert list(run.ledger.trade > 0) == [True, True, True, False, False]
    with pytest.raises(sc.InputError, match="trades rates alone"):
        sc.simulate_hedge(week, book=book(swaption()), instruments=[SWAPTION])
    with pytest.raises(sc.InputError, match="Give it in a book"):
        sc.simulate_hedge(week, convention=SWAPTION, start="1Y", end="5Y")

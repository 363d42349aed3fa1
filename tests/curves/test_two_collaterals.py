"""One index quoted under two collaterals, each with its own curve. All quotes are made up."""

import io
import json

import numpy as np
import pandas as pd
import peer
import pytest
import QuantLib as ql
from assertions import assert_risk_matches_solving_again
from made_up_markets import BASIS, SOFR, SPOT
from support import (
    DATE,
    IRS,
    OIS,
    TODAY,
    book,
    curve_config,
    curves_of,
    estr,
    euribor,
    fixings,
    iso,
    market,
    peer_rows,
    quotes,
    trade,
)

import symcurve as sc
from symcurve.storage.saving import checksum

SWAP = "EUR-EURIBOR6M-IRS"
HOME = "EUR-EURIBOR6M"
ABROAD = "EUR-EURIBOR6M:USD"
TENOR_BASIS = "EUR-EURIBOR3M-EURIBOR6M-BASIS"
LEVELS = {"2Y": 2.56, "5Y": 2.87, "10Y": 3.15}
OTHERS = SOFR + estr() + SPOT + BASIS
BOTH = book(*(trade(SWAP, "1Y", "7Y", rate=3.5, collateral=each) for each in ("EUR", "USD")))
DATES = TODAY + np.arange(5, 3300, 97)


def under_usd(levels=LEVELS, **cells):
    return quotes(SWAP, levels, **{"collateral": "USD"} | cells)


def par_rates(curves, *collaterals, end="5Y", convention=SWAP):
    trades = book(*(trade(convention, end=end, collateral=each) for each in collaterals))
    return list(100 * trades.par_rate(curves))


@pytest.fixture(scope="module")
def curves():
    return curves_of(OTHERS, euribor(), under_usd())


# ---- The curves


def quantlib_curve(levels, discounting):
    index = ql.Euribor6M()
    terms = peer.TARGET, ql.Annual, peer.MODIFIED, peer.THIRTY, index, ql.QuoteHandle()
    helpers = [
        ql.SwapRateHelper(
            ql.QuoteHandle(ql.SimpleQuote(rate / 100)),
            ql.Period(end),
            *terms,
            ql.Period(0, ql.Days),
            discounting,
            peer.SPOT_DAYS,
            ql.Pillar.LastRelevantDate,
            ql.Date(),
            False,  # month ends
            True,  # indexed coupons
        )
        for end, rate in levels.items()
    ]
    return ql.PiecewiseLogLinearDiscount(peer.day(DATE), helpers, ql.Actual365Fixed())


def test_each_set_of_quotes_builds_quantlibs_curve_and_prices_its_trades(curves):
    theirs = peer.Peer(peer_rows(OTHERS, euribor()))
    abroad = quantlib_curve(LEVELS, theirs.handles["EUR:USD"])
    for name, curve in {HOME: theirs.curves[HOME], ABROAD: abroad}.items():
        expected = [curve.discount(peer.day(day)) for day in DATES]
        assert curves[name].discount(DATES) == pytest.approx(expected, abs=1e-10)

    swap = trade(SWAP, "2026-09-15", "2033-09-15", rate=3.5)
    at_home = theirs.swap(swap).NPV()
    theirs.handles[HOME].linkTo(abroad)
    in_dollars = theirs.swap(swap | {"collateral": "USD"}).NPV()
    values = book(swap, swap | {"collateral": "USD"}).pv(curves)
    assert list(values) == pytest.approx([at_home, in_dollars], abs=1e-4)


@pytest.mark.parametrize(
    "cells",
    [
        {"curve": HOME},
        {"curve": ABROAD},
        {"curve": "euribor6m:usd", "collateral": ""},
        {"curve": ":USD", "collateral": ""},
        {"collateral": "usd"},
    ],
    ids=str,
)
def test_ways_to_say_it(curves, cells):
    same = curves_of(OTHERS, euribor(), under_usd(**cells))
    assert list(same.residuals.index) == list(curves.residuals.index)
    assert list(same[ABROAD].forward(DATES)) == list(curves[ABROAD].forward(DATES))


def test_trades_forecast_on_the_curve_of_their_collateral(curves):
    assert par_rates(curves, "EUR", "USD") == pytest.approx([2.85, 2.87], abs=1e-10)
    assert curves.par_rate(f"{SWAP}:USD", "5Y") == pytest.approx(0.0287, abs=1e-12)
    assert curves.par_rate(SWAP, "5Y") == pytest.approx(0.0285, abs=1e-12)
    assert f"Its quotes under USD build {ABROAD}" in curves.notes[0]
    for collateral in ("zero", "USD|EUR"):
        delta = book(trade(SWAP, collateral=collateral)).delta(curves)
        assert not delta.filter(like=":USD").any()
        assert delta[f"{SWAP} 5Y"] < -400


def test_basis_swaps_and_overnight_swaps_have_their_own_curves_too():
    curves = curves_of(
        OTHERS,
        estr({end: OIS[end] + 0.01 for end in ("1Y", "5Y", "10Y")}, collateral="USD"),
        euribor(),
        under_usd(),
        quotes(TENOR_BASIS, {"2Y": 8, "5Y": 7}),
        quotes(TENOR_BASIS, {"2Y": 9, "5Y": 7.5}, collateral="USD"),
    )
    assert {"EUR-ESTR:USD", "EUR-EURIBOR3M:USD", ABROAD} <= set(curves)
    spreads = par_rates(curves, "EUR", "USD", convention=TENOR_BASIS)
    assert spreads == pytest.approx([0.07, 0.075], abs=1e-10)
    rates = par_rates(curves, "EUR", "USD", convention="EUR-ESTR-OIS")
    assert rates == pytest.approx([2.61, 2.62], abs=1e-10)


def test_a_basis_swap_builds_the_shorter_curve_of_its_own_collateral():
    curves = curves_of(
        OTHERS,
        euribor(),
        quotes(TENOR_BASIS, {"5Y": 7}),
        quotes("EUR-EURIBOR3M-IRS", LEVELS, curve="EUR-EURIBOR3M:USD"),
        under_usd({"1Y": 2.6}),
        quotes(TENOR_BASIS, {"5Y": 7}, collateral="USD"),
    )
    assert list(curves.market.to_frame().query("convention == @TENOR_BASIS").curve) == [
        "EUR-EURIBOR3M",
        ABROAD,
    ]


def test_forwards_and_discounting_under_foreign_collateral_are_solved_together():
    """Fries, 6.4.2: a swap and a cross-currency swap on one index, with no euro collateral."""
    exchange = "EUR-EURIBOR3M-USD-SOFR-XCCY"
    swap = "EUR-EURIBOR3M-IRS"
    curves = curves_of(
        SOFR,
        SPOT,
        quotes(swap, LEVELS, curve="EUR-EURIBOR3M:USD"),
        quotes(exchange, {"2Y": -30, "5Y": -35, "10Y": -40}),
    )
    assert list(curves) == ["USD-SOFR", "EUR-EURIBOR3M:USD", "EUR:USD"]
    assert par_rates(curves, "USD", convention=exchange) == pytest.approx([-0.35], abs=1e-10)
    trades = book(trade(swap, end="7Y", rate=4, collateral="USD"))
    assert_risk_matches_solving_again(trades, curves)
    assert trades.carry(curves, "1M").notna().all(axis=None)
    with pytest.raises(
        sc.InputError, match="no curve under this collateral, but only EUR-EURIBOR3M:USD"
    ):
        par_rates(curves, "zero", convention=swap)


def test_swaps_with_no_collateral_are_solved_with_the_funding_curve():
    notes = quotes("EUR-EURIBOR6M-FRN", {"2Y": 60, "5Y": 80, "10Y": 90})
    curves = curves_of(estr(), euribor(), under_usd(collateral="none"), notes)
    assert par_rates(curves, "EUR", "none") == pytest.approx([2.85, 2.87], abs=1e-10)

    funding = curves["EUR:FUNDING"]
    knots = np.r_[[TODAY], funding.pillars]
    days = np.arange(TODAY, knots[-1] + 30)
    ql.Settings.instance().evaluationDate = peer.day(DATE)
    daily = ql.DiscountCurve(list(map(peer.day, days)), funding.discount(days), ql.Actual365Fixed())
    theirs = quantlib_curve(LEVELS, ql.YieldTermStructureHandle(daily))
    expected = [theirs.discount(peer.day(day)) for day in DATES]
    assert curves[f"{HOME}:FUNDING"].discount(DATES) == pytest.approx(expected, abs=1e-10)
    assert_risk_matches_solving_again(book(trade(SWAP, end="7Y", collateral="none")), curves)


def test_quotes_take_the_place_of_the_assumption_on_par_rates():
    config = {"collateral": {"assumption": "par-rates"}}
    curves = curves_of(OTHERS, euribor(), euribor("3M", -0.1), under_usd(), config=config)
    assert par_rates(curves, "EUR", "USD") == pytest.approx([2.85, 2.87], abs=1e-10)
    copied = par_rates(curves, "EUR", "USD", convention="EUR-EURIBOR3M-IRS")
    assert copied == pytest.approx([2.75, 2.75], abs=1e-10)


@pytest.mark.parametrize(
    ("quoted", "name", "discounting"),
    [
        (ABROAD, ABROAD, "EUR:USD"),
        ("USD-TERM6M:EUR", "USD-TERM6M:EUR", "USD:EUR"),
        (HOME, ABROAD, "EUR-ESTR"),  # a copy is interpolated as its original is
    ],
)
def test_a_value_is_interpolated_under_the_collateral_of_its_quotes(quoted, name, discounting):
    config = {"indices": {"USD-TERM6M": {"like": HOME}}, "collateral": {"assumption": "par-rates"}}
    swaps = quotes(name.partition(":")[0] + "-IRS", LEVELS, curve=quoted)
    curves = curves_of(OTHERS, swaps, config=config, interpolation="linear/forward-value")
    first, last = curves[name].pillars[1:]
    dates = np.array([first, first + 400, last])
    ends = [ql.Euribor6M().maturityDate(peer.day(day)).ISO() for day in dates]
    values = curves[name].forward(dates) * curves[discounting].discount(ends)
    weight = 400 / (last - first).astype(int)
    assert values[1] == pytest.approx((1 - weight) * values[0] + weight * values[2], abs=1e-15)


def test_settings_are_the_indexs_unless_it_has_a_table():
    cubic = curve_config(HOME, interpolation="natural-cubic")
    curves = curves_of(OTHERS, euribor(), under_usd(), config=cubic)
    assert curves[ABROAD].interpolation == "cubic/log-discount"

    cubic["curves"][ABROAD] = {"base": HOME}
    curves = curves_of(OTHERS, euribor(), under_usd({"9Y": 3.1}), config=cubic)
    spreads = curves[ABROAD].zero_rate(DATES) - curves[HOME].zero_rate(DATES)
    assert np.ptp(spreads) < 1e-13 < abs(spreads[0])


def test_an_overnight_curve_under_foreign_collateral_is_extended_too():
    short = {end: OIS[end] for end in ("1Y", "2Y")}
    curves = curves_of(
        SOFR + SPOT + BASIS + estr(short) + estr(short, collateral="USD"),
        euribor(),
        under_usd(),
        config=curve_config(extend_with=HOME),
    )
    rates = par_rates(curves, "EUR", "USD", end="10Y", convention="EUR-ESTR-OIS")
    assert rates == pytest.approx([3.12 - 2.55 + 2.33, 3.15 - 2.56 + 2.33], abs=1e-9)


@pytest.mark.parametrize(
    ("rows", "config"),
    [
        (under_usd({"4Y": 2.77}), None),
        (under_usd(), curve_config(HOME, best_fit=True)),
        (under_usd({"5Y": 2.86}, pillar="66M"), None),
    ],
    ids=["other tenors", "best fit", "own pillar"],
)
def test_quotes_that_one_curve_can_take_stay_on_it_with_a_note(rows, config):
    mixed = market(OTHERS, euribor(), rows, config=config)
    assert ABROAD not in set(mixed.to_frame().curve)
    assert f"write {ABROAD} in the curve column" in mixed.notes[0]


def test_a_quote_with_no_weight_makes_no_curve():
    curves = curves_of(OTHERS, euribor(), under_usd(weight=0))
    assert ABROAD not in curves
    assert curves.notes == []


# ---- Risk


def test_labels_are_distinct_and_risk_is_exact(curves):
    delta = BOTH.delta(curves, by_trade=True)
    assert delta.columns.is_unique
    assert list(delta.columns[-3:]) == [f"{SWAP}:USD {end}" for end in LEVELS]
    assert not delta.iloc[0].filter(like=":USD").any()
    assert not delta.iloc[1].filter(like=f"{SWAP} ").any()
    assert BOTH.delta(curves, to="zero").index.is_unique
    assert_risk_matches_solving_again(BOTH, curves)


def test_recalibrating_by_label_moves_one_curve(curves):
    moved = curves.recalibrate({f"{SWAP}:USD 5Y": 0.029})
    assert par_rates(moved, "EUR", "USD") == pytest.approx([2.85, 2.9], abs=1e-10)


def test_hedges_are_trades_under_their_own_collateral(curves):
    swap = book(trade(SWAP, end="5Y", rate=2.87, collateral="USD"))
    hedges = swap.hedge(curves)
    needed = hedges[hedges.notional > 1e-3]
    assert list(needed.index) == [f"{SWAP}:USD 5Y"]
    left = swap.delta(curves) + sc.read_trades(needed.assign(rate=2.87)).delta(curves)
    assert abs(left).max() < 1e-6
    named = swap.hedge(curves, instruments=[f"{SWAP} 5Y", f"{SWAP}:USD 5Y"])
    assert list(named.notional) == pytest.approx([0, 1e6], abs=1e-3)


def test_scenarios_move_a_label_a_curve_or_a_convention(curves, write):
    headings = [f"{SWAP}:USD 60M", ABROAD, f"{SWAP}:USD", SWAP]
    shifts = pd.DataFrame(10 * np.eye(4), columns=headings).rename_axis("scenario")
    pnl = BOTH.scenario_pnl(curves, write(shifts.to_csv()))
    labels = curves.residuals.index
    patterns = [f"{SWAP}:USD 5Y", f"{SWAP}:USD", f"{SWAP}:USD", SWAP]
    moved = [
        curves.recalibrate(curves.market.quotes + 1e-3 * labels.str.startswith(pattern))
        for pattern in patterns
    ]
    expected = [BOTH.pv(each).sum() - BOTH.pv(curves).sum() for each in moved]
    assert list(pnl) == pytest.approx(expected, abs=1e-5)


def test_explain_tells_the_curves_apart_in_any_order(curves):
    risen = {end: rate + 0.01 for end, rate in LEVELS.items()}
    parts = BOTH.explain(curves, curves_of(under_usd(risen), OTHERS, euribor()))
    delta = BOTH.delta(curves).filter(like=":USD").sum()
    assert parts[f"delta {ABROAD}"] == pytest.approx(delta, rel=1e-8)
    assert parts[[f"delta {HOME}", "carry", "remainder"]].abs().max() < 1e-2


def test_the_roll_down_keeps_both_curves(curves):
    later = "2026-01-14"
    dated = book(trade(SWAP, "2027-01-15", "2033-01-15", collateral="USD"))
    gain = dated.pv(curves_of(OTHERS, euribor(), under_usd(), date=later)) - dated.pv(curves)
    assert dated.carry(curves, later).sum(axis=None) == pytest.approx(gain.sum(), abs=1e-5)


# ---- Files


def test_saved_curves_and_frames_read_back(curves, tmp_path):
    curves.save(tmp_path / "curves.json")
    loaded = sc.load_curves(tmp_path / "curves.json")
    assert BOTH.delta(loaded).to_dict() == pytest.approx(BOTH.delta(curves).to_dict(), abs=1e-8)
    text = io.StringIO(curves.market.to_frame().to_csv(index=False))
    again = sc.calibrate(sc.read_market(text, date=DATE))
    assert list(BOTH.pv(again)) == pytest.approx(list(BOTH.pv(curves)), abs=1e-6)
    given = sc.calibrate(sc.read_market(curves.to_frame(), date=DATE))
    assert list(BOTH.pv(given)) == pytest.approx(list(BOTH.pv(curves)), abs=1e-6)


def test_one_formula_that_was_fitted_under_both_collaterals_opens_as_it_was_saved(tmp_path):
    """Its file has the index as the curve of every quote."""
    config = curve_config(HOME, interpolation="nelson-siegel")
    fitted = curves_of(OTHERS, euribor(), under_usd(), config=config)
    path = tmp_path / "curves.json"
    fitted.save(path)
    content = json.loads(path.read_text()) | {"config": {}}
    path.write_text(json.dumps(content | {"sha256": checksum(content)}))
    assert list(BOTH.pv(sc.load_curves(path))) == list(BOTH.pv(fitted))


def long_history(*days):
    return pd.DataFrame([row | {"date": date} for date, rows in days for row in rows])


def test_a_history_in_each_layout(curves, write):
    today = OTHERS + euribor()
    risen = {end: rate + 0.02 for end, rate in LEVELS.items()}
    days = ("2026-01-12", today + under_usd(risen)), (DATE, today + under_usd())
    history = sc.read_history(long_history(*days))
    labels = curves.residuals.index
    assert list(history.quotes.columns) == list(labels)

    in_market_units = history.quotes * curves.market.to_frame().eval("as_quoted / quote").to_numpy()
    wide = in_market_units.rename_axis("date").reset_index()
    by_label = wide.melt("date", var_name="ticker", value_name="quote")
    fallen = curves.recalibrate(curves.market.quotes - 2e-4 * labels.str.contains(":USD"))
    for table in (wide, by_label):
        read = sc.read_history(table)
        assert list(read.quotes.columns) == list(labels)
        values = BOTH.pv(sc.calibrate(read.market(DATE)))
        assert list(values) == pytest.approx(list(BOTH.pv(curves)), abs=1e-6)
    change = BOTH.pv(fallen).sum() - BOTH.pv(curves).sum()
    pnl = BOTH.scenario_pnl(curves, write(wide.to_csv(index=False)))
    assert list(pnl) == pytest.approx([change], abs=1e-5)


def test_a_simulated_hedge_trades_under_the_books_collateral():
    days = iso(pd.bdate_range("2026-01-05", periods=5))
    moved = [{end: rate + 0.01 * day for end, rate in LEVELS.items()} for day in range(len(days))]
    deposit = quotes(f"{HOME}-DEPO", {"6M": 2.3}, collateral="USD")
    rows = [OTHERS + euribor() + deposit + under_usd(levels) for levels in moved]
    rates = {HOME: 2.3, "EUR-ESTR": 2.0, "USD-SOFR": 4.0}
    past = [fixings(name, dict.fromkeys(days, rate)) for name, rate in rates.items()]
    history = sc.read_history(long_history(*zip(days, rows, strict=True)), fixings=past)
    swap = book(trade(SWAP, "2027-01-15", "2033-01-15", rate=3.1, collateral="USD"))
    own, other = (
        sc.simulate_hedge(history, book=swap, instruments=[name]).error.abs().max()
        for name in (ABROAD, HOME)
    )
    assert own < other / 10


def test_a_history_whose_swaps_change_their_collateral_has_one_curve():
    days = [("2026-01-12", OTHERS + under_usd()), (DATE, OTHERS + under_usd(collateral="EUR"))]
    assert ":USD" not in "".join(sc.read_history(long_history(*days)).quotes.columns)


def test_the_command_line_and_its_report(cli, write, tmp_path, curves):
    table = long_history((DATE, OTHERS + euribor() + under_usd())).drop(columns="curve")
    quotes_file = write(table.to_csv(index=False), "quotes.csv")
    trades_file = write(BOTH.to_frame().to_csv(), "trades.csv")
    saved, report = tmp_path / "curves.json", tmp_path / "report.html"
    status, output, notes = cli("calibrate", quotes_file, "--out", saved)
    assert (status, ABROAD in output, f"build {ABROAD}" in notes) == (0, True, True)

    status, output, _ = cli("risk", saved, trades_file, "--format", "csv", "--report", report)
    deltas = pd.read_csv(io.StringIO(output)).groupby("curve").delta.sum()
    assert status == 0
    assert deltas[ABROAD] == pytest.approx(BOTH.delta(curves).filter(like=":USD").sum(), abs=0.05)
    assert ABROAD in report.read_text(encoding="utf-8")


# ---- Mistakes


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (under_usd(curve=ABROAD, collateral="GBP"), "row 33.*its collateral is not USD. Correct"),
        (under_usd(curve=f"{HOME}:EUR"), f"row 33.*Write {HOME} for collateral in EUR"),
        (under_usd(curve=f"{HOME}:zero"), "row 33.*one other currency, or FUNDING"),
        (under_usd(collateral="zero"), "row 33.*fixed rate or a choice of collateral has no curve"),
        (under_usd(collateral="EUR|USD"), "row 33.*fixed rate or a choice"),
        (under_usd(collateral="GBP"), "row 35.*Add quotes for GBP-SONIA"),
        (under_usd(collateral="none"), "row 35.*Add FRN or BOND quotes"),
        (under_usd(collateral="USX"), "row 33.*unknown collateral"),
        (under_usd({"2031-01-15": 2.87}), f"row 33.*collateral differs: write {ABROAD}"),
        (under_usd() + under_usd({"5Y": 2.88}), f"row 36.*both put a pillar of {ABROAD}"),
        (quotes("EURUSD-FXSWAP", {"1M": 20}, curve=":USD"), "row 33.*Write it in full"),
        (estr({"4Y": 2.5}, curve=ABROAD), f"row 33.*does not depend on {ABROAD}"),
    ],
    ids=range(12),
)
def test_a_mistake_names_its_row_and_the_remedy(rows, words):
    with pytest.raises(sc.InputError, match=words):
        curves_of(OTHERS, euribor(), rows)


def test_given_parameters_are_not_lent_to_quotes_under_another_collateral():
    config = curve_config(HOME, parameters=[3, 0, 0, 1])
    with pytest.raises(sc.InputError, match=r"row 26.*Give it a table of its own"):
        curves_of(OTHERS, under_usd(curve=ABROAD), config=config)
    config["curves"][ABROAD] = {}
    curves = curves_of(OTHERS, under_usd(), config=config)
    assert par_rates(curves, "USD") == pytest.approx([2.87], abs=1e-10)


def test_a_slip_among_the_quotes_under_another_collateral_gets_its_warning():
    with pytest.warns(sc.InputWarning, match=f"{SWAP}:USD 5Y"):
        curves_of(OTHERS, euribor(), under_usd(IRS | {"5Y": 4.85}))


def test_a_fixed_rate_in_another_currency_leaves_the_forwards_alone(curves):
    exchange = book(trade("USD-SOFR-EUR-EURIBOR6M-XCCY", rate=0, collateral="zero"))
    delta = exchange.delta(curves)
    assert not delta.filter(like=":USD").any()
    assert abs(delta[f"{SWAP} 5Y"]) > 100

"""Inflation curves and swaps, against QuantLib, plain arithmetic, and solving again.

All quotes and levels are made up.
"""

import pickle

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
from support import book, trade

import symcurve as sc

TODAY = "2026-01-13"
BREAKEVENS = {1: 1.7, 2: 1.8, 5: 2.0, 10: 2.15}
SEASONS = [0.992, 0.995, 1.002, 1.004, 1.004, 1.004, 1.001, 1.001, 1.001, 1.002, 0.997, 0.997]
MONTHS = pd.period_range("2022-01", "2025-11", freq="M").astype(str)
LEVELS = (100 * 1.002 ** np.arange(len(MONTHS)) + np.sin(np.arange(len(MONTHS)))).round(2)
PEERS = {  # the lag, how a day reads the index, the calendar, and spot
    "EUR-HICPXT": (3, ql.CPI.Flat, ql.TARGET(), "2026-01-15"),
    "EUR-FRCPI": (3, ql.CPI.Linear, ql.TARGET(), "2026-01-15"),
    "GBP-RPI": (2, ql.CPI.Flat, ql.UnitedKingdom(), TODAY),
    "USD-CPI": (3, ql.CPI.Linear, ql.UnitedStates(ql.UnitedStates.FederalReserve), "2026-01-15"),
}
OVERNIGHT = {"EUR": "EUR-ESTR", "GBP": "GBP-SONIA", "USD": "USD-SOFR"}
HICP = "EUR-HICPXT"


def rows_of(index=HICP, kind="ZCIS", rates=BREAKEVENS):
    swaps = [(f"{index}-{kind}", f"{years}Y", rate) for years, rate in rates.items()]
    zeros = [(f"{OVERNIGHT[index[:3]]}-ZERO", end, 3.0) for end in ("2Y", "30Y")]
    return pd.DataFrame(swaps + zeros, columns=["convention", "end", "quote"])


def curves_of(index=HICP, rows=None, known=slice(None), date=TODAY, scheme=None, **settings):
    market = sc.read_market(
        rows_of(index) if rows is None else rows,
        date=date,
        fixings=pd.DataFrame({"month": MONTHS, index: LEVELS})[known],
        config={"curves": {index: settings}},
    )
    return sc.calibrate(market, scheme)


def day(text):
    return ql.DateParser.parseISO(text)


@pytest.fixture
def peer():
    """QuantLib's index with the same levels, and the handle of its curve."""
    ql.Settings.instance().evaluationDate = day(TODAY)
    handle = ql.RelinkableZeroInflationTermStructureHandle()
    terms = ql.CustomRegion("Made up", "XX"), False, ql.Monthly, ql.Period("1M"), ql.EURCurrency()
    index = ql.ZeroInflationIndex("Prices", *terms, handle)
    for month, level in zip(MONTHS, LEVELS, strict=True):
        index.addFixing(day(f"{month}-01"), level)
    yield index, handle
    index.clearFixings()


@pytest.fixture(scope="module")
def curves():
    return curves_of(seasonality=SEASONS)


@pytest.fixture(scope="module")
def trades():
    return book(
        trade(f"{HICP}-ZCIS", "2023-06-19", "2033-06-19", id="seasoned", rate=2.4),
        trade(f"{HICP}-YOY", "2024-08-30", "2030-08-30", id="yearly", rate=1.5),
        trade(f"{HICP}-ZCIS", "3Y", "14Y", id="forward", rate=2.0, collateral="1%"),
        trade("EUR-FIXED-LEG", "2026-06-15", "2031-06-15", id="leg"),
    )


# ---- Curves


def test_levels_at_the_pillars_are_those_of_quantlibs_bootstrap(peer):
    index, handle = peer
    calendar = ql.UnitedKingdom()
    whole_years = ql.SimpleDayCounter()
    helpers = [
        ql.ZeroCouponInflationSwapHelper(
            ql.makeQuoteHandle(rate / 100),
            ql.Period("2M"),
            day(TODAY) + ql.Period(years, ql.Years),
            calendar,
            ql.ModifiedFollowing,
            whole_years,
            index,
            ql.CPI.Flat,
        )
        for years, rate in BREAKEVENS.items()
    ]
    base = day("2025-11-01")
    handle.linkTo(ql.PiecewiseZeroInflation(day(TODAY), base, ql.Monthly, whole_years, helpers))
    curve = curves_of("GBP-RPI")["GBP-RPI"]
    expected = [index.fixing(day(str(pillar))) for pillar in curve.pillars]
    assert curve.level(curve.pillars) == pytest.approx(expected, rel=1e-10)


def test_levels_are_log_linear_in_months_times_the_seasons(curves):
    months = pd.period_range("2025-11", "2040-12", freq="M")
    pillars = [0, *(12 * years - 1 for years in BREAKEVENS)]  # each is an October
    at_pillars = [LEVELS[-2] * (1 + rate / 100) ** years for years, rate in BREAKEVENS.items()]
    trend = np.log([LEVELS[-1] / SEASONS[10], *(level / SEASONS[9] for level in at_pillars)])
    slope = (trend[-1] - trend[-2]) / 60
    count = np.arange(len(months))
    line = np.interp(count, pillars, trend) + slope * np.maximum(count - pillars[-1], 0)
    expected = np.exp(line) * np.array(SEASONS)[months.month - 1]

    curve = curves[HICP]
    assert curve.level(months) == pytest.approx(expected, rel=1e-12)
    assert curve.level("2022-03-31") == LEVELS[2]
    assert curve.zero_rate("2028-05") == pytest.approx((line[30] - line[0]) / 2.5)
    assert curve.forward("2028-05") == pytest.approx(expected[42] / expected[30] - 1)


def test_year_on_year_quotes_give_the_curve_that_they_came_from(curves):
    rates = 100 * curves.par_rate(f"{HICP}-YOY", [f"{years}Y" for years in BREAKEVENS])
    rows = rows_of(kind="YOY", rates=dict(zip(BREAKEVENS, rates, strict=True)))
    again = curves_of(rows=rows, seasonality=SEASONS)
    pd.testing.assert_frame_equal(again.to_frame(), curves.to_frame(), rtol=1e-10)


def test_a_scheme_for_all_curves_leaves_inflation_as_it_is(curves):
    cubic = curves_of(scheme="natural-cubic", seasonality=SEASONS)
    assert cubic[HICP].level("7Y") == pytest.approx(curves[HICP].level("7Y"), rel=1e-12)
    assert "does not apply to EUR-HICPXT" in cubic.notes[0]


def test_saved_and_pickled_curves_are_the_same(curves, trades, tmp_path):
    curves.save(tmp_path / "curves.json")
    assert trades.pv(sc.load_curves(tmp_path / "curves.json")).equals(trades.pv(curves))
    assert pickle.loads(pickle.dumps(curves[HICP])).level("7Y") == curves[HICP].level("7Y")


# ---- Trades


@pytest.mark.parametrize("name", PEERS)
def test_swaps_are_worth_what_quantlibs_are_on_the_same_levels(name, peer):
    lag, reading, calendar, spot = PEERS[name]
    lag = ql.Period(lag, ql.Months)
    index, handle = peer
    ours = curves_of(name, seasonality=SEASONS)
    months = pd.period_range("2025-11", "2040-12", freq="M").astype(str)
    growth = ours[name].level(months)[1:] / LEVELS[-1]
    rates = growth ** (12 / np.arange(1, len(months))) - 1
    dates = [day(f"{month}-01") for month in months]
    years = ql.SimpleDayCounter()
    handle.linkTo(ql.ZeroInflationCurve(day(TODAY), dates, [rates[0], *rates], ql.Monthly, years))
    discounting = ql.YieldTermStructureHandle(ql.FlatForward(day(TODAY), 0.03, ql.Actual365Fixed()))
    roll = ql.ModifiedFollowing

    for start in (spot, "2023-05-31", "2024-03-01", "2029-08-19"):
        first, last = day(start), day(start) + ql.Period("7Y")
        terms = calendar, roll, years, 0.021, index, lag, reading
        # QuantLib's side is that of the inflation leg.
        zero_coupon = ql.ZeroCouponInflationSwap(ql.Swap.Payer, 1e6, first, last, *terms)
        zero_coupon.setPricingEngine(ql.DiscountingSwapEngine(discounting))
        year_on_year = 0.0
        for year in range(7):
            period = [first + ql.Period(count, ql.Years) for count in (year, year + 1)]
            at_start, at_end = (ql.CPI.laggedFixing(index, each, lag, reading) for each in period)
            paid = calendar.adjust(period[1], roll)
            if paid > day(TODAY):
                year_on_year += 1e6 * (1.021 - at_end / at_start) * discounting.discount(paid)

        row = {"start": start, "end": "7Y", "notional": 1e6, "rate": 2.1, "side": "receive"}
        swaps = book(*(row | {"convention": f"{name}-{kind}"} for kind in ("ZCIS", "YOY")))
        expected = [zero_coupon.NPV(), year_on_year]
        assert swaps.pv(ours).tolist() == pytest.approx(expected, abs=1e-5)


def test_each_year_from_a_leap_day_accrues_exactly_one(curves):
    flows = book(trade(f"{HICP}-YOY", "2024-02-29", "2030-02-28")).cashflows(curves)
    assert flows.accrual.tolist() == [1.0] * 10


def test_accrued_interest_runs_to_todays_reference_index(curves):
    row = {"start": "2024-07-13", "end": "5Y", "notional": 1e6, "rate": 2, "side": "pay"}
    swaps = book(*(row | {"convention": f"{HICP}-{kind}"} for kind in ("ZCIS", "YOY")))
    level = dict(zip(MONTHS, LEVELS, strict=True))
    zero_coupon = level["2025-10"] / level["2024-04"] - 1.02**1.5
    year_on_year = level["2025-10"] / level["2025-04"] - 1.01
    assert (swaps.accrued(curves) / 1e6).tolist() == pytest.approx([zero_coupon, year_on_year])


# ---- Risk


def test_delta_and_gamma_are_those_of_solving_again(curves, trades):
    levels = curves.market.to_frame()["quote"].to_numpy()
    bumps = 1e-4 * np.eye(len(levels))
    up = [curves.recalibrate(levels + bump) for bump in bumps]
    down = [curves.recalibrate(levels - bump) for bump in bumps]

    def slopes(measure):
        return np.array([(measure(a) - measure(b)) / 2 for a, b in zip(up, down, strict=True)])

    by_trade = trades.delta(curves, by_trade=True).to_numpy()
    np.testing.assert_allclose(by_trade, slopes(trades.pv).T, rtol=1e-4, atol=1e-6)
    np.testing.assert_allclose(trades.gamma(curves), slopes(trades.delta), rtol=1e-4, atol=1e-6)
    np.testing.assert_allclose(trades.compile(curves).delta(levels), by_trade.sum(axis=0))


def test_a_curves_column_moves_its_quotes_or_its_zero_rates(curves, trades):
    shift = {"scenario": ["up"], HICP: [25]}
    higher = rows_of(rates={years: rate + 0.25 for years, rate in BREAKEVENS.items()})
    gain = (trades.pv(curves_of(rows=higher, seasonality=SEASONS)) - trades.pv(curves)).sum()
    assert trades.scenario_pnl(curves, shift).item() == pytest.approx(gain)

    # The forward swap reads October 2028 and October 2039, 35 and 167 months on from November.
    forward = book(trade(f"{HICP}-ZCIS", "3Y", "14Y", rate=0, side="pay"))
    flow = forward.cashflows(curves).iloc[-1]
    gain = (flow.pv + flow.notional * flow.discount) * np.expm1(0.0025 * 11)
    assert forward.scenario_pnl(curves, shift, to="zero").item() == pytest.approx(gain)


def test_a_hedge_leaves_no_delta(curves, trades):
    hedges = trades.hedge(curves).assign(rate=rows_of()["quote"].to_numpy())
    left = sc.read_trades(hedges).delta(curves) + trades.delta(curves)
    assert abs(left).max() < 1e-6


def test_steady_inflation_has_no_roll_down():
    steady = pd.DataFrame({"month": MONTHS, HICP: 100 * 1.02 ** (np.arange(len(MONTHS)) / 12)})
    rows = rows_of(rates=dict.fromkeys(BREAKEVENS, 2.0))
    flat = sc.calibrate(sc.read_market(rows, date=TODAY, fixings=steady))
    swap = book(trade(f"{HICP}-ZCIS", "2024-05-07", "8Y", rate=1.0))
    gains = swap.carry(flat, "200D").iloc[0]
    assert gains.carry == pytest.approx(swap.pv(flat).item() * np.expm1(0.03 * 200 / 365))
    assert gains.roll_down == pytest.approx(0, abs=1e-5)


def test_explain_gives_inflation_its_own_line(curves, trades):
    higher = rows_of(rates={years: rate + 0.02 for years, rate in BREAKEVENS.items()})
    parts = trades.explain(curves, curves_of(rows=higher, date="2026-01-20", seasonality=SEASONS))
    delta = trades.delta(curves).filter(like=HICP).sum()
    assert parts[f"delta {HICP}"] == pytest.approx(2 * delta, rel=0.01)
    assert abs(parts["remainder"]) < 1e-4 * abs(delta)


def test_a_simulated_hedge_trades_inflation_as_a_new_level_comes_out():
    days = pd.bdate_range("2025-10-27", "2025-11-07")
    quotes = [
        rows_of(rates={years: rate + 0.05 * np.sin(count) for years, rate in BREAKEVENS.items()})
        for count in range(len(days))
    ]
    table = pd.concat(rows.assign(date=day) for rows, day in zip(quotes, days, strict=True))
    levels = pd.DataFrame({"date": MONTHS, HICP: LEVELS})
    overnight = pd.DataFrame({"date": days, "EUR-ESTR": 3.0})
    history = sc.read_history(table, fixings=[levels, overnight])
    run = sc.simulate_hedge(history, convention=f"{HICP}-ZCIS", end="5Y")
    errors = run.summary.iloc[:, 0]
    assert errors["hedged"] < errors["unhedged"] / 100


# ---- Bad input


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"known": slice(-2)}, "row 2 .* level of 2025-10 is missing"),
        ({"date": "2021-06-01"}, "row 2 .* no level of EUR-HICPXT is given"),
        ({"rows": rows_of(rates={1: 2, 2: -120})}, "row 3 .* cannot be a rate of inflation"),
        ({"rows": rows_of().replace("1Y", "1M")}, "row 2 .* already known"),
        ({"seasonality": SEASONS[1:]}, "twelve factors"),
        ({"interpolation": "natural-cubic"}, "an inflation curve is log-linear"),
    ],
)
@pytest.mark.filterwarnings("ignore::symcurve.InputWarning")
def test_a_market_that_cannot_be_right_is_refused(options, message):
    with pytest.raises(sc.InputError, match=message):
        curves_of(**options)


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        (
            {"convention": f"{HICP}-ZCIS", "start": "2021-03-15", "end": "9Y"},
            "row 3 .* level of 2020-12 is missing",
        ),
        ({"end": "30M"}, "row 3 .* whole years"),
        ({"start": "2025-02-28", "end": "2028-02-29"}, "row 3 .* whole years"),
        ({"day_count": "ACT/360"}, "row 3: day_count does not apply"),
        ({"convention": "EUR-FRCPI-YOY", "start": "1Y"}, "row 3 .* no curve for EUR-FRCPI"),
    ],
)
def test_a_trade_that_cannot_be_valued_is_refused(curves, terms, message):
    good = trade(f"{HICP}-YOY")
    with pytest.raises(sc.InputError, match=message):
        book(good, good | terms).pv(curves)


def test_only_a_spike_is_doubted(recwarn):
    curves_of(rows=rows_of(rates={1: 9.5, 2: 6.1, 3: 5.0, 5: 4.0, 10: 3.1}))
    assert not recwarn
    with pytest.warns(sc.InputWarning, match="row 4 .* 95 bp above its neighbours"):
        curves_of(rows=rows_of(rates=BREAKEVENS | {5: 3.1}))


def test_an_inflation_curve_has_no_discount_factors_and_no_other_has_levels(curves):
    with pytest.raises(sc.InputError, match="has no discount factors"):
        curves[HICP].discount("5Y")
    with pytest.raises(sc.InputError, match="has no levels"):
        curves["EUR-ESTR"].level("5Y")

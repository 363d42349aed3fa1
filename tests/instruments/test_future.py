"""Futures: their codes, their margin, their convexity, and those that have begun."""

import numpy as np
import pandas as pd
import peer
import pytest
import QuantLib as ql
from assertions import assert_risk_matches_solving_again, assert_same_curves
from made_up_markets import SHORT_SOFR
from scipy import integrate
from support import (
    DATE,
    TODAY,
    book,
    curve_config,
    curves_of,
    daily_fixings,
    estr,
    euribor,
    fixings,
    iso,
    peer_rows,
    quotes,
    trade,
)

import symcurve as sc

FEBRUARY = pd.concat(
    [
        fixings("USD-SOFR", {"2026-01-30": 5.0}),
        daily_fixings("USD-SOFR", "2026-02-02", "2026-02-27").assign(rate=4.0),
    ]
)
HJM = {"volatility": 1.0, "mean_reversion": 0.03}
STRIP = {
    ("Mar26", ""): 97.8,
    ("Jun26", ""): 97.7,
    ("Sep26", ""): 97.62,
    ("Dec26", ""): 97.5,
    ("Mar29", ""): 97.0,
}


def strip(**more):
    return quotes("EUR-EURIBOR3M-FUT", STRIP, **more)


def test_a_future_without_convexity_is_a_forward_and_a_given_one_is_taken_off():
    for convexity in (None, 3):
        curve = curves_of(estr(), strip(convexity=convexity))["EUR-EURIBOR3M"]
        assert curve.forward("2026-06-17") == pytest.approx(
            0.023 - (convexity or 0) / 1e4, abs=1e-12
        )


def test_codes_and_months_name_the_same_futures():
    coded = [{"start": code, "quote": 96.0} for code in ("SR1G6", "SFRH26 Comdty", "SO3M6", "ERU6")]
    frame = sc.read_market(pd.DataFrame(coded), date=DATE).to_frame()
    assert list(frame.convention) == [
        "USD-SOFR-FUT1M",
        "USD-SOFR-FUT3M",
        "GBP-SONIA-FUT3M",
        "EUR-EURIBOR3M-FUT",
    ]
    ends = [
        iso(curves_of(quotes("GBP-SONIA-FUT3M", {name: 96.0}))["GBP-SONIA"].pillars)
        for name in ("2026-06", "Jun26", "M6", "SO3M6")
    ]
    assert ends == [["2026-09-16"]] * 4


@pytest.mark.parametrize("reversion", [0.001, 0.03, 0.5])
def test_hjm_convexity_is_hull_whites(reversion):
    """With no spot lag the rate fixes as its period starts, as QuantLib's bias has it."""
    config = curve_config("EUR-EURIBOR3M", hjm=HJM | {"mean_reversion": reversion})
    config["indices"] = {"EUR-EURIBOR3M": {"spot_days": 0, "day_count": "ACT/365F"}}
    forward = curves_of(estr(), strip(), config=config)["EUR-EURIBOR3M"].forward("2029-03-21")
    start, end = (
        (np.datetime64(day) - TODAY).astype(float) / 365 for day in ("2029-03-21", "2029-06-21")
    )
    assert 0.03 - forward == pytest.approx(
        ql.HullWhite.convexityBias(97.0, start, end, 0.01, reversion), abs=1e-11
    )


def test_an_overnight_futures_convexity_is_the_volatility_integral():
    rows = quotes("USD-SOFR-FUT3M", {"Mar29": 97.0})
    start, end = curves_of(rows, config=curve_config("USD-SOFR", hjm=HJM))["USD-SOFR"].discount(
        ["2029-03-21", "2029-06-20"]
    )
    t0, t1 = (
        (np.datetime64(day) - TODAY).astype(float) / 365 for day in ("2029-03-21", "2029-06-20")
    )

    def nu(years):
        return 0.01 * (1 - np.exp(-0.03 * max(years, 0))) / 0.03

    factor = integrate.quad(lambda s: nu(t1 - s) * (nu(t1 - s) - nu(t0 - s)), 0, t1, points=[t0])[0]
    assert start / end * np.exp(factor) == pytest.approx(1 + 0.03 * 91 / 360, abs=1e-12)


@pytest.mark.parametrize("entity", ["log-discount", "forward"])
def test_henrards_frameworks_agree_on_the_quotes_and_differ_between(entity):
    made = [
        curves_of(
            estr(),
            strip(),
            config=curve_config(
                "EUR-EURIBOR3M", hjm=HJM, building_block=block, interpolation=f"linear/{entity}"
            ),
        )
        for block in ("coupon", "futures")
    ]
    on, between = (
        np.ptp([each["EUR-EURIBOR3M"].forward(day) for each in made])
        for day in ("2029-03-21", "2028-01-17")
    )
    assert on < 1e-12 < 1e-6 < between < 5e-4
    assert_risk_matches_solving_again(
        book(
            trade("EUR-EURIBOR3M-IRS", end="3Y"), trade("EUR-EURIBOR3M-FUT", "Jun27", "", rate=97)
        ),
        made[1],
    )


def test_a_future_is_worth_its_margin():
    value = book(trade("EUR-EURIBOR3M-FUT", "Jun26", "", rate=97.69, side="buy")).pv(
        curves_of(estr(), strip())
    )
    assert value.iloc[0] == pytest.approx(25.0, abs=1e-6)


def test_futures_that_have_begun_or_start_on_a_holiday():
    """19 June 2024 has no fixing.

    QuantLib's one-pass bootstrap reads a day past a pillar, which costs it 3e-6.
    """
    rows = quotes("USD-SOFR-FUT1M", {("2024-06", ""): 94.67, ("2024-07", ""): 94.665})
    rows += quotes("USD-SOFR-FUT3M", {("2024-06", ""): 94.6475, ("2024-09", ""): 94.85}) + quotes(
        "USD-SOFR-OIS", {"2Y": 4.59}
    )
    past = daily_fixings("USD-SOFR", "2024-05-28", "2024-06-21", 5.3).query("date != '2024-06-19'")
    theirs = peer.Peer(peer_rows(rows, date="2024-06-24"), fixings=past.to_dict("records"))
    assert_same_curves(curves_of(rows, date="2024-06-24", fixings=past), theirs, 3e-6)


def test_a_monthly_future_averages_calendar_days():
    curves = curves_of(SHORT_SOFR, date="2026-02-28", fixings=FEBRUARY)
    assert 100 * book(trade("USD-SOFR-FUT1M", "2026-02", "", rate=96)).par_rate(curves).iloc[
        0
    ] == pytest.approx(95.964285714, abs=1e-9)


def test_a_quote_that_no_longer_depends_on_the_curve():
    with pytest.raises(sc.InputError, match=r"FUT1M 2026-02.*all its fixings are known"):
        curves_of(
            SHORT_SOFR,
            quotes("USD-SOFR-FUT1M", {"2026-02": 95.96}),
            date="2026-02-28",
            fixings=FEBRUARY,
        )


def test_a_term_future_is_over_the_day_after_its_fixing():
    """March 2026 fixes on Monday the 16th. No fixing is given, and none is asked for."""
    bought = book(trade("EUR-EURIBOR3M-FUT", "Mar26", "", rate=97.0, side="buy"))
    quoted = quotes("EUR-EURIBOR3M-FUT", {"Mar26": 97.8})
    on_the_day, next_day = (curves_of(quoted, date=day) for day in ("2026-03-16", "2026-03-17"))
    assert bought.pv(on_the_day).iloc[0] == pytest.approx(1e6 * 0.008 / 4, abs=1e-6)
    assert bought.pv(next_day).iloc[0] == 0
    assert next_day["EUR-EURIBOR3M"].forward("2026-03-18") == pytest.approx(0.022, abs=1e-12)


def test_the_last_margin_is_paid_at_the_fixing_with_no_convexity():
    fixed = fixings("EUR-EURIBOR3M", {"2026-03-16": 2.25})
    before, after = (
        curves_of(estr(), euribor("3M"), date=day, fixings=fixed)
        for day in ("2026-03-13", "2026-03-17")
    )
    bought = book(trade("EUR-EURIBOR3M-FUT", "Mar26", "", rate=97.0, side="buy", convexity=2))
    paid = bought.explain(before, after)["cash paid out"]
    assert paid == pytest.approx(-1e6 * 0.0075 / 4, abs=1e-6)


def test_a_future_on_a_one_month_index_pays_for_a_month():
    curves = curves_of(quotes("EUR-EURIBOR1M-FUT", {"Jun26": 97.7}))
    bought = book(trade("EUR-EURIBOR1M-FUT", "Jun26", "", rate=97.58, side="buy"))
    assert bought.pv(curves).iloc[0] == pytest.approx(1e6 * 0.0012 / 12, abs=1e-6)


@pytest.mark.parametrize(
    ("convention", "start", "end", "period"),
    [
        ("USD-SOFR-FUT3M", "2026-03-18", "", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT3M", "2026-03-01", "", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT3M", "", "2026-03-01", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT3M", "", "2026-06-17", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT3M", "", "2026-06-16", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT3M", "H6", "2026-06-17", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT3M", "2026-03-18", "SR3H6", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT3M", "Mar26", "Jun26", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT3M", "Mar26", "3M", ["2026-03-18", "2026-06-17"]),
        ("USD-SOFR-FUT1M", "", "2026-05-29", ["2026-05-01", "2026-06-01"]),
        ("USD-SOFR-FUT1M", "2026-08-03", "2026-08-31", ["2026-08-01", "2026-09-01"]),
        ("EUR-EURIBOR3M-FUT", "", "2026-03-16", ["2026-03-18", "2026-06-18"]),
        ("EUR-EURIBOR3M-FUT", "2026-03-18", "2026-06-18", ["2026-03-18", "2026-06-18"]),
        ("EUR-EURIBOR3M-FUT", "2026-03-18", "2026-06-17", ["2026-03-18", "2026-06-18"]),
    ],
)
def test_dates_that_name_a_contract(world, convention, start, end, period):
    flows = book(trade(convention, start, end, rate=97)).cashflows(world)
    assert iso([*flows.start, *flows.end]) == period


@pytest.mark.parametrize(
    ("convention", "start", "end", "cause"),
    [
        ("USD-SOFR-FUT3M", "2026-03-10", "", "third Wednesday"),
        ("USD-SOFR-FUT1M", "2026-03-25", "", "the 1st"),
        ("EUR-EURIBOR3M-FUT", "", "2026-03-20", "expires"),
        ("USD-SOFR-FUT3M", "", "2026-06-10", "expires"),
        ("USD-SOFR-FUT3M", "2026-03-18", "2026-09-16", "expires"),
        ("USD-SOFR-FUT3M", "Mar26", "Dec26", "expires"),
        ("USD-SOFR-FUT3M", "", "3M", "needs the month"),
    ],
)
def test_dates_that_no_contract_has_are_refused(convention, start, end, cause):
    with pytest.raises(sc.InputError, match=cause) as caught:
        book(trade(convention, start, end, rate=97))
    assert "faults" not in str(caught.value)


def test_a_date_in_the_third_week_is_read_as_that_contract_with_a_warning():
    curves = curves_of(SHORT_SOFR)
    by_month = book(trade("USD-SOFR-FUT3M", "Mar26", "2M", rate=97))
    with pytest.warns(sc.InputWarning, match="read as that month's contract"):
        by_date = book(trade("USD-SOFR-FUT3M", "2026-03-17", "", rate=97))
    assert by_date.pv(curves).equals(by_month.pv(curves))


@pytest.mark.parametrize("config", [None, curve_config("USD-SOFR", hjm=HJM)])
def test_a_trade_takes_the_convexity_of_its_contracts_quote(config):
    rows = quotes("USD-SOFR-FUT3M", {("Mar26", ""): 96.4})
    rows += quotes("USD-SOFR-FUT3M", {("Mar27", ""): 96.7}, convexity=2)
    rows += quotes("USD-SOFR-FUT1M", {("Mar27", ""): 96.6}, convexity=1.5)
    curves = curves_of(rows, config=config)
    bought = book(
        trade("USD-SOFR-FUT3M", "SR3H6", "", rate=96.4),
        trade("USD-SOFR-FUT3M", "2027-03-17", "", rate=96.7),
        trade("USD-SOFR-FUT1M", "H7", "", rate=96.6),
        trade("USD-SOFR-FUT3M", "Mar27", "", rate=96.7, convexity=0),
    )
    assert list(bought.pv(curves)) == pytest.approx([0, 0, 0, 1e6 * 2e-4 / 4], abs=1e-6)
    assert list(bought.par_rate(curves)) == pytest.approx([0.964, 0.967, 0.966, 0.9672], abs=1e-12)
    assert any("no convexity" in note for note in bought.notes(curves)) == (config is None)
    assert bought.delta(curves)["USD-SOFR-FUT3M 2027-03"] == pytest.approx(50, abs=1e-6)


def test_an_ended_quote_with_a_one_digit_year_is_offered_the_next_decade():
    with pytest.raises(sc.InputError, match="Z35 for 2035"):
        curves_of(SHORT_SOFR, quotes("USD-SOFR-FUT3M", {"SR3Z5": 96}), date="2026-10-13")

"""Futures, convexity, steps, turns, the ends of a curve, spreads and best fits."""

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
from scipy import integrate
from support import (
    DATE,
    IRS,
    OIS,
    assert_risk_matches_solving_again,
    book,
    curves_of,
    estr,
    euribor,
    iso,
    quotes,
    trade,
)

import symcurve as sc

TODAY = np.datetime64(DATE)
HJM = {"volatility": 1.0, "mean_reversion": 0.03}
STRIP = {
    ("Mar26", ""): 97.8,
    ("Jun26", ""): 97.7,
    ("Sep26", ""): 97.62,
    ("Dec26", ""): 97.5,
    ("Mar29", ""): 97.0,
}


def settings(name="EUR-ESTR", **keys):
    return {"curves": {name: keys}}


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
    config = settings("EUR-EURIBOR3M", hjm=HJM | {"mean_reversion": reversion})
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
    start, end = curves_of(rows, config=settings("USD-SOFR", hjm=HJM))["USD-SOFR"].discount(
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
            config=settings(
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


def test_the_fra_convexity_factor():
    config = settings(
        "EUR-EURIBOR6M",
        fra_convexity={"term_volatility": 1.0, "overnight_volatility": 0.8, "correlation": 0.5},
    )
    fra, tau, years = book(trade("EUR-EURIBOR6M-FRA", "2031-01-15", "")), 181 / 360, 1826 / 365
    plain, adjusted = (
        fra.par_rate(curves_of(estr(), euribor(), config=each)).iloc[0] for each in (None, config)
    )
    assert (1 + tau * adjusted) / (1 + tau * plain) == pytest.approx(
        np.exp(-(1e-4 - 0.5 * 0.8e-4) * years), abs=1e-13
    )


@pytest.mark.parametrize("scheme", ["natural-cubic", "bessel/zero", "monotone-convex"])
def test_forwards_step_on_meeting_dates_and_are_smooth_after(scheme):
    meetings = ["2026-02-11", "2026-03-25", "2026-05-06"]
    rows = estr(
        {"2W": 1.9, (meetings[0], meetings[1]): 2.15, (meetings[1], meetings[2]): 2.4}
        | {end: OIS[end] + 0.3 for end in ("1Y", "2Y", "5Y")}
    )
    curves = curves_of(rows, config=settings(steps=meetings, interpolation=scheme))
    days = np.arange(TODAY, np.datetime64("2030-01-01"))
    jumps = abs(np.diff(np.log(curves["EUR-ESTR"].discount(days)), 2)) * 365
    assert iso(days[1:-1][jumps > 1e-4]) == meetings
    assert jumps[days[1:-1] < np.datetime64("2026-02-11")].max() < 1e-12
    assert_risk_matches_solving_again(book(trade(end="2M"), trade(end="3Y")), curves)


def test_a_curve_of_steps_alone_keeps_its_last():
    curve = curves_of(
        estr({"2W": 1.9, "2M": 2.0}),
        config=settings(steps=["2026-02-11", "2026-03-25"], interpolation="cubic/zero"),
    )["EUR-ESTR"]
    assert curve.forward("2027-03-02") == pytest.approx(curve.forward("2026-03-03"), abs=1e-12)


def test_a_turn_is_solved_for():
    ends, options = ["1M", "2M", "3M", "6M", "1Y"], {"date": "2026-10-13"}
    true = curves_of(
        estr({"1Y": 2.0}), config=settings(turns=[{"date": "2026-12-31", "size": 50}]), **options
    )
    rates = 100 * book(*(trade(end=end) for end in ends)).par_rate(true)
    solved = curves_of(
        estr(dict(zip(ends, rates, strict=True))),
        config=settings(turns=[{"every": "year", "size": "solve"}]),
        **options,
    )
    assert np.diff(solved["EUR-ESTR"].forward(["2026-12-30", "2026-12-31"]))[0] == pytest.approx(
        0.005, abs=5e-6
    )
    assert_risk_matches_solving_again(book(trade(end="4M")), solved)


def test_turns_recur_and_reach_curves_of_forwards():
    config = settings(turns=[{"every": "quarter", "size": 20}])
    config["curves"]["EUR-EURIBOR3M"] = {
        "interpolation": "constant/forward",
        "turns": [{"date": "2029-12-31", "size": 90}],
    }
    curves = curves_of(estr(), euribor("3M"), config=config)
    days = np.arange(np.datetime64("2027-02-01"), np.datetime64("2027-11-01"))
    rates = curves["EUR-ESTR"].forward(days)
    assert iso(days[rates > np.median(rates) + 0.001]) == ["2027-03-31", "2027-06-30", "2027-09-30"]
    assert np.diff(curves["EUR-EURIBOR3M"].forward(["2029-09-14", "2029-11-15"]))[
        0
    ] == pytest.approx(0.009 * 2 / 92, rel=0.01)


def test_synthetic_deposits_keep_the_basis_of_the_first():
    curves = curves_of(
        estr(), euribor(), config=settings("EUR-EURIBOR6M", synthetic_deposits=["1W", "1M", "3M"])
    )
    dates = np.array(
        ["2026-01-15", "2026-01-22", "2026-02-16", "2026-04-15", "2026-07-15"],
        dtype="datetime64[D]",
    )
    term, overnight = (curves[name].discount(dates) for name in ("EUR-EURIBOR6M", "EUR-ESTR"))
    basis = (
        (term[0] / term[1:] - overnight[0] / overnight[1:])
        * 360
        / (dates[1:] - dates[0]).astype(float)
    )
    assert basis == pytest.approx(0.002, abs=1e-11)
    assert_risk_matches_solving_again(book(trade("EUR-EURIBOR6M-FRA", end="2x8")), curves)


def test_an_overnight_curve_is_extended_at_a_constant_spread():
    curves = curves_of(
        estr(dict(list(OIS.items())[:6])), euribor(), config=settings(extend_with="EUR-EURIBOR6M")
    )
    rates = book(*(trade(end=end) for end in ("5Y", "7Y", "10Y"))).par_rate(curves)
    assert list(100 * rates) == pytest.approx(
        [IRS[end] - (IRS["3Y"] - OIS["3Y"]) for end in ("5Y", "7Y", "10Y")], abs=1e-9
    )
    assert_risk_matches_solving_again(book(trade(end="8Y")), curves)


def test_an_overnight_curve_is_extended_by_averaged_basis_swaps():
    curves = curves_of(
        estr({"1Y": 2.17}),
        euribor("3M"),
        quotes("EUR-ESTR-EURIBOR3M-AVGBASIS", {"2Y": 20, "5Y": 22}),
    )
    flows = book(trade("EUR-ESTR-EURIBOR3M-AVGBASIS", rate=22)).cashflows(curves)
    coupon = flows.query("leg == 1").iloc[10]
    days = np.arange(*np.array([coupon.start, coupon.end], dtype="datetime64[D]"))
    fixing_days = [
        ql.TARGET().adjust(ql.Date(day, "%Y-%m-%d"), ql.Preceding).ISO() for day in iso(days)
    ]
    assert coupon.rate == pytest.approx(
        curves["EUR-ESTR"].forward(fixing_days).mean() + 0.0022, abs=1e-12
    )
    assert flows.pv.sum() == pytest.approx(0, abs=1e-5)


def test_a_curve_as_a_spread_takes_its_bases_shape():
    config = settings("EUR-EURIBOR6M", base="EUR-ESTR")
    curves = curves_of(
        estr(),
        quotes("EUR-EURIBOR6M-IRS", {"10Y": 3.1}),
        config=config,
        interpolation={"EUR-ESTR": "natural-cubic"},
    )
    dates = TODAY + np.arange(30, 3600, 100)
    assert (
        np.ptp(curves["EUR-EURIBOR6M"].zero_rate(dates) - curves["EUR-ESTR"].zero_rate(dates))
        < 1e-14
    )
    config["curves"]["EUR-ESTR"] = {"base": "EUR-EURIBOR6M"}
    with pytest.raises(sc.InputError, match="is a spread over"):
        curves_of(estr(), euribor(), config=config)


def test_a_fit_weighs_quotes_by_their_bid_and_ask():
    rows = [
        {"convention": "EUR-ESTR-OIS", "end": "1Y", "bid": mid - half, "ask": mid + half}
        for mid, half in ((2.0, 0.01), (2.1, 0.02))
    ]
    curves = curves_of(rows, config=settings(best_fit=True))
    assert list(1e4 * curves.residuals) == pytest.approx([2, -8], abs=1e-7)


def test_a_smoothness_penalty_trades_misses_for_smooth_forwards():
    rows = estr({f"{n}Y": 2.5 + 0.03 * (-1) ** n for n in range(1, 11)})
    fits = [curves_of(rows, config=settings(smoothness=weight)) for weight in (0, 0.01, 100)]
    rough = [np.ptp(fit["EUR-ESTR"].forward(TODAY + np.arange(9, 3600, 28))) for fit in fits]
    assert rough[0] > 2 * rough[1] > 20 * rough[2]
    assert 1e-12 > fits[0].residuals.std() < fits[1].residuals.std() < fits[2].residuals.std()
    assert_risk_matches_solving_again(book(trade(end="66M")), fits[1])


def test_a_quote_with_no_weight_is_priced_and_not_used():
    curves = curves_of(estr(), estr({"4Y": 9.0}, weight=0))
    assert curves.residuals.iloc[-1] + 0.09 == pytest.approx(
        book(trade(end="4Y")).par_rate(curves_of(estr())).iloc[0], abs=1e-12
    )


def test_more_nodes_than_quotes_are_refused():
    with pytest.raises(sc.InputError, match="more nodes than quotes"):
        curves_of(estr({"2Y": 2.0}), config=settings(nodes=["1Y", "2Y"]))

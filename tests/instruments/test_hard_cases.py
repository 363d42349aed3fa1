"""Faults that users of other curve builders have reported. Values are from QuantLib 1.44 or plain arithmetic."""

import numpy as np
import pandas as pd
import peer
import pytest
from support import (
    SCHEMES,
    assert_same_curves,
    book,
    curves_of,
    daily_fixings,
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

SOFR = quotes("USD-SOFR-OIS", {"1Y": 4.0, "3Y": 3.9})


def usd_eur(date, **options):
    basis = quotes("EURUSD-SPOT", {"": 1.1}) + quotes(
        "EUR-ESTR-USD-SOFR-XCCYMTM", {"1Y": -10, "3Y": -12}
    )
    return curves_of(SOFR, estr(), basis, date=date, **options)


def floating(trades, curves):
    return trades.cashflows(curves).query("leg == 2 and kind == 'coupon'")


def test_two_quotes_one_pillar():
    with pytest.raises(
        sc.InputError,
        match=r"row 2 .*4W.* and row 3 .*1M.* on 2026-03-02. Drop one, move one .*best_fit",
    ):
        curves_of(estr({"4W": 2.0, "1M": 2.01}), date="2026-01-28")


def test_month_end_roll():
    rows = estr({"1W": 1.93, "1M": 1.94, "2M": 1.95, "6M": 1.97, "18M": 2.05, "3Y": 2.2}) + quotes(
        "EUR-EURIBOR6M-FRA", {("2M", "8M"): 2.16}
    )
    rows += quotes("EUR-EURIBOR6M-IRS", {"2Y": 2.3, "3Y": 2.4})
    assert_same_curves(
        curves_of(rows, date="2026-02-25"), peer.Peer(peer_rows(rows, date="2026-02-25"))
    )


@pytest.mark.parametrize("start", ["", "2026-04-30"])
def test_the_month_end_rule_leaves_days_alone(start):
    assert iso(
        floating(book(trade("USD-SOFR-OIS", start, "91D")), curves_of(SOFR, date="2026-04-28")).end
    ) == ["2026-07-30"]


def test_good_friday_has_no_sofr():
    past = fixings("USD-SOFR", {"2026-04-01": 4.0, "2026-04-02": 4.3, "2026-04-06": 4.1})
    coupon = floating(
        book(trade("USD-SOFR-OIS", "2026-04-01", "2026-04-07")),
        curves_of(SOFR, date="2026-04-07", fixings=past),
    )
    assert 100 * coupon.rate.iloc[0] == pytest.approx(4.2173876289, abs=1e-10)


def test_accrual_and_fixing_calendars_differ():
    coupon = floating(
        book(trade("USD-SOFR-OIS", end="1Y")), curves_of(SOFR, date="2026-03-24")
    ).iloc[0]
    assert iso([coupon.end, coupon.payment]) == ["2027-03-26", "2027-03-30"]


def test_valuation_on_a_holiday():
    curves = curves_of(
        quotes("EUR-ESTR-DEPO", {"ON": 2.0, "TN": 2.0}),
        estr(),
        euribor(),
        date="2026-03-07",
        fixings=fixings("EUR-EURIBOR6M", {"2026-03-06": 2.3}),
    )
    flows = book(
        trade(),
        trade("EUR-EURIBOR6M-IRS"),
        trade("EUR-EURIBOR6M-DEPO", end="6M"),
        trade("EUR-ESTR-DEPO", end="SN"),
    ).cashflows(curves)
    assert iso(flows.groupby("id").start.min()) == ["2026-03-10"] * 4


@pytest.mark.parametrize("date", ["2026-01-15", "2026-01-16"])
def test_fx_spot_around_a_us_holiday(date):
    curves = usd_eur(date)
    assert set(iso(book(trade("EURUSD-SPOT", end="", rate=1.1)).cashflows(curves).payment)) == {
        "2026-01-20"
    }
    assert curves.fx_forward("EURUSD", "2026-01-20") == 1.1


def test_a_schedule_collapses():
    with pytest.raises(sc.InputError, match=r"row 3 .*from 2026-01-30 to 2026-01-30"):
        book(trade(), trade(start="2026-01-30", end="2026-01-31")).pv(curves_of(estr()))


def test_legs_do_not_roll_apart():
    flows = book(trade("EUR-ESTR-USD-SOFR-XCCYMTM", end="1Y", rate=0)).cashflows(
        usd_eur("2026-10-28")
    )
    assert iso(flows.groupby("leg").end.max()) == ["2027-10-29"] * 2


def test_a_reset_that_is_already_fixed():
    curves = usd_eur("2026-04-02", fixings=fixings("EURUSD", {"2026-04-01": 1.08}))
    swap = book(trade("EUR-ESTR-USD-SOFR-XCCYMTM", "2026-04-07", "2026-10-07", rate=0))
    moved = curves.recalibrate(pd.Series({"EURUSD-SPOT": 1.2}))
    (first, second), (first_moved, second_moved) = (
        floating(swap, each).notional for each in (curves, moved)
    )
    assert first == first_moved == pytest.approx(1.08e6)
    assert second_moved / second == pytest.approx(1.2 / 1.1)


def test_futures_that_have_begun_or_start_on_a_holiday():
    """19 June 2024 has no fixing. QuantLib's one-pass bootstrap reads a day past a pillar, which costs it 3e-6."""
    rows = quotes("USD-SOFR-FUT1M", {("2024-06", ""): 94.67, ("2024-07", ""): 94.665})
    rows += quotes("USD-SOFR-FUT3M", {("2024-06", ""): 94.6475, ("2024-09", ""): 94.85}) + quotes(
        "USD-SOFR-OIS", {"2Y": 4.59}
    )
    past = daily_fixings("USD-SOFR", "2024-05-28", "2024-06-21", 5.3).query("date != '2024-06-19'")
    theirs = peer.Peer(peer_rows(rows, date="2024-06-24"), fixings=past.to_dict("records"))
    assert_same_curves(curves_of(rows, date="2024-06-24", fixings=past), theirs, 3e-6)


FEBRUARY = pd.concat(
    [
        fixings("USD-SOFR", {"2026-01-30": 5.0}),
        daily_fixings("USD-SOFR", "2026-02-02", "2026-02-27").assign(rate=4.0),
    ]
)


def test_a_monthly_future_averages_calendar_days():
    curves = curves_of(SOFR, date="2026-02-28", fixings=FEBRUARY)
    assert 100 * book(trade("USD-SOFR-FUT1M", "2026-02", "", rate=96)).par_rate(curves).iloc[
        0
    ] == pytest.approx(95.964285714, abs=1e-9)


def test_a_quote_that_no_longer_depends_on_the_curve():
    with pytest.raises(sc.InputError, match=r"FUT1M 2026-02.*all its fixings are known"):
        curves_of(
            SOFR, quotes("USD-SOFR-FUT1M", {"2026-02": 95.96}), date="2026-02-28", fixings=FEBRUARY
        )


@pytest.mark.parametrize(
    ("convention", "words"),
    [
        ("EUR-ESTR-OIS", "EUR-ESTR fixing of 2025-11-14"),
        ("EUR-EURIBOR6M-IRS", "EUR-EURIBOR6M fixing of 2025-11-12"),
    ],
)
def test_a_missing_fixing_is_never_forecast(convention, words):
    with pytest.raises(sc.InputError, match=f"row 3 .*{words} is missing"):
        book(trade(convention, end="9Y"), trade(convention, "2025-11-14", "2030-11-14")).pv(
            curves_of(estr(), euribor())
        )


@pytest.mark.parametrize(
    ("terms", "rate"),
    [
        ({}, 4.758742834),
        ({"lookback": 2}, 4.558610422),
        ({"lookback": 2, "observation_shift": "yes"}, 4.472864227),
        ({"lockout": 2}, 4.658687465),
        ({"averaging": "yes"}, 4.757142857),
    ],
)
def test_lookback_shift_and_lockout(terms, rate):
    past = daily_fixings("USD-SOFR", "2026-03-02", "2026-03-13").assign(
        rate=4 + 0.1 * np.arange(10)
    )
    coupon = floating(
        book(trade("USD-SOFR-OIS", "2026-03-09", "2026-03-16", **terms)),
        curves_of(SOFR, date="2026-03-16", fixings=past),
    )
    assert 100 * coupon.rate.iloc[0] == pytest.approx(rate, abs=1e-9)


@pytest.mark.parametrize("fixed", [False, True])
def test_a_stub_rate(fixed):
    past = [
        fixings("EUR-EURIBOR1M", {"2026-01-13": 2.0}),
        fixings("EUR-EURIBOR3M", {"2026-01-13": 2.3}),
    ]
    rows = (
        euribor("3M", 0.5) if fixed else quotes("EUR-EURIBOR1M-DEPO", {"1M": 2.0}) + euribor("3M")
    )
    swap = book(trade("EUR-EURIBOR3M-IRS", "2026-01-15", "2027-03-05", stub_rate="interpolated"))
    assert 100 * floating(swap, curves_of(estr(), rows, fixings=past if fixed else None)).rate.iloc[
        0
    ] == pytest.approx(2.087931034, abs=1e-9)


@pytest.mark.parametrize(
    "scheme", [s for s in SCHEMES if "forward" not in s and "siegel" not in s and s != "svensson"]
)
def test_near_zero_rates(scheme):
    levels = {"1W": 0.03, "1M": 0.004, "2M": 0.016, "3M": 0.016}
    rates = book(*(trade(end=end) for end in levels)).par_rate(
        curves_of(estr(levels), interpolation=scheme)
    )
    assert list(rates) == pytest.approx([level / 100 for level in levels.values()], abs=1e-12)


def test_very_high_rates():
    curve = curves_of(estr({"1M": 150, "3M": 140, "1Y": 130, "2Y": 110}))["EUR-ESTR"]
    spot, *ends = curve.discount(["2026-01-15", "2026-02-16", "2026-04-15", "2027-01-15"])
    assert (spot / np.array(ends) - 1) * 360 / [32, 90, 365] == pytest.approx(
        [1.5, 1.4, 1.3], abs=1e-11
    )


def test_negative_rates():
    rows = estr({"1M": -0.19, "1Y": -0.3, "3Y": -0.25, "10Y": 0.7})
    assert_same_curves(curves := curves_of(rows), peer.Peer(peer_rows(rows)))
    assert curves["EUR-ESTR"].discount("2028-01-13") > 1


def test_wrong_units():
    with pytest.warns(sc.InputWarning, match=r"row 3: the quote '0.0431' is read in percent"):
        market(estr({"1Y": 4.3, "2Y": 0.0431, "3Y": 4.28}))
    with pytest.warns(sc.InputWarning, match="all are under 0.12%"):
        market(estr({"1Y": 0.043, "2Y": 0.0431, "3Y": 0.0428}))
    with pytest.raises(sc.InputError, match=r"row 2: the quote '0.975' is no futures price.*97\.5"):
        market(quotes("USD-SOFR-FUT3M", {"2026-03": 0.975}))


@pytest.mark.parametrize("key", ["nodes", "steps"])
def test_more_quotes_than_nodes(key):
    rows = [
        *estr({"1W": 2.0}, weight=1),
        *estr({"2W": 2.02}, weight=3),
        *estr({"2M": 2.1}, weight=1),
    ]
    curves = curves_of(rows, config={"curves": {"EUR-ESTR": {key: ["2026-02-05", "2026-03-19"]}}})
    assert list(1e4 * curves.residuals) == pytest.approx([1.5, -0.5, 0], abs=0.04)
    assert "is a best fit. It misses EUR-ESTR-OIS 1W most" in curves.notes[0]


def test_a_turn_does_not_ring_through_a_spline():
    config = {
        "curves": {
            "EUR-ESTR": {
                "interpolation": "natural-cubic",
                "turns": [{"date": "2026-12-31", "size": 50}],
            }
        }
    }
    curve = curves_of(
        estr(dict.fromkeys(["1M", "2M", "6M", "1Y"], 2.0)), date="2026-10-13", config=config
    )["EUR-ESTR"]
    days = np.arange(np.datetime64("2026-10-13"), np.datetime64("2027-10-01"))
    rates = -np.diff(np.log(curve.discount(days))) * 360
    assert iso(days[:-1][rates > 0.022]) == ["2026-12-31", "2027-01-01", "2027-01-02", "2027-01-03"]
    assert np.ptp(rates[rates < 0.022]) < 6e-4
    assert np.diff(rates).max() == pytest.approx(0.005, abs=1e-5)


def test_bucket_deltas_add_up_to_the_parallel_one():
    curves = curves_of(
        estr(dict.fromkeys(["1Y", "2Y", "3Y", "5Y", "7Y", "10Y"], 2.0)),
        interpolation="monotone-convex",
    )
    swap = book(trade(end="4Y", rate=2))
    up, down = swap.scenario_pnl(curves, [[1e-4] * 6, [-1e-4] * 6])
    assert swap.delta(curves).sum() == pytest.approx((up - down) / 2, rel=1e-6)


def test_the_par_rate_does_not_depend_on_the_notional():
    small, large = book(trade(notional=1), trade(notional=1e9)).par_rate(curves_of(estr()))
    assert small == large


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

"""What some markets have that others do not. All quotes and fixings are made up.

Dates are QuantLib's, and values are its coupons' or plain arithmetic on discount factors.
"""

import math
from itertools import pairwise

import numpy as np
import pandas as pd
import peer
import pytest
import QuantLib as ql
from made_up_markets import SOFR
from support import (
    DATE,
    book,
    curves_of,
    daily_fixings,
    estr,
    euribor,
    fixings,
    iso,
    market,
    quotes,
    trade,
)

import symcurve as sc

BRAZIL = ql.Brazil(ql.Brazil.Settlement)
BUS_252 = ql.Business252(BRAZIL)
SOFR_DAYS = ql.UnitedStates(ql.UnitedStates.SOFR)
LONDON = ql.UnitedKingdom(ql.UnitedKingdom.Exchange)
TODAY = peer.day(DATE)
CDI = {"1M": 14.9, "6M": 14.5, "1Y": 13.8, "3Y": 13.1}


def discount(curve, day):
    return curve.discount(day.ISO())


# ---- Brazil


@pytest.fixture(scope="module")
def brazil():
    past = daily_fixings("BRL-CDI", "2025-09-01", "2026-01-12", level=14.9)
    return curves_of(quotes("BRL-CDI-OIS", CDI), fixings=past), past


def test_a_cdi_swaps_rate_is_the_exponential_zero_rate(brazil):
    curve = brazil[0]["BRL-CDI"]
    for tenor, rate in CDI.items():
        end = BRAZIL.adjust(TODAY + ql.Period(tenor))
        years = BUS_252.yearFraction(TODAY, end)
        assert discount(curve, end) == pytest.approx((1 + rate / 100) ** -years, abs=1e-13)
        assert curve.zero_rate(end.ISO(), "annual", "BUS/252") == pytest.approx(rate / 100)


def test_the_cdi_curve_is_flat_forward_in_business_days(brazil):
    curve = brazil[0]["BRL-CDI"]
    assert curve.discount("2026-02-14") == curve.discount("2026-02-18")  # a weekend, and carnival
    days = BRAZIL.businessDayList(peer.day("2026-03-02"), peer.day("2026-06-30"))
    nightly = np.diff(np.log(curve.discount([day.ISO() for day in days])))
    assert np.ptp(nightly) < 1e-14


def test_a_seasoned_cdi_swap(brazil):
    curves, past = brazil
    start, end = peer.day("2025-09-15"), peer.day("2027-07-01")
    rates = past.set_index("date").rate
    days = BRAZIL.businessDayList(start, TODAY - 1)
    grown = math.prod((1 + rates[day.ISO()] / 100) ** (1 / 252) for day in days)
    fixed = 1.142 ** BUS_252.yearFraction(start, end)
    swap = book(trade("BRL-CDI-OIS", start.ISO(), end.ISO(), rate=14.2))
    expected = 1e6 * (fixed * discount(curves["BRL-CDI"], end) - grown)
    assert swap.pv(curves).item() == pytest.approx(expected, abs=1e-6)
    accrued = 1e6 * (1.142 ** BUS_252.yearFraction(start, TODAY) - grown)
    assert swap.accrued(curves).item() == pytest.approx(accrued, abs=1e-6)
    at_par = book(
        trade("BRL-CDI-OIS", start.ISO(), end.ISO(), rate=100 * swap.par_rate(curves).item())
    )
    assert at_par.pv(curves).item() == pytest.approx(0, abs=1e-6)


def test_a_flat_cdi_curve_has_no_roll_down():
    curves = curves_of(quotes("BRL-CDI-OIS", dict.fromkeys(CDI, 14.0)))
    gains = book(trade("BRL-CDI-OIS", end="2Y", rate=13)).carry(curves, "2026-04-14")
    assert gains.roll_down.item() == pytest.approx(0, abs=1e-6)


def test_a_cdi_deposit_is_quoted_as_its_swaps_are():
    curve = curves_of(quotes("BRL-CDI-DEPO", {"ON": 14.9}))["BRL-CDI"]
    assert curve.discount("2026-01-14") == pytest.approx(1.149 ** (-1 / 252), abs=1e-14)


@pytest.mark.parametrize(
    "row",
    [
        {"convention": "BRL-CDI-FUT", "start": "2027-01"},
        {"convention": "BRL-CDI-FUT", "end": "Jan27"},
        {"convention": "BRL-CDI-FUT", "start": "F27", "end": "2027-01-04"},
        {"start": "DI1F27"},
    ],
)
def test_a_di1_future_gives_its_price(row):
    curve = curves_of([row | {"quote": 13.75}])["BRL-CDI"]
    end = BRAZIL.adjust(peer.day("2027-01-01"))
    assert iso(curve.pillars) == [end.ISO()]
    assert discount(curve, end) == pytest.approx(1.1375 ** -BUS_252.yearFraction(TODAY, end))


@pytest.mark.parametrize(
    ("start", "end", "words"),
    [
        ("", "1Y", "needs the month"),
        ("2027-01-15", "", "first business day"),
        ("2027-01", "2027-04", "not in the month"),
    ],
)
def test_a_di1_future_needs_one_month(start, end, words):
    with pytest.raises(sc.InputError, match=f"row 2.*{words}"):
        market(quotes("BRL-CDI-FUT", {(start, end): 13.75}))


def test_a_cdi_swap_has_no_frequency_to_change():
    with pytest.raises(sc.InputError, match="compounds, and is paid once"):
        book(trade("BRL-CDI-OIS", frequency="6M"))


# ---- Dates


@pytest.mark.parametrize(
    ("terms", "periods"),
    [
        ({"end": "9M"}, [1, 1]),
        ({"end": "1Y"}, [1, 1]),
        ({"end": "13M"}, [3, 3]),
        ({"start": "2026-01-16", "end": "2027-01-18"}, [1, 1]),  # a year, once it is adjusted
        ({"end": "1Y", "frequency": "3M"}, [4, 1]),
    ],
)
@pytest.mark.filterwarnings("ignore:.*roll_day")
def test_a_short_canadian_swap_pays_once(terms, periods):
    curves = curves_of(quotes("CAD-CORRA-OIS", {"1Y": 2.3, "2Y": 2.5}))
    flows = book(trade("CAD-CORRA-OIS", **terms)).cashflows(curves)
    assert flows.groupby("leg").size().tolist() == periods


def test_chinas_weekly_rate_compounds_within_each_quarter():
    curves = curves_of(quotes("CNY-FR007-IRS", {"3M": 1.6, "1Y": 1.7}))
    curve = curves["CNY-FR007"]
    china = ql.China(ql.China.IB)
    flows = book(trade("CNY-FR007-IRS", end="6M", spread=20)).cashflows(curves).query("leg == 2")
    assert len(flows) == 2
    for coupon in flows.itertuples():
        day, end = (peer.day(iso([each])[0]) for each in (coupon.start, coupon.end))
        growth = 1
        while day < end:
            first = china.advance(china.advance(day, -1, ql.Days), 1, ql.Days)
            last = china.adjust(first + 7)
            rate = (discount(curve, first) / discount(curve, last) - 1) * 365 / (last - first)
            growth *= 1 + (rate + 0.002) * min(7, end - day) / 365
            day += 7
        assert coupon.amount == pytest.approx(-1e6 * (growth - 1), abs=1e-7)


def test_bank_bill_futures_start_the_day_before_the_second_friday():
    curve = curves_of([{"start": "IRH6", "quote": 96.0}])["AUD-BBSW3M"]
    start = ql.ASX.nextDate(peer.day("2026-03-01")) - 1
    assert curve.forward(start.ISO()) == pytest.approx(0.04, abs=1e-12)
    assert iso(curve.pillars) == ["2026-06-12"]


def test_tom_next_runs_from_spot_in_a_pair_that_settles_tomorrow():
    swaps = quotes("USDCAD-FXSWAP", {"ON": -0.5, "TN": -0.6, "1Y": -150})
    spot = quotes("USDCAD-SPOT", {"": 1.38})
    curves = curves_of(SOFR, quotes("CAD-CORRA-OIS", {"1Y": 2.3}), spot, swaps)
    rates = curves.fx_forward("USDCAD", ["2026-01-13", "2026-01-14", "2026-01-15"])
    np.testing.assert_allclose(rates, [1.38005, 1.38, 1.37994], atol=1e-12)


def test_a_tom_next_of_no_length_is_left_out_with_a_note():
    swaps = quotes("EURUSD-FXSWAP", {"ON": 2.0, "TN": 0.5, "1Y": 150})
    curves = curves_of(SOFR, estr(), quotes("EURUSD-SPOT", {"": 1.16}), swaps, date="2026-01-16")
    assert any("TN" in note and "left out" in note for note in curves.notes)
    assert curves.fx_forward("EURUSD", "2026-01-16") == pytest.approx(1.1598)


# ---- Other quotes


def test_an_ndf_is_worth_its_dollars():
    ndfs = quotes("USDKRW-NDF", {"3M": 1440, "1Y": 1425})
    past = fixings("USDKRW", {"2026-01-12": 1460})
    rows = SOFR, quotes("KRW-KOFR-OIS", {"1Y": 2.5}), quotes("USDKRW-SPOT", {"": 1450}), ndfs
    curves = curves_of(*rows, fixings=past)
    assert curves.fx_forward("USDKRW", "2026-04-15") == pytest.approx(1440, abs=1e-8)
    ends = ["2026-04-15", "2026-01-14"]
    bought = book(*(trade("USDKRW-NDF", end=end, rate=1400, side="buy") for end in ends))
    expected = 1e6 * (1 - 1400 / np.array([1440, 1460])) * curves["USD-SOFR"].discount(ends)
    np.testing.assert_allclose(bought.pv(curves), expected, atol=1e-6)


def test_the_basis_as_two_swaps_is_the_gap_between_their_rates():
    gaps = {"2Y": 8.0, "5Y": 6.5, "10Y": 3.0}
    basis = quotes("EUR-EURIBOR3M-EURIBOR6M-BASIS2", gaps)
    curves = curves_of(estr(), euribor(), quotes("EUR-EURIBOR3M-DEPO", {"3M": 2.1}), basis)
    six, three = (curves.par_rate(f"EUR-EURIBOR{tenor}-IRS", list(gaps)) for tenor in ("6M", "3M"))
    np.testing.assert_allclose(1e4 * (six - three), list(gaps.values()), atol=1e-8)


# ---- Forecasts from another curve


def term_sofr_rates(curves):
    flows = book(trade("USD-TERMSOFR3M-IRS", end="1Y")).cashflows(curves).query("leg == 2")
    return flows.start, flows.end, flows.rate.to_numpy()


def test_term_sofr_is_forecast_on_sofr_unless_it_has_quotes():
    curves = curves_of(SOFR)
    starts, ends, rates = term_sofr_rates(curves)
    np.testing.assert_allclose(rates[:2], curves["USD-SOFR"].forward(starts, ends)[:2], atol=1e-13)
    *_, quoted = term_sofr_rates(curves_of(SOFR, quotes("USD-TERMSOFR3M-DEPO", {"3M": 5.0})))
    assert quoted[0] == pytest.approx(0.05)


def test_a_config_projects_one_index_on_another():
    config = {"curves": {"EUR-EURIBOR3M": {"project_on": "EUR-EURIBOR6M"}}}
    curves = curves_of(estr(), euribor(), config=config)
    fra = curves.par_rate("EUR-EURIBOR3M-FRA", "3x6")
    assert fra == pytest.approx(curves["EUR-EURIBOR6M"].forward("2026-04-15", "2026-07-15"))
    assert not curves.notes
    with pytest.raises(sc.InputError, match="Leave out its quotes, or project_on"):
        curves_of(estr(), euribor(), euribor("3M"), config=config)
    on_forwards = curves_of(estr(), euribor(), config=config, interpolation="linear/forward")
    with pytest.raises(sc.InputError, match="a curve of forwards"):
        on_forwards.par_rate("EUR-EURIBOR3M-IRS", "2Y")


def test_projections_cannot_go_in_a_circle():
    three, six = "EUR-EURIBOR3M", "EUR-EURIBOR6M"
    config = {"curves": {three: {"project_on": six}, six: {"project_on": three}}}
    with pytest.raises(sc.InputError, match="has no quotes"):
        curves_of(estr(), config=config).par_rate(f"{three}-IRS", "2Y")


# ---- LIBOR


def fallback_period(fixing, payment):
    """Of USD-LIBOR3M."""
    latest = ql.JointCalendar(LONDON, ql.UnitedStates(ql.UnitedStates.FederalReserve))
    while True:
        start = SOFR_DAYS.advance(SOFR_DAYS.advance(fixing, 2, ql.Days), -2, ql.Days)
        end = SOFR_DAYS.advance(start, 3, ql.Months, ql.ModifiedFollowing)
        if end <= latest.advance(payment, -2, ql.Days):
            return start, end
        fixing = ql.WeekendsOnly().advance(fixing, -1, ql.Days)


@pytest.fixture(scope="module")
def after_libor():
    past = daily_fixings("USD-SOFR", "2025-06-02", "2026-01-12", level=4.0)
    synthetic = daily_fixings("USD-LIBOR3M", "2025-06-02", "2026-01-13", level=9.0)
    return curves_of(SOFR, fixings=pd.concat([past, synthetic])), past


def fallback_rate(curves, past, fixing, payment):
    start, end = fallback_period(fixing, payment)
    rates = past.set_index("date").rate
    growth = 1
    while start < min(TODAY, end):
        following = SOFR_DAYS.advance(start, 1, ql.Days)
        growth *= 1 + rates[start.ISO()] / 100 * (following - start) / 360
        start = following
    if start < end:
        growth *= discount(curves["USD-SOFR"], start) / discount(curves["USD-SOFR"], end)
    first, _ = fallback_period(fixing, payment)
    return (growth - 1) * 360 / (end - first) + 0.0026161


@pytest.mark.parametrize("start", ["2022-02-25", "2022-05-31", "2023-01-05"])
def test_libor_falls_back_to_compounded_sofr(after_libor, start):
    curves, past = after_libor
    swap = book(trade("USD-LIBOR3M-IRS", start, "7Y"))
    for coupon in swap.cashflows(curves).query("leg == 2").itertuples():
        first, payment = (peer.day(each) for each in iso([coupon.start, coupon.payment]))
        expected = fallback_rate(curves, past, LONDON.advance(first, -2, ql.Days), payment)
        assert coupon.rate == pytest.approx(expected, abs=1e-12)
    assert any("fall back to USD-SOFR" in note for note in swap.notes(curves))


def test_resets_fall_back_by_the_day_on_which_they_are_paid(after_libor):
    curves, past = after_libor
    dates = [peer.day(day) for day in ("2026-06-29", "2026-09-29", "2026-12-29")]
    leg = trade(
        "USD-LIBOR3M-LEG", dates[0].ISO(), "6M", rate=None, frequency="6M", compounding="flat"
    )
    growth = 1
    for start, end in pairwise(dates):
        rate = fallback_rate(curves, past, LONDON.advance(start, -2, ql.Days), dates[-1])
        growth *= 1 + rate * (end - start) / 360
    assert book(leg).cashflows(curves).amount.item() == pytest.approx(1e6 * (growth - 1), abs=1e-7)


def test_a_libor_with_quotes_is_forecast_on_its_own_curve(after_libor):
    _, past = after_libor
    curves = curves_of(SOFR, quotes("USD-LIBOR3M-IRS", {"1Y": 6.0, "5Y": 6.0}), fixings=past)
    assert curves.par_rate("USD-LIBOR3M-IRS", "5Y") == pytest.approx(0.06)
    flows = book(trade("USD-LIBOR3M-IRS", "2025-11-18", "2Y")).cashflows(curves).query("leg == 2")
    fixed = fallback_rate(curves, past, peer.day("2025-11-14"), peer.day("2026-02-18"))
    assert flows.rate.iloc[0] == pytest.approx(fixed, abs=1e-12)
    assert flows.rate.iloc[1] == pytest.approx(curves["USD-LIBOR3M"].forward("2026-02-18"))

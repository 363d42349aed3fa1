"""Curves of bonds beside QuantLib's, and positions on them in one book with swaps."""

import io
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
from assertions import assert_risk_matches_solving_again
from made_up_bonds import LEVELS, POSITIONS, SWAPS, TIPS, TREASURIES, bond, position, whole_market
from support import EXAMPLES, book, curves_of

import symcurve as sc

TODAY, SETTLEMENT = ql.Date(13, 1, 2026), ql.Date(14, 1, 2026)
US = ql.UnitedStates(ql.UnitedStates.GovernmentBond)
NOTES = [
    bond("2027-01-31", 4.125, price=100.5),
    bond("2028-11-15", 3.125, price=98.4),
    bond("2031-02-28", 4.25, price=101.2),
    bond("2035-11-15", 4, price=96.7),
    bond("2045-11-15", 4.625, price=97.3),
]
BOOK = book(*POSITIONS)
QUOTES, TRADES = EXAMPLES / "bonds/quotes.csv", EXAMPLES / "bonds/trades.csv"


def treasury(end, coupon):
    span = ql.Date(1, 1, 2025), ql.DateParser.parseISO(end)
    dates = ql.MakeSchedule(*span, ql.Period("6M"), backwards=True, endOfMonth=True)
    day_count = ql.ActualActual(ql.ActualActual.ISMA)
    return ql.FixedRateBond(1, 100, dates, [coupon / 100], day_count, paymentCalendar=US)


def as_peer(curve):
    days = [TODAY, *(ql.DateParser.parseISO(str(day)) for day in curve.pillars)]
    return ql.DiscountCurve(days, [1.0, *curve.discount(curve.pillars)], ql.Actual365Fixed())


@pytest.fixture(autouse=True)
def today():
    ql.Settings.instance().evaluationDate = TODAY


@pytest.fixture(scope="module")
def exact():
    return sc.calibrate(whole_market())


@pytest.fixture(scope="module", params=["log-linear", "svensson"])
def curves(request):
    return sc.calibrate(whole_market(), {"USD-UST": request.param})


def test_a_curve_and_a_position_are_quantlibs():
    helpers = [
        ql.BondHelper(ql.makeQuoteHandle(row["price"]), treasury(row["end"], row["coupon"]))
        for row in NOTES
    ]
    theirs = ql.PiecewiseLogLinearDiscount(TODAY, helpers, ql.Actual365Fixed())
    ours = curves_of(NOTES)
    days = [TODAY + ahead for ahead in range(1, 7000, 97)]
    discounts = ours["USD-UST"].discount([day.ISO() for day in days])
    assert discounts == pytest.approx([theirs.discount(day) for day in days], abs=1e-10)

    held = treasury("2033-02-15", 3.5)
    held.setPricingEngine(ql.DiscountingBondEngine(ql.YieldTermStructureHandle(theirs)))
    note = book(POSITIONS[0])
    assert note.pv(ours)["note"] == pytest.approx(1e5 * held.NPV(), abs=1e-3)
    assert note.accrued(ours)["note"] == pytest.approx(1e5 * held.accruedAmount(TODAY))
    assert note.cashflows(ours).pv.sum() == pytest.approx(1e5 * held.NPV(), abs=1e-3)


def test_spreads_are_quantlibs():
    curves = curves_of(NOTES, SWAPS[:4])
    table = sc.bond_table(curves.market, curves, over="USD-SOFR")
    sofr = as_peer(curves["USD-SOFR"])
    assert list(table.model_clean) == pytest.approx(list(table.clean), abs=1e-9)
    for row, ours in zip(NOTES, table.itertuples(), strict=True):
        theirs = treasury(row["end"], row["coupon"])
        terms = ql.Actual365Fixed(), ql.Continuous, ql.Annual, SETTLEMENT, 1e-13
        price = ql.BondPrice(row["price"], ql.BondPrice.Clean)
        assert ours.z_spread == pytest.approx(ql.BondFunctions.zSpread(theirs, price, sofr, *terms))

        banks = ql.UnitedStates(ql.UnitedStates.FederalReserve)
        span = SETTLEMENT, theirs.maturityDate(), ql.Period("1Y")
        dates = list(
            ql.MakeSchedule(*span, calendar=banks, convention=ql.ModifiedFollowing, backwards=True)
        )
        annuity = sum(
            (end - start) / 360 * sofr.discount(banks.advance(end, 2, ql.Days))
            for start, end in pairwise(dates)
        )
        gain = (ql.BondFunctions.cleanPrice(theirs, sofr, SETTLEMENT) - row["price"]) / 100
        assert ours.asset_swap_spread == pytest.approx(gain * sofr.discount(SETTLEMENT) / annuity)


def test_the_treasurys_download_is_read_as_it_is():
    """Its layout, with made-up yields."""
    text = 'Date,"1 Mo","1.5 Month","6 Mo","1 Yr"\n01/13/2026,3.7,3.69,3.6,3.5\n'
    text += "01/12/2026,3.7,,3.6,3.5"
    quotes = sc.read_market(io.StringIO(text), date="2026-01-13", convention="USD-UST-PAR")
    assert list(quotes.to_frame().end) == ["1M", "6W", "6M", "1Y"]
    days = ["2026-01-14", "2026-07-14", "2027-01-14"]
    settlement, half, whole = sc.calibrate(quotes)["USD-UST"].discount(days)
    assert 0.0175 * half + 1.0175 * whole == pytest.approx(settlement, abs=1e-12)


def test_delta_and_gamma_match_solving_again(curves):
    assert_risk_matches_solving_again(BOOK, curves)


@pytest.mark.parametrize("heading", ["USD-UST", "all"])
def test_a_scenario_raises_rates_however_bonds_are_quoted(curves, heading):
    held = book(*POSITIONS[:2])
    flows = held.cashflows(curves)
    years = (flows.payment - pd.Timestamp("2026-01-13")).dt.days / 365
    expected = (flows.pv * np.expm1(-0.0025 * years)).sum()
    [gain] = held.scenario_pnl(curves, [{"scenario": "up", heading: 25}])
    assert gain == pytest.approx(expected, rel=0.01)


def test_a_quoted_bond_is_its_own_hedge(exact):
    hedge = book(position("ten", "2035-11-15", 4)).hedge(exact).loc["USD-UST 4% 2035-11-15"]
    assert (hedge.coupon, hedge.side) == (4, "pay")
    assert hedge.notional == pytest.approx(1e7, rel=1e-3)


def test_markets_and_books_come_back_from_their_frames(exact):
    again = sc.calibrate(sc.read_market(exact.market.to_frame(), fixings=LEVELS))
    assert list(sc.read_trades(BOOK.to_frame()).pv(again)) == pytest.approx(list(BOOK.pv(exact)))


def test_a_change_is_explained(exact):
    later = curves_of(TREASURIES, TIPS, SWAPS, fixings=LEVELS, date="2026-01-14")
    later = later.recalibrate(later.market.quotes + 0.0003)
    parts = BOOK.explain(exact, later)
    assert parts["total"] == pytest.approx(BOOK.pv(later).sum() - BOOK.pv(exact).sum(), abs=300)
    assert abs(parts["remainder"]) < 1


@pytest.mark.filterwarnings("ignore:Every quote of")
def test_a_bond_keeps_its_yield_up_to_the_horizon(exact):
    held = book(position("ten", "2035-11-15", 4))
    rate = sc.bond_table(exact.market)["yield"]["USD-UST 4% 2035-11-15"]
    interest = held.pv(exact)["ten"] * ((1 + rate / 2) ** (90 / 181) - 1)
    assert held.carry(exact, "3M").loc["ten"].sum() == pytest.approx(interest, rel=1e-3)


@pytest.mark.filterwarnings("ignore:Every quote of")
def test_a_linkers_carry_has_the_inflation_that_is_forecast(exact):
    held = book(POSITIONS[3])
    gains = held.carry(exact, "1Y").loc["linker"] / held.pv(exact)["linker"]
    assert gains.carry == pytest.approx(0.0126 + 0.024, abs=0.002)
    assert abs(gains.roll_down) < 0.007


def test_a_ladder_is_summed_per_basis_point(cli):
    curves = sc.calibrate(sc.read_market(QUOTES))
    [gain] = sc.read_trades(TRADES).scenario_pnl(curves, [{"scenario": "up", "USD-UST": 1}])
    status, output, _ = cli("risk", QUOTES, TRADES)
    assert status == 0
    total = output.partition("Delta in USD")[2].partition("USD-UST")[2].split()[0]
    assert float(total.replace(",", "")) == pytest.approx(gain, rel=0.03)


def test_the_command_lists_and_draws_the_bonds(cli, tmp_path):
    plain = pd.read_csv(io.StringIO(cli("bonds", QUOTES, "--format", "csv")[1]))
    assert list(plain["yield"]) == pytest.approx(
        list(100 * sc.bond_table(sc.read_market(QUOTES))["yield"])
    )
    options = "--interpolation", "USD-UST=svensson", "--over", "USD-SOFR", "--format", "csv"
    _, output, notes = cli("bonds", QUOTES, *options, "--plot", tmp_path / "bonds.png")
    cheap = pd.read_csv(io.StringIO(output), index_col="bond").cheap_bp
    assert cheap.idxmin() == "USD-UST 4% 2035-11-15"
    miss = notes.partition(f"{cheap.idxmax()} most, by ")[2].split()[0]
    assert float(miss) == pytest.approx(cheap.max(), rel=0.01)
    assert (tmp_path / "bonds.png").stat().st_size > 10_000

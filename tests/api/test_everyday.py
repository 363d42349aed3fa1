"""Tenors, compounding and par rates, and curves with no quotes or no pillars."""

import numpy as np
import peer
import pytest
import QuantLib as ql
from made_up_markets import SPOT
from support import DATE, book, curves_of, estr, euribor, quotes, trade

import symcurve as sc

COMPOUNDINGS = {
    "continuous": (ql.Continuous,),
    "simple": (ql.Simple,),
    "annual": (ql.Compounded, ql.Annual),
    "semiannual": (ql.Compounded, ql.Semiannual),
    "quarterly": (ql.Compounded, ql.Quarterly),
}
DAY_COUNTS = {
    "ACT/365F": ql.Actual365Fixed(),
    "Actual/360": ql.Actual360(),
    "30E/360": ql.Thirty360(ql.Thirty360.European),
    "ACT/ACT": ql.ActualActual(ql.ActualActual.ISDA),
}


def test_a_tenor_counts_from_the_valuation_date_and_is_not_adjusted():
    curve = curves_of(estr(), date="2025-10-31")["EUR-ESTR"]
    tenors = [["1D", "2w"], ["4M", "1Y6M"], ["10 years", "2027-01-01"]]
    dates = [
        ["2025-11-01", "2025-11-14"],
        ["2026-02-28", "2027-04-30"],
        ["2035-10-31", "2027-01-01"],
    ]
    for method in (curve.discount, curve.zero_rate, curve.forward):
        assert (method(tenors) == method(dates)).all()
    for wrong in ("5Q", "ON", "5", "101Y"):
        with pytest.raises(sc.InputError, match=f"'{wrong}'"):
            curve.discount(wrong)


@pytest.mark.parametrize("compounding", COMPOUNDINGS)
def test_zero_rates_equal_quantlibs(euro_curves, euro_peer, compounding):
    dates = ["2026-01-20", "2027-05-31", "2035-12-24"]
    theirs = euro_peer.curves["EUR-ESTR"]
    for name, day_count in DAY_COUNTS.items():
        terms = day_count, *COMPOUNDINGS[compounding]
        expected = [theirs.zeroRate(peer.day(date), *terms).rate() for date in dates]
        found = euro_curves["EUR-ESTR"].zero_rate(dates, compounding, name)
        assert found == pytest.approx(expected, abs=1e-9)


def test_a_zero_rate_over_no_time_is_the_next_days():
    curve = curves_of(estr(), date="2026-03-30")["EUR-ESTR"]
    rates = curve.zero_rate(["0D", "1D", "2D"], "simple", "30E/360")
    assert rates == pytest.approx(360 * (1 / curve.discount("2026-04-01") - 1))
    with pytest.raises(sc.InputError, match="Did you mean annual"):
        curve.zero_rate("1Y", "anual")


def test_a_forward_between_two_dates_equals_quantlibs(euro_curves, euro_peer):
    period = ql.Date(13, 1, 2027), ql.Date(20, 3, 2029)
    for name, theirs in euro_peer.curves.items():
        expected = theirs.forwardRate(*period, ql.Actual360(), ql.Simple).rate()
        assert euro_curves[name].forward("1Y", "2029-03-20") == pytest.approx(expected, abs=1e-10)
    assert euro_curves["EUR-ESTR"].forward("1Y", ["2Y", "3Y"]).shape == (2,)
    with pytest.raises(sc.InputError, match="Give an end after its start"):
        euro_curves["EUR-ESTR"].forward("5Y", "5Y")


def test_a_curve_of_forwards_has_only_its_own_periods():
    curve = curves_of(estr(), euribor(), interpolation="linear/forward")["EUR-EURIBOR6M"]
    assert curve.forward("2027-01-15", "2027-07-15") == curve.forward("2027-01-15")
    with pytest.raises(sc.InputError, match="own periods alone"):
        curve.forward("1Y", "2Y")


def test_par_rates_give_back_every_quote(five, world):
    for curves in (five, world):
        for convention, rows in curves.market.to_frame().groupby("convention"):
            found = curves.par_rate(convention, rows.end, rows.start)
            assert found == pytest.approx(rows.quote.to_numpy(), abs=1e-9), convention


def test_a_par_rate_equals_quantlibs(euro_curves, euro_peer):
    swap = trade("EUR-EURIBOR6M-IRS", "2026-08-20", "2034-08-20")
    start, end = np.datetime64(swap["start"], "ns"), np.datetime64(swap["end"])
    found = euro_curves.par_rate("eur-euribor6m-irs", end, start)
    assert type(found) is float
    assert found == pytest.approx(euro_peer.swap(swap).fairRate(), abs=1e-10)
    with pytest.raises(sc.InputError, match="no payment left"):
        euro_curves.par_rate("EUR-ESTR-OIS", "2025-06-16", "2025-03-17")
    with pytest.raises(sc.InputError, match="differ in number"):
        euro_curves.par_rate("EUR-ESTR-OIS", ["2Y", "3Y", "4Y"], ["1Y", "1Y"])


def published(level, date=DATE):
    return sc.published_curve(date, "EUR-ESTR", [level, -1, 0.5, 2])


def test_a_change_of_published_parameters_is_no_carry():
    swap = book(trade(start="2026-03-16", end="2031-03-16"))
    before, rolled, after = published(3), published(3, "2026-02-13"), published(3.5, "2026-02-13")
    parts = swap.explain(before, after)
    assert parts["carry"] == pytest.approx((swap.pv(rolled) - swap.pv(before)).sum())
    assert parts["parameters"] == pytest.approx((swap.pv(after) - swap.pv(rolled)).sum())
    assert parts["remainder"] == pytest.approx(0, abs=1e-8)


CALLS = {
    "pv": lambda trades, curves: trades.pv(curves),
    "pv01": lambda trades, curves: trades.pv01(curves),
    "par_rate": lambda trades, curves: trades.par_rate(curves),
    "cashflows": lambda trades, curves: trades.cashflows(curves),
    "notes": lambda trades, curves: trades.notes(curves),
    "carry": lambda trades, curves: trades.carry(curves, "1M"),
    "delta": lambda trades, curves: trades.delta(curves),
    "by trade": lambda trades, curves: trades.delta(curves, by_trade=True),
    "to zero": lambda trades, curves: trades.delta(curves, by_trade=True, to="zero"),
    "gamma": lambda trades, curves: trades.gamma(curves),
    "hedge": lambda trades, curves: trades.hedge(curves),
    "explain": lambda trades, curves: trades.explain(curves, curves),
    "scenarios": lambda trades, curves: trades.scenario_pnl(curves, [curves.market.quotes * 0]),
    "recalibrate": lambda _, curves: curves.recalibrate(list(curves.market.quotes)),
    "tables": lambda _, curves: (curves.to_frame(), curves.market.to_frame(), curves.residuals),
    "shown": lambda _, curves: (repr(curves), curves._repr_html_(), curves.notes, curves.plot()),
    "quote": lambda _, curves: curves.par_rate("EUR-ESTR-OIS", "5Y"),
    "fx": lambda _, curves: curves.fx_forward("EURUSD", "1M"),
}


def refused_calls(curves):
    refused = set()
    for name, call in CALLS.items():
        try:
            call(book(trade()), curves)
        except sc.InputError:
            refused.add(name)
    return refused


def test_published_curves_answer_or_say_why_not():
    assert refused_calls(published(3)) == {"hedge", "scenarios", "fx"}
    config = {"curves": {"EUR-ESTR": {"parameters": [3, -1, 0.5, 2]}}}
    only_priced = curves_of(quotes("EUR-ESTR-OIS", {"5Y": 2.5}), config=config)
    assert refused_calls(only_priced) == {"hedge", "fx"}


def test_a_spot_rate_alone_has_empty_tables():
    curves = curves_of(SPOT)
    assert set(CALLS) - refused_calls(curves) == {"recalibrate", "tables", "shown"}
    assert curves.to_frame().empty

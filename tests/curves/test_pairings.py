"""The method `constant` on every entity, and every method on the logarithm of a forward's value."""

import numpy as np
import peer
import pytest
import QuantLib as ql
from assertions import assert_risk_matches_solving_again
from scipy import interpolate, optimize
from support import TODAY, book, curves_of, estr, euribor, iso, quotes, trade

import symcurve as sc

OF_DISCOUNTS = ("constant/discount", "constant/log-discount", "constant/zero")
TRADES = book(
    trade("EUR-EURIBOR6M-IRS", start="7M", end="13Y", side="pay"),
    trade("EUR-EURIBOR6M-IRS", end="4Y", rate=4),
    trade(end="40M"),
)
JUMPS = "discount factors jump at the pillars"


def days(dates):
    return (dates - TODAY).astype(float)


def jumping(scheme, *groups, **options):
    with pytest.warns(sc.InputWarning, match=JUMPS):
        return curves_of(*groups, interpolation=scheme, **options)


@pytest.mark.parametrize("scheme", OF_DISCOUNTS[:2])
def test_a_constant_discount_factor_holds_from_its_pillar_on(scheme):
    curve = jumping(scheme, estr())["EUR-ESTR"]
    knots = np.r_[[TODAY], curve.pillars]
    at_knots = curve.discount(knots)
    stairs = interpolate.interp1d(
        days(knots), at_knots, "previous", bounds_error=False, fill_value=at_knots[-1]
    )
    dates = TODAY + np.arange(4500)
    assert curve.discount(dates) == pytest.approx(stairs(days(dates)), abs=1e-15)
    # The 1M OIS starts before any jump, and its pillar is on its end, a day before it pays.
    assert iso(curve.pillars[:1]) == ["2026-02-16"]
    assert at_knots[1] == pytest.approx(1 / (1 + 0.02 * 32 / 360), abs=1e-14)


def test_constant_zero_rates_are_those_that_scipy_solves_for():
    curves = jumping("constant/zero", quotes("GBP-SONIA-OIS", {"1Y": 2.4, "3Y": 2.9}))
    payments = np.array(["2026-01-13", "2027-01-13", "2028-01-13", "2029-01-15"], "datetime64[D]")
    accruals = np.diff(days(payments)) / 365

    def discounts(rates, dates):
        is_first = dates <= payments[1]
        return np.exp(-np.where(is_first, *rates) * days(dates) / 365)

    def values(rates):
        start, *ends = discounts(rates, payments)
        return [start - ends[0] * 1.024, start - ends[2] - 0.029 * accruals @ ends]

    rates = optimize.root(values, [0.02, 0.02], tol=1e-13).x
    dates = TODAY + np.arange(2000)
    found = curves["GBP-SONIA"].discount(dates)
    assert found == pytest.approx(discounts(rates, dates), abs=1e-12)


@pytest.mark.parametrize("scheme", OF_DISCOUNTS)
def test_jumping_discount_factors_have_exact_risk_and_can_be_saved(scheme, tmp_path):
    curves = jumping(scheme, estr(), euribor())
    assert_risk_matches_solving_again(TRADES, curves)
    curves.save(tmp_path / "curves.json")
    assert list(TRADES.pv(sc.load_curves(tmp_path / "curves.json"))) == list(TRADES.pv(curves))


@pytest.mark.parametrize("scheme", OF_DISCOUNTS[1:])
def test_jumping_discount_factors_reprice_a_real_market_and_blame_no_quote(five, scheme):
    with pytest.warns(sc.InputWarning) as caught:
        curves = sc.calibrate(five.market, scheme)
    assert abs(curves.residuals).max() < 1e-11
    assert [JUMPS in str(each.message) for each in caught] == [True]


@pytest.mark.parametrize("entity", ["log-forward", "forward-value", "log-forward-value"])
def test_constant_holds_an_entity_of_forwards_back_to_the_knot_before(entity):
    curves = curves_of(estr(), euribor(), interpolation=f"constant/{entity}")
    curve = curves["EUR-EURIBOR6M"]

    def held(dates):
        ends = [ql.Euribor6M().maturityDate(peer.day(day)).ISO() for day in dates]
        discounts = curves["EUR-ESTR"].discount(ends) if "value" in entity else 1.0
        return curve.forward(dates) * discounts

    stairs = interpolate.interp1d(days(curve.pillars), held(curve.pillars), "next")
    dates = np.arange(curve.pillars[0], curve.pillars[-1], 17)
    assert held(dates) == pytest.approx(stairs(days(dates)), abs=1e-15)
    assert_risk_matches_solving_again(TRADES, curves)


def test_the_logarithm_of_a_value_needs_positive_forwards_and_a_collateral_curve():
    scheme = "cubic/log-forward-value"
    with pytest.raises(sc.InputError, match=r"DEPO 6M.*no logarithm. Use cubic/forward-value"):
        curves_of(estr(), euribor(shift=-2.35), interpolation=scheme)
    with pytest.raises(sc.InputError, match="needs a collateral curve"):
        curves_of(euribor(), interpolation=scheme)

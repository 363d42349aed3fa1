"""The pricers on arrays equal QuantLib's instruments, and the library's own families.

`tests/verification` compares each of their values and gradients with mpmath.
"""

import numba
import numpy as np
import pytest
import QuantLib as ql
from support import DATE, book, trade
from sympy import symbols

from symcurve.formulas import pricers as formulas
from symcurve_kernels import pricers

TODAY = ql.Date(13, 1, 2026)
ACT_360 = ql.Actual360()
SWAP = {
    "rate": 0.02,
    "fixed_discounts": np.array([0.97, 0.94]),
    "forwards": np.array([0.03, 0.031, 0.033]),
    "floating_discounts": np.array([0.98, 0.96, 0.94]),
    "fixed_accruals": np.array([1.0, 1.01]),
    "floating_accruals": np.array([0.66, 0.67, 0.68]),
}


def close(expected):
    return pytest.approx(expected, rel=0, abs=1e-13)


# ---- Against QuantLib


def sloping_curve(level):
    dates = [TODAY, TODAY + 3650]
    return ql.YieldTermStructureHandle(ql.ZeroCurve(dates, [level, level + 0.01], ACT_360))


@pytest.fixture
def theirs():
    """A curve that discounts, and two that project."""
    with ql.SavedSettings():
        ql.Settings.instance().evaluationDate = TODAY
        yield sloping_curve(0.02), sloping_curve(0.024), sloping_curve(0.027)


def discounts(leg, curve):
    return [curve.discount(flow.date()) for flow in leg]


def accruals(leg):
    return [ql.as_coupon(flow).accrualPeriod() for flow in leg]


def forwards(leg):
    return [ql.as_floating_rate_coupon(flow).indexFixing() for flow in leg]


def schedule(step):
    return ql.MakeSchedule(TODAY + 30, TODAY + 1856, ql.Period(step), calendar=ql.TARGET())


def test_a_swap_equals_quantlibs(theirs):
    curve, projection, _ = theirs
    fixed_terms = schedule("1Y"), 0.025, ql.Thirty360(ql.Thirty360.BondBasis)
    floating_terms = schedule("6M"), ql.Euribor6M(projection), 0.0, ACT_360
    swap = ql.VanillaSwap(ql.Swap.Payer, 1.0, *fixed_terms, *floating_terms)
    swap.setPricingEngine(ql.DiscountingSwapEngine(curve))
    fixed, floating = swap.leg(0), swap.leg(1)
    market = discounts(fixed, curve), forwards(floating), discounts(floating, curve)
    arrays = *market, accruals(fixed), accruals(floating)

    value, by_rate, *_ = pricers.swap_value_and_grad(0.025, *arrays)
    assert value == close(swap.NPV())
    assert by_rate == pytest.approx(swap.fixedLegBPS() * 1e4, rel=1e-13)
    assert pricers.swap_par_rate(*arrays) == close(swap.fairRate())


def test_an_ois_that_has_begun_equals_quantlibs(theirs):
    curve, projection, _ = theirs
    index = ql.OvernightIndex("made-up", 0, ql.EURCurrency(), ql.TARGET(), ACT_360, projection)
    index.addFixing(TODAY - 1, 0.019)
    dates = ql.MakeSchedule(TODAY - 1, TODAY + 1094, ql.Period("1Y"), calendar=ql.TARGET())
    swap = ql.OvernightIndexedSwap(ql.Swap.Payer, 1.0, dates, 0.025, ACT_360, index, 0.0, 2)
    swap.setPricingEngine(ql.DiscountingSwapEngine(curve))
    factors = [projection.discount(max(date, TODAY)) for date in dates]
    paid = discounts(swap.leg(0), curve)
    arrays = paid, factors[:-1], factors[1:], paid, accruals(swap.leg(0)), [1 + 0.019 / 360, 1, 1]

    assert pricers.ois_value(0.025, *arrays) == close(swap.NPV())
    assert pricers.ois_par_rate(*arrays) == close(swap.fairRate())


def test_a_basis_swap_equals_quantlibs(theirs):
    curve, short, long = theirs
    first = ql.IborLeg([1.0], schedule("3M"), ql.Euribor3M(short), spreads=[0.001])
    second = ql.IborLeg([1.0], schedule("6M"), ql.Euribor6M(long))
    swap = ql.Swap(first, second)
    swap.setPricingEngine(ql.DiscountingSwapEngine(curve))
    market = forwards(first), discounts(first, curve), forwards(second), discounts(second, curve)
    arrays = *market, accruals(first), accruals(second)

    assert pricers.basis_swap_value(0.001, *arrays) == close(swap.NPV())
    assert pricers.basis_swap_par_rate(*arrays) == close(0.001 - swap.NPV() / swap.legBPS(0) / 1e4)


def test_a_fra_equals_quantlibs(theirs):
    curve, projection, _ = theirs
    index = ql.Euribor6M(projection)
    start = ql.Date(15, 4, 2026)
    fra = ql.ForwardRateAgreement(index, start, ql.Position.Long, 0.02, 1.0, curve)
    forward = index.fixing(index.fixingDate(start))
    accrual = ACT_360.yearFraction(start, index.maturityDate(start))
    assert pricers.fra_value(0.02, forward, curve.discount(start), accrual, 0.0) == close(fra.NPV())


@pytest.mark.parametrize("resets", [False, True])
def test_a_cross_currency_swap_at_par_reprices_quantlibs_quote(theirs, resets):
    """QuantLib solves for the curve on which the swap is at par, with a spread of -20 bp."""
    dollar_curve, euribor_curve, libor_curve = theirs
    calendar = ql.TARGET()
    terms = calendar, ql.Following, False, ACT_360
    euribor = ql.IborIndex("first", ql.Period("1Y"), 2, ql.EURCurrency(), *terms, euribor_curve)
    libor = ql.IborIndex("second", ql.Period("1Y"), 2, ql.USDCurrency(), *terms, libor_curve)
    quote = ql.makeQuoteHandle(-0.002), ql.Period("3Y"), 2, calendar, ql.Following, False
    market = euribor, libor, dollar_curve, False, True
    if resets:
        helper = ql.MtMCrossCurrencyBasisSwapRateHelper(*quote, *market, False)
    else:
        helper = ql.ConstNotionalCrossCurrencyBasisSwapRateHelper(*quote, *market)
    euro_curve = ql.PiecewiseLogLinearDiscount(TODAY, [helper], ACT_360)

    dates = ql.MakeSchedule(TODAY + 2, ql.Date(15, 1, 2029), ql.Period("1Y"), calendar=calendar)
    first, second = (ql.IborLeg([1.0], dates, index, ACT_360) for index in (euribor, libor))
    euro = np.array([euro_curve.discount(date) for date in dates])
    dollar = np.array([dollar_curve.discount(date) for date in dates])
    years = accruals(first), accruals(second)
    if resets:
        borrowed = np.ones(3), forwards(first), euro[1:], euro[:-1], euro[1:]
        fx_rates = 1.1 * euro / dollar
        lent = fx_rates[:-1], forwards(second), dollar[1:], dollar[:-1], dollar[1:]
        par_rate = pricers.resetting_swap_par_rate(1.1, *borrowed, *lent, *years)
    else:  # QuantLib converts the notional at today's rate
        borrowed = forwards(first), euro[1:], euro[0], euro[-1]
        lent = forwards(second), dollar[1:], dollar[0], dollar[-1]
        par_rate = pricers.cross_currency_swap_par_rate(1.1, 1.1, *borrowed, *lent, *years)
    assert par_rate == pytest.approx(-0.002, abs=1e-11)


# ---- Against the families


def assert_priced_alike(kind, paying, curves, rate, market, par_market=None):
    value = getattr(pricers, f"{kind}_value")(rate, *market)
    par_rate = getattr(pricers, f"{kind}_par_rate")(*(par_market or market))
    assert value == close(paying.pv(curves).item() / 1e6)
    assert par_rate == close(paying.par_rate(curves).item())


def coupons(paying, curves):
    flows = paying.cashflows(curves).query("kind == 'coupon'")
    return flows[flows.leg == 1], flows[flows.leg == 2]


def test_a_deposit_equals_its_familys(world):
    paying = book(trade("EUR-EURIBOR3M-DEPO", end="5M", side="pay"))
    period = coupons(paying, world)[0].iloc[0]
    factors = world["EUR-EURIBOR3M"].discount([period.start, period.end])
    market = *factors, period.discount, period.accrual
    assert_priced_alike("deposit", paying, world, 0.025, market, (*factors, period.accrual))


def test_a_fra_equals_its_familys(world):
    paying = book(trade("EUR-EURIBOR3M-FRA", start="6M", end="", side="pay"))
    period = coupons(paying, world)[1].iloc[0]
    market = period.rate, period.discount, period.accrual, 0.0
    assert_priced_alike("fra", paying, world, 0.025, market, (period.rate, period.accrual, 0.0))


def test_a_future_equals_its_familys(world):
    paying = book(trade("EUR-EURIBOR3M-FUT", "2026-06", "", rate=97, convexity=2, side="pay"))
    start, end = world["EUR-EURIBOR3M"].discount(["2026-06-17", "2026-09-17"])
    forward = (start / end - 1) * 360 / 92
    assert_priced_alike("future", paying, world, 0.97, (forward, 0.25, 2e-4), (forward, 2e-4))


def test_an_fx_forward_equals_its_familys(world):
    paying = book(trade("EURUSD-FXFWD", end="1Y", rate=1.1, side="pay"))
    discount = paying.cashflows(world).set_index("currency").discount
    market = world.fx_forward("EURUSD", DATE), discount["EUR"], discount["USD"]
    assert_priced_alike("fx_forward", paying, world, 1.1, market)


def test_a_swap_equals_its_familys(world):
    paying = book(trade("EUR-EURIBOR3M-IRS", side="pay"))
    fixed, floating = coupons(paying, world)
    market = fixed.discount, floating.rate, floating.discount, fixed.accrual, floating.accrual
    assert_priced_alike("swap", paying, world, 0.025, market)


def test_an_ois_equals_its_familys(world):
    paying = book(trade("EUR-ESTR-OIS", side="pay"))
    fixed, floating = coupons(paying, world)
    factors = world["EUR-ESTR"].discount(floating.start), world["EUR-ESTR"].discount(floating.end)
    market = fixed.discount, *factors, floating.discount, fixed.accrual, np.ones(5)
    assert_priced_alike("ois", paying, world, 0.025, market)


def test_a_basis_swap_equals_its_familys(world):
    paying = book(trade("EUR-ESTR-EURIBOR3M-BASIS", rate=10, side="pay"))
    first, second = coupons(paying, world)
    market = first.rate - 0.001, first.discount, second.rate, second.discount
    assert_priced_alike(
        "basis_swap", paying, world, 0.001, (*market, first.accrual, second.accrual)
    )


def loans(leg, curve, spread=0.0):
    """The forwards, and the discount factors of the payments, the starts and the ends."""
    return leg.rate - spread, leg.discount, curve.discount(leg.start), curve.discount(leg.end)


def test_a_cross_currency_swap_equals_its_familys(world):
    terms = {"rate": 10, "fx_rate": 1.2, "collateral": "USD", "side": "pay"}
    paying = book(trade("EUR-ESTR-USD-SOFR-XCCY", **terms))
    first, second = coupons(paying, world)
    exchanges = paying.cashflows(world).query("kind == 'notional'").groupby("leg").discount
    borrowed = first.rate - 0.001, first.discount, *exchanges.get_group(1)
    lent = second.rate, second.discount, *exchanges.get_group(2)
    market = world.fx_forward("EURUSD", DATE), 1.2, *borrowed, *lent, first.accrual, second.accrual
    assert_priced_alike("cross_currency_swap", paying, world, 0.001, market)


@pytest.mark.parametrize("legs", [("EUR-ESTR", "USD-SOFR"), ("USD-SOFR", "EUR-ESTR")])
def test_a_resetting_swap_equals_its_familys_whichever_leg_resets(world, legs):
    paying = book(trade("-".join([*legs, "XCCYMTM"]), rate=10, collateral="USD", side="pay"))
    first, second = coupons(paying, world)
    discounting = {"EUR-ESTR": world["EUR:USD"], "USD-SOFR": world["USD-SOFR"]}
    borrowed = first.notional / 1e6, *loans(first, discounting[legs[0]], spread=0.001)
    lent = second.notional / 1e6, *loans(second, discounting[legs[1]])
    fx = world.fx_forward(legs[0][:3] + legs[1][:3], DATE)
    market = fx, *borrowed, *lent, first.accrual, second.accrual
    assert_priced_alike("resetting_swap", paying, world, 0.001, market)


# ---- How they are called


def test_lists_of_symbols_give_a_pricers_expression():
    rate, d1, d2, f, a1, a2, b = symbols("K D1 D2 F a1 a2 b")
    value = formulas.swap_value(
        rate, [d1, d2], [f], [d2], fixed_accruals=[a1, a2], floating_accruals=[b]
    )
    assert value == f * b * d2 - rate * (a1 * d1 + a2 * d2)
    with pytest.raises(ValueError, match="arrays of one length"):
        formulas.swap_value(rate, [d1, d2], [f], [d2], fixed_accruals=[a1], floating_accruals=[b])


def test_a_users_compiled_code_gets_the_gradient_and_the_error():
    compiled = numba.njit(lambda *given: pricers.swap_value_and_grad(*given))
    rate, fixed, rates, floating, years, thirds = SWAP.values()
    value = rates * thirds @ floating - rate * years @ fixed
    right = value, -years @ fixed, -rate * years, thirds * floating, thirds * rates
    assert np.hstack(compiled(*SWAP.values())) == pytest.approx(np.hstack(right), rel=1e-15)
    with pytest.raises(ValueError, match="forwards and floating_accruals must have the same"):
        compiled(*(SWAP | {"floating_accruals": thirds[:2]}).values())


@pytest.mark.parametrize("name", list(SWAP)[1:])
@pytest.mark.parametrize("length", [0, 1, 4])
def test_an_array_of_another_length_is_named(name, length):
    with pytest.raises(ValueError, match=rf"\b{name}\b.* must have the same length"):
        pricers.swap_value(**SWAP | {name: np.ones(length)})


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"rate": [0.02, 0.03]}, r"rate must be one number, and has the shape \(2,\)"),
        ({"forwards": 0.03}, "forwards must be an array .* and is one number"),
        ({"forwards": np.ones((3, 1))}, r"forwards must be an array .* the shape \(3, 1\)"),
        ({"forwards": [0.03, None, 0.03]}, "forwards must be real numbers"),
        ({"forward": 0.03}, r"swap_value\(rate, .*unexpected keyword argument 'forward'"),
    ],
)
def test_an_argument_of_the_wrong_kind_is_named(wrong, words):
    with pytest.raises((TypeError, ValueError), match=words):
        pricers.swap_value(**SWAP | wrong)


def test_a_swap_with_nothing_left_to_pay_is_worth_nothing():
    assert pricers.swap_value(0.02, [], [], [], [], []) == 0
    assert np.isnan(pricers.swap_par_rate([], [], [], [], []))

"""Rates, coupons and their compounding, from what money grows to."""

from sympy import Expr, exp, log, prod

from symcurve.formulas import coupons, rates
from symcurve.verification.claims import Claims
from symcurve.verification.notation import P0, P1, P2, P3, F, G, K, tau, tau1, tau2, tau3, x

_YEARS = (tau1, tau2, tau3)


def _coupon_on_one_curve(p_start: Expr, p_end: Expr, years: Expr) -> Expr:
    """The value of a floating coupon that is projected and discounted on the same curve."""
    forward = rates.forward_rate(p_start, p_end, tau=years)
    return coupons.floating_coupon(forward, p_end, accrual=years)


def coupons_are_discounted_interest() -> Claims:
    """A coupon is worth its interest in zero-coupon bonds (Fraunhofer, (12))."""
    yield K * coupons.fixed_coupon(P1, accrual=tau) - (K * tau) * P1
    yield coupons.floating_coupon(F, P1, accrual=tau) - (F * tau) * P1


def forward_is_the_fair_rate() -> Claims:
    """On one curve, lending at the forward rate is worth nothing (Fraunhofer, Lemma 3.1)."""
    repaid = 1 + tau * rates.forward_rate(P0, P1, tau=tau)
    yield -P0 + repaid * P1
    yield -P0 + P1 + _coupon_on_one_curve(P0, P1, tau)


def floating_leg_telescopes() -> Claims:
    """A floating leg is worth 1 - P(end): so for one period, and for n + 1 if for n
    (Fraunhofer, Lemma 3.2).
    """
    yield _coupon_on_one_curve(1, P1, tau1) - (1 - P1)
    yield (1 - P2) + _coupon_on_one_curve(P2, P3, tau3) - (1 - P3)


def growth_is_simple_interest() -> Claims:
    """1 grows to 1 + tau x rate, and an adjustment multiplies that by its factor."""
    rate = (G - 1) / tau
    yield rates.log_growth(rate, tau=tau) - log(G)
    yield rates.rate_of_growth(log(G), tau=tau) - rate
    yield 1 + tau * rates.adjusted_rate(rate, x, tau=tau) - G * exp(x)


def compounding_is_a_ratio() -> Claims:
    """Daily forwards compound to a ratio of discount factors, also after past fixings."""
    past_fixing = (G - 1) / tau
    growth = rates.log_growth(past_fixing, tau=tau)
    for p_start, p_end, day in ((P0, P1, tau1), (P1, P2, tau2), (P2, P3, tau3)):
        forward = rates.forward_rate(p_start, p_end, tau=day)
        growth += rates.log_growth(forward, tau=day)
    period = tau + tau1 + tau2 + tau3
    from_ratio = rates.compounded_rate(P0, P3, accrued=G, tau=period)
    yield rates.rate_of_growth(growth, tau=period) - from_ratio


def _compounded(notional_rates: list[Expr], interest_rates: list[Expr]) -> Expr:
    interest: Expr = 0
    for earned, compounded, years in zip(notional_rates, interest_rates, _YEARS, strict=True):
        interest = coupons.compounded_interest(interest, earned, compounded, accrual=years)
    return interest


def compounding_methods_are_isdas() -> Claims:
    """Straight compounding is a product. Flat adds a spread that earns the index once it is due."""
    spread = K
    index = [F, G, x]
    with_spread = [rate + spread for rate in index]
    growth = [1 + rate * years for rate, years in zip(index, _YEARS, strict=True)]
    straight = prod(1 + rate * years for rate, years in zip(with_spread, _YEARS, strict=True)) - 1
    yield _compounded(with_spread, with_spread) - straight

    spread_grown = tau1 * growth[1] * growth[2] + tau2 * growth[2] + tau3
    yield _compounded(index, index) - (prod(growth) - 1)
    yield _compounded([1, 1, 1], index) - spread_grown
    yield _compounded(with_spread, index) - (prod(growth) - 1 + spread * spread_grown)


def market_fra_is_textbook_on_one_curve() -> Claims:
    """On one curve, a FRA that settles at its start is worth as much as one that pays at its
    end.
    """
    # On any curves, what is settled would grow to 1 if it were lent at the fixing.
    settled_per_bond = coupons.fra_settlement(F, P0, accrual=tau) / P0
    yield settled_per_bond * (1 + tau * F) - 1

    forward = rates.forward_rate(P0, P1, tau=tau)
    settled = coupons.fra_settlement(forward, P0, accrual=tau)
    market_fra = coupons.floating_coupon(forward - K, settled, accrual=tau)
    textbook_fra = P0 - P1 - coupons.fixed_coupon(P1, accrual=tau) * K
    yield market_fra - textbook_fra


def par_rates_give_no_value() -> Claims:
    """A swap at its par rate is worth nothing, and a zero-coupon rate compounds once a year."""
    value, annuity = F, x
    yield value + coupons.par_rate(value, annuity) * annuity

    annual = G - 1
    simple = (G**tau - 1) / tau
    yield coupons.zero_coupon_rate(annual, years=tau) - simple
    yield coupons.annual_rate(simple, years=tau) - annual

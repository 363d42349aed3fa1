"""Henrard's four frameworks, in "Multi-curves: Variations on a Theme".

A curve is built on coupons or on futures, and holds discount factors or forward rates. P1 and P2
discount a period's start and end, and Z1 and Z2 are the coupon curve's own discount factors.
"""

from sympy import Expr, exp, log, symbols

from symcurve.formulas import convexity, coupons, rates, spreads
from symcurve.formulas.formula import exact
from symcurve.verification.claims import Claims
from symcurve.verification.notation import (
    P1,
    P2,
    F,
    a,
    applied,
    lognormal_mean,
    sigma,
    t_end,
    t_fix,
    t_start,
    tau,
)

Z1, Z2 = symbols("Z1 Z2", positive=True)
beta, gamma = symbols("beta gamma", positive=True)
accrual = symbols("accrual", positive=True)  # the coupon's, where tau is the index's


def _log_gamma(volatility: Expr) -> Expr:
    return exact(applied(convexity.futures_log_factor, volatility, a, t_fix, t_start, t_end))


def beta_is_the_spread_in_growth() -> Claims:
    """beta is the index's growth over the discount curve's. It is 1 on one curve, and the same from
    discount factors as from their forward (Henrard, Definitions 3 and 5).
    """
    # An index that grows beta times as much as the discount curve.
    growth = beta * P1 / P2
    yield spreads.beta_of_curve(Z1, Z1 / growth, P1, P2) - beta
    yield spreads.beta_of_rate((growth - 1) / tau, P1, P2, tau=tau) - beta

    yield spreads.beta_of_curve(P1, P2, P1, P2) - 1
    forward = rates.forward_rate(Z1, Z2, tau=tau)
    yield spreads.beta_of_rate(forward, P1, P2, tau=tau) - spreads.beta_of_curve(Z1, Z2, P1, P2)


def coupons_are_two_cash_flows() -> Claims:
    """A floating coupon is worth beta at its start less 1 at its end (Henrard, 3.2 and 4)."""
    from_curve = spreads.beta_of_curve(Z1, Z2, P1, P2)
    from_forward = spreads.beta_of_rate(F, P1, P2, tau=tau)
    for spread, forward in ((from_curve, rates.forward_rate(Z1, Z2, tau=tau)), (from_forward, F)):
        yield coupons.floating_coupon(forward, P2, accrual=tau) - (spread * P1 - P2)
        equivalent = spreads.cash_flow_equivalent(spread, P1, P2, accrual=accrual, tau=tau)
        yield equivalent - coupons.floating_coupon(forward, P2, accrual=accrual)


def futures_give_a_coupons_cash_flows() -> Claims:
    """On a curve of futures, a coupon is its two cash flows at the beta of its fixing date, which
    is today's over gamma (Henrard, Definition 8, and Theorems 3 and 4).
    """
    # Theorem 3. At the fixing the index is beta times the ratio of the two bonds, less 1, over tau.
    # Under the measure of the payment date that ratio is a martingale.
    normal = symbols("z", real=True)
    ratio = P1 / P2 * exp(sigma * normal - sigma**2 / 2)
    expected_fixing = (lognormal_mean(beta * ratio, normal) - 1) / tau
    equivalent = spreads.cash_flow_equivalent(beta, P1, P2, accrual=accrual, tau=tau)
    yield equivalent - coupons.floating_coupon(expected_fixing, P2, accrual=accrual)

    # Definition 8 in both its forms. Here Z1 and Z2 are on the curve of futures.
    futures_rate = rates.forward_rate(Z1, Z2, tau=tau)
    beta_today = spreads.beta_of_rate(futures_rate, P1, P2, tau=tau)
    yield beta_today - spreads.beta_of_curve(Z1, Z2, P1, P2)

    # Theorem 4. beta moves as gamma does, which is 1 at the fixing.
    forward = rates.adjusted_rate(futures_rate, -log(gamma), tau=tau)
    coupon = coupons.floating_coupon(forward, P2, accrual=accrual)
    yield equivalent.subs(beta, beta_today / gamma) - coupon


def futures_price_and_its_inverse() -> Claims:
    """A future is priced 1 - gamma F + (1 - gamma) / tau, and 1 / gamma gives F back
    (Henrard, Theorems 1, 2 and 4).
    """
    price = 1 - rates.adjusted_rate(F, log(gamma), tau=tau)
    yield price - (1 - gamma * F + (1 - gamma) / tau)

    futures_rate = F
    forward = rates.adjusted_rate(futures_rate, -log(gamma), tau=tau)
    yield forward - (futures_rate + (1 - gamma) / tau) / gamma


def frameworks_agree_without_volatility() -> Claims:
    """With no volatility, curves of coupons and of futures are the same curve, on discount factors
    or forwards (Henrard).
    """
    for forward in (F, rates.forward_rate(Z1, Z2, tau=tau)):
        yield rates.adjusted_rate(forward, _log_gamma(0), tau=tau) - forward
        yield rates.adjusted_rate(forward, -_log_gamma(0), tau=tau) - forward


def frameworks_agree_at_any_volatility() -> Claims:
    """Fitted to one future, the four frameworks give its period's coupon the same value, and fitted
    to that coupon they give the future the same price (Henrard, 3 to 5).
    """
    for log_gamma in (log(gamma), _log_gamma(sigma)):  # any model's, and ours
        # The market, by Definition 1 and Theorem 1.
        coupon = P2 * (Z1 / Z2 - 1)
        price = 1 - (exp(log_gamma) * Z1 / Z2 - 1) / tau

        # What each curve holds, by Definitions 1, 4, 6 and 7.
        coupon_curves = (rates.forward_rate(Z1, Z2, tau=tau), coupon / (P2 * tau))
        futures_discount = Z1 / (1 + tau * (1 - price))
        futures_curves = (rates.forward_rate(Z1, futures_discount, tau=tau), 1 - price)

        for forward in coupon_curves:
            yield coupons.floating_coupon(forward, P2, accrual=tau) - coupon
            yield 1 - rates.adjusted_rate(forward, log_gamma, tau=tau) - price
        for futures_rate in futures_curves:
            forward = rates.adjusted_rate(futures_rate, -log_gamma, tau=tau)
            yield coupons.floating_coupon(forward, P2, accrual=tau) - coupon
            yield 1 - futures_rate - price

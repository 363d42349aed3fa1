"""Henrard's four frameworks, in "Multi-curves: Variations on a Theme".

A curve is built on coupons or on futures, and holds discount factors or forward rates. P1 and P2
discount a period's start and end, and Z1 and Z2 are the coupon curve's own discount factors.
"""

from sympy import Expr, exp, log, symbols

from symcurve.formulas import convexity, coupons, rates
from symcurve.formulas.formula import exact
from symcurve.verification.claims import Claims
from symcurve.verification.notation import P2, F, a, applied, sigma, t_end, t_fix, t_start, tau

Z1, Z2 = symbols("Z1 Z2", positive=True)
gamma = symbols("gamma", positive=True)


def _log_gamma(volatility: Expr) -> Expr:
    return exact(applied(convexity.futures_log_factor, volatility, a, t_fix, t_start, t_end))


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

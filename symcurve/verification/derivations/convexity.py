"""Convexity factors, from the expectations that define them.

In the Gaussian HJM model, the bond that matures at T moves under the cash account's measure as

    d ln P(s, T) = (r - nu^2 / 2) ds - nu dW,    with nu = sigma (1 - exp(-a (T - s))) / a.

So a ratio of two bonds is log-normal, and its mean grows at its drift plus half its variance.
"""

from sympy import Expr, exp, log, sqrt, symbols

from symcurve.formulas import convexity, coupons, rates
from symcurve.formulas.formula import exact
from symcurve.verification.claims import Claims, grid, within, zero_at
from symcurve.verification.notation import (
    P0,
    P1,
    G,
    K,
    a,
    applied,
    as_computed,
    lognormal_mean,
    sigma,
    t_end,
    t_fix,
    t_start,
    tau,
    x,
)

# Of sigma^2 x years^3, which is about the size of the logarithm of the factor.
ACCURACY = 3e-12

# Mean reversion times years, either side of any radius at which a series might take over.
_SIZES = [sign * 1.1**-step for step in range(-16, 80) for sign in (1, -1)] + [1e-9]


def _bond_volatility(years: Expr) -> Expr:
    return sigma * (1 - exp(-a * years)) / a


def _log_gamma() -> Expr:
    return applied(convexity.futures_log_factor, sigma, a, t_fix, t_start, t_end)


def _while_accruing() -> Expr:
    return applied(convexity.accruing_log_factor, sigma, a, tau)


def accruing_factor_is_a_variance() -> Claims:
    """While an overnight rate accrues, ln gamma gains the variance of the short rate's integral."""
    # A future pays the mean of exp(integral), and the bond is the mean of exp(-integral).
    normal = symbols("z", real=True)
    growth = exp(x + sigma * normal)
    yield lognormal_mean(growth, normal) * lognormal_mean(1 / growth, normal) - exp(sigma**2)

    # A shock that comes tau years before the end moves the integral by the bond's volatility.
    variance = exact(_while_accruing())
    yield variance.diff(tau) - _bond_volatility(tau) ** 2
    yield variance.subs(tau, 0)


def accruing_factor_keeps_its_digits() -> Claims:
    """In doubles, the accruing factor is within 3e-12 of sigma^2 T^3 at any mean reversion."""
    scaled = _while_accruing() / (sigma**2 * tau**3)
    for years in (1 / 360, 0.25, 10.0):
        points = grid({sigma: [0.01], tau: [years], a: [size / years for size in _SIZES]})
        yield within(ACCURACY, points, computed=as_computed(scaled), exact=exact(scaled))

    without_reversion = grid({sigma: [0.01], tau: [0.25, 10.0], a: [0.0]})
    yield zero_at(without_reversion, 3 * as_computed(scaled) - 1)


def futures_factor_is_an_expectation() -> Claims:
    """gamma is the mean of P(start) / P(end) at the fixing, over its value today
    (Henrard, Theorem 1).
    """
    to_start = _bond_volatility(t_start - t_fix)
    to_end = _bond_volatility(t_end - t_fix)
    drift = -(to_start**2) / 2 + to_end**2 / 2
    variance = (to_end - to_start) ** 2
    log_gamma = exact(_log_gamma())
    yield log_gamma.diff(t_fix) - (drift + variance / 2)
    yield log_gamma.subs(t_fix, 0)


def convexity_is_hull_whites() -> Claims:
    """The volatility integral gives Hull and White's closed form, and Ho and Lee's without mean
    reversion.
    """
    to_start = exp(-a * t_start)
    to_end = exp(-a * t_end)
    to_fixing = exp(a * t_fix)
    scale = sigma**2 / (2 * a**3)
    hull_white = scale * (to_start - to_end) * (to_fixing - 1) * (2 - to_end * (to_fixing + 1))
    yield exact(_log_gamma()) - hull_white

    ho_lee = sigma**2 * (t_end - t_start) * t_fix * (t_end - t_fix / 2)
    yield as_computed(_log_gamma()).subs(a, 0) - ho_lee


def futures_factor_keeps_its_digits() -> Claims:
    """In doubles, ln gamma is within 3e-12 of sigma^2 T^3 at any mean reversion."""
    scaled = _log_gamma() / (sigma**2 * t_end**3)
    points = []
    for fixing, start, end in ((0.01, 0.02, 0.27), (5.0, 5.0, 10.0), (29.7, 29.75, 30.0)):
        times = {t_fix: [fixing], t_start: [start], t_end: [end]}
        points += grid({sigma: [0.01], a: [size / end for size in _SIZES], **times})
    yield within(ACCURACY, points, computed=as_computed(scaled), exact=exact(scaled))


def market_fra_convexity_is_mercurios() -> Claims:
    """A market FRA at the adjusted forward is worth its expected settlement, at any two
    volatilities and any correlation (Fraunhofer, Example 3).
    """
    sigma_term, sigma_ois = symbols("sigma_term sigma_ois", positive=True)
    z1, z2 = symbols("z1 z2", real=True)
    rho = x / sqrt(1 + x**2)  # any correlation
    correlated = rho * z1 + z2 / sqrt(1 + x**2)

    # Under the measure of the period's end, 1 + tau x rate is a martingale for both rates.
    def at_fixing(today: Expr, volatility: Expr, normal: Expr) -> Expr:
        return today * exp(volatility * sqrt(t_fix) * normal - volatility**2 * t_fix / 2)

    term_growth = at_fixing(G, sigma_term, z1)
    overnight_growth = at_fixing(P0 / P1, sigma_ois, correlated)

    # The buyer gets 1 - (1 + tau K) / (1 + tau L) at the start, and lends it until the end.
    expected = P0 - P1 * (1 + tau * K) * lognormal_mean(overnight_growth / term_growth, z1, z2)

    log_factor = applied(convexity.fra_log_factor, sigma_term, sigma_ois, rho, t_fix)
    rate = rates.adjusted_rate(rates.rate_of_growth(log(G), tau=tau), log_factor, tau=tau)
    settled = coupons.fra_settlement(rate, P0, accrual=tau)
    yield coupons.floating_coupon(rate - K, settled, accrual=tau) - expected

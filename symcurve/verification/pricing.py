"""The papers' identities, derived from our own formulas. Each function yields expressions that must be zero."""

from collections.abc import Iterator

from sympy import Expr, Rational, exp, integrate, log, oo, pi, sqrt, symbols

from symcurve.formulas import convexity, coupons, fx, market_model, rates
from symcurve.formulas.formula import Removable, exact

P0, P1, P2, P3, D, tau, tau1, tau2, tau3 = symbols(
    "P0 P1 P2 P3 D tau tau1 tau2 tau3", positive=True
)
sigma, a, t_fix, t_start, t_end = symbols("sigma a t_fix t_start t_end", positive=True)
K, F, c = symbols("K F c", real=True)


def forward_is_the_fair_rate() -> Iterator[Expr]:
    """On one curve, lending at the forward rate is worth nothing (Fraunhofer, Lemma 3.1)."""
    yield -P0 + P1 + coupons.floating_coupon(rates.forward_rate(P0, P1, tau=tau), P1, accrual=tau)


def floating_leg_telescopes() -> Iterator[Expr]:
    """A floating leg is worth 1 - P(end): so for one period, and for n + 1 if for n (Fraunhofer, Lemma 3.2)."""
    yield coupons.floating_coupon(rates.forward_rate(1, P1, tau=tau1), P1, accrual=tau1) - (1 - P1)
    yield (
        (1 - P2)
        + coupons.floating_coupon(rates.forward_rate(P2, P3, tau=tau3), P3, accrual=tau3)
        - (1 - P3)
    )


def compounding_is_a_ratio() -> Iterator[Expr]:
    """Daily forwards compound to a ratio of discount factors, also after past fixings."""
    days, whole = [(P0, P1, tau1), (P1, P2, tau2), (P2, P3, tau3)], tau + tau1 + tau2 + tau3
    growth = rates.log_growth(D, tau=tau) + sum(
        rates.log_growth(rates.forward_rate(p, q, tau=t), tau=t) for p, q, t in days
    )
    yield rates.rate_of_growth(growth, tau=whole) - rates.compounded_rate(
        P0, P3, accrued=1 + D * tau, tau=whole
    )


def market_fra_is_textbook_on_one_curve() -> Iterator[Expr]:
    """On one curve, a FRA that settles at its start is worth as much as one that pays at its end."""
    forward = rates.forward_rate(P0, P1, tau=tau)
    settled = coupons.fra_settlement(forward, P0, accrual=tau)
    yield coupons.floating_coupon(forward - K, settled, accrual=tau) - (
        P0 - P1 - coupons.fixed_coupon(P1, accrual=tau) * K
    )
    yield convexity.fra_log_factor(sigma_term=sigma, sigma_ois=sigma, rho=1, t_fix=t_fix)
    yield (
        convexity.fra_log_factor(sigma_term=sigma, sigma_ois=a, rho=0, t_fix=t_fix)
        + sigma**2 * t_fix
    )


def par_rates_give_no_value() -> Iterator[Expr]:
    """A swap at its par rate is worth nothing, and a zero-coupon rate compounds once a year."""
    yield F + coupons.par_rate(F, D) * D
    yield 1 + 3 * coupons.zero_coupon_rate(D, years=3) - (1 + D) ** 3
    yield coupons.annual_rate(((1 + D) ** tau - 1) / tau, years=tau) - D


def _log_gamma(volatility: Expr) -> Expr:
    return convexity.futures_log_factor(
        sigma=volatility, reversion=a, t_fix=t_fix, t_start=t_start, t_end=t_end
    )


def frameworks_agree_without_volatility() -> Iterator[Expr]:
    """With no volatility, curves of coupons and of futures agree, on discount factors or forwards (Henrard)."""
    for forward in (F, rates.forward_rate(P0, P1, tau=tau)):
        yield rates.adjusted_rate(forward, _log_gamma(0), tau=tau) - forward
        yield rates.adjusted_rate(forward, -_log_gamma(0), tau=tau) - forward


def futures_price_and_its_inverse() -> Iterator[Expr]:
    """A future is priced 1 - gamma F + (1 - gamma) / tau, and 1 / gamma gives F back (Henrard, Theorems 1, 4)."""
    yield 1 - rates.adjusted_rate(F, log(D), tau=tau) - (1 - D * F + (1 - D) / tau)
    yield rates.adjusted_rate(rates.adjusted_rate(F, c, tau=tau), -c, tau=tau) - F


def convexity_is_hull_whites() -> Iterator[Expr]:
    """The volatility integral gives Hull and White's closed form, and Ho and Lee's without mean reversion."""
    first, last = exp(-a * t_start), exp(-a * t_end)
    closed = (
        sigma**2
        / (2 * a**3)
        * (first - last)
        * (exp(a * t_fix) - 1)
        * (2 - last * (exp(a * t_fix) + 1))
    )
    yield exact(_log_gamma(sigma)) - closed
    yield _log_gamma(sigma).replace(Removable, lambda *parts: parts[1]).subs(a, 0) - sigma**2 * (
        t_end - t_start
    ) * t_fix * (t_end - t_fix / 2)
    accruing = convexity.accruing_log_factor(sigma=sigma, reversion=a, years=tau)
    yield exact(accruing).diff(tau) - (sigma * (1 - exp(-a * tau)) / a) ** 2
    yield exact(accruing).subs(tau, 0)


def covered_interest_parity() -> Iterator[Expr]:
    """Changing money at spot and lending it is worth as much as lending it and changing it forward."""
    forward = fx.fx_forward(
        D, log(P1 / P3), log(P0 / P2)
    )  # P0 and P1 discount the base currency, to spot and to delivery
    yield fx.converted(1, D) * P2 / P0 - fx.converted(1, forward) * P3 / P1
    yield fx.fx_inverse(forward) - fx.fx_forward(fx.fx_inverse(D), log(P3 / P1), log(P2 / P0))
    yield fx.converted(fx.fx_forward(D, F, K), fx.fx_forward(P0, c, 0)) - fx.fx_forward(
        D * P0, F + c, K
    )


def cheapest_collateral_is_delivered() -> Iterator[Expr]:
    """Of two collaterals, the one that earns more discounts, and at a tie the first."""
    yield fx.cheapest_to_deliver(-2 * D, -D, tie=0) + 2 * D
    yield fx.cheapest_to_deliver(-D, -2 * D, tie=D / 2) + 2 * D
    yield fx.cheapest_to_deliver(-D, -2 * D, tie=D) + D


def market_model_has_no_arbitrage() -> Iterator[Expr]:
    """The step keeps a rate's mean, and the drift makes a bond over the collateral account a martingale."""
    z = symbols("z", real=True)
    step = market_model.displaced_step(rate=F, shift=c, drift=K, variance=Rational(4), shock=2 * z)
    yield integrate((step * exp(-(z**2) / 2) / sqrt(2 * pi)).expand(), (z, -oo, oo)) - (
        (F + c) * exp(K) - c
    )
    bond = 1 / market_model.period_growth(rate=F, tau=tau, spread=K)
    drift = sigma**2 * market_model.drift_weight(rate=F, tau=tau, spread=K, shift=c)
    yield (
        bond.diff(F) * (F + c) * drift + bond.diff(F, 2) * (sigma * (F + c)) ** 2 / 2
    )  # Ito's lemma
    yield (
        market_model.period_growth(rate=rates.forward_rate(P0, P1, tau=tau) + K, tau=tau, spread=K)
        - P0 / P1
    )


IDENTITIES = (
    forward_is_the_fair_rate,
    floating_leg_telescopes,
    compounding_is_a_ratio,
    market_fra_is_textbook_on_one_curve,
    par_rates_give_no_value,
    frameworks_agree_without_volatility,
    futures_price_and_its_inverse,
    convexity_is_hull_whites,
    covered_interest_parity,
    cheapest_collateral_is_delivered,
    market_model_has_no_arbitrage,
)

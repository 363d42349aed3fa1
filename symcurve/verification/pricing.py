"""The papers' identities, derived from our own formulas.

Each function yields expressions that must be zero. `symcurve verify` prints its docstring as the
claim, and runs it if it is listed in `IDENTITIES`.
"""

from collections.abc import Iterator

from sympy import Expr, Rational, exp, integrate, log, oo, pi, sqrt, symbols

from symcurve.formulas import convexity, coupons, fx, market_model, rates
from symcurve.formulas.formula import Removable, exact

P0, P1, P2, P3 = symbols("P0 P1 P2 P3", positive=True)  # discount factors
tau, tau1, tau2, tau3 = symbols("tau tau1 tau2 tau3", positive=True)  # year fractions
t_fix, t_start, t_end = symbols("t_fix t_start t_end", positive=True)
sigma, a = symbols("sigma a", positive=True)  # volatility and mean reversion
K, F = symbols("K F", real=True)  # a fixed rate and a forward rate
D = symbols("D", positive=True)  # any positive number
c = symbols("c", real=True)  # any number


def _coupon_on_one_curve(p_start: Expr, p_end: Expr, years: Expr) -> Expr:
    """The value of a floating coupon that is projected and discounted on the same curve."""
    forward = rates.forward_rate(p_start, p_end, tau=years)
    return coupons.floating_coupon(forward, p_end, accrual=years)


def forward_is_the_fair_rate() -> Iterator[Expr]:
    """On one curve, lending at the forward rate is worth nothing (Fraunhofer, Lemma 3.1)."""
    yield -P0 + P1 + _coupon_on_one_curve(P0, P1, tau)


def floating_leg_telescopes() -> Iterator[Expr]:
    """A floating leg is worth 1 - P(end): so for one period, and for n + 1 if for n
    (Fraunhofer, Lemma 3.2).
    """
    yield _coupon_on_one_curve(1, P1, tau1) - (1 - P1)
    yield (1 - P2) + _coupon_on_one_curve(P2, P3, tau3) - (1 - P3)


def compounding_is_a_ratio() -> Iterator[Expr]:
    """Daily forwards compound to a ratio of discount factors, also after past fixings."""
    past_fixing = D
    growth = rates.log_growth(past_fixing, tau=tau)
    for p_start, p_end, day in ((P0, P1, tau1), (P1, P2, tau2), (P2, P3, tau3)):
        forward = rates.forward_rate(p_start, p_end, tau=day)
        growth += rates.log_growth(forward, tau=day)
    period = tau + tau1 + tau2 + tau3
    from_ratio = rates.compounded_rate(P0, P3, accrued=1 + past_fixing * tau, tau=period)
    yield rates.rate_of_growth(growth, tau=period) - from_ratio


def market_fra_is_textbook_on_one_curve() -> Iterator[Expr]:
    """On one curve, a FRA that settles at its start is worth as much as one that pays at its
    end.
    """
    forward = rates.forward_rate(P0, P1, tau=tau)
    settled = coupons.fra_settlement(forward, P0, accrual=tau)
    market_fra = coupons.floating_coupon(forward - K, settled, accrual=tau)
    textbook_fra = P0 - P1 - coupons.fixed_coupon(P1, accrual=tau) * K
    yield market_fra - textbook_fra

    # There is no convexity if the two forwards move as one.
    yield convexity.fra_log_factor(sigma_term=sigma, sigma_ois=sigma, rho=1, t_fix=t_fix)
    uncorrelated = convexity.fra_log_factor(sigma_term=sigma, sigma_ois=D, rho=0, t_fix=t_fix)
    yield uncorrelated + sigma**2 * t_fix


def par_rates_give_no_value() -> Iterator[Expr]:
    """A swap at its par rate is worth nothing, and a zero-coupon rate compounds once a year."""
    yield F + coupons.par_rate(F, D) * D
    yield 1 + 3 * coupons.zero_coupon_rate(D, years=3) - (1 + D) ** 3
    simple_rate = ((1 + D) ** tau - 1) / tau
    yield coupons.annual_rate(simple_rate, years=tau) - D


def _log_gamma(volatility: Expr) -> Expr:
    return convexity.futures_log_factor(
        sigma=volatility, reversion=a, t_fix=t_fix, t_start=t_start, t_end=t_end
    )


def frameworks_agree_without_volatility() -> Iterator[Expr]:
    """With no volatility, curves of coupons and of futures agree, on discount factors or forwards
    (Henrard).
    """
    for forward in (F, rates.forward_rate(P0, P1, tau=tau)):
        yield rates.adjusted_rate(forward, _log_gamma(0), tau=tau) - forward
        yield rates.adjusted_rate(forward, -_log_gamma(0), tau=tau) - forward


def futures_price_and_its_inverse() -> Iterator[Expr]:
    """A future is priced 1 - gamma F + (1 - gamma) / tau, and 1 / gamma gives F back
    (Henrard, Theorems 1, 4).
    """
    gamma = D
    price = 1 - rates.adjusted_rate(F, log(gamma), tau=tau)
    yield price - (1 - gamma * F + (1 - gamma) / tau)
    futures_rate = rates.adjusted_rate(F, c, tau=tau)
    yield rates.adjusted_rate(futures_rate, -c, tau=tau) - F


def convexity_is_hull_whites() -> Iterator[Expr]:
    """The volatility integral gives Hull and White's closed form, and Ho and Lee's without mean
    reversion.
    """
    to_start = exp(-a * t_start)
    to_end = exp(-a * t_end)
    to_fixing = exp(a * t_fix)
    scale = sigma**2 / (2 * a**3)
    hull_white = scale * (to_start - to_end) * (to_fixing - 1) * (2 - to_end * (to_fixing + 1))
    yield exact(_log_gamma(sigma)) - hull_white

    by_series = _log_gamma(sigma).replace(Removable, lambda value, series, size, radius: series)
    ho_lee = sigma**2 * (t_end - t_start) * t_fix * (t_end - t_fix / 2)
    yield by_series.subs(a, 0) - ho_lee

    accruing = exact(convexity.accruing_log_factor(sigma=sigma, reversion=a, years=tau))
    bond_volatility = sigma * (1 - exp(-a * tau)) / a
    yield accruing.diff(tau) - bond_volatility**2
    yield accruing.subs(tau, 0)


def covered_interest_parity() -> Iterator[Expr]:
    """Changing money at spot and lending it is worth as much as lending it and changing it
    forward.
    """
    # P0 and P1 discount the base currency, to spot and to delivery, and P2 and P3 the other.
    spot = D
    forward = fx.fx_forward(spot, log(P1 / P3), log(P0 / P2))
    yield fx.converted(1, spot) * P2 / P0 - fx.converted(1, forward) * P3 / P1

    inverse_forward = fx.fx_forward(fx.fx_inverse(spot), log(P3 / P1), log(P2 / P0))
    yield fx.fx_inverse(forward) - inverse_forward

    # The forward of a cross is the product of its two pairs' forwards.
    through_both = fx.converted(fx.fx_forward(spot, F, K), fx.fx_forward(P0, c, 0))
    yield through_both - fx.fx_forward(spot * P0, F + c, K)


def cheapest_collateral_is_delivered() -> Iterator[Expr]:
    """Of two collaterals, the one that earns more discounts, and at a tie the first."""
    yield fx.cheapest_to_deliver(-2 * D, -D, tie=0) + 2 * D
    yield fx.cheapest_to_deliver(-D, -2 * D, tie=D / 2) + 2 * D
    yield fx.cheapest_to_deliver(-D, -2 * D, tie=D) + D


def market_model_has_no_arbitrage() -> Iterator[Expr]:
    """The step keeps a rate's mean, and the drift makes a bond over the collateral account a
    martingale.
    """
    z = symbols("z", real=True)
    step = market_model.displaced_step(rate=F, shift=c, drift=K, variance=Rational(4), shock=2 * z)
    density = exp(-(z**2) / 2) / sqrt(2 * pi)
    mean = integrate((step * density).expand(), (z, -oo, oo))
    yield mean - ((F + c) * exp(K) - c)

    # The bond's drift, by Ito's lemma.
    bond = 1 / market_model.period_growth(rate=F, tau=tau, spread=K)
    drift = sigma**2 * market_model.drift_weight(rate=F, tau=tau, spread=K, shift=c)
    yield bond.diff(F) * (F + c) * drift + bond.diff(F, 2) * (sigma * (F + c)) ** 2 / 2

    collateral_forward = rates.forward_rate(P0, P1, tau=tau)
    yield market_model.period_growth(rate=collateral_forward + K, tau=tau, spread=K) - P0 / P1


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

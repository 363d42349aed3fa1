"""The closed-form bootstraps of Fraunhofer's white paper.

symcurve solves all of a curve's equations at once, and has no bootstrap. Here each instrument is
valued with our formulas, and its one equation is solved for its one unknown. The result must be the
paper's recursion. Legs have three periods: each earlier period enters as the first two do.
"""

from collections.abc import Sequence

from sympy import Expr, Symbol, exp, fraction, log, prod, symbols, together

from symcurve.formulas import coupons, entities, fx, rates, segments
from symcurve.verification.claims import Claims
from symcurve.verification.notation import P1, P2, P3, F, G, K, tau, tau1, tau2, tau3, w

DISCOUNTS = (P1, P2, P3)
ACCRUALS = (tau1, tau2, tau3)
FORWARDS = F1, F2, F3 = symbols("F1 F2 F3", real=True)


def _solved_for(unknown: Symbol, value: Expr) -> Expr:
    """The root of a value that is linear in the unknown, once its fractions are cleared."""
    numerator, _ = fraction(together(value))
    slope, intercept = numerator.as_poly(unknown).all_coeffs()
    return -intercept / slope


def _floating_leg(forwards: Sequence[Expr], discounts: Sequence[Expr]) -> Expr:
    periods = zip(forwards, discounts, ACCRUALS, strict=True)
    return sum(coupons.floating_coupon(rate, paid, accrual=years) for rate, paid, years in periods)


def _annuity(discounts: Sequence[Expr], accruals: Sequence[Expr] = ACCRUALS) -> Expr:
    periods = zip(discounts, accruals, strict=True)
    return sum(coupons.fixed_coupon(paid, accrual=years) for paid, years in periods)


def _own_forwards(discounts: Sequence[Expr]) -> list[Expr]:
    """The forwards of a leg that is projected on the curve that discounts it."""
    periods = zip((1, *discounts[:-1]), discounts, ACCRUALS, strict=True)
    return [rates.forward_rate(start, end, tau=years) for start, end, years in periods]


def _swap_on_one_curve(discounts: Sequence[Expr]) -> Expr:
    return _floating_leg(_own_forwards(discounts), discounts) - K * _annuity(discounts)


def _equation_4(first: Expr, second: Expr) -> Expr:
    """The paper's last discount factor, from the earlier ones and the swap rate K."""
    return (1 - K * (tau1 * first + tau2 * second)) / (1 + K * tau3)


def deposits_bootstrap_in_closed_form() -> Claims:
    """A deposit gives P = 1 / (1 + tau L), after those that lead to spot (Fraunhofer, 3.1)."""
    overnight = _solved_for(P1, rates.forward_rate(1, P1, tau=tau1) - F1)
    yield overnight - 1 / (1 + tau1 * F1)

    spot = _solved_for(P2, rates.forward_rate(overnight, P2, tau=tau2) - F2)
    end = _solved_for(P3, rates.forward_rate(spot, P3, tau=tau3) - F3)
    yield end - 1 / ((1 + tau1 * F1) * (1 + tau2 * F2) * (1 + tau3 * F3))

    # The paper adds the three periods' interest, which is right to first order in the rates.
    added = 1 / (1 + tau1 * F1 + tau2 * F2 + tau3 * F3)
    for rate in FORWARDS:
        yield (end - added).diff(rate).subs(dict.fromkeys(FORWARDS, 0))


def swaps_bootstrap_in_closed_form() -> Claims:
    """On one curve, a par swap gives its last discount factor by Fraunhofer's (4). Across a gap in
    the quotes, our solution is the fixed point of that paper's iteration (3.1).
    """
    yield _solved_for(P3, _swap_on_one_curve(DISCOUNTS)) - _equation_4(P1, P2)

    # With no quote for the second date, its discount factor is log-linear between its neighbours.
    between = entities.from_log(segments.linear(entities.to_log(P1), entities.to_log(P3), w=w))
    value = _swap_on_one_curve((P1, between, P3))
    step_of_iteration = _equation_4(P1, P1 ** (1 - w) * P3**w) - P3
    yield value - (1 + K * tau3) * step_of_iteration


def ois_bootstraps_in_closed_form() -> Claims:
    """An OIS to a meeting date compounds one rate between meetings, with each day's seasonal spread
    on top. Longer ones bootstrap by (4) (Fraunhofer, 4.3.1).
    """
    # F is the rate since the last meeting, and G the growth until then.
    spreads = symbols("s1 s2 s3", real=True)
    days = list(zip(ACCRUALS, spreads, strict=True))
    growth = sum(rates.log_growth(F + spread, tau=day) for day, spread in days)
    end = entities.from_log(-log(G) - growth)
    quote = rates.compounded_rate(1, end, accrued=1, tau=tau)
    yield quote * tau - (G * prod(1 + day * (F + spread) for day, spread in days) - 1)

    # With no spreads, n equal days give that rate in closed form. The quote has grown 1 to 1 / P1.
    n = symbols("n", positive=True)
    level = ((1 / (P1 * G)) ** (1 / n) - 1) / tau1
    yield G * exp(n * rates.log_growth(level, tau=tau1)) - 1 / P1

    periods = zip((1, P1, P2), DISCOUNTS, ACCRUALS, strict=True)
    compounded = [rates.compounded_rate(*ends, accrued=1, tau=years) for *ends, years in periods]
    ois = _floating_leg(compounded, DISCOUNTS) - K * _annuity(DISCOUNTS)
    yield _solved_for(P3, ois) - _equation_4(P1, P2)


def forwards_bootstrap_in_closed_form() -> Claims:
    """On a known discount curve, a FRA's quote is its forward, and a swap's gives its last forward
    (Fraunhofer, (13), (15) and 4.3.2).
    """
    for paid in (P1, coupons.fra_settlement(F, P1, accrual=tau)):
        fra = coupons.floating_coupon(F, paid, accrual=tau) - K * _annuity([paid], [tau])
        yield _solved_for(F, fra) - K

    # The fixed leg has dates of its own.
    Q1, Q2, d1, d2 = symbols("Q1 Q2 d1 d2", positive=True)
    floating = _floating_leg(FORWARDS, DISCOUNTS)
    swap_rate = coupons.par_rate(floating, -_annuity([Q1, Q2], [d1, d2]))
    annuity = d1 * Q1 + d2 * Q2
    earlier_coupons = P1 * tau1 * F1 + P2 * tau2 * F2
    yield swap_rate - (earlier_coupons + P3 * tau3 * F3) / annuity
    yield _solved_for(F3, swap_rate - K) - (K * annuity - earlier_coupons) / (P3 * tau3)


def foreign_discounts_bootstrap_in_closed_form() -> Claims:
    """A cross-currency swap and a foreign swap give the foreign discount factor under domestic
    collateral, whatever the foreign forwards and the spot rate are (Fraunhofer, 5).
    """
    foreign_discounts = U1, U2, U3 = symbols("U1 U2 U3", positive=True)
    foreign_forwards = symbols("L1 L2 L3", real=True)
    basis = symbols("b", real=True)
    spot = symbols("X", positive=True)

    # Each leg lends its notional today. One domestic unit is exchanged at spot.
    domestic_leg = -1 + _floating_leg(FORWARDS, DISCOUNTS) + basis * _annuity(DISCOUNTS) + P3
    foreign_coupons = _floating_leg(foreign_forwards, foreign_discounts)
    foreign_notional = fx.converted(1, fx.fx_inverse(spot))
    foreign_leg = -1 + foreign_coupons + U3
    foreign_swap = K * _annuity(foreign_discounts) - foreign_coupons
    both = fx.converted(foreign_notional * (foreign_leg + foreign_swap), spot) - domestic_leg

    periods = zip(DISCOUNTS, FORWARDS, ACCRUALS, strict=True)
    paid = P3 + sum(discount * (forward + basis) * years for discount, forward, years in periods)
    yield _solved_for(U3, both) - (paid - K * (U1 * tau1 + U2 * tau2)) / (1 + K * tau3)

"""The quantities that a curve interpolates, each from its own definition."""

from sympy import exp, log

from symcurve.formulas import coupons, entities
from symcurve.verification.claims import Claims
from symcurve.verification.notation import P1, F, h, s0, t, tau, x, y0


def entities_convert_both_ways() -> Claims:
    """Each way apart: a logarithm is the natural one, a zero rate discounts by exp(-rate x t), and
    a forward's value is its coupon's per unit of accrual (Fries, 5.1 and 5.3.2).
    """
    yield entities.to_log(exp(x)) - x
    yield entities.from_log(log(P1)) - P1

    discount = exp(-F * t)
    yield entities.to_zero(log(discount), t=t) - F
    yield exp(entities.from_zero(F, t=t)) - discount

    value = coupons.floating_coupon(F, P1, accrual=tau) / tau
    yield entities.to_forward_value(F, P1) - value
    yield entities.from_forward_value(value, P1) - F


def tails_keep_the_last_forward() -> Claims:
    """Past its last pillar a curve goes on with the value and the instantaneous forward that it has
    there.
    """
    # Each entity at the time x, near the last pillar t, with the slope s0.
    rise = s0 * (x - t)
    curves = (
        (entities.log_discount_tail, y0, y0 + rise),
        (entities.discount_tail, P1, log(P1 + rise)),
        (entities.zero_tail, y0, -(y0 + rise) * x),
    )
    for tail, at_pillar, log_discount in curves:
        last_forward = -log_discount.diff(x).subs(x, t)
        beyond = tail(at_pillar, s0, t=t, beyond=h)
        yield beyond.subs(h, 0) - log_discount.subs(x, t)
        yield -beyond.diff(h) - last_forward

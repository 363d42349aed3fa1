"""What a method gives on each entity, derived from the formulas in the order a curve applies them.

The closed forms are those of Fries, Multi-curve construction, 5.1 and 5.3.2, and Curves and term
structure models, 4.1.
"""

from sympy import exp, expand_log, log, symbols

from symcurve.formulas import entities, segments
from symcurve.verification.claims import Claims

F0, F1 = symbols("F0 F1", positive=True)  # forward rates at two knots
P0, P1, P = symbols("P0 P1 P", positive=True)  # discount factors at those knots, and between them
t0, t1, t = symbols("t0 t1 t", positive=True)  # the times of the knots, and one between them
w = symbols("w", real=True)  # the place between the knots


def linear_zero_weighs_log_discounts_by_time() -> Claims:
    """linear/zero gives ln P as t times a weighted mean of ln P / t at the knots."""
    rate = segments.linear(entities.to_zero(log(P0), t=t0), entities.to_zero(log(P1), t=t1), w=w)
    yield entities.from_zero(rate, t=t) - t * ((1 - w) * log(P0) / t0 + w * log(P1) / t1)


def linear_forward_value_is_a_portfolio() -> Claims:
    """linear/forward-value makes a coupon worth as much as a mix of the coupons at the knots."""
    first = entities.to_forward_value(F0, P0)
    second = entities.to_forward_value(F1, P1)
    forward = entities.from_forward_value(segments.linear(first, second, w=w), P)
    yield forward * P - ((1 - w) * F0 * P0 + w * F1 * P1)


def log_forward_value_is_a_geometric_mean() -> Claims:
    """linear/log-forward-value makes a coupon worth a geometric mean of the coupons at the knots,
    and is linear/log-forward where the discount factor is log-linear.
    """
    first = entities.to_log(entities.to_forward_value(F0, P0))
    second = entities.to_log(entities.to_forward_value(F1, P1))
    value = entities.from_log(segments.linear(first, second, w=w))
    forward = entities.from_forward_value(value, P)
    yield expand_log(log(forward * P) - (1 - w) * log(F0 * P0) - w * log(F1 * P1))

    log_linear_discount = exp((1 - w) * log(P0) + w * log(P1))
    log_forward = segments.linear(entities.to_log(F0), entities.to_log(F1), w=w)
    yield expand_log(log(forward.subs(P, log_linear_discount)) - log_forward)


def constant_curves_stay_level() -> Claims:
    """Past its last pillar, constant/zero keeps its zero rate, and constant/discount and
    constant/log-discount keep their discount factor.
    """
    rate = entities.to_zero(log(P1), t=t1)
    yield entities.zero_tail(rate, 0, t=t1, beyond=t) - log(P1) * (t1 + t) / t1
    yield entities.discount_tail(P1, 0, t=t1, beyond=t) - log(P1)
    yield entities.log_discount_tail(log(P1), 0, t=t1, beyond=t) - log(P1)

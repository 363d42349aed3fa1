"""How a curve moves with its knots, as Fries and Plum examine it in 5 and A.1.

A hedge is stable only if a small move in a quote is a small move in the curve.
"""

from sympy import Expr, Rational, exp, limit, log, symbols

from symcurve.formulas import entities, rates, segments, slopes
from symcurve.verification.claims import Claims, grid, zero_at
from symcurve.verification.notation import h0, h1, m0, m1, m2, t, tau, y0

small, size = symbols("small size", positive=True)

# A bend, or a delta, of any size from a millionth of a basis point up. Less counts as noise.
_PERCEPTIBLE = Rational(1, 10**10) + size


def _akima_beside_a_straight_run(bend: Expr, delta: Expr) -> Expr:
    """The slope between the secants m1 and m2, if the curve bends before and is straight after."""
    after = slopes.akima_weight(m2, m2, delta=delta)
    before = slopes.akima_weight(m1 - bend, m1, delta=delta)
    return slopes.akima_slope(m1, m2, after, before)


def akima_jumps_unless_delta_is_added() -> Claims:
    """As its last bend vanishes, akima jumps from one secant to the mean of two, and
    akima-continuous tends to that mean (Fries and Plum, 5.1).
    """
    mean = (m1 + m2) / 2
    yield _akima_beside_a_straight_run(0, delta=0) - mean
    yield _akima_beside_a_straight_run(0, delta=_PERCEPTIBLE) - mean
    for side in (1, -1):
        yield _akima_beside_a_straight_run(side * _PERCEPTIBLE, delta=0) - m2
        continuous = _akima_beside_a_straight_run(side * small, delta=_PERCEPTIBLE)
        yield limit(continuous, small, 0) - mean


def harmonic_slopes_are_continuous() -> Claims:
    """harmonic tends to 0 as either secant does, so it meets its flat branch. Its end slopes have
    no jump, with our filter or without (Fries and Plum, 5.2).
    """
    for side in (1, -1):
        for secants in ((side * size, side * small), (side * small, side * size)):
            yield limit(slopes.harmonic_slope(*secants, h0=h0, h1=h1), small, 0)

    # The filter sets in where the parabola's slope is 0 or 3 m0, and changes sides where m0 is 0.
    # Across each, a step of 1e-60 must leave the first 50 digits as they are.
    ratio = h1 / h0
    boundaries = ((m0, (2 + ratio) * m0), (m0, -(1 + 2 * ratio) * m0), (0, m0))
    points = grid({m0: [-0.7, 0.02], h0: [0.25, 3], h1: [0.5, 2], small: [1e-60]})
    for end_slope in (slopes.end_slope, slopes.filtered_end_slope):
        for outer, inner in boundaries:
            above = end_slope(outer + small, inner, h0=h0, h1=h1)
            below = end_slope(outer - small, inner, h0=h0, h1=h1)
            yield zero_at(points, above - below)


def log_linear_smooths_constant_forwards() -> Claims:
    """log-linear has a constant forward while a period lies between two knots. While it passes a
    knot, ln(1 + tau F) goes in a straight line to the next level (Fries and Plum, A.1).
    """

    # The knot is at the time t, and ln P has the secants m0 before it and m1 after it.
    def before(time: Expr) -> Expr:
        return entities.from_log(segments.linear(y0 - m0 * h0, y0, w=(time - t + h0) / h0))

    def after(time: Expr) -> Expr:
        return entities.from_log(segments.linear(y0, y0 + m1 * h1, w=(time - t) / h1))

    start = symbols("start", real=True)
    end = start + tau
    level_before = rates.forward_rate(before(start), before(end), tau=tau)
    passing = rates.forward_rate(before(start), after(end), tau=tau)
    level_after = rates.forward_rate(after(start), after(end), tau=tau)
    yield level_before - (exp(-m0 * tau) - 1) / tau
    yield level_after - (exp(-m1 * tau) - 1) / tau

    yield (passing - level_before).subs(start, t - tau)
    yield (passing - level_after).subs(start, t)
    yield log(1 + tau * passing).diff(start) - (m0 - m1)

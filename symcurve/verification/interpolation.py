"""What each interpolation claims, derived from its formulas.

Each function yields expressions that must be zero. `symcurve verify` prints its docstring as the
claim, and runs it if it is listed in `IDENTITIES`.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise

from sympy import Expr, Integer, Rational, interpolate, limit, log, oo, solve, symbols

from symcurve.formulas import entities, parametric, segments, slopes
from symcurve.formulas.formula import branches, exact

y0, y1, y2, y3 = symbols("y0 y1 y2 y3", real=True)  # values at knots
s0, s1, s2, s3 = symbols("s0 s1 s2 s3", real=True)  # slopes at knots
g0, g1 = symbols("g0 g1", real=True)  # slopes less the secant
h, h0, h1 = symbols("h h0 h1", positive=True)  # distances between knots
w = symbols("w", real=True)  # the place between two knots
t = symbols("t", positive=True)  # a time
x = symbols("x", real=True)  # any number
m, n = symbols("m n", positive=True)  # any positive numbers


def linear_is_continuous() -> Iterator[Expr]:
    """linear passes through its knots, with the secant as its slope."""
    line = segments.linear(y0, y1, w=w)
    yield line.subs(w, 0) - y0
    yield line.subs(w, 1) - y1
    yield line.diff(w) / h - slopes.secant(y0, y1, h=h)


def cubics_have_continuous_slopes() -> Iterator[Expr]:
    """akima, harmonic, bessel and cubic pass through their knots, with the knot's slope from both
    sides.
    """
    cubic = segments.hermite(y0, y1, s0, s1, w=w, h=h)
    slope = cubic.diff(w) / h
    yield cubic.subs(w, 0) - y0
    yield slope.subs(w, 0) - s0
    yield cubic.subs(w, 1) - y1
    yield slope.subs(w, 1) - s1
    yield cubic.diff(w, 4)


def _jumps(curvature: Callable[..., Expr]) -> list[Expr]:
    """How a spline's curvature jumps at each of four knots, if it is zero outside them."""
    outside = Integer(0)
    pieces = [
        outside,
        curvature(y0, y1, s0, s1, w=w, h=h0),
        curvature(y1, y2, s1, s2, w=w, h=h),
        curvature(y2, y3, s2, s3, w=w, h=h1),
        outside,
    ]
    return [after.subs(w, 0) - before.subs(w, 1) for before, after in pairwise(pieces)]


def natural_spline_has_continuous_curvature() -> Iterator[Expr]:
    """cubic has slopes for which its curvature is continuous, and zero at both ends."""

    def true_curvature(*knots: Expr, w: Expr, h: Expr) -> Expr:
        return segments.hermite(*knots, w=w, h=h).diff(w, 2) / h**2

    spline_slopes = solve(_jumps(segments.hermite_curvature), (s0, s1, s2, s3))
    for jump in _jumps(true_curvature):
        yield jump.subs(spline_slopes)


def bessel_slopes_are_a_parabolas() -> Iterator[Expr]:
    """bessel, and the ends of harmonic, take the slopes of the parabola through three knots."""
    parabola = interpolate([(0, y0), (h0, y1), (h0 + h1, y2)], x)
    m0 = slopes.secant(y0, y1, h=h0)
    m1 = slopes.secant(y1, y2, h=h1)
    yield slopes.bessel_slope(m0, m1, h0=h0, h1=h1) - parabola.diff(x).subs(x, h0)
    yield slopes.end_slope(m0, m1, h0=h0, h1=h1) - parabola.diff(x).subs(x, 0)


def harmonic_keeps_monotony() -> Iterator[Expr]:
    """harmonic is a weighted harmonic mean, is flat where the curve turns, and limits its filtered
    ends.
    """
    mean_of_inverses = ((h0 + 2 * h1) / m + (2 * h0 + h1) / n) / (3 * (h0 + h1))
    yield 1 / slopes.harmonic_slope(m, n, h0=h0, h1=h1) - mean_of_inverses
    yield slopes.harmonic_slope(m, -n, h0=h0, h1=h1)
    for next_secant, limited in ((9 * m, 0), (-9 * m, 3 * m), (2 * m, Rational(1, 2) * m)):
        yield slopes.filtered_end_slope(m, next_secant, h0=h, h1=h).simplify() - limited


def akima_follows_straight_runs() -> Iterator[Expr]:
    """akima takes the secant on the side where the curve is straight, and the mean where both sides
    bend alike.
    """
    straight = slopes.akima_weight(y0, y0, delta=0)
    bent = slopes.akima_weight(y1, y1 + 1, delta=1)
    yield slopes.akima_slope(y0, y1, bent, straight) - y0
    yield slopes.akima_slope(y0, y1, straight, bent) - y1
    yield bent - 2
    for weight in (straight, bent):
        yield slopes.akima_slope(y0, y1, weight, weight) - (y0 + y1) / 2
    yield (y1 - y0) - (y0 - slopes.continued_secant(y0, y1))


def _fits_its_knots(left: Expr, right: Expr) -> Iterator[Expr]:
    """An area that starts as `left` and ends as `right` is 0 at both knots, with slopes g0, g1."""
    yield left.subs(w, 0)
    yield right.subs(w, 1)
    yield left.diff(w).subs(w, 0) - g0
    yield right.diff(w).subs(w, 1) - g1


def _joins_smoothly(left: Expr, right: Expr) -> Iterator[Expr]:
    """The areas under two parabolas, of which one may be level, meet at the vertex."""
    left_is_level = left.diff(w, 2).simplify() == 0
    curved = right if left_is_level else left
    vertex = solve(curved.diff(w, 2), w)[0]
    yield (left - right).subs(w, vertex)
    yield (left - right).diff(w).subs(w, vertex)


def monotone_convex_has_continuous_forwards() -> Iterator[Expr]:
    """monotone-convex passes through its knots with a continuous forward, in each of Hagan and
    West's four regions.
    """
    area = segments.monotone_convex_area(g0, g1, w=w)
    # The first region has one parabola, and each of the others a left and a right one.
    _on_a_knot, parabola, *halves = (branch.value for branch in branches(area))
    yield from _fits_its_knots(parabola, parabola)
    for left, right in zip(halves[::2], halves[1::2], strict=True):
        yield from _fits_its_knots(left, right)
        yield from _joins_smoothly(left, right)

    # The forward is level at an end of the curve.
    g_at_end = slopes.monotone_convex_end_slope(y0, y0 + g1) - y0
    yield parabola.subs(g0, g_at_end).diff(w, 2).subs(w, 0)

    for slope, limited in ((1, 0), (-1, -1), (-3, -2)):
        yield slopes.positive_forward_slope(slope, -1, -2) - limited


def entities_convert_both_ways() -> Iterator[Expr]:
    """Each entity converts to and from a discount factor or a forward without loss."""
    yield entities.from_log(entities.to_log(m)) - m
    yield entities.to_log(m) - log(m)
    yield entities.from_zero(entities.to_zero(y0, t=t), t=t) - y0
    yield entities.from_zero(y0, t=t).diff(t) + y0
    yield entities.from_forward_value(entities.to_forward_value(y0, m), m) - y0


def tails_keep_the_last_forward() -> Iterator[Expr]:
    """Past its last pillar a curve goes on with the value and the instantaneous forward that it has
    there.
    """
    entity = m + s0 * (x - t)  # at the time x, near the last pillar t
    log_discounts = {
        entities.log_discount_tail: entity,
        entities.discount_tail: log(entity),
        entities.zero_tail: -entity * x,
    }
    for tail, log_p in log_discounts.items():
        tangent = (log_p + h * log_p.diff(x)).subs(x, t)
        yield tail(m, s0, t=t, beyond=h) - tangent


def svensson_has_its_limits() -> Iterator[Expr]:
    """A Svensson rate starts at beta0 + beta1 and ends at beta0, and a fit minimises squares within
    its bounds.
    """
    # The betas are y0 to y3, and the decay times m and n.
    fall = exact(parametric.slope_loading(m, t=t))
    hump1 = exact(parametric.hump_loading(m, t=t))
    hump2 = exact(parametric.hump_loading(n, t=t))
    rate = parametric.svensson(y0, y1, y2, y3, fall, hump1, hump2)
    yield limit(rate, t, 0) - y0 - y1
    yield limit(rate, t, oo) - y0

    first_term = (y1 + y2 * t / m) * entities.from_log(-t / m)
    second_term = y3 * t / n * entities.from_log(-t / n)
    forward = y0 + first_term + second_term
    yield (rate * t).diff(t) - forward

    decay = parametric.bounded_decay(x, shortest=m, longest=n)
    yield decay.subs(x, -oo) - m
    yield decay.subs(x, oo) - n
    yield parametric.misfit(x).diff(x) - x


IDENTITIES = (
    linear_is_continuous,
    cubics_have_continuous_slopes,
    natural_spline_has_continuous_curvature,
    bessel_slopes_are_a_parabolas,
    harmonic_keeps_monotony,
    akima_follows_straight_runs,
    monotone_convex_has_continuous_forwards,
    entities_convert_both_ways,
    tails_keep_the_last_forward,
    svensson_has_its_limits,
)

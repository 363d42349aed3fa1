"""What each interpolation claims, derived from its formulas. Each function yields expressions that must be zero."""

from collections.abc import Iterator
from itertools import pairwise

from sympy import Expr, Rational, interpolate, limit, log, oo, solve, symbols

from symcurve.formulas import entities, parametric, segments, slopes
from symcurve.formulas.formula import branches, exact

y0, y1, y2, y3, s0, s1, s2, s3, w, x, g0, g1 = symbols(
    "y0 y1 y2 y3 s0 s1 s2 s3 w x g0 g1", real=True
)
h, h0, h1, t, m, n = symbols("h h0 h1 t m n", positive=True)


def linear_is_continuous() -> Iterator[Expr]:
    """linear passes through its knots, with the secant as its slope."""
    line = segments.linear(y0, y1, w=w)
    yield from (
        line.subs(w, 0) - y0,
        line.subs(w, 1) - y1,
        line.diff(w) / h - slopes.secant(y0, y1, h=h),
    )


def cubics_have_continuous_slopes() -> Iterator[Expr]:
    """akima, harmonic, bessel and cubic pass through their knots, with the knot's slope from both sides."""
    cubic = segments.hermite(y0, y1, s0, s1, w=w, h=h)
    for place, value, slope in ((0, y0, s0), (1, y1, s1)):
        yield from (cubic.subs(w, place) - value, cubic.diff(w).subs(w, place) / h - slope)
    yield cubic.diff(w, 4)


def natural_spline_has_continuous_curvature() -> Iterator[Expr]:
    """cubic has slopes for which its curvature is continuous, and zero at both ends."""
    knots = list(
        zip(pairwise((y0, y1, y2, y3)), pairwise((s0, s1, s2, s3)), (h0, h, h1), strict=True)
    )

    def jumps(bends: list[Expr]) -> list[Expr]:
        return [
            after.subs(w, 0) - before.subs(w, 1)
            for before, after in pairwise([0 * w, *bends, 0 * w])
        ]

    solved = solve(
        jumps([segments.hermite_curvature(*y, *s, w=w, h=width) for y, s, width in knots]),
        (s0, s1, s2, s3),
    )
    for jump in jumps(
        [segments.hermite(*y, *s, w=w, h=width).diff(w, 2) / width**2 for y, s, width in knots]
    ):
        yield jump.subs(solved)


def bessel_slopes_are_a_parabolas() -> Iterator[Expr]:
    """bessel, and the ends of harmonic, take the slopes of the parabola through three knots."""
    slope = interpolate([(0, y0), (h0, y1), (h0 + h1, y2)], x).diff(x)
    secants = slopes.secant(y0, y1, h=h0), slopes.secant(y1, y2, h=h1)
    yield slopes.bessel_slope(*secants, h0=h0, h1=h1) - slope.subs(x, h0)
    yield slopes.end_slope(*secants, h0=h0, h1=h1) - slope.subs(x, 0)


def harmonic_keeps_monotony() -> Iterator[Expr]:
    """harmonic is a weighted harmonic mean, is flat where the curve turns, and limits its filtered ends."""
    yield 1 / slopes.harmonic_slope(m, n, h0=h0, h1=h1) - (
        (h0 + 2 * h1) / m + (2 * h0 + h1) / n
    ) / (3 * (h0 + h1))
    yield slopes.harmonic_slope(m, -n, h0=h0, h1=h1)
    for second, limited in ((9, 0), (-9, 3), (2, Rational(1, 2))):
        yield slopes.filtered_end_slope(m, second * m, h0=h, h1=h).simplify() - limited * m


def akima_follows_straight_runs() -> Iterator[Expr]:
    """akima takes the secant on the side where the curve is straight, and the mean where both sides bend alike."""
    straight, bent = slopes.akima_weight(y0, y0, delta=0), slopes.akima_weight(y1, y1 + 1, delta=1)
    yield from (
        slopes.akima_slope(y0, y1, bent, straight) - y0,
        slopes.akima_slope(y0, y1, straight, bent) - y1,
        bent - 2,
    )
    yield from (
        slopes.akima_slope(y0, y1, weight, weight) - (y0 + y1) / 2 for weight in (straight, bent)
    )
    yield (y1 - y0) - (y0 - slopes.continued_secant(y0, y1))


def monotone_convex_has_continuous_forwards() -> Iterator[Expr]:
    """monotone-convex passes through its knots with a continuous forward, in each of Hagan and West's four regions."""
    pieces = [piece for piece, _ in branches(segments.monotone_convex_area(g0, g1, w=w))][1:]
    for left, right in [(pieces[0], pieces[0]), *zip(pieces[1::2], pieces[2::2], strict=True)]:
        yield from (
            left.subs(w, 0),
            right.subs(w, 1),
            left.diff(w).subs(w, 0) - g0,
            right.diff(w).subs(w, 1) - g1,
        )
        if left != right:
            vertex = solve((right if left.diff(w, 2).simplify() == 0 else left).diff(w, 2), w)[0]
            yield from ((left - right).subs(w, vertex), (left - right).diff(w).subs(w, vertex))
    end = slopes.monotone_convex_end_slope(y0, y0 + g1) - y0
    yield pieces[0].subs(g0, end).diff(w, 2).subs(w, 0)
    yield from (
        slopes.positive_forward_slope(slope, -1, -2) - kept
        for slope, kept in ((1, 0), (-1, -1), (-3, -2))
    )


def entities_convert_both_ways() -> Iterator[Expr]:
    """Each entity converts to and from a discount factor or a forward without loss."""
    yield from (entities.from_log(entities.to_log(m)) - m, entities.to_log(m) - log(m))
    yield from (
        entities.from_zero(entities.to_zero(y0, t=t), t=t) - y0,
        entities.from_zero(y0, t=t).diff(t) + y0,
    )
    yield entities.from_forward_value(entities.to_forward_value(y0, m), m) - y0


def tails_keep_the_last_forward() -> Iterator[Expr]:
    """Past its last pillar a curve goes on with the value and the instantaneous forward that it has there."""
    entity = m + s0 * (x - t)
    for tail, log_p in (
        (entities.log_discount_tail, entity),
        (entities.discount_tail, log(entity)),
        (entities.zero_tail, -entity * x),
    ):
        yield tail(m, s0, t=t, beyond=h) - (log_p + h * log_p.diff(x)).subs(x, t)


def svensson_has_its_limits() -> Iterator[Expr]:
    """A Svensson rate starts at beta0 + beta1 and ends at beta0, and a fit minimises squares within its bounds."""
    fall, hump1, hump2 = (
        exact(f(decay, t=t))
        for f, decay in (
            (parametric.slope_loading, m),
            (parametric.hump_loading, m),
            (parametric.hump_loading, n),
        )
    )
    rate = parametric.svensson(y0, y1, y2, y3, fall, hump1, hump2)
    yield from (limit(rate, t, 0) - y0 - y1, limit(rate, t, oo) - y0)
    yield (rate * t).diff(t) - (
        y0 + (y1 + y2 * t / m) * entities.from_log(-t / m) + y3 * t / n * entities.from_log(-t / n)
    )
    decay = parametric.bounded_decay(x, shortest=m, longest=n)
    yield from (decay.subs(x, -oo) - m, decay.subs(x, oo) - n, parametric.misfit(x).diff(x) - x)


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

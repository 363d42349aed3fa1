"""Lines and cubics between knots, from the conditions that determine them."""

from collections.abc import Callable
from itertools import pairwise

from sympy import Expr, Integer, linear_eq_to_matrix

from symcurve.formulas import segments, slopes
from symcurve.verification.claims import Claims
from symcurve.verification.notation import h, h0, h1, s0, s1, s2, w, y0, y1, y2


def linear_is_continuous() -> Claims:
    """linear passes through its knots, with the secant as its slope."""
    line = segments.linear(y0, y1, w=w)
    yield line.subs(w, 0) - y0
    yield line.subs(w, 1) - y1
    yield line.diff(w, 2)
    yield line.diff(w) / h - slopes.secant(y0, y1, h=h)


def cubics_have_continuous_slopes() -> Claims:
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


def _true_curvature(*knots: Expr, w: Expr, h: Expr) -> Expr:
    return segments.hermite(*knots, w=w, h=h).diff(w, 2) / h**2


def _jumps(curvature: Callable[..., Expr]) -> list[Expr]:
    """How a spline's curvature jumps at each of three knots, if it is zero outside them."""
    outside = Integer(0)
    first = curvature(y0, y1, s0, s1, w=w, h=h0)
    second = curvature(y1, y2, s1, s2, w=w, h=h1)
    pieces = [outside, first, second, outside]
    return [after.subs(w, 0) - before.subs(w, 1) for before, after in pairwise(pieces)]


def natural_spline_has_continuous_curvature() -> Claims:
    """cubic has slopes for which its curvature is continuous, and zero at both ends."""
    knots = (y0, y1, s0, s1)
    yield segments.hermite_curvature(*knots, w=w, h=h) - _true_curvature(*knots, w=w, h=h)

    unknowns = (s0, s1, s2)
    matrix, known = linear_eq_to_matrix(_jumps(segments.hermite_curvature), unknowns)
    spline_slopes = dict(zip(unknowns, matrix.LUsolve(known), strict=True))
    for jump in _jumps(_true_curvature):
        yield jump.xreplace(spline_slopes)

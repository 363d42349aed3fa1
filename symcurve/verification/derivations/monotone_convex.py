"""Hagan and West's scheme, from the four shapes that they give the forward rate.

g is the slope less the secant. It runs from g0 at the left knot to g1 at the right, and has no area
in all. Our formula is its area up to w, written in another way and with other tests for a region.
"""

from math import cos, pi, sin

from sympy import Expr, Piecewise, Poly, solve, symbols

from symcurve.formulas import segments, slopes
from symcurve.verification.claims import Claims, Point, grid, on_and_beside, scattered, zero_at
from symcurve.verification.notation import CLEAR_OF_NOISE, NOISE, h, m0, s1, w

g0, g1 = symbols("g0 g1", real=True)
eta, level = symbols("eta level", real=True)  # the vertex of the parabolas

_PLACES = [1 / 32, 0.3, 0.55, 31 / 32]
_ENDS = [-4, -2, -1, 0, 1, 2, 4]  # with g1 = -2 g0, -g0, -g0 / 2 and 0, and g0 = 0
_BOUNDARIES = grid({g0: _ENDS, g1: _ENDS, w: _PLACES})


def _ring(radius: float) -> list[Point]:
    """Pairs (g0, g1) of one size, in 60 directions."""
    angles = [2 * pi * (step + 0.3) / 60 for step in range(60)]
    ends = [{g0: radius * cos(angle), g1: radius * sin(angle)} for angle in angles]
    return [{**end, w: place} for end in ends for place in _PLACES]


def _area(g: Expr, start: Expr, end: Expr) -> Expr:
    primitive = Poly(g, w).integrate().as_expr()
    return primitive.subs(w, end) - primitive.subs(w, start)


def _one_parabola() -> Expr:
    """Region (i): the area under the only parabola that has the two ends and no area in all."""
    bulge = symbols("bulge", real=True)
    g = g0 * (1 - w) + g1 * w + bulge * w * (1 - w)
    [without_area] = solve(_area(g, 0, 1), bulge)
    return _area(g, 0, w).subs(bulge, without_area)


def _two_parabolas(vertex: Expr, height: Expr) -> Expr:
    """Regions (ii) to (iv): the area under parabolas from each end to a common vertex."""
    left = level + (g0 - level) * ((eta - w) / eta) ** 2
    right = level + (g1 - level) * ((w - eta) / (1 - eta)) ** 2
    # The area after w is minus that before it, so each side can start from its own knot.
    area = Piecewise((_area(left, 0, w), w <= eta), (_area(right, 1, w), True))
    return area.xreplace({eta: vertex, level: height})


def _papers_area() -> Expr:
    falls = (g0 >= 0) & (-g0 / 2 >= g1) & (g1 >= -2 * g0)
    rises = (g0 <= 0) & (-g0 / 2 <= g1) & (g1 <= -2 * g0)
    ends_far = ((g0 < 0) & (g1 > -2 * g0)) | ((g0 > 0) & (g1 < -2 * g0))
    ends_near = ((g0 > 0) & (g1 < 0)) | ((g0 < 0) & (g1 > 0))
    return Piecewise(
        (_one_parabola(), falls | rises),
        (_two_parabolas((g1 + 2 * g0) / (g1 - g0), g0), ends_far),
        (_two_parabolas(3 * g1 / (g1 - g0), g1), ends_near),
        (_two_parabolas(g1 / (g1 + g0), -g0 * g1 / (g0 + g1)), True),
    )


def monotone_convex_is_hagan_and_wests() -> Claims:
    """monotone-convex is the integral of Hagan and West's forward, in their four regions and on
    the boundaries between them. Where g is only the solver's noise, it is one parabola.
    """
    area = segments.monotone_convex_area(g0, g1, w=w)
    difference = area - _papers_area()
    inside = [{**point, w: abs(point[w]) % 1} for point in scattered([g0, g1, w], 200)]
    beside = on_and_beside(_BOUNDARIES, g1)
    yield zero_at(inside + beside + _ring(CLEAR_OF_NOISE), difference)
    yield zero_at(_ring(NOISE), area - _one_parabola())


def monotone_convex_has_their_risk_on_boundaries() -> Claims:
    """Between two regions, as on a flat stretch of curve, monotone-convex has the derivatives of
    the region that Hagan and West choose. On a knot it has none.
    """
    area = segments.monotone_convex_area(g0, g1, w=w)
    papers_area = _papers_area()
    for end in (g0, g1):
        risk = area.diff(end)
        yield zero_at(_BOUNDARIES, risk - papers_area.diff(end))
        yield zero_at(grid({g0: _ENDS, g1: _ENDS, w: [0, 1]}), risk)


def monotone_convex_has_continuous_forwards() -> Claims:
    """monotone-convex passes through its knots with the knot's forward from both sides, in each
    region, and its forward is level at an end of the curve.
    """
    area = segments.monotone_convex_area(g0, g1, w=w)
    yield zero_at(grid({g0: _ENDS, g1: _ENDS, w: [-0.5, 0, 1, 1.5]}), area)

    # A knot is a branch of its own, so its forward is a limit: 1e-60 away is as good in 50 digits.
    step = symbols("step", positive=True)
    g = area.diff(w)
    near_knots = [{g0: point[g0], g1: point[g1], step: 1e-60} for point in _ring(1.0)]
    yield zero_at(near_knots, g.xreplace({w: step}) - g0)
    yield zero_at(near_knots, g.xreplace({w: 1 - step}) - g1)

    # The end's slope puts the outer segment in the first region, where it is Hermite's cubic.
    end_slope = slopes.monotone_convex_end_slope(m0, s1)
    cubic = segments.hermite(0, m0 * h, end_slope, s1, w=w, h=h)
    yield cubic.diff(w, 2).subs(w, 0)

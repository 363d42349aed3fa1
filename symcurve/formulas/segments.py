"""The curve between two knots.

h is the distance between them, and w runs from 0 at the left to 1 at the right.
"""

from collections.abc import Callable

from sympy import And, Dummy, Expr, Or, Piecewise, Rational, factor

from symcurve.formulas.formula import formula
from symcurve.formulas.symbols import EITHER, ENTITY, NUMBER, POSITIVE, SLOPE, YEARS, Argument

# Slopes that differ by less than this are equal: the solver leaves noise of 1e-13.
FLAT = Rational(1, 10**11)

ARGUMENTS = {
    "g0": Argument(
        "g_0", "The slope less the secant, at the left knot", SLOPE, 0.002, EITHER, also=(1e-13,)
    ),
    "g1": Argument(
        "g_1", "The slope less the secant, at the right knot", SLOPE, -0.003, EITHER, also=(1e-13,)
    ),
    "h": Argument("h", "The time between the knots", YEARS, 2.0, POSITIVE),
    "s0": Argument("s_0", "The slope at the left knot", SLOPE, -0.028, EITHER),
    "s1": Argument("s_1", "The slope at the right knot", SLOPE, -0.033, EITHER),
    "w": Argument(
        "w", "The place between the knots, from 0 to 1", NUMBER, 0.25, POSITIVE, also=(0, 1)
    ),
    "y0": Argument("y_0", "The value at the left knot", ENTITY, -0.09, EITHER),
    "y1": Argument("y_1", "The value at the right knot", ENTITY, -0.15, EITHER),
}


@formula("Fries, Multi-curve construction, 5.1", unit=ENTITY)
def linear(y0: Expr, y1: Expr, *, w: Expr) -> Expr:
    """The straight line between two knots."""
    return y0 + (y1 - y0) * w


@formula("Fries and Plum, 5", unit=ENTITY)
def hermite(y0: Expr, y1: Expr, s0: Expr, s1: Expr, *, w: Expr, h: Expr) -> Expr:
    """The cubic with the slopes s0 and s1 at its knots.

    The cubic methods differ only in those slopes.
    """
    return y0 + (y1 - y0) * w**2 * (3 - 2 * w) + h * w * (1 - w) * (s0 * (1 - w) - s1 * w)


def curvature_of(segment: Callable[..., Expr], *knots: Expr, w: Expr, h: Expr) -> Expr:
    """A segment's second derivative in time."""
    place = Dummy("w", real=True)
    return segment(*knots, w=place, h=h).diff(place, 2).subs(place, w) / h**2


@formula("The natural spline makes this continuous, and zero at both ends", unit=f"{SLOPE} squared")
def hermite_curvature(y0: Expr, y1: Expr, s0: Expr, s1: Expr, *, w: Expr, h: Expr) -> Expr:
    """The second derivative of `hermite` in time."""
    return factor(curvature_of(hermite, y0, y1, s0, s1, w=w, h=h))


def _two_parabolas(g0: Expr, g1: Expr, level: Expr, eta: Expr, w: Expr) -> Expr:
    """The area up to w under two parabolas.

    They run from g0 to their common vertex (eta, level), and on to g1.
    """
    left = level * w + (g0 - level) * w * (1 - w / eta + (w / eta) ** 2 / 3)
    past_vertex = (g1 - level) * (w - eta) ** 3 / (3 * (1 - eta) ** 2)
    right = level * w + (g0 - level) * eta / 3 + past_vertex
    return Piecewise((left, w <= eta), (right, True))


@formula("Hagan and West, Interpolation methods for curve construction, 2006", unit=SLOPE)
def monotone_convex_area(g0: Expr, g1: Expr, *, w: Expr) -> Expr:
    """The area up to w under g, which is the slope less the secant.

    g runs from g0 to g1 and has no area in all. It is one parabola where that is monotone, and
    else two. The curve is `linear` plus h times this area.
    """
    parabola = g0 * w * (1 - w) ** 2 - g1 * w**2 * (1 - w)
    level_at_first = _two_parabolas(g0, g1, g0, (g1 + 2 * g0) / (g1 - g0), w)
    level_at_last = _two_parabolas(g0, g1, g1, 3 * g1 / (g1 - g0), w)
    turning = _two_parabolas(g0, g1, -g0 * g1 / (g0 + g1), g1 / (g0 + g1), w)
    return Piecewise(
        (0, Or(w <= 0, w >= 1)),
        (parabola, Or((g1 + 2 * g0) * (g0 + 2 * g1) <= 0, g0**2 + g1**2 < FLAT**2)),
        (level_at_first, And(g0 * g1 < 0, g1**2 > g0**2)),
        (level_at_last, g0 * g1 < 0),
        (turning, True),
    )

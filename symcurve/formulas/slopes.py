"""Slopes at the knots.

m0 and m1 are the secants of two neighbouring intervals, and h0 and h1 their widths.
At an end of the curve, interval 0 is the outer one.
"""

from sympy import Abs, And, Expr, Max, Min, Piecewise

from symcurve.formulas.formula import formula
from symcurve.formulas.segments import FLAT
from symcurve.formulas.symbols import EITHER, ENTITY, PER_YEAR, POSITIVE, SLOPE, YEARS, Argument

HAGAN_WEST = "Hagan and West, Interpolation methods for curve construction, 2006"

ARGUMENTS = {
    "a": Argument("a", "The bend at the next knot", SLOPE, 0.001, POSITIVE, also=(1e-13,)),
    "b": Argument("b", "The bend at the knot before", SLOPE, 0.003, POSITIVE, also=(1e-13,)),
    "delta": Argument(r"\varepsilon", "What is added to each bend", SLOPE, 0.0001, POSITIVE),
    "h": Argument("h", "The time between the knots", YEARS, 2.0, POSITIVE),
    "h0": Argument("h_0", "The width of the first interval", YEARS, 2.0, POSITIVE),
    "h1": Argument("h_1", "The width of the second interval", YEARS, 3.0, POSITIVE),
    "m0": Argument("m_0", "The first secant", SLOPE, -0.03, EITHER),
    "m1": Argument("m_1", "The second secant", SLOPE, -0.035, EITHER),
    "slope": Argument("s", "A slope at a knot", SLOPE, -0.033, EITHER),
    "y0": Argument("y_0", "The value at the left knot", ENTITY, -0.09, EITHER),
    "y1": Argument("y_1", "The value at the right knot", ENTITY, -0.15, EITHER),
}


@formula("Fries and Plum, 5.1", unit=SLOPE)
def secant(y0: Expr, y1: Expr, *, h: Expr) -> Expr:
    """The slope of the line between two knots."""
    return (y1 - y0) / h


@formula(HAGAN_WEST, unit=SLOPE)
def bessel_slope(m0: Expr, m1: Expr, *, h0: Expr, h1: Expr) -> Expr:
    """The slope of the parabola through three knots, at the middle one."""
    return (h1 * m0 + h0 * m1) / (h0 + h1)


@formula("Fries and Plum, 5.2", unit=SLOPE)
def end_slope(m0: Expr, m1: Expr, *, h0: Expr, h1: Expr) -> Expr:
    """The slope of the parabola through three knots, at the outer one."""
    return ((2 * h0 + h1) * m0 - h0 * m1) / (h0 + h1)


@formula("Fries and Plum, 5.2", unit=SLOPE)
def harmonic_slope(m0: Expr, m1: Expr, *, h0: Expr, h1: Expr) -> Expr:
    """The weighted harmonic mean of two secants, and zero where the curve turns."""
    mean = 3 * (h0 + h1) * m0 * m1 / ((h0 + 2 * h1) * m1 + (2 * h0 + h1) * m0)
    return Piecewise((0, m0 * m1 <= 0), (mean, True))


@formula("Fries and Plum, 5.2", unit=SLOPE)
def filtered_end_slope(m0: Expr, m1: Expr, *, h0: Expr, h1: Expr) -> Expr:
    """`end_slope`, limited so that the outer segment stays monotone."""
    slope = end_slope(m0, m1, h0=h0, h1=h1)
    overshoots = And(m0 * m1 <= 0, slope**2 > 9 * m0**2)
    return Piecewise((0, slope * m0 <= 0), (3 * m0, overshoots), (slope, True))


@formula("Fries and Plum, 5.1", unit=SLOPE)
def continued_secant(m0: Expr, m1: Expr) -> Expr:
    """The secant that Akima supposes outside the curve."""
    return 2 * m0 - m1


@formula("Fries and Plum, 5.1", unit=SLOPE)
def akima_weight(m0: Expr, m1: Expr, *, delta: Expr) -> Expr:
    """How much the curve bends at a knot.

    A delta above zero makes the slopes continuous in the knots.
    """
    return Abs(m1 - m0) + delta


@formula("Fries and Plum, 5.1", unit=SLOPE)
def akima_slope(m0: Expr, m1: Expr, a: Expr, b: Expr) -> Expr:
    """The mean of two secants, weighted by the bend a at the next knot and b at the one before."""
    return Piecewise(((m0 + m1) / 2, a + b < FLAT), (m0 + (m1 - m0) * b / (a + b), True))


@formula(HAGAN_WEST, unit=SLOPE)
def monotone_convex_end_slope(m0: Expr, slope: Expr) -> Expr:
    """The slope that leaves the forward rate level at an end, from the slope at the next knot."""
    return m0 - (slope - m0) / 2


@formula(HAGAN_WEST, unit=PER_YEAR)
def positive_forward_slope(slope: Expr, m0: Expr, m1: Expr) -> Expr:
    """A slope of ln P, limited to keep the forward rate between 0 and twice either neighbour's."""
    return Min(Max(slope, 2 * m0, 2 * m1), 0)

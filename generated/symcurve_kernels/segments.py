# Generated from symcurve/formulas/segments.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from typing import Any

from symcurve_kernels._calling import of_numbers


@of_numbers
def linear(y0: float, y1: float, w: float) -> float:
    """The straight line between two knots.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    y0
        The value at the left knot (the unit of what is interpolated).
    y1
        The value at the right knot (the unit of what is interpolated).
    w
        The place between the knots, from 0 to 1 (no unit).

    Returns
    -------
    result
        The formula's value (the unit of what is interpolated).

    Examples
    --------
    >>> from symcurve_kernels.segments import linear
    >>> result = linear(y0=-0.09, y1=-0.15, w=0.25)
    >>> round(result, 8)
    -0.105
    """
    # 3 operations
    return w*(-y0 + y1) + y0


@of_numbers
def linear_and_grad(y0: float, y1: float, w: float) -> tuple[float, ...]:
    """`linear` and its first derivatives.

    The straight line between two knots.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    y0
        The value at the left knot (the unit of what is interpolated).
    y1
        The value at the right knot (the unit of what is interpolated).
    w
        The place between the knots, from 0 to 1 (no unit).

    Returns
    -------
    result
        The formula's value (the unit of what is interpolated).
    d_y0
        The change in the result per unit of `y0`.
    d_y1
        The change in the result per unit of `y1`.

    Examples
    --------
    >>> from symcurve_kernels.segments import linear_and_grad
    >>> result, *gradient = linear_and_grad(y0=-0.09, y1=-0.15, w=0.25)
    >>> round(result, 8)
    -0.105
    >>> [round(derivative, 8) for derivative in gradient]
    [0.75, 0.25]
    """
    # 4 operations
    result = w*(-y0 + y1) + y0
    d_y0 = 1 - w
    d_y1 = w
    return result, d_y0, d_y1


@of_numbers
def linear_hessian(y0: float, y1: float, w: float) -> tuple[float, ...]:
    """Return (d_y0_y0, d_y0_y1, d_y1_y1)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def hermite(y0: float, y1: float, s0: float, s1: float, w: float, h: float) -> float:
    """The cubic with the slopes s0 and s1 at its knots.

    The cubic methods differ only in those slopes.

    Source: Fries and Plum, 5.

    Parameters
    ----------
    y0
        The value at the left knot (the unit of what is interpolated).
    y1
        The value at the right knot (the unit of what is interpolated).
    s0
        The slope at the left knot (what is interpolated, per year).
    s1
        The slope at the right knot (what is interpolated, per year).
    w
        The place between the knots, from 0 to 1 (no unit).
    h
        The time between the knots (years).

    Returns
    -------
    result
        The formula's value (the unit of what is interpolated).

    Examples
    --------
    >>> from symcurve_kernels.segments import hermite
    >>> result = hermite(y0=-0.09, y1=-0.15, s0=-0.028, s1=-0.033, w=0.25, h=2.0)
    >>> round(result, 8)
    -0.10415625
    """
    # 15 operations
    x0 = 1 - w
    return h*w*x0*(s0*x0 - s1*w) + w**2*(3 - 2*w)*(-y0 + y1) + y0


@of_numbers
def hermite_and_grad(y0: float, y1: float, s0: float, s1: float, w: float, h: float) -> tuple[float, ...]:
    """`hermite` and its first derivatives.

    The cubic with the slopes s0 and s1 at its knots.

    The cubic methods differ only in those slopes.

    Source: Fries and Plum, 5.

    Parameters
    ----------
    y0
        The value at the left knot (the unit of what is interpolated).
    y1
        The value at the right knot (the unit of what is interpolated).
    s0
        The slope at the left knot (what is interpolated, per year).
    s1
        The slope at the right knot (what is interpolated, per year).
    w
        The place between the knots, from 0 to 1 (no unit).
    h
        The time between the knots (years).

    Returns
    -------
    result
        The formula's value (the unit of what is interpolated).
    d_y0
        The change in the result per unit of `y0`.
    d_y1
        The change in the result per unit of `y1`.
    d_s0
        The change in the result per unit of `s0`.
    d_s1
        The change in the result per unit of `s1`.

    Examples
    --------
    >>> from symcurve_kernels.segments import hermite_and_grad
    >>> result, *gradient = hermite_and_grad(
    ...     y0=-0.09, y1=-0.15, s0=-0.028, s1=-0.033, w=0.25, h=2.0
    ... )
    >>> round(result, 8)
    -0.10415625
    >>> [round(derivative, 8) for derivative in gradient]
    [0.84375, 0.15625, 0.28125, -0.09375]
    """
    # 21 operations
    x0 = w**2
    x1 = x0*(3 - 2*w)
    x2 = 1 - w
    x3 = h*w
    result = x1*(-y0 + y1) + x2*x3*(s0*x2 - s1*w) + y0
    d_y0 = 1 - x1
    d_y1 = x1
    d_s0 = x2**2*x3
    d_s1 = -h*x0*x2
    return result, d_y0, d_y1, d_s0, d_s1


@of_numbers
def hermite_hessian(y0: float, y1: float, s0: float, s1: float, w: float, h: float) -> tuple[float, ...]:
    """Return (d_y0_y0, d_y0_y1, d_y0_s0, d_y0_s1, d_y1_y1, d_y1_s0, d_y1_s1, d_s0_s0, d_s0_s1, d_s1_s1)."""
    # 0 operations
    return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0


@of_numbers
def hermite_curvature(y0: float, y1: float, s0: float, s1: float, w: float, h: float) -> float:
    """The second derivative of `hermite` in time.

    Source: The natural spline makes this continuous, and zero at both ends.

    Parameters
    ----------
    y0
        The value at the left knot (the unit of what is interpolated).
    y1
        The value at the right knot (the unit of what is interpolated).
    s0
        The slope at the left knot (what is interpolated, per year).
    s1
        The slope at the right knot (what is interpolated, per year).
    w
        The place between the knots, from 0 to 1 (no unit).
    h
        The time between the knots (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year squared).

    Examples
    --------
    >>> from symcurve_kernels.segments import hermite_curvature
    >>> result = hermite_curvature(y0=-0.09, y1=-0.15, s0=-0.028, s1=-0.033, w=0.25, h=2.0)
    >>> round(result, 8)
    -0.00175
    """
    # 25 operations
    x0 = h*s0
    x1 = h*s1
    x2 = 6*w
    x3 = 3*w
    return 2*(x0*x3 - 2*x0 + x1*x3 - x1 + x2*y0 - x2*y1 - 3*y0 + 3*y1)/h**2


@of_numbers
def hermite_curvature_and_grad(y0: float, y1: float, s0: float, s1: float, w: float, h: float) -> tuple[float, ...]:
    """`hermite_curvature` and its first derivatives.

    The second derivative of `hermite` in time.

    Source: The natural spline makes this continuous, and zero at both ends.

    Parameters
    ----------
    y0
        The value at the left knot (the unit of what is interpolated).
    y1
        The value at the right knot (the unit of what is interpolated).
    s0
        The slope at the left knot (what is interpolated, per year).
    s1
        The slope at the right knot (what is interpolated, per year).
    w
        The place between the knots, from 0 to 1 (no unit).
    h
        The time between the knots (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year squared).
    d_y0
        The change in the result per unit of `y0`.
    d_y1
        The change in the result per unit of `y1`.
    d_s0
        The change in the result per unit of `s0`.
    d_s1
        The change in the result per unit of `s1`.

    Examples
    --------
    >>> from symcurve_kernels.segments import hermite_curvature_and_grad
    >>> result, *gradient = hermite_curvature_and_grad(
    ...     y0=-0.09, y1=-0.15, s0=-0.028, s1=-0.033, w=0.25, h=2.0
    ... )
    >>> round(result, 8)
    -0.00175
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.75, 0.75, -1.25, -0.25]
    """
    # 30 operations
    x0 = 2*h
    x1 = h*s1
    x2 = 6*w
    x3 = 3*w
    x4 = h*x3
    x5 = 2/h**2
    x6 = x2 - 3
    result = x5*(-s0*x0 + s0*x4 + x1*x3 - x1 + x2*y0 - x2*y1 - 3*y0 + 3*y1)
    d_y0 = x5*x6
    d_y1 = -x5*x6
    d_s0 = x5*(-x0 + x4)
    d_s1 = x5*(-h + x4)
    return result, d_y0, d_y1, d_s0, d_s1


@of_numbers
def hermite_curvature_hessian(y0: float, y1: float, s0: float, s1: float, w: float, h: float) -> tuple[float, ...]:
    """Return (d_y0_y0, d_y0_y1, d_y0_s0, d_y0_s1, d_y1_y1, d_y1_s0, d_y1_s1, d_s0_s0, d_s0_s1, d_s1_s1)."""
    # 0 operations
    return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0


@of_numbers
def monotone_convex_area(g0: float, g1: float, w: float) -> float:
    """The area up to w under g, which is the slope less the secant.

    g runs from g0 to g1 and has no area in all. It is one parabola where that is monotone, and
    else two. The curve is `linear` plus h times this area.

    Source: Hagan and West, Interpolation methods for curve construction, 2006.

    Parameters
    ----------
    g0
        The slope less the secant, at the left knot (what is interpolated, per year).
    g1
        The slope less the secant, at the right knot (what is interpolated, per year).
    w
        The place between the knots, from 0 to 1 (no unit).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.segments import monotone_convex_area
    >>> result = monotone_convex_area(g0=0.002, g1=-0.003, w=0.25)
    >>> round(result, 7)
    0.0004219
    """
    if (w <= 0 or w >= 1):
        # 0 operations
        return 0.0
    if ((g0 + 2*g1)*(2*g0 + g1) <= 0 or g0**2 + g1**2 < 1e-22):
        # 8 operations
        x0 = 1 - w
        return g0*w*x0**2 - g1*w**2*x0
    if (g0**2 < g1**2 and g0*g1 < 0):
        if w <= (2*g0 + g1)/(-g0 + g1):
            # 1 operations
            return g0*w
        # 14 operations
        x0 = -g0 + g1
        x1 = -(2*g0 + g1)/x0
        return g0*w + (1/3)*x0*(w + x1)**3/(x1 + 1)**2
    if g0*g1 < 0:
        if w <= 3*g1/(-g0 + g1):
            # 17 operations
            x0 = g0 - g1
            x1 = -x0
            return g1*w + w*x0*(1 - 1/3*w*x1/g1 + (1/27)*w**2*x1**2/g1**2)
        # 3 operations
        x0 = g0 - g1
        return g1*w - g1
    if w <= g1/(g0 + g1):
        # 18 operations
        x0 = g0 + g1
        x1 = g0*g1/x0
        return -w*x1 + w*(g0 + x1)*(1 - w*x0/g1 + (1/3)*w**2*x0**2/g1**2)
    # 17 operations
    x0 = g1/(g0 + g1)
    x1 = g0*x0
    return -w*x1 + (1/3)*x0*(g0 + x1) + (1/3)*(g1 + x1)*(w - x0)**3/(1 - x0)**2


@of_numbers
def monotone_convex_area_and_grad(g0: float, g1: float, w: float) -> tuple[float, ...]:
    """`monotone_convex_area` and its first derivatives.

    The area up to w under g, which is the slope less the secant.

    g runs from g0 to g1 and has no area in all. It is one parabola where that is monotone, and
    else two. The curve is `linear` plus h times this area.

    Source: Hagan and West, Interpolation methods for curve construction, 2006.

    Parameters
    ----------
    g0
        The slope less the secant, at the left knot (what is interpolated, per year).
    g1
        The slope less the secant, at the right knot (what is interpolated, per year).
    w
        The place between the knots, from 0 to 1 (no unit).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_g0
        The change in the result per unit of `g0`.
    d_g1
        The change in the result per unit of `g1`.

    Examples
    --------
    >>> from symcurve_kernels.segments import monotone_convex_area_and_grad
    >>> result, *gradient = monotone_convex_area_and_grad(g0=0.002, g1=-0.003, w=0.25)
    >>> round(result, 7)
    0.0004219
    >>> [round(derivative, 7) for derivative in gradient]
    [0.140625, -0.046875]
    """
    if (w <= 0 or w >= 1):
        # 0 operations
        return 0.0, 0.0, 0.0
    if ((g0 + 2*g1)*(2*g0 + g1) <= 0 or g0**2 + g1**2 < 1e-22):
        # 9 operations
        x0 = 1 - w
        x1 = w*x0**2
        x2 = w**2*x0
        result = g0*x1 - g1*x2
        d_g0 = x1
        d_g1 = -x2
        return result, d_g0, d_g1
    if (g0**2 < g1**2 and g0*g1 < 0):
        if w <= (2*g0 + g1)/(-g0 + g1):
            # 1 operations
            result = g0*w
            d_g0 = w
            return result, d_g0, 0.0
        # 45 operations
        x0 = -g0 + g1
        x1 = 2*g0 + g1
        x2 = 1/x0
        x3 = -x1*x2
        x4 = x3 + 1
        x5 = 1/x4**2
        x6 = w + x3
        x7 = (1/3)*x6**3
        x8 = x5*x7
        x9 = x1/x0**2
        x10 = 2*x9
        x11 = x0*x7/x4**3
        x12 = 3*x9
        x13 = (1/3)*x0*x5*x6**2
        result = g0*w + x0*x8
        d_g0 = w + x11*(x10 + 4*x2) + x13*(-x12 - 6*x2) - x8
        d_g1 = x11*(-x10 + 2*x2) + x13*(x12 - 3*x2) + x8
        return result, d_g0, d_g1
    if g0*g1 < 0:
        if w <= 3*g1/(-g0 + g1):
            # 43 operations
            x0 = g0 - g1
            x1 = -x0
            x2 = (1/3)*w/g1
            x3 = w**2
            x4 = x1**2*x3
            x5 = 1/g1**2
            x6 = (1/27)*x5
            x7 = w*(-x1*x2 + x4*x6 + 1)
            x8 = 2*g0 - 2*g1
            x9 = w*x0
            result = g1*w + x0*x7
            d_g0 = x7 + x9*(x2 + x3*x6*x8)
            d_g1 = w - x7 + x9*((1/3)*w*x1*x5 - x2 - 1/27*x3*x5*x8 - 2/27*x4/g1**3)
            return result, d_g0, d_g1
        # 14 operations
        x0 = g0 - g1
        x1 = -x0
        x2 = 1/x1
        x3 = g1*x2
        x4 = g1*x0/x1**2 + x3
        result = g1*w + x0*x3
        d_g0 = x4
        d_g1 = w + x0*x2 - x4
        return result, d_g0, d_g1
    if w <= g1/(g0 + g1):
        # 57 operations
        x0 = g0 + g1
        x1 = 1/x0
        x2 = g1*x1
        x3 = g0*x2
        x4 = g0 + x3
        x5 = w/g1
        x6 = w**2
        x7 = x0**2
        x8 = x6*x7
        x9 = 1/g1**2
        x10 = -x0*x5 + (1/3)*x8*x9 + 1
        x11 = g0*g1/x7
        x12 = w*x11
        x13 = x5 - 1/3*x6*x9*(2*g0 + 2*g1)
        x14 = w*x4
        x15 = w*x10
        result = w*x10*x4 - w*x3
        d_g0 = -w*x2 + x12 - x13*x14 + x15*(-x11 + x2 + 1)
        d_g1 = -g0*w*x1 + x12 + x14*(w*x0*x9 - x13 - 2/3*x8/g1**3) + x15*(g0*x1 - x11)
        return result, d_g0, d_g1
    # 72 operations
    x0 = g0 + g1
    x1 = 1/x0
    x2 = g1*x1
    x3 = g0*x2
    x4 = (1/3)*g0 + (1/3)*x3
    x5 = 1 - x2
    x6 = 1/x5**2
    x7 = g1 + x3
    x8 = x6*x7
    x9 = w - x2
    x10 = x9**3
    x11 = (1/3)*x10
    x12 = g1/x0**2
    x13 = g0*x12
    x14 = 1 - x13
    x15 = (1/3)*x2
    x16 = x11*x6
    x17 = x8*x9**2
    x18 = x7/x5**3
    x19 = w*x13 - x12*x4
    x20 = g0*x1
    result = -w*x3 + x11*x8 + x2*x4
    d_g0 = -w*x2 - 2/3*x10*x12*x18 + x12*x17 + x15*(x14 + x2) + x16*(-x13 + x2) + x19
    d_g1 = -w*x20 + x1*x4 + x11*x18*(2*x1 - 2*x12) + x15*(g0*x1 - x13) + x16*(x14 + x20) + (1/3)*x17*(-3*x1 + 3*x12) + x19
    return result, d_g0, d_g1


@of_numbers
def monotone_convex_area_hessian(g0: float, g1: float, w: float) -> tuple[float, ...]:
    """Return (d_g0_g0, d_g0_g1, d_g1_g1)."""
    if (w <= 0 or w >= 1):
        # 0 operations
        return 0.0, 0.0, 0.0
    if ((g0 + 2*g1)*(2*g0 + g1) <= 0 or g0**2 + g1**2 < 1e-22):
        # 0 operations
        return 0.0, 0.0, 0.0
    if (g0**2 < g1**2 and g0*g1 < 0):
        if w <= (2*g0 + g1)/(-g0 + g1):
            # 0 operations
            return 0.0, 0.0, 0.0
        # 124 operations
        x0 = -g0 + g1
        x1 = 1/x0
        x2 = 2*g0 + g1
        x3 = 1/x0**2
        x4 = 2*x3
        x5 = x2*x4
        x6 = 4*x1 + x5
        x7 = -x1*x2
        x8 = x7 + 1
        x9 = 1/x8**3
        x10 = w + x7
        x11 = x10**3
        x12 = x11*x9
        x13 = x12*x6
        x14 = 3*x3
        x15 = x14*x2
        x16 = 6*x1 + x15
        x17 = -x16
        x18 = 1/x8**2
        x19 = x10**2
        x20 = x18*x19
        x21 = x17*x20
        x22 = x2/x0**3
        x23 = 4*x22
        x24 = (1/3)*x0
        x25 = x12*x24
        x26 = 6*x22
        x27 = x20*x24
        x28 = x17*x24
        x29 = x10*x18
        x30 = x28*x29
        x31 = x24*x6
        x32 = x11/x8**4
        x33 = x31*x32
        x34 = x19*x9
        x35 = (2/3)*x0*x34
        x36 = 2*x1 - x5
        x37 = x12*x36
        x38 = 3*x1 - x15
        x39 = -x38
        x40 = x20*x39
        x41 = -x36
        d_g0_g0 = -2/3*x13 + x16*x33 + x17*x35*x6 - 2/3*x21 + x25*(x23 + 8*x3) + x27*(-x26 - 12*x3) - x30*x6
        d_g0_g1 = (1/3)*x13 + (1/3)*x21 + x25*(-x23 - x4) + x27*(x14 + x26) + x28*x34*x36 + x30*x41 + x31*x34*x39 + x33*x38 - 1/3*x37 - 1/3*x40
        d_g1_g1 = x24*x29*x39*x41 + x24*x32*x36*x38 + x25*(x23 - 4*x3) + x27*(-x26 + 6*x3) + x35*x36*x39 + (2/3)*x37 + (2/3)*x40
        return d_g0_g0, d_g0_g1, d_g1_g1
    if g0*g1 < 0:
        if w <= 3*g1/(-g0 + g1):
            # 71 operations
            x0 = 1/g1**2
            x1 = g0 - g1
            x2 = (1/3)*w
            x3 = x2/g1
            x4 = 2*g0 - 2*g1
            x5 = w**2
            x6 = x0*x5
            x7 = w*(x3 + (1/27)*x4*x6)
            x8 = (2/27)*x6
            x9 = 1/g1**3
            x10 = x5*x9
            x11 = (2/27)*x10
            x12 = w*x1
            x13 = -x1
            x14 = x13**2
            x15 = -x4
            x16 = w*((1/3)*w*x0*x13 + (1/27)*x0*x15*x5 - x11*x14 - x3)
            x17 = (2/3)*w
            d_g0_g0 = (2/27)*w**3*x0*x1 + 2*x7
            d_g0_g1 = x12*(-x0*x2 - x11*x4 - x8) + x16 - x7
            d_g1_g1 = x12*(x0*x17 - 4/27*x10*x15 - x13*x17*x9 + x8 + (2/9)*x14*x5/g1**4) - 2*x16
            return d_g0_g0, d_g0_g1, d_g1_g1
        # 19 operations
        x0 = g0 - g1
        x1 = -x0
        x2 = 1/x1**2
        x3 = 2*g1
        x4 = x0*x3/x1**3 + x2*x3
        x5 = 1/x1
        d_g0_g0 = x4
        d_g0_g1 = x0*x2 - x4 + x5
        d_g1_g1 = -2*x0*x2 + x4 - 2*x5
        return d_g0_g0, d_g0_g1, d_g1_g1
    if w <= g1/(g0 + g1):
        # 116 operations
        x0 = g0 + g1
        x1 = x0**2
        x2 = 1/x1
        x3 = 2*g1
        x4 = x2*x3
        x5 = 2*g0
        x6 = g1*x5/x0**3
        x7 = -w*x6
        x8 = 1/g1**2
        x9 = 1/x0
        x10 = g1*x9
        x11 = g0*x10 + g0
        x12 = g0*x2
        x13 = g1*x12
        x14 = x10 - x13 + 1
        x15 = w/g1
        x16 = w**2
        x17 = x3 + x5
        x18 = x15 - 1/3*x16*x17*x8
        x19 = -w*x18
        x20 = x16*x8
        x21 = w*(-x0*x15 + (1/3)*x1*x20 + 1)
        x22 = g1*x2
        x23 = g0*x9 - x13
        x24 = w*x8
        x25 = (2/3)*x20
        x26 = 1/g1**3
        x27 = (2/3)*x16*x26
        x28 = w*x11
        x29 = w*(w*x0*x8 - x1*x27 - x18)
        x30 = x2*x5
        d_g0_g0 = (2/3)*w**3*x11*x8 + w*x4 + 2*x14*x19 + x21*(-x4 + x6) + x7
        d_g0_g1 = w*x12 + w*x22 - w*x9 + x14*x29 + x19*x23 + x21*(-x12 - x22 + x6 + x9) + x28*(-x17*x27 + x24 + x25) + x7
        d_g1_g1 = w*x30 + x21*(-x30 + x6) + 2*x23*x29 + x28*(-2*w*x0*x26 - 4/3*x16*x17*x26 + 2*x24 + x25 + 2*x1*x16/g1**4) + x7
        return d_g0_g0, d_g0_g1, d_g1_g1
    # 201 operations
    x0 = g0 + g1
    x1 = 1/x0**2
    x2 = g1*x1
    x3 = 2*x2
    x4 = 1/x0
    x5 = g1*x4
    x6 = g0*x1
    x7 = g1*x6
    x8 = 1 - x7
    x9 = x5 + x8
    x10 = (2/3)*x2
    x11 = g1/x0**3
    x12 = 2*x11
    x13 = g0*x12
    x14 = (1/3)*x13 - 1/3*x3
    x15 = 1 - x5
    x16 = 1/x15**2
    x17 = w - x5
    x18 = x17**3
    x19 = x16*x18
    x20 = g0*x5
    x21 = g1 + x20
    x22 = g1**2*x21/x0**4
    x23 = x17**2
    x24 = 1/x15**3
    x25 = x23*x24
    x26 = x5 - x7
    x27 = x16*x23
    x28 = 2*x22
    x29 = x18/x15**4
    x30 = x16*x17
    x31 = x18*x24
    x32 = (4/3)*x31
    x33 = g0 + x20
    x34 = -w*x13 + (2/3)*x11*x33
    x35 = x11*x21*x32 - x12*x21*x27 + x34
    x36 = x1*x33
    x37 = (1/3)*x9
    x38 = w*x6
    x39 = g0*x4 - x7
    x40 = (1/3)*x13 - 1/3*x2 + (1/3)*x4 - 1/3*x6
    x41 = x1*x21
    x42 = (2/3)*x31
    x43 = x3 - 2*x4
    x44 = -x43
    x45 = (1/3)*x26
    x46 = 3*x2 - 3*x4
    x47 = x27*x46
    x48 = g0*x4 + x8
    x49 = x2*x21
    x50 = x25*x44
    x51 = x30*x43
    x52 = -x29*x46
    x53 = x21*x46
    x54 = (2/3)*x39
    x55 = (1/3)*x13 - 2/3*x6
    x56 = (1/3)*x21
    d_g0_g0 = w*x3 - x10*x9 + x14*x19 + x14*x5 - x2*x26*x32 - 4*x22*x25 + x26*x27*x3 + x28*x29 + x28*x30 + x35
    d_g0_g1 = w*x2 - w*x4 - x10*x21*x52 - x10*x25*x53 - x10*x31*x48 + x19*x40 + x2*x27*x48 - x2*x37 - 1/3*x2*x39 + x27*x41 + x31*x44*x45 + x35 - 1/3*x36 + x37*x4 + x38 + x40*x5 - x41*x42 + x45*x47 + x49*x50 + x49*x51
    d_g1_g1 = x19*x55 - x2*x54 + x27*x56*(6*x1 - 6*x11) + x31*x56*(-4*x1 + 4*x11) + x34 - 2/3*x36 + 2*x38 + x4*x54 + x42*x44*x48 + x44*x52*x56 + x46*x51*x56 + (2/3)*x47*x48 + x5*x55 + (2/3)*x50*x53
    return d_g0_g0, d_g0_g1, d_g1_g1


@of_numbers
def monotone_convex_area_third(g0: float, g1: float, w: float) -> tuple[float, ...]:
    """Return (d_g0_g0_g0, d_g0_g0_g1, d_g0_g1_g1, d_g1_g1_g1)."""
    if (w <= 0 or w >= 1):
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0
    if ((g0 + 2*g1)*(2*g0 + g1) <= 0 or g0**2 + g1**2 < 1e-22):
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0
    if (g0**2 < g1**2 and g0*g1 < 0):
        if w <= (2*g0 + g1)/(-g0 + g1):
            # 0 operations
            return 0.0, 0.0, 0.0, 0.0
        # 338 operations
        x0 = -g0 + g1
        x1 = 1/x0**2
        x2 = 2*g0 + g1
        x3 = 1/x0**3
        x4 = x2*x3
        x5 = 4*x4
        x6 = 8*x1 + x5
        x7 = 1/x0
        x8 = -x2*x7
        x9 = x8 + 1
        x10 = 1/x9**3
        x11 = w + x8
        x12 = x11**3
        x13 = x10*x12
        x14 = x13*x6
        x15 = 6*x4
        x16 = 12*x1 + x15
        x17 = -x16
        x18 = 1/x9**2
        x19 = x11**2
        x20 = x18*x19
        x21 = x17*x20
        x22 = x2/x0**4
        x23 = 12*x22
        x24 = (1/3)*x0
        x25 = x13*x24
        x26 = 18*x22
        x27 = x20*x24
        x28 = 4*x7
        x29 = x1*x2
        x30 = 2*x29
        x31 = x28 + x30
        x32 = -x31
        x33 = 3*x29
        x34 = x33 + 6*x7
        x35 = -x34
        x36 = x11*x18
        x37 = x35*x36
        x38 = x32*x37
        x39 = 1/x9**4
        x40 = x12*x39
        x41 = x31*x40
        x42 = x34*x41
        x43 = x10*x19
        x44 = x31*x43
        x45 = x35*x44
        x46 = x0*x17
        x47 = x32*x36
        x48 = x24*x37
        x49 = x35*x43
        x50 = x0*x6
        x51 = x34*x40
        x52 = x24*x41
        x53 = 2*x7
        x54 = x32*x35
        x55 = x18*x24
        x56 = x54*x55
        x57 = x0*x31
        x58 = x10*x11
        x59 = x54*x58
        x60 = x35*x57
        x61 = x19*x39
        x62 = x34*x61
        x63 = 4*x29
        x64 = x12/x9**5
        x65 = x24*x31*x64
        x66 = x34*x65
        x67 = 2*x1 + x5
        x68 = -x67
        x69 = (2/3)*x68
        x70 = x13*x69
        x71 = 3*x1 + x15
        x72 = (2/3)*x71
        x73 = x20*x72
        x74 = 12*x3
        x75 = 18*x3
        x76 = -x30 + x53
        x77 = -x76
        x78 = (2/3)*x77
        x79 = x37*x78
        x80 = -x33 + 3*x7
        x81 = (2/3)*x80
        x82 = x41*x81
        x83 = (2/3)*x76
        x84 = x49*x83
        x85 = -x80
        x86 = (2/3)*x44*x85
        x87 = x36*x77
        x88 = x17*x24
        x89 = x40*x80
        x90 = x24*x6
        x91 = x43*x76
        x92 = x0*x69
        x93 = x0*x72
        x94 = x43*x85
        x95 = x29 - x7
        x96 = x24*x76
        x97 = x28 - x63
        x98 = x61*x81
        x99 = x24*x85
        x100 = x31*x99
        x101 = 4*x1 - x5
        x102 = -x101
        x103 = x102*x13
        x104 = 6*x1 - x15
        x105 = x104*x20
        x106 = x85*x87
        x107 = x76*x89
        x108 = -x104
        x109 = x0*x94
        x110 = x35*x77
        x111 = x55*x95
        x112 = x80*x97
        x113 = x61*x80
        x114 = x0*x104
        x115 = x77*x85
        x116 = x0*x76
        d_g0_g0_g0 = -x14 + x16*x52 - x21 + x25*(x23 + 24*x3) + x27*(-x26 - 36*x3) - x38 - x42 + x44*x46 - 2*x45 + (2/3)*x46*x47 - x48*x6 + x49*x50 + (2/3)*x50*x51 + x56*(-x29 - x53) + x57*x59 + x60*x62 + x66*(x63 + 8*x7)
        d_g0_g0_g1 = x100*x62 + (1/3)*x14 + (1/3)*x21 + x24*x47*x71 + x24*x51*x68 + x25*(-x23 - x74) + x27*(x26 + x75) + (1/3)*x38 + (1/3)*x42 + x44*x93 + (2/3)*x45 + x48*x67 + x49*x92 - x52*x71 + x56*x95 + x58*x60*x78 + x59*x96 + x60*x98 + x66*x97 - x70 - x73 - x79 - x82 - x84 - x86 + x87*x88 + x88*x91 + x89*x90 + x90*x94
        d_g0_g1_g1 = x0*x110*x58*x83 + x100*x58*x77 + x101*x48 + x102*x24*x49 - 1/3*x103 + x104*x24*x44 - 1/3*x105 - 1/3*x106 - 1/3*x107 + x108*x52 + x109*x69 + x110*x111 + x112*x65 + x113*x35*x96 + x13*x5 - x15*x20 + x57*x85*x98 + x70 + x73 + x79 + x82 - x83*x94 + x84 + x86 + x87*x93 + x89*x92 + x91*x93
        d_g1_g1_g1 = (2/3)*x0*x102*x89 + x101*x36*x99 + x102*x109 + x103 + x105 + x106 + x107 + x108*x40*x96 + x111*x115 + x112*x64*x96 + x113*x116*x85 + (2/3)*x114*x87 + x114*x91 + x115*x116*x58 + x25*(-x23 + x74) + x27*(x26 - x75) + 2*x76*x94
        return d_g0_g0_g0, d_g0_g0_g1, d_g0_g1_g1, d_g1_g1_g1
    if g0*g1 < 0:
        if w <= 3*g1/(-g0 + g1):
            # 90 operations
            x0 = 1/g1**2
            x1 = w**3
            x2 = x0*x1
            x3 = 1/g1**3
            x4 = g0 - g1
            x5 = w*x0
            x6 = w**2
            x7 = (2/27)*x6
            x8 = x0*x7
            x9 = 2*g0 - 2*g1
            x10 = 2*w
            x11 = -x10*(-x3*x7*x9 - 1/3*x5 - x8)
            x12 = (2/3)*w*x3
            x13 = x3*x6
            x14 = 1/g1**4
            x15 = (2/9)*x14
            x16 = w*x4
            x17 = -x4
            x18 = x17**2*x6
            x19 = -x9
            x20 = w*(-x12*x17 - 4/27*x13*x19 + x15*x18 + (2/3)*x5 + x8)
            d_g0_g0_g0 = (2/9)*x2
            d_g0_g0_g1 = -4/27*x1*x3*x4 - x11 - 2/27*x2
            d_g0_g1_g1 = x11 + x16*(x12 + (8/27)*x13 + x15*x6*x9) + x20
            d_g1_g1_g1 = x16*(2*w*x14*x17 - x10*x3 - 4/9*x13 + (2/3)*x14*x19*x6 - 8/9*x18/g1**5) - 3*x20
            return d_g0_g0_g0, d_g0_g0_g1, d_g0_g1_g1, d_g1_g1_g1
        # 28 operations
        x0 = g0 - g1
        x1 = -x0
        x2 = 1/x1**3
        x3 = 6*g1*x0/x1**4 + 6*g1*x2
        x4 = 1/x1**2
        d_g0_g0_g0 = x3
        d_g0_g0_g1 = 2*x0*x2 - x3 + 2*x4
        d_g0_g1_g1 = -4*x0*x2 + x3 - 4*x4
        d_g1_g1_g1 = 6*x0*x2 - x3 + 6*x4
        return d_g0_g0_g0, d_g0_g0_g1, d_g0_g1_g1, d_g1_g1_g1
    if w <= g1/(g0 + g1):
        # 207 operations
        x0 = g0 + g1
        x1 = 1/x0**3
        x2 = g1*x1
        x3 = 6*g0*g1/x0**4
        x4 = w*x3
        x5 = 1/x0
        x6 = g1*x5
        x7 = x0**2
        x8 = 1/x7
        x9 = g0*x8
        x10 = g1*x9
        x11 = -x10 + x6 + 1
        x12 = 1/g1**2
        x13 = w**3
        x14 = x12*x13
        x15 = w/g1
        x16 = w**2
        x17 = 2*g0
        x18 = 2*g1
        x19 = x17 + x18
        x20 = -1/3*x12*x16*x19 + x15
        x21 = -x20
        x22 = x17*x2
        x23 = w*(-x18*x8 + x22)
        x24 = x12*x16
        x25 = w*(-x0*x15 + (1/3)*x24*x7 + 1)
        x26 = 1/g1**3
        x27 = x16*x26
        x28 = (2/3)*x27
        x29 = w*x0*x12 - x20 - x28*x7
        x30 = 2*x8
        x31 = x3 + x30
        x32 = w*x21
        x33 = -2*g1*x8 + 2*x22 + 2*x5 - 2*x9
        x34 = w*x11
        x35 = w*x12
        x36 = (2/3)*x24
        x37 = -2*x19*x28 + 2*x35 + 2*x36
        x38 = g0*x6 + g0
        x39 = g0*x5 - x10
        x40 = w*x30 + x4
        x41 = w*x26
        x42 = 2*x41
        x43 = 1/g1**4
        x44 = w*x38
        x45 = -x17*x8 + x22
        x46 = -x0*x42 + 2*x16*x43*x7 - 4/3*x19*x27 + 2*x35 + x36
        x47 = g0*x1
        x48 = w*x39
        x49 = w*x29
        d_g0_g0_g0 = -6*w*x2 + 2*x11*x14 + 3*x21*x23 + x25*(6*g1*x1 - x3) + x4
        d_g0_g0_g1 = -w*x1*x17 - 4*w*x2 - 4/3*x13*x26*x38 + (2/3)*x14*x39 + x23*x29 + x25*(2*g0*x1 + 4*g1*x1 - x31) + x32*x33 + x34*x37 + x40
        d_g0_g1_g1 = -w*x1*x18 - 4*w*x47 + x25*(4*g0*x1 + 2*g1*x1 - x31) + x32*x45 + x33*x49 + x34*x46 + x37*x48 + x40 + x44*(2*x16*x19*x43 - 8/3*x27 - x42)
        d_g1_g1_g1 = -6*w*x47 + x25*(6*g0*x1 - x3) + x4 + x44*(6*w*x0*x43 + 6*x16*x19*x43 - 4*x27 - 6*x41 - 8*x16*x7/g1**5) + 3*x45*x49 + 3*x46*x48
        return d_g0_g0_g0, d_g0_g0_g1, d_g0_g1_g1, d_g1_g1_g1
    # 529 operations
    x0 = g0 + g1
    x1 = 1/x0**2
    x2 = g1*x1
    x3 = 2*x2
    x4 = 1/x0**3
    x5 = g1*x4
    x6 = 2*x5
    x7 = g0*x6
    x8 = -x3 + x7
    x9 = x2*x8
    x10 = 6*x5
    x11 = 1/x0
    x12 = g1*x11
    x13 = g0*x1
    x14 = g1*x13
    x15 = 1 - x14
    x16 = x12 + x15
    x17 = 1/x0**4
    x18 = g1*x17
    x19 = 6*x18
    x20 = g0*x19
    x21 = (1/3)*x10 - 1/3*x20
    x22 = 1 - x12
    x23 = 1/x22**2
    x24 = w - x12
    x25 = x24**3
    x26 = x23*x25
    x27 = g1**3/x0**6
    x28 = g0*x12
    x29 = g1 + x28
    x30 = 2*x29
    x31 = x23*x30
    x32 = 1/x22**4
    x33 = x25*x32
    x34 = x29*x33
    x35 = 1/x0**5
    x36 = g1**2
    x37 = 12*x36
    x38 = x35*x37
    x39 = 1/x22**3
    x40 = x24**2
    x41 = x39*x40
    x42 = x12 - x14
    x43 = x17*x42
    x44 = x23*x24
    x45 = x29*x44
    x46 = x27*x29
    x47 = x24*x39
    x48 = x25/x22**5
    x49 = x23*x40
    x50 = x42*x49
    x51 = x25*x39
    x52 = 4*x5
    x53 = x33*x36
    x54 = 6*x43
    x55 = x36*x44
    x56 = x32*x40
    x57 = x29*x41
    x58 = x35*x36
    x59 = x57*x58
    x60 = 4*x29
    x61 = x18*x60
    x62 = x29*x49
    x63 = g0 + x28
    x64 = w*x20 - 2*x18*x63
    x65 = x19*x62 - x51*x61 + x64
    x66 = (1/3)*x8
    x67 = x4*x63
    x68 = g0*x4
    x69 = 2*x1
    x70 = x20 + x69
    x71 = (2/3)*g0*x4 + (1/3)*x52 - 1/3*x70
    x72 = g0*x11 - x14
    x73 = (2/3)*x5
    x74 = (4/3)*x5
    x75 = x4*x49
    x76 = (4/3)*x51
    x77 = -2*x11 + x3
    x78 = -x77
    x79 = x51*x78
    x80 = -3*x11 + 3*x2
    x81 = x49*x80
    x82 = x29*x4
    x83 = 8*x58
    x84 = g0*x11 + x15
    x85 = x17*x84
    x86 = x49*x84
    x87 = x11 - x13 - x2 + x7
    x88 = 2*x85
    x89 = -x11 + x2
    x90 = x17*x36
    x91 = x51*x84
    x92 = (8/3)*x51
    x93 = -x80
    x94 = x56*x93
    x95 = x60*x90
    x96 = x47*x77
    x97 = x57*x78
    x98 = x44*x77
    x99 = x29*x98
    x100 = x42*x78
    x101 = x3*x41
    x102 = x3*x98
    x103 = x30*x90
    x104 = x48*(4*x11 - 4*x2)
    x105 = x33*x93
    x106 = (4/3)*x2
    x107 = x106*x42
    x108 = x41*x80
    x109 = x105*x29
    x110 = x29*x80
    x111 = x110*x41
    x112 = (2/3)*x1
    x113 = (2/3)*x87
    x114 = w*x69 - x112*x16 - x113*x2 + x65
    x115 = -2*x13 + x7
    x116 = x115*x2
    x117 = (4/3)*g0*x4 + (2/3)*g1*x4 - 1/3*x70
    x118 = (4/3)*x1
    x119 = -4*x1 + x52
    x120 = (1/3)*x51
    x121 = -6*x1 + x10
    x122 = -x121
    x123 = (1/3)*x42
    x124 = (8/3)*x5
    x125 = x2*x57
    x126 = -x119
    x127 = x2*x29
    x128 = x23*x77*x89
    x129 = x78*x84
    x130 = x80*x84
    x131 = x121*x34
    x132 = (2/3)*x2
    x133 = (2/3)*x122
    x134 = x104*x93
    x135 = 2*g0*x4 - 1/3*x20
    x136 = (1/3)*x78
    x137 = (1/3)*x110
    x138 = x110*x78
    d_g0_g0_g0 = -w*x10 - x10*x50 + x12*x21 + x16*x6 + x21*x26 + x27*x31 - x3*x51*x8 - x34*x38 - x37*x41*x43 - x38*x45 + x42*x51*x52 - 12*x46*x47 - 8*x46*x48 + 18*x46*x56 + 3*x49*x9 + x53*x54 + x54*x55 + 24*x59 + x65 - x9
    d_g0_g0_g1 = -w*x52 - 2*w*x68 - x1*x42*x76 + x100*x101 + x102*x42 + x103*x104 + x103*x47*x78 + x103*x56*x80 - x105*x107 - x107*x108 + x109*x74 + x11*x66 + x111*x74 + x114 + x12*x71 + x16*x74 - 8*x18*x57 - x2*x76*x87 + x26*x71 + x3*x49*x87 - x30*x75 + x31*x89*x90 + x33*x61 - x34*x83 - 4*x36*x41*x85 + x42*x5*x92 + x44*x61 - x45*x83 - x50*x52 + x50*x69 + x53*x88 + x55*x88 + 16*x59 - x6*x86 - x6*x97 - x6*x99 + x66*x79 + x66*x81 + (2/3)*x67 + x72*x73 + x74*x91 + x76*x82 - 1/3*x9 - x94*x95 - x95*x96
    d_g0_g1_g1 = -w*x6 - 4*w*x68 + (2/3)*x100*x108 + x101*x129 + x102*x84 - x105*x106*x84 + x105*x123*x78 - x106*x110*x94 - x106*x130*x41 - x109*x118 + x109*x124 + x11*x113 - x110*x132*x96 - x111*x118 + x111*x124 - x112*x72 + x113*x79 + x113*x81 + x114 + x116*x49 - 2/3*x116*x51 - 1/3*x116 + x117*x12 + x117*x26 - x118*x91 + x119*x120*x42 + x119*x125 + (1/3)*x122*x50 + x123*x80*x98 + x124*x91 - x125*x133 + x126*x2*x45 + x127*x128 - 2/3*x127*x134 + x127*x78*x94 - x131*x132 + x16*x73 + x29*x3*x78*x96 - x52*x86 - x52*x97 - x52*x99 - x60*x75 + (4/3)*x67 + x69*x86 + x69*x97 + x69*x99 + x72*x74 + x82*x92
    d_g1_g1_g1 = -6*w*x68 + x105*x129 + 2*x108*x129 + (2/3)*x109*x119 + x11*x115 + x111*x119 + x115*x79 + x115*x81 - x116 + x119*x91 + x12*x135 + x120*x29*(-12*x18 + 12*x4) + x122*x86 + x122*x97 + x126*x137*x44 + x128*x137 + x130*x98 + x131*x136 + x133*x99 + x134*x136*x29 + x135*x26 + x138*x94 + x138*x96 + x6*x72 + (1/3)*x62*(18*x18 - 18*x4) + x64 + 2*x67 - x69*x72
    return d_g0_g0_g0, d_g0_g0_g1, d_g0_g1_g1, d_g1_g1_g1


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _linear_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = linear(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _linear_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = linear_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _linear_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = linear(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _hermite_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = hermite(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[2 * i], c[2 * i + 1])


def _hermite_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = hermite_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[2 * i], c[2 * i + 1])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _hermite_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = hermite(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k], c[2 * i], c[2 * i + 1])


def _hermite_curvature_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = hermite_curvature(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[2 * i], c[2 * i + 1])


def _hermite_curvature_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = hermite_curvature_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[2 * i], c[2 * i + 1])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _hermite_curvature_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = hermite_curvature(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k], c[2 * i], c[2 * i + 1])


def _monotone_convex_area_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = monotone_convex_area(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _monotone_convex_area_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = monotone_convex_area_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _monotone_convex_area_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = monotone_convex_area_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _monotone_convex_area_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = monotone_convex_area_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _monotone_convex_area_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = monotone_convex_area(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "linear": (2, [_linear_loop0, _linear_loop1], _linear_lanes),
    "hermite": (4, [_hermite_loop0, _hermite_loop1], _hermite_lanes),
    "hermite_curvature": (4, [_hermite_curvature_loop0, _hermite_curvature_loop1], _hermite_curvature_lanes),
    "monotone_convex_area": (2, [_monotone_convex_area_loop0, _monotone_convex_area_loop1, _monotone_convex_area_loop2, _monotone_convex_area_loop3], _monotone_convex_area_lanes),
}

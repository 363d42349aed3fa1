# Generated from symcurve/formulas/slopes.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from typing import Any

from symcurve_kernels._calling import of_numbers


@of_numbers
def secant(y0: float, y1: float, h: float) -> float:
    """The slope of the line between two knots.

    Source: Fries and Plum, 5.1.

    Parameters
    ----------
    y0
        The value at the left knot (the unit of what is interpolated).
    y1
        The value at the right knot (the unit of what is interpolated).
    h
        The time between the knots (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import secant
    >>> result = secant(y0=-0.09, y1=-0.15, h=2.0)
    >>> round(result, 8)
    -0.03
    """
    # 2 operations
    return (-y0 + y1)/h


@of_numbers
def secant_and_grad(y0: float, y1: float, h: float) -> tuple[float, ...]:
    """`secant` and its first derivatives.

    The slope of the line between two knots.

    Source: Fries and Plum, 5.1.

    Parameters
    ----------
    y0
        The value at the left knot (the unit of what is interpolated).
    y1
        The value at the right knot (the unit of what is interpolated).
    h
        The time between the knots (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_y0
        The change in the result per unit of `y0`.
    d_y1
        The change in the result per unit of `y1`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import secant_and_grad
    >>> result, *gradient = secant_and_grad(y0=-0.09, y1=-0.15, h=2.0)
    >>> round(result, 8)
    -0.03
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.5, 0.5]
    """
    # 4 operations
    x0 = 1/h
    result = x0*(-y0 + y1)
    d_y0 = -x0
    d_y1 = x0
    return result, d_y0, d_y1


@of_numbers
def secant_hessian(y0: float, y1: float, h: float) -> tuple[float, ...]:
    """Return (d_y0_y0, d_y0_y1, d_y1_y1)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def bessel_slope(m0: float, m1: float, h0: float, h1: float) -> float:
    """The slope of the parabola through three knots, at the middle one.

    Source: Hagan and West, Interpolation methods for curve construction, 2006.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    h0
        The width of the first interval (years).
    h1
        The width of the second interval (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import bessel_slope
    >>> result = bessel_slope(m0=-0.03, m1=-0.035, h0=2.0, h1=3.0)
    >>> round(result, 8)
    -0.032
    """
    # 5 operations
    return (h0*m1 + h1*m0)/(h0 + h1)


@of_numbers
def bessel_slope_and_grad(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """`bessel_slope` and its first derivatives.

    The slope of the parabola through three knots, at the middle one.

    Source: Hagan and West, Interpolation methods for curve construction, 2006.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    h0
        The width of the first interval (years).
    h1
        The width of the second interval (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_m0
        The change in the result per unit of `m0`.
    d_m1
        The change in the result per unit of `m1`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import bessel_slope_and_grad
    >>> result, *gradient = bessel_slope_and_grad(m0=-0.03, m1=-0.035, h0=2.0, h1=3.0)
    >>> round(result, 8)
    -0.032
    >>> [round(derivative, 8) for derivative in gradient]
    [0.6, 0.4]
    """
    # 8 operations
    x0 = 1/(h0 + h1)
    result = x0*(h0*m1 + h1*m0)
    d_m0 = h1*x0
    d_m1 = h0*x0
    return result, d_m0, d_m1


@of_numbers
def bessel_slope_hessian(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """Return (d_m0_m0, d_m0_m1, d_m1_m1)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def end_slope(m0: float, m1: float, h0: float, h1: float) -> float:
    """The slope of the parabola through three knots, at the outer one.

    Source: Fries and Plum, 5.2.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    h0
        The width of the first interval (years).
    h1
        The width of the second interval (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import end_slope
    >>> result = end_slope(m0=-0.03, m1=-0.035, h0=2.0, h1=3.0)
    >>> round(result, 8)
    -0.028
    """
    # 7 operations
    return (-h0*m1 + m0*(2*h0 + h1))/(h0 + h1)


@of_numbers
def end_slope_and_grad(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """`end_slope` and its first derivatives.

    The slope of the parabola through three knots, at the outer one.

    Source: Fries and Plum, 5.2.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    h0
        The width of the first interval (years).
    h1
        The width of the second interval (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_m0
        The change in the result per unit of `m0`.
    d_m1
        The change in the result per unit of `m1`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import end_slope_and_grad
    >>> result, *gradient = end_slope_and_grad(m0=-0.03, m1=-0.035, h0=2.0, h1=3.0)
    >>> round(result, 8)
    -0.028
    >>> [round(derivative, 8) for derivative in gradient]
    [1.4, -0.4]
    """
    # 11 operations
    x0 = 1/(h0 + h1)
    x1 = 2*h0 + h1
    result = x0*(-h0*m1 + m0*x1)
    d_m0 = x0*x1
    d_m1 = -h0*x0
    return result, d_m0, d_m1


@of_numbers
def end_slope_hessian(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """Return (d_m0_m0, d_m0_m1, d_m1_m1)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def harmonic_slope(m0: float, m1: float, h0: float, h1: float) -> float:
    """The weighted harmonic mean of two secants, and zero where the curve turns.

    Source: Fries and Plum, 5.2.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    h0
        The width of the first interval (years).
    h1
        The width of the second interval (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import harmonic_slope
    >>> result = harmonic_slope(m0=-0.03, m1=-0.035, h0=2.0, h1=3.0)
    >>> round(result, 8)
    -0.03214286
    """
    if m0*m1 <= 0:
        # 0 operations
        return 0.0
    # 13 operations
    return m0*m1*(3*h0 + 3*h1)/(m0*(2*h0 + h1) + m1*(h0 + 2*h1))


@of_numbers
def harmonic_slope_and_grad(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """`harmonic_slope` and its first derivatives.

    The weighted harmonic mean of two secants, and zero where the curve turns.

    Source: Fries and Plum, 5.2.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    h0
        The width of the first interval (years).
    h1
        The width of the second interval (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_m0
        The change in the result per unit of `m0`.
    d_m1
        The change in the result per unit of `m1`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import harmonic_slope_and_grad
    >>> result, *gradient = harmonic_slope_and_grad(m0=-0.03, m1=-0.035, h0=2.0, h1=3.0)
    >>> round(result, 8)
    -0.03214286
    >>> [round(derivative, 8) for derivative in gradient]
    [0.6122449, 0.39358601]
    """
    if m0*m1 <= 0:
        # 0 operations
        return 0.0, 0.0, 0.0
    # 22 operations
    x0 = 2*h0 + h1
    x1 = h0 + 2*h1
    x2 = m0*x0 + m1*x1
    x3 = 3*h0 + 3*h1
    x4 = x3/x2
    x5 = m1*x4
    x6 = m0*m1*x3/x2**2
    result = m0*x5
    d_m0 = -x0*x6 + x5
    d_m1 = m0*x4 - x1*x6
    return result, d_m0, d_m1


@of_numbers
def harmonic_slope_hessian(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """Return (d_m0_m0, d_m0_m1, d_m1_m1)."""
    if m0*m1 <= 0:
        # 0 operations
        return 0.0, 0.0, 0.0
    # 43 operations
    x0 = 2*h0
    x1 = h1 + x0
    x2 = -x1
    x3 = 3*h0 + 3*h1
    x4 = 2*h1
    x5 = h0 + x4
    x6 = m0*x1 + m1*x5
    x7 = x3/x6**2
    x8 = x2*x7
    x9 = m0*m1*x3/x6**3
    x10 = x2*x9
    x11 = -x5
    x12 = x11*x7
    x13 = -4*h1 - x0
    d_m0_m0 = 2*m1*x8 + x10*(-4*h0 - x4)
    d_m0_m1 = m0*x8 + m1*x12 + x10*x13 + x3/x6
    d_m1_m1 = 2*m0*x12 + x11*x13*x9
    return d_m0_m0, d_m0_m1, d_m1_m1


@of_numbers
def harmonic_slope_third(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """Return (d_m0_m0_m0, d_m0_m0_m1, d_m0_m1_m1, d_m1_m1_m1)."""
    if m0*m1 <= 0:
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0
    # 65 operations
    x0 = 2*h1
    x1 = -4*h0 - x0
    x2 = 2*h0
    x3 = h1 + x2
    x4 = h0 + x0
    x5 = m0*x3 + m1*x4
    x6 = 1/x5**3
    x7 = 3*h0
    x8 = 3*h1
    x9 = x7 + x8
    x10 = -x3*x9
    x11 = x10*x6
    x12 = x1*x11
    x13 = m0/x5**4
    x14 = x10*x13
    x15 = m1*x1*x14
    x16 = 2/x5**2
    x17 = -4*h1 - x2
    x18 = m1*x17
    x19 = 2*x11
    x20 = -6*h1 - x7
    x21 = -x4*x9
    x22 = x21*x6
    x23 = m0*x17
    x24 = x18*x20
    d_m0_m0_m0 = 3*m1*x12 + x15*(-6*h0 - x8)
    d_m0_m0_m1 = m0*x12 + x10*x16 + x15*x20 + x18*x19
    d_m0_m1_m1 = x14*x24 + x16*x21 + x18*x22 + x19*x23
    d_m1_m1_m1 = x13*x21*x24 + 3*x22*x23
    return d_m0_m0_m0, d_m0_m0_m1, d_m0_m1_m1, d_m1_m1_m1


@of_numbers
def filtered_end_slope(m0: float, m1: float, h0: float, h1: float) -> float:
    """`end_slope`, limited so that the outer segment stays monotone.

    Source: Fries and Plum, 5.2.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    h0
        The width of the first interval (years).
    h1
        The width of the second interval (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import filtered_end_slope
    >>> result = filtered_end_slope(m0=-0.03, m1=-0.035, h0=2.0, h1=3.0)
    >>> round(result, 8)
    -0.028
    """
    if m0*(-h0*m1 + m0*(2*h0 + h1))/(h0 + h1) <= 0:
        # 0 operations
        return 0.0
    if (m0**2 < (1/9)*(-h0*m1 + m0*(2*h0 + h1))**2/(h0 + h1)**2 and m0*m1 <= 0):
        # 1 operations
        return 3*m0
    # 7 operations
    return (-h0*m1 + m0*(2*h0 + h1))/(h0 + h1)


@of_numbers
def filtered_end_slope_and_grad(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """`filtered_end_slope` and its first derivatives.

    `end_slope`, limited so that the outer segment stays monotone.

    Source: Fries and Plum, 5.2.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    h0
        The width of the first interval (years).
    h1
        The width of the second interval (years).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_m0
        The change in the result per unit of `m0`.
    d_m1
        The change in the result per unit of `m1`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import filtered_end_slope_and_grad
    >>> result, *gradient = filtered_end_slope_and_grad(m0=-0.03, m1=-0.035, h0=2.0, h1=3.0)
    >>> round(result, 8)
    -0.028
    >>> [round(derivative, 8) for derivative in gradient]
    [1.4, -0.4]
    """
    if m0*(-h0*m1 + m0*(2*h0 + h1))/(h0 + h1) <= 0:
        # 0 operations
        return 0.0, 0.0, 0.0
    if (m0**2 < (1/9)*(-h0*m1 + m0*(2*h0 + h1))**2/(h0 + h1)**2 and m0*m1 <= 0):
        # 1 operations
        result = 3*m0
        d_m0 = 3.0
        return result, d_m0, 0.0
    # 11 operations
    x0 = 1/(h0 + h1)
    x1 = 2*h0 + h1
    result = x0*(-h0*m1 + m0*x1)
    d_m0 = x0*x1
    d_m1 = -h0*x0
    return result, d_m0, d_m1


@of_numbers
def filtered_end_slope_hessian(m0: float, m1: float, h0: float, h1: float) -> tuple[float, ...]:
    """Return (d_m0_m0, d_m0_m1, d_m1_m1)."""
    if m0*(-h0*m1 + m0*(2*h0 + h1))/(h0 + h1) <= 0:
        # 0 operations
        return 0.0, 0.0, 0.0
    if (m0**2 < (1/9)*(-h0*m1 + m0*(2*h0 + h1))**2/(h0 + h1)**2 and m0*m1 <= 0):
        # 0 operations
        return 0.0, 0.0, 0.0
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def continued_secant(m0: float, m1: float) -> float:
    """The secant that Akima supposes outside the curve.

    Source: Fries and Plum, 5.1.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import continued_secant
    >>> result = continued_secant(m0=-0.03, m1=-0.035)
    >>> round(result, 8)
    -0.025
    """
    # 2 operations
    return 2*m0 - m1


@of_numbers
def continued_secant_and_grad(m0: float, m1: float) -> tuple[float, ...]:
    """`continued_secant` and its first derivatives.

    The secant that Akima supposes outside the curve.

    Source: Fries and Plum, 5.1.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_m0
        The change in the result per unit of `m0`.
    d_m1
        The change in the result per unit of `m1`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import continued_secant_and_grad
    >>> result, *gradient = continued_secant_and_grad(m0=-0.03, m1=-0.035)
    >>> round(result, 8)
    -0.025
    >>> [round(derivative, 8) for derivative in gradient]
    [2.0, -1.0]
    """
    # 3 operations
    result = 2*m0 - m1
    d_m0 = 2.0
    d_m1 = -1.0
    return result, d_m0, d_m1


@of_numbers
def continued_secant_hessian(m0: float, m1: float) -> tuple[float, ...]:
    """Return (d_m0_m0, d_m0_m1, d_m1_m1)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def akima_weight(m0: float, m1: float, delta: float) -> float:
    """How much the curve bends at a knot.

    A delta above zero makes the slopes continuous in the knots.

    Source: Fries and Plum, 5.1.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    delta
        What is added to each bend (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import akima_weight
    >>> result = akima_weight(m0=-0.03, m1=-0.035, delta=0.0001)
    >>> round(result, 8)
    0.0051
    """
    if m0 - m1 >= 0:
        # 2 operations
        return delta + m0 - m1
    # 2 operations
    return delta - m0 + m1


@of_numbers
def akima_weight_and_grad(m0: float, m1: float, delta: float) -> tuple[float, ...]:
    """`akima_weight` and its first derivatives.

    How much the curve bends at a knot.

    A delta above zero makes the slopes continuous in the knots.

    Source: Fries and Plum, 5.1.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    delta
        What is added to each bend (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_m0
        The change in the result per unit of `m0`.
    d_m1
        The change in the result per unit of `m1`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import akima_weight_and_grad
    >>> result, *gradient = akima_weight_and_grad(m0=-0.03, m1=-0.035, delta=0.0001)
    >>> round(result, 8)
    0.0051
    >>> [round(derivative, 8) for derivative in gradient]
    [1.0, -1.0]
    """
    if m0 - m1 >= 0:
        # 3 operations
        result = delta + m0 - m1
        d_m0 = 1.0
        d_m1 = -1.0
        return result, d_m0, d_m1
    # 3 operations
    result = delta - m0 + m1
    d_m0 = -1.0
    d_m1 = 1.0
    return result, d_m0, d_m1


@of_numbers
def akima_weight_hessian(m0: float, m1: float, delta: float) -> tuple[float, ...]:
    """Return (d_m0_m0, d_m0_m1, d_m1_m1)."""
    if m0 - m1 >= 0:
        # 0 operations
        return 0.0, 0.0, 0.0
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def akima_slope(m0: float, m1: float, a: float, b: float) -> float:
    """The mean of two secants, weighted by the bend a at the next knot and b at the one before.

    Source: Fries and Plum, 5.1.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    a
        The bend at the next knot (what is interpolated, per year).
    b
        The bend at the knot before (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import akima_slope
    >>> result = akima_slope(m0=-0.03, m1=-0.035, a=0.001, b=0.003)
    >>> round(result, 8)
    -0.03375
    """
    if a + b < 1e-11:
        # 3 operations
        return (1/2)*m0 + (1/2)*m1
    # 5 operations
    return b*(-m0 + m1)/(a + b) + m0


@of_numbers
def akima_slope_and_grad(m0: float, m1: float, a: float, b: float) -> tuple[float, ...]:
    """`akima_slope` and its first derivatives.

    The mean of two secants, weighted by the bend a at the next knot and b at the one before.

    Source: Fries and Plum, 5.1.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).
    a
        The bend at the next knot (what is interpolated, per year).
    b
        The bend at the knot before (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_m0
        The change in the result per unit of `m0`.
    d_m1
        The change in the result per unit of `m1`.
    d_a
        The change in the result per unit of `a`.
    d_b
        The change in the result per unit of `b`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import akima_slope_and_grad
    >>> result, *gradient = akima_slope_and_grad(m0=-0.03, m1=-0.035, a=0.001, b=0.003)
    >>> round(result, 8)
    -0.03375
    >>> [round(derivative, 8) for derivative in gradient]
    [0.25, 0.75, 0.9375, -0.3125]
    """
    if a + b < 1e-11:
        # 5 operations
        result = (1/2)*m0 + (1/2)*m1
        d_m0 = 0.5
        d_m1 = 0.5
        return result, d_m0, d_m1, 0.0, 0.0
    # 13 operations
    x0 = -m0 + m1
    x1 = a + b
    x2 = 1/x1
    x3 = b*x2
    x4 = b*x0/x1**2
    result = m0 + x0*x3
    d_m0 = 1 - x3
    d_m1 = x3
    d_a = -x4
    d_b = x0*x2 - x4
    return result, d_m0, d_m1, d_a, d_b


@of_numbers
def akima_slope_hessian(m0: float, m1: float, a: float, b: float) -> tuple[float, ...]:
    """Return (d_m0_m0, d_m0_m1, d_m0_a, d_m0_b, d_m1_m1, d_m1_a, d_m1_b, d_a_a, d_a_b, d_b_b)."""
    if a + b < 1e-11:
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
    # 17 operations
    x0 = a + b
    x1 = 1/x0**2
    x2 = b*x1
    x3 = x2 - 1/x0
    x4 = -m0 + m1
    x5 = 2*b*x4/x0**3
    x6 = x1*x4
    d_m0_a = x2
    d_m0_b = x3
    d_m1_a = -x2
    d_m1_b = -x3
    d_a_a = x5
    d_a_b = x5 - x6
    d_b_b = x5 - 2*x6
    return 0.0, 0.0, d_m0_a, d_m0_b, 0.0, d_m1_a, d_m1_b, d_a_a, d_a_b, d_b_b


@of_numbers
def akima_slope_third(m0: float, m1: float, a: float, b: float) -> tuple[float, ...]:
    """Return (d_m0_m0_m0, d_m0_m0_m1, d_m0_m0_a, d_m0_m0_b, d_m0_m1_m1, d_m0_m1_a, d_m0_m1_b, d_m0_a_a, d_m0_a_b, d_m0_b_b, d_m1_m1_m1, d_m1_m1_a, d_m1_m1_b, d_m1_a_a, d_m1_a_b, d_m1_b_b, d_a_a_a, d_a_a_b, d_a_b_b, d_b_b_b)."""
    if a + b < 1e-11:
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
    # 28 operations
    x0 = a + b
    x1 = 1/x0**3
    x2 = 2*b*x1
    x3 = 1/x0**2
    x4 = x2 - x3
    x5 = x2 - 2*x3
    x6 = -m0 + m1
    x7 = 6*b*x6/x0**4
    d_m0_a_a = -x2
    d_m0_a_b = -x4
    d_m0_b_b = -x5
    d_m1_a_a = x2
    d_m1_a_b = x4
    d_m1_b_b = x5
    d_a_a_a = -x7
    d_a_a_b = 2*x1*x6 - x7
    d_a_b_b = 4*x1*x6 - x7
    d_b_b_b = 6*x1*x6 - x7
    return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, d_m0_a_a, d_m0_a_b, d_m0_b_b, 0.0, 0.0, 0.0, d_m1_a_a, d_m1_a_b, d_m1_b_b, d_a_a_a, d_a_a_b, d_a_b_b, d_b_b_b


@of_numbers
def monotone_convex_end_slope(m0: float, slope: float) -> float:
    """The slope that leaves the forward rate level at an end, from the slope at the next knot.

    Source: Hagan and West, Interpolation methods for curve construction, 2006.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    slope
        A slope at a knot (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import monotone_convex_end_slope
    >>> result = monotone_convex_end_slope(m0=-0.03, slope=-0.033)
    >>> round(result, 8)
    -0.0285
    """
    # 4 operations
    return (3/2)*m0 - 1/2*slope


@of_numbers
def monotone_convex_end_slope_and_grad(m0: float, slope: float) -> tuple[float, ...]:
    """`monotone_convex_end_slope` and its first derivatives.

    The slope that leaves the forward rate level at an end, from the slope at the next knot.

    Source: Hagan and West, Interpolation methods for curve construction, 2006.

    Parameters
    ----------
    m0
        The first secant (what is interpolated, per year).
    slope
        A slope at a knot (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (what is interpolated, per year).
    d_m0
        The change in the result per unit of `m0`.
    d_slope
        The change in the result per unit of `slope`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import monotone_convex_end_slope_and_grad
    >>> result, *gradient = monotone_convex_end_slope_and_grad(m0=-0.03, slope=-0.033)
    >>> round(result, 8)
    -0.0285
    >>> [round(derivative, 8) for derivative in gradient]
    [1.5, -0.5]
    """
    # 7 operations
    result = (3/2)*m0 - 1/2*slope
    d_m0 = 1.5
    d_slope = -0.5
    return result, d_m0, d_slope


@of_numbers
def monotone_convex_end_slope_hessian(m0: float, slope: float) -> tuple[float, ...]:
    """Return (d_m0_m0, d_m0_slope, d_slope_slope)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def positive_forward_slope(slope: float, m0: float, m1: float) -> float:
    """A slope of ln P, limited to keep the forward rate between 0 and twice either neighbour's.

    Source: Hagan and West, Interpolation methods for curve construction, 2006.

    Parameters
    ----------
    slope
        A slope at a knot (what is interpolated, per year).
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (per year).

    Examples
    --------
    >>> from symcurve_kernels.slopes import positive_forward_slope
    >>> result = positive_forward_slope(slope=-0.033, m0=-0.03, m1=-0.035)
    >>> round(result, 8)
    -0.033
    """
    if (slope >= 2*m0 and slope >= 2*m1):
        if slope >= 0:
            # 0 operations
            return 0.0
        # 0 operations
        return slope
    if 2*m0 >= 2*m1:
        if 2*m0 >= 0:
            # 0 operations
            return 0.0
        # 1 operations
        return 2*m0
    if 2*m1 >= 0:
        # 0 operations
        return 0.0
    # 1 operations
    return 2*m1


@of_numbers
def positive_forward_slope_and_grad(slope: float, m0: float, m1: float) -> tuple[float, ...]:
    """`positive_forward_slope` and its first derivatives.

    A slope of ln P, limited to keep the forward rate between 0 and twice either neighbour's.

    Source: Hagan and West, Interpolation methods for curve construction, 2006.

    Parameters
    ----------
    slope
        A slope at a knot (what is interpolated, per year).
    m0
        The first secant (what is interpolated, per year).
    m1
        The second secant (what is interpolated, per year).

    Returns
    -------
    result
        The formula's value (per year).
    d_slope
        The change in the result per unit of `slope`.
    d_m0
        The change in the result per unit of `m0`.
    d_m1
        The change in the result per unit of `m1`.

    Examples
    --------
    >>> from symcurve_kernels.slopes import positive_forward_slope_and_grad
    >>> result, *gradient = positive_forward_slope_and_grad(slope=-0.033, m0=-0.03, m1=-0.035)
    >>> round(result, 8)
    -0.033
    >>> [round(derivative, 8) + 0.0 for derivative in gradient]
    [1.0, 0.0, 0.0]
    """
    if (slope >= 2*m0 and slope >= 2*m1):
        if slope >= 0:
            # 0 operations
            return 0.0, 0.0, 0.0, 0.0
        # 0 operations
        result = slope
        d_slope = 1.0
        return result, d_slope, 0.0, 0.0
    if 2*m0 >= 2*m1:
        if 2*m0 >= 0:
            # 0 operations
            return 0.0, 0.0, 0.0, 0.0
        # 1 operations
        result = 2*m0
        d_m0 = 2.0
        return result, 0.0, d_m0, 0.0
    if 2*m1 >= 0:
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0
    # 1 operations
    result = 2*m1
    d_m1 = 2.0
    return result, 0.0, 0.0, d_m1


@of_numbers
def positive_forward_slope_hessian(slope: float, m0: float, m1: float) -> tuple[float, ...]:
    """Return (d_slope_slope, d_slope_m0, d_slope_m1, d_m0_m0, d_m0_m1, d_m1_m1)."""
    if (slope >= 2*m0 and slope >= 2*m1):
        if slope >= 0:
            # 0 operations
            return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
    if 2*m0 >= 2*m1:
        if 2*m0 >= 0:
            # 0 operations
            return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
    if 2*m1 >= 0:
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
    # 0 operations
    return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _secant_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = secant(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _secant_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = secant_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _secant_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = secant(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _bessel_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = bessel_slope(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _bessel_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = bessel_slope_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _bessel_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = bessel_slope(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


def _end_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = end_slope(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _end_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = end_slope_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _end_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = end_slope(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


def _harmonic_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = harmonic_slope(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _harmonic_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = harmonic_slope_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _harmonic_slope_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = harmonic_slope_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(3):
            out[3 * i + k] = d[k]


def _harmonic_slope_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = harmonic_slope_third(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(4):
            out[4 * i + k] = d[k]


def _harmonic_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = harmonic_slope(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


def _filtered_end_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = filtered_end_slope(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _filtered_end_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = filtered_end_slope_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _filtered_end_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = filtered_end_slope(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


def _continued_secant_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = continued_secant(v[a[2 * i]], v[a[2 * i + 1]])


def _continued_secant_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = continued_secant_and_grad(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _continued_secant_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = continued_secant(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k])


def _akima_weight_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = akima_weight(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _akima_weight_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = akima_weight_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _akima_weight_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = akima_weight(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _akima_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = akima_slope(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])


def _akima_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = akima_slope_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _akima_slope_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = akima_slope_hessian(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _akima_slope_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = akima_slope_third(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(20):
            out[20 * i + k] = d[k]


def _akima_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = akima_slope(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k])


def _monotone_convex_end_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = monotone_convex_end_slope(v[a[2 * i]], v[a[2 * i + 1]])


def _monotone_convex_end_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = monotone_convex_end_slope_and_grad(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _monotone_convex_end_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = monotone_convex_end_slope(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k])


def _positive_forward_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = positive_forward_slope(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])


def _positive_forward_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = positive_forward_slope_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _positive_forward_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = positive_forward_slope(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "secant": (2, [_secant_loop0, _secant_loop1], _secant_lanes),
    "bessel_slope": (2, [_bessel_slope_loop0, _bessel_slope_loop1], _bessel_slope_lanes),
    "end_slope": (2, [_end_slope_loop0, _end_slope_loop1], _end_slope_lanes),
    "harmonic_slope": (2, [_harmonic_slope_loop0, _harmonic_slope_loop1, _harmonic_slope_loop2, _harmonic_slope_loop3], _harmonic_slope_lanes),
    "filtered_end_slope": (2, [_filtered_end_slope_loop0, _filtered_end_slope_loop1], _filtered_end_slope_lanes),
    "continued_secant": (2, [_continued_secant_loop0, _continued_secant_loop1], _continued_secant_lanes),
    "akima_weight": (2, [_akima_weight_loop0, _akima_weight_loop1], _akima_weight_lanes),
    "akima_slope": (4, [_akima_slope_loop0, _akima_slope_loop1, _akima_slope_loop2, _akima_slope_loop3], _akima_slope_lanes),
    "monotone_convex_end_slope": (2, [_monotone_convex_end_slope_loop0, _monotone_convex_end_slope_loop1], _monotone_convex_end_slope_lanes),
    "positive_forward_slope": (3, [_positive_forward_slope_loop0, _positive_forward_slope_loop1], _positive_forward_slope_lanes),
}

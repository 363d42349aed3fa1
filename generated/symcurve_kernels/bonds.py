# Generated from symcurve/formulas/bonds.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import expm1, log, log1p, sqrt
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def growth_of_yield(yield_: float, times: float, frequency: float) -> float:
    """The logarithm of the growth over one coupon period.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    yield_
        The yield (decimal a year).
    times
        How often a year the yield compounds (no unit).
    frequency
        Coupons a year (no unit).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.bonds import growth_of_yield
    >>> result = growth_of_yield(yield_=0.042, times=2.0, frequency=2.0)
    >>> round(result, 8)
    0.02078254
    """
    # 4 operations
    return times*log1p(yield_/times)/frequency


@of_numbers
def growth_of_yield_and_grad(yield_: float, times: float, frequency: float) -> tuple[float, ...]:
    """`growth_of_yield` and its first derivatives.

    The logarithm of the growth over one coupon period.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    yield_
        The yield (decimal a year).
    times
        How often a year the yield compounds (no unit).
    frequency
        Coupons a year (no unit).

    Returns
    -------
    result
        The formula's value (no unit).
    d_yield_
        The change in the result per unit of `yield_`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import growth_of_yield_and_grad
    >>> result, *gradient = growth_of_yield_and_grad(yield_=0.042, times=2.0, frequency=2.0)
    >>> round(result, 8)
    0.02078254
    >>> [round(derivative, 8) for derivative in gradient]
    [0.48971596]
    """
    # 7 operations
    x0 = 1/frequency
    x1 = yield_/times
    result = times*x0*log1p(x1)
    d_yield_ = x0/(x1 + 1)
    return result, d_yield_


@of_numbers
def growth_of_yield_hessian(yield_: float, times: float, frequency: float) -> tuple[float, ...]:
    """Return (d_yield__yield_)."""
    # 7 operations
    x0 = 1/times
    d_yield__yield_ = -x0/(frequency*(x0*yield_ + 1)**2)
    return (d_yield__yield_,)


@of_numbers
def growth_of_yield_third(yield_: float, times: float, frequency: float) -> tuple[float, ...]:
    """Return (d_yield__yield__yield_)."""
    # 7 operations
    d_yield__yield__yield_ = 2/(frequency*times**2*(1 + yield_/times)**3)
    return (d_yield__yield__yield_,)


@of_numbers
def yield_of_growth(growth: float, times: float, frequency: float) -> float:
    """The inverse of `growth_of_yield`.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    times
        How often a year the yield compounds (no unit).
    frequency
        Coupons a year (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.bonds import yield_of_growth
    >>> result = yield_of_growth(growth=0.021, times=2.0, frequency=2.0)
    >>> round(result, 8)
    0.0424441
    """
    # 4 operations
    return times*expm1(frequency*growth/times)


@of_numbers
def yield_of_growth_and_grad(growth: float, times: float, frequency: float) -> tuple[float, ...]:
    """`yield_of_growth` and its first derivatives.

    The inverse of `growth_of_yield`.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    times
        How often a year the yield compounds (no unit).
    frequency
        Coupons a year (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_growth
        The change in the result per unit of `growth`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import yield_of_growth_and_grad
    >>> result, *gradient = yield_of_growth_and_grad(growth=0.021, times=2.0, frequency=2.0)
    >>> round(result, 8)
    0.0424441
    >>> [round(derivative, 8) for derivative in gradient]
    [2.0424441]
    """
    # 6 operations
    x0 = frequency*growth/times
    result = times*expm1(x0)
    d_growth = frequency*exp(x0)
    return result, d_growth


@of_numbers
def yield_of_growth_hessian(growth: float, times: float, frequency: float) -> tuple[float, ...]:
    """Return (d_growth_growth)."""
    # 7 operations
    x0 = 1/times
    d_growth_growth = frequency**2*x0*exp(frequency*growth*x0)
    return (d_growth_growth,)


@of_numbers
def yield_of_growth_third(growth: float, times: float, frequency: float) -> tuple[float, ...]:
    """Return (d_growth_growth_growth)."""
    # 7 operations
    d_growth_growth_growth = frequency**3*exp(frequency*growth/times)/times**2
    return (d_growth_growth_growth,)


@of_numbers
def mean_discount(growth: float, periods: float) -> float:
    """The mean of exp(-u t), over the times t from 0 to n.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    periods
        A number of coupon periods (coupon periods).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.bonds import mean_discount
    >>> result = mean_discount(growth=0.021, periods=19.0)
    >>> round(result, 8)
    0.82458471
    """
    if growth**2*periods**2 < 0.0625:
        # 39 operations
        x0 = growth*periods
        return x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(1.6059043836821613e-10 - 1.1470745597729725e-11*x0) - 1/479001600) + 1/39916800) - 1/3628800) + 1/362880) - 1/40320) + 1/5040) - 1/720) + 1/120) - 1/24) + 1/6) - 1/2) + 1
    # 6 operations
    return (1 - exp(-growth*periods))/(growth*periods)


@of_numbers
def mean_discount_and_grad(growth: float, periods: float) -> tuple[float, ...]:
    """`mean_discount` and its first derivatives.

    The mean of exp(-u t), over the times t from 0 to n.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    periods
        A number of coupon periods (coupon periods).

    Returns
    -------
    result
        The formula's value (no unit).
    d_growth
        The change in the result per unit of `growth`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import mean_discount_and_grad
    >>> result, *gradient = mean_discount_and_grad(growth=0.021, periods=19.0)
    >>> round(result, 8)
    0.82458471
    >>> [round(derivative, 8) for derivative in gradient]
    [-7.31400033]
    """
    if growth**2*periods**2 < 0.0625:
        # 78 operations
        x0 = (1.1470745597729725e-11)*growth
        x1 = -periods*x0 + 1.6059043836821613e-10
        x2 = periods*(growth*periods*x1 - 1/479001600)
        x3 = periods*(growth*x2 + 1/39916800)
        x4 = periods*(growth*x3 - 1/3628800)
        x5 = periods*(growth*x4 + 1/362880)
        x6 = periods*(growth*x5 - 1/40320)
        x7 = periods*(growth*x6 + 1/5040)
        x8 = periods*(growth*x7 - 1/720)
        x9 = periods*(growth*x8 + 1/120)
        x10 = periods*(growth*x9 - 1/24)
        x11 = periods*(growth*x10 + 1/6)
        x12 = periods*(growth*x11 - 1/2)
        x13 = growth*periods
        result = growth*x12 + 1
        d_growth = x12 + x13*(x11 + x13*(x10 + x13*(x13*(x13*(x13*(x13*(x13*(x13*(x13*(x13*(-periods**2*x0 + periods*x1) + x2) + x3) + x4) + x5) + x6) + x7) + x8) + x9)))
        return result, d_growth
    # 11 operations
    x0 = 1/growth
    x1 = exp(-growth*periods)
    x2 = (1 - x1)/periods
    result = x0*x2
    d_growth = x0*x1 - x2/growth**2
    return result, d_growth


@of_numbers
def mean_discount_hessian(growth: float, periods: float) -> tuple[float, ...]:
    """Return (d_growth_growth)."""
    if growth**2*periods**2 < 0.0625:
        # 107 operations
        x0 = (1.1470745597729725e-11)*growth
        x1 = -periods*x0 + 1.6059043836821613e-10
        x2 = periods*(growth*periods*x1 - 1/479001600)
        x3 = periods*(growth*x2 + 1/39916800)
        x4 = periods*(growth*x3 - 1/3628800)
        x5 = periods*(growth*x4 + 1/362880)
        x6 = periods*(growth*x5 - 1/40320)
        x7 = periods*(growth*x6 + 1/5040)
        x8 = periods*(growth*x7 - 1/720)
        x9 = periods*(growth*x8 + 1/120)
        x10 = periods*(growth*x9 - 1/24)
        x11 = -periods**2*x0 + periods*x1
        x12 = growth*periods
        x13 = x11*x12 + x2
        x14 = x12*x13 + x3
        x15 = x12*x14 + x4
        x16 = x12*x15 + x5
        x17 = x12*x16 + x6
        x18 = x12*x17 + x7
        x19 = x12*x18 + x8
        x20 = x12*x19 + x9
        x21 = x10 + x12*x20
        x22 = 2*periods
        d_growth_growth = x12*(x12*(x12*(x12*(x12*(x12*(x12*(x12*(x12*(x12*(-2.294149119545945e-11*growth*periods**3 + 2*periods*x11) + x13*x22) + x14*x22) + x15*x22) + x16*x22) + x17*x22) + x18*x22) + x19*x22) + x20*x22) + x21*x22) + x22*(periods*(growth*x10 + 1/6) + x12*x21)
        return (d_growth_growth,)
    # 15 operations
    x0 = exp(-growth*periods)
    d_growth_growth = -periods*x0/growth - 2*x0/growth**2 + 2*(1 - x0)/(growth**3*periods)
    return (d_growth_growth,)


@of_numbers
def mean_discount_third(growth: float, periods: float) -> tuple[float, ...]:
    """Return (d_growth_growth_growth)."""
    if growth**2*periods**2 < 0.0625:
        # 132 operations
        x0 = (1.1470745597729725e-11)*growth
        x1 = -periods*x0 + 1.6059043836821613e-10
        x2 = periods*(growth*periods*x1 - 1/479001600)
        x3 = periods*(growth*x2 + 1/39916800)
        x4 = periods*(growth*x3 - 1/3628800)
        x5 = periods*(growth*x4 + 1/362880)
        x6 = periods*(growth*x5 - 1/40320)
        x7 = periods*(growth*x6 + 1/5040)
        x8 = periods*(growth*x7 - 1/720)
        x9 = periods*(growth*x8 + 1/120)
        x10 = -periods**2*x0 + periods*x1
        x11 = growth*periods
        x12 = x10*x11 + x2
        x13 = x11*x12 + x3
        x14 = x11*x13 + x4
        x15 = x11*x14 + x5
        x16 = x11*x15 + x6
        x17 = x11*x16 + x7
        x18 = x11*x17 + x8
        x19 = x11*x18 + x9
        x20 = 2*periods
        x21 = -2.294149119545945e-11*growth*periods**3 + 2*periods*x10
        x22 = x11*x21 + x12*x20
        x23 = x11*x22 + x13*x20
        x24 = x11*x23 + x14*x20
        x25 = x11*x24 + x15*x20
        x26 = x11*x25 + x16*x20
        x27 = x11*x26 + x17*x20
        x28 = x11*x27 + x18*x20
        x29 = x11*x28 + x19*x20
        x30 = 3*periods
        d_growth_growth_growth = x11*(x11*(x11*(x11*(x11*(x11*(x11*(x11*(x11*(-6.882447358637835e-11*growth*periods**4 + 3*periods*x21) + x22*x30) + x23*x30) + x24*x30) + x25*x30) + x26*x30) + x27*x30) + x28*x30) + x29*x30) + x30*(x11*x29 + x20*(periods*(growth*x9 - 1/24) + x11*x19))
        return (d_growth_growth_growth,)
    # 21 operations
    x0 = exp(-growth*periods)
    d_growth_growth_growth = periods**2*x0/growth + 3*periods*x0/growth**2 + 6*x0/growth**3 - 6*(1 - x0)/(growth**4*periods)
    return (d_growth_growth_growth,)


@of_numbers
def mean_discount_slope(growth: float, periods: float) -> float:
    """The derivative of `mean_discount` by u.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    periods
        A number of coupon periods (coupon periods).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.bonds import mean_discount_slope
    >>> result = mean_discount_slope(growth=0.021, periods=19.0)
    >>> round(result, 8)
    -7.31400033
    """
    if growth**2*periods**2 < 0.25:
        # 50 operations
        x0 = growth*periods
        return periods*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(x0*(4.498331606952833e-14 - 2.6552651846596585e-15*x0) - 7.169215998581078e-13) + 1.0706029224547743e-11) - 1.4911969277048643e-10) + 1/518918400) - 1/43545600) + 1/3991680) - 1/403200) + 1/45360) - 1/5760) + 1/840) - 1/144) + 1/30) - 1/8) + 1/3) - 1/2)
    # 12 operations
    x0 = exp(-growth*periods)
    return periods*(x0/(growth*periods) - (1 - x0)/(growth**2*periods**2))


@of_numbers
def mean_discount_slope_and_grad(growth: float, periods: float) -> tuple[float, ...]:
    """`mean_discount_slope` and its first derivatives.

    The derivative of `mean_discount` by u.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    periods
        A number of coupon periods (coupon periods).

    Returns
    -------
    result
        The formula's value (no unit).
    d_growth
        The change in the result per unit of `growth`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import mean_discount_slope_and_grad
    >>> result, *gradient = mean_discount_slope_and_grad(growth=0.021, periods=19.0)
    >>> round(result, 8)
    -7.31400033
    >>> [round(derivative, 8) for derivative in gradient]
    [89.48463544]
    """
    if growth**2*periods**2 < 0.25:
        # 99 operations
        x0 = (2.6552651846596585e-15)*growth
        x1 = -periods*x0 + 4.498331606952833e-14
        x2 = periods*(growth*periods*x1 - 7.169215998581078e-13)
        x3 = periods*(growth*x2 + 1.0706029224547743e-11)
        x4 = periods*(growth*x3 - 1.4911969277048643e-10)
        x5 = periods*(growth*x4 + 1/518918400)
        x6 = periods*(growth*x5 - 1/43545600)
        x7 = periods*(growth*x6 + 1/3991680)
        x8 = periods*(growth*x7 - 1/403200)
        x9 = periods*(growth*x8 + 1/45360)
        x10 = periods*(growth*x9 - 1/5760)
        x11 = periods*(growth*x10 + 1/840)
        x12 = periods*(growth*x11 - 1/144)
        x13 = periods*(growth*x12 + 1/30)
        x14 = periods*(growth*x13 - 1/8)
        x15 = periods*(growth*x14 + 1/3)
        x16 = growth*periods
        result = periods*(growth*x15 - 1/2)
        d_growth = periods*(x15 + x16*(x14 + x16*(x13 + x16*(x12 + x16*(x11 + x16*(x10 + x16*(x16*(x16*(x16*(x16*(x16*(x16*(x16*(x16*(-periods**2*x0 + periods*x1) + x2) + x3) + x4) + x5) + x6) + x7) + x8) + x9)))))))
        return result, d_growth
    # 25 operations
    x0 = 1/periods
    x1 = exp(-growth*periods)
    x2 = x1/growth
    x3 = 1/growth**2
    x4 = 1/periods**2
    x5 = 1 - x1
    result = periods*(x0*x2 - x3*x4*x5)
    d_growth = periods*(-2*x0*x1*x3 - x2 + 2*x4*x5/growth**3)
    return result, d_growth


@of_numbers
def mean_discount_slope_hessian(growth: float, periods: float) -> tuple[float, ...]:
    """Return (d_growth_growth)."""
    if growth**2*periods**2 < 0.25:
        # 135 operations
        x0 = (2.6552651846596585e-15)*growth
        x1 = -periods*x0 + 4.498331606952833e-14
        x2 = periods*(growth*periods*x1 - 7.169215998581078e-13)
        x3 = periods*(growth*x2 + 1.0706029224547743e-11)
        x4 = periods*(growth*x3 - 1.4911969277048643e-10)
        x5 = periods*(growth*x4 + 1/518918400)
        x6 = periods*(growth*x5 - 1/43545600)
        x7 = periods*(growth*x6 + 1/3991680)
        x8 = periods*(growth*x7 - 1/403200)
        x9 = periods*(growth*x8 + 1/45360)
        x10 = periods*(growth*x9 - 1/5760)
        x11 = periods*(growth*x10 + 1/840)
        x12 = periods*(growth*x11 - 1/144)
        x13 = periods*(growth*x12 + 1/30)
        x14 = -periods**2*x0 + periods*x1
        x15 = growth*periods
        x16 = x14*x15 + x2
        x17 = x15*x16 + x3
        x18 = x15*x17 + x4
        x19 = x15*x18 + x5
        x20 = x15*x19 + x6
        x21 = x15*x20 + x7
        x22 = x15*x21 + x8
        x23 = x15*x22 + x9
        x24 = x10 + x15*x23
        x25 = x11 + x15*x24
        x26 = x12 + x15*x25
        x27 = x13 + x15*x26
        x28 = 2*periods
        d_growth_growth = periods*(x15*(x15*(x15*(x15*(x15*(x15*(x15*(x15*(x15*(x15*(x15*(x15*(x15*(-5.310530369319317e-15*growth*periods**3 + 2*periods*x14) + x16*x28) + x17*x28) + x18*x28) + x19*x28) + x20*x28) + x21*x28) + x22*x28) + x23*x28) + x24*x28) + x25*x28) + x26*x28) + x27*x28) + x28*(periods*(growth*x13 - 1/8) + x15*x27))
        return (d_growth_growth,)
    # 22 operations
    x0 = exp(-growth*periods)
    d_growth_growth = periods*(periods*x0/growth + 3*x0/growth**2 + 6*x0/(growth**3*periods) - 6*(1 - x0)/(growth**4*periods**2))
    return (d_growth_growth,)


@of_numbers
def mean_discount_slope_third(growth: float, periods: float) -> tuple[float, ...]:
    """Return (d_growth_growth_growth)."""
    if growth**2*periods**2 < 0.25:
        # 169 operations
        x0 = (2.6552651846596585e-15)*growth
        x1 = -periods*x0 + 4.498331606952833e-14
        x2 = periods*(growth*periods*x1 - 7.169215998581078e-13)
        x3 = periods*(growth*x2 + 1.0706029224547743e-11)
        x4 = periods*(growth*x3 - 1.4911969277048643e-10)
        x5 = periods*(growth*x4 + 1/518918400)
        x6 = periods*(growth*x5 - 1/43545600)
        x7 = periods*(growth*x6 + 1/3991680)
        x8 = periods*(growth*x7 - 1/403200)
        x9 = periods*(growth*x8 + 1/45360)
        x10 = periods*(growth*x9 - 1/5760)
        x11 = periods*(growth*x10 + 1/840)
        x12 = periods*(growth*x11 - 1/144)
        x13 = -periods**2*x0 + periods*x1
        x14 = growth*periods
        x15 = x13*x14 + x2
        x16 = x14*x15 + x3
        x17 = x14*x16 + x4
        x18 = x14*x17 + x5
        x19 = x14*x18 + x6
        x20 = x14*x19 + x7
        x21 = x14*x20 + x8
        x22 = x14*x21 + x9
        x23 = x10 + x14*x22
        x24 = x11 + x14*x23
        x25 = x12 + x14*x24
        x26 = 2*periods
        x27 = -5.310530369319317e-15*growth*periods**3 + 2*periods*x13
        x28 = x14*x27 + x15*x26
        x29 = x14*x28 + x16*x26
        x30 = x14*x29 + x17*x26
        x31 = x14*x30 + x18*x26
        x32 = x14*x31 + x19*x26
        x33 = x14*x32 + x20*x26
        x34 = x14*x33 + x21*x26
        x35 = x14*x34 + x22*x26
        x36 = x14*x35 + x23*x26
        x37 = x14*x36 + x24*x26
        x38 = x14*x37 + x25*x26
        x39 = 3*periods
        d_growth_growth_growth = periods*(x14*(x14*(x14*(x14*(x14*(x14*(x14*(x14*(x14*(x14*(x14*(x14*(-1.5931591107957952e-14*growth*periods**4 + 3*periods*x27) + x28*x39) + x29*x39) + x30*x39) + x31*x39) + x32*x39) + x33*x39) + x34*x39) + x35*x39) + x36*x39) + x37*x39) + x38*x39) + x39*(x14*x38 + x26*(periods*(growth*x12 + 1/30) + x14*x25)))
        return (d_growth_growth_growth,)
    # 27 operations
    x0 = exp(-growth*periods)
    x1 = periods**2
    d_growth_growth_growth = periods*(-x0*x1/growth - 4*periods*x0/growth**2 - 12*x0/growth**3 - 24*x0/(growth**4*periods) + 24*(1 - x0)/(growth**5*x1))
    return (d_growth_growth_growth,)


@of_numbers
def dirty_price(growth: float, mean_all: float, mean_one: float, first: float, coupon: float, to_next: float, later: float) -> float:
    """The next coupon, the later ones and the redemption, discounted at the yield.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    mean_all
        `mean_discount` over n periods (no unit).
    mean_one
        `mean_discount` over one period (no unit).
    first
        The next coupon (per unit of notional).
    coupon
        A regular coupon (per unit of notional).
    to_next
        The time to the next coupon (coupon periods).
    later
        The number of coupons after the next (coupon periods).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.bonds import dirty_price
    >>> result = dirty_price(
    ...     growth=0.021,
    ...     mean_all=0.82,
    ...     mean_one=0.99,
    ...     first=0.02,
    ...     coupon=0.02,
    ...     to_next=0.4,
    ...     later=19.0,
    ... )
    >>> round(result, 8)
    0.99083929
    """
    # 13 operations
    return (coupon*later*mean_all*exp(-growth)/mean_one + first + exp(-growth*later))*exp(-growth*to_next)


@of_numbers
def dirty_price_and_grad(growth: float, mean_all: float, mean_one: float, first: float, coupon: float, to_next: float, later: float) -> tuple[float, ...]:
    """`dirty_price` and its first derivatives.

    The next coupon, the later ones and the redemption, discounted at the yield.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    mean_all
        `mean_discount` over n periods (no unit).
    mean_one
        `mean_discount` over one period (no unit).
    first
        The next coupon (per unit of notional).
    coupon
        A regular coupon (per unit of notional).
    to_next
        The time to the next coupon (coupon periods).
    later
        The number of coupons after the next (coupon periods).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_growth
        The change in the result per unit of `growth`.
    d_mean_all
        The change in the result per unit of `mean_all`.
    d_mean_one
        The change in the result per unit of `mean_one`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import dirty_price_and_grad
    >>> result, *gradient = dirty_price_and_grad(
    ...     growth=0.021,
    ...     mean_all=0.82,
    ...     mean_one=0.99,
    ...     first=0.02,
    ...     coupon=0.02,
    ...     to_next=0.4,
    ...     later=19.0,
    ... )
    >>> round(result, 8)
    0.99083929
    >>> [round(derivative, 8) for derivative in gradient]
    [-13.34414605, 0.37271781, -0.30871576]
    """
    # 29 operations
    x0 = exp(-growth*to_next)
    x1 = exp(-growth*later)
    x2 = exp(-growth)
    x3 = coupon*later*x2/mean_one
    x4 = mean_all*x3
    x5 = x0*(first + x1 + x4)
    result = x5
    d_growth = -to_next*x5 + x0*(-later*x1 - x4)
    d_mean_all = x0*x3
    d_mean_one = -coupon*later*mean_all*x0*x2/mean_one**2
    return result, d_growth, d_mean_all, d_mean_one


@of_numbers
def dirty_price_hessian(growth: float, mean_all: float, mean_one: float, first: float, coupon: float, to_next: float, later: float) -> tuple[float, ...]:
    """Return (d_growth_growth, d_growth_mean_all, d_growth_mean_one, d_mean_all_mean_all, d_mean_all_mean_one, d_mean_one_mean_one)."""
    # 45 operations
    x0 = exp(-growth*to_next)
    x1 = exp(-growth*later)
    x2 = coupon*later*exp(-growth)
    x3 = x2/mean_one
    x4 = mean_all*x3
    x5 = to_next*x0
    x6 = x2/mean_one**2
    x7 = x0*x6
    d_growth_growth = to_next**2*x0*(first + x1 + x4) + x0*(later**2*x1 + x4) - 2*x5*(-later*x1 - x4)
    d_growth_mean_all = -x0*x3 - x3*x5
    d_growth_mean_one = mean_all*x5*x6 + mean_all*x7
    d_mean_all_mean_one = -x7
    d_mean_one_mean_one = 2*mean_all*x0*x2/mean_one**3
    return d_growth_growth, d_growth_mean_all, d_growth_mean_one, 0.0, d_mean_all_mean_one, d_mean_one_mean_one


@of_numbers
def dirty_price_third(growth: float, mean_all: float, mean_one: float, first: float, coupon: float, to_next: float, later: float) -> tuple[float, ...]:
    """Return (d_growth_growth_growth, d_growth_growth_mean_all, d_growth_growth_mean_one, d_growth_mean_all_mean_all, d_growth_mean_all_mean_one, d_growth_mean_one_mean_one, d_mean_all_mean_all_mean_all, d_mean_all_mean_all_mean_one, d_mean_all_mean_one_mean_one, d_mean_one_mean_one_mean_one)."""
    # 66 operations
    x0 = exp(-growth*to_next)
    x1 = exp(-growth*later)
    x2 = coupon*later*exp(-growth)
    x3 = x2/mean_one
    x4 = mean_all*x3
    x5 = to_next**2
    x6 = x0*x3
    x7 = 2*to_next
    x8 = x0*x2
    x9 = x8/mean_one**2
    x10 = mean_all*x9
    x11 = 2*x8/mean_one**3
    x12 = mean_all*x11
    d_growth_growth_growth = -to_next**3*x0*(first + x1 + x4) - 3*to_next*x0*(later**2*x1 + x4) + 3*x0*x5*(-later*x1 - x4) + x0*(-later**3*x1 - x4)
    d_growth_growth_mean_all = x5*x6 + x6*x7 + x6
    d_growth_growth_mean_one = -x10*x5 - x10*x7 - x10
    d_growth_mean_all_mean_one = to_next*x9 + x9
    d_growth_mean_one_mean_one = -to_next*x12 - x12
    d_mean_all_mean_one_mean_one = x11
    d_mean_one_mean_one_mean_one = -6*mean_all*x8/mean_one**4
    return d_growth_growth_growth, d_growth_growth_mean_all, d_growth_growth_mean_one, 0.0, d_growth_mean_all_mean_one, d_growth_mean_one_mean_one, 0.0, 0.0, d_mean_all_mean_one_mean_one, d_mean_one_mean_one_mean_one


@of_numbers
def dirty_price_slope(growth: float, mean_all: float, mean_one: float, slope_all: float, slope_one: float, first: float, coupon: float, to_next: float, later: float) -> float:
    """The derivative of `dirty_price` by u, with which its two means move.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    mean_all
        `mean_discount` over n periods (no unit).
    mean_one
        `mean_discount` over one period (no unit).
    slope_all
        `mean_discount_slope` over n periods (no unit).
    slope_one
        `mean_discount_slope` over one period (no unit).
    first
        The next coupon (per unit of notional).
    coupon
        A regular coupon (per unit of notional).
    to_next
        The time to the next coupon (coupon periods).
    later
        The number of coupons after the next (coupon periods).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.bonds import dirty_price_slope
    >>> result = dirty_price_slope(
    ...     growth=0.021,
    ...     mean_all=0.82,
    ...     mean_one=0.99,
    ...     slope_all=-7.3,
    ...     slope_one=-0.49,
    ...     first=0.02,
    ...     coupon=0.02,
    ...     to_next=0.4,
    ...     later=19.0,
    ... )
    >>> round(result, 8)
    -15.91371533
    """
    # 36 operations
    x0 = 1/mean_one
    x1 = exp(-growth)
    x2 = exp(-growth*to_next)
    x3 = exp(-growth*later)
    x4 = coupon*later*mean_all*x0*x1
    return -coupon*later*mean_all*slope_one*x1*x2/mean_one**2 + coupon*later*slope_all*x0*x1*x2 - to_next*x2*(first + x3 + x4) + x2*(-later*x3 - x4)


@of_numbers
def dirty_price_slope_and_grad(growth: float, mean_all: float, mean_one: float, slope_all: float, slope_one: float, first: float, coupon: float, to_next: float, later: float) -> tuple[float, ...]:
    """`dirty_price_slope` and its first derivatives.

    The derivative of `dirty_price` by u, with which its two means move.

    Source: The street's convention, as in ICMA's Rule 803.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    mean_all
        `mean_discount` over n periods (no unit).
    mean_one
        `mean_discount` over one period (no unit).
    slope_all
        `mean_discount_slope` over n periods (no unit).
    slope_one
        `mean_discount_slope` over one period (no unit).
    first
        The next coupon (per unit of notional).
    coupon
        A regular coupon (per unit of notional).
    to_next
        The time to the next coupon (coupon periods).
    later
        The number of coupons after the next (coupon periods).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_growth
        The change in the result per unit of `growth`.
    d_mean_all
        The change in the result per unit of `mean_all`.
    d_mean_one
        The change in the result per unit of `mean_one`.
    d_slope_all
        The change in the result per unit of `slope_all`.
    d_slope_one
        The change in the result per unit of `slope_one`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import dirty_price_slope_and_grad
    >>> result, *gradient = dirty_price_slope_and_grad(
    ...     growth=0.021,
    ...     mean_all=0.82,
    ...     mean_one=0.99,
    ...     slope_all=-7.3,
    ...     slope_one=-0.49,
    ...     first=0.02,
    ...     coupon=0.02,
    ...     to_next=0.4,
    ...     later=19.0,
    ... )
    >>> round(result, 8)
    -15.91371533
    >>> [round(derivative, 8) for derivative in gradient]
    [254.62126105, -0.33732844, 2.87492788, 0.37271781, -0.30871576]
    """
    # 62 operations
    x0 = exp(-growth*to_next)
    x1 = exp(-growth*later)
    x2 = coupon*later*exp(-growth)
    x3 = x2/mean_one
    x4 = mean_all*x3
    x5 = -later*x1 - x4
    x6 = x0*(first + x1 + x4)
    x7 = x0*x3
    x8 = slope_all*x7
    x9 = x0*x2/mean_one**2
    x10 = slope_one*x9
    x11 = mean_all*x10
    x12 = x11 - x8
    x13 = mean_all*x9
    result = -to_next*x6 + x0*x5 - x12
    d_growth = to_next**2*x6 - 2*to_next*x0*x5 + to_next*x11 - to_next*x8 + x0*(later**2*x1 + x4) + x12
    d_mean_all = -to_next*x7 - x10 - x7
    d_mean_one = 2*mean_all*slope_one*x0*x2/mean_one**3 - slope_all*x9 + to_next*x13 + x13
    d_slope_all = x7
    d_slope_one = -x13
    return result, d_growth, d_mean_all, d_mean_one, d_slope_all, d_slope_one


@of_numbers
def dirty_price_slope_hessian(growth: float, mean_all: float, mean_one: float, slope_all: float, slope_one: float, first: float, coupon: float, to_next: float, later: float) -> tuple[float, ...]:
    """Return (d_growth_growth, d_growth_mean_all, d_growth_mean_one, d_growth_slope_all, d_growth_slope_one, d_mean_all_mean_all, d_mean_all_mean_one, d_mean_all_slope_all, d_mean_all_slope_one, d_mean_one_mean_one, d_mean_one_slope_all, d_mean_one_slope_one, d_slope_all_slope_all, d_slope_all_slope_one, d_slope_one_slope_one)."""
    # 132 operations
    x0 = 1/mean_one
    x1 = exp(-growth)
    x2 = exp(-growth*to_next)
    x3 = 1/mean_one**2
    x4 = coupon*later*x1
    x5 = x2*x4
    x6 = x3*x5
    x7 = slope_one*x6
    x8 = mean_all*x7
    x9 = to_next**2
    x10 = exp(-growth*later)
    x11 = x0*x4
    x12 = mean_all*x11
    x13 = x11*x2
    x14 = to_next*x13
    x15 = mean_all*x6
    x16 = slope_one*x5
    x17 = 1/mean_one**3
    x18 = 2*x17
    x19 = x16*x18
    x20 = mean_all*x19
    x21 = to_next*x15
    x22 = -x6
    x23 = mean_all*x18*x5
    d_growth_growth = 2*coupon*later*slope_all*to_next*x0*x1*x2 + coupon*later*slope_all*x0*x1*x2*x9 + coupon*later*slope_all*x0*x1*x2 - to_next**3*x2*(first + x10 + x12) - 3*to_next*x2*(later**2*x10 + x12) - 2*to_next*x8 + 3*x2*x9*(-later*x10 - x12) + x2*(-later**3*x10 - x12) - x8*x9 - x8
    d_growth_mean_all = to_next*x7 + x13*x9 + x13 + 2*x14 + x7
    d_growth_mean_one = coupon*later*slope_all*to_next*x1*x2*x3 + coupon*later*slope_all*x1*x2*x3 - to_next*x20 - x15*x9 - x15 - x20 - 2*x21
    d_growth_slope_all = -x13 - x14
    d_growth_slope_one = x15 + x21
    d_mean_all_mean_one = to_next*x6 + x19 + x6
    d_mean_all_slope_one = x22
    d_mean_one_mean_one = 2*coupon*later*slope_all*x1*x17*x2 - 6*mean_all*x16/mean_one**4 - to_next*x23 - x23
    d_mean_one_slope_all = x22
    d_mean_one_slope_one = x23
    return d_growth_growth, d_growth_mean_all, d_growth_mean_one, d_growth_slope_all, d_growth_slope_one, 0.0, d_mean_all_mean_one, 0.0, d_mean_all_slope_one, d_mean_one_mean_one, d_mean_one_slope_all, d_mean_one_slope_one, 0.0, 0.0, 0.0


@of_numbers
def dirty_price_slope_third(growth: float, mean_all: float, mean_one: float, slope_all: float, slope_one: float, first: float, coupon: float, to_next: float, later: float) -> tuple[float, ...]:
    """Return (d_growth_growth_growth, d_growth_growth_mean_all, d_growth_growth_mean_one, d_growth_growth_slope_all, d_growth_growth_slope_one, d_growth_mean_all_mean_all, d_growth_mean_all_mean_one, d_growth_mean_all_slope_all, d_growth_mean_all_slope_one, d_growth_mean_one_mean_one, d_growth_mean_one_slope_all, d_growth_mean_one_slope_one, d_growth_slope_all_slope_all, d_growth_slope_all_slope_one, d_growth_slope_one_slope_one, d_mean_all_mean_all_mean_all, d_mean_all_mean_all_mean_one, d_mean_all_mean_all_slope_all, d_mean_all_mean_all_slope_one, d_mean_all_mean_one_mean_one, d_mean_all_mean_one_slope_all, d_mean_all_mean_one_slope_one, d_mean_all_slope_all_slope_all, d_mean_all_slope_all_slope_one, d_mean_all_slope_one_slope_one, d_mean_one_mean_one_mean_one, d_mean_one_mean_one_slope_all, d_mean_one_mean_one_slope_one, d_mean_one_slope_all_slope_all, d_mean_one_slope_all_slope_one, d_mean_one_slope_one_slope_one, d_slope_all_slope_all_slope_all, d_slope_all_slope_all_slope_one, d_slope_all_slope_one_slope_one, d_slope_one_slope_one_slope_one)."""
    # 164 operations
    x0 = exp(-growth*to_next)
    x1 = coupon*later*exp(-growth)
    x2 = x1/mean_one
    x3 = x0*x2
    x4 = slope_all*x3
    x5 = x1/mean_one**2
    x6 = x0*x5
    x7 = slope_one*x6
    x8 = mean_all*x7
    x9 = 3*to_next
    x10 = to_next**2*x0
    x11 = x10*x2
    x12 = 3*x11
    x13 = to_next**3
    x14 = x10*x5
    x15 = slope_one*x14
    x16 = exp(-growth*later)
    x17 = mean_all*x2
    x18 = 4*x0
    x19 = to_next*x18
    x20 = to_next*x3
    x21 = 2*to_next
    x22 = mean_all*x6
    x23 = slope_all*x6
    x24 = x0*x1
    x25 = 1/mean_one**3
    x26 = 2*x25
    x27 = x24*x26
    x28 = slope_one*x27
    x29 = mean_all*x1
    x30 = x19*x25*x29
    x31 = mean_all*x14
    x32 = x10*x26*x29
    x33 = to_next*x6
    x34 = x33 + x6
    x35 = mean_all*x27
    x36 = slope_all*x27
    x37 = slope_one*x24
    x38 = 6/mean_one**4
    x39 = x37*x38
    x40 = mean_all*x39
    x41 = x24*x38
    x42 = mean_all*x41
    d_growth_growth_growth = 3*mean_all*x15 - slope_all*x12 + to_next**4*x0*(first + x16 + x17) + x0*(later**4*x16 + x17) + 6*x10*(later**2*x16 + x17) - x13*x18*(-later*x16 - x17) - x13*x4 + x13*x8 - x19*(-later**3*x16 - x17) - x4*x9 - x4 + x8*x9 + x8
    d_growth_growth_mean_all = -x12 - x13*x3 - x15 - 3*x20 - x21*x7 - x3 - x7
    d_growth_growth_mean_one = mean_all*x28 - slope_all*x14 + slope_one*x30 + slope_one*x32 + x13*x22 - x21*x23 + x22*x9 + x22 - x23 + 3*x31
    d_growth_growth_slope_all = x11 + 2*x20 + x3
    d_growth_growth_slope_one = -x21*x22 - x22 - x31
    d_growth_mean_all_mean_one = -to_next*x28 - x14 - x28 - 2*x33 - x6
    d_growth_mean_all_slope_one = x34
    d_growth_mean_one_mean_one = -to_next*x36 + to_next*x40 + x30 + x32 + x35 - x36 + x40
    d_growth_mean_one_slope_all = x34
    d_growth_mean_one_slope_one = -to_next*x35 - x35
    d_mean_all_mean_one_mean_one = -to_next*x27 - x27 - x39
    d_mean_all_mean_one_slope_one = x27
    d_mean_one_mean_one_mean_one = 24*mean_all*x37/mean_one**5 - slope_all*x41 + to_next*x42 + x42
    d_mean_one_mean_one_slope_all = x27
    d_mean_one_mean_one_slope_one = -x42
    return d_growth_growth_growth, d_growth_growth_mean_all, d_growth_growth_mean_one, d_growth_growth_slope_all, d_growth_growth_slope_one, 0.0, d_growth_mean_all_mean_one, 0.0, d_growth_mean_all_slope_one, d_growth_mean_one_mean_one, d_growth_mean_one_slope_all, d_growth_mean_one_slope_one, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, d_mean_all_mean_one_mean_one, 0.0, d_mean_all_mean_one_slope_one, 0.0, 0.0, 0.0, d_mean_one_mean_one_mean_one, d_mean_one_mean_one_slope_all, d_mean_one_mean_one_slope_one, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0


@of_numbers
def nearer_growth(growth: float, price: float, slope: float, target: float) -> float:
    """A better guess of the u at which the price is the target.

    Source: Newton's method, on the logarithm of the price.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    price
        The dirty price (per unit of notional).
    slope
        The derivative of that price by u (per unit of notional).
    target
        The price whose yield is wanted (per unit of notional).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.bonds import nearer_growth
    >>> result = nearer_growth(growth=0.021, price=0.985, slope=-16.0, target=0.99)
    >>> round(result, 8)
    0.02068829
    """
    # 5 operations
    return growth - price*log(price/target)/slope


@of_numbers
def nearer_growth_and_grad(growth: float, price: float, slope: float, target: float) -> tuple[float, ...]:
    """`nearer_growth` and its first derivatives.

    A better guess of the u at which the price is the target.

    Source: Newton's method, on the logarithm of the price.

    Parameters
    ----------
    growth
        The log of a coupon period's growth (no unit).
    price
        The dirty price (per unit of notional).
    slope
        The derivative of that price by u (per unit of notional).
    target
        The price whose yield is wanted (per unit of notional).

    Returns
    -------
    result
        The formula's value (no unit).
    d_growth
        The change in the result per unit of `growth`.
    d_price
        The change in the result per unit of `price`.
    d_slope
        The change in the result per unit of `slope`.
    d_target
        The change in the result per unit of `target`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import nearer_growth_and_grad
    >>> result, *gradient = nearer_growth_and_grad(
    ...     growth=0.021, price=0.985, slope=-16.0, target=0.99
    ... )
    >>> round(result, 8)
    0.02068829
    >>> [round(derivative, 8) for derivative in gradient]
    [1.0, 0.06218354, -1.948e-05, -0.06218434]
    """
    # 12 operations
    x0 = 1/slope
    x1 = price/target
    x2 = log(x1)
    x3 = x0*x2
    result = growth - price*x3
    d_growth = 1.0
    d_price = -x0 - x3
    d_slope = price*x2/slope**2
    d_target = x0*x1
    return result, d_growth, d_price, d_slope, d_target


@of_numbers
def nearer_growth_hessian(growth: float, price: float, slope: float, target: float) -> tuple[float, ...]:
    """Return (d_growth_growth, d_growth_price, d_growth_slope, d_growth_target, d_price_price, d_price_slope, d_price_target, d_slope_slope, d_slope_target, d_target_target)."""
    # 22 operations
    x0 = 1/slope
    x1 = 1/slope**2
    x2 = 1/target
    x3 = price*x2
    x4 = log(x3)
    d_price_price = -x0/price
    d_price_slope = x1*x4 + x1
    d_price_target = x0*x2
    d_slope_slope = -2*price*x4/slope**3
    d_slope_target = -x1*x3
    d_target_target = -price*x0/target**2
    return 0.0, 0.0, 0.0, 0.0, d_price_price, d_price_slope, d_price_target, d_slope_slope, d_slope_target, d_target_target


@of_numbers
def nearer_growth_third(growth: float, price: float, slope: float, target: float) -> tuple[float, ...]:
    """Return (d_growth_growth_growth, d_growth_growth_price, d_growth_growth_slope, d_growth_growth_target, d_growth_price_price, d_growth_price_slope, d_growth_price_target, d_growth_slope_slope, d_growth_slope_target, d_growth_target_target, d_price_price_price, d_price_price_slope, d_price_price_target, d_price_slope_slope, d_price_slope_target, d_price_target_target, d_slope_slope_slope, d_slope_slope_target, d_slope_target_target, d_target_target_target)."""
    # 31 operations
    x0 = 1/slope
    x1 = 1/slope**2
    x2 = 2/slope**3
    x3 = 1/target
    x4 = price*x3
    x5 = log(x4)
    x6 = 1/target**2
    d_price_price_price = x0/price**2
    d_price_price_slope = x1/price
    d_price_slope_slope = -x2*x5 - x2
    d_price_slope_target = -x1*x3
    d_price_target_target = -x0*x6
    d_slope_slope_slope = 6*price*x5/slope**4
    d_slope_slope_target = x2*x4
    d_slope_target_target = price*x1*x6
    d_target_target_target = 2*price*x0/target**3
    return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, d_price_price_price, d_price_price_slope, 0.0, d_price_slope_slope, d_price_slope_target, d_price_target_target, d_slope_slope_slope, d_slope_slope_target, d_slope_target_target, d_target_target_target


@of_numbers
def simple_price(yield_: float, amount: float, first_years: float, later_years: float) -> float:
    """One payment, at simple interest. A long bill's is added to its price after half a year.

    Source: 31 CFR 356, Appendix B.

    Parameters
    ----------
    yield_
        The yield (decimal a year).
    amount
        What is paid at the end (per unit of notional).
    first_years
        The time to the first payment of interest (years).
    later_years
        The time from then to the end (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.bonds import simple_price
    >>> result = simple_price(yield_=0.042, amount=1.02, first_years=0.5, later_years=0.3)
    >>> round(result, 8)
    0.98658954
    """
    # 6 operations
    return amount/((first_years*yield_ + 1)*(later_years*yield_ + 1))


@of_numbers
def simple_price_and_grad(yield_: float, amount: float, first_years: float, later_years: float) -> tuple[float, ...]:
    """`simple_price` and its first derivatives.

    One payment, at simple interest. A long bill's is added to its price after half a year.

    Source: 31 CFR 356, Appendix B.

    Parameters
    ----------
    yield_
        The yield (decimal a year).
    amount
        What is paid at the end (per unit of notional).
    first_years
        The time to the first payment of interest (years).
    later_years
        The time from then to the end (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_yield_
        The change in the result per unit of `yield_`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import simple_price_and_grad
    >>> result, *gradient = simple_price_and_grad(
    ...     yield_=0.042, amount=1.02, first_years=0.5, later_years=0.3
    ... )
    >>> round(result, 8)
    0.98658954
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.77544261]
    """
    # 16 operations
    x0 = first_years*yield_ + 1
    x1 = 1/x0
    x2 = later_years*yield_ + 1
    x3 = amount/x2
    result = x1*x3
    d_yield_ = -amount*later_years*x1/x2**2 - first_years*x3/x0**2
    return result, d_yield_


@of_numbers
def simple_price_hessian(yield_: float, amount: float, first_years: float, later_years: float) -> tuple[float, ...]:
    """Return (d_yield__yield_)."""
    # 23 operations
    x0 = first_years*yield_ + 1
    x1 = later_years*yield_ + 1
    x2 = 2*amount
    d_yield__yield_ = first_years**2*x2/(x0**3*x1) + first_years*later_years*x2/(x0**2*x1**2) + later_years**2*x2/(x0*x1**3)
    return (d_yield__yield_,)


@of_numbers
def simple_price_third(yield_: float, amount: float, first_years: float, later_years: float) -> tuple[float, ...]:
    """Return (d_yield__yield__yield_)."""
    # 33 operations
    x0 = first_years*yield_ + 1
    x1 = later_years*yield_ + 1
    x2 = 6*amount
    d_yield__yield__yield_ = -first_years**3*x2/(x0**4*x1) - first_years**2*later_years*x2/(x0**3*x1**2) - first_years*later_years**2*x2/(x0**2*x1**3) - later_years**3*x2/(x0*x1**4)
    return (d_yield__yield__yield_,)


@of_numbers
def simple_yield(price: float, amount: float, first_years: float, later_years: float) -> float:
    """The inverse of `simple_price`: the root of a quadratic, in the form that keeps its digits.

    Source: 31 CFR 356, Appendix B.

    Parameters
    ----------
    price
        The dirty price (per unit of notional).
    amount
        What is paid at the end (per unit of notional).
    first_years
        The time to the first payment of interest (years).
    later_years
        The time from then to the end (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.bonds import simple_yield
    >>> result = simple_yield(price=0.985, amount=1.02, first_years=0.5, later_years=0.3)
    >>> round(result, 8)
    0.04405238
    """
    # 14 operations
    x0 = amount/price
    x1 = first_years + later_years
    return (2*x0 - 2)/(x1 + sqrt(4*first_years*later_years*(x0 - 1) + x1**2))


@of_numbers
def simple_yield_and_grad(price: float, amount: float, first_years: float, later_years: float) -> tuple[float, ...]:
    """`simple_yield` and its first derivatives.

    The inverse of `simple_price`: the root of a quadratic, in the form that keeps its digits.

    Source: 31 CFR 356, Appendix B.

    Parameters
    ----------
    price
        The dirty price (per unit of notional).
    amount
        What is paid at the end (per unit of notional).
    first_years
        The time to the first payment of interest (years).
    later_years
        The time from then to the end (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_price
        The change in the result per unit of `price`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import simple_yield_and_grad
    >>> result, *gradient = simple_yield_and_grad(
    ...     price=0.985, amount=1.02, first_years=0.5, later_years=0.3
    ... )
    >>> round(result, 8)
    0.04405238
    >>> [round(derivative, 8) for derivative in gradient]
    [-1.29277203]
    """
    # 25 operations
    x0 = amount/price
    x1 = 2*x0 - 2
    x2 = first_years + later_years
    x3 = first_years*later_years
    x4 = sqrt(x2**2 + 4*x3*(x0 - 1))
    x5 = x2 + x4
    x6 = 1/x5
    x7 = 2*amount/price**2
    result = x1*x6
    d_price = x1*x3*x7/(x4*x5**2) - x6*x7
    return result, d_price


@of_numbers
def simple_yield_hessian(price: float, amount: float, first_years: float, later_years: float) -> tuple[float, ...]:
    """Return (d_price_price)."""
    # 47 operations
    x0 = first_years + later_years
    x1 = amount/price
    x2 = first_years*later_years
    x3 = 4*x2
    x4 = x0**2 + x3*(x1 - 1)
    x5 = sqrt(x4)
    x6 = x0 + x5
    x7 = amount/price**3
    x8 = 1/x6**2
    x9 = x8/x5
    x10 = amount**2/price**4
    x11 = 8*x10
    x12 = 2*x1 - 2
    x13 = first_years**2*later_years**2*x12
    d_price_price = 4*x10*x13*x8/x4**(3/2) + x11*x13/(x4*x6**3) - x11*x2*x9 - x12*x3*x7*x9 + 4*x7/x6
    return (d_price_price,)


@of_numbers
def simple_yield_third(price: float, amount: float, first_years: float, later_years: float) -> tuple[float, ...]:
    """Return (d_price_price_price)."""
    # 80 operations
    x0 = first_years + later_years
    x1 = amount/price
    x2 = first_years*later_years
    x3 = x0**2 + 4*x2*(x1 - 1)
    x4 = sqrt(x3)
    x5 = x0 + x4
    x6 = 12*amount/price**4
    x7 = amount**2
    x8 = 1/price**5
    x9 = 48*x7*x8
    x10 = 1/x5**2
    x11 = x10*x2/x4
    x12 = amount**3/price**6
    x13 = 24*x10*x12
    x14 = x3**(-3/2)
    x15 = first_years**2*later_years**2
    x16 = x14*x15
    x17 = 1/x5**3
    x18 = 48*x12
    x19 = x17*x18
    x20 = x15/x3
    x21 = 2*x1 - 2
    x22 = first_years**3*later_years**3*x21
    d_price_price_price = -24*x10*x16*x21*x7*x8 + x11*x21*x6 + x11*x9 - x13*x16 + x13*x22/x3**(5/2) + x14*x18*x22/x5**4 - x17*x20*x21*x9 - x19*x20 + x19*x22/x3**2 - x6/x5
    return (d_price_price_price,)


@of_numbers
def at_spread(spread: float, worth: float, years: float) -> float:
    """What a payment is worth at settlement, once a spread is added to its curve.

    Source: The z-spread: continuous, on ACT/365F.

    Parameters
    ----------
    spread
        The spread over the curve (decimal a year).
    worth
        A value at settlement, on the curve (per unit of notional).
    years
        The time from settlement to the payment (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.bonds import at_spread
    >>> result = at_spread(spread=0.004, worth=1.01, years=9.5)
    >>> round(result, 8)
    0.97234007
    """
    # 3 operations
    return worth*exp(-spread*years)


@of_numbers
def at_spread_and_grad(spread: float, worth: float, years: float) -> tuple[float, ...]:
    """`at_spread` and its first derivatives.

    What a payment is worth at settlement, once a spread is added to its curve.

    Source: The z-spread: continuous, on ACT/365F.

    Parameters
    ----------
    spread
        The spread over the curve (decimal a year).
    worth
        A value at settlement, on the curve (per unit of notional).
    years
        The time from settlement to the payment (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_spread
        The change in the result per unit of `spread`.
    d_worth
        The change in the result per unit of `worth`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import at_spread_and_grad
    >>> result, *gradient = at_spread_and_grad(spread=0.004, worth=1.01, years=9.5)
    >>> round(result, 8)
    0.97234007
    >>> [round(derivative, 8) for derivative in gradient]
    [-9.23723067, 0.96271294]
    """
    # 6 operations
    x0 = exp(-spread*years)
    x1 = worth*x0
    result = x1
    d_spread = -x1*years
    d_worth = x0
    return result, d_spread, d_worth


@of_numbers
def at_spread_hessian(spread: float, worth: float, years: float) -> tuple[float, ...]:
    """Return (d_spread_spread, d_spread_worth, d_worth_worth)."""
    # 8 operations
    x0 = exp(-spread*years)
    d_spread_spread = worth*x0*years**2
    d_spread_worth = -x0*years
    return d_spread_spread, d_spread_worth, 0.0


@of_numbers
def at_spread_third(spread: float, worth: float, years: float) -> tuple[float, ...]:
    """Return (d_spread_spread_spread, d_spread_spread_worth, d_spread_worth_worth, d_worth_worth_worth)."""
    # 9 operations
    x0 = exp(-spread*years)
    d_spread_spread_spread = -worth*x0*years**3
    d_spread_spread_worth = x0*years**2
    return d_spread_spread_spread, d_spread_spread_worth, 0.0, 0.0


@of_numbers
def at_spread_slope(spread: float, worth: float, years: float) -> float:
    """The derivative of `at_spread` by the spread.

    Source: The z-spread: continuous, on ACT/365F.

    Parameters
    ----------
    spread
        The spread over the curve (decimal a year).
    worth
        A value at settlement, on the curve (per unit of notional).
    years
        The time from settlement to the payment (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.bonds import at_spread_slope
    >>> result = at_spread_slope(spread=0.004, worth=1.01, years=9.5)
    >>> round(result, 8)
    -9.23723067
    """
    # 5 operations
    return -worth*years*exp(-spread*years)


@of_numbers
def at_spread_slope_and_grad(spread: float, worth: float, years: float) -> tuple[float, ...]:
    """`at_spread_slope` and its first derivatives.

    The derivative of `at_spread` by the spread.

    Source: The z-spread: continuous, on ACT/365F.

    Parameters
    ----------
    spread
        The spread over the curve (decimal a year).
    worth
        A value at settlement, on the curve (per unit of notional).
    years
        The time from settlement to the payment (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_spread
        The change in the result per unit of `spread`.
    d_worth
        The change in the result per unit of `worth`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import at_spread_slope_and_grad
    >>> result, *gradient = at_spread_slope_and_grad(spread=0.004, worth=1.01, years=9.5)
    >>> round(result, 8)
    -9.23723067
    >>> [round(derivative, 8) for derivative in gradient]
    [87.75369134, -9.14577294]
    """
    # 10 operations
    x0 = exp(-spread*years)
    x1 = x0*years
    result = -worth*x1
    d_spread = worth*x0*years**2
    d_worth = -x1
    return result, d_spread, d_worth


@of_numbers
def at_spread_slope_hessian(spread: float, worth: float, years: float) -> tuple[float, ...]:
    """Return (d_spread_spread, d_spread_worth, d_worth_worth)."""
    # 9 operations
    x0 = exp(-spread*years)
    d_spread_spread = -worth*x0*years**3
    d_spread_worth = x0*years**2
    return d_spread_spread, d_spread_worth, 0.0


@of_numbers
def at_spread_slope_third(spread: float, worth: float, years: float) -> tuple[float, ...]:
    """Return (d_spread_spread_spread, d_spread_spread_worth, d_spread_worth_worth, d_worth_worth_worth)."""
    # 9 operations
    x0 = exp(-spread*years)
    d_spread_spread_spread = worth*x0*years**4
    d_spread_spread_worth = -x0*years**3
    return d_spread_spread_spread, d_spread_spread_worth, 0.0, 0.0


@of_numbers
def asset_swap_spread(worth: float, price: float, annuity: float) -> float:
    """The margin over the floating rate at which a bond and its swap together cost 100.

    Source: The par-for-par asset swap.

    Parameters
    ----------
    worth
        A value at settlement, on the curve (per unit of notional).
    price
        The dirty price (per unit of notional).
    annuity
        The value of 1 a year on the floating leg (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.bonds import asset_swap_spread
    >>> result = asset_swap_spread(worth=1.01, price=0.985, annuity=8.1)
    >>> round(result, 8)
    0.00308642
    """
    # 2 operations
    return (-price + worth)/annuity


@of_numbers
def asset_swap_spread_and_grad(worth: float, price: float, annuity: float) -> tuple[float, ...]:
    """`asset_swap_spread` and its first derivatives.

    The margin over the floating rate at which a bond and its swap together cost 100.

    Source: The par-for-par asset swap.

    Parameters
    ----------
    worth
        A value at settlement, on the curve (per unit of notional).
    price
        The dirty price (per unit of notional).
    annuity
        The value of 1 a year on the floating leg (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_worth
        The change in the result per unit of `worth`.
    d_price
        The change in the result per unit of `price`.
    d_annuity
        The change in the result per unit of `annuity`.

    Examples
    --------
    >>> from symcurve_kernels.bonds import asset_swap_spread_and_grad
    >>> result, *gradient = asset_swap_spread_and_grad(worth=1.01, price=0.985, annuity=8.1)
    >>> round(result, 8)
    0.00308642
    >>> [round(derivative, 8) for derivative in gradient]
    [0.12345679, -0.12345679, -0.00038104]
    """
    # 7 operations
    x0 = 1/annuity
    x1 = -price + worth
    result = x0*x1
    d_worth = x0
    d_price = -x0
    d_annuity = -x1/annuity**2
    return result, d_worth, d_price, d_annuity


@of_numbers
def asset_swap_spread_hessian(worth: float, price: float, annuity: float) -> tuple[float, ...]:
    """Return (d_worth_worth, d_worth_price, d_worth_annuity, d_price_price, d_price_annuity, d_annuity_annuity)."""
    # 8 operations
    x0 = 1/annuity**2
    d_worth_annuity = -x0
    d_price_annuity = x0
    d_annuity_annuity = 2*(-price + worth)/annuity**3
    return 0.0, 0.0, d_worth_annuity, 0.0, d_price_annuity, d_annuity_annuity


@of_numbers
def asset_swap_spread_third(worth: float, price: float, annuity: float) -> tuple[float, ...]:
    """Return (d_worth_worth_worth, d_worth_worth_price, d_worth_worth_annuity, d_worth_price_price, d_worth_price_annuity, d_worth_annuity_annuity, d_price_price_price, d_price_price_annuity, d_price_annuity_annuity, d_annuity_annuity_annuity)."""
    # 9 operations
    x0 = 2/annuity**3
    d_worth_annuity_annuity = x0
    d_price_annuity_annuity = -x0
    d_annuity_annuity_annuity = -6*(-price + worth)/annuity**4
    return 0.0, 0.0, 0.0, 0.0, 0.0, d_worth_annuity_annuity, 0.0, 0.0, d_price_annuity_annuity, d_annuity_annuity_annuity


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _growth_of_yield_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = growth_of_yield(v[a[i]], c[2 * i], c[2 * i + 1])


def _growth_of_yield_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = growth_of_yield_and_grad(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[1]


def _growth_of_yield_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = growth_of_yield_hessian(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[0]


def _growth_of_yield_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = growth_of_yield_third(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[0]


def _growth_of_yield_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = growth_of_yield(v[lanes * a[i] + k], c[2 * i], c[2 * i + 1])


def _yield_of_growth_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = yield_of_growth(v[a[i]], c[2 * i], c[2 * i + 1])


def _yield_of_growth_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = yield_of_growth_and_grad(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[1]


def _yield_of_growth_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = yield_of_growth_hessian(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[0]


def _yield_of_growth_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = yield_of_growth_third(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[0]


def _yield_of_growth_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = yield_of_growth(v[lanes * a[i] + k], c[2 * i], c[2 * i + 1])


def _mean_discount_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = mean_discount(v[a[i]], c[i])


def _mean_discount_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = mean_discount_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _mean_discount_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = mean_discount_hessian(v[a[i]], c[i])
        out[i] = d[0]


def _mean_discount_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = mean_discount_third(v[a[i]], c[i])
        out[i] = d[0]


def _mean_discount_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = mean_discount(v[lanes * a[i] + k], c[i])


def _mean_discount_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = mean_discount_slope(v[a[i]], c[i])


def _mean_discount_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = mean_discount_slope_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _mean_discount_slope_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = mean_discount_slope_hessian(v[a[i]], c[i])
        out[i] = d[0]


def _mean_discount_slope_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = mean_discount_slope_third(v[a[i]], c[i])
        out[i] = d[0]


def _mean_discount_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = mean_discount_slope(v[lanes * a[i] + k], c[i])


def _dirty_price_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = dirty_price(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])


def _dirty_price_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = dirty_price_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _dirty_price_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = dirty_price_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])
        for k in range(6):
            out[6 * i + k] = d[k]


def _dirty_price_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = dirty_price_third(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])
        for k in range(10):
            out[10 * i + k] = d[k]


def _dirty_price_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = dirty_price(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])


def _dirty_price_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = dirty_price_slope(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])


def _dirty_price_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = dirty_price_slope_and_grad(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])
        for k in range(5):
            out[5 * i + k] = d[k + 1]


def _dirty_price_slope_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = dirty_price_slope_hessian(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])
        for k in range(15):
            out[15 * i + k] = d[k]


def _dirty_price_slope_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = dirty_price_slope_third(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])
        for k in range(35):
            out[35 * i + k] = d[k]


def _dirty_price_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = dirty_price_slope(v[lanes * a[5 * i] + k], v[lanes * a[5 * i + 1] + k], v[lanes * a[5 * i + 2] + k], v[lanes * a[5 * i + 3] + k], v[lanes * a[5 * i + 4] + k], c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])


def _nearer_growth_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = nearer_growth(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])


def _nearer_growth_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = nearer_growth_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _nearer_growth_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = nearer_growth_hessian(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _nearer_growth_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = nearer_growth_third(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(20):
            out[20 * i + k] = d[k]


def _nearer_growth_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = nearer_growth(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k])


def _simple_price_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = simple_price(v[a[i]], c[3 * i], c[3 * i + 1], c[3 * i + 2])


def _simple_price_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = simple_price_and_grad(v[a[i]], c[3 * i], c[3 * i + 1], c[3 * i + 2])
        out[i] = d[1]


def _simple_price_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = simple_price_hessian(v[a[i]], c[3 * i], c[3 * i + 1], c[3 * i + 2])
        out[i] = d[0]


def _simple_price_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = simple_price_third(v[a[i]], c[3 * i], c[3 * i + 1], c[3 * i + 2])
        out[i] = d[0]


def _simple_price_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = simple_price(v[lanes * a[i] + k], c[3 * i], c[3 * i + 1], c[3 * i + 2])


def _simple_yield_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = simple_yield(v[a[i]], c[3 * i], c[3 * i + 1], c[3 * i + 2])


def _simple_yield_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = simple_yield_and_grad(v[a[i]], c[3 * i], c[3 * i + 1], c[3 * i + 2])
        out[i] = d[1]


def _simple_yield_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = simple_yield_hessian(v[a[i]], c[3 * i], c[3 * i + 1], c[3 * i + 2])
        out[i] = d[0]


def _simple_yield_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = simple_yield_third(v[a[i]], c[3 * i], c[3 * i + 1], c[3 * i + 2])
        out[i] = d[0]


def _simple_yield_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = simple_yield(v[lanes * a[i] + k], c[3 * i], c[3 * i + 1], c[3 * i + 2])


def _at_spread_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = at_spread(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _at_spread_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = at_spread_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _at_spread_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = at_spread_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _at_spread_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = at_spread_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _at_spread_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = at_spread(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _at_spread_slope_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = at_spread_slope(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _at_spread_slope_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = at_spread_slope_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _at_spread_slope_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = at_spread_slope_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _at_spread_slope_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = at_spread_slope_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _at_spread_slope_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = at_spread_slope(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _asset_swap_spread_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = asset_swap_spread(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])


def _asset_swap_spread_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = asset_swap_spread_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _asset_swap_spread_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = asset_swap_spread_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(6):
            out[6 * i + k] = d[k]


def _asset_swap_spread_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = asset_swap_spread_third(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _asset_swap_spread_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = asset_swap_spread(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "growth_of_yield": (1, [_growth_of_yield_loop0, _growth_of_yield_loop1, _growth_of_yield_loop2, _growth_of_yield_loop3], _growth_of_yield_lanes),
    "yield_of_growth": (1, [_yield_of_growth_loop0, _yield_of_growth_loop1, _yield_of_growth_loop2, _yield_of_growth_loop3], _yield_of_growth_lanes),
    "mean_discount": (1, [_mean_discount_loop0, _mean_discount_loop1, _mean_discount_loop2, _mean_discount_loop3], _mean_discount_lanes),
    "mean_discount_slope": (1, [_mean_discount_slope_loop0, _mean_discount_slope_loop1, _mean_discount_slope_loop2, _mean_discount_slope_loop3], _mean_discount_slope_lanes),
    "dirty_price": (3, [_dirty_price_loop0, _dirty_price_loop1, _dirty_price_loop2, _dirty_price_loop3], _dirty_price_lanes),
    "dirty_price_slope": (5, [_dirty_price_slope_loop0, _dirty_price_slope_loop1, _dirty_price_slope_loop2, _dirty_price_slope_loop3], _dirty_price_slope_lanes),
    "nearer_growth": (4, [_nearer_growth_loop0, _nearer_growth_loop1, _nearer_growth_loop2, _nearer_growth_loop3], _nearer_growth_lanes),
    "simple_price": (1, [_simple_price_loop0, _simple_price_loop1, _simple_price_loop2, _simple_price_loop3], _simple_price_lanes),
    "simple_yield": (1, [_simple_yield_loop0, _simple_yield_loop1, _simple_yield_loop2, _simple_yield_loop3], _simple_yield_lanes),
    "at_spread": (2, [_at_spread_loop0, _at_spread_loop1, _at_spread_loop2, _at_spread_loop3], _at_spread_lanes),
    "at_spread_slope": (2, [_at_spread_slope_loop0, _at_spread_slope_loop1, _at_spread_slope_loop2, _at_spread_slope_loop3], _at_spread_slope_lanes),
    "asset_swap_spread": (3, [_asset_swap_spread_loop0, _asset_swap_spread_loop1, _asset_swap_spread_loop2, _asset_swap_spread_loop3], _asset_swap_spread_lanes),
}

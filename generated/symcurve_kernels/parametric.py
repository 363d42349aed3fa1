# Generated from symcurve/formulas/parametric.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import log, tanh
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def slope_loading(decay: float, t: float) -> float:
    """The factor of beta1: 1 at t = 0, falling to 0.

    Source: Fraunhofer, 4.3.2, in the form that the ECB publishes.

    Parameters
    ----------
    decay
        A decay time (years).
    t
        The time from the valuation date (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.parametric import slope_loading
    >>> result = slope_loading(decay=2.0, t=5.0)
    >>> round(result, 8)
    0.367166
    """
    if t**2/decay**2 < 0.0625:
        # 46 operations
        x0 = 1/decay
        x1 = t*x0
        return x1*(t*x0*(x1*(t*x0*(x1*(t*x0*(x1*(t*x0*(x1*(t*x0*(x1*(t*x0*(1.6059043836821613e-10 - 1.1470745597729725e-11*x1) - 1/479001600) + 1/39916800) - 1/3628800) + 1/362880) - 1/40320) + 1/5040) - 1/720) + 1/120) - 1/24) + 1/6) - 1/2) + 1
    # 6 operations
    return decay*(1 - exp(-t/decay))/t


@of_numbers
def slope_loading_and_grad(decay: float, t: float) -> tuple[float, ...]:
    """`slope_loading` and its first derivatives.

    The factor of beta1: 1 at t = 0, falling to 0.

    Source: Fraunhofer, 4.3.2, in the form that the ECB publishes.

    Parameters
    ----------
    decay
        A decay time (years).
    t
        The time from the valuation date (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_decay
        The change in the result per unit of `decay`.

    Examples
    --------
    >>> from symcurve_kernels.parametric import slope_loading_and_grad
    >>> result, *gradient = slope_loading_and_grad(decay=2.0, t=5.0)
    >>> round(result, 8)
    0.367166
    >>> [round(derivative, 8) for derivative in gradient]
    [0.1425405]
    """
    if t**2/decay**2 < 0.0625:
        # 87 operations
        x0 = 1/decay
        x1 = t*x0
        x2 = 1.6059043836821613e-10 - 1.1470745597729725e-11*x1
        x3 = t*x0*x2 - 1/479001600
        x4 = x1*x3 + 1/39916800
        x5 = t*x0*x4 - 1/3628800
        x6 = x1*x5 + 1/362880
        x7 = t*x0*x6 - 1/40320
        x8 = x1*x7 + 1/5040
        x9 = t*x0*x8 - 1/720
        x10 = x1*x9 + 1/120
        x11 = t*x0*x10 - 1/24
        x12 = x1*x11 + 1/6
        x13 = t*x0*x12 - 1/2
        x14 = t/decay**2
        result = x1*x13 + 1
        d_decay = x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(-x14*x2 + (1.1470745597729725e-11)*t**2/decay**3) - x14*x3) - x14*x4) - x14*x5) - x14*x6) - x14*x7) - x14*x8) - x14*x9) - x10*x14) - x11*x14) - x12*x14) - x13*x14
        return result, d_decay
    # 9 operations
    x0 = 1/decay
    x1 = exp(-t*x0)
    x2 = (1 - x1)/t
    result = decay*x2
    d_decay = -x0*x1 + x2
    return result, d_decay


@of_numbers
def slope_loading_hessian(decay: float, t: float) -> tuple[float, ...]:
    """Return (d_decay_decay)."""
    if t**2/decay**2 < 0.0625:
        # 146 operations
        x0 = 1/decay
        x1 = t*x0
        x2 = 1.6059043836821613e-10 - 1.1470745597729725e-11*x1
        x3 = t*x0*x2 - 1/479001600
        x4 = x1*x3 + 1/39916800
        x5 = t*x0*x4 - 1/3628800
        x6 = x1*x5 + 1/362880
        x7 = t*x0*x6 - 1/40320
        x8 = x1*x7 + 1/5040
        x9 = t*x0*x8 - 1/720
        x10 = x1*x9 + 1/120
        x11 = t*x0*x10 - 1/24
        x12 = x1*x11 + 1/6
        x13 = 1/decay**3
        x14 = 2*t*x13
        x15 = t/decay**2
        x16 = t**2
        x17 = (1.1470745597729725e-11)*x13*x16 - x15*x2
        x18 = x1*x17 - x15*x3
        x19 = x1*x18 - x15*x4
        x20 = x1*x19 - x15*x5
        x21 = x1*x20 - x15*x6
        x22 = x1*x21 - x15*x7
        x23 = x1*x22 - x15*x8
        x24 = x1*x23 - x15*x9
        x25 = x1*x24 - x10*x15
        x26 = x1*x25 - x11*x15
        x27 = 2*x15
        d_decay_decay = x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x14*x2 - 4.58829823909189e-11*x16/decay**4) + x14*x3 - x17*x27) + x14*x4 - x18*x27) + x14*x5 - x19*x27) + x14*x6 - x20*x27) + x14*x7 - x21*x27) + x14*x8 - x22*x27) + x14*x9 - x23*x27) + x10*x14 - x24*x27) + x11*x14 - x25*x27) + x12*x14 - x26*x27) + x14*(t*x0*x12 - 1/2) - x27*(x1*x26 - x12*x15)
        return (d_decay_decay,)
    # 6 operations
    d_decay_decay = -t*exp(-t/decay)/decay**3
    return (d_decay_decay,)


@of_numbers
def slope_loading_third(decay: float, t: float) -> tuple[float, ...]:
    """Return (d_decay_decay_decay)."""
    if t**2/decay**2 < 0.0625:
        # 230 operations
        x0 = 1/decay
        x1 = t*x0
        x2 = 1.6059043836821613e-10 - 1.1470745597729725e-11*x1
        x3 = t*x0*x2 - 1/479001600
        x4 = x1*x3 + 1/39916800
        x5 = t*x0*x4 - 1/3628800
        x6 = x1*x5 + 1/362880
        x7 = t*x0*x6 - 1/40320
        x8 = x1*x7 + 1/5040
        x9 = t*x0*x8 - 1/720
        x10 = x1*x9 + 1/120
        x11 = t*x0*x10 - 1/24
        x12 = x1*x11 + 1/6
        x13 = 1/decay**4
        x14 = 6*x13
        x15 = t*x14
        x16 = t/decay**2
        x17 = 1/decay**3
        x18 = t**2
        x19 = -x16*x2 + (1.1470745597729725e-11)*x17*x18
        x20 = x1*x19 - x16*x3
        x21 = x1*x20 - x16*x4
        x22 = x1*x21 - x16*x5
        x23 = x1*x22 - x16*x6
        x24 = x1*x23 - x16*x7
        x25 = x1*x24 - x16*x8
        x26 = x1*x25 - x16*x9
        x27 = x1*x26 - x10*x16
        x28 = x1*x27 - x11*x16
        x29 = 6*t*x17
        x30 = 2*x17
        x31 = t*x30
        x32 = 2*x16
        x33 = t*x2
        x34 = -4.58829823909189e-11*x13*x18 + x30*x33
        x35 = x1*x34 - x19*x32 + x3*x31
        x36 = x1*x35 - x20*x32 + x31*x4
        x37 = x1*x36 - x21*x32 + x31*x5
        x38 = x1*x37 - x22*x32 + x31*x6
        x39 = x1*x38 - x23*x32 + x31*x7
        x40 = x1*x39 - x24*x32 + x31*x8
        x41 = x1*x40 - x25*x32 + x31*x9
        x42 = x1*x41 + x10*x31 - x26*x32
        x43 = x1*x42 + x11*x31 - x27*x32
        x44 = 3*x16
        d_decay_decay_decay = x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(-x14*x33 + (2.0647342075913505e-10)*x18/decay**5) - x15*x3 + x19*x29 - x34*x44) - x15*x4 + x20*x29 - x35*x44) - x15*x5 + x21*x29 - x36*x44) - x15*x6 + x22*x29 - x37*x44) - x15*x7 + x23*x29 - x38*x44) - x15*x8 + x24*x29 - x39*x44) - x15*x9 + x25*x29 - x40*x44) - x10*x15 + x26*x29 - x41*x44) - x11*x15 + x27*x29 - x42*x44) - x12*x15 + x28*x29 - x43*x44) - x15*(t*x0*x12 - 1/2) + x29*(x1*x28 - x12*x16) - x44*(x1*x43 + x12*x31 - x28*x32)
        return (d_decay_decay_decay,)
    # 12 operations
    x0 = exp(-t/decay)
    d_decay_decay_decay = 3*t*x0/decay**4 - t**2*x0/decay**5
    return (d_decay_decay_decay,)


@of_numbers
def hump_loading(decay: float, t: float) -> float:
    """The factor of beta2 or beta3: 0 at t = 0, with one hump.

    Source: Fraunhofer, 4.3.2, in the form that the ECB publishes.

    Parameters
    ----------
    decay
        A decay time (years).
    t
        The time from the valuation date (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.parametric import hump_loading
    >>> result = hump_loading(decay=2.0, t=5.0)
    >>> round(result, 8)
    0.285081
    """
    if t**2/decay**2 < 0.0625:
        # 48 operations
        x0 = 1/decay
        x1 = t*x0
        return x1*(x1*(t*x0*(x1*(t*x0*(x1*(t*x0*(x1*(t*x0*(x1*(t*x0*(x1*(t*x0*(1.4911969277048643e-10 - 1.0706029224547743e-11*x1) - 1/518918400) + 1/43545600) - 1/3991680) + 1/403200) - 1/45360) + 1/5760) - 1/840) + 1/144) - 1/30) + 1/8) - 1/3) + 1/2)
    # 8 operations
    x0 = -exp(-t/decay)
    return decay*(x0 + 1)/t + x0


@of_numbers
def hump_loading_and_grad(decay: float, t: float) -> tuple[float, ...]:
    """`hump_loading` and its first derivatives.

    The factor of beta2 or beta3: 0 at t = 0, with one hump.

    Source: Fraunhofer, 4.3.2, in the form that the ECB publishes.

    Parameters
    ----------
    decay
        A decay time (years).
    t
        The time from the valuation date (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_decay
        The change in the result per unit of `decay`.

    Examples
    --------
    >>> from symcurve_kernels.parametric import hump_loading_and_grad
    >>> result, *gradient = hump_loading_and_grad(decay=2.0, t=5.0)
    >>> round(result, 8)
    0.285081
    >>> [round(derivative, 8) for derivative in gradient]
    [0.03993425]
    """
    if t**2/decay**2 < 0.0625:
        # 92 operations
        x0 = 1/decay
        x1 = t*x0
        x2 = 1.4911969277048643e-10 - 1.0706029224547743e-11*x1
        x3 = t*x0*x2 - 1/518918400
        x4 = x1*x3 + 1/43545600
        x5 = t*x0*x4 - 1/3991680
        x6 = x1*x5 + 1/403200
        x7 = t*x0*x6 - 1/45360
        x8 = x1*x7 + 1/5760
        x9 = t*x0*x8 - 1/840
        x10 = x1*x9 + 1/144
        x11 = t*x0*x10 - 1/30
        x12 = x1*x11 + 1/8
        x13 = t*x0*x12 - 1/3
        x14 = x1*x13 + 1/2
        x15 = t/decay**2
        result = x1*x14
        d_decay = x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(-x15*x2 + (1.0706029224547743e-11)*t**2/decay**3) - x15*x3) - x15*x4) - x15*x5) - x15*x6) - x15*x7) - x15*x8) - x15*x9) - x10*x15) - x11*x15) - x12*x15) - x13*x15) - x14*x15
        return result, d_decay
    # 17 operations
    x0 = 1/decay
    x1 = exp(-t*x0)
    x2 = -x1
    x3 = 1/t
    x4 = x2 + 1
    result = decay*x3*x4 + x2
    d_decay = -x0*x1 + x3*x4 - t*x1/decay**2
    return result, d_decay


@of_numbers
def hump_loading_hessian(decay: float, t: float) -> tuple[float, ...]:
    """Return (d_decay_decay)."""
    if t**2/decay**2 < 0.0625:
        # 157 operations
        x0 = 1/decay
        x1 = t*x0
        x2 = 1.4911969277048643e-10 - 1.0706029224547743e-11*x1
        x3 = t*x0*x2 - 1/518918400
        x4 = x1*x3 + 1/43545600
        x5 = t*x0*x4 - 1/3991680
        x6 = x1*x5 + 1/403200
        x7 = t*x0*x6 - 1/45360
        x8 = x1*x7 + 1/5760
        x9 = t*x0*x8 - 1/840
        x10 = x1*x9 + 1/144
        x11 = t*x0*x10 - 1/30
        x12 = x1*x11 + 1/8
        x13 = t*x0*x12 - 1/3
        x14 = 1/decay**3
        x15 = 2*t*x14
        x16 = t/decay**2
        x17 = t**2
        x18 = (1.0706029224547743e-11)*x14*x17 - x16*x2
        x19 = x1*x18 - x16*x3
        x20 = x1*x19 - x16*x4
        x21 = x1*x20 - x16*x5
        x22 = x1*x21 - x16*x6
        x23 = x1*x22 - x16*x7
        x24 = x1*x23 - x16*x8
        x25 = x1*x24 - x16*x9
        x26 = x1*x25 - x10*x16
        x27 = x1*x26 - x11*x16
        x28 = x1*x27 - x12*x16
        x29 = 2*x16
        d_decay_decay = x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x15*x2 - 4.282411689819097e-11*x17/decay**4) + x15*x3 - x18*x29) + x15*x4 - x19*x29) + x15*x5 - x20*x29) + x15*x6 - x21*x29) + x15*x7 - x22*x29) + x15*x8 - x23*x29) + x15*x9 - x24*x29) + x10*x15 - x25*x29) + x11*x15 - x26*x29) + x12*x15 - x27*x29) + x13*x15 - x28*x29) + x15*(x1*x13 + 1/2) - x29*(x1*x28 - x13*x16)
        return (d_decay_decay,)
    # 11 operations
    x0 = exp(-t/decay)
    d_decay_decay = t*x0/decay**3 - t**2*x0/decay**4
    return (d_decay_decay,)


@of_numbers
def hump_loading_third(decay: float, t: float) -> tuple[float, ...]:
    """Return (d_decay_decay_decay)."""
    if t**2/decay**2 < 0.0625:
        # 248 operations
        x0 = 1/decay
        x1 = t*x0
        x2 = 1.4911969277048643e-10 - 1.0706029224547743e-11*x1
        x3 = t*x0*x2 - 1/518918400
        x4 = x1*x3 + 1/43545600
        x5 = t*x0*x4 - 1/3991680
        x6 = x1*x5 + 1/403200
        x7 = t*x0*x6 - 1/45360
        x8 = x1*x7 + 1/5760
        x9 = t*x0*x8 - 1/840
        x10 = x1*x9 + 1/144
        x11 = t*x0*x10 - 1/30
        x12 = x1*x11 + 1/8
        x13 = t*x0*x12 - 1/3
        x14 = 1/decay**4
        x15 = 6*x14
        x16 = t*x15
        x17 = t/decay**2
        x18 = 1/decay**3
        x19 = t**2
        x20 = -x17*x2 + (1.0706029224547743e-11)*x18*x19
        x21 = x1*x20 - x17*x3
        x22 = x1*x21 - x17*x4
        x23 = x1*x22 - x17*x5
        x24 = x1*x23 - x17*x6
        x25 = x1*x24 - x17*x7
        x26 = x1*x25 - x17*x8
        x27 = x1*x26 - x17*x9
        x28 = x1*x27 - x10*x17
        x29 = x1*x28 - x11*x17
        x30 = x1*x29 - x12*x17
        x31 = 6*t*x18
        x32 = 2*x18
        x33 = t*x32
        x34 = 2*x17
        x35 = t*x2
        x36 = -4.282411689819097e-11*x14*x19 + x32*x35
        x37 = x1*x36 - x20*x34 + x3*x33
        x38 = x1*x37 - x21*x34 + x33*x4
        x39 = x1*x38 - x22*x34 + x33*x5
        x40 = x1*x39 - x23*x34 + x33*x6
        x41 = x1*x40 - x24*x34 + x33*x7
        x42 = x1*x41 - x25*x34 + x33*x8
        x43 = x1*x42 - x26*x34 + x33*x9
        x44 = x1*x43 + x10*x33 - x27*x34
        x45 = x1*x44 + x11*x33 - x28*x34
        x46 = x1*x45 + x12*x33 - x29*x34
        x47 = 3*x17
        d_decay_decay_decay = x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(x1*(-x15*x35 + (1.9270852604185939e-10)*x19/decay**5) - x16*x3 + x20*x31 - x36*x47) - x16*x4 + x21*x31 - x37*x47) - x16*x5 + x22*x31 - x38*x47) - x16*x6 + x23*x31 - x39*x47) - x16*x7 + x24*x31 - x40*x47) - x16*x8 + x25*x31 - x41*x47) - x16*x9 + x26*x31 - x42*x47) - x10*x16 + x27*x31 - x43*x47) - x11*x16 + x28*x31 - x44*x47) - x12*x16 + x29*x31 - x45*x47) - x13*x16 + x30*x31 - x46*x47) - x16*(x1*x13 + 1/2) + x31*(x1*x30 - x13*x17) - x47*(x1*x46 + x13*x33 - x30*x34)
        return (d_decay_decay_decay,)
    # 18 operations
    x0 = exp(-t/decay)
    d_decay_decay_decay = -3*t*x0/decay**4 + 5*t**2*x0/decay**5 - t**3*x0/decay**6
    return (d_decay_decay_decay,)


@of_numbers
def svensson(beta0: float, beta1: float, beta2: float, beta3: float, fall: float, hump1: float, hump2: float) -> float:
    """The rate, from the three loadings. Nelson-Siegel has beta3 = 0.

    Source: Fraunhofer, 4.3.2, in the form that the ECB publishes.

    Parameters
    ----------
    beta0
        Level (decimal a year).
    beta1
        Slope (decimal a year).
    beta2
        First hump (decimal a year).
    beta3
        Second hump (decimal a year).
    fall
        `slope_loading` of the first decay time (no unit).
    hump1
        `hump_loading` of the first decay time (no unit).
    hump2
        `hump_loading` of the second decay time (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.parametric import svensson
    >>> result = svensson(
    ...     beta0=0.03, beta1=-0.01, beta2=0.02, beta3=0.01, fall=0.37, hump1=0.29, hump2=0.18
    ... )
    >>> round(result, 8)
    0.0339
    """
    # 6 operations
    return beta0 + beta1*fall + beta2*hump1 + beta3*hump2


@of_numbers
def svensson_and_grad(beta0: float, beta1: float, beta2: float, beta3: float, fall: float, hump1: float, hump2: float) -> tuple[float, ...]:
    """`svensson` and its first derivatives.

    The rate, from the three loadings. Nelson-Siegel has beta3 = 0.

    Source: Fraunhofer, 4.3.2, in the form that the ECB publishes.

    Parameters
    ----------
    beta0
        Level (decimal a year).
    beta1
        Slope (decimal a year).
    beta2
        First hump (decimal a year).
    beta3
        Second hump (decimal a year).
    fall
        `slope_loading` of the first decay time (no unit).
    hump1
        `hump_loading` of the first decay time (no unit).
    hump2
        `hump_loading` of the second decay time (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_beta0
        The change in the result per unit of `beta0`.
    d_beta1
        The change in the result per unit of `beta1`.
    d_beta2
        The change in the result per unit of `beta2`.
    d_beta3
        The change in the result per unit of `beta3`.
    d_fall
        The change in the result per unit of `fall`.
    d_hump1
        The change in the result per unit of `hump1`.
    d_hump2
        The change in the result per unit of `hump2`.

    Examples
    --------
    >>> from symcurve_kernels.parametric import svensson_and_grad
    >>> result, *gradient = svensson_and_grad(
    ...     beta0=0.03, beta1=-0.01, beta2=0.02, beta3=0.01, fall=0.37, hump1=0.29, hump2=0.18
    ... )
    >>> round(result, 8)
    0.0339
    >>> [round(derivative, 8) for derivative in gradient]
    [1.0, 0.37, 0.29, 0.18, -0.01, 0.02, 0.01]
    """
    # 6 operations
    result = beta0 + beta1*fall + beta2*hump1 + beta3*hump2
    d_beta0 = 1.0
    d_beta1 = fall
    d_beta2 = hump1
    d_beta3 = hump2
    d_fall = beta1
    d_hump1 = beta2
    d_hump2 = beta3
    return result, d_beta0, d_beta1, d_beta2, d_beta3, d_fall, d_hump1, d_hump2


@of_numbers
def svensson_hessian(beta0: float, beta1: float, beta2: float, beta3: float, fall: float, hump1: float, hump2: float) -> tuple[float, ...]:
    """Return (d_beta0_beta0, d_beta0_beta1, d_beta0_beta2, d_beta0_beta3, d_beta0_fall, d_beta0_hump1, d_beta0_hump2, d_beta1_beta1, d_beta1_beta2, d_beta1_beta3, d_beta1_fall, d_beta1_hump1, d_beta1_hump2, d_beta2_beta2, d_beta2_beta3, d_beta2_fall, d_beta2_hump1, d_beta2_hump2, d_beta3_beta3, d_beta3_fall, d_beta3_hump1, d_beta3_hump2, d_fall_fall, d_fall_hump1, d_fall_hump2, d_hump1_hump1, d_hump1_hump2, d_hump2_hump2)."""
    # 0 operations
    d_beta1_fall = 1.0
    d_beta2_hump1 = 1.0
    d_beta3_hump2 = 1.0
    return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, d_beta1_fall, 0.0, 0.0, 0.0, 0.0, 0.0, d_beta2_hump1, 0.0, 0.0, 0.0, 0.0, d_beta3_hump2, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0


@of_numbers
def bounded_decay(free: float, shortest: float, longest: float) -> float:
    """A decay time between two bounds, evenly in its logarithm, from an unbounded parameter.

    Source: Keeps a fitted decay time within its bounds.

    Parameters
    ----------
    free
        The parameter that is fitted (no unit).
    shortest
        The lower bound (years).
    longest
        The upper bound (years).

    Returns
    -------
    result
        The formula's value (years).

    Examples
    --------
    >>> from symcurve_kernels.parametric import bounded_decay
    >>> result = bounded_decay(free=0.2, shortest=0.1, longest=30.0)
    >>> round(result, 8)
    3.04103857
    """
    # 8 operations
    return shortest*exp((1/2)*(tanh(free) + 1)*log(longest/shortest))


@of_numbers
def bounded_decay_and_grad(free: float, shortest: float, longest: float) -> tuple[float, ...]:
    """`bounded_decay` and its first derivatives.

    A decay time between two bounds, evenly in its logarithm, from an unbounded parameter.

    Source: Keeps a fitted decay time within its bounds.

    Parameters
    ----------
    free
        The parameter that is fitted (no unit).
    shortest
        The lower bound (years).
    longest
        The upper bound (years).

    Returns
    -------
    result
        The formula's value (years).
    d_free
        The change in the result per unit of `free`.

    Examples
    --------
    >>> from symcurve_kernels.parametric import bounded_decay_and_grad
    >>> result, *gradient = bounded_decay_and_grad(free=0.2, shortest=0.1, longest=30.0)
    >>> round(result, 8)
    3.04103857
    >>> [round(derivative, 8) for derivative in gradient]
    [8.33484828]
    """
    # 12 operations
    x0 = tanh(free)
    x1 = (1/2)*log(longest/shortest)
    x2 = shortest*exp(x1*(x0 + 1))
    result = x2
    d_free = x1*x2*(1 - x0**2)
    return result, d_free


@of_numbers
def bounded_decay_hessian(free: float, shortest: float, longest: float) -> tuple[float, ...]:
    """Return (d_free_free)."""
    # 21 operations
    x0 = tanh(free)
    x1 = x0**2
    x2 = log(longest/shortest)
    x3 = (1/2)*x2
    x4 = shortest*exp(x3*(x0 + 1))
    d_free_free = -x0*x3*x4*(2 - 2*x1) + (1/4)*x2**2*x4*(1 - x1)**2
    return (d_free_free,)


@of_numbers
def bounded_decay_third(free: float, shortest: float, longest: float) -> tuple[float, ...]:
    """Return (d_free_free_free)."""
    # 30 operations
    x0 = tanh(free)
    x1 = x0**2
    x2 = log(longest/shortest)
    x3 = (1/2)*x2
    x4 = shortest*exp(x3*(x0 + 1))
    x5 = x4*(2 - 2*x1)
    x6 = 1 - x1
    x7 = x5*x6
    d_free_free_free = -3/4*x0*x2**2*x7 + x1*x2*x5 + (1/8)*x2**3*x4*x6**3 - x3*x7
    return (d_free_free_free,)


@of_numbers
def misfit(residual: float) -> float:
    """What one weighted residual adds to the sum that a best fit minimises.

    Source: Fraunhofer, 4.3.2.

    Parameters
    ----------
    residual
        A weighted residual (any unit).

    Returns
    -------
    result
        The formula's value (the residual's unit, squared).

    Examples
    --------
    >>> from symcurve_kernels.parametric import misfit
    >>> result = misfit(residual=0.002)
    >>> round(result, 8)
    2e-06
    """
    # 2 operations
    return (1/2)*residual**2


@of_numbers
def misfit_and_grad(residual: float) -> tuple[float, ...]:
    """`misfit` and its first derivatives.

    What one weighted residual adds to the sum that a best fit minimises.

    Source: Fraunhofer, 4.3.2.

    Parameters
    ----------
    residual
        A weighted residual (any unit).

    Returns
    -------
    result
        The formula's value (the residual's unit, squared).
    d_residual
        The change in the result per unit of `residual`.

    Examples
    --------
    >>> from symcurve_kernels.parametric import misfit_and_grad
    >>> result, *gradient = misfit_and_grad(residual=0.002)
    >>> round(result, 8)
    2e-06
    >>> [round(derivative, 8) for derivative in gradient]
    [0.002]
    """
    # 2 operations
    result = (1/2)*residual**2
    d_residual = residual
    return result, d_residual


@of_numbers
def misfit_hessian(residual: float) -> tuple[float, ...]:
    """Return (d_residual_residual)."""
    # 0 operations
    d_residual_residual = 1.0
    return (d_residual_residual,)


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _slope_loading_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = slope_loading(v[a[i]], c[i])


def _slope_loading_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = slope_loading_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _slope_loading_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = slope_loading_hessian(v[a[i]], c[i])
        out[i] = d[0]


def _slope_loading_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = slope_loading_third(v[a[i]], c[i])
        out[i] = d[0]


def _slope_loading_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = slope_loading(v[lanes * a[i] + k], c[i])


def _hump_loading_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = hump_loading(v[a[i]], c[i])


def _hump_loading_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = hump_loading_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _hump_loading_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = hump_loading_hessian(v[a[i]], c[i])
        out[i] = d[0]


def _hump_loading_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = hump_loading_third(v[a[i]], c[i])
        out[i] = d[0]


def _hump_loading_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = hump_loading(v[lanes * a[i] + k], c[i])


def _svensson_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = svensson(v[a[7 * i]], v[a[7 * i + 1]], v[a[7 * i + 2]], v[a[7 * i + 3]], v[a[7 * i + 4]], v[a[7 * i + 5]], v[a[7 * i + 6]])


def _svensson_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = svensson_and_grad(v[a[7 * i]], v[a[7 * i + 1]], v[a[7 * i + 2]], v[a[7 * i + 3]], v[a[7 * i + 4]], v[a[7 * i + 5]], v[a[7 * i + 6]])
        for k in range(7):
            out[7 * i + k] = d[k + 1]


def _svensson_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = svensson_hessian(v[a[7 * i]], v[a[7 * i + 1]], v[a[7 * i + 2]], v[a[7 * i + 3]], v[a[7 * i + 4]], v[a[7 * i + 5]], v[a[7 * i + 6]])
        for k in range(28):
            out[28 * i + k] = d[k]


def _svensson_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = svensson(v[lanes * a[7 * i] + k], v[lanes * a[7 * i + 1] + k], v[lanes * a[7 * i + 2] + k], v[lanes * a[7 * i + 3] + k], v[lanes * a[7 * i + 4] + k], v[lanes * a[7 * i + 5] + k], v[lanes * a[7 * i + 6] + k])


def _bounded_decay_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = bounded_decay(v[a[i]], c[2 * i], c[2 * i + 1])


def _bounded_decay_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = bounded_decay_and_grad(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[1]


def _bounded_decay_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = bounded_decay_hessian(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[0]


def _bounded_decay_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = bounded_decay_third(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[0]


def _bounded_decay_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = bounded_decay(v[lanes * a[i] + k], c[2 * i], c[2 * i + 1])


def _misfit_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = misfit(v[a[i]])


def _misfit_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = misfit_and_grad(v[a[i]])
        out[i] = d[1]


def _misfit_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = misfit_hessian(v[a[i]])
        out[i] = d[0]


def _misfit_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = misfit(v[lanes * a[i] + k])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "slope_loading": (1, [_slope_loading_loop0, _slope_loading_loop1, _slope_loading_loop2, _slope_loading_loop3], _slope_loading_lanes),
    "hump_loading": (1, [_hump_loading_loop0, _hump_loading_loop1, _hump_loading_loop2, _hump_loading_loop3], _hump_loading_lanes),
    "svensson": (7, [_svensson_loop0, _svensson_loop1, _svensson_loop2], _svensson_lanes),
    "bounded_decay": (1, [_bounded_decay_loop0, _bounded_decay_loop1, _bounded_decay_loop2, _bounded_decay_loop3], _bounded_decay_lanes),
    "misfit": (1, [_misfit_loop0, _misfit_loop1, _misfit_loop2], _misfit_lanes),
}

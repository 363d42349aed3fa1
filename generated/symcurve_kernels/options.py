# Generated from symcurve/formulas/options.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import asinh, erfc, log, sqrt, tanh
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def bachelier(moneyness: float, volatility: float, years: float) -> float:
    """The expected payoff of an option on a rate. With no variance left, it is the payoff.

    Source: Bachelier, Theorie de la speculation.

    Parameters
    ----------
    moneyness
        How far the option is in the money (decimal a year).
    volatility
        The volatility (decimal a year, normal).
    years
        The time over which the rate moves (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.options import bachelier
    >>> result = bachelier(moneyness=-0.004, volatility=0.008, years=5.0)
    >>> round(result, 8)
    0.00531417
    """
    if volatility*sqrt(years) > 0:
        # 25 operations
        x0 = sqrt(years)
        x1 = (1/2)*sqrt(2)
        return moneyness*(1 - 1/2*erfc(moneyness*x1/(volatility*x0))) + volatility*x0*x1*exp(-1/2*moneyness**2/(volatility**2*years))/sqrt(3.141592653589793)
    if moneyness <= 0:
        # 0 operations
        return 0.0
    # 0 operations
    return moneyness


@of_numbers
def bachelier_and_grad(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """`bachelier` and its first derivatives.

    The expected payoff of an option on a rate. With no variance left, it is the payoff.

    Source: Bachelier, Theorie de la speculation.

    Parameters
    ----------
    moneyness
        How far the option is in the money (decimal a year).
    volatility
        The volatility (decimal a year, normal).
    years
        The time over which the rate moves (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_moneyness
        The change in the result per unit of `moneyness`.
    d_volatility
        The change in the result per unit of `volatility`.

    Examples
    --------
    >>> from symcurve_kernels.options import bachelier_and_grad
    >>> result, *gradient = bachelier_and_grad(moneyness=-0.004, volatility=0.008, years=5.0)
    >>> round(result, 8)
    0.00531417
    >>> [round(derivative, 8) for derivative in gradient]
    [0.41153164, 0.87003697]
    """
    if volatility*sqrt(years) > 0:
        # 25 operations
        x0 = sqrt(years)
        x1 = (1/2)*sqrt(2)
        x2 = 1 - 1/2*erfc(moneyness*x1/(volatility*x0))
        x3 = x0*x1*exp(-1/2*moneyness**2/(volatility**2*years))/sqrt(3.141592653589793)
        result = moneyness*x2 + volatility*x3
        d_moneyness = x2
        d_volatility = x3
        return result, d_moneyness, d_volatility
    if moneyness <= 0:
        # 0 operations
        return 0.0, 0.0, 0.0
    # 0 operations
    result = moneyness
    d_moneyness = 1.0
    return result, d_moneyness, 0.0


@of_numbers
def bachelier_hessian(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """Return (d_moneyness_moneyness, d_moneyness_volatility, d_volatility_volatility)."""
    if volatility*sqrt(years) > 0:
        # 24 operations
        x0 = moneyness**2
        x1 = (1/2)/volatility**2
        x2 = sqrt(2)*exp(-x0*x1/years)/(sqrt(3.141592653589793)*sqrt(years))
        x3 = (1/2)*x2
        d_moneyness_moneyness = x3/volatility
        d_moneyness_volatility = -moneyness*x1*x2
        d_volatility_volatility = x0*x3/volatility**3
        return d_moneyness_moneyness, d_moneyness_volatility, d_volatility_volatility
    if moneyness <= 0:
        # 0 operations
        return 0.0, 0.0, 0.0
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def bachelier_third(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """Return (d_moneyness_moneyness_moneyness, d_moneyness_moneyness_volatility, d_moneyness_volatility_volatility, d_volatility_volatility_volatility)."""
    if volatility*sqrt(years) > 0:
        # 51 operations
        x0 = 1/volatility**3
        x1 = sqrt(2)
        x2 = 1/sqrt(3.141592653589793)
        x3 = moneyness**2
        x4 = (1/2)/volatility**2
        x5 = exp(-x3*x4/years)
        x6 = x1*x2*x5
        x7 = (1/2)*x6/years**(3/2)
        x8 = 1/sqrt(years)
        x9 = x6*x8
        x10 = x3/volatility**4
        d_moneyness_moneyness_moneyness = -moneyness*x0*x7
        d_moneyness_moneyness_volatility = x10*x7 - x4*x9
        d_moneyness_volatility_volatility = -moneyness**3*x7/volatility**5 + moneyness*x0*x1*x2*x5*x8
        d_volatility_volatility_volatility = moneyness**4*x7/volatility**6 - 3/2*x10*x9
        return d_moneyness_moneyness_moneyness, d_moneyness_moneyness_volatility, d_moneyness_volatility_volatility, d_volatility_volatility_volatility
    if moneyness <= 0:
        # 0 operations
        return 0.0, 0.0, 0.0, 0.0
    # 0 operations
    return 0.0, 0.0, 0.0, 0.0


@of_numbers
def time_value(moneyness: float, volatility: float, years: float) -> float:
    """`bachelier` less today's payoff. A cap and a floor have the same, and no digits cancel.

    Source: Bachelier, Theorie de la speculation.

    Parameters
    ----------
    moneyness
        How far the option is in the money (decimal a year).
    volatility
        The volatility (decimal a year, normal).
    years
        The time over which the rate moves (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.options import time_value
    >>> result = time_value(moneyness=-0.004, volatility=0.008, years=5.0)
    >>> round(result, 8)
    0.00531417
    """
    if volatility*sqrt(years) > 0:
        if moneyness >= 0:
            # 24 operations
            x0 = sqrt(2)
            x1 = sqrt(years)
            x2 = (1/2)*moneyness
            return (1/2)*volatility*x0*x1*exp(-1/2*moneyness**2/(volatility**2*years))/sqrt(3.141592653589793) - x2*erfc(x0*x2/(volatility*x1))
        # 25 operations
        x0 = sqrt(2)
        x1 = sqrt(years)
        x2 = (1/2)*moneyness
        return (1/2)*volatility*x0*x1*exp(-1/2*moneyness**2/(volatility**2*years))/sqrt(3.141592653589793) + x2*erfc(-x0*x2/(volatility*x1))
    # 0 operations
    return 0.0


@of_numbers
def time_value_and_grad(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """`time_value` and its first derivatives.

    `bachelier` less today's payoff. A cap and a floor have the same, and no digits cancel.

    Source: Bachelier, Theorie de la speculation.

    Parameters
    ----------
    moneyness
        How far the option is in the money (decimal a year).
    volatility
        The volatility (decimal a year, normal).
    years
        The time over which the rate moves (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_moneyness
        The change in the result per unit of `moneyness`.
    d_volatility
        The change in the result per unit of `volatility`.

    Examples
    --------
    >>> from symcurve_kernels.options import time_value_and_grad
    >>> result, *gradient = time_value_and_grad(moneyness=-0.004, volatility=0.008, years=5.0)
    >>> round(result, 8)
    0.00531417
    >>> [round(derivative, 8) for derivative in gradient]
    [0.41153164, 0.87003697]
    """
    if volatility*sqrt(years) > 0:
        if moneyness >= 0:
            # 31 operations
            x0 = sqrt(years)
            x1 = sqrt(2)
            x2 = (1/2)*x1
            x3 = (1/2)*erfc(moneyness*x2/(volatility*x0))
            x4 = 1/sqrt(3.141592653589793)
            x5 = exp(-1/2*moneyness**2/(volatility**2*years))
            result = -moneyness*x3 + (1/2)*volatility*x0*x1*x4*x5
            d_moneyness = -x3
            d_volatility = x0*x2*x4*x5
            return result, d_moneyness, d_volatility
        # 25 operations
        x0 = sqrt(years)
        x1 = (1/2)*sqrt(2)
        x2 = (1/2)*erfc(-moneyness*x1/(volatility*x0))
        x3 = x0*x1*exp(-1/2*moneyness**2/(volatility**2*years))/sqrt(3.141592653589793)
        result = moneyness*x2 + volatility*x3
        d_moneyness = x2
        d_volatility = x3
        return result, d_moneyness, d_volatility
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def time_value_hessian(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """Return (d_moneyness_moneyness, d_moneyness_volatility, d_volatility_volatility)."""
    if volatility*sqrt(years) > 0:
        if moneyness >= 0:
            # 24 operations
            x0 = moneyness**2
            x1 = (1/2)/volatility**2
            x2 = sqrt(2)*exp(-x0*x1/years)/(sqrt(3.141592653589793)*sqrt(years))
            x3 = (1/2)*x2
            d_moneyness_moneyness = x3/volatility
            d_moneyness_volatility = -moneyness*x1*x2
            d_volatility_volatility = x0*x3/volatility**3
            return d_moneyness_moneyness, d_moneyness_volatility, d_volatility_volatility
        # 24 operations
        x0 = moneyness**2
        x1 = (1/2)/volatility**2
        x2 = sqrt(2)*exp(-x0*x1/years)/(sqrt(3.141592653589793)*sqrt(years))
        x3 = (1/2)*x2
        d_moneyness_moneyness = x3/volatility
        d_moneyness_volatility = -moneyness*x1*x2
        d_volatility_volatility = x0*x3/volatility**3
        return d_moneyness_moneyness, d_moneyness_volatility, d_volatility_volatility
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def time_value_third(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """Return (d_moneyness_moneyness_moneyness, d_moneyness_moneyness_volatility, d_moneyness_volatility_volatility, d_volatility_volatility_volatility)."""
    if volatility*sqrt(years) > 0:
        if moneyness >= 0:
            # 51 operations
            x0 = 1/volatility**3
            x1 = sqrt(2)
            x2 = 1/sqrt(3.141592653589793)
            x3 = moneyness**2
            x4 = (1/2)/volatility**2
            x5 = exp(-x3*x4/years)
            x6 = x1*x2*x5
            x7 = (1/2)*x6/years**(3/2)
            x8 = 1/sqrt(years)
            x9 = x6*x8
            x10 = x3/volatility**4
            d_moneyness_moneyness_moneyness = -moneyness*x0*x7
            d_moneyness_moneyness_volatility = x10*x7 - x4*x9
            d_moneyness_volatility_volatility = -moneyness**3*x7/volatility**5 + moneyness*x0*x1*x2*x5*x8
            d_volatility_volatility_volatility = moneyness**4*x7/volatility**6 - 3/2*x10*x9
            return d_moneyness_moneyness_moneyness, d_moneyness_moneyness_volatility, d_moneyness_volatility_volatility, d_volatility_volatility_volatility
        # 51 operations
        x0 = 1/volatility**3
        x1 = sqrt(2)
        x2 = 1/sqrt(3.141592653589793)
        x3 = moneyness**2
        x4 = (1/2)/volatility**2
        x5 = exp(-x3*x4/years)
        x6 = x1*x2*x5
        x7 = (1/2)*x6/years**(3/2)
        x8 = 1/sqrt(years)
        x9 = x6*x8
        x10 = x3/volatility**4
        d_moneyness_moneyness_moneyness = -moneyness*x0*x7
        d_moneyness_moneyness_volatility = x10*x7 - x4*x9
        d_moneyness_volatility_volatility = -moneyness**3*x7/volatility**5 + moneyness*x0*x1*x2*x5*x8
        d_volatility_volatility_volatility = moneyness**4*x7/volatility**6 - 3/2*x10*x9
        return d_moneyness_moneyness_moneyness, d_moneyness_moneyness_volatility, d_moneyness_volatility_volatility, d_volatility_volatility_volatility
    # 0 operations
    return 0.0, 0.0, 0.0, 0.0


@of_numbers
def option_vega(moneyness: float, volatility: float, years: float) -> float:
    """The derivative of `bachelier` by the volatility.

    Source: Bachelier, Theorie de la speculation.

    Parameters
    ----------
    moneyness
        How far the option is in the money (decimal a year).
    volatility
        The volatility (decimal a year, normal).
    years
        The time over which the rate moves (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.options import option_vega
    >>> result = option_vega(moneyness=-0.004, volatility=0.008, years=5.0)
    >>> round(result, 8)
    0.87003697
    """
    if volatility*sqrt(years) > 0:
        # 16 operations
        return (1/2)*sqrt(2)*sqrt(years)*exp(-1/2*moneyness**2/(volatility**2*years))/sqrt(3.141592653589793)
    # 0 operations
    return 0.0


@of_numbers
def option_vega_and_grad(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """`option_vega` and its first derivatives.

    The derivative of `bachelier` by the volatility.

    Source: Bachelier, Theorie de la speculation.

    Parameters
    ----------
    moneyness
        How far the option is in the money (decimal a year).
    volatility
        The volatility (decimal a year, normal).
    years
        The time over which the rate moves (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_moneyness
        The change in the result per unit of `moneyness`.
    d_volatility
        The change in the result per unit of `volatility`.

    Examples
    --------
    >>> from symcurve_kernels.options import option_vega_and_grad
    >>> result, *gradient = option_vega_and_grad(moneyness=-0.004, volatility=0.008, years=5.0)
    >>> round(result, 8)
    0.87003697
    >>> [round(derivative, 8) for derivative in gradient]
    [10.87546209, 5.43773105]
    """
    if volatility*sqrt(years) > 0:
        # 26 operations
        x0 = sqrt(years)
        x1 = moneyness**2
        x2 = (1/2)/volatility**2
        x3 = sqrt(2)*exp(-x1*x2/years)/sqrt(3.141592653589793)
        x4 = (1/2)*x3
        x5 = 1/x0
        result = x0*x4
        d_moneyness = -moneyness*x2*x3*x5
        d_volatility = x1*x4*x5/volatility**3
        return result, d_moneyness, d_volatility
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def option_vega_hessian(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """Return (d_moneyness_moneyness, d_moneyness_volatility, d_volatility_volatility)."""
    if volatility*sqrt(years) > 0:
        # 47 operations
        x0 = (1/2)/volatility**2
        x1 = 1/sqrt(years)
        x2 = sqrt(2)
        x3 = 1/sqrt(3.141592653589793)
        x4 = moneyness**2
        x5 = exp(-x0*x4/years)
        x6 = x2*x3*x5
        x7 = x1*x6
        x8 = x4/volatility**4
        x9 = (1/2)*x6/years**(3/2)
        d_moneyness_moneyness = -x0*x7 + x8*x9
        d_moneyness_volatility = -moneyness**3*x9/volatility**5 + moneyness*x1*x2*x3*x5/volatility**3
        d_volatility_volatility = moneyness**4*x9/volatility**6 - 3/2*x7*x8
        return d_moneyness_moneyness, d_moneyness_volatility, d_volatility_volatility
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def option_vega_third(moneyness: float, volatility: float, years: float) -> tuple[float, ...]:
    """Return (d_moneyness_moneyness_moneyness, d_moneyness_moneyness_volatility, d_moneyness_volatility_volatility, d_volatility_volatility_volatility)."""
    if volatility*sqrt(years) > 0:
        # 80 operations
        x0 = sqrt(2)
        x1 = 1/sqrt(3.141592653589793)
        x2 = 1/volatility**4
        x3 = years**(-3/2)
        x4 = moneyness**2
        x5 = exp(-1/2*x4/(volatility**2*years))
        x6 = x0*x1*x5
        x7 = (1/2)*x6/years**(5/2)
        x8 = moneyness**3
        x9 = 1/volatility**6
        x10 = x6/sqrt(years)
        x11 = x3*x6
        x12 = x4/volatility**5
        x13 = moneyness**4/volatility**7
        d_moneyness_moneyness_moneyness = (3/2)*moneyness*x0*x1*x2*x3*x5 - x7*x8*x9
        d_moneyness_moneyness_volatility = -5/2*x11*x12 + x13*x7 + x10/volatility**3
        d_moneyness_volatility_volatility = -moneyness**5*x7/volatility**8 - 3*moneyness*x10*x2 + (7/2)*x0*x1*x3*x5*x8*x9
        d_volatility_volatility_volatility = moneyness**6*x7/volatility**9 + 6*x10*x12 - 9/2*x11*x13
        return d_moneyness_moneyness_moneyness, d_moneyness_moneyness_volatility, d_moneyness_volatility_volatility, d_volatility_volatility_volatility
    # 0 operations
    return 0.0, 0.0, 0.0, 0.0


@of_numbers
def nearer_volatility(volatility: float, price: float, vega: float, target: float) -> float:
    """A better guess of the flat volatility at which a cap's time value is the target.

    Source: Newton's method, on the logarithms of price and volatility.

    Parameters
    ----------
    volatility
        The volatility (decimal a year, normal).
    price
        A cap's time value at this volatility (per unit of notional).
    vega
        The derivative of V by the volatility (years).
    target
        The time value that is wanted (per unit of notional).

    Returns
    -------
    result
        The formula's value (decimal a year, normal).

    Examples
    --------
    >>> from symcurve_kernels.options import nearer_volatility
    >>> result = nearer_volatility(volatility=0.008, price=0.02, vega=3.0, target=0.021)
    >>> round(result, 8)
    0.00833197
    """
    # 7 operations
    return volatility*exp(price*log(target/price)/(vega*volatility))


@of_numbers
def nearer_volatility_and_grad(volatility: float, price: float, vega: float, target: float) -> tuple[float, ...]:
    """`nearer_volatility` and its first derivatives.

    A better guess of the flat volatility at which a cap's time value is the target.

    Source: Newton's method, on the logarithms of price and volatility.

    Parameters
    ----------
    volatility
        The volatility (decimal a year, normal).
    price
        A cap's time value at this volatility (per unit of notional).
    vega
        The derivative of V by the volatility (years).
    target
        The time value that is wanted (per unit of notional).

    Returns
    -------
    result
        The formula's value (decimal a year, normal).
    d_volatility
        The change in the result per unit of `volatility`.
    d_price
        The change in the result per unit of `price`.
    d_vega
        The change in the result per unit of `vega`.
    d_target
        The change in the result per unit of `target`.

    Examples
    --------
    >>> from symcurve_kernels.options import nearer_volatility_and_grad
    >>> result, *gradient = nearer_volatility_and_grad(
    ...     volatility=0.008, price=0.02, vega=3.0, target=0.021
    ... )
    >>> round(result, 8)
    0.00833197
    >>> [round(derivative, 8) for derivative in gradient]
    [0.99915069, -0.33022719, -0.00011292, 0.33063376]
    """
    # 19 operations
    x0 = log(target/price)
    x1 = 1/vega
    x2 = x1/volatility
    x3 = x0*x2
    x4 = price*x3
    x5 = exp(x4)
    x6 = volatility*x5
    x7 = price*x5
    result = x6
    d_volatility = -x4*x5 + x5
    d_price = x6*(-x2 + x3)
    d_vega = -x0*x7/vega**2
    d_target = x1*x7/target
    return result, d_volatility, d_price, d_vega, d_target


@of_numbers
def nearer_volatility_hessian(volatility: float, price: float, vega: float, target: float) -> tuple[float, ...]:
    """Return (d_volatility_volatility, d_volatility_price, d_volatility_vega, d_volatility_target, d_price_price, d_price_vega, d_price_target, d_vega_vega, d_vega_target, d_target_target)."""
    # 81 operations
    x0 = 1/price
    x1 = log(target*x0)
    x2 = 1/vega
    x3 = 1/volatility
    x4 = x2*x3
    x5 = x1*x4
    x6 = price*x5
    x7 = exp(x6)
    x8 = 1/vega**2
    x9 = x7*x8
    x10 = price**2
    x11 = x1**2*x10
    x12 = -x4 + x5
    x13 = x12*x7
    x14 = 1/volatility**2
    x15 = x7/vega**3
    x16 = 1/target
    x17 = x1*x10*x16
    x18 = x2*x7
    x19 = x3*x8
    x20 = price*x1
    x21 = price*x16
    x22 = 1/target**2
    d_volatility_volatility = x11*x9/volatility**3
    d_volatility_price = x12*x7 - x13*x6 + x2*x3*x7 - x5*x7
    d_volatility_vega = x11*x14*x15
    d_volatility_target = -x14*x17*x9
    d_price_price = volatility*x12**2*x7 - x0*x18
    d_price_vega = volatility*x7*(-x1*x19 + x3*x8) - x13*x20*x8
    d_price_target = x13*x2*x21 + x16*x18
    d_vega_vega = 2*x15*x20 + x11*x3*x7/vega**4
    d_vega_target = -x15*x17*x3 - x21*x9
    d_target_target = -price*x18*x22 + x10*x19*x22*x7
    return d_volatility_volatility, d_volatility_price, d_volatility_vega, d_volatility_target, d_price_price, d_price_vega, d_price_target, d_vega_vega, d_vega_target, d_target_target


@of_numbers
def nearer_volatility_third(volatility: float, price: float, vega: float, target: float) -> tuple[float, ...]:
    """Return (d_volatility_volatility_volatility, d_volatility_volatility_price, d_volatility_volatility_vega, d_volatility_volatility_target, d_volatility_price_price, d_volatility_price_vega, d_volatility_price_target, d_volatility_vega_vega, d_volatility_vega_target, d_volatility_target_target, d_price_price_price, d_price_price_vega, d_price_price_target, d_price_vega_vega, d_price_vega_target, d_price_target_target, d_vega_vega_vega, d_vega_vega_target, d_vega_target_target, d_target_target_target)."""
    # 262 operations
    x0 = 1/price
    x1 = log(target*x0)
    x2 = 1/vega
    x3 = 1/volatility
    x4 = x2*x3
    x5 = x1*x4
    x6 = price*x5
    x7 = exp(x6)
    x8 = 1/vega**3
    x9 = x7*x8
    x10 = price**3
    x11 = x1**3*x10
    x12 = 1/volatility**4
    x13 = x1**2
    x14 = 1/vega**2
    x15 = x14*x7
    x16 = x13*x15
    x17 = price**2
    x18 = 3*x17
    x19 = 1/volatility**3
    x20 = 2*price
    x21 = x19*x20
    x22 = -x4 + x5
    x23 = x17*x19
    x24 = 1/vega**4
    x25 = x11*x7
    x26 = 2*x23
    x27 = 1/target
    x28 = x15*x27
    x29 = x10*x9
    x30 = x13*x27
    x31 = 1/volatility**2
    x32 = x1*x31
    x33 = x22**2*x7
    x34 = 2*x22
    x35 = x34*x7
    x36 = x14*x3
    x37 = x36*x7
    x38 = x1*x36
    x39 = price*x9
    x40 = x13*x31
    x41 = x14*x3 - x38
    x42 = x41*x7
    x43 = x17*x22
    x44 = price*x28
    x45 = 1/vega**5
    x46 = x24*x7
    x47 = 2*x27
    x48 = x10*x19
    x49 = 1/target**2
    x50 = x1*x7
    x51 = x2*x7
    x52 = volatility*x7
    x53 = x3*x8
    x54 = x50*x53
    x55 = price*x33
    x56 = x1*x14
    x57 = 2*x53
    x58 = price*x50
    x59 = x13*x3
    x60 = x27*x54
    x61 = x49*x51
    x62 = x37*x49
    x63 = x45*x7
    x64 = 1/target**3
    d_volatility_volatility_volatility = -x12*x16*x18 - x11*x9/volatility**5
    d_volatility_volatility_price = -x1*x15*x21 + x16*x21 + x16*x22*x23
    d_volatility_volatility_vega = -x12*x24*x25 - x13*x26*x9
    d_volatility_volatility_target = x1*x26*x28 + x12*x29*x30
    d_volatility_price_price = x15*x32 - x33*x6 + x33 + x35*x4 - x35*x5
    d_volatility_price_vega = -x32*x39 - x37 + x38*x7 + x39*x40 + x40*x43*x9 - x42*x6 + x42
    d_volatility_price_target = price*x14*x27*x31*x7 - x28*x32*x43 - 2*x32*x44
    d_volatility_vega_vega = -x18*x40*x46 - x19*x25*x45
    d_volatility_vega_target = x17*x32*x47*x9 + x30*x46*x48
    d_volatility_target_target = x1*x14*x17*x31*x49*x7 - x15*x17*x31*x49 - x48*x49*x50*x8
    d_price_price_price = -3*x0*x22*x51 + x22**3*x52 + x51/x17
    d_price_price_vega = x0*x15 + x22*x52*(2*x14*x3 - 2*x38) + x54 - x55*x56
    d_price_price_target = x2*x27*x55 + x27*x34*x51 - x27*x37
    d_price_vega_vega = -2*price*x42*x56 + x34*x58*x8 + x43*x46*x59 + x52*(x1*x57 - x57)
    d_price_vega_target = price*x2*x27*x41*x7 - price*x60 - x22*x44 - x28 - x43*x60
    d_price_target_target = -price*x22*x61 + x20*x62 + x43*x62 - x61
    d_vega_vega_vega = -6*x17*x59*x63 - 6*x24*x58 - x25*x31/vega**6
    d_vega_vega_target = x10*x27*x40*x63 + 4*x17*x24*x27*x3*x50 + x39*x47
    d_vega_target_target = price*x14*x49*x7 + x1*x17*x3*x49*x7*x8 - x10*x32*x46*x49 - x17*x49*x57*x7
    d_target_target_target = -x18*x37*x64 + x20*x51*x64 + x29*x31*x64
    return d_volatility_volatility_volatility, d_volatility_volatility_price, d_volatility_volatility_vega, d_volatility_volatility_target, d_volatility_price_price, d_volatility_price_vega, d_volatility_price_target, d_volatility_vega_vega, d_volatility_vega_target, d_volatility_target_target, d_price_price_price, d_price_price_vega, d_price_price_target, d_price_vega_vega, d_price_vega_target, d_price_target_target, d_vega_vega_vega, d_vega_vega_target, d_vega_target_target, d_target_target_target


@of_numbers
def swaption_value(option: float, annuity: float) -> float:
    """A swaption's expected payoff as a rate, times what a rate of 1 is worth on its swap.

    Source: The annuity measure.

    Parameters
    ----------
    option
        The expected payoff, as a rate (decimal a year).
    annuity
        The value of 1 a year on the fixed leg (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.options import swaption_value
    >>> result = swaption_value(option=0.005, annuity=7.9)
    >>> round(result, 8)
    0.0395
    """
    # 1 operations
    return annuity*option


@of_numbers
def swaption_value_and_grad(option: float, annuity: float) -> tuple[float, ...]:
    """`swaption_value` and its first derivatives.

    A swaption's expected payoff as a rate, times what a rate of 1 is worth on its swap.

    Source: The annuity measure.

    Parameters
    ----------
    option
        The expected payoff, as a rate (decimal a year).
    annuity
        The value of 1 a year on the fixed leg (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_option
        The change in the result per unit of `option`.
    d_annuity
        The change in the result per unit of `annuity`.

    Examples
    --------
    >>> from symcurve_kernels.options import swaption_value_and_grad
    >>> result, *gradient = swaption_value_and_grad(option=0.005, annuity=7.9)
    >>> round(result, 8)
    0.0395
    >>> [round(derivative, 8) for derivative in gradient]
    [7.9, 0.005]
    """
    # 1 operations
    result = annuity*option
    d_option = annuity
    d_annuity = option
    return result, d_option, d_annuity


@of_numbers
def swaption_value_hessian(option: float, annuity: float) -> tuple[float, ...]:
    """Return (d_option_option, d_option_annuity, d_annuity_annuity)."""
    # 0 operations
    d_option_annuity = 1.0
    return 0.0, d_option_annuity, 0.0


@of_numbers
def compounding_years(start: float, end: float) -> float:
    """The variance of a compounded rate over its volatility squared.

    The volatility fades evenly through the period, as more and more of the rate is known.

    Source: Lyashenko and Mercurio, Looking forward to backward-looking rates.

    Parameters
    ----------
    start
        The time to the period's start (years).
    end
        The time to the period's end (years).

    Returns
    -------
    result
        The formula's value (years).

    Examples
    --------
    >>> from symcurve_kernels.options import compounding_years
    >>> result = compounding_years(start=1.0, end=1.25)
    >>> round(result, 8)
    1.08333333
    """
    if start <= 0:
        if end <= 0:
            # 0 operations
            return 0.0
        # 5 operations
        return (1/3)*end**3/(end - start)**2
    if end <= 0:
        # 8 operations
        x0 = -start
        return -1/3*start**3/(end + x0)**2 - x0
    # 4 operations
    return (1/3)*end + (2/3)*start


@of_numbers
def compounding_years_and_grad(start: float, end: float) -> tuple[float, ...]:
    """`compounding_years` and its first derivatives.

    The variance of a compounded rate over its volatility squared.

    The volatility fades evenly through the period, as more and more of the rate is known.

    Source: Lyashenko and Mercurio, Looking forward to backward-looking rates.

    Parameters
    ----------
    start
        The time to the period's start (years).
    end
        The time to the period's end (years).

    Returns
    -------
    result
        The formula's value (years).
    d_start
        The change in the result per unit of `start`.
    d_end
        The change in the result per unit of `end`.

    Examples
    --------
    >>> from symcurve_kernels.options import compounding_years_and_grad
    >>> result, *gradient = compounding_years_and_grad(start=1.0, end=1.25)
    >>> round(result, 8)
    1.08333333
    >>> [round(derivative, 8) for derivative in gradient]
    [0.66666667, 0.33333333]
    """
    if start <= 0:
        if end <= 0:
            # 0 operations
            return 0.0, 0.0, 0.0
        # 13 operations
        x0 = end**3
        x1 = end - start
        x2 = 1/x1**2
        x3 = (2/3)*x0/x1**3
        result = (1/3)*x0*x2
        d_start = x3
        d_end = end**2*x2 - x3
        return result, d_start, d_end
    if end <= 0:
        # 17 operations
        x0 = -start
        x1 = start**3
        x2 = end + x0
        x3 = 1/x2**2
        x4 = (2/3)*x1/x2**3
        result = -x0 - 1/3*x1*x3
        d_start = -start**2*x3 - x4 + 1
        d_end = x4
        return result, d_start, d_end
    # 6 operations
    result = (1/3)*end + (2/3)*start
    d_start = 0.6666666666666666
    d_end = 0.3333333333333333
    return result, d_start, d_end


@of_numbers
def compounding_years_hessian(start: float, end: float) -> tuple[float, ...]:
    """Return (d_start_start, d_start_end, d_end_end)."""
    if start <= 0:
        if end <= 0:
            # 0 operations
            return 0.0, 0.0, 0.0
        # 18 operations
        x0 = end - start
        x1 = 2*end**3/x0**4
        x2 = end**2
        x3 = 1/x0**3
        d_start_start = x1
        d_start_end = -x1 + 2*x2*x3
        d_end_end = 2*end/x0**2 + x1 - 4*x2*x3
        return d_start_start, d_start_end, d_end_end
    if end <= 0:
        # 18 operations
        x0 = end - start
        x1 = start**2/x0**3
        x2 = 2*start**3/x0**4
        d_start_start = -2*start/x0**2 - 4*x1 - x2
        d_start_end = 2*x1 + x2
        d_end_end = -x2
        return d_start_start, d_start_end, d_end_end
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def compounding_years_third(start: float, end: float) -> tuple[float, ...]:
    """Return (d_start_start_start, d_start_start_end, d_start_end_end, d_end_end_end)."""
    if start <= 0:
        if end <= 0:
            # 0 operations
            return 0.0, 0.0, 0.0, 0.0
        # 26 operations
        x0 = end - start
        x1 = 8*end**3/x0**5
        x2 = end**2
        x3 = 1/x0**4
        x4 = end/x0**3
        d_start_start_start = x1
        d_start_start_end = -x1 + 6*x2*x3
        d_start_end_end = x1 - 12*x2*x3 + 4*x4
        d_end_end_end = -x1 + 18*x2*x3 - 12*x4 + 2/x0**2
        return d_start_start_start, d_start_start_end, d_start_end_end, d_end_end_end
    if end <= 0:
        # 25 operations
        x0 = end - start
        x1 = start/x0**3
        x2 = start**2/x0**4
        x3 = 8*start**3/x0**5
        d_start_start_start = -12*x1 - 18*x2 - x3 - 2/x0**2
        d_start_start_end = 4*x1 + 12*x2 + x3
        d_start_end_end = -6*x2 - x3
        d_end_end_end = x3
        return d_start_start_start, d_start_start_end, d_start_end_end, d_end_end_end
    # 0 operations
    return 0.0, 0.0, 0.0, 0.0


@of_numbers
def smile_correlation(unbounded: float) -> float:
    """A smile's rho, which stays between -1 and 1 whatever the solver tries.

    Source: A change of variable.

    Parameters
    ----------
    unbounded
        The unknown that stands for rho (no unit).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.options import smile_correlation
    >>> result = smile_correlation(unbounded=-0.2)
    >>> round(result, 8)
    -0.19737532
    """
    # 1 operations
    return tanh(unbounded)


@of_numbers
def smile_correlation_and_grad(unbounded: float) -> tuple[float, ...]:
    """`smile_correlation` and its first derivatives.

    A smile's rho, which stays between -1 and 1 whatever the solver tries.

    Source: A change of variable.

    Parameters
    ----------
    unbounded
        The unknown that stands for rho (no unit).

    Returns
    -------
    result
        The formula's value (no unit).
    d_unbounded
        The change in the result per unit of `unbounded`.

    Examples
    --------
    >>> from symcurve_kernels.options import smile_correlation_and_grad
    >>> result, *gradient = smile_correlation_and_grad(unbounded=-0.2)
    >>> round(result, 8)
    -0.19737532
    >>> [round(derivative, 8) for derivative in gradient]
    [0.96104298]
    """
    # 3 operations
    x0 = tanh(unbounded)
    result = x0
    d_unbounded = 1 - x0**2
    return result, d_unbounded


@of_numbers
def smile_correlation_hessian(unbounded: float) -> tuple[float, ...]:
    """Return (d_unbounded_unbounded)."""
    # 6 operations
    x0 = tanh(unbounded)
    d_unbounded_unbounded = -x0*(2 - 2*x0**2)
    return (d_unbounded_unbounded,)


@of_numbers
def smile_correlation_third(unbounded: float) -> tuple[float, ...]:
    """Return (d_unbounded_unbounded_unbounded)."""
    # 9 operations
    x0 = tanh(unbounded)**2
    x1 = 2 - 2*x0
    d_unbounded_unbounded_unbounded = 2*x0*x1 - x1*(1 - x0)
    return (d_unbounded_unbounded_unbounded,)


@of_numbers
def smile_argument(moneyness: float, at_the_money: float, rho: float, nu: float, years: float) -> float:
    """SABR's z, for the forward less the strike. Its alpha keeps the quote at the money.

    Source: Hagan, Kumar, Lesniewski and Woodward, Managing smile risk, A.70a.

    Parameters
    ----------
    moneyness
        How far the option is in the money (decimal a year).
    at_the_money
        The volatility at the money (decimal a year, normal).
    rho
        Its correlation with the rate (no unit).
    nu
        The volatility of the volatility (no unit).
    years
        The time over which the rate moves (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.options import smile_argument
    >>> result = smile_argument(moneyness=-0.004, at_the_money=0.008, rho=-0.2, nu=0.4, years=5.0)
    >>> round(result, 8)
    -0.21253333
    """
    # 11 operations
    return moneyness*nu*((1/24)*nu**2*years*(2 - 3*rho**2) + 1)/at_the_money


@of_numbers
def smile_argument_and_grad(moneyness: float, at_the_money: float, rho: float, nu: float, years: float) -> tuple[float, ...]:
    """`smile_argument` and its first derivatives.

    SABR's z, for the forward less the strike. Its alpha keeps the quote at the money.

    Source: Hagan, Kumar, Lesniewski and Woodward, Managing smile risk, A.70a.

    Parameters
    ----------
    moneyness
        How far the option is in the money (decimal a year).
    at_the_money
        The volatility at the money (decimal a year, normal).
    rho
        Its correlation with the rate (no unit).
    nu
        The volatility of the volatility (no unit).
    years
        The time over which the rate moves (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_moneyness
        The change in the result per unit of `moneyness`.
    d_at_the_money
        The change in the result per unit of `at_the_money`.
    d_rho
        The change in the result per unit of `rho`.
    d_nu
        The change in the result per unit of `nu`.

    Examples
    --------
    >>> from symcurve_kernels.options import smile_argument_and_grad
    >>> result, *gradient = smile_argument_and_grad(
    ...     moneyness=-0.004, at_the_money=0.008, rho=-0.2, nu=0.4, years=5.0
    ... )
    >>> round(result, 8)
    -0.21253333
    >>> [round(derivative, 8) for derivative in gradient]
    [53.13333333, 26.56666667, -0.008, -0.594]
    """
    # 28 operations
    x0 = 1/at_the_money
    x1 = nu**2*years*(2 - 3*rho**2)
    x2 = (1/24)*x1 + 1
    x3 = x0*x2
    x4 = nu*x3
    x5 = moneyness*x0
    result = moneyness*x4
    d_moneyness = x4
    d_at_the_money = -moneyness*nu*x2/at_the_money**2
    d_rho = -1/4*nu**3*rho*x5*years
    d_nu = moneyness*x3 + (1/12)*x1*x5
    return result, d_moneyness, d_at_the_money, d_rho, d_nu


@of_numbers
def smile_argument_hessian(moneyness: float, at_the_money: float, rho: float, nu: float, years: float) -> tuple[float, ...]:
    """Return (d_moneyness_moneyness, d_moneyness_at_the_money, d_moneyness_rho, d_moneyness_nu, d_at_the_money_at_the_money, d_at_the_money_rho, d_at_the_money_nu, d_rho_rho, d_rho_nu, d_nu_nu)."""
    # 47 operations
    x0 = 2 - 3*rho**2
    x1 = nu**2*years
    x2 = x0*x1
    x3 = (1/24)*x2 + 1
    x4 = 1/at_the_money**2
    x5 = x3*x4
    x6 = 1/at_the_money
    x7 = rho*x6
    x8 = (1/4)*years
    x9 = nu**3*x8
    x10 = (1/12)*x2
    x11 = moneyness*nu
    x12 = moneyness*x9
    d_moneyness_at_the_money = -nu*x5
    d_moneyness_rho = -x7*x9
    d_moneyness_nu = x10*x6 + x3*x6
    d_at_the_money_at_the_money = 2*x11*x3/at_the_money**3
    d_at_the_money_rho = rho*x12*x4
    d_at_the_money_nu = -moneyness*x10*x4 - moneyness*x5
    d_rho_rho = -x12*x6
    d_rho_nu = -3/4*moneyness*x1*x7
    d_nu_nu = x0*x11*x6*x8
    return 0.0, d_moneyness_at_the_money, d_moneyness_rho, d_moneyness_nu, d_at_the_money_at_the_money, d_at_the_money_rho, d_at_the_money_nu, d_rho_rho, d_rho_nu, d_nu_nu


@of_numbers
def smile_argument_third(moneyness: float, at_the_money: float, rho: float, nu: float, years: float) -> tuple[float, ...]:
    """Return (d_moneyness_moneyness_moneyness, d_moneyness_moneyness_at_the_money, d_moneyness_moneyness_rho, d_moneyness_moneyness_nu, d_moneyness_at_the_money_at_the_money, d_moneyness_at_the_money_rho, d_moneyness_at_the_money_nu, d_moneyness_rho_rho, d_moneyness_rho_nu, d_moneyness_nu_nu, d_at_the_money_at_the_money_at_the_money, d_at_the_money_at_the_money_rho, d_at_the_money_at_the_money_nu, d_at_the_money_rho_rho, d_at_the_money_rho_nu, d_at_the_money_nu_nu, d_rho_rho_rho, d_rho_rho_nu, d_rho_nu_nu, d_nu_nu_nu)."""
    # 69 operations
    x0 = 2 - 3*rho**2
    x1 = nu**2*years
    x2 = x0*x1
    x3 = (1/24)*x2 + 1
    x4 = nu*x3
    x5 = 1/at_the_money**3
    x6 = 2*x5
    x7 = 1/at_the_money**2
    x8 = nu**3*years
    x9 = (1/4)*x8
    x10 = x7*x9
    x11 = 1/at_the_money
    x12 = rho*x11
    x13 = (3/4)*x1
    x14 = nu*years
    x15 = (1/4)*x0*x11
    x16 = moneyness*x5
    x17 = moneyness*x13
    x18 = moneyness*x14
    d_moneyness_at_the_money_at_the_money = x4*x6
    d_moneyness_at_the_money_rho = rho*x10
    d_moneyness_at_the_money_nu = -1/12*x2*x7 - x3*x7
    d_moneyness_rho_rho = -x11*x9
    d_moneyness_rho_nu = -x12*x13
    d_moneyness_nu_nu = x14*x15
    d_at_the_money_at_the_money_at_the_money = -6*moneyness*x4/at_the_money**4
    d_at_the_money_at_the_money_rho = -1/2*rho*x16*x8
    d_at_the_money_at_the_money_nu = moneyness*x3*x6 + (1/6)*x16*x2
    d_at_the_money_rho_rho = moneyness*x10
    d_at_the_money_rho_nu = rho*x17*x7
    d_at_the_money_nu_nu = -1/4*x0*x18*x7
    d_rho_rho_nu = -x11*x17
    d_rho_nu_nu = -3/2*x12*x18
    d_nu_nu_nu = moneyness*x15*years
    return 0.0, 0.0, 0.0, 0.0, d_moneyness_at_the_money_at_the_money, d_moneyness_at_the_money_rho, d_moneyness_at_the_money_nu, d_moneyness_rho_rho, d_moneyness_rho_nu, d_moneyness_nu_nu, d_at_the_money_at_the_money_at_the_money, d_at_the_money_at_the_money_rho, d_at_the_money_at_the_money_nu, d_at_the_money_rho_rho, d_at_the_money_rho_nu, d_at_the_money_nu_nu, 0.0, d_rho_rho_nu, d_rho_nu_nu, d_nu_nu_nu


@of_numbers
def smile_volatility(at_the_money: float, z: float, rho: float) -> float:
    """The normal volatility of SABR with a beta of 0: that at the money, times z / x(z).

    The slope of x(z) generates Legendre's polynomials, which so give its series.

    Source: Hagan, Kumar, Lesniewski and Woodward, Managing smile risk, A.70a.

    Parameters
    ----------
    at_the_money
        The volatility at the money (decimal a year, normal).
    z
        `smile_argument` (no unit).
    rho
        Its correlation with the rate (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year, normal).

    Examples
    --------
    >>> from symcurve_kernels.options import smile_volatility
    >>> result = smile_volatility(at_the_money=0.008, z=0.3, rho=-0.2)
    >>> round(result, 8)
    0.00834254
    """
    if z**2 < 0.0025000000000000005:
        # 172 operations
        x0 = rho**2
        return at_the_money/(z*((1/2)*rho + z*((1/2)*x0 + z*(rho*((5/8)*x0 - 3/8) + z*(x0*((7/8)*x0 - 3/4) + z*(rho*(x0*((21/16)*x0 - 35/24) + 5/16) + z*(x0*(x0*((33/16)*x0 - 45/16) + 15/16) + z*(rho*(x0*(x0*((429/128)*x0 - 693/128) + 315/128) - 35/128) + z*(x0*(x0*(x0*((715/128)*x0 - 1001/96) + 385/64) - 35/32) + z*(rho*(x0*(x0*(x0*((2431/256)*x0 - 1287/64) + 9009/640) - 231/64) + 63/256) + z*(x0*(x0*(x0*(x0*((4199/256)*x0 - 9945/256) + 4095/128) - 1365/128) + 315/256) + z*(rho*(x0*(x0*(x0*(x0*((29393/1024)*x0 - 230945/3072) + 36465/512) - 15015/512) + 5005/1024) - 231/1024) + z*(rho*z*(x0*(x0*(x0*(x0*(x0*((185725/2048)*x0 - 289731/1024) + 692835/2048) - 692835/3584) + 109395/2048) - 6435/1024) + 429/2048) + x0*(x0*(x0*(x0*(x0*((52003/1024)*x0 - 74613/512) + 159885/1024) - 19635/256) + 17325/1024) - 693/512) + 231/13312)) - 63/2816)) + 35/1152)) - 5/112)) + 3/40)) - 1/6)) + 1)
    # 13 operations
    x0 = 1/sqrt(1 - rho**2)
    return at_the_money*z/(asinh(rho*x0) + asinh(x0*(-rho + z)))


@of_numbers
def smile_volatility_and_grad(at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """`smile_volatility` and its first derivatives.

    The normal volatility of SABR with a beta of 0: that at the money, times z / x(z).

    The slope of x(z) generates Legendre's polynomials, which so give its series.

    Source: Hagan, Kumar, Lesniewski and Woodward, Managing smile risk, A.70a.

    Parameters
    ----------
    at_the_money
        The volatility at the money (decimal a year, normal).
    z
        `smile_argument` (no unit).
    rho
        Its correlation with the rate (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year, normal).
    d_at_the_money
        The change in the result per unit of `at_the_money`.
    d_z
        The change in the result per unit of `z`.
    d_rho
        The change in the result per unit of `rho`.

    Examples
    --------
    >>> from symcurve_kernels.options import smile_volatility_and_grad
    >>> result, *gradient = smile_volatility_and_grad(at_the_money=0.008, z=0.3, rho=-0.2)
    >>> round(result, 8)
    0.00834254
    >>> [round(derivative, 8) for derivative in gradient]
    [1.04281785, 0.00144559, -0.00109845]
    """
    if z**2 < 0.0025000000000000005:
        # 345 operations
        x0 = rho**2
        x1 = (7/8)*x0 - 3/4
        x2 = (21/16)*x0 - 35/24
        x3 = x0*x2 + 5/16
        x4 = (33/16)*x0 - 45/16
        x5 = x0*x4 + 15/16
        x6 = (429/128)*x0 - 693/128
        x7 = x0*x6 + 315/128
        x8 = x0*x7 - 35/128
        x9 = (715/128)*x0 - 1001/96
        x10 = x0*x9 + 385/64
        x11 = x0*x10 - 35/32
        x12 = (2431/256)*x0 - 1287/64
        x13 = x0*x12 + 9009/640
        x14 = x0*x13 - 231/64
        x15 = x0*x14 + 63/256
        x16 = (4199/256)*x0 - 9945/256
        x17 = x0*x16 + 4095/128
        x18 = x0*x17 - 1365/128
        x19 = x0*x18 + 315/256
        x20 = (29393/1024)*x0 - 230945/3072
        x21 = x0*x20 + 36465/512
        x22 = x0*x21 - 15015/512
        x23 = x0*x22 + 5005/1024
        x24 = x0*x23 - 231/1024
        x25 = (185725/2048)*x0 - 289731/1024
        x26 = x0*x25 + 692835/2048
        x27 = x0*x26 - 692835/3584
        x28 = x0*x27 + 109395/2048
        x29 = x0*x28 - 6435/1024
        x30 = z*(x0*x29 + 429/2048)
        x31 = rho*x30
        x32 = (52003/1024)*x0 - 74613/512
        x33 = x0*x32 + 159885/1024
        x34 = x0*x33 - 19635/256
        x35 = x0*x34 + 17325/1024
        x36 = x0*x35 - 693/512
        x37 = x0*x36 + 231/13312
        x38 = rho*x24 + z*(x31 + x37)
        x39 = x0*x19 + x38*z - 63/2816
        x40 = rho*x15 + x39*z
        x41 = x0*x11 + x40*z + 35/1152
        x42 = rho*x8 + x41*z
        x43 = x0*x5 + x42*z - 5/112
        x44 = rho*x3 + x43*z
        x45 = x0*x1 + x44*z + 3/40
        x46 = rho*((5/8)*x0 - 3/8) + x45*z
        x47 = (1/2)*x0 + x46*z - 1/6
        x48 = (1/2)*rho + x47*z
        x49 = x48*z + 1
        x50 = 1/x49
        x51 = at_the_money/x49**2
        x52 = rho**3
        x53 = 2*rho
        result = at_the_money*x50
        d_at_the_money = x50
        d_z = x51*(-x48 - z*(x47 + z*(x46 + z*(x45 + z*(x44 + z*(x43 + z*(x42 + z*(x41 + z*(x40 + z*(x39 + z*(x38 + z*(2*x31 + x37))))))))))))
        d_rho = -x51*z*(z*(rho + z*((15/8)*x0 + z*(x1*x53 + (7/4)*x52 + z*(rho*(x2*x53 + (21/8)*x52) + x3 + z*(x0*(x4*x53 + (33/8)*x52) + x5*x53 + z*(rho*(x0*((429/64)*x52 + x53*x6) + x53*x7) + x8 + z*(x0*(x0*((715/64)*x52 + x53*x9) + x10*x53) + x11*x53 + z*(rho*(x0*(x0*(x12*x53 + (2431/128)*x52) + x13*x53) + x14*x53) + x15 + z*(x0*(x0*(x0*(x16*x53 + (4199/128)*x52) + x17*x53) + x18*x53) + x19*x53 + z*(rho*(x0*(x0*(x0*(x20*x53 + (29393/512)*x52) + x21*x53) + x22*x53) + x23*x53) + x24 + z*(rho*z*(x0*(x0*(x0*(x0*(x25*x53 + (185725/1024)*x52) + x26*x53) + x27*x53) + x28*x53) + x29*x53) + x0*(x0*(x0*(x0*(x32*x53 + (52003/512)*x52) + x33*x53) + x34*x53) + x35*x53) + x30 + x36*x53))))))))) - 3/8)) + 1/2)
        return result, d_at_the_money, d_z, d_rho
    # 45 operations
    x0 = rho**2
    x1 = 1 - x0
    x2 = 1/sqrt(x1)
    x3 = -rho + z
    x4 = asinh(rho*x2) + asinh(x2*x3)
    x5 = 1/x4
    x6 = x5*z
    x7 = 1/x1
    x8 = 1/sqrt(x3**2*x7 + 1)
    x9 = at_the_money*z/x4**2
    x10 = x1**(-3/2)
    result = at_the_money*x6
    d_at_the_money = x6
    d_z = at_the_money*x5 - x2*x8*x9
    d_rho = x9*(-x8*(rho*x10*x3 - x2) - (x0*x10 + x2)/sqrt(x0*x7 + 1))
    return result, d_at_the_money, d_z, d_rho


@of_numbers
def smile_volatility_hessian(at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """Return (d_at_the_money_at_the_money, d_at_the_money_z, d_at_the_money_rho, d_z_z, d_z_rho, d_rho_rho)."""
    if z**2 < 0.0025000000000000005:
        # 710 operations
        x0 = rho**2
        x1 = rho*((5/8)*x0 - 3/8)
        x2 = (7/8)*x0 - 3/4
        x3 = x0*x2
        x4 = (21/16)*x0 - 35/24
        x5 = x0*x4 + 5/16
        x6 = rho*x5
        x7 = (33/16)*x0 - 45/16
        x8 = x0*x7
        x9 = x8 + 15/16
        x10 = x0*x9
        x11 = (429/128)*x0 - 693/128
        x12 = x0*x11
        x13 = x12 + 315/128
        x14 = x0*x13 - 35/128
        x15 = rho*x14
        x16 = (715/128)*x0 - 1001/96
        x17 = x0*x16
        x18 = x17 + 385/64
        x19 = x0*x18
        x20 = x19 - 35/32
        x21 = x0*x20
        x22 = (2431/256)*x0 - 1287/64
        x23 = x0*x22
        x24 = x23 + 9009/640
        x25 = x0*x24
        x26 = x25 - 231/64
        x27 = x0*x26 + 63/256
        x28 = rho*x27
        x29 = (4199/256)*x0 - 9945/256
        x30 = x0*x29
        x31 = x30 + 4095/128
        x32 = x0*x31
        x33 = x32 - 1365/128
        x34 = x0*x33
        x35 = x34 + 315/256
        x36 = x0*x35
        x37 = (29393/1024)*x0 - 230945/3072
        x38 = x0*x37
        x39 = x38 + 36465/512
        x40 = x0*x39
        x41 = x40 - 15015/512
        x42 = x0*x41
        x43 = x42 + 5005/1024
        x44 = x0*x43 - 231/1024
        x45 = rho*x44
        x46 = (185725/2048)*x0 - 289731/1024
        x47 = x0*x46
        x48 = x47 + 692835/2048
        x49 = x0*x48
        x50 = x49 - 692835/3584
        x51 = x0*x50
        x52 = x51 + 109395/2048
        x53 = x0*x52
        x54 = x53 - 6435/1024
        x55 = z*(x0*x54 + 429/2048)
        x56 = rho*x55
        x57 = (52003/1024)*x0 - 74613/512
        x58 = x0*x57
        x59 = x58 + 159885/1024
        x60 = x0*x59
        x61 = x60 - 19635/256
        x62 = x0*x61
        x63 = x62 + 17325/1024
        x64 = x0*x63
        x65 = x64 - 693/512
        x66 = x0*x65
        x67 = x66 + 231/13312
        x68 = z*(x56 + x67)
        x69 = x45 + x68
        x70 = x69*z
        x71 = x36 + x70 - 63/2816
        x72 = x71*z
        x73 = x28 + x72
        x74 = x73*z
        x75 = x21 + x74 + 35/1152
        x76 = x75*z
        x77 = x15 + x76
        x78 = x77*z
        x79 = x10 + x78 - 5/112
        x80 = x79*z
        x81 = x6 + x80
        x82 = x81*z
        x83 = x3 + x82 + 3/40
        x84 = x83*z
        x85 = x1 + x84
        x86 = x85*z
        x87 = (1/2)*x0 + x86 - 1/6
        x88 = x87*z
        x89 = (1/2)*rho + x88
        x90 = x89*z + 1
        x91 = 1/x90**2
        x92 = z*(2*x56 + x67)
        x93 = z*(x69 + x92)
        x94 = z*(x71 + x93)
        x95 = z*(x73 + x94)
        x96 = z*(x75 + x95)
        x97 = z*(x77 + x96)
        x98 = z*(x79 + x97)
        x99 = z*(x81 + x98)
        x100 = z*(x83 + x99)
        x101 = z*(x100 + x85)
        x102 = z*(x101 + x87)
        x103 = -x102 - x89
        x104 = rho**3
        x105 = 2*rho
        x106 = (33/8)*x104 + x105*x7
        x107 = (429/64)*x104 + x105*x11
        x108 = x0*x107
        x109 = (715/64)*x104 + x105*x16
        x110 = x0*x109 + x105*x18
        x111 = (2431/128)*x104 + x105*x22
        x112 = x0*x111 + x105*x24
        x113 = x0*x112
        x114 = (4199/128)*x104 + x105*x29
        x115 = x0*x114 + x105*x31
        x116 = x0*x115 + x105*x33
        x117 = (29393/512)*x104 + x105*x37
        x118 = x0*x117 + x105*x39
        x119 = x0*x118 + x105*x41
        x120 = x0*x119
        x121 = (185725/1024)*x104 + x105*x46
        x122 = x0*x121 + x105*x48
        x123 = x0*x122 + x105*x50
        x124 = x0*x123 + x105*x52
        x125 = z*(x0*x124 + x105*x54)
        x126 = (52003/512)*x104 + x105*x57
        x127 = x0*x126 + x105*x59
        x128 = x0*x127 + x105*x61
        x129 = x0*x128 + x105*x63
        x130 = x0*x129 + x105*x65
        x131 = rho*(x105*x43 + x120) + x44 + z*(rho*x125 + x130 + x55)
        x132 = x0*x116 + x105*x35 + x131*z
        x133 = rho*(x105*x26 + x113) + x132*z + x27
        x134 = x0*x110 + x105*x20 + x133*z
        x135 = rho*(x105*x13 + x108) + x134*z + x14
        x136 = x0*x106 + x105*x9 + x135*z
        x137 = rho*((21/8)*x104 + x105*x4) + x136*z + x5
        x138 = (7/4)*x104 + x105*x2 + x137*z
        x139 = (15/8)*x0 + x138*z - 3/8
        x140 = rho + x139*z
        x141 = x140*z + 1/2
        x142 = x141*z
        x143 = 1/x90**3
        x144 = at_the_money*x103*x143
        x145 = at_the_money*x91
        x146 = z**2
        x147 = 4*rho
        d_at_the_money_z = x103*x91
        d_at_the_money_rho = -x142*x91
        d_z_z = x144*(-rho - 2*x102 - 2*x88) + x145*(-x0 - 2*x101 - 2*x86 - z*(2*x1 + 2*x100 + 2*x84 + z*(2*x3 + 2*x82 + 2*x99 + z*(2*x6 + 2*x80 + 2*x98 + z*(2*x10 + 2*x78 + 2*x97 + z*(2*x15 + 2*x76 + 2*x96 + z*(2*x21 + 2*x74 + 2*x95 + z*(2*x28 + 2*x72 + 2*x94 + z*(2*x36 + 2*x70 + 2*x93 + z*(2*x45 + 2*x68 + 2*x92 + z*(6*x56 + 2*x66 + 231/6656)) - 63/1408)) + 35/576)) - 5/56)) + 3/20)) + 1/3)
        d_z_rho = at_the_money*x91*(-x141 - z*(x140 + z*(x139 + z*(x138 + z*(x137 + z*(x136 + z*(x135 + z*(x134 + z*(x133 + z*(x132 + z*(x131 + z*(x105*x125 + x130 + 2*x55)))))))))))) - 2*x142*x144
        d_rho_rho = 2*at_the_money*x141**2*x143*x146 - x145*x146*(z*((15/4)*rho + z*((21/2)*x0 + z*(rho*((63/4)*x0 - 35/12) + (21/4)*x104 + x147*x4 + z*(x0*((99/4)*x0 - 45/8) + x106*x147 + 2*x8 + z*(rho*(x0*((1287/32)*x0 - 693/64) + x107*x147 + 2*x12 + 315/64) + 2*x108 + x13*x147 + z*(x0*(x0*((2145/32)*x0 - 1001/48) + x109*x147 + 2*x17 + 385/32) + x110*x147 + 2*x19 + z*(rho*(x0*(x0*((7293/64)*x0 - 1287/32) + x111*x147 + 2*x23 + 9009/320) + x112*x147 + 2*x25 - 231/32) + 2*x113 + x147*x26 + z*(x0*(x0*(x0*((12597/64)*x0 - 9945/128) + x114*x147 + 2*x30 + 4095/64) + x115*x147 + 2*x32 - 1365/64) + x116*x147 + 2*x34 + z*(rho*(x0*(x0*(x0*((88179/256)*x0 - 230945/1536) + x117*x147 + 2*x38 + 36465/256) + x118*x147 + 2*x40 - 15015/256) + x119*x147 + 2*x42 + 5005/512) + 2*x120 + x147*x43 + z*(rho*z*(x0*(x0*(x0*(x0*((557175/512)*x0 - 289731/512) + x121*x147 + 2*x47 + 692835/1024) + x122*x147 + 2*x49 - 692835/1792) + x123*x147 + 2*x51 + 109395/1024) + x124*x147 + 2*x53 - 6435/512) + x0*(x0*(x0*(x0*((156009/256)*x0 - 74613/256) + x126*x147 + 2*x58 + 159885/512) + x127*x147 + 2*x60 - 19635/128) + x128*x147 + 2*x62 + 17325/512) + 2*x125 + x129*x147 + 2*x64 - 693/256)) + 315/128)) - 35/16)) + 15/8)) - 3/2)) + 1)
        return 0.0, d_at_the_money_z, d_at_the_money_rho, d_z_z, d_z_rho, d_rho_rho
    # 124 operations
    x0 = rho**2
    x1 = 1 - x0
    x2 = 1/sqrt(x1)
    x3 = -rho + z
    x4 = asinh(rho*x2) + asinh(x2*x3)
    x5 = 1/x4**2
    x6 = x5*z
    x7 = x3**2
    x8 = 1/x1
    x9 = x7*x8 + 1
    x10 = 1/sqrt(x9)
    x11 = x10*x2
    x12 = x0*x8 + 1
    x13 = 1/sqrt(x12)
    x14 = x1**(-3/2)
    x15 = x0*x14 + x2
    x16 = x13*x15
    x17 = x14*x3
    x18 = rho*x17 - x2
    x19 = x10*x18
    x20 = -x16 - x19
    x21 = at_the_money*x11
    x22 = 1/x4**3
    x23 = at_the_money*x22
    x24 = x9**(-3/2)
    x25 = 2*rho
    x26 = x25 - 2*z
    x27 = at_the_money*x6
    x28 = rho*x14
    x29 = 1/x1**2
    x30 = x24*(-rho*x29*x7 - 1/2*x26*x8)
    x31 = z*(-2*x16 - 2*x19)
    x32 = rho**3
    x33 = 3/x1**(5/2)
    d_at_the_money_z = -x11*x6 + 1/x4
    d_at_the_money_rho = x20*x5*z
    d_z_z = -1/2*x14*x24*x26*x27 - 2*x21*x5 + 2*x23*x8*z/x9
    d_z_rho = at_the_money*x20*x5 - x10*x27*x28 - x2*x27*x30 - x21*x22*x31
    d_rho_rho = x20*x23*x31 + x27*(-x10*(x0*x3*x33 - x14*x25 + x17) - x13*(3*x28 + x32*x33) - x18*x30 - x15*(-rho*x8 - x29*x32)/x12**(3/2))
    return 0.0, d_at_the_money_z, d_at_the_money_rho, d_z_z, d_z_rho, d_rho_rho


@of_numbers
def smile_volatility_third(at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """Return (d_at_the_money_at_the_money_at_the_money, d_at_the_money_at_the_money_z, d_at_the_money_at_the_money_rho, d_at_the_money_z_z, d_at_the_money_z_rho, d_at_the_money_rho_rho, d_z_z_z, d_z_z_rho, d_z_rho_rho, d_rho_rho_rho)."""
    if z**2 < 0.0025000000000000005:
        # 1199 operations
        x0 = rho**2
        x1 = rho*((5/8)*x0 - 3/8)
        x2 = (7/8)*x0 - 3/4
        x3 = x0*x2
        x4 = (21/16)*x0 - 35/24
        x5 = x0*x4
        x6 = x5 + 5/16
        x7 = rho*x6
        x8 = (33/16)*x0 - 45/16
        x9 = x0*x8
        x10 = x9 + 15/16
        x11 = x0*x10
        x12 = (429/128)*x0 - 693/128
        x13 = x0*x12
        x14 = x13 + 315/128
        x15 = x0*x14
        x16 = x15 - 35/128
        x17 = rho*x16
        x18 = (715/128)*x0 - 1001/96
        x19 = x0*x18
        x20 = x19 + 385/64
        x21 = x0*x20
        x22 = x21 - 35/32
        x23 = x0*x22
        x24 = (2431/256)*x0 - 1287/64
        x25 = x0*x24
        x26 = x25 + 9009/640
        x27 = x0*x26
        x28 = x27 - 231/64
        x29 = x0*x28
        x30 = x29 + 63/256
        x31 = rho*x30
        x32 = (4199/256)*x0 - 9945/256
        x33 = x0*x32
        x34 = x33 + 4095/128
        x35 = x0*x34
        x36 = x35 - 1365/128
        x37 = x0*x36
        x38 = x37 + 315/256
        x39 = x0*x38
        x40 = (29393/1024)*x0 - 230945/3072
        x41 = x0*x40
        x42 = x41 + 36465/512
        x43 = x0*x42
        x44 = x43 - 15015/512
        x45 = x0*x44
        x46 = x45 + 5005/1024
        x47 = x0*x46
        x48 = x47 - 231/1024
        x49 = rho*x48
        x50 = (185725/2048)*x0 - 289731/1024
        x51 = x0*x50
        x52 = x51 + 692835/2048
        x53 = x0*x52
        x54 = x53 - 692835/3584
        x55 = x0*x54
        x56 = x55 + 109395/2048
        x57 = x0*x56
        x58 = x57 - 6435/1024
        x59 = z*(x0*x58 + 429/2048)
        x60 = rho*x59
        x61 = (52003/1024)*x0 - 74613/512
        x62 = x0*x61
        x63 = x62 + 159885/1024
        x64 = x0*x63
        x65 = x64 - 19635/256
        x66 = x0*x65
        x67 = x66 + 17325/1024
        x68 = x0*x67
        x69 = x68 - 693/512
        x70 = x0*x69
        x71 = x70 + 231/13312
        x72 = z*(x60 + x71)
        x73 = x49 + x72
        x74 = x73*z
        x75 = x39 + x74 - 63/2816
        x76 = x75*z
        x77 = x31 + x76
        x78 = x77*z
        x79 = x23 + x78 + 35/1152
        x80 = x79*z
        x81 = x17 + x80
        x82 = x81*z
        x83 = x11 + x82 - 5/112
        x84 = x83*z
        x85 = x7 + x84
        x86 = x85*z
        x87 = x3 + x86 + 3/40
        x88 = x87*z
        x89 = x1 + x88
        x90 = x89*z
        x91 = (1/2)*x0 + x90 - 1/6
        x92 = x91*z
        x93 = 2*rho
        x94 = z*(x59*x93 + x71)
        x95 = z*(x73 + x94)
        x96 = z*(x75 + x95)
        x97 = z*(x77 + x96)
        x98 = z*(x79 + x97)
        x99 = z*(x81 + x98)
        x100 = z*(x83 + x99)
        x101 = z*(x100 + x85)
        x102 = z*(x101 + x87)
        x103 = z*(x102 + x89)
        x104 = z*(x103 + x91)
        x105 = -rho - 2*x104 - 2*x92
        x106 = (1/2)*rho + x92
        x107 = x106*z + 1
        x108 = 1/x107**3
        x109 = -x104 - x106
        x110 = x108*x109
        x111 = 1/x107**2
        x112 = z*(6*x60 + 2*x70 + 231/6656)
        x113 = z*(x112 + 2*x49 + 2*x72 + 2*x94)
        x114 = z*(x113 + 2*x39 + 2*x74 + 2*x95 - 63/1408)
        x115 = z*(x114 + 2*x31 + 2*x76 + 2*x96)
        x116 = z*(x115 + 2*x23 + 2*x78 + 2*x97 + 35/576)
        x117 = z*(x116 + 2*x17 + 2*x80 + 2*x98)
        x118 = z*(2*x11 + x117 + 2*x82 + 2*x99 - 5/56)
        x119 = z*(2*x100 + x118 + 2*x7 + 2*x84)
        x120 = z*(2*x101 + x119 + 2*x3 + 2*x86 + 3/20)
        x121 = z*(2*x1 + 2*x102 + x120 + 2*x88)
        x122 = -x0 - 2*x103 - x121 - 2*x90 + 1/3
        x123 = rho**3
        x124 = rho*((21/8)*x123 + x4*x93)
        x125 = (33/8)*x123 + x8*x93
        x126 = x0*x125
        x127 = x12*x93 + (429/64)*x123
        x128 = x0*x127
        x129 = rho*(x128 + x14*x93)
        x130 = (715/64)*x123 + x18*x93
        x131 = x0*x130
        x132 = x131 + x20*x93
        x133 = x0*x132
        x134 = (2431/128)*x123 + x24*x93
        x135 = x0*x134
        x136 = x135 + x26*x93
        x137 = x0*x136
        x138 = rho*(x137 + x28*x93)
        x139 = (4199/128)*x123 + x32*x93
        x140 = x0*x139
        x141 = x140 + x34*x93
        x142 = x0*x141
        x143 = x142 + x36*x93
        x144 = x0*x143
        x145 = (29393/512)*x123 + x40*x93
        x146 = x0*x145
        x147 = x146 + x42*x93
        x148 = x0*x147
        x149 = x148 + x44*x93
        x150 = x0*x149
        x151 = rho*(x150 + x46*x93)
        x152 = (185725/1024)*x123 + x50*x93
        x153 = x0*x152
        x154 = x153 + x52*x93
        x155 = x0*x154
        x156 = x155 + x54*x93
        x157 = x0*x156
        x158 = x157 + x56*x93
        x159 = z*(x0*x158 + x58*x93)
        x160 = rho*x159
        x161 = (52003/512)*x123 + x61*x93
        x162 = x0*x161
        x163 = x162 + x63*x93
        x164 = x0*x163
        x165 = x164 + x65*x93
        x166 = x0*x165
        x167 = x166 + x67*x93
        x168 = x0*x167
        x169 = x168 + x69*x93
        x170 = z*(x160 + x169 + x59)
        x171 = x151 + x170 + x48
        x172 = x171*z
        x173 = x144 + x172 + x38*x93
        x174 = x173*z
        x175 = x138 + x174 + x30
        x176 = x175*z
        x177 = x133 + x176 + x22*x93
        x178 = x177*z
        x179 = x129 + x16 + x178
        x180 = x179*z
        x181 = x10*x93 + x126 + x180
        x182 = x181*z
        x183 = x124 + x182 + x6
        x184 = x183*z
        x185 = (7/4)*x123 + x184 + x2*x93
        x186 = x185*z
        x187 = (15/8)*x0 + x186 - 3/8
        x188 = x187*z
        x189 = rho + x188
        x190 = x189*z
        x191 = x190 + 1/2
        x192 = x191*z
        x193 = z*(x159*x93 + x169 + 2*x59)
        x194 = z*(x171 + x193)
        x195 = z*(x173 + x194)
        x196 = z*(x175 + x195)
        x197 = z*(x177 + x196)
        x198 = z*(x179 + x197)
        x199 = z*(x181 + x198)
        x200 = z*(x183 + x199)
        x201 = z*(x185 + x200)
        x202 = z*(x187 + x201)
        x203 = z*(x189 + x202)
        x204 = -x191 - x203
        x205 = z**2
        x206 = x191**2
        x207 = 4*rho
        x208 = (99/4)*x0 - 45/8
        x209 = (1287/32)*x0 - 693/64
        x210 = x0*x209
        x211 = (2145/32)*x0 - 1001/48
        x212 = x0*x211 + x130*x207 + 2*x19 + 385/32
        x213 = (7293/64)*x0 - 1287/32
        x214 = x0*x213 + x134*x207 + 2*x25 + 9009/320
        x215 = x0*x214
        x216 = (12597/64)*x0 - 9945/128
        x217 = x0*x216 + x139*x207 + 2*x33 + 4095/64
        x218 = x0*x217 + x141*x207 + 2*x35 - 1365/64
        x219 = (88179/256)*x0 - 230945/1536
        x220 = x0*x219 + x145*x207 + 2*x41 + 36465/256
        x221 = x0*x220 + x147*x207 + 2*x43 - 15015/256
        x222 = x0*x221
        x223 = (557175/512)*x0 - 289731/512
        x224 = x0*x223 + x152*x207 + 2*x51 + 692835/1024
        x225 = x0*x224 + x154*x207 + 2*x53 - 692835/1792
        x226 = x0*x225 + x156*x207 + 2*x55 + 109395/1024
        x227 = z*(x0*x226 + x158*x207 + 2*x57 - 6435/512)
        x228 = (156009/256)*x0 - 74613/256
        x229 = x0*x228 + x161*x207 + 2*x62 + 159885/512
        x230 = x0*x229 + x163*x207 + 2*x64 - 19635/128
        x231 = x0*x230 + x165*x207 + 2*x66 + 17325/512
        x232 = x0*x231 + x167*x207 + 2*x68 - 693/256
        x233 = rho*(x149*x207 + x222 + 2*x45 + 5005/512) + 2*x150 + x207*x46 + z*(rho*x227 + 2*x159 + x232)
        x234 = x0*x218 + x143*x207 + x233*z + 2*x37 + 315/128
        x235 = rho*(x136*x207 + x215 + 2*x27 - 231/32) + 2*x137 + x207*x28 + x234*z
        x236 = x0*x212 + x132*x207 + 2*x21 + x235*z - 35/16
        x237 = rho*(x127*x207 + 2*x13 + x210 + 315/64) + 2*x128 + x14*x207 + x236*z
        x238 = x0*x208 + x125*x207 + x237*z + 2*x9 + 15/8
        x239 = rho*((63/4)*x0 - 35/12) + (21/4)*x123 + x207*x4 + x238*z
        x240 = (21/2)*x0 + x239*z - 3/2
        x241 = (15/4)*rho + x240*z
        x242 = x241*z + 1
        x243 = x205*x242
        x244 = at_the_money*x105
        x245 = 1/x107**4
        x246 = x109*x244*x245
        x247 = at_the_money*x110
        x248 = 2*x108*x122
        x249 = at_the_money*x111
        x250 = x108*x204
        x251 = at_the_money*x192
        x252 = z**3
        x253 = 12*rho
        x254 = 6*rho
        d_at_the_money_z_z = x105*x110 + x111*x122
        d_at_the_money_z_rho = -2*x110*x192 + x111*x204
        d_at_the_money_rho_rho = 2*x108*x205*x206 - x111*x243
        d_z_z_z = x244*x248 + x246*(-3/2*rho - 3*x104 - 3*x92) + x247*(-2*x0 - 4*x103 - 2*x121 - 4*x90 + 2/3) + x249*(-6*x1 - 6*x102 - 3*x120 - 6*x88 - z*(6*x101 + 3*x119 + 6*x3 + 6*x86 + z*(6*x100 + 3*x118 + 6*x7 + 6*x84 + z*(6*x11 + 3*x117 + 6*x82 + 6*x99 + z*(3*x116 + 6*x17 + 6*x80 + 6*x98 + z*(3*x115 + 6*x23 + 6*x78 + 6*x97 + z*(3*x114 + 6*x31 + 6*x76 + 6*x96 + z*(3*x113 + 6*x39 + 6*x74 + 6*x95 + z*(3*x112 + 6*x49 + 6*x72 + 6*x94 + z*(24*x60 + 6*x70 + 693/6656)) - 189/1408)) + 35/192)) - 15/56)) + 9/20))
        d_z_z_rho = -3*x192*x246 + x244*x250 + x247*(-2*x190 - 2*x203 - 1) - x248*x251 + x249*(-2*x188 - 2*x202 - x93 - z*((15/4)*x0 + 2*x186 + 2*x201 + z*((7/2)*x123 + 2*x184 + x2*x207 + 2*x200 + z*(2*x124 + 2*x182 + 2*x199 + 2*x5 + z*(x10*x207 + 2*x126 + 2*x180 + 2*x198 + z*(2*x129 + 2*x15 + 2*x178 + 2*x197 + z*(2*x133 + 2*x176 + 2*x196 + x207*x22 + z*(2*x138 + 2*x174 + 2*x195 + 2*x29 + z*(2*x144 + 2*x172 + 2*x194 + x207*x38 + z*(2*x151 + 2*x170 + 2*x193 + 2*x47 + z*(6*x160 + 2*x168 + x207*x69 + 6*x59) - 231/512)) + 63/128)) - 35/64)) + 5/8)) - 3/4))
        d_z_rho_rho = 6*at_the_money*x109*x205*x206*x245 + at_the_money*x111*(-x242*z - z*(x242 + z*(x241 + z*(x240 + z*(x239 + z*(x238 + z*(x237 + z*(x236 + z*(x235 + z*(x234 + z*(x233 + z*(4*x159 + x227*x93 + x232)))))))))))) - 2*x243*x247 - 4*x250*x251
        d_rho_rho_rho = 6*at_the_money*x108*x191*x242*x252 - 6*at_the_money*x191**3*x245*x252 - x249*x252*(z*(21*rho + z*((315/4)*x0 + z*((297/4)*x123 + x208*x254 + x253*x8 + z*(rho*(x12*x253 + (3861/32)*x123 + x209*x254) + x127*x253 + 6*x13 + 3*x210 + z*(x0*((6435/32)*x123 + x18*x253 + x211*x254) + 6*x131 + x20*x253 + x212*x254 + z*(rho*(x0*((21879/64)*x123 + x213*x254 + x24*x253) + 6*x135 + x214*x254 + x253*x26) + x136*x253 + 3*x215 + 6*x27 + z*(x0*(x0*((37791/64)*x123 + x216*x254 + x253*x32) + 6*x140 + x217*x254 + x253*x34) + 6*x142 + x218*x254 + x253*x36 + z*(rho*(x0*(x0*((264537/256)*x123 + x219*x254 + x253*x40) + 6*x146 + x220*x254 + x253*x42) + 6*x148 + x221*x254 + x253*x44) + x149*x253 + 3*x222 + 6*x45 + z*(rho*z*(x0*(x0*(x0*((1671525/512)*x123 + x223*x254 + x253*x50) + 6*x153 + x224*x254 + x253*x52) + 6*x155 + x225*x254 + x253*x54) + 6*x157 + x226*x254 + x253*x56) + x0*(x0*(x0*((468027/256)*x123 + x228*x254 + x253*x61) + 6*x162 + x229*x254 + x253*x63) + 6*x164 + x230*x254 + x253*x65) + 6*x166 + 3*x227 + x231*x254 + x253*x67) + 15015/512)) - 693/32)) + 945/64)) - 35/4)) + 15/4)
        return 0.0, 0.0, 0.0, d_at_the_money_z_z, d_at_the_money_z_rho, d_at_the_money_rho_rho, d_z_z_z, d_z_z_rho, d_z_rho_rho, d_rho_rho_rho
    # 328 operations
    x0 = -rho + z
    x1 = x0**2
    x2 = rho**2
    x3 = 1 - x2
    x4 = 1/x3
    x5 = x1*x4 + 1
    x6 = 1/sqrt(x5)
    x7 = 1/sqrt(x3)
    x8 = asinh(rho*x7) + asinh(x0*x7)
    x9 = 1/x8**2
    x10 = x6*x9
    x11 = 2*x7
    x12 = 2*z
    x13 = 1/x8**3
    x14 = 1/x5
    x15 = x13*x14
    x16 = x9*z
    x17 = 2*rho
    x18 = x17 - 2*z
    x19 = -x18
    x20 = x3**(-3/2)
    x21 = x5**(-3/2)
    x22 = x20*x21
    x23 = x20*z
    x24 = x10*x23
    x25 = x18*x4
    x26 = 1/x3**2
    x27 = x1*x26
    x28 = rho*x27
    x29 = -1/2*x25 - x28
    x30 = x21*x29
    x31 = x30*x7
    x32 = x2*x4 + 1
    x33 = 1/sqrt(x32)
    x34 = x2*x20 + x7
    x35 = x33*x34
    x36 = x0*x20
    x37 = rho*x36 - x7
    x38 = x37*x6
    x39 = -x35 - x38
    x40 = -2*x35 - 2*x38
    x41 = x13*x40
    x42 = x41*x6
    x43 = x7*z
    x44 = 3*x20
    x45 = rho**3
    x46 = x3**(-5/2)
    x47 = 3*x46
    x48 = rho*x44 + x45*x47
    x49 = x33*x48
    x50 = rho*x4
    x51 = x26*x45
    x52 = -x50 - x51
    x53 = x32**(-3/2)
    x54 = x34*x53
    x55 = x52*x54
    x56 = x17*x20
    x57 = x2*x47
    x58 = x0*x57 + x36 - x56
    x59 = x58*x6
    x60 = x21*x37
    x61 = x29*x60
    x62 = -x49 - x55 - x59 - x61
    x63 = 1/x8**4
    x64 = x21*x23
    x65 = at_the_money*x16
    x66 = -x22*x65
    x67 = at_the_money*x13
    x68 = x67/x5**2
    x69 = x26*z
    x70 = x5**(-5/2)
    x71 = at_the_money*x10
    x72 = rho*x46
    x73 = x70*(-3/2*x25 - 3*x28)
    x74 = (1/2)*x19
    x75 = at_the_money*x42
    x76 = at_the_money*x12
    x77 = x63*(-3*x35 - 3*x38)
    x78 = 4/x3**3
    x79 = -x1*x2*x78 - x17*x18*x26 - x27 - x4
    x80 = x65*x7
    x81 = x29*x73
    x82 = x41*x76
    x83 = x43*x6
    x84 = at_the_money*x40*x77
    x85 = x67*(-2*x49 - 2*x55 - 2*x59 - 2*x61)
    x86 = x39*z
    x87 = x2*x46
    x88 = rho**4
    x89 = 15/x3**(7/2)
    d_at_the_money_z_z = -x10*x11 + x12*x15*x4 + (1/2)*x16*x19*x22
    d_at_the_money_z_rho = -rho*x24 - x16*x31 + x39*x9 - x42*x43
    d_at_the_money_rho_rho = x39*x41*z + x62*x9*z
    d_z_z_z = 6*at_the_money*x13*x14*x4 + (3/2)*at_the_money*x19*x20*x21*x9 - 6*at_the_money*x63*x64 - 3/4*x19**2*x46*x65*x70 - 3*x19*x68*x69 - x66
    d_z_z_rho = 4*at_the_money*rho*x15*x69 - at_the_money*x11*x30*x9 + at_the_money*x41*x64*x74 - x11*x75 + x12*x4*x68*(-x17*x27 - x25) + x14*x4*x76*x77 + (3/2)*x19*x21*x65*x72 + x20*x65*x73*x74 - x56*x71 + x66
    d_z_rho_rho = at_the_money*x13*x39*x40 - at_the_money*x24 + at_the_money*x62*x9 - x21*x79*x80 - x30*x56*x65 - x31*x82 - x56*x75*z - x57*x71*z - x80*x81 - x83*x84 - x83*x85
    d_rho_rho_rho = x62*x82 + x65*(-2*x30*x58 - x33*(x44 + 18*x87 + x88*x89) - x37*x81 - 2*x48*x52*x53 - x54*(-5*x2*x26 - x4 - x78*x88) - x6*(x0*x45*x89 + 9*x0*x72 - x44 - 9*x87) - x60*x79 - x34*x52*(-3*x50 - 3*x51)/x32**(5/2)) + x84*x86 + x85*x86
    return 0.0, 0.0, 0.0, d_at_the_money_z_z, d_at_the_money_z_rho, d_at_the_money_rho_rho, d_z_z_z, d_z_z_rho, d_z_rho_rho, d_rho_rho_rho


@of_numbers
def miss_along_z(miss: float, volatility: float, at_the_money: float, z: float, rho: float) -> float:
    """A quote's miss, times z and the slope of z / x(z). At a best fit these add up to 0.

    Source: Least squares.

    Parameters
    ----------
    miss
        The smile less a quote (decimal a year, normal).
    volatility
        The volatility (decimal a year, normal).
    at_the_money
        The volatility at the money (decimal a year, normal).
    z
        `smile_argument` (no unit).
    rho
        Its correlation with the rate (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year, normal).

    Examples
    --------
    >>> from symcurve_kernels.options import miss_along_z
    >>> result = miss_along_z(miss=0.0001, volatility=0.008, at_the_money=0.008, z=0.3, rho=-0.2)
    >>> round(result, 8)
    9.09e-06
    """
    # 14 operations
    return miss*(volatility/at_the_money - volatility**2/(at_the_money**2*sqrt(-2*rho*z + z**2 + 1)))


@of_numbers
def miss_along_z_and_grad(miss: float, volatility: float, at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """`miss_along_z` and its first derivatives.

    A quote's miss, times z and the slope of z / x(z). At a best fit these add up to 0.

    Source: Least squares.

    Parameters
    ----------
    miss
        The smile less a quote (decimal a year, normal).
    volatility
        The volatility (decimal a year, normal).
    at_the_money
        The volatility at the money (decimal a year, normal).
    z
        `smile_argument` (no unit).
    rho
        Its correlation with the rate (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year, normal).
    d_miss
        The change in the result per unit of `miss`.
    d_volatility
        The change in the result per unit of `volatility`.
    d_at_the_money
        The change in the result per unit of `at_the_money`.
    d_z
        The change in the result per unit of `z`.
    d_rho
        The change in the result per unit of `rho`.

    Examples
    --------
    >>> from symcurve_kernels.options import miss_along_z_and_grad
    >>> result, *gradient = miss_along_z_and_grad(
    ...     miss=0.0001, volatility=0.008, at_the_money=0.008, z=0.3, rho=-0.2
    ... )
    >>> round(result, 8)
    9.09e-06
    >>> [round(derivative, 8) for derivative in gradient]
    [0.09090909, -0.01022727, 0.01022727, 3.757e-05, -2.254e-05]
    """
    # 38 operations
    x0 = 1/at_the_money
    x1 = 1/at_the_money**2
    x2 = volatility**2
    x3 = -2*rho*z + z**2 + 1
    x4 = 1/sqrt(x3)
    x5 = volatility*x0 - x1*x2*x4
    x6 = volatility*x1
    x7 = miss*x1*x2/x3**(3/2)
    result = miss*x5
    d_miss = x5
    d_volatility = miss*(x0 - 2*x4*x6)
    d_at_the_money = miss*(-x6 + 2*x2*x4/at_the_money**3)
    d_z = -x7*(rho - z)
    d_rho = -x7*z
    return result, d_miss, d_volatility, d_at_the_money, d_z, d_rho


@of_numbers
def miss_along_z_hessian(miss: float, volatility: float, at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """Return (d_miss_miss, d_miss_volatility, d_miss_at_the_money, d_miss_z, d_miss_rho, d_volatility_volatility, d_volatility_at_the_money, d_volatility_z, d_volatility_rho, d_at_the_money_at_the_money, d_at_the_money_z, d_at_the_money_rho, d_z_z, d_z_rho, d_rho_rho)."""
    # 78 operations
    x0 = 1/at_the_money**2
    x1 = volatility*x0
    x2 = z**2
    x3 = 2*z
    x4 = -rho*x3 + x2 + 1
    x5 = 1/sqrt(x4)
    x6 = 2*x5
    x7 = 1/at_the_money**3
    x8 = volatility**2
    x9 = x4**(-3/2)
    x10 = rho - z
    x11 = x10*x9
    x12 = x0*x8
    x13 = x12*x9
    x14 = miss*x1
    x15 = x3*x9
    x16 = 2*x7
    x17 = miss*x8
    x18 = miss*x13
    x19 = 3*z
    x20 = miss*x12/x4**(5/2)
    x21 = x10*x20
    d_miss_volatility = -x1*x6 + 1/at_the_money
    d_miss_at_the_money = -x1 + 2*x5*x7*x8
    d_miss_z = -x11*x12
    d_miss_rho = -x13*z
    d_volatility_volatility = -miss*x0*x6
    d_volatility_at_the_money = miss*(4*volatility*x5*x7 - x0)
    d_volatility_z = -2*x11*x14
    d_volatility_rho = -x14*x15
    d_at_the_money_at_the_money = miss*(volatility*x16 - 6*x5*x8/at_the_money**4)
    d_at_the_money_z = x11*x16*x17
    d_at_the_money_rho = x15*x17*x7
    d_z_z = x18 - x21*(3*rho - x19)
    d_z_rho = -x18 - x19*x21
    d_rho_rho = -3*x2*x20
    return 0.0, d_miss_volatility, d_miss_at_the_money, d_miss_z, d_miss_rho, d_volatility_volatility, d_volatility_at_the_money, d_volatility_z, d_volatility_rho, d_at_the_money_at_the_money, d_at_the_money_z, d_at_the_money_rho, d_z_z, d_z_rho, d_rho_rho


@of_numbers
def miss_along_z_third(miss: float, volatility: float, at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """Return (d_miss_miss_miss, d_miss_miss_volatility, d_miss_miss_at_the_money, d_miss_miss_z, d_miss_miss_rho, d_miss_volatility_volatility, d_miss_volatility_at_the_money, d_miss_volatility_z, d_miss_volatility_rho, d_miss_at_the_money_at_the_money, d_miss_at_the_money_z, d_miss_at_the_money_rho, d_miss_z_z, d_miss_z_rho, d_miss_rho_rho, d_volatility_volatility_volatility, d_volatility_volatility_at_the_money, d_volatility_volatility_z, d_volatility_volatility_rho, d_volatility_at_the_money_at_the_money, d_volatility_at_the_money_z, d_volatility_at_the_money_rho, d_volatility_z_z, d_volatility_z_rho, d_volatility_rho_rho, d_at_the_money_at_the_money_at_the_money, d_at_the_money_at_the_money_z, d_at_the_money_at_the_money_rho, d_at_the_money_z_z, d_at_the_money_z_rho, d_at_the_money_rho_rho, d_z_z_z, d_z_z_rho, d_z_rho_rho, d_rho_rho_rho)."""
    # 155 operations
    x0 = z**2
    x1 = 2*z
    x2 = -rho*x1 + x0 + 1
    x3 = 1/sqrt(x2)
    x4 = 1/at_the_money**2
    x5 = 2*x4
    x6 = 1/at_the_money**3
    x7 = x2**(-3/2)
    x8 = rho - z
    x9 = x7*x8
    x10 = x5*x9
    x11 = x4*x7
    x12 = x1*x11
    x13 = 2*x6
    x14 = 1/at_the_money**4
    x15 = 6*x14
    x16 = volatility**2
    x17 = x13*x16
    x18 = x17*x7
    x19 = x11*x16
    x20 = x2**(-5/2)
    x21 = x20*x4
    x22 = x16*x21
    x23 = 3*z
    x24 = 3*rho - x23
    x25 = x24*x8
    x26 = 3*x22
    x27 = 4*miss*x6
    x28 = volatility*x7
    x29 = miss*x5
    x30 = x28*x29
    x31 = x20*x25
    x32 = volatility*x21
    x33 = 6*miss
    x34 = x33*x8*z
    x35 = x0*x33
    x36 = miss*x16
    x37 = x15*x36
    x38 = miss*x18
    x39 = x16*x20
    x40 = x39*x6
    x41 = miss*x26*x8
    x42 = 5*z
    x43 = x36*x4/x2**(7/2)
    x44 = x25*x43
    x45 = miss*x22
    x46 = 15*x43
    d_miss_volatility_volatility = -x3*x5
    d_miss_volatility_at_the_money = 4*volatility*x3*x6 - x4
    d_miss_volatility_z = -volatility*x10
    d_miss_volatility_rho = -volatility*x12
    d_miss_at_the_money_at_the_money = volatility*x13 - x15*x16*x3
    d_miss_at_the_money_z = x17*x9
    d_miss_at_the_money_rho = x18*z
    d_miss_z_z = x19 - x22*x25
    d_miss_z_rho = -x19 - x22*x23*x8
    d_miss_rho_rho = -x0*x26
    d_volatility_volatility_at_the_money = x27*x3
    d_volatility_volatility_z = -miss*x10
    d_volatility_volatility_rho = -miss*x12
    d_volatility_at_the_money_at_the_money = miss*(-12*volatility*x14*x3 + x13)
    d_volatility_at_the_money_z = volatility*x27*x9
    d_volatility_at_the_money_rho = x27*x28*z
    d_volatility_z_z = -volatility*x29*x31 + x30
    d_volatility_z_rho = -x30 - x32*x34
    d_volatility_rho_rho = -x32*x35
    d_at_the_money_at_the_money_at_the_money = miss*(-volatility*x15 + 24*x16*x3/at_the_money**5)
    d_at_the_money_at_the_money_z = -x37*x9
    d_at_the_money_at_the_money_rho = -x37*x7*z
    d_at_the_money_z_z = miss*x17*x31 - x38
    d_at_the_money_z_rho = x34*x40 + x38
    d_at_the_money_rho_rho = x35*x40
    d_z_z_z = x24*x29*x39 + x41 - x44*(5*rho - x42)
    d_z_z_rho = 3*miss*x16*x20*x4*z - x24*x45 - x41 - x42*x44
    d_z_rho_rho = -x0*x46*x8 - 6*x45*z
    d_rho_rho_rho = -x46*z**3
    return 0.0, 0.0, 0.0, 0.0, 0.0, d_miss_volatility_volatility, d_miss_volatility_at_the_money, d_miss_volatility_z, d_miss_volatility_rho, d_miss_at_the_money_at_the_money, d_miss_at_the_money_z, d_miss_at_the_money_rho, d_miss_z_z, d_miss_z_rho, d_miss_rho_rho, 0.0, d_volatility_volatility_at_the_money, d_volatility_volatility_z, d_volatility_volatility_rho, d_volatility_at_the_money_at_the_money, d_volatility_at_the_money_z, d_volatility_at_the_money_rho, d_volatility_z_z, d_volatility_z_rho, d_volatility_rho_rho, d_at_the_money_at_the_money_at_the_money, d_at_the_money_at_the_money_z, d_at_the_money_at_the_money_rho, d_at_the_money_z_z, d_at_the_money_z_rho, d_at_the_money_rho_rho, d_z_z_z, d_z_z_rho, d_z_rho_rho, d_rho_rho_rho


@of_numbers
def miss_along_rho(miss: float, volatility: float, at_the_money: float, z: float, rho: float) -> float:
    """A quote's miss, times the derivative of z / x(z) by rho. So do these.

    Source: Least squares.

    Parameters
    ----------
    miss
        The smile less a quote (decimal a year, normal).
    volatility
        The volatility (decimal a year, normal).
    at_the_money
        The volatility at the money (decimal a year, normal).
    z
        `smile_argument` (no unit).
    rho
        Its correlation with the rate (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year, normal).

    Examples
    --------
    >>> from symcurve_kernels.options import miss_along_rho
    >>> result = miss_along_rho(miss=0.0001, volatility=0.008, at_the_money=0.008, z=0.3, rho=-0.2)
    >>> round(result, 8)
    -1.263e-05
    """
    # 17 operations
    x0 = rho*z
    x1 = sqrt(-2*x0 + z**2 + 1)
    return -miss*volatility**2*z/(at_the_money**2*x1*(-x0 + x1 + 1))


@of_numbers
def miss_along_rho_and_grad(miss: float, volatility: float, at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """`miss_along_rho` and its first derivatives.

    A quote's miss, times the derivative of z / x(z) by rho. So do these.

    Source: Least squares.

    Parameters
    ----------
    miss
        The smile less a quote (decimal a year, normal).
    volatility
        The volatility (decimal a year, normal).
    at_the_money
        The volatility at the money (decimal a year, normal).
    z
        `smile_argument` (no unit).
    rho
        Its correlation with the rate (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year, normal).
    d_miss
        The change in the result per unit of `miss`.
    d_volatility
        The change in the result per unit of `volatility`.
    d_at_the_money
        The change in the result per unit of `at_the_money`.
    d_z
        The change in the result per unit of `z`.
    d_rho
        The change in the result per unit of `rho`.

    Examples
    --------
    >>> from symcurve_kernels.options import miss_along_rho_and_grad
    >>> result, *gradient = miss_along_rho_and_grad(
    ...     miss=0.0001, volatility=0.008, at_the_money=0.008, z=0.3, rho=-0.2
    ... )
    >>> round(result, 8)
    -1.263e-05
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.12626263, -0.00315657, 0.00315657, -3.304e-05, -6.48e-06]
    """
    # 54 operations
    x0 = z**2
    x1 = rho*z
    x2 = x0 - 2*x1 + 1
    x3 = sqrt(x2)
    x4 = 1/x3
    x5 = x4*z
    x6 = 1/at_the_money**2
    x7 = volatility**2
    x8 = -x1 + x3 + 1
    x9 = 1/x8
    x10 = x6*x7*x9
    x11 = x10*x5
    x12 = miss*x5*x6
    x13 = 2*x9
    x14 = miss*x10
    x15 = rho - z
    x16 = x14/x2**(3/2)
    x17 = x12*x7/x8**2
    result = -miss*x11
    d_miss = -x11
    d_volatility = -volatility*x12*x13
    d_at_the_money = miss*x13*x5*x7/at_the_money**3
    d_z = -x14*x4 - x15*x16*z - x17*(rho + x15*x4)
    d_rho = -x0*x16 - x17*(x5 + z)
    return result, d_miss, d_volatility, d_at_the_money, d_z, d_rho


@of_numbers
def miss_along_rho_hessian(miss: float, volatility: float, at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """Return (d_miss_miss, d_miss_volatility, d_miss_at_the_money, d_miss_z, d_miss_rho, d_volatility_volatility, d_volatility_at_the_money, d_volatility_z, d_volatility_rho, d_at_the_money_at_the_money, d_at_the_money_z, d_at_the_money_rho, d_z_z, d_z_rho, d_rho_rho)."""
    # 175 operations
    x0 = z**2
    x1 = rho*z
    x2 = x0 - 2*x1 + 1
    x3 = sqrt(x2)
    x4 = 1/x3
    x5 = x4*z
    x6 = 2*x5
    x7 = 1/at_the_money**2
    x8 = -x1 + x3 + 1
    x9 = 1/x8
    x10 = x7*x9
    x11 = x10*x6
    x12 = volatility**2
    x13 = 1/at_the_money**3
    x14 = x13*x9
    x15 = x12*x14
    x16 = x10*x12
    x17 = rho - z
    x18 = x2**(-3/2)
    x19 = x16*x18
    x20 = x12*x5
    x21 = -x17
    x22 = x21*x4
    x23 = rho - x22
    x24 = 1/x8**2
    x25 = x24*x7
    x26 = x23*x25
    x27 = x5 + z
    x28 = x25*x27
    x29 = miss*volatility
    x30 = miss*x4
    x31 = 2*x30
    x32 = volatility*x10
    x33 = 2*z
    x34 = miss*x33
    x35 = x17*x18
    x36 = x34*x35
    x37 = x29*x6
    x38 = 2*miss
    x39 = x0*x18
    x40 = x38*x39
    x41 = miss*x20
    x42 = miss*x12*x13*x24*x6
    x43 = miss*x16/x2**(5/2)
    x44 = x12*x26
    x45 = x18*x21
    x46 = miss*x25
    x47 = x20*x46
    x48 = x41*x7/x8**3
    x49 = x23*x48
    x50 = 3*x43
    x51 = x12*x28
    x52 = x33 + x6
    x53 = z**3
    d_miss_volatility = -volatility*x11
    d_miss_at_the_money = x15*x6
    d_miss_z = -x16*x4 - x17*x19*z - x20*x26
    d_miss_rho = -x0*x19 - x20*x28
    d_volatility_volatility = -miss*x11
    d_volatility_at_the_money = 4*x14*x29*x5
    d_volatility_z = -x26*x37 - x31*x32 - x32*x36
    d_volatility_rho = -x28*x37 - x32*x40
    d_at_the_money_at_the_money = -6*x41*x9/at_the_money**4
    d_at_the_money_z = x15*x31 + x15*x36 + x23*x42
    d_at_the_money_rho = x15*x40 + x27*x42
    d_z_z = miss*x12*x18*x7*x9*z - x17*x19*x38 - x17*x43*z*(3*rho - 3*z) - x31*x44 - x36*x44 - x47*(-x17*x45 - x4) - x49*(2*rho - 2*x22)
    d_z_rho = -miss*x35*x51*z - miss*x39*x44 - x0*x17*x50 - x19*x34 - x30*x51 - x47*(x4 - x45*z + 1) - x49*x52
    d_rho_rho = -x12*x46*x53/x2**2 - x27*x48*x52 - x40*x51 - x50*x53
    return 0.0, d_miss_volatility, d_miss_at_the_money, d_miss_z, d_miss_rho, d_volatility_volatility, d_volatility_at_the_money, d_volatility_z, d_volatility_rho, d_at_the_money_at_the_money, d_at_the_money_z, d_at_the_money_rho, d_z_z, d_z_rho, d_rho_rho


@of_numbers
def miss_along_rho_third(miss: float, volatility: float, at_the_money: float, z: float, rho: float) -> tuple[float, ...]:
    """Return (d_miss_miss_miss, d_miss_miss_volatility, d_miss_miss_at_the_money, d_miss_miss_z, d_miss_miss_rho, d_miss_volatility_volatility, d_miss_volatility_at_the_money, d_miss_volatility_z, d_miss_volatility_rho, d_miss_at_the_money_at_the_money, d_miss_at_the_money_z, d_miss_at_the_money_rho, d_miss_z_z, d_miss_z_rho, d_miss_rho_rho, d_volatility_volatility_volatility, d_volatility_volatility_at_the_money, d_volatility_volatility_z, d_volatility_volatility_rho, d_volatility_at_the_money_at_the_money, d_volatility_at_the_money_z, d_volatility_at_the_money_rho, d_volatility_z_z, d_volatility_z_rho, d_volatility_rho_rho, d_at_the_money_at_the_money_at_the_money, d_at_the_money_at_the_money_z, d_at_the_money_at_the_money_rho, d_at_the_money_z_z, d_at_the_money_z_rho, d_at_the_money_rho_rho, d_z_z_z, d_z_z_rho, d_z_rho_rho, d_rho_rho_rho)."""
    # 563 operations
    x0 = z**2
    x1 = rho*z
    x2 = x0 - 2*x1 + 1
    x3 = sqrt(x2)
    x4 = 1/x3
    x5 = x4*z
    x6 = 2*x5
    x7 = 1/at_the_money**2
    x8 = -x1 + x3 + 1
    x9 = 1/x8
    x10 = x7*x9
    x11 = volatility*x5
    x12 = 1/at_the_money**3
    x13 = x12*x9
    x14 = 4*x13
    x15 = 2*x4
    x16 = x10*x15
    x17 = volatility*x10
    x18 = 2*z
    x19 = rho - z
    x20 = x2**(-3/2)
    x21 = x19*x20
    x22 = x18*x21
    x23 = -x19
    x24 = x23*x4
    x25 = rho - x24
    x26 = 1/x8**2
    x27 = x26*x7
    x28 = x25*x27
    x29 = volatility*x6
    x30 = x0*x20
    x31 = 2*x30
    x32 = x5 + z
    x33 = x27*x32
    x34 = volatility**2
    x35 = x34*x5
    x36 = 1/at_the_money**4
    x37 = x36*x9
    x38 = 6*x37
    x39 = x15*x34
    x40 = x13*x34
    x41 = x25*x34
    x42 = x12*x26
    x43 = x42*x6
    x44 = x34*x43
    x45 = 2*x21
    x46 = x10*x34
    x47 = 3*rho
    x48 = 3*z
    x49 = x47 - x48
    x50 = x19*x49
    x51 = x2**(-5/2)
    x52 = x46*x51
    x53 = x52*z
    x54 = x27*x34
    x55 = x25*x54
    x56 = x20*x23
    x57 = x19*x56
    x58 = -x4 - x57
    x59 = x5*x54
    x60 = x25*x35
    x61 = 2*rho - 2*x24
    x62 = 1/x8**3
    x63 = x62*x7
    x64 = x61*x63
    x65 = x18*x20
    x66 = 3*x0
    x67 = x34*x4
    x68 = x33*x34
    x69 = x21*z
    x70 = x30*x54
    x71 = x4 - x56*z + 1
    x72 = x18 + x6
    x73 = x63*x72
    x74 = z**3
    x75 = 1/x2**2
    x76 = x54*x75
    x77 = 3*x46
    x78 = x51*x74
    x79 = x32*x73
    x80 = miss*x14
    x81 = miss*x10
    x82 = miss*x6
    x83 = miss*x11
    x84 = volatility*x80
    x85 = x25*x42
    x86 = 4*x83
    x87 = x32*x42
    x88 = 4*miss
    x89 = x17*x88
    x90 = miss*x17
    x91 = x50*x51
    x92 = x18*x91
    x93 = volatility*x28
    x94 = x88*x93
    x95 = miss*x27
    x96 = x58*x95
    x97 = miss*x25
    x98 = x64*x97
    x99 = x20*z
    x100 = miss*x0
    x101 = 6*x100*x19*x51
    x102 = miss*volatility
    x103 = x102*x33
    x104 = miss*x31
    x105 = x71*x95
    x106 = x73*x97
    x107 = 6*x78
    x108 = 2*x74*x75
    x109 = x30*x88
    x110 = miss*x79
    x111 = miss*x35
    x112 = miss*x38
    x113 = x112*x34
    x114 = miss*x60
    x115 = 6*x26*x36
    x116 = x111*x32
    x117 = miss*x40
    x118 = x34*x80
    x119 = miss*x58
    x120 = x12*x62*x82
    x121 = x120*x41
    x122 = miss*x42
    x123 = x122*x32
    x124 = x108*x34
    x125 = x46/x2**(7/2)
    x126 = miss*x125
    x127 = miss*x54
    x128 = x127*x25
    x129 = 3*x67
    x130 = x21*x48
    x131 = miss*x41
    x132 = x131*x64
    x133 = x114*x63
    x134 = x34*x82
    x135 = x7/x8**4
    x136 = x114*x135
    x137 = x136*x61
    x138 = x23*x51
    x139 = miss*x59
    x140 = miss*x20
    x141 = miss*x68
    x142 = x88*x99
    x143 = x127*x71
    x144 = x48 + 3*x5
    x145 = x127/x2**3
    x146 = x19*x74
    x147 = 15*x126
    x148 = x144*x72
    x149 = z**4
    x150 = miss*x124
    d_miss_volatility_volatility = -x10*x6
    d_miss_volatility_at_the_money = x11*x14
    d_miss_volatility_z = -volatility*x16 - x17*x22 - x28*x29
    d_miss_volatility_rho = -x17*x31 - x29*x33
    d_miss_at_the_money_at_the_money = -x35*x38
    d_miss_at_the_money_z = x13*x39 + x22*x40 + x41*x43
    d_miss_at_the_money_rho = x31*x40 + x32*x44
    d_miss_z_z = x20*x34*x7*x9*z - x22*x55 - x28*x39 - x45*x46 - x50*x53 - x58*x59 - x60*x64
    d_miss_z_rho = -x19*x52*x66 - x25*x70 - x33*x67 - x46*x65 - x59*x71 - x60*x73 - x68*x69
    d_miss_rho_rho = -x31*x68 - x35*x79 - x74*x76 - x77*x78
    d_volatility_volatility_at_the_money = x5*x80
    d_volatility_volatility_z = -miss*x16 - x22*x81 - x28*x82
    d_volatility_volatility_rho = -x31*x81 - x33*x82
    d_volatility_at_the_money_at_the_money = -12*x37*x83
    d_volatility_at_the_money_z = x4*x84 + x69*x84 + x85*x86
    d_volatility_at_the_money_rho = x30*x84 + x86*x87
    d_volatility_z_z = 2*miss*volatility*x20*x7*x9*z - x21*x89 - x29*x96 - x29*x98 - x4*x94 - x69*x94 - x90*x92
    d_volatility_z_rho = -x101*x17 - x103*x15 - x103*x22 - x104*x93 - x105*x29 - x106*x29 - x89*x99
    d_volatility_rho_rho = -volatility*x109*x33 - x102*x108*x27 - x107*x90 - x110*x29
    d_at_the_money_at_the_money_at_the_money = 24*x111*x9/at_the_money**5
    d_at_the_money_at_the_money_z = -x112*x67 - x113*x69 - x114*x115
    d_at_the_money_at_the_money_rho = -x113*x30 - x115*x116
    d_at_the_money_z_z = -x117*x65 + x117*x92 + x118*x21 + x119*x44 + x121*x61 + x41*x42*x69*x88 + x67*x85*x88
    d_at_the_money_z_rho = miss*x44*x71 + x101*x40 + x118*x99 + x121*x72 + x122*x31*x41 + x123*x22*x34 + x123*x39
    d_at_the_money_rho_rho = x107*x117 + x109*x34*x87 + x120*x32*x34*x72 + x122*x124
    d_z_z_z = 3*miss*x19*x34*x51*x7*x9*z + 3*miss*x20*x25*x26*x34*x7*z + 3*miss*x20*x34*x7*x9 + 2*miss*x34*x49*x51*x7*x9*z - miss*x77*x91 - x119*x130*x54 - x126*x50*z*(5*rho - 5*z) - 6*x128*x21 - x128*x48*x91 - x129*x96 - x129*x98 - x130*x132 - x133*(-x15 - 2*x57) - x134*x58*x64 - x137*(-3*x24 + x47) - x139*(-x138*x50 - x45 + x56)
    d_z_z_rho = 3*miss*x0*x34*x51*x7*x9 - 9*miss*x19*x53 + miss*x20*x26*x32*x34*x7*z - miss*x49*x53 - 5*x100*x125*x50 - x101*x55 - x105*x39 - x106*x39 - x111*x58*x73 - x111*x64*x71 - x119*x70 - x131*x22*x73 - x132*x30 - x133*(x15 - x18*x56 + 2) - x137*x144 - x139*(-x138*x19*x48 + x19*x20 - x56 - x99) - 2*x140*x46 - x141*x45 - x141*x91*z - x142*x55 - x143*x22
    d_z_rho_rho = -9*x100*x52 - x100*x76 - x101*x68 - x104*x41*x73 - x108*x131*x63 - x110*x34*x69 - x110*x67 - 3*x128*x78 - x134*x71*x73 - x136*x148 - x139*(-x138*x66 + 2*x20*z) - x142*x68 - x143*x31 - x145*x146 - x146*x147
    d_rho_rho_rho = -x116*x135*x148 - x140*x34*x66*x79 - 9*x141*x78 - 6*x145*x149 - x147*x149 - x150*x32*x63 - x150*x73
    return 0.0, 0.0, 0.0, 0.0, 0.0, d_miss_volatility_volatility, d_miss_volatility_at_the_money, d_miss_volatility_z, d_miss_volatility_rho, d_miss_at_the_money_at_the_money, d_miss_at_the_money_z, d_miss_at_the_money_rho, d_miss_z_z, d_miss_z_rho, d_miss_rho_rho, 0.0, d_volatility_volatility_at_the_money, d_volatility_volatility_z, d_volatility_volatility_rho, d_volatility_at_the_money_at_the_money, d_volatility_at_the_money_z, d_volatility_at_the_money_rho, d_volatility_z_z, d_volatility_z_rho, d_volatility_rho_rho, d_at_the_money_at_the_money_at_the_money, d_at_the_money_at_the_money_z, d_at_the_money_at_the_money_rho, d_at_the_money_z_z, d_at_the_money_z_rho, d_at_the_money_rho_rho, d_z_z_z, d_z_z_rho, d_z_rho_rho, d_rho_rho_rho


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _bachelier_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = bachelier(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _bachelier_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = bachelier_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _bachelier_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = bachelier_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _bachelier_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = bachelier_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _bachelier_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = bachelier(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _time_value_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = time_value(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _time_value_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = time_value_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _time_value_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = time_value_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _time_value_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = time_value_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _time_value_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = time_value(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _option_vega_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = option_vega(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _option_vega_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = option_vega_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _option_vega_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = option_vega_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _option_vega_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = option_vega_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _option_vega_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = option_vega(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _nearer_volatility_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = nearer_volatility(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])


def _nearer_volatility_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = nearer_volatility_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _nearer_volatility_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = nearer_volatility_hessian(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _nearer_volatility_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = nearer_volatility_third(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(20):
            out[20 * i + k] = d[k]


def _nearer_volatility_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = nearer_volatility(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k])


def _swaption_value_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = swaption_value(v[a[2 * i]], v[a[2 * i + 1]])


def _swaption_value_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = swaption_value_and_grad(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _swaption_value_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = swaption_value_hessian(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(3):
            out[3 * i + k] = d[k]


def _swaption_value_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = swaption_value(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k])


def _compounding_years_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = compounding_years(v[a[2 * i]], v[a[2 * i + 1]])


def _compounding_years_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = compounding_years_and_grad(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _compounding_years_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = compounding_years_hessian(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(3):
            out[3 * i + k] = d[k]


def _compounding_years_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = compounding_years_third(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(4):
            out[4 * i + k] = d[k]


def _compounding_years_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = compounding_years(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k])


def _smile_correlation_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = smile_correlation(v[a[i]])


def _smile_correlation_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_correlation_and_grad(v[a[i]])
        out[i] = d[1]


def _smile_correlation_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_correlation_hessian(v[a[i]])
        out[i] = d[0]


def _smile_correlation_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_correlation_third(v[a[i]])
        out[i] = d[0]


def _smile_correlation_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = smile_correlation(v[lanes * a[i] + k])


def _smile_argument_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = smile_argument(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[i])


def _smile_argument_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_argument_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _smile_argument_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_argument_hessian(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[i])
        for k in range(10):
            out[10 * i + k] = d[k]


def _smile_argument_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_argument_third(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[i])
        for k in range(20):
            out[20 * i + k] = d[k]


def _smile_argument_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = smile_argument(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k], c[i])


def _smile_volatility_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = smile_volatility(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])


def _smile_volatility_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_volatility_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _smile_volatility_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_volatility_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(6):
            out[6 * i + k] = d[k]


def _smile_volatility_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = smile_volatility_third(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _smile_volatility_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = smile_volatility(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k])


def _miss_along_z_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = miss_along_z(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]])


def _miss_along_z_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = miss_along_z_and_grad(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]])
        for k in range(5):
            out[5 * i + k] = d[k + 1]


def _miss_along_z_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = miss_along_z_hessian(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]])
        for k in range(15):
            out[15 * i + k] = d[k]


def _miss_along_z_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = miss_along_z_third(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]])
        for k in range(35):
            out[35 * i + k] = d[k]


def _miss_along_z_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = miss_along_z(v[lanes * a[5 * i] + k], v[lanes * a[5 * i + 1] + k], v[lanes * a[5 * i + 2] + k], v[lanes * a[5 * i + 3] + k], v[lanes * a[5 * i + 4] + k])


def _miss_along_rho_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = miss_along_rho(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]])


def _miss_along_rho_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = miss_along_rho_and_grad(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]])
        for k in range(5):
            out[5 * i + k] = d[k + 1]


def _miss_along_rho_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = miss_along_rho_hessian(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]])
        for k in range(15):
            out[15 * i + k] = d[k]


def _miss_along_rho_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = miss_along_rho_third(v[a[5 * i]], v[a[5 * i + 1]], v[a[5 * i + 2]], v[a[5 * i + 3]], v[a[5 * i + 4]])
        for k in range(35):
            out[35 * i + k] = d[k]


def _miss_along_rho_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = miss_along_rho(v[lanes * a[5 * i] + k], v[lanes * a[5 * i + 1] + k], v[lanes * a[5 * i + 2] + k], v[lanes * a[5 * i + 3] + k], v[lanes * a[5 * i + 4] + k])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "bachelier": (2, [_bachelier_loop0, _bachelier_loop1, _bachelier_loop2, _bachelier_loop3], _bachelier_lanes),
    "time_value": (2, [_time_value_loop0, _time_value_loop1, _time_value_loop2, _time_value_loop3], _time_value_lanes),
    "option_vega": (2, [_option_vega_loop0, _option_vega_loop1, _option_vega_loop2, _option_vega_loop3], _option_vega_lanes),
    "nearer_volatility": (4, [_nearer_volatility_loop0, _nearer_volatility_loop1, _nearer_volatility_loop2, _nearer_volatility_loop3], _nearer_volatility_lanes),
    "swaption_value": (2, [_swaption_value_loop0, _swaption_value_loop1, _swaption_value_loop2], _swaption_value_lanes),
    "compounding_years": (2, [_compounding_years_loop0, _compounding_years_loop1, _compounding_years_loop2, _compounding_years_loop3], _compounding_years_lanes),
    "smile_correlation": (1, [_smile_correlation_loop0, _smile_correlation_loop1, _smile_correlation_loop2, _smile_correlation_loop3], _smile_correlation_lanes),
    "smile_argument": (4, [_smile_argument_loop0, _smile_argument_loop1, _smile_argument_loop2, _smile_argument_loop3], _smile_argument_lanes),
    "smile_volatility": (3, [_smile_volatility_loop0, _smile_volatility_loop1, _smile_volatility_loop2, _smile_volatility_loop3], _smile_volatility_lanes),
    "miss_along_z": (5, [_miss_along_z_loop0, _miss_along_z_loop1, _miss_along_z_loop2, _miss_along_z_loop3], _miss_along_z_lanes),
    "miss_along_rho": (5, [_miss_along_rho_loop0, _miss_along_rho_loop1, _miss_along_rho_loop2, _miss_along_rho_loop3], _miss_along_rho_lanes),
}

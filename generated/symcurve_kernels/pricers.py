# Generated from symcurve/formulas/pricers.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import expm1
from typing import Any

import numpy as np

from symcurve_kernels._calling import Array, of_legs, of_numbers


@of_numbers
def deposit_value(rate: float, p_start: float, p_end: float, discount: float, accrual: float) -> float:
    """A deposit to its borrower: the index's interest less the deposit's, without the principal.

    `p_start` and `p_end` are read from the index's curve, on the deposit's own days.

    Source: Fries, Multi-curve construction, Definition 6.

    Parameters
    ----------
    rate
        The fixed rate (decimal a year).
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    discount
        The discount factor of the payment date (no unit).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.pricers import deposit_value
    >>> result = deposit_value(rate=0.025, p_start=0.99, p_end=0.98, discount=0.97, accrual=0.5)
    >>> round(result, 8)
    -0.00222704
    """
    # 6 operations
    return accrual*discount*(-rate + (-1 + p_start/p_end)/accrual)


@of_numbers
def deposit_value_and_grad(rate: float, p_start: float, p_end: float, discount: float, accrual: float) -> tuple[float, ...]:
    """`deposit_value` and its first derivatives.

    A deposit to its borrower: the index's interest less the deposit's, without the principal.

    `p_start` and `p_end` are read from the index's curve, on the deposit's own days.

    Source: Fries, Multi-curve construction, Definition 6.

    Parameters
    ----------
    rate
        The fixed rate (decimal a year).
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    discount
        The discount factor of the payment date (no unit).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_rate
        The change in the result per unit of `rate`.
    d_p_start
        The change in the result per unit of `p_start`.
    d_p_end
        The change in the result per unit of `p_end`.
    d_discount
        The change in the result per unit of `discount`.

    Examples
    --------
    >>> from symcurve_kernels.pricers import deposit_value_and_grad
    >>> result, *gradient = deposit_value_and_grad(
    ...     rate=0.025, p_start=0.99, p_end=0.98, discount=0.97, accrual=0.5
    ... )
    >>> round(result, 8)
    -0.00222704
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.485, 0.98979592, -0.99989588, -0.00229592]
    """
    # 14 operations
    x0 = 1/p_end
    x1 = -rate + (p_start*x0 - 1)/accrual
    x2 = accrual*discount
    result = x1*x2
    d_rate = -x2
    d_p_start = discount*x0
    d_p_end = -discount*p_start/p_end**2
    d_discount = accrual*x1
    return result, d_rate, d_p_start, d_p_end, d_discount


@of_numbers
def deposit_value_hessian(rate: float, p_start: float, p_end: float, discount: float, accrual: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_p_start, d_rate_p_end, d_rate_discount, d_p_start_p_start, d_p_start_p_end, d_p_start_discount, d_p_end_p_end, d_p_end_discount, d_discount_discount)."""
    # 12 operations
    x0 = 1/p_end**2
    d_rate_discount = -accrual
    d_p_start_p_end = -discount*x0
    d_p_start_discount = 1/p_end
    d_p_end_p_end = 2*discount*p_start/p_end**3
    d_p_end_discount = -p_start*x0
    return 0.0, 0.0, 0.0, d_rate_discount, 0.0, d_p_start_p_end, d_p_start_discount, d_p_end_p_end, d_p_end_discount, 0.0


@of_numbers
def deposit_value_third(rate: float, p_start: float, p_end: float, discount: float, accrual: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate, d_rate_rate_p_start, d_rate_rate_p_end, d_rate_rate_discount, d_rate_p_start_p_start, d_rate_p_start_p_end, d_rate_p_start_discount, d_rate_p_end_p_end, d_rate_p_end_discount, d_rate_discount_discount, d_p_start_p_start_p_start, d_p_start_p_start_p_end, d_p_start_p_start_discount, d_p_start_p_end_p_end, d_p_start_p_end_discount, d_p_start_discount_discount, d_p_end_p_end_p_end, d_p_end_p_end_discount, d_p_end_discount_discount, d_discount_discount_discount)."""
    # 12 operations
    x0 = 2/p_end**3
    d_p_start_p_end_p_end = discount*x0
    d_p_start_p_end_discount = -1/p_end**2
    d_p_end_p_end_p_end = -6*discount*p_start/p_end**4
    d_p_end_p_end_discount = p_start*x0
    return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, d_p_start_p_end_p_end, d_p_start_p_end_discount, 0.0, d_p_end_p_end_p_end, d_p_end_p_end_discount, 0.0, 0.0


@of_numbers
def deposit_par_rate(p_start: float, p_end: float, accrual: float) -> float:
    """The rate at which a deposit is worth nothing: the index's, over the deposit's own days.

    Source: Fries, Multi-curve construction, (7).

    Parameters
    ----------
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.pricers import deposit_par_rate
    >>> result = deposit_par_rate(p_start=0.99, p_end=0.98, accrual=0.5)
    >>> round(result, 8)
    0.02040816
    """
    # 3 operations
    return (-1 + p_start/p_end)/accrual


@of_numbers
def deposit_par_rate_and_grad(p_start: float, p_end: float, accrual: float) -> tuple[float, ...]:
    """`deposit_par_rate` and its first derivatives.

    The rate at which a deposit is worth nothing: the index's, over the deposit's own days.

    Source: Fries, Multi-curve construction, (7).

    Parameters
    ----------
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_p_start
        The change in the result per unit of `p_start`.
    d_p_end
        The change in the result per unit of `p_end`.

    Examples
    --------
    >>> from symcurve_kernels.pricers import deposit_par_rate_and_grad
    >>> result, *gradient = deposit_par_rate_and_grad(p_start=0.99, p_end=0.98, accrual=0.5)
    >>> round(result, 8)
    0.02040816
    >>> [round(derivative, 8) for derivative in gradient]
    [2.04081633, -2.06164098]
    """
    # 10 operations
    x0 = 1/accrual
    x1 = 1/p_end
    result = x0*(p_start*x1 - 1)
    d_p_start = x0*x1
    d_p_end = -p_start*x0/p_end**2
    return result, d_p_start, d_p_end


@of_numbers
def deposit_par_rate_hessian(p_start: float, p_end: float, accrual: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start, d_p_start_p_end, d_p_end_p_end)."""
    # 8 operations
    x0 = 1/accrual
    d_p_start_p_end = -x0/p_end**2
    d_p_end_p_end = 2*p_start*x0/p_end**3
    return 0.0, d_p_start_p_end, d_p_end_p_end


@of_numbers
def deposit_par_rate_third(p_start: float, p_end: float, accrual: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start_p_start, d_p_start_p_start_p_end, d_p_start_p_end_p_end, d_p_end_p_end_p_end)."""
    # 9 operations
    x0 = 1/accrual
    d_p_start_p_end_p_end = 2*x0/p_end**3
    d_p_end_p_end_p_end = -6*p_start*x0/p_end**4
    return 0.0, 0.0, d_p_start_p_end_p_end, d_p_end_p_end_p_end


@of_numbers
def fra_value(rate: float, forward: float, discount: float, accrual: float, log_factor: float) -> float:
    """A market FRA to its buyer. It settles at its start, discounted at the index's own rate.

    A FRA that pays at its end is a swap of one period.

    Source: Fraunhofer, Example 3.

    Parameters
    ----------
    rate
        The fixed rate (decimal a year).
    forward
        The forward rate (decimal a year).
    discount
        The discount factor of the period's start (no unit).
    accrual
        The coupon's year fraction (years).
    log_factor
        `fra_log_factor`, or 0 for no convexity (no unit).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.pricers import fra_value
    >>> result = fra_value(rate=0.025, forward=0.03, discount=0.99, accrual=0.5, log_factor=-1e-05)
    >>> round(result, 8)
    0.00242855
    """
    # 11 operations
    x0 = forward + (forward + 1/accrual)*expm1(log_factor)
    return accrual*discount*(-rate + x0)/(accrual*x0 + 1)


@of_numbers
def fra_value_and_grad(rate: float, forward: float, discount: float, accrual: float, log_factor: float) -> tuple[float, ...]:
    """`fra_value` and its first derivatives.

    A market FRA to its buyer. It settles at its start, discounted at the index's own rate.

    A FRA that pays at its end is a swap of one period.

    Source: Fraunhofer, Example 3.

    Parameters
    ----------
    rate
        The fixed rate (decimal a year).
    forward
        The forward rate (decimal a year).
    discount
        The discount factor of the period's start (no unit).
    accrual
        The coupon's year fraction (years).
    log_factor
        `fra_log_factor`, or 0 for no convexity (no unit).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_rate
        The change in the result per unit of `rate`.
    d_forward
        The change in the result per unit of `forward`.
    d_discount
        The change in the result per unit of `discount`.

    Examples
    --------
    >>> from symcurve_kernels.pricers import fra_value_and_grad
    >>> result, *gradient = fra_value_and_grad(
    ...     rate=0.025, forward=0.03, discount=0.99, accrual=0.5, log_factor=-1e-05
    ... )
    >>> round(result, 8)
    0.00242855
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.48768961, 0.4864884, 0.00245308]
    """
    # 25 operations
    x0 = expm1(log_factor)
    x1 = forward + x0*(forward + 1/accrual)
    x2 = -rate + x1
    x3 = accrual*x1 + 1
    x4 = 1/x3
    x5 = accrual*x4
    x6 = discount*x5
    x7 = x0 + 1
    result = x2*x6
    d_rate = -x6
    d_forward = -accrual**2*discount*x2*x7/x3**2 + accrual*discount*x4*x7
    d_discount = x2*x5
    return result, d_rate, d_forward, d_discount


@of_numbers
def fra_value_hessian(rate: float, forward: float, discount: float, accrual: float, log_factor: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_forward, d_rate_discount, d_forward_forward, d_forward_discount, d_discount_discount)."""
    # 33 operations
    x0 = expm1(log_factor)
    x1 = x0 + 1
    x2 = accrual**2
    x3 = forward + x0*(forward + 1/accrual)
    x4 = accrual*x3 + 1
    x5 = 1/x4**2
    x6 = x1*x2*x5
    x7 = 1/x4
    x8 = 2*discount*x1**2
    x9 = -rate + x3
    d_rate_forward = discount*x6
    d_rate_discount = -accrual*x7
    d_forward_forward = accrual**3*x8*x9/x4**3 - x2*x5*x8
    d_forward_discount = accrual*x1*x7 - x6*x9
    return 0.0, d_rate_forward, d_rate_discount, d_forward_forward, d_forward_discount, 0.0


@of_numbers
def fra_value_third(rate: float, forward: float, discount: float, accrual: float, log_factor: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate, d_rate_rate_forward, d_rate_rate_discount, d_rate_forward_forward, d_rate_forward_discount, d_rate_discount_discount, d_forward_forward_forward, d_forward_forward_discount, d_forward_discount_discount, d_discount_discount_discount)."""
    # 40 operations
    x0 = expm1(log_factor)
    x1 = x0 + 1
    x2 = 2*x1**2
    x3 = accrual**3
    x4 = forward + x0*(forward + 1/accrual)
    x5 = accrual*x4 + 1
    x6 = 1/x5**3
    x7 = accrual**2/x5**2
    x8 = x1**3
    x9 = -rate + x4
    d_rate_forward_forward = -discount*x2*x3*x6
    d_rate_forward_discount = x1*x7
    d_forward_forward_forward = -6*accrual**4*discount*x8*x9/x5**4 + 6*discount*x3*x6*x8
    d_forward_forward_discount = x2*x3*x6*x9 - x2*x7
    return 0.0, 0.0, 0.0, d_rate_forward_forward, d_rate_forward_discount, 0.0, d_forward_forward_forward, d_forward_forward_discount, 0.0, 0.0


@of_numbers
def fra_par_rate(forward: float, accrual: float, log_factor: float) -> float:
    """The rate at which a market FRA is worth nothing: the forward, with its convexity.

    Source: Fraunhofer, Example 3.

    Parameters
    ----------
    forward
        The forward rate (decimal a year).
    accrual
        The coupon's year fraction (years).
    log_factor
        `fra_log_factor`, or 0 for no convexity (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.pricers import fra_par_rate
    >>> result = fra_par_rate(forward=0.03, accrual=0.5, log_factor=-1e-05)
    >>> round(result, 8)
    0.0299797
    """
    # 5 operations
    return forward + (forward + 1/accrual)*expm1(log_factor)


@of_numbers
def fra_par_rate_and_grad(forward: float, accrual: float, log_factor: float) -> tuple[float, ...]:
    """`fra_par_rate` and its first derivatives.

    The rate at which a market FRA is worth nothing: the forward, with its convexity.

    Source: Fraunhofer, Example 3.

    Parameters
    ----------
    forward
        The forward rate (decimal a year).
    accrual
        The coupon's year fraction (years).
    log_factor
        `fra_log_factor`, or 0 for no convexity (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_forward
        The change in the result per unit of `forward`.

    Examples
    --------
    >>> from symcurve_kernels.pricers import fra_par_rate_and_grad
    >>> result, *gradient = fra_par_rate_and_grad(forward=0.03, accrual=0.5, log_factor=-1e-05)
    >>> round(result, 8)
    0.0299797
    >>> [round(derivative, 8) for derivative in gradient]
    [0.99999]
    """
    # 6 operations
    x0 = expm1(log_factor)
    result = forward + x0*(forward + 1/accrual)
    d_forward = x0 + 1
    return result, d_forward


@of_numbers
def fra_par_rate_hessian(forward: float, accrual: float, log_factor: float) -> tuple[float, ...]:
    """Return (d_forward_forward)."""
    # 0 operations
    return (0.0,)


@of_numbers
def future_value(price: float, forward: float, accrual: float, convexity: float) -> float:
    """A future to its seller, who gains as rates rise. It is margin, and is not discounted.

    Source: Market convention for futures.

    Parameters
    ----------
    price
        The traded price (decimal: 0.97 is a price of 97).
    forward
        The forward rate (decimal a year).
    accrual
        The period's months over 12 (years).
    convexity
        The futures rate less the forward (decimal a year).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.pricers import future_value
    >>> result = future_value(price=0.972, forward=0.03, accrual=0.25, convexity=0.0002)
    >>> round(result, 8)
    0.00055
    """
    # 4 operations
    return accrual*(convexity + forward + price - 1)


@of_numbers
def future_value_and_grad(price: float, forward: float, accrual: float, convexity: float) -> tuple[float, ...]:
    """`future_value` and its first derivatives.

    A future to its seller, who gains as rates rise. It is margin, and is not discounted.

    Source: Market convention for futures.

    Parameters
    ----------
    price
        The traded price (decimal: 0.97 is a price of 97).
    forward
        The forward rate (decimal a year).
    accrual
        The period's months over 12 (years).
    convexity
        The futures rate less the forward (decimal a year).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_price
        The change in the result per unit of `price`.
    d_forward
        The change in the result per unit of `forward`.

    Examples
    --------
    >>> from symcurve_kernels.pricers import future_value_and_grad
    >>> result, *gradient = future_value_and_grad(
    ...     price=0.972, forward=0.03, accrual=0.25, convexity=0.0002
    ... )
    >>> round(result, 8)
    0.00055
    >>> [round(derivative, 8) for derivative in gradient]
    [0.25, 0.25]
    """
    # 4 operations
    result = accrual*(convexity + forward + price - 1)
    d_price = accrual
    d_forward = accrual
    return result, d_price, d_forward


@of_numbers
def future_value_hessian(price: float, forward: float, accrual: float, convexity: float) -> tuple[float, ...]:
    """Return (d_price_price, d_price_forward, d_forward_forward)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def future_par_rate(forward: float, convexity: float) -> float:
    """The price at which a future is worth nothing.

    Source: Market convention for futures.

    Parameters
    ----------
    forward
        The forward rate (decimal a year).
    convexity
        The futures rate less the forward (decimal a year).

    Returns
    -------
    result
        The formula's value (decimal: 0.97 is a price of 97).

    Examples
    --------
    >>> from symcurve_kernels.pricers import future_par_rate
    >>> result = future_par_rate(forward=0.03, convexity=0.0002)
    >>> round(result, 8)
    0.9698
    """
    # 2 operations
    return -convexity - forward + 1


@of_numbers
def future_par_rate_and_grad(forward: float, convexity: float) -> tuple[float, ...]:
    """`future_par_rate` and its first derivatives.

    The price at which a future is worth nothing.

    Source: Market convention for futures.

    Parameters
    ----------
    forward
        The forward rate (decimal a year).
    convexity
        The futures rate less the forward (decimal a year).

    Returns
    -------
    result
        The formula's value (decimal: 0.97 is a price of 97).
    d_forward
        The change in the result per unit of `forward`.

    Examples
    --------
    >>> from symcurve_kernels.pricers import future_par_rate_and_grad
    >>> result, *gradient = future_par_rate_and_grad(forward=0.03, convexity=0.0002)
    >>> round(result, 8)
    0.9698
    >>> [round(derivative, 8) for derivative in gradient]
    [-1.0]
    """
    # 3 operations
    result = -convexity - forward + 1
    d_forward = -1.0
    return result, d_forward


@of_numbers
def future_par_rate_hessian(forward: float, convexity: float) -> tuple[float, ...]:
    """Return (d_forward_forward)."""
    # 0 operations
    return (0.0,)


@of_numbers
def fx_forward_value(rate: float, fx: float, base_discount: float, quote_discount: float) -> float:
    """An FX forward to the buyer of the base currency, in the quote currency.

    Both discount factors are those under the deal's collateral.

    Source: Fries, Multi-curve construction, 2.

    Parameters
    ----------
    rate
        The agreed exchange rate (quote currency per unit of base currency).
    fx
        The exchange rate for delivery on the valuation date (quote currency per unit of base currency).
    base_discount
        The discount factor of the delivery date in the base currency (no unit).
    quote_discount
        The discount factor of the delivery date in the quote currency (no unit).

    Returns
    -------
    result
        The formula's value (quote currency per unit of base currency).

    Examples
    --------
    >>> from symcurve_kernels.pricers import fx_forward_value
    >>> result = fx_forward_value(rate=1.09, fx=1.08, base_discount=0.98, quote_discount=0.96)
    >>> round(result, 8)
    0.012
    """
    # 3 operations
    return base_discount*fx - quote_discount*rate


@of_numbers
def fx_forward_value_and_grad(rate: float, fx: float, base_discount: float, quote_discount: float) -> tuple[float, ...]:
    """`fx_forward_value` and its first derivatives.

    An FX forward to the buyer of the base currency, in the quote currency.

    Both discount factors are those under the deal's collateral.

    Source: Fries, Multi-curve construction, 2.

    Parameters
    ----------
    rate
        The agreed exchange rate (quote currency per unit of base currency).
    fx
        The exchange rate for delivery on the valuation date (quote currency per unit of base currency).
    base_discount
        The discount factor of the delivery date in the base currency (no unit).
    quote_discount
        The discount factor of the delivery date in the quote currency (no unit).

    Returns
    -------
    result
        The formula's value (quote currency per unit of base currency).
    d_rate
        The change in the result per unit of `rate`.
    d_fx
        The change in the result per unit of `fx`.
    d_base_discount
        The change in the result per unit of `base_discount`.
    d_quote_discount
        The change in the result per unit of `quote_discount`.

    Examples
    --------
    >>> from symcurve_kernels.pricers import fx_forward_value_and_grad
    >>> result, *gradient = fx_forward_value_and_grad(
    ...     rate=1.09, fx=1.08, base_discount=0.98, quote_discount=0.96
    ... )
    >>> round(result, 8)
    0.012
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.96, 0.98, 1.08, -1.09]
    """
    # 5 operations
    result = base_discount*fx - quote_discount*rate
    d_rate = -quote_discount
    d_fx = base_discount
    d_base_discount = fx
    d_quote_discount = -rate
    return result, d_rate, d_fx, d_base_discount, d_quote_discount


@of_numbers
def fx_forward_value_hessian(rate: float, fx: float, base_discount: float, quote_discount: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_fx, d_rate_base_discount, d_rate_quote_discount, d_fx_fx, d_fx_base_discount, d_fx_quote_discount, d_base_discount_base_discount, d_base_discount_quote_discount, d_quote_discount_quote_discount)."""
    # 1 operations
    d_rate_quote_discount = -1.0
    d_fx_base_discount = 1.0
    return 0.0, 0.0, 0.0, d_rate_quote_discount, 0.0, d_fx_base_discount, 0.0, 0.0, 0.0, 0.0


@of_numbers
def fx_forward_par_rate(fx: float, base_discount: float, quote_discount: float) -> float:
    """The exchange rate at which an FX forward is worth nothing.

    Source: Fries, Multi-curve construction, 2.

    Parameters
    ----------
    fx
        The exchange rate for delivery on the valuation date (quote currency per unit of base currency).
    base_discount
        The discount factor of the delivery date in the base currency (no unit).
    quote_discount
        The discount factor of the delivery date in the quote currency (no unit).

    Returns
    -------
    result
        The formula's value (quote currency per unit of base currency).

    Examples
    --------
    >>> from symcurve_kernels.pricers import fx_forward_par_rate
    >>> result = fx_forward_par_rate(fx=1.08, base_discount=0.98, quote_discount=0.96)
    >>> round(result, 8)
    1.1025
    """
    # 2 operations
    return base_discount*fx/quote_discount


@of_numbers
def fx_forward_par_rate_and_grad(fx: float, base_discount: float, quote_discount: float) -> tuple[float, ...]:
    """`fx_forward_par_rate` and its first derivatives.

    The exchange rate at which an FX forward is worth nothing.

    Source: Fries, Multi-curve construction, 2.

    Parameters
    ----------
    fx
        The exchange rate for delivery on the valuation date (quote currency per unit of base currency).
    base_discount
        The discount factor of the delivery date in the base currency (no unit).
    quote_discount
        The discount factor of the delivery date in the quote currency (no unit).

    Returns
    -------
    result
        The formula's value (quote currency per unit of base currency).
    d_fx
        The change in the result per unit of `fx`.
    d_base_discount
        The change in the result per unit of `base_discount`.
    d_quote_discount
        The change in the result per unit of `quote_discount`.

    Examples
    --------
    >>> from symcurve_kernels.pricers import fx_forward_par_rate_and_grad
    >>> result, *gradient = fx_forward_par_rate_and_grad(
    ...     fx=1.08, base_discount=0.98, quote_discount=0.96
    ... )
    >>> round(result, 8)
    1.1025
    >>> [round(derivative, 8) for derivative in gradient]
    [1.02083333, 1.125, -1.1484375]
    """
    # 8 operations
    x0 = 1/quote_discount
    x1 = base_discount*x0
    result = fx*x1
    d_fx = x1
    d_base_discount = fx*x0
    d_quote_discount = -base_discount*fx/quote_discount**2
    return result, d_fx, d_base_discount, d_quote_discount


@of_numbers
def fx_forward_par_rate_hessian(fx: float, base_discount: float, quote_discount: float) -> tuple[float, ...]:
    """Return (d_fx_fx, d_fx_base_discount, d_fx_quote_discount, d_base_discount_base_discount, d_base_discount_quote_discount, d_quote_discount_quote_discount)."""
    # 11 operations
    x0 = 1/quote_discount**2
    d_fx_base_discount = 1/quote_discount
    d_fx_quote_discount = -base_discount*x0
    d_base_discount_quote_discount = -fx*x0
    d_quote_discount_quote_discount = 2*base_discount*fx/quote_discount**3
    return 0.0, d_fx_base_discount, d_fx_quote_discount, 0.0, d_base_discount_quote_discount, d_quote_discount_quote_discount


@of_numbers
def fx_forward_par_rate_third(fx: float, base_discount: float, quote_discount: float) -> tuple[float, ...]:
    """Return (d_fx_fx_fx, d_fx_fx_base_discount, d_fx_fx_quote_discount, d_fx_base_discount_base_discount, d_fx_base_discount_quote_discount, d_fx_quote_discount_quote_discount, d_base_discount_base_discount_base_discount, d_base_discount_base_discount_quote_discount, d_base_discount_quote_discount_quote_discount, d_quote_discount_quote_discount_quote_discount)."""
    # 12 operations
    x0 = 2/quote_discount**3
    d_fx_base_discount_quote_discount = -1/quote_discount**2
    d_fx_quote_discount_quote_discount = base_discount*x0
    d_base_discount_quote_discount_quote_discount = fx*x0
    d_quote_discount_quote_discount_quote_discount = -6*base_discount*fx/quote_discount**4
    return 0.0, 0.0, 0.0, 0.0, d_fx_base_discount_quote_discount, d_fx_quote_discount_quote_discount, 0.0, 0.0, d_base_discount_quote_discount_quote_discount, d_quote_discount_quote_discount_quote_discount


@of_legs
def swap_value(rate: float, fixed_discounts: Array, forwards: Array, floating_discounts: Array, fixed_accruals: Array, floating_accruals: Array) -> float:
    """A swap to the payer of its fixed rate.

    Source: Fries, Multi-curve construction, Definition 6.

    Parameters
    ----------
    rate
        The fixed rate (decimal a year).
    fixed_discounts : array
        The discount factor of each of the fixed leg's payment dates (no unit).
    forwards : array
        The rate of each floating period (decimal a year).
    floating_discounts : array
        The discount factor of each of the floating leg's payment dates (no unit).
    fixed_accruals : array
        The year fraction of each of the fixed leg's periods (years).
    floating_accruals : array
        The year fraction of each of the floating leg's periods (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import swap_value
    >>> result = swap_value(
    ...     rate=0.025,
    ...     fixed_discounts=np.array([0.985, 0.975]),
    ...     forwards=np.array([0.03, 0.031]),
    ...     floating_discounts=np.array([0.985, 0.975]),
    ...     fixed_accruals=np.array([0.5, 0.5]),
    ...     floating_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.0053875
    """
    if len(fixed_accruals) != len(fixed_discounts):
        raise ValueError("swap_value: fixed_discounts and fixed_accruals must have the same length.")
    if len(floating_discounts) != len(forwards):
        raise ValueError("swap_value: forwards and floating_discounts must have the same length.")
    if len(floating_accruals) != len(forwards):
        raise ValueError("swap_value: forwards and floating_accruals must have the same length.")
    sum0 = 0.0
    for i in range(len(fixed_discounts)):
        sum0 += fixed_accruals[i]*fixed_discounts[i]
    sum1 = 0.0
    for i in range(len(forwards)):
        sum1 += floating_accruals[i]*floating_discounts[i]*forwards[i]
    return -rate*sum0 + sum1


@of_legs
def swap_value_and_grad(rate: float, fixed_discounts: Array, forwards: Array, floating_discounts: Array, fixed_accruals: Array, floating_accruals: Array) -> tuple[float, float, Array, Array, Array]:
    """`swap_value` and its first derivatives.

    A swap to the payer of its fixed rate.

    Source: Fries, Multi-curve construction, Definition 6.

    Parameters
    ----------
    rate
        The fixed rate (decimal a year).
    fixed_discounts : array
        The discount factor of each of the fixed leg's payment dates (no unit).
    forwards : array
        The rate of each floating period (decimal a year).
    floating_discounts : array
        The discount factor of each of the floating leg's payment dates (no unit).
    fixed_accruals : array
        The year fraction of each of the fixed leg's periods (years).
    floating_accruals : array
        The year fraction of each of the floating leg's periods (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_rate
        The change in the result per unit of `rate`.
    d_fixed_discounts : array
        The change in the result per unit of each of `fixed_discounts`.
    d_forwards : array
        The change in the result per unit of each of `forwards`.
    d_floating_discounts : array
        The change in the result per unit of each of `floating_discounts`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import swap_value_and_grad
    >>> result, *gradient = swap_value_and_grad(
    ...     rate=0.025,
    ...     fixed_discounts=np.array([0.985, 0.975]),
    ...     forwards=np.array([0.03, 0.031]),
    ...     floating_discounts=np.array([0.985, 0.975]),
    ...     fixed_accruals=np.array([0.5, 0.5]),
    ...     floating_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.0053875
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    -0.98
    [-0.0125, -0.0125]
    [0.4925, 0.4875]
    [0.015, 0.0155]
    """
    if len(fixed_accruals) != len(fixed_discounts):
        raise ValueError("swap_value: fixed_discounts and fixed_accruals must have the same length.")
    if len(floating_discounts) != len(forwards):
        raise ValueError("swap_value: forwards and floating_discounts must have the same length.")
    if len(floating_accruals) != len(forwards):
        raise ValueError("swap_value: forwards and floating_accruals must have the same length.")
    sum0 = 0.0
    for i in range(len(fixed_discounts)):
        sum0 += fixed_accruals[i]*fixed_discounts[i]
    sum1 = 0.0
    for i in range(len(forwards)):
        sum1 += floating_accruals[i]*floating_discounts[i]*forwards[i]
    result = -rate*sum0 + sum1
    d_rate = -sum0
    d_sum0 = -rate
    d_sum1 = 1.0
    d_fixed_discounts = np.empty(len(fixed_discounts))
    for i in range(len(fixed_discounts)):
        d_fixed_discounts[i] = d_sum0*fixed_accruals[i]
    d_forwards = np.empty(len(forwards))
    d_floating_discounts = np.empty(len(floating_discounts))
    for i in range(len(forwards)):
        x0 = d_sum1*floating_accruals[i]
        d_forwards[i] = floating_discounts[i]*x0
        d_floating_discounts[i] = forwards[i]*x0
    return result, d_rate, d_fixed_discounts, d_forwards, d_floating_discounts


@of_legs
def swap_par_rate(fixed_discounts: Array, forwards: Array, floating_discounts: Array, fixed_accruals: Array, floating_accruals: Array) -> float:
    """The fixed rate at which a swap is worth nothing.

    Source: Fraunhofer, (15).

    Parameters
    ----------
    fixed_discounts : array
        The discount factor of each of the fixed leg's payment dates (no unit).
    forwards : array
        The rate of each floating period (decimal a year).
    floating_discounts : array
        The discount factor of each of the floating leg's payment dates (no unit).
    fixed_accruals : array
        The year fraction of each of the fixed leg's periods (years).
    floating_accruals : array
        The year fraction of each of the floating leg's periods (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import swap_par_rate
    >>> result = swap_par_rate(
    ...     fixed_discounts=np.array([0.985, 0.975]),
    ...     forwards=np.array([0.03, 0.031]),
    ...     floating_discounts=np.array([0.985, 0.975]),
    ...     fixed_accruals=np.array([0.5, 0.5]),
    ...     floating_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.03049745
    """
    if len(fixed_accruals) != len(fixed_discounts):
        raise ValueError("swap_par_rate: fixed_discounts and fixed_accruals must have the same length.")
    if len(floating_discounts) != len(forwards):
        raise ValueError("swap_par_rate: forwards and floating_discounts must have the same length.")
    if len(floating_accruals) != len(forwards):
        raise ValueError("swap_par_rate: forwards and floating_accruals must have the same length.")
    sum0 = 0.0
    for i in range(len(fixed_discounts)):
        sum0 += fixed_accruals[i]*fixed_discounts[i]
    sum1 = 0.0
    for i in range(len(forwards)):
        sum1 += floating_accruals[i]*floating_discounts[i]*forwards[i]
    return sum1/sum0


@of_legs
def swap_par_rate_and_grad(fixed_discounts: Array, forwards: Array, floating_discounts: Array, fixed_accruals: Array, floating_accruals: Array) -> tuple[float, Array, Array, Array]:
    """`swap_par_rate` and its first derivatives.

    The fixed rate at which a swap is worth nothing.

    Source: Fraunhofer, (15).

    Parameters
    ----------
    fixed_discounts : array
        The discount factor of each of the fixed leg's payment dates (no unit).
    forwards : array
        The rate of each floating period (decimal a year).
    floating_discounts : array
        The discount factor of each of the floating leg's payment dates (no unit).
    fixed_accruals : array
        The year fraction of each of the fixed leg's periods (years).
    floating_accruals : array
        The year fraction of each of the floating leg's periods (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_fixed_discounts : array
        The change in the result per unit of each of `fixed_discounts`.
    d_forwards : array
        The change in the result per unit of each of `forwards`.
    d_floating_discounts : array
        The change in the result per unit of each of `floating_discounts`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import swap_par_rate_and_grad
    >>> result, *gradient = swap_par_rate_and_grad(
    ...     fixed_discounts=np.array([0.985, 0.975]),
    ...     forwards=np.array([0.03, 0.031]),
    ...     floating_discounts=np.array([0.985, 0.975]),
    ...     fixed_accruals=np.array([0.5, 0.5]),
    ...     floating_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.03049745
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    [-0.01555992, -0.01555992]
    [0.50255102, 0.49744898]
    [0.01530612, 0.01581633]
    """
    if len(fixed_accruals) != len(fixed_discounts):
        raise ValueError("swap_par_rate: fixed_discounts and fixed_accruals must have the same length.")
    if len(floating_discounts) != len(forwards):
        raise ValueError("swap_par_rate: forwards and floating_discounts must have the same length.")
    if len(floating_accruals) != len(forwards):
        raise ValueError("swap_par_rate: forwards and floating_accruals must have the same length.")
    sum0 = 0.0
    for i in range(len(fixed_discounts)):
        sum0 += fixed_accruals[i]*fixed_discounts[i]
    sum1 = 0.0
    for i in range(len(forwards)):
        sum1 += floating_accruals[i]*floating_discounts[i]*forwards[i]
    x0 = 1/sum0
    result = sum1*x0
    d_sum0 = -sum1/sum0**2
    d_sum1 = x0
    d_fixed_discounts = np.empty(len(fixed_discounts))
    for i in range(len(fixed_discounts)):
        d_fixed_discounts[i] = d_sum0*fixed_accruals[i]
    d_forwards = np.empty(len(forwards))
    d_floating_discounts = np.empty(len(floating_discounts))
    for i in range(len(forwards)):
        x0 = d_sum1*floating_accruals[i]
        d_forwards[i] = floating_discounts[i]*x0
        d_floating_discounts[i] = forwards[i]*x0
    return result, d_fixed_discounts, d_forwards, d_floating_discounts


@of_legs
def ois_value(rate: float, fixed_discounts: Array, p_starts: Array, p_ends: Array, floating_discounts: Array, fixed_accruals: Array, past_growths: Array) -> float:
    """An overnight indexed swap to the payer of its fixed rate.

    A period that has not begun has a past growth of 1. One that has takes its `p_starts` on the
    first day whose fixing is unknown. A compounded coupon pays its growth, whatever its accrual.

    Source: Fries, Multi-curve construction, 4.1.

    Parameters
    ----------
    rate
        The fixed rate (decimal a year).
    fixed_discounts : array
        The discount factor of each of the fixed leg's payment dates (no unit).
    p_starts : array
        The index curve's factor at each period's start (no unit).
    p_ends : array
        The index curve's factor at each period's end (no unit).
    floating_discounts : array
        The discount factor of each of the floating leg's payment dates (no unit).
    fixed_accruals : array
        The year fraction of each of the fixed leg's periods (years).
    past_growths : array
        What 1 has grown to on each period's past fixings (no unit).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import ois_value
    >>> result = ois_value(
    ...     rate=0.025,
    ...     fixed_discounts=np.array([0.985, 0.975]),
    ...     p_starts=np.array([0.995, 0.985]),
    ...     p_ends=np.array([0.985, 0.975]),
    ...     floating_discounts=np.array([0.985, 0.975]),
    ...     fixed_accruals=np.array([0.5, 0.5]),
    ...     past_growths=np.array([1.0, 1.0]),
    ... )
    >>> round(float(result), 8)
    -0.0045
    """
    if len(fixed_accruals) != len(fixed_discounts):
        raise ValueError("ois_value: fixed_discounts and fixed_accruals must have the same length.")
    if len(p_ends) != len(p_starts):
        raise ValueError("ois_value: p_starts and p_ends must have the same length.")
    if len(floating_discounts) != len(p_starts):
        raise ValueError("ois_value: p_starts and floating_discounts must have the same length.")
    if len(past_growths) != len(p_starts):
        raise ValueError("ois_value: p_starts and past_growths must have the same length.")
    sum0 = 0.0
    for i in range(len(fixed_discounts)):
        sum0 += fixed_accruals[i]*fixed_discounts[i]
    sum1 = 0.0
    for i in range(len(p_starts)):
        sum1 += floating_discounts[i]*(-1 + p_starts[i]*past_growths[i]/p_ends[i])
    return -rate*sum0 + sum1


@of_legs
def ois_value_and_grad(rate: float, fixed_discounts: Array, p_starts: Array, p_ends: Array, floating_discounts: Array, fixed_accruals: Array, past_growths: Array) -> tuple[float, float, Array, Array, Array, Array]:
    """`ois_value` and its first derivatives.

    An overnight indexed swap to the payer of its fixed rate.

    A period that has not begun has a past growth of 1. One that has takes its `p_starts` on the
    first day whose fixing is unknown. A compounded coupon pays its growth, whatever its accrual.

    Source: Fries, Multi-curve construction, 4.1.

    Parameters
    ----------
    rate
        The fixed rate (decimal a year).
    fixed_discounts : array
        The discount factor of each of the fixed leg's payment dates (no unit).
    p_starts : array
        The index curve's factor at each period's start (no unit).
    p_ends : array
        The index curve's factor at each period's end (no unit).
    floating_discounts : array
        The discount factor of each of the floating leg's payment dates (no unit).
    fixed_accruals : array
        The year fraction of each of the fixed leg's periods (years).
    past_growths : array
        What 1 has grown to on each period's past fixings (no unit).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_rate
        The change in the result per unit of `rate`.
    d_fixed_discounts : array
        The change in the result per unit of each of `fixed_discounts`.
    d_p_starts : array
        The change in the result per unit of each of `p_starts`.
    d_p_ends : array
        The change in the result per unit of each of `p_ends`.
    d_floating_discounts : array
        The change in the result per unit of each of `floating_discounts`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import ois_value_and_grad
    >>> result, *gradient = ois_value_and_grad(
    ...     rate=0.025,
    ...     fixed_discounts=np.array([0.985, 0.975]),
    ...     p_starts=np.array([0.995, 0.985]),
    ...     p_ends=np.array([0.985, 0.975]),
    ...     floating_discounts=np.array([0.985, 0.975]),
    ...     fixed_accruals=np.array([0.5, 0.5]),
    ...     past_growths=np.array([1.0, 1.0]),
    ... )
    >>> round(float(result), 8)
    -0.0045
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    -0.98
    [-0.0125, -0.0125]
    [1.0, 1.0]
    [-1.01015228, -1.01025641]
    [0.01015228, 0.01025641]
    """
    if len(fixed_accruals) != len(fixed_discounts):
        raise ValueError("ois_value: fixed_discounts and fixed_accruals must have the same length.")
    if len(p_ends) != len(p_starts):
        raise ValueError("ois_value: p_starts and p_ends must have the same length.")
    if len(floating_discounts) != len(p_starts):
        raise ValueError("ois_value: p_starts and floating_discounts must have the same length.")
    if len(past_growths) != len(p_starts):
        raise ValueError("ois_value: p_starts and past_growths must have the same length.")
    sum0 = 0.0
    for i in range(len(fixed_discounts)):
        sum0 += fixed_accruals[i]*fixed_discounts[i]
    sum1 = 0.0
    for i in range(len(p_starts)):
        sum1 += floating_discounts[i]*(-1 + p_starts[i]*past_growths[i]/p_ends[i])
    result = -rate*sum0 + sum1
    d_rate = -sum0
    d_sum0 = -rate
    d_sum1 = 1.0
    d_fixed_discounts = np.empty(len(fixed_discounts))
    for i in range(len(fixed_discounts)):
        d_fixed_discounts[i] = d_sum0*fixed_accruals[i]
    d_p_starts = np.empty(len(p_starts))
    d_p_ends = np.empty(len(p_ends))
    d_floating_discounts = np.empty(len(floating_discounts))
    for i in range(len(p_starts)):
        x0 = 1/p_ends[i]
        x1 = d_sum1*floating_discounts[i]
        d_p_starts[i] = past_growths[i]*x0*x1
        d_p_ends[i] = -p_starts[i]*past_growths[i]*x1/p_ends[i]**2
        d_floating_discounts[i] = d_sum1*(p_starts[i]*past_growths[i]*x0 - 1)
    return result, d_rate, d_fixed_discounts, d_p_starts, d_p_ends, d_floating_discounts


@of_legs
def ois_par_rate(fixed_discounts: Array, p_starts: Array, p_ends: Array, floating_discounts: Array, fixed_accruals: Array, past_growths: Array) -> float:
    """The fixed rate at which an overnight indexed swap is worth nothing.

    Source: Fraunhofer, 4.3.1.

    Parameters
    ----------
    fixed_discounts : array
        The discount factor of each of the fixed leg's payment dates (no unit).
    p_starts : array
        The index curve's factor at each period's start (no unit).
    p_ends : array
        The index curve's factor at each period's end (no unit).
    floating_discounts : array
        The discount factor of each of the floating leg's payment dates (no unit).
    fixed_accruals : array
        The year fraction of each of the fixed leg's periods (years).
    past_growths : array
        What 1 has grown to on each period's past fixings (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import ois_par_rate
    >>> result = ois_par_rate(
    ...     fixed_discounts=np.array([0.985, 0.975]),
    ...     p_starts=np.array([0.995, 0.985]),
    ...     p_ends=np.array([0.985, 0.975]),
    ...     floating_discounts=np.array([0.985, 0.975]),
    ...     fixed_accruals=np.array([0.5, 0.5]),
    ...     past_growths=np.array([1.0, 1.0]),
    ... )
    >>> round(float(result), 8)
    0.02040816
    """
    if len(fixed_accruals) != len(fixed_discounts):
        raise ValueError("ois_par_rate: fixed_discounts and fixed_accruals must have the same length.")
    if len(p_ends) != len(p_starts):
        raise ValueError("ois_par_rate: p_starts and p_ends must have the same length.")
    if len(floating_discounts) != len(p_starts):
        raise ValueError("ois_par_rate: p_starts and floating_discounts must have the same length.")
    if len(past_growths) != len(p_starts):
        raise ValueError("ois_par_rate: p_starts and past_growths must have the same length.")
    sum0 = 0.0
    for i in range(len(fixed_discounts)):
        sum0 += fixed_accruals[i]*fixed_discounts[i]
    sum1 = 0.0
    for i in range(len(p_starts)):
        sum1 += floating_discounts[i]*(-1 + p_starts[i]*past_growths[i]/p_ends[i])
    return sum1/sum0


@of_legs
def ois_par_rate_and_grad(fixed_discounts: Array, p_starts: Array, p_ends: Array, floating_discounts: Array, fixed_accruals: Array, past_growths: Array) -> tuple[float, Array, Array, Array, Array]:
    """`ois_par_rate` and its first derivatives.

    The fixed rate at which an overnight indexed swap is worth nothing.

    Source: Fraunhofer, 4.3.1.

    Parameters
    ----------
    fixed_discounts : array
        The discount factor of each of the fixed leg's payment dates (no unit).
    p_starts : array
        The index curve's factor at each period's start (no unit).
    p_ends : array
        The index curve's factor at each period's end (no unit).
    floating_discounts : array
        The discount factor of each of the floating leg's payment dates (no unit).
    fixed_accruals : array
        The year fraction of each of the fixed leg's periods (years).
    past_growths : array
        What 1 has grown to on each period's past fixings (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_fixed_discounts : array
        The change in the result per unit of each of `fixed_discounts`.
    d_p_starts : array
        The change in the result per unit of each of `p_starts`.
    d_p_ends : array
        The change in the result per unit of each of `p_ends`.
    d_floating_discounts : array
        The change in the result per unit of each of `floating_discounts`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import ois_par_rate_and_grad
    >>> result, *gradient = ois_par_rate_and_grad(
    ...     fixed_discounts=np.array([0.985, 0.975]),
    ...     p_starts=np.array([0.995, 0.985]),
    ...     p_ends=np.array([0.985, 0.975]),
    ...     floating_discounts=np.array([0.985, 0.975]),
    ...     fixed_accruals=np.array([0.5, 0.5]),
    ...     past_growths=np.array([1.0, 1.0]),
    ... )
    >>> round(float(result), 8)
    0.02040816
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    [-0.01041233, -0.01041233]
    [1.02040816, 1.02040816]
    [-1.03076764, -1.03087389]
    [0.01035947, 0.01046572]
    """
    if len(fixed_accruals) != len(fixed_discounts):
        raise ValueError("ois_par_rate: fixed_discounts and fixed_accruals must have the same length.")
    if len(p_ends) != len(p_starts):
        raise ValueError("ois_par_rate: p_starts and p_ends must have the same length.")
    if len(floating_discounts) != len(p_starts):
        raise ValueError("ois_par_rate: p_starts and floating_discounts must have the same length.")
    if len(past_growths) != len(p_starts):
        raise ValueError("ois_par_rate: p_starts and past_growths must have the same length.")
    sum0 = 0.0
    for i in range(len(fixed_discounts)):
        sum0 += fixed_accruals[i]*fixed_discounts[i]
    sum1 = 0.0
    for i in range(len(p_starts)):
        sum1 += floating_discounts[i]*(-1 + p_starts[i]*past_growths[i]/p_ends[i])
    x0 = 1/sum0
    result = sum1*x0
    d_sum0 = -sum1/sum0**2
    d_sum1 = x0
    d_fixed_discounts = np.empty(len(fixed_discounts))
    for i in range(len(fixed_discounts)):
        d_fixed_discounts[i] = d_sum0*fixed_accruals[i]
    d_p_starts = np.empty(len(p_starts))
    d_p_ends = np.empty(len(p_ends))
    d_floating_discounts = np.empty(len(floating_discounts))
    for i in range(len(p_starts)):
        x0 = 1/p_ends[i]
        x1 = d_sum1*floating_discounts[i]
        d_p_starts[i] = past_growths[i]*x0*x1
        d_p_ends[i] = -p_starts[i]*past_growths[i]*x1/p_ends[i]**2
        d_floating_discounts[i] = d_sum1*(p_starts[i]*past_growths[i]*x0 - 1)
    return result, d_fixed_discounts, d_p_starts, d_p_ends, d_floating_discounts


@of_legs
def basis_swap_value(rate: float, first_forwards: Array, first_discounts: Array, second_forwards: Array, second_discounts: Array, first_accruals: Array, second_accruals: Array) -> float:
    """A basis swap to the side that pays the first index plus `rate`, and receives the second.

    Source: Fries, Multi-curve construction, Definition 6.

    Parameters
    ----------
    rate
        The spread on the first leg (decimal a year).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import basis_swap_value
    >>> result = basis_swap_value(
    ...     rate=0.002,
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.00098
    """
    if len(first_discounts) != len(first_forwards):
        raise ValueError("basis_swap_value: first_forwards and first_discounts must have the same length.")
    if len(first_accruals) != len(first_forwards):
        raise ValueError("basis_swap_value: first_forwards and first_accruals must have the same length.")
    if len(second_discounts) != len(second_forwards):
        raise ValueError("basis_swap_value: second_forwards and second_discounts must have the same length.")
    if len(second_accruals) != len(second_forwards):
        raise ValueError("basis_swap_value: second_forwards and second_accruals must have the same length.")
    sum0 = 0.0
    sum1 = 0.0
    for i in range(len(first_forwards)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += x0
        sum1 += first_forwards[i]*x0
    sum2 = 0.0
    for i in range(len(second_forwards)):
        sum2 += second_accruals[i]*second_discounts[i]*second_forwards[i]
    return -rate*sum0 - sum1 + sum2


@of_legs
def basis_swap_value_and_grad(rate: float, first_forwards: Array, first_discounts: Array, second_forwards: Array, second_discounts: Array, first_accruals: Array, second_accruals: Array) -> tuple[float, float, Array, Array, Array, Array]:
    """`basis_swap_value` and its first derivatives.

    A basis swap to the side that pays the first index plus `rate`, and receives the second.

    Source: Fries, Multi-curve construction, Definition 6.

    Parameters
    ----------
    rate
        The spread on the first leg (decimal a year).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_rate
        The change in the result per unit of `rate`.
    d_first_forwards : array
        The change in the result per unit of each of `first_forwards`.
    d_first_discounts : array
        The change in the result per unit of each of `first_discounts`.
    d_second_forwards : array
        The change in the result per unit of each of `second_forwards`.
    d_second_discounts : array
        The change in the result per unit of each of `second_discounts`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import basis_swap_value_and_grad
    >>> result, *gradient = basis_swap_value_and_grad(
    ...     rate=0.002,
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.00098
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    -0.98
    [-0.4925, -0.4875]
    [-0.011, -0.0115]
    [0.4925, 0.4875]
    [0.0115, 0.012]
    """
    if len(first_discounts) != len(first_forwards):
        raise ValueError("basis_swap_value: first_forwards and first_discounts must have the same length.")
    if len(first_accruals) != len(first_forwards):
        raise ValueError("basis_swap_value: first_forwards and first_accruals must have the same length.")
    if len(second_discounts) != len(second_forwards):
        raise ValueError("basis_swap_value: second_forwards and second_discounts must have the same length.")
    if len(second_accruals) != len(second_forwards):
        raise ValueError("basis_swap_value: second_forwards and second_accruals must have the same length.")
    sum0 = 0.0
    sum1 = 0.0
    for i in range(len(first_forwards)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += x0
        sum1 += first_forwards[i]*x0
    sum2 = 0.0
    for i in range(len(second_forwards)):
        sum2 += second_accruals[i]*second_discounts[i]*second_forwards[i]
    result = -rate*sum0 - sum1 + sum2
    d_rate = -sum0
    d_sum0 = -rate
    d_sum1 = -1.0
    d_sum2 = 1.0
    d_first_forwards = np.empty(len(first_forwards))
    d_first_discounts = np.empty(len(first_discounts))
    for i in range(len(first_forwards)):
        x0 = d_sum1*first_accruals[i]
        d_first_forwards[i] = first_discounts[i]*x0
        d_first_discounts[i] = d_sum0*first_accruals[i] + first_forwards[i]*x0
    d_second_forwards = np.empty(len(second_forwards))
    d_second_discounts = np.empty(len(second_discounts))
    for i in range(len(second_forwards)):
        x0 = d_sum2*second_accruals[i]
        d_second_forwards[i] = second_discounts[i]*x0
        d_second_discounts[i] = second_forwards[i]*x0
    return result, d_rate, d_first_forwards, d_first_discounts, d_second_forwards, d_second_discounts


@of_legs
def basis_swap_par_rate(first_forwards: Array, first_discounts: Array, second_forwards: Array, second_discounts: Array, first_accruals: Array, second_accruals: Array) -> float:
    """The spread on the first leg at which a basis swap is worth nothing.

    Source: Fraunhofer, (15).

    Parameters
    ----------
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import basis_swap_par_rate
    >>> result = basis_swap_par_rate(
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.003
    """
    if len(first_discounts) != len(first_forwards):
        raise ValueError("basis_swap_par_rate: first_forwards and first_discounts must have the same length.")
    if len(first_accruals) != len(first_forwards):
        raise ValueError("basis_swap_par_rate: first_forwards and first_accruals must have the same length.")
    if len(second_discounts) != len(second_forwards):
        raise ValueError("basis_swap_par_rate: second_forwards and second_discounts must have the same length.")
    if len(second_accruals) != len(second_forwards):
        raise ValueError("basis_swap_par_rate: second_forwards and second_accruals must have the same length.")
    sum0 = 0.0
    sum1 = 0.0
    for i in range(len(first_forwards)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += x0
        sum1 += first_forwards[i]*x0
    sum2 = 0.0
    for i in range(len(second_forwards)):
        sum2 += second_accruals[i]*second_discounts[i]*second_forwards[i]
    return -(sum1 - sum2)/sum0


@of_legs
def basis_swap_par_rate_and_grad(first_forwards: Array, first_discounts: Array, second_forwards: Array, second_discounts: Array, first_accruals: Array, second_accruals: Array) -> tuple[float, Array, Array, Array, Array]:
    """`basis_swap_par_rate` and its first derivatives.

    The spread on the first leg at which a basis swap is worth nothing.

    Source: Fraunhofer, (15).

    Parameters
    ----------
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_first_forwards : array
        The change in the result per unit of each of `first_forwards`.
    d_first_discounts : array
        The change in the result per unit of each of `first_discounts`.
    d_second_forwards : array
        The change in the result per unit of each of `second_forwards`.
    d_second_discounts : array
        The change in the result per unit of each of `second_discounts`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import basis_swap_par_rate_and_grad
    >>> result, *gradient = basis_swap_par_rate_and_grad(
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.003
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    [-0.50255102, -0.49744898]
    [-0.01173469, -0.0122449]
    [0.50255102, 0.49744898]
    [0.01173469, 0.0122449]
    """
    if len(first_discounts) != len(first_forwards):
        raise ValueError("basis_swap_par_rate: first_forwards and first_discounts must have the same length.")
    if len(first_accruals) != len(first_forwards):
        raise ValueError("basis_swap_par_rate: first_forwards and first_accruals must have the same length.")
    if len(second_discounts) != len(second_forwards):
        raise ValueError("basis_swap_par_rate: second_forwards and second_discounts must have the same length.")
    if len(second_accruals) != len(second_forwards):
        raise ValueError("basis_swap_par_rate: second_forwards and second_accruals must have the same length.")
    sum0 = 0.0
    sum1 = 0.0
    for i in range(len(first_forwards)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += x0
        sum1 += first_forwards[i]*x0
    sum2 = 0.0
    for i in range(len(second_forwards)):
        sum2 += second_accruals[i]*second_discounts[i]*second_forwards[i]
    x0 = 1/sum0
    x1 = sum1 - sum2
    result = -x0*x1
    d_sum0 = x1/sum0**2
    d_sum1 = -x0
    d_sum2 = x0
    d_first_forwards = np.empty(len(first_forwards))
    d_first_discounts = np.empty(len(first_discounts))
    for i in range(len(first_forwards)):
        x0 = d_sum1*first_accruals[i]
        d_first_forwards[i] = first_discounts[i]*x0
        d_first_discounts[i] = d_sum0*first_accruals[i] + first_forwards[i]*x0
    d_second_forwards = np.empty(len(second_forwards))
    d_second_discounts = np.empty(len(second_discounts))
    for i in range(len(second_forwards)):
        x0 = d_sum2*second_accruals[i]
        d_second_forwards[i] = second_discounts[i]*x0
        d_second_discounts[i] = second_forwards[i]*x0
    return result, d_first_forwards, d_first_discounts, d_second_forwards, d_second_discounts


@of_legs
def cross_currency_swap_value(rate: float, fx: float, fx_rate: float, first_forwards: Array, first_discounts: Array, first_start_discount: float, first_end_discount: float, second_forwards: Array, second_discounts: Array, second_start_discount: float, second_end_discount: float, first_accruals: Array, second_accruals: Array) -> float:
    """A cross-currency swap to the side that borrows 1 of the first currency, in that currency.

    It pays the first index plus `rate`, and lends `fx_rate` of the second currency at the second
    index. Each leg is discounted in its own currency, under the deal's collateral. A fixed first
    leg has forwards of 0, and a fixed second leg has its rate as its forwards.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    rate
        The spread on the first leg (decimal a year).
    fx
        The exchange rate for delivery on the valuation date (second currency per unit of the first).
    fx_rate
        The ratio of the two notionals (second currency per unit of the first).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    first_start_discount
        The discount factor of the first leg's start, or 0 if past (no unit).
    first_end_discount
        The discount factor of the first leg's end (no unit).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    second_start_discount
        The discount factor of the second leg's start, or 0 if past (no unit).
    second_end_discount
        The discount factor of the second leg's end (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import cross_currency_swap_value
    >>> result = cross_currency_swap_value(
    ...     rate=0.002,
    ...     fx=1.08,
    ...     fx_rate=1.1,
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     first_start_discount=0.995,
    ...     first_end_discount=0.975,
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     second_start_discount=0.995,
    ...     second_end_discount=0.975,
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.00103606
    """
    if len(first_discounts) != len(first_forwards):
        raise ValueError("cross_currency_swap_value: first_forwards and first_discounts must have the same length.")
    if len(first_accruals) != len(first_forwards):
        raise ValueError("cross_currency_swap_value: first_forwards and first_accruals must have the same length.")
    if len(second_discounts) != len(second_forwards):
        raise ValueError("cross_currency_swap_value: second_forwards and second_discounts must have the same length.")
    if len(second_accruals) != len(second_forwards):
        raise ValueError("cross_currency_swap_value: second_forwards and second_accruals must have the same length.")
    sum0 = 0.0
    sum1 = 0.0
    for i in range(len(first_forwards)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += x0
        sum1 += first_forwards[i]*x0
    sum2 = 0.0
    for i in range(len(second_forwards)):
        sum2 += second_accruals[i]*second_discounts[i]*second_forwards[i]
    return -first_end_discount + first_start_discount - rate*sum0 - sum1 + fx_rate*(second_end_discount - second_start_discount + sum2)/fx


@of_legs
def cross_currency_swap_value_and_grad(rate: float, fx: float, fx_rate: float, first_forwards: Array, first_discounts: Array, first_start_discount: float, first_end_discount: float, second_forwards: Array, second_discounts: Array, second_start_discount: float, second_end_discount: float, first_accruals: Array, second_accruals: Array) -> tuple[float, float, float, float, Array, Array, float, float, Array, Array, float, float]:
    """`cross_currency_swap_value` and its first derivatives.

    A cross-currency swap to the side that borrows 1 of the first currency, in that currency.

    It pays the first index plus `rate`, and lends `fx_rate` of the second currency at the second
    index. Each leg is discounted in its own currency, under the deal's collateral. A fixed first
    leg has forwards of 0, and a fixed second leg has its rate as its forwards.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    rate
        The spread on the first leg (decimal a year).
    fx
        The exchange rate for delivery on the valuation date (second currency per unit of the first).
    fx_rate
        The ratio of the two notionals (second currency per unit of the first).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    first_start_discount
        The discount factor of the first leg's start, or 0 if past (no unit).
    first_end_discount
        The discount factor of the first leg's end (no unit).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    second_start_discount
        The discount factor of the second leg's start, or 0 if past (no unit).
    second_end_discount
        The discount factor of the second leg's end (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_rate
        The change in the result per unit of `rate`.
    d_fx
        The change in the result per unit of `fx`.
    d_fx_rate
        The change in the result per unit of `fx_rate`.
    d_first_forwards : array
        The change in the result per unit of each of `first_forwards`.
    d_first_discounts : array
        The change in the result per unit of each of `first_discounts`.
    d_first_start_discount
        The change in the result per unit of `first_start_discount`.
    d_first_end_discount
        The change in the result per unit of `first_end_discount`.
    d_second_forwards : array
        The change in the result per unit of each of `second_forwards`.
    d_second_discounts : array
        The change in the result per unit of each of `second_discounts`.
    d_second_start_discount
        The change in the result per unit of `second_start_discount`.
    d_second_end_discount
        The change in the result per unit of `second_end_discount`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import cross_currency_swap_value_and_grad
    >>> result, *gradient = cross_currency_swap_value_and_grad(
    ...     rate=0.002,
    ...     fx=1.08,
    ...     fx_rate=1.1,
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     first_start_discount=0.995,
    ...     first_end_discount=0.975,
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     second_start_discount=0.995,
    ...     second_end_discount=0.975,
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.00103606
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    -0.98
    -0.00285515
    0.00280324
    [-0.4925, -0.4875]
    [-0.011, -0.0115]
    1.0
    -1.0
    [0.50162037, 0.49652778]
    [0.01171296, 0.01222222]
    -1.01851852
    1.01851852
    """
    if len(first_discounts) != len(first_forwards):
        raise ValueError("cross_currency_swap_value: first_forwards and first_discounts must have the same length.")
    if len(first_accruals) != len(first_forwards):
        raise ValueError("cross_currency_swap_value: first_forwards and first_accruals must have the same length.")
    if len(second_discounts) != len(second_forwards):
        raise ValueError("cross_currency_swap_value: second_forwards and second_discounts must have the same length.")
    if len(second_accruals) != len(second_forwards):
        raise ValueError("cross_currency_swap_value: second_forwards and second_accruals must have the same length.")
    sum0 = 0.0
    sum1 = 0.0
    for i in range(len(first_forwards)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += x0
        sum1 += first_forwards[i]*x0
    sum2 = 0.0
    for i in range(len(second_forwards)):
        sum2 += second_accruals[i]*second_discounts[i]*second_forwards[i]
    x0 = 1/fx
    x1 = second_end_discount - second_start_discount + sum2
    x2 = fx_rate*x0
    result = -first_end_discount + first_start_discount + fx_rate*x0*x1 - rate*sum0 - sum1
    d_rate = -sum0
    d_fx = -fx_rate*x1/fx**2
    d_fx_rate = x0*x1
    d_first_start_discount = 1.0
    d_first_end_discount = -1.0
    d_second_start_discount = -x2
    d_second_end_discount = x2
    d_sum0 = -rate
    d_sum1 = -1.0
    d_sum2 = x2
    d_first_forwards = np.empty(len(first_forwards))
    d_first_discounts = np.empty(len(first_discounts))
    for i in range(len(first_forwards)):
        x0 = d_sum1*first_accruals[i]
        d_first_forwards[i] = first_discounts[i]*x0
        d_first_discounts[i] = d_sum0*first_accruals[i] + first_forwards[i]*x0
    d_second_forwards = np.empty(len(second_forwards))
    d_second_discounts = np.empty(len(second_discounts))
    for i in range(len(second_forwards)):
        x0 = d_sum2*second_accruals[i]
        d_second_forwards[i] = second_discounts[i]*x0
        d_second_discounts[i] = second_forwards[i]*x0
    return result, d_rate, d_fx, d_fx_rate, d_first_forwards, d_first_discounts, d_first_start_discount, d_first_end_discount, d_second_forwards, d_second_discounts, d_second_start_discount, d_second_end_discount


@of_legs
def cross_currency_swap_par_rate(fx: float, fx_rate: float, first_forwards: Array, first_discounts: Array, first_start_discount: float, first_end_discount: float, second_forwards: Array, second_discounts: Array, second_start_discount: float, second_end_discount: float, first_accruals: Array, second_accruals: Array) -> float:
    """The spread on the first leg at which a cross-currency swap is worth nothing.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    fx
        The exchange rate for delivery on the valuation date (second currency per unit of the first).
    fx_rate
        The ratio of the two notionals (second currency per unit of the first).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    first_start_discount
        The discount factor of the first leg's start, or 0 if past (no unit).
    first_end_discount
        The discount factor of the first leg's end (no unit).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    second_start_discount
        The discount factor of the second leg's start, or 0 if past (no unit).
    second_end_discount
        The discount factor of the second leg's end (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import cross_currency_swap_par_rate
    >>> result = cross_currency_swap_par_rate(
    ...     fx=1.08,
    ...     fx_rate=1.1,
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     first_start_discount=0.995,
    ...     first_end_discount=0.975,
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     second_start_discount=0.995,
    ...     second_end_discount=0.975,
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.00305721
    """
    if len(first_discounts) != len(first_forwards):
        raise ValueError("cross_currency_swap_par_rate: first_forwards and first_discounts must have the same length.")
    if len(first_accruals) != len(first_forwards):
        raise ValueError("cross_currency_swap_par_rate: first_forwards and first_accruals must have the same length.")
    if len(second_discounts) != len(second_forwards):
        raise ValueError("cross_currency_swap_par_rate: second_forwards and second_discounts must have the same length.")
    if len(second_accruals) != len(second_forwards):
        raise ValueError("cross_currency_swap_par_rate: second_forwards and second_accruals must have the same length.")
    sum0 = 0.0
    sum1 = 0.0
    for i in range(len(first_forwards)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += x0
        sum1 += first_forwards[i]*x0
    sum2 = 0.0
    for i in range(len(second_forwards)):
        sum2 += second_accruals[i]*second_discounts[i]*second_forwards[i]
    return -(first_end_discount - first_start_discount + sum1 - fx_rate*(second_end_discount - second_start_discount + sum2)/fx)/sum0


@of_legs
def cross_currency_swap_par_rate_and_grad(fx: float, fx_rate: float, first_forwards: Array, first_discounts: Array, first_start_discount: float, first_end_discount: float, second_forwards: Array, second_discounts: Array, second_start_discount: float, second_end_discount: float, first_accruals: Array, second_accruals: Array) -> tuple[float, float, float, Array, Array, float, float, Array, Array, float, float]:
    """`cross_currency_swap_par_rate` and its first derivatives.

    The spread on the first leg at which a cross-currency swap is worth nothing.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    fx
        The exchange rate for delivery on the valuation date (second currency per unit of the first).
    fx_rate
        The ratio of the two notionals (second currency per unit of the first).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    first_start_discount
        The discount factor of the first leg's start, or 0 if past (no unit).
    first_end_discount
        The discount factor of the first leg's end (no unit).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    second_start_discount
        The discount factor of the second leg's start, or 0 if past (no unit).
    second_end_discount
        The discount factor of the second leg's end (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_fx
        The change in the result per unit of `fx`.
    d_fx_rate
        The change in the result per unit of `fx_rate`.
    d_first_forwards : array
        The change in the result per unit of each of `first_forwards`.
    d_first_discounts : array
        The change in the result per unit of each of `first_discounts`.
    d_first_start_discount
        The change in the result per unit of `first_start_discount`.
    d_first_end_discount
        The change in the result per unit of `first_end_discount`.
    d_second_forwards : array
        The change in the result per unit of each of `second_forwards`.
    d_second_discounts : array
        The change in the result per unit of each of `second_discounts`.
    d_second_start_discount
        The change in the result per unit of `second_start_discount`.
    d_second_end_discount
        The change in the result per unit of `second_end_discount`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import cross_currency_swap_par_rate_and_grad
    >>> result, *gradient = cross_currency_swap_par_rate_and_grad(
    ...     fx=1.08,
    ...     fx_rate=1.1,
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     first_start_discount=0.995,
    ...     first_end_discount=0.975,
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     second_start_discount=0.995,
    ...     second_end_discount=0.975,
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.00305721
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    -0.00291342
    0.00286045
    [-0.50255102, -0.49744898]
    [-0.01176388, -0.01227409]
    1.02040816
    -1.02040816
    [0.51185752, 0.506661]
    [0.011952, 0.01247166]
    -1.03930461
    1.03930461
    """
    if len(first_discounts) != len(first_forwards):
        raise ValueError("cross_currency_swap_par_rate: first_forwards and first_discounts must have the same length.")
    if len(first_accruals) != len(first_forwards):
        raise ValueError("cross_currency_swap_par_rate: first_forwards and first_accruals must have the same length.")
    if len(second_discounts) != len(second_forwards):
        raise ValueError("cross_currency_swap_par_rate: second_forwards and second_discounts must have the same length.")
    if len(second_accruals) != len(second_forwards):
        raise ValueError("cross_currency_swap_par_rate: second_forwards and second_accruals must have the same length.")
    sum0 = 0.0
    sum1 = 0.0
    for i in range(len(first_forwards)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += x0
        sum1 += first_forwards[i]*x0
    sum2 = 0.0
    for i in range(len(second_forwards)):
        sum2 += second_accruals[i]*second_discounts[i]*second_forwards[i]
    x0 = 1/sum0
    x1 = 1/fx
    x2 = second_end_discount - second_start_discount + sum2
    x3 = x1*x2
    x4 = first_end_discount - first_start_discount - fx_rate*x3 + sum1
    x5 = fx_rate*x0
    x6 = -x0
    x7 = x1*x5
    result = -x0*x4
    d_fx = -x2*x5/fx**2
    d_fx_rate = x0*x3
    d_first_start_discount = x0
    d_first_end_discount = x6
    d_second_start_discount = -x7
    d_second_end_discount = x7
    d_sum0 = x4/sum0**2
    d_sum1 = x6
    d_sum2 = x7
    d_first_forwards = np.empty(len(first_forwards))
    d_first_discounts = np.empty(len(first_discounts))
    for i in range(len(first_forwards)):
        x0 = d_sum1*first_accruals[i]
        d_first_forwards[i] = first_discounts[i]*x0
        d_first_discounts[i] = d_sum0*first_accruals[i] + first_forwards[i]*x0
    d_second_forwards = np.empty(len(second_forwards))
    d_second_discounts = np.empty(len(second_discounts))
    for i in range(len(second_forwards)):
        x0 = d_sum2*second_accruals[i]
        d_second_forwards[i] = second_discounts[i]*x0
        d_second_discounts[i] = second_forwards[i]*x0
    return result, d_fx, d_fx_rate, d_first_forwards, d_first_discounts, d_first_start_discount, d_first_end_discount, d_second_forwards, d_second_discounts, d_second_start_discount, d_second_end_discount


@of_legs
def resetting_swap_value(rate: float, fx: float, first_notionals: Array, first_forwards: Array, first_discounts: Array, first_start_discounts: Array, first_end_discounts: Array, second_notionals: Array, second_forwards: Array, second_discounts: Array, second_start_discounts: Array, second_end_discounts: Array, first_accruals: Array, second_accruals: Array) -> float:
    """A resetting cross-currency swap to the borrower of the first currency, in that currency.

    Each period's notional is lent at its start and repaid at its end, and a date that is past has
    a discount factor of 0. The leg that resets has as its notionals the FX fixing or forward for
    each period's start, and the other has ones. The rest is as in `cross_currency_swap_value`.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    rate
        The spread on the first leg (decimal a year).
    fx
        The exchange rate for delivery on the valuation date (second currency per unit of the first).
    first_notionals : array
        The notional of each of the first leg's periods (per unit of notional).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    first_start_discounts : array
        The discount factor of the start of each of the first leg's periods (no unit).
    first_end_discounts : array
        The discount factor of the end of each of the first leg's periods (no unit).
    second_notionals : array
        The notional of each of the second leg's periods (per unit of notional).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    second_start_discounts : array
        The discount factor of the start of each of the second leg's periods (no unit).
    second_end_discounts : array
        The discount factor of the end of each of the second leg's periods (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import resetting_swap_value
    >>> result = resetting_swap_value(
    ...     rate=0.002,
    ...     fx=1.08,
    ...     first_notionals=np.array([1.0, 1.0]),
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     first_start_discounts=np.array([0.995, 0.985]),
    ...     first_end_discounts=np.array([0.985, 0.975]),
    ...     second_notionals=np.array([1.09, 1.09]),
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     second_start_discounts=np.array([0.995, 0.985]),
    ...     second_end_discounts=np.array([0.985, 0.975]),
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.00100803
    """
    if len(first_forwards) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_forwards must have the same length.")
    if len(first_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_discounts must have the same length.")
    if len(first_start_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_start_discounts must have the same length.")
    if len(first_end_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_end_discounts must have the same length.")
    if len(first_accruals) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_accruals must have the same length.")
    if len(second_forwards) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_forwards must have the same length.")
    if len(second_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_discounts must have the same length.")
    if len(second_start_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_start_discounts must have the same length.")
    if len(second_end_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_end_discounts must have the same length.")
    if len(second_accruals) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_accruals must have the same length.")
    sum0 = 0.0
    sum2 = 0.0
    for i in range(len(first_notionals)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += first_notionals[i]*(first_end_discounts[i] + first_forwards[i]*x0 - first_start_discounts[i])
        sum2 += first_notionals[i]*x0
    sum1 = 0.0
    for i in range(len(second_notionals)):
        sum1 += second_notionals[i]*(second_accruals[i]*second_discounts[i]*second_forwards[i] + second_end_discounts[i] - second_start_discounts[i])
    return -rate*sum2 - sum0 + sum1/fx


@of_legs
def resetting_swap_value_and_grad(rate: float, fx: float, first_notionals: Array, first_forwards: Array, first_discounts: Array, first_start_discounts: Array, first_end_discounts: Array, second_notionals: Array, second_forwards: Array, second_discounts: Array, second_start_discounts: Array, second_end_discounts: Array, first_accruals: Array, second_accruals: Array) -> tuple[float, float, float, Array, Array, Array, Array, Array, Array, Array, Array, Array, Array]:
    """`resetting_swap_value` and its first derivatives.

    A resetting cross-currency swap to the borrower of the first currency, in that currency.

    Each period's notional is lent at its start and repaid at its end, and a date that is past has
    a discount factor of 0. The leg that resets has as its notionals the FX fixing or forward for
    each period's start, and the other has ones. The rest is as in `cross_currency_swap_value`.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    rate
        The spread on the first leg (decimal a year).
    fx
        The exchange rate for delivery on the valuation date (second currency per unit of the first).
    first_notionals : array
        The notional of each of the first leg's periods (per unit of notional).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    first_start_discounts : array
        The discount factor of the start of each of the first leg's periods (no unit).
    first_end_discounts : array
        The discount factor of the end of each of the first leg's periods (no unit).
    second_notionals : array
        The notional of each of the second leg's periods (per unit of notional).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    second_start_discounts : array
        The discount factor of the start of each of the second leg's periods (no unit).
    second_end_discounts : array
        The discount factor of the end of each of the second leg's periods (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_rate
        The change in the result per unit of `rate`.
    d_fx
        The change in the result per unit of `fx`.
    d_first_notionals : array
        The change in the result per unit of each of `first_notionals`.
    d_first_forwards : array
        The change in the result per unit of each of `first_forwards`.
    d_first_discounts : array
        The change in the result per unit of each of `first_discounts`.
    d_first_start_discounts : array
        The change in the result per unit of each of `first_start_discounts`.
    d_first_end_discounts : array
        The change in the result per unit of each of `first_end_discounts`.
    d_second_notionals : array
        The change in the result per unit of each of `second_notionals`.
    d_second_forwards : array
        The change in the result per unit of each of `second_forwards`.
    d_second_discounts : array
        The change in the result per unit of each of `second_discounts`.
    d_second_start_discounts : array
        The change in the result per unit of each of `second_start_discounts`.
    d_second_end_discounts : array
        The change in the result per unit of each of `second_end_discounts`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import resetting_swap_value_and_grad
    >>> result, *gradient = resetting_swap_value_and_grad(
    ...     rate=0.002,
    ...     fx=1.08,
    ...     first_notionals=np.array([1.0, 1.0]),
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     first_start_discounts=np.array([0.995, 0.985]),
    ...     first_end_discounts=np.array([0.985, 0.975]),
    ...     second_notionals=np.array([1.09, 1.09]),
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     second_start_discounts=np.array([0.995, 0.985]),
    ...     second_end_discounts=np.array([0.985, 0.975]),
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.00100803
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    -0.98
    -0.0028292
    [-0.000835, -0.0012125]
    [-0.4925, -0.4875]
    [-0.011, -0.0115]
    [1.0, 1.0]
    [-1.0, -1.0]
    [0.00122917, 0.00157407]
    [0.49706019, 0.49201389]
    [0.01160648, 0.01211111]
    [-1.00925926, -1.00925926]
    [1.00925926, 1.00925926]
    """
    if len(first_forwards) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_forwards must have the same length.")
    if len(first_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_discounts must have the same length.")
    if len(first_start_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_start_discounts must have the same length.")
    if len(first_end_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_end_discounts must have the same length.")
    if len(first_accruals) != len(first_notionals):
        raise ValueError("resetting_swap_value: first_notionals and first_accruals must have the same length.")
    if len(second_forwards) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_forwards must have the same length.")
    if len(second_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_discounts must have the same length.")
    if len(second_start_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_start_discounts must have the same length.")
    if len(second_end_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_end_discounts must have the same length.")
    if len(second_accruals) != len(second_notionals):
        raise ValueError("resetting_swap_value: second_notionals and second_accruals must have the same length.")
    sum0 = 0.0
    sum2 = 0.0
    for i in range(len(first_notionals)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += first_notionals[i]*(first_end_discounts[i] + first_forwards[i]*x0 - first_start_discounts[i])
        sum2 += first_notionals[i]*x0
    sum1 = 0.0
    for i in range(len(second_notionals)):
        sum1 += second_notionals[i]*(second_accruals[i]*second_discounts[i]*second_forwards[i] + second_end_discounts[i] - second_start_discounts[i])
    x0 = 1/fx
    result = -rate*sum2 - sum0 + sum1*x0
    d_rate = -sum2
    d_fx = -sum1/fx**2
    d_sum0 = -1.0
    d_sum1 = x0
    d_sum2 = -rate
    d_first_notionals = np.empty(len(first_notionals))
    d_first_forwards = np.empty(len(first_forwards))
    d_first_discounts = np.empty(len(first_discounts))
    d_first_start_discounts = np.empty(len(first_start_discounts))
    d_first_end_discounts = np.empty(len(first_end_discounts))
    for i in range(len(first_notionals)):
        x0 = first_accruals[i]*first_discounts[i]
        x1 = d_sum0*first_notionals[i]
        d_first_notionals[i] = d_sum0*(first_end_discounts[i] + first_forwards[i]*x0 - first_start_discounts[i]) + d_sum2*x0
        d_first_forwards[i] = x0*x1
        d_first_discounts[i] = d_sum2*first_accruals[i]*first_notionals[i] + first_accruals[i]*first_forwards[i]*x1
        d_first_start_discounts[i] = -x1
        d_first_end_discounts[i] = x1
    d_second_notionals = np.empty(len(second_notionals))
    d_second_forwards = np.empty(len(second_forwards))
    d_second_discounts = np.empty(len(second_discounts))
    d_second_start_discounts = np.empty(len(second_start_discounts))
    d_second_end_discounts = np.empty(len(second_end_discounts))
    for i in range(len(second_notionals)):
        x0 = second_accruals[i]*second_discounts[i]
        x1 = d_sum1*second_notionals[i]
        d_second_notionals[i] = d_sum1*(second_end_discounts[i] + second_forwards[i]*x0 - second_start_discounts[i])
        d_second_forwards[i] = x0*x1
        d_second_discounts[i] = second_accruals[i]*second_forwards[i]*x1
        d_second_start_discounts[i] = -x1
        d_second_end_discounts[i] = x1
    return result, d_rate, d_fx, d_first_notionals, d_first_forwards, d_first_discounts, d_first_start_discounts, d_first_end_discounts, d_second_notionals, d_second_forwards, d_second_discounts, d_second_start_discounts, d_second_end_discounts


@of_legs
def resetting_swap_par_rate(fx: float, first_notionals: Array, first_forwards: Array, first_discounts: Array, first_start_discounts: Array, first_end_discounts: Array, second_notionals: Array, second_forwards: Array, second_discounts: Array, second_start_discounts: Array, second_end_discounts: Array, first_accruals: Array, second_accruals: Array) -> float:
    """The spread on the first leg at which a resetting cross-currency swap is worth nothing.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    fx
        The exchange rate for delivery on the valuation date (second currency per unit of the first).
    first_notionals : array
        The notional of each of the first leg's periods (per unit of notional).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    first_start_discounts : array
        The discount factor of the start of each of the first leg's periods (no unit).
    first_end_discounts : array
        The discount factor of the end of each of the first leg's periods (no unit).
    second_notionals : array
        The notional of each of the second leg's periods (per unit of notional).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    second_start_discounts : array
        The discount factor of the start of each of the second leg's periods (no unit).
    second_end_discounts : array
        The discount factor of the end of each of the second leg's periods (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import resetting_swap_par_rate
    >>> result = resetting_swap_par_rate(
    ...     fx=1.08,
    ...     first_notionals=np.array([1.0, 1.0]),
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     first_start_discounts=np.array([0.995, 0.985]),
    ...     first_end_discounts=np.array([0.985, 0.975]),
    ...     second_notionals=np.array([1.09, 1.09]),
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     second_start_discounts=np.array([0.995, 0.985]),
    ...     second_end_discounts=np.array([0.985, 0.975]),
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.0030286
    """
    if len(first_forwards) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_forwards must have the same length.")
    if len(first_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_discounts must have the same length.")
    if len(first_start_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_start_discounts must have the same length.")
    if len(first_end_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_end_discounts must have the same length.")
    if len(first_accruals) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_accruals must have the same length.")
    if len(second_forwards) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_forwards must have the same length.")
    if len(second_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_discounts must have the same length.")
    if len(second_start_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_start_discounts must have the same length.")
    if len(second_end_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_end_discounts must have the same length.")
    if len(second_accruals) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_accruals must have the same length.")
    sum0 = 0.0
    sum2 = 0.0
    for i in range(len(first_notionals)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += first_notionals[i]*(first_end_discounts[i] + first_forwards[i]*x0 - first_start_discounts[i])
        sum2 += first_notionals[i]*x0
    sum1 = 0.0
    for i in range(len(second_notionals)):
        sum1 += second_notionals[i]*(second_accruals[i]*second_discounts[i]*second_forwards[i] + second_end_discounts[i] - second_start_discounts[i])
    return -(sum0 - sum1/fx)/sum2


@of_legs
def resetting_swap_par_rate_and_grad(fx: float, first_notionals: Array, first_forwards: Array, first_discounts: Array, first_start_discounts: Array, first_end_discounts: Array, second_notionals: Array, second_forwards: Array, second_discounts: Array, second_start_discounts: Array, second_end_discounts: Array, first_accruals: Array, second_accruals: Array) -> tuple[float, float, Array, Array, Array, Array, Array, Array, Array, Array, Array, Array]:
    """`resetting_swap_par_rate` and its first derivatives.

    The spread on the first leg at which a resetting cross-currency swap is worth nothing.

    Source: Fries, Multi-curve construction, Definition 7.

    Parameters
    ----------
    fx
        The exchange rate for delivery on the valuation date (second currency per unit of the first).
    first_notionals : array
        The notional of each of the first leg's periods (per unit of notional).
    first_forwards : array
        The rate of each of the first leg's periods (decimal a year).
    first_discounts : array
        The discount factor of each of the first leg's payment dates (no unit).
    first_start_discounts : array
        The discount factor of the start of each of the first leg's periods (no unit).
    first_end_discounts : array
        The discount factor of the end of each of the first leg's periods (no unit).
    second_notionals : array
        The notional of each of the second leg's periods (per unit of notional).
    second_forwards : array
        The rate of each of the second leg's periods (decimal a year).
    second_discounts : array
        The discount factor of each of the second leg's payment dates (no unit).
    second_start_discounts : array
        The discount factor of the start of each of the second leg's periods (no unit).
    second_end_discounts : array
        The discount factor of the end of each of the second leg's periods (no unit).
    first_accruals : array
        The year fraction of each of the first leg's periods (years).
    second_accruals : array
        The year fraction of each of the second leg's periods (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_fx
        The change in the result per unit of `fx`.
    d_first_notionals : array
        The change in the result per unit of each of `first_notionals`.
    d_first_forwards : array
        The change in the result per unit of each of `first_forwards`.
    d_first_discounts : array
        The change in the result per unit of each of `first_discounts`.
    d_first_start_discounts : array
        The change in the result per unit of each of `first_start_discounts`.
    d_first_end_discounts : array
        The change in the result per unit of each of `first_end_discounts`.
    d_second_notionals : array
        The change in the result per unit of each of `second_notionals`.
    d_second_forwards : array
        The change in the result per unit of each of `second_forwards`.
    d_second_discounts : array
        The change in the result per unit of each of `second_discounts`.
    d_second_start_discounts : array
        The change in the result per unit of each of `second_start_discounts`.
    d_second_end_discounts : array
        The change in the result per unit of each of `second_end_discounts`.

    Examples
    --------
    >>> import numpy as np
    >>> from symcurve_kernels.pricers import resetting_swap_par_rate_and_grad
    >>> result, *gradient = resetting_swap_par_rate_and_grad(
    ...     fx=1.08,
    ...     first_notionals=np.array([1.0, 1.0]),
    ...     first_forwards=np.array([0.02, 0.021]),
    ...     first_discounts=np.array([0.985, 0.975]),
    ...     first_start_discounts=np.array([0.995, 0.985]),
    ...     first_end_discounts=np.array([0.985, 0.975]),
    ...     second_notionals=np.array([1.09, 1.09]),
    ...     second_forwards=np.array([0.023, 0.024]),
    ...     second_discounts=np.array([0.985, 0.975]),
    ...     second_start_discounts=np.array([0.995, 0.985]),
    ...     second_end_discounts=np.array([0.985, 0.975]),
    ...     first_accruals=np.array([0.5, 0.5]),
    ...     second_accruals=np.array([0.5, 0.5]),
    ... )
    >>> round(float(result), 8)
    0.0030286
    >>> for derivative in gradient:
    ...     print(np.round(derivative, 8).tolist())
    -0.00288694
    [-0.00136897, -0.00174892]
    [-0.50255102, -0.49744898]
    [-0.01174929, -0.01225949]
    [1.02040816, 1.02040816]
    [-1.02040816, -1.02040816]
    [0.00125425, 0.0016062]
    [0.50720427, 0.50205499]
    [0.01184335, 0.01235828]
    [-1.02985639, -1.02985639]
    [1.02985639, 1.02985639]
    """
    if len(first_forwards) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_forwards must have the same length.")
    if len(first_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_discounts must have the same length.")
    if len(first_start_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_start_discounts must have the same length.")
    if len(first_end_discounts) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_end_discounts must have the same length.")
    if len(first_accruals) != len(first_notionals):
        raise ValueError("resetting_swap_par_rate: first_notionals and first_accruals must have the same length.")
    if len(second_forwards) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_forwards must have the same length.")
    if len(second_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_discounts must have the same length.")
    if len(second_start_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_start_discounts must have the same length.")
    if len(second_end_discounts) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_end_discounts must have the same length.")
    if len(second_accruals) != len(second_notionals):
        raise ValueError("resetting_swap_par_rate: second_notionals and second_accruals must have the same length.")
    sum0 = 0.0
    sum2 = 0.0
    for i in range(len(first_notionals)):
        x0 = first_accruals[i]*first_discounts[i]
        sum0 += first_notionals[i]*(first_end_discounts[i] + first_forwards[i]*x0 - first_start_discounts[i])
        sum2 += first_notionals[i]*x0
    sum1 = 0.0
    for i in range(len(second_notionals)):
        sum1 += second_notionals[i]*(second_accruals[i]*second_discounts[i]*second_forwards[i] + second_end_discounts[i] - second_start_discounts[i])
    x0 = 1/sum2
    x1 = 1/fx
    x2 = sum0 - sum1*x1
    result = -x0*x2
    d_fx = -sum1*x0/fx**2
    d_sum0 = -x0
    d_sum1 = x0*x1
    d_sum2 = x2/sum2**2
    d_first_notionals = np.empty(len(first_notionals))
    d_first_forwards = np.empty(len(first_forwards))
    d_first_discounts = np.empty(len(first_discounts))
    d_first_start_discounts = np.empty(len(first_start_discounts))
    d_first_end_discounts = np.empty(len(first_end_discounts))
    for i in range(len(first_notionals)):
        x0 = first_accruals[i]*first_discounts[i]
        x1 = d_sum0*first_notionals[i]
        d_first_notionals[i] = d_sum0*(first_end_discounts[i] + first_forwards[i]*x0 - first_start_discounts[i]) + d_sum2*x0
        d_first_forwards[i] = x0*x1
        d_first_discounts[i] = d_sum2*first_accruals[i]*first_notionals[i] + first_accruals[i]*first_forwards[i]*x1
        d_first_start_discounts[i] = -x1
        d_first_end_discounts[i] = x1
    d_second_notionals = np.empty(len(second_notionals))
    d_second_forwards = np.empty(len(second_forwards))
    d_second_discounts = np.empty(len(second_discounts))
    d_second_start_discounts = np.empty(len(second_start_discounts))
    d_second_end_discounts = np.empty(len(second_end_discounts))
    for i in range(len(second_notionals)):
        x0 = second_accruals[i]*second_discounts[i]
        x1 = d_sum1*second_notionals[i]
        d_second_notionals[i] = d_sum1*(second_end_discounts[i] + second_forwards[i]*x0 - second_start_discounts[i])
        d_second_forwards[i] = x0*x1
        d_second_discounts[i] = second_accruals[i]*second_forwards[i]*x1
        d_second_start_discounts[i] = -x1
        d_second_end_discounts[i] = x1
    return result, d_fx, d_first_notionals, d_first_forwards, d_first_discounts, d_first_start_discounts, d_first_end_discounts, d_second_notionals, d_second_forwards, d_second_discounts, d_second_start_discounts, d_second_end_discounts


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _deposit_value_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = deposit_value(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[i])


def _deposit_value_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = deposit_value_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _deposit_value_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = deposit_value_hessian(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[i])
        for k in range(10):
            out[10 * i + k] = d[k]


def _deposit_value_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = deposit_value_third(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]], c[i])
        for k in range(20):
            out[20 * i + k] = d[k]


def _deposit_value_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = deposit_value(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k], c[i])


def _deposit_par_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = deposit_par_rate(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _deposit_par_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = deposit_par_rate_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _deposit_par_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = deposit_par_rate_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _deposit_par_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = deposit_par_rate_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _deposit_par_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = deposit_par_rate(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _fra_value_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fra_value(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[2 * i], c[2 * i + 1])


def _fra_value_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fra_value_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[2 * i], c[2 * i + 1])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _fra_value_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fra_value_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[2 * i], c[2 * i + 1])
        for k in range(6):
            out[6 * i + k] = d[k]


def _fra_value_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fra_value_third(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[2 * i], c[2 * i + 1])
        for k in range(10):
            out[10 * i + k] = d[k]


def _fra_value_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fra_value(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k], c[2 * i], c[2 * i + 1])


def _fra_par_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fra_par_rate(v[a[i]], c[2 * i], c[2 * i + 1])


def _fra_par_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fra_par_rate_and_grad(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[1]


def _fra_par_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fra_par_rate(v[lanes * a[i] + k], c[2 * i], c[2 * i + 1])


def _future_value_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = future_value(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _future_value_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = future_value_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _future_value_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = future_value(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


def _future_par_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = future_par_rate(v[a[i]], c[i])


def _future_par_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = future_par_rate_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _future_par_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = future_par_rate(v[lanes * a[i] + k], c[i])


def _fx_forward_value_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fx_forward_value(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])


def _fx_forward_value_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_forward_value_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _fx_forward_value_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_forward_value_hessian(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _fx_forward_value_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fx_forward_value(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k])


def _fx_forward_par_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fx_forward_par_rate(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])


def _fx_forward_par_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_forward_par_rate_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _fx_forward_par_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_forward_par_rate_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(6):
            out[6 * i + k] = d[k]


def _fx_forward_par_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fx_forward_par_rate_third(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _fx_forward_par_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fx_forward_par_rate(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "deposit_value": (4, [_deposit_value_loop0, _deposit_value_loop1, _deposit_value_loop2, _deposit_value_loop3], _deposit_value_lanes),
    "deposit_par_rate": (2, [_deposit_par_rate_loop0, _deposit_par_rate_loop1, _deposit_par_rate_loop2, _deposit_par_rate_loop3], _deposit_par_rate_lanes),
    "fra_value": (3, [_fra_value_loop0, _fra_value_loop1, _fra_value_loop2, _fra_value_loop3], _fra_value_lanes),
    "fra_par_rate": (1, [_fra_par_rate_loop0, _fra_par_rate_loop1], _fra_par_rate_lanes),
    "future_value": (2, [_future_value_loop0, _future_value_loop1], _future_value_lanes),
    "future_par_rate": (1, [_future_par_rate_loop0, _future_par_rate_loop1], _future_par_rate_lanes),
    "fx_forward_value": (4, [_fx_forward_value_loop0, _fx_forward_value_loop1, _fx_forward_value_loop2], _fx_forward_value_lanes),
    "fx_forward_par_rate": (3, [_fx_forward_par_rate_loop0, _fx_forward_par_rate_loop1, _fx_forward_par_rate_loop2, _fx_forward_par_rate_loop3], _fx_forward_par_rate_lanes),
}

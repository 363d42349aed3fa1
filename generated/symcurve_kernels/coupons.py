# Generated from symcurve/formulas/coupons.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import expm1, log1p
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def fixed_coupon(discount: float, accrual: float) -> float:
    """The value of a fixed coupon or a spread, per unit of its rate.

    Source: Fries, Multi-curve construction, Definition 6.

    Parameters
    ----------
    discount
        The discount factor of the payment date (no unit).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (per unit of notional and of rate).

    Examples
    --------
    >>> from symcurve_kernels.coupons import fixed_coupon
    >>> result = fixed_coupon(discount=0.97, accrual=0.5)
    >>> round(result, 8)
    0.485
    """
    # 1 operations
    return accrual*discount


@of_numbers
def fixed_coupon_and_grad(discount: float, accrual: float) -> tuple[float, ...]:
    """`fixed_coupon` and its first derivatives.

    The value of a fixed coupon or a spread, per unit of its rate.

    Source: Fries, Multi-curve construction, Definition 6.

    Parameters
    ----------
    discount
        The discount factor of the payment date (no unit).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (per unit of notional and of rate).
    d_discount
        The change in the result per unit of `discount`.

    Examples
    --------
    >>> from symcurve_kernels.coupons import fixed_coupon_and_grad
    >>> result, *gradient = fixed_coupon_and_grad(discount=0.97, accrual=0.5)
    >>> round(result, 8)
    0.485
    >>> [round(derivative, 8) for derivative in gradient]
    [0.5]
    """
    # 1 operations
    result = accrual*discount
    d_discount = accrual
    return result, d_discount


@of_numbers
def fixed_coupon_hessian(discount: float, accrual: float) -> tuple[float, ...]:
    """Return (d_discount_discount)."""
    # 0 operations
    return (0.0,)


@of_numbers
def floating_coupon(rate: float, discount: float, accrual: float) -> float:
    """The value of a coupon that pays a term rate or a compounded overnight rate.

    Source: Fries, Multi-curve construction, Definition 6; Henrard, (8).

    Parameters
    ----------
    rate
        A rate (decimal a year).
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
    >>> from symcurve_kernels.coupons import floating_coupon
    >>> result = floating_coupon(rate=0.03, discount=0.97, accrual=0.5)
    >>> round(result, 8)
    0.01455
    """
    # 2 operations
    return accrual*discount*rate


@of_numbers
def floating_coupon_and_grad(rate: float, discount: float, accrual: float) -> tuple[float, ...]:
    """`floating_coupon` and its first derivatives.

    The value of a coupon that pays a term rate or a compounded overnight rate.

    Source: Fries, Multi-curve construction, Definition 6; Henrard, (8).

    Parameters
    ----------
    rate
        A rate (decimal a year).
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
    d_discount
        The change in the result per unit of `discount`.

    Examples
    --------
    >>> from symcurve_kernels.coupons import floating_coupon_and_grad
    >>> result, *gradient = floating_coupon_and_grad(rate=0.03, discount=0.97, accrual=0.5)
    >>> round(result, 8)
    0.01455
    >>> [round(derivative, 8) for derivative in gradient]
    [0.485, 0.015]
    """
    # 3 operations
    x0 = accrual*discount
    result = rate*x0
    d_rate = x0
    d_discount = accrual*rate
    return result, d_rate, d_discount


@of_numbers
def floating_coupon_hessian(rate: float, discount: float, accrual: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_discount, d_discount_discount)."""
    # 0 operations
    d_rate_discount = accrual
    return 0.0, d_rate_discount, 0.0


@of_numbers
def compounded_interest(interest: float, notional_rate: float, interest_rate: float, accrual: float) -> float:
    """The interest of a payment period, after one more of the periods that compound within it.

    Source: ISDA, Alternative compounding methods for over-the-counter derivative transactions, 2009.

    Parameters
    ----------
    interest
        The interest so far (per unit of notional).
    notional_rate
        The rate that the notional earns (decimal a year).
    interest_rate
        The rate that the interest so far earns (decimal a year).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.coupons import compounded_interest
    >>> result = compounded_interest(
    ...     interest=0.008, notional_rate=0.032, interest_rate=0.03, accrual=0.5
    ... )
    >>> round(result, 8)
    0.02412
    """
    # 4 operations
    return accrual*(interest*interest_rate + notional_rate) + interest


@of_numbers
def compounded_interest_and_grad(interest: float, notional_rate: float, interest_rate: float, accrual: float) -> tuple[float, ...]:
    """`compounded_interest` and its first derivatives.

    The interest of a payment period, after one more of the periods that compound within it.

    Source: ISDA, Alternative compounding methods for over-the-counter derivative transactions, 2009.

    Parameters
    ----------
    interest
        The interest so far (per unit of notional).
    notional_rate
        The rate that the notional earns (decimal a year).
    interest_rate
        The rate that the interest so far earns (decimal a year).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_interest
        The change in the result per unit of `interest`.
    d_notional_rate
        The change in the result per unit of `notional_rate`.
    d_interest_rate
        The change in the result per unit of `interest_rate`.

    Examples
    --------
    >>> from symcurve_kernels.coupons import compounded_interest_and_grad
    >>> result, *gradient = compounded_interest_and_grad(
    ...     interest=0.008, notional_rate=0.032, interest_rate=0.03, accrual=0.5
    ... )
    >>> round(result, 8)
    0.02412
    >>> [round(derivative, 8) for derivative in gradient]
    [1.015, 0.5, 0.004]
    """
    # 7 operations
    result = accrual*(interest*interest_rate + notional_rate) + interest
    d_interest = accrual*interest_rate + 1
    d_notional_rate = accrual
    d_interest_rate = accrual*interest
    return result, d_interest, d_notional_rate, d_interest_rate


@of_numbers
def compounded_interest_hessian(interest: float, notional_rate: float, interest_rate: float, accrual: float) -> tuple[float, ...]:
    """Return (d_interest_interest, d_interest_notional_rate, d_interest_interest_rate, d_notional_rate_notional_rate, d_notional_rate_interest_rate, d_interest_rate_interest_rate)."""
    # 0 operations
    d_interest_interest_rate = accrual
    return 0.0, 0.0, d_interest_interest_rate, 0.0, 0.0, 0.0


@of_numbers
def fra_settlement(rate: float, discount: float, accrual: float) -> float:
    """The value of 1 due at a period's end, which is paid at its start, discounted at `rate`.

    Source: Fraunhofer, Example 3.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    discount
        The discount factor of the payment date (no unit).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.coupons import fra_settlement
    >>> result = fra_settlement(rate=0.03, discount=0.97, accrual=0.5)
    >>> round(result, 8)
    0.95566502
    """
    # 3 operations
    return discount/(accrual*rate + 1)


@of_numbers
def fra_settlement_and_grad(rate: float, discount: float, accrual: float) -> tuple[float, ...]:
    """`fra_settlement` and its first derivatives.

    The value of 1 due at a period's end, which is paid at its start, discounted at `rate`.

    Source: Fraunhofer, Example 3.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    discount
        The discount factor of the payment date (no unit).
    accrual
        The coupon's year fraction (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_rate
        The change in the result per unit of `rate`.
    d_discount
        The change in the result per unit of `discount`.

    Examples
    --------
    >>> from symcurve_kernels.coupons import fra_settlement_and_grad
    >>> result, *gradient = fra_settlement_and_grad(rate=0.03, discount=0.97, accrual=0.5)
    >>> round(result, 8)
    0.95566502
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.47077095, 0.98522167]
    """
    # 8 operations
    x0 = accrual*rate + 1
    x1 = 1/x0
    result = discount*x1
    d_rate = -accrual*discount/x0**2
    d_discount = x1
    return result, d_rate, d_discount


@of_numbers
def fra_settlement_hessian(rate: float, discount: float, accrual: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_discount, d_discount_discount)."""
    # 10 operations
    x0 = accrual*rate + 1
    d_rate_rate = 2*accrual**2*discount/x0**3
    d_rate_discount = -accrual/x0**2
    return d_rate_rate, d_rate_discount, 0.0


@of_numbers
def fra_settlement_third(rate: float, discount: float, accrual: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate, d_rate_rate_discount, d_rate_discount_discount, d_discount_discount_discount)."""
    # 12 operations
    x0 = accrual*rate + 1
    d_rate_rate_rate = -6*accrual**3*discount/x0**4
    d_rate_rate_discount = 2*accrual**2/x0**3
    return d_rate_rate_rate, d_rate_rate_discount, 0.0, 0.0


@of_numbers
def par_rate(value: float, annuity: float) -> float:
    """The rate K at which a swap, worth value + K annuity, is worth nothing.

    Source: Fraunhofer, (15).

    Parameters
    ----------
    value
        A present value (per unit of notional).
    annuity
        The value per unit of the rate (per unit of notional and of rate).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.coupons import par_rate
    >>> result = par_rate(value=-0.14, annuity=4.6)
    >>> round(result, 8)
    0.03043478
    """
    # 2 operations
    return -value/annuity


@of_numbers
def par_rate_and_grad(value: float, annuity: float) -> tuple[float, ...]:
    """`par_rate` and its first derivatives.

    The rate K at which a swap, worth value + K annuity, is worth nothing.

    Source: Fraunhofer, (15).

    Parameters
    ----------
    value
        A present value (per unit of notional).
    annuity
        The value per unit of the rate (per unit of notional and of rate).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_value
        The change in the result per unit of `value`.
    d_annuity
        The change in the result per unit of `annuity`.

    Examples
    --------
    >>> from symcurve_kernels.coupons import par_rate_and_grad
    >>> result, *gradient = par_rate_and_grad(value=-0.14, annuity=4.6)
    >>> round(result, 8)
    0.03043478
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.2173913, -0.00661626]
    """
    # 6 operations
    x0 = 1/annuity
    result = -value*x0
    d_value = -x0
    d_annuity = value/annuity**2
    return result, d_value, d_annuity


@of_numbers
def par_rate_hessian(value: float, annuity: float) -> tuple[float, ...]:
    """Return (d_value_value, d_value_annuity, d_annuity_annuity)."""
    # 6 operations
    d_value_annuity = 1/annuity**2
    d_annuity_annuity = -2*value/annuity**3
    return 0.0, d_value_annuity, d_annuity_annuity


@of_numbers
def par_rate_third(value: float, annuity: float) -> tuple[float, ...]:
    """Return (d_value_value_value, d_value_value_annuity, d_value_annuity_annuity, d_annuity_annuity_annuity)."""
    # 6 operations
    d_value_annuity_annuity = -2/annuity**3
    d_annuity_annuity_annuity = 6*value/annuity**4
    return 0.0, 0.0, d_value_annuity_annuity, d_annuity_annuity_annuity


@of_numbers
def zero_coupon_rate(rate: float, years: float) -> float:
    """The simple rate that pays as much as `rate` compounded once a year.

    Source: Market convention for zero-coupon swaps.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    years
        A length of time (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.coupons import zero_coupon_rate
    >>> result = zero_coupon_rate(rate=0.03, years=5.0)
    >>> round(result, 8)
    0.03185481
    """
    # 4 operations
    return expm1(years*log1p(rate))/years


@of_numbers
def zero_coupon_rate_and_grad(rate: float, years: float) -> tuple[float, ...]:
    """`zero_coupon_rate` and its first derivatives.

    The simple rate that pays as much as `rate` compounded once a year.

    Source: Market convention for zero-coupon swaps.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    years
        A length of time (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_rate
        The change in the result per unit of `rate`.

    Examples
    --------
    >>> from symcurve_kernels.coupons import zero_coupon_rate_and_grad
    >>> result, *gradient = zero_coupon_rate_and_grad(rate=0.03, years=5.0)
    >>> round(result, 8)
    0.03185481
    >>> [round(derivative, 8) for derivative in gradient]
    [1.12550881]
    """
    # 7 operations
    x0 = years*log1p(rate)
    result = expm1(x0)/years
    d_rate = exp(x0)/(rate + 1)
    return result, d_rate


@of_numbers
def zero_coupon_rate_hessian(rate: float, years: float) -> tuple[float, ...]:
    """Return (d_rate_rate)."""
    # 8 operations
    x0 = exp(years*log1p(rate))/(rate + 1)**2
    d_rate_rate = x0*years - x0
    return (d_rate_rate,)


@of_numbers
def zero_coupon_rate_third(rate: float, years: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate)."""
    # 13 operations
    x0 = exp(years*log1p(rate))/(rate + 1)**3
    d_rate_rate_rate = x0*years**2 - 3*x0*years + 2*x0
    return (d_rate_rate_rate,)


@of_numbers
def annual_rate(rate: float, years: float) -> float:
    """The rate, compounded once a year, that pays as much as the simple `rate`.

    Source: Market convention for zero-coupon swaps.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    years
        A length of time (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.coupons import annual_rate
    >>> result = annual_rate(rate=0.03, years=5.0)
    >>> round(result, 8)
    0.02834672
    """
    # 4 operations
    return expm1(log1p(rate*years)/years)


@of_numbers
def annual_rate_and_grad(rate: float, years: float) -> tuple[float, ...]:
    """`annual_rate` and its first derivatives.

    The rate, compounded once a year, that pays as much as the simple `rate`.

    Source: Market convention for zero-coupon swaps.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    years
        A length of time (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_rate
        The change in the result per unit of `rate`.

    Examples
    --------
    >>> from symcurve_kernels.coupons import annual_rate_and_grad
    >>> result, *gradient = annual_rate_and_grad(rate=0.03, years=5.0)
    >>> round(result, 8)
    0.02834672
    >>> [round(derivative, 8) for derivative in gradient]
    [0.89421454]
    """
    # 7 operations
    x0 = rate*years
    x1 = log1p(x0)/years
    result = expm1(x1)
    d_rate = exp(x1)/(x0 + 1)
    return result, d_rate


@of_numbers
def annual_rate_hessian(rate: float, years: float) -> tuple[float, ...]:
    """Return (d_rate_rate)."""
    # 11 operations
    x0 = rate*years
    x1 = 1/(x0 + 1)**2
    x2 = exp(log1p(x0)/years)
    d_rate_rate = -x1*x2*years + x1*x2
    return (d_rate_rate,)


@of_numbers
def annual_rate_third(rate: float, years: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate)."""
    # 14 operations
    x0 = rate*years
    x1 = exp(log1p(x0)/years)/(x0 + 1)**3
    d_rate_rate_rate = 2*x1*years**2 - 3*x1*years + x1
    return (d_rate_rate_rate,)


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _fixed_coupon_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fixed_coupon(v[a[i]], c[i])


def _fixed_coupon_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fixed_coupon_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _fixed_coupon_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fixed_coupon(v[lanes * a[i] + k], c[i])


def _floating_coupon_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = floating_coupon(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _floating_coupon_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = floating_coupon_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _floating_coupon_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = floating_coupon_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _floating_coupon_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = floating_coupon(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _compounded_interest_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = compounded_interest(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[i])


def _compounded_interest_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = compounded_interest_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _compounded_interest_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = compounded_interest_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[i])
        for k in range(6):
            out[6 * i + k] = d[k]


def _compounded_interest_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = compounded_interest(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k], c[i])


def _fra_settlement_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fra_settlement(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _fra_settlement_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fra_settlement_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _fra_settlement_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fra_settlement_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _fra_settlement_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = fra_settlement_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _fra_settlement_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fra_settlement(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _par_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = par_rate(v[a[2 * i]], v[a[2 * i + 1]])


def _par_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = par_rate_and_grad(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _par_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = par_rate_hessian(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(3):
            out[3 * i + k] = d[k]


def _par_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = par_rate_third(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(4):
            out[4 * i + k] = d[k]


def _par_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = par_rate(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k])


def _zero_coupon_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = zero_coupon_rate(v[a[i]], c[i])


def _zero_coupon_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = zero_coupon_rate_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _zero_coupon_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = zero_coupon_rate_hessian(v[a[i]], c[i])
        out[i] = d[0]


def _zero_coupon_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = zero_coupon_rate_third(v[a[i]], c[i])
        out[i] = d[0]


def _zero_coupon_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = zero_coupon_rate(v[lanes * a[i] + k], c[i])


def _annual_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = annual_rate(v[a[i]], c[i])


def _annual_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = annual_rate_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _annual_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = annual_rate_hessian(v[a[i]], c[i])
        out[i] = d[0]


def _annual_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = annual_rate_third(v[a[i]], c[i])
        out[i] = d[0]


def _annual_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = annual_rate(v[lanes * a[i] + k], c[i])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "fixed_coupon": (1, [_fixed_coupon_loop0, _fixed_coupon_loop1], _fixed_coupon_lanes),
    "floating_coupon": (2, [_floating_coupon_loop0, _floating_coupon_loop1, _floating_coupon_loop2], _floating_coupon_lanes),
    "compounded_interest": (3, [_compounded_interest_loop0, _compounded_interest_loop1, _compounded_interest_loop2], _compounded_interest_lanes),
    "fra_settlement": (2, [_fra_settlement_loop0, _fra_settlement_loop1, _fra_settlement_loop2, _fra_settlement_loop3], _fra_settlement_lanes),
    "par_rate": (2, [_par_rate_loop0, _par_rate_loop1, _par_rate_loop2, _par_rate_loop3], _par_rate_lanes),
    "zero_coupon_rate": (1, [_zero_coupon_rate_loop0, _zero_coupon_rate_loop1, _zero_coupon_rate_loop2, _zero_coupon_rate_loop3], _zero_coupon_rate_lanes),
    "annual_rate": (1, [_annual_rate_loop0, _annual_rate_loop1, _annual_rate_loop2, _annual_rate_loop3], _annual_rate_lanes),
}

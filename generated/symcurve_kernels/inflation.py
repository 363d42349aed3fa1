# Generated from symcurve/formulas/inflation.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import expm1, log
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def forecast_level(log_p: float, last_level: float, season: float) -> float:
    """A month's level. An inflation curve holds the log of what money keeps of its worth.

    Source: Market convention for inflation curves.

    Parameters
    ----------
    log_p
        Minus the log of the growth in the trend (no unit).
    last_level
        The last published level (index points).
    season
        The month's factor over that of the last level (no unit).

    Returns
    -------
    result
        The formula's value (index points).

    Examples
    --------
    >>> from symcurve_kernels.inflation import forecast_level
    >>> result = forecast_level(log_p=-0.1, last_level=126.4, season=1.004)
    >>> round(result, 8)
    140.25237846
    """
    # 3 operations
    return last_level*season*exp(-log_p)


@of_numbers
def forecast_level_and_grad(log_p: float, last_level: float, season: float) -> tuple[float, ...]:
    """`forecast_level` and its first derivatives.

    A month's level. An inflation curve holds the log of what money keeps of its worth.

    Source: Market convention for inflation curves.

    Parameters
    ----------
    log_p
        Minus the log of the growth in the trend (no unit).
    last_level
        The last published level (index points).
    season
        The month's factor over that of the last level (no unit).

    Returns
    -------
    result
        The formula's value (index points).
    d_log_p
        The change in the result per unit of `log_p`.

    Examples
    --------
    >>> from symcurve_kernels.inflation import forecast_level_and_grad
    >>> result, *gradient = forecast_level_and_grad(log_p=-0.1, last_level=126.4, season=1.004)
    >>> round(result, 8)
    140.25237846
    >>> [round(derivative, 8) for derivative in gradient]
    [-140.25237846]
    """
    # 4 operations
    x0 = last_level*season*exp(-log_p)
    result = x0
    d_log_p = -x0
    return result, d_log_p


@of_numbers
def forecast_level_hessian(log_p: float, last_level: float, season: float) -> tuple[float, ...]:
    """Return (d_log_p_log_p)."""
    # 3 operations
    d_log_p_log_p = last_level*season*exp(-log_p)
    return (d_log_p_log_p,)


@of_numbers
def forecast_level_third(log_p: float, last_level: float, season: float) -> tuple[float, ...]:
    """Return (d_log_p_log_p_log_p)."""
    # 4 operations
    d_log_p_log_p_log_p = -last_level*season*exp(-log_p)
    return (d_log_p_log_p_log_p,)


@of_numbers
def reference_level(first: float, second: float, share: float) -> float:
    """The reference index for a day, where that is interpolated between two months' levels.

    Source: Market convention for inflation swaps.

    Parameters
    ----------
    first
        The level of the lagged month (index points).
    second
        The level of the month after it (index points).
    share
        The share of the month that has passed (no unit).

    Returns
    -------
    result
        The formula's value (index points).

    Examples
    --------
    >>> from symcurve_kernels.inflation import reference_level
    >>> result = reference_level(first=126.4, second=126.9, share=0.4)
    >>> round(result, 8)
    126.6
    """
    # 3 operations
    return first + share*(-first + second)


@of_numbers
def reference_level_and_grad(first: float, second: float, share: float) -> tuple[float, ...]:
    """`reference_level` and its first derivatives.

    The reference index for a day, where that is interpolated between two months' levels.

    Source: Market convention for inflation swaps.

    Parameters
    ----------
    first
        The level of the lagged month (index points).
    second
        The level of the month after it (index points).
    share
        The share of the month that has passed (no unit).

    Returns
    -------
    result
        The formula's value (index points).
    d_first
        The change in the result per unit of `first`.
    d_second
        The change in the result per unit of `second`.

    Examples
    --------
    >>> from symcurve_kernels.inflation import reference_level_and_grad
    >>> result, *gradient = reference_level_and_grad(first=126.4, second=126.9, share=0.4)
    >>> round(result, 8)
    126.6
    >>> [round(derivative, 8) for derivative in gradient]
    [0.6, 0.4]
    """
    # 4 operations
    result = first + share*(-first + second)
    d_first = 1 - share
    d_second = share
    return result, d_first, d_second


@of_numbers
def reference_level_hessian(first: float, second: float, share: float) -> tuple[float, ...]:
    """Return (d_first_first, d_first_second, d_second_second)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def inflation_coupon(at_start: float, at_end: float, discount: float) -> float:
    """The value of a payment of the index's growth over a period, with no convexity.

    Source: Market convention for inflation swaps.

    Parameters
    ----------
    at_start
        The reference index on the start (index points).
    at_end
        The reference index on the end (index points).
    discount
        The discount factor of the payment date (no unit).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.inflation import inflation_coupon
    >>> result = inflation_coupon(at_start=126.4, at_end=139.6, discount=0.97)
    >>> round(result, 8)
    0.10129747
    """
    # 3 operations
    return discount*(at_end/at_start - 1)


@of_numbers
def inflation_coupon_and_grad(at_start: float, at_end: float, discount: float) -> tuple[float, ...]:
    """`inflation_coupon` and its first derivatives.

    The value of a payment of the index's growth over a period, with no convexity.

    Source: Market convention for inflation swaps.

    Parameters
    ----------
    at_start
        The reference index on the start (index points).
    at_end
        The reference index on the end (index points).
    discount
        The discount factor of the payment date (no unit).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_at_start
        The change in the result per unit of `at_start`.
    d_at_end
        The change in the result per unit of `at_end`.
    d_discount
        The change in the result per unit of `discount`.

    Examples
    --------
    >>> from symcurve_kernels.inflation import inflation_coupon_and_grad
    >>> result, *gradient = inflation_coupon_and_grad(at_start=126.4, at_end=139.6, discount=0.97)
    >>> round(result, 8)
    0.10129747
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.00847545, 0.00767405, 0.10443038]
    """
    # 9 operations
    x0 = 1/at_start
    x1 = at_end*x0 - 1
    result = discount*x1
    d_at_start = -at_end*discount/at_start**2
    d_at_end = discount*x0
    d_discount = x1
    return result, d_at_start, d_at_end, d_discount


@of_numbers
def inflation_coupon_hessian(at_start: float, at_end: float, discount: float) -> tuple[float, ...]:
    """Return (d_at_start_at_start, d_at_start_at_end, d_at_start_discount, d_at_end_at_end, d_at_end_discount, d_discount_discount)."""
    # 11 operations
    x0 = 1/at_start**2
    d_at_start_at_start = 2*at_end*discount/at_start**3
    d_at_start_at_end = -discount*x0
    d_at_start_discount = -at_end*x0
    d_at_end_discount = 1/at_start
    return d_at_start_at_start, d_at_start_at_end, d_at_start_discount, 0.0, d_at_end_discount, 0.0


@of_numbers
def inflation_coupon_third(at_start: float, at_end: float, discount: float) -> tuple[float, ...]:
    """Return (d_at_start_at_start_at_start, d_at_start_at_start_at_end, d_at_start_at_start_discount, d_at_start_at_end_at_end, d_at_start_at_end_discount, d_at_start_discount_discount, d_at_end_at_end_at_end, d_at_end_at_end_discount, d_at_end_discount_discount, d_discount_discount_discount)."""
    # 12 operations
    x0 = 2/at_start**3
    d_at_start_at_start_at_start = -6*at_end*discount/at_start**4
    d_at_start_at_start_at_end = discount*x0
    d_at_start_at_start_discount = at_end*x0
    d_at_start_at_end_discount = -1/at_start**2
    return d_at_start_at_start_at_start, d_at_start_at_start_at_end, d_at_start_at_start_discount, 0.0, d_at_start_at_end_discount, 0.0, 0.0, 0.0, 0.0, 0.0


@of_numbers
def breakeven_rate(at_start: float, at_end: float, years: float) -> float:
    """The par rate of a zero-coupon inflation swap, which no discount factor moves.

    Source: Market convention for inflation swaps.

    Parameters
    ----------
    at_start
        The reference index on the start (index points).
    at_end
        The reference index on the end (index points).
    years
        A length of time (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.inflation import breakeven_rate
    >>> result = breakeven_rate(at_start=126.4, at_end=139.6, years=5.0)
    >>> round(result, 8)
    0.02006458
    """
    # 4 operations
    return expm1(log(at_end/at_start)/years)


@of_numbers
def breakeven_rate_and_grad(at_start: float, at_end: float, years: float) -> tuple[float, ...]:
    """`breakeven_rate` and its first derivatives.

    The par rate of a zero-coupon inflation swap, which no discount factor moves.

    Source: Market convention for inflation swaps.

    Parameters
    ----------
    at_start
        The reference index on the start (index points).
    at_end
        The reference index on the end (index points).
    years
        A length of time (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_at_start
        The change in the result per unit of `at_start`.
    d_at_end
        The change in the result per unit of `at_end`.

    Examples
    --------
    >>> from symcurve_kernels.inflation import breakeven_rate_and_grad
    >>> result, *gradient = breakeven_rate_and_grad(at_start=126.4, at_end=139.6, years=5.0)
    >>> round(result, 8)
    0.02006458
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.00161403, 0.00146141]
    """
    # 11 operations
    x0 = 1/years
    x1 = 1/at_start
    x2 = x0*log(at_end*x1)
    x3 = x0*exp(x2)
    result = expm1(x2)
    d_at_start = -x1*x3
    d_at_end = x3/at_end
    return result, d_at_start, d_at_end


@of_numbers
def breakeven_rate_hessian(at_start: float, at_end: float, years: float) -> tuple[float, ...]:
    """Return (d_at_start_at_start, d_at_start_at_end, d_at_end_at_end)."""
    # 24 operations
    x0 = 1/years**2
    x1 = 1/years
    x2 = 1/at_start
    x3 = exp(x1*log(at_end*x2))
    x4 = x3/at_start**2
    x5 = 1/at_end**2
    d_at_start_at_start = x0*x4 + x1*x4
    d_at_start_at_end = -x0*x2*x3/at_end
    d_at_end_at_end = x0*x3*x5 - x1*x3*x5
    return d_at_start_at_start, d_at_start_at_end, d_at_end_at_end


@of_numbers
def breakeven_rate_third(at_start: float, at_end: float, years: float) -> tuple[float, ...]:
    """Return (d_at_start_at_start_at_start, d_at_start_at_start_at_end, d_at_start_at_end_at_end, d_at_end_at_end_at_end)."""
    # 41 operations
    x0 = 1/at_start**3
    x1 = 1/years
    x2 = 1/at_start
    x3 = exp(x1*log(at_end*x2))
    x4 = x3/years**3
    x5 = x0*x3
    x6 = 1/years**2
    x7 = 3*x6
    x8 = 2*x1
    x9 = 1/(at_end*at_start**2)
    x10 = x3*x6
    x11 = x2/at_end**2
    x12 = 1/at_end**3
    x13 = x12*x3
    d_at_start_at_start_at_start = -x0*x4 - x5*x7 - x5*x8
    d_at_start_at_start_at_end = x10*x9 + x4*x9
    d_at_start_at_end_at_end = x10*x11 - x11*x4
    d_at_end_at_end_at_end = x12*x4 - x13*x7 + x13*x8
    return d_at_start_at_start_at_start, d_at_start_at_start_at_end, d_at_start_at_end_at_end, d_at_end_at_end_at_end


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _forecast_level_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = forecast_level(v[a[i]], c[2 * i], c[2 * i + 1])


def _forecast_level_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = forecast_level_and_grad(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[1]


def _forecast_level_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = forecast_level_hessian(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[0]


def _forecast_level_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = forecast_level_third(v[a[i]], c[2 * i], c[2 * i + 1])
        out[i] = d[0]


def _forecast_level_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = forecast_level(v[lanes * a[i] + k], c[2 * i], c[2 * i + 1])


def _reference_level_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = reference_level(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _reference_level_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = reference_level_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _reference_level_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = reference_level(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _inflation_coupon_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = inflation_coupon(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])


def _inflation_coupon_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = inflation_coupon_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _inflation_coupon_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = inflation_coupon_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(6):
            out[6 * i + k] = d[k]


def _inflation_coupon_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = inflation_coupon_third(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _inflation_coupon_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = inflation_coupon(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k])


def _breakeven_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = breakeven_rate(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _breakeven_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = breakeven_rate_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _breakeven_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = breakeven_rate_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _breakeven_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = breakeven_rate_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _breakeven_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = breakeven_rate(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "forecast_level": (1, [_forecast_level_loop0, _forecast_level_loop1, _forecast_level_loop2, _forecast_level_loop3], _forecast_level_lanes),
    "reference_level": (2, [_reference_level_loop0, _reference_level_loop1], _reference_level_lanes),
    "inflation_coupon": (3, [_inflation_coupon_loop0, _inflation_coupon_loop1, _inflation_coupon_loop2, _inflation_coupon_loop3], _inflation_coupon_lanes),
    "breakeven_rate": (2, [_breakeven_rate_loop0, _breakeven_rate_loop1, _breakeven_rate_loop2, _breakeven_rate_loop3], _breakeven_rate_lanes),
}

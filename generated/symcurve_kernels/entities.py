# Generated from symcurve/formulas/entities.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import log
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def from_log(y: float) -> float:
    """A discount factor or a forward rate, from its logarithm.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).

    Returns
    -------
    result
        The formula's value (no unit, or decimal a year for a forward rate).

    Examples
    --------
    >>> from symcurve_kernels.entities import from_log
    >>> result = from_log(y=-0.15)
    >>> round(result, 8)
    0.86070798
    """
    # 1 operations
    return exp(y)


@of_numbers
def from_log_and_grad(y: float) -> tuple[float, ...]:
    """`from_log` and its first derivatives.

    A discount factor or a forward rate, from its logarithm.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).

    Returns
    -------
    result
        The formula's value (no unit, or decimal a year for a forward rate).
    d_y
        The change in the result per unit of `y`.

    Examples
    --------
    >>> from symcurve_kernels.entities import from_log_and_grad
    >>> result, *gradient = from_log_and_grad(y=-0.15)
    >>> round(result, 8)
    0.86070798
    >>> [round(derivative, 8) for derivative in gradient]
    [0.86070798]
    """
    # 1 operations
    x0 = exp(y)
    result = x0
    d_y = x0
    return result, d_y


@of_numbers
def from_log_hessian(y: float) -> tuple[float, ...]:
    """Return (d_y_y)."""
    # 1 operations
    d_y_y = exp(y)
    return (d_y_y,)


@of_numbers
def from_log_third(y: float) -> tuple[float, ...]:
    """Return (d_y_y_y)."""
    # 1 operations
    d_y_y_y = exp(y)
    return (d_y_y_y,)


@of_numbers
def to_log(y: float) -> float:
    """The logarithm of a discount factor or a forward rate.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.entities import to_log
    >>> result = to_log(y=0.86)
    >>> round(result, 8)
    -0.15082289
    """
    # 1 operations
    return log(y)


@of_numbers
def to_log_and_grad(y: float) -> tuple[float, ...]:
    """`to_log` and its first derivatives.

    The logarithm of a discount factor or a forward rate.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).

    Returns
    -------
    result
        The formula's value (no unit).
    d_y
        The change in the result per unit of `y`.

    Examples
    --------
    >>> from symcurve_kernels.entities import to_log_and_grad
    >>> result, *gradient = to_log_and_grad(y=0.86)
    >>> round(result, 8)
    -0.15082289
    >>> [round(derivative, 8) for derivative in gradient]
    [1.1627907]
    """
    # 2 operations
    result = log(y)
    d_y = 1/y
    return result, d_y


@of_numbers
def to_log_hessian(y: float) -> tuple[float, ...]:
    """Return (d_y_y)."""
    # 3 operations
    d_y_y = -1/y**2
    return (d_y_y,)


@of_numbers
def to_log_third(y: float) -> tuple[float, ...]:
    """Return (d_y_y_y)."""
    # 2 operations
    d_y_y_y = 2/y**3
    return (d_y_y_y,)


@of_numbers
def to_zero(log_p: float, t: float) -> float:
    """The continuously compounded zero rate.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    log_p
        The logarithm of the discount factor (no unit).
    t
        The time from the valuation date (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.entities import to_zero
    >>> result = to_zero(log_p=-0.15, t=5.0)
    >>> round(result, 8)
    0.03
    """
    # 2 operations
    return -log_p/t


@of_numbers
def to_zero_and_grad(log_p: float, t: float) -> tuple[float, ...]:
    """`to_zero` and its first derivatives.

    The continuously compounded zero rate.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    log_p
        The logarithm of the discount factor (no unit).
    t
        The time from the valuation date (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_log_p
        The change in the result per unit of `log_p`.

    Examples
    --------
    >>> from symcurve_kernels.entities import to_zero_and_grad
    >>> result, *gradient = to_zero_and_grad(log_p=-0.15, t=5.0)
    >>> round(result, 8)
    0.03
    >>> [round(derivative, 8) for derivative in gradient]
    [-0.2]
    """
    # 4 operations
    x0 = 1/t
    result = -log_p*x0
    d_log_p = -x0
    return result, d_log_p


@of_numbers
def to_zero_hessian(log_p: float, t: float) -> tuple[float, ...]:
    """Return (d_log_p_log_p)."""
    # 0 operations
    return (0.0,)


@of_numbers
def from_zero(rate: float, t: float) -> float:
    """ln P from the zero rate.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    t
        The time from the valuation date (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.entities import from_zero
    >>> result = from_zero(rate=0.03, t=5.0)
    >>> round(result, 8)
    -0.15
    """
    # 2 operations
    return -rate*t


@of_numbers
def from_zero_and_grad(rate: float, t: float) -> tuple[float, ...]:
    """`from_zero` and its first derivatives.

    ln P from the zero rate.

    Source: Fries, Multi-curve construction, 5.1.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    t
        The time from the valuation date (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_rate
        The change in the result per unit of `rate`.

    Examples
    --------
    >>> from symcurve_kernels.entities import from_zero_and_grad
    >>> result, *gradient = from_zero_and_grad(rate=0.03, t=5.0)
    >>> round(result, 8)
    -0.15
    >>> [round(derivative, 8) for derivative in gradient]
    [-5.0]
    """
    # 3 operations
    result = -rate*t
    d_rate = -t
    return result, d_rate


@of_numbers
def from_zero_hessian(rate: float, t: float) -> tuple[float, ...]:
    """Return (d_rate_rate)."""
    # 0 operations
    return (0.0,)


@of_numbers
def to_forward_value(rate: float, discount: float) -> float:
    """A forward rate times the collateral curve's discount factor at the end of its period.

    Source: Fries, Multi-curve construction, 5.3.2.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    discount
        The discount factor of the payment date (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.entities import to_forward_value
    >>> result = to_forward_value(rate=0.03, discount=0.97)
    >>> round(result, 8)
    0.0291
    """
    # 1 operations
    return discount*rate


@of_numbers
def to_forward_value_and_grad(rate: float, discount: float) -> tuple[float, ...]:
    """`to_forward_value` and its first derivatives.

    A forward rate times the collateral curve's discount factor at the end of its period.

    Source: Fries, Multi-curve construction, 5.3.2.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    discount
        The discount factor of the payment date (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_rate
        The change in the result per unit of `rate`.
    d_discount
        The change in the result per unit of `discount`.

    Examples
    --------
    >>> from symcurve_kernels.entities import to_forward_value_and_grad
    >>> result, *gradient = to_forward_value_and_grad(rate=0.03, discount=0.97)
    >>> round(result, 8)
    0.0291
    >>> [round(derivative, 8) for derivative in gradient]
    [0.97, 0.03]
    """
    # 1 operations
    result = discount*rate
    d_rate = discount
    d_discount = rate
    return result, d_rate, d_discount


@of_numbers
def to_forward_value_hessian(rate: float, discount: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_discount, d_discount_discount)."""
    # 0 operations
    d_rate_discount = 1.0
    return 0.0, d_rate_discount, 0.0


@of_numbers
def from_forward_value(value: float, discount: float) -> float:
    """The forward rate, from its value.

    Source: Fries, Multi-curve construction, 5.3.2.

    Parameters
    ----------
    value
        A present value (per unit of notional).
    discount
        The discount factor of the payment date (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.entities import from_forward_value
    >>> result = from_forward_value(value=0.0291, discount=0.97)
    >>> round(result, 8)
    0.03
    """
    # 1 operations
    return value/discount


@of_numbers
def from_forward_value_and_grad(value: float, discount: float) -> tuple[float, ...]:
    """`from_forward_value` and its first derivatives.

    The forward rate, from its value.

    Source: Fries, Multi-curve construction, 5.3.2.

    Parameters
    ----------
    value
        A present value (per unit of notional).
    discount
        The discount factor of the payment date (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_value
        The change in the result per unit of `value`.
    d_discount
        The change in the result per unit of `discount`.

    Examples
    --------
    >>> from symcurve_kernels.entities import from_forward_value_and_grad
    >>> result, *gradient = from_forward_value_and_grad(value=0.0291, discount=0.97)
    >>> round(result, 8)
    0.03
    >>> [round(derivative, 8) for derivative in gradient]
    [1.03092784, -0.03092784]
    """
    # 5 operations
    x0 = 1/discount
    result = value*x0
    d_value = x0
    d_discount = -value/discount**2
    return result, d_value, d_discount


@of_numbers
def from_forward_value_hessian(value: float, discount: float) -> tuple[float, ...]:
    """Return (d_value_value, d_value_discount, d_discount_discount)."""
    # 6 operations
    d_value_discount = -1/discount**2
    d_discount_discount = 2*value/discount**3
    return 0.0, d_value_discount, d_discount_discount


@of_numbers
def from_forward_value_third(value: float, discount: float) -> tuple[float, ...]:
    """Return (d_value_value_value, d_value_value_discount, d_value_discount_discount, d_discount_discount_discount)."""
    # 6 operations
    d_value_discount_discount = 2/discount**3
    d_discount_discount_discount = -6*value/discount**4
    return 0.0, 0.0, d_value_discount_discount, d_discount_discount_discount


@of_numbers
def log_discount_tail(y: float, slope: float, t: float, beyond: float) -> float:
    """ln P, `beyond` years past the last pillar t of a curve of log discount factors.

    Source: Flat instantaneous forward.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).
    slope
        A slope at a knot (what is interpolated, per year).
    t
        The time from the valuation date (years).
    beyond
        The time past the last pillar (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.entities import log_discount_tail
    >>> result = log_discount_tail(y=-0.15, slope=-0.033, t=5.0, beyond=2.0)
    >>> round(result, 8)
    -0.216
    """
    # 2 operations
    return beyond*slope + y


@of_numbers
def log_discount_tail_and_grad(y: float, slope: float, t: float, beyond: float) -> tuple[float, ...]:
    """`log_discount_tail` and its first derivatives.

    ln P, `beyond` years past the last pillar t of a curve of log discount factors.

    Source: Flat instantaneous forward.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).
    slope
        A slope at a knot (what is interpolated, per year).
    t
        The time from the valuation date (years).
    beyond
        The time past the last pillar (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_y
        The change in the result per unit of `y`.
    d_slope
        The change in the result per unit of `slope`.

    Examples
    --------
    >>> from symcurve_kernels.entities import log_discount_tail_and_grad
    >>> result, *gradient = log_discount_tail_and_grad(y=-0.15, slope=-0.033, t=5.0, beyond=2.0)
    >>> round(result, 8)
    -0.216
    >>> [round(derivative, 8) for derivative in gradient]
    [1.0, 2.0]
    """
    # 2 operations
    result = beyond*slope + y
    d_y = 1.0
    d_slope = beyond
    return result, d_y, d_slope


@of_numbers
def log_discount_tail_hessian(y: float, slope: float, t: float, beyond: float) -> tuple[float, ...]:
    """Return (d_y_y, d_y_slope, d_slope_slope)."""
    # 0 operations
    return 0.0, 0.0, 0.0


@of_numbers
def discount_tail(y: float, slope: float, t: float, beyond: float) -> float:
    """ln P, `beyond` years past the last pillar t of a curve of discount factors.

    Source: Flat instantaneous forward.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).
    slope
        A slope at a knot (what is interpolated, per year).
    t
        The time from the valuation date (years).
    beyond
        The time past the last pillar (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.entities import discount_tail
    >>> result = discount_tail(y=0.86, slope=-0.033, t=5.0, beyond=2.0)
    >>> round(result, 8)
    -0.22756708
    """
    # 4 operations
    return beyond*slope/y + log(y)


@of_numbers
def discount_tail_and_grad(y: float, slope: float, t: float, beyond: float) -> tuple[float, ...]:
    """`discount_tail` and its first derivatives.

    ln P, `beyond` years past the last pillar t of a curve of discount factors.

    Source: Flat instantaneous forward.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).
    slope
        A slope at a knot (what is interpolated, per year).
    t
        The time from the valuation date (years).
    beyond
        The time past the last pillar (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_y
        The change in the result per unit of `y`.
    d_slope
        The change in the result per unit of `slope`.

    Examples
    --------
    >>> from symcurve_kernels.entities import discount_tail_and_grad
    >>> result, *gradient = discount_tail_and_grad(y=0.86, slope=-0.033, t=5.0, beyond=2.0)
    >>> round(result, 8)
    -0.22756708
    >>> [round(derivative, 8) for derivative in gradient]
    [1.25202812, 2.3255814]
    """
    # 9 operations
    x0 = 1/y
    x1 = beyond*x0
    result = slope*x1 + log(y)
    d_y = -beyond*slope/y**2 + x0
    d_slope = x1
    return result, d_y, d_slope


@of_numbers
def discount_tail_hessian(y: float, slope: float, t: float, beyond: float) -> tuple[float, ...]:
    """Return (d_y_y, d_y_slope, d_slope_slope)."""
    # 9 operations
    x0 = 1/y**2
    d_y_y = 2*beyond*slope/y**3 - x0
    d_y_slope = -beyond*x0
    return d_y_y, d_y_slope, 0.0


@of_numbers
def discount_tail_third(y: float, slope: float, t: float, beyond: float) -> tuple[float, ...]:
    """Return (d_y_y_y, d_y_y_slope, d_y_slope_slope, d_slope_slope_slope)."""
    # 10 operations
    x0 = 1/y**3
    d_y_y_y = -6*beyond*slope/y**4 + 2*x0
    d_y_y_slope = 2*beyond*x0
    return d_y_y_y, d_y_y_slope, 0.0, 0.0


@of_numbers
def zero_tail(y: float, slope: float, t: float, beyond: float) -> float:
    """ln P, `beyond` years past the last pillar t of a curve of zero rates.

    Source: Flat instantaneous forward.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).
    slope
        A slope at a knot (what is interpolated, per year).
    t
        The time from the valuation date (years).
    beyond
        The time past the last pillar (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.entities import zero_tail
    >>> result = zero_tail(y=0.03, slope=0.0006, t=5.0, beyond=2.0)
    >>> round(result, 8)
    -0.216
    """
    # 6 operations
    return beyond*(-slope*t - y) - t*y


@of_numbers
def zero_tail_and_grad(y: float, slope: float, t: float, beyond: float) -> tuple[float, ...]:
    """`zero_tail` and its first derivatives.

    ln P, `beyond` years past the last pillar t of a curve of zero rates.

    Source: Flat instantaneous forward.

    Parameters
    ----------
    y
        The quantity that is interpolated (the unit of what is interpolated).
    slope
        A slope at a knot (what is interpolated, per year).
    t
        The time from the valuation date (years).
    beyond
        The time past the last pillar (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_y
        The change in the result per unit of `y`.
    d_slope
        The change in the result per unit of `slope`.

    Examples
    --------
    >>> from symcurve_kernels.entities import zero_tail_and_grad
    >>> result, *gradient = zero_tail_and_grad(y=0.03, slope=0.0006, t=5.0, beyond=2.0)
    >>> round(result, 8)
    -0.216
    >>> [round(derivative, 8) for derivative in gradient]
    [-7.0, -10.0]
    """
    # 10 operations
    result = beyond*(-slope*t - y) - t*y
    d_y = -beyond - t
    d_slope = -beyond*t
    return result, d_y, d_slope


@of_numbers
def zero_tail_hessian(y: float, slope: float, t: float, beyond: float) -> tuple[float, ...]:
    """Return (d_y_y, d_y_slope, d_slope_slope)."""
    # 0 operations
    return 0.0, 0.0, 0.0


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _from_log_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = from_log(v[a[i]])


def _from_log_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = from_log_and_grad(v[a[i]])
        out[i] = d[1]


def _from_log_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = from_log_hessian(v[a[i]])
        out[i] = d[0]


def _from_log_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = from_log_third(v[a[i]])
        out[i] = d[0]


def _from_log_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = from_log(v[lanes * a[i] + k])


def _to_log_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = to_log(v[a[i]])


def _to_log_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = to_log_and_grad(v[a[i]])
        out[i] = d[1]


def _to_log_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = to_log_hessian(v[a[i]])
        out[i] = d[0]


def _to_log_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = to_log_third(v[a[i]])
        out[i] = d[0]


def _to_log_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = to_log(v[lanes * a[i] + k])


def _to_zero_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = to_zero(v[a[i]], c[i])


def _to_zero_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = to_zero_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _to_zero_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = to_zero(v[lanes * a[i] + k], c[i])


def _from_zero_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = from_zero(v[a[i]], c[i])


def _from_zero_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = from_zero_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _from_zero_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = from_zero(v[lanes * a[i] + k], c[i])


def _to_forward_value_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = to_forward_value(v[a[2 * i]], v[a[2 * i + 1]])


def _to_forward_value_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = to_forward_value_and_grad(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _to_forward_value_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = to_forward_value_hessian(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(3):
            out[3 * i + k] = d[k]


def _to_forward_value_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = to_forward_value(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k])


def _from_forward_value_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = from_forward_value(v[a[2 * i]], v[a[2 * i + 1]])


def _from_forward_value_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = from_forward_value_and_grad(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _from_forward_value_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = from_forward_value_hessian(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(3):
            out[3 * i + k] = d[k]


def _from_forward_value_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = from_forward_value_third(v[a[2 * i]], v[a[2 * i + 1]])
        for k in range(4):
            out[4 * i + k] = d[k]


def _from_forward_value_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = from_forward_value(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k])


def _log_discount_tail_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = log_discount_tail(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _log_discount_tail_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = log_discount_tail_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _log_discount_tail_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = log_discount_tail(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


def _discount_tail_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = discount_tail(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _discount_tail_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = discount_tail_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _discount_tail_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = discount_tail_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(3):
            out[3 * i + k] = d[k]


def _discount_tail_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = discount_tail_third(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(4):
            out[4 * i + k] = d[k]


def _discount_tail_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = discount_tail(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


def _zero_tail_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = zero_tail(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _zero_tail_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = zero_tail_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _zero_tail_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = zero_tail(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "from_log": (1, [_from_log_loop0, _from_log_loop1, _from_log_loop2, _from_log_loop3], _from_log_lanes),
    "to_log": (1, [_to_log_loop0, _to_log_loop1, _to_log_loop2, _to_log_loop3], _to_log_lanes),
    "to_zero": (1, [_to_zero_loop0, _to_zero_loop1], _to_zero_lanes),
    "from_zero": (1, [_from_zero_loop0, _from_zero_loop1], _from_zero_lanes),
    "to_forward_value": (2, [_to_forward_value_loop0, _to_forward_value_loop1, _to_forward_value_loop2], _to_forward_value_lanes),
    "from_forward_value": (2, [_from_forward_value_loop0, _from_forward_value_loop1, _from_forward_value_loop2, _from_forward_value_loop3], _from_forward_value_lanes),
    "log_discount_tail": (2, [_log_discount_tail_loop0, _log_discount_tail_loop1], _log_discount_tail_lanes),
    "discount_tail": (2, [_discount_tail_loop0, _discount_tail_loop1, _discount_tail_loop2, _discount_tail_loop3], _discount_tail_lanes),
    "zero_tail": (2, [_zero_tail_loop0, _zero_tail_loop1], _zero_tail_lanes),
}

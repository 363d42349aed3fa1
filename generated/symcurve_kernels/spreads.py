# Generated from symcurve/formulas/spreads.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from typing import Any

from symcurve_kernels._calling import of_numbers


@of_numbers
def beta_of_rate(rate: float, start_discount: float, end_discount: float, tau: float) -> float:
    """The spread beta of a forward rate or of a futures rate.

    Source: Henrard, Definitions 5 and 8.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    start_discount
        The discount curve at the period's start (no unit).
    end_discount
        The discount curve at the period's end (no unit).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.spreads import beta_of_rate
    >>> result = beta_of_rate(rate=0.03, start_discount=0.991, end_discount=0.982, tau=0.5)
    >>> round(result, 8)
    1.00578204
    """
    # 4 operations
    return end_discount*(rate*tau + 1)/start_discount


@of_numbers
def beta_of_rate_and_grad(rate: float, start_discount: float, end_discount: float, tau: float) -> tuple[float, ...]:
    """`beta_of_rate` and its first derivatives.

    The spread beta of a forward rate or of a futures rate.

    Source: Henrard, Definitions 5 and 8.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    start_discount
        The discount curve at the period's start (no unit).
    end_discount
        The discount curve at the period's end (no unit).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_rate
        The change in the result per unit of `rate`.
    d_start_discount
        The change in the result per unit of `start_discount`.
    d_end_discount
        The change in the result per unit of `end_discount`.

    Examples
    --------
    >>> from symcurve_kernels.spreads import beta_of_rate_and_grad
    >>> result, *gradient = beta_of_rate_and_grad(
    ...     rate=0.03, start_discount=0.991, end_discount=0.982, tau=0.5
    ... )
    >>> round(result, 8)
    1.00578204
    >>> [round(derivative, 8) for derivative in gradient]
    [0.49545913, -1.01491628, 1.02421796]
    """
    # 11 operations
    x0 = 1/start_discount
    x1 = rate*tau + 1
    x2 = x0*x1
    result = end_discount*x2
    d_rate = end_discount*tau*x0
    d_start_discount = -end_discount*x1/start_discount**2
    d_end_discount = x2
    return result, d_rate, d_start_discount, d_end_discount


@of_numbers
def beta_of_rate_hessian(rate: float, start_discount: float, end_discount: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_start_discount, d_rate_end_discount, d_start_discount_start_discount, d_start_discount_end_discount, d_end_discount_end_discount)."""
    # 14 operations
    x0 = 1/start_discount**2
    x1 = rate*tau + 1
    d_rate_start_discount = -end_discount*tau*x0
    d_rate_end_discount = tau/start_discount
    d_start_discount_start_discount = 2*end_discount*x1/start_discount**3
    d_start_discount_end_discount = -x0*x1
    return 0.0, d_rate_start_discount, d_rate_end_discount, d_start_discount_start_discount, d_start_discount_end_discount, 0.0


@of_numbers
def beta_of_rate_third(rate: float, start_discount: float, end_discount: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate, d_rate_rate_start_discount, d_rate_rate_end_discount, d_rate_start_discount_start_discount, d_rate_start_discount_end_discount, d_rate_end_discount_end_discount, d_start_discount_start_discount_start_discount, d_start_discount_start_discount_end_discount, d_start_discount_end_discount_end_discount, d_end_discount_end_discount_end_discount)."""
    # 15 operations
    x0 = 2/start_discount**3
    x1 = rate*tau + 1
    d_rate_start_discount_start_discount = end_discount*tau*x0
    d_rate_start_discount_end_discount = -tau/start_discount**2
    d_start_discount_start_discount_start_discount = -6*end_discount*x1/start_discount**4
    d_start_discount_start_discount_end_discount = x0*x1
    return 0.0, 0.0, 0.0, d_rate_start_discount_start_discount, d_rate_start_discount_end_discount, 0.0, d_start_discount_start_discount_start_discount, d_start_discount_start_discount_end_discount, 0.0, 0.0


@of_numbers
def beta_of_curve(p_start: float, p_end: float, start_discount: float, end_discount: float) -> float:
    """The spread beta of an index's curve, from its factors `p_start` and `p_end`.

    Source: Henrard, Definitions 3 and 8.

    Parameters
    ----------
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    start_discount
        The discount curve at the period's start (no unit).
    end_discount
        The discount curve at the period's end (no unit).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.spreads import beta_of_curve
    >>> result = beta_of_curve(p_start=0.99, p_end=0.98, start_discount=0.991, end_discount=0.982)
    >>> round(result, 8)
    1.00102968
    """
    # 3 operations
    return end_discount*p_start/(p_end*start_discount)


@of_numbers
def beta_of_curve_and_grad(p_start: float, p_end: float, start_discount: float, end_discount: float) -> tuple[float, ...]:
    """`beta_of_curve` and its first derivatives.

    The spread beta of an index's curve, from its factors `p_start` and `p_end`.

    Source: Henrard, Definitions 3 and 8.

    Parameters
    ----------
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    start_discount
        The discount curve at the period's start (no unit).
    end_discount
        The discount curve at the period's end (no unit).

    Returns
    -------
    result
        The formula's value (no unit).
    d_p_start
        The change in the result per unit of `p_start`.
    d_p_end
        The change in the result per unit of `p_end`.
    d_start_discount
        The change in the result per unit of `start_discount`.
    d_end_discount
        The change in the result per unit of `end_discount`.

    Examples
    --------
    >>> from symcurve_kernels.spreads import beta_of_curve_and_grad
    >>> result, *gradient = beta_of_curve_and_grad(
    ...     p_start=0.99, p_end=0.98, start_discount=0.991, end_discount=0.982
    ... )
    >>> round(result, 8)
    1.00102968
    >>> [round(derivative, 8) for derivative in gradient]
    [1.01114109, -1.02145885, -1.01012076, 1.01937849]
    """
    # 15 operations
    x0 = 1/p_end
    x1 = 1/start_discount
    x2 = x0*x1
    x3 = end_discount*x2
    x4 = end_discount*p_start
    result = p_start*x3
    d_p_start = x3
    d_p_end = -x1*x4/p_end**2
    d_start_discount = -x0*x4/start_discount**2
    d_end_discount = p_start*x2
    return result, d_p_start, d_p_end, d_start_discount, d_end_discount


@of_numbers
def beta_of_curve_hessian(p_start: float, p_end: float, start_discount: float, end_discount: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start, d_p_start_p_end, d_p_start_start_discount, d_p_start_end_discount, d_p_end_p_end, d_p_end_start_discount, d_p_end_end_discount, d_start_discount_start_discount, d_start_discount_end_discount, d_end_discount_end_discount)."""
    # 27 operations
    x0 = 1/start_discount
    x1 = 1/p_end**2
    x2 = x0*x1
    x3 = 1/p_end
    x4 = 1/start_discount**2
    x5 = x3*x4
    x6 = end_discount*p_start
    x7 = 2*x6
    d_p_start_p_end = -end_discount*x2
    d_p_start_start_discount = -end_discount*x5
    d_p_start_end_discount = x0*x3
    d_p_end_p_end = x0*x7/p_end**3
    d_p_end_start_discount = x1*x4*x6
    d_p_end_end_discount = -p_start*x2
    d_start_discount_start_discount = x3*x7/start_discount**3
    d_start_discount_end_discount = -p_start*x5
    return 0.0, d_p_start_p_end, d_p_start_start_discount, d_p_start_end_discount, d_p_end_p_end, d_p_end_start_discount, d_p_end_end_discount, d_start_discount_start_discount, d_start_discount_end_discount, 0.0


@of_numbers
def beta_of_curve_third(p_start: float, p_end: float, start_discount: float, end_discount: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start_p_start, d_p_start_p_start_p_end, d_p_start_p_start_start_discount, d_p_start_p_start_end_discount, d_p_start_p_end_p_end, d_p_start_p_end_start_discount, d_p_start_p_end_end_discount, d_p_start_start_discount_start_discount, d_p_start_start_discount_end_discount, d_p_start_end_discount_end_discount, d_p_end_p_end_p_end, d_p_end_p_end_start_discount, d_p_end_p_end_end_discount, d_p_end_start_discount_start_discount, d_p_end_start_discount_end_discount, d_p_end_end_discount_end_discount, d_start_discount_start_discount_start_discount, d_start_discount_start_discount_end_discount, d_start_discount_end_discount_end_discount, d_end_discount_end_discount_end_discount)."""
    # 42 operations
    x0 = 2*end_discount
    x1 = 1/start_discount
    x2 = 1/p_end**3
    x3 = x1*x2
    x4 = 1/p_end**2
    x5 = 1/start_discount**2
    x6 = x4*x5
    x7 = 1/p_end
    x8 = 1/start_discount**3
    x9 = x7*x8
    x10 = 6*end_discount*p_start
    x11 = p_start*x0
    x12 = 2*p_start
    d_p_start_p_end_p_end = x0*x3
    d_p_start_p_end_start_discount = end_discount*x6
    d_p_start_p_end_end_discount = -x1*x4
    d_p_start_start_discount_start_discount = x0*x9
    d_p_start_start_discount_end_discount = -x5*x7
    d_p_end_p_end_p_end = -x1*x10/p_end**4
    d_p_end_p_end_start_discount = -x11*x2*x5
    d_p_end_p_end_end_discount = x12*x3
    d_p_end_start_discount_start_discount = -x11*x4*x8
    d_p_end_start_discount_end_discount = p_start*x6
    d_start_discount_start_discount_start_discount = -x10*x7/start_discount**4
    d_start_discount_start_discount_end_discount = x12*x9
    return 0.0, 0.0, 0.0, 0.0, d_p_start_p_end_p_end, d_p_start_p_end_start_discount, d_p_start_p_end_end_discount, d_p_start_start_discount_start_discount, d_p_start_start_discount_end_discount, 0.0, d_p_end_p_end_p_end, d_p_end_p_end_start_discount, d_p_end_p_end_end_discount, d_p_end_start_discount_start_discount, d_p_end_start_discount_end_discount, 0.0, d_start_discount_start_discount_start_discount, d_start_discount_start_discount_end_discount, 0.0, 0.0


@of_numbers
def cash_flow_equivalent(beta: float, start_discount: float, end_discount: float, accrual: float, tau: float) -> float:
    """A floating coupon's value, as that of beta received at its start and 1 paid at its end.

    Both are scaled if the coupon's `accrual` is not the index's `tau`. The beta of a futures rate
    must first be divided by the convexity factor gamma.

    Source: Henrard, 3.2 and Theorem 3.

    Parameters
    ----------
    beta
        The spread, as a ratio of growths (no unit).
    start_discount
        The discount curve at the period's start (no unit).
    end_discount
        The discount curve at the period's end (no unit).
    accrual
        The coupon's year fraction (years).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).

    Examples
    --------
    >>> from symcurve_kernels.spreads import cash_flow_equivalent
    >>> result = cash_flow_equivalent(
    ...     beta=1.001, start_discount=0.991, end_discount=0.982, accrual=0.5, tau=0.5
    ... )
    >>> round(result, 8)
    0.009991
    """
    # 4 operations
    return accrual*(beta*start_discount - end_discount)/tau


@of_numbers
def cash_flow_equivalent_and_grad(beta: float, start_discount: float, end_discount: float, accrual: float, tau: float) -> tuple[float, ...]:
    """`cash_flow_equivalent` and its first derivatives.

    A floating coupon's value, as that of beta received at its start and 1 paid at its end.

    Both are scaled if the coupon's `accrual` is not the index's `tau`. The beta of a futures rate
    must first be divided by the convexity factor gamma.

    Source: Henrard, 3.2 and Theorem 3.

    Parameters
    ----------
    beta
        The spread, as a ratio of growths (no unit).
    start_discount
        The discount curve at the period's start (no unit).
    end_discount
        The discount curve at the period's end (no unit).
    accrual
        The coupon's year fraction (years).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (per unit of notional).
    d_beta
        The change in the result per unit of `beta`.
    d_start_discount
        The change in the result per unit of `start_discount`.
    d_end_discount
        The change in the result per unit of `end_discount`.

    Examples
    --------
    >>> from symcurve_kernels.spreads import cash_flow_equivalent_and_grad
    >>> result, *gradient = cash_flow_equivalent_and_grad(
    ...     beta=1.001, start_discount=0.991, end_discount=0.982, accrual=0.5, tau=0.5
    ... )
    >>> round(result, 8)
    0.009991
    >>> [round(derivative, 8) for derivative in gradient]
    [0.991, 1.001, -1.0]
    """
    # 7 operations
    x0 = accrual/tau
    result = x0*(beta*start_discount - end_discount)
    d_beta = start_discount*x0
    d_start_discount = beta*x0
    d_end_discount = -x0
    return result, d_beta, d_start_discount, d_end_discount


@of_numbers
def cash_flow_equivalent_hessian(beta: float, start_discount: float, end_discount: float, accrual: float, tau: float) -> tuple[float, ...]:
    """Return (d_beta_beta, d_beta_start_discount, d_beta_end_discount, d_start_discount_start_discount, d_start_discount_end_discount, d_end_discount_end_discount)."""
    # 1 operations
    d_beta_start_discount = accrual/tau
    return 0.0, d_beta_start_discount, 0.0, 0.0, 0.0, 0.0


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _beta_of_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = beta_of_rate(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[i])


def _beta_of_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = beta_of_rate_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _beta_of_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = beta_of_rate_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[i])
        for k in range(6):
            out[6 * i + k] = d[k]


def _beta_of_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = beta_of_rate_third(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[i])
        for k in range(10):
            out[10 * i + k] = d[k]


def _beta_of_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = beta_of_rate(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k], c[i])


def _beta_of_curve_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = beta_of_curve(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])


def _beta_of_curve_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = beta_of_curve_and_grad(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(4):
            out[4 * i + k] = d[k + 1]


def _beta_of_curve_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = beta_of_curve_hessian(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(10):
            out[10 * i + k] = d[k]


def _beta_of_curve_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = beta_of_curve_third(v[a[4 * i]], v[a[4 * i + 1]], v[a[4 * i + 2]], v[a[4 * i + 3]])
        for k in range(20):
            out[20 * i + k] = d[k]


def _beta_of_curve_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = beta_of_curve(v[lanes * a[4 * i] + k], v[lanes * a[4 * i + 1] + k], v[lanes * a[4 * i + 2] + k], v[lanes * a[4 * i + 3] + k])


def _cash_flow_equivalent_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = cash_flow_equivalent(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[2 * i], c[2 * i + 1])


def _cash_flow_equivalent_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = cash_flow_equivalent_and_grad(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[2 * i], c[2 * i + 1])
        for k in range(3):
            out[3 * i + k] = d[k + 1]


def _cash_flow_equivalent_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = cash_flow_equivalent_hessian(v[a[3 * i]], v[a[3 * i + 1]], v[a[3 * i + 2]], c[2 * i], c[2 * i + 1])
        for k in range(6):
            out[6 * i + k] = d[k]


def _cash_flow_equivalent_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = cash_flow_equivalent(v[lanes * a[3 * i] + k], v[lanes * a[3 * i + 1] + k], v[lanes * a[3 * i + 2] + k], c[2 * i], c[2 * i + 1])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "beta_of_rate": (3, [_beta_of_rate_loop0, _beta_of_rate_loop1, _beta_of_rate_loop2, _beta_of_rate_loop3], _beta_of_rate_lanes),
    "beta_of_curve": (4, [_beta_of_curve_loop0, _beta_of_curve_loop1, _beta_of_curve_loop2, _beta_of_curve_loop3], _beta_of_curve_lanes),
    "cash_flow_equivalent": (3, [_cash_flow_equivalent_loop0, _cash_flow_equivalent_loop1, _cash_flow_equivalent_loop2], _cash_flow_equivalent_lanes),
}

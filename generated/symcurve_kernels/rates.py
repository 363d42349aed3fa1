# Generated from symcurve/formulas/rates.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import expm1, log1p
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def forward_rate(p_start: float, p_end: float, tau: float) -> float:
    """The simple forward rate over a period, from the projection curve's discount factors.

    Source: Fries, Multi-curve construction, (7); Henrard, (4).

    Parameters
    ----------
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.rates import forward_rate
    >>> result = forward_rate(p_start=0.99, p_end=0.98, tau=0.5)
    >>> round(result, 8)
    0.02040816
    """
    # 3 operations
    return (-1 + p_start/p_end)/tau


@of_numbers
def forward_rate_and_grad(p_start: float, p_end: float, tau: float) -> tuple[float, ...]:
    """`forward_rate` and its first derivatives.

    The simple forward rate over a period, from the projection curve's discount factors.

    Source: Fries, Multi-curve construction, (7); Henrard, (4).

    Parameters
    ----------
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    tau
        The period's year fraction (years).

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
    >>> from symcurve_kernels.rates import forward_rate_and_grad
    >>> result, *gradient = forward_rate_and_grad(p_start=0.99, p_end=0.98, tau=0.5)
    >>> round(result, 8)
    0.02040816
    >>> [round(derivative, 8) for derivative in gradient]
    [2.04081633, -2.06164098]
    """
    # 10 operations
    x0 = 1/tau
    x1 = 1/p_end
    result = x0*(p_start*x1 - 1)
    d_p_start = x0*x1
    d_p_end = -p_start*x0/p_end**2
    return result, d_p_start, d_p_end


@of_numbers
def forward_rate_hessian(p_start: float, p_end: float, tau: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start, d_p_start_p_end, d_p_end_p_end)."""
    # 8 operations
    x0 = 1/tau
    d_p_start_p_end = -x0/p_end**2
    d_p_end_p_end = 2*p_start*x0/p_end**3
    return 0.0, d_p_start_p_end, d_p_end_p_end


@of_numbers
def forward_rate_third(p_start: float, p_end: float, tau: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start_p_start, d_p_start_p_start_p_end, d_p_start_p_end_p_end, d_p_end_p_end_p_end)."""
    # 9 operations
    x0 = 1/tau
    d_p_start_p_end_p_end = 2*x0/p_end**3
    d_p_end_p_end_p_end = -6*p_start*x0/p_end**4
    return 0.0, 0.0, d_p_start_p_end_p_end, d_p_end_p_end_p_end


@of_numbers
def compounded_rate(p_start: float, p_end: float, accrued: float, tau: float) -> float:
    """The compounded overnight rate of a period whose past fixings have grown 1 to `accrued`.

    `p_start` is read on the first day whose fixing is still unknown.

    Source: Fries, Multi-curve construction, 4.1; Fraunhofer, 4.3.1.

    Parameters
    ----------
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    accrued
        What 1 has grown to on past fixings (no unit).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.rates import compounded_rate
    >>> result = compounded_rate(p_start=0.99, p_end=0.98, accrued=1.004, tau=0.5)
    >>> round(result, 8)
    0.0284898
    """
    # 4 operations
    return (accrued*p_start/p_end - 1)/tau


@of_numbers
def compounded_rate_and_grad(p_start: float, p_end: float, accrued: float, tau: float) -> tuple[float, ...]:
    """`compounded_rate` and its first derivatives.

    The compounded overnight rate of a period whose past fixings have grown 1 to `accrued`.

    `p_start` is read on the first day whose fixing is still unknown.

    Source: Fries, Multi-curve construction, 4.1; Fraunhofer, 4.3.1.

    Parameters
    ----------
    p_start
        The discount factor at the period's start (no unit).
    p_end
        The discount factor at the period's end (no unit).
    accrued
        What 1 has grown to on past fixings (no unit).
    tau
        The period's year fraction (years).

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
    >>> from symcurve_kernels.rates import compounded_rate_and_grad
    >>> result, *gradient = compounded_rate_and_grad(
    ...     p_start=0.99, p_end=0.98, accrued=1.004, tau=0.5
    ... )
    >>> round(result, 8)
    0.0284898
    >>> [round(derivative, 8) for derivative in gradient]
    [2.04897959, -2.06988755]
    """
    # 11 operations
    x0 = 1/tau
    x1 = accrued/p_end
    result = x0*(p_start*x1 - 1)
    d_p_start = x0*x1
    d_p_end = -accrued*p_start*x0/p_end**2
    return result, d_p_start, d_p_end


@of_numbers
def compounded_rate_hessian(p_start: float, p_end: float, accrued: float, tau: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start, d_p_start_p_end, d_p_end_p_end)."""
    # 8 operations
    x0 = accrued/tau
    d_p_start_p_end = -x0/p_end**2
    d_p_end_p_end = 2*p_start*x0/p_end**3
    return 0.0, d_p_start_p_end, d_p_end_p_end


@of_numbers
def compounded_rate_third(p_start: float, p_end: float, accrued: float, tau: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start_p_start, d_p_start_p_start_p_end, d_p_start_p_end_p_end, d_p_end_p_end_p_end)."""
    # 9 operations
    x0 = accrued/tau
    d_p_start_p_end_p_end = 2*x0/p_end**3
    d_p_end_p_end_p_end = -6*p_start*x0/p_end**4
    return 0.0, 0.0, d_p_start_p_end_p_end, d_p_end_p_end_p_end


@of_numbers
def log_growth(rate: float, tau: float) -> float:
    """The logarithm of what 1 grows to at a simple rate. Compounding adds these up.

    Source: Fraunhofer, 4.3.1.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.rates import log_growth
    >>> result = log_growth(rate=0.03, tau=0.5)
    >>> round(result, 8)
    0.01488861
    """
    # 2 operations
    return log1p(rate*tau)


@of_numbers
def log_growth_and_grad(rate: float, tau: float) -> tuple[float, ...]:
    """`log_growth` and its first derivatives.

    The logarithm of what 1 grows to at a simple rate. Compounding adds these up.

    Source: Fraunhofer, 4.3.1.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (no unit).
    d_rate
        The change in the result per unit of `rate`.

    Examples
    --------
    >>> from symcurve_kernels.rates import log_growth_and_grad
    >>> result, *gradient = log_growth_and_grad(rate=0.03, tau=0.5)
    >>> round(result, 8)
    0.01488861
    >>> [round(derivative, 8) for derivative in gradient]
    [0.49261084]
    """
    # 4 operations
    x0 = rate*tau
    result = log1p(x0)
    d_rate = tau/(x0 + 1)
    return result, d_rate


@of_numbers
def log_growth_hessian(rate: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate)."""
    # 6 operations
    d_rate_rate = -tau**2/(rate*tau + 1)**2
    return (d_rate_rate,)


@of_numbers
def log_growth_third(rate: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate)."""
    # 6 operations
    d_rate_rate_rate = 2*tau**3/(rate*tau + 1)**3
    return (d_rate_rate_rate,)


@of_numbers
def rate_of_growth(growth: float, tau: float) -> float:
    """The simple rate at which 1 grows to exp(growth).

    Source: Fraunhofer, 4.3.1.

    Parameters
    ----------
    growth
        The logarithm of the growth (no unit).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.rates import rate_of_growth
    >>> result = rate_of_growth(growth=0.015, tau=0.5)
    >>> round(result, 8)
    0.03022613
    """
    # 2 operations
    return expm1(growth)/tau


@of_numbers
def rate_of_growth_and_grad(growth: float, tau: float) -> tuple[float, ...]:
    """`rate_of_growth` and its first derivatives.

    The simple rate at which 1 grows to exp(growth).

    Source: Fraunhofer, 4.3.1.

    Parameters
    ----------
    growth
        The logarithm of the growth (no unit).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_growth
        The change in the result per unit of `growth`.

    Examples
    --------
    >>> from symcurve_kernels.rates import rate_of_growth_and_grad
    >>> result, *gradient = rate_of_growth_and_grad(growth=0.015, tau=0.5)
    >>> round(result, 8)
    0.03022613
    >>> [round(derivative, 8) for derivative in gradient]
    [2.03022613]
    """
    # 5 operations
    x0 = 1/tau
    result = x0*expm1(growth)
    d_growth = x0*exp(growth)
    return result, d_growth


@of_numbers
def rate_of_growth_hessian(growth: float, tau: float) -> tuple[float, ...]:
    """Return (d_growth_growth)."""
    # 2 operations
    d_growth_growth = exp(growth)/tau
    return (d_growth_growth,)


@of_numbers
def rate_of_growth_third(growth: float, tau: float) -> tuple[float, ...]:
    """Return (d_growth_growth_growth)."""
    # 2 operations
    d_growth_growth_growth = exp(growth)/tau
    return (d_growth_growth_growth,)


@of_numbers
def adjusted_rate(rate: float, log_factor: float, tau: float) -> float:
    """The rate whose growth is exp(log_factor) times that of `rate`.

    The factor is a convexity adjustment or a turn.

    Source: Henrard, Theorems 1, 2 and 4.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    log_factor
        The logarithm of the factor (no unit).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.rates import adjusted_rate
    >>> result = adjusted_rate(rate=0.03, log_factor=0.0001, tau=0.5)
    >>> round(result, 8)
    0.03020301
    """
    # 5 operations
    return rate + (rate + 1/tau)*expm1(log_factor)


@of_numbers
def adjusted_rate_and_grad(rate: float, log_factor: float, tau: float) -> tuple[float, ...]:
    """`adjusted_rate` and its first derivatives.

    The rate whose growth is exp(log_factor) times that of `rate`.

    The factor is a convexity adjustment or a turn.

    Source: Henrard, Theorems 1, 2 and 4.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    log_factor
        The logarithm of the factor (no unit).
    tau
        The period's year fraction (years).

    Returns
    -------
    result
        The formula's value (decimal a year).
    d_rate
        The change in the result per unit of `rate`.
    d_log_factor
        The change in the result per unit of `log_factor`.

    Examples
    --------
    >>> from symcurve_kernels.rates import adjusted_rate_and_grad
    >>> result, *gradient = adjusted_rate_and_grad(rate=0.03, log_factor=0.0001, tau=0.5)
    >>> round(result, 7)
    0.030203
    >>> [round(derivative, 7) for derivative in gradient]
    [1.0001, 2.030203]
    """
    # 8 operations
    x0 = expm1(log_factor)
    x1 = rate + 1/tau
    result = rate + x0*x1
    d_rate = x0 + 1
    d_log_factor = x1*exp(log_factor)
    return result, d_rate, d_log_factor


@of_numbers
def adjusted_rate_hessian(rate: float, log_factor: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_log_factor, d_log_factor_log_factor)."""
    # 4 operations
    x0 = exp(log_factor)
    d_rate_log_factor = x0
    d_log_factor_log_factor = x0*(rate + 1/tau)
    return 0.0, d_rate_log_factor, d_log_factor_log_factor


@of_numbers
def adjusted_rate_third(rate: float, log_factor: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate, d_rate_rate_log_factor, d_rate_log_factor_log_factor, d_log_factor_log_factor_log_factor)."""
    # 4 operations
    x0 = exp(log_factor)
    d_rate_log_factor_log_factor = x0
    d_log_factor_log_factor_log_factor = x0*(rate + 1/tau)
    return 0.0, 0.0, d_rate_log_factor_log_factor, d_log_factor_log_factor_log_factor


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _forward_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = forward_rate(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _forward_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = forward_rate_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _forward_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = forward_rate_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _forward_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = forward_rate_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _forward_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = forward_rate(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


def _compounded_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = compounded_rate(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])


def _compounded_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = compounded_rate_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _compounded_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = compounded_rate_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(3):
            out[3 * i + k] = d[k]


def _compounded_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = compounded_rate_third(v[a[2 * i]], v[a[2 * i + 1]], c[2 * i], c[2 * i + 1])
        for k in range(4):
            out[4 * i + k] = d[k]


def _compounded_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = compounded_rate(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[2 * i], c[2 * i + 1])


def _log_growth_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = log_growth(v[a[i]], c[i])


def _log_growth_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = log_growth_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _log_growth_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = log_growth_hessian(v[a[i]], c[i])
        out[i] = d[0]


def _log_growth_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = log_growth_third(v[a[i]], c[i])
        out[i] = d[0]


def _log_growth_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = log_growth(v[lanes * a[i] + k], c[i])


def _rate_of_growth_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = rate_of_growth(v[a[i]], c[i])


def _rate_of_growth_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = rate_of_growth_and_grad(v[a[i]], c[i])
        out[i] = d[1]


def _rate_of_growth_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = rate_of_growth_hessian(v[a[i]], c[i])
        out[i] = d[0]


def _rate_of_growth_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = rate_of_growth_third(v[a[i]], c[i])
        out[i] = d[0]


def _rate_of_growth_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = rate_of_growth(v[lanes * a[i] + k], c[i])


def _adjusted_rate_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = adjusted_rate(v[a[2 * i]], v[a[2 * i + 1]], c[i])


def _adjusted_rate_loop1(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = adjusted_rate_and_grad(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(2):
            out[2 * i + k] = d[k + 1]


def _adjusted_rate_loop2(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = adjusted_rate_hessian(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(3):
            out[3 * i + k] = d[k]


def _adjusted_rate_loop3(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        d = adjusted_rate_third(v[a[2 * i]], v[a[2 * i + 1]], c[i])
        for k in range(4):
            out[4 * i + k] = d[k]


def _adjusted_rate_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = adjusted_rate(v[lanes * a[2 * i] + k], v[lanes * a[2 * i + 1] + k], c[i])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "forward_rate": (2, [_forward_rate_loop0, _forward_rate_loop1, _forward_rate_loop2, _forward_rate_loop3], _forward_rate_lanes),
    "compounded_rate": (2, [_compounded_rate_loop0, _compounded_rate_loop1, _compounded_rate_loop2, _compounded_rate_loop3], _compounded_rate_lanes),
    "log_growth": (1, [_log_growth_loop0, _log_growth_loop1, _log_growth_loop2, _log_growth_loop3], _log_growth_lanes),
    "rate_of_growth": (1, [_rate_of_growth_loop0, _rate_of_growth_loop1, _rate_of_growth_loop2, _rate_of_growth_loop3], _rate_of_growth_lanes),
    "adjusted_rate": (2, [_adjusted_rate_loop0, _adjusted_rate_loop1, _adjusted_rate_loop2, _adjusted_rate_loop3], _adjusted_rate_lanes),
}

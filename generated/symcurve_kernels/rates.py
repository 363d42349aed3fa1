# Generated from symcurve/formulas/rates.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import exp, expm1, log1p
from typing import Any

from numba import njit


@njit(error_model="numpy")
def forward_rate(p_start: float, p_end: float, tau: float) -> float:
    """The simple forward rate over a period, from the projection curve's discount factors."""
    # 3 operations
    return (-1 + p_start/p_end)/tau


@njit(error_model="numpy")
def forward_rate_and_grad(p_start: float, p_end: float, tau: float) -> tuple[float, ...]:
    """Return (result, d_p_start, d_p_end)."""
    # 10 operations
    x0 = 1/tau
    x1 = 1/p_end
    result = x0*(p_start*x1 - 1)
    d_p_start = x0*x1
    d_p_end = -p_start*x0/p_end**2
    return result, d_p_start, d_p_end


@njit(error_model="numpy")
def forward_rate_hessian(p_start: float, p_end: float, tau: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start, d_p_start_p_end, d_p_end_p_end)."""
    # 8 operations
    x0 = 1/tau
    d_p_start_p_end = -x0/p_end**2
    d_p_end_p_end = 2*p_start*x0/p_end**3
    return 0.0, d_p_start_p_end, d_p_end_p_end


@njit(error_model="numpy")
def forward_rate_third(p_start: float, p_end: float, tau: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start_p_start, d_p_start_p_start_p_end, d_p_start_p_end_p_end, d_p_end_p_end_p_end)."""
    # 9 operations
    x0 = 1/tau
    d_p_start_p_end_p_end = 2*x0/p_end**3
    d_p_end_p_end_p_end = -6*p_start*x0/p_end**4
    return 0.0, 0.0, d_p_start_p_end_p_end, d_p_end_p_end_p_end


@njit(error_model="numpy")
def compounded_rate(p_start: float, p_end: float, accrued: float, tau: float) -> float:
    """The compounded overnight rate of a period whose past fixings have grown 1 to `accrued`."""
    # 4 operations
    return (accrued*p_start/p_end - 1)/tau


@njit(error_model="numpy")
def compounded_rate_and_grad(p_start: float, p_end: float, accrued: float, tau: float) -> tuple[float, ...]:
    """Return (result, d_p_start, d_p_end)."""
    # 11 operations
    x0 = 1/tau
    x1 = accrued/p_end
    result = x0*(p_start*x1 - 1)
    d_p_start = x0*x1
    d_p_end = -accrued*p_start*x0/p_end**2
    return result, d_p_start, d_p_end


@njit(error_model="numpy")
def compounded_rate_hessian(p_start: float, p_end: float, accrued: float, tau: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start, d_p_start_p_end, d_p_end_p_end)."""
    # 8 operations
    x0 = accrued/tau
    d_p_start_p_end = -x0/p_end**2
    d_p_end_p_end = 2*p_start*x0/p_end**3
    return 0.0, d_p_start_p_end, d_p_end_p_end


@njit(error_model="numpy")
def compounded_rate_third(p_start: float, p_end: float, accrued: float, tau: float) -> tuple[float, ...]:
    """Return (d_p_start_p_start_p_start, d_p_start_p_start_p_end, d_p_start_p_end_p_end, d_p_end_p_end_p_end)."""
    # 9 operations
    x0 = accrued/tau
    d_p_start_p_end_p_end = 2*x0/p_end**3
    d_p_end_p_end_p_end = -6*p_start*x0/p_end**4
    return 0.0, 0.0, d_p_start_p_end_p_end, d_p_end_p_end_p_end


@njit(error_model="numpy")
def log_growth(rate: float, tau: float) -> float:
    """The logarithm of what 1 grows to at a simple rate. Compounding adds these up."""
    # 2 operations
    return log1p(rate*tau)


@njit(error_model="numpy")
def log_growth_and_grad(rate: float, tau: float) -> tuple[float, ...]:
    """Return (result, d_rate)."""
    # 4 operations
    x0 = rate*tau
    result = log1p(x0)
    d_rate = tau/(x0 + 1)
    return result, d_rate


@njit(error_model="numpy")
def log_growth_hessian(rate: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate)."""
    # 6 operations
    d_rate_rate = -tau**2/(rate*tau + 1)**2
    return (d_rate_rate,)


@njit(error_model="numpy")
def log_growth_third(rate: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate)."""
    # 6 operations
    d_rate_rate_rate = 2*tau**3/(rate*tau + 1)**3
    return (d_rate_rate_rate,)


@njit(error_model="numpy")
def rate_of_growth(growth: float, tau: float) -> float:
    """The simple rate at which 1 grows to exp(growth)."""
    # 2 operations
    return expm1(growth)/tau


@njit(error_model="numpy")
def rate_of_growth_and_grad(growth: float, tau: float) -> tuple[float, ...]:
    """Return (result, d_growth)."""
    # 5 operations
    x0 = 1/tau
    result = x0*expm1(growth)
    d_growth = x0*exp(growth)
    return result, d_growth


@njit(error_model="numpy")
def rate_of_growth_hessian(growth: float, tau: float) -> tuple[float, ...]:
    """Return (d_growth_growth)."""
    # 2 operations
    d_growth_growth = exp(growth)/tau
    return (d_growth_growth,)


@njit(error_model="numpy")
def rate_of_growth_third(growth: float, tau: float) -> tuple[float, ...]:
    """Return (d_growth_growth_growth)."""
    # 2 operations
    d_growth_growth_growth = exp(growth)/tau
    return (d_growth_growth_growth,)


@njit(error_model="numpy")
def adjusted_rate(rate: float, log_factor: float, tau: float) -> float:
    """The rate whose growth is exp(log_factor) times that of `rate`: a convexity adjustment or a turn."""
    # 5 operations
    return rate + (rate + 1/tau)*expm1(log_factor)


@njit(error_model="numpy")
def adjusted_rate_and_grad(rate: float, log_factor: float, tau: float) -> tuple[float, ...]:
    """Return (result, d_rate, d_log_factor)."""
    # 8 operations
    x0 = expm1(log_factor)
    x1 = rate + 1/tau
    result = rate + x0*x1
    d_rate = x0 + 1
    d_log_factor = x1*exp(log_factor)
    return result, d_rate, d_log_factor


@njit(error_model="numpy")
def adjusted_rate_hessian(rate: float, log_factor: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate, d_rate_log_factor, d_log_factor_log_factor)."""
    # 4 operations
    x0 = exp(log_factor)
    d_rate_log_factor = x0
    d_log_factor_log_factor = x0*(rate + 1/tau)
    return 0.0, d_rate_log_factor, d_log_factor_log_factor


@njit(error_model="numpy")
def adjusted_rate_third(rate: float, log_factor: float, tau: float) -> tuple[float, ...]:
    """Return (d_rate_rate_rate, d_rate_rate_log_factor, d_rate_log_factor_log_factor, d_log_factor_log_factor_log_factor)."""
    # 4 operations
    x0 = exp(log_factor)
    d_rate_log_factor_log_factor = x0
    d_log_factor_log_factor_log_factor = x0*(rate + 1/tau)
    return 0.0, 0.0, d_rate_log_factor_log_factor, d_log_factor_log_factor_log_factor


# Loops over n nodes of a tape: v holds the values, a the places of the arguments, and c the constants.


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


# For each kernel: how many variables it has, and its loops by order. Higher derivatives are zero.
LOOPS = {
    "forward_rate": (2, [_forward_rate_loop0, _forward_rate_loop1, _forward_rate_loop2, _forward_rate_loop3]),
    "compounded_rate": (2, [_compounded_rate_loop0, _compounded_rate_loop1, _compounded_rate_loop2, _compounded_rate_loop3]),
    "log_growth": (1, [_log_growth_loop0, _log_growth_loop1, _log_growth_loop2, _log_growth_loop3]),
    "rate_of_growth": (1, [_rate_of_growth_loop0, _rate_of_growth_loop1, _rate_of_growth_loop2, _rate_of_growth_loop3]),
    "adjusted_rate": (2, [_adjusted_rate_loop0, _adjusted_rate_loop1, _adjusted_rate_loop2, _adjusted_rate_loop3]),
}

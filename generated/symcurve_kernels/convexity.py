# Generated from symcurve/formulas/convexity.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def futures_log_factor(sigma: float, reversion: float, t_fix: float, t_start: float, t_end: float) -> float:
    """ln gamma for a rate that fixes at `t_fix`.

    It is the integral up to then of nu(end) (nu(end) - nu(start)), for the bond volatility nu.

    Source: Henrard, Theorem 1.

    Parameters
    ----------
    sigma
        The short rate's volatility (decimal rate per root of a year).
    reversion
        The mean reversion (per year).
    t_fix
        The time to the fixing (years).
    t_start
        The time to the period's start (years).
    t_end
        The time to the period's end (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.convexity import futures_log_factor
    >>> result = futures_log_factor(sigma=0.01, reversion=0.03, t_fix=2.0, t_start=2.0, t_end=2.25)
    >>> round(result, 8)
    5.862e-05
    """
    if reversion**2*t_end**2 < 1/400:
        # 355 operations
        x0 = 2*t_end
        x1 = t_fix*(t_end - t_start)
        x2 = t_end*t_fix
        x3 = t_fix*t_start
        x4 = t_end**2
        x5 = t_fix**2
        x6 = t_end**3
        x7 = t_fix**3
        x8 = 7*x7
        x9 = t_end*x5
        x10 = t_start**2
        x11 = 4*x10
        x12 = 10*t_start
        x13 = 2*t_fix
        x14 = t_start*x5
        x15 = t_end**4
        x16 = t_fix**4
        x17 = t_end*x7
        x18 = t_start**3
        x19 = t_fix*x6
        x20 = t_fix*x18
        x21 = 21*x4
        x22 = x4*x5
        x23 = x10*x4
        x24 = t_end**5
        x25 = t_fix**5
        x26 = t_start**4
        x27 = t_fix*x15
        x28 = 56*x15
        x29 = t_start*x16
        x30 = x4*x7
        x31 = x10*x6
        x32 = 35*x7
        x33 = t_end**6
        x34 = t_fix**6
        x35 = t_end*x25
        x36 = t_start**5
        x37 = x16*x4
        x38 = x26*x4
        x39 = x6*x7
        x40 = x15*x5
        x41 = x26*x5
        x42 = x10*x16
        x43 = t_start**6
        return sigma**2*((1/120960)*reversion**6*x1*(762*t_end**7 + 2292*t_end*x34 + 756*t_end*x41 + 3318*t_end*x42 + 24*t_end*x43 - 381*t_fix**7 - 3036*t_fix*x33 - 684*t_fix*x38 - 12*t_fix*x43 + 738*t_start*x33 + 756*t_start*x34 - 3556*t_start*x35 + 7350*t_start*x37 - 8694*t_start*x39 + 6356*t_start*x40 + 654*x10*x24 - 868*x10*x25 - 2364*x10*x27 + 486*x15*x18 - 10374*x15*x7 + 630*x16*x18 + 10038*x16*x6 - 1974*x17*x18 + 2436*x18*x22 - 180*x2*x36 - 1524*x20*x6 - 5334*x23*x7 - 2868*x24*x3 + 7028*x24*x5 - 6244*x25*x4 + 276*x26*x6 - 294*x26*x7 + 4676*x31*x5 + 108*x36*x4 + 84*x36*x5) - 1/2880*reversion**5*x1*(252*t_end*x29 + 4*t_end*x36 - 250*t_fix*x24 + 68*t_start*x24 - 62*t_start*x25 - 435*t_start*x30 - 195*x10*x17 - 166*x10*x19 + x10*x28 - x13*x36 + 412*x14*x6 - 226*x15*x3 - x18*x32 + 36*x18*x6 + 92*x18*x9 - 26*x2*x26 - 86*x20*x4 + 252*x23*x5 + 72*x33 + 36*x34 - 190*x35 + 444*x37 + 16*x38 - 595*x39 + 492*x40 + 12*x41 + 60*x42) + (1/720)*reversion**4*x1*(141*t_end*x16 - 33*t_end*x20 + 6*t_end*x26 - 93*t_fix*x23 - 3*t_fix*x26 - 155*t_start*x17 + 215*t_start*x22 + t_start*x28 - x10*x32 + 95*x10*x9 + x18*x21 + 15*x18*x5 + 62*x24 - 31*x25 - 183*x27 + 45*x29 - 153*x3*x6 - 275*x30 + 41*x31 + 295*x5*x6) - 1/48*reversion**3*x1*(20*t_end*x14 - t_start*x8 + x0*x18 - 9*x10*x2 + x11*x5 + x12*x6 + 12*x15 + 6*x16 - 23*x17 - 29*x19 - x20 - x21*x3 + 36*x22 + 6*x23) + (1/24)*reversion**2*x1*(t_end*x11 - 14*t_end*x3 - 26*t_fix*x4 - x10*x13 + x12*x4 + 6*x14 + 14*x6 - x8 + 22*x9) - 1/4*reversion*x1*(t_start*x0 - 5*x2 - x3 + 4*x4 + 2*x5) + (1/2)*x1*(-t_fix + x0))
    # 31 operations
    x0 = reversion*t_end
    x1 = exp(-x0)
    x2 = (1/2)*exp(-2*x0)
    x3 = exp(-reversion*t_start)
    x4 = reversion*t_fix
    x5 = exp(x4)
    x6 = exp(2*x4)
    x7 = (1/2)*x1*x3
    return sigma**2*(-x1*x5 + x1 + x2*x6 - x2 + x3*x5 - x3 - x6*x7 + x7)/reversion**3


@of_numbers
def accruing_log_factor(sigma: float, reversion: float, years: float) -> float:
    """What ln gamma gains while an overnight rate compounds for `years`.

    It is the integral of nu(end) squared, for the bond volatility nu.

    Source: Henrard, Theorem 1, carried on through the period.

    Parameters
    ----------
    sigma
        The short rate's volatility (decimal rate per root of a year).
    reversion
        The mean reversion (per year).
    years
        A length of time (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.convexity import accruing_log_factor
    >>> result = accruing_log_factor(sigma=0.01, reversion=0.03, years=0.25)
    >>> round(result, 8)
    5.2e-07
    """
    if reversion**2*years**2 < 1/400:
        # 36 operations
        return sigma**2*((127/181440)*reversion**6*years**9 - 1/320*reversion**5*years**8 + (31/2520)*reversion**4*years**7 - 1/24*reversion**3*years**6 + (7/60)*reversion**2*years**5 - 1/4*reversion*years**4 + (1/3)*years**3)
    # 15 operations
    x0 = reversion*years
    return sigma**2*(x0 - 3/2 + 2*exp(-x0) - 1/2*exp(-2*x0))/reversion**3


@of_numbers
def fra_log_factor(sigma_term: float, sigma_ois: float, rho: float, t_fix: float) -> float:
    """-C for a market FRA.

    It takes 1 + tau L and 1 + tau F, for the term and overnight forwards, to be log-normal.

    Source: Mercurio, as in Fraunhofer, Example 3.

    Parameters
    ----------
    sigma_term
        The volatility of the term forward's growth (decimal per root of a year).
    sigma_ois
        The volatility of the overnight forward's growth (decimal per root of a year).
    rho
        The correlation of the two forwards (no unit).
    t_fix
        The time to the fixing (years).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.convexity import fra_log_factor
    >>> result = fra_log_factor(sigma_term=0.005, sigma_ois=0.004, rho=0.8, t_fix=2.0)
    >>> round(result, 8)
    -1.8e-05
    """
    # 5 operations
    return t_fix*(rho*sigma_ois*sigma_term - sigma_term**2)


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _futures_log_factor_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = futures_log_factor(c[5 * i], c[5 * i + 1], c[5 * i + 2], c[5 * i + 3], c[5 * i + 4])


def _futures_log_factor_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = futures_log_factor(c[5 * i], c[5 * i + 1], c[5 * i + 2], c[5 * i + 3], c[5 * i + 4])


def _accruing_log_factor_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = accruing_log_factor(c[3 * i], c[3 * i + 1], c[3 * i + 2])


def _accruing_log_factor_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = accruing_log_factor(c[3 * i], c[3 * i + 1], c[3 * i + 2])


def _fra_log_factor_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = fra_log_factor(c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])


def _fra_log_factor_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = fra_log_factor(c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "futures_log_factor": (0, [_futures_log_factor_loop0], _futures_log_factor_lanes),
    "accruing_log_factor": (0, [_accruing_log_factor_loop0], _accruing_log_factor_lanes),
    "fra_log_factor": (0, [_fra_log_factor_loop0], _fra_log_factor_lanes),
}

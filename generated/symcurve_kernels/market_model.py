# Generated from symcurve/formulas/market_model.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
from math import erfc, log, sqrt
from typing import Any

from symcurve_kernels._calling import of_numbers
from symcurve_kernels.exponential import exp


@of_numbers
def period_growth(rate: float, tau: float, spread: float) -> float:
    """What the collateral account gains over a period, at the modelled rate less a spread.

    Source: Fries, Multi-curve construction, 7.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    tau
        The period's year fraction (years).
    spread
        The modelled rate less the collateral forward (decimal a year).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.market_model import period_growth
    >>> result = period_growth(rate=0.03, tau=0.5, spread=0.002)
    >>> round(result, 8)
    1.014
    """
    # 3 operations
    return tau*(rate - spread) + 1


@of_numbers
def drift_weight(rate: float, tau: float, spread: float, shift: float) -> float:
    """The volatility of a period's growth per unit of its rate's.

    The numeraire adds this to the drifts of later rates.

    Source: Fries, Multi-curve construction, 7.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    tau
        The period's year fraction (years).
    spread
        The modelled rate less the collateral forward (decimal a year).
    shift
        The displacement (decimal a year).

    Returns
    -------
    result
        The formula's value (no unit).

    Examples
    --------
    >>> from symcurve_kernels.market_model import drift_weight
    >>> result = drift_weight(rate=0.03, tau=0.5, spread=0.002, shift=0.02)
    >>> round(result, 8)
    0.02465483
    """
    # 6 operations
    return tau*(rate + shift)/(tau*(rate - spread) + 1)


@of_numbers
def displaced_step(rate: float, shift: float, drift: float, variance: float, shock: float) -> float:
    """A rate after one step.

    `drift`, `variance` and the normal `shock` are those of ln(rate + shift) over the step.

    Source: Fries, Multi-curve construction, 7.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    shift
        The displacement (decimal a year).
    drift
        The drift over the step (no unit).
    variance
        The variance over the step (no unit).
    shock
        The random move over the step (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.market_model import displaced_step
    >>> result = displaced_step(rate=0.03, shift=0.02, drift=0.001, variance=0.02, shock=0.1)
    >>> round(result, 8)
    0.03476345
    """
    # 7 operations
    return -shift + (rate + shift)*exp(drift + shock - 1/2*variance)


@of_numbers
def displaced_option(rate: float, strike: float, shift: float, deviation: float, sign: float) -> float:
    """The expected payoff of a caplet or a floorlet on a modelled rate.

    The rate cannot fall to a strike that is at or below minus the shift, which has no time value.

    Source: Black, The pricing of commodity contracts, on a displaced rate.

    Parameters
    ----------
    rate
        A rate (decimal a year).
    strike
        The strike (decimal a year).
    shift
        The displacement (decimal a year).
    deviation
        The standard deviation of ln(rate + shift) (no unit).
    sign
        1 for a caplet, and -1 for a floorlet (no unit).

    Returns
    -------
    result
        The formula's value (decimal a year).

    Examples
    --------
    >>> from symcurve_kernels.market_model import displaced_option
    >>> result = displaced_option(rate=0.03, strike=0.025, shift=0.02, deviation=0.4, sign=1.0)
    >>> round(result, 8)
    0.01028564
    """
    if (deviation > 0 and shift + strike > 0):
        # 26 operations
        x0 = shift + strike
        x1 = (1/2)*deviation
        x2 = 1/deviation
        x3 = rate + shift
        x4 = log(x3/x0)
        x5 = (1/2)*sqrt(2)*sign
        return sign*(-x0*(1 - 1/2*erfc(x5*(-x1 + x2*x4))) + x3*(1 - 1/2*erfc(x5*(x1 + x2*x4))))
    if sign*(rate - strike) <= 0:
        # 0 operations
        return 0.0
    # 2 operations
    return sign*(rate - strike)


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


def _period_growth_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = period_growth(c[3 * i], c[3 * i + 1], c[3 * i + 2])


def _period_growth_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = period_growth(c[3 * i], c[3 * i + 1], c[3 * i + 2])


def _drift_weight_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = drift_weight(c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])


def _drift_weight_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = drift_weight(c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])


def _displaced_step_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = displaced_step(c[5 * i], c[5 * i + 1], c[5 * i + 2], c[5 * i + 3], c[5 * i + 4])


def _displaced_step_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = displaced_step(c[5 * i], c[5 * i + 1], c[5 * i + 2], c[5 * i + 3], c[5 * i + 4])


def _displaced_option_loop0(n: int, v: Any, a: Any, c: Any, out: Any) -> None:
    for i in range(n):
        out[i] = displaced_option(c[5 * i], c[5 * i + 1], c[5 * i + 2], c[5 * i + 3], c[5 * i + 4])


def _displaced_option_lanes(n: int, v: Any, a: Any, c: Any, out: Any, lanes: int) -> None:
    for i in range(n):
        for k in range(lanes):
            out[lanes * i + k] = displaced_option(c[5 * i], c[5 * i + 1], c[5 * i + 2], c[5 * i + 3], c[5 * i + 4])


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {
    "period_growth": (0, [_period_growth_loop0], _period_growth_lanes),
    "drift_weight": (0, [_drift_weight_loop0], _drift_weight_lanes),
    "displaced_step": (0, [_displaced_step_loop0], _displaced_step_lanes),
    "displaced_option": (0, [_displaced_option_loop0], _displaced_option_lanes),
}

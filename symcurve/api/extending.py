"""A user's own sympy formulas: `coupon` and `segment`. Only this part of the API loads sympy."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import overload

from symcurve.engine.custom import CustomFormula
from symcurve.extending import Function, compile_coupon, compile_segment


def coupon(function: Function) -> CustomFormula:
    """Mark a sympy function as a coupon, which then gets compiled prices and exact risk.

    Pass the result in `formulas=`, and write the function's name in a trade's `coupon` column.

    Parameters
    ----------
    function
        f(rate, *, ...), the rate that the coupon pays on average, given the index's forward or
        fixing. Both are decimals. It may ask for these constants, in years: `accrual`, `tau` (the
        length of the index's period) and `expiry` (the time until the rate is known, and 0 once
        it is). Any other constant needs a number as its default.

    Returns
    -------
    CustomFormula
        The formula with its compiled derivatives.

    Raises
    ------
    InputError
        If the function has other arguments, does not work on symbols, or cannot be compiled.

    Examples
    --------
    >>> import pandas as pd
    >>> from sympy import Max
    >>> @sc.coupon
    ... def floored(rate, *, floor=0.01):
    ...     return Max(rate, floor)
    >>> swap = {"convention": "EUR-EURIBOR6M-IRS", "end": "5Y", "notional": "10m", "rate": 1.0}
    >>> trades = pd.DataFrame(swap | {"side": "pay", "coupon": ["", "floored"]})
    >>> book = sc.read_trades(trades, formulas=[floored])
    >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
    >>> book.par_rate(curves).round(5).tolist()
    [0.00762, 0.01119]
    """
    return compile_coupon(function)


@overload
def segment(function: Function, *, slopes: str = "spline") -> CustomFormula: ...
@overload
def segment(
    function: None = None, *, slopes: str = "spline"
) -> Callable[[Function], CustomFormula]: ...
def segment(
    function: Function | None = None, *, slopes: str = "spline"
) -> CustomFormula | Callable[[Function], CustomFormula]:
    """Mark a sympy function as an interpolation method: the curve between two knots.

    Use it as `@segment` or `@segment(slopes=...)`. Pass the result in `formulas=`, and write the
    function's name as the method of a scheme.

    Parameters
    ----------
    function
        f(y0, y1, s0, s1, *, w, h), where w runs from 0 to 1 between two knots that are h years
        apart. At those knots it has the values y0 and y1, and the slopes s0 and s1 per year. Any
        other constant needs a number as its default.
    slopes
        With "spline", the slopes make the curvature continuous, and zero at both ends. For that
        the function must be linear in its values and slopes. Or else the built-in method to take
        them from: "akima", "akima-continuous", "harmonic", "harmonic-filtered" or "bessel".

    Returns
    -------
    CustomFormula
        The formula with its compiled derivatives. With no `function`, a decorator that makes it.

    Raises
    ------
    InputError
        If the function has other arguments, misses its knots, has the name of a built-in method,
        or cannot be compiled; or if `slopes` is unknown or does not suit it.

    Examples
    --------
    >>> @sc.segment(slopes="bessel")
    ... def hermite(y0, y1, s0, s1, *, w, h):
    ...     rise = y1 - y0
    ...     bend = (1 - w) * (h * s0 - rise) - w * (h * s1 - rise)
    ...     return y0 + w * rise + w * (1 - w) * bend
    >>> market = sc.read_market("examples/eur-2012/quotes.csv", formulas=[hermite])
    >>> curves = sc.calibrate(market, "hermite/log-discount")
    >>> round(curves["EUR-EONIA"].zero_rate("2030-06-28"), 5)
    0.01977
    """
    if function is None:
        return partial(segment, slopes=slopes)
    return compile_segment(function, slopes)

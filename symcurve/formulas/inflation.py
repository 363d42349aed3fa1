"""The levels of a price index, and what swaps on it pay."""

from sympy import Expr, exp, log
from sympy.codegen.cfunctions import expm1

from symcurve.formulas.formula import formula
from symcurve.formulas.symbols import EITHER, NUMBER, PER_NOTIONAL, RATE, Argument

LEVEL = "index points"
_LEVELS = (50.0, 400.0)

ARGUMENTS = {
    "log_p": Argument(r"\ell", "Minus the log of the growth in the trend", NUMBER, -0.1, EITHER),
    "last_level": Argument("I_L", "The last published level", LEVEL, 126.4, _LEVELS),
    "season": Argument(
        "s", "The month's factor over that of the last level", NUMBER, 1.004, (0.9, 1.1)
    ),
    "first": Argument("I_m", "The level of the lagged month", LEVEL, 126.4, _LEVELS),
    "second": Argument("I_{m+1}", "The level of the month after it", LEVEL, 126.9, _LEVELS),
    "share": Argument("w", "The share of the month that has passed", NUMBER, 0.4, (0.0, 1.0)),
    "at_start": Argument("I_s", "The reference index on the start", LEVEL, 126.4, _LEVELS),
    "at_end": Argument("I_e", "The reference index on the end", LEVEL, 139.6, _LEVELS),
}


@formula("Market convention for inflation curves", unit=LEVEL)
def forecast_level(log_p: Expr, *, last_level: Expr, season: Expr) -> Expr:
    """A month's level. An inflation curve holds the log of what money keeps of its worth."""
    return last_level * season * exp(-log_p)


@formula("Market convention for inflation swaps", unit=LEVEL)
def reference_level(first: Expr, second: Expr, *, share: Expr) -> Expr:
    """The reference index for a day, where that is interpolated between two months' levels."""
    return first + share * (second - first)


@formula("Market convention for inflation swaps", unit=PER_NOTIONAL)
def inflation_coupon(at_start: Expr, at_end: Expr, discount: Expr) -> Expr:
    """The value of a payment of the index's growth over a period, with no convexity."""
    return (at_end / at_start - 1) * discount


@formula("Market convention for inflation swaps", unit=RATE)
def breakeven_rate(at_start: Expr, at_end: Expr, *, years: Expr) -> Expr:
    """The par rate of a zero-coupon inflation swap, which no discount factor moves."""
    return expm1(log(at_end / at_start) / years)

"""Rates read from a curve, and their compounding. All rates are decimals: 0.02 is 2%."""

from sympy import Expr
from sympy.codegen.cfunctions import expm1, log1p

from symcurve.formulas.formula import formula
from symcurve.formulas.symbols import EITHER, NUMBER, RATE, Argument

ARGUMENTS = {
    "growth": Argument("g", "The logarithm of the growth", NUMBER, 0.015, EITHER),
}


@formula("Fries, Multi-curve construction, (7); Henrard, (4)", unit=RATE)
def forward_rate(p_start: Expr, p_end: Expr, *, tau: Expr) -> Expr:
    """The simple forward rate over a period, from the projection curve's discount factors."""
    return (p_start / p_end - 1) / tau


@formula("Fries, Multi-curve construction, 4.1; Fraunhofer, 4.3.1", unit=RATE)
def compounded_rate(p_start: Expr, p_end: Expr, *, accrued: Expr, tau: Expr) -> Expr:
    """The compounded overnight rate of a period whose past fixings have grown 1 to `accrued`.

    `p_start` is read on the first day whose fixing is still unknown.
    """
    return (accrued * p_start / p_end - 1) / tau


@formula("Fraunhofer, 4.3.1", unit=NUMBER)
def log_growth(rate: Expr, *, tau: Expr) -> Expr:
    """The logarithm of what 1 grows to at a simple rate. Compounding adds these up."""
    return log1p(rate * tau)


@formula("Fraunhofer, 4.3.1", unit=RATE)
def rate_of_growth(growth: Expr, *, tau: Expr) -> Expr:
    """The simple rate at which 1 grows to exp(growth)."""
    return expm1(growth) / tau


@formula("Henrard, Theorems 1, 2 and 4", unit=RATE)
def adjusted_rate(rate: Expr, log_factor: Expr, *, tau: Expr) -> Expr:
    """The rate whose growth is exp(log_factor) times that of `rate`.

    The factor is a convexity adjustment or a turn.
    """
    return rate + (rate + 1 / tau) * expm1(log_factor)

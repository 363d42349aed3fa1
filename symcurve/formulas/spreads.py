"""The spread between an index and the discount curve, and the cash flows that it stands for.

On one curve, a floating coupon is worth 1 at its start less 1 at its end. On two it is worth beta
at its start less 1 at its end, where beta is the index's growth over that of the discount curve.
"""

from sympy import Expr

from symcurve.formulas.formula import formula
from symcurve.formulas.symbols import NUMBER, PER_NOTIONAL, Argument

ARGUMENTS = {
    "beta": Argument(r"\beta", "The spread, as a ratio of growths", NUMBER, 1.001, (0.5, 1.5)),
    "start_discount": Argument("D_s", "The discount curve at the period's start", NUMBER, 0.991),
    "end_discount": Argument("D_e", "The discount curve at the period's end", NUMBER, 0.982),
}


@formula("Henrard, Definitions 5 and 8", unit=NUMBER)
def beta_of_rate(rate: Expr, start_discount: Expr, end_discount: Expr, *, tau: Expr) -> Expr:
    """The spread beta of a forward rate or of a futures rate."""
    return (1 + tau * rate) * end_discount / start_discount


@formula("Henrard, Definitions 3 and 8", unit=NUMBER)
def beta_of_curve(p_start: Expr, p_end: Expr, start_discount: Expr, end_discount: Expr) -> Expr:
    """The spread beta of an index's curve, from its factors `p_start` and `p_end`."""
    return (p_start / p_end) / (start_discount / end_discount)


@formula("Henrard, 3.2 and Theorem 3", unit=PER_NOTIONAL)
def cash_flow_equivalent(
    beta: Expr, start_discount: Expr, end_discount: Expr, *, accrual: Expr, tau: Expr
) -> Expr:
    """A floating coupon's value, as that of beta received at its start and 1 paid at its end.

    Both are scaled if the coupon's `accrual` is not the index's `tau`. The beta of a futures rate
    must first be divided by the convexity factor gamma.
    """
    return accrual / tau * (beta * start_discount - end_discount)

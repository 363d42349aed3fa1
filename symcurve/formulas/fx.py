"""Exchange rates. The rate of the pair AB is the price of one A in B."""

from sympy import Expr, Piecewise, exp

from symcurve.formulas.formula import formula


@formula("Fries, Multi-curve construction, 2 and 6.4")
def fx_forward(spot: Expr, basis: Expr, basis_spot: Expr) -> Expr:
    """The forward rate of AB by covered interest parity.

    `basis` is ln P(A) - ln P(B) on the delivery date, under any one collateral.
    `basis_spot` is that on the spot date.
    """
    return spot * exp(basis - basis_spot)


@formula("Fries, Multi-curve construction, 2")
def fx_inverse(fx: Expr) -> Expr:
    """The rate of BA from that of AB."""
    return 1 / fx


@formula("Fries, Multi-curve construction, Definition 7")
def converted(amount: Expr, fx: Expr) -> Expr:
    """An amount of A, in B."""
    return amount * fx


@formula("Fraunhofer, 5")
def cheapest_to_deliver(first: Expr, second: Expr, *, tie: Expr) -> Expr:
    """One day's change in ln P under the collateral that earns more.

    Within `tie`, the first is taken.
    """
    return Piecewise((first, first <= second + tie), (second, True))

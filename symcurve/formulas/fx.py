"""Exchange rates. The rate of the pair AB is the price of one A in B."""

from sympy import Expr, Piecewise, exp

from symcurve.formulas.formula import formula
from symcurve.formulas.symbols import EITHER, FX, MONEY, NUMBER, POSITIVE, Argument

ARGUMENTS = {
    "amount": Argument("A", "An amount of the base currency", MONEY, 1000.0, EITHER),
    "basis": Argument("B", "The basis on the delivery date", NUMBER, 0.015, EITHER),
    "basis_spot": Argument("B_0", "The basis on the spot date", NUMBER, 0.0001, EITHER),
    "first": Argument("x_1", "The change under the first collateral", NUMBER, -0.0001, EITHER),
    "second": Argument("x_2", "The change under the second collateral", NUMBER, -0.00014, EITHER),
    "tie": Argument(r"\varepsilon", "The largest difference that ties", NUMBER, 1e-12, POSITIVE),
}


@formula("Fries, Multi-curve construction, 2 and 6.4", unit=FX)
def fx_forward(spot: Expr, basis: Expr, basis_spot: Expr) -> Expr:
    """The forward rate of AB by covered interest parity.

    `basis` is ln P(A) - ln P(B) on the delivery date, under any one collateral.
    `basis_spot` is that on the spot date.
    """
    return spot * exp(basis - basis_spot)


@formula("Fries, Multi-curve construction, 2", unit="base currency per unit of quote currency")
def fx_inverse(fx: Expr) -> Expr:
    """The rate of BA from that of AB."""
    return 1 / fx


@formula("Fries, Multi-curve construction, Definition 7", unit=MONEY)
def converted(amount: Expr, fx: Expr) -> Expr:
    """An amount of A, in B."""
    return amount * fx


@formula("Fraunhofer, 5", unit=NUMBER)
def cheapest_to_deliver(first: Expr, second: Expr, *, tie: Expr) -> Expr:
    """One day's change in ln P under the collateral that earns more.

    Within `tie`, the first is taken.
    """
    return Piecewise((first, first <= second + tie), (second, True))

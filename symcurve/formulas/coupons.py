"""Present values of the cash flows of the general swap, per unit of notional."""

from sympy import Expr

from symcurve.formulas.formula import formula
from symcurve.formulas.rates import log_growth, rate_of_growth
from symcurve.formulas.symbols import EITHER, NUMBER, PER_NOTIONAL, PER_RATE, RATE, Argument


@formula("Fries, Multi-curve construction, Definition 6", unit=PER_RATE)
def fixed_coupon(discount: Expr, *, accrual: Expr) -> Expr:
    """The value of a fixed coupon or a spread, per unit of its rate."""
    return accrual * discount


@formula("Fries, Multi-curve construction, Definition 6; Henrard, (8)", unit=PER_NOTIONAL)
def floating_coupon(rate: Expr, discount: Expr, *, accrual: Expr) -> Expr:
    """The value of a coupon that pays a term rate or a compounded overnight rate."""
    return rate * fixed_coupon(discount, accrual=accrual)


@formula(
    "ISDA, Alternative compounding methods for over-the-counter derivative transactions, 2009",
    unit=PER_NOTIONAL,
    interest=Argument("I", "The interest so far", PER_NOTIONAL, 0.008, EITHER),
    notional_rate=Argument("a", "The rate that the notional earns", RATE, 0.032, EITHER),
    interest_rate=Argument("b", "The rate that the interest so far earns", RATE, 0.03, EITHER),
)
def compounded_interest(
    interest: Expr, notional_rate: Expr, interest_rate: Expr, *, accrual: Expr
) -> Expr:
    """The interest of a payment period, after one more of the periods that compound within it."""
    return interest + (notional_rate + interest * interest_rate) * accrual


@formula("Fraunhofer, Example 3", unit=NUMBER)
def fra_settlement(rate: Expr, discount: Expr, *, accrual: Expr) -> Expr:
    """The value of 1 due at a period's end, which is paid at its start, discounted at `rate`."""
    return discount / (1 + accrual * rate)


@formula("Fraunhofer, (15)", unit=RATE)
def par_rate(value: Expr, annuity: Expr) -> Expr:
    """The rate K at which a swap, worth value + K annuity, is worth nothing."""
    return -value / annuity


@formula("Market convention for zero-coupon swaps", unit=RATE)
def zero_coupon_rate(rate: Expr, *, years: Expr) -> Expr:
    """The simple rate that pays as much as `rate` compounded once a year."""
    return rate_of_growth(years * log_growth(rate, tau=1), tau=years)


@formula("Market convention for zero-coupon swaps", unit=RATE)
def annual_rate(rate: Expr, *, years: Expr) -> Expr:
    """The rate, compounded once a year, that pays as much as the simple `rate`."""
    return rate_of_growth(log_growth(rate, tau=years) / years, tau=1)

"""Whole instruments, from their coupons.

A value is per unit of notional, to the side that pays `rate`, and the other side's is its negative.
A par rate is the `rate` at which that value is zero. A leg's arrays have one number for each period
that is still to be paid. A rate that has fixed stands in place of its forward.
"""

from collections.abc import Callable
from functools import partial

from sympy import Dummy, Expr

from symcurve.formulas.coupons import fixed_coupon, floating_coupon, fra_settlement, par_rate
from symcurve.formulas.formula import formula
from symcurve.formulas.fx import converted, fx_inverse
from symcurve.formulas.rates import adjusted_rate, compounded_rate, forward_rate
from symcurve.formulas.sums import Array, total
from symcurve.formulas.symbols import (
    EITHER,
    FX,
    NUMBER,
    PER_NOTIONAL,
    POSITIVE,
    RATE,
    YEARS,
    Argument,
)

FRIES = "Fries, Multi-curve construction"
PRICE = "decimal: 0.97 is a price of 97"
SECOND_PER_FIRST = "second currency per unit of the first"


def _discount(latex: str, of: str, example: float) -> Argument:
    return Argument(latex, f"The discount factor of {of}", NUMBER, example, POSITIVE)


def _leg(leg: str, mark: str) -> dict[str, Argument]:
    """The arguments that every leg has."""
    accruals = f"The year fraction of each of the {leg} leg's periods"
    paydays = f"each of the {leg} leg's payment dates"
    return {
        f"{leg}_accruals": Argument(rf"\delta^{mark}", accruals, YEARS, 0.5),
        f"{leg}_discounts": _discount(f"D^{mark}", paydays, 0.985),
    }


def _currency_leg(leg: str, mark: str, forward: float) -> dict[str, Argument]:
    """The arguments of a leg that has its own index, and may exchange its notional."""
    whose = f"the {leg} leg"
    each = f"each of {whose}'s periods"
    return _leg(leg, mark) | {
        f"{leg}_forwards": Argument(f"F^{mark}", f"The rate of {each}", RATE, forward, EITHER),
        f"{leg}_notionals": Argument(f"N^{mark}", f"The notional of {each}", PER_NOTIONAL, 1.0),
        f"{leg}_start_discounts": _discount(f"S^{mark}", f"the start of {each}", 0.995),
        f"{leg}_end_discounts": _discount(f"E^{mark}", f"the end of {each}", 0.985),
        f"{leg}_start_discount": _discount(f"S^{mark}", f"{whose}'s start, or 0 if past", 0.995),
        f"{leg}_end_discount": _discount(f"E^{mark}", f"{whose}'s end", 0.975),
    }


ARGUMENTS = {
    "rate": Argument("K", "The fixed rate", RATE, 0.025, EITHER),
    "forwards": Argument("F", "The rate of each floating period", RATE, 0.03, EITHER),
    "p_starts": Argument("P^s", "The index curve's factor at each period's start", NUMBER, 0.995),
    "p_ends": Argument("P^e", "The index curve's factor at each period's end", NUMBER, 0.985),
    "past_growths": Argument("G", "What 1 has grown to on each period's past fixings", NUMBER, 1.0),
    "price": Argument("K", "The traded price", PRICE, 0.972),
    "convexity": Argument("c", "The futures rate less the forward", RATE, 0.0002, EITHER),
    "log_factor": Argument("c", "`fra_log_factor`, or 0 for no convexity", NUMBER, -1e-5, EITHER),
    "fx": Argument("X", "The exchange rate for delivery on the valuation date", FX, 1.08),
    "fx_rate": Argument("N", "The ratio of the two notionals", SECOND_PER_FIRST, 1.1),
    "base_discount": _discount("D^b", "the delivery date in the base currency", 0.98),
    "quote_discount": _discount("D^q", "the delivery date in the quote currency", 0.96),
    **_leg("fixed", "x"),
    **_leg("floating", "f"),
    **_currency_leg("first", "a", forward=0.02),
    **_currency_leg("second", "b", forward=0.023),
}

SPREAD = Argument("K", "The spread on the first leg", RATE, 0.002, EITHER)
START_DISCOUNT = _discount("D", "the period's start", 0.99)
CONTRACT_LENGTH = Argument(meaning="The period's months over 12", example=0.25)
OUTRIGHT = Argument("K", "The agreed exchange rate", FX, 1.09, POSITIVE)
FIRST_IN_SECOND = Argument(unit=SECOND_PER_FIRST)
CONVERTED_NOTIONALS = Argument(example=1.09)


def _par_rate_of(value: Callable[[Expr], Expr]) -> Expr:
    """The rate at which a value is zero, if it is linear in the rate."""
    rate = Dummy("rate", real=True)
    annuity = value(rate).diff(rate)
    return par_rate(value(0), annuity)


# ---- One period


@formula(f"{FRIES}, Definition 6", unit=PER_NOTIONAL)
def deposit_value(rate: Expr, p_start: Expr, p_end: Expr, discount: Expr, *, accrual: Expr) -> Expr:
    """A deposit to its borrower: the index's interest less the deposit's, without the principal.

    `p_start` and `p_end` are read from the index's curve, on the deposit's own days.
    """
    forward = deposit_par_rate(p_start, p_end, accrual=accrual)
    return floating_coupon(forward - rate, discount, accrual=accrual)


@formula(f"{FRIES}, (7)", unit=RATE)
def deposit_par_rate(p_start: Expr, p_end: Expr, *, accrual: Expr) -> Expr:
    """The rate at which a deposit is worth nothing: the index's, over the deposit's own days."""
    return forward_rate(p_start, p_end, tau=accrual)


@formula("Fraunhofer, Example 3", unit=PER_NOTIONAL, discount=START_DISCOUNT)
def fra_value(
    rate: Expr, forward: Expr, discount: Expr, *, accrual: Expr, log_factor: Expr
) -> Expr:
    """A market FRA to its buyer. It settles at its start, discounted at the index's own rate.

    A FRA that pays at its end is a swap of one period.
    """
    index = fra_par_rate(forward, accrual=accrual, log_factor=log_factor)
    interest = fra_settlement(index, discount, accrual=accrual)
    return floating_coupon(index - rate, interest, accrual=accrual)


@formula("Fraunhofer, Example 3", unit=RATE)
def fra_par_rate(forward: Expr, *, accrual: Expr, log_factor: Expr) -> Expr:
    """The rate at which a market FRA is worth nothing: the forward, with its convexity."""
    return adjusted_rate(forward, log_factor, tau=accrual)


@formula("Market convention for futures", unit=PER_NOTIONAL, accrual=CONTRACT_LENGTH)
def future_value(price: Expr, forward: Expr, *, accrual: Expr, convexity: Expr) -> Expr:
    """A future to its seller, who gains as rates rise. It is margin, and is not discounted."""
    model_price = future_par_rate(forward, convexity=convexity)
    return floating_coupon(price - model_price, 1, accrual=accrual)


@formula("Market convention for futures", unit=PRICE)
def future_par_rate(forward: Expr, *, convexity: Expr) -> Expr:
    """The price at which a future is worth nothing."""
    return 1 - (forward + convexity)


@formula(f"{FRIES}, 2", unit=FX, rate=OUTRIGHT)
def fx_forward_value(rate: Expr, fx: Expr, base_discount: Expr, quote_discount: Expr) -> Expr:
    """An FX forward to the buyer of the base currency, in the quote currency.

    Both discount factors are those under the deal's collateral.
    """
    return converted(base_discount, fx) - rate * quote_discount


@formula(f"{FRIES}, 2", unit=FX)
def fx_forward_par_rate(fx: Expr, base_discount: Expr, quote_discount: Expr) -> Expr:
    """The exchange rate at which an FX forward is worth nothing."""
    return _par_rate_of(lambda rate: fx_forward_value(rate, fx, base_discount, quote_discount))


# ---- Swaps in one currency


@formula(f"{FRIES}, Definition 6", unit=PER_NOTIONAL)
def swap_value(
    rate: Expr,
    fixed_discounts: Array,
    forwards: Array,
    floating_discounts: Array,
    *,
    fixed_accruals: Array,
    floating_accruals: Array,
) -> Expr:
    """A swap to the payer of its fixed rate."""
    annuity = total(fixed_coupon, fixed_discounts, accrual=fixed_accruals)
    floating = total(floating_coupon, forwards, floating_discounts, accrual=floating_accruals)
    return floating - rate * annuity


@formula("Fraunhofer, (15)", unit=RATE)
def swap_par_rate(
    fixed_discounts: Array,
    forwards: Array,
    floating_discounts: Array,
    *,
    fixed_accruals: Array,
    floating_accruals: Array,
) -> Expr:
    """The fixed rate at which a swap is worth nothing."""
    value = partial(swap_value, fixed_accruals=fixed_accruals, floating_accruals=floating_accruals)
    return _par_rate_of(lambda rate: value(rate, fixed_discounts, forwards, floating_discounts))


def _overnight_coupon(
    p_start: Expr, p_end: Expr, discount: Expr, *, accrual: Expr, accrued: Expr
) -> Expr:
    rate = compounded_rate(p_start, p_end, accrued=accrued, tau=accrual)
    return floating_coupon(rate, discount, accrual=accrual)


@formula(f"{FRIES}, 4.1", unit=PER_NOTIONAL)
def ois_value(
    rate: Expr,
    fixed_discounts: Array,
    p_starts: Array,
    p_ends: Array,
    floating_discounts: Array,
    *,
    fixed_accruals: Array,
    past_growths: Array,
) -> Expr:
    """An overnight indexed swap to the payer of its fixed rate.

    A period that has not begun has a past growth of 1. One that has takes its `p_starts` on the
    first day whose fixing is unknown. A compounded coupon pays its growth, whatever its accrual.
    """
    annuity = total(fixed_coupon, fixed_discounts, accrual=fixed_accruals)
    overnight = total(
        _overnight_coupon, p_starts, p_ends, floating_discounts, accrual=1, accrued=past_growths
    )
    return overnight - rate * annuity


@formula("Fraunhofer, 4.3.1", unit=RATE)
def ois_par_rate(
    fixed_discounts: Array,
    p_starts: Array,
    p_ends: Array,
    floating_discounts: Array,
    *,
    fixed_accruals: Array,
    past_growths: Array,
) -> Expr:
    """The fixed rate at which an overnight indexed swap is worth nothing."""
    value = partial(ois_value, fixed_accruals=fixed_accruals, past_growths=past_growths)
    market = fixed_discounts, p_starts, p_ends, floating_discounts
    return _par_rate_of(lambda rate: value(rate, *market))


@formula(f"{FRIES}, Definition 6", unit=PER_NOTIONAL, rate=SPREAD)
def basis_swap_value(
    rate: Expr,
    first_forwards: Array,
    first_discounts: Array,
    second_forwards: Array,
    second_discounts: Array,
    *,
    first_accruals: Array,
    second_accruals: Array,
) -> Expr:
    """A basis swap to the side that pays the first index plus `rate`, and receives the second."""
    annuity = total(fixed_coupon, first_discounts, accrual=first_accruals)
    first = total(floating_coupon, first_forwards, first_discounts, accrual=first_accruals)
    second = total(floating_coupon, second_forwards, second_discounts, accrual=second_accruals)
    return second - first - rate * annuity


@formula("Fraunhofer, (15)", unit=RATE)
def basis_swap_par_rate(
    first_forwards: Array,
    first_discounts: Array,
    second_forwards: Array,
    second_discounts: Array,
    *,
    first_accruals: Array,
    second_accruals: Array,
) -> Expr:
    """The spread on the first leg at which a basis swap is worth nothing."""
    accruals = {"first_accruals": first_accruals, "second_accruals": second_accruals}
    market = first_forwards, first_discounts, second_forwards, second_discounts
    return _par_rate_of(lambda rate: basis_swap_value(rate, *market, **accruals))


# ---- Swaps in two currencies


@formula(f"{FRIES}, Definition 7", unit=PER_NOTIONAL, rate=SPREAD, fx=FIRST_IN_SECOND)
def cross_currency_swap_value(
    rate: Expr,
    fx: Expr,
    fx_rate: Expr,
    first_forwards: Array,
    first_discounts: Array,
    first_start_discount: Expr,
    first_end_discount: Expr,
    second_forwards: Array,
    second_discounts: Array,
    second_start_discount: Expr,
    second_end_discount: Expr,
    *,
    first_accruals: Array,
    second_accruals: Array,
) -> Expr:
    """A cross-currency swap to the side that borrows 1 of the first currency, in that currency.

    It pays the first index plus `rate`, and lends `fx_rate` of the second currency at the second
    index. Each leg is discounted in its own currency, under the deal's collateral. A fixed first
    leg has forwards of 0, and a fixed second leg has its rate as its forwards.
    """
    annuity = total(fixed_coupon, first_discounts, accrual=first_accruals)
    first = total(floating_coupon, first_forwards, first_discounts, accrual=first_accruals)
    second = total(floating_coupon, second_forwards, second_discounts, accrual=second_accruals)
    borrowed = first + rate * annuity + first_end_discount - first_start_discount
    lent = fx_rate * (second + second_end_discount - second_start_discount)
    return converted(lent, fx_inverse(fx)) - borrowed


@formula(f"{FRIES}, Definition 7", unit=RATE, fx=FIRST_IN_SECOND)
def cross_currency_swap_par_rate(
    fx: Expr,
    fx_rate: Expr,
    first_forwards: Array,
    first_discounts: Array,
    first_start_discount: Expr,
    first_end_discount: Expr,
    second_forwards: Array,
    second_discounts: Array,
    second_start_discount: Expr,
    second_end_discount: Expr,
    *,
    first_accruals: Array,
    second_accruals: Array,
) -> Expr:
    """The spread on the first leg at which a cross-currency swap is worth nothing."""
    accruals = {"first_accruals": first_accruals, "second_accruals": second_accruals}
    first = first_forwards, first_discounts, first_start_discount, first_end_discount
    second = second_forwards, second_discounts, second_start_discount, second_end_discount
    value = partial(cross_currency_swap_value, **accruals)
    return _par_rate_of(lambda rate: value(rate, fx, fx_rate, *first, *second))


def _loan(
    notional: Expr, forward: Expr, discount: Expr, start: Expr, end: Expr, *, accrual: Expr
) -> Expr:
    """A notional that is lent at a period's start and repaid at its end, with its coupon."""
    return notional * (floating_coupon(forward, discount, accrual=accrual) + end - start)


def _annuity(notional: Expr, discount: Expr, *, accrual: Expr) -> Expr:
    return notional * fixed_coupon(discount, accrual=accrual)


@formula(
    f"{FRIES}, Definition 7",
    unit=PER_NOTIONAL,
    rate=SPREAD,
    fx=FIRST_IN_SECOND,
    second_notionals=CONVERTED_NOTIONALS,
)
def resetting_swap_value(
    rate: Expr,
    fx: Expr,
    first_notionals: Array,
    first_forwards: Array,
    first_discounts: Array,
    first_start_discounts: Array,
    first_end_discounts: Array,
    second_notionals: Array,
    second_forwards: Array,
    second_discounts: Array,
    second_start_discounts: Array,
    second_end_discounts: Array,
    *,
    first_accruals: Array,
    second_accruals: Array,
) -> Expr:
    """A resetting cross-currency swap to the borrower of the first currency, in that currency.

    Each period's notional is lent at its start and repaid at its end, and a date that is past has
    a discount factor of 0. The leg that resets has as its notionals the FX fixing or forward for
    each period's start, and the other has ones. The rest is as in `cross_currency_swap_value`.
    """
    first_loans = first_forwards, first_discounts, first_start_discounts, first_end_discounts
    second_loans = second_forwards, second_discounts, second_start_discounts, second_end_discounts
    annuity = total(_annuity, first_notionals, first_discounts, accrual=first_accruals)
    borrowed = total(_loan, first_notionals, *first_loans, accrual=first_accruals) + rate * annuity
    lent = total(_loan, second_notionals, *second_loans, accrual=second_accruals)
    return converted(lent, fx_inverse(fx)) - borrowed


@formula(
    f"{FRIES}, Definition 7", unit=RATE, fx=FIRST_IN_SECOND, second_notionals=CONVERTED_NOTIONALS
)
def resetting_swap_par_rate(
    fx: Expr,
    first_notionals: Array,
    first_forwards: Array,
    first_discounts: Array,
    first_start_discounts: Array,
    first_end_discounts: Array,
    second_notionals: Array,
    second_forwards: Array,
    second_discounts: Array,
    second_start_discounts: Array,
    second_end_discounts: Array,
    *,
    first_accruals: Array,
    second_accruals: Array,
) -> Expr:
    """The spread on the first leg at which a resetting cross-currency swap is worth nothing."""
    accruals = {"first_accruals": first_accruals, "second_accruals": second_accruals}
    first_loans = first_forwards, first_discounts, first_start_discounts, first_end_discounts
    second_loans = second_forwards, second_discounts, second_start_discounts, second_end_discounts
    market = fx, first_notionals, *first_loans, second_notionals, *second_loans
    return _par_rate_of(lambda rate: resetting_swap_value(rate, *market, **accruals))

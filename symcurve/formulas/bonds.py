"""A bond's price at a yield, and its yield at a price. Prices are per 1 of face value.

A yield that compounds is worked with as u, the logarithm of the growth over one coupon period. The
regular coupons are then a geometric series, which `mean_discount` sums.
"""

from sympy import Dummy, Expr, exp, log, sqrt
from sympy.codegen.cfunctions import expm1, log1p

from symcurve.formulas.formula import formula, near_zero
from symcurve.formulas.symbols import EITHER, NUMBER, PER_NOTIONAL, RATE, YEARS, Argument

STREET = "The street's convention, as in ICMA's Rule 803"
BILLS = "31 CFR 356, Appendix B"
PERIODS = "coupon periods"
SMALL = (-0.02, 0.1)
MEAN = (0.2, 1.2)

ARGUMENTS = {
    "amount": Argument("A", "What is paid at the end", PER_NOTIONAL, 1.02, (0.9, 1.2)),
    "annuity": Argument("B", "The value of 1 a year on the floating leg", YEARS, 8.1, (0.5, 20)),
    "coupon": Argument("c", "A regular coupon", PER_NOTIONAL, 0.02, (0, 0.06)),
    "first": Argument("c_1", "The next coupon", PER_NOTIONAL, 0.02, (0, 0.06)),
    "first_years": Argument("t_1", "The time to the first payment of interest", YEARS, 0.5),
    "frequency": Argument("f", "Coupons a year", NUMBER, 2.0, (1, 2)),
    "growth": Argument("u", "The log of a coupon period's growth", NUMBER, 0.021, SMALL, (0.0,)),
    "later": Argument("n", "The number of coupons after the next", PERIODS, 19.0, (0, 60)),
    "later_years": Argument("t_2", "The time from then to the end", YEARS, 0.3, also=(0.0,)),
    "mean_all": Argument("m_n", "`mean_discount` over n periods", NUMBER, 0.82, MEAN),
    "mean_one": Argument("m_1", "`mean_discount` over one period", NUMBER, 0.99, MEAN),
    "periods": Argument("n", "A number of coupon periods", PERIODS, 19.0, (0.5, 60)),
    "price": Argument("P", "The dirty price", PER_NOTIONAL, 0.985, (0.5, 1.05)),
    "slope": Argument("P'", "The derivative of that price by u", PER_NOTIONAL, -16.0, (-30, -1)),
    "slope_all": Argument("m_n'", "`mean_discount_slope` over n periods", NUMBER, -7.3, (-20, 0)),
    "slope_one": Argument("m_1'", "`mean_discount_slope` over one period", NUMBER, -0.49, EITHER),
    "spread": Argument("z", "The spread over the curve", RATE, 0.004, (-0.02, 0.05)),
    "target": Argument("P_0", "The price whose yield is wanted", PER_NOTIONAL, 0.99, (0.5, 1.5)),
    "times": Argument("k", "How often a year the yield compounds", NUMBER, 2.0, (1, 2)),
    "to_next": Argument("w", "The time to the next coupon", PERIODS, 0.4, (0, 1.5)),
    "worth": Argument("V", "A value at settlement, on the curve", PER_NOTIONAL, 1.01, (0.01, 1.5)),
    "years": Argument("t", "The time from settlement to the payment", YEARS, 9.5, (0.01, 50)),
    "yield_": Argument("y", "The yield", RATE, 0.042, (-0.02, 0.2)),
}


@formula(STREET, unit=NUMBER)
def growth_of_yield(yield_: Expr, *, times: Expr, frequency: Expr) -> Expr:
    """The logarithm of the growth over one coupon period."""
    return times / frequency * log1p(yield_ / times)


@formula(STREET, unit=RATE)
def yield_of_growth(growth: Expr, *, times: Expr, frequency: Expr) -> Expr:
    """The inverse of `growth_of_yield`."""
    return times * expm1(growth * frequency / times)


def _mean(x: Expr) -> Expr:
    return (1 - exp(-x)) / x


@formula(STREET, unit=NUMBER)
def mean_discount(growth: Expr, *, periods: Expr) -> Expr:
    """The mean of exp(-u t), over the times t from 0 to n."""
    return near_zero(_mean, growth * periods, radius=0.25, terms=14)


@formula(STREET, unit=NUMBER)
def mean_discount_slope(growth: Expr, *, periods: Expr) -> Expr:
    """The derivative of `mean_discount` by u."""

    def slope(x: Expr) -> Expr:
        z = Dummy("z")
        return _mean(z).diff(z).xreplace({z: x})

    return periods * near_zero(slope, growth * periods, radius=0.5, terms=17)


@formula(STREET, unit=PER_NOTIONAL)
def dirty_price(
    growth: Expr,
    mean_all: Expr,
    mean_one: Expr,
    *,
    first: Expr,
    coupon: Expr,
    to_next: Expr,
    later: Expr,
) -> Expr:
    """The next coupon, the later ones and the redemption, discounted at the yield."""
    annuity = later * exp(-growth) * mean_all / mean_one
    return exp(-to_next * growth) * (first + coupon * annuity + exp(-later * growth))


@formula(STREET, unit=PER_NOTIONAL)
def dirty_price_slope(
    growth: Expr,
    mean_all: Expr,
    mean_one: Expr,
    slope_all: Expr,
    slope_one: Expr,
    *,
    first: Expr,
    coupon: Expr,
    to_next: Expr,
    later: Expr,
) -> Expr:
    """The derivative of `dirty_price` by u, with which its two means move."""
    u, over_all, over_one = Dummy(), Dummy(), Dummy()
    price = dirty_price(
        u, over_all, over_one, first=first, coupon=coupon, to_next=to_next, later=later
    )
    slope = price.diff(u) + price.diff(over_all) * slope_all + price.diff(over_one) * slope_one
    return slope.xreplace({u: growth, over_all: mean_all, over_one: mean_one})


@formula("Newton's method, on the logarithm of the price", unit=NUMBER)
def nearer_growth(growth: Expr, price: Expr, slope: Expr, target: Expr) -> Expr:
    """A better guess of the u at which the price is the target."""
    return growth - log(price / target) * price / slope


@formula(BILLS, unit=PER_NOTIONAL)
def simple_price(yield_: Expr, *, amount: Expr, first_years: Expr, later_years: Expr) -> Expr:
    """One payment, at simple interest. A long bill's is added to its price after half a year."""
    return amount / ((1 + yield_ * first_years) * (1 + yield_ * later_years))


@formula(BILLS, unit=RATE)
def simple_yield(price: Expr, *, amount: Expr, first_years: Expr, later_years: Expr) -> Expr:
    """The inverse of `simple_price`: the root of a quadratic, in the form that keeps its digits."""
    gain = amount / price - 1
    years = first_years + later_years
    return 2 * gain / (years + sqrt(years**2 + 4 * first_years * later_years * gain))


@formula("The z-spread: continuous, on ACT/365F", unit=PER_NOTIONAL)
def at_spread(spread: Expr, worth: Expr, *, years: Expr) -> Expr:
    """What a payment is worth at settlement, once a spread is added to its curve."""
    return worth * exp(-spread * years)


@formula("The z-spread: continuous, on ACT/365F", unit=PER_NOTIONAL)
def at_spread_slope(spread: Expr, worth: Expr, *, years: Expr) -> Expr:
    """The derivative of `at_spread` by the spread."""
    z = Dummy("z")
    return at_spread(z, worth, years=years).diff(z).xreplace({z: spread})


@formula("The par-for-par asset swap", unit=RATE)
def asset_swap_spread(worth: Expr, price: Expr, annuity: Expr) -> Expr:
    """The margin over the floating rate at which a bond and its swap together cost 100."""
    return (worth - price) / annuity

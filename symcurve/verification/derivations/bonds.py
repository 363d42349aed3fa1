"""Bonds' prices and yields, from their payments discounted one by one."""

from sympy import Expr, exp, integrate, log, symbols

from symcurve.formulas import bonds
from symcurve.formulas.formula import exact
from symcurve.verification.claims import Claims

u, t, y, w, n, k, f = symbols("u t y w n k f", positive=True)
c, c1, A, t1, t2, P, P0, S = symbols("c c_1 A t_1 t_2 P P_0 S", positive=True)


def _means(later: Expr) -> list[Expr]:
    return [exact(bonds.mean_discount(u, periods=periods)) for periods in (later, 1)]


def _price(later: Expr) -> Expr:
    return bonds.dirty_price(u, *_means(later), first=c1, coupon=c, to_next=w, later=later)


def a_yield_compounds_to_its_growth() -> Claims:
    """A year's growth is (1 + y / k)^k, whatever the coupons' frequency."""
    growth = bonds.growth_of_yield(y, times=k, frequency=f)
    yield f * growth - k * log(1 + y / k)
    yield bonds.yield_of_growth(growth, times=k, frequency=f) - y


def the_price_discounts_each_payment() -> Claims:
    """The dirty price is the sum of the discounted payments: for one later coupon, and for n + 1
    if for n.
    """
    yield exact(bonds.mean_discount(u, periods=n)) - integrate(exp(-u * t), (t, 0, n)) / n
    yield _price(1) - (c1 * exp(-w * u) + (1 + c) * exp(-(w + 1) * u))
    redeemed_later = (1 + c) * exp(-(w + n + 1) * u) - exp(-(w + n) * u)
    yield _price(n + 1) - _price(n) - redeemed_later


def the_yield_is_found_by_newtons_method() -> Claims:
    """The slopes are the derivatives, and a step goes to where the tangent of ln P is ln P0."""
    slopes = [exact(bonds.mean_discount_slope(u, periods=periods)) for periods in (n, 1)]
    yield slopes[0] - _means(n)[0].diff(u)
    terms = {"first": c1, "coupon": c, "to_next": w, "later": n}
    yield bonds.dirty_price_slope(u, *_means(n), *slopes, **terms) - _price(n).diff(u)
    step = bonds.nearer_growth(u, P, S, P0) - u
    yield log(P) + S / P * step - log(P0)


def a_bills_price_grows_to_its_payment() -> Claims:
    """At simple interest, once or twice over; and the yield at that price is the same."""
    terms = {"amount": A, "first_years": t1, "later_years": t2}
    price = bonds.simple_price(y, **terms)
    yield price * (1 + y * t1) * (1 + y * t2) - A
    yield bonds.simple_yield(price, **terms).factor(deep=True) - y

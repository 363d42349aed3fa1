"""The quantities that a curve may interpolate, to and from ln P or the forward rate."""

from collections.abc import Callable

from sympy import Dummy, Expr, exp, log

from symcurve.formulas.formula import formula
from symcurve.formulas.symbols import EITHER, ENTITY, NUMBER, POSITIVE, RATE, SLOPE, YEARS, Argument

FRIES = "Fries, Multi-curve construction, 5.1"

ARGUMENTS = {
    "beyond": Argument("u", "The time past the last pillar", YEARS, 2.0, POSITIVE),
    "log_p": Argument(r"\ell", "The logarithm of the discount factor", NUMBER, -0.15, EITHER),
    "slope": Argument("s", "A slope at a knot", SLOPE, -0.033, EITHER),
    "y": Argument("y", "The quantity that is interpolated", ENTITY, 0.86, POSITIVE),
}


@formula(FRIES, unit=f"{NUMBER}, or {RATE} for a forward rate", y=Argument(example=-0.15))
def from_log(y: Expr) -> Expr:
    """A discount factor or a forward rate, from its logarithm."""
    return exp(y)


@formula(FRIES, unit=NUMBER)
def to_log(y: Expr) -> Expr:
    """The logarithm of a discount factor or a forward rate."""
    return log(y)


@formula(FRIES, unit=RATE)
def to_zero(log_p: Expr, *, t: Expr) -> Expr:
    """The continuously compounded zero rate."""
    return -log_p / t


@formula(FRIES, unit=NUMBER)
def from_zero(rate: Expr, *, t: Expr) -> Expr:
    """ln P from the zero rate."""
    return -rate * t


@formula("Fries, Multi-curve construction, 5.3.2", unit=RATE)
def to_forward_value(rate: Expr, discount: Expr) -> Expr:
    """A forward rate times the collateral curve's discount factor at the end of its period."""
    return rate * discount


@formula("Fries, Multi-curve construction, 5.3.2", unit=RATE, value=Argument(example=0.0291))
def from_forward_value(value: Expr, discount: Expr) -> Expr:
    """The forward rate, from its value."""
    return value / discount


def _tangent(
    log_discount: Callable[[Expr, Expr], Expr], y: Expr, slope: Expr, t: Expr, beyond: Expr
) -> Expr:
    """ln P continued along its tangent at t, where the entity has the value y and this slope."""
    u = Dummy("u")
    log_p = log_discount(y + slope * u, t + u)
    return log_p.subs(u, 0) + beyond * log_p.diff(u).subs(u, 0)


@formula("Flat instantaneous forward", unit=NUMBER, y=Argument(example=-0.15))
def log_discount_tail(y: Expr, slope: Expr, *, t: Expr, beyond: Expr) -> Expr:
    """ln P, `beyond` years past the last pillar t of a curve of log discount factors."""
    return _tangent(lambda y, t: y, y, slope, t, beyond)


@formula("Flat instantaneous forward", unit=NUMBER)
def discount_tail(y: Expr, slope: Expr, *, t: Expr, beyond: Expr) -> Expr:
    """ln P, `beyond` years past the last pillar t of a curve of discount factors."""
    return _tangent(lambda y, t: to_log(y), y, slope, t, beyond)


@formula(
    "Flat instantaneous forward",
    unit=NUMBER,
    y=Argument(example=0.03),
    slope=Argument(example=0.0006),
)
def zero_tail(y: Expr, slope: Expr, *, t: Expr, beyond: Expr) -> Expr:
    """ln P, `beyond` years past the last pillar t of a curve of zero rates."""
    return _tangent(lambda y, t: from_zero(y, t=t), y, slope, t, beyond)

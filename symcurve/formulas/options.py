"""Options on a rate that moves normally: Bachelier's formula, the SABR smile, and caplets.

The moneyness of a payer swaption or a caplet is the forward less the strike. That of a receiver or
a floorlet is the strike less the forward. Volatilities are normal, as decimals a year.
"""

from sympy import (
    Abs,
    Dummy,
    Expr,
    Max,
    Piecewise,
    asinh,
    erfc,
    exp,
    horner,
    legendre,
    log,
    pi,
    sqrt,
    tanh,
    true,
)

from symcurve.formulas.formula import Removable, formula
from symcurve.formulas.symbols import NUMBER, PER_NOTIONAL, RATE, YEARS, Argument

BACHELIER = "Bachelier, Theorie de la speculation"
HAGAN = "Hagan, Kumar, Lesniewski and Woodward, Managing smile risk, A.70a"
LYASHENKO = "Lyashenko and Mercurio, Looking forward to backward-looking rates"
VOLATILITY = "decimal a year, normal"
LEVELS = (0.002, 0.02)
PRICES = (0.001, 0.1)
SERIES_TERMS = 14
SERIES_RADIUS = 0.05

ARGUMENTS = {
    "annuity": Argument("A", "The value of 1 a year on the fixed leg", YEARS, 7.9, (0.5, 20)),
    "at_the_money": Argument(r"\sigma_0", "The volatility at the money", VOLATILITY, 0.008, LEVELS),
    "end": Argument("E", "The time to the period's end", YEARS, 1.25, (0.2, 2), also=(-0.05,)),
    "miss": Argument("e", "The smile less a quote", VOLATILITY, 0.0001, (-0.001, 0.001)),
    "moneyness": Argument("m", "How far the option is in the money", RATE, -0.004, (-0.02, 0.02)),
    "nu": Argument(r"\nu", "The volatility of the volatility", NUMBER, 0.4, (0.1, 1)),
    "option": Argument("C", "The expected payoff, as a rate", RATE, 0.005, (0, 0.03)),
    "price": Argument("V", "A cap's time value at this volatility", PER_NOTIONAL, 0.02, PRICES),
    "rho": Argument(r"\rho", "Its correlation with the rate", NUMBER, -0.2, (-0.9, 0.9)),
    "start": Argument("S", "The time to the period's start", YEARS, 1.0, (-0.3, 0.15)),
    "target": Argument("V_0", "The time value that is wanted", PER_NOTIONAL, 0.021, PRICES),
    "unbounded": Argument("a", "The unknown that stands for rho", NUMBER, -0.2, (-2, 2)),
    "vega": Argument("V'", "The derivative of V by the volatility", YEARS, 3.0, (2, 10)),
    "volatility": Argument(r"\sigma", "The volatility", VOLATILITY, 0.008, LEVELS),
    "years": Argument("T", "The time over which the rate moves", YEARS, 5.0, (0.5, 10), (0.0,)),
    "z": Argument("z", "`smile_argument`", NUMBER, 0.3, (-3, 3), also=(0.0,)),
}


def _as_written(cls: type, argument: Expr) -> None:
    return None


# sympy's own turns erfc(-x) into 2 - erfc(x), which has no digits left far out of the money.
_tail_erfc = type("erfc", (erfc,), {"eval": classmethod(_as_written)})


def _expected_payoff(moneyness: Expr, deviation: Expr, erfc: type = erfc) -> Expr:
    d = moneyness / deviation
    density = exp(-(d**2) / 2) / sqrt(2 * pi)
    probability = erfc(-d / sqrt(2)) / 2
    return moneyness * probability + deviation * density


@formula(BACHELIER, unit=RATE)
def bachelier(moneyness: Expr, volatility: Expr, *, years: Expr) -> Expr:
    """The expected payoff of an option on a rate. With no variance left, it is the payoff."""
    deviation = volatility * sqrt(years)
    return Piecewise(
        (_expected_payoff(moneyness, deviation), deviation > 0), (Max(moneyness, 0), true)
    )


@formula(BACHELIER, unit=RATE)
def time_value(moneyness: Expr, volatility: Expr, *, years: Expr) -> Expr:
    """`bachelier` less today's payoff. A cap and a floor have the same, and no digits cancel."""
    deviation = volatility * sqrt(years)
    out_of_the_money = _expected_payoff(-Abs(moneyness), deviation, _tail_erfc)
    return Piecewise((out_of_the_money, deviation > 0), (0, true))


@formula(BACHELIER, unit=NUMBER)
def option_vega(moneyness: Expr, volatility: Expr, *, years: Expr) -> Expr:
    """The derivative of `bachelier` by the volatility."""
    sigma = Dummy("sigma", positive=True)
    slope = _expected_payoff(moneyness, sigma * sqrt(years)).diff(sigma).expand()
    is_moving = volatility * sqrt(years) > 0
    return Piecewise((slope.xreplace({sigma: volatility}), is_moving), (0, true))


@formula("Newton's method, on the logarithms of price and volatility", unit=VOLATILITY)
def nearer_volatility(volatility: Expr, price: Expr, vega: Expr, target: Expr) -> Expr:
    """A better guess of the flat volatility at which a cap's time value is the target."""
    elasticity = volatility * vega / price
    return volatility * exp(log(target / price) / elasticity)


@formula("The annuity measure", unit=PER_NOTIONAL)
def swaption_value(option: Expr, annuity: Expr) -> Expr:
    """A swaption's expected payoff as a rate, times what a rate of 1 is worth on its swap."""
    return annuity * option


@formula(LYASHENKO, unit=YEARS)
def compounding_years(start: Expr, end: Expr) -> Expr:
    """The variance of a compounded rate over its volatility squared.

    The volatility fades evenly through the period, as more and more of the rate is known.
    """
    to_start, to_end = Max(start, 0), Max(end, 0)
    return to_start + (to_end - to_start) ** 3 / (3 * (end - start) ** 2)


@formula("A change of variable", unit=NUMBER)
def smile_correlation(unbounded: Expr) -> Expr:
    """A smile's rho, which stays between -1 and 1 whatever the solver tries."""
    return tanh(unbounded)


@formula(HAGAN, unit=NUMBER)
def smile_argument(
    moneyness: Expr, at_the_money: Expr, rho: Expr, nu: Expr, *, years: Expr
) -> Expr:
    """SABR's z, for the forward less the strike. Its alpha keeps the quote at the money."""
    alpha = at_the_money / (1 + (2 - 3 * rho**2) * nu**2 * years / 24)
    return nu * moneyness / alpha


def smile_distance(z: Expr, rho: Expr) -> Expr:
    """Hagan's x(z), in a form that keeps its digits where z is far below zero."""
    width = sqrt(1 - rho**2)
    return asinh((z - rho) / width) + asinh(rho / width)


@formula(HAGAN, unit=VOLATILITY)
def smile_volatility(at_the_money: Expr, z: Expr, rho: Expr) -> Expr:
    """The normal volatility of SABR with a beta of 0: that at the money, times z / x(z).

    The slope of x(z) generates Legendre's polynomials, which so give its series.
    """
    terms = (legendre(n, rho) * z**n / (n + 1) for n in range(SERIES_TERMS))
    series = horner(sum(terms), wrt=z)
    return at_the_money / Removable(smile_distance(z, rho) / z, series, z, SERIES_RADIUS)


def _root(z: Expr, rho: Expr) -> Expr:
    """The inverse of the slope of x(z)."""
    return sqrt(1 - 2 * rho * z + z**2)


@formula("Least squares", unit=VOLATILITY)
def miss_along_z(miss: Expr, volatility: Expr, at_the_money: Expr, z: Expr, rho: Expr) -> Expr:
    """A quote's miss, times z and the slope of z / x(z). At a best fit these add up to 0."""
    factor = volatility / at_the_money
    return miss * (factor - factor**2 / _root(z, rho))


@formula("Least squares", unit=VOLATILITY)
def miss_along_rho(miss: Expr, volatility: Expr, at_the_money: Expr, z: Expr, rho: Expr) -> Expr:
    """A quote's miss, times the derivative of z / x(z) by rho. So do these."""
    factor = volatility / at_the_money
    root = _root(z, rho)
    return -miss * factor**2 * z / (root * (root + 1 - rho * z))

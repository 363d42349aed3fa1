"""Convexity factors, as logarithms for `adjusted_rate`.

In the one-factor Gaussian HJM model a forward rate that is u years away has the volatility
sigma exp(-a u). The factors are not typed in: sympy integrates them from that volatility.
"""

from collections.abc import Callable
from functools import cache

from sympy import Add, Dummy, Expr, Poly, Rational, exp, expand, factor, integrate

from symcurve.formulas.formula import Removable, formula
from symcurve.formulas.symbols import (
    EITHER,
    NORMAL_VOLATILITY,
    NUMBER,
    PER_YEAR,
    POSITIVE,
    VOLATILITY,
    YEARS,
    Argument,
)

# Of mean reversion times years. Cancellation costs the closed form 1e-12 there.
SERIES_RADIUS = Rational(1, 20)
SERIES_TERMS = 7

BondVolatility = Callable[[Expr], Expr]

ARGUMENTS = {
    "reversion": Argument("a", "The mean reversion", PER_YEAR, 0.03, (-0.2, 1), also=(0.005,)),
    "rho": Argument(r"\rho", "The correlation of the two forwards", NUMBER, 0.8, EITHER),
    "sigma": Argument(r"\sigma", "The short rate's volatility", NORMAL_VOLATILITY, 0.01, POSITIVE),
    "sigma_ois": Argument(
        r"\sigma_o", "The volatility of the overnight forward's growth", VOLATILITY, 0.004, POSITIVE
    ),
    "sigma_term": Argument(
        r"\sigma_l", "The volatility of the term forward's growth", VOLATILITY, 0.005, POSITIVE
    ),
    "t_end": Argument("t_2", "The time to the period's end", YEARS, 2.25, (2, 3)),
    "t_fix": Argument("t_0", "The time to the fixing", YEARS, 2.0, POSITIVE),
    "t_start": Argument("t_1", "The time to the period's start", YEARS, 2.0, (1, 2)),
}


def _integral(integrand: Expr, time: Expr, until: Expr) -> Expr:
    """The integral from 0, one power or exponential at a time, at which sympy is much faster."""
    terms = []
    for term in Add.make_args(expand(integrand)):
        coefficient, shape = term.as_independent(time, as_Add=False)
        terms.append(coefficient * _integral_of_shape(shape, time, until))
    return Add(*terms)


@cache
def _integral_of_shape(shape: Expr, time: Expr, until: Expr) -> Expr:
    return integrate(shape, (time, 0, until))


def _from_volatility(
    integral: Callable[[BondVolatility], Expr], sigma: Expr, reversion: Expr, horizon: Expr
) -> Expr:
    """An integral over the bond volatility nu(years to maturity).

    For a small mean reversion it is computed by its series.
    """
    a = Dummy("a", positive=True)
    u = Dummy("u", positive=True)
    years = Dummy("years", positive=True)

    def with_decay(decay: Expr) -> Expr:
        nu = _integral(decay, u, years)
        return expand(integral(lambda left: nu.subs(years, left)))

    closed = expand(with_decay(exp(-a * u)) * a**3) / a**3
    decay_series = exp(-a * u).series(a, 0, SERIES_TERMS).removeO()
    terms = Poly(with_decay(decay_series), a)
    series = sum(factor(terms.coeff_monomial(a**k)) * a**k for k in range(SERIES_TERMS))
    per_variance = Removable(closed, series, a * horizon, SERIES_RADIUS)
    return sigma**2 * per_variance.xreplace({a: reversion})


@formula("Henrard, Theorem 1", unit=NUMBER)
def futures_log_factor(
    *, sigma: Expr, reversion: Expr, t_fix: Expr, t_start: Expr, t_end: Expr
) -> Expr:
    """ln gamma for a rate that fixes at `t_fix`.

    It is the integral up to then of nu(end) (nu(end) - nu(start)), for the bond volatility nu.
    """
    s = Dummy("s", real=True)

    def integral(nu: BondVolatility) -> Expr:
        covariance = nu(t_end - s) * (nu(t_end - s) - nu(t_start - s))
        return _integral(covariance, s, t_fix)

    return _from_volatility(integral, sigma, reversion, t_end)


@formula(
    "Henrard, Theorem 1, carried on through the period", unit=NUMBER, years=Argument(example=0.25)
)
def accruing_log_factor(*, sigma: Expr, reversion: Expr, years: Expr) -> Expr:
    """What ln gamma gains while an overnight rate compounds for `years`.

    It is the integral of nu(end) squared, for the bond volatility nu.
    """
    s = Dummy("s", real=True)

    def integral(nu: BondVolatility) -> Expr:
        return _integral(nu(years - s) ** 2, s, years)

    return _from_volatility(integral, sigma, reversion, years)


@formula("Mercurio, as in Fraunhofer, Example 3", unit=NUMBER)
def fra_log_factor(*, sigma_term: Expr, sigma_ois: Expr, rho: Expr, t_fix: Expr) -> Expr:
    """-C for a market FRA.

    It takes 1 + tau L and 1 + tau F, for the term and overnight forwards, to be log-normal.
    """
    return -(sigma_term**2 - rho * sigma_term * sigma_ois) * t_fix

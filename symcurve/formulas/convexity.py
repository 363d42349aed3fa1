"""Convexity factors, as logarithms for `adjusted_rate`.

In the one-factor Gaussian HJM model a forward rate that is u years away has the volatility sigma exp(-a u).
The factors are not typed in: sympy integrates them from that volatility.
"""

from collections.abc import Callable

from sympy import Dummy, Expr, Poly, Rational, exp, expand, factor, integrate

from symcurve.formulas.formula import Removable, formula

SERIES_RADIUS = Rational(
    1, 20
)  # of mean reversion times years; the closed form cancels to 1e-12 there
SERIES_TERMS = 7

BondVolatility = Callable[[Expr], Expr]


def _from_volatility(
    integral: Callable[[BondVolatility], Expr], sigma: Expr, reversion: Expr, horizon: Expr
) -> Expr:
    """An integral over the bond volatility nu(years to maturity), and its series for a small mean reversion."""
    a, u, years = (
        Dummy("a", positive=True),
        Dummy("u", positive=True),
        Dummy("years", positive=True),
    )

    def with_decay(decay: Expr) -> Expr:
        nu = integrate(decay, (u, 0, years))
        return expand(integral(lambda left: nu.subs(years, left)))

    closed = expand(with_decay(exp(-a * u)) * a**3) / a**3
    terms = Poly(with_decay(exp(-a * u).series(a, 0, SERIES_TERMS).removeO()), a)
    series = sum(factor(terms.coeff_monomial(a**k)) * a**k for k in range(SERIES_TERMS))
    return sigma**2 * Removable(closed, series, a * horizon, SERIES_RADIUS).xreplace({a: reversion})


@formula("Henrard, Theorem 1")
def futures_log_factor(
    *, sigma: Expr, reversion: Expr, t_fix: Expr, t_start: Expr, t_end: Expr
) -> Expr:
    """ln gamma for a rate that fixes at `t_fix`: the integral up to then of nu(end) (nu(end) - nu(start))."""
    s = Dummy("s", real=True)

    def integral(nu: BondVolatility) -> Expr:
        return integrate(expand(nu(t_end - s) * (nu(t_end - s) - nu(t_start - s))), (s, 0, t_fix))

    return _from_volatility(integral, sigma, reversion, t_end)


@formula("Henrard, Theorem 1, carried on through the period")
def accruing_log_factor(*, sigma: Expr, reversion: Expr, years: Expr) -> Expr:
    """What ln gamma gains while an overnight rate compounds for `years`: the integral of nu(end) squared."""
    s = Dummy("s", real=True)
    return _from_volatility(
        lambda nu: integrate(expand(nu(years - s) ** 2), (s, 0, years)), sigma, reversion, years
    )


@formula("Mercurio, as in Fraunhofer, Example 3")
def fra_log_factor(*, sigma_term: Expr, sigma_ois: Expr, rho: Expr, t_fix: Expr) -> Expr:
    """-C for a market FRA, when 1 + tau L and 1 + tau F, for the term and overnight forwards, are log-normal."""
    return -(sigma_term**2 - rho * sigma_term * sigma_ois) * t_fix

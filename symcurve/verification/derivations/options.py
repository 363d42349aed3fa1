"""Options: Bachelier's formula, the SABR smile, and the variance of a compounded rate."""

from sympy import Rational, exp, integrate, log, oo, pi, sqrt, symbols

from symcurve.formulas import options
from symcurve.formulas.formula import Removable, exact
from symcurve.verification.claims import Claims

m, x, z = symbols("m x z", real=True)
sigma, years, level, price, target, nu = symbols("sigma years level price target nu", positive=True)
length, past = symbols("length past", positive=True)
t = symbols("t", nonnegative=True)
CORRELATIONS = (Rational(-4, 5), Rational(0), Rational(3, 5))


def bachelier_is_the_expected_payoff() -> Claims:
    """If the rate ends normally distributed, the mean of the option's payoff is Bachelier's."""
    deviation = sigma * sqrt(years)
    density = exp(-(x**2) / 2) / sqrt(2 * pi)
    mean = integrate((m + deviation * x) * density, (x, -m / deviation, oo))
    yield (mean - options.bachelier(m, sigma, years=years)).rewrite("erf").expand()


def cap_less_floor_is_the_swap() -> Claims:
    """A call less a put is the forward less the strike, so both have the same time value."""
    call, put = (options.bachelier(sign * m, sigma, years=years) for sign in (1, -1))
    yield (call - put - m).rewrite("erf").expand()
    in_the_money = options.bachelier(level, sigma, years=years)
    for sign in (1, -1):
        rest = in_the_money - level - options.time_value(sign * level, sigma, years=years)
        yield rest.rewrite("erf").expand()


def vega_is_the_slope_of_the_price() -> Claims:
    """The vega is the root of the time, times the normal density."""
    vega = options.option_vega(m, sigma, years=years)
    yield vega - options.bachelier(m, sigma, years=years).diff(sigma)
    yield vega - sqrt(years) * exp(-(m**2) / (2 * sigma**2 * years)) / sqrt(2 * pi)


def flat_volatility_is_found_by_newtons_method() -> Claims:
    """A step stays where the price is right, and is exact where it is a power of the volatility."""
    yield options.nearer_volatility(sigma, price, level, price) - sigma
    yield options.nearer_volatility(sigma, sigma**2, 2 * sigma, target**2) - target


def compounded_variance_fades_through_the_period() -> Claims:
    """A volatility that falls evenly to 0 through the period adds a third of it to the variance."""
    fading = (1 - t / length) ** 2
    ahead = years + integrate(fading, (t, 0, length))
    yield options.compounding_years(years, years + length) - ahead
    left = integrate(((length - t) / (past + length)) ** 2, (t, 0, length))
    yield options.compounding_years(-past, length) - left


def smile_is_hagans() -> Claims:
    """The smile's x(z) is Hagan's logarithm: both start from 0, and they have the same slope."""
    for rho in CORRELATIONS:
        root = sqrt(1 - 2 * rho * z + z**2)
        hagan = log((root + z - rho) / (1 - rho))
        ours = options.smile_distance(z, rho)
        yield hagan.subs(z, 0) - ours.subs(z, 0)
        yield hagan.diff(z) * root - 1
        yield ours.diff(z) ** 2 * root**2 - 1
        yield exact(options.smile_volatility(level, z, rho)) * ours - level * z


def smile_keeps_the_quote_at_the_money() -> Claims:
    """The series is that of x(z) / z, and at the money the smile is the quoted volatility."""
    for rho in CORRELATIONS:
        smile = options.smile_volatility(level, z, rho)
        [series] = [each.args[1] for each in smile.atoms(Removable)]
        slope = (z * series).diff(z)
        wrong = (slope**2 * (1 - 2 * rho * z + z**2) - 1).expand()
        yield sum(wrong.coeff(z, power) ** 2 for power in range(options.SERIES_TERMS))
        yield series.subs(z, 0) - 1

        alpha = nu * m / options.smile_argument(m, level, rho, nu, years=years)
        yield alpha * (1 + (2 - 3 * rho**2) * nu**2 * years / 24) - level


def best_smile_has_no_miss_along_either_parameter() -> Claims:
    """The conditions of a best fit weigh each miss by the smile's own derivatives."""
    rho = symbols("rho", real=True)
    distance = log((sqrt(1 - 2 * rho * z + z**2) + z - rho) / (1 - rho))
    for correlation in CORRELATIONS:
        smile = (m, level * z / x, level, z, correlation)  # with x for x(z)
        by_z, by_rho = (distance.diff(each).subs(rho, correlation) for each in (z, rho))
        yield options.miss_along_z(*smile) - m * z * (1 / x - z / x**2 * by_z)
        yield options.miss_along_rho(*smile) + m * z / x**2 * by_rho

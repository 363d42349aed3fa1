"""Inflation: the curve's levels, the reference index, and the swaps' payments."""

from sympy import Rational, exp, log, symbols

from symcurve.formulas import inflation, segments
from symcurve.verification.claims import Claims

I0, I1, I2, factor_0, factor_1, factor_2 = symbols("I0:3 factor_0:3", positive=True)
discount, growth = symbols("discount growth", positive=True)
share = symbols("share", real=True)


def seasonally_adjusted_levels_are_log_linear() -> Claims:
    """An inflation curve starts from the last level, and ln(level / factor) is linear on it."""
    yield inflation.forecast_level(0, last_level=I0, season=1) - I0

    at_pillar = log(I0 / factor_0) - log(I2 / factor_2)
    yield inflation.forecast_level(at_pillar, last_level=I0, season=factor_2 / factor_0) - I2

    between = segments.linear(0, at_pillar, w=share)
    level = inflation.forecast_level(between, last_level=I0, season=factor_1 / factor_0)
    yield level / factor_1 - exp((1 - share) * log(I0 / factor_0) + share * log(I2 / factor_2))


def reference_index_runs_straight_through_the_month() -> Claims:
    """It is the lagged level on a month's first day, and rises evenly to the next level."""
    yield inflation.reference_level(I0, I1, share=0) - I0
    yield inflation.reference_level(I0, I1, share=1) - I1
    yield inflation.reference_level(I0, I1, share=share).diff(share, 2)


def inflation_leg_keeps_the_notional_real() -> Claims:
    """The notional and its inflation coupon together buy at the end what it did at the start."""
    paid = inflation.inflation_coupon(I0, I1, discount) / discount
    yield (1 + paid) / I1 - 1 / I0


def breakeven_is_the_steady_rate_of_inflation() -> Claims:
    """If prices grow at one rate each year, that is the par rate of a zero-coupon swap."""
    for years in (Rational(1, 2), 1, 7, 30):
        yield inflation.breakeven_rate(I0, I0 * growth**years, years=years) - (growth - 1)

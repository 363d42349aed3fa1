"""From a bond's yield to its dirty price and back, by its market's rule."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Slots
from symcurve.bonds.purchase import Purchase
from symcurve.dates.days import MONTH_START
from symcurve.engine.graph import ONE, Graph
from symcurve.engine.kernel import evaluate
from symcurve.reference.bond_markets import BondMarket
from symcurve_kernels.bonds import (
    dirty_price,
    dirty_price_slope,
    growth_of_yield,
    mean_discount,
    mean_discount_slope,
    nearer_growth,
    simple_price,
    simple_yield,
    yield_of_growth,
)

# The logarithm of a price is convex and nearly linear in the growth. From the coupon, so many steps
# give any yield from -20% to 200%, and its derivatives, to the last digits.
NEWTON_STEPS = 9
_FEBRUARY = 1


class Compounding(NamedTuple):
    """The constants of `dirty_price`, by bond."""

    first: Floats
    coupon: Floats
    to_next: Floats
    later: Floats


class Simple(NamedTuple):
    """The constants of `simple_price`, by bond."""

    amount: Floats
    first_years: Floats
    later_years: Floats


class YieldRule(NamedTuple):
    """The dirty price is the formula's, plus an `offset` that no yield moves."""

    market: BondMarket
    is_simple: Bools
    compounding: Compounding  # of the other bonds
    simple: Simple  # of these
    offset: Floats

    @property
    def times_a_year(self) -> tuple[float, float]:
        """How often the yield compounds, and how often a coupon is paid."""
        return float(self.market.yields_a_year), float(self.market.coupons_a_year)


def yield_rule(market: BondMarket, bonds: Purchase, is_bill: bool) -> YieldRule:
    days = bonds.maturity - bonds.settlement
    nothing = np.zeros(len(days))
    is_simple = (bonds.later_coupons == 0) & market.last_yield_is_simple
    simple = Simple(1 + bonds.next_coupon, bonds.years_to_next, nothing)
    offset = nothing
    if is_bill:
        years = days / _days_in_year_after(bonds.settlement)
        simple = Simple(1 + nothing, np.minimum(years, 0.5), np.maximum(years - 0.5, 0.0))
    elif not market.yields_a_year:  # Japan's spreads the gain on the clean price over the years
        leap_days = _leap_days_by(bonds.maturity) - _leap_days_by(bonds.settlement)
        has_a_year = days >= _days_in_year_after(bonds.settlement)
        years = (days - leap_days * has_a_year) / 365
        is_simple = np.ones(len(days), dtype=bool)
        simple = Simple(1 + bonds.coupon * years, years, nothing)
        offset = bonds.accrued
    elif market.accrual == "canada":
        simple = simple._replace(first_years=days / 365)
        offset = np.where(is_simple, 0.0, bonds.accrued - bonds.icma_accrued)

    frequency = market.coupons_a_year
    by_period = (
        bonds.next_coupon,
        bonds.coupon / frequency,
        bonds.years_to_next * frequency,
        bonds.later_coupons.astype(float),
    )
    return YieldRule(
        market,
        is_simple,
        Compounding(*(each[~is_simple] for each in by_period)),
        Simple(*(each[is_simple] for each in simple)),
        offset,
    )


def _leap_days_by(days: Days) -> Days:
    """How many times it has been 29 February, up to and including each day."""
    march_firsts = MONTH_START[_FEBRUARY + 1 :: 12]
    is_leap = march_firsts - MONTH_START[_FEBRUARY::12][: len(march_firsts)] == 29
    return (march_firsts[is_leap] - 1).searchsorted(days, side="right")


def _days_in_year_after(days: Days) -> Days:
    return 365 + _leap_days_by(days + 365) - _leap_days_by(days)


def prices_at(rule: YieldRule, yields: Floats) -> Floats:
    """Dirty prices."""
    prices = np.empty_like(yields)
    prices[rule.is_simple] = evaluate(simple_price, yields[rule.is_simple], *rule.simple)
    if not rule.is_simple.all():
        growth = evaluate(growth_of_yield, yields[~rule.is_simple], *rule.times_a_year)
        means = [evaluate(mean_discount, growth, count) for count in (rule.compounding.later, 1.0)]
        prices[~rule.is_simple] = evaluate(dirty_price, growth, *means, *rule.compounding)
    return prices + rule.offset


def yield_nodes(graph: Graph, rule: YieldRule, dirty: Slots) -> Slots:
    """The inverse of `prices_at`, on a graph."""
    prices = graph.combine((1.0, dirty), (-rule.offset, ONE))
    yields = np.empty_like(prices)
    yields[rule.is_simple] = graph.apply(simple_yield, prices[rule.is_simple], *rule.simple)
    if rule.is_simple.all():
        return yields
    bonds = rule.compounding
    target = prices[~rule.is_simple]
    growth = graph.constant(bonds.coupon)
    for _ in range(NEWTON_STEPS):
        means = [graph.apply(mean_discount, growth, count) for count in (bonds.later, 1.0)]
        slopes = [graph.apply(mean_discount_slope, growth, count) for count in (bonds.later, 1.0)]
        price = graph.apply(dirty_price, growth, *means, *bonds)
        slope = graph.apply(dirty_price_slope, growth, *means, *slopes, *bonds)
        growth = graph.apply(nearer_growth, growth, price, slope, target)
    yields[~rule.is_simple] = graph.apply(yield_of_growth, growth, *rule.times_a_year)
    return yields

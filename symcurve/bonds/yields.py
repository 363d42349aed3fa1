"""From a bond's yield to its dirty price and back, by its market's rule.

Each function takes `apply`. That is `evaluate` for numbers, or a graph's `apply` for nodes, so the
yield that a curve is solved for and the yield in a table come from the same steps.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Bools, Days, Floats
from symcurve.bonds.purchase import Purchase
from symcurve.dates.days import MONTH_START
from symcurve.engine.graph import FIRST_INPUT, ONE, Graph
from symcurve.engine.hessian import gradient_moves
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

Apply = Callable[..., Any]
Values = NDArray[Any]  # numbers, or the slots of nodes

# The logarithm of a price is convex and nearly linear in the growth. From the coupon, so many steps
# give any yield from -20% to 200%, and its derivatives, to the last digits.
NEWTON_STEPS = 9
_SETTLED = 1e-9  # after a step of this size, the next would be lost in rounding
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


def formula_prices(apply: Apply, rule: YieldRule, yields: Values) -> Values:
    """Without the rule's offset."""
    prices = np.empty_like(yields)
    if rule.is_simple.any():
        prices[rule.is_simple] = apply(simple_price, yields[rule.is_simple], *rule.simple)
    if not rule.is_simple.all():
        growth = apply(growth_of_yield, yields[~rule.is_simple], *_times_a_year(rule))
        means = [apply(mean_discount, growth, periods) for periods in (rule.compounding.later, 1.0)]
        prices[~rule.is_simple] = apply(dirty_price, growth, *means, *rule.compounding)
    return prices


def formula_yields(apply: Apply, rule: YieldRule, prices: Values, guess: Values) -> Values:
    """The inverse of `formula_prices`. `guess` is a growth for each yield that compounds."""
    yields = np.empty_like(prices)
    if rule.is_simple.any():
        yields[rule.is_simple] = apply(simple_yield, prices[rule.is_simple], *rule.simple)
    if rule.is_simple.all():
        return yields
    bonds = rule.compounding
    target = prices[~rule.is_simple]
    growth = guess
    for _ in range(NEWTON_STEPS):
        means = [apply(mean_discount, growth, periods) for periods in (bonds.later, 1.0)]
        slopes = [apply(mean_discount_slope, growth, periods) for periods in (bonds.later, 1.0)]
        price = apply(dirty_price, growth, *means, *bonds)
        slope = apply(dirty_price_slope, growth, *means, *slopes, *bonds)
        before, growth = growth, apply(nearer_growth, growth, price, slope, target)
        if apply is evaluate and abs(growth - before).max() < _SETTLED:
            break
    yields[~rule.is_simple] = apply(yield_of_growth, growth, *_times_a_year(rule))
    return yields


def _times_a_year(rule: YieldRule) -> tuple[float, float]:
    return float(rule.market.yields_a_year), float(rule.market.coupons_a_year)


def prices_at(rule: YieldRule, yields: Floats) -> Floats:
    """Dirty prices."""
    return formula_prices(evaluate, rule, yields) + rule.offset


def yields_at(rule: YieldRule, prices: Floats) -> Floats:
    """Of dirty prices. NaN where one has none."""
    return formula_yields(evaluate, rule, prices - rule.offset, rule.compounding.coupon)


def yield_nodes(graph: Graph, rule: YieldRule, prices: Values) -> Values:
    """`yields_at`, on a graph."""
    less_offset = graph.combine((1.0, prices), (-rule.offset, ONE))
    return formula_yields(graph.apply, rule, less_offset, graph.constant(rule.compounding.coupon))


class Slopes(NamedTuple):
    """The derivatives of each dirty price by its yield."""

    first: Floats
    second: Floats


def price_slopes(rule: YieldRule, yields: Floats) -> Slopes:
    """Each price reads only its own yield, so one sweep of their sum gives them all."""
    graph = Graph(len(yields))
    prices = formula_prices(graph.apply, rule, FIRST_INPUT + np.arange(len(yields)))
    tape = graph.compile(prices, longest=0)
    values = tape.run(yields)
    seeds = np.zeros(tape.size)
    seeds[tape.places[prices]] = 1.0
    first = tape.adjoints(values, seeds)[FIRST_INPUT : tape.first_node]
    return Slopes(first, gradient_moves(tape, values, seeds, np.ones((len(yields), 1)))[:, 0])

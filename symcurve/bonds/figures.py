"""What follows from a bond's price alone: its yield, duration and convexity.

A table has many bonds and few steps for each, so these call the kernels from one compiled loop.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.bonds.yields import NEWTON_STEPS, Compounding, YieldRule
from symcurve.engine.compiler import compiled_in_place, subroutine
from symcurve.engine.kernel import evaluate, kernel_of
from symcurve_kernels import bonds as kernels
from symcurve_kernels.bonds import (
    dirty_price_and_grad,
    dirty_price_slope_and_grad,
    growth_of_yield_and_grad,
    growth_of_yield_hessian,
    mean_discount,
    mean_discount_and_grad,
    mean_discount_slope_and_grad,
    nearer_growth,
    yield_of_growth,
)

_SETTLED = 1e-8  # after a step of this size, the next would be lost in rounding


class Figures(NamedTuple):
    """By bond. The price is per 1 of face value, and for a linker is real."""

    dirty: Floats
    yields: Floats  # NaN where a price has none
    duration: Floats  # modified
    convexity: Floats


class _AtYields(NamedTuple):
    """By bond: the yield, and the derivatives of the price by it."""

    yields: Floats
    slope: Floats
    bend: Floats


def figures_at(rule: YieldRule, dirty: Floats) -> Figures:
    prices = dirty - rule.offset
    found = np.empty((len(_AtYields._fields), len(prices)))
    if rule.is_simple.any():
        found[:, rule.is_simple] = _of_simple_yields(rule, prices[rule.is_simple])
    compounds = ~rule.is_simple
    own = _AtYields(*np.empty((len(found), len(rule.compounding.coupon))))
    _of_compounding_yields(prices[compounds], rule.compounding, *rule.times_a_year, own)
    found[:, compounds] = own
    yields, slope, bend = found
    with np.errstate(all="ignore"):  # the reader refuses a price that has no yield
        return Figures(dirty, yields, -slope / dirty, bend / dirty)


def _of_simple_yields(rule: YieldRule, prices: Floats) -> _AtYields:
    yields = evaluate(kernels.simple_yield, prices, *rule.simple)
    price = kernel_of(kernels.simple_price)
    slope, bend = (price.evaluate(yields, *rule.simple, order=order)[:, 0] for order in (1, 2))
    return _AtYields(yields, slope, bend)


@compiled_in_place
def _of_compounding_yields(
    prices: Floats, bonds: Compounding, times: float, frequency: float, found: _AtYields
) -> None:
    for bond in range(len(prices)):
        terms = bonds.first[bond], bonds.coupon[bond], bonds.to_next[bond], bonds.later[bond]
        growth = _growth_at(prices[bond], terms)
        by_growth, by_growth_twice = _price_slopes(growth, terms)
        found.yields[bond] = yield_of_growth(growth, times, frequency)
        _, growth_slope = growth_of_yield_and_grad(found.yields[bond], times, frequency)
        (growth_bend,) = growth_of_yield_hessian(found.yields[bond], times, frequency)
        found.slope[bond] = by_growth * growth_slope
        found.bend[bond] = by_growth_twice * growth_slope**2 + by_growth * growth_bend


@subroutine
def _growth_at(target: float, terms: tuple[float, float, float, float]) -> float:
    """The steps of `yields.yield_nodes`, which here may stop early."""
    _, growth, _, later = terms  # from the coupon
    for _ in range(NEWTON_STEPS):
        mean_all, slope_all = mean_discount_and_grad(growth, later)
        mean_one, slope_one = mean_discount_and_grad(growth, 1.0)
        price, by_growth, by_all, by_one = dirty_price_and_grad(growth, mean_all, mean_one, *terms)
        slope = by_growth + by_all * slope_all + by_one * slope_one
        before, growth = growth, nearer_growth(growth, price, slope, target)
        if abs(growth - before) < _SETTLED:
            break
    return growth


@subroutine
def _price_slopes(growth: float, terms: tuple[float, float, float, float]) -> tuple[float, float]:
    """The first two derivatives of the price by the growth. The second is by the chain rule."""
    later = terms[-1]
    means = mean_discount(growth, later), mean_discount(growth, 1.0)
    slope_all, bend_all = mean_discount_slope_and_grad(growth, later)
    slope_one, bend_one = mean_discount_slope_and_grad(growth, 1.0)
    slope, by_growth, by_all, by_one, by_slope_all, by_slope_one = dirty_price_slope_and_grad(
        growth, *means, slope_all, slope_one, *terms
    )
    through_means = by_all * slope_all + by_one * slope_one
    through_slopes = by_slope_all * bend_all + by_slope_one * bend_one
    return slope, by_growth + through_means + through_slopes

"""The cash flows of a group of deals: nodes for its distinct periods, and weights for its deals.

A deal's value, per unit of its notional, is a sum over strips:

    weight of the deal  x  (its rate, if the strip carries that)  x  sum of its periods' nodes

So a swap is linear in its rate, and its par rate is one division.
"""

from collections.abc import Sequence, Set
from typing import Literal, NamedTuple

from symcurve.arrays import Bools, Days, Floats, Rows, Slots
from symcurve.legs.schedule import Schedule
from symcurve.legs.terms import Part

Weights = Floats | float  # one for each deal, or one for all
FlowKind = Literal["coupon", "notional", "margin", "fee", "option"]


class Strip(NamedTuple):
    """A value for each period, such as a discount factor, and a weight for each deal."""

    slots: Slots
    weight: Weights
    carries_rate: bool = False
    by_flow: Floats | None = None  # a further weight for each period of each deal
    by_period: Floats | None = None  # and for each period, such as a fixed coupon's accrual


class Paydays(NamedTuple):
    """For each period: when something is paid, and what 1 is worth if it is paid then."""

    days: Days
    live: Bools  # whether the payment counts; if not, its nodes are ZERO
    discount: Slots
    worth: Slots  # the discount factor, converted to the currency of the result
    discounted_on: Set[str]  # the names of the curves

    def take(self, periods: Rows) -> "Paydays":
        days, live, discount, worth, names = self
        return Paydays(days[periods], live[periods], discount[periods], worth[periods], names)


class Notional(NamedTuple):
    """A leg's notional, per unit of the deal's: the product of up to three factors."""

    by_deal: Weights  # the leg's sign, times any agreed exchange rate
    by_period: Slots | None = None  # an FX fixing
    by_flow: Floats | None = None  # the share that is not yet repaid


class IndexRates(NamedTuple):
    """An index's rate for each period."""

    slots: Slots
    forecast_on: Set[str]  # the names of the curves


class ParRates(NamedTuple):
    """By deal. To receive on a notional of 1 is worth annuity x (rate - par rate)."""

    rows: Rows
    rates: Slots
    annuities: Slots


class Flows(NamedTuple):
    """One kind of cash flow of one leg or payment. Its strips add up to its value."""

    kind: FlowKind
    schedule: Schedule[Part]
    paydays: Paydays
    notional: Notional
    strips: list[Strip]
    interest: Slots | None = None  # for coupons: the value of 1 of interest
    forecast_on: Set[str] = frozenset()
    underlying: Sequence["Flows"] = ()  # an option's swap, which gives its par rate

    def by_flow(self, strip: Strip) -> Floats | None:
        """A strip's weight for each period of each deal. None if all are 1."""
        shares = self.notional.by_flow
        if shares is None or strip.by_flow is None:
            return strip.by_flow if shares is None else shares
        return shares * strip.by_flow

"""A curve through knots, from its unknowns to ln P or forward rates on any day.

The unknowns are turned into the entity, which is the quantity that is interpolated, and the
interpolated values are turned back. A curve of discount factors has up to three parts:

- Steps, if its settings name any dates for them. Up to the last of those the forward rate is flat
  from knot to knot, whatever the scheme.
- The scheme's own part, up to the last knot.
- The tail, where the last forward rate or the last zero rate goes on.

A curve of forwards is flat before its first knot and after its last.
"""

from collections.abc import Callable

import numpy as np

from symcurve.arrays import Days, Floats, Ints, Markets, Slots
from symcurve.curves.curve_set import CurveDefinition, CurveSet, KnotTable
from symcurve.curves.interpolant import Interpolant
from symcurve.curves.schemes import LOG_LINEAR
from symcurve.curves.selector import CurveSum
from symcurve.dates.days import iso
from symcurve.engine.graph import Graph
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve_kernels import entities

DiscountOn = Callable[[CurveSum, Markets, Days], Slots]  # the discount factors of other curves

_FLAT_FORWARD_TAILS = {
    "discount": entities.discount_tail,
    "log-discount": entities.log_discount_tail,
    "zero": entities.zero_tail,
}


class InterpolatedCurve:
    """The interpolated part of one curve, without its turns and its base."""

    def __init__(
        self,
        graph: Graph,
        curve_set: CurveSet,
        definition: CurveDefinition,
        markets: range,
        discount_on: DiscountOn,
    ) -> None:
        self._graph = graph
        self._curve_set = curve_set
        self._definition = definition
        self._markets = markets
        self._discount_on = discount_on
        self._entity = definition.scheme.entity
        self._settings = definition.settings

    def log_discount(self, market: Markets, days: Days) -> Slots:
        """ln P, on a curve of discount factors."""
        t = self._years(market, days)
        y, has_late = self._interpolant.at(market, days, t)
        log_p = self._from_entity(y, market, days, t)
        joins = self._definition.joins
        if joins is not None:
            early = (days < joins[market]).nonzero()[0]
            log_p[early], _ = self._steps.at(market[early], days[early], t[early])
        if has_late:
            late = self._past_last_knot(market, days)
            log_p[late] = self._tail(market[late], t[late])
        return log_p

    def forward(self, market: Markets, starts: Days) -> Slots:
        """The rates of the periods that start on these days, on a curve of forwards."""
        curve = self._interpolant
        self._past_last_knot(market, starts)  # which may be refused
        # Outside the knots it is the rate that stays flat, even where its value is interpolated.
        starts = np.clip(starts, curve.days[curve.first[market]], curve.last_days[market])
        t = self._years(market, starts)
        y, _ = curve.at(market, starts, t)
        return self._from_entity(y, market, starts, t)

    def _years(self, market: Markets, days: Days) -> Floats:
        return self._curve_set.curve_time(self._settings, market, days)

    # The knots, and the interpolants through them.

    @lazy
    def _knots(self) -> KnotTable:
        """The knots of the markets that are asked about."""
        knots = self._curve_set.knots(self._definition.name)
        if len(self._markets) == len(self._curve_set.valuation_days):
            return knots
        start, stop = knots.market.searchsorted((self._markets.start, self._markets.stop))
        return knots.take(slice(start, stop))

    @lazy
    def _steps(self) -> Interpolant:
        """ln P with a flat forward rate between each two knots."""
        knots = self._knots
        return Interpolant(self._graph, LOG_LINEAR, self._settings, knots, knots.slots)

    @lazy
    def _interpolant(self) -> Interpolant:
        """The entity, by the scheme's method."""
        knots = self._knots_of_scheme()
        y = self._to_entity(knots.slots, knots.market, knots.days, knots.t)
        return Interpolant(self._graph, self._definition.scheme, self._settings, knots, y)

    def _knots_of_scheme(self) -> KnotTable:
        """The knots from the end of the steps on, at which the entity has a value."""
        knots = self._knots
        joins = self._definition.joins
        if joins is None and self._entity != "zero":
            return knots
        first_days = self._curve_set.valuation_days
        if self._entity == "zero":
            first_days = first_days + 1  # on the valuation date a zero rate is 0 / 0
        if joins is not None:
            first_days = np.maximum(first_days, joins)
        return knots.take(knots.days >= first_days[knots.market])

    # The entity.

    def _to_entity(self, unknowns: Slots, market: Markets, days: Days, t: Floats) -> Slots:
        """The quantity that is interpolated, from ln P or the forward rate."""
        apply = self._graph.apply
        match self._entity:
            case "discount":
                return apply(entities.from_log, unknowns)
            case "zero":
                return apply(entities.to_zero, unknowns, t)
            case "log-forward":
                return apply(entities.to_log, unknowns)
            case "forward-value":
                return apply(entities.to_forward_value, unknowns, self._end_discount(market, days))
            case "log-forward-value":
                value = apply(entities.to_forward_value, unknowns, self._end_discount(market, days))
                return apply(entities.to_log, value)
        return unknowns

    def _from_entity(self, y: Slots, market: Markets, days: Days, t: Floats) -> Slots:
        """ln P or the forward rate, from the quantity that is interpolated."""
        apply = self._graph.apply
        match self._entity:
            case "discount":
                return apply(entities.to_log, y)
            case "zero":
                return apply(entities.from_zero, y, t)
            case "log-forward":
                return apply(entities.from_log, y)
            case "forward-value":
                return apply(entities.from_forward_value, y, self._end_discount(market, days))
            case "log-forward-value":
                value = apply(entities.from_log, y)
                return apply(entities.from_forward_value, value, self._end_discount(market, days))
        return y

    def _end_discount(self, market: Markets, starts: Days) -> Slots:
        """The collateral curve's discount factor at the end of each of the index's periods."""
        index = self._definition.index
        collateral_curves = self._curve_set.selector.value_discounting(self._definition.name)
        return self._discount_on(collateral_curves, market, index.period_end(starts))

    # The tail.

    def _past_last_knot(self, market: Markets, days: Days) -> Ints:
        """The places of the days after the last knot. They are an error with no extrapolation."""
        last_days = self._interpolant.last_days[market]
        late = (days > last_days).nonzero()[0]
        if len(late) and self._settings.extrapolation == "none":
            raise InputError(
                f"{self._definition.name} ends on {iso(last_days[late[0]])}, "
                f"and {iso(days[late[0]])} is asked of it. "
                "Add a longer quote, or set another extrapolation than none."
            )
        return late

    def _tail(self, market: Markets, t: Floats) -> Slots:
        """ln P after the last knot."""
        if self._settings.extrapolation == "flat-zero":
            return self._flat_zero_tail(market, t)
        log_p = self._flat_forward_tail(self._interpolant, market, t)
        joins = self._definition.joins
        if joins is not None:
            # Where the steps reach the last knot, the scheme has no slope: the last step goes on.
            all_steps = self._interpolant.last_days[market] == joins[market]
            log_p[all_steps] = self._flat_forward_tail(self._steps, market[all_steps], t[all_steps])
        return log_p

    def _flat_zero_tail(self, market: Markets, t: Floats) -> Slots:
        steps = self._steps  # whose values are ln P, whatever the entity
        last = steps.last[market]
        rate = self._graph.apply(entities.to_zero, steps.y[last], steps.t[last])
        return self._graph.apply(entities.from_zero, rate, t)

    def _flat_forward_tail(self, curve: Interpolant, market: Markets, t: Floats) -> Slots:
        tail = _FLAT_FORWARD_TAILS[curve.scheme.entity]
        last = curve.last[market]
        end = curve.t[last]
        return self._graph.apply(tail, curve.y[last], curve.last_slopes[market], end, t - end)

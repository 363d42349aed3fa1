"""One curve's discount factors and forward rates: its entity, its tail, its steps, turns and base."""

from collections.abc import Callable

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.curves.curve_set import CurveDefinition, CurveSet
from symcurve.curves.distinct_dates import FEW, Memo
from symcurve.curves.interpolant import Interpolant
from symcurve.curves.schemes import Scheme
from symcurve.dates.daycounts import DAYS_A_YEAR, year_fraction
from symcurve.dates.days import SPAN, iso
from symcurve.engine.graph import ZERO, Graph
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve_kernels import entities, parametric
from symcurve_kernels.rates import adjusted_rate, forward_rate

DECAY_BOUNDS = 0.05, 50.0  # in years, for a fitted Nelson-Siegel or Svensson curve
_TAILS = {
    "discount": entities.discount_tail,
    "log-discount": entities.log_discount_tail,
    "zero": entities.zero_tail,
}


class CurveNodes:
    def __init__(
        self,
        graph: Graph,
        curve_set: CurveSet,
        definition: CurveDefinition,
        markets: range,
        other: Callable[[str], "CurveNodes"],
    ) -> None:
        self.graph, self.curve_set, self.definition, self.markets, self.other = (
            graph,
            curve_set,
            definition,
            markets,
            other,
        )
        self.scheme, self.settings, self._memo = (
            definition.scheme,
            definition.settings,
            Memo(markets),
        )

    def time(self, market: Ints, days: Ints) -> Floats:
        return year_fraction(self.settings.day_count, self.curve_set.valuation_days[market], days)

    def discount(self, market: Ints, days: Ints) -> Ints:
        return (
            self._discount(market, days)
            if len(days) < FEW
            else self._memo(self._discount, market, days)
        )

    def _discount(self, market: Ints, days: Ints) -> Ints:
        return self.graph.apply(entities.from_log, self.log_discount(market, days))

    def log_discount(self, market: Ints, days: Ints) -> Ints:
        definition = self.definition
        if self.scheme.of_forwards:
            raise InputError(
                f"{definition.name} is a curve of forwards ({self.scheme}), and has no discount factors. "
                "Interpolate it on discount, log-discount or zero, or discount on an overnight curve."
            )
        t = self.time(market, days)
        if self.scheme.parametric:
            own = self.graph.apply(entities.from_zero, self._formula(market, t), t)
        else:
            own = self._interpolated(market, days, t)
        terms = (
            self._turns(market, self.curve_set.valuation_days[market], days, sign=-1.0)
            if definition.turns
            else []
        )
        if definition.base:
            terms.append((1.0, self.other(definition.base).log_discount(market, days)))
        return self.graph.combine((1.0, own), *terms) if terms else own

    def forward(self, market: Ints, start: Ints, end: Ints, tau: Floats) -> Ints:
        """The simple rate over each period. A curve of forwards knows a period by its start alone."""
        graph = self.graph
        if not self.scheme.of_forwards:
            both = self.discount(np.concatenate((market, market)), np.concatenate((start, end)))
            return graph.apply(forward_rate, both[: len(market)], both[len(market) :], tau)
        rate = (
            self._formula(market, self.time(market, start))
            if self.scheme.parametric
            else self._memo(self._direct, market, start)
        )
        if self.definition.base:
            rate = graph.combine(
                (1.0, rate),
                (1.0, self.other(self.definition.base).forward(market, start, end, tau)),
            )
        if turns := self._turns(market, start, end, sign=1.0):
            rate = graph.apply(adjusted_rate, rate, graph.combine(*turns), tau)
        return rate

    def _turns(
        self, market: Ints, start: Ints, end: Ints, sign: float
    ) -> list[tuple[Floats | float, Ints]]:
        """What the turns add to the logarithm of the growth over each period."""
        year = DAYS_A_YEAR.get(self.definition.index.day_count, 365.0)
        return [
            (
                sign * t.days_in(start, end) / year * (1.0 if t.turn.size is None else t.turn.size),
                t.slots[market],
            )
            for t in self.definition.turns
        ]

    def _formula(self, market: Ints, t: Floats) -> Ints:
        graph, given = self.graph, self.settings.parameters
        columns = [graph.constant(np.full(len(market), p)) for p in given] or list(
            self.definition.parameters[market].T
        )
        count = len(columns) // 2 + 1
        betas, decays = columns[:count], columns[count:]
        if not given:
            decays = [graph.apply(parametric.bounded_decay, free, *DECAY_BOUNDS) for free in decays]
        humps = [graph.apply(parametric.hump_loading, decay, t) for decay in decays]
        fall, missing = (
            graph.apply(parametric.slope_loading, decays[0], t),
            [ZERO] * (2 - len(decays)),
        )
        return graph.apply(parametric.svensson, *betas, *missing, fall, *humps, *missing)

    @lazy
    def _knots(self) -> tuple[Ints, Ints, Ints]:
        """The knots of the markets in view, with the valuation date where the entity has a value there."""
        definition, markets = self.definition, self.markets
        part = slice(*definition.market.searchsorted((markets.start, markets.stop)))
        market, days, slots = definition.market[part], definition.days[part], definition.slots[part]
        if self.scheme.of_forwards:
            return market, days, slots
        every = np.arange(markets.start, markets.stop)
        market, days = (
            np.concatenate((every, market)),
            np.concatenate((self.curve_set.valuation_days[every], days)),
        )
        order = (market * SPAN + days).argsort(kind="stable")
        return market[order], days[order], np.concatenate((every * ZERO, slots))[order]

    @lazy
    def _steps(self) -> Interpolant:
        market, days, slots = self._knots
        return Interpolant(
            self.graph, Scheme(), self.settings, market, days, self.time(market, days), slots
        )

    @lazy
    def _curve(self) -> Interpolant:
        graph, entity, (market, days, y) = self.graph, self.scheme.entity, self._knots
        if self.definition.joins is not None or entity == "zero":
            first = self.curve_set.valuation_days + (entity == "zero")
            kept = (
                days
                >= (
                    first
                    if self.definition.joins is None
                    else np.maximum(first, self.definition.joins)
                )[market]
            )
            market, days, y = market[kept], days[kept], y[kept]
        t = self.time(market, days)
        if entity == "discount":
            y = graph.apply(entities.from_log, y)
        elif entity == "zero":
            y = graph.apply(entities.to_zero, y, t)
        elif entity == "log-forward":
            y = graph.apply(entities.to_log, y)
        elif entity == "forward-value":
            y = graph.apply(entities.to_forward_value, y, self._collateral_discount(market, days))
        return Interpolant(graph, self.scheme, self.settings, market, days, t, y)

    def _collateral_discount(self, market: Ints, starts: Ints) -> Ints:
        index = self.definition.index
        return self.other(self.curve_set.selector.home(index.currency)).discount(
            market, index.period_end(starts)
        )

    def _beyond(self, market: Ints, days: Ints) -> Ints:
        last = self._curve.last_days[market]
        beyond = (days > last).nonzero()[0]
        if len(beyond) and self.settings.extrapolation == "none":
            raise InputError(
                f"{self.definition.name} ends on {iso(last[beyond[0]])}, and {iso(days[beyond[0]])} is asked of it. "
                "Add a longer quote, or set another extrapolation than none."
            )
        return beyond

    def _direct(self, market: Ints, starts: Ints) -> Ints:
        curve, entity = self._curve, self.scheme.entity
        self._beyond(market, starts)
        starts = np.clip(starts, curve.days[curve.first[market]], curve.days[curve.last[market]])
        y = curve.at(market, starts, self.time(market, starts))
        if entity == "forward-value":
            return self.graph.apply(
                entities.from_forward_value, y, self._collateral_discount(market, starts)
            )
        return self.graph.apply(entities.from_log, y) if entity == "log-forward" else y

    def _interpolated(self, market: Ints, days: Ints, t: Floats) -> Ints:
        graph, curve, entity, joins = (
            self.graph,
            self._curve,
            self.scheme.entity,
            self.definition.joins,
        )
        result = curve.at(market, days, t)
        if entity == "discount":
            result = graph.apply(entities.to_log, result)
        elif entity == "zero":
            result = graph.apply(entities.from_zero, result, t)
        if joins is not None:
            early = (days < joins[market]).nonzero()[0]
            result[early] = self._steps.at(market[early], days[early], t[early])
        if len(beyond := self._beyond(market, days)):
            result[beyond] = self._tail(market[beyond], t[beyond])
        return result

    def _tail(self, market: Ints, t: Floats) -> Ints:
        """ln P past the last pillar."""
        graph, curve, joins = self.graph, self._curve, self.definition.joins
        last = curve.last[market]
        end = curve.t[last]
        if self.settings.extrapolation == "flat-zero":
            rate = graph.apply(entities.to_zero, self._steps.y[self._steps.last[market]], end)
            return graph.apply(entities.from_zero, rate, t)
        result = graph.apply(
            _TAILS[self.scheme.entity], curve.y[last], curve.last_slope(market), end, t - end
        )
        if joins is not None:  # a curve that is all steps keeps its last one
            steps, only = self._steps, curve.days[last] == joins[market]
            ends = steps.y[steps.last[market[only]]], steps.last_slope(market[only])
            result[only] = graph.apply(
                entities.log_discount_tail, *ends, end[only], (t - end)[only]
            )
        return result

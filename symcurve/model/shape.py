"""One curve's discount factors and forward rates: its entity, its tail, its steps, turns and base."""

from collections.abc import Callable

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.dates.daycounts import DAYS_A_YEAR, year_fraction
from symcurve.dates.days import SPAN, iso
from symcurve.engine.graph import ZERO, Graph
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve.model.interpolant import Interpolant
from symcurve.model.layout import Layout, Model
from symcurve.model.memo import FEW, Memo
from symcurve.model.schemes import Scheme
from symcurve_kernels import entities, parametric
from symcurve_kernels.rates import adjusted_rate, forward_rate

DECAY_BOUNDS = 0.05, 50.0  # in years, for a fitted Nelson-Siegel or Svensson curve
_TAILS = {"discount": entities.discount_tail, "log-discount": entities.log_discount_tail, "zero": entities.zero_tail}


class Shape:
    def __init__(
        self, graph: Graph, model: Model, layout: Layout, markets: range, other: Callable[[str], "Shape"]
    ) -> None:
        self.graph, self.model, self.layout, self.markets, self.other = graph, model, layout, markets, other
        self.scheme, self.settings, self._memo = layout.scheme, layout.settings, Memo(markets)

    def time(self, on: Ints, days: Ints) -> Floats:
        return year_fraction(self.settings.day_count, self.model.days[on], days)

    def discount(self, on: Ints, days: Ints) -> Ints:
        return self._discount(on, days) if len(days) < FEW else self._memo(self._discount, on, days)

    def _discount(self, on: Ints, days: Ints) -> Ints:
        return self.graph.apply(entities.from_log, self.log_discount(on, days))

    def log_discount(self, on: Ints, days: Ints) -> Ints:
        layout = self.layout
        if self.scheme.of_forwards:
            raise InputError(
                f"{layout.name} is a curve of forwards ({self.scheme}), and has no discount factors. "
                "Interpolate it on discount, log-discount or zero, or discount on an overnight curve."
            )
        t = self.time(on, days)
        if self.scheme.parametric:
            own = self.graph.apply(entities.from_zero, self._formula(on, t), t)
        else:
            own = self._interpolated(on, days, t)
        terms = self._turns(on, self.model.days[on], days, sign=-1.0) if layout.turns else []
        if layout.base:
            terms.append((1.0, self.other(layout.base).log_discount(on, days)))
        return self.graph.combine((1.0, own), *terms) if terms else own

    def forward(self, on: Ints, start: Ints, end: Ints, tau: Floats) -> Ints:
        """The simple rate over each period. A curve of forwards knows a period by its start alone."""
        graph = self.graph
        if not self.scheme.of_forwards:
            both = self.discount(np.concatenate((on, on)), np.concatenate((start, end)))
            return graph.apply(forward_rate, both[: len(on)], both[len(on) :], tau)
        rate = (
            self._formula(on, self.time(on, start)) if self.scheme.parametric else self._memo(self._direct, on, start)
        )
        if self.layout.base:
            rate = graph.combine((1.0, rate), (1.0, self.other(self.layout.base).forward(on, start, end, tau)))
        if turns := self._turns(on, start, end, sign=1.0):
            rate = graph.apply(adjusted_rate, rate, graph.combine(*turns), tau)
        return rate

    def _turns(self, on: Ints, start: Ints, end: Ints, sign: float) -> list[tuple[Floats | float, Ints]]:
        """What the turns add to the logarithm of the growth over each period."""
        year = DAYS_A_YEAR.get(self.layout.index.day_count, 365.0)
        return [
            (sign * t.days_in(start, end) / year * (1.0 if t.turn.size is None else t.turn.size), t.slots[on])
            for t in self.layout.turns
        ]

    def _formula(self, on: Ints, t: Floats) -> Ints:
        graph, given = self.graph, self.settings.parameters
        columns = [graph.constant(np.full(len(on), p)) for p in given] or list(self.layout.parameters[on].T)
        count = len(columns) // 2 + 1
        betas, decays = columns[:count], columns[count:]
        if not given:
            decays = [graph.apply(parametric.bounded_decay, free, *DECAY_BOUNDS) for free in decays]
        humps = [graph.apply(parametric.hump_loading, decay, t) for decay in decays]
        fall, missing = graph.apply(parametric.slope_loading, decays[0], t), [ZERO] * (2 - len(decays))
        return graph.apply(parametric.svensson, *betas, *missing, fall, *humps, *missing)

    @lazy
    def _knots(self) -> tuple[Ints, Ints, Ints]:
        """The knots of the markets in view, with the valuation date where the entity has a value there."""
        layout, markets = self.layout, self.markets
        part = slice(*layout.on.searchsorted((markets.start, markets.stop)))
        on, days, slots = layout.on[part], layout.days[part], layout.slots[part]
        if self.scheme.of_forwards:
            return on, days, slots
        every = np.arange(markets.start, markets.stop)
        on, days = np.concatenate((every, on)), np.concatenate((self.model.days[every], days))
        order = (on * SPAN + days).argsort(kind="stable")
        return on[order], days[order], np.concatenate((every * ZERO, slots))[order]

    @lazy
    def _steps(self) -> Interpolant:
        on, days, slots = self._knots
        return Interpolant(self.graph, Scheme(), self.settings, on, days, self.time(on, days), slots)

    @lazy
    def _curve(self) -> Interpolant:
        graph, entity, (on, days, y) = self.graph, self.scheme.entity, self._knots
        if self.layout.joins is not None or entity == "zero":
            first = self.model.days + (entity == "zero")
            kept = days >= (first if self.layout.joins is None else np.maximum(first, self.layout.joins))[on]
            on, days, y = on[kept], days[kept], y[kept]
        t = self.time(on, days)
        if entity == "discount":
            y = graph.apply(entities.from_log, y)
        elif entity == "zero":
            y = graph.apply(entities.to_zero, y, t)
        elif entity == "log-forward":
            y = graph.apply(entities.to_log, y)
        elif entity == "forward-value":
            y = graph.apply(entities.to_forward_value, y, self._collateral_discount(on, days))
        return Interpolant(graph, self.scheme, self.settings, on, days, t, y)

    def _collateral_discount(self, on: Ints, starts: Ints) -> Ints:
        index = self.layout.index
        return self.other(self.model.network.home(index.currency)).discount(on, index.period_end(starts))

    def _beyond(self, on: Ints, days: Ints) -> Ints:
        last = self._curve.last_days[on]
        beyond = (days > last).nonzero()[0]
        if len(beyond) and self.settings.extrapolation == "none":
            raise InputError(
                f"{self.layout.name} ends on {iso(last[beyond[0]])}, and {iso(days[beyond[0]])} is asked of it. "
                "Add a longer quote, or set another extrapolation than none."
            )
        return beyond

    def _direct(self, on: Ints, starts: Ints) -> Ints:
        curve, entity = self._curve, self.scheme.entity
        self._beyond(on, starts)
        starts = np.clip(starts, curve.days[curve.first[on]], curve.days[curve.last[on]])
        y = curve.at(on, starts, self.time(on, starts))
        if entity == "forward-value":
            return self.graph.apply(entities.from_forward_value, y, self._collateral_discount(on, starts))
        return self.graph.apply(entities.from_log, y) if entity == "log-forward" else y

    def _interpolated(self, on: Ints, days: Ints, t: Floats) -> Ints:
        graph, curve, entity, joins = self.graph, self._curve, self.scheme.entity, self.layout.joins
        result = curve.at(on, days, t)
        if entity == "discount":
            result = graph.apply(entities.to_log, result)
        elif entity == "zero":
            result = graph.apply(entities.from_zero, result, t)
        if joins is not None:
            early = (days < joins[on]).nonzero()[0]
            result[early] = self._steps.at(on[early], days[early], t[early])
        if len(beyond := self._beyond(on, days)):
            result[beyond] = self._tail(on[beyond], t[beyond])
        return result

    def _tail(self, on: Ints, t: Floats) -> Ints:
        """ln P past the last pillar."""
        graph, curve, joins = self.graph, self._curve, self.layout.joins
        last = curve.last[on]
        end = curve.t[last]
        if self.settings.extrapolation == "flat-zero":
            rate = graph.apply(entities.to_zero, self._steps.y[self._steps.last[on]], end)
            return graph.apply(entities.from_zero, rate, t)
        result = graph.apply(_TAILS[self.scheme.entity], curve.y[last], curve.last_slope(on), end, t - end)
        if joins is not None:  # a curve that is all steps keeps its last one
            steps, only = self._steps, curve.days[last] == joins[on]
            ends = steps.y[steps.last[on[only]]], steps.last_slope(on[only])
            result[only] = graph.apply(entities.log_discount_tail, *ends, end[only], (t - end)[only])
        return result

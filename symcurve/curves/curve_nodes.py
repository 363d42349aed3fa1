"""One curve's discount factors and forward rates, as nodes of a graph.

A curve is the sum of three parts, in ln P or on a curve of forwards in the rate: its own formula or
interpolation, its turns, and the base curve that it is a spread over.
"""

from collections.abc import Callable

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.curves.curve_set import CurveDefinition, CurveSet
from symcurve.curves.distinct_dates import DateMemo
from symcurve.curves.interpolated_curve import InterpolatedCurve
from symcurve.curves.parametric_curve import parametric_rate
from symcurve.curves.selector import CurveSum
from symcurve.dates.daycounts import DAYS_A_YEAR
from symcurve.engine.graph import Graph
from symcurve.errors import InputError
from symcurve_kernels.entities import from_log, from_zero
from symcurve_kernels.rates import adjusted_rate, forward_rate

Term = tuple[Floats | float, Slots]  # weights and nodes, for `Graph.combine`


class CurveNodes:
    """Each method records nodes on the graph, and returns their slots.

    `markets` are those that will be asked about, and `other_curve` finds a curve by its name.
    """

    def __init__(
        self,
        graph: Graph,
        curve_set: CurveSet,
        definition: CurveDefinition,
        markets: range,
        other_curve: Callable[[str], "CurveNodes"],
    ) -> None:
        def discount_on(curve_sum: CurveSum, market: Markets, days: Days) -> Slots:
            if list(curve_sum.values()) == [1]:
                [name] = curve_sum
                return other_curve(name).discount(market, days)
            terms = [
                (sign, other_curve(name).log_discount(market, days))
                for name, sign in curve_sum.items()
            ]
            return graph.apply(from_log, graph.combine(*terms))

        self.graph = graph
        self.curve_set = curve_set
        self.definition = definition
        self.scheme = definition.scheme
        self.settings = definition.settings
        self._other_curve = other_curve
        self._interpolated = InterpolatedCurve(graph, curve_set, definition, markets, discount_on)
        self._memo = DateMemo(markets)  # of discount factors, or on a curve of forwards of rates

    def discount(self, market: Markets, days: Days) -> Slots:
        """The discount factors P, from the valuation date."""
        return self._memo(self._discount, market, days)

    def _discount(self, market: Markets, days: Days) -> Slots:
        return self.graph.apply(from_log, self.log_discount(market, days))

    def log_discount(self, market: Markets, days: Days) -> Slots:
        """ln P, from the valuation date."""
        definition = self.definition
        if self.scheme.of_forwards:
            raise InputError(
                f"{definition.name} is a curve of forwards ({self.scheme}), "
                "and has no discount factors. Interpolate it on discount, log-discount or zero, "
                "or discount on an overnight curve."
            )
        own = self._own_log_discount(market, days)
        terms: list[Term] = []
        if definition.turns:
            today = self.curve_set.valuation_days[market]
            terms += self._turn_terms(market, today, days, sign=-1.0)
        if definition.base:
            terms.append((1.0, self._other_curve(definition.base).log_discount(market, days)))
        return self.graph.combine((1.0, own), *terms) if terms else own

    def forward(self, market: Markets, start: Days, end: Days, tau: Floats) -> Slots:
        """The simple rate over each period, whose year fraction is `tau`."""
        graph = self.graph
        if not self.scheme.of_forwards:
            count = len(market)
            both = self.discount(np.concatenate((market, market)), np.concatenate((start, end)))
            return graph.apply(forward_rate, both[:count], both[count:], tau)

        rate = self._own_forward(market, start)
        if self.definition.base:
            base_rate = self._other_curve(self.definition.base).forward(market, start, end, tau)
            rate = graph.combine((1.0, rate), (1.0, base_rate))
        if self.definition.turns:
            log_growth = graph.combine(*self._turn_terms(market, start, end, sign=1.0))
            rate = graph.apply(adjusted_rate, rate, log_growth, tau)
        return rate

    def _own_log_discount(self, market: Markets, days: Days) -> Slots:
        if not self.scheme.parametric:
            return self._interpolated.log_discount(market, days)
        t = self.curve_set.curve_time(self.settings, market, days)
        zero_rate = parametric_rate(self.graph, self.definition, market, t)
        return self.graph.apply(from_zero, zero_rate, t)

    def _own_forward(self, market: Markets, start: Days) -> Slots:
        """A curve of forwards knows a period by its start alone."""
        if not self.scheme.parametric:
            return self._memo(self._interpolated.forward, market, start)
        t = self.curve_set.curve_time(self.settings, market, start)
        return parametric_rate(self.graph, self.definition, market, t)

    def _turn_terms(self, market: Markets, start: Days, end: Days, sign: float) -> list[Term]:
        """What each turn adds to the logarithm of the growth over each period, times `sign`."""
        days_a_year = DAYS_A_YEAR.get(self.definition.index.day_count, 365.0)
        terms: list[Term] = []
        for placed in self.definition.turns:
            weights = sign * placed.days_in(start, end) / days_a_year
            if placed.turn.size is not None:  # otherwise the size is the unknown in the slot
                weights *= placed.turn.size
            terms.append((weights, placed.slots[market]))
        return terms

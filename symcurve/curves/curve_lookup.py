"""The curves of a set on one graph, by name."""

import weakref
from collections.abc import Callable
from functools import partial

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.curves.curve_nodes import CurveNodes
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.selector import CurveSum
from symcurve.engine.graph import ZERO, Graph
from symcurve.errors import InputError


class CurveLookup:
    """What discounting, forwards and exchange rates share: each curve's nodes, made on first use.

    `read` gathers the names of the curves that are asked for.
    """

    def __init__(
        self,
        curve_set: CurveSet,
        graph: Graph,
        markets: range,
        make_curve: Callable[..., CurveNodes],
    ) -> None:
        self._make_curve = make_curve
        self.curve_set = curve_set
        self.graph = graph
        self.markets = markets
        self.read: set[str] = set()
        self._curves: dict[str, CurveNodes] = {}
        # Curves find each other through a weak reference. A strong one would be a cycle, and keep
        # the graph alive until the garbage collector runs.
        self._other_curve = partial(CurveLookup.curve, weakref.proxy(self))

    def curve(self, name: str) -> CurveNodes:
        self.read.add(name)
        if name not in self._curves:
            definition = self.curve_set.curves[name]
            if definition.is_inflation:
                cause = (
                    f"{name} is an inflation curve, and has no discount factors or interest rates."
                )
                raise InputError(f"{cause} Name another curve.")
            self._curves[name] = self._make_curve(
                self.graph, self.curve_set, definition, self.markets, self._other_curve
            )
        return self._curves[name]

    def log_discount(self, curve_sum: CurveSum, market: Markets, days: Days) -> Slots:
        """The curves' ln P, added up with their signs."""
        terms = [
            (sign, self.curve(name).log_discount(market, days)) for name, sign in curve_sum.items()
        ]
        if not terms:
            return np.full(len(market), ZERO)
        sign, log_p = terms[0]
        if len(terms) == 1 and sign == 1:
            return log_p
        return self.graph.combine(*terms)

    def years(self, market: Markets, days: Days) -> Floats:
        """ACT/365F years from the valuation date, and 0 for a day before it."""
        return np.maximum(self.curve_set.years_to("ACT/365F", market, days), 0.0)

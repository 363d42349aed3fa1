"""One method's curve through knots, on many markets at once."""

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.curves.schemes import Scheme
from symcurve.curves.settings import CurveSettings
from symcurve.curves.slopes import Knots, local_slopes, secants, spline_slopes
from symcurve.engine.compiler import compiled
from symcurve.engine.graph import Graph
from symcurve.lazy import lazy
from symcurve_kernels.segments import hermite, linear, monotone_convex_area
from symcurve_kernels.slopes import secant


@compiled
def _locate(
    knots: Ints,
    times: Floats,
    y: Ints,
    first: Ints,
    last: Ints,
    market: Ints,
    days: Ints,
    t: Floats,
    found: Ints,
    places: Floats,
) -> int:
    """Fill `found` with the value at the knot on or after each day. Return how many days lie between two knots.

    For those, its other rows get the day's number, the left knot and both knots' values, and `places` gets w and h.
    """
    n = 0
    for i in range(len(market)):
        low, right = first[market[i]], last[market[i]]
        while low < right:
            middle = (low + right) // 2
            low, right = (middle + 1, right) if knots[middle] < days[i] else (low, middle)
        found[0, i] = y[right]
        if right > first[market[i]] and knots[right] > days[i]:
            found[1, n], found[2, n], found[3, n], found[4, n] = (
                i,
                right - 1,
                y[right - 1],
                y[right],
            )
            places[1, n] = times[right] - times[right - 1]
            places[0, n] = (t[i] - times[right - 1]) / places[1, n]
            n += 1
    return n


class Interpolant:
    """Flat before its first knot and after its last."""

    def __init__(
        self,
        graph: Graph,
        scheme: Scheme,
        settings: CurveSettings,
        market: Ints,
        days: Ints,
        t: Floats,
        y: Ints,
    ) -> None:
        self.graph, self.scheme, self.settings = graph, scheme, settings
        self.market, self.days, self.t, self.y = market, days, t, y
        bounds = market.searchsorted(np.arange(market[-1] + 2))
        self.first, self.last = bounds[:-1], bounds[1:] - 1  # by market
        self.last_days = days[self.last]

    @lazy
    def knots(self) -> Knots:
        every = np.arange(len(self.market))
        return Knots(
            self.t, self.y, self.first[self.market] == every, self.last[self.market] == every
        )

    @lazy
    def slopes(self) -> Ints:
        custom = self.scheme.custom
        method = (custom.slopes or "cubic") if custom else self.scheme.method
        if method == "cubic":
            return spline_slopes(self.graph, self.knots, custom)
        return local_slopes(self.graph, self.knots, method, self.settings)

    @lazy
    def _secants(self) -> tuple[Ints, Ints]:
        return secants(self.graph, self.knots)

    def last_slope(self, market: Ints) -> Ints:
        last = self.last[market]
        if self.scheme.method != "linear":
            return self.slopes[last]
        before = np.maximum(last - 1, self.first[market])  # a curve of one knot is flat
        return self.graph.apply(
            secant, self.y[before], self.y[last], self.t[last] - self.t[before] + (before == last)
        )

    def at(self, market: Ints, days: Ints, t: Floats) -> Ints:
        found, places = np.empty((5, len(market)), dtype=np.int64), np.empty((2, len(market)))
        n, values = (
            _locate(
                self.days, self.t, self.y, self.first, self.last, market, days, t, found, places
            ),
            found[0],
        )
        if n and self.scheme.method != "constant":
            values[found[1, :n]] = self._segment(
                found[2, :n], (found[3, :n], found[4, :n]), places[0, :n], places[1, :n]
            )
        return values

    def _segment(self, left: Ints, ends: tuple[Ints, Ints], w: Floats, h: Floats) -> Ints:
        graph, custom = self.graph, self.scheme.custom
        if self.scheme.method == "linear":
            return graph.apply(linear, *ends, w)
        slopes = self.slopes[left], self.slopes[left + 1]
        if custom:
            return graph.apply(custom.kernel, *ends, *slopes, *custom.constants(w=w, h=h))
        if self.scheme.method == "monotone-convex":
            g0, g1 = (
                graph.combine((1.0, slope), (-1.0, self._secants[1][left])) for slope in slopes
            )
            return graph.combine(
                (1.0, graph.apply(linear, *ends, w)),
                (h, graph.apply(monotone_convex_area, g0, g1, w)),
            )
        return graph.apply(hermite, *ends, *slopes, w, h)

"""One method's curve through knots, on many markets at once."""

from functools import cached_property

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.dates.days import SPAN
from symcurve.engine.graph import Graph
from symcurve.model.schemes import Scheme
from symcurve.model.settings import CurveSettings
from symcurve.model.slopes import Knots, local_slopes, secants, spline_slopes
from symcurve_kernels.segments import hermite, linear, monotone_convex_area


class Interpolant:
    """Flat before its first knot and after its last."""

    def __init__(
        self, graph: Graph, scheme: Scheme, settings: CurveSettings, on: Ints, days: Ints, t: Floats, y: Ints
    ) -> None:
        self.graph, self.scheme, self.settings = graph, scheme, settings
        self.days, self.t, self.y, self.keys = days, t, y, on * SPAN + days
        bounds = np.searchsorted(on, np.arange(on[-1] + 2))
        self.first, self.last = bounds[:-1], bounds[1:] - 1  # by market
        every = np.arange(len(on))
        self.knots = Knots(t, y, self.first[on] == every, self.last[on] == every)

    @cached_property
    def slopes(self) -> Ints:
        """For `linear`, those to the left of each knot."""
        custom = self.scheme.custom
        method = (custom.slopes or "cubic") if custom else self.scheme.method
        if method in ("linear", "constant"):
            return self._secants[0]
        if method == "cubic":
            return spline_slopes(self.graph, self.knots, custom)
        return local_slopes(self.graph, self.knots, method, self.settings)

    @cached_property
    def _secants(self) -> tuple[Ints, Ints]:
        return secants(self.graph, self.knots)

    def at(self, on: Ints, days: Ints, t: Floats) -> Ints:
        keys = on * SPAN + days
        right = np.minimum(self.keys.searchsorted(keys), self.last[on])
        values = self.y[right]
        if self.scheme.method != "constant":
            inside = ((self.keys[right] > keys) & (right > self.first[on])).nonzero()[0]
            values[inside] = self._segment(right[inside] - 1, t[inside])
        return values

    def _segment(self, left: Ints, t: Floats) -> Ints:
        graph, custom, right = self.graph, self.scheme.custom, left + 1
        h = self.t[right] - self.t[left]
        w, ends = (t - self.t[left]) / h, (self.y[left], self.y[right])
        if self.scheme.method == "linear" and not custom:
            return graph.apply(linear, *ends, w)
        slopes = self.slopes[left], self.slopes[right]
        if custom:
            return graph.apply(custom.kernel, *ends, *slopes, *custom.constants(w=w, h=h))
        if self.scheme.method == "monotone-convex":
            g0, g1 = (graph.combine((1.0, slope), (-1.0, self._secants[1][left])) for slope in slopes)
            return graph.combine(
                (1.0, graph.apply(linear, *ends, w)), (h, graph.apply(monotone_convex_area, g0, g1, w))
            )
        return graph.apply(hermite, *ends, *slopes, w, h)

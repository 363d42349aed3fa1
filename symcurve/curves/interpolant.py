"""One method's curve through knots, in many markets at once.

As in the formulas, a knot is a point (t, y). On the segment between two knots, h is their distance
in years, and w runs from 0 at the left knot to 1 at the right.
"""

import numpy as np
from numba import uint64

from symcurve.arrays import Days, Floats, Ints, Markets, Slots
from symcurve.curves.curve_set import KnotTable
from symcurve.curves.schemes import Scheme
from symcurve.curves.settings import CurveSettings
from symcurve.curves.slopes import Points, Secants, local_slopes, secants, spline_slopes
from symcurve.engine.compiler import compiled_in_place, subroutine
from symcurve.engine.graph import ZERO, Graph
from symcurve.lazy import lazy
from symcurve_kernels.segments import hermite, linear, monotone_convex_area
from symcurve_kernels.slopes import secant


@compiled_in_place
def _locate(
    knot_days: Days,
    knot_t: Floats,
    knot_y: Slots,
    first_knot: Ints,
    last_knot: Ints,
    market: Markets,
    days: Days,
    t: Floats,
    values: Slots,
    between: Ints,
    left: Ints,
    w: Floats,
) -> tuple[int, bool]:
    """Find each day among its market's knots, and fill in the last four arrays.

    `values` gets y at the first knot on or after each day, or else at the last knot. That is the
    answer unless the day lies strictly between two knots. Such days are counted, and each adds its
    place in `days` to `between`, its left knot to `left`, and its place in the segment to `w`.
    With their count comes whether any day is after its last knot.
    """
    count = 0
    has_late = False
    for item in range(len(market)):
        day = days[item]
        first = first_knot[market[item]]
        right = _first_on_or_after(day, knot_days, first, last_knot[market[item]])
        values[item] = knot_y[right]
        has_late |= day > knot_days[right]
        if right > first and knot_days[right] > day:
            between[count] = item
            left[count] = right - 1
            w[count] = (t[item] - knot_t[right - 1]) / (knot_t[right] - knot_t[right - 1])
            count += 1
    return count, has_late


@subroutine
def _first_on_or_after(day: int, knot_days: Days, first: int, last: int) -> int:
    """Or else the last. Days come in no order, so this search has no branch to be mispredicted."""
    knot = first
    candidates = last - first + 1
    while candidates > 1:
        half = candidates >> 1
        is_too_early = (knot_days[uint64(knot + half - 1)] - day) >> 63  # all its bits, or none
        knot += half & is_too_early
        candidates -= half
    return knot


class Interpolant:
    """A curve through knots, which is flat before its first knot and after its last.

    The knots come by market and then by day. `first` and `last` are each market's end knots.
    """

    def __init__(
        self, graph: Graph, scheme: Scheme, settings: CurveSettings, knots: KnotTable, y: Slots
    ) -> None:
        self.graph = graph
        self.scheme = scheme
        self.settings = settings
        self.market = knots.market
        self.days = knots.days
        self.t = knots.t
        self.y = y
        self.first, self.last, self.last_days = knots.ends
        self._next_y = y[1:]

    def at(self, market: Markets, days: Days, t: Floats) -> tuple[Slots, bool]:
        """The values on these days, which are `t` years away, and whether any is past the end."""
        size = len(market)
        values = np.empty(size, np.int64)
        between = np.empty(size, np.int64)
        left = np.empty(size, np.int64)
        w = np.empty(size)
        knots = self.days, self.t, self.y, self.first, self.last
        count, has_late = _locate(*knots, market, days, t, values, between, left, w)
        if count and self.scheme.method != "constant":
            values[between[:count]] = self._on_segments(left[:count], w[:count])
        elif self.scheme.is_staircase:  # P must start from 1, so a value holds after its knot
            values[between[:count]] = self.y[left[:count]]
        return values, has_late

    @lazy
    def last_slopes(self) -> Slots:
        """For each market, the slope at its last knot."""
        last = self.last
        if self.scheme.method == "constant":
            return np.full_like(last, ZERO)
        if self.scheme.method != "linear":
            return self._slopes[last]
        before = np.maximum(last - 1, self.first)
        h = self.t[last] - self.t[before]
        h[before == last] = 1.0  # a curve of one knot is flat, over any width but 0
        return self.graph.apply(secant, self.y[before], self.y[last], h)

    def _on_segments(self, left: Ints, w: Floats) -> Slots:
        """The values inside the segments that start at the knots `left`."""
        graph = self.graph
        y0 = self.y[left]
        y1 = self._next_y[left]
        if self.scheme.method == "linear":
            return graph.apply(linear, y0, y1, w)

        right = left + 1
        h = self.t[right] - self.t[left]
        s0 = self._slopes[left]
        s1 = self._slopes[right]
        custom = self.scheme.custom
        if custom:
            return graph.apply(custom.kernel, y0, y1, s0, s1, *custom.constants(w=w, h=h))
        if self.scheme.method != "monotone-convex":
            return graph.apply(hermite, y0, y1, s0, s1, w, h)

        # Hagan and West add to the straight line the area under g, the slope less the secant.
        line_slope = self._secants.after[left]
        g0 = graph.combine((1.0, s0), (-1.0, line_slope))
        g1 = graph.combine((1.0, s1), (-1.0, line_slope))
        line = graph.apply(linear, y0, y1, w)
        area = graph.apply(monotone_convex_area, g0, g1, w)
        return graph.combine((1.0, line), (h, area))

    @lazy
    def _points(self) -> Points:
        knot = np.arange(len(self.market))
        is_first = self.first[self.market] == knot
        is_last = self.last[self.market] == knot
        return Points(self.t, self.y, is_first, is_last)

    @lazy
    def _slopes(self) -> Slots:
        """The slope at each knot. A user's segment is a spline, unless it names another method."""
        method = self.scheme.method
        custom = self.scheme.custom
        if custom:
            method = custom.slopes or "cubic"
        if method == "cubic":
            return spline_slopes(self.graph, self._points, custom)
        return local_slopes(self.graph, self._points, method, self.settings)

    @lazy
    def _secants(self) -> Secants:
        return secants(self.graph, self._points)

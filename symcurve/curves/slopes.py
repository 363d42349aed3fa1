"""The slopes at the knots, which are all that the cubic methods differ in.

The formulas are in `symcurve/formulas/slopes.py`. This file says which knots each is applied to.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints, Slots
from symcurve.curves.settings import CurveSettings
from symcurve.engine.custom import CustomFormula
from symcurve.engine.graph import ZERO, Graph
from symcurve.engine.kernel import kernel_of
from symcurve_kernels import slopes as kernels
from symcurve_kernels.segments import hermite_curvature


class Points(NamedTuple):
    """The knots of many curves as points (t, y), one curve after another."""

    t: Floats
    y: Slots
    is_first: Bools  # of its curve
    is_last: Bools


class Secants(NamedTuple):
    """The slopes of the straight lines that join each knot to its neighbours.

    At the end of a curve both are the one line that there is. A curve of one knot has ZERO.
    """

    before: Slots
    after: Slots


def secants(graph: Graph, points: Points) -> Secants:
    left = (~points.is_last).nonzero()[0]
    right = left + 1
    widths = points.t[right] - points.t[left]
    lines = graph.apply(kernels.secant, points.y[left], points.y[right], widths)
    before = np.zeros(len(points.y), dtype=np.int64)  # slot 0 is ZERO
    after = before.copy()
    before[right] = lines
    after[left] = lines
    return Secants(
        before=np.where(points.is_first, after, before),
        after=np.where(points.is_last, before, after),
    )


def spline_slopes(graph: Graph, points: Points, custom: CustomFormula | None) -> Slots:
    """The slopes for which the curvature is continuous, and zero at both ends.

    Those conditions are linear, so each slope is a weighted sum of its curve's values. The weights
    depend on the times alone, and are solved here for all the curves of one length at once.
    """
    slopes = np.full(len(points.y), ZERO)
    firsts = np.flatnonzero(points.is_first)
    counts = np.flatnonzero(points.is_last) - firsts + 1
    for count in np.unique(counts[counts > 1]):
        knots = firsts[counts == count, None] + np.arange(count)  # a row for each curve
        by_values, by_slopes = _curvature_jumps(np.diff(points.t[knots]), custom)
        weights = -np.linalg.solve(by_slopes, by_values).astype(np.float64, copy=False)
        values = np.repeat(points.y[knots], count, axis=0)
        lengths = np.full(knots.size, count)
        slopes[knots.ravel()] = graph.sums(lengths, values.ravel(), weights.ravel())
    return slopes


def _curvature_jumps(widths: Floats, custom: CustomFormula | None) -> tuple[Floats, Floats]:
    """How the jump in curvature at each knot depends on the knots' values, and on their slopes.

    `widths` has a row for each curve, and each result a square matrix. The curvature outside a
    curve counts as zero, so that no jump at an end means no curvature there.
    """
    kernel = custom.curvature if custom and custom.curvature else kernel_of(hermite_curvature)
    curves, segments = widths.shape
    by_values = np.zeros((curves, segments + 1, segments + 1))
    by_slopes = np.zeros_like(by_values)
    left = np.arange(segments)
    right = left + 1
    zeros = np.zeros_like(widths)
    # A segment's curvature adds to the jump at its left knot, and takes from that at its right.
    for w, knot, sign in ((0, left, 1), (1, right, -1)):
        constants = custom.constants(w=w, h=widths) if custom else (w, widths)
        gradient = sign * kernel.evaluate(zeros, 0, 0, 0, *constants, order=1, width=4)
        by_y0, by_y1, by_s0, by_s1 = gradient.transpose(2, 0, 1)
        by_values[:, knot, left] += by_y0
        by_values[:, knot, right] += by_y1
        by_slopes[:, knot, left] += by_s0
        by_slopes[:, knot, right] += by_s1
    return by_values, by_slopes


class _Ends(NamedTuple):
    """The ends of the curves that have three knots or more: all first knots, and then all last."""

    knot: Ints
    inwards: Ints  # the step to the next knot of the same curve, 1 or -1
    outer_secant: Slots
    next_secant: Slots


def _ends(points: Points, inner: Ints, lines: Secants) -> _Ends:
    firsts = inner[points.is_first[inner - 1]] - 1
    lasts = inner[points.is_last[inner + 1]] + 1
    knot = np.concatenate((firsts, lasts))
    return _Ends(
        knot=knot,
        inwards=np.repeat([1, -1], len(firsts)),
        outer_secant=lines.after[knot],
        next_secant=np.concatenate((lines.after[firsts + 1], lines.before[lasts - 1])),
    )


def local_slopes(graph: Graph, points: Points, method: str, settings: CurveSettings) -> Slots:
    """Slopes from the neighbouring secants alone. A curve with two knots is a straight line."""
    lines = secants(graph, points)
    inner = np.flatnonzero(~(points.is_first | points.is_last))
    ends = _ends(points, inner, lines)
    if method.startswith("akima"):
        delta = 0.0 if method == "akima" else settings.akima_delta
        return _akima_slopes(graph, points, lines, ends, delta)

    slopes = lines.after.copy()
    slopes[inner] = _inner_slopes(graph, points.t, lines, inner, method)
    if method != "monotone-convex":
        slopes[ends.knot] = _end_slopes(graph, points.t, ends, method)
        return slopes

    next_slopes = slopes[ends.knot + ends.inwards]
    end_slopes = graph.apply(kernels.monotone_convex_end_slope, ends.outer_secant, next_slopes)
    slopes[ends.knot] = end_slopes
    if settings.positive:
        return graph.apply(kernels.positive_forward_slope, slopes, lines.before, lines.after)
    return slopes


def _inner_slopes(graph: Graph, t: Floats, lines: Secants, inner: Ints, method: str) -> Slots:
    """A weighted mean of the secants on both sides."""
    mean = kernels.harmonic_slope if method.startswith("harmonic") else kernels.bessel_slope
    width_before = t[inner] - t[inner - 1]
    width_after = t[inner + 1] - t[inner]
    return graph.apply(mean, lines.before[inner], lines.after[inner], width_before, width_after)


def _end_slopes(graph: Graph, t: Floats, ends: _Ends, method: str) -> Slots:
    """The slope of the parabola through the three outermost knots."""
    kernel = kernels.filtered_end_slope if method == "harmonic-filtered" else kernels.end_slope
    second = ends.knot + ends.inwards
    third = second + ends.inwards
    outer_width = abs(t[second] - t[ends.knot])
    next_width = abs(t[third] - t[second])
    return graph.apply(kernel, ends.outer_secant, ends.next_secant, outer_width, next_width)


def _akima_slopes(graph: Graph, points: Points, lines: Secants, ends: _Ends, delta: float) -> Slots:
    """A mean of the secants on both sides, weighted by how the curve bends at the neighbours."""
    before = lines.before.copy()
    after = lines.after.copy()
    outside = graph.apply(kernels.continued_secant, ends.outer_secant, ends.next_secant)
    curves = len(ends.knot) // 2
    before[ends.knot[:curves]] = outside[:curves]
    after[ends.knot[curves:]] = outside[curves:]

    bend = graph.apply(kernels.akima_weight, before, after, delta)
    # Beyond an end, the continued secants bend as they do at that end.
    knot = np.arange(len(bend))
    next_bend = bend[np.where(points.is_last, knot, knot + 1)]
    previous_bend = bend[np.where(points.is_first, knot, knot - 1)]
    return graph.apply(kernels.akima_slope, before, after, next_bend, previous_bend)

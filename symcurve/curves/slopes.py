"""The slopes at the knots, which are all that the cubic methods differ in."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.curves.settings import CurveSettings
from symcurve.engine.custom import CustomFormula
from symcurve.engine.graph import ZERO, Graph
from symcurve.engine.kernel import kernel_of
from symcurve_kernels import slopes as k
from symcurve_kernels.segments import hermite_curvature


class Knots(NamedTuple):
    """The knots of many curves, one after another."""

    t: Floats
    y: Ints
    first: Bools  # of its curve
    last: Bools


def spline_slopes(graph: Graph, knots: Knots, custom: CustomFormula | None) -> Ints:
    """The slopes for which the curvature is continuous, and zero at both ends. They are linear in the knots."""
    kernel = custom.curvature if custom and custom.curvature else kernel_of(hermite_curvature)
    slopes, heads = np.full(len(knots.y), ZERO), np.flatnonzero(knots.first)
    counts = np.flatnonzero(knots.last) - heads + 1
    for n in np.unique(counts[counts > 1]):
        places = heads[counts == n, None] + np.arange(n)
        h, i = np.diff(knots.t[places]), np.arange(n - 1)
        jumps = np.zeros(
            (len(places), n, 2 * n)
        )  # at each knot, by the values and then by the slopes
        for w, sign in ((0, 1), (1, -1)):
            constants = custom.constants(w=w, h=h) if custom else (w, h)
            parts = kernel.evaluate(0 * h, 0, 0, 0, *constants, order=1, width=4)
            for part, column in enumerate((i, i + 1, n + i, n + i + 1)):
                jumps[:, i + w, column] += sign * parts[..., part]
        weights = -np.linalg.solve(jumps[:, :, n:], jumps[:, :, :n])
        values = np.repeat(knots.y[places], n, axis=0)
        slopes[places.ravel()] = graph.sums(
            np.full(places.size, n), values.ravel(), weights.ravel()
        )
    return slopes


def secants(graph: Graph, knots: Knots) -> tuple[Ints, Ints]:
    """The secant before and after each knot. At an end both are the one that there is."""
    left = (~knots.last).nonzero()[0]
    before, after = np.zeros((2, len(knots.y)), dtype=np.int64)  # ZERO for a curve of one knot
    after[left] = before[left + 1] = graph.apply(
        k.secant, knots.y[left], knots.y[left + 1], knots.t[left + 1] - knots.t[left]
    )
    return np.where(knots.first, after, before), np.where(knots.last, before, after)


def local_slopes(graph: Graph, knots: Knots, method: str, settings: CurveSettings) -> Ints:
    """Slopes from the neighbouring secants. A curve with two knots is a line."""
    before, after = secants(graph, knots)
    slopes, t, is_inner = after.copy(), knots.t, ~(knots.first | knots.last)
    inner = np.flatnonzero(is_inner)
    heads, tails = inner[knots.first[inner - 1]] - 1, inner[knots.last[inner + 1]] + 1
    ends, inwards = np.concatenate((heads, tails)), np.repeat([1, -1], len(heads))
    outer, second = after[ends], np.concatenate((after[heads + 1], before[tails - 1]))
    if method.startswith("akima"):
        before[heads], after[tails] = np.split(graph.apply(k.continued_secant, outer, second), 2)
        bend = graph.apply(
            k.akima_weight, before, after, settings.akima_delta * (method != "akima")
        )
        every = np.arange(
            len(t)
        )  # beyond an end, the continued secants bend as they do at that end
        return graph.apply(
            k.akima_slope, before, after, bend[every + ~knots.last], bend[every - ~knots.first]
        )
    formula = k.harmonic_slope if method.startswith("harmonic") else k.bessel_slope
    slopes[inner] = graph.apply(
        formula, before[inner], after[inner], t[inner] - t[inner - 1], t[inner + 1] - t[inner]
    )
    if method == "monotone-convex":
        slopes[ends] = graph.apply(k.monotone_convex_end_slope, outer, slopes[ends + inwards])
        return (
            graph.apply(k.positive_forward_slope, slopes, before, after)
            if settings.positive
            else slopes
        )
    widths = abs(t[ends + inwards] - t[ends]), abs(t[ends + 2 * inwards] - t[ends + inwards])
    slopes[ends] = graph.apply(
        k.filtered_end_slope if method == "harmonic-filtered" else k.end_slope,
        outer,
        second,
        *widths,
    )
    return slopes

"""Compiled sums over each deal's flows. This is the only work that grows with the number of deals.

Deals share periods, and each distinct period is valued once. These arguments say who has which:

offsets
    Deal d has the flows from `offsets[d]` to `offsets[d + 1]`.
numbers
    For each flow, the number of its period.
scale
    For each flow, a factor. It is empty if all are 1.
accruals
    For each period, a factor. It too may be empty.
weights
    For each deal, a factor.
rows
    For each deal, the row of `out` that it adds to.

Flows are counted unsigned, since numba tests a signed index for counting from the end.
"""

from typing import Any

import numpy as np
from numba import uint64

from symcurve.arrays import Floats, Ints, Rows
from symcurve.engine.compiler import compiled, compiled_in_place, subroutine
from symcurve.engine.program import Places
from symcurve.engine.rows import add_multiple


@compiled
def add_values(
    offsets: Ints,
    numbers: Ints,
    scale: Floats,
    accruals: Floats,
    weights: Floats,
    places: Places,
    values: Floats,
    rows: Rows,
    out: Floats,
) -> None:
    """Add to each deal's row the weighted sum of its periods' values, `values[places]`."""
    by_period = np.empty(len(places))  # side by side, they take fewer lines of the cache
    for period in range(len(places)):
        by_period[period] = values[uint64(places[period])]
    for period in range(len(accruals)):
        by_period[period] *= accruals[period]
    for deal in range(len(rows)):
        first = uint64(offsets[deal])
        end = uint64(offsets[deal + 1])
        total = 0.0
        if len(scale):
            for flow in range(first, end):
                total += by_period[numbers[flow]] * scale[flow]
        else:
            total = _plain_sum(by_period, numbers, first, end)
        out[uint64(rows[deal])] += weights[deal] * total


@subroutine
def _plain_sum(by_period: Floats, numbers: Ints, flow: Any, end: int) -> float:
    """Four flows at a time, so that few additions wait for the one before."""
    one, two, three, four = uint64(1), uint64(2), uint64(3), uint64(4)
    total = 0.0
    while flow + four <= end:
        first_pair = by_period[numbers[flow]] + by_period[numbers[flow + one]]
        second_pair = by_period[numbers[flow + two]] + by_period[numbers[flow + three]]
        total += first_pair + second_pair
        flow += four
    while flow < end:
        total += by_period[numbers[flow]]
        flow += one
    return total


@compiled_in_place
def add_vectors(
    offsets: Ints,
    numbers: Ints,
    scale: Floats,
    accruals: Floats,
    weights: Floats,
    places: Places,
    vectors: Floats,
    rows: Rows,
    out: Floats,
) -> None:
    """`add_values`, where each place on the tape has a row of `vectors` in place of a value."""
    for deal in range(len(rows)):
        row = out[rows[deal]]
        for flow in range(uint64(offsets[deal]), uint64(offsets[deal + 1])):
            factor = scale[flow] if len(scale) else 1.0
            weight = weights[deal] * factor * (accruals[numbers[flow]] if len(accruals) else 1.0)
            add_multiple(row, weight, vectors[places[numbers[flow]]])


@compiled
def net(
    offsets: Ints,
    numbers: Ints,
    scale: Floats,
    accruals: Floats,
    weights: Floats,
    places: Places,
    out: Floats,
) -> None:
    """Add to each period's place in `out` the weights that all the deals put on it."""
    by_period = np.zeros(len(places))
    for deal in range(len(weights)):
        for flow in range(uint64(offsets[deal]), uint64(offsets[deal + 1])):
            factor = scale[flow] if len(scale) else 1.0
            by_period[numbers[flow]] += weights[deal] * factor
    for period in range(len(accruals)):
        by_period[period] *= accruals[period]
    for period in range(len(places)):
        out[uint64(places[period])] += by_period[period]

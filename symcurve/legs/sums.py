"""Compiled sums over each deal's flows. This is the only work that grows with the number of deals.

Deals share periods, and each distinct period is valued once. These arguments say who has which:

offsets
    Deal d has the flows from `offsets[d]` to `offsets[d + 1]`.
numbers
    For each flow, the number of its period.
scale
    For each flow, a factor. It is empty if all are 1.
weights
    For each deal, a factor.
rows
    For each deal, the row of `out` that it adds to.

Flows are counted unsigned, since numba tests a signed index for counting from the end.
"""

from numba import uint64

from symcurve.arrays import Floats, Ints, Rows
from symcurve.engine.compiler import compiled_in_place
from symcurve.engine.program import Places


@compiled_in_place
def add_values(
    offsets: Ints,
    numbers: Ints,
    scale: Floats,
    weights: Floats,
    values: Floats,
    rows: Rows,
    out: Floats,
) -> None:
    """Add to each deal's row the weighted sum of its periods' `values`."""
    for deal in range(len(rows)):
        total = 0.0
        for flow in range(uint64(offsets[deal]), uint64(offsets[deal + 1])):
            factor = scale[flow] if len(scale) else 1.0
            total += values[numbers[flow]] * factor
        out[rows[deal]] += weights[deal] * total


@compiled_in_place
def add_vectors(
    offsets: Ints,
    numbers: Ints,
    scale: Floats,
    weights: Floats,
    places: Places,
    vectors: Floats,
    rows: Rows,
    out: Floats,
) -> None:
    """`add_values`, where period p has the vector `vectors[places[p]]` in place of a value."""
    for deal in range(len(rows)):
        row = out[rows[deal]]
        for flow in range(uint64(offsets[deal]), uint64(offsets[deal + 1])):
            factor = scale[flow] if len(scale) else 1.0
            weight = weights[deal] * factor
            vector = vectors[places[numbers[flow]]]
            for column in range(len(row)):
                row[column] += weight * vector[column]


@compiled_in_place
def net(offsets: Ints, numbers: Ints, scale: Floats, weights: Floats, out: Floats) -> None:
    """Add to each period's entry of `out` the weights that all the deals put on it."""
    for deal in range(len(weights)):
        for flow in range(uint64(offsets[deal]), uint64(offsets[deal + 1])):
            factor = scale[flow] if len(scale) else 1.0
            out[numbers[flow]] += weights[deal] * factor

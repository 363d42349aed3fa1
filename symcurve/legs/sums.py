"""Compiled sums over each deal's flows. This is the only work that grows with the number of deals.

Row i has the periods `numbers[offsets[i]:offsets[i + 1]]`. `scale` has a factor for each flow, or is empty.
"""

from numba import uint64

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled


@compiled
def add_values(
    offsets: Ints,
    numbers: Ints,
    scale: Floats,
    weights: Floats,
    values: Floats,
    rows: Ints,
    out: Floats,
) -> None:
    for i in range(len(rows)):
        total = 0.0
        for flow in range(uint64(offsets[i]), uint64(offsets[i + 1])):
            total += values[numbers[flow]] * (scale[flow] if len(scale) else 1.0)
        out[rows[i]] += weights[i] * total


@compiled
def add_vectors(
    offsets: Ints,
    numbers: Ints,
    scale: Floats,
    weights: Floats,
    places: Ints,
    vectors: Floats,
    rows: Ints,
    out: Floats,
) -> None:
    for i in range(len(rows)):
        row = out[rows[i]]
        for flow in range(offsets[i], offsets[i + 1]):
            weight, vector = (
                weights[i] * (scale[flow] if len(scale) else 1.0),
                vectors[places[numbers[flow]]],
            )
            for k in range(len(row)):
                row[k] += weight * vector[k]


@compiled
def net(offsets: Ints, numbers: Ints, scale: Floats, weights: Floats, out: Floats) -> None:
    """Add up the rows' weights on each period."""
    for i in range(len(weights)):
        for flow in range(uint64(offsets[i]), uint64(offsets[i + 1])):
            out[numbers[flow]] += weights[i] * (scale[flow] if len(scale) else 1.0)

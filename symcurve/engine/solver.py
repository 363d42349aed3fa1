"""Newton's method on a tape, one block of unknowns after another.

A row of `blocks` says where a block's unknowns, equations and inverse Jacobian start, and whether it is a best fit;
a last row closes the ranges. Newton keeps the inverse for as long as each step gains a digit, also from one solve
to the next, so that a small move of the quotes costs a few sweeps of the tape and no linear algebra.
"""

from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled
from symcurve.engine.sweeps import differentiate, run

TARGET = 2e-13  # just above the rounding in an overnight rate, which is 360 times that in a discount factor
TOLERANCE = 1e-12
NEWTON_STEPS = 60
UNKNOWNS, EQUATIONS, INVERSE, FITTED = range(4)
Program = tuple[Any, ...]


@compiled
def _worst(v: Floats, equations: Ints) -> float:
    worst = 0.0
    for place in equations:
        if not abs(v[place]) <= worst:
            worst = abs(v[place]) if v[place] == v[place] else np.inf
    return worst


@compiled
def jacobian_of(
    first: int,
    last: int,
    program: Program,
    loops: Ints,
    v: Floats,
    partials: Floats,
    unknowns: Ints,
    equations: Ints,
) -> Floats:
    """The equations' derivatives by the unknowns, by one forward sweep over the block's own stages."""
    stages, starts, args, weights, constants = program
    low, high = (stages[first, 1], stages[last - 1, 2]) if last > first else (0, 0)
    for edge in range(starts[low], starts[high]):
        partials[edge] = weights[edge]
    differentiate(first, last, stages, starts, args, weights, constants, loops, v, partials)
    n = len(unknowns)
    tangents, jacobian = (
        np.empty((high - low, n), np.float64),
        np.empty((len(equations), n), np.float64),
    )
    for node in range(low, high):
        row = tangents[node - low]
        for k in range(n):
            row[k] = 0.0
        for edge in range(starts[node], starts[node + 1]):
            partial, arg = partials[edge], np.int64(args[edge])
            if arg >= low:
                source = tangents[arg - low]
                for k in range(n):
                    row[k] += partial * source[k]
            elif unknowns[0] <= arg <= unknowns[n - 1]:
                for k in range(n):
                    row[k] += partial if unknowns[k] == arg else 0.0
    for i in range(len(equations)):
        for k in range(n):
            jacobian[i, k] = tangents[equations[i] - low, k] if low <= equations[i] < high else 0.0
    return jacobian


@compiled
def invert(matrix: Floats, inverse: Floats) -> bool:
    """Gauss-Jordan with row pivots. It destroys `matrix`, and leaves the inverse flat, column after column."""
    n = len(matrix)
    work = np.empty((n, n), np.float64)
    for i in range(n):
        for k in range(n):
            work[i, k] = i == k
    for column in range(n):
        best = column
        for i in range(column, n):
            if abs(matrix[i, column]) > abs(matrix[best, column]):
                best = i
        pivot = matrix[best, column]
        if not 0 < abs(pivot) < np.inf:
            return False
        for k in range(n):
            matrix[best, k], matrix[column, k] = matrix[column, k], matrix[best, k] / pivot
            work[best, k], work[column, k] = work[column, k], work[best, k] / pivot
        for i in range(n):
            factor = matrix[i, column]
            if i != column and factor != 0:
                for k in range(n):
                    matrix[i, k] -= factor * matrix[column, k]
                for k in range(n):
                    work[i, k] -= factor * work[column, k]
    for i in range(n):
        for k in range(n):
            inverse[k * n + i] = work[i, k]
    return True


@compiled
def newton(
    first: int,
    blocks: Ints,
    all_unknowns: Ints,
    all_equations: Ints,
    segments: Ints,
    stages: Ints,
    starts: Ints,
    args: Ints,
    weights: Floats,
    constants: Floats,
    loops: Ints,
    slope_loops: Ints,
    v: Floats,
    inverses: Floats,
    warm: bool,
) -> int:
    """Solve the blocks from `first` on. Return the first that is a best fit or fails, or their count if none."""
    program, partials = (stages, starts, args, weights, constants), np.empty(len(args), np.float64)
    for b in range(first, len(blocks) - 1):
        unknowns = all_unknowns[blocks[b, UNKNOWNS] : blocks[b + 1, UNKNOWNS]]
        equations = all_equations[blocks[b, EQUATIONS] : blocks[b + 1, EQUATIONS]]
        inverse, n = inverses[blocks[b, INVERSE] : blocks[b + 1, INVERSE]], len(unknowns)
        low, high = segments[2 * b + 1], segments[2 * b + 2]
        run(segments[2 * b], high, stages, starts, args, weights, constants, loops, v)
        if blocks[b, FITTED]:
            return b
        size, known = _worst(v, equations), warm
        step, origin = np.empty(n, np.float64), np.empty(n, np.float64)
        for _ in range(NEWTON_STEPS):
            if size <= TARGET:
                break
            if not known and not invert(
                jacobian_of(low, high, program, slope_loops, v, partials, unknowns, equations),
                inverse,
            ):
                return b
            for i in range(n):
                step[i], origin[i] = 0.0, v[unknowns[i]]
            for k in range(n):
                column, miss = inverse[k * n : k * n + n], v[equations[k]]
                for i in range(n):
                    step[i] += column[i] * miss
            length = 1.0
            while True:
                for i in range(n):
                    v[unknowns[i]] = origin[i] - length * step[i]
                run(low, high, stages, starts, args, weights, constants, loops, v)
                new = _worst(v, equations)
                if new < size or length == 0:
                    break
                length = length / 2 if length > 1e-3 and size > TOLERANCE and not known else 0.0
            if length == 0 and (size <= TOLERANCE or not known):
                break
            size, known = new, new < 0.1 * size
        if size > TOLERANCE:
            return b
        if not warm and not invert(
            jacobian_of(low, high, program, slope_loops, v, partials, unknowns, equations), inverse
        ):
            return b
    run(
        segments[len(segments) - 2], len(stages), stages, starts, args, weights, constants, loops, v
    )
    return len(blocks) - 1

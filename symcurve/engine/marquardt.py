"""Levenberg-Marquardt on one block of a tape: for best fits, and for a block that Newton has failed on.

Where residuals remain, J'J alone can miss most of the curvature, as it does for a Nelson-Siegel curve with no hump.
The rest is learnt from how J changes along the steps, by symmetric updates of rank one.
"""

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled
from symcurve.engine.solver import TARGET, TOLERANCE, Program, invert, jacobian_of
from symcurve.engine.sweeps import run


@compiled
def _squares(v: Floats, equations: Ints) -> float:
    total = 0.0
    for place in equations:
        total += v[place] ** 2
    return total if total == total else np.inf


@compiled
def _step(normal: Floats, rest: Floats, damping: float, gradient: Floats, step: Floats) -> float:
    """Solve for the step, and return the square root of the gain that it promises; infinity if it promises none."""
    n = len(step)
    matrix, inverse, gain = np.empty((n, n), np.float64), np.empty(n * n, np.float64), 0.0
    for i in range(n):
        for k in range(n):
            matrix[i, k] = normal[i, k] * (1 + damping * (i == k)) + rest[i, k]
    regular = invert(matrix, inverse)
    for i in range(n):
        step[i] = 0.0
        for k in range(n if regular else 0):
            step[i] += inverse[k * n + i] * gradient[k]
        gain += step[i] * gradient[i]
    return np.sqrt(gain) if regular and gain >= 0 else np.inf


@compiled
def _learn(
    rest: Floats, step: Floats, before: Floats, after: Floats, v: Floats, equations: Ints
) -> None:
    """Make `rest` agree with the change in the Jacobian over the step just taken, which was minus `step`."""
    n = len(step)
    miss, along, size = np.empty(n, np.float64), 0.0, 0.0
    for i in range(n):
        miss[i] = 0.0
        for e in range(len(equations)):
            miss[i] += (before[e, i] - after[e, i]) * v[equations[e]]
        for k in range(n):
            miss[i] -= rest[i, k] * step[k]
        along, size = along + miss[i] * step[i], size + abs(miss[i] * step[i])
    for i in range(n if abs(along) > 1e-4 * size else 0):
        for k in range(n):
            rest[i, k] += miss[i] * miss[k] / along


@compiled
def marquardt(
    low: int,
    high: int,
    program: Program,
    loops: Ints,
    slope_loops: Ints,
    v: Floats,
    unknowns: Ints,
    equations: Ints,
    steps: int,
) -> float:
    """Minimise the sum of squares. Return by how much an undamped step would still move the equations.

    Close to the minimum, rounding hides any gain in that sum, and steps go on for as long as this distance falls.
    """
    stages, starts, args, weights, constants = program
    n, partials = len(unknowns), np.empty(len(args), np.float64)
    normal, rest = np.empty((n, n), np.float64), np.empty((n, n), np.float64)
    gradient, origin, step = (
        np.empty(n, np.float64),
        np.empty(n, np.float64),
        np.empty(n, np.float64),
    )
    size, damping, distance, jacobian, learns = _squares(v, equations), 1e-6, np.inf, normal, False
    for turn in range(steps + 1):
        earlier, before = jacobian, distance
        jacobian = jacobian_of(low, high, program, slope_loops, v, partials, unknowns, equations)
        for i in range(n):
            origin[i], gradient[i] = v[unknowns[i]], 0.0
            for k in range(n):
                normal[i, k], rest[i, k] = 0.0, rest[i, k] if learns else 0.0
        for e in range(len(equations)):
            for i in range(n):
                gradient[i] += jacobian[e, i] * v[equations[e]]
                for k in range(n):
                    normal[i, k] += jacobian[e, i] * jacobian[e, k]
        if learns:
            _learn(rest, step, earlier, jacobian, v, equations)
        distance = _step(normal, rest, 0.0, gradient, step)
        if distance <= TARGET or turn == steps or TOLERANCE >= distance >= before:
            break
        noise, new = TARGET * np.sqrt(size) / 10, np.inf
        while not new < size + noise and damping < 1e12:
            if _step(normal, rest, damping, gradient, step) < np.inf:
                for i in range(n):
                    v[unknowns[i]] = origin[i] - step[i]
                run(low, high, stages, starts, args, weights, constants, loops, v)
                new = _squares(v, equations)
            damping = damping / 5 + 1e-18 if new < size + noise else damping * 8 + 1e-14
        if not new < size + noise:
            for i in range(n):
                v[unknowns[i]] = origin[i]
            run(low, high, stages, starts, args, weights, constants, loops, v)
            break
        size, learns = (
            new,
            len(equations) > n and new > 0.8 * size,
        )  # while the sum falls fast, J'J does better alone
    return distance

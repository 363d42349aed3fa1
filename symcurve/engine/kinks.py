"""Finishes a best fit whose minimum lies on a kink, where Levenberg-Marquardt stalls.

At such a minimum no gradient is zero: those on the sides of the kink point against each other. This
is a proximal bundle method (Kiwiel, 1990), which keeps what it has seen on every side.

It measures steps in the coordinates in which J'J is the identity. Each point y that is tried gives
a model of half the sum of squares on its own side, F(y) + g'(z - y) + |z - y|^2 / 2. Seen from the
best point x, that model has the gradient g + x - y, and lies some gap from F(x). The step that
minimises the highest of the models goes against a mix of those gradients, with shares that minimise

    |mix of gradients|^2 / (2 damping) + mix of gaps.

A step that gains moves x. One that does not adds a model, and raises the damping. The method stops
when the gain that the models promise would be lost in rounding.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import solve_triangular
from scipy.optimize import nnls

from symcurve.arrays import Floats
from symcurve.engine.blocks import Problem
from symcurve.engine.jacobian import block_jacobian
from symcurve.engine.marquardt import marquardt, rounding_in

MOST_TRIALS = 500
MOST_MODELS = 40
ENOUGH_GAIN = 0.1  # as a share of what was promised


class _Trial(NamedTuple):
    point: Floats
    height: float  # F
    gradient: Floats


class _Surface:
    """One block's F, in coordinates whose origin is the unknowns that it is first given."""

    def __init__(self, problem: Problem, number: int, values: Floats) -> None:
        self.problem = problem
        self.number = number
        self.values = values
        row, following = problem.blocks[number : number + 2]
        self.unknowns = problem.unknowns[row["first_unknown"] : following["first_unknown"]]
        self.equations = problem.equations[row["first_equation"] : following["first_equation"]]
        self.origin = values[self.unknowns]
        jacobian = block_jacobian(problem, number, values)
        self.root = np.asarray(np.linalg.qr(jacobian, mode="r"))  # of J'J

    def go_to(self, point: Floats) -> _Trial:
        values = self.values
        values[self.unknowns] = self.origin + solve_triangular(self.root, point)
        squares = marquardt(self.problem, self.number, values, most_steps=0).squares
        gradient = values[self.equations] @ block_jacobian(self.problem, self.number, values)
        rescaled = solve_triangular(self.root, gradient, trans="T", check_finite=False)
        return _Trial(point, squares / 2, rescaled)


def settle_on_kink(problem: Problem, number: int, values: Floats) -> bool:
    """Go on, in place, from where `marquardt` has stalled. Say whether that ends at a minimum."""
    surface = _Surface(problem, number, values)
    if not (np.isfinite(surface.root).all() and surface.root.diagonal().all()):
        return False
    best = surface.go_to(np.zeros(len(surface.unknowns)))
    rounding = rounding_in(best.height)
    others: list[_Trial] = []
    damping = 1.0
    is_settled = False
    for _ in range(MOST_TRIALS):
        step, promised = _step(best, others[-MOST_MODELS:], damping)
        is_settled = promised <= rounding
        if is_settled:
            break
        trial = surface.go_to(best.point - step)
        if best.height - trial.height >= ENOUGH_GAIN * promised:
            best, trial = trial, best
            damping = max(damping / 2, 1.0)
        else:
            damping *= 1.5
        if math.isfinite(trial.height):
            others.append(trial)
    surface.go_to(best.point)
    return is_settled


def _step(best: _Trial, others: list[_Trial], damping: float) -> tuple[Floats, float]:
    """The step that minimises the highest of the models, and the gain that they promise for it."""
    points, heights, gradients = map(np.array, zip(best, *others, strict=True))
    ways = best.point - points
    heights_here = heights + (ways * (gradients + ways / 2)).sum(axis=1)
    gaps = abs(best.height - heights_here)
    gradients = gradients + ways
    shares = _shares(gradients, damping * gaps)
    mix = shares @ gradients
    return mix / damping, float(mix @ mix / (2 * damping) + shares @ gaps)


def _shares(gradients: Floats, gaps: Floats) -> Floats:
    """The shares, adding up to 1, that minimise |mix of gradients|^2 / 2 + mix of gaps.

    With small gradients this is a least-distance problem (Lawson and Hanson, chapter 23).
    """
    scale = 10 * np.linalg.norm(gradients[0]) or 1.0
    matrix = np.vstack((gradients.T / scale, np.ones(len(gaps)), 1 - gaps / scale**2))
    target = np.zeros(len(matrix))
    target[-1] = 1.0
    shares, _ = nnls(matrix, target, maxiter=100 * len(gaps))
    return np.asarray(shares / shares.sum())

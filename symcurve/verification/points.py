"""Chooses the points at which a kernel is compared with its formula.

Points are drawn at random, with a fixed seed, until each branch of the formula has a few. An
argument's range comes from its sign in `formulas/symbols.py`. The few arguments that need more than
that to reach every branch are named here.
"""

from random import Random
from typing import NamedTuple

from sympy import lambdify

from symcurve.formulas.formula import Formula, Removable, branches
from symcurve.formulas.symbols import Sign, arguments_of

POINTS_PER_BRANCH = 3
TRIES = 4000

# Some branches are taken only where these differences of slopes are as small as rounding noise.
CAN_BE_NOISE = ("a", "b", "g0", "g1")
NOISE = 1e-13
SHARE_OF_NOISY_POINTS = 0.1

# Each of these is drawn from a later year than the one before.
TIMES_IN_ORDER = ("t_fix", "t_start", "t_end")

# A removable singularity lies where one of these is zero.
SINGULAR_AT_ZERO = ("t", "reversion")

# A value for each argument, in the order in which the kernel takes them.
Point = list[float]


class Sample(NamedTuple):
    """Points for one formula, how many branches it has, and how many of those have a point."""

    points: list[Point]
    branches: int
    branches_reached: int


def sample_of(formula: Formula) -> Sample:
    """Points in each branch of a formula, and on and beside its removable singularity."""
    by_branch = _points_by_branch(formula)
    points = [point for found in by_branch for point in found[:POINTS_PER_BRANCH]]
    if formula.expression.has(Removable):
        points += [_near_singularity(formula, points[0], distance) for distance in (0.0, 1e-9)]
    reached = [found for found in by_branch if found]
    return Sample(points, branches=len(by_branch), branches_reached=len(reached))


def _points_by_branch(formula: Formula) -> list[list[Point]]:
    random = Random(0)
    arguments = arguments_of(formula)
    conditions = [
        lambdify(formula.symbols, branch.condition, "math")
        for branch in branches(formula.expression)
    ]
    by_branch: list[list[Point]] = [[] for _ in conditions]
    for _ in range(TRIES):
        noisy = random.random() < SHARE_OF_NOISY_POINTS
        point = [_draw(name, argument.sign, noisy, random) for name, argument in arguments.items()]
        branch = next(number for number, holds in enumerate(conditions) if holds(*point))
        by_branch[branch].append(point)
        if all(len(found) >= POINTS_PER_BRANCH for found in by_branch):
            break
    return by_branch


def _draw(name: str, sign: Sign, noisy: bool, random: Random) -> float:
    """A number in the range of the argument of this name."""
    size = random.uniform(0.05, 1.0)
    if name == "w":  # now and then on a knot
        between_knots = [size] * 10
        return random.choice([0.0, 1.0, *between_knots])
    if name == "reversion":  # the small one is in the series' branch
        return random.choice([size, -size / 5, size / 100])
    if name == "decay":  # the long one is in the series' branch
        return random.choice([size, 10 * size])
    if name in TIMES_IN_ORDER:
        return size + TIMES_IN_ORDER.index(name)

    number = size if sign is Sign.POSITIVE else size * random.choice([-0.9, 0.9])
    if noisy and name in CAN_BE_NOISE:
        return number * NOISE
    return number


def _near_singularity(formula: Formula, point: Point, distance: float) -> Point:
    return [
        distance if symbol.name in SINGULAR_AT_ZERO else value
        for symbol, value in zip(formula.symbols, point, strict=True)
    ]

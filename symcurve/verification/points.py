"""Chooses the points at which a kernel is compared with its formula.

Points are drawn from the arguments' ranges, with a fixed seed, until each branch of the formula has
a few. If one has too few, the search widens. A point is used only as a last resort if the formula
itself loses its digits there, as an option's does far out of the money, or if an argument makes no
difference there, as the volatility does not far in the money.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import mpmath
from sympy import Expr

from symcurve.formulas.formula import Formula, Removable
from symcurve.formulas.ranges import Domain, Point, as_function, nowhere_real, places_in

POINTS_PER_BRANCH = 3
TRIES = 4000  # in the ranges, and then as many again in the wide search
MOST_ROUNDING = 1e-13  # the relative error of the formula in floats, at a point that is sound
SMALLEST_VALUE = 1e-12  # at a point that is sound, unless its branch is zero
STEP = 1e-7  # a variable's relative move, to see whether a point is at the edge of its branch
NUDGE = 0.01  # an argument's relative move, to see whether it has any effect
LEAST_EFFECT = 1e-8  # of that move on the value, relative to the value
BESIDE = 1e-9  # the distance from a removable singularity at which it is tried as well
BISECTIONS = 200


class Sample(NamedTuple):
    """Points for one formula.

    Attributes
    ----------
    points
        Those at which the value and its derivatives are compared.
    edges
        Those of a branch that has no inside, such as an expiry of zero. They have only a value.
    branches
        How many the formula has.
    unreached
        The condition of each branch that has no point.
    """

    points: list[Point]
    edges: list[Point]
    branches: int
    unreached: list[Expr]


class _Found:
    """The points that have been found in one branch, by how well they serve."""

    def __init__(self) -> None:
        self.sound: list[Point] = []
        self.rough: list[Point] = []
        self.edges: list[Point] = []

    @property
    def is_complete(self) -> bool:
        return len(self.sound) >= POINTS_PER_BRANCH


def sample_of(formula: Formula) -> Sample:
    """Points in each branch of a formula of numbers, and on and beside its singularities."""
    domain = Domain(formula)
    on_singularities = list(_near_singularities(domain))
    by_branch = _search(domain)
    reached = {domain.branch_at(point) for point in on_singularities}

    points = []
    edges = []
    unreached = []
    for number, found in enumerate(by_branch):
        inside = found.sound or found.rough
        if inside:
            points += inside[:POINTS_PER_BRANCH]
        elif found.edges and number not in reached:
            edges += found.edges[:POINTS_PER_BRANCH]
        elif number not in reached:
            unreached.append(domain.branches[number].condition)
    if not points and not edges:
        raise nowhere_real(formula)
    return Sample(points + on_singularities, edges, len(by_branch), unreached)


def _search(domain: Domain) -> list[_Found]:
    precise = [as_function(domain.formula, branch.value, "mpmath") for branch in domain.branches]
    by_branch = [_Found() for _ in domain.branches]
    for attempt in range(2 * TRIES):
        point = domain.draw(widely=attempt >= TRIES)
        branch = domain.branch_at(point)
        if branch is None or by_branch[branch].is_complete:
            continue
        found = by_branch[branch]
        if _is_on_edge(domain, point, branch):
            found.edges.append(point)
        elif _is_telling(domain, point, branch) and _is_sound(domain, point, branch, precise):
            found.sound.append(point)
        else:
            found.rough.append(point)
        if all(each.is_complete for each in by_branch):
            break
    return by_branch


def _is_on_edge(domain: Domain, point: Point, branch: int) -> bool:
    """Whether the least move of a variable leaves the branch, so that it has no derivative."""
    for place in range(len(domain.formula.variables)):
        step = STEP * (abs(point[place]) or STEP)
        for moved in (point[place] - step, point[place] + step):
            if domain.branch_at(_replaced(point, place, moved)) != branch:
                return True
    return False


def _is_telling(domain: Domain, point: Point, branch: int) -> bool:
    """Whether each argument of the branch has some effect on the value."""
    value = domain.value_at(point, branch)
    for place in domain.places_read[branch]:
        moved = _replaced(point, place, point[place] * (1 + NUDGE) or NUDGE)
        if domain.branch_at(moved) != branch:
            continue
        if abs(domain.value_at(moved, branch) - value) < LEAST_EFFECT * abs(value):
            return False
    return True


def _is_sound(domain: Domain, point: Point, branch: int, precise: list[Callable]) -> bool:
    """Whether the formula as it is written keeps its digits here, whatever its kernel does."""
    if domain.branches[branch].value.is_number:
        return True
    with mpmath.workdps(40), suppress(ZeroDivisionError):
        value = precise[branch](*map(mpmath.mpf, point))
        rounding = abs(domain.value_at(point, branch) - value)
        return bool(abs(value) > SMALLEST_VALUE and rounding <= MOST_ROUNDING * abs(value))
    return False


def _replaced(point: Point, place: int, number: float) -> Point:
    return [*point[:place], number, *point[place + 1 :]]


def _near_singularities(domain: Domain) -> Iterator[Point]:
    """For each removable singularity, a point on it and one beside it."""
    for removable in sorted(domain.formula.expression.atoms(Removable), key=str):
        _, _, size, _ = removable.args
        for point, place in _roots(domain, size):
            beside = _replaced(point, place, point[place] + BESIDE)
            if domain.branch_at(point) is not None and domain.branch_at(beside) is not None:
                yield from (point, beside)
                break


def _roots(domain: Domain, size: Expr) -> Iterator[tuple[Point, int]]:
    """Points at which `size` is zero, each with the place of the argument that was moved there.

    A change of sign within the ranges comes first, and then an argument of zero.
    """
    size_at = as_function(domain.formula, size)
    places = places_in(domain.formula, size)
    for _ in range(100):
        point = domain.draw()
        other = domain.draw()
        for place in places:
            with suppress(ArithmeticError, TypeError, ValueError):
                if size_at(*point) * size_at(*_replaced(point, place, other[place])) < 0:
                    yield _bisected(size_at, point, place, other[place]), place
    for _ in range(100):
        point = domain.draw()
        for place in places:
            with suppress(ArithmeticError, TypeError, ValueError):
                if size_at(*_replaced(point, place, 0.0)) == 0:
                    yield _replaced(point, place, 0.0), place


def _bisected(size_at: Callable[..., float], point: Point, place: int, far: float) -> Point:
    """The point with one argument moved towards `far`, to where the size changes its sign."""
    near = point[place]
    starts_positive = size_at(*point) > 0
    for _ in range(BISECTIONS):
        middle = 0.0 if near * far < 0 else (near + far) / 2
        size = size_at(*_replaced(point, place, middle))
        if size == 0:
            break
        if (size > 0) == starts_positive:
            near = middle
        else:
            far = middle
    return _replaced(point, place, middle)

"""What a derivation can claim, and the points at which a claim is tried.

A derivation yields its claims one by one. Most are plain expressions, which must be zero whatever
their symbols are. A formula with branches needs points in each branch and on each boundary, and a
design choice needs a bound. `zero_at` and `within` say those.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from random import Random
from typing import NamedTuple

from sympy import Expr, Symbol

Point = Mapping[Symbol, float]

HAIR = 2.0**-24  # a power of two, so that a number moved by it is still exact


class AtPoints(NamedTuple):
    """A claim that `found` and `wanted` differ by at most `tolerance`, at each of some points.

    With `in_doubles`, `found` is rounded at each step as a kernel would round it.
    """

    points: Sequence[Point]
    found: Expr
    wanted: Expr = 0
    tolerance: float = 0.0
    in_doubles: bool = False


Claims = Iterator[Expr | AtPoints]

# Its docstring says in words what its claims say in symbols.
Derivation = Callable[[], Claims]


def zero_at(points: Sequence[Point], difference: Expr) -> AtPoints:
    """The claim that an expression is zero at these points."""
    return AtPoints(points, difference)


def within(tolerance: float, points: Sequence[Point], *, computed: Expr, exact: Expr) -> AtPoints:
    """The claim that an expression, computed in double precision, is this close to the truth."""
    return AtPoints(points, computed, exact, tolerance, in_doubles=True)


def scattered(symbols: Iterable[Symbol], count: int) -> list[Point]:
    """Seeded random points. Sizes are from 0.03 to 3, with either sign unless a symbol has one."""
    random = Random(0)
    in_order = sorted(symbols, key=str)
    return [{symbol: _draw(symbol, random) for symbol in in_order} for _ in range(count)]


def _draw(symbol: Symbol, random: Random) -> float:
    size = 3 * 10 ** random.uniform(-2, 0)
    if symbol.is_nonnegative:
        return size
    if symbol.is_nonpositive:
        return -size
    return random.choice([size, -size])


def grid(values: Mapping[Symbol, Iterable[float]]) -> list[Point]:
    """Every combination of the symbols' values. Whole numbers and halves can lie on boundaries."""
    return [dict(zip(values, chosen, strict=True)) for chosen in product(*values.values())]


def on_and_beside(points: Sequence[Point], symbol: Symbol) -> list[Point]:
    """The points, and those a hair to either side. They show any shift of a boundary."""
    steps = (0.0, -HAIR, HAIR)
    return [{**point, symbol: point[symbol] + step} for point in points for step in steps]

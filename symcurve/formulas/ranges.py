"""Draws numbers from the ranges of a formula's arguments, and finds those at which it is real.

A range that a formula declares is a promise that it is real there. Any other range is only a guess
from the argument's name, so the points in it at which the formula is not real are passed over.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Any

from sympy import And, Expr, Not, Symbol, false, lambdify, true
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from symcurve.formulas.formula import Case, Formula, FormulaError, split
from symcurve.formulas.symbols import Argument

# A value for each argument, in the order in which the kernel takes them.
Point = list[float]

SHARE_OF_SINGLE_VALUES = 0.2  # of the draws of an argument that has some under `also`
SHARE_OF_FAR_VALUES = 0.3  # of the draws of an argument in a wide search
FAR_FACTORS = (0.0, -1.0, 1e-14, 1e-8, 1e-4, 1e-2, 10.0, 100.0)
POINTS_IN_DECLARED_RANGES = 200
TRIES_OF_THE_OTHER_ARGUMENTS = 200


def possible_branches(expression: Expr, within: Boolean = true) -> Iterator[Case]:
    """Each smooth piece and just where it applies, but for those with contradictory conditions."""
    cases = split(expression)
    if not cases:
        yield Case(expression, within)
    for case in cases:
        condition = And(within, case.condition)
        if not _is_contradictory(condition):
            yield from possible_branches(case.value, condition)
        within = And(within, Not(case.condition))


def _is_contradictory(condition: Boolean) -> bool:
    """Whether it leaves some difference no sign to have, as x < y and x > y do."""
    signs: dict[Expr, set[int]] = {}
    for part in And.make_args(condition):
        if not isinstance(part, Relational):
            continue
        difference = part.lhs - part.rhs
        flip = -1 if difference.could_extract_minus_sign() else 1
        allowed = {sign for sign in (-1, 0, 1) if part.func(flip * sign, 0)}
        signs[flip * difference] = signs.get(flip * difference, allowed) & allowed
    return condition == false or not all(signs.values())


def as_function(formula: Formula, expression: Expr, library: str = "math") -> Callable[..., Any]:
    """An expression in a formula's arguments, as a function of floats or of mpmath's numbers."""
    return lambdify(formula.symbols, expression, library, dummify=True, docstring_limit=0)


def places_in(formula: Formula, expression: Expr) -> list[int]:
    """Where in a point the arguments are that an expression has."""
    return [place for place, symbol in enumerate(formula.symbols) if expression.has(symbol)]


class Domain:
    """Where a formula of numbers can be computed, and in which of its `branches`."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.branches = list(possible_branches(formula.expression))
        self.places_read = [places_in(formula, each.value) for each in self.branches]
        self._random = Random(0)
        self._conditions = [as_function(formula, each.condition) for each in self.branches]
        self._values = [as_function(formula, each.value) for each in self.branches]

    def branch_at(self, point: Sequence[float]) -> int | None:
        """The number of the branch that applies, or None if the formula is not a real number."""
        for number, holds in enumerate(self._conditions):
            try:
                if holds(*point):
                    return number if math.isfinite(self._values[number](*point)) else None
            except (ArithmeticError, TypeError, ValueError):  # a complex power gives a TypeError
                continue
        return None

    def value_at(self, point: Sequence[float], branch: int) -> float:
        """The formula in double precision."""
        return float(self._values[branch](*point))

    def has_own_range(self, symbol: Symbol) -> bool:
        return self.formula.declared.get(symbol.name, Argument()).between is not None

    def draw(self, widely: bool = False) -> Point:
        """A point in the ranges. `widely` also tries zeros, ties and sizes far from the guesses."""
        random = self._random
        point: Point = []
        for symbol, argument in self.formula.arguments.items():
            number = random.uniform(*argument.between)
            may_go_far = widely and not self.has_own_range(symbol)
            if argument.also and random.random() < SHARE_OF_SINGLE_VALUES:
                number = float(random.choice(argument.also))
            elif may_go_far and random.random() < SHARE_OF_FAR_VALUES:
                far_values = [number * factor for factor in FAR_FACTORS]
                number = random.choice([*far_values, *point[-2:]])
            point.append(number)
        return point

    def check_declared_ranges(self) -> None:
        """Raise for values in the declared ranges at which no other arguments make it real."""
        symbols = self.formula.symbols
        declared = [place for place, symbol in enumerate(symbols) if self.has_own_range(symbol)]
        if not declared:
            return
        for _ in range(POINTS_IN_DECLARED_RANGES):
            point = self.draw()
            if self.branch_at(point) is None and not self._can_be_real(point, declared):
                where = ", ".join(f"{symbols[place]}={point[place]:.3g}" for place in declared)
                raise FormulaError(
                    f"{self.formula.name} is not a real number at {where}, which is in its "
                    "declared ranges. Narrow a range with between=(low, high), or give that case "
                    "a branch of a Piecewise."
                )

    def _can_be_real(self, point: Point, kept: list[int]) -> bool:
        for _ in range(TRIES_OF_THE_OTHER_ARGUMENTS):
            other = self.draw()
            for place in kept:
                other[place] = point[place]
            if self.branch_at(other) is not None:
                return True
        return False


def nowhere_real(formula: Formula) -> FormulaError:
    """The error for a formula that is real at none of the points that were tried."""
    name = formula.symbols[0]
    return FormulaError(
        f"{formula.name} is not a real number at any point that was tried. Say where it is, as in "
        f"@formula(..., {name}=Argument(between=(2, 3)))."
    )

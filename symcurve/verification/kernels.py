"""Compares a compiled kernel with its formula in high precision, at points in every branch.

The reference is the formula as it is written, without its series, and mpmath differentiates it numerically. So it
shares neither the generator's derivatives nor its branches.
"""

import random
from collections.abc import Iterator

import mpmath
import numpy as np
from sympy import lambdify

from symcurve.codegen.kernels import SUFFIXES, wrt
from symcurve.engine.kernel import Kernel
from symcurve.formulas.formula import Formula, Removable, branches, exact

DIGITS = 160
TOLERANCE = 1e-9  # of the largest derivative of the same order
POINTS_PER_BRANCH, TRIES = 3, 4000
_POSITIVE = (
    "p_",
    "tau",
    "accru",
    "discount",
    "annuity",
    "years",
    "sigma",
    "spot",
    "fx",
    "h",
    "decay",
    "longest",
    "variance",
)
_NOT_NEGATIVE = ("a", "b", "delta", "tie", "t", "beyond", "shortest", "y", "shift")


def _draw(name: str, is_constant: bool, rng: random.Random, tiny: bool) -> float:
    """A number in the symbol's domain. With `tiny`, variables are as small as rounding noise."""
    size = rng.uniform(0.05, 1.0)
    if name == "w":
        return rng.choice((0.0, 1.0, *[size] * 10))
    if name == "reversion":
        return rng.choice((size, -size / 5, size / 100))
    if name.startswith("t_"):
        return size + ("t_fix", "t_start", "t_end").index(name)
    if name.startswith(_POSITIVE) or name in _NOT_NEGATIVE:
        return size * (
            1e-13 if tiny and name in ("a", "b") else rng.choice((1, 10)) if name == "decay" else 1
        )
    return (
        size
        * rng.choice((-0.9, 0.9))
        * (1e-13 if tiny and not is_constant and name in ("g0", "g1") else 1)
    )


def points(formula: Formula) -> tuple[list[list[float]], int]:
    """Points in each branch and on each removable singularity, and how many branches none was found in."""
    rng, tests = (
        random.Random(0),
        [lambdify(formula.symbols, within, "math") for _, within in branches(formula.expression)],
    )
    found: list[list[list[float]]] = [[] for _ in tests]
    for _ in range(TRIES):
        tiny = rng.random() < 0.1
        point = [
            _draw(symbol.name, symbol in formula.constants, rng, tiny) for symbol in formula.symbols
        ]
        found[next(k for k, test in enumerate(tests) if test(*point))].append(point)
        if min(map(len, found)) >= POINTS_PER_BRANCH:
            break
    chosen = [point for some in found for point in some[:POINTS_PER_BRANCH]]
    if formula.expression.has(Removable):
        singular = [symbol.name in ("t", "reversion") for symbol in formula.symbols]
        chosen += [
            [near if zero else value for value, zero in zip(chosen[0], singular, strict=True)]
            for near in (0.0, 1e-9)
        ]
    return chosen, sum(not some for some in found)


def _compiled(
    formula: Formula, kernel: Kernel, order: int, point: list[float]
) -> Iterator[list[float]]:
    """The derivatives from the loop that the tape runs, and from the function that users import."""
    count = len(wrt(formula, order)) - (order == 1)
    yield np.ravel(kernel.evaluate(*point, order=order, width=count)).tolist()
    if function := kernel.space.get(formula.name + SUFFIXES[order]):
        results = np.ravel(function(*point)).tolist()
        yield results[order == 1 :]
        if order == 1 and not np.isclose(
            results[0], kernel.evaluate(*point), rtol=TOLERANCE, atol=1e-30
        ):
            yield [np.inf] * count


def worst_error(formula: Formula, kernel: Kernel, where: list[list[float]]) -> float:
    """The largest relative error of the value and of the first three derivatives."""
    reference, worst = lambdify(formula.symbols, exact(formula.expression), "mpmath"), 0.0
    with mpmath.workdps(DIGITS):
        for point in where:
            # On a singularity the reference is taken a hair away, which the digits allow.
            at = [
                mpmath.mpf(value or ("1e-30" if symbol.name != "w" else 0))
                for symbol, value in zip(formula.symbols, point, strict=True)
            ]
            variables, constants = at[: len(formula.variables)], at[len(formula.variables) :]
            scale = 1.0
            for order in range(4 if variables else 1):
                choices = [
                    [by.count(symbol) for symbol in formula.variables]
                    for by in wrt(formula, order)[order == 1 :]
                ]
                wanted = np.array(
                    [
                        float(
                            mpmath.diff(
                                lambda *v, fixed=constants: reference(*v, *fixed), variables, c
                            )
                            if order
                            else reference(*at)
                        )
                        for c in choices
                    ]
                )
                scale = (
                    abs(wanted).max() if abs(wanted).max() > 1e-20 * scale else scale
                )  # unless this order vanishes
                for found in _compiled(formula, kernel, order, point):
                    error = abs(np.array(found) - wanted).max() / scale
                    worst = max(worst, float(np.nan_to_num(error, nan=np.inf)))
    return worst

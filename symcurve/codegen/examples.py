"""Writes the examples in the kernels' docstrings.

An example's output is computed from the sympy formula, and not from the kernel. So running it as a
doctest checks the kernel.
"""

from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from sympy import Rational, Symbol, sympify

from symcurve.codegen.derivatives import (
    GRADIENT,
    VALUE,
    differentiate,
    kernel_module,
    kernel_name,
    returned,
)
from symcurve.codegen.printer import INDENT
from symcurve.formulas.formula import Formula, FormulaError, branches
from symcurve.formulas.ranges import Domain, Point, nowhere_real
from symcurve.formulas.symbols import Argument

MOST_DECIMALS = 8  # of an example's output
NOISE = 1e-12  # the relative error that an example allows its kernel
WIDTH = 96  # of a docstring's lines, before they are indented
TRIES = 2000  # of other numbers, for a formula that is not real at its arguments' usual examples
PERIODS = 2  # of each array
# From one period to the next, an array's example moves by this if it has this in its name.
STEPS = {"discount": -0.01, "p_start": -0.01, "p_end": -0.01, "forward": 0.001}


class _Worked(NamedTuple):
    """A formula's arguments and its value and gradient there, with each array written out."""

    point: Point
    results: list[float]


def example(formula: Formula, order: int) -> list[str]:
    """The lines of a doctest that calls the kernel of a formula's value or gradient."""
    kernel = kernel_name(formula, order)
    point, results = _worked(formula)
    expected = results[:1] if order == VALUE else results
    decimals = _safe_decimals(expected)
    value, *gradient = (round(number, decimals) + 0.0 for number in expected)
    targets = "result" if order == VALUE else "result, *gradient"
    lines = [">>> import numpy as np"] if formula.arrays else []
    lines += [
        f">>> from {kernel_module(formula)} import {kernel}",
        *_call(f"{targets} = {kernel}", formula, point),
    ]
    result = "float(result)" if formula.arrays else "result"
    lines += [f">>> round({result}, {decimals}){_unsigned_zero([value])}", repr(value)]
    if not gradient:
        return lines
    if not formula.arrays:
        rounded = f"round(derivative, {decimals}){_unsigned_zero(gradient)}"
        return [*lines, f">>> [{rounded} for derivative in gradient]", repr(gradient)]
    rounded = f"np.round(derivative, {decimals})"
    rounded = f"({rounded} + 0.0)" if _unsigned_zero(gradient) else rounded
    lines += [">>> for derivative in gradient:", f"... {INDENT}print({rounded}.tolist())"]
    return lines + [repr(each) for each in _grouped(formula, formula.variables, gradient)]


def _unsigned_zero(numbers: list[float]) -> str:
    """The code that makes 0.0 of -0.0, if any of the numbers is zero."""
    return " + 0.0" if 0 in numbers else ""


def _grouped(
    formula: Formula, symbols: tuple[Symbol, ...], numbers: list[float]
) -> list[float | list[float]]:
    """A number for each symbol, or a list for one that is an array."""
    rest = iter(numbers)
    arrays = formula.arrays
    return [list(islice(rest, PERIODS)) if symbol in arrays else next(rest) for symbol in symbols]


def _call(start: str, formula: Formula, point: Point) -> list[str]:
    """`start(name=example, ...)` at a prompt, on one line if it fits."""
    items = []
    for symbol, given in zip(
        formula.symbols, _grouped(formula, formula.symbols, point), strict=True
    ):
        items.append(
            f"{symbol}=np.array({given})" if symbol in formula.arrays else f"{symbol}={given}"
        )
    listed = ", ".join(items)
    line = f">>> {start}({listed})"
    if len(line) <= WIDTH:
        return [line]
    fits = len(f"... {INDENT}{listed}") <= WIDTH
    rows = [listed] if fits else [f"{item}," for item in items]
    return [f">>> {start}(", *(f"... {INDENT}{row}" for row in rows), "... )"]


@cache
def _worked(formula: Formula) -> _Worked:
    """At the arguments' examples if it can be, and else at other numbers in their ranges."""
    flat = (
        formula.written_out(dict.fromkeys(formula.arrays, PERIODS)) if formula.arrays else formula
    )
    usual = list(_usual_point(formula))
    results = _exact_results(flat, usual)
    if results:
        return _Worked(usual, results)

    declared = {}
    for place, symbol in enumerate(flat.symbols):
        if flat.declared.get(symbol.name, Argument()).example is not None:
            declared[place] = usual[place]
    domain = Domain(flat)
    for attempt in range(TRIES):
        drawn = domain.draw(widely=attempt >= TRIES // 2)
        point = [declared.get(place, float(f"{each:.2g}")) for place, each in enumerate(drawn)]
        if domain.branch_at(point) is not None and (results := _exact_results(flat, point)):
            return _Worked(point, results)
    if not declared:
        raise nowhere_real(formula)
    where = ", ".join(f"{flat.symbols[place]}={number}" for place, number in declared.items())
    raise FormulaError(
        f"{formula.name} has no real value or gradient at its example {where}. Declare another."
    )


def _usual_point(formula: Formula) -> Iterator[float]:
    for symbol, argument in formula.arguments.items():
        if symbol not in formula.arrays:
            yield argument.example
            continue
        step = next((step for word, step in STEPS.items() if word in symbol.name), 0.0)
        yield from (round(argument.example + period * step, 12) for period in range(PERIODS))


def _exact_results(formula: Formula, point: Point) -> list[float]:
    """The value and the gradient in exact arithmetic, or nothing if any of them is not real."""
    numbers = dict(zip(formula.symbols, map(Rational, point), strict=True))
    try:
        pieces = branches(formula.expression)
        piece = next(each.value for each in pieces if sympify(each.condition).subs(numbers))
    except TypeError:  # a condition compares numbers that are not real
        return []
    expressions = differentiate(piece, returned(formula, GRADIENT))
    results = [sympify(expression.xreplace(numbers)).evalf(30) for expression in expressions]
    if not all(result.is_real and abs(result) < 1e300 for result in results):
        return []
    return [float(result) for result in results]


def _safe_decimals(numbers: list[float]) -> int:
    """The most decimals at which a kernel's noise cannot tip a number's rounding, as at a tie."""
    bounds = [(number * (1 - NOISE), number * (1 + NOISE)) for number in numbers]
    decimals = MOST_DECIMALS
    while any(round(low, decimals) != round(high, decimals) for low, high in bounds):
        decimals -= 1
    return decimals

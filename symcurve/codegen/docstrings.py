"""Writes the kernels' docstrings.

An example's output is computed from the sympy formula, and not from the kernel. So running it as a
doctest checks the kernel.
"""

from sympy import Rational

from symcurve.codegen.derivatives import (
    GRADIENT,
    VALUE,
    differentiate,
    kernel_module,
    kernel_name,
    result_name,
    returned,
)
from symcurve.codegen.printer import INDENT
from symcurve.formulas.formula import Formula, exact
from symcurve.formulas.symbols import Undescribed, arguments_of, result_unit

MOST_DECIMALS = 8  # of an example's output
NOISE = 1e-12  # the relative error that an example allows its kernel
WIDTH = 96  # of a docstring's lines, before they are indented


def short_docstring(formula: Formula, order: int) -> str:
    """One line, which needs no knowledge of the symbols, and so suits a user's own formula."""
    if order == VALUE:
        summary = formula.doc.partition("\n")[0]
        return _harmless(summary)
    names = [result_name(partial) for partial in returned(formula, order)]
    return f"Return ({', '.join(names)})."


def full_docstring(formula: Formula, order: int) -> str:
    """Parameters, units, results and an example, for a built-in formula's value or gradient."""
    if order > GRADIENT:
        return short_docstring(formula, order)
    if order == VALUE:
        summary = formula.doc
    else:
        summary = f"`{formula.name}` and its first derivatives.\n\n{formula.doc}"
    parts = [
        _harmless(summary),
        _harmless(f"Source: {formula.source}."),
        _section("Parameters", _parameters(formula)),
        _section("Returns", _results(formula, order)),
        _section("Examples", example(formula, order)),
    ]
    return "\n\n".join(parts) + "\n"


def _harmless(text: str) -> str:
    """The text without the characters that could end a string literal, or escape in one."""
    return text.replace("\\", "/").replace('"', "'")


def _section(title: str, lines: list[str]) -> str:
    return _harmless("\n".join([title, "-" * len(title), *lines]))


def _parameters(formula: Formula) -> list[str]:
    lines = []
    for name, argument in arguments_of(formula).items():
        lines.append(name)
        lines.append(f"{INDENT}{argument.meaning} ({argument.unit}).")
    return lines


def _results(formula: Formula, order: int) -> list[str]:
    lines = ["result", f"{INDENT}The formula's value ({result_unit(formula)})."]
    if order == GRADIENT:
        for variable in formula.variables:
            lines.append(result_name((variable,)))
            lines.append(f"{INDENT}The change in the result per unit of `{variable}`.")
    return lines


def example(formula: Formula, order: int) -> list[str]:
    """The lines of a doctest that calls the kernel of a formula's value or gradient."""
    kernel = kernel_name(formula, order)
    expected = _expected(formula, order)
    decimals = _safe_decimals(expected)
    value, *gradient = (round(number, decimals) for number in expected)
    targets = "result" if order == VALUE else "result, *gradient"
    lines = [
        f">>> from {kernel_module(formula)} import {kernel}",
        *_call(f"{targets} = {kernel}", formula),
        f">>> round(result, {decimals})",
        repr(value),
    ]
    if gradient:
        lines.append(f">>> [round(derivative, {decimals}) for derivative in gradient]")
        lines.append(repr(gradient))
    return lines


def _call(start: str, formula: Formula) -> list[str]:
    """`start(name=example, ...)` at a prompt, on one line if it fits."""
    arguments = arguments_of(formula)
    listed = ", ".join(f"{name}={argument.example!r}" for name, argument in arguments.items())
    line = f">>> {start}({listed})"
    if len(line) <= WIDTH:
        return [line]
    return [f">>> {start}(", f"... {INDENT}{listed}", "... )"]


def _expected(formula: Formula, order: int) -> list[float]:
    """What a kernel must return for the example, from the formula in exact arithmetic."""
    arguments = arguments_of(formula)
    point = {symbol: Rational(arguments[symbol.name].example) for symbol in formula.symbols}
    results = []
    for expression in differentiate(exact(formula.expression), returned(formula, order)):
        number = expression.xreplace(point).evalf(30)
        if not number.is_real:
            raise Undescribed(
                f"{formula.name} has no finite value or gradient at its arguments' examples. "
                "Give it others in OWN_EXAMPLES in symcurve/formulas/symbols.py."
            )
        results.append(float(number))
    return results


def _safe_decimals(numbers: list[float]) -> int:
    """The most decimals at which a kernel's noise cannot tip a number's rounding, as at a tie."""
    bounds = [(number * (1 - NOISE), number * (1 + NOISE)) for number in numbers]
    decimals = MOST_DECIMALS
    while any(round(low, decimals) != round(high, decimals) for low, high in bounds):
        decimals -= 1
    return decimals

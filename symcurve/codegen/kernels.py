"""Writes a formula's kernels, for its value and its derivatives, and the loops that run them over a tape."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

from sympy import Expr, Symbol, count_ops, cse, numbered_symbols

from symcurve.codegen.printer import FUNCTIONS, Unprintable, code
from symcurve.formulas.formula import Formula, branches, split

SUFFIXES = ("", "_and_grad", "_hessian", "_third")
INDENT = "    "


def wrt(formula: Formula, order: int) -> list[tuple[Symbol, ...]]:
    """What each result of a kernel is a derivative by. The gradient's kernel gives the value first."""
    return [()] * (order == 1) + list(combinations_with_replacement(formula.variables, order))


def _derivatives(expression: Expr, choices: Sequence[tuple[Symbol, ...]]) -> list[Expr]:
    known = {(): expression}

    def derivative(by: tuple[Symbol, ...]) -> Expr:
        if by not in known:
            known[by] = derivative(by[:-1]).diff(by[-1])
        return known[by]

    return [derivative(by) for by in choices]


def _name(by: tuple[Symbol, ...]) -> str:
    return "d_" + "_".join(symbol.name for symbol in by) if by else "result"


def _body(formula: Formula, expression: Expr, order: int) -> Iterator[str]:
    """Common terms are found inside each branch, so that nothing is computed ahead of its guard."""
    if cases := split(expression):
        for value, condition in cases[:-1]:
            yield f"if {code(condition)}:"
            yield from (INDENT + line for line in _body(formula, value, order))
        if cases[-1][1] != True:  # noqa: E712  (a sympy boolean)
            raise Unprintable("a Piecewise whose last condition is not True")
        yield from _body(formula, cases[-1][0], order)
        return
    choices = wrt(formula, order)
    shared, results = cse(
        _derivatives(expression, choices), numbered_symbols("x", exclude=formula.symbols)
    )
    yield f"# {sum(count_ops(term) for term in [*(term for _, term in shared), *results])} operations"
    yield from (f"{symbol} = {code(term)}" for symbol, term in shared)
    if order == 0:
        yield f"return {code(results[0])}"
        return
    yield from (
        f"{_name(by)} = {code(term)}"
        for by, term in zip(choices, results, strict=True)
        if term != 0
    )
    names = [_name(by) if term != 0 else "0.0" for by, term in zip(choices, results, strict=True)]
    yield f"return {', '.join(names)}" if len(names) > 1 else f"return ({names[0]},)"


def _kernel(formula: Formula, order: int) -> str:
    arguments = ", ".join(f"{symbol}: float" for symbol in formula.symbols)
    listed = ", ".join(_name(by) for by in wrt(formula, order))
    doc = (
        f"Return ({listed})."
        if order
        else formula.doc.partition("\n")[0].replace("\\", "/").replace('"', "'")
    )
    lines = [f'"""{doc}"""', *_body(formula, formula.expression, order)]
    head = f"def {formula.name}{SUFFIXES[order]}({arguments}) -> {'tuple[float, ...]' if order else 'float'}:"
    return "\n".join(['@njit(error_model="numpy")', head, *(INDENT + line for line in lines)])


def _item(array: str, width: int, place: int | str) -> str:
    return f"{array}[{f'{width} * i + {place}' if width > 1 else 'i'}]".replace(" + 0]", "]")


def _loop(formula: Formula, order: int) -> str:
    arguments = [
        f"v[{_item('a', len(formula.variables), k)}]" for k in range(len(formula.variables))
    ]
    arguments += [_item("c", len(formula.constants), k) for k in range(len(formula.constants))]
    call = f"{formula.name}{SUFFIXES[order]}({', '.join(arguments)})"
    lines = [f"out[i] = {call}"]
    if order:
        first = int(order == 1)
        width = len(wrt(formula, order)) - first
        lines = [
            f"d = {call}",
            f"{', '.join(_item('out', width, k) for k in range(width))} = d[{first}]",
        ]
        if width > 1:
            lines[1:] = [
                f"for k in range({width}):",
                f"{INDENT}{_item('out', width, 'k')} = d[k{' + 1' * first}]",
            ]
    head = f"def _{formula.name}_loop{order}(n: int, v: Any, a: Any, c: Any, out: Any) -> None:"
    return "\n".join([head, INDENT + "for i in range(n):", *(2 * INDENT + line for line in lines)])


def _vanishes(formula: Formula, order: int) -> bool:
    choices = wrt(formula, order)
    return order > 1 and all(
        d == 0 for piece, _ in branches(formula.expression) for d in _derivatives(piece, choices)
    )


def module_text(formulas: Sequence[Formula], header: str) -> str:
    """A module with each formula's kernels. Third derivatives serve only the gamma of best-fit curves."""
    kernels, loops, table = [], [], []
    for formula in formulas:
        orders = range(4 if formula.variables else 1)
        needed = [order for order in orders if not _vanishes(formula, order)]
        try:
            if stray := formula.expression.free_symbols - set(formula.symbols):
                raise Unprintable(f"{min(map(str, stray))}, which is not one of its arguments")
            kernels += [
                _kernel(formula, order) for order in orders if order in needed or order == 2
            ]
        except (Unprintable, NotImplementedError) as error:
            raise Unprintable(
                f"The formula {formula.name} cannot be compiled: it needs {error}."
            ) from None
        loops += [_loop(formula, order) for order in needed]
        names = ", ".join(f"_{formula.name}_loop{order}" for order in needed)
        table.append(f'{INDENT}"{formula.name}": ({len(formula.variables)}, [{names}]),')
    body = "\n\n\n".join(kernels)
    used = [name for name in FUNCTIONS if re.search(rf"\b{name}\(", body)]
    imports = f"from math import {', '.join(used)}\n" if used else ""
    return (
        f"{header}\n{imports}from typing import Any\n\nfrom numba import njit\n\n\n{body}\n\n\n"
        "# Loops over n nodes of a tape: v holds the values, a the places of the arguments, and c the constants.\n\n\n"
        + "\n\n\n".join(loops)
        + "\n\n\n# For each kernel: how many variables it has, and its loops by order. Higher derivatives are zero.\n"
        + "\n".join(["LOOPS = {", *table, "}\n"])
    )

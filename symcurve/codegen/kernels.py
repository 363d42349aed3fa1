"""Writes a module of kernels: numba functions for each formula's value and derivatives.

The module has three parts: the kernels, the loops that run them over a tape, and the table
`LOOPS`, in which `engine/kernel.py` finds the loops. A formula that sums over arrays has only
kernels, whose bodies `sums.py` writes.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from sympy import Expr, Symbol, count_ops, cse, numbered_symbols

from symcurve.codegen import exponential
from symcurve.codegen.derivatives import (
    HESSIAN,
    VALUE,
    differentiate,
    kernel_name,
    orders_of,
    result_name,
    returned,
    vanishes,
)
from symcurve.codegen.docstrings import short_docstring
from symcurve.codegen.loops import lanes_name, lanes_text, loop_name, loop_text
from symcurve.codegen.names import check_names
from symcurve.codegen.printer import FUNCTIONS, INDENT, Unprintable, code, complete_cases, indented
from symcurve.codegen.sums import summing_body
from symcurve.formulas.formula import Formula

# Gives the docstring of a formula's kernel for one order of derivative.
Docstring = Callable[[Formula, int], str]

CALLING_MODULE = "symcurve_kernels._calling"

MODULE = """\
{header}
{imports}


{kernels}


# Loops over n nodes of a tape: v holds the values, a the places of the arguments,
# and c the constants. In a loop over lanes, each node has that many values side by side.


{loops}


# For each kernel: how many variables it has, its loops by order, and its loop over lanes.
# Higher derivatives are zero.
LOOPS: dict[str, Any] = {{
{table}
}}
"""


class _Kernel(NamedTuple):
    formula: Formula
    order: int
    body: list[str]


def module_text(
    formulas: Sequence[Formula], header: str, docstring: Docstring = short_docstring
) -> str:
    """The source of a module with these formulas' kernels, below the comment `header`.

    Raises a `FormulaError` for a formula that numba could not compile.
    """
    kernels = []
    loops = []
    table = []
    for formula in formulas:
        check_names(formula)
        orders = [order for order in orders_of(formula) if not vanishes(formula, order)]
        kernels += _kernels_of(formula, orders)
        if formula.arrays:
            continue
        loops += [loop_text(formula, order) for order in orders]
        loops.append(lanes_text(formula))
        table.append(_table_row(formula, orders))
    return MODULE.format(
        header=header,
        imports="\n".join(_imports(kernels)),
        kernels="\n\n\n".join(_kernel_text(kernel, docstring) for kernel in kernels),
        loops="\n\n\n".join(loops),
        table="\n".join(table),
    )


def _imports(kernels: list[_Kernel]) -> list[str]:
    """Just what the kernels use, in the order that ruff wants."""
    source = "\n".join(line for kernel in kernels for line in kernel.body)
    called = [name for name in FUNCTIONS if re.search(rf"\b{name}\(", source)]
    from_math = [name for name in called if name != "exp"]
    has_legs = any(kernel.formula.arrays for kernel in kernels)
    has_loops = not all(kernel.formula.arrays for kernel in kernels)

    lines = [f"from math import {', '.join(from_math)}"] if from_math else []
    lines += ["from typing import Any", ""]
    if "np.empty(" in source:
        lines += ["import numpy as np", ""]
    decorators = ["Array", "of_legs"] if has_legs else []
    if has_loops:
        decorators.append("of_numbers")
    lines.append(f"from {CALLING_MODULE} import {', '.join(decorators)}")
    if "exp" in called:
        lines.append(f"from {exponential.MODULE} import exp")
    return lines


def _kernels_of(formula: Formula, nonzero_orders: list[int]) -> list[_Kernel]:
    """A kernel for each order that is not zero. Users can call the Hessian even where it is."""
    orders = [order for order in orders_of(formula) if order in nonzero_orders or order == HESSIAN]
    try:
        if formula.arrays:
            bodies = {order: summing_body(formula, order) for order in orders}
        else:
            bodies = {order: _body(formula, formula.expression, order) for order in orders}
    except Unprintable as error:
        raise Unprintable(f"The formula {formula.name} cannot be compiled: {error}") from None
    return [_Kernel(formula, order, body) for order, body in bodies.items()]


def _body(formula: Formula, expression: Expr, order: int) -> list[str]:
    """An `if` for each case of the expression, down to its smooth branches.

    Common terms are found inside each branch, so that nothing is computed ahead of its guard.
    """
    cases = complete_cases(expression)
    if not cases:
        return _smooth_body(formula, expression, order)
    *guarded, otherwise = cases
    lines = []
    for case in guarded:
        lines.append(f"if {code(case.condition)}:")
        lines += indented(_body(formula, case.value, order))
    return lines + _body(formula, otherwise.value, order)


def _smooth_body(formula: Formula, expression: Expr, order: int) -> list[str]:
    """The common terms, then each result, then the `return`."""
    wanted = returned(formula, order)
    temporaries = numbered_symbols("x", exclude=[Symbol(each.name) for each in formula.symbols])
    common, results = cse(differentiate(expression, wanted), temporaries)

    operations = sum(count_ops(term) for _, term in common)
    operations += sum(count_ops(result) for result in results)
    lines = [f"# {operations} operations"]
    lines += [f"{temporary} = {code(term)}" for temporary, term in common]
    if order == VALUE:
        return [*lines, f"return {code(results[0])}"]

    items = []
    for partial, result in zip(wanted, results, strict=True):
        if result == 0:
            items.append("0.0")
        else:
            lines.append(f"{result_name(partial)} = {code(result)}")
            items.append(result_name(partial))
    if len(items) == 1:
        return [*lines, f"return ({items[0]},)"]
    return [*lines, f"return {', '.join(items)}"]


def _kernel_text(kernel: _Kernel, docstring: Docstring) -> str:
    formula = kernel.formula
    name = kernel_name(formula, kernel.order)
    kinds = {symbol: "Array" if symbol in formula.arrays else "float" for symbol in formula.symbols}
    arguments = ", ".join(f"{symbol}: {kind}" for symbol, kind in kinds.items())
    if kernel.order == VALUE:
        result_type = "float"
    elif formula.arrays:
        derivatives = ", ".join(kinds[variable] for variable in formula.variables)
        result_type = f"tuple[float, {derivatives}]"
    else:
        result_type = "tuple[float, ...]"
    quoted = f'"""{docstring(formula, kernel.order)}"""'
    lines = [
        "@of_legs" if formula.arrays else "@of_numbers",
        f"def {name}({arguments}) -> {result_type}:",
        *indented(quoted.split("\n")),
        *indented(kernel.body),
    ]
    return "\n".join(lines)


def _table_row(formula: Formula, orders: list[int]) -> str:
    loops = ", ".join(loop_name(formula, order) for order in orders)
    return (
        f'{INDENT}"{formula.name}": ({len(formula.variables)}, [{loops}], {lanes_name(formula)}),'
    )

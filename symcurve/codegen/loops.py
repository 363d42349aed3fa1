"""Writes the loops that run a kernel over many nodes of a tape.

Every loop has the signature (n, v, a, c, out), so that the engine can call it as a C function.
Each of the n nodes has one row in three flat arrays: `a` says where in the tape's values `v` its
variables are, `c` holds its constants, and `out` takes its derivatives of the loop's order.

A loop over lanes gives values alone, and takes one more argument. Each place in `v` and `out` then
holds that many numbers side by side, one for each scenario. Its inner loop reads and writes
neighbouring numbers, which is what vector instructions do best.
"""

from symcurve.codegen.derivatives import GRADIENT, VALUE, kernel_name, partials
from symcurve.codegen.printer import INDENT, indented
from symcurve.formulas.formula import Formula


def loop_name(formula: Formula, order: int) -> str:
    return f"_{formula.name}_loop{order}"


def lanes_name(formula: Formula) -> str:
    return f"_{formula.name}_lanes"


def _cell(array: str, width: int, column: int | str) -> str:
    """The code for one column of row i, in a flat array whose rows are `width` long."""
    if width == 1:
        return f"{array}[i]"
    if column == 0:
        return f"{array}[{width} * i]"
    return f"{array}[{width} * i + {column}]"


def _row(array: str, width: int) -> list[str]:
    return [_cell(array, width, column) for column in range(width)]


def _one_node(formula: Formula, order: int) -> list[str]:
    """The lines that call the kernel for node i, and store what it returns."""
    variables = [f"v[{place}]" for place in _row("a", len(formula.variables))]
    constants = _row("c", len(formula.constants))
    call = f"{kernel_name(formula, order)}({', '.join(variables + constants)})"
    if order == VALUE:
        return [f"out[i] = {call}"]

    # The gradient's kernel returns the value first, which the tape has already.
    skips_value = order == GRADIENT
    width = len(partials(formula, order))
    if width == 1:
        derivative = "d[1]" if skips_value else "d[0]"
        return [f"d = {call}", f"out[i] = {derivative}"]
    derivative = "d[k + 1]" if skips_value else "d[k]"
    return [
        f"d = {call}",
        f"for k in range({width}):",
        f"{INDENT}{_cell('out', width, 'k')} = {derivative}",
    ]


def loop_text(formula: Formula, order: int) -> str:
    """The source of the loop for a formula's derivatives of one order."""
    name = loop_name(formula, order)
    signature = f"def {name}(n: int, v: Any, a: Any, c: Any, out: Any) -> None:"
    body = ["for i in range(n):", *indented(_one_node(formula, order))]
    return "\n".join([signature, *indented(body)])


def lanes_text(formula: Formula) -> str:
    """The source of the loop for a formula's values in many lanes."""
    arguments = "n: int, v: Any, a: Any, c: Any, out: Any, lanes: int"
    variables = [f"v[lanes * {place} + k]" for place in _row("a", len(formula.variables))]
    constants = _row("c", len(formula.constants))
    call = f"{kernel_name(formula, VALUE)}({', '.join(variables + constants)})"
    one_node = ["for k in range(lanes):", f"{INDENT}out[lanes * i + k] = {call}"]
    body = ["for i in range(n):", *indented(one_node)]
    return "\n".join([f"def {lanes_name(formula)}({arguments}) -> None:", *indented(body)])

"""Finds the mistakes that are easy to make in a built-in formula, and says what to do about them.

`names.py` finds the names that generated code could not live with.
"""

import ast
import inspect
import sys
from collections.abc import Iterator
from numbers import Real
from pathlib import Path
from textwrap import dedent

from symcurve.codegen.derivatives import SUFFIXES
from symcurve.codegen.names import check_names
from symcurve.errors import suggest
from symcurve.formulas import MODULES, formulas_in
from symcurve.formulas.formula import Formula, FormulaError
from symcurve.formulas.ranges import Domain
from symcurve.formulas.sums import Element, Total
from symcurve.formulas.symbols import Argument

TAKEN_MODULES = ("exponential", "_calling")  # of `symcurve_kernels`
_WRITE_ARGUMENT = "Write Argument(meaning=..., unit=..., example=0.03, between=(0.01, 0.05))."


def check_modules() -> None:
    """Raise a `FormulaError` for the first mistake in any module of formulas."""
    owners: dict[str, str] = {}
    for module in MODULES:
        if module in TAKEN_MODULES or not module.isidentifier():
            raise FormulaError(f"{module}.py cannot be a module of kernels. Rename the file.")
        formulas = formulas_in(module)
        _check_defined_once(module)
        _check_shared_declarations(module, formulas)
        for formula in formulas:
            _claim_kernel_names(formula, owners)
            check_formula(formula)


def check_formula(formula: Formula) -> None:
    """Raise a `FormulaError`, with the file and the line, for the first mistake in a formula."""
    try:
        _check_signature(formula)
        check_names(formula)
        _check_declarations(formula)
        _check_no_python_choice(formula)
        _check_sums(formula)
        if any(argument.between for argument in formula.declared.values()):
            flat = formula.written_out(dict.fromkeys(formula.arrays, 1))
            Domain(flat).check_declared_ranges()
    except FormulaError as mistake:
        raise FormulaError(f"{_place(formula)}: {mistake}") from None


def _place(formula: Formula) -> str:
    code = formula.function.__code__
    return f"{Path(code.co_filename).name}, line {code.co_firstlineno}"


# ---- Names that are used twice


def _check_defined_once(module: str) -> None:
    """Python would let the later of two functions of one name replace the earlier in silence."""
    source = inspect.getsource(sys.modules[f"symcurve.formulas.{module}"])
    lines: dict[str, int] = {}
    for node in ast.parse(source).body:
        if not isinstance(node, ast.FunctionDef):
            continue
        if node.name in lines:
            where = f"{module}.py, lines {lines[node.name]} and {node.lineno}"
            raise FormulaError(f"{where}: {node.name} is defined twice. Rename one.")
        lines[node.name] = node.lineno


def _claim_kernel_names(formula: Formula, owners: dict[str, str]) -> None:
    for suffix in SUFFIXES.values():
        kernel = formula.name + suffix
        if kernel in owners:
            cause = f"{kernel} is already a kernel, of the formula in {owners[kernel]}"
            raise FormulaError(f"{_place(formula)}: {cause}. Rename one.")
        owners[kernel] = _place(formula)


# ---- Its arguments


def _check_signature(formula: Formula) -> None:
    parameters = inspect.signature(formula.function).parameters.values()
    is_open = any(each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD) for each in parameters)
    if is_open or not parameters:
        raise FormulaError(
            f"{formula.name} must name each of its arguments, and have at least one. "
            f"Write def {formula.name}(variable, *, constant)."
        )


def _check_declarations(formula: Formula) -> None:
    if not isinstance(formula.source, str) or not isinstance(formula.unit, str):
        remedy = 'Write @formula("where it is derived", unit="years").'
        raise FormulaError(f"the source and the unit of {formula.name} must be text. {remedy}")
    names = [symbol.name for symbol in formula.symbols]
    for name, argument in formula.declared.items():
        if name not in names:
            cause = f"{formula.name} declares {name}, which is not one of its arguments"
            raise FormulaError(f"{cause}. {suggest(name, names)}")
        _check_argument(f"{name} of {formula.name}", argument)


def _check_shared_declarations(module: str, formulas: list[Formula]) -> None:
    names = [symbol.name for formula in formulas for symbol in formula.symbols]
    shared = getattr(sys.modules[f"symcurve.formulas.{module}"], "ARGUMENTS", {})
    for name, argument in shared.items():
        if name not in names:
            cause = f"ARGUMENTS has {name}, which no formula there takes"
            raise FormulaError(f"{module}.py: {cause}. {suggest(name, names, 'Remove it.')}")
        _check_argument(f"{name} in the ARGUMENTS of {module}.py", argument)


def _check_argument(whose: str, argument: object) -> None:
    if not isinstance(argument, Argument):
        raise FormulaError(f"{whose} is declared as {argument!r}. {_WRITE_ARGUMENT}")
    texts = argument.latex, argument.meaning, argument.unit
    is_right = all(isinstance(text, str) for text in texts)
    is_right &= argument.example is None or _are_numbers([argument.example])
    if not is_right:
        cause = "needs text as its latex, meaning and unit, and a number as its example"
        raise FormulaError(f"{whose} {cause}. {_WRITE_ARGUMENT}")
    if not _are_numbers(argument.also):
        raise FormulaError(f"{whose} has also={argument.also!r}. Write also=(0.0,).")
    between = argument.between
    if between is None:
        return
    if not _are_numbers(between) or len(between) != 2 or between[0] > between[1]:
        remedy = "Write two finite numbers, as between=(low, high)."
        raise FormulaError(f"{whose} has between={between!r}. {remedy}")


def _are_numbers(items: object) -> bool:
    if not isinstance(items, tuple | list):
        return False
    return all(isinstance(item, Real) and abs(float(item)) < float("inf") for item in items)


# ---- Its body


def _check_no_python_choice(formula: Formula) -> None:
    """On symbols, `x == 0` is False and `if x` is true. Neither fails, and a case is just lost."""
    tree = ast.parse(dedent(inspect.getsource(formula.function)))
    symbolic = {symbol.name for symbol in formula.symbols}
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign) and _names_in(node.value) & symbolic:
            symbolic.update(*(_names_in(target) for target in node.targets))
    for test in _tests_in(tree):
        if _names_in(test) & symbolic:
            raise FormulaError(
                f"{formula.name} has Python decide `{ast.unparse(test)}`, before there are any "
                "numbers. Write Piecewise((value, condition), (other, True)), with Eq(a, b) for =="
                " and & or | between conditions."
            )


def _tests_in(tree: ast.AST) -> Iterator[ast.expr]:
    for node in ast.walk(tree):
        if isinstance(node, ast.If | ast.IfExp | ast.While):
            yield node.test
        elif isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Eq | ast.NotEq):
            yield node


def _names_in(tree: ast.AST) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


def _check_sums(formula: Formula) -> None:
    totals = formula.expression.atoms(Total)
    outside = formula.expression.xreplace(dict.fromkeys(totals, Total(0))).atoms(Element)
    if outside:
        cause = f"{formula.name} uses the array {min(map(str, outside))} outside a sum"
        raise FormulaError(f"{cause}. Use it in total(term, ...), or pass one number.")
    for each in totals:
        [term] = each.args
        if term.has(Total):
            remedy = "Make the inner one an argument, which its own formula computes."
            raise FormulaError(f"{formula.name} has a total inside a total. {remedy}")
        if not term.has(Element):
            raise FormulaError(f"{formula.name} has a total whose term uses no array. Remove it.")

"""Writes the kernels' docstrings."""

from symcurve.codegen.derivatives import GRADIENT, VALUE, result_name, returned
from symcurve.codegen.examples import example
from symcurve.codegen.printer import INDENT
from symcurve.formulas.formula import Formula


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
        parts = [formula.doc or f"The formula `{formula.name}`."]
    else:
        parts = [f"`{formula.name}` and its first derivatives.", formula.doc]
    parts += [
        f"Source: {formula.source}." if formula.source else "",
        _section("Parameters", _parameters(formula)),
        _section("Returns", _results(formula, order)),
        _section("Examples", example(formula, order)),
    ]
    paragraphs = "\n\n".join(part for part in parts if part)
    return _harmless(paragraphs) + "\n"


def _harmless(text: str) -> str:
    """The text without the characters that could end a string literal, or escape in one."""
    return text.replace("\\", "/").replace('"', "'")


def _section(title: str, lines: list[str]) -> str:
    return "\n".join([title, "-" * len(title), *lines])


def _sentence(meaning: str, unit: str) -> str:
    return f"{INDENT}{meaning} ({unit})." if unit else f"{INDENT}{meaning}."


def _parameters(formula: Formula) -> list[str]:
    lines = []
    for symbol, argument in formula.arguments.items():
        lines.append(f"{symbol} : array" if symbol in formula.arrays else symbol.name)
        if argument.meaning or argument.unit:
            lines.append(_sentence(argument.meaning or "A number", argument.unit))
    return lines


def _results(formula: Formula, order: int) -> list[str]:
    lines = ["result", _sentence("The formula's value", formula.unit)]
    if order == VALUE:
        return lines
    for variable in formula.variables:
        name = result_name((variable,))
        if variable in formula.arrays:
            lines.append(f"{name} : array")
            lines.append(f"{INDENT}The change in the result per unit of each of `{variable}`.")
        else:
            lines.append(name)
            lines.append(f"{INDENT}The change in the result per unit of `{variable}`.")
    return lines

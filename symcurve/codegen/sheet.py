"""The formula sheet: every formula typeset, with its symbols, its source and its kernels."""

import re
from collections.abc import Iterator
from importlib import import_module

from sympy import Dummy, Expr, Piecewise, Symbol, latex

from symcurve.formulas import MODULES, formulas_in
from symcurve.formulas.formula import Formula, Removable, exact
from symcurve.formulas.symbols import SYMBOLS

HEAD = """\
<!-- Generated from symcurve/formulas. Edits here will be overwritten. Run: python scripts/generate.py -->

# Formula sheet

Each formula is typeset from the sympy that its kernels are generated from. A kernel takes the variables and then
the constants. `f_and_grad` and `f_hessian` give the derivatives of `f` by its variables.
[Verifying and extending](extending.md) says how to check them, and [design](design.md#sources) lists the papers.
"""
LONGEST_LINE = 400  # in characters of LaTeX; a longer case is set below its condition


def _typeset(expression: Expr, names: dict[Symbol, str]) -> str:
    text = latex(expression, symbol_names=names, ln_notation=True, mul_symbol=r"\,")
    text = re.sub(r"\\frac\{1\}\{1(0{4,})\}", lambda power: f"10^{{-{len(power[1])}}}", text)
    return text.replace(r"\operatorname", r"\mathrm")


def _equations(formula: Formula, names: dict[Symbol, str]) -> Iterator[str]:
    expression = exact(formula.expression).expand(
        func=True,
        deep=True,
        mul=False,
        multinomial=False,
        power_exp=False,
        log=False,
        power_base=False,
    )
    assert not expression.has(Dummy)
    text = _typeset(expression, names)
    if len(text) > LONGEST_LINE and isinstance(expression, Piecewise):
        for value, condition in expression.args:
            yield (
                r"\text{otherwise:}"
                if condition == True
                else rf"\text{{if }} {_typeset(condition, names)}:"
            )  # noqa: E712
            yield _typeset(value, names)
    else:
        yield (
            _typeset(expression.factor(), names)
            if len(text) > LONGEST_LINE / 2 and not expression.has(Piecewise)
            else text
        )


def _entry(module: str, formula: Formula) -> Iterator[str]:
    names = {symbol: SYMBOLS[symbol.name][0] for symbol in formula.symbols}
    yield from (f"### {formula.name}", formula.doc)
    yield from (f"```math\n{equation}\n```" for equation in _equations(formula, names))
    if formula.expression.has(Removable):
        yield "Near its removable singularity the kernel uses the Taylor series."
    rows = [
        f"| ${names[s]}$ | `{s}` | {'variable' if s in formula.variables else 'constant'} | {SYMBOLS[s.name][1]} |"
        for s in formula.symbols
    ]
    yield "\n".join(["| Symbol | Argument | Kind | Meaning |", "|---|---|---|---|", *rows])
    yield (
        f"Source: {formula.source}. Kernel: "
        f"[`symcurve_kernels.{module}.{formula.name}`](../generated/symcurve_kernels/{module}.py)."
    )


def formula_sheet() -> str:
    parts = [HEAD.strip()]
    for module in MODULES:
        parts += [
            f"## {module}",
            (import_module(f"symcurve.formulas.{module}").__doc__ or "").strip(),
        ]
        parts += [part for formula in formulas_in(module) for part in _entry(module, formula)]
    return "\n\n".join(parts) + "\n"

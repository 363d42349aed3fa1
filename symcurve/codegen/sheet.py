"""The formula sheet: every formula typeset, with its symbols, its source and its kernels."""

import inspect
import re
from collections.abc import Iterator
from importlib import import_module

from sympy import Dummy, Expr, Piecewise, Sum, Symbol, erf, erfc, latex, true

from symcurve.codegen.derivatives import GRADIENT, VALUE
from symcurve.codegen.examples import example
from symcurve.formulas import MODULES, formulas_in
from symcurve.formulas.formula import Formula, Removable, exact
from symcurve.formulas.sums import Total, legs_of

HEAD = """\
<!-- Generated from symcurve/formulas. Edits here will be overwritten.
Run: python scripts/generate.py -->

# Formula sheet

Each formula here is typeset from the sympy that its kernel is generated from. A kernel is the
compiled function that symcurve prices with, and you can call it too.

## How to read an entry

Take the first one, [forward_rate](#forward_rate). Its equation is the value that the kernel
returns. Its table pairs each symbol with an argument, in the order in which the kernel takes them:
$P_s$ is `p_start`, $P_e$ is `p_end` and $\\tau$ is `tau`. Its last line says where the kernel is.
For discount factors of 0.99 and 0.98, half a year apart, the forward rate is 2.04%:

```pycon
{value_example}
```

The table calls `p_start` and `p_end` variables, and `tau` a constant. Add `_and_grad` to the name
to get the value, and then its derivative by each variable:

```pycon
{gradient_example}
```

`forward_rate_hessian` gives the second derivatives. A formula with no variables has only its
value. Rates are decimals: 0.02 is 2%. [Verifying and extending](extending.md) says how to check
the formulas, and [design](design.md#sources) lists the papers."""

# In characters of LaTeX. A longer formula is set case by case, and one of half the length factored.
LONGEST_LINE = 400


def formula_sheet() -> str:
    """The text of docs/formulas.md."""
    forward_rate = next(each for each in formulas_in("rates") if each.name == "forward_rate")
    head = HEAD.format(
        value_example="\n".join(example(forward_rate, VALUE)),
        gradient_example="\n".join(example(forward_rate, GRADIENT)),
    )
    paragraphs = [head]
    for module in MODULES:
        source = import_module(f"symcurve.formulas.{module}")
        paragraphs.append(f"## {module}")
        paragraphs.append(inspect.getdoc(source) or "")
        for formula in formulas_in(module):
            paragraphs += _entry(module, formula)
    return "\n\n".join(paragraph for paragraph in paragraphs if paragraph) + "\n"


def _entry(module: str, formula: Formula) -> Iterator[str]:
    """The paragraphs about one formula."""
    yield f"### {formula.name}"
    yield formula.doc
    for equation in _equations(formula):
        yield f"```math\n{equation}\n```"
    if formula.expression.has(Removable):
        yield "Near its removable singularity the kernel uses the Taylor series."
    yield _table(formula)
    kernel = f"symcurve_kernels.{module}.{formula.name}"
    file = f"../generated/symcurve_kernels/{module}.py"
    source = f"Source: {formula.source}. " if formula.source else ""
    yield f"{source}Kernel: [`{kernel}`]({file})."


def _table(formula: Formula) -> str:
    names = _latex_names(formula)
    rows = ["| Symbol | Argument | Kind | Meaning | Unit |", "|---|---|---|---|---|"]
    for symbol, argument in formula.arguments.items():
        kind = "variable" if symbol in formula.variables else "constant"
        if symbol in formula.arrays:
            kind += " array"
        cells = [f"${names[symbol]}$", f"`{symbol}`", kind, argument.meaning, argument.unit]
        rows.append(f"| {' | '.join(cells)} |")
    rows.append(f"| | | result | The formula's value | {formula.unit} |")
    return "\n".join(rows)


def _latex_names(formula: Formula) -> dict[Symbol, str]:
    """Each argument's symbol. An array's has the index of its period."""
    names = {symbol: argument.latex for symbol, argument in formula.arguments.items()}
    for array in formula.arrays:
        name = names[array]
        names[array] = f"{{{name}}}_i" if "_" in name else f"{name}_i"
    return names


def _with_sums(formula: Formula) -> Expr:
    """The formula without its series, and with each leg's sums running to its own length."""
    expression = exact(formula.expression)
    legs = legs_of(expression, formula.arrays)
    sums = {}
    for each in expression.atoms(Total):
        number = next(number for number, leg in enumerate(legs, 1) if each.has(*leg))
        sums[each] = Sum(each.args[0], (Symbol("i"), 1, Symbol(f"n{number}")))
    return expression.xreplace(sums)


def _equations(formula: Formula) -> list[str]:
    """The formula in LaTeX: one equation, or each condition and its value if that is too long."""
    names = _latex_names(formula)
    if formula.arrays:
        return [_typeset(_with_sums(formula), names)]
    expression = _in_plain_functions(exact(formula.expression))
    assert not expression.has(Dummy)
    text = _typeset(expression, names)
    if len(text) > LONGEST_LINE and isinstance(expression, Piecewise):
        return list(_case_by_case(expression, names))
    if len(text) > LONGEST_LINE / 2 and not expression.has(Piecewise, erf, erfc):
        return [_typeset(expression.factor(), names)]
    return [text]


def _in_plain_functions(expression: Expr) -> Expr:
    """Write expm1 and log1p with exp and ln, and expand nothing else."""
    return expression.expand(
        func=True, mul=False, multinomial=False, power_exp=False, log=False, power_base=False
    )


def _case_by_case(expression: Piecewise, names: dict[Symbol, str]) -> Iterator[str]:
    for value, condition in expression.args:
        if condition == true:
            yield r"\text{otherwise:}"
        else:
            yield rf"\text{{if }} {_typeset(condition, names)}:"
        yield _typeset(value, names)


def _typeset(expression: Expr, names: dict[Symbol, str]) -> str:
    text = latex(expression, symbol_names=names, ln_notation=True, mul_symbol=r"\,")
    text = re.sub(r"\\frac\{1\}\{1(?P<zeros>0{4,})\}", _power_of_ten, text)
    return text.replace(r"\operatorname", r"\mathrm")


def _power_of_ten(fraction: re.Match[str]) -> str:
    """1/10000 as 10^-4."""
    return f"10^{{-{len(fraction['zeros'])}}}"

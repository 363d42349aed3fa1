"""Writes the kernels of a formula that sums over arrays, such as a swap's value.

The formula is a function f of its numbers and of some sums, each of a term over the periods of a
leg. A first loop over each leg adds up its sums. For the gradient, sympy differentiates f by each
sum, which gives that sum a weight. A second loop then differentiates the weighted terms.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sympy import Add, Expr, Symbol, Tuple, cse, default_sort_key, numbered_symbols

from symcurve.codegen.derivatives import VALUE, result_name, returned
from symcurve.codegen.printer import code, complete_cases, indented
from symcurve.formulas.formula import Formula
from symcurve.formulas.sums import Element, Total, legs_of


class _Leg(NamedTuple):
    """Arrays of one length, and the term of each sum over them, by the symbol of that sum."""

    arrays: list[Symbol]
    terms: dict[Symbol, Expr]


# Given expressions that have no branches, it gives statements such as ("sum0 +=", term).
_Statements = Callable[[Sequence[Expr]], list[tuple[str, Expr]]]


def summing_body(formula: Formula, order: int) -> list[str]:
    """The lines of the kernel of a formula's value, or of its value and gradient."""
    totals = sorted(formula.expression.atoms(Total), key=default_sort_key)
    sums = {each: Symbol(f"sum{number}", real=True) for number, each in enumerate(totals)}
    outer = formula.expression.xreplace(sums)
    legs = []
    for arrays in legs_of(formula.expression, formula.arrays):
        terms = {sums[each]: each.args[0] for each in totals if each.has(*arrays)}
        legs.append(_Leg(arrays, terms))

    lines = [line for leg in legs for line in _length_checks(formula, leg)]
    for leg in legs:
        lines += _adding_up(formula, leg)
    if order == VALUE:
        return lines + _branching(formula, [outer], lambda smooth: [("return", smooth[0])])

    lines += _outer_gradient(formula, outer, list(sums.values()))
    for leg in legs:
        lines += _inner_gradient(formula, leg)
    results = [result_name(partial) for partial in returned(formula, order)]
    return [*lines, f"return {', '.join(results)}"]


def _length_checks(formula: Formula, leg: _Leg) -> list[str]:
    """numba checks no index, so these are all that keeps a loop within its arrays."""
    first, *others = leg.arrays
    lines = []
    for other in others:
        message = f"{formula.name}: {first} and {other} must have the same length."
        lines.append(f"if len({other}) != len({first}):")
        lines += indented([f'raise ValueError("{message}")'])
    return lines


def _over_periods(leg: _Leg, body: list[str]) -> list[str]:
    return [f"for i in range(len({leg.arrays[0]})):", *indented(body)] if body else []


def _adding_up(formula: Formula, leg: _Leg) -> list[str]:
    def add(terms: Sequence[Expr]) -> list[tuple[str, Expr]]:
        return [(f"{name} +=", term) for name, term in zip(leg.terms, terms, strict=True)]

    body = _branching(formula, list(leg.terms.values()), add)
    return [*(f"{name} = 0.0" for name in leg.terms), *_over_periods(leg, body)]


def _outer_gradient(formula: Formula, outer: Expr, sums: list[Symbol]) -> list[str]:
    """The value, and its derivatives by each number and each sum."""
    numbers = [variable for variable in formula.variables if variable not in formula.arrays]

    def differentiate(smooth: Sequence[Expr]) -> list[tuple[str, Expr]]:
        [value] = smooth
        derivatives = [(f"{result_name((by,))} =", value.diff(by)) for by in numbers + sums]
        return [("result =", value), *derivatives]

    return _branching(formula, [outer], differentiate)


def _inner_gradient(formula: Formula, leg: _Leg) -> list[str]:
    """The derivatives by a leg's arrays, and what its terms add to those by the numbers."""
    weights = [Symbol(result_name((name,)), real=True) for name in leg.terms]
    arrays = [variable for variable in formula.variables if variable in leg.arrays]

    def differentiate(terms: Sequence[Expr]) -> list[tuple[str, Expr]]:
        weighted = Add(*(weight * term for weight, term in zip(weights, terms, strict=True)))
        statements = []
        for variable in formula.variables:
            name = result_name((variable,))
            if variable in arrays:
                statements.append((f"{name}[i] =", weighted.diff(variable)))
            elif weighted.has(variable):
                statements.append((f"{name} +=", weighted.diff(variable)))
        return statements

    made = [f"{result_name((array,))} = np.empty(len({array}))" for array in arrays]
    body = _branching(formula, list(leg.terms.values()), differentiate)
    return [*made, *_over_periods(leg, body)]


def _branching(formula: Formula, expressions: Sequence[Expr], statements: _Statements) -> list[str]:
    """An `if` for each case of the expressions, and the statements in each smooth branch."""
    cases = complete_cases(Tuple(*expressions))
    if not cases:
        return _smooth(formula, statements(expressions))
    *guarded, otherwise = cases
    headings = [f"elif {_in_period(case.condition)}:" for case in guarded] + ["else:"]
    headings[0] = headings[0].removeprefix("el")
    lines = []
    for heading, case in zip(headings, [*guarded, otherwise], strict=True):
        lines.append(heading)
        lines += indented(_branching(formula, case.value, statements) or ["pass"])
    return lines


def _smooth(formula: Formula, statements: list[tuple[str, Expr]]) -> list[str]:
    """The common terms, and then the statements."""
    temporaries = numbered_symbols("x", exclude=[Symbol(each.name) for each in formula.symbols])
    common, results = cse([expression for _, expression in statements], temporaries)
    lines = [f"{temporary} = {_in_period(term)}" for temporary, term in common]
    for (target, _), result in zip(statements, results, strict=True):
        lines.append(f"{target} {_in_period(result)}")
    return lines


def _in_period(expression: Expr) -> str:
    """The code of an expression, with each array read at the place i."""
    places = {array: Symbol(f"{array}[i]", real=True) for array in expression.atoms(Element)}
    return code(expression.xreplace(places))

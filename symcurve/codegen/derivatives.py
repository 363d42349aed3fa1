"""Which derivatives each kernel of a formula returns, in which order, and under which names."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

from sympy import Expr, Symbol

from symcurve.formulas.formula import Formula, branches

# A derivative, as the variables that it is taken by: (x, x, y) is d3/dx2 dy, and () the value.
Partial = tuple[Symbol, ...]

# The orders of derivative. The third serves only the gamma of best-fit curves.
VALUE, GRADIENT, HESSIAN, THIRD = range(4)
SUFFIXES = {VALUE: "", GRADIENT: "_and_grad", HESSIAN: "_hessian", THIRD: "_third"}


def orders_of(formula: Formula) -> list[int]:
    """A formula with no variables has only a value, and one of arrays only a gradient more."""
    if not formula.variables:
        return [VALUE]
    return [VALUE, GRADIENT] if formula.arrays else list(SUFFIXES)


def kernel_module(formula: Formula) -> str:
    """The module of `symcurve_kernels` that holds a built-in formula's kernels."""
    return "symcurve_kernels." + formula.module.rpartition(".")[2]


def kernel_name(formula: Formula, order: int) -> str:
    return formula.name + SUFFIXES[order]


def partials(formula: Formula, order: int) -> list[Partial]:
    """The distinct derivatives of one order: for x and y, the second are xx, xy and yy."""
    return list(combinations_with_replacement(formula.variables, order))


def returned(formula: Formula, order: int) -> list[Partial]:
    """What the kernel of this order returns. The gradient's kernel gives the value first."""
    if order == GRADIENT:
        return [(), *partials(formula, order)]
    return partials(formula, order)


def result_name(partial: Partial) -> str:
    """What generated code calls a derivative: `d_x_y`, or `result` for the value."""
    if not partial:
        return "result"
    return "d_" + "_".join(symbol.name for symbol in partial)


def differentiate(expression: Expr, wanted: Sequence[Partial]) -> list[Expr]:
    """The wanted derivatives. A lower derivative that several of them need is taken once."""
    known: dict[Partial, Expr] = {(): expression}

    def derivative(partial: Partial) -> Expr:
        if partial not in known:
            known[partial] = derivative(partial[:-1]).diff(partial[-1])
        return known[partial]

    return [derivative(partial) for partial in wanted]


def vanishes(formula: Formula, order: int) -> bool:
    """Whether this is a higher order whose derivatives are all zero, in every branch."""
    if order < HESSIAN:
        return False
    wanted = partials(formula, order)
    for branch in branches(formula.expression):
        if any(derivative != 0 for derivative in differentiate(branch.value, wanted)):
            return False
    return True

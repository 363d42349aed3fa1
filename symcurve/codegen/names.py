"""Refuses the names of a formula and of its arguments that generated code uses for itself."""

import re

from symcurve.codegen.derivatives import orders_of, result_name, returned
from symcurve.codegen.printer import FUNCTIONS
from symcurve.formulas.formula import Formula, FormulaError

# What a module of kernels imports or defines, and what its loops call their own variables.
_IN_A_MODULE = {"Any", "Array", "LOOPS", "np", "of_legs", "of_numbers", *FUNCTIONS}
_IN_A_LOOP = {"a", "c", "d", "i", "k", "lanes", "n", "out", "v"}
_OF_PYTHON = {"ValueError", "dict", "float", "int", "len", "range", "str", "tuple"}
_IN_A_SUM = re.compile(r"i|np|len|range|ValueError|(d_)?sum\d+")


def check_names(formula: Formula) -> None:
    """Raise a `FormulaError` for a name that would hide another, or be hidden by it."""
    if formula.name in _IN_A_MODULE | _IN_A_LOOP | _OF_PYTHON:
        raise FormulaError(f"generated code uses the name {formula.name}. Rename the formula.")
    taken = {*FUNCTIONS, *_result_names(formula)}
    for symbol in formula.symbols:
        if symbol.name in taken or (formula.arrays and _IN_A_SUM.fullmatch(symbol.name)):
            cause = f"the kernels of {formula.name} use the name {symbol} for something else"
            raise FormulaError(f"{cause}. Rename that argument.")


def _result_names(formula: Formula) -> set[str]:
    """With the variables a, a_b, b_c and c, two derivatives would both be called d_a_b_c."""
    names = set()
    for order in orders_of(formula):
        of_this_order = [result_name(partial) for partial in returned(formula, order)]
        repeated = [name for name in of_this_order if of_this_order.count(name) > 1]
        if repeated:
            cause = f"two derivatives of {formula.name} would both be called {repeated[0]}"
            raise FormulaError(f"{cause}. Rename one of those arguments.")
        names.update(of_this_order)
    return names

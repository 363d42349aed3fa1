"""Sums over the periods of a leg, for formulas that take arrays."""

from collections.abc import Callable, Sequence

from sympy import Add, Expr, Function, Symbol

# An argument with this annotation has one number for each period.
Array = Sequence[Expr]


class Element(Symbol):
    """Stands for an array of any length. Inside a `Total`, it is the number of one period."""


class Total(Function):
    """Total(term): the sum of a term over the periods of the arrays in it."""

    nargs = 1
    is_real = True


def total(term: Callable[..., Expr], *variables: Array | Expr, **constants: Array | Expr) -> Expr:
    """The sum of `term` over the periods. An argument that is no array is the same in each.

    Lists give the sum written out:

    >>> from sympy import symbols
    >>> from symcurve.formulas.coupons import fixed_coupon
    >>> total(fixed_coupon, symbols("D1 D2"), accrual=symbols("d1 d2"))
    D1*d1 + D2*d2
    """
    arguments = [*variables, *constants.values()]
    if any(isinstance(argument, Element) for argument in arguments):
        return Total(term(*variables, **constants))

    lengths = {len(argument) for argument in arguments if isinstance(argument, Sequence)}
    if len(lengths) != 1:
        raise ValueError(f"total needs arrays of one length, and has those of {sorted(lengths)}")
    terms = []
    for period in range(lengths.pop()):
        own_variables = [_in_period(variable, period) for variable in variables]
        own_constants = {name: _in_period(each, period) for name, each in constants.items()}
        terms.append(term(*own_variables, **own_constants))
    return Add(*terms)


def _in_period(argument: Array | Expr, period: int) -> Expr:
    return argument[period] if isinstance(argument, Sequence) else argument


def legs_of(expression: Expr, arrays: Sequence[Symbol]) -> list[list[Symbol]]:
    """The arrays, in groups of one length: those that meet in a sum, or are linked by others."""
    groups = [{array} for array in arrays]
    for each in expression.atoms(Total):
        summed = each.atoms(Element)
        linked = [group for group in groups if group & summed]
        groups = [group for group in groups if not group & summed] + [set().union(*linked)]
    legs = [sorted(group, key=arrays.index) for group in groups]
    return sorted(legs, key=lambda leg: arrays.index(leg[0]))

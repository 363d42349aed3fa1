"""A formula is a function of sympy expressions, whose signature says what to differentiate."""

import inspect
import sys
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from functools import cached_property
from numbers import Real
from typing import NamedTuple

from sympy import (
    Abs,
    And,
    Dummy,
    Expr,
    Function,
    Max,
    Min,
    Piecewise,
    Symbol,
    horner,
    preorder_traversal,
    sympify,
    true,
)
from sympy.logic.boolalg import Boolean

from symcurve.errors import InputError
from symcurve.formulas.sums import Array, Element
from symcurve.formulas.symbols import COMMON, Argument, Description, describe


class FormulaError(InputError):
    """A mistake in a formula or in its declarations. The message says what to do."""


class Formula:
    """A named formula. Positional arguments are variables, and keyword-only ones are constants.

    Kernels take the variables and then the constants, and differentiate by the variables. Calling
    a formula gives its expression. An argument that is annotated `Array` then takes a list.
    """

    def __init__(
        self,
        function: Callable[..., Expr],
        source: str = "",
        unit: str = "",
        declared: Mapping[str, Argument] | None = None,
    ) -> None:
        self.function = function
        self.name = function.__name__
        self.module = function.__module__
        self.doc = inspect.getdoc(function) or ""
        self.source = source
        self.unit = unit
        self.declared = dict(declared or {})
        variables = []
        constants = []
        for parameter in inspect.signature(function).parameters.values():
            kind = Element if _is_array(parameter) else Symbol
            symbol = kind(parameter.name, real=True)
            if parameter.kind == parameter.KEYWORD_ONLY:
                constants.append(symbol)
            else:
                variables.append(symbol)
        self.variables = tuple(variables)
        self.constants = tuple(constants)

    def __call__(self, *variables: Expr | Array, **constants: Expr | Array) -> Expr:
        return self.function(*variables, **constants)

    @property
    def symbols(self) -> tuple[Symbol, ...]:
        """All the arguments, in the order in which a kernel takes them."""
        return self.variables + self.constants

    @property
    def arrays(self) -> tuple[Symbol, ...]:
        """The arguments that have a number for each period."""
        return tuple(symbol for symbol in self.symbols if isinstance(symbol, Element))

    @cached_property
    def expression(self) -> Expr:
        """The formula in terms of its own symbols."""
        constants = {symbol.name: symbol for symbol in self.constants}
        try:
            returned = self.function(*self.variables, **constants)
        except Exception as error:  # all that ran is the formula's own text
            cause = f"{type(error).__name__}: {str(error).rstrip('.')}"
            message = f"{self.name} does not work on symbols ({cause}). {_remedy(error)}"
            raise FormulaError(message) from error
        if not isinstance(returned, Expr | Real):
            kind = "nothing" if returned is None else f"a {type(returned).__name__}"
            raise FormulaError(f"{self.name} returns {kind}. Return one sympy expression.")
        expression = sympify(returned)
        stray = expression.free_symbols - set(self.symbols)
        if stray:
            raise FormulaError(
                f"{self.name} has the symbol {min(map(str, stray))}, which is not one of its "
                "arguments. Add it to them, after a * if it is not to be differentiated."
            )
        return expression

    @cached_property
    def arguments(self) -> dict[Symbol, Description]:
        """Each argument as the formula declares it, or its module's `ARGUMENTS`, or `COMMON`."""
        usual = COMMON | getattr(sys.modules.get(self.module), "ARGUMENTS", {})
        arguments = {}
        for symbol in self.symbols:
            name = symbol.name
            own = self.declared.get(name, Argument())
            arguments[symbol] = describe(name, own, usual.get(name, Argument()))
        return arguments

    def written_out(self, lengths: Mapping[Symbol, int]) -> "Formula":
        """The formula for arrays of these lengths, with each of their numbers as an argument."""
        parts = {symbol: [symbol] for symbol in self.symbols}
        given: dict[Symbol, Expr | Array] = {symbol: symbol for symbol in self.symbols}
        for array in self.arrays:
            parts[array] = [Symbol(f"{array}__{i}", real=True) for i in range(lengths[array])]
            given[array] = parts[array]
        variables = [given[symbol] for symbol in self.variables]
        constants = {symbol.name: given[symbol] for symbol in self.constants}

        flat = copy(self)
        flat.variables = tuple(part for symbol in self.variables for part in parts[symbol])
        flat.constants = tuple(part for symbol in self.constants for part in parts[symbol])
        flat.expression = sympify(self.function(*variables, **constants))
        flat.arguments = {}
        flat.declared = {}
        for symbol in self.symbols:
            for part in parts[symbol]:
                flat.arguments[part] = self.arguments[symbol]
                flat.declared[part.name] = self.declared.get(symbol.name, Argument())
        return flat


def _remedy(error: Exception) -> str:
    """For an error that a formula raises when it is given symbols."""
    if isinstance(error, NameError):
        return "Make that an argument, or import it from sympy."
    if "truth value" in str(error):
        return "Use Piecewise for `if`, Max and Min for max and min, and & or | between conditions."
    return "Use sympy's functions, and not those of math, numpy or scipy."


def _is_array(parameter: inspect.Parameter) -> bool:
    return parameter.annotation in (Array, "Array", list[Expr])


def formula(
    source: str = "", /, *, unit: str = "", **arguments: Argument
) -> Callable[[Callable[..., Expr]], Formula]:
    """Mark a function as a formula.

    Parameters
    ----------
    source
        The place where it is derived.
    unit
        That of its result.
    arguments
        What is to be said of any of its arguments, under their names.
    """
    if inspect.isfunction(source):
        remedy = 'Write @formula("where it is derived").'
        raise FormulaError(f"{source.__name__} is marked @formula with no brackets. {remedy}")
    return lambda function: Formula(function, source, unit, arguments)


class Removable(Function):
    """Removable(exact, series, size, radius): an expression with a removable singularity.

    It equals `exact`, and is computed by `series` where abs(size) < radius.
    A guard at exactly zero would have the right value and the wrong derivative.
    """

    nargs = 4
    is_real = True


def near_zero(function: Callable[[Expr], Expr], x: Expr, radius: float, terms: int) -> Expr:
    """function(x), with its Taylor series around a removable singularity at x = 0."""
    z = Dummy("z")
    series = horner(function(z).series(z, 0, terms).removeO())
    return Removable(function(x), series.xreplace({z: x}), x, radius)


def exact(expression: Expr) -> Expr:
    """The expression without its series branches."""
    return expression.replace(Removable, lambda value, series, size, radius: value)


SWITCHES = (Piecewise, Removable, Abs, Max, Min)


class Case(NamedTuple):
    """One of a list of cases. The first whose condition holds applies."""

    value: Expr
    condition: Boolean


def _cases(switch: Expr) -> list[Case]:
    """Any of the `SWITCHES`, spelled out as cases."""
    if isinstance(switch, Piecewise):
        return [Case(value, condition) for value, condition in switch.args]
    if isinstance(switch, Removable):
        value, series, size, radius = switch.args
        return [Case(series, size**2 < radius**2), Case(value, true)]
    first, *rest = switch.args
    if isinstance(switch, Abs):
        return [Case(first, first >= 0), Case(-first, true)]
    if isinstance(switch, Max):
        first_wins = And(*(first >= other for other in rest))
    else:
        first_wins = And(*(first <= other for other in rest))
    return [Case(first, first_wins), Case(switch.func(*rest), true)]


def split(expression: Expr) -> list[Case]:
    """The expression in each case of its outermost switch. A smooth expression has no cases.

    A switch whose conditions hold other switches is passed over, so that those are split first.
    """
    for node in preorder_traversal(expression):
        if not isinstance(node, SWITCHES):
            continue
        cases = _cases(node)
        if any(case.condition.has(*SWITCHES) for case in cases):
            continue
        return [Case(expression.xreplace({node: case.value}), case.condition) for case in cases]
    return []


def branches(expression: Expr, within: Boolean = true) -> Iterator[Case]:
    """Each smooth piece of the expression. The first piece whose condition holds applies."""
    cases = split(expression)
    if not cases:
        yield Case(expression, within)
    for case in cases:
        yield from branches(case.value, And(within, case.condition))

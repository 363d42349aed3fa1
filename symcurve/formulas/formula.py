"""What a formula is: a function of sympy expressions, whose signature says what to differentiate."""

import inspect
from collections.abc import Callable, Iterator
from functools import cached_property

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


class Formula:
    """A named formula. Positional arguments are variables, and keyword-only ones are constants.

    Kernels take the variables and then the constants, and give derivatives with respect to the variables.
    """

    def __init__(self, function: Callable[..., Expr], source: str = "") -> None:
        parameters = inspect.signature(function).parameters.values()
        self.function = function
        self.name = function.__name__
        self.module = function.__module__
        self.doc = inspect.getdoc(function) or ""
        self.source = source
        self.variables = tuple(
            Symbol(p.name, real=True) for p in parameters if p.kind != p.KEYWORD_ONLY
        )
        self.constants = tuple(
            Symbol(p.name, real=True) for p in parameters if p.kind == p.KEYWORD_ONLY
        )

    def __call__(self, *variables: Expr, **constants: Expr) -> Expr:
        return self.function(*variables, **constants)

    @property
    def symbols(self) -> tuple[Symbol, ...]:
        return self.variables + self.constants

    @cached_property
    def expression(self) -> Expr:
        return sympify(
            self.function(*self.variables, **{symbol.name: symbol for symbol in self.constants})
        )


def formula(source: str) -> Callable[[Callable[..., Expr]], Formula]:
    """Mark a function as a formula, with the place where it is derived."""
    return lambda function: Formula(function, source)


class Removable(Function):
    """Removable(exact, series, size, radius): `exact`, computed by `series` where abs(size) < radius.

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
    return expression.replace(Removable, lambda *parts: parts[0])


SWITCHES = (Piecewise, Removable, Abs, Max, Min)


def _cases(switch: Expr) -> list[tuple[Expr, Boolean]]:
    if isinstance(switch, Piecewise):
        return [(value, condition) for value, condition in switch.args]
    if isinstance(switch, Removable):
        value, series, size, radius = switch.args
        return [(series, size**2 < radius**2), (value, true)]
    if isinstance(switch, Abs):
        return [(switch.args[0], switch.args[0] >= 0), (-switch.args[0], true)]
    first, *rest = switch.args
    wins = And(*(first >= other if isinstance(switch, Max) else first <= other for other in rest))
    return [(first, wins), (switch.func(*rest), true)]


def split(expression: Expr) -> list[tuple[Expr, Boolean]] | None:
    """The expression in each case of its outermost switch that can be decided, or None if it has none."""
    for node in preorder_traversal(expression):
        if isinstance(node, SWITCHES):
            cases = _cases(node)
            if not any(condition.has(*SWITCHES) for _, condition in cases):
                return [
                    (expression.xreplace({node: value}), condition) for value, condition in cases
                ]
    return None


def branches(expression: Expr, within: Boolean = true) -> Iterator[tuple[Expr, Boolean]]:
    """Each smooth piece of the expression. The first piece whose condition holds applies."""
    cases = split(expression)
    if cases is None:
        yield expression, within
    for value, condition in cases or ():
        yield from branches(value, And(within, condition))

"""Compiles a user's own sympy formula, with the generator that makes the shipped kernels."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial

from sympy import Expr

from symcurve.codegen.kernels import module_text
from symcurve.codegen.printer import Unprintable
from symcurve.curves.schemes import METHODS
from symcurve.engine.custom import CustomFormula
from symcurve.engine.kernel import Kernel, kernel_from
from symcurve.errors import InputError, quoted, suggest
from symcurve.formulas.formula import Formula, exact
from symcurve.formulas.segments import curvature_of

SLOPES = ("spline", "akima", "akima-continuous", "harmonic", "harmonic-filtered", "bessel")
Function = Callable[..., Expr]


def _read(
    function: Function, variables: Sequence[str], supplied: Sequence[str]
) -> tuple[Formula, tuple[tuple[str, float], ...]]:
    formula, parameters = Formula(function, "A user's own"), inspect.signature(function).parameters
    if not formula.name.isidentifier() or len(formula.variables) != len(variables):
        raise InputError(
            f"{formula.name} must be a named function of ({', '.join(variables)}, *, {', '.join(supplied)})."
        )
    own = [symbol.name for symbol in formula.constants if symbol.name not in supplied]
    for name in own:
        if not isinstance(parameters[name].default, int | float):
            raise InputError(
                f"{formula.name} has a constant {name} that symcurve does not supply. Give it a number as its default."
            )
    try:
        _ = formula.expression
    except TypeError as error:
        raise InputError(
            f"{formula.name} does not work on symbols: {error}. Use sympy's functions, and Piecewise for a choice."
        ) from None
    return formula, tuple((name, float(parameters[name].default)) for name in own)


def _compile(formula: Formula) -> Kernel:
    try:
        return kernel_from(
            module_text([formula], f"# Generated from {formula.name}."), formula.name
        )
    except Unprintable as error:
        raise InputError(
            f"{error} Write it with exp, log, sqrt, erf, the trigonometric functions and Piecewise."
        ) from None


def compile_coupon(function: Function) -> CustomFormula:
    """Mark f(rate, *, ...) as a coupon: the rate that it pays on average, given the index's forward or fixing.

    It may ask for the constants `accrual`, `tau` (the length of the index's period) and `expiry` (years until the
    rate is known, 0 once it is). Any other constant needs a default.
    """
    formula, defaults = _read(function, ["rate"], ["accrual", "tau", "expiry"])
    return CustomFormula(formula.name, "coupon", _compile(formula), defaults)


def _curvature(formula: Formula, defaults: dict[str, float]) -> Formula:
    names = {symbol.name: symbol for symbol in formula.constants}
    if not {"w", "h"} <= names.keys():
        raise InputError(f"{formula.name} needs the constants w and h to be a spline. Add them.")
    own = {name: names[name] for name in defaults}
    bend = Formula(formula.function)
    bend.name, bend.expression = (
        f"{formula.name}_curvature",
        curvature_of(partial(formula, **own), *formula.variables, w=names["w"], h=names["h"]),
    )
    if any(
        exact(bend.expression).diff(variable).has(*formula.variables)
        for variable in formula.variables
    ):
        raise InputError(
            f"{formula.name} is not linear in its knots, so it makes no spline. Take the slopes of a method: "
            'slopes="bessel".'
        )
    return bend


def compile_segment(function: Function, slopes: str) -> CustomFormula:
    """Mark f(y0, y1, s0, s1, *, w, h) as an interpolation method: the curve between two knots that are h years apart.

    It has the values y0 and y1 and the slopes s0 and s1 at w = 0 and 1. By default the slopes are those that make
    its curvature continuous, and zero at both ends; `slopes` may name a built-in method to take them from.
    """
    if slopes not in SLOPES:
        raise InputError(f"unknown slopes {quoted(slopes)}. {suggest(slopes, SLOPES)}")
    formula, defaults = _read(function, ["y0", "y1", "s0", "s1"], ["w", "h"])
    if formula.name.lower().replace("_", "-") in METHODS:
        raise InputError(
            f"{formula.name} is the name of a built-in method. Call yours something else."
        )
    numbers = (
        dict(defaults)
        | {
            symbol.name: value
            for symbol, value in zip(formula.variables, (0.3, 0.7, -0.2, 0.9), strict=True)
        }
        | {"h": 1.3}
    )
    for w, knot in ((0, 0.3), (1, 0.7)):
        found = formula.expression.subs(
            {symbol: (numbers | {"w": w})[symbol.name] for symbol in formula.symbols}
        ).evalf()
        if found.is_finite and found.is_number and abs(found - knot) > 1e-9:
            raise InputError(
                f"{formula.name} does not pass through its knots: at w = {w} it must be {formula.variables[w]}."
            )
    if slopes == "spline":
        return CustomFormula(
            formula.name,
            "segment",
            _compile(formula),
            defaults,
            _compile(_curvature(formula, dict(defaults))),
        )
    return CustomFormula(formula.name, "segment", _compile(formula), defaults, slopes=slopes)

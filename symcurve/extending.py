"""Compiles a user's own sympy formula, with the generator that makes the shipped kernels."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial

from sympy import Expr

from symcurve.codegen.kernels import module_text
from symcurve.curves.schemes import METHODS
from symcurve.engine.custom import CustomFormula
from symcurve.engine.kernel import Kernel, kernel_from
from symcurve.errors import InputError, quoted, suggest
from symcurve.formulas.formula import Formula, exact
from symcurve.formulas.segments import curvature_of

SLOPES = ("spline", "akima", "akima-continuous", "harmonic", "harmonic-filtered", "bessel")

Function = Callable[..., Expr]
_Defaults = dict[str, float]  # the formula's own constants

# Any numbers will do, to see that a segment passes through its knots.
_TRIAL_KNOTS = (0.3, 0.7)
_TRIAL_SLOPES = (-0.2, 0.9)
_TRIAL_LENGTH = 1.3


def compile_coupon(function: Function) -> CustomFormula:
    """`symcurve.coupon` describes the function."""
    formula, defaults = _read(function, ["rate"], supplied=["accrual", "tau", "expiry"])
    return CustomFormula(formula.name, "coupon", _compile(formula), tuple(defaults.items()))


def compile_segment(function: Function, slopes: str) -> CustomFormula:
    """`symcurve.segment` describes the function and the slopes."""
    if slopes not in SLOPES:
        raise InputError(f"unknown slopes {quoted(slopes)}. {suggest(slopes, SLOPES)}")
    formula, defaults = _read(function, ["y0", "y1", "s0", "s1"], supplied=["w", "h"])
    if formula.name.lower().replace("_", "-") in METHODS:
        remedy = "Call yours something else."
        raise InputError(f"{formula.name} is the name of a built-in method. {remedy}")
    _check_knots(formula, defaults)
    is_spline = slopes == "spline"
    return CustomFormula(
        name=formula.name,
        role="segment",
        kernel=_compile(formula),
        defaults=tuple(defaults.items()),
        curvature=_compile(_curvature(formula, defaults)) if is_spline else None,
        slopes="" if is_spline else slopes,
    )


def _read(
    function: Function, variables: Sequence[str], supplied: Sequence[str]
) -> tuple[Formula, _Defaults]:
    """Check the signature."""
    formula = Formula(function, "A user's own")
    if not formula.name.isidentifier() or len(formula.variables) != len(variables):
        signature = ", ".join([*variables, "*", *supplied])
        raise InputError(f"{formula.name} must be a named function of ({signature}).")
    return formula, _own_constants(formula, supplied)


def _own_constants(formula: Formula, supplied: Sequence[str]) -> _Defaults:
    parameters = inspect.signature(formula.function).parameters
    defaults = {}
    for symbol in formula.constants:
        if symbol.name in supplied:
            continue
        default = parameters[symbol.name].default
        if not isinstance(default, int | float):
            raise InputError(
                f"{formula.name} has a constant {symbol.name} that symcurve does not supply. "
                "Give it a number as its default."
            )
        defaults[symbol.name] = float(default)
    return defaults


def _compile(formula: Formula) -> Kernel:
    text = module_text([formula], f"# Generated from {formula.name}.")
    kernel = kernel_from(text, formula.name)
    kernel.source = formula
    return kernel


def _check_knots(formula: Formula, defaults: _Defaults) -> None:
    """A segment has the value y0 at w = 0, and y1 at w = 1."""
    names = [symbol.name for symbol in formula.variables]
    variables = dict(zip(names, _TRIAL_KNOTS + _TRIAL_SLOPES, strict=True))
    for w, knot in enumerate(_TRIAL_KNOTS):
        numbers = defaults | variables | {"h": _TRIAL_LENGTH, "w": w}
        by_symbol = {symbol: numbers[symbol.name] for symbol in formula.symbols}
        found = formula.expression.subs(by_symbol).evalf()
        if found.is_finite and found.is_number and abs(found - knot) > 1e-9:
            raise InputError(
                f"{formula.name} does not pass through its knots: at w = {w} it must be {names[w]}."
            )


def _curvature(formula: Formula, defaults: _Defaults) -> Formula:
    """The segment's second derivative in time. A spline needs it to be linear in the variables."""
    symbols = {symbol.name: symbol for symbol in formula.constants}
    if "w" not in symbols or "h" not in symbols:
        raise InputError(f"{formula.name} needs the constants w and h to be a spline. Add them.")
    segment = partial(formula, **{name: symbols[name] for name in defaults})
    expression = curvature_of(segment, *formula.variables, w=symbols["w"], h=symbols["h"])
    for variable in formula.variables:
        if exact(expression).diff(variable).has(*formula.variables):
            raise InputError(
                f"{formula.name} is not linear in its knots, so it makes no spline. "
                'Take the slopes of a method: slopes="bessel".'
            )
    curvature = Formula(formula.function)  # for the same arguments
    curvature.name = f"{formula.name}_curvature"
    curvature.expression = expression
    return curvature

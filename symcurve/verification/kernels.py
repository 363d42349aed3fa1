"""Compares a compiled kernel with its formula in high precision.

The reference is the formula as it is written, without its series, and mpmath differentiates it
numerically. So it shares neither the generator's derivatives nor its branches.
"""

from collections.abc import Callable, Iterator

import mpmath
import numpy as np
from sympy import lambdify

from symcurve.arrays import Floats
from symcurve.codegen.derivatives import GRADIENT, VALUE, kernel_name, orders_of, partials
from symcurve.engine.kernel import Kernel
from symcurve.formulas.formula import Formula, exact
from symcurve.verification.points import Point

DIGITS = 160
TOLERANCE = 1e-9  # of the largest derivative of the same order
VANISHING = 1e-20  # an order that is this much smaller than the one before counts as zero

# A formula as a function of mpmath's numbers.
Reference = Callable[..., mpmath.mpf]


def worst_error(formula: Formula, kernel: Kernel, points: list[Point]) -> float:
    """The largest relative error of the value and of the first three derivatives."""
    reference = lambdify(formula.symbols, exact(formula.expression), "mpmath")
    worst = 0.0
    with mpmath.workdps(DIGITS):
        for point in points:
            for error in _errors(formula, kernel, reference, point):
                worst = max(worst, float(np.nan_to_num(error, nan=np.inf)))
    return worst


def _errors(
    formula: Formula, kernel: Kernel, reference: Reference, point: Point
) -> Iterator[float]:
    """The relative errors at one point, for each order and each way to call the kernel."""
    scale = 1.0
    for order in orders_of(formula):
        wanted = _from_reference(formula, reference, order, point)
        largest = abs(wanted).max()
        if largest > VANISHING * scale:
            scale = largest
        for found in _from_kernel(formula, kernel, order, point):
            yield abs(found - wanted).max() / scale


def _from_reference(formula: Formula, reference: Reference, order: int, point: Point) -> Floats:
    """The derivatives of one order, by finite differences."""
    arguments = _off_singularities(formula, point)
    if order == VALUE:
        return np.array([float(reference(*arguments))])
    variables = arguments[: len(formula.variables)]
    constants = arguments[len(formula.variables) :]

    def of_variables(*moved: mpmath.mpf) -> mpmath.mpf:
        return reference(*moved, *constants)

    derivatives = []
    for partial in partials(formula, order):
        times_by_each = [partial.count(variable) for variable in formula.variables]
        derivatives.append(float(mpmath.diff(of_variables, variables, times_by_each)))
    return np.array(derivatives)


def _off_singularities(formula: Formula, point: Point) -> list[mpmath.mpf]:
    """The point with each zero moved a hair, which the digits allow. w = 0 is a knot, and stays."""
    arguments = []
    for symbol, value in zip(formula.symbols, point, strict=True):
        may_be_singular = value == 0 and symbol.name != "w"
        arguments.append(mpmath.mpf("1e-30" if may_be_singular else value))
    return arguments


def _from_kernel(formula: Formula, kernel: Kernel, order: int, point: Point) -> Iterator[Floats]:
    """The derivatives from the loop that the tape runs, and from the function that users import."""
    count = len(partials(formula, order))
    yield np.ravel(kernel.evaluate(*point, order=order, width=count))

    function = kernel.space.get(kernel_name(formula, order))
    if function is None:  # its derivatives are all zero
        return
    results = np.ravel(function(*point))
    if order != GRADIENT:
        yield results
        return
    yield results[1:]
    # The gradient comes after the value, and a wrong value there counts as an infinite error.
    if not np.isclose(results[0], kernel.evaluate(*point), rtol=TOLERANCE, atol=1e-30):
        yield np.full(count, np.inf)

"""Compares a compiled kernel with its formula in high precision.

The reference is the formula as it is written, without its series, and mpmath differentiates it
numerically. So it shares neither the generator's derivatives nor its branches.
"""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from inspect import signature
from itertools import islice
from typing import Any

import mpmath
import numpy as np

from symcurve.arrays import Floats
from symcurve.codegen.derivatives import (
    GRADIENT,
    VALUE,
    kernel_module,
    kernel_name,
    orders_of,
    partials,
)
from symcurve.codegen.mistakes import check_formula
from symcurve.engine.kernel import Kernel, kernel_from
from symcurve.formulas.formula import Formula, FormulaError, Removable, exact
from symcurve.formulas.ranges import Point, as_function
from symcurve.formulas.sums import legs_of
from symcurve.verification.points import Sample, sample_of

DIGITS = 160
TOLERANCE = 1e-9  # of the largest derivative of the same order
VANISHING = 1e-20  # an order that is this much smaller than the one before counts as zero
HAIR = "1e-30"  # the distance from a removable singularity at which the reference is taken
REGENERATE = "Run `python scripts/generate.py`."

# A formula as a function of mpmath's numbers.
Reference = Callable[..., mpmath.mpf]

# For an order of derivative and a point, what each way of calling a kernel gives.
Compiled = Callable[[int, Point], Iterator[Floats]]


def compare_kernel(formula: Formula, kernel: Kernel | None = None) -> tuple[bool, str]:
    """Whether a kernel, by default the shipped one, agrees with its formula, and in what."""
    try:
        check_formula(formula)
        flat, compiled = _of_arrays(formula) if formula.arrays else _of_numbers(formula, kernel)
        sample = sample_of(flat)
    except (KeyError, ImportError):
        return False, f"It has no kernel with these arguments. {REGENERATE}"
    except FormulaError as mistake:
        return False, str(mistake)
    orders = orders_of(formula)
    error = _worst_error(flat, orders, compiled, sample)

    compared = {1: "Value", 2: "Value and gradient", 4: "Value and 3 orders of derivatives"}
    where = f"at {len(sample.points) + len(sample.edges)} points"
    if sample.branches > 1:
        where += f" in {sample.branches - len(sample.unreached)} of {sample.branches} branches"
    words = f"{compared[len(orders)]} {where}, within {error:.0e}."
    if error > TOLERANCE:
        words += (
            f" {REGENERATE} If that changes nothing, the formula loses its digits: "
            "rewrite it, give it a series with `near_zero`, or narrow its ranges."
        )
    if sample.unreached:
        words += (
            f" No point has {str(sample.unreached[0])[:200]}. Declare a range that does, with "
            "Argument(between=(low, high)) or Argument(also=(value,)), or remove that branch."
        )
    return error <= TOLERANCE and not sample.unreached, words


def _of_numbers(formula: Formula, kernel: Kernel | None) -> tuple[Formula, Compiled]:
    kernel = kernel or kernel_from(kernel_module(formula), formula.name)
    _require_same_arguments(formula, kernel.space[formula.name])
    return formula, partial(_from_kernel, formula, kernel)


def _of_arrays(formula: Formula) -> tuple[Formula, Compiled]:
    """The formula written out for legs of different lengths, and its kernels on those numbers."""
    module = vars(import_module(kernel_module(formula)))
    functions = [module[kernel_name(formula, order)] for order in orders_of(formula)]
    _require_same_arguments(formula, functions[VALUE])
    legs = legs_of(formula.expression, formula.arrays)
    lengths = {array: length for length, leg in enumerate(legs, 2) for array in leg}

    def compiled(order: int, point: Point) -> Iterator[Floats]:
        numbers = iter(point)
        arguments = [
            list(islice(numbers, lengths[symbol])) if symbol in lengths else next(numbers)
            for symbol in formula.symbols
        ]
        value = functions[VALUE](*arguments)
        if order == VALUE:
            yield np.array([value])
        else:
            yield _gradient_after(value, np.hstack(functions[GRADIENT](*arguments)))

    return formula.written_out(lengths), compiled


def _require_same_arguments(formula: Formula, function: Any) -> None:
    """A loop would read past the end of the numbers that are meant for other arguments."""
    if list(signature(function.py_func).parameters) != [each.name for each in formula.symbols]:
        raise KeyError(formula.name)


def _worst_error(formula: Formula, orders: list[int], compiled: Compiled, sample: Sample) -> float:
    """The largest relative error of the value and of the derivatives."""
    reference = as_function(formula, exact(formula.expression), "mpmath")
    errors: list[float] = []
    with mpmath.workdps(DIGITS):
        for point in sample.points:
            errors += _errors(formula, orders, compiled, reference, point)
        for point in sample.edges:
            errors += _errors(formula, [VALUE], compiled, reference, point)
    return float(np.nan_to_num(errors, nan=np.inf, posinf=np.inf).max())


def _errors(
    formula: Formula, orders: list[int], compiled: Compiled, reference: Reference, point: Point
) -> Iterator[float]:
    """The relative errors at one point, for each order and each way to call the kernel."""
    scale = 1.0
    for order in orders:
        wanted = _from_reference(formula, reference, order, point)
        largest = abs(wanted).max()
        if largest > VANISHING * scale:
            scale = largest
        for found in compiled(order, point):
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
    for taken_by in partials(formula, order):
        times_by_each = [taken_by.count(variable) for variable in formula.variables]
        derivatives.append(float(mpmath.diff(of_variables, variables, times_by_each)))
    return np.array(derivatives)


def _off_singularities(formula: Formula, point: Point) -> list[mpmath.mpf]:
    """The point, moved a hair off any removable singularity, which the digits allow."""
    sizes = [removable.args[2] for removable in formula.expression.atoms(Removable)]
    arguments = []
    for place, (symbol, value) in enumerate(zip(formula.symbols, point, strict=True)):
        # Each moves by its own number of hairs, so that two that are equal part.
        hairs = mpmath.sqrt(place + 1) if any(size.has(symbol) for size in sizes) else 0
        arguments.append(mpmath.mpf(value) + hairs * mpmath.mpf(HAIR))
    return arguments


def _from_kernel(formula: Formula, kernel: Kernel, order: int, point: Point) -> Iterator[Floats]:
    """The derivatives from the loop that the tape runs, and from the function that users import."""
    count = len(partials(formula, order))
    yield np.ravel(kernel.evaluate(*point, order=order, width=count))

    function = kernel.space.get(kernel_name(formula, order))
    if function is None:  # its derivatives are all zero
        return
    results = np.ravel(function(*point))
    yield _gradient_after(kernel.evaluate(*point), results) if order == GRADIENT else results


def _gradient_after(value: float | Floats, results: Floats) -> Floats:
    """The gradient comes after the value, and a wrong value there counts as an infinite error."""
    if np.isclose(results[0], value, rtol=TOLERANCE, atol=1e-30):
        return results[1:]
    return np.full(len(results) - 1, np.inf)

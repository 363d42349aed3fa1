"""Products of small dense matrices, in vector instructions.

LLVM keeps no sum in a vector register unless it may reorder the terms, and numba's BLAS would load
SciPy. So this file has a type for WIDTH numbers side by side, which LLVM maps to the registers that
the machine has. Arrays are contiguous, and their rows are padded with zeros to a multiple of WIDTH.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

from symcurve.arrays import Floats
from symcurve.engine.compiler import shared_subroutine, subroutine

WIDTH = 8
ROWS = 4  # of a product, that are found together

_NUMBERS = ir.VectorType(ir.DoubleType(), WIDTH)


class _VectorType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Vector")


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _NUMBERS)


_VECTOR = _VectorType()


def _address(context: Any, builder: Any, array_type: Any, array: Any, index: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), _NUMBERS.as_pointer())


@intrinsic
def _repeat(typing_context: Any, number: Any) -> Any:
    """A vector of one number."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        vector = ir.Constant(_NUMBERS, None)
        for item in range(WIDTH):
            vector = builder.insert_element(vector, given[0], ir.IntType(32)(item))
        return vector

    return _VECTOR(types.float64), emit


@intrinsic
def _load(typing_context: Any, array: Any, index: Any) -> Any:
    """The vector that starts at `array.flat[index]`."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        return builder.load(_address(context, builder, array, *given), align=8)

    return _VECTOR(array, types.intp), emit


@intrinsic
def _store(typing_context: Any, array: Any, index: Any, vector: Any) -> Any:
    """Write a vector from `array.flat[index]` on."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        builder.store(given[2], _address(context, builder, array, *given[:2]), align=8)
        return context.get_dummy_value()

    return types.void(array, types.intp, _VECTOR), emit


@intrinsic
def _multiply_add(typing_context: Any, one: Any, other: Any, addend: Any) -> Any:
    """`one * other + addend`, item by item."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        shape = ir.FunctionType(_NUMBERS, [_NUMBERS] * 3)
        function = cgutils.get_or_insert_function(
            builder.module, shape, f"llvm.fmuladd.v{WIDTH}f64"
        )
        return builder.call(function, given)

    return _VECTOR(_VECTOR, _VECTOR, _VECTOR), emit


@intrinsic
def _total(typing_context: Any, vector: Any) -> Any:
    """The sum of a vector's items, half added to half."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        items = [builder.extract_element(given[0], ir.IntType(32)(item)) for item in range(WIDTH)]
        while len(items) > 1:
            half = len(items) // 2
            items = list(map(builder.fadd, items[:half], items[half:]))
        return items[0]

    return types.float64(_VECTOR), emit


# Callers do not pass the typing context, which mypy cannot know.
repeat: Any = _repeat
load: Any = _load
store: Any = _store
multiply_add: Any = _multiply_add
total: Any = _total


@subroutine
def padded(count: int, multiple: int) -> int:
    """The count, rounded up to a multiple."""
    return (count + multiple - 1) // multiple * multiple


@subroutine
def dot(one: Floats, other: Floats) -> float:
    """The scalar product of two rows."""
    sums = repeat(0.0)
    for column in range(0, len(one), WIDTH):
        sums = multiply_add(load(one, column), load(other, column), sums)
    return total(sums)


@subroutine
def scale(row: Floats, factor: float) -> None:
    """Multiply a row in place."""
    for column in range(0, len(row), WIDTH):
        store(row, column, multiply_add(repeat(factor), load(row, column), repeat(0.0)))


@shared_subroutine
def multiply(left: Floats, right: Floats, out: Floats) -> None:
    """Write `left @ right`. The rows of `left` and `out` come in multiples of ROWS."""
    width = right.shape[1]
    for row in range(0, len(left), ROWS):
        for column in range(0, width, WIDTH):
            first = second = third = fourth = repeat(0.0)
            for inner in range(len(right)):
                shared = load(right, inner * width + column)
                first = multiply_add(repeat(left[row, inner]), shared, first)
                second = multiply_add(repeat(left[row + 1, inner]), shared, second)
                third = multiply_add(repeat(left[row + 2, inner]), shared, third)
                fourth = multiply_add(repeat(left[row + 3, inner]), shared, fourth)
            store(out, row * width + column, first)
            store(out, (row + 1) * width + column, second)
            store(out, (row + 2) * width + column, third)
            store(out, (row + 3) * width + column, fourth)


@subroutine
def transpose(matrix: Floats, out: Floats) -> None:
    """Write the columns of a matrix as rows."""
    for row in range(matrix.shape[0]):
        for column in range(matrix.shape[1]):
            out[column, row] = matrix[row, column]


@subroutine
def copy(row: Floats, out: Floats) -> None:
    """`out[:] = row`, which takes numba long to compile. The row needs no padding."""
    for column in range(len(row)):
        out[column] = row[column]

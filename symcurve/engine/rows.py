"""Operations on the short rows of a table, of which sweeps and eliminations are made.

Most time goes on adding a multiple of one row to another. LLVM's own vector loop would first test
how long the rows are and whether they overlap, which on a short row takes longer than the work.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types, uint64
from numba.extending import intrinsic

from symcurve.arrays import Floats
from symcurve.engine.compiler import allocating_subroutine, subroutine

VECTOR = 4  # numbers in one of AVX's vectors. LLVM fits them to whatever vectors a processor has.
LANES = 4 * VECTOR  # the width of a table of lanes, which is what LLVM's loops take at a time
_CACHE_LINE = 64  # bytes


def _adder(width: int) -> Any:
    """Makes `to.flat[i : i + width] += factor * other.flat[j : j + width]`, with no loop."""
    vector = ir.VectorType(ir.DoubleType(), width)

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        def address(argument: int) -> Any:
            array = context.make_array(signature.args[argument])(context, builder, given[argument])
            first = builder.gep(array.data, [given[argument + 1]])
            return builder.bitcast(first, vector.as_pointer())

        factors = vector(None)
        for item in range(width):
            factors = builder.insert_element(factors, given[2], ir.IntType(32)(item))
        multiple = builder.fmul(factors, builder.load(address(3), align=8))
        total = builder.fadd(builder.load(address(0), align=8), multiple)
        builder.store(total, address(0), align=8)
        return context.get_dummy_value()

    def add(typing_context: Any, to: Any, i: Any, factor: Any, other: Any, j: Any) -> Any:
        if not all(each.layout == "C" and each.dtype == types.float64 for each in (to, other)):
            return None  # which numba reports as an error of types
        return types.void(to, types.intp, types.float64, other, types.intp), emit

    return intrinsic(add)


add_vector = _adder(VECTOR)
_add_lanes = _adder(LANES)


@subroutine
def add_multiple(row: Floats, factor: float, other: Floats) -> None:
    """Add to a row a multiple of another, which does not overlap it."""
    add_run(row, factor, other, 0)


@subroutine
def add_run(row: Floats, factor: float, numbers: Floats, first: int) -> None:
    """`add_multiple`, where the other row is the run of `numbers` that starts at `first`."""
    column = 0
    while column + VECTOR <= len(row):
        add_vector(row, column, factor, numbers, first + column)
        column += VECTOR
    while column < len(row):
        row[uint64(column)] += factor * numbers[uint64(first + column)]
        column += 1


@subroutine
def add_between(row: Floats, factor: float, other: Floats, first: int, end: int) -> None:
    """`add_multiple`, in the columns from `first` to `end`."""
    for column in range(uint64(first), uint64(end)):
        row[column] += factor * other[column]


@subroutine
def swap(row: Floats, other: Floats) -> None:
    for column in range(len(row)):
        row[column], other[column] = other[column], row[column]


@subroutine
def nonzero_span(row: Floats, first: int, end: int) -> tuple[int, int]:
    """The first and the end of a row's columns that are not zero, from `first` to `end`."""
    while end > first and row[end - 1] == 0:
        end -= 1
    while first < end and row[first] == 0:
        first += 1
    return first, end


@subroutine
def pivot_row_of(table: Floats, diagonal: int) -> int:
    """The row, from the diagonal down, that has the largest number in the diagonal's column."""
    column = uint64(diagonal)
    best = diagonal
    largest = abs(table[column, column])
    for row in range(diagonal + 1, len(table)):
        if abs(table[uint64(row), column]) > largest:
            best = row
            largest = abs(table[uint64(row), column])
    return best


@allocating_subroutine
def lane_table(rows: int) -> Floats:
    """An empty table that is LANES wide, whose rows start where lines of the cache do."""
    room = np.empty(rows * LANES + _CACHE_LINE)
    skipped = -np.int64(room.ctypes.data) % _CACHE_LINE // room.itemsize
    return room[skipped : skipped + rows * LANES].reshape(rows, LANES)


@subroutine
def add_lanes(table: Floats, row: int, factor: float, other: Floats, other_row: int) -> None:
    """`table[row] += factor * other[other_row]`, in tables that are LANES wide."""
    _add_lanes(table, row * LANES, factor, other, other_row * LANES)


@subroutine
def clear_lanes(table: Floats, row: int) -> None:
    """`table[row] = 0`, in a table that is LANES wide."""
    for lane in range(LANES):
        table[uint64(row), lane] = 0.0

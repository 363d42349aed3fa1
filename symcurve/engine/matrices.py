"""Products and linear systems that pass over zeros, on one thread.

A market's matrices are mostly zeros, since a curve reads few others. BLAS and LAPACK would work on
every entry, and would start threads that stall whenever another process is busy.
"""

import numpy as np
from numba import uint64

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled, compiled_in_place, subroutine


def product(left: Floats, right: Floats) -> Floats:
    """`left @ right`."""
    result = np.zeros((len(left), right.shape[1]))
    _add_product(np.ascontiguousarray(left), np.ascontiguousarray(right), result)
    return result


@compiled
def _add_product(left: Floats, right: Floats, result: Floats) -> None:
    """Of each row of `right`, only the columns from its first number to its last are read."""
    firsts = np.empty(len(right), np.int64)
    ends = np.empty(len(right), np.int64)
    for middle in range(len(right)):
        firsts[middle], ends[middle] = _span(right[middle], 0)
    for row in range(len(left)):
        for middle in range(len(right)):
            factor = left[row, middle]
            if factor != 0:
                _add(result[row], factor, right[middle], firsts[middle], ends[middle])


@compiled_in_place
def solve(matrix: Floats, right: Floats) -> bool:
    """`solve_in_place` for a call from Python."""
    return solve_in_place(matrix, right)


@subroutine
def solve_in_place(matrix: Floats, right: Floats) -> bool:
    """Gaussian elimination with row pivots, for each column of `right`.

    The solutions take the place of `right`, and the matrix is overwritten. Return False if the
    matrix is singular or not finite.
    """
    size = len(matrix)
    for diagonal in range(size):
        pivot_row = diagonal
        for row in range(diagonal, size):
            if abs(matrix[row, diagonal]) > abs(matrix[pivot_row, diagonal]):
                pivot_row = row
        pivot = matrix[pivot_row, diagonal]
        if not 0 < abs(pivot) < np.inf:
            return False
        if pivot_row != diagonal:
            _swap(matrix[diagonal], matrix[pivot_row])
            _swap(right[diagonal], right[pivot_row])
        _, end = _span(matrix[diagonal], diagonal)
        first_right, end_right = _span(right[diagonal], 0)
        for row in range(diagonal + 1, size):
            if matrix[row, diagonal] != 0:
                factor = -matrix[row, diagonal] / pivot
                _add(matrix[row], factor, matrix[diagonal], diagonal, end)
                _add(right[row], factor, right[diagonal], first_right, end_right)

    width = right.shape[1]
    for row in range(size - 1, -1, -1):
        for later in range(row + 1, size):
            if matrix[row, later] != 0:
                _add(right[row], -matrix[row, later], right[later], 0, width)
        for column in range(width):
            right[row, column] /= matrix[row, row]
    return True


@subroutine
def _span(row: Floats, first: int) -> tuple[int, int]:
    """The first and the end of a row's columns that are not zero, from `first` on."""
    end = len(row)
    while end > first and row[end - 1] == 0:
        end -= 1
    while first < end and row[first] == 0:
        first += 1
    return first, end


@subroutine
def _add(row: Floats, factor: float, other: Floats, first: int, end: int) -> None:
    """Add a multiple of another row to a row, in the columns from `first` to `end`."""
    for column in range(uint64(first), uint64(end)):
        row[column] += factor * other[column]


@subroutine
def _swap(row: Floats, other: Floats) -> None:
    for column in range(len(row)):
        row[column], other[column] = other[column], row[column]

"""Products and linear systems that pass over zeros, on one thread.

A market's matrices are mostly zeros, since a curve reads few others. BLAS and LAPACK would work on
every entry, and would start threads that stall whenever another process is busy.
"""

import numpy as np

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled, compiled_in_place, subroutine
from symcurve.engine.rows import add_between, nonzero_span, pivot_row_of, swap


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
        firsts[middle], ends[middle] = nonzero_span(right[middle], 0, right.shape[1])
    for row in range(len(left)):
        for middle in range(len(right)):
            factor = left[row, middle]
            if factor != 0:
                add_between(result[row], factor, right[middle], firsts[middle], ends[middle])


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
    size, width = right.shape
    for diagonal in range(size):
        pivot_row = pivot_row_of(matrix, diagonal)
        pivot = matrix[pivot_row, diagonal]
        if not 0 < abs(pivot) < np.inf:
            return False
        if pivot_row != diagonal:
            swap(matrix[diagonal], matrix[pivot_row])
            swap(right[diagonal], right[pivot_row])
        _, end = nonzero_span(matrix[diagonal], diagonal, size)
        first_right, end_right = nonzero_span(right[diagonal], 0, width)
        for row in range(diagonal + 1, size):
            if matrix[row, diagonal] != 0:
                factor = -matrix[row, diagonal] / pivot
                add_between(matrix[row], factor, matrix[diagonal], diagonal, end)
                add_between(right[row], factor, right[diagonal], first_right, end_right)

    for row in range(size - 1, -1, -1):
        for later in range(row + 1, size):
            if matrix[row, later] != 0:
                add_between(right[row], -matrix[row, later], right[later], 0, width)
        for column in range(width):
            right[row, column] /= matrix[row, row]
    return True

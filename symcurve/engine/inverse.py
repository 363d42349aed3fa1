"""Linear systems, in compiled code. numba's own would load SciPy's LAPACK."""

import numpy as np
from numba import uint64

from symcurve.arrays import Floats
from symcurve.engine.compiler import inlined, subroutine
from symcurve.engine.dense import padded
from symcurve.engine.rows import VECTOR, add_between, add_multiple, nonzero_span, pivot_row_of, swap


@inlined
def invert(matrix: Floats, inverse: Floats) -> bool:
    """Gauss-Jordan elimination with row pivots.

    The result goes to the flat array `inverse`, column after column. If the matrix is singular or
    not finite, return False and leave `inverse` as it was.
    """
    # The row operations that turn the matrix into the identity turn the identity into the inverse.
    # Each column of that takes the place of the one that has just been cleared.
    size = len(matrix)
    table = np.empty((size, padded(size, VECTOR)), np.float64)  # rows of whole vectors
    origins = np.empty(size, np.int64)  # of each row, before the swaps
    for row in range(size):
        origins[row] = row
        for column in range(table.shape[1]):
            table[row, column] = matrix[row, column] if column < size else 0.0

    for diagonal in range(size):
        pivot_row = pivot_row_of(table, diagonal)
        if not 0 < abs(table[pivot_row, diagonal]) < np.inf:
            return False
        if pivot_row != diagonal:
            swap(table[pivot_row], table[diagonal])
            origins[pivot_row], origins[diagonal] = origins[diagonal], origins[pivot_row]
        _clear_column(table, diagonal)

    for column in range(size):
        first = uint64(origins[column] * size)
        for row in range(size):
            inverse[first + uint64(row)] = table[row, column]
    return True


@subroutine
def _clear_column(table: Floats, diagonal: int) -> None:
    """Scale the pivot's row so that the pivot is 1, and take it from every other row."""
    column = uint64(diagonal)
    # A bootstrap's Jacobian is nearly triangular, so the row ends in zeros, which are passed over.
    _, end = nonzero_span(table[column], diagonal, len(table))
    end = padded(end, VECTOR)
    pivot_row = table[column, : uint64(end)]
    pivot = pivot_row[column]
    for place in range(len(pivot_row)):
        pivot_row[place] /= pivot
    reciprocal = 1 / pivot
    for row in range(len(table)):
        factor = table[row, column]
        if row != diagonal and factor != 0:
            add_multiple(table[row, : uint64(end)], -factor, pivot_row)
            table[row, column] = -factor * reciprocal
    pivot_row[column] = reciprocal


@subroutine
def solve_symmetric(matrix: Floats, right: Floats) -> bool:
    """Gaussian elimination with no pivots, on the upper triangle of a symmetric matrix.

    The solution takes the place of `right`, and the matrix is overwritten. Return False if the
    matrix is singular or not finite.
    """
    size = len(right)
    for diagonal in range(size):
        pivot = matrix[diagonal, diagonal]
        if not 0 < abs(pivot) < np.inf:
            return False
        for row in range(diagonal + 1, size):
            factor = matrix[diagonal, row] / pivot
            if factor != 0:
                add_between(matrix[row], -factor, matrix[diagonal], row, size)
                right[row] -= factor * right[diagonal]
    for row in range(size - 1, -1, -1):
        for column in range(row + 1, size):
            right[row] -= matrix[row, column] * right[column]
        right[row] /= matrix[row, row]
    return True

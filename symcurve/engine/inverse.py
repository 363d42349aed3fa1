"""Linear systems, in compiled code. numba's own would load SciPy's LAPACK."""

import numpy as np
from numba import uint64

from symcurve.arrays import Floats
from symcurve.engine.compiler import inlined, subroutine
from symcurve.engine.rows import VECTOR, add_multiple


@inlined
def invert(matrix: Floats, inverse: Floats) -> bool:
    """Gauss-Jordan elimination with row pivots.

    The result goes to the flat array `inverse`, column after column. If the matrix is singular or
    not finite, return False and leave `inverse` as it was.
    """
    # The row operations that turn the matrix into the identity turn the identity into the inverse.
    # Each column of that takes the place of the one that has just been cleared.
    size = len(matrix)
    table = np.empty((size, -(-size // VECTOR) * VECTOR), np.float64)  # rows of whole vectors
    origins = np.empty(size, np.int64)  # of each row, before the swaps
    for row in range(size):
        origins[row] = row
        for column in range(table.shape[1]):
            table[row, column] = matrix[row, column] if column < size else 0.0

    for diagonal in range(size):
        pivot_row = _largest_from(table, diagonal)
        if not 0 < abs(table[pivot_row, diagonal]) < np.inf:
            return False
        if pivot_row != diagonal:
            _swap(table[pivot_row], table[diagonal])
            origins[pivot_row], origins[diagonal] = origins[diagonal], origins[pivot_row]
        _clear_column(table, diagonal)

    for column in range(size):
        first = uint64(origins[column] * size)
        for row in range(size):
            inverse[first + uint64(row)] = table[row, column]
    return True


@subroutine
def _largest_from(table: Floats, diagonal: int) -> int:
    """The row, from the diagonal down, that has the largest number in the diagonal's column."""
    column = uint64(diagonal)
    best = diagonal
    largest = abs(table[column, column])
    for row in range(diagonal + 1, len(table)):
        if abs(table[uint64(row), column]) > largest:
            best = row
            largest = abs(table[uint64(row), column])
    return best


@subroutine
def _swap(row: Floats, other: Floats) -> None:
    for column in range(len(row)):
        row[column], other[column] = other[column], row[column]


@subroutine
def _clear_column(table: Floats, diagonal: int) -> None:
    """Scale the pivot's row so that the pivot is 1, and take it from every other row."""
    column = uint64(diagonal)
    # A bootstrap's Jacobian is nearly triangular, so the row ends in zeros, which are passed over.
    end = -(-_end_of_nonzeros(table[column], diagonal, len(table)) // VECTOR) * VECTOR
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
                _subtract(matrix[row], factor, matrix[diagonal], row, size)
                right[row] -= factor * right[diagonal]
    for row in range(size - 1, -1, -1):
        for column in range(row + 1, size):
            right[row] -= matrix[row, column] * right[column]
        right[row] /= matrix[row, row]
    return True


@subroutine
def _subtract(row: Floats, factor: float, other: Floats, first: int, end: int) -> None:
    """Take a multiple of another row from a row, in the columns from `first` to `end`."""
    for column in range(uint64(first), uint64(end)):
        row[column] -= factor * other[column]


@subroutine
def _end_of_nonzeros(row: Floats, first: int, end: int) -> int:
    while end > first and row[end - 1] == 0:
        end -= 1
    return end

"""Linear systems, in compiled code. numba's own would load SciPy's LAPACK."""

import numpy as np
from numba import uint64

from symcurve.arrays import Floats
from symcurve.engine.compiler import inlined, subroutine


@inlined
def invert(matrix: Floats, inverse: Floats) -> bool:
    """Gauss-Jordan elimination with row pivots.

    The result goes to the flat array `inverse`, column after column. If the matrix is singular or
    not finite, return False and leave `inverse` as it was.
    """
    # The row operations that turn the left half into the identity turn the right into the inverse.
    size = len(matrix)
    both = np.empty((size, 2 * size), np.float64)
    for row in range(size):
        for column in range(size):
            both[row, column] = matrix[row, column]
            both[row, size + column] = 1.0 if row == column else 0.0

    for diagonal in range(size):
        pivot_row = diagonal
        for row in range(diagonal, size):
            if abs(both[row, diagonal]) > abs(both[pivot_row, diagonal]):
                pivot_row = row
        pivot = both[pivot_row, diagonal]
        if not 0 < abs(pivot) < np.inf:
            return False
        # Swap the pivot's row onto the diagonal, and scale it so that the pivot is 1.
        for column in range(2 * size):
            scaled = both[pivot_row, column] / pivot
            both[pivot_row, column] = both[diagonal, column]
            both[diagonal, column] = scaled
        # Clear the pivot's column in every other row. A bootstrap's Jacobian is nearly triangular,
        # so much of each half of the pivot's row is zeros, which are passed over.
        left_end = _end_of_nonzeros(both[diagonal], diagonal, size)
        right_end = _end_of_nonzeros(both[diagonal], size, 2 * size)
        for row in range(size):
            factor = both[row, diagonal]
            if row != diagonal and factor != 0:
                _subtract(both[row], factor, both[diagonal], diagonal, left_end)
                _subtract(both[row], factor, both[diagonal], size, right_end)

    for row in range(size):
        for column in range(size):
            inverse[column * size + row] = both[row, size + column]
    return True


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

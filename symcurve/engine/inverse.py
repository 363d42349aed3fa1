"""The inverse of a small matrix, in compiled code. numba's own would load SciPy's LAPACK."""

import numpy as np

from symcurve.arrays import Floats
from symcurve.engine.compiler import inlined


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
        # Clear the pivot's column in every other row.
        for row in range(size):
            factor = both[row, diagonal]
            if row != diagonal and factor != 0:
                for column in range(2 * size):
                    both[row, column] -= factor * both[diagonal, column]

    for row in range(size):
        for column in range(size):
            inverse[column * size + row] = both[row, size + column]
    return True

"""Picks a few times whose rates give a formula's rate at all others, whatever its parameters.

A table of loadings, with a row for each decay time and a column for each time, has a low rank.
Gauss-Jordan elimination on it, always at the largest entry that is left, picks a key time with each
pivot. The pivots' rows end as shapes that are 1 at their own key time and 0 at the other keys.
"""

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.engine.compiler import compiled, subroutine
from symcurve.engine.rows import VECTOR, add_multiple

LARGEST_ERROR = 1e-11  # in a loading. Keys then go on to a multiple of VECTOR, which costs nothing.
ROUNDING = 1e-15


@compiled
def pick_keys(table: Floats) -> tuple[Ints, Ints]:
    """Return the rows that now hold the shapes, and the column of each one's key time."""
    most_keys = min(table.shape)
    rows = np.empty(most_keys, np.int64)
    columns = np.empty(most_keys, np.int64)
    is_shape = np.zeros(len(table), np.bool_)
    for key in range(most_keys):
        row, column, largest = _largest_entry(table, is_shape)
        if largest <= (ROUNDING if key % VECTOR else LARGEST_ERROR):
            return rows[:key], columns[:key]
        _eliminate(table, row, column)
        is_shape[row] = True
        rows[key] = row
        columns[key] = column
    return rows, columns


@subroutine
def _largest_entry(table: Floats, is_shape: Bools) -> tuple[int, int, float]:
    """Its row, its column and its size, among the rows that are no shapes yet."""
    largest = 0.0
    best_row = best_column = 0
    for row in range(len(table)):
        if not is_shape[row]:
            for column in range(table.shape[1]):
                if abs(table[row, column]) > largest:
                    largest = abs(table[row, column])
                    best_row = row
                    best_column = column
    return best_row, best_column, largest


@subroutine
def _eliminate(table: Floats, pivot_row: int, pivot_column: int) -> None:
    shape = table[pivot_row]
    pivot = shape[pivot_column]
    for column in range(len(shape)):
        shape[column] /= pivot
    for row in range(len(table)):
        if row != pivot_row:
            add_multiple(table[row], -table[row, pivot_column], shape)

"""Reads the plain numbers of a whole column at once, in compiled code.

A plain number is text such as 4.31 or -12: at most four digits, and then perhaps a point and more.
Up to 15 digits make a whole number that a float holds exactly, as it does the power of ten that
they are divided by. That one division rounds just as `float` would.
"""

from operator import countOf

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Floats, filled, rows_where
from symcurve.cells.table import Cell
from symcurve.engine.compiler import compiled_in_place

_MOST_WHOLE_DIGITS = 4
_MOST_EXACT_DIGITS = 15
_THOUSAND_DIGITS = 3
_TOO_LONG = np.inf  # stands for a plain number with more digits than that
_SEPARATOR = "\n"
_END, _MINUS, _POINT, _ZERO, _NINE = f"{_SEPARATOR}-.09".encode()


def plain_numbers(cells: list[Cell]) -> Floats:
    """The number in each cell that is plain, and NaN for any other."""
    return _numbers(cells, are_amounts=False)


def plain_amounts(cells: list[Cell], may_be_negative: bool = False) -> Floats:
    """`plain_numbers` of up to 15 whole digits. In 1.234 the point could be for thousands."""
    amounts = _numbers(cells, are_amounts=True)
    if not may_be_negative:
        amounts[np.signbit(amounts)] = np.nan
    return amounts


def _numbers(cells: list[Cell], are_amounts: bool) -> Floats:
    values = filled(len(cells), np.nan)
    try:
        text = _SEPARATOR.join(cells) + _SEPARATOR
    except TypeError:  # not all are text
        return values if are_amounts else _of_floats(cells)
    characters = np.frombuffer(text.encode(errors="replace"), np.uint8)
    count, has_long = _read_cells(characters, are_amounts, values)
    if count != len(cells):
        return np.full(len(cells), np.nan)  # some cell has the separator in it
    if has_long:
        too_long = rows_where(values == _TOO_LONG).tolist()
        values[too_long] = [float(cells[place]) for place in too_long]
    return values


def _of_floats(cells: list[Cell]) -> Floats:
    """The floats of a table in memory."""
    if countOf(map(type, cells), float) < len(cells):
        cells = [cell if type(cell) is float else np.nan for cell in cells]
    values = np.fromiter(cells, float, len(cells))
    values[abs(values) >= 10**_MOST_WHOLE_DIGITS] = np.nan
    return values


def are_plain(cells: list[Cell]) -> bool:
    """Whether there are some cells, and all are plain numbers."""
    return bool(cells) and not np.count_nonzero(np.isnan(plain_numbers(cells)))


@compiled_in_place
def _read_cells(text: NDArray[np.uint8], are_amounts: bool, values: Floats) -> tuple[int, bool]:
    """Write the plain numbers, as far as there is room.

    Return how many cells the text has, and whether any is `_TOO_LONG`.
    """
    most_whole_digits = _MOST_EXACT_DIGITS if are_amounts else _MOST_WHOLE_DIGITS
    cell = start = 0
    digits = whole_digits = 0  # how many so far, and how many before the point
    number = 0  # that the digits make
    divisor = 1.0
    has_point = is_other = has_long = False
    for place in range(len(text)):
        character = text[place]
        if _ZERO <= character <= _NINE:
            number = 10 * number + (character - _ZERO)
            digits += 1
            if has_point:
                divisor *= 10.0
            else:
                whole_digits += 1
        elif character == _POINT and not has_point:
            has_point = True
        elif character != _END:
            is_other |= character != _MINUS or place != start
        else:
            is_other |= has_point and digits == whole_digits
            is_other |= are_amounts and digits - whole_digits == _THOUSAND_DIGITS
            if 0 < whole_digits <= most_whole_digits and not is_other and cell < len(values):
                sign = -1.0 if text[start] == _MINUS else 1.0
                is_exact = digits <= _MOST_EXACT_DIGITS
                values[cell] = sign * number / divisor if is_exact else _TOO_LONG
                has_long |= not is_exact
            cell += 1
            start = place + 1
            digits = whole_digits = number = 0
            divisor = 1.0
            has_point = is_other = False
    return cell, has_long

"""Reads back a table that `to_frame` wrote, whose quotes or rates are decimals.

Its column `as_quoted` has each in the market's unit. That shows which unit the other is in, even
after a user has bumped it, or has scaled it to the market's unit.
"""

from functools import partial

import numpy as np

from symcurve.cells import numbers
from symcurve.cells.fields import SMALL_NUMBERS, Field
from symcurve.cells.sheet import Sheet
from symcurve.readers.row_conventions import RowConventions

AS_QUOTED = "as_quoted"
FIELDS = {AS_QUOTED: Field("asquoted", SMALL_NUMBERS, catches_slips=False)}


def to_market_units(sheet: Sheet, conventions: RowConventions, field: str) -> None:
    """If the cells of a field are decimals, replace them by numbers in the market's units."""
    if AS_QUOTED not in sheet or field not in sheet:
        return
    as_quoted = sheet.array(AS_QUOTED, partial(_plain_or_nan, mark=sheet.mark))
    given = sheet.array(field, partial(_plain_or_nan, mark=sheet.mark))
    scales = conventions.scales()
    tells = (abs(as_quoted) > 0) & (abs(given) > 0) & (scales != 1)
    if not tells.any():
        return
    # A decimal is the market's number times the scale, so the ratio is near the scale or near 1.
    ratios = abs(given[tells] / as_quoted[tells])
    is_decimal = np.log(ratios) / np.log(scales[tells]) > 0.5
    if 2 * is_decimal.sum() <= len(is_decimal):
        return
    in_market_units = (given / scales).tolist()
    pairs = zip(sheet.cells[field], in_market_units, strict=True)
    sheet.cells[field] = [cell if np.isnan(number) else number for cell, number in pairs]


def _plain_or_nan(cell: object, mark: numbers.Mark) -> float:
    """NaN for a cell that states its unit, or that is no number, which is left to its reader."""
    if not numbers.looks_like_number(cell):
        return np.nan
    value, suffix = numbers.number(cell, mark, small=True)
    return np.nan if suffix else value

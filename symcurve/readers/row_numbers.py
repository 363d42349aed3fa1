"""Reads quotes, rates and the other numbers of a row, each in its own unit."""

from functools import partial

import numpy as np

from symcurve.arrays import Bools, Floats, rows_where
from symcurve.cells.fields import SMALL_NUMBERS
from symcurve.cells.numbers import is_blank
from symcurve.cells.plain_numbers import plain_numbers
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.table import Cell
from symcurve.deals.units import Unit
from symcurve.errors import InputError
from symcurve.instruments.registry import COLUMNS
from symcurve.legs.columns import Column
from symcurve.legs.option_columns import CAP, FLOOR
from symcurve.readers.row_conventions import RowConventions


def read_rates(sheet: Sheet, conventions: RowConventions, field: str, needed: str = "") -> Floats:
    """A column of quotes or rates as decimals, with NaN where there is none.

    With `needed`, which is the remedy, an empty cell is a fault.
    """
    if field not in sheet:
        return np.full(len(sheet), np.nan)
    units = conventions.units()
    if units and units.count(units[0]) == len(units):
        return _in_one_unit(sheet, field, units[0], needed)
    rates = np.full(len(sheet), np.nan)
    for unit in dict.fromkeys(units):
        has_unit = np.array([other == unit for other in units])
        rows = rows_where(has_unit[conventions.codes])
        part = sheet.part(rows, field, sheet.cells[field], SMALL_NUMBERS)
        rates[rows] = _in_one_unit(part, field, unit, needed)
    return rates


def _in_one_unit(sheet: Sheet, field: str, unit: Unit, needed: str) -> Floats:
    rates = sheet.numbers(field, unit.read_plain, partial(unit.read, mark=sheet.mark))
    if needed and np.count_nonzero(is_lacking := np.isnan(rates)):
        sheet.require(field, is_lacking, needed)
    return rates


def read_columns(sheet: Sheet, conventions: RowConventions) -> dict[str, Floats]:
    """The optional columns of numbers that the sheet has, with the usual value in empty cells."""
    found: dict[str, Floats] = {}
    needed = {name for each in conventions.distinct if each for name in each.needed_columns}
    for name, column in COLUMNS.items():
        if not (name in sheet.cells or name in needed):
            continue
        values = _read_column(sheet, conventions, column)
        kept_as = column.same_as or column
        otherwise = found.get(kept_as.name, kept_as.usual)
        found[kept_as.name] = np.where(np.isnan(values), otherwise, values)
    return found


def _read_column(sheet: Sheet, conventions: RowConventions, column: Column) -> Floats:
    """NaN where a cell is empty or does not apply. There, any but an idle number is a fault."""

    def read_plain(cells: list[Cell]) -> Floats:
        values = plain_numbers(cells) / column.plain_unit
        if column.plain_up_to < np.inf:
            values[(values < 0) | (values > column.plain_up_to)] = np.nan
        return values

    applies = conventions.which(lambda convention: convention.takes(column))
    read = partial(column.read, mark=sheet.mark)
    has_other_meaning = column in (CAP, FLOOR) and _means_otherwise(sheet, conventions, column)
    if has_other_meaning:
        applies = applies & conventions.which(lambda convention: convention.is_part)
    if column.is_only_for_takers and column.name in sheet and not applies.all():
        values = np.full(len(sheet), np.nan)
        part = sheet.part(rows_where(applies), column.name, sheet.cells[column.name], column.holds)
        values[applies] = part.numbers(column.name, read_plain, read)
        if not has_other_meaning:
            _warn_of_strays(sheet, column, ~applies & conventions.known())
    else:
        values = sheet.numbers(column.name, read_plain, read)
    is_given = ~np.isnan(values)
    is_idle = (values == 0) | (values == column.usual)
    is_stray = is_given & ~is_idle & ~applies & conventions.known()
    cause = f"applies to {column.applies_to} alone. Leave it out."
    sheet.fault(rows_where(is_stray), column.name, cause)
    if column.if_missing and np.count_nonzero(applies & ~is_given):
        is_empty = ~_is_filled(sheet, column) if column.is_only_for_takers else ~is_given
        sheet.fault(rows_where(applies & is_empty), None, column.if_missing)
    return np.where(applies, values, np.nan)


def _means_otherwise(sheet: Sheet, conventions: RowConventions, column: Column) -> bool:
    """Whether a whole swap has a cell that is no rate, as older files may. If so, it warns."""
    is_whole = conventions.which(lambda each: each.takes(column) and not each.is_part)
    cells, codes = factorize(sheet.cells[column.name])
    for code in np.unique(codes[is_whole]).tolist():
        try:
            if not is_blank(cells[code]):
                column.read(cells[code], mark=sheet.mark)
        except InputError as error:
            first = rows_where(is_whole & (codes == code))[:1]
            sheet.warn(first, column.name, f"{error} As it is, that column is not read.")
            return True
    return False


def _is_filled(sheet: Sheet, column: Column, idle: tuple[Cell, ...] = ()) -> Bools:
    if column.name not in sheet:
        return np.zeros(len(sheet), dtype=bool)
    cells, codes = factorize(sheet.cells[column.name])
    return np.array([not (is_blank(cell) or cell in idle) for cell in cells], dtype=bool)[codes]


def _warn_of_strays(sheet: Sheet, column: Column, cannot_take: Bools) -> None:
    strays = rows_where(cannot_take & _is_filled(sheet, column, idle=(0, "0", "0.0")))
    cause = f"applies to {column.applies_to} alone, and is not read. Leave it out."
    sheet.warn(strays, column.name, cause)

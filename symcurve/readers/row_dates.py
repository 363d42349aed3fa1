"""Reads each row's start and end, and asks its convention whether they suit it."""

import re
import struct
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Ints, rows_where
from symcurve.cells import dates
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Cell
from symcurve.dates.tenors import EMPTY, FORM_COUNT, TENOR, UNREADABLE, DateOrTenor, DatesOrTenors
from symcurve.errors import InputError
from symcurve.readers.row_conventions import RowConventions
from symcurve.readers.tenors import NO_START, WrittenEnd, written_end

_EMPTY = WrittenEnd(DateOrTenor())
_UNREADABLE = WrittenEnd(DateOrTenor(UNREADABLE))
_SHORT_COLUMN = 500
_BARE_NUMBER = re.compile(r"[\d.,]{1,6}")


class _Column(NamedTuple):
    """A column of `WrittenEnd`."""

    written: DatesOrTenors
    months_to_start: Ints


def read_dates(sheet: Sheet, conventions: RowConventions) -> tuple[DatesOrTenors, DatesOrTenors]:
    """Each row's start and end."""
    if "unit" in sheet and "end" in sheet:
        _join_count_and_unit(sheet)
    starts = _read_column(sheet, "start")
    ends = _read_column(sheet, "end")
    _split_start_x_end(sheet, conventions, starts, ends)
    start, end = starts.written, ends.written
    for convention, rows in conventions.with_rows():
        convention.tidy_dates(start, end, rows)
        for misdated, refusal in convention.misdated(start, end, rows):
            sheet.fault(misdated, refusal.field, refusal.cause)
    _check_forms(sheet, conventions, start, end)
    return start, end


def _join_count_and_unit(sheet: Sheet) -> None:
    """A terminal's export has 18 and MO side by side."""
    sheet.cells["end"] = [
        f"{cell} {unit}" if _BARE_NUMBER.fullmatch(str(cell).strip()) else cell
        for cell, unit in zip(sheet.cells["end"], sheet.cells["unit"], strict=True)
    ]


def _read_column(sheet: Sheet, field: str) -> _Column:
    cells = sheet.cells.get(field, [""] * len(sheet))
    plain = _plain_column(cells)
    if plain:
        return plain
    days = dates.iso_days(cells)
    if days is not None:
        return _Column(DatesOrTenors.on(days), np.full(len(days), NO_START))
    parse = partial(written_end, dayfirst=sheet.dayfirst)
    distinct, codes = sheet.distinct(field, parse, _EMPTY, faulty=_UNREADABLE)
    written = DatesOrTenors.of(cell.end for cell in distinct)
    months_to_start = np.array([cell.months_to_start for cell in distinct], dtype=np.int64)
    return _Column(written.take(codes), months_to_start[codes])


def _plain_column(cells: list[Cell]) -> _Column | None:
    """A short column with no faults and no dates in doubt, all at once. None for any other."""
    try:
        if len(cells) > _SHORT_COLUMN or "." in "".join(cells):
            return None
        packed = b"".join(map(_packed_cell, cells))
    except (TypeError, InputError):
        return None
    form, date, months, days, to_start = np.frombuffer(packed, np.int64).reshape(-1, 5).T.copy()
    return _Column(DatesOrTenors(form, date, months, days), to_start)


@lru_cache(maxsize=4096)
def _packed_cell(cell: str) -> bytes:
    """A cell that means the same in any file, such as 5Y, as a row of `_plain_column`."""
    written = written_end(cell, dates.unordered) if cell else _EMPTY
    return struct.pack("5q", *written.end, written.months_to_start)


def _split_start_x_end(
    sheet: Sheet, conventions: RowConventions, starts: _Column, ends: _Column
) -> None:
    """3x9 may stand in either column. It becomes a start of 3M and an end of 9M, in place."""
    start, end = starts.written, ends.written
    for row in rows_where(starts.months_to_start != NO_START).tolist():
        if end.form[row] == EMPTY:
            end.put(row, start.row(row))
            ends.months_to_start[row] = starts.months_to_start[row]
            start.put(row, DateOrTenor())
    for row in rows_where(ends.months_to_start != NO_START).tolist():
        implied_start = DateOrTenor(TENOR, months=ends.months_to_start[row])
        convention = conventions.of(row)
        if convention and not convention.reads_start_x_end:
            cause = "is how a FRA is written. Give this instrument a start and an end."
            sheet.fault([row], "end", cause)
        elif start.form[row] != EMPTY and start.row(row) != implied_start:
            sheet.fault([row], "start", "differs from that in the end. Leave it out.")
        start.put(row, implied_start)


def _check_forms(
    sheet: Sheet, conventions: RowConventions, start: DatesOrTenors, end: DatesOrTenors
) -> None:
    """Each convention is asked once about each pair of forms that its rows have."""
    cases = (conventions.codes * FORM_COUNT + start.form) * FORM_COUNT + end.form
    for case in set(cases.tolist()):
        code, forms = divmod(case, FORM_COUNT**2)
        start_form, end_form = divmod(forms, FORM_COUNT)
        convention = conventions.distinct[code]
        if not convention or UNREADABLE in (start_form, end_form):
            continue
        refusal = convention.refuse_forms(start_form, end_form)
        if refusal:
            sheet.fault(rows_where(cases == case), refusal.field, refusal.cause)

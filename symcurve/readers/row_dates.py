"""Reads each row's start and end, and asks its convention whether they suit it."""

import re
import struct
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Ints, Rows, greatest, rows_where, unstacked
from symcurve.cells import dates
from symcurve.cells.coded import Coded
from symcurve.cells.fields import OTHER, key
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Cell
from symcurve.dates.tenors import (
    EMPTY,
    FORM_COUNT,
    MONTH,
    TENOR,
    UNREADABLE,
    DateOrTenor,
    DatesOrTenors,
)
from symcurve.errors import InputError
from symcurve.readers import lengths, tenors
from symcurve.readers.row_conventions import RowConventions
from symcurve.readers.tenors import NO_START, WrittenEnd, written_end

_EMPTY = WrittenEnd(DateOrTenor())
_UNREADABLE = WrittenEnd(DateOrTenor(UNREADABLE))
_TENOR_TITLES = ("tenor", "tenors", "term")
_LENGTH_TITLES = frozenset(("length", *_TENOR_TITLES))
_SHORT_COLUMN = 500
_BARE_NUMBER = re.compile(r"[\d.,]{1,6}")


class _Column(NamedTuple):
    """A column of `WrittenEnd`."""

    written: DatesOrTenors
    months_to_start: Ints
    days_to_start: Ints
    is_start_and_length: Ints

    @classmethod
    def of(cls, packed: bytes) -> "_Column":
        table = np.frombuffer(packed, np.int64).reshape(-1, 7).T.copy()
        form, date, months, days, *rest = unstacked(table)
        return cls(DatesOrTenors(form, date, months, days), *rest)

    @classmethod
    def on(cls, days: Days) -> "_Column":
        no_start = np.full(len(days), NO_START)
        return cls(DatesOrTenors.on(days), no_start, *np.zeros((2, len(days)), np.int64))

    def take(self, rows: Rows) -> "_Column":
        return _Column(
            self.written.take(rows),
            self.months_to_start[rows],
            self.days_to_start[rows],
            self.is_start_and_length[rows],
        )

    def put(self, rows: Rows, new: "_Column") -> None:
        """Write over some rows, in place."""
        self.written.put(rows, new.written)
        self.months_to_start[rows] = new.months_to_start
        self.days_to_start[rows] = new.days_to_start
        self.is_start_and_length[rows] = new.is_start_and_length


def read_dates(sheet: Sheet, conventions: RowConventions) -> tuple[DatesOrTenors, DatesOrTenors]:
    """Each row's start and end."""
    if "unit" in sheet and "end" in sheet:
        sheet.cells["end"] = joined_with_units(sheet.cells["end"], sheet.cells["unit"])
    starts = _read_column(sheet, "start")
    ends = _read_column(sheet, "end")
    start, end = starts.written, ends.written
    if _may_have_lengths(sheet, starts, ends):
        is_length = _find_lengths(sheet, conventions, starts, ends)
        is_length |= _split_two_in_one(sheet, conventions, starts, ends)
        lengths.count_from_start(conventions, start, end, is_length)
    for convention, rows in conventions.with_rows():
        if convention.expires_after_its_month:
            _warn_of_expiry_months(sheet, start, end, rows)
        convention.tidy_dates(start, end, rows)
        for misdated, refusal in convention.misdated(start, end, rows):
            report = sheet.warn if refusal.only_warns else sheet.fault
            report(misdated, refusal.field, refusal.cause)
    _check_forms(sheet, conventions, start, end)
    return start, end


def _warn_of_expiry_months(
    sheet: Sheet, start: DatesOrTenors, end: DatesOrTenors, rows: Rows
) -> None:
    if key(sheet.titles.get("end", "")).startswith("expir"):
        is_month_alone = (start.form[rows] == EMPTY) & (end.form[rows] == MONTH)
        cause = (
            "is read as the month in which the period starts, though such a future's expiry is at "
            "its end. Head the column contract, or give the day of the expiry."
        )
        sheet.warn(rows[is_month_alone], "end", cause)


def joined_with_units(ends: list[Cell], units: list[Cell]) -> list[Cell]:
    """A terminal's export has 18 and MO side by side."""
    return [
        f"{cell} {unit}".strip() if _BARE_NUMBER.fullmatch(str(cell).strip()) else cell
        for cell, unit in zip(ends, units, strict=True)
    ]


def _read_column(sheet: Sheet, field: str) -> _Column:
    days = sheet.iso_days(field)
    if days is not None:
        return _Column.on(days)
    cells = sheet.cells.get(field)
    if isinstance(cells, Coded) and (days := dates.iso_days(cells.filled())) is not None:
        column = _Column.on(np.append(0, days)[cells.codes])
        column.written.form[cells.codes == 0] = EMPTY
        return column
    plain = _plain_column(sheet.cells.get(field) or [""] * len(sheet))
    if plain:
        return plain
    parse = partial(written_end, dayfirst=sheet.dayfirst)
    distinct, codes = sheet.distinct(field, parse, _EMPTY, faulty=_UNREADABLE)
    return _Column.of(b"".join(map(_packed, distinct))).take(codes)


def _plain_column(cells: list[Cell]) -> _Column | None:
    """A short column with no faults and no dates in doubt, all at once. None for any other."""
    try:
        if len(cells) > _SHORT_COLUMN or "." in "".join(cells):
            return None
        return _Column.of(b"".join(map(_packed_cell, cells)))
    except (TypeError, InputError):
        return None


@lru_cache(maxsize=4096)
def _packed_cell(cell: str) -> bytes:
    """A cell that means the same in any file, such as 5Y."""
    return _packed(written_end(cell, dates.unordered) if cell else _EMPTY)


def _packed(written: WrittenEnd) -> bytes:
    """As `_Column.of` takes it."""
    return struct.pack("7q", *written.end, *written[1:])


def _may_have_lengths(sheet: Sheet, starts: _Column, ends: _Column) -> bool:
    """A quick look for a column of lengths or tenors, or for a cell with two tenors in it."""
    if not _LENGTH_TITLES.isdisjoint(map(key, sheet.table.header)):
        return True
    if not len(sheet):
        return False
    return bool(max(greatest(starts.months_to_start), greatest(ends.months_to_start)) > NO_START)


def _find_lengths(
    sheet: Sheet, conventions: RowConventions, starts: _Column, ends: _Column
) -> Bools:
    """Fill in empty ends from a column of lengths or tenors, and say which ends are lengths."""
    start, end = starts.written, ends.written
    is_length = np.zeros(len(sheet), dtype=bool)
    is_tenor = np.full(len(sheet), key(sheet.titles.get("end", "")) in _TENOR_TITLES)
    if "length" in sheet:
        if is_tenor.any():
            _warn_of_both(sheet)
        rows = _fill_from_lengths(sheet, ends)
        is_length[rows] = True
    for title, cells in sheet.unread_columns().items():
        if key(title) in _TENOR_TITLES:
            rows = rows_where(lengths.without_end(conventions, start, end))
            ends.put(rows, _read_column(sheet.part(rows, "end", cells, OTHER), "end"))
            is_tenor[rows] = True
    is_tenor &= ~is_length & (ends.months_to_start == NO_START)
    if "start" in sheet and is_tenor.any():
        is_length |= lengths.tenors_that_are_lengths(sheet, conventions, start, end, is_tenor)
    return is_length


def fills_ends(sheet: Sheet, title: str) -> bool:
    """Whether a column of tenors stands beside the ends, and some row has that alone."""
    if key(title) not in _TENOR_TITLES or "end" not in sheet:
        return False
    pairs = zip(sheet.cells["end"], sheet.unread_columns()[title], strict=True)
    return any(end == "" and tenor != "" for end, tenor in pairs)


def _warn_of_both(sheet: Sheet) -> None:
    """A `tenor` beside a `length` may be the index's."""
    pairs = zip(sheet.cells["end"], sheet.cells["length"], strict=True)
    texts = [{str(tenor).strip().upper(), str(length).strip().upper()} for tenor, length in pairs]
    differing = [row for row, both in enumerate(texts) if len(both - {""}) == 2]
    cause = "is not read, as the row has a tenor. If that is its index's, remove that column."
    sheet.warn(differing, "length", cause)


def _fill_from_lengths(sheet: Sheet, ends: _Column) -> Rows:
    """A filled end wins. A column that has anything but tenors is no column of lengths."""
    rows = rows_where(ends.written.form == EMPTY)
    cells = [str(sheet.cells["length"][row]).strip() for row in rows.tolist()]
    try:
        by_cell = {
            cell: tenors.tenor(cell.upper()) if cell else DateOrTenor() for cell in set(cells)
        }
    except InputError:
        by_cell = dict.fromkeys(cells)
    others = [row for row, cell in zip(rows, cells, strict=True) if by_cell[cell] is None]
    if others:
        sheet.warn(others[:1], "length", "is no tenor, so that column is not read.")
        return rows[:0]
    ends.written.put(rows, DatesOrTenors.of(by_cell[cell] or DateOrTenor() for cell in cells))
    return rows


def _split_two_in_one(
    sheet: Sheet, conventions: RowConventions, starts: _Column, ends: _Column
) -> Bools:
    """3x9 or 5Y5Y may stand in either column. It becomes a start and an end, or a length.

    Returns which of the ends are lengths.
    """
    start, end = starts.written, ends.written
    in_start = starts.months_to_start != NO_START
    if in_start.any():
        cause = "has both a start and an end in it, beside another end. Leave out one."
        sheet.fault(rows_where(in_start & (end.form != EMPTY)), "start", cause)
        rows = rows_where(in_start)
        ends.put(rows, starts.take(rows))
        start.put(rows, DateOrTenor())
    is_length = ends.is_start_and_length.astype(bool)
    rows = rows_where(ends.months_to_start != NO_START)
    if not len(rows):
        return is_length

    is_fra = conventions.which(lambda convention: convention.reads_start_x_end)
    is_stray = ~is_length & ~is_fra & conventions.known()
    cause = "is how a FRA is written. Give this instrument a start and an end."
    sheet.fault(rows[is_stray[rows]], "end", cause)
    months = ends.months_to_start[rows]
    days = ends.days_to_start[rows]
    own = start.take(rows)
    agrees = (own.form == TENOR) & (own.months == months) & (own.days == days)
    cause = "differs from that in the end. Leave it out."
    sheet.fault(rows[(own.form != EMPTY) & ~agrees], "start", cause)
    start.put(rows, DatesOrTenors(np.full_like(rows, TENOR), np.zeros_like(rows), months, days))
    end.months[is_length] -= start.months[is_length]
    end.days[is_length] -= start.days[is_length]
    return is_length


def _check_forms(
    sheet: Sheet, conventions: RowConventions, start: DatesOrTenors, end: DatesOrTenors
) -> None:
    """Each convention is asked once about each pair of forms that its rows have."""
    cases = (conventions.codes * FORM_COUNT + start.form) * FORM_COUNT + end.form
    for case in np.bincount(cases).nonzero()[0].tolist():
        code, forms = divmod(case, FORM_COUNT**2)
        start_form, end_form = divmod(forms, FORM_COUNT)
        convention = conventions.distinct[code]
        if not convention or UNREADABLE in (start_form, end_form):
            continue
        refusal = convention.refuse_forms(start_form, end_form)
        if refusal:
            sheet.fault(rows_where(cases == case), refusal.field, refusal.cause)

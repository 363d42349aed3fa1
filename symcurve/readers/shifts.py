"""Reads scenarios: a row for each, and a column for each quote, convention or curve that moves."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats
from symcurve.cells import dates, fields, numbers
from symcurve.cells.faults import NO_LINE
from symcurve.cells.fields import Field, key, without_unit
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import read_table
from symcurve.cells.table import Cell, Reading, Source, Table
from symcurve.cells.totals import without_totals
from symcurve.dates.tenors import tenor_text
from symcurve.deals.units import BASIS_POINT
from symcurve.errors import InputError, quoted, some, suggest, warn
from symcurve.readers.tenors import NO_START, written_end
from symcurve.reference.catalogue import plain

ALL = "all"
HEADER = (
    "a header with scenario, and then a quote such as 'EUR-ESTR-OIS 5Y', a convention, a curve "
    "or 'all'"
)
_NAME_TITLES = ("scenario", "name", "id")
_DATE_TITLES = ("date", "dates")
_REMARK_TITLES = (*_DATE_TITLES, "description", "comment", "comments", "note", "notes")
_FIELDS = {"id": Field(" ".join(_NAME_TITLES), fields.NAMES)}
_LEAST_LARGEST_SHIFT = 0.05 * BASIS_POINT  # 500 bp, if it is written as a decimal


class ShiftColumn(NamedTuple):
    """One column of a file. Each array has an item for each scenario."""

    heading: str  # which of the caller's headings its title is
    shifts: Floats  # decimals, with a pip counted as a basis point
    is_filled: Bools
    is_percentage: Bools


class ShiftTable(NamedTuple):
    names: list[str]
    columns: list[ShiftColumn]
    notes: list[str]


class Headings:
    """What a column may be headed by, however its title spells that."""

    def __init__(self, headings: Iterable[str]) -> None:
        self.names = list(headings)
        self._by_spelling = {plain(name): name for name in self.names}

    def find(self, title: str) -> str | None:
        known = self._by_spelling
        return known.get(plain(title)) or known.get(_as_label(title))


def scenario_table(source: Source, reading: Reading, headings: Headings) -> Table:
    """The cells of a file of shifts, or of a history."""

    def judge(header: Sequence[str]) -> int:
        own_titles = (*_NAME_TITLES, *_DATE_TITLES)
        return sum(key(title) in own_titles or bool(headings.find(title)) for title in header)

    return read_table(source, "scenarios", reading, judge, HEADER)


def is_dated(table: Table, headings: Headings) -> bool:
    """Whether the rows have dates, under any title, and no names. So have those of a history."""
    if any(key(title) in _NAME_TITLES for title in table.header):
        return False
    return any(
        key(title) in _DATE_TITLES or (not headings.find(title) and _starts_with_date(cells))
        for title, cells in zip(table.header, table.columns, strict=True)
    )


def _starts_with_date(cells: list[Cell]) -> bool:
    try:
        return bool(cells) and dates.day_or_none(cells[0], lambda: True) is not None
    except InputError:
        return False


def read_shifts(table: Table, reading: Reading, headings: Headings) -> ShiftTable:
    """Cells are in basis points or pips. An FX rate may move by a percentage instead."""
    table = without_totals(table)
    sheet = Sheet(table, _FIELDS, reading)
    columns = []
    unread = []
    for place, (title, cells) in enumerate(zip(table.header, table.columns, strict=True)):
        is_index = place == 0 and not title  # as pandas writes one
        if heading := headings.find(title):
            _, cells_with_unit = without_unit(title, cells)
            columns.append(_shift_column(sheet, heading, cells_with_unit))
        elif is_index or key(title) in (*_NAME_TITLES, *_REMARK_TITLES):
            continue
        elif _holds_numbers(cells):
            remedy = suggest(title, headings.names)
            sheet.faults.append((NO_LINE, f"unknown column {quoted(title)}. {remedy}"))
        elif title:
            unread.append(quoted(title))
    sheet.finish()
    if not columns:
        raise InputError(f"{sheet.name} has no column of shifts. It needs {HEADER}.")
    sheet.require_rows()
    if unread:
        sheet.notes.append(f"{sheet.name}: these columns are not read: {some(unread)}.")
    is_empty = ~np.any([column.is_filled for column in columns], axis=0)
    if is_empty.any():
        lines = some(sheet.lines[is_empty].tolist())
        sheet.notes.append(f"{sheet.name}: these rows have no shift, and move nothing: {lines}.")
    return ShiftTable(_names(sheet), columns, sheet.notes)


def _as_label(title: str) -> str:
    """A title as its quote's label spells it, with 12M as 1Y and 3x9 as 3M 9M."""
    bare_title, _ = without_unit(title, [])
    name, _, rest = bare_title.strip().partition(" ")
    if rest:
        for parts in ([rest], rest.split()):  # one end, or a start and an end
            try:
                return plain(" ".join([name, *_spelt_dates(parts)]))
            except InputError:
                continue
    return plain(f"{name} {rest}")


def _spelt_dates(parts: list[str]) -> list[str]:
    written = [written_end(part, dates.unordered) for part in parts]
    with_start = [each for each in written if each.months_to_start != NO_START]
    starts = [tenor_text(each.months_to_start, each.days_to_start) for each in with_start]
    return [*starts, *(str(each.end) for each in written)]


def _shift_column(sheet: Sheet, heading: str, cells: list[Cell]) -> ShiftColumn:
    column = sheet.part(np.arange(len(sheet)), "shift", cells, fields.OTHER)
    parse = partial(numbers.rate, mark=column.mark, unit=1 / BASIS_POINT)
    shifts = column.array("shift", parse)
    is_percentage = np.array(["%" in str(cell) for cell in cells], dtype=bool)
    return ShiftColumn(heading, np.nan_to_num(shifts), ~np.isnan(shifts), is_percentage)


def _holds_numbers(cells: list[Cell]) -> bool:
    """Whether at least half of the filled cells could be shifts."""
    filled = [cell for cell in cells if str(cell).strip()]
    return bool(filled) and 2 * sum(map(_is_shift, filled)) >= len(filled)


def _is_shift(cell: Cell) -> bool:
    for mark in ".,":
        try:
            _, suffix = numbers.number(cell, partial(str, mark), small=True)
        except InputError:
            continue
        return suffix in ("", "pips", *numbers.RATE_SUFFIXES)
    return False


def warn_of_decimals(name: str, columns: list[ShiftColumn]) -> None:
    largest = max(abs(column.shifts).max() for column in columns)
    if 0 < largest <= _LEAST_LARGEST_SHIFT:
        warn(
            f"{name} is read in basis points, and its largest shift is {largest / BASIS_POINT:g}. "
            "Write 10 for 10 bp."
        )


def _names(sheet: Sheet) -> list[str]:
    """A scenario with no name is called after its row."""
    written = sheet.cells.get("id", [""] * len(sheet))
    pairs = zip(written, sheet.lines, strict=True)
    return [str(name).strip() or f"row {line}" for name, line in pairs]

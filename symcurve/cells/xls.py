"""Reads the rows of a workbook in Excel's older format, xls, with xlrd."""

import io
import struct
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from symcurve.cells import limits
from symcurve.cells.excel import NOT_CALCULATED, Merged, Worksheet, as_shown
from symcurve.cells.table import Cell, Row

if TYPE_CHECKING:
    import xlrd

SIGNATURE = b"\xd0\xcf\x11\xe0"  # that of any OLE document

# xlrd does not say which cells are formulas, so their records are read here, as [MS-XLS] has them.
_RECORD = struct.Struct("<HH")  # its kind and its length
_START_OF_SHEET = 0x0809
_FORMULA = 0x0006
_FORMULA_FIELDS = struct.Struct("<HHH8sH4xH")  # row, column, style, result, flags, length of code
_EMPTY_TEXT = b"\x03\0\0\0\0\0\xff\xff"  # as a result
_ZERO = bytes(8)
_EMPTY_TEXT_IN_CODE = b"\x17\0"
_RECALCULATE = 0b11  # the flags that ask for it


class _Place(NamedTuple):
    sheet: int
    row: int
    column: int


def worksheets_in(content: bytes, name: str) -> dict[str, Worksheet]:
    """The sheets by their titles."""
    import xlrd

    limits.within(name, len(content), limits.MOST_WORKBOOK_BYTES, "bytes")
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    not_calculated = _not_calculated(content)
    worksheets = {}
    for sheet in book.sheets():
        areas = [Merged(top + 1, bottom, left) for top, bottom, left, _ in sheet.merged_cells]
        worksheets[sheet.name] = Worksheet(
            rows=partial(_rows, book, sheet, not_calculated),
            is_hidden=bool(sheet.visibility),
            merged=areas,
            hidden_lines=[row + 1 for row, shape in sheet.rowinfo_map.items() if shape.hidden],
        )
    return worksheets


def _rows(
    book: "xlrd.Book", sheet: "xlrd.sheet.Sheet", not_calculated: set[_Place]
) -> Iterator[Row]:
    import xlrd

    def value_of(row: int, column: int, cell: xlrd.sheet.Cell) -> Cell:
        if (sheet.number, row, column) in not_calculated:
            return NOT_CALCULATED
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        style = book.xf_list[cell.xf_index]
        return as_shown(value, book.format_map[style.format_key].format_str, bool(book.datemode))

    for row in range(sheet.nrows):
        cells = [value_of(row, column, cell) for column, cell in enumerate(sheet.row(row))]
        if any(cell != "" for cell in cells):
            yield row + 1, cells


def _not_calculated(content: bytes) -> set[_Place]:
    """A program that calculates nothing gives every formula empty text or 0 as its result.

    A formula that has "" in it may truly give empty text, and so may any formula in a workbook
    where another has a result.
    """
    found = set()
    for sheet, data in _formula_records(content):
        row, column, _, result, flags, _ = _FORMULA_FIELDS.unpack_from(data)
        if result not in (_EMPTY_TEXT, _ZERO):
            return set()
        code = data[_FORMULA_FIELDS.size :]
        lacks_text = result == _EMPTY_TEXT and _EMPTY_TEXT_IN_CODE not in code
        if lacks_text or (result == _ZERO and flags & _RECALCULATE):
            found.add(_Place(sheet, row, column))
    return found


def _formula_records(content: bytes) -> Iterator[tuple[int, bytes]]:
    """Each formula's record, with the number of its worksheet."""
    from xlrd.compdoc import CompDoc

    stream = CompDoc(content, logfile=io.StringIO()).get_named_stream("Workbook") or b""
    sheet = -1
    place = 0
    while place + _RECORD.size <= len(stream):
        kind, length = _RECORD.unpack_from(stream, place)
        place += _RECORD.size
        data = stream[place : place + length]
        place += length
        if kind == _START_OF_SHEET and data[2:4] == b"\x10\0":  # a worksheet, and not a chart
            sheet += 1
        elif kind == _FORMULA:
            yield sheet, data

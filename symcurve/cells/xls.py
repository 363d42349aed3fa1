"""Reads the rows of a workbook in Excel's older format, xls, with xlrd."""

import io
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from symcurve.cells import limits
from symcurve.cells.excel import Worksheet, as_shown
from symcurve.cells.table import Cell, Row

if TYPE_CHECKING:
    import xlrd

SIGNATURE = b"\xd0\xcf\x11\xe0"  # that of any OLE document


def worksheets_in(content: bytes, name: str) -> dict[str, Worksheet]:
    """The sheets by their titles."""
    import xlrd

    limits.within(name, len(content), limits.MOST_WORKBOOK_BYTES, "bytes")
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return {sheet.name: partial(_rows, book, sheet) for sheet in book.sheets()}


def _rows(book: "xlrd.Book", sheet: "xlrd.sheet.Sheet") -> Iterator[Row]:
    import xlrd

    def value_of(cell: xlrd.sheet.Cell) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        style = book.xf_list[cell.xf_index]
        return as_shown(cell.value, book.format_map[style.format_key].format_str)

    for row in range(sheet.nrows):
        yield row + 1, [value_of(cell) for cell in sheet.row(row)]

"""Reads the sheets of xlsx and xls files. Formulas are never run: a cell is the value that was saved with it."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from itertools import repeat
from typing import Any

from symcurve.cells import limits
from symcurve.errors import InputError

Rows = Iterator[tuple[int, list[Any]]]
_NO_VALUE = re.compile(rb"</f>(<v ?/>|<v></v>)?</c>")
ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def _cell(value: Any, number_format: str | None) -> Any:
    """A cell that shows 4.31% holds 0.0431, and is read as the text that it shows."""
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, int | float) and "%" in re.sub(
        r'"[^"]*"|[\\_*].', "", number_format or ""
    ):
        return f"{Decimal(repr(value)).scaleb(2):f}%"
    return "" if value is None else value


def _xlsx_rows(sheet: Any, as_typed: Any) -> Rows:
    """`as_typed` is the same sheet with its formulas, if some may have no saved value."""
    for each in filter(None, (sheet, as_typed)):
        each.reset_dimensions()  # the stated size is often wrong
    typed = as_typed.iter_rows() if as_typed else repeat(())
    for line, (row, formulas) in enumerate(zip(sheet.iter_rows(), typed, strict=False), start=1):
        limits.within(f"The sheet {sheet.title}", line, limits.MOST_ROWS, "rows")
        cells = {
            k: _cell(cell.value, cell.number_format)
            for k, cell in enumerate(row)
            if cell.value is not None
        }
        for k, cell in enumerate(formulas):
            if cell.data_type == "f" and k not in cells and row[k].data_type != "str":
                cells[k] = "(a formula with no saved value: open and save the file)"
        if cells:
            yield line, [cells.get(k, "") for k in range(max(cells) + 1)]


def _xls_rows(book: Any, sheet: Any) -> Rows:
    import xlrd

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return _cell(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)

    for line in range(sheet.nrows):
        yield line + 1, [value(cell) for cell in sheet.row(line)]


def _guarded(name: str, step: Callable[[], Any]) -> Any:
    """The libraries raise all sorts of errors on a damaged file, and warn of styles that they drop."""
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            return step()
    except InputError:
        raise
    except Exception as error:
        kind = type(error).__name__
        raise InputError(
            f"{name} is damaged, locked, or no Excel workbook ({kind}). Save it again as xlsx or CSV."
        ) from None


def _open(content: bytes, name: str) -> dict[str, Callable[[], Rows]]:
    if content.startswith(ZIP):
        import openpyxl

        archive = zipfile.ZipFile(io.BytesIO(content))
        limits.within(
            name,
            sum(part.file_size for part in archive.infolist()),
            limits.MOST_WORKBOOK_BYTES,
            "bytes when unpacked",
        )
        load = partial(openpyxl.load_workbook, read_only=True, keep_links=False)
        book = load(io.BytesIO(content), data_only=True)
        unsaved = any(
            _NO_VALUE.search(archive.read(part))
            for part in archive.namelist()
            if "worksheets/" in part
        )
        typed = load(io.BytesIO(content)) if unsaved else None
        return {
            sheet.title: partial(_xlsx_rows, sheet, typed and typed[sheet.title])
            for sheet in book.worksheets
        }
    import xlrd

    limits.within(name, len(content), limits.MOST_WORKBOOK_BYTES, "bytes")
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return {sheet.name: partial(_xls_rows, book, sheet) for sheet in book.sheets()}


def sheets_of(
    content: bytes, name: str
) -> dict[str, Callable[[int | None], list[tuple[int, list[Any]]]]]:
    """For each sheet, a function that reads its first so many rows, or all."""

    def read(rows: Callable[[], Rows], most: int | None) -> list[tuple[int, list[Any]]]:
        found, cells = [], 0
        for row in rows():
            cells += len(row[1])
            limits.within(name, len(row[1]), limits.MOST_COLUMNS, "columns")
            limits.within(name, cells, limits.MOST_CELLS, "cells")
            found.append(row)
            if len(found) == most:
                break
        return found

    def guarded(rows: Callable[[], Rows], most: int | None) -> Any:
        return _guarded(name, partial(read, rows, most))

    return {
        title: partial(guarded, rows)
        for title, rows in _guarded(name, partial(_open, content, name)).items()
    }

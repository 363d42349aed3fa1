"""Reads the rows of an xlsx workbook, with openpyxl."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import repeat
from typing import TYPE_CHECKING

from symcurve.cells import limits
from symcurve.cells.excel import Worksheet, as_shown
from symcurve.cells.table import Row

if TYPE_CHECKING:
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

SIGNATURE = b"PK\x03\x04"  # that of any zip archive
_FORMULA_WITHOUT_VALUE = re.compile(rb"</f>(<v ?/>|<v></v>)?</c>")
_NOT_SAVED = "(a formula with no saved value: open and save the file)"


def worksheets_in(content: bytes, name: str) -> dict[str, Worksheet]:
    """The sheets by their titles."""
    import openpyxl

    archive = zipfile.ZipFile(io.BytesIO(content))
    unpacked_size = sum(part.file_size for part in archive.infolist())
    limits.within(name, unpacked_size, limits.MOST_WORKBOOK_BYTES, "bytes when unpacked")

    load = partial(openpyxl.load_workbook, read_only=True, keep_links=False)
    values = load(io.BytesIO(content), data_only=True)
    # Among the values, a formula that was saved without one looks like an empty cell.
    formulas = load(io.BytesIO(content)) if _may_lack_values(archive) else None
    worksheets: dict[str, Worksheet] = {}
    for sheet in values.worksheets:
        formula_sheet = formulas[sheet.title] if formulas else None
        worksheets[sheet.title] = partial(_rows, sheet, formula_sheet)
    return worksheets


def _may_lack_values(archive: zipfile.ZipFile) -> bool:
    sheets = (part for part in archive.namelist() if "worksheets/" in part)
    return any(_FORMULA_WITHOUT_VALUE.search(archive.read(part)) for part in sheets)


def _rows(sheet: "ReadOnlyWorksheet", formula_sheet: "ReadOnlyWorksheet | None") -> Iterator[Row]:
    """The rows that are not empty. `formula_sheet` is the same sheet, with its formulas."""
    sheet.reset_dimensions()  # the stated size is often wrong
    if formula_sheet:
        formula_sheet.reset_dimensions()
    formula_rows = formula_sheet.iter_rows() if formula_sheet else repeat(())
    rows = zip(sheet.iter_rows(), formula_rows, strict=False)
    for line, (row, formula_row) in enumerate(rows, start=1):
        limits.within(f"The sheet {sheet.title}", line, limits.MOST_ROWS, "rows")
        filled = {
            place: as_shown(cell.value, cell.number_format)
            for place, cell in enumerate(row)
            if cell.value is not None
        }
        for place, cell in enumerate(formula_row):
            lacks_value = cell.data_type == "f" and place not in filled
            if lacks_value and row[place].data_type != "str":  # a formula may give empty text
                filled[place] = _NOT_SAVED
        if filled:
            yield line, [filled.get(place, "") for place in range(max(filled) + 1)]

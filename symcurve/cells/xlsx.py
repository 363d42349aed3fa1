"""Reads the rows of an xlsx workbook, with openpyxl.

Its quick mode gives no merged cells and no hidden rows, so those are looked up in the sheet's XML.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import repeat
from typing import TYPE_CHECKING

from symcurve.cells import limits
from symcurve.cells.excel import NOT_CALCULATED, Merged, Worksheet, as_shown
from symcurve.cells.table import Row

if TYPE_CHECKING:
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

SIGNATURE = b"PK\x03\x04"  # that of any zip archive
_FORMULA_WITHOUT_VALUE = re.compile(rb"(</f>|<f [^>]*/>)(<v ?/>|<v></v>)?</c>")
_FORMULA_OF_ZERO = re.compile(rb"(</f>|<f [^>]*/>)<v>0(\.0)?</v>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN_ROW = re.compile(rb'<row r="(\d+)"[^>]* hidden="(?:1|true)"')

# A "Strict Open XML" workbook has the same parts as any other, under other namespaces.
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = b"http://schemas.openxmlformats.org/"
_NAMESPACES = {
    _STRICT + b"spreadsheetml/main": _USUAL + b"spreadsheetml/2006/main",
    _STRICT + b"officeDocument/relationships": _USUAL + b"officeDocument/2006/relationships",
    b' conformance="strict"': b"",
}


@dataclass
class _Sheet:
    values: "ReadOnlyWorksheet"
    formulas: "ReadOnlyWorksheet | None"  # the same sheet, if some formula may lack its value
    is_uncalculated: bool  # the workbook says so, and then a 0 only holds a formula's place
    counts_from_1904: bool

    def rows(self) -> Iterator[Row]:
        """Those that are not empty."""
        for sheet in filter(None, (self.values, self.formulas)):
            sheet.reset_dimensions()  # the stated size is often wrong
        formula_rows = self.formulas.iter_rows() if self.formulas else repeat(())
        rows = zip(self.values.iter_rows(), formula_rows, strict=False)
        for line, (row, formula_row) in enumerate(rows, start=1):
            limits.within(f"The sheet {self.values.title}", line, limits.MOST_ROWS, "rows")
            filled = {
                place: as_shown(cell.value, cell.number_format, self.counts_from_1904)
                for place, cell in enumerate(row)
                if cell.value is not None
            }
            for place, cell in enumerate(formula_row):
                if cell.data_type == "f" and self._lacks_value(row[place]):
                    filled[place] = NOT_CALCULATED
            if filled:
                yield line, [filled.get(place, "") for place in range(max(filled) + 1)]

    def _lacks_value(self, cell: "ReadOnlyCell") -> bool:
        if cell.value is None:
            return cell.data_type != "str"  # a formula may give empty text
        is_zero = cell.value == 0 or str(cell.value) == "00:00:00"  # as a date's format shows it
        return self.is_uncalculated and is_zero


def worksheets_in(content: bytes, name: str) -> dict[str, Worksheet]:
    """The sheets by their titles."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    unpacked_size = sum(part.file_size for part in archive.infolist())
    limits.within(name, unpacked_size, limits.MOST_WORKBOOK_BYTES, "bytes when unpacked")
    if _is_strict(archive):
        content = _with_usual_namespaces(archive)

    reader = _load(content, values_only=True)
    book = reader.wb
    is_uncalculated = _is_uncalculated(reader)
    parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
    with_formulas = None
    worksheets = {}
    for sheet in book.worksheets:
        xml = archive.read(parts[sheet.title])
        formulas = None
        if _FORMULA_WITHOUT_VALUE.search(xml) or (is_uncalculated and _FORMULA_OF_ZERO.search(xml)):
            with_formulas = with_formulas or _load(content, values_only=False).wb
            formulas = with_formulas[sheet.title]
        worksheets[sheet.title] = Worksheet(
            rows=_Sheet(sheet, formulas, is_uncalculated, book.epoch.year == 1904).rows,
            is_hidden=sheet.sheet_state != "visible",
            merged=[_merged(area.decode()) for area in _MERGED.findall(xml)],
            hidden_lines=[int(line) for line in _HIDDEN_ROW.findall(xml)],
        )
    return worksheets


def _load(content: bytes, values_only: bool) -> "ExcelReader":
    from openpyxl.reader.excel import ExcelReader

    file = io.BytesIO(content)
    reader = ExcelReader(file, read_only=True, data_only=values_only, keep_links=False)
    reader.read()
    return reader


def _is_uncalculated(reader: "ExcelReader") -> bool:
    """A program that calculates nothing asks Excel to do so when it opens the workbook."""
    xml = reader.archive.read(reader.parser.workbook_part_name)
    return bool(re.search(rb'fullCalcOnLoad="(1|true)"', xml))


def _merged(area: str) -> Merged:
    from openpyxl.utils import range_boundaries

    first_column, first_line, _, last_line = range_boundaries(area)
    return Merged(first_line, last_line, first_column - 1)


def _is_strict(archive: zipfile.ZipFile) -> bool:
    return "_rels/.rels" in archive.namelist() and _STRICT in archive.read("_rels/.rels")


def _with_usual_namespaces(archive: zipfile.ZipFile) -> bytes:
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as target:
        for part in archive.namelist():
            xml = archive.read(part)
            for strict, usual in _NAMESPACES.items():
                xml = xml.replace(strict, usual)
            target.writestr(part, xml)
    return copy.getvalue()

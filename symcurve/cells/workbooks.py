"""An Excel workbook, whose table may be on any sheet that is not hidden."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice

from symcurve.cells import limits, xls, xlsx
from symcurve.cells.body import table_of_rows
from symcurve.cells.document import Document, Grid
from symcurve.cells.excel import Worksheet, with_merged_cells
from symcurve.cells.header import ROWS_SEARCHED, HeaderSearch
from symcurve.cells.table import Row, Table
from symcurve.errors import InputError, quoted, some, suggest

_CHOOSE = "with --sheet (sheet=)"


class SeveralSheets(InputError):
    """More than one sheet has the table that is asked for."""


def is_workbook(content: bytes) -> bool:
    return content.startswith((xlsx.SIGNATURE, xls.SIGNATURE))


@dataclass
class Workbook:
    name: str
    worksheets: dict[str, Worksheet]
    titles: list[str]  # of the sheets that may be read

    def table(self, search: HeaderSearch) -> Table:
        """The table on the only sheet that has the header."""
        tops = {title: self._rows(title, ROWS_SEARCHED + 1) for title in self.titles}
        found = {title: search.first_in(top) for title, top in tops.items()}
        headers = {title: header for title, header in found.items() if header}
        if not headers:
            first_filled = next(filter(None, tops.values()), [])
            raise search.not_found(self.name, first_filled, self._remark_on_hidden_sheets())
        if len(headers) > 1:
            raise several_sheets(self.name, list(headers))
        title, header = headers.popitem()
        grid = self._grid(title)
        table = table_of_rows(grid.name, header.titles, grid.rows, below=header.line)
        table.notes += grid.notes
        return table

    def grids(self) -> list[Grid]:
        return [self._grid(title) for title in self.titles]

    def sheets(self) -> dict[str, Document]:
        return {title: replace(self, titles=[title]) for title in self.titles}

    def _grid(self, title: str) -> Grid:
        name = f"{self.name}, sheet {title}" if len(self.worksheets) > 1 else self.name
        rows = self._rows(title)
        hidden = set(self.worksheets[title].hidden_lines)
        hidden_and_filled = [line for line, _ in rows if line in hidden]
        notes = []
        if hidden_and_filled:
            cause = "these rows are hidden or filtered out, and are read all the same"
            notes.append(f"{name}: {cause}: {some(hidden_and_filled)}.")
        return Grid(name, rows, title=title, notes=notes)

    def _rows(self, title: str, most: int | None = None) -> list[Row]:
        """The first so many rows of a sheet that are not empty, or all."""
        sheet = self.worksheets[title]
        rows = []
        cell_count = 0
        with _reporting_damage(self.name):
            for line, cells in islice(with_merged_cells(sheet.rows(), sheet.merged), most):
                cell_count += len(cells)
                limits.within(self.name, len(cells), limits.MOST_COLUMNS, "columns")
                limits.within(self.name, cell_count, limits.MOST_CELLS, "cells")
                rows.append((line, cells))
        return rows

    def _remark_on_hidden_sheets(self) -> str:
        unread = [title for title in self.worksheets if title not in self.titles]
        hidden = [title for title in unread if self.worksheets[title].is_hidden]
        if not hidden:
            return ""
        return f" A hidden sheet is read only if it is chosen {_CHOOSE}: {some(hidden)}."


def open_workbook(content: bytes, name: str, sheet: str | int | None) -> Workbook:
    """`sheet` is the title or the place of the one to read, if the user has chosen one."""
    worksheets_in = xlsx.worksheets_in if content.startswith(xlsx.SIGNATURE) else xls.worksheets_in
    with _reporting_damage(name):
        worksheets = worksheets_in(content, name)
    if not worksheets:
        raise InputError(f"{name} has no sheet that can be read. Save it again as xlsx or CSV.")
    return Workbook(name, worksheets, _chosen_titles(worksheets, sheet, name))


def several_sheets(name: str, titles: list[str]) -> SeveralSheets:
    listed = some(titles, most=12)
    return SeveralSheets(f"{name} has a table on several sheets: {listed}. Choose one {_CHOOSE}.")


def _chosen_titles(sheets: dict[str, Worksheet], sheet: str | int | None, name: str) -> list[str]:
    titles = list(sheets)
    if sheet is None:
        return [title for title in titles if not sheets[title].is_hidden]
    if isinstance(sheet, int) and 0 <= sheet < len(titles):
        return [titles[sheet]]
    wanted = str(sheet).strip().lower()
    chosen = [title for title in titles if title.strip().lower() == wanted]
    if not chosen:
        raise InputError(f"{name} has no sheet {quoted(sheet)}. {suggest(sheet, titles)}")
    return chosen


@contextmanager
def _reporting_damage(name: str) -> Iterator[None]:
    """The libraries raise all sorts of errors on a damaged file, and warn of styles they drop."""
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(
            f"{name} is damaged, locked, or no Excel workbook ({type(error).__name__}). "
            "Save it again as xlsx or CSV."
        ) from None

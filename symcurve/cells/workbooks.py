"""Finds the table in an Excel workbook, on whichever sheet it is."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from symcurve.cells import limits, xls, xlsx
from symcurve.cells.body import table_of_rows
from symcurve.cells.excel import Worksheet
from symcurve.cells.header import Header, HeaderSearch, as_titles
from symcurve.cells.table import Row, Table
from symcurve.errors import InputError, quoted, some, suggest


def is_workbook(content: bytes) -> bool:
    return content.startswith((xlsx.SIGNATURE, xls.SIGNATURE))


def table_in(content: bytes, name: str, sheet: str | int | None, search: HeaderSearch) -> Table:
    """The table on the sheet with this title or place, or else on the only sheet that has one."""
    worksheets_in = xlsx.worksheets_in if content.startswith(xlsx.SIGNATURE) else xls.worksheets_in
    with _reporting_damage(name):
        worksheets = worksheets_in(content, name)
    titles = _chosen_titles(list(worksheets), sheet, name)
    tops = {title: _read(worksheets[title], name, limits.MOST_TITLE_ROWS) for title in titles}
    title, header = _only_header(tops, name, search)

    body = (row for row in _read(worksheets[title], name) if row[0] > header.line)
    table_name = f"{name}, sheet {title}" if len(worksheets) > 1 else name
    return table_of_rows(table_name, header.titles, body)


def _chosen_titles(titles: list[str], sheet: str | int | None, name: str) -> list[str]:
    """The sheets to look in."""
    if sheet is None:
        return titles
    if isinstance(sheet, int) and 0 <= sheet < len(titles):
        return [titles[sheet]]
    wanted = str(sheet).strip().lower()
    chosen = [title for title in titles if title.strip().lower() == wanted]
    if not chosen:
        raise InputError(f"{name} has no sheet {quoted(sheet)}. {suggest(sheet, titles)}")
    return chosen


def _only_header(tops: dict[str, list[Row]], name: str, search: HeaderSearch) -> tuple[str, Header]:
    """The title of the one sheet that has the header among its top rows, and that header."""
    headers = {}
    for title, top in tops.items():
        if header := search.first_in(top):
            headers[title] = header
    if not headers:
        raise search.not_found(name, _first_row(tops))
    if len(headers) > 1:
        raise InputError(
            f"{name} has a table on several sheets: {some(list(headers), 12)}. "
            "Choose one with --sheet (sheet=)."
        )
    return headers.popitem()


def _first_row(tops: dict[str, list[Row]]) -> str:
    for top in tops.values():
        if top:
            _, cells = top[0]
            return ", ".join(as_titles(cells))
    return ""


def _read(worksheet: Worksheet, name: str, most: int | None = None) -> list[Row]:
    """The first so many rows of a sheet, or all."""
    rows = []
    cell_count = 0
    with _reporting_damage(name):
        for line, cells in islice(worksheet(), most):
            cell_count += len(cells)
            limits.within(name, len(cells), limits.MOST_COLUMNS, "columns")
            limits.within(name, cell_count, limits.MOST_CELLS, "cells")
            rows.append((line, cells))
    return rows


@contextmanager
def _reporting_damage(name: str) -> Iterator[None]:
    """The libraries raise all sorts of errors on a damaged file, and warn of styles they drop."""
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"{name} is damaged, locked, or no Excel workbook ({type(error).__name__}). "
            "Save it again as xlsx or CSV."
        ) from None

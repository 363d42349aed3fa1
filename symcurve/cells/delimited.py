"""Finds the table in text whose cells are separated by commas, semicolons, tabs, bars or spaces."""

from itertools import islice

import numpy as np

from symcurve.cells import limits, text
from symcurve.cells.body import table_of_rows
from symcurve.cells.header import Header, HeaderSearch
from symcurve.cells.table import Table


def table_in(content: str, name: str, search: HeaderSearch) -> Table:
    """The table in text that has Unix line ends."""
    header, separator = _find_header(content[: text.SAMPLE_SIZE], name, search)
    width = len(header.titles)
    limits.within(name, width, limits.MOST_COLUMNS, "columns")
    body = _below(content, header.line)
    limits.within(name, body.count(separator), limits.MOST_CELLS, "cells")

    # A tidy file is split all at once. Cells under no title need a look at each row.
    columns = text.even_columns(body, separator, width) if header.titles[-1] else None
    if columns:
        first_line = header.line + 1
        lines = np.arange(first_line, first_line + len(columns[0]))
        return Table(name, header.titles, columns, lines, separator)
    rows = text.rows_of(body, separator, name, before=header.line)
    return table_of_rows(name, header.titles, rows, separator)


def _find_header(top: str, name: str, search: HeaderSearch) -> tuple[Header, str]:
    """The best header that any separator gives, and that separator."""
    best: Header | None = None
    best_separator = ""
    for separator in text.SEPARATORS:
        if separator not in top:
            continue
        if best and separator == " ":  # titles have spaces in them, so this is the last resort
            continue
        rows = text.rows_of(top, separator, name, strict=False)
        if best:
            rows = islice(rows, best.line)  # a rival cannot be further down
        header = search.first_in(rows)
        if header and (best is None or header.score > best.score):
            best = header
            best_separator = separator
    if best is None:
        raise search.not_found(name, top.strip().partition("\n")[0])
    return best, best_separator


def _below(content: str, line: int) -> str:
    pieces = content.split("\n", line)
    return pieces[line] if len(pieces) > line else ""

"""Makes a table of the rows below a header, which may be empty, commented out, short or long."""

import re
from collections.abc import Iterable
from itertools import islice

import numpy as np

from symcurve.cells import limits
from symcurve.cells.columns import Columns
from symcurve.cells.faults import Fault
from symcurve.cells.table import Cell, Row, Table
from symcurve.errors import quoted, some

_COMMENT = re.compile(r"#(\s|#|$)")  # but not #N/A, nor an id such as #12
_STARTS_WITH_DIGIT = re.compile(r"\s*\d")
_TOO_MANY_CELLS = (
    "it has more cells than the header. Put a number that has a comma in it within quotation marks."
)
_MOST_CELLS_QUOTED = 12


def table_of_rows(
    name: str, header: list[str], rows: Iterable[Row], separator: str = "", below: int = 0
) -> Table:
    """The table of the rows after the line `below`. `separator` is what text was split at."""
    width = 1 + max(place for place, title in enumerate(header) if title)
    columns = Columns(name, width)
    lines: list[int] = []
    above: list[Row] = []
    beside: list[Cell] = []
    commented_out: list[int] = []
    faults: list[Fault] = []
    for line, cells in rows:
        if line <= below:
            above.append((line, cells))
        elif _is_empty_or_comment(cells):
            # A comment that fills every column was once data. Split at spaces, any prose would.
            if separator != " " and len(filled(cells)) >= width:
                commented_out.append(line)
        elif separator and _has_spilled(cells, width, len(header), separator):
            faults.append((line, _TOO_MANY_CELLS))
        else:
            if len(cells) > width:
                beside += filled(cells[width:])
            if not _is_empty_or_comment(cells[:width]):
                columns.add_row(cells)
                lines.append(line)
    limits.within(name, len(lines), limits.MOST_ROWS, "rows")

    table = Table(name, header[:width], columns.whole(), np.array(lines, dtype=np.int64), separator)
    table.faults = faults
    table.above = [row for row in above if row[0] < below]
    if commented_out:
        rows_listed = some(commented_out)
        table.notes.append(f"{name}: these rows start with #, and are not read: {rows_listed}.")
    return note_untitled(table, beside)


def note_untitled(table: Table, beside: Iterable[Cell] = ()) -> Table:
    """Add a note that quotes the cells under no title: those `beside` the table, and any within."""
    cells = list(islice(beside, _MOST_CELLS_QUOTED + 1))
    for title, column in zip(table.header, table.columns, strict=True):
        if not title:
            cells += filled(column)[: _MOST_CELLS_QUOTED + 1]
    if cells:
        shown = ", ".join(map(quoted, cells[:_MOST_CELLS_QUOTED]))
        more = " and more" if len(cells) > _MOST_CELLS_QUOTED else ""
        cause = "these cells are under no title, and are not read"
        table.notes.append(f"{table.name}: {cause}: {shown}{more}.")
    return table


def filled(cells: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in cells if str(cell).strip()]


def _is_empty_or_comment(cells: list[Cell]) -> bool:
    for cell in cells:
        if text := str(cell).strip():
            return bool(_COMMENT.match(text))
    return True


def _has_spilled(cells: list[str], titled: int, header_length: int, separator: str) -> bool:
    """Whether the cells beyond the last title suggest that a cell was split in two.

    No cell has a tab in it by accident, so words after a tab are taken for a remark. So are cells
    after a gap, if the header is padded to reach them, as a spreadsheet pads it.
    """
    untitled = cells[titled:]
    if not untitled or (len(cells) <= header_length and not untitled[0].strip()):
        return False
    if separator == "\t":
        return any(map(_STARTS_WITH_DIGIT.match, untitled))
    return any(map(str.strip, untitled))

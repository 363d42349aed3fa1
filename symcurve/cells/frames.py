"""Makes a table of a pandas DataFrame or Series, without importing pandas."""

from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Bools, Rows
from symcurve.cells import limits
from symcurve.cells.header import HeaderSearch, as_titles
from symcurve.cells.table import Cell, Judge, Source, Table

if TYPE_CHECKING:
    import pandas as pd

_FIRST_LINE = 2  # rows are numbered as they would be in a file, below its header


def is_pandas(source: Source) -> bool:
    return hasattr(source, "iloc")


def table_in(source: "pd.DataFrame | pd.Series", name: str, search: HeaderSearch) -> Table:
    """The table of the rows that are not wholly empty."""
    frame = source if hasattr(source, "columns") else _as_frame(source)
    limits.within(name, len(frame), limits.MOST_ROWS, "rows")
    limits.within(name, frame.shape[1], limits.MOST_COLUMNS, "columns")
    header, series = _titled_series(frame, search.judge)
    if not search.judge(header):
        raise search.not_found(name, ", ".join(as_titles(frame.columns)))

    is_empty = np.array([column.isna().to_numpy() for column in series])
    rows = np.flatnonzero(~is_empty.all(axis=0))
    columns = [_cells(column, empty, rows) for column, empty in zip(series, is_empty, strict=True)]
    return Table(name, header, columns, rows + _FIRST_LINE)


def _as_frame(series: "pd.Series") -> "pd.DataFrame":
    """A Series is taken for rates by tenor, unless its names say otherwise."""
    labelled = series.rename_axis(series.index.name or "tenor")
    return labelled.to_frame(series.name or "rate")


def _titled_series(frame: "pd.DataFrame", judge: Judge) -> tuple[list[str], list["pd.Series"]]:
    """The titles and the columns, with the levels of the index in front.

    A level with no name is taken for dates, and only if the header would not do without it.
    """
    header = as_titles(frame.columns)
    series = [frame.iloc[:, place] for place in range(frame.shape[1])]
    for level in reversed(range(frame.index.nlevels)):
        title = frame.index.names[level]
        is_wanted = not judge(header) if title is None else str(title) not in header
        if is_wanted:
            header.insert(0, str(title or "date"))
            series.insert(0, frame.index.get_level_values(level).to_series())
    return header, series


def _cells(column: "pd.Series", is_empty: Bools, rows: Rows) -> list[Cell]:
    if column.dtype == np.float32:
        column = column.astype(str)  # or 4.31 would become 4.309999942779541
    cells = column.to_numpy(dtype=object, copy=True)
    cells[is_empty] = ""
    return cells[rows].tolist()

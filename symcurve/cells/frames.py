"""Tables that are already in memory: of pandas, Polars or Arrow, or plain dicts and lists.

None of those libraries is imported here. A table is told by the methods that it has.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import countOf
from typing import TYPE_CHECKING, Any

import numpy as np

from symcurve.cells import limits
from symcurve.cells.body import note_untitled, table_of_rows
from symcurve.cells.dates import looks_like_date
from symcurve.cells.document import Document, Grid
from symcurve.cells.header import HeaderSearch, as_titles
from symcurve.cells.numbers import looks_like_number
from symcurve.cells.table import Cell, Row, Source, Table
from symcurve.errors import InputError, quoted

if TYPE_CHECKING:
    import pandas as pd
    import polars
    import pyarrow

_HEADER_LINE = 1  # rows are numbered as they would be in a file
_SAVED_INDEX = "__index_level_"  # how pandas titles an index with no name, in Arrow


@dataclass
class Frame:
    """Columns of one length, in which an empty cell is ""."""

    name: str
    titles: list[Any]  # a tuple for each column, if there are several rows of them
    columns: list[list[Cell]]
    labels: list[Cell] = field(default_factory=list)  # of the rows, if they have no title

    def table(self, search: HeaderSearch) -> Table:
        """The labels of the rows are read only if the header would not do without them."""
        if not any(isinstance(title, tuple) for title in self.titles):
            for titles, columns in ((self.titles, self.columns), self._with_labels()):
                if search.judge(as_titles(titles)):
                    return self._table(titles, columns)
        # A sheet that was loaded with its title rows has its header further down.
        rows = self._rows()
        header = search.first_in(rows)
        if header is None:
            raise search.not_found(self.name, rows)
        return table_of_rows(self.name, header.titles, rows, below=header.line)

    def grids(self) -> list[Grid]:
        return [Grid(self.name, self._rows())]

    def sheets(self) -> dict[str, Document]:
        return {}

    def _with_labels(self) -> tuple[list[Any], list[list[Cell]]]:
        if not self.labels:
            return self.titles, self.columns
        title = "date" if looks_like_date(self.labels[0]) else "tenor"
        return [title, *self.titles], [self.labels, *self.columns]

    def _table(self, titles: list[Any], columns: list[list[Cell]]) -> Table:
        """Without the rows that are wholly empty."""
        count = len(columns[0])
        table = Table(self.name, as_titles(titles), columns, np.arange(count) + _HEADER_LINE + 1)
        table.is_in_memory = True
        if countOf(map(type, columns[-1]), float) == count:
            return note_untitled(table)
        empty: Iterable[int] = range(count)
        for column in columns:
            empty = [row for row in empty if isinstance(column[row], str) and not column[row]]
        if empty:
            table = table.take(sorted(set(range(count)).difference(empty)))
        return note_untitled(table)

    def _rows(self) -> list[Row]:
        titles, columns = self._with_labels()
        levels = max((len(title) for title in titles if isinstance(title, tuple)), default=1)
        stacked = [title if isinstance(title, tuple) else [title] * levels for title in titles]
        rows = [(_HEADER_LINE, list(level)) for level in zip(*stacked, strict=True)]
        body = map(list, zip(*columns, strict=True))
        return [*rows, *enumerate(body, start=_HEADER_LINE + 1)]


def frame_of(source: Source, name: str) -> Frame | None:
    """None if the source is no table of a known kind."""
    if hasattr(source, "iloc"):
        return _of_pandas(source, name)
    if hasattr(source, "collect"):  # a lazy table of Polars
        source = source.collect()
    if hasattr(source, "get_columns"):
        return _of_polars(source, name)
    if hasattr(source, "column_names"):
        return of_arrow(source, name)
    if isinstance(source, Mapping):
        return _of_dict(source, name)
    if is_records(source):
        return _of_records(source, name)
    return None


def is_records(source: Source) -> bool:
    """Whether it is a list with a dict of single cells for each row."""
    if not isinstance(source, list | tuple):
        return False
    if not all(isinstance(record, Mapping) for record in source):
        return False
    return not source or not all(map(_is_column, source[0].values()))


def _of_pandas(source: "pd.DataFrame | pd.Series", name: str) -> Frame:
    """A Series is taken for rates, unless its name says otherwise."""
    frame = source if hasattr(source, "columns") else source.to_frame(source.name or "rate")
    limits.table_within(name, *frame.shape)
    columns = _columns_at_once(frame) or [_pandas_cells(column) for _, column in frame.items()]
    found = Frame(name, list(frame.columns), columns)
    for level in reversed(range(frame.index.nlevels)):
        title = frame.index.names[level]
        labels = frame.index.get_level_values(level)
        if title is not None and title not in found.titles:
            found.titles.insert(0, title)
            found.columns.insert(0, _pandas_cells(labels.to_series()))
        elif title is None and type(labels).__name__ != "RangeIndex":
            found.labels = _pandas_cells(labels.to_series())
    return found


def _columns_at_once(frame: "pd.DataFrame") -> list[list[Cell]]:
    """Those of a table that has only text and floats, with no Series made for each. Else none."""
    from pandas import StringDtype

    arrays = list(getattr(frame, "_iter_column_arrays", list)())  # pandas does not promise it
    columns = []
    for array in arrays:
        if isinstance(array.dtype, StringDtype):
            columns.append(array.to_numpy(dtype=object, na_value="").tolist())
        elif isinstance(array.dtype, np.dtypes.Float64DType) and not np.isnan(array).any():
            columns.append(array.tolist())
        else:
            return []
    return columns


def _pandas_cells(column: "pd.Series") -> list[Cell]:
    is_empty = column.isna().to_numpy()
    if column.dtype == np.float32:
        column = column.astype(str)  # or 4.31 would become 4.309999942779541
    cells = column.to_numpy(dtype=object, copy=True)
    cells[is_empty] = ""
    return cells.tolist()


def _of_polars(frame: "polars.DataFrame", name: str) -> Frame:
    limits.table_within(name, *frame.shape)
    columns = [
        _plain_cells(column.to_numpy() if str(column.dtype) == "Float32" else column.to_list())
        for column in frame.get_columns()
    ]
    return Frame(name, list(frame.columns), columns)


def of_arrow(table: "pyarrow.Table", name: str) -> Frame:
    limits.table_within(name, table.num_rows, table.num_columns)
    frame = Frame(name, [], [])
    for title, column in zip(table.column_names, table.columns, strict=True):
        is_float32 = str(column.type) == "float"
        cells = _plain_cells(np.asarray(column) if is_float32 else column.to_pylist())
        if title.startswith(_SAVED_INDEX):
            frame.labels = cells
        else:
            frame.titles.append(title)
            frame.columns.append(cells)
    return frame


def _of_records(records: Sequence[Mapping[Any, Cell]], name: str) -> Frame:
    titles = list(dict.fromkeys(title for record in records for title in record))
    limits.table_within(name, len(records), len(titles))
    columns = [_plain_cells([record.get(title) for record in records]) for title in titles]
    return Frame(name, titles, columns)


def _of_dict(given: Mapping[Any, Any], name: str) -> Frame:
    """{title: cells}, {title: {label: cell}}, {label: rate}, or the cells of one row by title."""
    values = list(given.values())
    if values and all(isinstance(value, Mapping) for value in values):
        labels = list(dict.fromkeys(label for column in values for label in column))
        rows = [{title: column.get(label) for title, column in given.items()} for label in labels]
        frame = _of_records(rows, name)
        frame.labels = labels
        return frame
    if any(map(_is_column, values)):
        return _of_columns(given, name)
    are_labels = all(map(_is_label, given)) or all(map(looks_like_number, values))
    if given and are_labels:
        return Frame(name, ["rate"], [_plain_cells(values)], labels=list(given))
    return _of_records([given], name)


def _of_columns(given: Mapping[Any, Any], name: str) -> Frame:
    """One cell in place of a column stands for every row."""
    lengths = {title: len(cells) for title, cells in given.items() if _is_column(cells)}
    longest = max(lengths, key=lambda title: lengths[title])
    count = lengths[longest]
    for title, length in lengths.items():
        if length != count:
            raise InputError(
                f"{name} has {count} cells under {quoted(longest)}, and {length} under "
                f"{quoted(title)}. Give each column the same length."
            )
    limits.table_within(name, count, len(given))
    columns = [cells if _is_column(cells) else [cells] * count for cells in given.values()]
    return Frame(name, list(given), list(map(_plain_cells, columns)))


def _is_column(value: object) -> bool:
    if isinstance(value, str | bytes) or getattr(value, "ndim", 1) == 0:
        return False
    return hasattr(value, "__len__")


def _is_label(key: object) -> bool:
    """A tenor, a date or a ticker mostly has a digit in it, and the title of a column seldom."""
    return any(map(str.isdigit, str(key))) or str(key).upper().replace("/", "") == "ON"


def _plain_cells(cells: Any) -> list[Cell]:
    if hasattr(cells, "iloc"):
        return _pandas_cells(cells)
    if hasattr(cells, "to_pylist"):
        cells = cells.to_pylist()
    elif isinstance(cells, Mapping):
        cells = cells.values()
    return list(map(_plain_cell, cells))


def _plain_cell(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, np.float32):
        cell = float(str(cell))
    if isinstance(cell, float):
        return "" if math.isnan(cell) else cell
    is_missing = cell is None or (not isinstance(cell, int) and str(cell) in ("NaT", "<NA>"))
    return "" if is_missing else cell

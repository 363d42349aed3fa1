"""A table of results, before it is given one of the `forms`."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pandas as pd

MONEY = ",.2f"
Column = Sequence[Any] | NDArray[Any]


@dataclass(frozen=True)
class Table:
    """Columns of equal length. None or NaN is an empty cell."""

    title: str
    columns: Mapping[str, Column]
    formats: Mapping[str, str] = field(default_factory=dict)  # of the columns of numbers
    footer: Mapping[str, Any] = field(default_factory=dict)  # by column

    @classmethod
    def from_frame(cls, title: str, frame: "pd.DataFrame", formats: Mapping[str, str]) -> "Table":
        """Dates become ISO text, and the index is left out."""
        columns = {}
        for name, series in frame.items():
            cells = series.to_numpy()
            if np.issubdtype(cells.dtype, np.datetime64):
                cells = cells.astype("datetime64[D]").astype(str)
            columns[str(name)] = cells
        return cls(title, columns, formats)

    @classmethod
    def from_rows(
        cls, title: str, names: Sequence[str], rows: Sequence[Column], formats: Mapping[str, str]
    ) -> "Table":
        columns = {name: [row[place] for row in rows] for place, name in enumerate(names)}
        return cls(title, columns, formats)

    def __len__(self) -> int:
        first_column = next(iter(self.columns.values()), ())
        return len(first_column)

    def rows(self, most: int | None = None) -> Iterator[tuple[Any, ...]]:
        """Python's own numbers and text, with None for NaN."""
        columns = [_plain(column[:most]) for column in self.columns.values()]
        return zip(*columns, strict=True)

    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows()]

    def split(self, key: str) -> list["Table"]:
        """A table for each value of a column, with that title. It has no column that is empty."""
        columns = {name: np.asarray(cells) for name, cells in self.columns.items()}
        keys = columns.pop(key)
        parts = []
        for value in dict.fromkeys(keys.tolist()):
            of_part = {name: cells[keys == value] for name, cells in columns.items()}
            filled = {name: cells for name, cells in of_part.items() if not _is_empty(cells)}
            parts.append(Table(value, filled, self.formats))
        return parts


def _plain(column: Column) -> list[Any]:
    cells = column.tolist() if isinstance(column, np.ndarray) else column
    return [None if isinstance(cell, float) and math.isnan(cell) else cell for cell in cells]


def _is_empty(column: Column) -> bool:
    return all(cell in ("", None) for cell in _plain(column))

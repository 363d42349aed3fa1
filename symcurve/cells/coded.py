"""A long column, held as its different cells and each row's place among them."""

from collections.abc import Iterator, Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Rows, ranked
from symcurve.cells.table import Cell


class Coded(Sequence[Cell]):
    """It reads as a list does. The first of `distinct` is the empty cell, even if no row has it."""

    def __init__(self, distinct: list[Cell], codes: NDArray[np.int32]) -> None:
        self.distinct = distinct
        self.codes = codes

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, rows: Any) -> Any:
        """One cell, or a list of those in a slice."""
        if isinstance(rows, slice):
            return list(Coded(self.distinct, self.codes[rows]))
        return self.distinct[self.codes[rows]]

    def __iter__(self) -> Iterator[Cell]:
        return iter(np.array(self.distinct, dtype=object)[self.codes].tolist())

    def __contains__(self, cell: object) -> bool:
        return not self.codes.all() if cell == "" else cell in self.distinct

    def take(self, rows: Rows) -> "Coded":
        used, codes = ranked(np.append(0, self.codes[rows]))
        return Coded([self.distinct[code] for code in used.tolist()], codes[1:].astype(np.int32))

    def filled(self) -> list[Cell]:
        return self.distinct[1:]

    def as_column(self) -> list[Cell]:
        """No reader writes to a table's column, so this can stand for one."""
        return cast(list[Cell], self)

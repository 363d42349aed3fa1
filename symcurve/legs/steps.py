"""Cells that list a value for each period: stepped rates, spreads and notionals."""

from typing import NamedTuple

from symcurve.arrays import Bools, Floats, Ints, Rows, runs

# The columns that may have lists. A rate's or a spread's is held as the steps from its first value.
RATES = "rate"
SPREADS = "spread"
NOTIONALS = "notionals"


class Steps(NamedTuple):
    """Row i lists `values[first[i]:first[i] + lengths[i]]`."""

    first: Ints
    lengths: Ints  # 0 for a row that has no list
    values: Floats

    def take(self, rows: Rows | Bools) -> "Steps":
        return Steps(self.first[rows], self.lengths[rows], self.values)

    def of(self, row: int) -> Floats:
        return self.values[self.first[row] :][: self.lengths[row]]

    def in_a_row(self) -> Floats:
        """All the rows' lists, one after another."""
        return self.values[runs(self.first, self.lengths)]

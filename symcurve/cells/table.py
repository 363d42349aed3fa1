"""The table of cells that every source becomes, and the options that say how to read one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from symcurve.arrays import Ints
from symcurve.cells.faults import Fault
from symcurve.errors import InputError, quoted

Source = Any  # a path, an open file, or a table in memory that holds what the file would
Cell = Any  # text, a number or a date, and "" if it is empty
Row = tuple[int, list[Cell]]  # its line in the source, counted from 1, and its cells
Judge = Callable[[Sequence[str]], int]  # how much a row looks like the header; 0 if it cannot be


class NoHeader(InputError):
    """The source has no table of the kind that is asked for."""


@dataclass(frozen=True, kw_only=True)
class Reading:
    """The user's options, which settle a file that could be read in two ways."""

    sheet: str | int | None = None
    decimal: str | None = None
    dayfirst: bool | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"the decimal mark {quoted(self.decimal)} is unknown. Use '.' or ','.")


@dataclass
class Table:
    """A header and the columns below it, not yet parsed."""

    name: str  # what messages call the source
    header: list[str]
    columns: list[list[Cell]]
    lines: Ints  # each row's line in the source
    separator: str = ""  # only text has one
    notes: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    above: list[Row] = field(default_factory=list)  # the rows of titles above the header
    origins: tuple[str, ...] = ()  # by line: what messages call rows that come from several files
    is_in_memory: bool = False  # and so has no formulas

    def take(self, rows: Sequence[int]) -> "Table":
        """A table of these rows alone."""
        columns = [[column[row] for row in rows] for column in self.columns]
        return replace(self, columns=columns, lines=self.lines[list(rows)])

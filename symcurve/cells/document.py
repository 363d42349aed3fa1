"""A source that has been opened, and can be looked at more than once."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from symcurve.cells.header import HeaderSearch
from symcurve.cells.table import Row, Table


class Grid(NamedTuple):
    """All the cells of a text file or of one sheet, before any row is taken for a header."""

    name: str  # what messages call it
    rows: list[Row]
    title: str = ""  # of a sheet
    separator: str = ""  # only text has one
    notes: Sequence[str] = ()


class Document(Protocol):
    name: str

    def table(self, search: HeaderSearch) -> Table:
        """The table under the header. Raises NoHeader if there is none."""

    def grids(self) -> list[Grid]:
        """One for each sheet that may be read."""

    def sheets(self) -> dict[str, "Document"]:
        """Those sheets by title, each as a document of its own. Only a workbook has any."""

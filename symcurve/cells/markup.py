"""Tells XML from a table. It has no cells, and only the reader of trades can use it."""

from dataclasses import dataclass

from symcurve.cells.document import Document, Grid
from symcurve.cells.header import HeaderSearch
from symcurve.cells.table import Table
from symcurve.errors import InputError

SUFFIXES = (".xml", ".fpml")
_SAMPLE_SIZE = 20_000  # the comments above the root may be long
_BEFORE_THE_FIRST_TAG = (
    b" \t\r\n\0\xef\xbb\xbf\xfe\xff"  # with byte order marks, and UTF-16's zeros
)


@dataclass(frozen=True)
class Markup(Document):
    name: str
    content: bytes | str
    has_path: bool

    def table(self, search: HeaderSearch) -> Table:
        raise self._no_table()

    def grids(self) -> list[Grid]:
        raise self._no_table()

    def sheets(self) -> dict[str, Document]:
        return {}

    def _no_table(self) -> InputError:
        return InputError(f"{self.name} is XML, which only trades may be. Save it as CSV or xlsx.")


def is_markup(content: bytes | str, name: str) -> bool:
    """A table may start with a < too, as in <DATE>,<CLOSE>."""
    start = content[:_SAMPLE_SIZE]
    sample = start if isinstance(start, bytes) else start.encode(errors="replace")
    if not sample.lstrip(_BEFORE_THE_FIRST_TAG).startswith(b"<"):
        return False
    letters = sample.replace(b"\0", b"").lower()
    return name.lower().endswith(SUFFIXES) or b"fpml" in letters or b"<trade>" in letters

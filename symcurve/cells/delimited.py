"""Text whose cells are separated by commas, semicolons, tabs, bars or spaces."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from symcurve.cells import limits, text
from symcurve.cells.body import note_untitled, table_of_rows
from symcurve.cells.columns import Columns
from symcurve.cells.document import Document, Grid
from symcurve.cells.header import Header, HeaderSearch
from symcurve.cells.numbers import looks_like_number
from symcurve.cells.sparse import is_sparse, sparse_columns
from symcurve.cells.table import Cell, Row, Table

_CHARACTERS_PER_COLUMN = 4000  # of one part, whose cells then stay in the processor's cache
_RAREST_FIRST = ("\t", ";", "|", ",")  # a comma may also be a decimal mark


@dataclass
class Delimited:
    name: str
    content: str  # with Unix line ends
    notes: list[str]

    def table(self, search: HeaderSearch) -> Table:
        header, separator = self._find_header(search)
        limits.within(self.name, len(header.titles), limits.MOST_COLUMNS, "columns")
        body_start = self._end_of_line(header.line)
        columns = self._even_columns(body_start, separator, header.titles)
        if columns:
            lines = np.arange(header.line + 1, header.line + 1 + len(columns[0]))
            table = note_untitled(Table(self.name, header.titles, columns, lines, separator))
        else:
            body = self.content[body_start:]
            rows = text.rows_of(body, separator, self.name, before=header.line)
            table = table_of_rows(self.name, header.titles, rows, separator)
        if header.line > 1:
            table.above = list(self._top_rows(separator, body_start))[:-1]
        table.notes += self.notes
        return table

    def grids(self) -> list[Grid]:
        separator = self._likeliest_separator()
        cell_count = self.content.count(separator) + self.content.count("\n")
        limits.within(self.name, cell_count, limits.MOST_CELLS, "cells")
        rows = list(text.rows_of(self.content, separator, self.name, strict=False))
        return [Grid(self.name, rows, separator=separator, notes=self.notes)]

    def sheets(self) -> dict[str, Document]:
        return {}

    def _top_rows(self, separator: str, length: int = text.SAMPLE_SIZE) -> Iterator[Row]:
        return text.rows_of(self.content[:length], separator, self.name, strict=False)

    def _find_header(self, search: HeaderSearch) -> tuple[Header, str]:
        """The best header that any separator gives, and that separator."""
        top = self.content[: text.SAMPLE_SIZE]
        best: Header | None = None
        best_separator = ""
        for separator in text.SEPARATORS:
            # Titles have spaces in them, so those are the last resort.
            if separator not in top or (best and separator == " "):
                continue
            rows = self._top_rows(separator)
            if best:
                rows = islice(rows, best.line)  # a rival cannot be further down
            header = search.first_in(rows)
            if header and separator == " " and not self._is_split_at_spaces(header.line):
                continue
            if header and (best is None or header.score > best.score):
                best = header
                best_separator = separator
        if best is None:
            raise search.not_found(self.name, self._top_rows(self._likeliest_separator(",")))
        return best, best_separator

    def _is_split_at_spaces(self, header_line: int) -> bool:
        """The header and the row below have no other separator, but for a comma in a number."""
        rows = (cells for line, cells in self._top_rows(" ") if line >= header_line and cells)
        cells = [cell for row in islice(rows, 2) for cell in row]
        words = "".join(cell for cell in cells if not looks_like_number(cell))
        return not any(separator in words for separator in ",;|")

    def _likeliest_separator(self, otherwise: str = " ") -> str:
        """The one that most of the first lines have."""
        lines = self.content[: text.SAMPLE_SIZE].split("\n")
        counts = {each: sum(each in line for line in lines) for each in _RAREST_FIRST}
        most = max(counts.values())
        if not most:
            return otherwise
        return next(each for each in _RAREST_FIRST if counts[each] >= 0.8 * most)

    def _end_of_line(self, line: int) -> int:
        """Where the text after so many lines starts."""
        end = 0
        for _ in range(line):
            end = self.content.find("\n", end) + 1 or len(self.content)
        return end

    def _even_columns(
        self, start: int, separator: str, titles: list[str]
    ) -> list[list[Cell]] | None:
        """A tidy file is split in parts. Any other needs a look at each row, and is None."""
        content = self.content
        if not titles[-1] or start == len(content):
            return None
        if len(content) > limits.MOST_CELLS:
            limits.within(self.name, content.count(separator, start), limits.MOST_CELLS, "cells")
        if is_sparse(content, start, separator):
            body = content[start:]
            if text.is_unquoted(body, separator):
                return self._within_limit(sparse_columns(body, separator, len(titles)))
        columns = Columns(self.name, len(titles))
        while start < len(content):
            end = content.find("\n", start + _CHARACTERS_PER_COLUMN * len(titles)) + 1 or len(
                content
            )
            part = content[start:end]
            part = part.rstrip("\n") if end == len(content) else part[:-1]
            cells = text.even_columns(part, separator, len(titles))
            if cells is None:
                return None
            columns.add(cells)
            start = end
        return self._within_limit(columns.whole())

    def _within_limit(self, columns: list[list[Cell]] | None) -> list[list[Cell]] | None:
        if columns:
            limits.within(self.name, len(columns[0]), limits.MOST_ROWS, "rows")
        return columns

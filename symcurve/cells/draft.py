"""A table that is being rearranged by field, before a `Sheet` parses it."""

from collections.abc import Sequence
from dataclasses import replace

from symcurve.cells.fields import Fields, best_titles, key, without_unit
from symcurve.cells.table import Cell, Table
from symcurve.errors import likewise, warn


class Draft:
    """It changes its own copy of the table."""

    def __init__(self, table: Table, fields: Fields) -> None:
        self.table = replace(
            table,
            header=list(table.header),
            columns=list(table.columns),
            notes=list(table.notes),
            faults=list(table.faults),
        )
        self._fields = fields
        self._match()

    def _match(self) -> None:
        self.keys = tuple(map(key, self.table.header))
        best = best_titles(self._fields, self.keys)
        self._places = {field: self.keys.index(title) for field, title in best.items()}

    def __len__(self) -> int:
        return len(self.table.lines)

    def __contains__(self, field: str) -> bool:
        return field in self._places

    def cells(self, field: str) -> list[Cell]:
        """With any unit of the title moved into them. They are empty if there is no such column."""
        return self.cells_at(self._places[field]) if field in self else [""] * len(self)

    def cells_at(self, place: int) -> list[Cell]:
        _, cells = without_unit(self.table.header[place], self.table.columns[place])
        return cells

    def texts(self, field: str) -> list[str]:
        return [str(cell).strip() for cell in self.cells(field)]

    def title(self, field: str) -> str:
        """As `key` spells it, or "" if there is no such column."""
        return self.keys[self._places[field]] if field in self else ""

    def unread(self) -> list[int]:
        """The places of the columns that have a title, and are no field."""
        read = set(self._places.values())
        return [place for place, title in enumerate(self.keys) if title and place not in read]

    def find(self, titles: str) -> int | None:
        """The place of the unread column that has the first of these titles."""
        unread = {self.keys[place]: place for place in reversed(self.unread())}
        return next((unread[title] for title in titles.split() if title in unread), None)

    def put(self, field: str, cells: list[Cell]) -> None:
        """Replace a field's cells, or add its column."""
        if field in self:
            place = self._places[field]
            self.table.header[place] = self.keys[place]
            self.table.columns[place] = cells
        else:
            self.table.header.append(self._fields[field].titles.split()[0])
            self.table.columns.append(cells)
        self._match()

    def retitle(self, field: str) -> None:
        """Put a field's column under the field's own name."""
        place = self._places[field]
        self.table.columns[place] = self.cells_at(place)
        self.table.header[place] = field
        self._match()

    def take_out(self, place: int) -> list[Cell]:
        """Remove a column, and return its cells."""
        cells = self.cells_at(place)
        del self.table.header[place]
        del self.table.columns[place]
        self._match()
        return cells

    def take_field(self, field: str) -> list[Cell]:
        return self.take_out(self._places[field])

    def keep_rows(self, rows: Sequence[int]) -> None:
        self.table = self.table.take(rows)

    def note(self, text: str) -> None:
        self.table.notes.append(f"{self.table.name}: {text}")

    def fault(self, rows: Sequence[int], cause: str) -> None:
        self.table.faults += [(int(self.table.lines[row]), cause) for row in rows]

    def warn(self, rows: Sequence[int], cause: str) -> None:
        """One warning for all these rows."""
        if rows:
            first, *others = self.table.lines[list(rows)].tolist()
            warn(f"{self.table.name}, row {first}: {cause}{likewise(others)}")


def rows_by_text(texts: list[str]) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for row, text in enumerate(texts):
        rows.setdefault(text, []).append(row)
    return rows

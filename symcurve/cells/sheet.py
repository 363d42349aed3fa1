"""A table whose columns are matched with a reader's fields, ready to be parsed."""

import copy
import difflib
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count, repeat
from operator import countOf, is_, itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Bools, Days, Floats, Ints, Rows, ranked
from symcurve.cells import dates, numbers
from symcurve.cells.coded import Coded
from symcurve.cells.excel import NOT_CALCULATED
from symcurve.cells.faults import NO_LINE, Faults
from symcurve.cells.fields import (
    LARGE_NUMBERS,
    NAMES,
    SMALL_NUMBERS,
    Field,
    Fields,
    best_titles,
    key,
    without_unit,
)
from symcurve.cells.table import Cell, Reading, Table
from symcurve.errors import InputError, likewise, quoted, row_named, some, warn
from symcurve.lazy import lazy

Parser = Callable[[Cell], Any]  # raises InputError with the cause and the remedy
Factorized = tuple[list[Any], Ints]  # distinct values, and each row's place among them
MOST_FAULTY_CELLS = 1000
_BYTE_VALUES = 256  # bytes become an array far sooner than a tuple of numbers does


def factorize(cells: Sequence[Cell]) -> tuple[list[Cell], Ints]:
    """The distinct cells, in order but for an empty one, and the place of each cell among them."""
    if isinstance(cells, Coded):
        if cells.codes.all():
            return cells.filled(), np.subtract(cells.codes, 1, dtype=np.int64)
        return list(cells.distinct), cells.codes.astype(np.int64)
    if _is_all_one_text(cells):
        return [cells[0]], np.zeros(len(cells), np.int64)
    places: dict[Cell, int] = defaultdict(count().__next__)  # a new cell takes the next place
    try:
        codes = itemgetter(*cells)(places) if len(cells) > 1 else [places[cell] for cell in cells]
    except TypeError:  # a DataFrame may hold lists
        return factorize([_as_text(cell) for cell in cells])
    if len(places) > _BYTE_VALUES:
        return list(places), np.fromiter(codes, np.int64, len(codes))
    return list(places), np.frombuffer(bytes(codes), np.uint8).astype(np.int64)


def _is_all_one_text(cells: Sequence[Cell]) -> bool:
    """As where a default was filled in, or a file is of one convention."""
    if not len(cells) or type(cells[0]) is not str:
        return False
    try:
        some = cells[:: len(cells) // 16 + 1]
        return all(countOf(each, cells[0]) == len(each) for each in (some, cells))
    except (TypeError, ValueError):  # a DataFrame may hold arrays
        return False


def with_cells(cells: list[Cell], rows: Rows, new: list[Cell]) -> list[Cell]:
    """A copy of a column, with other cells in some rows."""
    distinct, codes = factorize(cells)
    codes[rows] = len(distinct) + np.arange(len(rows))
    used, codes = ranked(codes)
    distinct += new
    kept, places = factorize(["", *(distinct[code] for code in used.tolist())])
    return Coded(kept, places[1:][codes].astype(np.int32)).as_column()


def _iso_days(cells: list[Cell]) -> Days | None:
    if not isinstance(cells, Coded):
        return dates.iso_days(cells)
    days = None if "" in cells else dates.iso_days(cells.filled())
    return None if days is None else days[cells.codes - 1]


def _as_text(cell: Cell) -> str:
    return " ".join(map(str, cell)) if isinstance(cell, list | np.ndarray) else str(cell)


class Sheet:
    """The columns of a table, by field.

    It parses each distinct cell of a column once. A cell that cannot be parsed is kept as a fault
    and reading goes on, until `finish` raises all the faults together. Where one cell could be
    read in two ways, as 1,234 or 01/02/2030 can, the other cells decide: see `mark` and `dayfirst`.
    """

    def __init__(self, table: Table, fields: Fields, reading: Reading) -> None:
        self.table = table
        self.name = table.name
        self.lines = table.lines
        self.fields = fields
        self.reading = reading
        self.notes = list(table.notes)
        self.faults = Faults(table.faults)
        # If set, even fields of small numbers may have thousands marks.
        self.all_numbers_may_be_large = False
        self.titles: dict[str, str] = {}  # as the header spells them
        self.cells: dict[str, list[Cell]] = {}
        self.whole_columns = self.cells  # a part looks beyond its own rows for the decimal mark
        self._iso_days: dict[str, tuple[list[Cell], Days | None]] = {}
        self._match_columns()

    def _match_columns(self) -> None:
        header = self.table.header
        keys = tuple(map(key, header))
        for field, best in best_titles(self.fields, keys).items():
            place = keys.index(best)
            title = header[place]
            if keys.count(best) > 1:
                raise InputError(f"{self.name} has two columns headed {quoted(title)}. Keep one.")
            self.titles[field] = title
            _, self.cells[field] = without_unit(title, self.table.columns[place])
        if not (self.table.separator or self.table.is_in_memory):
            self._refuse_formulas_without_values()

    def _refuse_formulas_without_values(self) -> None:
        remedy = "Open the workbook in Excel and save it."
        for field, cells in self.cells.items():
            if any(map(is_, cells, repeat(NOT_CALCULATED))):
                rows = [row for row, cell in enumerate(cells) if cell is NOT_CALCULATED]
                self.fault(rows, None, f"the {field} is a formula with no saved value. {remedy}")
                self.finish()

    def __len__(self) -> int:
        return len(self.lines)

    def __contains__(self, field: str) -> bool:
        return field in self.cells

    def part(self, rows: Rows, field: str, cells: list[Cell], holds: str) -> "Sheet":
        """A sheet of some rows of one column, whose faults are this sheet's.

        `cells` is the whole column, and `field` need not be one of this sheet's.
        """
        part = copy.copy(self)
        part.fields = {**self.fields, field: Field("", holds)}
        part.whole_columns = {**self.cells, field: cells}
        if isinstance(cells, Coded):
            part.cells = {field: cells.take(rows).as_column()}
        else:
            part.cells = {field: [cells[row] for row in rows.tolist()]}
        part.lines = self.lines[rows]
        return part

    # Parsing columns

    def distinct(
        self, field: str, parse: Parser, empty: Any = None, needed: str = "", faulty: Any = None
    ) -> tuple[list[Any], Ints]:
        """The distinct values of a field, and each row's place among them.

        An empty cell has the value `empty`, as has every row if there is no such column. If
        `needed` gives a remedy, it is also a fault. A faulty cell is `faulty`, or else `empty`.
        """
        if field in self.cells:
            cells, codes = factorize(self.cells[field])
        else:
            cells = [""]
            codes = np.zeros(len(self), dtype=np.int64)

        values = [empty] * len(cells)
        causes: dict[int, str] = {}
        for code, cell in enumerate(cells):
            if isinstance(cell, str) and not cell.strip():
                if needed:
                    causes[code] = f"it has no {field}. {needed}"
                continue
            try:
                values[code] = parse(cell)
            except InputError as error:
                values[code] = faulty or empty
                causes[code] = str(error)
                if len(causes) == MOST_FAULTY_CELLS:
                    self._give_up(field, cells, codes, causes)
        if causes:
            self._fault_cells(field, cells, codes, causes)
        return values, codes

    def _give_up(self, field: str, cells: list[Cell], codes: Ints, causes: dict[int, str]) -> None:
        """A column with so many faults is the wrong one, and looking at the rest would be slow."""
        self._fault_cells(field, cells, codes, causes)
        limit = f"{MOST_FAULTY_CELLS:,} different faulty cells"
        self.faults.append((NO_LINE, f"its {field} column is read no further than {limit}."))
        self.finish()

    def _fault_cells(
        self, field: str, cells: list[Cell], codes: Ints, causes: dict[int, str]
    ) -> None:
        """Keep a fault for each row whose distinct cell has a cause."""
        rows_by_cause: dict[str, list[int]] = {}
        for row in np.isin(codes, list(causes)).nonzero()[0].tolist():
            rows_by_cause.setdefault(causes[codes[row]], []).append(row)
        for cause, rows in rows_by_cause.items():
            cell = cells[codes[rows[0]]]
            is_empty = isinstance(cell, str) and not cell.strip()
            names_its_subject = is_empty or cause.startswith("unknown")
            self.fault(rows, None if names_its_subject else field, cause)

    def array(
        self, field: str, parse: Parser, empty: Any = np.nan, needed: str = ""
    ) -> NDArray[Any]:
        """Each row's value of a field. The arguments are those of `distinct`."""
        values, codes = self.distinct(field, parse, empty, needed)
        return np.array(values or [empty])[codes]

    def numbers(
        self, field: str, read_plain: Callable[[list[Cell]], Floats], parse: Parser
    ) -> Floats:
        """Each row's number, or NaN. `read_plain` takes all cells at once, and `parse` the rest."""
        cells = self.cells.get(field)
        if cells is None:
            return np.full(len(self), np.nan)
        if isinstance(cells, Coded):
            return self._coded_numbers(field, cells, read_plain, parse)
        values = read_plain(cells)
        others = np.isnan(values).nonzero()[0]
        if len(others) == len(values):
            return self.array(field, parse)
        if len(others):
            values[others] = self.part(others, field, cells, self.fields[field].holds).array(
                field, parse
            )
        return values

    def _coded_numbers(
        self, field: str, cells: Coded, read_plain: Callable[[list[Cell]], Floats], parse: Parser
    ) -> Floats:
        values = read_plain(cells.distinct)[cells.codes]
        others = (np.isnan(values) & (cells.codes > 0)).nonzero()[0]
        if len(others):
            part = self.part(others, field, self.cells[field], self.fields[field].holds)
            values[others] = part.array(field, parse)
        return values

    def require(self, field: str, is_lacking: Bools, remedy: str) -> None:
        """Keep a fault for each of these rows whose cell is empty. Any other already has one."""
        cells = self.cells.get(field)
        rows = is_lacking.nonzero()[0].tolist()
        if cells:
            rows = [row for row in rows if not str(cells[row]).strip()]
        self.fault(rows, None, f"it has no {field}. {remedy}")

    def iso_days(self, field: str) -> Days | None:
        """`dates.iso_days` of a field. They are read once, unless its cells are replaced."""
        cells = self.cells.get(field, [])
        cells_read, days = self._iso_days.get(field, (None, None))
        if cells_read is not cells:
            days = _iso_days(cells)
            self._iso_days[field] = cells, days
        return days

    def days(self, field: str, needed: str = "") -> Days:
        """Each row's date, or 0 for a cell that is empty or faulty."""
        days = dates.iso_days(self.cells.get(field, []))
        if days is not None:
            return days
        return self.array(field, lambda cell: dates.day(cell, self.dayfirst), 0, needed)

    # How the file writes numbers and dates

    def mark(self) -> str:
        """The decimal mark, for a number such as 10,000 that does not show it."""
        if self.reading.decimal:
            return self.reading.decimal
        if len(self._shown_marks) == 1:
            return next(iter(self._shown_marks))
        if not self._shown_marks and self.table.separator == ",":
            return "."
        raise numbers.UnknownMark(
            "could have a decimal mark or a thousands mark. "
            "Say which is the decimal one with --decimal (decimal=)."
        )

    @lazy
    def _shown_marks(self) -> set[str]:
        marks: set[str] = set()
        for field, cells in self.whole_columns.items():
            holds = self.fields[field].holds
            if holds in (SMALL_NUMBERS, LARGE_NUMBERS):
                small = holds == SMALL_NUMBERS and not self.all_numbers_may_be_large
                distinct, _ = factorize(cells)
                marks |= numbers.shown_marks(distinct, small)
        return marks - {""}

    def dayfirst(self) -> bool:
        """Whether the day is first, for a date such as 01/02/2030 that does not show it."""
        if self.reading.dayfirst is not None:
            return bool(self.reading.dayfirst)
        if len(self._shown_orders) == 1:
            return True in self._shown_orders
        if self._shown_orders:
            raise InputError(
                "is among dates with the day first and dates with the month first. "
                "Write them all one way."
            )
        raise InputError(
            "could have its day or its month first. "
            "Say which with --dayfirst or --monthfirst (dayfirst=)."
        )

    @lazy
    def _shown_orders(self) -> set[bool | None]:
        orders: set[bool | None] = set()
        for field, cells in self.cells.items():
            if self.fields[field].holds != NAMES:
                distinct, _ = factorize(cells)
                orders.update(map(dates.shown_order, distinct))
        return orders - {None}

    # Notes, warnings and faults

    def unread_columns(self) -> dict[str, list[Cell]]:
        """The columns that are no field, by their titles."""
        read = self.titles.values()
        if len(set(read)) == len(self.table.header):
            return {}
        columns = zip(self.table.header, self.table.columns, strict=True)
        return {title: cells for title, cells in columns if title and title not in read}

    def note_unread(self, is_read: Callable[[str], bool] = lambda title: False) -> None:
        """Note the columns that are no field. One that is almost named like a field is a fault."""
        unread = [title for title in self.unread_columns() if not is_read(title)]
        if not unread:
            return
        absent = {
            field.titles.split()[0]: name
            for name, field in self.fields.items()
            if name not in self.cells and field.catches_slips
        }
        known = {title for field in self.fields.values() for title in field.titles.split()}
        for title in unread:
            if key(title) in known:  # another column is that field
                continue
            if near := difflib.get_close_matches(key(title)[:50], absent, n=1, cutoff=0.85):
                remedy = f"Did you mean {absent[near[0]]}? If not, rename it."
                self.faults.append((NO_LINE, f"unknown column {quoted(title)}. {remedy}"))
        titles = some([quoted(title) for title in unread], 12)
        self.notes.append(f"{self.name}: these columns are not read: {titles}.")

    def warn(self, rows: Sequence[int] | Rows, field: str | None, cause: str) -> None:
        """Give one warning for all these rows. The arguments are those of `fault`."""
        if not len(rows):
            return
        first = rows[0]
        origins = self.table.origins
        place = row_named(self.name, self.lines[first], origins)
        other_lines = self.lines[np.asarray(rows)[1:]].tolist()
        warn(f"{place}: {self._about(first, field, cause)}{likewise(other_lines, origins)}")

    def fault(self, rows: Sequence[int] | Rows, field: str | None, cause: str) -> None:
        """Keep a fault for each row. With a field, `cause` follows "the <field> '<cell>'"."""
        if not len(rows):
            return
        lines = self.lines[np.asarray(rows)].tolist()
        self.faults.add(lines, f"{field}: {cause}", self._about(rows[0], field, cause))

    def _about(self, row: int, field: str | None, cause: str) -> str:
        if field in self.cells:
            title = field.removeprefix("bond_")  # a file calls a bond_coupon its coupon
            title = "strike" if title.startswith("strike_") else title
            return f"the {title} {quoted(self.cells[field][row])} {cause}"
        return cause

    @property
    def count(self) -> int:
        """How many faults there are."""
        return self.faults.total

    def finish(self) -> None:
        """Raise every fault so far."""
        if self.faults:
            raise self.faults.as_error(self.name, self.table.origins)

    def require_rows(self) -> None:
        """Raise if there is nothing below the header."""
        if not len(self):
            raise InputError(f"{self.name} has a header and no rows. Add some.")

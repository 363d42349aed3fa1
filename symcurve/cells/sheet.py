"""A table with its columns named. It parses each distinct cell once, and gathers faults until all are known."""

import copy
import difflib
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from symcurve.arrays import Ints
from symcurve.cells import numbers
from symcurve.cells.table import Judge, Reading, Table
from symcurve.errors import MOST_FAULTS_SHOWN, InputError, InputWarning, all_faults, quoted, some
from symcurve.lazy import lazy
from symcurve.readers import dates

Fields = Mapping[
    str, str
]  # each field's titles, as `key` spells them, with the preferred one first
_SMALL_FIELDS = ("quote", "rate", "bid", "ask", "spread", "other_rate", "gearing", "convexity")
_LARGE_FIELDS = ("notional", "amortisation", "fx_rate", "weight")
_UNIT = re.compile(r"[\s_]*[(\[]?\s*(?:in )?(%|(?<![a-z])(?:bps?|pct|percent))\s*[)\]]?$")


@lru_cache(maxsize=4096)
def key(title: str) -> str:
    """A title in lower case, without its spaces, marks and unit."""
    return re.sub(r"[^a-z0-9]", "", _UNIT.sub("", title.lower()))


@lru_cache(maxsize=4096)
def _unit_of(title: str) -> tuple[str, str]:
    found = _UNIT.search(title.lower())
    return (
        (title[: found.start()], "bp" if found[1].startswith("b") else "%")
        if found
        else (title, "")
    )


def without_unit(title: str, cells: list[Any]) -> tuple[str, list[Any]]:
    """Moves a % or bp from a title to each number below it, so that every parser either takes it or refuses it."""
    title, unit = _unit_of(title)
    return title, [
        f"{cell}{unit}" if str(cell).strip()[-1:] in tuple("0123456789") else cell for cell in cells
    ] if unit else cells


def judge_by(fields: Fields, *needed: Sequence[str]) -> Judge:
    """A header has one of each group of `needed` fields. The more titles it has that are known, the better."""
    field_of = {title: field for field, titles in fields.items() for title in titles.split()}

    def judge(header: Sequence[str]) -> int:
        found = {field_of.get(key(title)) for title in header} - {None}
        return len(found) if all(found.intersection(group) for group in needed) else 0

    return judge


@lru_cache(maxsize=64)
def _matches(fields: tuple[tuple[str, str], ...], keys: tuple[str, ...]) -> list[tuple[str, str]]:
    """Each field that the header has, with the best of its titles there."""
    found = (
        (field, [title for title in titles.split() if title in keys]) for field, titles in fields
    )
    return [(field, titles[0]) for field, titles in found if titles]


def factorize(cells: Sequence[Any]) -> tuple[list[Any], Ints]:
    """The distinct cells in order, and the place of each cell among them."""
    try:
        places = {cell: k for k, cell in enumerate(dict.fromkeys(cells))}
    except TypeError:  # a DataFrame may hold lists
        return factorize(
            [
                " ".join(map(str, cell)) if isinstance(cell, list | np.ndarray) else str(cell)
                for cell in cells
            ]
        )
    return list(places), np.fromiter(
        map(places.__getitem__, cells), dtype=np.int64, count=len(cells)
    )


class Sheet:
    def __init__(self, table: Table, fields: Fields, reading: Reading) -> None:
        self.table, self.name, self.lines, self.reading = table, table.name, table.lines, reading
        self.notes, self.faults, self._unlisted = list(table.notes), list(table.faults), [0]
        self.cells: dict[str, list[Any]] = {}
        self._whole = self.cells  # where the decimal mark is looked for
        self.titles: dict[str, str] = {}
        self.has_fx = False  # whether a quote can be in the thousands
        keys = [key(title) for title in table.header]
        for field, title in _matches(tuple(fields.items()), tuple(keys)):
            place = keys.index(title)
            if keys.count(title) > 1:
                raise InputError(
                    f"{self.name} has two columns headed {quoted(table.header[place])}. Keep one."
                )
            self.titles[field] = table.header[place]
            self.cells[field] = without_unit(table.header[place], table.columns[place])[1]
        self._fields = fields

    def __len__(self) -> int:
        return len(self.lines)

    def __contains__(self, field: str) -> bool:
        return field in self.cells

    @property
    def count(self) -> int:
        """How many faults there are."""
        return len(self.faults) + self._unlisted[0]

    def part(self, rows: Ints, **cells: list[Any]) -> "Sheet":
        """Some rows of some columns, whose faults are this sheet's."""
        part = copy.copy(self)
        part.lines, chosen = self.lines[rows], rows.tolist()
        part.cells = {field: [column[row] for row in chosen] for field, column in cells.items()}
        part._whole = self.cells | cells
        return part

    def note_unread(self) -> None:
        """A column that is almost named like one of ours is a fault. Others are the user's own."""
        unread = [
            title for title in self.table.header if title and title not in self.titles.values()
        ]
        for title in unread:
            absent = {
                titles.split()[0]: field
                for field, titles in self._fields.items()
                if field not in self.cells
            }
            if near := difflib.get_close_matches(key(title)[:50], absent, n=1, cutoff=0.85):
                self.faults.append(
                    (
                        0,
                        f"unknown column {quoted(title)}. Did you mean {absent[near[0]]}? If not, rename it.",
                    )
                )
        if unread:
            self.notes.append(
                f"{self.name}: these columns are not read: {some([quoted(title) for title in unread], 12)}."
            )

    @lazy
    def _marks(self) -> set[str]:
        numeric = (
            field for field in self._whole if field in _SMALL_FIELDS or field in _LARGE_FIELDS
        )
        cells = (
            (cell, field in _SMALL_FIELDS)
            for field in numeric
            for cell in factorize(self._whole[field])[0]
        )
        return {numbers.shown_mark(cell, small and not self.has_fx) for cell, small in cells} - {""}

    def mark(self) -> str:
        """The decimal mark, for a number such as 10,000 that does not show it."""
        if (
            self.reading.decimal
            or len(self._marks) == 1
            or (not self._marks and self.table.separator == ",")
        ):
            return self.reading.decimal or next(iter(self._marks), ".")
        raise InputError(
            "could have a decimal mark or a thousands mark. Say which is the decimal one with --decimal (decimal=)."
        )

    @lazy
    def _orders(self) -> set[bool | None]:
        return {
            dates.shown_order(cell)
            for field, cells in self.cells.items()
            if field != "id"
            for cell in factorize(cells)[0]
        } - {None}

    def dayfirst(self) -> bool:
        if self.reading.dayfirst is not None or len(self._orders) == 1:
            return bool(
                next(iter(self._orders)) if self.reading.dayfirst is None else self.reading.dayfirst
            )
        if self._orders:
            raise InputError(
                "is among dates with the day first and dates with the month first. Write them all one way."
            )
        raise InputError(
            "could have its day or its month first. Say which with --dayfirst or --monthfirst (dayfirst=)."
        )

    def fault(self, rows: Sequence[int] | Ints, field: str | None, cause: str) -> None:
        """`cause` follows the field and its text, if there is a field."""
        if not len(rows):
            return
        self._unlisted[0] += max(len(rows) - MOST_FAULTS_SHOWN, 0)
        self.faults += [
            (int(self.lines[row]), self._about(row, field, cause))
            for row in rows[:MOST_FAULTS_SHOWN]
        ]

    def _about(self, row: int, field: str | None, cause: str) -> str:
        return (
            f"the {field} {quoted(self.cells[field][row])} {cause}"
            if field in self.cells
            else cause
        )

    def warn(self, rows: Sequence[int] | Ints, field: str | None, cause: str) -> None:
        if len(rows):
            others = (
                f" So do rows {some(self.lines[np.asarray(rows)[1:]].tolist())}."
                if len(rows) > 1
                else ""
            )
            warnings.warn(
                f"{self.name}, row {self.lines[rows[0]]}: {self._about(rows[0], field, cause)}{others}",
                InputWarning,
                4,
            )

    def distinct(
        self,
        field: str,
        parse: Callable[[Any], Any],
        empty: Any = None,
        needed: str = "",
        faulty: Any = None,
    ) -> tuple[list[Any], Ints]:
        """The distinct values of a field, and each row's place among them. A faulty cell is `faulty` or `empty`.

        With `needed`, which is the remedy, an empty cell is a fault.
        """
        cells, codes = (
            factorize(self.cells[field])
            if field in self.cells
            else ([""], np.zeros(len(self), dtype=np.int64))
        )
        values, causes = [], dict[int, tuple[str | None, str]]()
        for code, cell in enumerate(cells):
            values.append(empty)
            try:
                if not isinstance(cell, str) or cell.strip():
                    values[-1] = parse(cell)
                elif needed:
                    causes[code] = None, f"it has no {field}. {needed}"
            except InputError as error:
                values[-1] = faulty or empty
                causes[code] = None if str(error).startswith("unknown") else field, str(error)
        if causes:
            rows = np.isin(codes, list(causes)).nonzero()[0]
            self._unlisted[0] += max(len(rows) - MOST_FAULTS_SHOWN, 0)
            for row in rows[:MOST_FAULTS_SHOWN]:
                self.fault([row], *causes[codes[row]])
        return values, codes

    def array(
        self, field: str, parse: Callable[[Any], Any], empty: Any = np.nan, needed: str = ""
    ) -> Any:
        values, codes = self.distinct(field, parse, empty, needed)
        return np.array(values or [empty])[codes]

    def days(self, field: str, needed: str = "") -> Ints:
        """0 for a cell that is empty or faulty."""
        days = dates.iso_days(self.cells.get(field, []))
        return (
            self.array(field, lambda cell: dates.day(cell, self.dayfirst), 0, needed)
            if days is None
            else days
        )

    def finish(self) -> None:
        """Raise every fault so far."""
        if self.count:
            lines = [
                f"{self.name}{f', row {line}' if line else ''}: {cause}"
                for line, cause in sorted(self.faults)
            ]
            raise all_faults(lines, self.count)

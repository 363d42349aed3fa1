"""Finds the table in a text file, a workbook or a DataFrame: its header, and its columns of cells."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from symcurve.arrays import Ints
from symcurve.cells import limits, text, workbooks
from symcurve.errors import InputError, quoted, some, suggest

Source = Any  # a path, or a DataFrame that holds what the file would
Row = tuple[int, list[Any]]
Judge = Callable[[Sequence[str]], int]  # how much a row looks like the header; 0 if it cannot be


class NoHeader(InputError):
    """The source has no table of the kind that is asked for."""


@dataclass(frozen=True, kw_only=True)
class Reading:
    """What settles a file that could be read in two ways."""

    sheet: str | int | None = None
    decimal: str | None = None
    dayfirst: bool | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"the decimal mark {quoted(self.decimal)} is unknown. Use '.' or ','.")


@dataclass
class Table:
    """A cell is text, a number or a date, and "" if it is empty."""

    name: str
    header: list[str]
    columns: list[list[Any]]
    lines: Ints
    separator: str = ""
    notes: list[str] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)

    def take(self, rows: Sequence[int]) -> "Table":
        columns = [[column[row] for row in rows] for column in self.columns]
        return Table(
            self.name,
            self.header,
            columns,
            self.lines[list(rows)],
            self.separator,
            self.notes,
            self.faults,
        )


def _titles(cells: Iterable[Any]) -> list[str]:
    return [" ".join(str(cell).split()) for cell in cells]


def _header(rows: Iterable[Row], judge: Judge) -> tuple[int, int, list[str]]:
    """The score, line and titles of the first row that can be the header."""
    for line, cells in islice(rows, limits.MOST_TITLE_ROWS):
        if len(cells) > 1 and (score := judge(titles := _titles(cells[: limits.MOST_COLUMNS + 1]))):
            return score, line, titles
    return 0, 0, []


def _no_header(name: str, first: Any, wanted: str) -> NoHeader:
    if not first:
        return NoHeader(f"{name} is empty. It needs {wanted}.")
    return NoHeader(
        f"{name} has no header that can be read: it starts with {quoted(first)}. It needs {wanted}."
    )


def _from_rows(name: str, header: list[str], rows: Iterable[Row], separator: str = "") -> Table:
    width, kept, lines, faults = len(header), [], [], []
    commented: list[int] = []
    named = max(k for k, title in enumerate(header) if title) + 1
    for line, cells in rows:
        first = next((text for cell in cells if (text := str(cell).strip())), "")
        if not first or re.match(r"#(\s|#|$)", first):
            commented += [line] * (
                separator != " " and sum(bool(str(cell).strip()) for cell in cells) >= named
            )
            continue
        if separator and any(
            re.match(r"\s*\d", cell) or (separator != "\t" and cell.strip())
            for cell in cells[named:]
        ):
            cause = f"it has more cells than the header: {quoted(separator.join(cells))}."
            faults.append(
                (line, f"{cause} Put a number that has a comma in it within quotation marks.")
            )
            continue
        kept.append(cells[:width] + [""] * (width - len(cells)))
        lines.append(line)
        limits.within(name, len(kept) * width, limits.MOST_CELLS, "cells")
    columns = [list(column) for column in zip(*kept, strict=True)] or [[] for _ in header]
    notes = [f"{name}: these rows start with #, and are not read: {some(commented)}."] * bool(
        commented
    )
    return Table(name, header, columns, np.array(lines, dtype=np.int64), separator, notes, faults)


def _from_text(content: str, name: str, judge: Judge, wanted: str) -> Table:
    head, best = content[:200_000], (0, 0, list[str](), "")
    for separator in text.SEPARATORS:
        if separator in head and not (separator == " " and best[0]):
            rows = text.rows_of(head, separator, name, strict=False)
            found = _header(islice(rows, best[1]) if best[0] else rows, judge)
            best = (*found, separator) if found[0] > best[0] else best
    score, line, header, separator = best
    if not score:
        raise _no_header(name, head.strip().partition("\n")[0], wanted)
    limits.within(name, len(header), limits.MOST_COLUMNS, "columns")
    body = "".join(content.split("\n", line)[line:])
    limits.within(name, body.count(separator), limits.MOST_CELLS, "cells")
    if header[-1] and (columns := text.even_columns(body, separator, len(header))):
        return Table(name, header, columns, np.arange(len(columns[0])) + line + 1, separator)
    return _from_rows(name, header, text.rows_of(body, separator, name, line), separator)


def _from_workbook(
    content: bytes, name: str, sheet: str | int | None, judge: Judge, wanted: str
) -> Table:
    sheets = workbooks.sheets_of(content, name)
    titles = list(sheets)
    if isinstance(sheet, int) and 0 <= sheet < len(titles):
        titles = [titles[sheet]]
    elif sheet is not None and not (
        titles := [title for title in sheets if title.strip().lower() == str(sheet).strip().lower()]
    ):
        raise InputError(f"{name} has no sheet {quoted(sheet)}. {suggest(sheet, sheets)}")
    tops = {title: sheets[title](limits.MOST_TITLE_ROWS) for title in titles}
    headers = {title: found for title, top in tops.items() if (found := _header(top, judge))[0]}
    if len(headers) > 1:
        raise InputError(
            f"{name} has a table on several sheets: {some(list(headers), 12)}. Choose one with --sheet (sheet=)."
        )
    if not headers:
        raise _no_header(
            name, next((", ".join(_titles(top[0][1])) for top in tops.values() if top), ""), wanted
        )
    [(title, (_, line, header))] = headers.items()
    return _from_rows(
        f"{name}, sheet {title}" if len(sheets) > 1 else name,
        header,
        (r for r in sheets[title](None) if r[0] > line),
    )


def _from_frame(frame: Any, name: str, judge: Judge, wanted: str) -> Table:
    limits.within(name, len(frame), limits.MOST_ROWS, "rows")
    limits.within(name, frame.shape[1], limits.MOST_COLUMNS, "columns")
    header, series = _titles(frame.columns), [frame.iloc[:, k] for k in range(frame.shape[1])]
    for level, title in reversed(list(enumerate(frame.index.names))):
        values = frame.index.get_level_values(level)
        if (title is not None and str(title) not in header) or (
            title is None and not judge(header)
        ):
            header, series = [str(title or "date"), *header], [values.to_series(), *series]
    if not judge(header):
        raise _no_header(name, ", ".join(_titles(frame.columns)), wanted)
    empty = np.array([column.isna().to_numpy() for column in series])
    kept, columns = np.flatnonzero(~empty.all(axis=0)), []
    for column, missing in zip(series, empty, strict=True):
        cells = (column.astype(str) if column.dtype == np.float32 else column).to_numpy(
            dtype=object, copy=True
        )
        cells[missing] = ""
        columns.append(cells[kept].tolist())
    return Table(name, header, columns, kept + 2)  # the rows that they would be in a file


def read_table(source: Source, role: str, reading: Reading, judge: Judge, wanted: str) -> Table:
    """`wanted` says which columns the header needs."""
    notes: list[str] = []
    if hasattr(source, "iloc") and not hasattr(source, "columns"):  # a Series of rates by tenor
        source = source.rename_axis(source.index.name or "tenor").to_frame(source.name or "rate")
    if hasattr(source, "iloc") and hasattr(source, "columns"):
        return _from_frame(source, f"the {role} table", judge, wanted)
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"the {role} must be a path or a DataFrame, and not {type(source).__name__}."
        )
    content, name = text.read_bytes(source), os.fspath(source)
    if content.startswith((workbooks.ZIP, workbooks.OLE)):
        return _from_workbook(content, name, reading.sheet, judge, wanted)
    if reading.sheet is not None:
        raise InputError(
            f"{name} is no workbook, and has no sheet {quoted(reading.sheet)}. Leave out the sheet."
        )
    table = _from_text(text.decode(content, name, reading.encoding, notes), name, judge, wanted)
    table.notes += notes
    return table

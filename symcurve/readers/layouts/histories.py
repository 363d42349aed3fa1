"""Makes a row for each quote and day of a history whose dates run across, or down beside series."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np

from symcurve.cells import limits
from symcurve.cells.body import filled, table_of_rows
from symcurve.cells.dates import looks_like_date
from symcurve.cells.document import Grid
from symcurve.cells.fields import key, without_unit
from symcurve.cells.header import ROWS_SEARCHED, as_titles
from symcurve.cells.numbers import is_blank, looks_like_number
from symcurve.cells.series import Series, by_name, dated_series, only_choice
from symcurve.cells.table import Cell, Table
from symcurve.errors import quoted, some, warn
from symcurve.readers.layouts import tickers
from symcurve.readers.layouts.blocks import NAMES_TITLE
from symcurve.readers.layouts.kinds import kind_in_cell
from symcurve.readers.layouts.row_kinds import HEADING_TITLE
from symcurve.readers.layouts.titles import OTHER_TITLES
from symcurve.readers.quotes import FIELDS

_VALUE_TITLES = {
    field: f"{FIELDS[field].titles} {OTHER_TITLES[field]}".split()
    for field in ("quote", "bid", "ask")
}
_LONG_TITLES = ("date", "ticker", *_VALUE_TITLES, HEADING_TITLE, NAMES_TITLE)
_FIELD_TITLES = {title for field in FIELDS.values() for title in field.titles.split()}


def long_table(grid: Grid) -> Table | None:
    """None if the grid is no such history."""
    return _dates_across(grid) or _dates_down(grid)


def _name_in(titles: list[str]) -> str:
    """The instrument that a column's header cells name. A convention may stand over a tenor."""
    bare = [without_unit(title, [])[0] for title in titles]
    for title in bare:
        if tickers.of_ticker(title):
            return title
    tenor = next(filter(tickers.is_tenor, bare), "")
    for title in bare:
        if label := tickers.of_label(title):
            return title if label.end else f"{title} {tenor}".strip()
    return tenor


# ---- Dates across


def _dates_across(grid: Grid) -> Table | None:
    rows = (row for row in grid.rows if filled(row[1]))
    for (line, cells), (_, below) in pairwise(islice(rows, ROWS_SEARCHED + 1)):
        first = next((place for place, cell in enumerate(cells) if _is_plain_date(cell)), 0)
        if not first or not all(map(_is_plain_date, filled(cells[first:]))):
            continue
        if _name_in(filled(as_titles(below[:first]))) and not any(map(_is_plain_date, below)):
            return _melted(grid, line, cells, first)
    return None


def _is_plain_date(cell: Cell) -> bool:
    return bool(str(cell).strip()) and looks_like_date(cell)


def _melted(grid: Grid, line: int, header: list[Cell], first_date: int) -> Table:
    """The columns before the first date say which instrument each row is."""
    titles = [title or "name" for title in as_titles(header[:first_date])]
    wide = table_of_rows(grid.name, titles + as_titles(header[first_date:]), grid.rows, below=line)
    described = [
        (_title_for(title, cells), cells)
        for title, cells in zip(titles, wide.columns, strict=False)
        if filled(cells)
    ]
    days = [place for place in range(first_date, len(wide.header)) if wide.header[place]]
    columns = [cells * len(days) for _, cells in described]
    columns.append([header[place] for place in days for _ in wide.lines])
    columns.append([cell for place in days for cell in wide.columns[place]])
    titles = [*(title for title, _ in described), "date", "quote"]
    lines = np.tile(wide.lines, len(days))
    notes = [*grid.notes, *wide.notes]
    return _with_fields_across(Table(grid.name, titles, columns, lines, grid.separator, notes))


def _with_fields_across(table: Table) -> Table:
    """If a column says whether each row is a bid or an ask, put those side by side."""
    *described, dates, values = table.columns
    fields = [[_field_of(cell) for cell in cells] for cells in described]
    place = next((place for place, each in enumerate(fields) if all(each)), None)
    if place is None:
        return table
    del described[place]
    cells_by_row: dict[tuple[Cell, ...], dict[str, Cell]] = {}
    lines: dict[tuple[Cell, ...], int] = {}
    for number, row in enumerate(zip(*described, dates, strict=True)):
        cells_by_row.setdefault(row, {})[fields[place][number]] = values[number]
        lines.setdefault(row, int(table.lines[number]))
    found = list(dict.fromkeys(fields[place]))
    header = [*table.header[:place], *table.header[place + 1 : -1], *found]
    columns = [list(cells) for cells in zip(*cells_by_row, strict=True)]
    columns += [[cells.get(field, "") for cells in cells_by_row.values()] for field in found]
    return replace(table, header=header, columns=columns, lines=np.array(list(lines.values())))


def _field_of(cell: Cell) -> str:
    return next((field for field, known in _VALUE_TITLES.items() if key(str(cell)) in known), "")


def _title_for(title: str, cells: list[Cell]) -> str:
    """The corner of such a table may say anything, "Date" too."""
    is_known = key(title) in _FIELD_TITLES and key(title) not in FIELDS["date"].titles.split()
    return "ticker" if not is_known and _name_in(as_titles(cells[:1])) else title


# ---- Dates down


def _dates_down(grid: Grid) -> Table | None:
    notes = list(grid.notes)
    found = dated_series(grid, _name_in, notes)
    if not found:
        return None
    columns: dict[str, list[Cell]] = {title: [] for title in _LONG_TITLES}
    lines: list[int] = []
    unread: list[Series] = []
    for group in by_name(found):
        name = group[0].name
        chosen = _chosen(grid.name, group) if name else {}
        unread += [each for each in group if not any(each is used for used in chosen.values())]
        if chosen:
            _add_rows(columns, lines, name, chosen)
        limits.within(grid.name, len(lines), limits.MOST_CELLS, "cells")
    _report(grid, unread, notes)
    columns = {title: cells for title, cells in columns.items() if title == "date" or filled(cells)}
    header = list(columns)
    return Table(grid.name, header, list(columns.values()), np.array(lines), grid.separator, notes)


def _chosen(source: str, group: list[Series]) -> dict[str, Series]:
    """Of the columns under one name: the quote, or the bid and the ask, or all three."""
    chosen = {}
    for field, known in _VALUE_TITLES.items():
        ranked = [
            (known.index(key(title)), place)
            for place, series in enumerate(group)
            for title in series.titles
            if key(title) in known
        ]
        if ranked:
            chosen[field] = group[min(ranked)[1]]
    if len(group) == 1 or not chosen:
        return {"quote": only_choice(source, group, "Close")}
    return chosen


def _add_rows(
    columns: dict[str, list[Cell]], lines: list[int], name: str, chosen: dict[str, Series]
) -> None:
    any_series = next(iter(chosen.values()))
    values = {field: series.with_unit() for field, series in chosen.items()}
    above = [title for title in any_series.titles if title != name]
    kind = next(filter(kind_in_cell, above), "")
    described = {"ticker": name, HEADING_TITLE: kind, NAMES_TITLE: " ".join(above)}
    for row, date in enumerate(any_series.dates):
        cells = {field: "" if is_blank(each[row]) else each[row] for field, each in values.items()}
        if not filled(cells.values()):
            continue
        cells |= {"date": date, **described}
        for title, column in columns.items():
            column.append(cells.get(title, ""))
        lines.append(any_series.lines[row])


def _report(grid: Grid, unread: Sequence[Series], notes: list[str]) -> None:
    """A column of numbers that may be an instrument gets a warning, and any other a note."""
    may_be_quotes: list[str] = []
    others: list[str] = []
    for series in unread:
        shown = quoted(" ".join(series.titles) or filled(series.values)[0])
        has_numbers = any(map(looks_like_number, series.values))
        looks_like_ticker = any(map(str.isdigit, "".join(series.titles)))
        (may_be_quotes if has_numbers and looks_like_ticker else others).append(shown)
    if may_be_quotes:
        warn(
            f"{grid.name}: these columns name no known instrument, and are not read: "
            f"{some(may_be_quotes)}. Head each by its label, such as 'EUR-ESTR-OIS 5Y'."
        )
    if others:
        notes.append(f"{grid.name}: these columns are not read: {some(others)}.")

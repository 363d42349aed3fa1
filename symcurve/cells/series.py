"""Finds the series in a grid: columns of values, each with a name above and dates to its left.

    date        A     B            A                 B
    2030-06-27  1.5   2.5          Date        Last  Date        Bid  Ask
    2030-06-28  1.6   2.6          2030-06-27  1.5   2030-06-28  2.5  2.7

A name may be in any of several header rows, over its values or over their dates. A name further
down starts a new section, with a header of its own.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from symcurve.cells.body import filled
from symcurve.cells.dates import looks_like_date
from symcurve.cells.document import Grid
from symcurve.cells.fields import key, without_unit
from symcurve.cells.header import as_titles
from symcurve.cells.numbers import looks_like_number
from symcurve.cells.table import Cell, Row
from symcurve.errors import InputError, quoted, some

Namer = Callable[[list[str]], str]  # the name that a column's header cells give, or ""


class Series(NamedTuple):
    name: str  # "" if it has none
    titles: list[str]  # the cells above it, from the top down
    dates: list[Cell]  # series that share their dates share this list
    values: list[Cell]
    lines: list[int]

    def with_unit(self) -> list[Cell]:
        """The values, with any unit that a title gives."""
        values = self.values
        for title in self.titles:
            _, values = without_unit(title, values)
        return values


@dataclass
class _Section:
    header: list[Row] = field(default_factory=list)
    data: list[Row] = field(default_factory=list)


def dated_series(grid: Grid, name_in: Namer, notes: list[str]) -> list[Series]:
    """Every column of values in the sections that have a name. Rows passed over get a note."""
    found: list[Series] = []
    passed_over: list[int] = []
    for section in _sections(grid, name_in, passed_over):
        series = list(_series_of(section, name_in))
        if any(each.name for each in series):
            found += series
            passed_over += [line for line, cells in section.header if _has_number(cells)]
        else:
            passed_over += [line for line, cells in section.data if _has_number(cells)]
    if found and passed_over:
        lines = some(sorted(passed_over))
        notes.append(f"{grid.name}: these rows have no dated values, and are not read: {lines}.")
    return found


def by_name(found: list[Series]) -> list[list[Series]]:
    """The series that share a name and their dates, such as a bid and an ask."""
    groups: dict[tuple[str, int], list[Series]] = {}
    for series in found:
        groups.setdefault((series.name, id(series.dates)), []).append(series)
    return list(groups.values())


def only_choice(source: str, group: list[Series], usual_title: str) -> Series:
    """Of the columns under one name, none with a known title: the first, if the rest are extras."""
    first, *others = group
    is_titled_by_name_alone = set(first.titles) <= {first.name}
    if is_titled_by_name_alone or all(_is_headed_apart(other, first) for other in others):
        return first
    titles = some([quoted(" ".join(series.titles)) for series in group])
    raise InputError(
        f"{source} has several columns for {quoted(first.name)}: {titles}. "
        f"Head the one to read {usual_title}, or remove the others."
    )


def _is_headed_apart(other: Series, named: Series) -> bool:
    """Whether it has a title of its own where the named column has the name."""
    is_under_the_name = named.name in other.titles or named.name not in named.titles
    return not is_under_the_name and len(other.titles) >= len(named.titles)


def _sections(grid: Grid, name_in: Namer, passed_over: list[int]) -> list[_Section]:
    sections = [_Section()]
    undated: list[Row] = []
    for row in grid.rows:
        _, cells = row
        shown = filled(cells)
        if not shown:
            continue
        if not _is_dated(shown):
            undated.append(row)
            continue
        if not sections[-1].data:
            sections[-1].header = undated
        elif any(name_in([title]) for _, cells in undated for title in as_titles(cells)):
            sections.append(_Section(header=undated))
        else:  # if such a row has numbers, its date is a fault, which its reader reports
            sections[-1].data += [each for each in undated if _has_number(each[1])]
        sections[-1].data.append(row)
        undated = []
    passed_over += [line for line, _ in undated]
    return sections


def _is_dated(shown: list[Cell]) -> bool:
    """Whether a row starts with a date, or has one between a label and a number."""
    if looks_like_date(shown[0]):
        return True
    if len(shown) < 3 or looks_like_number(shown[1]):
        return False
    return looks_like_date(shown[1]) and looks_like_number(shown[2])


def _has_number(cells: list[Cell]) -> bool:
    return any(map(looks_like_number, cells))


def _series_of(section: _Section, name_in: Namer) -> Iterator[Series]:
    lines = [line for line, _ in section.data]
    width = max((len(cells) for _, cells in section.data), default=0)
    dates: list[Cell] = []
    name_to_the_left = ""
    follows_gap = True
    for place in range(width):
        cells = _column(section.data, place)
        titles = filled(as_titles(_column(section.header, place)))
        name = name_in(titles)
        first = next(filter(_is_filled, cells), None)
        if first is None:
            name_to_the_left = ""
        elif _is_date_column(first, titles, may_be_serial=follows_gap):
            dates = cells
            name_to_the_left = name
        elif dates:
            yield Series(name or name_to_the_left, titles, dates, cells, lines)
            name_to_the_left = name or name_to_the_left
        follows_gap = first is None


def _column(rows: list[Row], place: int) -> list[Cell]:
    return [cells[place] if place < len(cells) else "" for _, cells in rows]


def _is_filled(cell: Cell) -> bool:
    return bool(str(cell).strip())


def _is_date_column(first: Cell, titles: list[str], may_be_serial: bool) -> bool:
    """A number such as 46105 is a date only where dates are expected."""
    if not looks_like_date(first):
        return False
    is_titled_so = any(key(title) in ("date", "dates", "timestamp") for title in titles)
    return may_be_serial or is_titled_so or not looks_like_number(first)

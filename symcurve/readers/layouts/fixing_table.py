"""Finds the fixings in a document: under one header, or in series with headers of their own."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from string import digits

from symcurve.cells.body import filled, table_of_rows
from symcurve.cells.dates import looks_like_date
from symcurve.cells.document import Document
from symcurve.cells.fields import SMALL_NUMBERS, Field, judge_by, key
from symcurve.cells.header import HeaderSearch
from symcurve.cells.numbers import is_blank, looks_like_number
from symcurve.cells.series import Series, by_name, dated_series, only_choice
from symcurve.cells.table import Cell, NoHeader, Row, Table
from symcurve.errors import quoted, some
from symcurve.readers.fixing_names import series_name
from symcurve.reference.catalogue import Catalogue

FIELDS = {
    "date": Field("date fixingdate effectivedate day timeperiod dates observationdate month"),
    "index": Field("index ratetype indexname name"),
    "rate": Field("rate fixing value level", SMALL_NUMBERS),
}
HEADER = "a header with index, date and rate, or with date and a column for each index"
_VALUE_TITLES = ("close", "pxlast", "last", "lastprice", "schluss", "rate", "fixing", "value")
DATE_TITLES = FIELDS["date"].titles.split()[:-1]  # a month is the date only if nothing else is
_count_fields = judge_by(FIELDS, ("date",))


def find_fixings(document: Document, catalogue: Catalogue) -> Table:
    """A table with a column for each index, or else with a row for each fixing."""
    try:
        table = document.table(HeaderSearch(partial(_score_header, catalogue), HEADER))
    except NoHeader:
        found = _table_of_series(document, catalogue)
        if found is None:
            raise
        return found
    if _has_series_side_by_side(table):
        return _table_of_series(document, catalogue) or table
    return table


def _score_header(catalogue: Catalogue, header: Sequence[str]) -> int:
    """A header has all three fields, or else a date and a known index."""
    field_count = _count_fields(header)
    if field_count in (0, len(FIELDS)):
        return field_count
    return 2 if any(series_name(title, catalogue) for title in header) else 0


def _has_series_side_by_side(table: Table) -> bool:
    """Whether a column of dates comes again after some rates, whatever its title."""
    if _count_fields(table.header) == len(FIELDS):
        return False
    is_dates = map(_is_dates, table.header, table.columns)
    return sum(is_run for is_run, _ in groupby(is_dates)) > 1


def _is_dates(title: str, cells: list[Cell]) -> bool:
    """pandas titles a second such column Date.1."""
    if key(title).rstrip(digits) in DATE_TITLES:
        return True
    return any(looks_like_date(cell) and not looks_like_number(cell) for cell in filled(cells[:20]))


def _table_of_series(document: Document, catalogue: Catalogue) -> Table | None:
    """A row for each fixing of each series, on any sheet. None if there is no such series."""

    def name_in(titles: list[str]) -> str:
        return next((title for title in titles if series_name(title, catalogue)), "")

    rows: list[Row] = []
    notes: list[str] = []
    separator = ""
    for grid in document.grids():
        unread = []
        for group in by_name(dated_series(grid, name_in, notes)):
            chosen = _fixings_among(grid.name, group)
            unread += [quoted(" ".join(each.titles)) for each in group if each is not chosen]
            if chosen:
                rows += _rows_of(chosen)
                notes += [note for note in grid.notes if note not in notes]
                separator = grid.separator
        if unread:
            notes.append(f"{grid.name}: these columns are not read: {some(unread)}.")
    if not rows:
        return None
    table = table_of_rows(document.name, ["index", "date", "rate"], rows)
    return replace(table, separator=separator, notes=notes)


def _fixings_among(source: str, group: list[Series]) -> Series | None:
    """Of the columns under one name, the first with a usual title."""
    if not group[0].name:
        return None
    titled = (each for each in group if set(map(key, each.titles)) & set(_VALUE_TITLES))
    return next(titled, None) or only_choice(source, group, "Close")


def _rows_of(series: Series) -> list[Row]:
    cells = zip(series.lines, series.dates, series.with_unit(), strict=True)
    return [(line, [series.name, day, rate]) for line, day, rate in cells if not is_blank(rate)]

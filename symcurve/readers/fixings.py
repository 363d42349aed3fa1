"""Reads fixings: a row for each, a column for each index, or the central banks' own downloads."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Ints, Rows
from symcurve.cells import numbers
from symcurve.cells.fields import SMALL_NUMBERS, Field, judge_by, key, without_unit
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import read_table
from symcurve.cells.table import Cell, Reading, Source
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import iso
from symcurve.deals.units import PERCENT
from symcurve.errors import InputError, all_faults, quoted, some, suggest
from symcurve.legs.columns import read_exchange_rate
from symcurve.readers import unit_warnings
from symcurve.reference.catalogue import Catalogue, plain

FIELDS = {
    "date": Field("date fixingdate effectivedate day timeperiod"),
    "index": Field("index ratetype indexname name"),
    "rate": Field("rate fixing value", SMALL_NUMBERS),
}
HEADER = "a header with index, date and rate, or with date and a column for each index"
# Patterns for what the central banks call their series.
SERIES = {
    r"\bIUDSOIA\b": "GBP-SONIA",  # the Bank of England
    r"\bEST\.B\.EU000A2X2A25\.WT\b": "EUR-ESTR",  # the ECB
    "^EFFR$": "USD-FEDFUNDS",  # the New York Fed
}
BLANKS = ("", ".", "-", "NA", "N/A", "#N/A", "#N/A N/A", "ND", "NAN", "NULL")
_MOST_INDICES = 1000  # in one index column
_count_fields = judge_by(FIELDS, ("date",))


class _Column(NamedTuple):
    """Where a sheet has the fixings of one index or currency pair."""

    title: str
    cells: list[Cell]
    rows: Rows


class _Series(NamedTuple):
    """The fixings of one index or currency pair from one source, by date."""

    name: str
    days: Days
    rates: Floats
    source: str
    lines: Ints


def read_fixings(
    sources: Source | Sequence[Source] | None,
    catalogue: Catalogue,
    reading: Reading,
    notes: list[str],
) -> Fixings:
    """The fixings of all the sources. Remarks on what is not read are added to `notes`."""
    if sources is None:
        sources = []
    elif not isinstance(sources, list | tuple):
        sources = [sources]

    by_name: dict[str, list[_Series]] = {}
    faults: list[str] = []
    for source in sources:
        try:
            for series in _series_in(source, catalogue, reading, notes):
                if len(series.days):
                    by_name.setdefault(series.name, []).append(series)
        except InputError as error:
            faults.append(str(error))
    merged = {name: _merge(parts, faults) for name, parts in by_name.items()}
    if faults:
        raise all_faults(faults)
    return Fixings(merged)


def is_blank(cell: Cell) -> bool:
    """Whether a cell is one of the ways in which data sources say that they have no number."""
    return isinstance(cell, str) and cell.strip().upper() in BLANKS


def _series_in(
    source: Source, catalogue: Catalogue, reading: Reading, notes: list[str]
) -> Iterator[_Series]:
    """Each series of a source. Its faults are raised last, so that clashes are found as well."""
    sheet = _open(source, catalogue, reading)
    days = sheet.days("date", needed="Give one.")
    is_long = "index" in sheet and "rate" in sheet
    columns = _long_columns(sheet) if is_long else _wide_columns(sheet)
    for column in columns:
        if name := _known_name(column.title, catalogue):
            yield _parse_series(sheet, name, column, days)
        else:
            notes.append(
                f"{sheet.name}: the fixings of {quoted(column.title)} are not read, "
                f"as no such index is known. {suggest(plain(column.title), catalogue.indices)}"
            )
    notes += sheet.notes
    sheet.finish()


def _open(source: Source, catalogue: Catalogue, reading: Reading) -> Sheet:
    judge = partial(_score_header, catalogue)
    any_sheet = replace(reading, sheet=None)  # the user's choice of sheet is for the quotes
    sheet = Sheet(read_table(source, "fixings", any_sheet, judge, HEADER), FIELDS, reading)
    is_new_york_fed = key(sheet.titles.get("index", "")) == "ratetype"
    if is_new_york_fed:
        sheet.reading = replace(reading, dayfirst=False)
    return sheet


def _score_header(catalogue: Catalogue, header: Sequence[str]) -> int:
    """A header has all three fields, or else a date and a known index."""
    field_count = _count_fields(header)
    if field_count in (0, len(FIELDS)):
        return field_count
    return 2 if any(_known_name(title, catalogue) for title in header) else 0


def _known_name(title: str, catalogue: Catalogue) -> str:
    """The name of an index or a currency pair, or "" for what this market cannot need."""
    text = numbers.clean(title).upper()
    pair = re.sub("[-/ ]", "", text)
    if pair[:3] in catalogue.currencies and pair[3:] in catalogue.currencies:
        return pair
    if index := catalogue.find_index(text) or catalogue.find_index(key(text)):
        return index.name
    for pattern, name in SERIES.items():
        if re.search(pattern, text):
            return name
    return ""


def _long_columns(sheet: Sheet) -> list[_Column]:
    """For a sheet with a row for each fixing."""
    titles, codes = sheet.distinct("index", numbers.clean, "", needed="Give one.")
    return [
        _Column(title, sheet.cells["rate"], (codes == code).nonzero()[0])
        for code, title in enumerate(titles[:_MOST_INDICES])
        if title
    ]


def _wide_columns(sheet: Sheet) -> list[_Column]:
    """For a sheet with a column for each index."""
    date_titles = FIELDS["date"].titles.split()
    every_row = np.arange(len(sheet))
    return [
        _Column(*without_unit(title, cells), every_row)
        for title, cells in zip(sheet.table.header, sheet.table.columns, strict=True)
        if title and key(title) not in date_titles
    ]


def _parse_series(sheet: Sheet, name: str, column: _Column, sheet_days: Days) -> _Series:
    """The fixings that have both a date and a number."""
    is_pair = name.isalpha()  # the name of an index has a hyphen
    part = sheet.part(column.rows, "rate", column.cells, SMALL_NUMBERS)
    rates = _exchange_rates(part) if is_pair else _interest_rates(part)
    days = sheet_days[column.rows]

    given = (~np.isnan(rates) & (days > 0)).nonzero()[0]
    by_date = given[days[given].argsort(kind="stable")]
    rates = rates[by_date]
    if not is_pair:
        usual = unit_warnings.running_median(rates, np.zeros(len(rates), dtype=np.int64))
        unit_warnings.warn_of_outliers(part, "rate", by_date, rates, usual)
    return _Series(name, days[by_date], rates, sheet.name, part.lines[by_date])


def _exchange_rates(part: Sheet) -> Floats:
    def parse(cell: Cell) -> float:
        return np.nan if is_blank(cell) else read_exchange_rate(cell, part.mark)

    part.all_numbers_may_be_large = True
    return part.array("rate", parse)


def _interest_rates(part: Sheet) -> Floats:
    def parse(cell: Cell) -> float:
        return np.nan if is_blank(cell) else PERCENT.read(cell, part.mark)

    rates = PERCENT.read_plain(part.cells["rate"])
    return part.array("rate", parse) if rates is None else rates


def _merge(parts: list[_Series], faults: list[str]) -> tuple[Days, Floats]:
    """The days in order, each once, and their rates. Two rates for one day are a fault."""
    days = np.concatenate([part.days for part in parts])
    rates = np.concatenate([part.rates for part in parts])
    order = days.argsort(kind="stable")
    days = days[order]
    rates = rates[order]

    repeats = days[1:] == days[:-1]
    if not repeats.any():
        return days, rates
    clashes = (repeats & (abs(np.diff(rates)) > 1e-12)).nonzero()[0]
    if len(clashes):
        places = [f"{part.source}, row {line}" for part in parts for line in part.lines]
        both = f"{places[order[clashes[0]]]} and {places[order[clashes[0] + 1]]}"
        first, *others = map(iso, np.unique(days[clashes]))
        also = f" They also differ on {some(others)}." if others else ""
        faults.append(f"{both} give different {parts[0].name} fixings for {first}. Keep one.{also}")
    is_first = np.append(True, ~repeats)
    return days[is_first], rates[is_first]

"""Reads fixings: a row for each, a column for each index, or the central banks' own downloads."""

import copy
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Ints, Rows
from symcurve.cells import numbers
from symcurve.cells.faults import Faults
from symcurve.cells.fields import SMALL_NUMBERS, key, without_unit
from symcurve.cells.frames import is_records
from symcurve.cells.numbers import is_blank
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import opened
from symcurve.cells.table import Cell, NoHeader, Reading, Source
from symcurve.cells.workbooks import SeveralSheets
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import MONTH_OF, iso
from symcurve.deals.deals import Deals
from symcurve.deals.units import PERCENT
from symcurve.errors import InputError, all_faults, quoted, some, warn
from symcurve.legs.columns import read_exchange_rate
from symcurve.readers import price_levels, unit_warnings
from symcurve.readers.fixing_names import series_name
from symcurve.readers.layouts.fixing_table import DATE_TITLES, FIELDS, find_fixings
from symcurve.reference.catalogue import Catalogue, plain
from symcurve.reference.pair import is_pair
from symcurve.reference.price_index import month_text

_MOST_NAMES_NOTED = 5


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
    deals: Deals,
) -> Fixings:
    """The fixings of all the sources. Remarks on what is not read are added to `notes`.

    `deals` are the market's quotes. A faulty series of a further market that they are not in is
    left out with a warning, since a file may hold the fixings of many markets.
    """
    if sources is None:
        return Fixings({})
    if not isinstance(sources, list | tuple) or (sources and is_records(sources)):
        sources = [sources]

    is_unquoted = partial(_is_unquoted, deals, catalogue)
    by_name: dict[str, list[_Series]] = {}
    faults: list[str] = []
    for source in sources:
        try:
            for sheet in _sheets_of(source, catalogue, reading):
                for series in _series_in(sheet, catalogue, notes, is_unquoted):
                    by_name.setdefault(series.name, []).append(series)
        except InputError as error:
            faults.append(str(error))
    merged = {}
    for name, parts in by_name.items():
        clashes: list[str] = []
        days_and_rates = _merge(parts, name in catalogue.price_indices, clashes)
        if clashes and is_unquoted(name):
            _warn_of_left_out(name, clashes[0])
        else:
            merged[name] = days_and_rates
            faults += clashes
    if faults:
        raise all_faults(faults)
    return Fixings(merged)


def _is_unquoted(deals: Deals, catalogue: Catalogue, name: str) -> bool:
    """Whether an index or a pair has a further currency that no quote has."""
    currencies = {name[:3], name[3:]} & catalogue.currencies.further.keys()
    if not currencies:
        return False
    conventions = [terms.convention for terms in deals.terms]
    parts = [part for each in conventions for part in (*each.legs, *each.payments)]
    return not currencies <= {part.currency for part in parts}


def _warn_of_left_out(name: str, cause: object) -> None:
    warn(f"the fixings of {name} are not read: {cause}")


def _series_in(
    sheet: Sheet, catalogue: Catalogue, notes: list[str], is_unquoted: Callable[[str], bool]
) -> Iterator[_Series]:
    """Each series that has a fixing. Faults are raised last, so that clashes are found as well."""
    is_long = "index" in sheet and "rate" in sheet
    columns = _long_columns(sheet) if is_long else _wide_columns(sheet)
    names = [series_name(column.title, catalogue) for column in columns]
    has_levels = not catalogue.price_indices.keys().isdisjoint(names)
    days = price_levels.days_or_months(sheet) if has_levels else sheet.days("date", "Give one.")
    unknown = []
    for name, column in zip(names, columns, strict=True):
        if name in catalogue.price_indices:
            series = _parse_levels(sheet, name, column, days)
            if len(series.days):
                yield series
        elif name in catalogue.indices or is_pair(name):
            apart = _with_own_faults(sheet) if is_unquoted(name) else sheet
            if has_levels:
                _refuse_months(apart, name, column)
            series = _parse_series(apart, name, column, days)
            if apart is not sheet and apart.faults:
                _warn_of_left_out(name, apart.faults.as_error(sheet.name))
            elif len(series.days):
                yield series
        elif name:
            cause = f"the fixings of {name} are not read, as that index is not built in."
            warn(f"{sheet.name}: {cause} Define it under [indices] in a config.")
        else:
            unknown.append(column.title)
    notes += [*_notes_on(sheet, unknown, catalogue), *sheet.notes]
    sheet.finish()


def _with_own_faults(sheet: Sheet) -> Sheet:
    apart = copy.copy(sheet)
    apart.faults = Faults()
    return apart


def _notes_on(sheet: Sheet, unknown: list[str], catalogue: Catalogue) -> Iterator[str]:
    """One note for the titles that are no index, which suggests any that is near."""
    if not unknown:
        return
    listed = some([quoted(title) for title in unknown], _MOST_NAMES_NOTED)
    near = [catalogue.nearest_index(plain(title)) for title in unknown[:_MOST_NAMES_NOTED]]
    questions = "".join(f" Did you mean {name}?" for name in near if name)
    cause = f"the fixings of {listed} are not read, as no such index is known."
    yield f"{sheet.name}: {cause}{questions}"


def _sheets_of(source: Source, catalogue: Catalogue, reading: Reading) -> list[Sheet]:
    """A workbook may have a sheet for each index. The user's choice of sheet is for the quotes."""
    with opened(source, "fixings", replace(reading, sheet=None)) as document:
        try:
            tables = [find_fixings(document, catalogue)]
        except SeveralSheets:
            tables = []
            for worksheet in document.sheets().values():
                with suppress(NoHeader):
                    tables.append(find_fixings(worksheet, catalogue))
    sheets = [Sheet(table, FIELDS, reading) for table in tables]
    for sheet in sheets:
        is_new_york_fed = key(sheet.titles.get("index", "")) == "ratetype"
        if is_new_york_fed:
            sheet.reading = replace(reading, dayfirst=False)
    return sheets


def _long_columns(sheet: Sheet) -> list[_Column]:
    """For a sheet with a row for each fixing."""
    titles, codes = sheet.distinct("index", numbers.clean, "", needed="Give one.")
    rows_by_code = np.split(codes.argsort(kind="stable"), np.bincount(codes).cumsum()[:-1])
    pairs = zip(titles, rows_by_code, strict=False)
    return [_Column(title, sheet.cells["rate"], rows) for title, rows in pairs if title]


def _wide_columns(sheet: Sheet) -> list[_Column]:
    """For a sheet with a column for each index."""
    every_row = np.arange(len(sheet))
    return [
        _Column(*without_unit(title, cells), every_row)
        for title, cells in zip(sheet.table.header, sheet.table.columns, strict=True)
        if title and key(title) not in DATE_TITLES and title != sheet.titles.get("date")
    ]


def _parse_series(sheet: Sheet, name: str, column: _Column, sheet_days: Days) -> _Series:
    """The fixings that have both a date and a number."""
    part = sheet.part(column.rows, "rate", column.cells, SMALL_NUMBERS)
    rates = _exchange_rates(part) if is_pair(name) else _interest_rates(part)
    days = sheet_days[column.rows]

    by_date = _given_by_date(days, rates)
    rates = rates[by_date]
    if not is_pair(name):
        usual = unit_warnings.running_median(rates, np.zeros(len(rates), dtype=np.int64))
        unit_warnings.warn_of_outliers(part, "rate", by_date, rates, usual)
    return _Series(name, days[by_date], rates, sheet.name, part.lines[by_date])


def _parse_levels(sheet: Sheet, name: str, column: _Column, sheet_days: Days) -> _Series:
    """`_parse_series`, for a price index."""
    part = sheet.part(column.rows, "rate", column.cells, SMALL_NUMBERS)
    levels = price_levels.read_levels(part)
    days = sheet_days[column.rows]
    by_date = _given_by_date(days, levels)
    price_levels.check_levels(part, name, by_date, days[by_date], levels[by_date])
    return _Series(name, days[by_date], levels[by_date], sheet.name, part.lines[by_date])


def _given_by_date(days: Days, rates: Floats) -> Rows:
    given = (~np.isnan(rates) & (days > 0)).nonzero()[0]
    return given[days[given].argsort(kind="stable")]


def _refuse_months(sheet: Sheet, name: str, column: _Column) -> None:
    """Only the level of a price index may be dated by a month."""
    dates = sheet.cells["date"]
    rows = [
        row
        for row in column.rows.tolist()
        if price_levels.month_in(dates[row]) and not is_blank(column.cells[row])
    ]
    sheet.fault(rows, "date", f"is a month, and {name} is fixed each day. Write the day too.")


def _exchange_rates(part: Sheet) -> Floats:
    def parse(cell: Cell) -> float:
        return np.nan if is_blank(cell) else read_exchange_rate(cell, part.mark)

    part.all_numbers_may_be_large = True
    return part.array("rate", parse)


def _interest_rates(part: Sheet) -> Floats:
    def parse(cell: Cell) -> float:
        return np.nan if is_blank(cell) else PERCENT.read(cell, part.mark)

    rates = PERCENT.read_plain(part.cells["rate"])
    return part.array("rate", parse) if np.isnan(rates).any() else rates


def _merge(parts: list[_Series], is_monthly: bool, faults: list[str]) -> tuple[Days, Floats]:
    """The days in order, each once, and their rates. Two rates for one day are a fault.

    A monthly series keeps the first date of each month, and two levels for one month are a fault.
    """
    days = np.concatenate([part.days for part in parts])
    rates = np.concatenate([part.rates for part in parts])
    order = days.argsort(kind="stable")
    days = days[order]
    rates = rates[order]

    periods = MONTH_OF[days] if is_monthly else days
    repeats = periods[1:] == periods[:-1]
    if not repeats.any():
        return days, rates
    clashes = (repeats & (abs(np.diff(rates)) > 1e-12)).nonzero()[0]
    if len(clashes):
        places = [f"{part.source}, row {line}" for part in parts for line in part.lines]
        both = f"{places[order[clashes[0]]]} and {places[order[clashes[0] + 1]]}"
        first, *others = map(month_text if is_monthly else iso, np.unique(periods[clashes]))
        also = f" They also differ on {some(others)}." if others else ""
        faults.append(f"{both} give different {parts[0].name} fixings for {first}. Keep one.{also}")
    is_first = np.append(True, ~repeats)
    return days[is_first], rates[is_first]

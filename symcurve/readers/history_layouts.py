"""The two layouts of a history, each made into one list of cells.

A wide file has a row for each day and a column for each instrument. A long one is a sheet of
quotes with many dates, and any other layout is first made into that.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Ints, Rows
from symcurve.cells.body import filled
from symcurve.cells.dates import looks_like_date
from symcurve.cells.document import Document
from symcurve.cells.draft import Draft
from symcurve.cells.fields import Field, judge_by, key, without_unit
from symcurve.cells.header import HeaderSearch, as_titles
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.sources import opened
from symcurve.cells.table import Cell, NoHeader, Reading, Source, Table
from symcurve.dates.tenors import NIGHT_NAMES
from symcurve.errors import InputError, quoted, some
from symcurve.readers import quotes
from symcurve.readers.config import Config
from symcurve.readers.deals import DealReader
from symcurve.readers.fixing_names import series_name
from symcurve.readers.layouts import tickers
from symcurve.readers.layouts.kinds import kind_in_cell
from symcurve.readers.layouts.quote_table import bid_and_ask_sheets, cleaned, find_quotes
from symcurve.readers.layouts.row_marks import read_marks
from symcurve.readers.layouts.strikes import read_labelled_strikes
from symcurve.readers.layouts.tickers import Instrument
from symcurve.reference.catalogue import Catalogue

HEADER = "a header with date, and then a column such as 'EUR-ESTR-OIS 5Y' for each instrument"
_WIDE_FIELDS = {"date": Field(quotes.FIELDS["date"].titles + " dates")}
_has_date = judge_by(_WIDE_FIELDS, ("date",))
_DAILY_FIELDS = ("date", "quote", "bid", "ask")  # the others say which instrument a long row is


class HistoryCells(NamedTuple):
    """Every quote of a history, not yet parsed."""

    sheet: Sheet  # the whole file, with its dates
    instruments: DealReader  # with a row for each
    cells: list[Cell]
    row: Rows  # of each cell, in `sheet`
    instrument: Ints  # of each cell


def read_cells(
    source: Source, reading: Reading, config: Config, convention: str | None
) -> HistoryCells:
    with opened(source, "history", reading) as document:
        wide = _plain_wide_table(document, config.catalogue)
        if wide:
            return _wide(wide, reading, config, convention)
        table = find_quotes(document, HEADER).table
    return _long(cleaned(table, config.conventions, convention), reading, config, convention)


def _plain_wide_table(document: Document, catalogue: Catalogue) -> Table | None:
    """One header row with a date and labels or tenors, over rows of days. Or else None."""
    if bid_and_ask_sheets(document):
        return None
    try:
        table = document.table(HeaderSearch(_is_header, HEADER))
    except NoHeader:
        return None
    titles = table.header
    if quotes.is_header(titles) or any(map(tickers.of_ticker, titles)):
        return None
    date_titles = _WIDE_FIELDS["date"].titles.split()
    date_places = [place for place, title in enumerate(titles) if key(title) in date_titles]
    has_two_blocks = titles.count(titles[date_places[0]]) > 1
    upper_titles = [title for _, cells in table.above for title in filled(as_titles(cells[1:]))]
    has_more_header = any(_describes_column(title, catalogue) for title in upper_titles)
    if has_two_blocks or has_more_header or any(map(looks_like_date, titles)):
        return None
    starts_with_day = all(map(looks_like_date, table.columns[date_places[0]][:1]))
    return table if starts_with_day else None


def _describes_column(title: str, catalogue: Catalogue) -> bool:
    """Whether a cell above the header is a kind, a side of the market, an index or a currency."""
    is_name = series_name(title, catalogue) or title.upper() in catalogue.currencies
    return bool(is_name or kind_in_cell(title) or key(title) in ("bid", "ask"))


def _is_header(titles: Sequence[str]) -> int:
    if score := quotes.is_header(titles):
        return score
    return sum(map(_names_instrument, titles)) if _has_date(titles) else 0


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _names_instrument(title: str) -> bool:
    return _has_digit(title) or "-" in title or title.upper().replace("/", "") in NIGHT_NAMES


def _wide(table: Table, reading: Reading, config: Config, convention: str | None) -> HistoryCells:
    sheet = Sheet(table, _WIDE_FIELDS, reading)
    titles: list[Instrument] = []
    cells: list[Cell] = []
    unread: list[str] = []
    for title, column in zip(table.header, table.columns, strict=True):
        if not title or title == sheet.titles["date"] or title.startswith("Unnamed"):
            continue
        if _names_instrument(title):
            bare_title, column_with_unit = without_unit(title, column)
            titles.append(tickers.of_label(bare_title) or tickers.of_dates(bare_title))
            cells += column_with_unit
        else:
            unread.append(quoted(title))
    if unread:
        sheet.notes.append(f"{table.name}: these columns are not read: {some(unread)}.")

    # The titles are read as the rows of a sheet of quotes would be.
    instruments = Table(
        name=f"{table.name}, header",
        header=list(Instrument._fields),
        columns=[[getattr(title, field) for title in titles] for field in Instrument._fields],
        lines=np.zeros(len(titles), dtype=np.int64),
    )
    draft = Draft(instruments, quotes.FIELDS)
    read_labelled_strikes(draft)
    read_marks(draft, config.conventions)
    return HistoryCells(
        sheet=sheet,
        instruments=DealReader(Sheet(draft.table, quotes.FIELDS, reading), config, convention),
        cells=cells,
        row=np.tile(np.arange(len(sheet)), len(titles)),
        instrument=np.repeat(np.arange(len(titles)), len(sheet)),
    )


def _long(table: Table, reading: Reading, config: Config, convention: str | None) -> HistoryCells:
    sheet = quotes.quote_sheet(table, reading)
    if "date" not in sheet:
        raise InputError(f"{table.name} has no date column, and so is no history. Add one.")
    if "quote" not in sheet:
        sheet.cells["quote"] = _mids(DealReader(sheet, config, convention))
    if "end" not in sheet and "start" not in sheet:
        raise InputError(f"{table.name} names no instrument. It needs {HEADER}.")
    terms = [
        [str(cell).strip().upper() for cell in column]
        for field, column in sheet.cells.items()
        if field not in _DAILY_FIELDS
    ]
    _, instrument = factorize(list(zip(*terms, strict=True)))
    _, first_rows = np.unique(instrument, return_index=True)
    each_once = quotes.quote_sheet(table.take(first_rows.tolist()), reading)
    return HistoryCells(
        sheet=sheet,
        instruments=DealReader(each_once, config, convention),
        cells=sheet.cells["quote"],
        row=np.arange(len(sheet)),
        instrument=instrument,
    )


def _mids(reader: DealReader) -> list[Cell]:
    """The mean of each row's bid and ask, as a cell in the market's unit."""
    rates, _ = quotes.rates_and_weights(reader, needed=False)
    mids = rates / reader.conventions.scales()
    return ["" if np.isnan(mid) else mid for mid in mids.tolist()]

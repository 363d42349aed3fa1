"""Finds the quotes in a document, in whichever layout they are, and makes a clean table of them."""

import re
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from symcurve.cells import dates, limits
from symcurve.cells.document import Document
from symcurve.cells.draft import Draft
from symcurve.cells.fields import best_titles, key
from symcurve.cells.header import HeaderSearch
from symcurve.cells.numbers import looks_like_number
from symcurve.cells.plain_numbers import are_plain
from symcurve.cells.table import Cell, NoHeader, Table
from symcurve.cells.totals import without_totals
from symcurve.cells.workbooks import several_sheets
from symcurve.errors import InputError, quoted
from symcurve.instruments.registry import Conventions
from symcurve.readers import quotes
from symcurve.readers.layouts import blocks, columns, histories, tickers, titles
from symcurve.readers.layouts.bond_rows import read_bonds
from symcurve.readers.layouts.row_kinds import read_kinds
from symcurve.readers.layouts.row_marks import read_marks
from symcurve.readers.layouts.row_tickers import TICKER_TITLES, read_tickers
from symcurve.readers.layouts.strikes import read_expiries, read_labelled_strikes, read_strikes

_BID_SHEET = re.compile(r"(?<![a-z])bids?(?![a-z])", re.I)
_ASK_SHEET = re.compile(r"(?<![a-z])(asks?|offers?)(?![a-z])", re.I)
_NEEDED_TITLES = {"convention", "end", "quote"}
_CLEAN_TITLES = {"date", "curve", "start", *_NEEDED_TITLES}


class Found(NamedTuple):
    table: Table  # with a row for each quote
    is_history: bool = False  # it had a cell for each instrument and day, and some may be blank


def find_quotes(document: Document, wanted: str = quotes.HEADER) -> Found:
    """`wanted` says, for a message, which header would do."""
    if both := bid_and_ask_sheets(document):
        bids, asks = both
        with suppress(NoHeader):
            return _two_way(document.name, _find(bids), _find(asks))
    return _find(document, wanted)


def bid_and_ask_sheets(document: Document) -> tuple[Document, Document] | None:
    sheets = document.sheets()
    if not sheets:
        return None
    bids = [title for title in sheets if _BID_SHEET.search(title)]
    asks = [title for title in sheets if _ASK_SHEET.search(title)]
    if len(bids) == len(asks) == 1 and bids != asks:
        return sheets[bids[0]], sheets[asks[0]]
    return None


def cleaned(table: Table, conventions: Conventions, default: str | None) -> Table:
    """The table with a convention and dates for each row that gives them in another way."""
    if is_clean(table):
        return table
    draft = Draft(table, quotes.FIELDS)
    read_bonds(draft, conventions, default)
    read_expiries(draft, default)
    read_strikes(draft, default)
    columns.name_the_quotes(draft)
    columns.drop_empty_tenors(draft)
    columns.read_as_given_curve(draft, conventions, default)
    columns.warn_of_settlement_prices(draft)
    read_tickers(draft, conventions, default)
    read_labelled_strikes(draft)
    read_marks(draft, conventions)
    read_kinds(draft, conventions, default)
    blocks.read_headings(draft, conventions.catalogue)
    columns.merge_spreads(draft, conventions)
    return draft.table


def is_clean(table: Table) -> bool:
    """Whether it has only our own titles, and conventions that are no tickers."""
    if not _NEEDED_TITLES <= set(table.header) <= _CLEAN_TITLES:
        return False
    conventions = table.columns[table.header.index("convention")]
    return not conventions or "-" in str(conventions[0])


def _find(document: Document, wanted: str = quotes.HEADER) -> Found:
    """The plainest layout is tried first."""
    try:
        return Found(_rows(document, HeaderSearch(quotes.is_header, wanted)))
    except NoHeader as error:
        no_header = error
    with suppress(NoHeader):
        return Found(_rows(document, HeaderSearch(titles.is_any_header, wanted)))
    tables = {grid.title: histories.long_table(grid) for grid in document.grids()}
    found = {title: table for title, table in tables.items() if table}
    if len(found) > 1:
        raise several_sheets(document.name, list(found))
    if found:
        return Found(found.popitem()[1], is_history=True)
    with suppress(NoHeader):
        return Found(_by_tickers(document.table(HeaderSearch(titles.has_values, wanted))))
    with suppress(NoHeader):
        return Found(_rows(document, HeaderSearch(titles.has_dates_alone, wanted)))
    raise no_header


def _rows(document: Document, search: HeaderSearch) -> Table:
    """A table with a row for each quote, in one block or in several."""
    table = document.table(search)
    if _is_tidy(table) or len(table.lines) > 2 * limits.MOST_QUOTES:
        return table
    grid = next(grid for grid in document.grids() if grid.name == table.name)
    return without_totals(blocks.joined_blocks(grid) or table)


def _by_tickers(table: Table) -> Table:
    """A column of tickers or labels may have any title, or none."""
    for place, cells in enumerate(table.columns):
        first = str(cells[0]) if cells else ""
        if tickers.of_ticker(first) or tickers.of_label(first):
            table.header[place] = "ticker"
            table.notes = [note for note in table.notes if quoted(first) not in note]
            return table
    raise NoHeader(f"{table.name} has no tickers.")


def _is_tidy(table: Table) -> bool:
    """Whether each row has a number as its quote, and something that says what it is."""
    keys = tuple(map(key, table.header))
    best = best_titles(quotes.FIELDS, keys)
    values = best.get("quote") or best.get("bid")
    has_dates = "start" in best or "end" in best
    if table.faults or table.above or len(set(keys)) < len(keys) or not (values and has_dates):
        return False
    levels = table.columns[keys.index(values)]
    is_numbers = are_plain(levels) or all(map(looks_like_number, levels))
    return is_numbers and without_totals(table, range(len(levels))[-1:]) is table


def _two_way(name: str, bids: Found, asks: Found) -> Found:
    """Join a sheet of bids with one of asks, by all that their rows have but their quotes."""
    bid = Draft(bids.table, quotes.FIELDS)
    ask = Draft(asks.table, quotes.FIELDS)
    bid_levels = _take_levels(bid)
    ask_levels = _take_levels(ask)
    if bid.keys != ask.keys:
        raise InputError(
            f"{name} has other columns for its bids than for its asks. Make them alike."
        )
    ask_rows = {row: place for place, row in enumerate(_as_texts(ask))}
    matches = [ask_rows.pop(row, None) for row in _as_texts(bid)]
    unmatched = ask.table.take(list(ask_rows.values()))

    table = bid.table
    table.columns = [own + more for own, more in zip(table.columns, unmatched.columns, strict=True)]
    table.lines = np.append(table.lines, unmatched.lines)
    table.header += ["bid", "ask"]
    table.columns.append(bid_levels + [""] * len(ask_rows))
    places = [*matches, *ask_rows.values()]
    table.columns.append(["" if place is None else ask_levels[place] for place in places])
    table.notes += ask.table.notes
    table.faults += ask.table.faults
    return Found(table, bids.is_history)


def _take_levels(draft: Draft) -> list[Cell]:
    columns.name_the_quotes(draft)
    field = next((field for field in ("quote", "bid", "ask") if field in draft), None)
    if not field:
        raise NoHeader(f"{draft.table.name} has no quotes.")
    return draft.take_field(field)


def _as_texts(draft: Draft) -> list[tuple[str, ...]]:
    """What says which quote each row is: its fields and any ticker, with each date in one form."""
    unread = set(draft.unread()) - {draft.find(TICKER_TITLES)}
    naming = [cells for place, cells in enumerate(draft.table.columns) if place not in unread]
    return list(zip(*(map(_in_one_form, cells) for cells in naming), strict=True))


def _in_one_form(cell: Cell) -> str:
    with suppress(InputError):
        return str(dates.day_or_none(cell, dates.unordered) or cell)
    return str(cell)

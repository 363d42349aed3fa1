"""Reads a history: its instruments, and their quotes by day.

A cell that is no quote, such as an error from a feed, is a bad print. It is skipped and listed.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Ints, rows_where
from symcurve.cells import limits, numbers
from symcurve.cells.fields import SMALL_NUMBERS
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.table import Cell, Reading, Source
from symcurve.dates.days import iso
from symcurve.deals.deals import Deals
from symcurve.deals.quotes import Quotes
from symcurve.deals.units import Percent, Unit
from symcurve.errors import InputError, quoted
from symcurve.readers.config import Config
from symcurve.readers.fixings import read_fixings
from symcurve.readers.history_layouts import HistoryCells, read_cells
from symcurve.readers.quote_history import QuoteHistory
from symcurve.readers.quotes import has_own_weight, read_quotes, read_weight
from symcurve.readers.row_doubts import warn_of_terms
from symcurve.readers.unit_warnings import warn_of_scale
from symcurve.readers.usable_days import Skip, usable_days


class _Parsed(NamedTuple):
    levels: Floats  # by cell, as decimals; NaN for a blank or a bad print
    bad_prints: dict[int, str]  # what is wrong, by cell


def read_quote_history(
    source: Source,
    *,
    fixings: Source | Sequence[Source] | None,
    convention: str | None,
    config: Config,
    reading: Reading,
) -> QuoteHistory:
    """The days that can be used, with the fixings from their own files."""
    found = read_cells(source, reading, config, convention)
    sheet = found.sheet
    row_days = sheet.days("date", needed="Give one.")
    sheet.finish()
    sheet.require_rows()
    instruments = _read_instruments(found, row_days)
    deals = instruments.deals
    days, day_of_row = np.unique(row_days, return_inverse=True)
    limits.within(sheet.name, len(days) * len(deals), limits.MOST_CELLS, "days times instruments")

    parsed = _parse(found, deals)
    levels, lines = _by_day_and_instrument(found, parsed.levels, deals, days, day_of_row)
    skips = [
        Skip(int(row_days[found.row[cell]]), deals.label(found.instrument[cell]), reason)
        for cell, reason in parsed.bad_prints.items()
    ]
    is_kept = usable_days(deals, days, ~np.isnan(levels), skips)
    if not is_kept.any():
        remedy = "Check its dates and numbers."
        raise InputError(f"{sheet.name} has no business day with quotes. {remedy}")

    in_percent = levels[is_kept][:, deals.quoted_in(Percent)]
    warn_of_scale(sheet, None, 0, in_percent[~np.isnan(in_percent)], is_long=True)
    past = read_fixings(fixings, config.catalogue, reading, sheet.notes, deals)
    return QuoteHistory(
        instruments=instruments,
        has_own_weight=has_own_weight(found.instruments.sheet),
        days=days[is_kept],
        levels=levels[is_kept],
        lines=lines[is_kept],
        skips=tuple(sorted(skips)),
        fixings=past,
        config=config,
        notes=tuple(sheet.notes),
    )


def _read_instruments(found: HistoryCells, row_days: Days) -> Quotes:
    sheet = found.instruments.sheet
    weights = sheet.array("weight", partial(read_weight, mark=sheet.mark), 1.0)
    no_levels = np.zeros(len(sheet))
    first_day = int(row_days.min())

    def together(one: int, other: int) -> bool:
        """An instrument whose collateral changes on some day stays on one curve."""
        days = [row_days[found.row[found.instrument == each]] for each in (one, other)]
        return bool(np.isin(*days).any())

    reader = found.instruments
    instruments = read_quotes(reader, first_day, no_levels, weights, warn=False, together=together)
    warn_of_terms(sheet, instruments.deals)
    return replace(instruments, deals=replace(instruments.deals, source=found.sheet.name))


def _parse(found: HistoryCells, instruments: Deals) -> _Parsed:
    """Plain numbers are read all at once, and each other distinct cell once for each unit."""
    units, unit_of_group = factorize([terms.convention.unit for terms in instruments.terms])
    unit_of_cell = unit_of_group[instruments.group[found.instrument]]
    # A sheet of no rows, which takes its decimal mark from all the cells.
    marks = found.sheet.part(np.arange(0), "quote", found.cells, SMALL_NUMBERS)
    marks.all_numbers_may_be_large = any(unit.is_fx for unit in units)

    parsed = _Parsed(np.full(len(found.cells), np.nan), {})
    for number, unit in enumerate(units):
        places = rows_where(unit_of_cell == number)
        cells = found.cells
        if len(units) > 1:
            cells = [cells[place] for place in places.tolist()]
        plain = unit.read_plain(cells)
        parsed.levels[places] = plain
        others = rows_where(np.isnan(plain))
        places = places[others]
        distinct, codes = factorize([cells[place] for place in others.tolist()])
        of_distinct = _parse_in_unit(marks, unit, distinct)
        parsed.levels[places] = of_distinct.levels[codes]
        for cell in rows_where(np.isin(codes, list(of_distinct.bad_prints))):
            parsed.bad_prints[int(places[cell])] = of_distinct.bad_prints[codes[cell]]
    return parsed


def _parse_in_unit(sheet: Sheet, unit: Unit, cells: list[Cell]) -> _Parsed:
    parsed = _Parsed(np.full(len(cells), np.nan), {})
    for place, cell in enumerate(cells):
        try:
            parsed.levels[place] = unit.read(cell, sheet.mark)
        except numbers.UnknownMark as error:  # no bad print: the user must settle it
            raise InputError(f"{sheet.name}: the quote {quoted(cell)} {error}") from None
        except InputError as error:
            if not numbers.is_blank(cell):
                cause, _, _remedy = str(error).partition(". ")
                parsed.bad_prints[place] = f"{quoted(cell)} {cause}"
    return parsed


def _by_day_and_instrument(
    found: HistoryCells, cell_levels: Floats, instruments: Deals, days: Days, day_of_row: Ints
) -> tuple[Floats, Ints]:
    """The table of levels, and that of their lines. Two levels for one place are a fault."""
    sheet = found.sheet
    cells = rows_where(~np.isnan(cell_levels))
    given = cell_levels[cells]
    row = found.row[cells]
    place = day_of_row[row] * len(instruments) + found.instrument[cells]

    levels = np.full(len(days) * len(instruments), np.nan)
    lines = np.zeros(len(levels), dtype=np.int64)
    levels[place] = given
    lines[place] = sheet.lines[row]
    overwritten = rows_where(levels[place] != given)
    if len(overwritten):
        first = place[overwritten[0]]
        day, instrument = divmod(first, len(instruments))
        label = instruments.label(instrument)
        cause = f"row {lines[first]} has another {label} quote for {iso(days[day])}. Keep one."
        sheet.fault(row[overwritten], None, cause)
    sheet.finish()
    return levels.reshape(len(days), -1), lines.reshape(len(days), -1)

"""Reads scenarios: a row for each, and a column for each quote, convention or curve that moves."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.cells import dates, fields, numbers
from symcurve.cells.faults import NO_LINE
from symcurve.cells.fields import Field, key, without_unit
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import read_table
from symcurve.cells.table import Cell, Reading, Source
from symcurve.dates.tenors import tenor_text
from symcurve.deals.deals import Deals
from symcurve.deals.quotes import Quotes
from symcurve.deals.units import BASIS_POINT, ExchangeRate, Pips
from symcurve.errors import InputError, quoted, suggest
from symcurve.readers.tenors import NO_START, written_end
from symcurve.reference.catalogue import plain

_NAME_TITLES = ("scenario", "name", "id")
_DATE_TITLES = ("date", "dates")
_REMARK_TITLES = ("date", "description", "comment", "comments", "note", "notes")
_FIELDS = {"id": Field(" ".join(_NAME_TITLES), fields.NAMES)}
HEADER = (
    "a header with scenario, and then a quote such as 'EUR-ESTR-OIS 5Y', a convention, a curve "
    "or 'all'"
)


class Scenarios(NamedTuple):
    names: list[str]
    shifts: Floats  # by scenario and quote, as decimals


def read_shifts(source: Source, reading: Reading, quotes: Quotes) -> Scenarios:
    """Cells are in basis points or pips. An FX rate may move by a percentage instead."""
    targets = _targets(quotes)

    def judge(header: Sequence[str]) -> int:
        return sum(key(title) in _NAME_TITLES or _as_label(title) in targets for title in header)

    table = read_table(source, "scenarios", reading, judge, HEADER)
    sheet = Sheet(table, _FIELDS, reading)
    shifts = np.zeros((len(sheet), len(quotes)))
    for title, cells in zip(table.header, table.columns, strict=True):
        label = _as_label(title)
        if label in targets:
            _, cells_with_unit = without_unit(title, cells)
            shifts += _column_shifts(sheet, cells_with_unit, quotes.deals, targets[label])
        elif title and key(title) not in (*_NAME_TITLES, *_REMARK_TITLES):
            remedy = suggest(title, [*quotes.labels(), *quotes.names, "all"])
            sheet.faults.append((NO_LINE, f"unknown column {quoted(title)}. {remedy}"))
    sheet.finish()
    sheet.require_rows()
    return Scenarios(_names(sheet), shifts)


def is_history(source: Source, reading: Reading) -> bool:
    """Whether a file of scenarios has dated quotes, and not named shifts."""

    def judge(header: Sequence[str]) -> int:
        return sum(key(title) in (*_DATE_TITLES, *_NAME_TITLES) or "-" in title for title in header)

    table = read_table(source, "scenarios", reading, judge, HEADER)
    keys = {key(title) for title in table.header}
    return not keys.isdisjoint(_DATE_TITLES) and keys.isdisjoint((*_NAME_TITLES, "all"))


def _targets(quotes: Quotes) -> dict[str, Floats]:
    """For each title that a column may have, how a shift of 1 in it moves each quote.

    A quote's own column moves that quote. Any other moves rates, and so lowers futures prices.
    """
    deals = quotes.deals
    direction = deals.each(lambda convention: convention.unit.direction)
    is_outright = deals.each(lambda convention: convention.unit.is_outright)
    is_in_pips = deals.quoted_in(Pips)
    conventions = deals.convention_names()
    labels = np.array(quotes.labels())

    targets = {"ALL": direction * is_outright}
    for curve, name in enumerate(quotes.names):
        targets[name] = direction * ((quotes.curve == curve) & ~is_in_pips)
    for name in set(conventions.tolist()):
        targets[name] = direction * (conventions == name)
    for label in labels.tolist():
        targets[plain(label)] = (labels == label).astype(float)
    return targets


def _as_label(title: str) -> str:
    """A title as its quote's label spells it, with 12M as 1Y and 3x9 as 3M 9M."""
    bare_title, _ = without_unit(title, [])
    name, _, rest = bare_title.strip().partition(" ")
    if rest:
        for parts in ([rest], rest.split()):  # one end, or a start and an end
            try:
                return plain(" ".join([name, *_spelt_dates(parts)]))
            except InputError:
                continue
    return plain(f"{name} {rest}")


def _spelt_dates(parts: list[str]) -> list[str]:
    written = [written_end(part, dates.unordered) for part in parts]
    starts = [each.months_to_start for each in written if each.months_to_start != NO_START]
    return [*map(tenor_text, starts), *(str(each.end) for each in written)]


def _column_shifts(sheet: Sheet, cells: list[Cell], quotes: Deals, target: Floats) -> Floats:
    """What one column adds to each quote in each scenario."""
    column = sheet.part(np.arange(len(sheet)), "shift", cells, fields.OTHER)
    parse = partial(numbers.rate, mark=column.mark, unit=1 / BASIS_POINT)
    moves = column.array("shift", parse, empty=0.0)

    # A cell is read as basis points, and stands for as many pips of an FX quote.
    scale = quotes.bumps() / BASIS_POINT
    scale_of_percentage = np.where(quotes.quoted_in(ExchangeRate), quotes.rate, scale)
    is_percentage = np.array(["%" in str(cell) for cell in cells], dtype=bool)
    return np.outer(moves, target) * np.where(is_percentage[:, None], scale_of_percentage, scale)


def _names(sheet: Sheet) -> list[str]:
    """A scenario with no name is called after its row."""
    written = sheet.cells.get("id", [""] * len(sheet))
    pairs = zip(written, sheet.lines, strict=True)
    return [str(name).strip() or f"row {line}" for name, line in pairs]

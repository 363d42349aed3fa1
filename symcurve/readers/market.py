"""One day's quotes, with their fixings and config."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from symcurve.arrays import Floats, frozen
from symcurve.cells import limits
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import read_table
from symcurve.cells.table import Reading, Source
from symcurve.curves.fixings import Fixings
from symcurve.curves.settings import Config
from symcurve.dates.days import iso
from symcurve.dates.when import spell
from symcurve.deals.deals import Deals, Terms
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError, InputWarning, quoted, some
from symcurve.instruments.terms import PERCENT
from symcurve.readers import dates
from symcurve.readers.fixings import read_fixings
from symcurve.readers.quotes import HEADER, is_header, quote_sheet, read_quotes
from symcurve.readers.rows import DealReader
from symcurve.readers.unit_warnings import NOTABLE


@dataclass(frozen=True, eq=False, repr=False)
class MarketData:
    """All that the curves of one valuation date are built from, and the notes from reading it."""

    quotes: Quotes
    fixings: Fixings
    config: Config
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.quotes)

    @property
    def levels(self) -> Floats:
        """The quotes as decimals, in the file's order. The array is read-only."""
        return frozen(self.quotes.deals.rate)

    def at(self, levels: Floats) -> "MarketData":
        """The same instruments, quoted at other levels."""
        return replace(self, quotes=self.quotes.at(levels))

    def columns(self) -> dict[str, Any]:
        """The columns of a table with a row for each quote."""
        deals = self.quotes.deals
        return {
            "curve": [self.quotes.names[curve] for curve in self.quotes.curve],
            "convention": deals.each("name").tolist(),
            "start": [spell(start) for start in deals.start],
            "end": [spell(end) for end in deals.end],
            "quote": deals.rate.copy(),
        }


def given_day(date: Any, what: str, dayfirst: bool | None = None) -> int:
    try:
        return dates.day(date, dates.unordered if dayfirst is None else lambda: dayfirst)
    except InputError as error:
        raise InputError(f"the {what} {quoted(date)} {error}") from None


def empty_market(date: Any, config: Config) -> MarketData:
    """A market with no quotes, for curves that the config gives outright."""
    terms = Terms(config.catalogue.convention("EUR-ESTR-OIS"), ())
    deals, days = (
        Deals.plain(config.source, terms, 0, []),
        np.array([given_day(date, "valuation date")]),
    )
    quotes = Quotes(
        deals=deals,
        names=(),
        curve=deals.group,
        pillar=deals.end,
        weight=deals.rate,
        market=deals.group,
        valuation_days=days,
    )
    return MarketData(quotes, Fixings({}), config)


def _on_one_day(sheet: Sheet, date: Any) -> tuple[Sheet, int]:
    """A date that is written once holds for all rows. Of many dates, `date` picks one."""
    wanted = None if date is None else given_day(date, "valuation date", sheet.reading.dayfirst)
    days = sheet.days("date")
    found = sorted(set(days.tolist()) - {0})
    if wanted is None and len(found) != 1:
        sheet.finish()
        has = (
            f"quotes of {len(found)} dates: {some([iso(day) for day in found])}"
            if found
            else "no valuation date"
        )
        raise InputError(
            f"{sheet.name} has {has}. {'Choose' if found else 'Give'} one with --date (date=)."
        )
    if wanted is not None and found and wanted not in found:
        raise InputError(
            f"{sheet.name} has no quotes of {iso(wanted)}, only of {some([iso(day) for day in found])}. "
            "Correct the date."
        )
    if len(found) > 1:
        sheet.fault(
            (days == 0).nonzero()[0] if not sheet.count else (),
            None,
            "it has no date, in a file of several. Give one.",
        )
        sheet.finish()
        sheet = quote_sheet(sheet.table.take((days == wanted).nonzero()[0].tolist()), sheet.reading)
    return sheet, found[0] if wanted is None else wanted


def _warn_of_fixings(quotes: Quotes, fixings: Fixings) -> None:
    """A whole series in the wrong unit shows only beside its curve's quotes."""
    for name, (days, rates) in fixings.series.items():
        recent = rates[(days <= quotes.valuation_days[0]) & (days > quotes.valuation_days[0] - 200)]
        if name in quotes.names and len(recent):
            own = quotes.deals.rate[
                (quotes.curve == quotes.names.index(name)) & (quotes.deals.each("unit") == PERCENT)
            ]
            if (
                len(own)
                and abs(own).min() > NOTABLE
                and not 0.02 < abs(recent).max() / abs(own).min() < 50
            ):
                message = (
                    f"The {name} fixings are read in percent, as {recent[-1]:.4%}, "
                    f"and its quotes are near {own[0]:.2%}."
                )
                warnings.warn(f"{message} Check their unit.", InputWarning, 4)


def rows_of_one_day(
    source: Source, date: object, convention: str | None, config: Config, reading: Reading
) -> tuple[DealReader, int]:
    """The rows of a file of quotes that are for the valuation date, and that date."""
    table = read_table(source, "quotes", reading, is_header, HEADER)
    sheet, today = _on_one_day(quote_sheet(table, reading), date)
    limits.within(sheet.name, len(sheet), limits.MOST_QUOTES, "quotes on one date")
    return DealReader(sheet, config, convention), today


def market_of(
    rows: DealReader,
    today: int,
    levels: Floats,
    weights: Floats,
    fixings: Source | Sequence[Source] | None,
    config: Config,
) -> MarketData:
    """The market that has these rows as its quotes, with the fixings read from their files."""
    sheet = rows.sheet
    quotes = read_quotes(rows, today, levels, weights)
    past = read_fixings(fixings, config.catalogue, sheet.reading, sheet.notes)
    _warn_of_fixings(quotes, past)
    return MarketData(quotes, past, config, tuple(sheet.notes))

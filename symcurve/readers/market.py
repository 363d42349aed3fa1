"""One day's quotes, with their fixings and config."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from symcurve.arrays import Floats, frozen
from symcurve.cells import limits
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import read_table
from symcurve.cells.table import Reading, Source
from symcurve.curves.fixings import Fixings
from symcurve.curves.settings import Config
from symcurve.dates.days import as_dates, iso
from symcurve.dates.when import spell
from symcurve.deals.deals import Deals, Terms
from symcurve.deals.quotes import Quotes
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, InputWarning, quoted, some
from symcurve.instruments.terms import PERCENT
from symcurve.readers import dates
from symcurve.readers.config import read_config
from symcurve.readers.fixings import read_fixings
from symcurve.readers.quotes import HEADER, is_header, quote_sheet, quoted_levels, read_quotes
from symcurve.readers.rows import DealReader
from symcurve.readers.unit_warnings import NOTABLE

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Market:
    """The quotes of one valuation date. Make one with `read_market`."""

    _quotes: Quotes
    _fixings: Fixings
    _config: Config
    notes: tuple[str, ...] = field(default=())

    @property
    def date(self) -> np.datetime64:
        return as_dates(self._quotes.valuation_days)[0]

    @property
    def quotes(self) -> Floats:
        """Decimals, in the file's order."""
        return frozen(self._quotes.deals.rate)

    def __len__(self) -> int:
        return len(self._quotes)

    def _at(self, quotes: Floats) -> "Market":
        return replace(self, _quotes=self._quotes.at(quotes))

    def _columns(self) -> dict[str, Any]:
        quotes, deals = self._quotes, self._quotes.deals
        return {
            "curve": [quotes.names[k] for k in quotes.curve],
            "convention": deals.each("name").tolist(),
            "start": [spell(row) for row in deals.start],
            "end": [spell(row) for row in deals.end],
            "quote": deals.rate.copy(),
        }

    def to_frame(self) -> "pd.DataFrame":
        """A row for each quote, with the quote as a decimal."""
        import pandas as pd

        return pd.DataFrame(self._columns())

    def __repr__(self) -> str:
        return f"<Market of {self.date}: {len(self)} quotes for {', '.join(self._quotes.names)}>"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(max_rows=200)


def given_day(date: Any, what: str, dayfirst: bool | None = None) -> int:
    try:
        return dates.day(date, dates.unordered if dayfirst is None else lambda: dayfirst)
    except InputError as error:
        raise InputError(f"the {what} {quoted(date)} {error}") from None


def empty_market(date: Any, config: Config) -> Market:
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
    return Market(quotes, Fixings({}), config)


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
                warnings.warn(f"{message} Check their unit.", InputWarning, 3)


def read_market(
    source: Source,
    *,
    fixings: Source | Sequence[Source] | None = None,
    date: Any = None,
    convention: str | None = None,
    config: Any = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    formulas: Iterable[CustomFormula] = (),
) -> Market:
    """Read a file or DataFrame of quotes.

    `date` and `convention` stand in for missing columns. `config` is a TOML file, or a dict of its tables.
    `sheet`, `decimal`, `dayfirst` and `encoding` settle a file that could be read in two ways.
    """
    settings, reading = (
        read_config(config, formulas),
        Reading(sheet=sheet, decimal=decimal, dayfirst=dayfirst, encoding=encoding),
    )
    table, today = _on_one_day(
        quote_sheet(read_table(source, "quotes", reading, is_header, HEADER), reading), date
    )
    limits.within(table.name, len(table), limits.MOST_QUOTES, "quotes on one date")
    rows = DealReader(table, settings, convention)
    quotes = read_quotes(rows, today, *quoted_levels(rows, needed=True))
    past = read_fixings(fixings, settings.catalogue, reading, table.notes)
    _warn_of_fixings(quotes, past)
    return Market(quotes, past, settings, tuple(table.notes))

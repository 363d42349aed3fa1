"""One day's quotes, with their fixings and config."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from symcurve.arrays import Days, Floats, frozen
from symcurve.cells import dates, limits
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import read_table
from symcurve.cells.table import Reading, Source
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import iso
from symcurve.dates.tenors import DatesOrTenors
from symcurve.deals.deals import Deals, Terms
from symcurve.deals.quotes import Quotes
from symcurve.deals.units import Percent
from symcurve.errors import InputError, quoted, some, warn
from symcurve.readers.config import Config
from symcurve.readers.deals import DealReader
from symcurve.readers.fixings import read_fixings
from symcurve.readers.quotes import HEADER, is_header, quote_sheet, rates_and_weights, read_quotes
from symcurve.readers.unit_warnings import NOTABLE

NO_DATE = 0  # the day of a row whose date is blank
RECENT_DAYS = 200  # the fixings of so many days should be of the same size as the quotes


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

    def columns(self) -> dict[str, list[str] | Floats]:
        """The columns of a table with a row for each quote."""
        deals = self.quotes.deals
        return {
            "curve": [self.quotes.names[curve] for curve in self.quotes.curve],
            "convention": deals.convention_names().tolist(),
            "start": deals.start.texts(),
            "end": deals.end.texts(),
            "quote": deals.rate.copy(),
        }


def given_day(date: object, what: str, dayfirst: bool | None = None) -> int:
    """The day of a date that a caller passes. `what` says in a message which date it is."""
    order = dates.unordered if dayfirst is None else lambda: dayfirst
    try:
        return dates.day(date, order)
    except InputError as error:
        raise InputError(f"the {what} {quoted(date)} {error}") from None


def empty_market(date: object, config: Config) -> MarketData:
    """A market with no quotes, for curves that the config gives outright."""
    # No row has these terms, so any convention will do.
    terms = Terms(config.conventions.named("EUR-ESTR-OIS"), ())
    no_deals = Deals.from_spot(config.source, terms, DatesOrTenors.empty(0))
    quotes = Quotes(
        deals=no_deals,
        names=(),
        curve=np.empty(0, dtype=np.int64),
        pillar=no_deals.end,
        weight=np.empty(0),
        market=np.empty(0, dtype=np.int64),
        valuation_days=np.array([given_day(date, "valuation date")]),
    )
    return MarketData(quotes, Fixings({}), config)


def read_market_data(
    source: Source,
    *,
    fixings: Source | Sequence[Source] | None,
    date: object,
    convention: str | None,
    config: Config,
    reading: Reading,
) -> MarketData:
    """The quotes of the valuation date, with the fixings from their own files."""
    table = read_table(source, "quotes", reading, is_header, HEADER)
    sheet, today = _on_one_day(quote_sheet(table, reading), date)
    limits.within(sheet.name, len(sheet), limits.MOST_QUOTES, "quotes on one date")
    reader = DealReader(sheet, config, convention)
    levels, weights = rates_and_weights(reader, needed=True)
    quotes = read_quotes(reader, today, levels, weights)
    past = read_fixings(fixings, config.catalogue, reading, sheet.notes)
    _warn_of_fixings(quotes, past)
    return MarketData(quotes, past, config, tuple(sheet.notes))


def _on_one_day(sheet: Sheet, date: object) -> tuple[Sheet, int]:
    """The rows of the valuation date, and that date.

    A date that is written once holds for all rows. Of many dates, `date` picks one.
    """
    wanted = None if date is None else given_day(date, "valuation date", sheet.reading.dayfirst)
    row_days = sheet.days("date")
    found = sorted(set(row_days.tolist()) - {NO_DATE})
    if wanted is None:
        return sheet, _only_day(sheet, found)
    if found and wanted not in found:
        raise InputError(
            f"{sheet.name} has no quotes of {iso(wanted)}, only of {_listed(found)}. "
            "Correct the date."
        )
    if len(found) > 1:
        sheet = _rows_dated(sheet, row_days, wanted)
    return sheet, wanted


def _only_day(sheet: Sheet, found: list[int]) -> int:
    if len(found) == 1:
        return found[0]
    sheet.finish()  # a date that could not be read is the better thing to report
    if not found:
        raise InputError(f"{sheet.name} has no valuation date. Give one with --date (date=).")
    raise InputError(
        f"{sheet.name} has quotes of {len(found)} dates: {_listed(found)}. "
        "Choose one with --date (date=)."
    )


def _listed(days: list[int]) -> str:
    return some([iso(day) for day in days])


def _rows_dated(sheet: Sheet, row_days: Days, day: int) -> Sheet:
    """The rows of one day, from a sheet that has several."""
    sheet.finish()  # a date that could not be read would count as missing too
    undated = (row_days == NO_DATE).nonzero()[0]
    sheet.fault(undated, None, "it has no date, in a file of several. Give one.")
    sheet.finish()
    rows = (row_days == day).nonzero()[0]
    return quote_sheet(sheet.table.take(rows.tolist()), sheet.reading)


def _warn_of_fixings(quotes: Quotes, fixings: Fixings) -> None:
    """Warn of a whole series in the wrong unit, which shows only beside its curve's quotes."""
    today = quotes.valuation_days[0]
    for name, (days, rates) in fixings.series.items():
        if name not in quotes.names:
            continue
        recent = rates[(days <= today) & (days > today - RECENT_DAYS)]
        if not len(recent):
            continue
        is_of_curve = quotes.curve == quotes.names.index(name)
        is_outright = quotes.deals.quoted_in(Percent)
        quoted_rates = quotes.deals.rate[is_of_curve & is_outright]
        if len(quoted_rates) and _are_far_apart(recent, quoted_rates):
            message = (
                f"The {name} fixings are read in percent, as {recent[-1]:.4%}, "
                f"and its quotes are near {quoted_rates[0]:.2%}. Check their unit."
            )
            warn(message)


def _are_far_apart(fixed_rates: Floats, quoted_rates: Floats) -> bool:
    """Whether they differ by a factor of 50 or more. Among rates near zero, that can be real."""
    least_quote = abs(quoted_rates).min()
    if least_quote <= NOTABLE:
        return False
    return not 0.02 < abs(fixed_rates).max() / least_quote < 50

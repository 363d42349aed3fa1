"""One day's quotes, with their fixings and config."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from symcurve.arrays import Floats, frozen, rows_where
from symcurve.cells import limits
from symcurve.cells.sources import opened
from symcurve.cells.table import Reading, Source
from symcurve.curves.fixings import Fixings
from symcurve.dates.tenors import DATE, ONE_NIGHT, TENOR, TOM_NEXT, DatesOrTenors
from symcurve.deals.deals import Deals, Terms
from symcurve.deals.quotes import Quotes
from symcurve.deals.units import DiscountFactor, Percent
from symcurve.errors import warn
from symcurve.readers.bond_quotes import with_bonds_weighed
from symcurve.readers.config import Config
from symcurve.readers.deals import DealReader
from symcurve.readers.fixings import read_fixings
from symcurve.readers.layouts.quote_table import cleaned, find_quotes
from symcurve.readers.quotes import has_own_weight, quote_sheet, rates_and_weights, read_quotes
from symcurve.readers.unit_warnings import NOTABLE
from symcurve.readers.valuation_date import given_day, on_one_day
from symcurve.reference.catalogue import Catalogue

DATE_ATTRIBUTE = "valuation_date"  # among the `attrs` of a DataFrame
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
    if date is None:
        date = getattr(source, "attrs", {}).get(DATE_ATTRIBUTE)
    with opened(source, "quotes", reading) as document:
        table, today = on_one_day(find_quotes(document), date, reading)
    limits.within(table.name, len(table.lines), limits.MOST_QUOTES, "quotes on one date")
    sheet = quote_sheet(cleaned(table, config.conventions, convention), reading)
    reader = DealReader(sheet, config, convention)
    levels, weights = rates_and_weights(reader, needed=True)
    quotes = read_quotes(reader, today, levels, weights)
    quotes = with_bonds_weighed(quotes, has_own_weight(sheet))
    quotes = _without_origins(quotes)
    quotes = _without_empty_nights(quotes, sheet.notes)
    past = read_fixings(fixings, config.catalogue, reading, sheet.notes, quotes.deals)
    _warn_of_fixings(quotes, past, config.catalogue)
    return MarketData(quotes, past, config, tuple(sheet.notes))


def _without_origins(quotes: Quotes) -> Quotes:
    """A given curve often starts with a row for the valuation date, which says nothing."""
    deals = quotes.deals
    if not any(terms.convention.may_end_today for terms in deals.terms):
        return quotes
    end = deals.end
    is_today = (end.form == DATE) & (end.date == quotes.valuation_days[0])
    is_today |= (end.form == TENOR) & (end.months == 0) & (end.days == 0)
    is_origin = is_today & deals.each(lambda convention: convention.may_end_today)
    is_wrong = is_origin & deals.quoted_in(DiscountFactor) & (deals.rate != 1)
    if is_wrong.any():
        cause = "a discount factor for the valuation date must be 1. Correct it, or that date."
        raise deals.fault(rows_where(is_wrong), cause)
    return quotes if is_origin.all() else quotes.take(~is_origin)


def _without_empty_nights(quotes: Quotes, notes: list[str]) -> Quotes:
    """Before a dollar holiday, spot may be the very next day on which a pair is delivered."""
    deals = quotes.deals
    if not [terms for terms in deals.terms if terms.convention.unit.is_fx]:
        return quotes
    is_empty = np.zeros(len(deals), dtype=bool)
    for row in rows_where((deals.end.form == ONE_NIGHT) & (deals.end.days == TOM_NEXT)):
        convention = deals.convention(row)
        if convention.unit.is_fx:
            span = convention.span(deals.start, deals.end, np.array([row]), quotes.valuation_days)
            is_empty[row] = span.end[0] <= span.start[0]
    for row in rows_where(is_empty):
        notes.append(f"{deals.where(row)}: it is left out, as spot is the next business day.")
    return quotes.take(~is_empty) if is_empty.any() else quotes


def _warn_of_fixings(quotes: Quotes, fixings: Fixings, catalogue: Catalogue) -> None:
    """Warn of a whole series in the wrong unit, which shows only beside its curve's quotes."""
    today = quotes.valuation_days[0]
    for name, (days, rates) in fixings.series.items():
        if name not in quotes.names or name in catalogue.price_indices:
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

"""A hedge study: what is hedged, over which days, and with what. It checks the caller's terms."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Bools, Rows
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Reading, Table
from symcurve.dates.days import iso
from symcurve.deals.dating import dated
from symcurve.deals.deals import Deals
from symcurve.deals.units import Volatility
from symcurve.errors import InputError, quoted, suggest
from symcurve.hedging.rule import whole_number
from symcurve.hedging.windows import Windows
from symcurve.readers.deals import FIELDS, DealReader
from symcurve.readers.quote_history import QuoteHistory
from symcurve.readers.valuation_date import given_day
from symcurve.reference.catalogue import plain
from symcurve.risk.options import warn_of_expiries
from symcurve.risk.portfolio import Portfolio

MOST_WINDOWS = 1000  # unless more are asked for
_SHORTEST_WINDOW = 2
_EARLIEST_START = 7  # calendar days before the history, so that 1 January will do for its first day


@dataclass(frozen=True, kw_only=True)
class Study:
    history: QuoteHistory
    trade: Deals  # with a notional of 1 in all
    at_par: bool  # if so, each window sets the trade's rate on its first day
    currency: str
    days: Rows  # of the history
    window_length: int
    is_buyable: Bools  # by the history's instruments


def make_study(
    history: QuoteHistory,
    *,
    convention: str | None,
    start: object,
    end: object,
    book: Portfolio | None,
    currency: str | None,
    first_day: object,
    days: int | None,
    windows: int | None,
    instruments: Sequence[str] | None,
) -> Study:
    """`simulate_hedge` and `hedge_windows` describe the arguments."""
    if book is None:
        trade = _payer(history, convention, start, end)
        currency = currency or trade.convention(0).currency
    else:
        notionals = book.deals.of_first_rows(book.deals.notional)
        trade = book.deals.divided_by(abs(notionals).sum() or 1.0)
        currency = book.one_currency(currency)
    first = _first_row(history, first_day)
    fitted = _fit_windows(history, len(history) - first, days, windows)
    if any(terms.convention.is_option for terms in trade.terms):
        _warn_of_expiries(trade, history.days[first], history.days[first + fitted.length - 1])
    return Study(
        history=history,
        trade=trade,
        at_par=book is None,
        currency=history.config.catalogue.currency(currency),
        days=first + np.arange(fitted.length + fitted.number - 1),
        window_length=fitted.length,
        is_buyable=_buyable(history, instruments),
    )


def _warn_of_expiries(trade: Deals, first_day: int, last_day: int) -> None:
    """In the first window."""
    market = np.zeros(len(trade), dtype=np.int64)
    groups = dated(trade, market, np.full(len(trade), first_day))
    warn_of_expiries(trade, groups, first_day, last_day)


def _payer(history: QuoteHistory, convention: str | None, start: object, end: object) -> Deals:
    """One deal that pays its rate on a notional of 1, read as a row of a file would be."""
    table = Table(
        name="the trade to hedge",
        header=["convention", "start", "end"],
        columns=[[convention], [start or ""], [end or ""]],
        lines=np.zeros(1, dtype=np.int64),
    )
    reader = DealReader(Sheet(table, FIELDS, Reading()), history.config, None)
    if any(each and each.is_option for each in reader.conventions.distinct):
        raise InputError("an option has a strike, and no par trade. Give it in a book of trades.")
    return reader.deals(rate=np.zeros(1), notional=-np.ones(1))


def _first_row(history: QuoteHistory, first_day: object) -> int:
    if first_day is None:
        return 0
    wanted = given_day(first_day, "first day")
    if wanted < history.days[0] - _EARLIEST_START:
        raise InputError(
            f"the history starts on {iso(history.days[0])}, after the first day, {iso(wanted)}. "
            "Start later."
        )
    return int(history.days.searchsorted(wanted))


def _fit_windows(
    history: QuoteHistory, days_left: int, days: int | None, windows: int | None
) -> Windows:
    """With no `days`, the windows run to the history's end. With no `windows`, as many as fit."""
    if days is None:
        length = days_left - (windows or 1) + 1
    else:
        length = whole_number("days", days, least=_SHORTEST_WINDOW)
    if windows is None:
        number = min(days_left - length + 1, MOST_WINDOWS)
    else:
        number = whole_number("windows", windows, least=1)
    days_needed = max(length, _SHORTEST_WINDOW) + max(number, 1) - 1
    if days_needed > days_left:
        raise InputError(
            f"the run needs {days_needed:,} days, and the history has {days_left:,} from there to "
            f"its end on {iso(history.days[-1])}. Start earlier, or ask for fewer days or windows."
        )
    return Windows(number, length)


def _buyable(history: QuoteHistory, names: Sequence[str] | None) -> Bools:
    """The instruments with these names, or else all. Some, such as deposits, are never bought."""
    may_hedge = history.instruments.deals.each(lambda convention: convention.may_hedge)
    if names is None:
        return may_hedge
    is_chosen = np.zeros_like(may_hedge)
    for name in [names] if isinstance(names, str) else names:
        is_called = _called(history, name)
        if history.instruments.deals.quoted_in(Volatility)[is_called].all():
            cause = f"{quoted(name)} is a volatility, and a simulated hedge trades rates alone."
            raise InputError(f"{cause} Leave it out of the instruments.")
        is_chosen |= is_called
    return is_chosen & may_hedge


def _called(history: QuoteHistory, name: str) -> Bools:
    """The instruments that have this label, this convention or this curve."""
    instruments = history.instruments
    labels = instruments.labels()
    conventions = instruments.deals.convention_names().tolist()
    curves = [instruments.names[curve] for curve in instruments.curve]
    wanted = plain(str(name))
    names_by_instrument = zip(labels, conventions, curves, strict=True)
    is_called = np.array([wanted in map(plain, names) for names in names_by_instrument])
    if not is_called.any():
        remedy = suggest(name, labels + conventions + curves)
        raise InputError(f"the history has no instrument {quoted(name)}. {remedy}")
    return is_called

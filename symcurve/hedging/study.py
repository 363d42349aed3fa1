"""A hedge study: what is hedged, over which days, and how. It checks the caller's terms, and runs one scheme."""

import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from symcurve.arrays import Bools, Ints
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Reading, Table
from symcurve.dates.days import iso
from symcurve.deals.dating import dated
from symcurve.deals.deals import Deals
from symcurve.deals.valuation import Valuation
from symcurve.errors import InputError, quoted, suggest
from symcurve.hedging.account import STRATEGIES, Account, Rule
from symcurve.hedging.daily import Days, hedge_ratios, solve_days
from symcurve.hedging.ledger import Ledger, Positions
from symcurve.legs.pricer import pricer_on
from symcurve.parallel import Progress
from symcurve.readers.deals import FIELDS, DealReader
from symcurve.readers.history import QuoteHistory
from symcurve.readers.market import given_day
from symcurve.reference.catalogue import plain
from symcurve.risk.portfolio import Portfolio

AGE_THRESHOLD = 1e-6
MOST_WINDOWS = 1000  # unless more are asked for


def _whole(name: str, value: Any, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or value < least:
        raise InputError(f"{name} must be a whole number from {least}, and is {quoted(value)}.")
    return int(value)


def rule_of(strategy: str, frequency: int, threshold: float | None) -> Rule:
    if strategy not in STRATEGIES:
        raise InputError(f"unknown strategy {quoted(strategy)}. {suggest(strategy, STRATEGIES)}")
    if threshold is not None and not (
        isinstance(threshold, numbers.Real) and 0 <= float(threshold) < np.inf
    ):
        raise InputError(
            f"the threshold must be a weight from 0, such as 1e-6, and is {quoted(threshold)}."
        )
    usual = AGE_THRESHOLD if strategy == "age" else 0.0
    return Rule(
        strategy, _whole("the frequency", frequency, 1), usual if threshold is None else threshold
    )


def _trade(
    history: QuoteHistory, convention: str | None, start: Any, end: Any, book: Portfolio | None
) -> Deals:
    """One deal that pays its rate, or a book scaled to a notional of 1 in all."""
    if book is not None:
        size = abs(book.deals.notional).sum() or 1.0
        return book.deals.divided_by(size)
    table = Table(
        "the trade to hedge",
        ["convention", "start", "end"],
        [[convention], [start or ""], [end or ""]],
        np.zeros(1, int),
    )
    return DealReader(Sheet(table, FIELDS, Reading()), history.config, None).deals(
        np.zeros(1), -np.ones(1)
    )


def _buyable(history: QuoteHistory, instruments: Sequence[str] | None) -> Bools:
    """Deposits are never bought. A name is an instrument's label, a convention, or a curve."""
    quotes = history.instruments
    names = [
        quotes.labels(),
        quotes.deals.convention_names().tolist(),
        [quotes.names[k] for k in quotes.curve],
    ]
    chosen = np.full(len(quotes), instruments is None)
    for name in [instruments] if isinstance(instruments, str) else instruments or ():
        if not (
            found := np.array(
                [[plain(each) == plain(str(name)) for each in kind] for kind in names]
            ).any(axis=0)
        ).any():
            raise InputError(
                f"the history has no instrument {quoted(name)}. {suggest(name, [n for kind in names for n in kind])}"
            )
        chosen |= found
    return np.asarray(chosen & quotes.deals.each(lambda convention: convention.may_hedge))


@dataclass(frozen=True)
class Outcome:
    days: Days
    accounts: list[Account]
    hedges: Ints  # the rows of `days.quotes` that could be bought


@dataclass(frozen=True)
class Study:
    history: QuoteHistory
    trade: Deals
    at_par: bool
    currency: str
    places: Ints  # in the history
    length: int  # of a window
    buyable: Bools  # by the history's columns

    @classmethod
    def of(
        cls,
        history: QuoteHistory,
        *,
        convention: str | None = None,
        start: Any = None,
        end: Any = None,
        book: Portfolio | None = None,
        currency: str | None = None,
        first_day: Any = None,
        days: int | None = None,
        windows: int | None = 1,
        instruments: Sequence[str] | None = None,
    ) -> "Study":
        """With no `days`, a window runs to the history's end. With no `windows`, there are as many as fit."""
        trade = _trade(history, convention, start, end, book)
        currency = (
            book.one_currency(currency) if book else currency or trade.terms[0].convention.currency
        )
        wanted = history.days[0] if first_day is None else given_day(first_day, "first day")
        if wanted < history.days[0] - 7:
            raise InputError(
                f"the history starts on {iso(history.days[0])}, after the first day, {iso(wanted)}. Start later."
            )
        first = int(history.days.searchsorted(wanted))
        left = len(history) - first
        length = left - (windows or 1) + 1 if days is None else _whole("days", days, 2)
        count = (
            min(left - length + 1, MOST_WINDOWS)
            if windows is None
            else _whole("windows", windows, 1)
        )
        if max(length, 2) + max(count, 1) - 1 > left:
            raise InputError(
                f"the run needs {max(length, 2) + max(count, 1) - 1:,} days, "
                f"and the history has {left:,} from there to "
                f"its end on {iso(history.days[-1])}. Start earlier, or ask for fewer days or windows."
            )
        places, currency = (
            first + np.arange(length + count - 1),
            history.config.catalogue.currency(currency),
        )
        return cls(
            history, trade, book is None, currency, places, length, _buyable(history, instruments)
        )

    def _struck(self, days: Days, windows: int) -> tuple[Deals, Ints]:
        """The trades of each window, and their trade dates."""
        deals, market = (
            self.trade.take(np.tile(np.arange(len(self.trade)), windows)),
            days.markets[:windows].repeat(len(self.trade)),
        )
        if self.at_par:
            valuation = Valuation(
                pricer_on(days.curve_set, markets=range(market[-1] + 1)),
                deals,
                dated(deals, market, days.curve_set.valuation_days[market]),
            )
            deals = replace(deals, rate=valuation.par_rates(valuation.tape.run(days.x)))
            if np.isnan(deals.rate).any():
                raise deals.fault(
                    [0],
                    "it has ended before a window starts, and has no par rate. Give a later end.",
                )
        return deals, days.curve_set.valuation_days[market]

    def run(
        self,
        interpolation: str | Mapping[str, str] | None,
        rules: Sequence[Rule],
        client: Any = None,
        threads: int | None = None,
        progress: Progress | None = None,
    ) -> Outcome:
        """A day that cannot be solved shortens a single run, and leaves one window fewer of many."""
        days = solve_days(self.history, self.places, interpolation)
        count, every = len(days.markets), np.arange(len(days.markets))
        length = min(self.length, count)
        windows = count - length + 1
        strikes, traded = self._struck(days, windows)
        open_from, open_to = np.maximum(every - length + 1, 0), np.minimum(every + 1, windows)
        trades = Positions(strikes, traded, open_from * len(self.trade), open_to * len(self.trade))
        day_of = days.markets.searchsorted(days.quotes.market)
        is_due = np.any([(day_of % rule.frequency == 0) | (windows > 1) for rule in rules], axis=0)
        rows = (self.buyable[days.columns] & is_due).nonzero()[0]
        offsets, memory = (
            day_of[rows].searchsorted(np.arange(count + 1)),
            max(rule.memory(length) for rule in rules),
        )
        payers = replace(days.quotes.deals.take(rows), notional=-np.ones(len(rows)))
        ages = any(rule.strategy == "age" for rule in rules)
        hedges = Positions(
            payers,
            days.dates[day_of[rows]],
            offsets[np.maximum(every - memory, open_from)],
            offsets[:-1],
            ages,
        )
        ledger, ratios = (
            Ledger(days, self.currency, (trades, hedges)),
            hedge_ratios(days, self.currency)[rows],
        )
        accounts = [Account(rule, windows, length, offsets) for rule in rules]
        for day, (growth, (of_trades, of_hedges)) in enumerate(
            zip(ledger.growth().tolist(), ledger(client, threads), strict=True)
        ):
            if len(self.trade) > 1:
                of_trades = of_trades.reshape(-1, len(self.trade), of_trades.shape[1]).sum(axis=1)
            for account in accounts:
                account.step(
                    day, growth, of_trades, of_hedges, ratios[offsets[day] : offsets[day + 1]]
                )
            if progress:
                progress(day + 1, count)
        return Outcome(days, accounts, rows)

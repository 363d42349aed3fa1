"""The books of one rule, for all the windows that are open at once.

V is the value of the trade, H that of the hedges held, C the cash and N the collateral account,
which grows by g a day. alpha(X) are the weights of today's instruments that have the delta of X.

    first day:  C = V;  N = 1;  buy alpha(V)
    each day:   N = N g;  C = C g + cash from the hedges - cash from the trade
                error = (V - C - H) / N
                rebalance:  C = C + H;  close all hedges;  buy alpha(V)
                age:        keep all hedges;  buy alpha(V - H)

Hedges are bought at par, and so cost nothing. A weight below the threshold is not bought.

The windows that are open on a day have seats, with the oldest in seat 0. Tables have a column for
each seat, so that the longest loops run over neighbouring numbers. A day's purchases are kept for
as long as the rule holds them, in a ring where those of a later day then take their place.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled_in_place, inlined, subroutine
from symcurve.engine.rows import add_run
from symcurve.hedging.ledger import CASH, FIRST_GRADIENT, VALUE, Page
from symcurve.hedging.rule import Rule
from symcurve.hedging.windows import Windows


class Offers(NamedTuple):
    """The hedges that may be bought. Day k offers those from `first[k]` up to `first[k + 1]`."""

    first: Ints
    ratios: Floats  # a row for each: see `hedge_ratios`


class Closing(NamedTuple):
    """The first window's books at the end of each day, in that day's money."""

    trade: Floats
    hedges: Floats
    cash: Floats
    numeraire: Floats


class Results(NamedTuple):
    """By window and by day of that window, but for `bought` and `closing`."""

    error: Floats
    unhedged_error: Floats
    turnover: Floats
    bought: Floats  # of each offer, by the first window
    closing: Closing


class _Terms(NamedTuple):
    """A rule, as compiled code reads it."""

    keeps_hedges: bool
    frequency: int
    threshold: float
    days_held: int


class _Balances(NamedTuple):
    """What is carried from one day to the next. All but `purchases` are by window."""

    cash: Floats
    unhedged_cash: Floats
    numeraire: Floats
    last_bought: Floats  # the notional of the latest adjustment
    purchases: Floats  # by day of the ring, offer of that day, and seat on that day


class _Today(NamedTuple):
    """One day, and its open windows. Each table is by the field of an entry, and by seat."""

    day: int
    oldest: int  # the window in seat 0
    seat_count: int
    trades: Floats
    held: Floats  # the sum of the hedges that each window holds


class Account:
    """Call `book` for each page of the ledger in turn, which fills in the `results`."""

    def __init__(self, rule: Rule, windows: Windows, offers: Offers) -> None:
        self.rule = rule
        self.windows = windows
        self.results = Results(
            error=np.zeros((windows.number, windows.length)),
            unhedged_error=np.zeros((windows.number, windows.length)),
            turnover=np.zeros((windows.number, windows.length)),
            bought=np.zeros(len(offers.ratios)),
            closing=Closing(*np.zeros((len(Closing._fields), windows.length))),
        )
        days_held = rule.days_held(windows.length)
        most_offers = np.diff(offers.first).max()
        self._offers = offers
        self._terms = _Terms(rule.keeps_hedges, rule.frequency, rule.threshold, days_held)
        self._most_seats = min(windows.number, windows.length)
        self._balances = _Balances(
            cash=np.zeros(windows.number),
            unhedged_cash=np.zeros(windows.number),
            numeraire=np.ones(windows.number),
            last_bought=np.zeros(windows.number),
            purchases=np.zeros((days_held, most_offers, self._most_seats)),
        )

    def book(self, page: Page, growth: Floats) -> None:
        """Book the days of a page. `growth` is g, for every day of the run."""
        work = np.empty((2, page.trades.shape[1], self._most_seats))
        _book_days(
            self._terms,
            self.windows,
            self._offers,
            page,
            growth,
            self._balances,
            self.results,
            work,
        )


@compiled_in_place
def _book_days(
    terms: _Terms,
    windows: Windows,
    offers: Offers,
    page: Page,
    growth: Floats,
    balances: _Balances,
    results: Results,
    work: Floats,
) -> None:
    for day_in_page in range(len(page.first_trade) - 1):
        day = page.first_day + day_in_page
        first_trade = page.first_trade[day_in_page]
        today = _Today(
            day=day,
            oldest=_oldest_open(windows, day),
            seat_count=page.first_trade[day_in_page + 1] - first_trade,
            trades=work[0],
            held=work[1],
        )
        _seat_trades(today, page.trades, first_trade)
        end_hedge = page.first_hedge[day_in_page + 1]
        _sum_held(today, terms, windows, offers, page.hedges, end_hedge, balances.purchases)
        _accrue(today, growth[day], balances)
        _measure(today, balances, results)
        _choose_weights(today, terms, offers, balances.purchases)
        _adjust(today, terms, offers, balances, results)
        if today.oldest == 0:
            _write_closing(today, terms, balances, results.closing)


@inlined
def _oldest_open(windows: Windows, day: int) -> int:
    return day - windows.length + 1 if day >= windows.length else 0


@subroutine
def _seat_trades(today: _Today, entries: Floats, first: int) -> None:
    """Copy each open window's entry to its seat, and start its sum of hedges from nothing."""
    for field in range(len(today.trades)):
        for seat in range(today.seat_count):
            today.trades[field, seat] = entries[first + seat, field]
            today.held[field, seat] = 0.0


@subroutine
def _sum_held(
    today: _Today,
    terms: _Terms,
    windows: Windows,
    offers: Offers,
    entries: Floats,
    end: int,
    purchases: Floats,
) -> None:
    """Add up the hedges that each window holds. Today's `entries` run to yesterday's, at `end`."""
    field_count = len(today.held) if terms.keeps_hedges else FIRST_GRADIENT
    first_entry = end - offers.first[today.day]  # where that of offer 0 would be
    for day in range(max(today.day - terms.days_held, today.oldest), today.day):
        # The windows that have closed since then have left their seats, and later ones hold none.
        seats_left = today.oldest - _oldest_open(windows, day)
        holders = min(day + 1, windows.number) - today.oldest
        for offer in range(offers.first[day], offers.first[day + 1]):
            weights = purchases[day % terms.days_held, offer - offers.first[day]]
            for field in range(field_count):
                amount = entries[first_entry + offer, field]
                _add_multiple(today.held[field], amount, weights, seats_left, holders)


@subroutine
def _accrue(today: _Today, growth: float, balances: _Balances) -> None:
    """Bring the cash up to today. A window that opens today starts with the trade's value."""
    for seat in range(today.seat_count):
        window = today.oldest + seat
        if window == today.day:
            balances.cash[window] = today.trades[VALUE, seat]
            balances.unhedged_cash[window] = today.trades[VALUE, seat]
            continue
        paid = today.trades[CASH, seat]
        received = today.held[CASH, seat]
        balances.numeraire[window] *= growth
        balances.cash[window] = balances.cash[window] * growth + received - paid
        balances.unhedged_cash[window] = balances.unhedged_cash[window] * growth - paid


@subroutine
def _measure(today: _Today, balances: _Balances, results: Results) -> None:
    for seat in range(today.seat_count):
        window = today.oldest + seat
        age = today.day - window
        value = today.trades[VALUE, seat]
        hedged = value - balances.cash[window] - today.held[VALUE, seat]
        unhedged = value - balances.unhedged_cash[window]
        results.error[window, age] = hedged / balances.numeraire[window]
        results.unhedged_error[window, age] = unhedged / balances.numeraire[window]


@subroutine
def _choose_weights(today: _Today, terms: _Terms, offers: Offers, purchases: Floats) -> None:
    """Write alpha into today's purchases, for every window. The trades' gradients are used up."""
    to_hedge = today.trades
    if terms.keeps_hedges:
        for field in range(FIRST_GRADIENT, len(to_hedge)):
            _add_multiple(to_hedge[field], -1.0, today.held[field], 0, today.seat_count)
    first_offer = offers.first[today.day]
    for offer in range(first_offer, offers.first[today.day + 1]):
        weights = purchases[today.day % terms.days_held, offer - first_offer]
        for seat in range(today.seat_count):
            weights[seat] = 0.0
        for field in range(FIRST_GRADIENT, len(to_hedge)):
            ratio = offers.ratios[offer, field - FIRST_GRADIENT]
            _add_multiple(weights, ratio, to_hedge[field], 0, today.seat_count)


@subroutine
def _adjust(
    today: _Today, terms: _Terms, offers: Offers, balances: _Balances, results: Results
) -> None:
    """The windows that are due buy their weights, and the others' are struck out."""
    first_offer = offers.first[today.day]
    weights = balances.purchases[today.day % terms.days_held]
    for seat in range(today.seat_count):
        window = today.oldest + seat
        age = today.day - window
        is_due = age % terms.frequency == 0
        notional = 0.0
        for offer in range(offers.first[today.day + 1] - first_offer):
            if not is_due or abs(weights[offer, seat]) < terms.threshold:
                weights[offer, seat] = 0.0
            notional += abs(weights[offer, seat])
            if window == 0:
                results.bought[first_offer + offer] = weights[offer, seat]
        if not is_due:
            continue
        results.turnover[window, age] = notional
        if not terms.keeps_hedges:
            balances.cash[window] += today.held[VALUE, seat]
            results.turnover[window, age] += balances.last_bought[window]
        balances.last_bought[window] = notional


@subroutine
def _write_closing(today: _Today, terms: _Terms, balances: _Balances, closing: Closing) -> None:
    """Hedges that were closed today are in the cash, and those that were bought are worth 0."""
    were_closed = not terms.keeps_hedges and today.day % terms.frequency == 0
    closing.trade[today.day] = today.trades[VALUE, 0]
    closing.hedges[today.day] = 0.0 if were_closed else today.held[VALUE, 0]
    closing.cash[today.day] = balances.cash[0]
    closing.numeraire[today.day] = balances.numeraire[0]


@subroutine
def _add_multiple(row: Floats, factor: float, other: Floats, first: int, count: int) -> None:
    """Add to the start of a row a multiple of `count` numbers of another, from its `first` on."""
    if factor != 0:  # most of a gradient is zeros
        add_run(row[: uint64(count)], factor, other, first)

"""The books of one rule, for all the windows that are open at once.

V is the value of the trade, H that of the hedges held, C the cash and N the collateral account,
which grows by g a day. alpha(X) are the weights of today's instruments that have the delta of X.

    first day:  C = V;  N = 1;  buy alpha(V)
    each day:   N = N g;  C = C g + cash from the hedges - cash from the trade
                error = (V - C - H) / N
                rebalance:  C = C + H;  close all hedges;  buy alpha(V)
                age:        keep all hedges;  buy alpha(V - H)

Hedges are bought at par, and so cost nothing. A weight below the threshold is not bought.

Few windows are open at once, and few hedges are young enough to be held. So both are kept in
rings, where a new one takes the place of one that is gone. A window's place is its seat.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints, rows_where
from symcurve.hedging.ledger import Entries
from symcurve.hedging.rule import Rule
from symcurve.hedging.windows import Windows


class _Open(NamedTuple):
    """The windows that are open on one day, with the oldest first."""

    windows: Ints
    seats: Ints
    ages: Ints  # in days


class Account:
    """Call `step` for each day in turn. The results are by window and by day of that window."""

    def __init__(self, rule: Rule, windows: Windows, first_hedge: Ints) -> None:
        """Day k offers the hedges from number `first_hedge[k]` up to `first_hedge[k + 1]`."""
        self.rule = rule
        self.windows = windows
        self.error = np.zeros((windows.number, windows.length))
        self.unhedged_error = np.zeros_like(self.error)
        self.turnover = np.zeros_like(self.error)
        self.bought = np.zeros(first_hedge[-1])  # of each hedge, by the first window

        self._first_hedge: list[int] = first_hedge.tolist()
        self._days_held = rule.days_held(windows.length)
        seat_count = min(windows.number, windows.length)
        most_in_a_day = max(int(np.diff(first_hedge).max()), 1)
        self._held = np.zeros((seat_count, (self._days_held + 1) * most_in_a_day))
        self._cash = np.zeros(seat_count)
        self._unhedged_cash = np.zeros(seat_count)
        self._numeraire = np.ones(seat_count)

    def step(
        self, day: int, growth: float, trades: Entries, hedges: Entries, ratios: Floats
    ) -> None:
        """Book one day.

        `trades` has an entry for each open window, and `hedges` for each that was offered lately,
        up to yesterday. `ratios` has a row for each that is offered today: see `hedge_ratios`.
        """
        windows = self.windows.open_on(day)
        now = _Open(windows, seats=windows % len(self._held), ages=day - windows)
        is_opening = self.windows.opens_on(day)
        if is_opening:
            self._held[now.seats[-1]] = 0.0
        held = self._entries_held(day, now, hedges)
        self._accrue(now, growth, trades, held)
        if is_opening:
            self._open(now.seats[-1], trades.value[-1])
        self._measure(now, trades, held)
        self._adjust(day, now, trades, held, ratios)

    def _entries_held(self, day: int, now: _Open, hedges: Entries) -> Entries:
        """For each open window, the sum of the entries of the hedges that it holds."""
        end = self._first_hedge[day]
        oldest = self._first_hedge[max(day - self._days_held, 0)]
        count = min(end - oldest, len(hedges))
        if not self.rule.keeps_hedges:
            hedges = hedges.without_gradients()
        recent = hedges.table[len(hedges) - count :]
        totals = np.zeros((len(self._held), recent.shape[1]))
        for in_ring, in_run in self._ring_parts(end - count, count):
            totals += self._held[:, in_ring] @ recent[in_run]
        return Entries(totals[now.seats])

    def _accrue(self, now: _Open, growth: float, trades: Entries, held: Entries) -> None:
        seats = now.seats
        self._numeraire[seats] *= growth
        self._cash[seats] = self._cash[seats] * growth + held.cash - trades.cash
        self._unhedged_cash[seats] = self._unhedged_cash[seats] * growth - trades.cash

    def _open(self, seat: int, value: float) -> None:
        self._numeraire[seat] = 1.0
        self._cash[seat] = value
        self._unhedged_cash[seat] = value

    def _measure(self, now: _Open, trades: Entries, held: Entries) -> None:
        numeraire = self._numeraire[now.seats]
        hedged = trades.value - self._cash[now.seats] - held.value
        unhedged = trades.value - self._unhedged_cash[now.seats]
        self.error[now.windows, now.ages] = hedged / numeraire
        self.unhedged_error[now.windows, now.ages] = unhedged / numeraire

    def _adjust(self, day: int, now: _Open, trades: Entries, held: Entries, ratios: Floats) -> None:
        """Buy today's hedges, in the windows that are due."""
        rule = self.rule
        due = slice(None) if rule.frequency == 1 else rows_where(now.ages % rule.frequency == 0)
        seats = now.seats[due]
        if rule.keeps_hedges:
            closed = np.zeros(len(seats))
            to_hedge = trades.gradient[due] - held.gradient[due]
        else:
            closed = self._close(seats, held.value[due])
            to_hedge = trades.gradient[due]
        weights = to_hedge @ ratios.T
        weights[abs(weights) < rule.threshold] = 0.0

        first = self._first_hedge[day]
        for in_ring, in_run in self._ring_parts(first, len(ratios)):
            self._held[seats, in_ring] = weights[:, in_run]
        self.turnover[now.windows[due], now.ages[due]] = closed + abs(weights).sum(axis=1)
        is_first_window_due = day < self.windows.length and day % rule.frequency == 0
        if is_first_window_due:
            self.bought[first : first + len(ratios)] = weights[0]

    def _close(self, seats: Ints, values: Floats) -> Floats:
        """Sell all the hedges in these seats, and return their notional."""
        notional = abs(self._held[seats]).sum(axis=1)
        self._cash[seats] += values
        self._held[seats] = 0.0
        return np.asarray(notional)

    def _ring_parts(self, first: int, count: int) -> Iterator[tuple[slice, slice]]:
        """A run of hedges may wrap round the ring. Each part's place in it, and in the run."""
        size = self._held.shape[1]
        start = first % size
        fitting = min(count, size - start)
        yield slice(start, start + fitting), slice(0, fitting)
        if fitting < count:
            yield slice(0, count - fitting), slice(fitting, count)

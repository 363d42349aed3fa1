"""The books of one strategy, for all the windows that are open at once.

    first day:  C = V;  N = 1;  buy alpha(V)
    each day:   N = N g;  C = C g + cash from the hedges - cash from V;  value V and the hedges held, H
                rebalance:  C = C + H;  H = 0;  close all hedges;  buy alpha(V)
                age:        keep all hedges;  buy alpha(V - H), but for weights below the threshold
                error = (V - C - H) / N

Hedges are bought at par, and so cost nothing.
"""

from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.hedging.ledger import CASH, GRADIENT, VALUE

STRATEGIES = ("rebalance", "age")


@dataclass(frozen=True)
class Rule:
    strategy: str
    frequency: int  # in days of the run
    threshold: float

    def memory(self, length: int) -> int:
        """For how many days a hedge may be held."""
        return length if self.strategy == "age" else min(self.frequency, length)


class Account:
    """Window w opens on day w. Open windows and hedges that may be held each take a place in a ring."""

    def __init__(self, rule: Rule, windows: int, length: int, offsets: Ints) -> None:
        """The hedges that can be bought on day k are those from `offsets[k]` up to `offsets[k + 1]`."""
        self.rule, self.windows, self.length, self.offsets = rule, windows, length, offsets.tolist()
        self.memory, self.seats = rule.memory(length), min(windows, length)
        self.held = np.zeros((self.seats, (self.memory + 1) * max(int(np.diff(offsets).max()), 1)))
        self.cash, self.unhedged_cash, self.numeraire = (
            np.zeros(self.seats),
            np.zeros(self.seats),
            np.ones(self.seats),
        )
        self.error, self.unhedged_error, self.turnover = np.zeros((3, windows, length))
        self.bought = np.zeros(offsets[-1])  # by the first window

    def _in_ring(self, first: int, last: int) -> list[tuple[slice, slice]]:
        """Where a run of hedges lies in the ring, in at most two parts, and which part of the run each is."""
        size = self.held.shape[1]
        start, fits = first % size, min(last - first, size - first % size)
        parts = [(slice(start, start + fits), slice(0, fits))]
        return parts + [(slice(0, last - first - fits), slice(fits, None))] * (fits < last - first)

    def step(self, day: int, growth: float, trades: Floats, hedges: Floats, ratios: Floats) -> None:
        """`trades` has an entry for each open window, and `hedges` for each that could be bought lately."""
        windows = np.arange(max(day - self.length + 1, 0), min(day + 1, self.windows))
        seats, ages, rule, today = windows % self.seats, day - windows, self.rule, self.offsets[day]
        if day < self.windows:
            self.held[seats[-1]] = 0.0
        oldest = self.offsets[max(day - self.memory, 0)]
        lately = hedges[
            len(hedges) - min(today - oldest, len(hedges)) :,
            : None if rule.strategy == "age" else 2,
        ]
        book = sum(
            self.held[:, ring] @ lately[part]
            for ring, part in self._in_ring(today - len(lately), today)
        )[seats]  # type: ignore[index]
        value, paid = trades[:, VALUE], trades[:, CASH]
        numeraire, unhedged = (
            self.numeraire[seats] * growth,
            self.unhedged_cash[seats] * growth - paid,
        )
        cash = self.cash[seats] * growth + book[:, CASH] - paid
        if day < self.windows:
            numeraire[-1], cash[-1], unhedged[-1] = 1.0, value[-1], value[-1]
        self.error[windows, ages] = (value - cash - book[:, VALUE]) / numeraire
        self.unhedged_error[windows, ages] = (value - unhedged) / numeraire
        due = slice(None) if rule.frequency == 1 else (ages % rule.frequency == 0).nonzero()[0]
        if rule.strategy == "rebalance":
            cash[due] += book[due, VALUE]
            closed, weights = (
                abs(self.held[seats[due]]).sum(axis=1),
                trades[due, GRADIENT] @ ratios.T,
            )
            self.held[seats[due]] = 0.0
        else:
            closed, weights = 0.0, (trades[due, GRADIENT] - book[due, GRADIENT]) @ ratios.T
        weights[abs(weights) < rule.threshold] = 0.0
        for ring, part in self._in_ring(today, today + len(ratios)):
            self.held[seats[due], ring] = weights[:, part]
        if day < self.length and day % rule.frequency == 0:
            self.bought[today : today + len(ratios)] = weights[0]
        self.turnover[windows[due], ages[due]] = closed + abs(weights).sum(axis=1)
        self.numeraire[seats], self.cash[seats], self.unhedged_cash[seats] = (
            numeraire,
            cash,
            unhedged,
        )

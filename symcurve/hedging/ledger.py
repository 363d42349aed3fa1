"""What each position is worth on each day, what it has paid since the day before, and its gradient.

None of it depends on how much is held. So it is worked out once for all windows and rules, a few
days at a time.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Rows, offsets_of, ragged, rows_where
from symcurve.curves.market_nodes import MarketNodes
from symcurve.deals.dating import dated
from symcurve.deals.deals import Deals
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import Graph
from symcurve.hedging.daily_curves import DailyCurves
from symcurve.legs.paid_cash import CashPricer, growth
from symcurve.legs.pricer import pricer_on
from symcurve.parallel import spread

if TYPE_CHECKING:
    from distributed import Client

ENTRIES_AT_ONCE = 20_000


@dataclass(frozen=True, slots=True)
class Entries:
    """A row for each position. They share a `table`, so that one product sums all three fields."""

    table: Floats

    @classmethod
    def zeros(cls, count: int, directions: int) -> "Entries":
        return cls(np.zeros((count, 2 + directions)))

    def __len__(self) -> int:
        return len(self.table)

    @property
    def value(self) -> Floats:
        return self.table[:, 0]

    @property
    def cash(self) -> Floats:
        """What was paid since the day before, with interest."""
        return self.table[:, 1]

    @property
    def gradient(self) -> Floats:
        """Of the value, by the unknowns of that day's curves."""
        return self.table[:, 2:]

    def without_gradients(self) -> "Entries":
        return Entries(self.table[:, :2])

    def summed_in_runs(self, length: int) -> "Entries":
        """One entry for each run of so many."""
        if length == 1:
            return self
        return Entries(self.table.reshape(-1, length, self.table.shape[1]).sum(axis=1))


@dataclass(frozen=True, kw_only=True)
class Positions:
    """Deals in the order of their trade dates. Day k values those from `first[k]` to `end[k]`."""

    deals: Deals
    traded: Days
    first: Rows
    end: Rows  # the one after the last
    with_gradients: bool = True

    @property
    def counts(self) -> Rows:
        return self.end - self.first


class LedgerDay(NamedTuple):
    trades: Entries
    hedges: Entries


@dataclass(frozen=True)
class Ledger:
    curves: DailyCurves
    currency: str
    trades: Positions
    hedges: Positions

    def days(self, client: "Client | None", threads: int | None) -> Iterator[LedgerDay]:
        """The entries of each day in turn, worked out on all cores or on a cluster."""
        entries_so_far = np.cumsum(self.trades.counts + self.hedges.counts)
        page_of_day = entries_so_far // ENTRIES_AT_ONCE
        page_starts = rows_where(np.diff(page_of_day) != 0) + 1
        cuts = [0, *page_starts.tolist(), len(self.curves)]
        pages = [slice(first, end) for first, end in pairwise(cuts)]
        for page in spread(Ledger.page, self, pages, client, threads):
            yield from page

    def page(self, days: slice) -> list[LedgerDay]:
        trades = self._entries_by_day(self.trades, days)
        hedges = self._entries_by_day(self.hedges, days)
        return list(map(LedgerDay, trades, hedges))

    def growth(self) -> Floats:
        """What the collateral account grows by, from the day before to each day."""
        curves = self.curves
        graph = Graph(curves.curve_set.size)
        days_before = np.append(curves.dates[0], curves.dates[:-1])
        nodes = MarketNodes(curves.curve_set, graph)
        slots = growth(nodes, self.currency, curves.markets, days_before)
        tape = graph.compile(slots)
        return tape.run(curves.unknowns)[tape.places[slots]]

    def _entries_by_day(self, positions: Positions, days: slice) -> list[Entries]:
        counts = positions.counts[days]
        day, place_in_day = ragged(counts)
        rows = positions.first[days][day] + place_in_day
        entries = self._entries(positions, rows, self.curves.markets[days][day])
        offsets = offsets_of(counts).tolist()
        return [Entries(entries.table[first:end]) for first, end in pairwise(offsets)]

    def _entries(self, positions: Positions, rows: Rows, market: Markets) -> Entries:
        """These positions, each on its own market."""
        curves = self.curves
        directions = curves.directions.shape[1] if positions.with_gradients else 0
        entries = Entries.zeros(len(rows), directions)
        if not len(rows):
            return entries
        deals = positions.deals.take(rows)
        traded = positions.traded[rows]
        pricer = pricer_on(curves.curve_set, self.currency, markets=_spanned(market))
        valuation = Valuation(pricer, deals, dated(deals, market, traded))
        values = valuation.tape.run(curves.unknowns)
        entries.value[:] = valuation.pv(values)
        entries.cash[:] = self._cash(valuation, market, traded)
        if positions.with_gradients:
            entries.gradient[:] = valuation.gradients(values, curves.directions)
        return entries

    def _cash(self, valued: Valuation, market: Markets, traded: Days) -> Floats:
        """Few deals pay on any one day, so those are picked out first."""
        curves = self.curves
        curve_set = curves.curve_set
        day_before = curve_set.valuation_days.copy()
        day_before[curves.markets[1:]] = curves.dates[:-1]
        nodes = MarketNodes(curve_set, Graph(curve_set.size), _spanned(market))
        pricer = CashPricer(nodes, self.currency, since=day_before, interest=True)
        cash = np.zeros(len(valued.deals))
        rows = pricer.paying(valued.groups, len(valued.deals))
        if len(rows):
            paying = valued.deals.take(rows)
            valuation = Valuation(pricer, paying, dated(paying, market[rows], traded[rows]))
            cash[rows] = valuation.pv(valuation.tape.run(curves.unknowns))
        return cash


def _spanned(market: Markets) -> range:
    return range(market[0], market[-1] + 1)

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

# An entry is a row of numbers for one position on one day. These are its fields.
VALUE = 0
CASH = 1  # what was paid since the day before, with interest
FIRST_GRADIENT = 2  # from here on: the value's gradient by the unknowns of that day's curves


@dataclass(frozen=True, kw_only=True)
class Positions:
    """Deals in the order of their trade dates. Day k values those from `first[k]` to `end[k]`."""

    deals: Deals
    traded: Days
    first: Rows
    end: Rows  # the one after the last
    with_gradients: bool = True
    deals_in_entry: int = 1  # so many deals in a row are one position

    @property
    def counts(self) -> Rows:
        return self.end - self.first


class Page(NamedTuple):
    """The entries of some days, from `first_day` of the run on.

    Its k-th day has the trades from row `first_trade[k]` up to `first_trade[k + 1]`, which are one
    for each open window. Likewise it has the hedges that were offered lately, up to the day before.
    """

    first_day: int
    trades: Floats
    first_trade: Rows
    hedges: Floats
    first_hedge: Rows

    @property
    def days(self) -> range:
        return range(self.first_day, self.first_day + len(self.first_trade) - 1)


@dataclass(frozen=True)
class Ledger:
    curves: DailyCurves
    currency: str
    trades: Positions
    hedges: Positions

    def pages(self, client: "Client | None", threads: int | None) -> Iterator[Page]:
        """All the days in turn, worked out on all cores or on a cluster."""
        entries_so_far = np.cumsum(self.trades.counts + self.hedges.counts)
        page_of_day = entries_so_far // ENTRIES_AT_ONCE
        page_starts = rows_where(np.diff(page_of_day) != 0) + 1
        cuts = [0, *page_starts.tolist(), len(self.curves)]
        pages = [slice(first, end) for first, end in pairwise(cuts)]
        return spread(Ledger.page, self, pages, client, threads)

    def page(self, days: slice) -> Page:
        trades, first_trade = self._entries_by_day(self.trades, days)
        hedges, first_hedge = self._entries_by_day(self.hedges, days)
        return Page(days.start, trades, first_trade, hedges, first_hedge)

    def growth(self) -> Floats:
        """What the collateral account grows by, from the day before to each day."""
        curves = self.curves
        graph = Graph(curves.curve_set.size)
        days_before = np.append(curves.dates[0], curves.dates[:-1])
        nodes = MarketNodes(curves.curve_set, graph)
        slots = growth(nodes, self.currency, curves.markets, days_before)
        tape = graph.compile(slots)
        return tape.run(curves.unknowns)[tape.places[slots]]

    def _entries_by_day(self, positions: Positions, days: slice) -> tuple[Floats, Rows]:
        """The entries, and the row at which each day's start."""
        counts = positions.counts[days]
        day, place_in_day = ragged(counts)
        rows = positions.first[days][day] + place_in_day
        entries = self._entries(positions, rows, self.curves.markets[days][day])
        size = positions.deals_in_entry
        if size > 1:
            entries = entries.reshape(-1, size, entries.shape[1]).sum(axis=1)
        return entries, offsets_of(counts // size)

    def _entries(self, positions: Positions, rows: Rows, market: Markets) -> Floats:
        """These deals, each on its own market."""
        curves = self.curves
        directions = curves.directions.shape[1] if positions.with_gradients else 0
        entries = np.empty((len(rows), FIRST_GRADIENT + directions))
        if not len(rows):
            return entries
        deals = positions.deals.take(rows)
        traded = positions.traded[rows]
        pricer = pricer_on(curves.curve_set, self.currency, markets=_spanned(market))
        valuation = Valuation(pricer, deals, dated(deals, market, traded))
        values = valuation.tape.run(curves.unknowns)
        entries[:, VALUE] = valuation.pv(values)
        entries[:, CASH] = self._cash(valuation, market, traded)
        if positions.with_gradients:
            entries[:, FIRST_GRADIENT:] = valuation.gradients(values, curves.directions)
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

"""What each position is worth on each day, what it has paid since the day before, and its gradient.

None of it depends on how much is held, so it is worked out once for all windows and strategies, a few days at a time.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints, offsets_of, ragged
from symcurve.curves.market_nodes import MarketNodes
from symcurve.deals.dating import Group, dated
from symcurve.deals.deals import Deals
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import Graph
from symcurve.hedging.daily import Days
from symcurve.legs.paid_cash import CashPricer, growth
from symcurve.legs.pricer import pricer_on
from symcurve.parallel import spread

VALUE, CASH, GRADIENT = 0, 1, slice(2, None)  # the columns of an entry
ENTRIES_AT_ONCE = 20_000


@dataclass(frozen=True)
class Positions:
    """Deals in the order of their trade dates. On day k those from `first[k]` up to `last[k]` are valued."""

    deals: Deals
    traded: Ints
    first: Ints
    last: Ints
    with_gradients: bool = True


@dataclass(frozen=True)
class Ledger:
    days: Days
    currency: str
    positions: tuple[Positions, ...]

    def _cash(self, deals: Deals, groups: list[Group], market: Ints, traded: Ints) -> Floats:
        """Few deals pay on any one day, so those are picked out first."""
        days, curve_set, cash = self.days, self.days.curve_set, np.zeros(len(deals))
        since = curve_set.valuation_days.copy()
        since[days.markets[1:]] = days.dates[:-1]
        pricer = CashPricer(
            MarketNodes(curve_set, Graph(curve_set.size), range(market[0], market[-1] + 1)),
            self.currency,
            since,
            True,
        )
        if len(rows := pricer.paying(groups, len(deals))):
            paying = deals.take(rows)
            valuation = Valuation(pricer, paying, dated(paying, market[rows], traded[rows]))
            cash[rows] = valuation.pv(valuation.tape.run(days.x))
        return cash

    def _entries(self, positions: Positions, span: range) -> list[Floats]:
        days, part = self.days, slice(span.start, span.stop)
        counts = (positions.last - positions.first)[part]
        day, place = ragged(counts)
        rows, market = positions.first[part][day] + place, days.markets[part][day]
        entries = np.zeros((len(rows), 2 + days.directions.shape[1] * positions.with_gradients))
        if len(rows):
            deals, traded = positions.deals.take(rows), positions.traded[rows]
            pricer = pricer_on(
                days.curve_set, self.currency, markets=range(market[0], market[-1] + 1)
            )
            valuation = Valuation(pricer, deals, dated(deals, market, traded))
            values = valuation.tape.run(days.x)
            entries[:, VALUE], entries[:, CASH] = (
                valuation.pv(values),
                self._cash(deals, valuation.groups, market, traded),
            )
            if positions.with_gradients:
                entries[:, GRADIENT] = valuation.gradients(values, days.directions)
        return [entries[first:last] for first, last in pairwise(offsets_of(counts).tolist())]

    def page(self, span: range) -> list[tuple[Floats, ...]]:
        return list(
            zip(*(self._entries(positions, span) for positions in self.positions), strict=True)
        )

    def __call__(
        self, client: Any = None, threads: int | None = None
    ) -> Iterator[tuple[Floats, ...]]:
        """For each day, the entries of each set of positions."""
        load = np.cumsum(sum(positions.last - positions.first for positions in self.positions))
        cuts = [0, *(np.diff(load // ENTRIES_AT_ONCE).nonzero()[0] + 1).tolist(), len(load)]
        for page in spread(Ledger.page, self, list(map(range, cuts, cuts[1:])), client, threads):
            yield from page

    def growth(self) -> Floats:
        """What the collateral account grows by, from the day before to each day."""
        days, graph = self.days, Graph(self.days.curve_set.size)
        slots = growth(
            MarketNodes(days.curve_set, graph),
            self.currency,
            days.markets,
            np.append(days.dates[0], days.dates[:-1]),
        )
        tape = graph.compile(slots)
        return tape.run(days.x)[tape.places[slots]]

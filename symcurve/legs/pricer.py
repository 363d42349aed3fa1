"""Which payments count, and what each is worth today."""

from collections.abc import Callable

import numpy as np

from symcurve.arrays import Bools, Ints
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.deals.dating import Group, Periods
from symcurve.deals.deals import Terms
from symcurve.engine.graph import ONE, ZERO, Graph
from symcurve.legs.flows import Flows
from symcurve.legs.forecast import Forecast


def where(chosen: Bools, periods: Periods, nodes: Callable[[Periods], Ints]) -> Ints:
    """Nodes for the chosen periods, and ZERO for the rest, whose fixings and curves are never read."""
    if np.count_nonzero(chosen) == len(chosen):
        return nodes(periods)
    result = np.full(len(chosen), ZERO)
    if chosen.any():
        result[chosen] = nodes(periods.take(chosen))
    return result


class Pricer:
    """Values are in `currency`, or else in each deal's own. `quoting` is for the instruments that calibrate."""

    def __init__(
        self, view: MarketNodes, currency: str | None = None, quoting: bool = False
    ) -> None:
        self.view, self.graph, self.currency, self.quoting = view, view.graph, currency, quoting
        self._latest: Flows | None = None  # the next leg often pays on the same days

    def live(self, market: Ints, days: Ints) -> Bools:
        return days > self.view.curve_set.valuation_days[market]

    def discount(self, terms: Terms, currency: str, market: Ints, days: Ints) -> Ints:
        """A future is settled each day, and so is not discounted."""
        if terms.convention.is_future:
            return np.full(len(market), ONE)
        own = [index.name for index in terms.convention.indices if index.currency == currency]
        return self.view.discount(currency, terms.collateral, market, days, own[-1] if own else "")

    def forecast(self, terms: Terms) -> Forecast:
        fixed_collateral = all(account.rate is not None for account in terms.collateral)
        margined = not terms.has_convexity if terms.convention.is_future else fixed_collateral
        return Forecast(self.view, terms.collateral, self.quoting, margined)

    def payments(self, group: Group, leg: int, kind: str, days: Ints) -> Flows:
        """A payment for each period of a leg, with no amount yet. The view's log of curves starts afresh after it."""
        view, terms, schedule, sign = (
            self.view,
            group.terms,
            group.schedules[leg],
            -1.0 if leg else 1.0,
        )
        currency, periods, wanted = (
            schedule.leg.currency,
            schedule.periods,
            self.currency or terms.convention.currency,
        )
        before = self._latest
        if before and before.days is days and before.schedule.leg.currency == currency:
            return Flows(
                schedule,
                leg,
                kind,
                days,
                before.live,
                before.discount,
                before.worth,
                before.discounted_on,
                sign,
            )
        live, view.read = self.live(periods.market, days), set()
        discount = worth = where(
            live, periods, lambda due: self.discount(terms, currency, due.market, days[due.number])
        )
        read, view.read = view.read, set()
        if currency != wanted:
            worth = where(
                live,
                periods,
                lambda due: view.in_currency(discount[due.number], currency, wanted, due.market),
            )
        view.read = set()
        self._latest = Flows(schedule, leg, kind, days, live, discount, worth, read, sign)
        return self._latest


def pricer_on(
    curve_set: CurveSet,
    currency: str | None = None,
    quoting: bool = False,
    markets: range | None = None,
) -> Pricer:
    """A pricer with a graph of its own."""
    return Pricer(MarketNodes(curve_set, Graph(curve_set.size), markets), currency, quoting)

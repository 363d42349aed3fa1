"""Values what deals have paid since an earlier day, in place of what they will pay."""

import numpy as np

from symcurve.arrays import Bools, Ints
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.daycounts import year_fraction
from symcurve.deals.dating import Group, Periods
from symcurve.deals.deals import Terms
from symcurve.engine.graph import ONE
from symcurve.instruments.terms import Leg
from symcurve.legs.forecast import Forecast
from symcurve.legs.overnight import overnight_rate
from symcurve.legs.pricer import Pricer, where
from symcurve.legs.sums import add_values
from symcurve.reference.index import Index
from symcurve_kernels.entities import from_log
from symcurve_kernels.rates import log_growth


def growth(view: MarketNodes, currency: str, market: Ints, since: Ints) -> Ints:
    """What 1 has grown to at the overnight rate, from these days to the valuation date."""
    catalogue, graph, today = (
        view.curve_set.config.catalogue,
        view.graph,
        view.curve_set.valuation_days[market],
    )
    index: Index | None = catalogue.indices.get(view.selector.home(currency))
    index = index if index and not index.tenor else catalogue.currencies[currency]
    leg, tau = (
        Leg(currency=currency, index=index, frequency=0, day_count=index.day_count),
        year_fraction(index.day_count, since, today),
    )
    spans = Periods(
        np.arange(len(market)),
        market,
        since,
        today,
        today,
        0 * market,
        0 * market,
        tau,
        since,
        since,
        today,
    )
    rates = where(
        since < today,
        spans,
        lambda some: overnight_rate(Forecast(view, (), False, False), leg, index, some),
    )
    return graph.apply(from_log, graph.apply(log_growth, rates, tau))


class CashPricer(Pricer):
    """`since` has a day for each market. With `interest`, a payment earns the overnight rate from its date."""

    def __init__(self, view: MarketNodes, currency: str, since: Ints, interest: bool) -> None:
        super().__init__(view, currency)
        self.since, self.interest = since, interest

    def live(self, market: Ints, days: Ints) -> Bools:
        return (days > self.since[market]) & (days <= self.view.curve_set.valuation_days[market])

    def discount(self, terms: Terms, currency: str, market: Ints, days: Ints) -> Ints:
        return (
            growth(self.view, currency, market, days)
            if self.interest
            else np.full(len(market), ONE)
        )

    def paying(self, groups: list[Group], count: int) -> Ints:
        """The rows that may have paid something."""
        payments = np.zeros(count)
        for group, schedule in ((each, leg) for each in groups for leg in each.schedules):
            periods = schedule.periods
            live = self.live(periods.market, periods.pay)
            if schedule.leg.exchanges or group.terms.convention.pair:
                live |= self.live(periods.market, periods.start) | self.live(
                    periods.market, periods.end
                )
            add_values(
                schedule.offsets,
                schedule.numbers,
                np.empty(0),
                np.ones(len(group.rows)),
                1.0 * live,
                group.rows,
                payments,
            )
        return payments.nonzero()[0]

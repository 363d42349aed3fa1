"""Values what deals have paid since an earlier day, in place of what they will pay."""

from functools import partial

import numpy as np

from symcurve.arrays import Bools, Days, Markets, Rows, Slots, rows_where
from symcurve.curves.market_nodes import MarketNodes
from symcurve.engine.graph import ONE
from symcurve.legs.forecast import Forecast
from symcurve.legs.group import Group
from symcurve.legs.overnight_rates import compounded_overnight_rate
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule, for_periods
from symcurve.legs.sums import add_values
from symcurve.legs.terms import Leg, Part
from symcurve.reference.index import Index
from symcurve_kernels.entities import from_log
from symcurve_kernels.rates import log_growth


def _overnight_index(curves: MarketNodes, currency: str) -> Index:
    """The index that discounts a currency, if that is an overnight one, or else its main one."""
    catalogue = curves.curve_set.config.catalogue
    index = catalogue.indices.get(curves.selector.home(currency))
    if index and not index.tenor:
        return index
    return catalogue.currencies[currency]


def growth(curves: MarketNodes, currency: str, market: Markets, since: Days) -> Slots:
    """What 1 has grown to at the overnight rate, from these days to the valuation date."""
    index = _overnight_index(curves, currency)
    today = curves.curve_set.valuation_days[market]
    accrual = index.accrual(since, today)
    unmarked = np.zeros(len(market), dtype=bool)
    periods = Periods(
        deal=np.zeros_like(market),
        market=market,
        start=since,
        end=today,
        pay=today,
        accrual=accrual,
        is_stub=unmarked,
        is_first=unmarked,
        is_last=unmarked,
        fixing=since,
        index_start=since,
        index_end=today,
    )
    forecast = Forecast(curves, collateral=(), quoting=False, margined=False)
    rates = for_periods(since < today, periods, partial(compounded_overnight_rate, forecast, index))
    return curves.graph.apply(from_log, curves.graph.apply(log_growth, rates, accrual))


class CashPricer(Pricer):
    """`since` has a day for each market. With `interest`, cash earns the overnight rate."""

    def __init__(
        self, curves: MarketNodes, currency: str | None, since: Days, interest: bool
    ) -> None:
        super().__init__(curves, currency)
        self.since = since
        self.interest = interest

    def is_live(self, market: Markets, days: Days) -> Bools:
        today = self.curves.curve_set.valuation_days[market]
        return (days > self.since[market]) & (days <= today)

    def discount(self, group: Group, currency: str, market: Markets, days: Days) -> Slots:
        if self.interest:
            return growth(self.curves, currency, market, days)
        return np.full(len(market), ONE)

    def margin_discount(self, group: Group, currency: str, market: Markets, days: Days) -> Slots:
        return self.discount(group, currency, market, days)

    def paying(self, groups: list[Group], deal_count: int) -> Rows:
        """The rows that may have paid something."""
        payments = np.zeros(deal_count)
        all_ones = np.empty(0)
        for group in groups:
            weights = np.ones(len(group.rows))
            for part in group.parts:
                pays = self._pays(part).astype(float)
                flows = part.offsets, part.numbers, all_ones, all_ones
                add_values(*flows, weights, np.arange(len(pays)), pays, group.rows, payments)
        return rows_where(payments > 0)

    def _pays(self, part: Schedule[Part]) -> Bools:
        periods = part.periods
        pays = self.is_live(periods.market, periods.pay)
        if isinstance(part.terms, Leg) and part.terms.exchanges.any:
            pays |= self.is_live(periods.market, part.terms.payment_days(periods.start))
            pays |= self.is_live(periods.market, part.terms.payment_days(periods.end))
        return pays

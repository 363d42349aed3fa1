"""Which payments count, and what each is worth today."""

from collections.abc import Callable

import numpy as np

from symcurve.arrays import Bools, Days, Markets, Slots
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.engine.graph import ONE, ZERO, Graph
from symcurve.legs.flows import IndexRates, ParRates, Paydays
from symcurve.legs.forecast import Forecast
from symcurve.legs.fx_fixings import settlement_rates
from symcurve.legs.group import Group
from symcurve.legs.schedule import Periods, Schedule, for_periods
from symcurve.legs.terms import Part
from symcurve_kernels.fx import converted


class Pricer:
    """Records values on one graph: in `currency`, or else in each deal's own.

    `quoting` is for the instruments that build the curves. `par_rates` gathers those that their
    quotes record on the way.
    """

    def __init__(
        self, curves: MarketNodes, currency: str | None = None, quoting: bool = False
    ) -> None:
        self.curves = curves
        self.graph = curves.graph
        self.currency = currency
        self.quoting = quoting
        self.quotes: Slots | None = None  # by row, where it records a calibration's equations
        self.is_repriced: Bools | None = None  # by row there: not if it is only priced
        self.indexed_on = curves.curve_set  # whose day and levels give a linker its index ratio
        self.par_rates: list[ParRates] = []
        # The next leg often pays on the same days, in the same currency.
        self._latest: tuple[str, Paydays] | None = None

    @property
    def is_for_equations(self) -> bool:
        """If so, a factor on all of a deal's flows may be left out."""
        return self.quotes is not None

    def is_live(self, market: Markets, days: Days) -> Bools:
        """A payment on the valuation date is no longer part of a value."""
        return days > self.curves.curve_set.valuation_days[market]

    def discount(self, group: Group, currency: str, market: Markets, days: Days) -> Slots:
        """With no overnight curve, a trade is discounted on the last of its own indices."""
        own_index = ""
        for leg in group.legs:
            if leg.terms.index and leg.terms.currency == currency:
                own_index = leg.terms.index.name
        for name in group.own_indices:
            if name.startswith(currency):
                own_index = name
        return self.curves.discount(currency, group.collateral, market, days, own_index)

    def margin_discount(self, group: Group, currency: str, market: Markets, days: Days) -> Slots:
        """Margin is settled each day, and so is not discounted."""
        return np.full(len(market), ONE)

    def paydays(
        self, group: Group, schedule: Schedule[Part], days: Days, as_margin: bool = False
    ) -> Paydays:
        """What 1 in the schedule's currency is worth, if each period pays it on these days."""
        part = schedule.terms
        paydays = self._paydays_in(part.paid_in, group, schedule.periods.market, days, as_margin)
        if part.paid_in == part.currency:
            return paydays
        rates = settlement_rates(self.forecast(group), schedule, days, paydays.live)
        worth = np.where(paydays.live, self.graph.apply(converted, paydays.worth, rates), ZERO)
        return paydays._replace(worth=worth)

    def _paydays_in(
        self, currency: str, group: Group, market: Markets, days: Days, as_margin: bool
    ) -> Paydays:
        if self._latest:
            latest_currency, latest = self._latest
            if latest.days is days and latest_currency == currency:
                return latest
        live = self.is_live(market, days)
        if np.count_nonzero(live) == len(live):
            discount, worth, names = self._worth(group, currency, market, days, as_margin)
        else:
            discount = np.full(len(live), ZERO)
            worth = np.full(len(live), ZERO)
            names = set()
            if live.any():
                found = self._worth(group, currency, market[live], days[live], as_margin)
                discount[live], worth[live], names = found
        paydays = Paydays(days, live, discount, worth, names)
        self._latest = currency, paydays
        return paydays

    def _worth(
        self, group: Group, currency: str, market: Markets, days: Days, as_margin: bool
    ) -> tuple[Slots, Slots, set[str]]:
        """Discount factors, those in the currency of the result, and the curves that discount."""
        self.curves.take_names_read()
        discounting = self.margin_discount if as_margin else self.discount
        discount = discounting(group, currency, market, days)
        names = self.curves.take_names_read()
        worth = self.curves.in_currency(discount, currency, self.currency or group.currency, market)
        return discount, worth, names

    def forecast(self, group: Group) -> Forecast:
        """Under collateral that earns a fixed rate, a coupon has the convexity of a future."""
        margined = None not in [account.rate for account in group.collateral]
        return Forecast(self.curves, group.collateral, self.quoting, margined)

    def live_rates(
        self, paydays: Paydays, periods: Periods, rate: Callable[[Periods], Slots]
    ) -> IndexRates:
        """The `rate` of each period that is still to be paid."""
        self.curves.take_names_read()
        slots = for_periods(paydays.live, periods, rate)
        return IndexRates(slots, self.curves.take_names_read())


def pricer_on(
    curve_set: CurveSet,
    currency: str | None = None,
    quoting: bool = False,
    markets: range | None = None,
) -> Pricer:
    """A pricer with a graph of its own."""
    curves = MarketNodes(curve_set, Graph(curve_set.size), markets)
    return Pricer(curves, currency, quoting)

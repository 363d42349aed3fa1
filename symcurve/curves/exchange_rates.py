"""Forward exchange rates, by covered interest parity from the quoted spot rates."""

from functools import partial

import numpy as np

from symcurve.arrays import Days, Markets, Slots
from symcurve.curves.curve_lookup import CurveLookup
from symcurve.curves.distinct_dates import DateMemo
from symcurve.curves.selector import CurveSum, Link
from symcurve.engine.graph import ONE
from symcurve_kernels.fx import converted, fx_forward, fx_inverse


class ExchangeRates:
    """Crosses as many quoted pairs as it takes to get from one currency to another.

    `notes` gathers a remark for the user whenever a basis is taken as zero.
    """

    def __init__(self, curves: CurveLookup) -> None:
        self.notes: list[str] = []
        self._curves = curves
        self._graph = curves.graph
        self._forwards: dict[tuple[str, str, bool], DateMemo] = {}
        self._conversions: dict[tuple[str, str], DateMemo] = {}
        self._selector = curves.curve_set.selector

    def forward(self, base: str, quote: str, market: Markets, days: Days, lenient: bool) -> Slots:
        case = base, quote, lenient
        memo = self._forwards.setdefault(case, DateMemo(self._curves.markets))
        return memo(partial(self._forward, *case), market, days)

    def _forward(self, base: str, quote: str, lenient: bool, market: Markets, days: Days) -> Slots:
        path = self._selector.spot_path(base, quote)
        if not path:
            return np.full(len(market), ONE)
        rate = self._link_forward(path[0], market, days, lenient)
        for link in path[1:]:
            next_rate = self._link_forward(link, market, days, lenient)
            rate = self._graph.apply(converted, rate, next_rate)
        return rate

    def convert(self, amounts: Slots, currency: str, wanted: str, market: Markets) -> Slots:
        """Convert at the rate for the valuation date, which is spot carried back to that day."""
        markets = self._curves.markets
        each_market = np.arange(markets.start, markets.stop)
        today = self._curves.curve_set.valuation_days[each_market]
        rates = self.forward(currency, wanted, each_market, today, lenient=True)

        def in_wanted(market: Markets, amounts: Slots) -> Slots:
            return self._graph.apply(converted, amounts, rates[market - markets.start])

        # Many periods share a discount factor, whose slot stands here for its date.
        memo = self._conversions.setdefault((currency, wanted), DateMemo(markets))
        return memo(in_wanted, market, amounts)

    def _link_forward(self, link: Link, market: Markets, days: Days, lenient: bool) -> Slots:
        """The forward rate of a quoted pair, or of its inverse."""
        curves = self._curves
        first, second = link
        is_as_quoted = link in self._selector.spots
        spot = curves.curve_set.spots[first + second if is_as_quoted else second + first]
        basis = self._basis(spot.pair.base, spot.pair.quote, lenient)
        at_delivery = curves.log_discount(basis, market, days)
        at_spot = curves.log_discount(basis, market, spot.days[market])
        rate = self._graph.apply(fx_forward, spot.slots[market], at_delivery, at_spot)
        return rate if is_as_quoted else self._graph.apply(fx_inverse, rate)

    def _basis(self, base: str, quote: str, lenient: bool) -> CurveSum:
        selector = self._selector
        if not lenient or selector.connected(base, quote):
            return selector.basis(base, quote)
        self.notes.append(
            f"No quotes give the {base}{quote} basis, "
            "so spot is carried back to today on the overnight curves."
        )
        return {selector.home(base): 1, selector.home(quote): -1}

"""A model as pricers see it: discount factors by collateral, forward rates by index, and exchange rates."""

import weakref
from functools import partial

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.curves.curve_nodes import CurveNodes
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.distinct_dates import once_each
from symcurve.curves.selector import CurveSum
from symcurve.curves.settings import CurveSettings
from symcurve.dates.daycounts import year_fraction
from symcurve.engine.graph import ONE, ZERO, Graph
from symcurve.engine.kernel import evaluate
from symcurve.reference.collateral import Account, Collateral
from symcurve.reference.index import Index
from symcurve_kernels import fx
from symcurve_kernels.convexity import accruing_log_factor, futures_log_factor
from symcurve_kernels.entities import from_log, from_zero
from symcurve_kernels.rates import adjusted_rate

TIE = 1e-8 / 365  # a day's interest at a ten-thousandth of a basis point


class MarketNodes:
    """Each method adds nodes to the graph, and returns their slots. `markets` are those that will be asked about."""

    def __init__(self, curve_set: CurveSet, graph: Graph, markets: range | None = None) -> None:
        self.curve_set, self.graph, self.selector = curve_set, graph, curve_set.selector
        self.markets = markets or range(len(curve_set.valuation_days))
        self._weak: MarketNodes = weakref.proxy(self)
        self._shapes: dict[str, CurveNodes] = {}
        self._cheapest: dict[tuple[str, Collateral, str, int], Ints] = {}
        self.read: set[str] = set()  # the curves that have been asked for
        self.notes: list[str] = []
        self.margins: list[
            tuple[str, Ints]
        ] = []  # by how much each choice of collateral wins, day by day

    def shape(self, name: str) -> CurveNodes:
        self.read.add(name)
        if name not in self._shapes:
            other = partial(
                MarketNodes.shape, self._weak
            )  # a cycle would keep the graph until the collector runs
            self._shapes[name] = CurveNodes(
                self.graph, self.curve_set, self.curve_set.curves[name], self.markets, other
            )
        return self._shapes[name]

    def years(self, market: Ints, days: Ints) -> Floats:
        return np.maximum(
            year_fraction("ACT/365F", self.curve_set.valuation_days[market], days), 0.0
        )

    def _mixed(self, mix: CurveSum, market: Ints, days: Ints) -> Ints:
        terms = [(sign, self.shape(name).log_discount(market, days)) for name, sign in mix.items()]
        if len(terms) == 1 and terms[0][0] == 1:
            return terms[0][1]
        return self.graph.combine(*terms) if terms else np.full(len(market), ZERO)

    def _under(self, currency: str, account: Account, own: str, market: Ints, days: Ints) -> Ints:
        log_p = self._mixed(self.selector.discounting(currency, account, own), market, days)
        if not account.rate:
            return log_p
        earned = self.graph.apply(
            from_zero,
            self.graph.constant(np.full(len(market), account.rate)),
            self.years(market, days),
        )
        return self.graph.combine((1.0, log_p), (1.0, earned))

    def log_discount(
        self, currency: str, collateral: Collateral, market: Ints, days: Ints, own: str = ""
    ) -> Ints:
        """With a choice of collateral, each day earns the highest of its overnight rates."""
        if len(collateral) == 1:
            return self._under(currency, collateral[0], own, market, days)
        result = np.full(len(market), ZERO)
        for number in np.unique(market).tolist():
            chosen, key = market == number, (currency, collateral, own, number)
            ahead = days[chosen] - self.curve_set.valuation_days[number]
            if ahead.max() >= len(self._cheapest.get(key, ())):
                self._cheapest[key] = self._day_by_day(*key, ahead.max())
            self.read.update(
                name
                for account in collateral
                for name in self.selector.discounting(currency, account, own)
            )
            result[chosen] = self._cheapest[key][ahead]
        return result

    def _day_by_day(
        self, currency: str, collateral: Collateral, own: str, number: int, count: int
    ) -> Ints:
        graph, grid = self.graph, self.curve_set.valuation_days[number] + np.arange(count + 1)
        logs = [
            self._under(currency, account, own, np.full(len(grid), number), grid)
            for account in collateral
        ]
        best, *others = (graph.combine((1.0, log_p[1:]), (-1.0, log_p[:-1])) for log_p in logs)
        for other in others:
            self.margins.append((currency, graph.combine((1.0, best), (-1.0, other))))
            best = graph.apply(fx.cheapest_to_deliver, best, other, TIE)
        return np.append(ZERO, graph.running_sums(best))

    def discount(
        self, currency: str, collateral: Collateral, market: Ints, days: Ints, own: str = ""
    ) -> Ints:
        def distinct(market: Ints, days: Ints) -> Ints:
            return self.graph.apply(
                from_log, self.log_discount(currency, collateral, market, days, own)
            )

        if len(collateral) == 1 and collateral[0].rate is None:
            mix = self.selector.discounting(currency, collateral[0], own)
            if list(mix.values()) == [1]:
                return self.shape(next(iter(mix))).discount(market, days)
        return once_each(distinct, market, days)

    def projection(self, index: Index, collateral: Collateral) -> CurveNodes:
        return self.shape(self.selector.projection(index.name, collateral))

    def convexity(
        self, settings: CurveSettings, market: Ints, fixing: Ints | None, start: Ints, end: Ints
    ) -> Floats:
        """ln gamma of a futures rate. One with no fixing date compounds overnight."""
        assert settings.hjm
        t_start, t_end = self.years(market, start), self.years(market, end)
        if fixing is not None:
            return evaluate(
                futures_log_factor, *settings.hjm, self.years(market, fixing), t_start, t_end
            )
        before = evaluate(futures_log_factor, *settings.hjm, t_start, t_start, t_end)
        return before + evaluate(accruing_log_factor, *settings.hjm, t_end - t_start)

    def forward(
        self,
        index: Index,
        collateral: Collateral,
        market: Ints,
        fixing: Ints,
        start: Ints,
        end: Ints,
        margined: bool = False,
    ) -> Ints:
        """The index's rate for a coupon, or if `margined` for a future. The curve may be built on either."""
        shape, tau = self.projection(index, collateral), year_fraction(index.day_count, start, end)
        rate = shape.forward(market, start, end, tau)
        if shape.settings.hjm and margined != (shape.settings.building_block == "futures"):
            factor = self.convexity(shape.settings, market, fixing, start, end)
            rate = self.graph.apply(
                adjusted_rate, rate, self.graph.constant(factor if margined else -factor), tau
            )
        return rate

    def _basis(self, base: str, quote: str, lenient: bool) -> CurveSum:
        selector = self.selector
        if selector.connected(base, quote) or not lenient:
            return selector.basis(base, quote)
        self.notes.append(
            f"No quotes give the {base}{quote} basis, so spot is carried back to today on the overnight curves."
        )
        return {selector.home(base): 1, selector.home(quote): -1}

    def fx(self, base: str, quote: str, market: Ints, days: Ints, lenient: bool = False) -> Ints:
        """The forward price of `base` in `quote`. If `lenient`, a basis that is not quoted is taken as zero."""
        graph, rate = self.graph, np.full(len(market), ONE)
        for step, link in enumerate(self.selector.spot_path(base, quote)):
            direct = link in self.selector.spots
            spot = self.curve_set.spots["".join(link if direct else link[::-1])]
            mix = self._basis(spot.pair.base, spot.pair.quote, lenient)
            factor = graph.apply(
                fx.fx_forward,
                spot.slots[market],
                self._mixed(mix, market, days),
                self._mixed(mix, market, spot.days[market]),
            )
            factor = factor if direct else graph.apply(fx.fx_inverse, factor)
            rate = graph.apply(fx.converted, rate, factor) if step else factor
        return rate

    def in_currency(self, amounts: Ints, currency: str, wanted: str, market: Ints) -> Ints:
        """Present values in another currency, at today's exchange rate."""
        if currency == wanted:
            return amounts
        markets = np.arange(self.markets.start, self.markets.stop)
        today = self.fx(
            currency, wanted, markets, self.curve_set.valuation_days[markets], lenient=True
        )
        return self.graph.apply(fx.converted, amounts, today[market - self.markets.start])

"""A model as pricers see it: discount factors by collateral, forward rates by index, and exchange rates."""

import weakref
from functools import partial

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.dates.daycounts import year_fraction
from symcurve.engine.graph import ONE, ZERO, Graph
from symcurve.engine.kernel import evaluate
from symcurve.instruments.collateral import Account, Collateral
from symcurve.instruments.terms import Index
from symcurve.model.layout import Model
from symcurve.model.memo import once_each
from symcurve.model.network import Mix
from symcurve.model.settings import CurveSettings
from symcurve.model.shape import Shape
from symcurve_kernels import fx
from symcurve_kernels.convexity import accruing_log_factor, futures_log_factor
from symcurve_kernels.entities import from_log, from_zero
from symcurve_kernels.rates import adjusted_rate

TIE = 1e-8 / 365  # a day's interest at a ten-thousandth of a basis point


class View:
    """Each method adds nodes to the graph, and returns their slots. `markets` are those that will be asked about."""

    def __init__(self, model: Model, graph: Graph, markets: range | None = None) -> None:
        self.model, self.graph, self.network = model, graph, model.network
        self.markets = markets or range(len(model.days))
        self._weak: View = weakref.proxy(self)
        self._shapes: dict[str, Shape] = {}
        self._cheapest: dict[tuple[str, Collateral, str, int], Ints] = {}
        self.read: set[str] = set()  # the curves that have been asked for
        self.notes: list[str] = []
        self.margins: list[tuple[str, Ints]] = []  # by how much each choice of collateral wins, day by day

    def shape(self, name: str) -> Shape:
        self.read.add(name)
        if name not in self._shapes:
            other = partial(View.shape, self._weak)  # a cycle would keep the graph until the collector runs
            self._shapes[name] = Shape(self.graph, self.model, self.model.curves[name], self.markets, other)
        return self._shapes[name]

    def years(self, on: Ints, days: Ints) -> Floats:
        return np.maximum(year_fraction("ACT/365F", self.model.days[on], days), 0.0)

    def _mixed(self, mix: Mix, on: Ints, days: Ints) -> Ints:
        terms = [(sign, self.shape(name).log_discount(on, days)) for name, sign in mix.items()]
        if len(terms) == 1 and terms[0][0] == 1:
            return terms[0][1]
        return self.graph.combine(*terms) if terms else np.full(len(on), ZERO)

    def _under(self, currency: str, account: Account, own: str, on: Ints, days: Ints) -> Ints:
        log_p = self._mixed(self.network.discounting(currency, account, own), on, days)
        if not account.rate:
            return log_p
        earned = self.graph.apply(from_zero, self.graph.constant(np.full(len(on), account.rate)), self.years(on, days))
        return self.graph.combine((1.0, log_p), (1.0, earned))

    def log_discount(self, currency: str, collateral: Collateral, on: Ints, days: Ints, own: str = "") -> Ints:
        """With a choice of collateral, each day earns the highest of its overnight rates."""
        if len(collateral) == 1:
            return self._under(currency, collateral[0], own, on, days)
        result = np.full(len(on), ZERO)
        for market in np.unique(on).tolist():
            chosen, key = on == market, (currency, collateral, own, market)
            ahead = days[chosen] - self.model.days[market]
            if ahead.max() >= len(self._cheapest.get(key, ())):
                self._cheapest[key] = self._day_by_day(*key, ahead.max())
            self.read.update(
                name for account in collateral for name in self.network.discounting(currency, account, own)
            )
            result[chosen] = self._cheapest[key][ahead]
        return result

    def _day_by_day(self, currency: str, collateral: Collateral, own: str, market: int, count: int) -> Ints:
        graph, grid = self.graph, self.model.days[market] + np.arange(count + 1)
        logs = [self._under(currency, account, own, np.full(len(grid), market), grid) for account in collateral]
        best, *others = (graph.combine((1.0, log_p[1:]), (-1.0, log_p[:-1])) for log_p in logs)
        for other in others:
            self.margins.append((currency, graph.combine((1.0, best), (-1.0, other))))
            best = graph.apply(fx.cheapest_to_deliver, best, other, TIE)
        return np.append(ZERO, graph.running_sums(best))

    def discount(self, currency: str, collateral: Collateral, on: Ints, days: Ints, own: str = "") -> Ints:
        def distinct(on: Ints, days: Ints) -> Ints:
            return self.graph.apply(from_log, self.log_discount(currency, collateral, on, days, own))

        if len(collateral) == 1 and collateral[0].rate is None:
            mix = self.network.discounting(currency, collateral[0], own)
            if list(mix.values()) == [1]:
                return self.shape(next(iter(mix))).discount(on, days)
        return once_each(distinct, on, days)

    def projection(self, index: Index, collateral: Collateral) -> Shape:
        return self.shape(self.network.projection(index.name, collateral))

    def convexity(self, settings: CurveSettings, on: Ints, fixing: Ints | None, start: Ints, end: Ints) -> Floats:
        """ln gamma of a futures rate. One with no fixing date compounds overnight."""
        assert settings.hjm
        t_start, t_end = self.years(on, start), self.years(on, end)
        if fixing is not None:
            return evaluate(futures_log_factor, *settings.hjm, self.years(on, fixing), t_start, t_end)
        before = evaluate(futures_log_factor, *settings.hjm, t_start, t_start, t_end)
        return before + evaluate(accruing_log_factor, *settings.hjm, t_end - t_start)

    def forward(
        self,
        index: Index,
        collateral: Collateral,
        on: Ints,
        fixing: Ints,
        start: Ints,
        end: Ints,
        margined: bool = False,
    ) -> Ints:
        """The index's rate for a coupon, or if `margined` for a future. The curve may be built on either."""
        shape, tau = self.projection(index, collateral), year_fraction(index.day_count, start, end)
        rate = shape.forward(on, start, end, tau)
        if shape.settings.hjm and margined != (shape.settings.building_block == "futures"):
            factor = self.convexity(shape.settings, on, fixing, start, end)
            rate = self.graph.apply(adjusted_rate, rate, self.graph.constant(factor if margined else -factor), tau)
        return rate

    def _basis(self, base: str, quote: str, lenient: bool) -> Mix:
        network = self.network
        if network.connected(base, quote) or not lenient:
            return network.basis(base, quote)
        self.notes.append(
            f"No quotes give the {base}{quote} basis, so spot is carried back to today on the overnight curves."
        )
        return {network.home(base): 1, network.home(quote): -1}

    def fx(self, base: str, quote: str, on: Ints, days: Ints, lenient: bool = False) -> Ints:
        """The forward price of `base` in `quote`. If `lenient`, a basis that is not quoted is taken as zero."""
        graph, rate = self.graph, np.full(len(on), ONE)
        for step, link in enumerate(self.network.spot_path(base, quote)):
            direct = link in self.network.spots
            spot = self.model.spots["".join(link if direct else link[::-1])]
            mix = self._basis(spot.pair.base, spot.pair.quote, lenient)
            factor = graph.apply(
                fx.fx_forward, spot.slots[on], self._mixed(mix, on, days), self._mixed(mix, on, spot.days[on])
            )
            factor = factor if direct else graph.apply(fx.fx_inverse, factor)
            rate = graph.apply(fx.converted, rate, factor) if step else factor
        return rate

    def in_currency(self, amounts: Ints, currency: str, wanted: str, on: Ints) -> Ints:
        """Present values in another currency, at today's exchange rate."""
        if currency == wanted:
            return amounts
        markets = np.arange(self.markets.start, self.markets.stop)
        today = self.fx(currency, wanted, markets, self.model.days[markets], lenient=True)
        return self.graph.apply(fx.converted, amounts, today[on - self.markets.start])

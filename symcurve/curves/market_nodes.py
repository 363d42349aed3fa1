"""The market as pricers see it: discount factors, forward rates and exchange rates.

Each kind of thing that can be asked has a class in a file of its own, which reads single curves
through the one `CurveLookup`. A new kind takes such a file, and its methods here.
"""

from collections.abc import Callable

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.curves.curve_lookup import CurveLookup
from symcurve.curves.curve_nodes import CurveNodes
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.discounting import Discounting
from symcurve.curves.exchange_rates import ExchangeRates
from symcurve.curves.forwards import Forwards
from symcurve.curves.price_levels import PriceLevels
from symcurve.curves.settings import CurveSettings
from symcurve.curves.volatilities import Volatilities
from symcurve.engine.graph import Graph
from symcurve.lazy import lazy
from symcurve.reference.collateral import Collateral
from symcurve.reference.index import Index


class MarketNodes:
    """A set of curves on a graph. A method that returns slots has recorded their nodes there.

    `markets` are those that will be asked about, by default all. `notes` gathers remarks for the
    user, and `margins` by how much each choice of collateral wins, day by day.
    """

    def __init__(
        self,
        curve_set: CurveSet,
        graph: Graph,
        markets: range | None = None,
        make_curve: Callable[..., CurveNodes] = CurveNodes,
    ) -> None:
        self.curve_set = curve_set
        self.graph = graph
        self.selector = curve_set.selector
        self.markets = markets or range(len(curve_set.valuation_days))
        self._curves = CurveLookup(curve_set, graph, self.markets, make_curve)
        self._discounting = Discounting(self._curves)
        self._forwards = Forwards(self._curves)
        self._exchange_rates = ExchangeRates(self._curves)
        self.notes = self._exchange_rates.notes
        self.margins = self._discounting.margins

    def take_names_read(self) -> set[str]:
        """The curves that have been asked for since the last call."""
        names = self._curves.read
        self._curves.read = set()
        return names

    def curve(self, name: str) -> CurveNodes:
        """One curve, by its name."""
        return self._curves.curve(name)

    @lazy
    def volatilities(self) -> Volatilities:
        return Volatilities(self.curve_set, self.graph)

    @lazy
    def prices(self) -> PriceLevels:
        """The levels of price indices."""
        return PriceLevels(self._curves)

    def years(self, market: Markets, days: Days) -> Floats:
        """ACT/365F years from the valuation date, and 0 for a day before it."""
        return self._curves.years(market, days)

    def discount(
        self, currency: str, collateral: Collateral, market: Markets, days: Days, own: str = ""
    ) -> Slots:
        """The discount factors of a currency under this collateral.

        With a choice of accounts, each day earns the highest of their rates. `own` names the deal's
        own index, which discounts it in a currency with no overnight curve.
        """
        return self._discounting.discount(currency, collateral, own, market, days)

    def log_discount(
        self, currency: str, collateral: Collateral, market: Markets, days: Days, own: str = ""
    ) -> Slots:
        """The logarithm of `discount`."""
        return self._discounting.log_discount(currency, collateral, own, market, days)

    def projection(self, index: Index, collateral: Collateral) -> CurveNodes:
        """The curve that forecasts an index under this collateral."""
        return self._forwards.projection(index, collateral)

    def forward(
        self,
        index: Index,
        collateral: Collateral,
        market: Markets,
        fixing: Days,
        start: Days,
        end: Days,
        margined: bool = False,
    ) -> Slots:
        """The index's rate over each period, for a coupon or, if `margined`, for a future."""
        return self._forwards.rate(index, collateral, market, fixing, start, end, margined)

    def forward_from(
        self, index: Index, collateral: Collateral, market: Markets, start: Days, margined: bool
    ) -> Slots:
        """`forward` over a term index's own periods, each of which is then recorded only once."""
        return self._forwards.rate_from(index, collateral, market, start, margined)

    def convexity(
        self, settings: CurveSettings, market: Markets, fixing: Days | None, start: Days, end: Days
    ) -> Floats:
        """ln gamma, the convexity of a futures rate. With no `fixing`, it compounds overnight."""
        return self._forwards.convexity(settings, market, fixing, start, end)

    def fx(
        self, base: str, quote: str, market: Markets, days: Days, lenient: bool = False
    ) -> Slots:
        """The price of one `base` in `quote`, for delivery on these days.

        A cross-currency basis that is not quoted is an error or, if `lenient`, is taken as zero.
        """
        return self._exchange_rates.forward(base, quote, market, days, lenient)

    def in_currency(self, amounts: Slots, currency: str, wanted: str, market: Markets) -> Slots:
        """Present values in another currency, at today's exchange rate."""
        if currency == wanted:
            return amounts
        return self._exchange_rates.convert(amounts, currency, wanted, market)

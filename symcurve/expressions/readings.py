"""What a trade reads from the market: the symbols of its expression, and their nodes."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from sympy import Symbol

from symcurve.arrays import Days, Floats, Ints, Markets, Slots
from symcurve.curves.curve_lookup import CurveLookup
from symcurve.curves.curve_nodes import CurveNodes
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.curves.price_levels import PriceLevels
from symcurve.curves.surfaces import cap_surface, swaption_surface
from symcurve.curves.volatilities import Volatilities
from symcurve.dates.days import iso
from symcurve.engine.graph import ZERO, Graph
from symcurve.reference.collateral import Account, Collateral
from symcurve.reference.price_index import PriceIndex, month_text
from symcurve_kernels.segments import linear


class MarketSymbol(Symbol):
    """A symbol with a name such as P(EUR-ESTR, 2030-06-28), which is typeset as it should be."""

    def _latex(self, printer: Any) -> str:
        letter, _, inside = self.name.removesuffix(")").partition("(")
        letter = r"\sigma" if letter == "sigma" else letter
        curve, *dates = inside.replace("%", r"}\%\text{").split(", ")
        arguments = ", ".join(rf"\text{{{date}}}" for date in dates)
        return rf"{letter}_{{\text{{{curve}}}}}({arguments})".replace(r"\text{}", "")


def discount_symbol(curve: str, date: str) -> MarketSymbol:
    return MarketSymbol(f"P({curve}, {date})", positive=True)


def forward_symbol(curve: str, start: str, end: str) -> MarketSymbol:
    return MarketSymbol(f"F({curve}, {start}, {end})", real=True)


def spot_symbol(pair: str, date: str) -> MarketSymbol:
    return MarketSymbol(f"S({pair}, {date})", positive=True)


def level_symbol(index: str, month: str) -> MarketSymbol:
    return MarketSymbol(f"I({index}, {month})", positive=True)


def swaption_symbol(index: str, expiry: str, months: int, strike: float) -> MarketSymbol:
    """The normal volatility at a strike, which has the smile in it."""
    tenor = f"{months}M" if months % 12 else f"{months // 12}Y"
    name = f"sigma({swaption_surface(index)}, {expiry}, {tenor}, {_in_percent(strike)})"
    return MarketSymbol(name, positive=True)


def caplet_symbol(index: str, end: str, strike: float) -> MarketSymbol:
    """The normal volatility of a caplet or a floorlet, on the period with this end."""
    return MarketSymbol(f"sigma({cap_surface(index)}, {end}, {_in_percent(strike)})", positive=True)


def _in_percent(strike: float) -> str:
    return f"{round(100 * strike, 12) + 0.0:.12g}%"  # the sum turns -0 into 0


class Reading(NamedTuple):
    """A node that holds a symbol's number, or its logarithm."""

    slot: int
    symbol: MarketSymbol
    is_logarithm: bool = False


class Register:
    """Gives each symbol a node of its own, even where a flat curve has one node for many dates."""

    def __init__(self, graph: Graph) -> None:
        self.readings: list[Reading] = []
        self._graph = graph
        self._numbers: dict[MarketSymbol, int] = {}

    def note(self, slots: Slots, symbols: list[MarketSymbol], is_logarithm: bool = False) -> Slots:
        """Nodes with the values of these. ZERO, which is ln P on the valuation date, stays."""
        numbers = [self._numbers.setdefault(symbol, len(self._numbers)) for symbol in symbols]
        # A line from a value to itself is that value, and the number keeps the nodes apart.
        copies = self._graph.apply(linear, slots, slots, np.array(numbers, dtype=float))
        for slot, symbol in zip(copies.tolist(), symbols, strict=True):
            self.readings.append(Reading(slot, symbol, is_logarithm))
        return np.where(slots == ZERO, ZERO, copies)


class _NotedCurve(CurveNodes):
    """A curve that notes all that it is asked for."""

    def __init__(self, register: Register, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._register = register

    def log_discount(self, market: Markets, days: Days) -> Slots:
        symbols = [discount_symbol(self.definition.name, iso(day)) for day in days]
        return self._register.note(super().log_discount(market, days), symbols, is_logarithm=True)

    def forward(self, market: Markets, start: Days, end: Days, tau: Floats) -> Slots:
        """On a curve of discount factors, a forward is a formula of two of those."""
        slots = super().forward(market, start, end, tau)
        if not self.scheme.of_forwards:
            return slots
        periods = zip(map(iso, start), map(iso, end), strict=True)
        symbols = [forward_symbol(self.definition.name, *period) for period in periods]
        return self._register.note(slots, symbols)


class _NotedPrices(PriceLevels):
    """A published level has a symbol too."""

    def __init__(self, register: Register, curves: CurveLookup) -> None:
        super().__init__(curves)
        self._register = register

    def levels(self, index: PriceIndex, market: Markets, months: Ints, is_read: bool) -> Slots:
        symbols = [level_symbol(index.name, month_text(month)) for month in months]
        return self._register.note(super().levels(index, market, months, is_read), symbols)


class _NotedVolatilities(Volatilities):
    """Each option reads one volatility, however many quotes that comes from."""

    def __init__(self, register: Register, curve_set: CurveSet, graph: Graph) -> None:
        super().__init__(curve_set, graph)
        self._register = register

    def of_swaptions(
        self,
        index: str,
        market: Markets,
        years: Floats,
        months: Floats,
        moneyness: Slots,
        strikes: Floats | None = None,
    ) -> Slots:
        assert strikes is not None, "only a trade has a formula"
        expiries = self._curve_set.valuation_days[market] + np.rint(365 * years).astype(np.int64)
        symbols = [
            swaption_symbol(index, iso(expiry), int(length), strike)
            for expiry, length, strike in zip(expiries, months, strikes, strict=True)
        ]
        slots = super().of_swaptions(index, market, years, months, moneyness)
        return self._register.note(slots, symbols)

    def of_caplets(self, index: str, market: Markets, ends: Days, strikes: Floats) -> Slots:
        periods = zip(map(iso, ends), strikes, strict=True)
        symbols = [caplet_symbol(index, end, strike) for end, strike in periods]
        return self._register.note(super().of_caplets(index, market, ends, strikes), symbols)


class NotedMarket(MarketNodes):
    """The market of one date, on a graph of its own. Its `register` has what is read from it."""

    def __init__(self, curve_set: CurveSet) -> None:
        graph = Graph(curve_set.size)
        self.register = Register(graph)
        for pair, spot in curve_set.spots.items():
            symbol = spot_symbol(pair, iso(spot.days[0]))
            self.register.readings.append(Reading(int(spot.slots[0]), symbol))
        super().__init__(curve_set, graph, make_curve=partial(_NotedCurve, self.register))
        self.prices = _NotedPrices(self.register, self._curves)
        self.volatilities = _NotedVolatilities(self.register, curve_set, graph)

    def discount(
        self, currency: str, collateral: Collateral, market: Markets, days: Days, own: str = ""
    ) -> Slots:
        """A choice of collateral is made anew for each day, so it counts as a curve of its own."""
        slots = super().discount(currency, collateral, market, days, own)
        if len(collateral) == 1:
            return slots
        curve = f"{currency}:{'|'.join(map(_account_name, collateral))}"
        return self.register.note(slots, [discount_symbol(curve, iso(day)) for day in days])


def _account_name(account: Account) -> str:
    if account.rate is not None:
        return f"{100 * account.rate:g}%"
    return account.funding or account.currency

"""What a trade reads from the market: the symbols of its expression, and their nodes."""

from typing import Any, NamedTuple

from sympy import Symbol

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.curves.curve_nodes import CurveNodes
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.days import iso
from symcurve.engine.graph import Graph
from symcurve.reference.collateral import Account, Collateral


class MarketSymbol(Symbol):
    """A symbol with a name such as P(EUR-ESTR, 2030-06-28), which is typeset as it should be."""

    def _latex(self, printer: Any) -> str:
        letter, _, inside = self.name.removesuffix(")").partition("(")
        curve, *dates = inside.replace("%", r"}\%\text{").split(", ")
        arguments = ", ".join(rf"\text{{{date}}}" for date in dates)
        return rf"{letter}_{{\text{{{curve}}}}}({arguments})"


def discount_symbol(curve: str, date: str) -> MarketSymbol:
    return MarketSymbol(f"P({curve}, {date})", positive=True)


def forward_symbol(curve: str, start: str, end: str) -> MarketSymbol:
    return MarketSymbol(f"F({curve}, {start}, {end})", real=True)


def spot_symbol(pair: str, date: str) -> MarketSymbol:
    return MarketSymbol(f"S({pair}, {date})", positive=True)


class Reading(NamedTuple):
    """A node that holds a symbol's number, or its logarithm."""

    slot: int
    symbol: MarketSymbol
    is_logarithm: bool = False


class _NotedCurve(CurveNodes):
    """A curve that notes all that it is asked for."""

    def __init__(self, readings: list[Reading], *arguments: Any) -> None:
        super().__init__(*arguments)
        self._readings = readings

    def log_discount(self, market: Markets, days: Days) -> Slots:
        slots = super().log_discount(market, days)
        for slot, day in zip(slots.tolist(), days, strict=True):
            symbol = discount_symbol(self.definition.name, iso(day))
            self._readings.append(Reading(slot, symbol, is_logarithm=True))
        return slots

    def forward(self, market: Markets, start: Days, end: Days, tau: Floats) -> Slots:
        """On a curve of discount factors, a forward is a formula of two of those."""
        slots = super().forward(market, start, end, tau)
        if self.scheme.of_forwards:
            for slot, first, last in zip(slots.tolist(), start, end, strict=True):
                symbol = forward_symbol(self.definition.name, iso(first), iso(last))
                self._readings.append(Reading(slot, symbol))
        return slots


class NotedMarket(MarketNodes):
    """The market of one date, on a graph of its own. `readings` gathers what is read from it."""

    def __init__(self, curve_set: CurveSet) -> None:
        self.readings = readings = [
            Reading(int(spot.slots[0]), spot_symbol(pair, iso(spot.days[0])))
            for pair, spot in curve_set.spots.items()
        ]

        def noted_curve(*arguments: Any) -> CurveNodes:
            return _NotedCurve(readings, *arguments)

        super().__init__(curve_set, Graph(curve_set.size), make_curve=noted_curve)

    def discount(
        self, currency: str, collateral: Collateral, market: Markets, days: Days, own: str = ""
    ) -> Slots:
        """A choice of collateral is made anew for each day, so it counts as a curve of its own."""
        slots = super().discount(currency, collateral, market, days, own)
        if len(collateral) > 1:
            curve = f"{currency}:{'|'.join(map(_account_name, collateral))}"
            for slot, day in zip(slots.tolist(), days, strict=True):
                self.readings.append(Reading(slot, discount_symbol(curve, iso(day))))
        return slots


def _account_name(account: Account) -> str:
    if account.rate is not None:
        return f"{100 * account.rate:g}%"
    return account.funding or account.currency

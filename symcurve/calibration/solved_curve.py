"""One solved curve, and its discount factors and rates on any dates."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import as_dates, iso, to_days
from symcurve.engine.graph import Graph
from symcurve.errors import InputError
from symcurve.reference.collateral import Account, Collateral
from symcurve.reference.index import Index
from symcurve_kernels.entities import from_log, to_zero
from symcurve_kernels.rates import forward_rate

# Adds a node to the graph for each day, and returns their slots.
Recorder = Callable[[MarketNodes, Markets, Days], Slots]


def values_on_dates(
    curve_set: CurveSet, unknowns: Floats, name: str, dates: object, record: Recorder
) -> Floats:
    """What `record` gives for each date, in the shape of `dates`. `name` is for messages."""
    given = to_days(dates)
    days = given.ravel()
    if not days.size:
        return np.zeros(given.shape)
    today = curve_set.valuation_days[0]
    if days.min() < today:
        raise InputError(
            f"{name} starts on {iso(today)}, and {iso(days.min())} is before that. "
            "Give later dates."
        )
    graph = Graph(curve_set.size)
    market = np.zeros(len(days), dtype=np.int64)
    slots = record(MarketNodes(curve_set, graph), market, days)
    tape = graph.compile(slots)
    values = tape.run(unknowns)[tape.places[slots]]
    is_finite = np.isfinite(values)
    if not is_finite.all():
        raise InputError(
            f"{name} has no finite value on {iso(days[~is_finite][0])}: "
            "its discount factor may not be above 0. Try log-linear."
        )
    return values.reshape(given.shape)


@dataclass(frozen=True, eq=False, repr=False)
class SolvedCurve:
    """A curve that was calibrated, or one that those imply, such as USD:EUR from EUR:USD."""

    name: str
    curve_set: CurveSet
    unknowns: Floats  # of the whole set
    collateral: Collateral = ()  # only an implied curve has it

    @property
    def currency(self) -> str:
        return self.name[:3]

    @property
    def index(self) -> Index:
        """The index whose periods the forwards are for."""
        if self.collateral:
            return self.curve_set.config.catalogue.currencies[self.currency]
        return self.curve_set.curves[self.name].index

    @property
    def interpolation(self) -> str:
        if self.collateral:
            return "implied"
        return str(self.curve_set.curves[self.name].scheme)

    @property
    def has_discount_factors(self) -> bool:
        """A curve that interpolates an index's forwards directly has none."""
        if self.collateral:
            return True
        return not self.curve_set.curves[self.name].scheme.of_forwards

    @property
    def pillars(self) -> NDArray[np.datetime64]:
        """The dates of the knots. An implied curve has those of all the curves that imply it."""
        days = [self.curve_set.curves[name].days for name in self._calibrated_curves()]
        none = np.empty(0, dtype=np.int64)
        return as_dates(np.unique(np.concatenate([none, *days])))

    def discount(self, dates: object) -> Floats:
        return self._values(dates, self._record_discount)

    def zero_rate(self, dates: object) -> Floats:
        return self._values(dates, self._record_zero_rate)

    def forward(self, dates: object) -> Floats:
        return self._values(dates, self._record_forward)

    def _calibrated_curves(self) -> list[str]:
        """The names of the calibrated curves that this one is made from."""
        if not self.collateral:
            return [self.name]
        names: list[str] = []
        for account in self.collateral:
            names.extend(self.curve_set.selector.discounting(self.currency, account))
        return names

    def _values(self, dates: object, record: Recorder) -> Floats:
        return values_on_dates(self.curve_set, self.unknowns, self.name, dates, record)

    def _record_log_discount(self, nodes: MarketNodes, market: Markets, days: Days) -> Slots:
        if self.collateral:
            return nodes.log_discount(self.currency, self.collateral, market, days)
        return nodes.curve(self.name).log_discount(market, days)

    def _record_discount(self, nodes: MarketNodes, market: Markets, days: Days) -> Slots:
        return nodes.graph.apply(from_log, self._record_log_discount(nodes, market, days))

    def _record_zero_rate(self, nodes: MarketNodes, market: Markets, days: Days) -> Slots:
        # No time has passed on the valuation date, so it takes the next day's rate.
        days = np.maximum(days, self.curve_set.valuation_days[0] + 1)
        log_discount = self._record_log_discount(nodes, market, days)
        return nodes.graph.apply(to_zero, log_discount, nodes.years(market, days))

    def _record_forward(self, nodes: MarketNodes, market: Markets, starts: Days) -> Slots:
        index = self.index
        ends = index.period_end(starts)
        index_name, _, collateral_currency = self.name.partition(":")
        if index_name == index.name:
            collateral = (Account(collateral_currency or index.currency),)
            fixing_days = index.period_from(starts)[0]
            return nodes.forward(index, collateral, market, fixing_days, starts, ends)
        at_start = self._record_discount(nodes, market, starts)
        at_end = self._record_discount(nodes, market, ends)
        accrual = year_fraction(index.day_count, starts, ends)
        return nodes.graph.apply(forward_rate, at_start, at_end, accrual)

"""One solved curve."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from symcurve.arrays import Floats, Ints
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

if TYPE_CHECKING:
    import pandas as pd


def read_off(
    curve_set: CurveSet,
    x: Floats,
    what: str,
    dates: Any,
    nodes: Callable[[MarketNodes, Ints, Ints], Ints],
) -> Any:
    """The values of some nodes, one for each date: an array of the dates' shape, or a float for a single date."""
    given, graph = to_days(dates), Graph(curve_set.size)
    if not (days := given.ravel()).size:
        return np.zeros(given.shape)
    if days.min() < curve_set.valuation_days[0]:
        raise InputError(
            f"{what} starts on {iso(curve_set.valuation_days[0])}, and {iso(days.min())} is before that. Give later dates."
        )
    slots = nodes(MarketNodes(curve_set, graph), np.zeros(len(days), dtype=np.int64), days)
    tape = graph.compile(slots)
    values = tape.run(x)[tape.places[slots]]
    if not np.isfinite(values).all():
        day = iso(days[~np.isfinite(values)][0])
        raise InputError(
            f"{what} has no finite value on {day}: its discount factor may not be above 0. Try log-linear."
        )
    return values.reshape(given.shape) if given.ndim else float(values[0])


@dataclass(frozen=True, eq=False, repr=False)
class Curve:
    """A curve that was calibrated, or one that follows from those, such as USD:EUR from EUR:USD."""

    name: str
    _curve_set: CurveSet
    _x: Floats
    _collateral: Collateral = ()  # for a curve that follows from others

    @property
    def _index(self) -> Index:
        if self._collateral:
            return self._curve_set.config.catalogue.currencies[self.name[:3]]
        return self._curve_set.curves[self.name].index

    @property
    def interpolation(self) -> str:
        return "implied" if self._collateral else str(self._curve_set.curves[self.name].scheme)

    @property
    def pillars(self) -> Any:
        """The dates of the knots, without the valuation date."""
        curve_set = self._curve_set
        mixes = [
            curve_set.selector.discounting(self.name[:3], account) for account in self._collateral
        ] or [{self.name: 1}]
        days = [curve_set.curves[name].days for mix in mixes for name in mix]
        return as_dates(np.unique(np.concatenate([np.empty(0, dtype=np.int64), *days])))

    def _log_discount(self, view: MarketNodes, market: Ints, days: Ints) -> Ints:
        if self._collateral:
            return view.log_discount(self.name[:3], self._collateral, market, days)
        return view.shape(self.name).log_discount(market, days)

    def _discount(self, view: MarketNodes, market: Ints, days: Ints) -> Ints:
        return view.graph.apply(from_log, self._log_discount(view, market, days))

    def discount(self, dates: Any) -> Any:
        """Discount factors. For a term index they are pseudo discount factors, which only give its forwards."""
        return read_off(self._curve_set, self._x, self.name, dates, self._discount)

    def zero_rate(self, dates: Any) -> Any:
        """Continuously compounded, ACT/365F. On the valuation date it is that of the first day."""

        def nodes(view: MarketNodes, market: Ints, days: Ints) -> Ints:
            days = np.maximum(days, view.curve_set.valuation_days[0] + 1)
            return view.graph.apply(
                to_zero, self._log_discount(view, market, days), view.years(market, days)
            )

        return read_off(self._curve_set, self._x, self.name, dates, nodes)

    def forward(self, dates: Any) -> Any:
        """The index's rate for the period that starts on each date. For a curve such as EUR:USD, the overnight rate."""

        def nodes(view: MarketNodes, market: Ints, days: Ints) -> Ints:
            index, (name, _, collateral) = self._index, self.name.partition(":")
            end = index.period_end(days)
            if name == index.name:
                return view.forward(
                    index,
                    (Account(collateral or index.currency),),
                    market,
                    index.period_from(days)[0],
                    days,
                    end,
                )
            factors = (self._discount(view, market, day) for day in (days, end))
            return view.graph.apply(
                forward_rate, *factors, year_fraction(index.day_count, days, end)
            )

        return read_off(self._curve_set, self._x, self.name, dates, nodes)

    @property
    def _discounts(self) -> bool:
        return bool(self._collateral) or not self._curve_set.curves[self.name].scheme.of_forwards

    def to_frame(self) -> "pd.DataFrame":
        """The curve at its pillars."""
        import pandas as pd

        dates = self.pillars
        columns = (
            {"discount": self.discount(dates), "zero_rate": self.zero_rate(dates)}
            if self._discounts
            else {}
        )
        if (
            not self._discounts
            or self._curve_set.config.settings(self.name).extrapolation != "none"
        ):
            columns["forward"] = self.forward(dates)
        return pd.DataFrame(columns, index=pd.Index(dates, name="pillar"))

    def __repr__(self) -> str:
        return f"<Curve {self.name} of {iso(self._curve_set.valuation_days[0])}: {self.interpolation}, {len(self.pillars)} pillars>"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(max_rows=200)

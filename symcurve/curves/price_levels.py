"""The levels of a price index, as nodes: published ones, and later ones from its curve.

An inflation curve starts from the month of the last published level, its origin. Its unknown at a
pillar is minus the growth since then in ln(level / seasonal factor). That is linear in months, and
keeps its last slope. So it is a log-linear curve of ln P whose zero rates are rates of inflation.
"""

import numpy as np

from symcurve.arrays import Ints, Markets, Slots
from symcurve.curves.curve_lookup import CurveLookup
from symcurve.curves.curve_set import CurveDefinition, KnotTable
from symcurve.curves.interpolant import Interpolant
from symcurve.dates.days import MONTH_OF, MONTH_START, by_market_and_day
from symcurve.engine.graph import ZERO
from symcurve.errors import InputError
from symcurve.reference.price_index import PriceIndex, month_text
from symcurve_kernels.entities import log_discount_tail
from symcurve_kernels.inflation import forecast_level


class MissingLevel(InputError):
    """A level that should have been published. `place` is among the months that were asked for."""

    def __init__(self, name: str, month: int, place: int) -> None:
        cause = f"the {name} level of {month_text(month)} is missing."
        super().__init__(f"{cause} Add it to the fixings.")
        self.place = place


class PriceLevels:
    """Months count from January 1970."""

    def __init__(self, curves: CurveLookup) -> None:
        self._curves = curves
        self._curve_set = curves.curve_set
        self.graph = curves.graph

    def levels(self, index: PriceIndex, market: Markets, months: Ints, is_read: bool) -> Slots:
        """The published level of each month, or else its forecast.

        A level that `is_read` by a deal must be given once the valuation date refers to it.
        """
        fixings = self._curve_set.fixings
        today = self._curve_set.valuation_days[market]
        published = fixings.levels(index.name, months, today)
        is_known = ~np.isnan(published)
        is_due = months <= fixings.last_months(index.name, today)
        if is_read:
            is_due |= months <= index.reference(today).second
        missing = np.flatnonzero(is_due & ~is_known)
        if len(missing):
            earliest = missing[months[missing].argmin()]
            raise MissingLevel(index.name, months[earliest], int(earliest))

        slots = np.full(len(months), ZERO)
        if is_known.any():
            slots[is_known] = self.graph.constant(published[is_known])
        if not is_known.all():
            slots[~is_known] = self.forecast(index, market[~is_known], months[~is_known])
        return slots

    def forecast(self, index: PriceIndex, market: Markets, months: Ints) -> Slots:
        """For months after the last published one."""
        curve = self._curve(index)
        origin = MONTH_OF[curve.origins(self._curve_set.valuation_days)[market]]
        today = self._curve_set.valuation_days[market]
        last_level = self._curve_set.fixings.levels(index.name, origin, today)
        factors = np.array(curve.settings.seasonality or [1.0] * 12)
        season = factors[months % 12] / factors[origin % 12]
        log_p = self.log_discount(index, market, months)
        return self.graph.apply(forecast_level, log_p, last_level, season)

    def log_discount(self, index: PriceIndex, market: Markets, months: Ints) -> Slots:
        """Minus the growth in ln(level / factor), from the origin to these later months."""
        curve = self._curve(index)
        origins = curve.origins(self._curve_set.valuation_days)
        knots = self._knots(curve)
        line = Interpolant(self.graph, curve.scheme, curve.settings, knots, knots.slots)
        years = (months - MONTH_OF[origins[market]]) / 12
        log_p, has_late = line.at(market, MONTH_START[months], years)
        if has_late:
            late = np.flatnonzero(MONTH_START[months] > line.last_days[market])
            last = line.last[market[late]]
            slope = line.last_slopes[market[late]]
            end = line.t[last]
            beyond = years[late] - end
            log_p[late] = self.graph.apply(log_discount_tail, line.y[last], slope, end, beyond)
        return log_p

    def _curve(self, index: PriceIndex) -> CurveDefinition:
        name = index.name
        if name not in self._curve_set.curves:
            raise InputError(f"there is no curve for {name}. Add {name}-ZCIS quotes.")
        self._curves.read.add(name)
        return self._curve_set.curves[name]

    def _knots(self, curve: CurveDefinition) -> KnotTable:
        """With one at each market's origin."""
        valuation_days = self._curve_set.valuation_days
        count = len(valuation_days)
        market = np.append(np.arange(count), curve.market)
        days = np.append(curve.origins(valuation_days), curve.days)
        years = np.append(np.zeros(count), curve.knot_years(valuation_days))
        slots = np.append(np.full(count, ZERO), curve.slots)
        order = by_market_and_day(market, days)
        return KnotTable(market[order], days[order], years[order], slots[order])

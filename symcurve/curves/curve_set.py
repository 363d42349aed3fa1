"""A set of curves and spot rates, and where their unknowns sit in a graph.

One set serves one valuation date, or many at once. Each date is a market with a number, and an
array named `market` says which of them each item belongs to.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Ints, Markets, Slots
from symcurve.curves.contracts import Convexities
from symcurve.curves.fixings import Fixings
from symcurve.curves.schemes import Scheme
from symcurve.curves.selector import CurveSelector
from symcurve.curves.settings import CurveConfig, CurveSettings, Turn
from symcurve.curves.surfaces import Surface
from symcurve.dates.calendars import Calendar
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import MONTH_OF, by_market_and_day
from symcurve.lazy import lazy
from symcurve.reference.index import Index
from symcurve.reference.pair import Pair


@dataclass(frozen=True)
class PlacedTurn:
    """A turn with its dates, and the node that scales it in each market.

    That node is ONE if the turn's size is given. Otherwise it is the unknown size, or ZERO in a
    market where no quote spans the turn.
    """

    turn: Turn
    edges: Days  # the first and the last day of each occurrence, in order
    slots: Slots  # for each market

    def days_in(self, start: Days, end: Days) -> Floats:
        """How many days of each period lie in the turn."""
        edges = self.edges
        lengths = np.zeros_like(edges)  # of each occurrence, at its last day
        lengths[1::2] = edges[1::2] - edges[::2]
        days_so_far = lengths.cumsum()
        return np.interp(end, edges, days_so_far) - np.interp(start, edges, days_so_far)


@dataclass(frozen=True, kw_only=True)
class CurveDefinition:
    """One curve: its scheme, and its knots or parameters.

    Whichever entity is interpolated, the unknown at a knot is ln P, or on a curve of forwards the
    forward rate. So schemes can be swapped without moving the unknowns.
    """

    name: str
    index: Index  # for a curve such as EUR:USD, the currency's first
    scheme: Scheme
    settings: CurveSettings
    base: str  # the curve that this one is a spread over, or ""

    # The knots, by market and then by day.
    market: Markets
    days: Days
    slots: Slots

    parameters: Slots  # of a fitted formula, a row for each market
    joins: Days | None = None  # for each market, the day on which a front of steps ends
    turns: tuple[PlacedTurn, ...] = ()
    last_published: Days | None = None  # of an inflation curve: that level's month, by market

    @property
    def is_inflation(self) -> bool:
        return self.last_published is not None

    def origins(self, valuation_days: Days) -> Days:
        """For each market, the day from which its zero rates run."""
        return valuation_days if self.last_published is None else self.last_published

    def knot_years(self, valuation_days: Days) -> Floats:
        """From the origin to each knot: in ACT/365F, or on an inflation curve in whole months."""
        origins = self.origins(valuation_days)[self.market]
        if self.is_inflation:
            return (MONTH_OF[self.days] - MONTH_OF[origins]) / 12
        return (self.days - origins) / 365


class EndKnots(NamedTuple):
    """By market: places in a `KnotTable`, and the day of the last."""

    first: Ints
    last: Ints
    last_days: Days


@dataclass(eq=False)
class KnotTable:
    """Knots by market and then by day. Each slot holds ln P, or a forward rate."""

    market: Markets
    days: Days
    t: Floats  # the years to each day, in the curve's day count
    slots: Slots

    def take(self, chosen: Bools | slice) -> "KnotTable":
        return KnotTable(self.market[chosen], self.days[chosen], self.t[chosen], self.slots[chosen])

    @lazy
    def ends(self) -> EndKnots:
        bounds = self.market.searchsorted(np.arange(self.market[-1] + 2))
        last = bounds[1:] - 1
        return EndKnots(bounds[:-1], last, self.days[last])


@dataclass(frozen=True)
class Spot:
    """A pair's spot rate and spot date, in each market."""

    pair: Pair
    slots: Slots
    days: Days


@dataclass(frozen=True, eq=False, kw_only=True)
class CurveSet:
    """All that pricing needs to know of the curves, apart from the values of their unknowns."""

    valuation_days: Days  # for each market
    curves: dict[str, CurveDefinition]
    spots: dict[str, Spot]
    surfaces: dict[str, Surface]  # of volatilities
    selector: CurveSelector
    fixings: Fixings
    convexities: Convexities  # that the quotes give their contracts
    config: CurveConfig
    market_of_unknown: Markets
    curve_of_unknown: Ints  # a place in `names`

    @lazy
    def names(self) -> list[str]:
        """The curves, then the pairs, and then the surfaces."""
        return [*self.curves, *self.spots, *self.surfaces]

    @property
    def size(self) -> int:
        """The number of unknowns."""
        return len(self.curve_of_unknown)

    def years_to(
        self, day_count: str, market: Markets, days: Days, calendar: Calendar | None = None
    ) -> Floats:
        """The time to each day from its market's valuation date."""
        return year_fraction(day_count, self.valuation_days[market], days, calendar)

    def curve_time(self, settings: CurveSettings, market: Markets, days: Days) -> Floats:
        """`years_to`, in the time that a curve is interpolated in."""
        today = self.valuation_days[market]
        return year_fraction(settings.day_count, today, days, settings.calendar)

    def knots(self, name: str) -> KnotTable:
        """A curve of discount factors has one more on each valuation date, where ln P is 0."""
        if name not in self._knot_tables:
            self._knot_tables[name] = self._knot_table(self.curves[name])
        return self._knot_tables[name]

    @lazy
    def _knot_tables(self) -> dict[str, KnotTable]:
        return {}

    def _knot_table(self, curve: CurveDefinition) -> KnotTable:
        market, days, slots = curve.market, curve.days, curve.slots
        if not curve.scheme.of_forwards:
            market_count = len(self.valuation_days)
            market = np.concatenate((np.arange(market_count), market))
            days = np.concatenate((self.valuation_days, days))
            slots = np.concatenate((np.zeros(market_count, np.int64), slots))  # slot 0 is ZERO
            if market_count > 1:
                order = by_market_and_day(market, days)
                market, days, slots = market[order], days[order], slots[order]
        return KnotTable(market, days, self.curve_time(curve.settings, market, days), slots)

    def simplest(self) -> "CurveSet":
        """The same unknowns, with linear interpolation."""
        curves = {
            name: replace(curve, scheme=curve.scheme.simplest)
            for name, curve in self.curves.items()
        }
        return replace(self, curves=curves)

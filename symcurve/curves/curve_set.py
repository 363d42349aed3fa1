"""Where the unknowns of a set of curves sit, for one valuation date or for many at once.

Markets are numbered, and arrays named `market` say which market each item belongs to.
"""

from dataclasses import dataclass, replace

import numpy as np

from symcurve.arrays import Ints
from symcurve.curves.fixings import Fixings
from symcurve.curves.schemes import Scheme
from symcurve.curves.selector import CurveSelector
from symcurve.curves.settings import Config, CurveSettings, Turn
from symcurve.reference.index import Index
from symcurve.reference.pair import Pair


@dataclass(frozen=True)
class PlacedTurn:
    turn: Turn
    edges: Ints  # the first and the last day of each occurrence, in order
    slots: Ints  # for each market: ONE for a given size, ZERO for a turn that no quote spans, or its unknown

    def days_in(self, start: Ints, end: Ints) -> np.ndarray:
        """How many days of each period lie in the turn."""
        inside = np.diff(self.edges, prepend=self.edges[0]) * (np.arange(len(self.edges)) % 2)
        return np.interp(end, self.edges, inside.cumsum()) - np.interp(
            start, self.edges, inside.cumsum()
        )


@dataclass(frozen=True, kw_only=True)
class CurveDefinition:
    """One curve. The unknown at a knot is ln P, or for a curve of forwards the rate, whatever is interpolated."""

    name: str
    index: Index  # for a curve such as EUR:USD, the currency's first
    scheme: Scheme
    settings: CurveSettings
    base: str
    market: Ints  # these three describe the knots, by market and then by day
    days: Ints
    slots: Ints
    parameters: Ints  # of a fitted formula, a row for each market
    joins: Ints | None = None  # for each market, the day on which the steps end
    turns: tuple[PlacedTurn, ...] = ()


@dataclass(frozen=True)
class Spot:
    pair: Pair
    slots: Ints  # for each market
    days: Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class CurveSet:
    valuation_days: Ints  # each market's valuation date
    curves: dict[str, CurveDefinition]
    spots: dict[str, Spot]
    selector: CurveSelector
    fixings: Fixings
    config: Config
    market_of_unknown: (
        Ints  # these two describe the unknowns: the market of each, and its place in `names`
    )
    curve_of_unknown: Ints

    @property
    def names(self) -> list[str]:
        return [*self.curves, *self.spots]

    @property
    def size(self) -> int:
        return len(self.curve_of_unknown)

    def simplest(self) -> "CurveSet":
        """The same unknowns, with linear interpolation."""
        return replace(
            self, curves={n: replace(c, scheme=c.scheme.simplest) for n, c in self.curves.items()}
        )

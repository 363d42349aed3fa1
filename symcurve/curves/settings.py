"""What a config can set for curves, once it has been checked. docs/curve-settings.md has each."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from symcurve.curves.schemes import Scheme
from symcurve.dates.calendars import Calendar
from symcurve.dates.daycounts import BUS_252
from symcurve.dates.days import iso
from symcurve.dates.tenors import DateOrTenor
from symcurve.engine.custom import CustomFormula
from symcurve.lazy import lazy
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.index import Index

EXTRAPOLATIONS = ("flat-forward", "flat-zero", "none")
TURN_MONTHS = {"month": 1, "quarter": 3, "year": 12}


@dataclass(frozen=True)
class Turn:
    """Extra interest over one night, or over the end of every month, quarter or year."""

    date: int | None = None
    every: str = ""
    size: float | None = None  # None if it is solved for

    @property
    def name(self) -> str:
        return self.every if self.date is None else iso(self.date)


class Hjm(NamedTuple):
    """The one-factor Gaussian model that gives futures their convexity."""

    volatility: float
    mean_reversion: float = 0.0


class FraConvexity(NamedTuple):
    """What gives a FRA that settles at its start its convexity."""

    term_volatility: float
    overnight_volatility: float
    correlation: float


@dataclass(frozen=True, kw_only=True)
class CurveSettings:
    """One curve's table in a config, with its defaults."""

    interpolation: Scheme | None = None
    day_count: str = "ACT/365F"  # of the time that is interpolated in
    calendar: Calendar | None = None  # whose business days that counts, if it is BUS/252
    extrapolation: str = "flat-forward"
    akima_delta: float = 1e-6
    positive: bool = False  # keeps monotone-convex forwards above 0
    base: str = ""  # the curve that this one is a spread over
    project_on: str = ""  # the index whose curve forecasts this one, which then has no quotes
    steps: tuple[int, ...] = ()  # the days on which an overnight forward may jump
    turns: tuple[Turn, ...] = ()
    nodes: tuple[DateOrTenor, ...] = ()  # knots, in place of the quotes' pillars
    best_fit: bool = False
    smoothness: float = 0.0
    parameters: tuple[float, ...] = ()  # of a Nelson-Siegel or Svensson curve that is given
    synthetic_deposits: tuple[DateOrTenor, ...] = ()
    extend_with: str = ""  # the term curve that an overnight one follows past its last quote
    hjm: Hjm | None = None
    building_block: str = "coupon"  # or "futures": whose rates the curve holds
    fra_convexity: FraConvexity | None = None
    seasonality: tuple[float, ...] = ()  # of an inflation curve: a factor for each month

    @property
    def shares_pillars(self) -> bool:
        """Whether two quotes may have the same pillar."""
        is_formula = self.interpolation and self.interpolation.parametric
        return bool(self.best_fit or self.nodes or self.smoothness or self.steps or is_formula)


_USUAL = CurveSettings()


def usual_settings(index: Index | None) -> CurveSettings:
    """The curve of an exponential index is interpolated in business days, as its market's is."""
    if index and index.is_exponential:
        return CurveSettings(day_count=BUS_252, calendar=index.calendar)
    return _USUAL


@dataclass(frozen=True, eq=False, kw_only=True)
class CurveConfig:
    """The part of a config that curves depend on."""

    catalogue: Catalogue
    source: str = "the config"  # for messages
    curves: Mapping[str, CurveSettings] = field(default_factory=dict)
    discount: Mapping[str, str] = field(default_factory=dict)  # an index for some currencies
    assumption: str = "forwards"  # or "par-rates": which do not depend on the collateral
    formulas: Mapping[str, CustomFormula] = field(default_factory=dict)

    def settings(self, curve: str) -> CurveSettings:
        """An index's curve under another collateral has the index's, unless it has a table."""
        known = self._settings
        if curve not in known:
            name, _, _ = curve.partition(":")
            given = self.curves.get(curve) or self.curves.get(name)
            known[curve] = given or usual_settings(self.catalogue.indices.get(name))
        return known[curve]

    @lazy
    def _settings(self) -> dict[str, CurveSettings]:
        return {}

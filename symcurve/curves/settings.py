"""What a config can set, once it has been checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from symcurve.curves.schemes import Scheme
from symcurve.dates.when import When
from symcurve.engine.custom import CustomFormula
from symcurve.reference.catalogue import Catalogue

EXTRAPOLATIONS = ("flat-forward", "flat-zero", "none")
TURN_MONTHS = {"month": 1, "quarter": 3, "year": 12}


@dataclass(frozen=True)
class Turn:
    """Extra interest over one night, or over the end of every month, quarter or year."""

    date: int | None = None
    every: str = ""
    size: float | None = None  # None if it is solved for


@dataclass(frozen=True, kw_only=True)
class CurveSettings:
    interpolation: Scheme | None = None
    day_count: str = "ACT/365F"
    extrapolation: str = "flat-forward"
    akima_delta: float = 1e-6
    positive: bool = False
    base: str = ""
    steps: tuple[int, ...] = ()
    turns: tuple[Turn, ...] = ()
    nodes: tuple[When, ...] = ()
    best_fit: bool = False
    smoothness: float = 0.0
    parameters: tuple[float, ...] = ()
    synthetic_deposits: tuple[When, ...] = ()
    extend_with: str = ""
    hjm: tuple[float, float] | None = None  # volatility, mean reversion
    building_block: str = "coupon"
    fra_convexity: tuple[float, float, float] | None = (
        None  # term and overnight volatility, correlation
    )


USUAL = CurveSettings()


@dataclass(frozen=True, eq=False, kw_only=True)
class Config:
    catalogue: Catalogue
    source: str = "the config"
    curves: Mapping[str, CurveSettings] = field(default_factory=dict)
    discount: Mapping[str, str] = field(default_factory=dict)
    assumption: str = "forwards"
    formulas: Mapping[str, CustomFormula] = field(default_factory=dict)
    tables: Mapping[str, Any] = field(default_factory=dict)  # as they were given, for saving

    def settings(self, curve: str) -> CurveSettings:
        """An index's curve under foreign collateral has the settings of the index's own."""
        return self.curves.get(curve) or self.curves.get(curve.partition(":")[0], USUAL)

"""The table of a market's bonds: prices, yields, and spreads over a curve."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from symcurve.arrays import Floats, Rows
from symcurve.bonds.columns import BASE_INDEX
from symcurve.bonds.figures import figures_at
from symcurve.bonds.index_ratio import index_ratios
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.dates.days import as_dates, iso
from symcurve.deals.units import BASIS_POINT
from symcurve.errors import InputError, some, warn
from symcurve.instruments.registry import Conventions
from symcurve.legs.deal_error import DealError
from symcurve.output.table import Column, Table
from symcurve.readers.bond_quotes import QuotedBonds, bond_rows, quoted_bonds
from symcurve.readers.market import MarketData
from symcurve.reference.bond_markets import BOND_MARKETS
from symcurve.risk import bond_spreads

_OWN_COLUMNS = ("settlement", "clean", "accrued", "dirty", "yield", "duration", "convexity")
_FORMATS = {
    **dict.fromkeys(("clean", "accrued", "dirty", "model_clean", "yield"), ".4f"),
    **dict.fromkeys(("duration", "convexity"), ".2f"),
    **dict.fromkeys(("cheap_bp", "z_spread_bp", "asset_swap_bp"), ".1f"),
}


@dataclass
class BondColumns:
    """An item for each bond quote. Prices are per 100, rates are decimals, and NaN is empty."""

    rows: Rows  # among all the quotes
    labels: list[str]
    numbers: dict[str, Floats] = field(default_factory=dict)
    groups: list[QuotedBonds] = field(default_factory=list)

    def places_of(self, bonds: QuotedBonds) -> Rows:
        return self.rows.searchsorted(bonds.group.rows)

    def put(self, bonds: QuotedBonds, **columns: Floats) -> None:
        places = self.places_of(bonds)
        for name, values in columns.items():
            self.numbers.setdefault(name, np.full(len(self.rows), np.nan))[places] = values

    def with_dates(self) -> dict[str, Column]:
        columns: dict[str, Column] = {**self.numbers}
        columns["settlement"] = as_dates(self.numbers["settlement"]).astype("datetime64[s]")
        return columns


def bond_columns(
    market: MarketData, curves: SolvedCurves | None = None, over: str | None = None
) -> BondColumns:
    _check_arguments(market, len(bond_rows(market.quotes)), curves, over)
    spread_curve = None
    if curves is not None and over is not None:
        spread_curve = bond_spreads.curve_with_discount_factors(curves[over])
    columns = _columns(market, curves, spread_curve, is_real=False)
    if curves is not None:
        for doubt in _gaps(columns, over):
            warn(doubt)
    return columns


def own_bonds(curves: SolvedCurves) -> BondColumns:
    """Those of the curves' own market. A linker's figures are all real, and need no index level."""
    return _columns(curves.market, curves, None, is_real=True)


def _columns(
    market: MarketData, curves: SolvedCurves | None, over: SolvedCurve | None, is_real: bool
) -> BondColumns:
    quotes = market.quotes
    rows = bond_rows(quotes)
    deals = quotes.deals if len(rows) == len(quotes) else quotes.deals.take(rows)
    columns = BondColumns(rows, deals.labels())
    for bonds in quoted_bonds(quotes):
        columns.groups.append(bonds)
        try:
            _put_own_figures(columns, bonds, 1.0 if is_real else _index_ratios(market, bonds))
            if curves is not None and bonds.convention.curve in curves:
                _put_model(columns, bonds, curves[bonds.convention.curve])
            if over and _suits(over, bonds):
                _put_spreads(columns, bonds, over, market.config.conventions)
        except DealError as error:
            raise quotes.deals.fault(bonds.group.rows[error.deals], str(error)) from None
    return columns


def _check_arguments(
    market: MarketData, bond_count: int, curves: SolvedCurves | None, over: str | None
) -> None:
    if not bond_count:
        remedy = "Give rows such as USD-UST, with an end, a coupon and a price."
        raise InputError(f"{market.quotes.deals.source} has no bond quotes. {remedy}")
    if curves is None:
        if over is not None:
            raise InputError(f"a spread over {over} needs that curve. Give the curves too.")
        return
    [today], [curves_day] = market.quotes.valuation_days, curves.curve_set.valuation_days
    if today != curves_day:
        cause = f"the bonds are quoted on {iso(today)}, and the curves are of {iso(curves_day)}."
        raise InputError(f"{cause} Give those of one day.")


def _index_ratios(market: MarketData, bonds: QuotedBonds) -> Floats | float:
    """On the day of settlement."""
    index = bonds.convention.market.price_index
    if not index:
        return 1.0
    group = bonds.group
    base = group.columns[BASE_INDEX.name]
    each_bond = np.arange(len(base))
    settlement = bonds.purchase.settlement
    return index_ratios(market.fixings, index, base, settlement, group.traded, each_bond)


def _put_own_figures(columns: BondColumns, bonds: QuotedBonds, ratios: Floats | float) -> None:
    figures, accrued = bonds.figures, bonds.purchase.accrued
    values = (
        bonds.purchase.settlement.astype(float),
        100 * (figures.dirty - accrued),
        100 * accrued * ratios,
        100 * figures.dirty * ratios,
        figures.yields,
        figures.duration,
        figures.convexity,
    )
    columns.put(bonds, **dict(zip(_OWN_COLUMNS, values, strict=True)))


def _put_model(columns: BondColumns, bonds: QuotedBonds, curve: SolvedCurve) -> None:
    payments = bond_spreads.payments_on(curve, bonds)
    dirty = payments.by_bond(payments.worth)
    columns.put(
        bonds,
        model_clean=100 * (dirty - bonds.purchase.accrued),
        model_yield=figures_at(bonds.convention.yield_rule(bonds.purchase), dirty).yields,
    )


def _suits(curve: SolvedCurve, bonds: QuotedBonds) -> bool:
    """A linker's payments are real, and so must its curve be."""
    market = bonds.convention.market
    of_curve = BOND_MARKETS[curve.name].price_index if curve.name in BOND_MARKETS else ""
    return curve.currency == market.currency and of_curve == market.price_index


def _put_spreads(
    columns: BondColumns, bonds: QuotedBonds, curve: SolvedCurve, conventions: Conventions
) -> None:
    payments = bond_spreads.payments_on(curve, bonds)
    columns.put(
        bonds,
        z_spread=bond_spreads.z_spreads(payments, bonds.figures.dirty),
        asset_swap_spread=bond_spreads.asset_swap_spreads(curve, bonds, payments, conventions),
    )


def _gaps(columns: BondColumns, over: str | None) -> Iterator[str]:
    """A warning for each column that has empty cells. What was asked for must have some."""
    numbers = columns.numbers
    if over is not None and "z_spread" not in numbers:
        remedy = "Name a curve of their currency, and for linkers a real one."
        raise InputError(f"none of the bonds has a spread over {over}. {remedy}")
    if over is None and "model_clean" not in numbers:
        raise InputError("the curves have none that these bonds build. Calibrate the bonds too.")
    causes = {
        "model_clean": "as the curves have none of its market",
        "z_spread": f"as it differs from {over} in its currency, or only one of them is real",
    }
    for name, cause in causes.items():
        if name in numbers and np.isnan(numbers[name]).any():
            lacking = np.array(columns.labels)[np.isnan(numbers[name])].tolist()
            yield f"The {name} is left empty for {some(lacking, 3)}, {cause}."


def as_table(columns: BondColumns) -> Table:
    """In the market's units. A bond is cheap by as much as its yield is above the curve's."""
    numbers = columns.numbers
    shown: dict[str, Column] = {"bond": columns.labels}
    shown |= {name: numbers[name] for name in _OWN_COLUMNS}
    shown["settlement"] = as_dates(numbers["settlement"]).astype(str)
    shown["yield"] = 100 * numbers["yield"]
    if "model_clean" in numbers:
        shown["model_clean"] = numbers["model_clean"]
        shown["cheap_bp"] = (numbers["yield"] - numbers["model_yield"]) / BASIS_POINT
    if "z_spread" in numbers:
        shown["z_spread_bp"] = numbers["z_spread"] / BASIS_POINT
        shown["asset_swap_bp"] = numbers["asset_swap_spread"] / BASIS_POINT
    return Table("Bonds", shown, _FORMATS)

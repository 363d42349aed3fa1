"""Tables of the quotes and the curves that they give."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import NO_ROW, Days, Floats
from symcurve.bonds.columns import COUPON
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.dates.days import MONTH_START, as_dates
from symcurve.engine.graph import FIRST_INPUT
from symcurve.output.table import Column, Table
from symcurve.reference.price_index import PriceIndex

_FORMATS = {
    "quote": ".5f",
    "residual_bp": ".4f",
    "discount": ".8f",
    "level": ".4f",
    "zero_rate": ".5f",
    "forward": ".5f",
}


class _AtPillars(NamedTuple):
    """By quote, its curve at its pillar. NaN where that has no such value."""

    discount: Floats
    level: Floats
    zero_rate: Floats
    forward: Floats


def quote_columns(curves: SolvedCurves) -> dict[str, Column]:
    """Each quote's curve, convention, start, end and level, and a bond's coupon."""
    deals = curves.first_market.quotes.deals
    columns: dict[str, Column] = {**curves.market.columns()}
    del columns["quote"]
    if COUPON.name in deals.columns:
        columns["coupon"] = np.round(100 * deals.columns[COUPON.name], 11)
    if deals.has_strikes:
        columns["strike"] = deals.strike_texts()
    return columns | {"quote": np.round(curves.quotes / deals.scales(), 11)}


def calibration(curves: SolvedCurves) -> Table:
    """Each quote, how closely it is repriced, and its curve at its pillar."""
    pillars = _pillars(curves)
    values = _at_pillars(curves, pillars)
    columns = quote_columns(curves) | {
        "residual_bp": curves.in_basis_points(curves.model_quotes - curves.quotes),
        "pillar": as_dates(pillars).astype(str),
        "discount": values.discount,
        "zero_rate": 100 * values.zero_rate,
        "forward": 100 * values.forward,
    }
    if not np.isnan(values.level).all():
        columns["level"] = values.level
    return Table("Quotes", columns, _FORMATS)


def by_curve(table: Table, curves: SolvedCurves) -> list[Table]:
    """The `calibration` table, in a part for each curve."""
    parts = []
    for part in table.split("curve"):
        title = f"{part.title}, {curves.date}"
        if part.title in curves:  # a spot rate is no curve
            title += f", {curves[part.title].interpolation}"
        parts.append(replace(part, title=title))
    return parts


def _pillars(curves: SolvedCurves) -> Days:
    """Each quote's knot. One that puts none has the last day on which it reads a curve."""
    plan = curves.system.plan
    pillars = plan.dates.last_day_read.copy()
    for curve in curves.curve_set.curves.values():
        if isinstance(curve.index, PriceIndex):
            own = plan.rows.curve == plan.rows.names.index(curve.name)
            months = curve.index.reference(pillars[own]).second
            pillars[own] = np.maximum(MONTH_START[months], curve.origins(plan.rows.valuation_days))
        if not curve.scheme.parametric:
            rows = plan.row_of_unknown[curve.slots - FIRST_INPUT]
            is_quoted = rows != NO_ROW
            pillars[rows[is_quoted]] = curve.days[is_quoted]
    return pillars[: len(plan.quotes)]


def _at_pillars(curves: SolvedCurves, pillars: Days) -> _AtPillars:
    quotes = curves.system.plan.quotes
    values = _AtPillars(*np.full((4, len(quotes)), np.nan))
    for number, name in enumerate(quotes.names):
        if name not in curves:
            continue
        curve = curves[name]
        definition = curves.curve_set.curves[name]
        is_bounded = definition.settings.extrapolation == "none"
        rows = quotes.curve == number
        if is_bounded and len(definition.days):
            rows &= pillars <= definition.days[-1]
        dates = as_dates(pillars[rows])
        if definition.is_inflation:
            values.level[rows] = curve.level(dates)
            values.zero_rate[rows] = curve.zero_rate(dates)
        if curve.has_discount_factors:
            values.discount[rows] = curve.discount(dates)
            values.zero_rate[rows] = curve.zero_rate(dates)
        # From discount factors, the last pillar's forward would need some beyond it.
        if not (is_bounded and curve.has_discount_factors):
            values.forward[rows] = curve.forward(dates)
    return values

"""Plots of curves, and of a book's delta to their quotes."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from symcurve.arrays import Days, Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.calibration.solved_inflation import SolvedInflationCurve
from symcurve.dates.days import MONTH_OF, MONTH_START, as_dates, to_days
from symcurve.output.bond_plots import bonds_by_curve, draw_yields, yields_title
from symcurve.output.figures import add_legend, stacked_panels
from symcurve.output.forwards import Spreads, business_days, spreads_over_collateral
from symcurve.output.surface_plots import draw_surface, surface_title
from symcurve.output.table import Table

_LINE_WIDTH = 1.2


def curves_figure(curves: SolvedCurves) -> Figure:
    """Zero rates and forwards, and any spreads, inflation, bond yields and volatilities."""
    inflation = [curve for curve in curves.values() if isinstance(curve, SolvedInflationCurve)]
    of_rates = [name for name in curves if curves[name] not in inflation]
    spreads = {name: spreads_over_collateral(curves, name) for name in of_rates}
    titles = []
    if of_rates or not inflation:
        titles += [f"Zero rates on {curves.date}, %", "Forward rates, %"]
    if any(spreads.values()):
        titles.append("Forward spreads over the collateral curve, bp")
    rate_panels = len(titles)
    if inflation:
        titles += [
            f"Breakeven inflation on {curves.date}, annual, %",
            "Price levels, the last published = 100",
        ]
    bonds = bonds_by_curve(curves)
    surfaces = [surface for surface in curves.curve_set.surfaces.values() if surface.levels]
    figure, panels = stacked_panels(
        [*titles, *map(yields_title, bonds), *map(surface_title, surfaces)]
    )
    for panel, surface in zip(panels[len(titles) + len(bonds) :], surfaces, strict=True):
        draw_surface(panel, curves, surface)
    for panel, some_bonds in zip(panels[len(titles) :], bonds.values(), strict=False):
        draw_yields(panel, some_bonds)
    if rate_panels:
        _draw_rates(panels[:rate_panels], curves, spreads)
    for number, curve in enumerate(inflation, start=len(of_rates)):
        _draw_inflation(panels[rate_panels : len(titles)], curves, curve, f"C{number}")

    limits = [panel.get_xlim() for panel in panels if panel.lines] or [panels[0].get_xlim()]
    for panel in panels:
        panel.set_xlim(min(low for low, _ in limits), max(high for _, high in limits))
        add_legend(panel)
    panels[-1].set_xlabel("Years")
    return figure


def _draw_rates(
    panels: Sequence[Axes], curves: SolvedCurves, spreads: Mapping[str, Spreads | None]
) -> None:
    zero_panel, forward_panel = panels[:2]
    for number, name in enumerate(spreads):
        curve = curves[name]
        colour = f"C{number}"
        days = business_days(curves, name)
        forwards = curve.forward(as_dates(days))
        _line(forward_panel, _years(curves, days), 100 * forwards, name, colour)
        if curve.has_discount_factors:
            _draw_zero_rates(zero_panel, curves, name, days, colour)
        spread = spreads[name]
        if spread:
            _line(panels[2], _years(curves, spread.starts), 1e4 * spread.spreads, name, colour)


def _draw_inflation(
    panels: Sequence[Axes], curves: SolvedCurves, curve: SolvedInflationCurve, colour: str
) -> None:
    """Month by month from the last published level, with a dot at each pillar."""
    rate_panel, level_panel = panels
    pillars = to_days(curve.pillars)
    days = MONTH_START[curve.last_published : MONTH_OF[pillars[-1]] + 1]
    years = _years(curves, days)
    rates = 100 * curve.zero_rate(as_dates(days), "annual")
    levels = curve.level(as_dates(days))
    _line(rate_panel, years, rates, curve.name, colour)
    is_pillar = np.isin(days, pillars)
    rate_panel.plot(years[is_pillar], rates[is_pillar], ".", color=colour, markersize=4)
    _line(level_panel, years, 100 * levels / levels[0], curve.name, colour)


def _draw_zero_rates(panel: Axes, curves: SolvedCurves, name: str, days: Days, colour: str) -> None:
    """A line, with a dot at each pillar."""
    curve = curves[name]
    pillars = to_days(curve.pillars)
    days = np.union1d(days, pillars)
    _line(panel, _years(curves, days), 100 * curve.zero_rate(as_dates(days)), name, colour)
    at_pillars = 100 * curve.zero_rate(curve.pillars)
    panel.plot(_years(curves, pillars), at_pillars, ".", color=colour, markersize=4)


def _line(panel: Axes, years: Floats, values: Floats, label: str, colour: str) -> None:
    panel.plot(years, values, color=colour, label=label, linewidth=_LINE_WIDTH)


def _years(curves: SolvedCurves, days: Days) -> Floats:
    return (days - curves.curve_set.valuation_days[0]) / 365


def ladders_figure(ladders: Mapping[str, Table], currency: str) -> Figure | None:
    """A panel of bars for each curve's delta ladder, or None if there is none to draw."""
    labels = {curve: _bar_labels(ladder) for curve, ladder in ladders.items()}
    drawn = [curve for curve in ladders if labels[curve]]
    if not drawn:
        return None
    titles = [f"{curve}, {currency} per basis point or pip" for curve in drawn]
    figure, panels = stacked_panels(titles, height=2.6)
    for panel, curve in zip(panels, drawn, strict=True):
        columns = ladders[curve].columns
        deltas = np.asarray(columns.get("per_bp", columns["delta"]))
        places = range(len(deltas))
        panel.bar(places, deltas, color=np.where(deltas < 0, "C3", "C0").tolist())
        panel.set_xticks(places, labels[curve], rotation=90, fontsize=7)
    return figure


def _bar_labels(ladder: Table) -> list[str]:
    """Each quote's start and end. A spot rate's ladder has neither, and so no labels."""
    columns = [
        ladder.columns[name] for name in ("start", "end", "strike") if name in ladder.columns
    ]
    return ["-".join(filter(None, dates)) for dates in zip(*columns, strict=True)]

"""Bonds' yields beside those that their curve gives them, which shows the rich and the cheap."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.deals.units import BASIS_POINT
from symcurve.output.bond_tables import own_bonds
from symcurve.output.figures import add_legend, stacked_panels
from symcurve.readers.bond_quotes import bond_rows

_NAMED = 3  # of the cheapest bonds, and of the richest
_VISIBLE_BP = 0.05


class Yields(NamedTuple):
    """Of the bonds of one curve, by maturity."""

    years: Floats
    quoted: Floats
    model: Floats
    names: list[str]  # each one's coupon and end


def bonds_by_curve(curves: SolvedCurves) -> dict[str, Yields]:
    if not len(bond_rows(curves.first_market.quotes)):
        return {}
    columns = own_bonds(curves)
    years = np.empty(len(columns.rows))
    curve_of = np.empty(len(columns.rows), dtype=object)
    for bonds in columns.groups:
        years[columns.places_of(bonds)] = (bonds.purchase.maturity - bonds.group.traded) / 365
        curve_of[columns.places_of(bonds)] = bonds.convention.curve
    found = {}
    for name in curves:
        own = np.flatnonzero(curve_of == name)
        own = own[years[own].argsort(kind="stable")]
        if len(own):
            names = [columns.labels[place].partition(" ")[2] for place in own]
            quoted, model = (columns.numbers[each][own] for each in ("yield", "model_yield"))
            found[name] = Yields(years[own], quoted, model, names)
    return found


def yields_title(curve: str) -> str:
    return f"{curve}: bond yields, %"


def draw_yields(panel: Axes, bonds: Yields) -> None:
    """The line is not smooth, as a bond's yield depends on its coupon as well as on the curve."""
    panel.plot(bonds.years, 100 * bonds.model, color="C0", linewidth=1.2, label="On the curve")
    panel.plot(bonds.years, 100 * bonds.quoted, ".", color="C1", markersize=5, label="Quoted")


def rich_and_cheap_figure(curves: SolvedCurves) -> Figure:
    by_curve = bonds_by_curve(curves)
    titles = []
    for name in by_curve:
        titles += [yields_title(name), "Quoted less the curve's, bp: cheap above 0, and rich below"]
    figure, panels = stacked_panels(titles)
    for bonds, upper, lower in zip(by_curve.values(), panels[::2], panels[1::2], strict=True):
        draw_yields(upper, bonds)
        add_legend(upper)
        _draw_gaps(lower, bonds)
        lower.set_xlim(upper.get_xlim())
    panels[-1].set_xlabel("Years to maturity")
    return figure


def _draw_gaps(panel: Axes, bonds: Yields) -> None:
    gaps = (bonds.quoted - bonds.model) / BASIS_POINT
    colours = np.where(gaps < 0, "C3", "C2").tolist()
    panel.axhline(0, color="0.4", linewidth=0.8)
    panel.vlines(bonds.years, 0, gaps, colors=colours, linewidth=0.8)
    panel.scatter(bonds.years, gaps, s=10, c=colours)
    reach = 1.3 * max(abs(gaps).max(), 1.0)
    panel.set_ylim(-reach, reach)
    order = gaps.argsort()
    for place in {*order[:_NAMED].tolist(), *order[-_NAMED:].tolist()}:
        if abs(gaps[place]) > _VISIBLE_BP:
            point = bonds.years[place], gaps[place]
            panel.annotate(
                bonds.names[place], point, (4, -2), textcoords="offset points", fontsize=7
            )

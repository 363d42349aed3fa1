"""Plots of volatilities beside their quotes: at the money, each smile, and stripped caplets."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.surfaces import Surface
from symcurve.dates.tenors import tenor_text
from symcurve.deals.units import BASIS_POINT
from symcurve.engine.graph import FIRST_INPUT
from symcurve.engine.kernel import evaluate
from symcurve.output.figures import small_panels
from symcurve.output.surface_tables import Smile, levels_of, misses_bp
from symcurve.risk.quoted_strikes import strikes_less_forwards
from symcurve_kernels.options import smile_argument, smile_volatility

MOST_SMILES = 12  # in one figure
_MOST_IN_A_LEGEND = 12


def surface_title(surface: Surface) -> str:
    if surface.is_of_caps:
        return f"{surface.name}: caplet volatilities by strike, bp. Dots are flat quotes."
    return f"{surface.name}: volatilities at the money by tenor, against the expiry, bp"


def draw_surface(panel: Axes, curves: SolvedCurves, surface: Surface) -> None:
    """Against years: a line for each swap's tenor, or for each cap's strike."""
    grid = surface.levels[0].grid
    levels = levels_of(curves, surface) / BASIS_POINT
    rows = curves.system.plan.row_of_unknown[surface.levels[0].slots - FIRST_INPUT]
    quoted = curves.quotes[rows] / BASIS_POINT
    today = curves.curve_set.valuation_days[0]
    years, line_of = ((grid.along - today) / 365, grid.row) if surface.is_of_caps else grid
    lines = np.unique(line_of)
    named_every = math.ceil(len(lines) / _MOST_IN_A_LEGEND)
    for number, line in enumerate(lines):
        own = line_of == line
        colour = colormaps["viridis"](0.9 * number / max(len(lines) - 1, 1))
        name = f"{100 * line:g}%" if surface.is_of_caps else tenor_text(int(line), 0)
        label = None if number % named_every else name
        if surface.is_of_caps:
            edges = np.append(0, years[own])
            panel.stairs(levels[own], edges, baseline=None, color=colour, label=label)
        else:
            panel.plot(years[own], levels[own], color=colour, linewidth=1.2, label=label)
        panel.plot(years[own], quoted[own], ".", color=colour, markersize=4)


def smiles_figure(curves: SolvedCurves, smiles: list[Smile]) -> Figure:
    """Each smile through its quotes, and under it the misses."""
    offsets = strikes_less_forwards(curves)
    figure, panels = small_panels([smile.label for smile in smiles])
    for smile, (upper, lower) in zip(smiles, panels, strict=True):
        quoted = np.append(offsets[smile.rows], 0.0)
        drawn = np.linspace(quoted.min(), quoted.max(), 101)
        upper.plot(drawn / BASIS_POINT, _smile_at(smile, drawn) / BASIS_POINT, label="SABR")
        quotes = np.append(curves.quotes[smile.rows], smile.at_the_money)
        upper.plot(quoted / BASIS_POINT, quotes / BASIS_POINT, ".", color="C1", label="Quoted")
        misses = misses_bp(curves, smile)
        lower.axhline(0, color="0.4", linewidth=0.8)
        lower.vlines(quoted[:-1] / BASIS_POINT, 0, misses, color="C3")
        reach = 1.2 * max(abs(misses).max(), 0.1)
        lower.set_ylim(-reach, reach)
        lower.set_ylabel("miss", fontsize=7)
    panels[0][0].legend(frameon=False, fontsize=7)
    figure.supxlabel("The strike less the forward, bp", fontsize=9)
    figure.supylabel("Normal volatility, and the smile less each quote, bp", fontsize=9)
    return figure


def _smile_at(smile: Smile, offsets: Floats) -> Floats:
    z = evaluate(smile_argument, -offsets, smile.at_the_money, smile.rho, smile.nu, smile.years)
    return evaluate(smile_volatility, np.full(len(z), smile.at_the_money), z, smile.rho)

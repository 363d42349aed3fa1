"""Plots of hedge simulations. Errors are in basis points of the notional."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure

from symcurve.output.figures import add_legend, shorten_dates, stacked_panels

if TYPE_CHECKING:
    import pandas as pd

MOST_WEIGHTS_DRAWN = 8
_WINDOW_MEASURES = {"max": "maximum", "l1": "mean size (L1)", "std": "standard deviation"}
_BAR_HEIGHT = 0.4


def run_figure(error: "pd.Series", unhedged_error: "pd.Series", weights: "pd.DataFrame") -> Figure:
    """The arguments are those fields of a `HedgeRun`."""
    titles = ["Error, bp of notional", "The hedged error alone, bp", "Weights bought each day"]
    figure, panels = stacked_panels(titles)
    both_panel, hedged_panel, weights_panel = panels
    both_panel.plot(1e4 * unhedged_error, "C7", label="unhedged", linewidth=1)
    both_panel.plot(1e4 * error, "C0", label="hedged", linewidth=1.2)
    hedged_panel.plot(1e4 * error, "C0", linewidth=1.2)
    bought = weights[(weights != 0).any(axis=1)]
    largest = bought.abs().mean().nlargest(MOST_WEIGHTS_DRAWN)
    for label in largest.index:
        weights_panel.plot(bought[label], label=label, linewidth=1)
    for panel in panels:
        add_legend(panel)
        shorten_dates(panel)
    return figure


def windows_figure(table: "pd.DataFrame") -> Figure:
    """`table` is what `hedge_windows` gives."""
    title = "The hedged error of each window, by its first day, bp of notional"
    figure, [panel] = stacked_panels([title], height=3.5)
    for column, label in _WINDOW_MEASURES.items():
        panel.plot(1e4 * table[column], label=label, linewidth=1.2)
    add_legend(panel)
    shorten_dates(panel)
    return figure


def league_figure(table: "pd.DataFrame") -> Figure:
    """`table` is what `compare_schemes` gives. The best scheme is at the top."""
    by_strategy = 1e4 * table["l1"].unstack("strategy")
    strategies = by_strategy.columns
    by_strategy = by_strategy.sort_values(strategies[-1], ascending=False)
    title = "The mean size of the hedge error (L1), bp of notional"
    figure, [panel] = stacked_panels([title], height=1.2 + 0.25 * len(by_strategy))
    places = np.arange(len(by_strategy))
    for number, strategy in enumerate(strategies):
        offset = _BAR_HEIGHT * (number - (len(strategies) - 1) / 2)
        panel.barh(places + offset, by_strategy[strategy], _BAR_HEIGHT, label=strategy)
    panel.set_yticks(places, by_strategy.index, fontsize=8)
    add_legend(panel)
    return figure

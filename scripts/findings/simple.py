"""Section 6.3 of Fries and Plum: three simple schemes, in each period and over moving windows."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

import symcurve as sc
from findings.markdown import print_table
from findings.setting import BP, Setting
from symcurve.output.figures import add_legend, shorten_dates, stacked_panels

COLOURS = {"constant/forward": "C7", "linear/log-discount": "C3", "linear/forward": "C0"}
STRATEGIES = ("rebalance", "age")
TITLES = (
    "Forwards on the first day, %",
    "rebalance: the error of one run through each period, bp",
    "age: the error of one run through each period, bp",
    "rebalance: L1 of each window, by its first day, bp",
    "age: L1 of each window, by its first day, bp",
)
FORWARD_DAYS = 5 * 365
JUMPS_SHOWN = 8


def simple(setting: Setting) -> None:
    """The table, and the paper's Figures 4 to 6 as one picture."""
    figure, panels = stacked_panels(TITLES, height=2.1)
    _draw_forwards(setting, panels[0])
    rows = {}
    for strategy, runs_panel, windows_panel in zip(
        STRATEGIES, panels[1:3], panels[3:], strict=True
    ):
        for scheme, colour in COLOURS.items():
            first, second = (
                BP * setting.run(scheme, dates, strategy=strategy).error
                for dates in setting.periods
            )
            by_window = setting.window_errors(scheme, strategy=strategy)
            runs = {"Run in first": first.abs().mean(), "Run in second": second.abs().mean()}
            rows[f"{strategy}, {scheme}"] = runs | setting.means(by_window)
            runs_panel.plot(first, colour, second, colour, linewidth=1)
            windows_panel.plot(by_window, colour, linewidth=1)
        windows_panel.set_yscale("log")
    for panel in panels:
        shorten_dates(panel)
    setting.save(figure, "simple")
    print_table("L1 of the simple schemes", "Strategy and scheme", pd.DataFrame(rows).T)
    _print_jumps(setting)


def _draw_forwards(setting: Setting, panel: Axes) -> None:
    market = setting.history.market(setting.dates[0])
    starts = market.date + np.arange(7, FORWARD_DAYS, 7)
    for scheme, colour in COLOURS.items():
        curve = sc.calibrate(market, {setting.curve: scheme})[setting.curve]
        panel.plot(starts, 100 * curve.forward(starts), colour, label=scheme, linewidth=1)
    add_legend(panel)


def _print_jumps(setting: Setting) -> None:
    """The days on which the error moves most, when forwards are constant between knots."""
    first, _ = setting.periods
    moves = BP * setting.run("constant/forward", first).error.diff().dropna()
    largest = moves[moves.abs().nlargest(JUMPS_SHOWN).index].sort_index()
    largest.index = largest.index.strftime("%Y-%m-%d")
    title = "The largest daily moves of constant/forward in the first period, with rebalance"
    print_table(title, "Day", largest.to_frame("bp"), ".1f")

"""Figures, drawn without pyplot, so that they need no screen and leave no state behind."""

import io
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import DAY_LIMIT, as_dates
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.files import write_whole
from symcurve_kernels.rates import forward_rate

PICTURES = (".png", ".svg", ".pdf")


class _Shown(Figure):
    """A notebook draws this even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return picture(self, "png")


def panels(*titles: str, height: float = 2.8) -> tuple[Figure, list[Axes]]:
    figure = _Shown(figsize=(9, height * len(titles)), layout="constrained")
    axes = list(figure.subplots(len(titles), squeeze=False)[:, 0])
    for panel, title in zip(axes, titles, strict=True):
        panel.set_title(title, loc="left", fontsize=11)
        panel.grid(alpha=0.3)
        panel.set_axisbelow(True)
        panel.spines[["top", "right"]].set_visible(False)
    return figure, axes


def _finish(panel: Axes, dated: bool = False) -> None:
    if panel.get_legend_handles_labels()[0]:
        panel.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=8)
    if dated:
        panel.xaxis.set_major_formatter(ConciseDateFormatter(AutoDateLocator()))


def picture(figure: Figure, kind: str) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=110)
    return buffer.getvalue()


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() not in PICTURES:
        raise InputError(f"{path} is no name for a picture. End it in {', '.join(PICTURES)}.")
    write_whole(path, picture(figure, Path(path).suffix.lower()[1:]))


def business_days(curves: SolvedCurves, name: str) -> Any:
    """Those from which a curve's forwards need no extrapolation; for a published curve, 30 years."""
    definition, today = curves.curve_set.curves[name], curves.curve_set.valuation_days[0]
    days, last = (
        definition.index.calendar.open_days,
        definition.days[-1] if len(definition.days) else today + 10957,
    )
    days = days[(days >= today) & (days <= last)]
    return as_dates(
        days if definition.scheme.of_forwards else days[definition.index.period_end(days) <= last]
    )


def _spreads(curves: SolvedCurves) -> Iterator[tuple[str, Any, Any]]:
    """Each curve's forwards over its currency's collateral curve's: for the index's period, or else for a quarter."""
    curve_set = curves.curve_set
    for name, definition in curve_set.curves.items():
        home = curve_set.selector.home(name[:3]) if name[:3] in curve_set.selector.indices else name
        if home == name or not curves[home].has_discount_factors or not len(definition.days):
            continue
        index, days = (
            replace(definition.index, tenor=definition.index.tenor or 3),
            business_days(curves, name).astype(np.int64),
        )
        last = min(
            curve_set.curves[home].days.max(initial=0),
            DAY_LIMIT if definition.scheme.of_forwards else definition.days[-1],
        )
        if len(days := days[index.period_end(days) <= last]):
            ends = index.period_end(days)
            tau, dates = (
                year_fraction(index.day_count, days, ends),
                as_dates(np.array([days, ends])),
            )
            own = (
                curves[name].forward(dates[0])
                if definition.index.tenor
                else evaluate(forward_rate, *curves[name].discount(dates), tau)
            )
            yield name, dates[0], own - evaluate(forward_rate, *curves[home].discount(dates), tau)


def curves_figure(curves: SolvedCurves) -> Figure:
    spreads = list(_spreads(curves))
    titles = (
        f"Zero rates on {curves.date}, %",
        "Forward rates, %",
        "Forward spreads over the collateral curve, bp",
    )
    figure, axes = panels(*titles[: 2 + bool(spreads)])
    colours = {name: f"C{k}" for k, name in enumerate(curves)}

    def years(dates: Any) -> Any:
        return (dates - curves.date).astype(float) / 365

    for name, curve in curves.items():
        dates = business_days(curves, name)
        style: dict[str, Any] = {"color": colours[name], "label": name, "linewidth": 1.2}
        axes[1].plot(years(dates), 100 * curve.forward(dates), **style)
        if curve.has_discount_factors:
            axes[0].plot(
                years(every := np.union1d(dates, curve.pillars)),
                100 * curve.zero_rate(every),
                **style,
            )
            axes[0].plot(
                years(curve.pillars),
                100 * curve.zero_rate(curve.pillars),
                ".",
                color=colours[name],
                markersize=4,
            )
    for name, dates, spread in spreads:
        axes[2].plot(years(dates), 1e4 * spread, color=colours[name], label=name, linewidth=1.2)
    for panel in axes:
        panel.set_xlim(axes[0].get_xlim() if axes[0].lines else axes[1].get_xlim())
        _finish(panel)
    axes[-1].set_xlabel("Years")
    return figure


def bars_figure(groups: dict[str, tuple[list[str], Any]], unit: str) -> Figure:
    figure, axes = panels(*(f"{name}, {unit}" for name in groups), height=2.6)
    for panel, (labels, values) in zip(axes, groups.values(), strict=True):
        panel.bar(
            range(len(labels)), values, color=np.where(np.asarray(values) < 0, "C3", "C0").tolist()
        )
        panel.set_xticks(range(len(labels)), labels, rotation=90, fontsize=7)
    return figure


def run_figure(run: Any) -> Figure:
    figure, (both, hedged, weights) = panels(
        "Error, bp of notional", "The hedged error alone, bp", "Weights bought each day"
    )
    both.plot(1e4 * run.unhedged_error, "C7", label="unhedged", linewidth=1)
    both.plot(1e4 * run.error, "C0", label="hedged", linewidth=1.2)
    hedged.plot(1e4 * run.error, "C0", linewidth=1.2)
    bought = run.weights[(run.weights != 0).any(axis=1)]
    for name in bought.abs().mean().nlargest(8).index:
        weights.plot(bought[name], label=name, linewidth=1)
    for panel in (both, hedged, weights):
        _finish(panel, dated=True)
    return figure


def windows_figure(table: Any) -> Figure:
    figure, [panel] = panels(
        "The hedged error of each window, by its first day, bp of notional", height=3.5
    )
    for name, label in (
        ("max", "maximum"),
        ("l1", "mean size (L1)"),
        ("std", "standard deviation"),
    ):
        panel.plot(1e4 * table[name], label=label, linewidth=1.2)
    _finish(panel, dated=True)
    return figure


def league_figure(table: Any) -> Figure:
    sizes = 1e4 * table["l1"].unstack("strategy")
    sizes = sizes.sort_values(sizes.columns[-1], ascending=False)
    figure, [panel] = panels(
        "The mean size of the hedge error (L1), bp of notional", height=1.2 + 0.25 * len(sizes)
    )
    for k, strategy in enumerate(sizes):
        panel.barh(
            np.arange(len(sizes)) + 0.4 * k - 0.2 * (sizes.shape[1] - 1),
            sizes[strategy],
            0.4,
            label=strategy,
        )
    panel.set_yticks(range(len(sizes)), sizes.index, fontsize=8)
    _finish(panel)
    return figure

"""Makes and saves figures. They are drawn without pyplot, so need no screen and leave no state."""

import io
import os
from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

from symcurve.errors import InputError
from symcurve.files import write_whole

PICTURES = (".png", ".svg", ".pdf")


class _NotebookFigure(Figure):
    """A notebook draws this even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return picture(self, "png")


def stacked_panels(titles: Sequence[str], height: float = 2.8) -> tuple[Figure, list[Axes]]:
    """A panel for each title, from the top down. `height` is of each, in inches."""
    figure = _NotebookFigure(figsize=(9, height * len(titles)), layout="constrained")
    panels = list(figure.subplots(len(titles), squeeze=False)[:, 0])
    for panel, title in zip(panels, titles, strict=True):
        panel.set_title(title, loc="left", fontsize=11)
        panel.grid(alpha=0.3)
        panel.set_axisbelow(True)
        panel.spines[["top", "right"]].set_visible(False)
    return figure, panels


def small_panels(titles: Sequence[str], across: int = 4) -> tuple[Figure, list[tuple[Axes, Axes]]]:
    """For each title, in rows: a panel, and a thin one under it."""
    down = -(-len(titles) // across)
    figure = _NotebookFigure(figsize=(9, 2.2 * down + 0.3), layout="constrained")
    cells = figure.add_gridspec(2 * down, across, height_ratios=[3, 1] * down)
    pairs = []
    for number, title in enumerate(titles):
        row, column = divmod(number, across)
        upper = figure.add_subplot(cells[2 * row, column])
        lower = figure.add_subplot(cells[2 * row + 1, column], sharex=upper)
        upper.set_title(title, loc="left", fontsize=9)
        upper.tick_params(labelbottom=False)
        for panel in (upper, lower):
            panel.tick_params(labelsize=7)
            panel.grid(alpha=0.3)
            panel.spines[["top", "right"]].set_visible(False)
        pairs.append((upper, lower))
    return figure, pairs


def add_legend(panel: Axes) -> None:
    """Beside the panel, if anything in it has a label."""
    handles, _ = panel.get_legend_handles_labels()
    if handles:
        panel.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=8)


def shorten_dates(panel: Axes) -> None:
    panel.xaxis.set_major_formatter(ConciseDateFormatter(AutoDateLocator()))


def picture(figure: Figure, kind: str) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=110)
    return buffer.getvalue()


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    suffix = Path(path).suffix.lower()
    if suffix not in PICTURES:
        raise InputError(f"{path} is no name for a picture. End it in {', '.join(PICTURES)}.")
    write_whole(path, picture(figure, suffix.removeprefix(".")))

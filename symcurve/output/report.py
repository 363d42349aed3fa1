"""One HTML page, with its pictures inside it, that needs no network and runs no script."""

import base64
import html
import os
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.files import write_whole
from symcurve.output import plots, summaries, validation
from symcurve.output.tables import Table, printable
from symcurve.readers.comparison_rates import DeskRate
from symcurve.version import VERSION

POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #ccd3dc }
img { max-width: 100% }
table { border-collapse: collapse; margin: 1rem 0; font-size: 13px; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: 600; white-space: nowrap }
th, td { padding: 2px 10px; text-align: left; white-space: nowrap }
thead th { border-bottom: 1px solid #889 } tfoot th { border-top: 1px solid #889 }
tbody tr:nth-child(even) { background: #f2f5f9 }
.n { text-align: right } .wide { overflow-x: auto } summary { cursor: pointer; color: #1f5fa8 }
"""


@dataclass(frozen=True)
class Section:
    title: str
    parts: Sequence[str | Table | Figure]


def _part(part: str | Table | Figure, title: str) -> str:
    if isinstance(part, str):
        return f"<p>{html.escape(printable(part))}</p>"
    if isinstance(part, Figure):
        data = base64.b64encode(plots.picture(part, "png")).decode()
        return f'<img alt="{html.escape(title)}" src="data:image/png;base64,{data}">'
    table = f'<div class="wide">{part.html()}</div>'
    return (
        table
        if len(part) <= 25
        else f"<details><summary>{html.escape(printable(part.title))}: {len(part):,} rows</summary>{table}</details>"
    )


def write_report(
    path: str | os.PathLike[str], title: str, notes: Sequence[str], sections: Sequence[Section]
) -> None:
    body = [f"<h1>{html.escape(printable(title))}</h1>"]
    for section in [Section("Notes", notes), *sections] if notes else sections:
        body += [
            f"<h2>{html.escape(section.title)}</h2>",
            *(_part(part, section.title) for part in section.parts),
        ]
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">'
        f'<link rel="icon" href="data:,"><title>{html.escape(printable(title))}</title><style>{STYLE}</style>'
    )
    page = "\n".join([*body, f"<p><small>Made by symcurve {VERSION}.</small></p>"])
    write_whole(
        path,
        f'<!doctype html>\n<html lang="en"><head>{head}</head><body>\n{page}\n</body></html>\n',
    )


def _worst(table: Table, column: str, what: str) -> str:
    misses = abs(np.asarray(table.columns[column], dtype=float))
    if np.isnan(misses).all():
        return "No quote can be priced without itself."
    row = int(np.nanargmax(misses))
    name = " ".join(
        str(table.columns[key][row])
        for key in ("convention", "start", "end", "date")
        if key in table.columns
    )
    return f"The largest {what} is {misses[row]:.3g} bp, at {name}. The median is {np.nanmedian(misses):.3g} bp."


def curve_sections(curves: SolvedCurves, desk: list[DeskRate]) -> list[Section]:
    sections = [Section("The curves", [plots.curves_figure(curves)])]
    if len(curves.first_market):
        held, each = validation.held_out(curves), validation.left_out_in_turn(curves)
        used, quotes = curves.system.plan.used, summaries.calibration(curves)
        worst = abs(np.asarray(quotes.columns["residual_bp"])[used]).max(initial=0.0)
        repriced = f"The {used.sum()} quotes that build the curves come back within {worst:.2g} bp."
        apart: list[str | Table] = (
            [_worst(held, "miss_bp", "miss"), held]
            if len(held)
            else ["No quote was held out. To hold one out, give it a weight of 0."]
        )
        turn = (
            "With each quote left out in turn, the others price it. A large miss shows a quote that is out of line, "
            "or a curve that leans on it alone."
        )
        sections += [
            Section(
                "Check 1: the inputs, repriced", [repriced, *summaries.by_curve(quotes, curves)]
            ),
            Section(
                "Check 2: quotes that were not used",
                [*apart, f"{turn} {_worst(each, 'miss_bp', 'miss')}", each],
            ),
        ]
    compared: list[str | Table] = ["No rates were given. Pass a file of them with --compare."]
    if desk:
        compared = [
            _worst(table := validation.against_desk(curves, desk), "difference_bp", "difference"),
            table,
        ]
    smooth = (
        "Rates are in percent. A smooth curve has small steps, "
        "and a curve that does not oscillate has a small sum of them."
    )
    return [
        *sections,
        Section("Check 3: the desk's own rates", compared),
        Section("Check 4: smoothness", [smooth, validation.smoothness(curves)]),
    ]

"""One HTML page, with its pictures inside it, that needs no network and runs no script."""

import base64
import os
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.figure import Figure

from symcurve.files import write_whole
from symcurve.output.figures import picture
from symcurve.output.forms import as_html, escaped
from symcurve.output.table import Table
from symcurve.version import VERSION

MOST_ROWS_UNFOLDED = 25
POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430 }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #ccd3dc }
img { max-width: 100% }
table { border-collapse: collapse; margin: 1rem 0 }
table { font-size: 13px; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: 600; white-space: nowrap }
th, td { padding: 2px 10px; text-align: left; white-space: nowrap }
thead th { border-bottom: 1px solid #889 }
tfoot th { border-top: 1px solid #889 }
tbody tr:nth-child(even) { background: #f2f5f9 }
summary { cursor: pointer; color: #1f5fa8 }
.n { text-align: right }
.wide { overflow-x: auto }
"""
PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<h1>{title}</h1>
{body}
<p><small>Made by symcurve {version}.</small></p>
</body>
</html>
"""

Part = str | Table | Figure  # text is a paragraph


class Section(NamedTuple):
    title: str
    parts: Sequence[Part]


def write_report(
    path: str | os.PathLike[str], title: str, notes: Sequence[str], sections: Sequence[Section]
) -> None:
    """The notes come first, if there are any."""
    if notes:
        sections = [Section("Notes", notes), *sections]
    lines = []
    for section in sections:
        lines.append(f"<h2>{escaped(section.title)}</h2>")
        lines.extend(_part_as_html(part, section.title) for part in section.parts)
    page = PAGE.format(
        policy=POLICY, title=escaped(title), style=STYLE, body="\n".join(lines), version=VERSION
    )
    write_whole(path, page)


def _part_as_html(part: Part, section_title: str) -> str:
    if isinstance(part, str):
        return f"<p>{escaped(part)}</p>"
    if isinstance(part, Figure):
        data = base64.b64encode(picture(part, "png")).decode()
        return f'<img alt="{escaped(section_title)}" src="data:image/png;base64,{data}">'
    table = f'<div class="wide">{as_html(part)}</div>'
    if len(part) <= MOST_ROWS_UNFOLDED:
        return table
    summary = f"{escaped(part.title)}: {len(part):,} rows"
    return f"<details><summary>{summary}</summary>{table}</details>"

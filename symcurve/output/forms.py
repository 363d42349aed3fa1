"""The forms of a table: terminal, CSV, JSON and HTML. In each, a user's text stays text."""

import csv
import errno
import html
import json
import re
from collections.abc import Iterator, Sequence
from typing import IO

from symcurve.output.table import Table

MOST_ROWS_SHOWN = 1000  # on a terminal or a page
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_FORMULA_STARTS = ("=", "+", "-", "@")


def printable(text: object) -> str:
    """Text with an escape for each control character that a terminal would obey."""
    return _UNPRINTABLE.sub(lambda found: repr(found[0]).strip("'"), str(text))


def escaped(text: object) -> str:
    """Text for a page."""
    return html.escape(printable(text))


def write_text(table: Table, file: IO[str]) -> None:
    import rich.box
    import rich.console
    import rich.table
    from rich.text import Text  # which is never read as markup

    grid = rich.table.Table(
        box=rich.box.SIMPLE if table.footer else rich.box.SIMPLE_HEAD,
        show_footer=bool(table.footer),
        show_edge=False,
        pad_edge=False,
    )
    for name, footer in zip(table.columns, _shown_footer(table), strict=True):
        grid.add_column(
            header=Text(printable(name)),
            footer=Text(footer),
            justify="right" if name in table.formats else "left",
            no_wrap=True,
        )
    for cells in _shown_rows(table):
        grid.add_row(*map(Text, cells))

    class Screen(rich.console.Console):
        def on_broken_pipe(self) -> None:
            """rich would exit, with the status of a failure."""
            raise BrokenPipeError(errno.EPIPE, "Broken pipe")

    screen = Screen(file=file, width=10_000, highlight=False)
    screen.print(Text(printable(table.title), "bold"))
    screen.print(grid)
    screen.print(_rows_not_shown(table))


def write_csv(table: Table, file: IO[str]) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(_inert, table.columns))
    writer.writerows(map(_inert, row) for row in table.rows())


def _inert(cell: object) -> object:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe is in front."""
    if not isinstance(cell, str):
        return cell
    text = cell if cell.isprintable() else printable(cell)
    return f"'{text}" if cell.lstrip().startswith(_FORMULA_STARTS) else text


def write_json(content: object, file: IO[str]) -> None:
    """Each table in the content becomes a list of its rows."""

    def as_json(item: object) -> object:
        return item.records() if isinstance(item, Table) else str(item)

    json.dump(content, file, indent=1, allow_nan=False, default=as_json)
    file.write("\n")


def as_html(table: Table) -> str:
    head = _html_row(table, "th", list(map(printable, table.columns)))
    body = "\n".join(_html_row(table, "td", cells) for cells in _shown_rows(table))
    foot = _html_row(table, "th", _shown_footer(table)) if table.footer else ""
    page = (
        f"<table><caption>{escaped(table.title)}</caption>"
        f"<thead>{head}</thead><tbody>{body}</tbody><tfoot>{foot}</tfoot></table>"
    )
    remark = _rows_not_shown(table)
    return f"{page}<p>{remark}</p>" if remark else page


def _html_row(table: Table, tag: str, cells: Sequence[str]) -> str:
    parts = []
    for name, cell in zip(table.columns, cells, strict=True):
        alignment = ' class="n"' if name in table.formats else ""
        parts.append(f"<{tag}{alignment}>{html.escape(cell)}</{tag}>")
    return f"<tr>{''.join(parts)}</tr>"


def _shown_rows(table: Table) -> Iterator[list[str]]:
    for row in table.rows(MOST_ROWS_SHOWN):
        yield [_shown(table, name, cell) for name, cell in zip(table.columns, row, strict=True)]


def _shown_footer(table: Table) -> list[str]:
    return [_shown(table, name, table.footer.get(name)) for name in table.columns]


def _shown(table: Table, column: str, cell: object) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return " ".join(printable(cell).splitlines())
    text = format(cell, table.formats.get(column, ""))
    rounds_to_zero = not text.strip("-0.,")
    return text.removeprefix("-") if rounds_to_zero else text


def _rows_not_shown(table: Table) -> str:
    rest = len(table) - MOST_ROWS_SHOWN
    return f"{rest:,} more rows are in --format csv." if rest > 0 else ""

"""A table of results, and its forms: terminal, CSV, JSON and HTML. In each, a user's text stays text."""

import csv
import html
import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import IO, Any

import numpy as np

MOST_ROWS_SHOWN = 1000
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: object) -> str:
    """Text without the control characters that a terminal would obey."""
    return _UNPRINTABLE.sub(lambda found: repr(found[0])[1:-1], str(text))


def _inert(value: Any) -> Any:
    """A spreadsheet runs a cell that starts like a formula, unless it has an apostrophe in front."""
    if not isinstance(value, str):
        return value
    return "'" * value.lstrip().startswith(("=", "+", "-", "@")) + (
        value if value.isprintable() else printable(value)
    )


@dataclass(frozen=True)
class Table:
    """Columns of equal length. Numbers have a format for display, and None or NaN is an empty cell."""

    title: str
    columns: Mapping[str, Sequence[Any] | np.ndarray]
    formats: Mapping[str, str] = field(default_factory=dict)
    footer: Mapping[str, Any] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def rows(self, most: int | None = None) -> Iterator[tuple[Any, ...]]:
        columns = (
            np.asarray(c[:most]).tolist() if isinstance(c, np.ndarray) else c[:most]
            for c in self.columns.values()
        )
        return zip(
            *([None if isinstance(v, float) and math.isnan(v) else v for v in c] for c in columns),
            strict=True,
        )

    def split(self, key: str) -> list["Table"]:
        """A table for each value of a column, without the columns that are empty in it."""
        keys, parts = np.asarray(self.columns[key]), []
        for value in dict.fromkeys(keys.tolist()):
            columns = {
                name: np.asarray(cells)[keys == value]
                for name, cells in self.columns.items()
                if name != key
            }
            parts.append(
                Table(
                    value,
                    {
                        name: c
                        for name, c in columns.items()
                        if any(v == v and v not in ("", None) for v in c.tolist())
                    },
                    self.formats,
                )
            )
        return parts

    def _shown(self, name: str, value: Any) -> str:
        if value is None or isinstance(value, str):
            return " ".join(printable(value or "").splitlines())
        text = format(value, self.formats.get(name, ""))
        return text.removeprefix("-") if not text.strip("-0.,") else text

    def _cells(self) -> Iterator[list[str]]:
        for row in self.rows(MOST_ROWS_SHOWN):
            yield [self._shown(name, value) for name, value in zip(self.columns, row, strict=True)]

    @property
    def _rest(self) -> str:
        return f"{len(self) - MOST_ROWS_SHOWN:,} more rows are in --format csv." * (
            len(self) > MOST_ROWS_SHOWN
        )

    def write_text(self, file: IO[str]) -> None:
        from rich import box, console, table, text

        lines = box.SIMPLE if self.footer else box.SIMPLE_HEAD
        shown = table.Table(
            box=lines, show_footer=bool(self.footer), show_edge=False, pad_edge=False
        )
        for name in self.columns:
            header, footer = (
                text.Text(printable(name)),
                text.Text(self._shown(name, self.footer.get(name))),
            )
            shown.add_column(
                header, footer, justify="right" if name in self.formats else "left", no_wrap=True
            )
        for cells in self._cells():
            shown.add_row(*map(text.Text, cells))
        screen = console.Console(file=file, width=10_000, highlight=False)
        for part in (text.Text(printable(self.title), "bold"), shown, self._rest):
            screen.print(part)

    def write_csv(self, file: IO[str]) -> None:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(_inert, self.columns))
        writer.writerows(map(_inert, row) for row in self.rows())

    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows()]

    def html(self) -> str:
        kinds = [' class="n"' * (name in self.formats) for name in self.columns]

        def line(tag: str, cells: Sequence[str]) -> str:
            return (
                "<tr>"
                + "".join(
                    f"<{tag}{k}>{html.escape(c)}</{tag}>" for k, c in zip(kinds, cells, strict=True)
                )
                + "</tr>"
            )

        body = "\n".join(line("td", cells) for cells in self._cells())
        foot = line(
            "th", [self._shown(name, self.footer.get(name)) for name in self.columns]
        ) * bool(self.footer)
        caption, head = (
            html.escape(printable(self.title)),
            line("th", list(map(printable, self.columns))),
        )
        parts = f"<caption>{caption}</caption><thead>{head}</thead><tbody>{body}</tbody><tfoot>{foot}</tfoot>"
        return f"<table>{parts}</table>" + f"<p>{self._rest}</p>" * bool(self._rest)


def write_json(content: Any, file: IO[str]) -> None:
    json.dump(
        content,
        file,
        indent=1,
        allow_nan=False,
        default=lambda item: item.records() if isinstance(item, Table) else str(item),
    )
    file.write("\n")

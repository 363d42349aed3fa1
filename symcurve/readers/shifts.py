"""Reads scenarios: a row for each, and a column of shifts for each quote, curve or convention that moves."""

import contextlib
from collections.abc import Sequence
from functools import partial

import numpy as np

from symcurve.arrays import Floats
from symcurve.cells import dates, fields, numbers
from symcurve.cells.fields import Field, key, without_unit
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import read_table
from symcurve.cells.table import Reading, Source
from symcurve.dates.tenors import tenor_text
from symcurve.deals.quotes import Quotes
from symcurve.deals.units import ExchangeRate, Pips
from symcurve.errors import InputError, quoted, some, suggest
from symcurve.readers.history import QuoteHistory
from symcurve.readers.tenors import NO_START, written_end
from symcurve.reference.catalogue import plain

NAMES = ("scenario", "name", "id")
WORDS = ("date", "description", "comment", "comments", "note", "notes")
HEADER = "a header with scenario, and then a quote such as 'EUR-ESTR-OIS 5Y', a convention, a curve or 'all'"


def _spelt(title: str) -> str:
    """A title as its quote's label has it, with 12M as 1Y and 3x9 as 3M 9M."""
    name, _, rest = without_unit(title, [])[0].strip().partition(" ")
    words = rest.split()
    for parts in ([rest], words) if rest else ():
        with contextlib.suppress(InputError):
            spans = [written_end(part, dates.unordered) for part in parts]
            start = [
                tenor_text(span.months_to_start)
                for span in spans
                if span.months_to_start != NO_START
            ]
            return plain(" ".join([name, *start, *(str(span.end) for span in spans)]))
    return plain(f"{name} {rest}")


def _targets(quotes: Quotes) -> dict[str, Floats]:
    """How each possible column moves each quote. Any but a quote's own moves rates, and so lowers futures prices."""
    labels = np.array(quotes.labels())
    way, outright = (
        quotes.deals.each(lambda c: c.unit.direction),
        quotes.deals.each(lambda c: c.unit.is_outright),
    )
    targets = {"ALL": way * outright} | {
        name: way * (quotes.curve == k) * ~quotes.deals.quoted_in(Pips)
        for k, name in enumerate(quotes.names)
    }
    targets |= {
        name: way * (quotes.deals.convention_names() == name)
        for name in {t.convention.name for t in quotes.deals.terms}
    }
    return targets | {plain(label): 1.0 * (labels == label) for label in labels.tolist()}


def read_shifts(source: Source, reading: Reading, quotes: Quotes) -> tuple[list[str], Floats]:
    """The names, and the shifts as decimals. Cells are in basis points or pips; an FX rate may move by a percentage."""
    deals, labels, targets = quotes.deals, quotes.labels(), _targets(quotes)

    def judge(header: Sequence[str]) -> int:
        return sum(key(title) in NAMES or _spelt(title) in targets for title in header)

    table = read_table(source, "scenarios", reading, judge, HEADER)
    sheet, shifts = (
        Sheet(table, {"id": Field(" ".join(NAMES), fields.NAMES)}, reading),
        np.zeros((len(table.lines), len(quotes))),
    )
    spot_scale = np.where(deals.quoted_in(ExchangeRate), deals.rate, 1e4 * deals.bumps())
    for title, cells in zip(table.header, table.columns, strict=True):
        if _spelt(title) in targets:
            part = sheet.part(
                np.arange(len(sheet)), "shift", without_unit(title, cells)[1], fields.OTHER
            )
            moves = part.array("shift", partial(numbers.rate, mark=part.mark, unit=1e4), 0.0)
            in_percent = np.array(["%" in str(cell) for cell in part.cells["shift"]], dtype=bool)
            shifts += np.outer(moves, targets[_spelt(title)]) * np.where(
                in_percent[:, None], spot_scale, 1e4 * deals.bumps()
            )
        elif title and key(title) not in (*NAMES, *WORDS):
            sheet.faults.append(
                (
                    0,
                    f"unknown column {quoted(title)}. {suggest(title, [*labels, *quotes.names, 'all'])}",
                )
            )
    sheet.finish()
    if not len(sheet):
        raise InputError(f"{sheet.name} has a header and no rows. Add some.")
    return [
        str(name).strip() or f"row {line}"
        for name, line in zip(sheet.cells.get("id", [""] * len(sheet)), sheet.lines, strict=True)
    ], shifts


def is_history(source: Source, reading: Reading) -> bool:
    """Whether a file of scenarios has dated quotes, and not named shifts."""
    titles = ("date", "dates", *NAMES)
    header = read_table(
        source,
        "scenarios",
        reading,
        lambda row: sum(key(t) in titles or "-" in t for t in row),
        HEADER,
    ).header
    return any(key(title) in ("date", "dates") for title in header) and not any(
        key(title) in (*NAMES, "all") for title in header
    )


def daily_changes(
    history: QuoteHistory, quotes: Quotes, notes: list[str]
) -> tuple[list[str], Floats]:
    """Each day's change in the quotes. A spot rate moves by its day's percentage."""
    known, labels = (
        {label: k for k, label in enumerate(history.instruments.labels())},
        quotes.labels(),
    )
    if lacking := [label for label in labels if label not in known]:
        if len(lacking) == len(labels):
            raise InputError(
                f"{history.instruments.deals.source} has none of the market's quotes, such as {labels[0]}. "
                "Check its columns."
            )
        notes.append(f"The history has no quotes for {some(lacking)}, so those do not move.")
    rows = np.array([k for k, label in enumerate(labels) if label in known])
    levels, shifts = (
        history.levels[:, [known[labels[k]] for k in rows]],
        np.zeros((len(history) - 1, len(labels))),
    )
    is_spot = quotes.deals.quoted_in(ExchangeRate)[rows]
    shifts[:, rows] = np.diff(levels, axis=0) * np.where(
        is_spot, quotes.deals.rate[rows] / np.where(is_spot, levels[:-1], 1.0), 1.0
    )
    gaps = np.diff(history.days)
    whole = ~np.isnan(shifts).any(axis=1) & (
        gaps <= max(7, 3 * np.median(gaps) if len(gaps) else 0)
    )
    if not whole.any():
        raise InputError(
            f"{history.instruments.deals.source} has no two days running with all these quotes. Add days."
        )
    if not whole.all():
        notes.append(
            f"{(~whole).sum()} days are no scenarios: they follow a long gap, or they or the day before lack a quote."
        )
    return history.dates[1:][whole].astype(str).tolist(), shifts[whole]

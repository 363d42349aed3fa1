"""Leaves out the rows of totals that people put under a table."""

import re
from collections.abc import Iterable
from dataclasses import replace

from symcurve.cells.table import Table
from symcurve.errors import some

_TOTAL = re.compile(
    r"((grand|sub|net)[ -]?)?"
    r"(totals?|totale|totaal|sum|summe|somme|suma|gesamt|gesamtsumme|average|mean|合計|合计)"
    r"( \(?[a-z]{3}\)?)?:?",  # a currency
    re.I,
)


def without_totals(table: Table, candidates: Iterable[int] | None = None) -> Table:
    """The table without the rows that start with a word such as Total, and with a note of them.

    If only some rows are `candidates`, since they cannot be data, the word may be in any cell.
    """
    every_row = range(len(table.lines))
    if candidates is None:
        totals = {row for row in every_row if _has_word(_texts(table, row)[:1])}
    else:
        totals = {row for row in candidates if _has_word(_texts(table, row))}
    if not totals:
        return table
    lines = some([table.lines[row] for row in sorted(totals)])
    note = f"{table.name}: these rows are totals, and are not read: {lines}."
    kept = table.take([row for row in every_row if row not in totals])
    return replace(kept, notes=[*table.notes, note])


def _texts(table: Table, row: int) -> list[str]:
    texts = (str(column[row]).strip() for column in table.columns)
    return list(filter(None, texts))


def _has_word(texts: list[str]) -> bool:
    return any(map(_TOTAL.fullmatch, texts))

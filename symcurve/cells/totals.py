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

    Only the `candidates` are looked at: by default all the rows.
    """
    every_row = range(len(table.lines))
    rows = every_row if candidates is None else candidates
    totals = {row for row in rows if _TOTAL.fullmatch(_first_text(table, row))}
    if not totals:
        return table
    lines = some([table.lines[row] for row in sorted(totals)])
    note = f"{table.name}: these rows are totals, and are not read: {lines}."
    kept = table.take([row for row in every_row if row not in totals])
    return replace(kept, notes=[*table.notes, note])


def _first_text(table: Table, row: int) -> str:
    texts = (str(column[row]).strip() for column in table.columns)
    return next(filter(None, texts), "")

"""Leaves out the rows of totals that people put under a table."""

import math
import re
from collections.abc import Iterable
from dataclasses import replace

from symcurve.cells.numbers import looks_like_number, number
from symcurve.cells.table import Cell, Table
from symcurve.errors import some

_SUM = r"((grand|sub|net)[ -]?)?(total[se]?|totaal|sum|summe|somme|suma|gesamt(summe)?|合計|合计)"
_TOTAL = re.compile(rf"{_SUM}( [a-z]{{3}}| ?\(.*\))?:?", re.I)  # with any currency or unit
_MAY_BE_TOTAL = re.compile(rf"({_SUM}|average|mean|avg)\b.*", re.I)


def without_totals(table: Table, candidates: Iterable[int] | None = None) -> Table:
    """The table without the rows that start with a word such as Total, and with a note of them.

    A last row with no name, or one such as Average, goes only if its numbers show it to be that.
    If only some rows are `candidates`, since they cannot be data, the word may be in any cell.
    """
    every_row = range(len(table.lines))
    if candidates is None:
        totals = {row for row in every_row if _has(_TOTAL, _texts(table, row)[:1])}
        totals.update(row for row in every_row[-1:] if _sums_up_the_rest(table, row))
    else:
        totals = {row for row in candidates if _has(_MAY_BE_TOTAL, _texts(table, row))}
    if not totals:
        return table
    lines = some([table.lines[row] for row in sorted(totals)])
    note = f"{table.name}: these rows are totals, and are not read: {lines}."
    kept = table.take([row for row in every_row if row not in totals])
    return replace(kept, notes=[*table.notes, note])


def _texts(table: Table, row: int) -> list[str]:
    texts = (str(column[row]).strip() for column in table.columns)
    return list(filter(None, texts))


def _has(word: re.Pattern[str], texts: list[str]) -> bool:
    return any(map(word.fullmatch, texts))


def _sums_up_the_rest(table: Table, last: int) -> bool:
    """Whether a row that may be a total has the sum or the mean of each column of numbers."""
    words = [text for text in _texts(table, last) if not looks_like_number(text)]
    is_only_unnamed = not words and not all(map(looks_like_number, _texts(table, 0)))
    if last < 2 or not (is_only_unnamed or _has(_MAY_BE_TOTAL, words[:1])):
        return False
    columns = [column for column in table.columns if looks_like_number(column[last])]
    return bool(columns) and all(map(_ends_in_sum_or_mean, columns))


def _ends_in_sum_or_mean(cells: list[Cell]) -> bool:
    *above, last = [number(cell, lambda: ".", True)[0] for cell in cells if looks_like_number(cell)]
    total = math.fsum(above)
    means = [total / max(len(above), 1), total / (len(cells) - 1)]
    return any(math.isclose(last, each, rel_tol=2e-3) for each in (total, *means))

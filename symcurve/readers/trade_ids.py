"""Reads the ids of a file of trades, and joins the rows that are one trade."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Rows, rows_where
from symcurve.cells.coded import Coded
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.table import Cell

_MOST_IDS_IN_A_SET = 20_000


class Ids(NamedTuple):
    """Trades are numbered in the order of their first rows."""

    names: list[str]  # by trade
    first_row: Rows | None  # by row: the first of its trade. None if each row is a trade.


def read_ids(sheet: Sheet, is_part: Bools) -> Ids:
    """Rows that share an id are one trade if any is a part or an option, and else stay apart."""
    ids = _texts(sheet)
    if not (is_part.any() or _may_repeat(ids)):
        return Ids(list(ids) if isinstance(ids, Coded) else ids, None)
    distinct, codes = factorize(ids)
    every_row = np.arange(len(ids))
    first_with_id = np.empty(len(distinct), np.int64)
    first_with_id[codes[::-1]] = every_row[::-1]
    has_part = np.zeros(len(distinct), dtype=bool)
    has_part[codes[is_part]] = True
    is_repeat = first_with_id[codes] != every_row
    repeats = rows_where(is_repeat & ~has_part[codes])
    sheet.warn(repeats, "id", "repeats an earlier row's, and both are kept.")
    if len(repeats) == np.count_nonzero(is_repeat):
        return Ids(list(ids), None)
    first_row = np.where(has_part[codes], first_with_id[codes], every_row)
    if len(repeats):
        distinct = [ids[row] for row in rows_where(first_row == every_row).tolist()]
    return Ids(distinct, first_row)


def _texts(sheet: Sheet) -> list[str]:
    """A row with no id is named for its line."""
    cells = sheet.cells.get("id", [""] * len(sheet))
    if isinstance(cells, Coded) and _are_tidy(cells):
        return cells
    try:
        ids = list(map(str.strip, cells))
    except TypeError:
        ids = list(map(_id_text, cells))
    if not all(ids):
        ids = [name or f"row {line}" for name, line in zip(ids, sheet.lines.tolist(), strict=True)]
    return ids


def _are_tidy(ids: Coded) -> bool:
    return "" not in ids and list(map(str.strip, ids.distinct)) == ids.distinct


def _id_text(cell: Cell) -> str:
    """A workbook holds the id 17 as 17.0."""
    return cell.strip() if isinstance(cell, str) else str(cell).removesuffix(".0")


def _may_repeat(ids: list[str]) -> bool:
    """Many are compared by their hashes, which take far less memory than a set."""
    if isinstance(ids, Coded):
        return len(ids.filled()) < len(ids)
    if len(ids) <= _MOST_IDS_IN_A_SET:
        return len(set(ids)) < len(ids)
    hashes = np.sort(np.fromiter(map(hash, ids), dtype=np.int64, count=len(ids)))
    return bool((hashes[1:] == hashes[:-1]).any())

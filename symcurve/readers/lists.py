"""Reads cells that list a value for each period, such as 2; 2.25; 2.5."""

import re
from collections.abc import Callable
from functools import partial

import numpy as np

from symcurve.arrays import Floats, Ints, Rows, offsets_of, rows_where
from symcurve.cells import numbers
from symcurve.cells.coded import Coded
from symcurve.cells.plain_numbers import plain_amounts, plain_numbers
from symcurve.cells.sheet import MOST_FAULTY_CELLS, Parser, Sheet, factorize, with_cells
from symcurve.cells.table import Cell
from symcurve.errors import InputError, quoted
from symcurve.legs.steps import Steps

_UNIT_AT_THE_END = re.compile(r"(%|pct|bps?)\s*$", re.I)


def read_notionals(sheet: Sheet, field: str) -> Steps | None:
    """None if no row has a list."""
    rows, cells = _cells_that(sheet.cells.get(field, []), lambda cell: str(cell).strip())
    if not len(rows):
        return None
    texts = [str(cell).replace("|", ";").replace(", ", ";") for cell in cells]
    parse = partial(numbers.amount, mark=sheet.mark)
    return _read(sheet, field, rows, texts, plain_amounts, parse)


def take_out_steps(sheet: Sheet, field: str, scales: Floats) -> Steps | None:
    """The lists of a column of rates, as steps from their first values, which stay in the column.

    `scales` has the decimal that 1 stands for in each row. None if no row has a list.
    """
    cells = sheet.cells.get(field, [])
    if not _may_have_lists(cells):
        return None
    rows, lists = _cells_that(cells, _is_list)
    if not len(rows):
        return None
    texts = [text.replace("|", ";") for text in lists]
    has_unit = np.array([not text[-1].isdigit() for text in texts])
    for place in rows_where(has_unit).tolist():
        texts[place] = _with_unit_on_each(texts[place])

    first = np.zeros(len(sheet), np.int64)
    count = np.zeros(len(sheet), np.int64)
    values: list[Floats] = []
    for scale in np.unique(scales[rows]).tolist():
        places = rows_where(scales[rows] == scale)
        unit = round(1 / scale)
        parse = partial(numbers.rate, mark=sheet.mark, unit=unit)
        some = [texts[place] for place in places.tolist()]
        read = _read(sheet, field, rows[places], some, partial(_plain_rates, unit), parse)
        first[rows[places]] = read.first[rows[places]] + sum(map(len, values))
        count += read.lengths
        first_values = read.values[read.first[rows[places]]]
        values.append(read.values - np.repeat(first_values, read.lengths[rows[places]]))

    firsts = [text.partition(";")[0].strip() or "0" for text in texts]  # an empty one is a fault
    sheet.cells[field] = with_cells(cells, rows, firsts)
    return Steps(first, count, np.concatenate(values))


def _may_have_lists(cells: list[Cell]) -> bool:
    try:
        text = "".join(cells.distinct if isinstance(cells, Coded) else cells)
    except TypeError:
        text = "".join(cell for cell in cells if isinstance(cell, str))
    return ";" in text or "|" in text


def _is_list(cell: Cell) -> bool:
    return isinstance(cell, str) and (";" in cell or "|" in cell)


def _cells_that(cells: list[Cell], test: Callable[[Cell], object]) -> tuple[Rows, list[Cell]]:
    distinct, codes = factorize(cells)
    rows = rows_where(np.array([bool(test(cell)) for cell in distinct], dtype=bool)[codes])
    return rows, [distinct[code] for code in codes[rows].tolist()]


def _with_unit_on_each(text: str) -> str:
    """A unit at the end, which may be that of the column's title, is for the whole list."""
    unit = _UNIT_AT_THE_END.search(text)
    if not unit:
        return text
    items = [item.strip() for item in text.split(";")]
    return ";".join(item + unit[1] if item[-1:].isdigit() else item for item in items)


def _plain_rates(unit: int, cells: list[Cell]) -> Floats:
    return plain_numbers(cells) / unit


def _read(
    sheet: Sheet,
    field: str,
    rows: Rows,
    texts: list[str],
    read_plain: Callable[[list[Cell]], Floats],
    parse: Parser,
) -> Steps:
    """`texts` are the lists of these rows, with semicolons. Plain items are read all at once."""
    counts = np.array([text.count(";") + 1 for text in texts])
    items: list[Cell] = ";".join(texts).replace("; ", ";").split(";")
    values = read_plain(items)
    offsets = offsets_of(counts)
    others = rows_where(np.isnan(values))
    if len(others):
        row_of_item = rows[offsets.searchsorted(others, "right") - 1]
        values[others] = _parsed(sheet, field, row_of_item, [items[each] for each in others], parse)
    first: Ints = np.zeros(len(sheet), np.int64)
    count: Ints = np.zeros(len(sheet), np.int64)
    first[rows] = offsets[:-1]
    count[rows] = counts
    return Steps(first, count, values)


def _parsed(sheet: Sheet, field: str, rows: Rows, items: list[Cell], parse: Parser) -> Floats:
    distinct, codes = factorize(items)
    values = np.zeros(len(distinct))
    for code, item in enumerate(distinct):
        try:
            values[code] = parse(item)
        except InputError as error:
            cause = f"lists {quoted(item.strip())}, which {error}"
            sheet.fault(np.unique(rows[codes == code]), field, cause)
            if sheet.count > MOST_FAULTY_CELLS:
                sheet.finish()
    return values[codes]

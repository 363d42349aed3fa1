"""Joins blocks of quotes, which stand below or beside each other, into one table.

A block has a header of its own, or a heading such as "Deposits" over rows that share a header.
Its heading, or the title of its tenors, becomes a column of kinds.
"""

import re
from dataclasses import dataclass, field
from itertools import groupby, pairwise

import numpy as np

from symcurve.cells.body import filled, table_of_rows
from symcurve.cells.document import Grid
from symcurve.cells.draft import Draft
from symcurve.cells.fields import key
from symcurve.cells.header import as_titles
from symcurve.cells.numbers import looks_like_number
from symcurve.cells.table import Cell, Row, Table
from symcurve.readers.fixing_names import series_name
from symcurve.readers.layouts import columns, titles
from symcurve.readers.layouts.kinds import OTHER, kind_in_cell, kind_of
from symcurve.readers.layouts.row_kinds import HEADING_TITLE, KIND_TITLES
from symcurve.readers.quotes import FIELDS
from symcurve.reference.catalogue import Catalogue

_ALIGNED = ("convention", "start", "end", "quote", "bid", "ask")
NAMES_TITLE = "namesinheading"  # of the column that `read_headings` looks at


@dataclass
class _Block:
    first: int  # of its columns
    end: int | None  # None if it reaches to the end of each row
    header: list[str]
    heading: str
    rows: list[Row] = field(default_factory=list)


def joined_blocks(grid: Grid) -> Table | None:
    """None if the grid is a plain table."""
    blocks = [block for block in _blocks(grid) if block.rows]
    if not blocks or (len(blocks) == 1 and not _has_own_kind(blocks[0])):
        return None
    have_other_titles = len({tuple(filled(block.header)) for block in blocks}) > 1
    have_kinds = any(kind_of(block.heading) or _has_own_kind(block) for block in blocks)
    tables = [_table(grid, block, have_other_titles, have_kinds) for block in blocks]
    header = list(dict.fromkeys(title for table in tables for title in table.header if title))
    joined: list[list[Cell]] = [[] for _ in header]
    for table in tables:
        own = dict(zip(table.header, table.columns, strict=True))
        for title, column in zip(header, joined, strict=True):
            column += own.get(title, [""] * len(table.lines))
    lines = np.concatenate([table.lines for table in tables])
    notes = [*grid.notes, *(note for table in tables for note in table.notes)]
    faults = [fault for table in tables for fault in table.faults]
    above = [row for row in grid.rows if row[0] < blocks[0].rows[0][0]][:-1]
    return Table(grid.name, header, joined, lines, grid.separator, notes, faults, above)


def _has_own_kind(block: _Block) -> bool:
    """Over a table that stands alone, a heading with other words in it is only its title."""
    is_kind = kind_in_cell(block.heading) not in ("", OTHER)
    has_conventions = "convention" in map(key, block.header)
    return (is_kind and not has_conventions) or titles.place_of_kind(block.header) is not None


def read_headings(draft: Draft, catalogue: Catalogue) -> None:
    """Keep the index or the currency that each heading names, to be checked against its rows."""
    place = draft.find(NAMES_TITLE)
    if place is None:
        return
    headings = [str(cell) for cell in draft.take_out(place)]
    named = {heading: _index_or_currency(heading, catalogue) for heading in set(headings)}
    if any(named.values()):
        draft.table.header.append("index")
        draft.table.columns.append([named[heading] for heading in headings])


def _index_or_currency(heading: str, catalogue: Catalogue) -> str:
    parts = re.findall(r"[\w€]+", heading.upper())
    pairs = [" ".join(pair) for pair in pairwise(parts)]
    indices = {series_name(text, catalogue) for text in (*pairs, *parts)}
    in_capitals = re.findall(r"\b[A-Z]{3}\b", heading)  # since Try and Cop are words too
    found = (
        indices & catalogue.indices.usual.keys()
        or set(parts) & catalogue.currencies.usual.keys()
        or indices & catalogue.indices.further.keys()
        or set(in_capitals) & catalogue.currencies.further.keys()
    )
    return found.pop() if len(found) == 1 else ""


def _blocks(grid: Grid) -> list[_Block]:
    blocks: list[_Block] = []
    current: list[_Block] = []
    rows = [(line, cells) for line, cells in grid.rows if filled(cells)]
    headers = [_headers_in(cells) for _, cells in rows]
    for number, (line, cells) in enumerate(rows):
        precedes_header = any(headers[number + 1 : number + 2])
        if headers[number]:
            current = headers[number]
            if number and _is_words(rows[number - 1][1]):
                _give_headings(current, rows[number - 1][1])
        elif (
            _is_words(cells) and precedes_header and len(filled(cells)) <= len(headers[number + 1])
        ):
            continue
        elif current and len(filled(cells)) == 1 and kind_of(str(filled(cells)[0])):
            heading = str(filled(cells)[0])
            current = [_Block(each.first, each.end, each.header, heading) for each in current]
        else:
            for block in current:
                if filled(cells[block.first : block.end]):
                    block.rows.append((line, cells[block.first : block.end]))
            continue
        blocks += current
    return blocks


def _is_words(cells: list[Cell]) -> bool:
    return not any(map(looks_like_number, cells))


def _headers_in(cells: list[Cell]) -> list[_Block]:
    """A block for each header in a row. Headers that are side by side have a gap between them."""
    if not _is_words(cells):
        return []
    row = as_titles(cells)
    blocks = []
    for is_titled, run in groupby(range(len(row)), key=lambda place: bool(row[place])):
        first, *others = run
        end = first + 1 + len(others)
        if is_titled and titles.is_any_header(row[first:end]):
            blocks.append(_Block(first, end, row[first:end], heading=""))
    if len(blocks) > 1:
        return blocks
    return [_Block(0, None, row, heading="")] if titles.is_any_header(row) else []


def _give_headings(blocks: list[_Block], row_above: list[Cell]) -> None:
    for block in blocks:
        above = filled(row_above[block.first : block.end])
        if len(above) == 1:
            block.heading = str(above[0])


def _table(grid: Grid, block: _Block, lines_up: bool, has_kinds: bool) -> Table:
    """If it `lines_up` with other blocks, each field goes under its own name."""
    header = list(block.header)
    heading = block.heading
    place = titles.place_of_kind(header)
    if place is not None:
        heading = header[place]
        header[place] = "end"
    draft = Draft(table_of_rows(grid.name, header, block.rows, grid.separator), FIELDS)
    columns.name_the_quotes(draft)
    for name in _ALIGNED if lines_up else ():
        if name in draft:
            draft.retitle(name)
    if has_kinds and draft.find(KIND_TITLES) is None:
        draft.table.header.append(HEADING_TITLE)
        draft.table.columns.append([heading] * len(draft))
    draft.table.header.append(NAMES_TITLE)
    draft.table.columns.append([block.heading] * len(draft))
    return draft.table

"""Joins blocks of quotes, which stand below or beside each other, into one table.

A block has a header of its own, or a heading such as "Deposits" over rows that share a header.
Its heading, or the title of its tenors, becomes a column of kinds.
"""

from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from symcurve.cells.body import filled, table_of_rows
from symcurve.cells.document import Grid
from symcurve.cells.draft import Draft
from symcurve.cells.header import as_titles
from symcurve.cells.numbers import looks_like_number
from symcurve.cells.table import Cell, Row, Table
from symcurve.readers.layouts import columns, titles
from symcurve.readers.layouts.kinds import kind_of
from symcurve.readers.quotes import FIELDS

KIND = "type"  # the title of the column of kinds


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
    if len(blocks) == 1 and titles.place_of_kind(blocks[0].header) is not None:
        blocks[0].heading = ""  # which is then only the sheet's title
    elif len(blocks) < 2:
        return None
    tables = [_table(grid, block) for block in blocks]
    header = list(dict.fromkeys(title for table in tables for title in table.header if title))
    joined: list[list[Cell]] = [[] for _ in header]
    for table in tables:
        own = dict(zip(table.header, table.columns, strict=True))
        for title, column in zip(header, joined, strict=True):
            column += own.get(title, [""] * len(table.lines))
    lines = np.concatenate([table.lines for table in tables])
    notes = [*grid.notes, *(note for table in tables for note in table.notes)]
    faults = [fault for table in tables for fault in table.faults]
    return Table(grid.name, header, joined, lines, grid.separator, notes, faults)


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
        if len(above) == 1 and kind_of(str(above[0])):
            block.heading = str(above[0])


def _table(grid: Grid, block: _Block) -> Table:
    """The block with each field under its first title, so that the blocks line up."""
    header = list(block.header)
    heading = block.heading
    place = titles.place_of_kind(header)
    if place is not None:
        heading = header[place]
        header[place] = "end"
    draft = Draft(table_of_rows(grid.name, header, block.rows, grid.separator), FIELDS)
    columns.name_the_quotes(draft)
    for name in ("convention", "start", "end", "quote", "bid", "ask"):
        if name in draft:
            cells = draft.take_field(name)
            draft.table.header.append(name)
            draft.table.columns.append(cells)
    if heading:
        draft.table.header.append(KIND)
        draft.table.columns.append([heading] * len(draft))
    return draft.table

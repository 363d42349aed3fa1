"""Tells what kind of source it is given, and hands it to the module that reads that kind."""

import os

from symcurve.cells import delimited, frames, text, workbooks
from symcurve.cells.header import HeaderSearch
from symcurve.cells.table import Judge, Reading, Source, Table
from symcurve.errors import InputError, quoted


def read_table(source: Source, role: str, reading: Reading, judge: Judge, wanted: str) -> Table:
    """The table in a text file, a workbook or a DataFrame.

    `judge` scores a row as the header. The other two are for messages: `role` says what the source
    holds, such as "quotes", and `wanted` says which columns its header needs.
    """
    search = HeaderSearch(judge, wanted)
    if frames.is_pandas(source):
        return frames.table_in(source, f"the {role} table", search)
    if isinstance(source, str | os.PathLike):
        return _table_in_bytes(text.read_bytes(source), os.fspath(source), reading, search)
    raise InputError(f"the {role} must be a path or a DataFrame, and not {type(source).__name__}.")


def _table_in_bytes(content: bytes, name: str, reading: Reading, search: HeaderSearch) -> Table:
    """A file's first bytes tell its kind, whatever its name ends in."""
    if workbooks.is_workbook(content):
        return workbooks.table_in(content, name, reading.sheet, search)
    if reading.sheet is not None:
        raise InputError(
            f"{name} is no workbook, and has no sheet {quoted(reading.sheet)}. Leave out the sheet."
        )
    notes: list[str] = []
    decoded = text.decode(content, name, reading.encoding, notes)
    del content  # splitting the text is when memory peaks
    table = delimited.table_in(decoded, name, search)
    table.notes += notes
    return table

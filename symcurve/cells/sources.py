"""Tells what kind of source it is given, and hands it to the module that reads that kind."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from symcurve.cells import frames, parquet, text, workbooks
from symcurve.cells.delimited import Delimited
from symcurve.cells.document import Document
from symcurve.cells.header import HeaderSearch
from symcurve.cells.markup import Markup, is_markup
from symcurve.cells.table import Judge, Reading, Source, Table
from symcurve.errors import InputError, quoted

_KINDS = "a path, an open file, a pandas, Polars or Arrow table, a dict, or a list of dicts"


def read_table(source: Source, role: str, reading: Reading, judge: Judge, wanted: str) -> Table:
    """The table in a source of any kind.

    `judge` scores a row as the header. The other two are for messages: `role` says what the source
    holds, such as "quotes", and `wanted` says which columns its header needs.
    """
    with opened(source, role, reading) as document:
        return document.table(HeaderSearch(judge, wanted))


@contextmanager
def opened(source: Source, role: str, reading: Reading) -> Iterator[Document]:
    """The source as a document. If memory runs out while it is open, that is an InputError."""
    name = _name_of(source, role)
    try:
        yield _document(source, name, role, reading)
    except MemoryError:
        remedy = "Split it, or remove the columns that are not needed."
        raise InputError(f"{name} is too large for this machine's memory. {remedy}") from None


def _name_of(source: Source, role: str) -> str:
    if isinstance(source, str | os.PathLike):
        return os.fspath(source)
    if not _is_open_file(source):
        return f"the {role} table"
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else f"the {role} file"


def is_file(source: Source) -> bool:
    """Whether it is a path or an open file, and not a table in memory."""
    return isinstance(source, str | os.PathLike) or _is_open_file(source)


def _is_open_file(source: Source) -> bool:
    is_pandas = hasattr(type(source), "iloc")  # which would look among its columns
    return not is_pandas and callable(getattr(source, "read", None))


def _document(source: Source, name: str, role: str, reading: Reading) -> Document:
    if isinstance(source, str | os.PathLike):
        return _of_content(text.read_bytes(source), name, reading, has_path=True)
    if _is_open_file(source):
        has_path = name == getattr(source, "name", None)
        return _of_content(text.read_open_file(source, name), name, reading, has_path)
    frame = frames.frame_of(source, name)
    if frame is None:
        raise InputError(f"the {role} must be {_KINDS}, and not {type(source).__name__}.")
    return frame


def _of_content(content: bytes | str, name: str, reading: Reading, has_path: bool) -> Document:
    """A file's first bytes tell its kind, whatever its name ends in."""
    if isinstance(content, bytes) and workbooks.is_workbook(content):
        return workbooks.open_workbook(content, name, reading.sheet)
    if reading.sheet is not None:
        raise InputError(
            f"{name} is no workbook, and has no sheet {quoted(reading.sheet)}. Leave out the sheet."
        )
    if is_markup(content, name):
        return Markup(name, content, has_path)
    if isinstance(content, str):
        return Delimited(name, text.tidied(content, name), [])
    if parquet.is_parquet(content):
        return frames.of_arrow(parquet.arrow_table(content, name), name)
    notes: list[str] = []
    return Delimited(name, text.decode(content, name, reading.encoding, notes), notes)

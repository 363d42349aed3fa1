"""From a path to bytes, from bytes to text, and from text to cells."""

import codecs
import csv
import io
import os
import re
import stat
from collections.abc import Iterator
from typing import IO, Any

from symcurve.cells import limits
from symcurve.cells.table import Row
from symcurve.errors import InputError, quoted

SEPARATORS = (",", ";", "\t", "|", " ")
SAMPLE_SIZE = 200_000  # how much of a file's start shows its encoding and its header

_MOST_PIPED_BYTES = 100_000_000
_BLOCK_SIZE = 1 << 20
# UTF-32 comes first, since one of its marks starts with one of UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LEGACY = ["cp1252", "cp1250", "cp1251", "cp932", "gb18030", "big5", "cp949", "mac_roman", "cp850"]
# Three accents in a row, or a byte that cp1252 does not use.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]")
_NOT_ASCII = re.compile(r"[^\0-\x7f]")
_NOT_ASCII_BYTE = re.compile(rb"[\x80-\xff]")
_DOS_END_OF_FILE = "\x1a"


def read_bytes(path: str | os.PathLike[str], most: int = limits.MOST_BYTES) -> bytes:
    """All of a file or a pipe, which may have at most `most` bytes."""
    name = os.fspath(path)
    try:
        with open(path, "rb", buffering=0) as file:
            return _read_file(file, name, most)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{quoted(name)} cannot be read: {cause}. Check the path.") from None


def _read_file(file: io.FileIO, name: str, most: int) -> bytes:
    status = os.fstat(file.fileno())
    size = status.st_size
    if not size:  # a pipe has no size to ask for
        return _read_pipe(file, name, min(most, _MOST_PIPED_BYTES))
    limits.within(name, size, most, "bytes")
    if size > limits.MOST_ROWS and stat.S_ISREG(status.st_mode):
        most_lines = limits.MOST_TITLE_ROWS + 1 + limits.MOST_ROWS
        limits.within(name, _count_lines(file), most_lines, "lines")
        file.seek(0)
    content = file.read(size)
    if len(content) < size:
        content += file.readall()
    return content


def _read_pipe(file: io.FileIO, name: str, most: int) -> bytes:
    with io.BufferedReader(file) as stream:
        content = stream.read(most + 1)
    limits.within(name, len(content), most, "bytes")
    return content


def read_open_file(file: IO[Any], name: str) -> bytes | str:
    """The rest of a file that the caller has opened. If it can be, it is left where it was."""
    try:
        start = file.tell() if getattr(file, "seekable", bool)() else None
        blocks = [file.read(_BLOCK_SIZE)]
        size = 0
        while blocks[-1]:
            size += len(blocks[-1])
            limits.within(name, size, limits.MOST_BYTES, "bytes")
            blocks.append(file.read(_BLOCK_SIZE))
        if start is not None:
            file.seek(start)
    except InputError:
        raise
    except UnicodeError:
        remedy = "Open it in binary mode, with 'rb', or pass its path."
        raise InputError(f"{name} is not text in the encoding it was opened in. {remedy}") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{name} cannot be read: {error}. Open it for reading.") from None
    return "".join(blocks) if isinstance(blocks[0], str) else b"".join(blocks)


def _count_lines(file: io.FileIO) -> int:
    """Counts block by block, so that a file with too many lines is never held in memory."""
    count = 0
    while block := file.read(_BLOCK_SIZE):
        count += max(block.count(b"\n"), block.count(b"\r"))
    return count


def decode(content: bytes, name: str, encoding: str | None, notes: list[str]) -> str:
    """Text with Unix line ends. If the encoding has to be guessed, a note says so."""
    encoding = encoding or _evident_encoding(content)
    text = _decode_as(content, name, encoding) if encoding else _decode_any(content, name, notes)
    return tidied(text, name)


def tidied(text: str, name: str) -> str:
    """Text with Unix line ends, and without the marks of its start and its end."""
    if "\0" in text:
        raise InputError(f"{name} is neither text nor a workbook. Save it as CSV or xlsx.")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE)


def _evident_encoding(content: bytes) -> str | None:
    """What the first bytes show: a byte order mark, or the zero half of a letter in UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    if 0 in content[:2] and len(content) > 3:
        return "utf-16-le" if content[0] else "utf-16-be"
    return None


def _decode_as(content: bytes, name: str, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        message = f"unknown encoding {quoted(encoding)}. Use utf-8, utf-16 or cp1252, say."
    except UnicodeError:
        message = f"{name} is not text in {encoding}. Give its encoding, or save it as UTF-8."
    raise InputError(message) from None


def _decode_any(content: bytes, name: str, notes: list[str]) -> str:
    """UTF-8, or else the likeliest of the older encodings."""
    try:
        return content.decode()
    except UnicodeDecodeError as error:
        bad_byte = error.start
    sample = _sample_of_foreign_lines(content)
    if _is_mostly_utf8(sample):
        line = content.count(b"\n", 0, bad_byte) + 1
        raise InputError(
            f"{name}, row {line}: a byte is not UTF-8, as the rest is. Type that row again."
        )
    encoding = _legacy_encoding(content, sample)
    text = _decode_as(content, name, encoding)
    notes.append(
        f"{name} is not UTF-8, and is read as {encoding}. "
        "If its names look wrong, give the encoding."
    )
    return text


def _sample_of_foreign_lines(content: bytes) -> bytes:
    """Whole lines, so that no character is cut in two, from near the first that is not ASCII."""
    found = _NOT_ASCII_BYTE.search(content)
    near = max(found.start() - SAMPLE_SIZE // 100, 0) if found else 0
    start = content.rfind(b"\n", 0, near) + 1
    sample = content[start : start + SAMPLE_SIZE]
    if len(sample) < SAMPLE_SIZE:
        return sample
    return sample[: max(sample.rfind(b"\n"), sample.rfind(b"\r")) + 1] or sample


def _is_mostly_utf8(sample: bytes) -> bool:
    """Whether, beyond ASCII, good characters far outnumber bad ones."""
    good = len(_NOT_ASCII.findall(sample.decode(errors="ignore")))
    bad = sample.decode(errors="replace").count("\ufffd")
    return good > 2 * bad + 1


def _legacy_encoding(content: bytes, sample: bytes) -> str:
    """Western text has its accents singly, among plain letters. For any other, statistics tell."""
    if not _NOT_WESTERN.search(content):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_LEGACY).best()
    return best.encoding if best else "latin-1"


def rows_of(
    text: str, separator: str, name: str, before: int = 0, strict: bool = True
) -> Iterator[Row]:
    """Each row, with the number of its last line. The file has `before` lines above this text.

    If `strict`, a row that cannot be split is an error. Otherwise the rows just end there.
    """
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True, strict=False)
    line = 0
    try:
        for cells in reader:
            has_several_lines = reader.line_num > line + 1
            if strict and has_several_lines and _has_swallowed_rows(cells, separator):
                raise csv.Error("a quotation mark opens a cell that runs on over other rows")
            line = reader.line_num
            yield before + line, cells
    except csv.Error as error:
        if strict:
            place = f"{name}, row {before + line + 1}"
            raise InputError(f"{place}: {error}. Close or remove that mark.") from None


def _lines(text: str) -> Iterator[str]:
    """With their line ends. StringIO takes four bytes a character, so it is given parts.

    The first parts are short, since a search for the header reads only a few lines.
    """
    start = 0
    while start < len(text):
        end = text.find("\n", start + min(start, _BLOCK_SIZE)) + 1 or len(text)
        yield from io.StringIO(text[start:end])
        start = end


def _has_swallowed_rows(cells: list[str], separator: str) -> bool:
    """A remark may have line breaks in it, but with several separators too it is likely data."""
    return sum(cell.count(separator) for cell in cells if "\n" in cell) > 1


def is_unquoted(text: str, separator: str) -> bool:
    """Whether every separator ends a cell, and every line is a row."""
    return separator != " " and '"' not in text and "#" not in text


def even_columns(text: str, separator: str, width: int) -> list[list[str]] | None:
    """The columns of tidy text, all at once. None for any other.

    Tidy text has no quotation marks, comments or empty rows, and has `width` cells in every row.
    """
    if not text or not is_unquoted(text, separator):
        return None
    if _has_empty_row(text, separator, width):
        return None

    # Each line end becomes a cell of its own. If the rows are even, those are evenly spaced.
    marked = text.replace("\n", f"{separator}\n{separator}")
    line_ends = (len(marked) - len(text)) // 2  # each has gained two separators
    cells = marked.split(separator)
    stride = width + 1
    if len(cells) != line_ends * stride + width:
        return None
    if cells[width::stride].count("\n") != line_ends:
        return None
    return [cells[place::stride] for place in range(width)]


def _has_empty_row(text: str, separator: str, width: int) -> bool:
    """Whether some row of `width` cells has only spaces and separators of any kind."""
    for other in SEPARATORS:
        if other != separator and other in text:
            text = text.replace(other, "")
    return f"\n{separator * (width - 1)}\n" in f"\n{text}\n"

"""Reads a file's bytes as text, and splits text into cells."""

import codecs
import csv
import io
import os
import re
import stat
from collections.abc import Iterator

from symcurve.cells import limits
from symcurve.errors import InputError, quoted

SEPARATORS = (",", ";", "\t", "|", " ")
_MARKS = (
    *(
        (codecs.BOM_UTF32_LE, "utf-32"),
        (codecs.BOM_UTF32_BE, "utf-32"),
        (codecs.BOM_UTF8, "utf-8-sig"),
    ),
    *((codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16")),
)
_EMPTY_ROW = re.compile(r"\n[ \t,;|]*\n")
_NOT_ASCII = re.compile(r"[^\0-\x7f]")
_LEGACY = ["cp1252", "cp1250", "cp1251", "cp932", "gb18030", "big5", "cp949", "mac_roman", "cp850"]


def read_bytes(path: str | os.PathLike[str], most: int = limits.MOST_BYTES) -> bytes:
    name = os.fspath(path)
    try:
        with open(path, "rb", buffering=0) as file:
            status = os.fstat(file.fileno())
            limits.within(name, status.st_size, most, "bytes")
            if stat.S_ISREG(status.st_mode) and status.st_size > limits.MOST_ROWS:
                rows = sum(
                    max(part.count(b"\n"), part.count(b"\r"))
                    for part in iter(lambda: file.read(1 << 20), b"")
                )
                limits.within(name, rows, limits.MOST_ROWS + limits.MOST_TITLE_ROWS, "lines")
                file.seek(0)
            stream = file if status.st_size else io.BufferedReader(file)
            content = stream.read(status.st_size or min(most, 100_000_000) + 1)
            if len(content) < status.st_size:
                content += file.readall()
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(
            f"{quoted(name)} cannot be read: {getattr(error, 'strerror', None) or error}. Check the path."
        ) from None
    if not status.st_size:  # a pipe has no size to ask for
        limits.within(name, len(content), min(most, 100_000_000), "bytes")
    return content


def _legacy_encoding(content: bytes) -> str:
    """Western text has its accents singly, among plain letters. For anything else, statistics decide."""
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", content):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(content[:200_000], cp_isolation=_LEGACY).best()
    return best.encoding if best else "latin-1"


def decode(content: bytes, name: str, encoding: str | None, notes: list[str]) -> str:
    """Text with Unix line ends."""
    encoding = encoding or next((known for mark, known in _MARKS if content.startswith(mark)), None)
    if not encoding and 0 in content[:2] and len(content) > 3:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    try:
        try:
            text = content.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            if encoding:
                raise
            if (
                len(_NOT_ASCII.findall(content[:200_000].decode(errors="ignore")))
                > 2 * content[:200_000].decode(errors="replace").count("\ufffd") + 1
            ):
                row = content.count(b"\n", 0, error.start) + 1
                raise InputError(
                    f"{name}, row {row}: a byte is not UTF-8, as the rest is. Type that row again."
                ) from None
            encoding = _legacy_encoding(content)
            text = content.decode(encoding)
            notes.append(
                f"{name} is not UTF-8, and is read as {encoding}. If its names look wrong, give the encoding."
            )
    except LookupError:
        raise InputError(
            f"unknown encoding {quoted(encoding)}. Use utf-8, utf-16 or cp1252, say."
        ) from None
    except UnicodeError:
        raise InputError(
            f"{name} is not text in {encoding}. Give its encoding, or save it as UTF-8."
        ) from None
    if "\0" in text:
        raise InputError(f"{name} is neither text nor a workbook. Save it as CSV or xlsx.")
    text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    return text.lstrip("\ufeff").rstrip("\x1a")


def rows_of(
    text: str, separator: str, name: str, before: int = 0, strict: bool = True
) -> Iterator[tuple[int, list[str]]]:
    """Each row with the number of its last line."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=False)
    line = 0
    try:
        for row in reader:
            if (
                strict
                and reader.line_num > line + 1
                and sum(cell.count(separator) for cell in row if "\n" in cell) > 1
            ):
                raise csv.Error("a quotation mark opens a cell that runs on over other rows")
            line = reader.line_num
            yield before + line, row
    except csv.Error as error:
        if strict:
            raise InputError(
                f"{name}, row {before + line + 1}: {error}. Close or remove that mark."
            ) from None


def even_columns(text: str, separator: str, width: int) -> list[list[str]] | None:
    """The columns of text that has no quotation marks, comments or empty rows, and `width` cells in every row."""
    text = text.rstrip("\n")
    if (
        separator == " "
        or '"' in text
        or "#" in text
        or not text
        or _EMPTY_ROW.search(f"\n{text}\n")
    ):
        return None
    cells = text.replace("\n", f"{separator}\n{separator}").split(separator)
    ends = cells[width :: width + 1]
    if (
        len(cells) != (len(ends) + 1) * (width + 1) - 1
        or ends.count("\n") != len(ends)
        or len(ends) != text.count("\n")
    ):
        return None
    return [cells[k :: width + 1] for k in range(width)]

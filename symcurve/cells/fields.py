"""The columns that a reader wants, and how the titles of a header are matched with them."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from symcurve.cells.table import Cell, Judge

# What a field holds. That decides what its cells show of how the file writes numbers and dates.
SMALL_NUMBERS = "small numbers"  # never in the thousands, so 1,234 shows a decimal comma
LARGE_NUMBERS = "large numbers"  # 1,234.5 shows the decimal mark, and 1,234 does not
NAMES = "names"  # show nothing, even where one looks like a date
OTHER = "other"  # show nothing of the decimal mark

_UNIT = re.compile(r"[\s_]*[(\[]?\s*(?:in )?(%|(?<![a-z])(?:bps?|pct|percent))\s*[)\]]?$")
_DIGITS = tuple("0123456789")


class Field(NamedTuple):
    """A column that a reader wants."""

    titles: str  # as `key` spells them, with spaces between, and the preferred one first
    holds: str = OTHER
    catches_slips: bool = True  # a column that is almost titled so is a fault


Fields = Mapping[str, Field]  # by the names that the reader and its messages use


@lru_cache(maxsize=4096)
def key(title: str) -> str:
    """A title in lower case, without its spaces, marks and unit: "Par Rate (%)" is "parrate"."""
    return re.sub(r"[^a-z0-9]", "", _UNIT.sub("", title.lower()))


def without_unit(title: str, cells: list[Cell]) -> tuple[str, list[Cell]]:
    """Moves a % or bp from a title to each number below it.

    Every parser then either takes the unit or refuses it, and none can overlook it.
    """
    title, unit = _split_unit(title)
    if unit:
        cells = [f"{cell}{unit}" if str(cell).strip().endswith(_DIGITS) else cell for cell in cells]
    return title, cells


@lru_cache(maxsize=4096)
def _split_unit(title: str) -> tuple[str, str]:
    found = _UNIT.search(title.lower())
    if not found:
        return title, ""
    unit = "bp" if found[1].startswith("b") else "%"
    return title[: found.start()], unit


def judge_by(fields: Fields, *needed: Sequence[str]) -> Judge:
    """A judge that scores a header by how many of the fields it has.

    Each of `needed` is a group of fields. A row that has none of some group is no header.
    """
    field_of = {title: name for name, field in fields.items() for title in field.titles.split()}

    def judge(header: Sequence[str]) -> int:
        found = set(map(field_of.get, map(key, header)))
        found.discard(None)
        return 0 if any(map(found.isdisjoint, needed)) else len(found)

    return judge


def best_titles(fields: Fields, keys: tuple[str, ...]) -> Mapping[str, str]:
    """For each field that has a title among these keys, the one that it prefers."""
    return _best_titles(tuple(fields), tuple(fields.values()), keys)


@lru_cache(maxsize=64)
def _best_titles(
    names: tuple[str, ...], fields: tuple[Field, ...], keys: tuple[str, ...]
) -> Mapping[str, str]:
    best = {}
    for name, field in zip(names, fields, strict=True):
        present = [title for title in field.titles.split() if title in keys]
        if present:
            best[name] = present[0]
    return best

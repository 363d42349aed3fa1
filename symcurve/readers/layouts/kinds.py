"""A sheet's word for what a row is, such as "Cash Rates", and the convention that it stands for."""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache

from symcurve.deals.convention import Convention
from symcurve.errors import InputError
from symcurve.instruments.registry import Conventions
from symcurve.readers.layouts.words import words

# The kinds are the tables of words.toml. These two need a rule of their own.
FUTURE = "future"
OTHER = "other"
_GIVES_WAY = "swap"  # to any other word, as in "OIS swap" and "basis swap"
_LONGEST = 60  # characters


@lru_cache(maxsize=1024)
def kind_of(text: str) -> str:
    """The one kind that a text names, or "" if it names none or several."""
    letters = unicodedata.normalize("NFKD", text[:_LONGEST].lower()).encode("ascii", "ignore")
    written = set(re.findall("[a-z]+", letters.decode()))
    kinds = [
        kind for kind, table in words()["kinds"].items() if written & set(table["words"].split())
    ]
    if OTHER in kinds:
        return OTHER
    if sorted(kinds) == ["OIS", _GIVES_WAY]:
        return "OIS"
    return kinds[0] if len(kinds) == 1 else ""


def convention_of(kind: str, given: Convention, conventions: Conventions) -> Convention | None:
    """The convention of this kind on the index of the `given` one, or None if there is none.

    The given one is kept if it is of that kind. So is one on two indices, for any sort of swap.
    """
    if len(given.indices) != 1:
        return given if kind in (_GIVES_WAY, OTHER) else None
    [index] = given.indices
    for ending in words()["kinds"][kind]["endings"]:
        with suppress(InputError):
            usual = conventions.named(f"{index.name}-{ending}", suggests=False)
            return given if type(usual) is type(given) else usual
    return None

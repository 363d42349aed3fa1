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
    """The one kind that a text mentions, or "" if it mentions none or several."""
    written = _words_in(text)
    kinds = [kind for kind in words()["kinds"] if written & _words_for(kind)]
    if OTHER in kinds:
        return OTHER
    if sorted(kinds) == ["OIS", _GIVES_WAY]:
        return "OIS"
    return kinds[0] if len(kinds) == 1 else ""


def says_only_its_kind(text: str) -> bool:
    """Whether all its words are kinds or fillers, as in "Cash Rates" but not "Cash desk"."""
    others = _words_in(text) - set(words()["fillers"]["words"].split())
    return all(any(word in _words_for(kind) for kind in words()["kinds"]) for word in others)


def kind_in_cell(text: str) -> str:
    """The kind that a whole cell stands for, or ""."""
    return kind_of(text) if says_only_its_kind(text) else ""


def _words_in(text: str) -> set[str]:
    letters = unicodedata.normalize("NFKD", text[:_LONGEST].lower()).encode("ascii", "ignore")
    return set(re.findall("[a-z]+", letters.decode()))


def _words_for(kind: str) -> set[str]:
    return set(words()["kinds"][kind]["words"].split())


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

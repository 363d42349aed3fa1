"""Which index or currency pair a series of fixings is of, by its title."""

import re
from itertools import permutations

from symcurve.cells.fields import key
from symcurve.cells.numbers import clean
from symcurve.readers.layouts.words import words
from symcurve.reference.catalogue import Catalogue, plain

_LONGEST_TITLE = 300  # characters
_MOST_WORDS = 3  # a currency, a name and a tenor
_IDLE_WORDS = ("RATE", "RATES", "FIXING", "FIXINGS")
_TENOR_IN_WORDS = re.compile(r"(?<![A-Z\d])(\d{1,2})[ -]?(M|MO|MTH|MONTH|Y|YR|YEAR)S?(?![A-Z])")


def series_name(title: str, catalogue: Catalogue) -> str:
    """The name of an index or a pair, or "". An index that a publisher names may be undefined."""
    text = clean(title[:_LONGEST_TITLE]).upper()
    pair = re.sub("[-/ ]", "", text)
    if pair[:3] in catalogue.currencies and pair[3:] in catalogue.currencies:
        return pair
    for spelling in (text, key(text), *_reordered(text)):
        if index := catalogue.find_index(spelling):
            return index.name
    if price_index := catalogue.find_price_index(key(text)):
        return price_index.name
    for pattern, name in words()["fixings"].items():
        if found := re.search(pattern, text):
            published = found.expand(name)
            index = catalogue.find_index(published)
            return index.name if index else published
    return ""


def _reordered(text: str) -> list[str]:
    """The words of a title such as "6M EURIBOR" or "Euribor 6 months (%)", in each order."""
    in_months = _TENOR_IN_WORDS.sub(_as_months, text)
    parts = [part for part in re.findall(r"[A-Z0-9]+", plain(in_months)) if part not in _IDLE_WORDS]
    if not 0 < len(parts) <= _MOST_WORDS:
        return []
    return ["".join(order) for order in permutations(parts)]


def _as_months(tenor: re.Match[str]) -> str:
    count = int(tenor[1])
    return f" {12 * count if tenor[2].startswith('Y') else count}M "

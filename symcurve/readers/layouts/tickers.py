"""One cell that names a whole instrument: a vendor's ticker, or a label such as EUR-ESTR-OIS 5Y."""

import re
from functools import lru_cache
from typing import NamedTuple

from symcurve.cells import dates
from symcurve.cells.numbers import clean
from symcurve.dates.tenors import DATE, EMPTY, tenor_text
from symcurve.errors import InputError
from symcurve.readers import tenors
from symcurve.readers.layouts.words import words

_MONTH_LETTERS = "ABCDEFGHIJK"  # Bloomberg's, for 1 to 11 months
_YEARS_AND_MONTHS = rf"\d{{0,2}}[{_MONTH_LETTERS}]?"
_BLOOMBERG = re.compile(r"(?P<code>[A-Z0-9]+)(( [A-Z]{3,4})? (CURNCY|INDEX))?")
_SWAP_TENOR = re.compile(rf"(?P<weeks>\d)Z|{_YEARS_AND_MONTHS}")
_DEPOSIT = re.compile(r"(?P<root>[A-Z]+)(?P<months>\d{3})M")
_FRA = re.compile(rf"(?P<root>[A-Z]+)(?P<start>\d[\d{_MONTH_LETTERS}])(?P<end>{_YEARS_AND_MONTHS})")
_REFINITIV = re.compile(r"(?P<root>[A-Z0-9]*?[A-Z])(?P<tenor>\d+[DWMY]|SW)=[A-Z]{0,4}")
_CONVENTION = r"[A-Z]{3}(/?[A-Z]{3})?(-[A-Z0-9€]+)+"
_MARK = r":[A-Z][A-Z0-9-]+"  # of a collateral
_LABEL = re.compile(rf"(?P<convention>{_CONVENTION}({_MARK})?)( (?P<dates>.*))?", re.I)
LABELLED_STRIKE = re.compile(r" (K=|ATM[+-])\S+$", re.I)


class Instrument(NamedTuple):
    """Cells for a row of quotes. Any may be empty."""

    convention: str = ""
    start: str = ""
    end: str = ""


@lru_cache(maxsize=4096)
def of_ticker(cell: str) -> Instrument | None:
    """The instrument of a Bloomberg ticker or a Refinitiv code, or None for any other text."""
    text = clean(cell).upper()
    if found := _REFINITIV.fullmatch(text):
        convention = words()["refinitiv"].get(found["root"])
        return Instrument(convention, end=found["tenor"]) if convention else None
    if found := _BLOOMBERG.fullmatch(text):
        return _swap(found["code"]) or _deposit(found["code"]) or _fra(found["code"])
    return None


def of_label(cell: str) -> Instrument | None:
    """The instrument of "EUR-ESTR-OIS 5Y" or "EUR-ESTR-OIS 1Y 5Y", or None for any other text."""
    found = _LABEL.fullmatch(clean(cell))
    if not found:
        return None
    is_full_label = found["dates"] and found["convention"].count("-") > 1
    if not is_full_label and is_tenor(cell):  # as JUN-24 is
        return None
    written = found["dates"] or ""
    strike = LABELLED_STRIKE.search(written)
    if not strike:
        return of_dates(written)._replace(convention=found["convention"])
    _, start, end = of_dates(written[: strike.start()])
    return Instrument(found["convention"], start, end + strike[0])


def of_dates(text: str) -> Instrument:
    """The instrument of "5Y", "18 MO" or "1Y 5Y"."""
    parts = text.split()
    if len(parts) == 2 and all(any(map(str.isdigit, part)) for part in parts):
        return Instrument(start=parts[0], end=parts[1])
    return Instrument(end=text)


def is_tenor(cell: str) -> bool:
    """Whether it is a tenor, a FRA's period or a futures month. A date is none."""
    try:
        return tenors.written_end(cell, dates.unordered).end.form not in (DATE, EMPTY)
    except InputError:
        return False


def _swap(code: str) -> Instrument | None:
    for root, convention in words()["bloomberg"].items():
        found = _SWAP_TENOR.fullmatch(code, len(root)) if code.startswith(root) else None
        if found and found["weeks"]:
            return Instrument(convention, end=f"{found['weeks']}W")
        if found and _months(found[0]):
            return Instrument(convention, end=tenor_text(_months(found[0])))
    return None


def _deposit(code: str) -> Instrument | None:
    found = _DEPOSIT.fullmatch(code)
    pattern = found and words()["bloomberg_deposits"].get(found["root"])
    if not (found and pattern):
        return None
    months = int(found["months"])
    return Instrument(pattern.format(months), end=tenor_text(months))


def _fra(code: str) -> Instrument | None:
    found = _FRA.fullmatch(code)
    pattern = found and words()["bloomberg_fras"].get(found["root"])
    if not (found and pattern):
        return None
    start = _months(found["start"])
    end = _months(found["end"])
    if end <= start:
        return None
    return Instrument(pattern.format(end - start), tenor_text(start), tenor_text(end))


def _months(code: str) -> int:
    """5 is five years, C is three months, and 1F is a year and six months."""
    years = code.rstrip(_MONTH_LETTERS)
    letter = code.removeprefix(years)
    months = _MONTH_LETTERS.index(letter) + 1 if letter else 0
    return 12 * int(years or 0) + months

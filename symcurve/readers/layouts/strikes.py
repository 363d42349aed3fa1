"""The columns of options: their expiries, and their strikes.

The strikes of volatility quotes are sorted into rates, and offsets from the forward.
"""

import re

from symcurve.cells.draft import Draft
from symcurve.cells.numbers import clean, is_blank
from symcurve.cells.table import Cell
from symcurve.legs.option_columns import STRIKE_OFFSET, STRIKE_RATE
from symcurve.readers.layouts.tickers import LABELLED_STRIKE

_OPTION = re.compile(r"(SWAPTION|CAP|FLOOR)(:\S+)?\s*$", re.I)
_SWAPTION = re.compile(r"SWAPTION(:\S+)?\s*$", re.I)
_EXPIRY_TITLES = ("expiry", "optionexpiry", "expirydate", "expiration", "expirationdate")
_SWAP_TITLES = frozenset(("end", "tenor", "term", "length", "enddate", "maturity", "maturitydate"))
_FROM_THE_MONEY = re.compile(r"atmf?\s*([+-]\s*[\d.,]+)?\s*(?:bps?)?")
_NO_OFFSET = re.compile(r"[+-]?\s*[0.,]*\s*bps?")


def read_expiries(draft: Draft, default: str | None) -> None:
    """Beside another column for its swap, a swaption's `expiry` is its start."""
    title = next((title for title in _EXPIRY_TITLES if title in draft.keys), None)
    if title and not _SWAP_TITLES.isdisjoint(draft.keys):
        _move(draft, title, "start", _are_named(draft, default, _SWAPTION))


def read_traded_strikes(draft: Draft, default: str | None) -> None:
    """In a book with a column of rates too, an option's `strike` is its rate."""
    if draft.find("strike") is not None:
        _move(draft, "strike", "rate", _are_named(draft, default, _OPTION))


def read_strikes(draft: Draft, default: str | None) -> None:
    """A strike in bp is an offset, as is ATM+50. Any other is a rate."""
    place = draft.find("strike")
    if place is not None and any(_are_named(draft, default, _OPTION)):
        _put_strikes(draft, draft.take_out(place))


def read_labelled_strikes(draft: Draft) -> None:
    """A label such as USD-SOFR-CAP 5Y K=4 leaves its strike after its end."""
    if STRIKE_RATE.name in draft:
        return
    are_options = _are_named(draft, None, _OPTION)
    if not any(are_options):
        return
    ends = list(draft.cells("end"))
    strikes: list[Cell] = [""] * len(draft)
    for row, is_option in enumerate(are_options):
        if is_option and (found := LABELLED_STRIKE.search(str(ends[row]))):
            ends[row], strikes[row] = found.string[: found.start()], found[0]
    if any(strikes):
        draft.put("end", ends)
        _put_strikes(draft, strikes)


def _are_named(draft: Draft, default: str | None, kind: re.Pattern[str]) -> list[bool]:
    """By row, whether its convention is of a kind."""
    names = draft.texts("convention")
    is_of_kind = {name: bool(kind.search(name or str(default))) for name in set(names)}
    return [is_of_kind[name] for name in names]


def _move(draft: Draft, title: str, field: str, is_chosen: list[bool]) -> None:
    """A column's cells fill the empty ones of a field, on some rows. It goes if none is left."""
    if not any(is_chosen):
        return
    place = draft.keys.index(title)
    left = list(draft.cells_at(place))
    cells = list(draft.cells(field))
    for row, chosen in enumerate(is_chosen):
        if chosen and is_blank(cells[row]):
            cells[row], left[row] = left[row], ""
    draft.table.columns[place] = left
    if all(map(is_blank, left)):
        draft.take_out(place)
    draft.put(field, cells)


def _put_strikes(draft: Draft, strikes: list[Cell]) -> None:
    rates: list[Cell] = []
    offsets: list[Cell] = []
    for cell in strikes:
        if isinstance(cell, str):
            cell = cell.strip().removeprefix("K=").removeprefix("k=")  # as a label has it
        offset = _offset(cell)
        rates.append(cell if offset is None else "")
        offsets.append("" if offset is None or _NO_OFFSET.fullmatch(offset) else offset)
    draft.put(STRIKE_RATE.name, rates)
    draft.put(STRIKE_OFFSET.name, offsets)


def _offset(cell: Cell) -> str | None:
    if is_blank(cell):
        return None
    text = clean(cell).lower()
    if found := _FROM_THE_MONEY.fullmatch(text):
        return f"{(found[1] or '').replace(' ', '')}bp"
    return text if text.endswith(("bp", "bps")) else None

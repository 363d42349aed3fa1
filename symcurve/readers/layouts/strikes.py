"""Sorts the strikes of volatility quotes into rates, and offsets from the forward."""

import re

from symcurve.cells.draft import Draft
from symcurve.cells.numbers import clean, is_blank
from symcurve.cells.table import Cell
from symcurve.legs.option_columns import STRIKE_OFFSET, STRIKE_RATE

_OPTION = re.compile(r"(SWAPTION|CAP|FLOOR)\s*$", re.I)
_FROM_THE_MONEY = re.compile(r"atmf?\s*([+-]\s*[\d.,]+)?\s*(?:bps?)?")
_NO_OFFSET = re.compile(r"[+-]?\s*[0.,]*\s*bps?")


def read_strikes(draft: Draft, default: str | None) -> None:
    """A strike in bp is an offset, as is ATM+50. Any other is a rate."""
    place = draft.find("strike")
    if place is None:
        return
    if not any(_OPTION.search(str(name)) for name in {default, *draft.texts("convention")}):
        return
    rates: list[Cell] = []
    offsets: list[Cell] = []
    for cell in draft.take_out(place):
        if isinstance(cell, str):
            cell = cell.strip().removeprefix("K=")  # as a label has it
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

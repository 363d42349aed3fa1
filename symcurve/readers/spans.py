"""Reads each row's start and end, and checks that they suit its convention."""

import re
from functools import partial
from itertools import chain

import numpy as np

from symcurve.arrays import Ints
from symcurve.cells.sheet import Sheet
from symcurve.dates.days import MONTH_OF, MONTH_START
from symcurve.dates.when import DATE, EMPTY, MONTH, SHORT, TENOR
from symcurve.deals.dating import FRAS
from symcurve.instruments.terms import FX_RATE, Convention
from symcurve.readers import dates
from symcurve.readers.kinds import Kinds

FAULTY = 7  # in place of a `When`'s kind
_NEEDS_MONTH = "a future needs the month in which its period starts. Write 2024-06, Jun24 or SR3M4."
_NOT_ONE_TENOR = (
    "is not one index tenor after the start. Correct one, or use the FRA of another index."
)
DAYS_A_MONTH = 30.4


def _column(sheet: Sheet, field: str) -> Ints:
    """A `When` in each row, and then the months to the start if it is written as 3x9, or else -1."""
    cells = sheet.cells.get(field, [""] * len(sheet))
    if (plain := dates.plain_spans(cells)) is not None:
        return plain
    if (days := dates.iso_days(cells)) is not None:
        return np.column_stack((0 * days + DATE, 0 * days, days, 0 * days - 1))
    spans, codes = sheet.distinct(
        field, partial(dates.span, sheet.dayfirst), (EMPTY, 0, 0, -1), faulty=(FAULTY, 0, 0, -1)
    )
    return np.fromiter(chain.from_iterable(spans), np.int64).reshape(-1, 4)[codes]


def _refusal(kind: Convention, start: int, end: int) -> tuple[str | None, str] | None:
    """The field and the cause, if a start and an end of these sorts do not suit the convention."""
    if kind.is_future:
        return None if start == DATE or start >= MONTH else (None, _NEEDS_MONTH)
    if start >= SHORT:
        return "start", "cannot start this instrument. Write a date or a tenor."
    if end >= MONTH:
        return "end", "is a month, which only a future can have. Write a date or a tenor."
    if end == SHORT and kind.kind in FRAS:
        return "end", _NOT_ONE_TENOR
    if end == SHORT and start:
        return "start", "cannot go with ON, TN or SN. Leave it out."
    if end == EMPTY and kind.unit != FX_RATE and not (start and kind.kind in FRAS):
        return None, "it has no end. Give a tenor or a date."
    return None


def _is_one_tenor(months: int, start: list[int], end: list[int]) -> bool:
    """A FRA's end follows from its start, so one that is given must agree, where the two can be compared."""
    if end[0] == TENOR and start[0] <= TENOR:
        days = (end[1] - start[1]) * DAYS_A_MONTH + end[2] - start[2] * (start[0] == TENOR)
    else:
        days = end[2] - start[2] if start[0] == end[0] == DATE else months * DAYS_A_MONTH
    return abs(days - months * DAYS_A_MONTH) <= 9


def read_spans(sheet: Sheet, kinds: Kinds) -> tuple[Ints, Ints]:
    if "unit" in sheet and "end" in sheet:  # a terminal's export has 18 and MO side by side
        pairs = zip(sheet.cells["end"], sheet.cells["unit"], strict=True)
        sheet.cells["end"] = [
            f"{n} {unit}" if re.fullmatch(r"[\d.,]{1,6}", str(n).strip()) else n
            for n, unit in pairs
        ]
    start, end = _column(sheet, "start"), _column(sheet, "end")
    if np.count_nonzero(start[:, 3] >= 0):  # 3x9 may stand in either column
        moved = (start[:, 3] >= 0) & (end[:, 0] == EMPTY)
        end[moved], start[moved] = start[moved], (EMPTY, 0, 0, -1)
    for row in (end[:, 3] >= 0).nonzero()[0].tolist():
        if (kind := kinds.of(row)) and kind.kind not in FRAS:
            sheet.fault(
                [row], "end", "is how a FRA is written. Give this instrument a start and an end."
            )
        elif start[row, 0] and tuple(start[row, :3]) != (TENOR, end[row, 3], 0):
            sheet.fault([row], "start", "differs from that in the end. Leave it out.")
        start[row, :3] = TENOR, end[row, 3], 0
    start, end = start[:, :3].copy(), end[:, :3].copy()
    for code, kind in enumerate(kinds.distinct):
        if kind and kind.kind in FRAS:
            rows = (kinds.codes == code).nonzero()[0]
            agree = map(
                partial(_is_one_tenor, kind.indices[0].tenor),
                start[rows].tolist(),
                end[rows].tolist(),
            )
            sheet.fault(
                [row for row, agrees in zip(rows, agree, strict=True) if not agrees],
                "end",
                _NOT_ONE_TENOR,
            )
        elif kind and kind.is_future:
            future = kinds.codes == code
            start[future], end[future] = (
                np.where(start[future, :1], start[future], end[future]),
                EMPTY,
            )
            day = (
                start[:, 2] - MONTH_START[MONTH_OF[start[:, 2]]] + 1
            )  # Excel makes the 1st of Jun24
            sheet.fault(
                (future & (start[:, 0] == DATE) & (day != 1) & (abs(day - 18) > 3)).nonzero()[0],
                None,
                _NEEDS_MONTH,
            )
    sorts = kinds.codes * 64 + start[:, 0] * 8 + end[:, 0]
    for sort in set(sorts.tolist()):
        kind, sides = kinds.distinct[sort // 64], divmod(sort % 64, 8)
        if kind and FAULTY not in sides and (refusal := _refusal(kind, *sides)):
            sheet.fault((sorts == sort).nonzero()[0], *refusal)
    return start, end

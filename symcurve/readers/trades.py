"""Reads a file of trades."""

import re
from typing import Any

import numpy as np

from symcurve.arrays import Floats
from symcurve.cells import numbers
from symcurve.cells.fields import LARGE_NUMBERS, NAMES, SMALL_NUMBERS, Field, judge_by
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.sources import read_table
from symcurve.cells.table import Reading, Source
from symcurve.curves.settings import Config
from symcurve.deals.dating import FRAS
from symcurve.deals.deals import AMORTISATION, PROFILE, Deals
from symcurve.errors import InputError, suggest
from symcurve.instruments.terms import PERCENT
from symcurve.readers import unit_warnings
from symcurve.readers.rows import FIELDS as SHARED_FIELDS
from symcurve.readers.rows import DealReader

FIELDS = SHARED_FIELDS | {
    "end": Field(
        "end enddate maturity maturitydate terminationdate expiry to tenor term"
    ),  # a tenor may be the index's
    "id": Field("id tradeid trade dealid deal ref reference name", NAMES),
    "notional": Field("notional nominal amount principal size", LARGE_NUMBERS),
    "rate": Field("rate fixedrate strike price quote", SMALL_NUMBERS),
    "side": Field("side direction payreceive payrec position buysell"),
    "amortisation": Field("amortisation amortization", LARGE_NUMBERS),
    "notionals": Field("notionals"),
}
HEADER = "a header with convention, end, notional, rate and side"
_is_header = judge_by(FIELDS, ("start", "end"), ("notional", "rate", "side"))
PAY, RECEIVE, BUY, SELL = -1, 1, 2, -2
_SIDES = {
    **dict.fromkeys(("pay", "payer", "p", "pay fixed", "paid", "borrow"), PAY),
    **dict.fromkeys(
        (
            "receive",
            "receiver",
            "rec",
            "rcv",
            "r",
            "receive fixed",
            "rec fixed",
            "received",
            "lend",
        ),
        RECEIVE,
    ),
    "buy": BUY,
    "long": BUY,
    "sell": SELL,
    "short": SELL,
}


def _side(cell: Any) -> int:
    if (text := numbers.clean(cell).lower()) not in _SIDES:
        raise InputError(f"is unknown. {suggest(text, ('pay', 'receive'))}")
    return _SIDES[text]


def _signs(rows: DealReader) -> Floats:
    side = rows.sheet.array("side", _side, 0, needed="Write pay or receive.")
    if not (traded := abs(side) == BUY).any():
        return np.asarray(side, dtype=float)
    holds = rows.kinds.which(lambda kind: kind.is_future or kind.kind in ("BOND", "FRN"))
    pays = rows.kinds.which(lambda kind: kind.kind in (*FRAS, "SPOT", "FXFWD"))
    rows.sheet.fault(
        (traded & ~holds & ~pays & rows.kinds.which(bool)).nonzero()[0],
        "side",
        "could mean either leg. Write pay or receive.",
    )
    return np.sign(side) * np.where(traded & pays, -1.0, 1.0)


def _amortise(rows: DealReader, notional: Floats) -> None:
    sheet = rows.sheet

    def profile(cell: Any) -> tuple[float, ...]:
        return tuple(numbers.amount(part, sheet.mark) for part in re.split("[;|]|, ", str(cell)))

    rows.extras[:, AMORTISATION] = step = sheet.array(
        "amortisation", lambda cell: numbers.amount(cell, sheet.mark), 0.0
    )
    profiles, codes = sheet.distinct("notionals", profile, ())
    listed = np.array([bool(amounts) for amounts in profiles], dtype=bool)[codes]
    rows.profiles, rows.extras[:, PROFILE] = tuple(profiles), np.where(listed, codes, -1)
    sheet.fault(
        (listed & (step != 0)).nonzero()[0],
        None,
        "it has both an amortisation and notionals. Keep one.",
    )
    unfit = rows.kinds.which(lambda kind: not kind.legs[0].frequency or kind.zero_coupon) | (
        notional == 0
    )
    sheet.fault(
        ((listed | (step != 0)) & unfit).nonzero()[0],
        None,
        "only a notional with several periods can amortise. Leave that out.",
    )


def _ids(sheet: Sheet) -> list[str]:
    cells = sheet.cells.get("id", [""] * len(sheet))
    try:
        ids = list(map(str.strip, cells))
    except TypeError:
        ids = [
            cell.strip() if isinstance(cell, str) else str(cell).removesuffix(".0")
            for cell in cells
        ]
    if not all(ids):
        ids = [name or f"row {line}" for name, line in zip(ids, sheet.lines.tolist(), strict=True)]
    hashes = np.sort(np.fromiter(map(hash, ids), dtype=np.int64, count=len(ids)))
    if (hashes[1:] == hashes[:-1]).any():
        repeats = np.ones(len(ids), dtype=bool)
        repeats[np.unique(factorize(ids)[1], return_index=True)[1]] = False
        sheet.warn(repeats.nonzero()[0], "id", "repeats an earlier row's, and both are kept.")
    return ids


def read_deals(
    source: Source, config: Config, convention: str | None, reading: Reading
) -> tuple[Deals, list[str], list[str]]:
    """The deals, their ids, and notes on the file."""
    sheet = Sheet(read_table(source, "trades", reading, _is_header, HEADER), FIELDS, reading)
    sheet.note_unread()
    if lacking := [field for field in ("notional", "rate", "side") if field not in sheet]:
        sheet.finish()
        raise InputError(
            f"{sheet.name} has no column for the {' or the '.join(lacking)}. It needs {HEADER}."
        )
    rows = DealReader(sheet, config, convention)
    notional = sheet.array(
        "notional", lambda cell: numbers.amount(cell, sheet.mark), needed="Give one, such as 10m."
    )
    rate = rows.levels("rate", needed="Give one; 0 will do if only the par rate is wanted.")
    if "amortisation" in sheet or "notionals" in sheet:
        _amortise(rows, notional)
    deals = rows.deals(rate, notional * _signs(rows))
    outright = np.array([terms.convention.unit == PERCENT for terms in deals.terms])[
        deals.group
    ].nonzero()[0]
    if len(outright) > 1:
        usual = np.array(
            [
                np.quantile(rate[deals.group == k][:1000], 0.5, method="higher")
                for k in range(len(deals.terms))
            ]
        )
        unit_warnings.warn_of_slips(
            sheet, "rate", outright, rate[outright], usual[deals.group[outright]]
        )
    if len(outright):
        unit_warnings.warn_of_scale(sheet, "rate", outright[0], rate[outright], is_long=False)
    return deals, _ids(sheet), sheet.notes

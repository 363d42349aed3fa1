"""Reads a file of trades."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Floats, rows_where
from symcurve.cells import numbers
from symcurve.cells.draft import Draft
from symcurve.cells.fields import LARGE_NUMBERS, NAMES, SMALL_NUMBERS, Field, judge_by
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.sources import read_table
from symcurve.cells.table import Cell, Reading, Source, Table
from symcurve.cells.totals import without_totals
from symcurve.deals.deals import Deals
from symcurve.deals.units import Percent
from symcurve.errors import InputError, suggest
from symcurve.legs.columns import AMORTISATION
from symcurve.readers import row_doubts, unit_warnings
from symcurve.readers.config import Config
from symcurve.readers.deals import FIELDS as DEAL_FIELDS
from symcurve.readers.deals import DealReader
from symcurve.readers.layouts.row_kinds import read_kinds

FIELDS = DEAL_FIELDS | {
    # In a file of trades, a tenor may be the index's, so any other title of an end is preferred.
    "end": Field(
        "end enddate maturity maturitydate terminationdate expiry to tenor term "
        "tenors expirydate expiration expirationdate"
    ),
    "id": Field("id tradeid trade dealid deal ref reference name", NAMES),
    "notional": Field("notional nominal amount principal size", LARGE_NUMBERS),
    "rate": Field("rate fixedrate strike price quote", SMALL_NUMBERS),
    "side": Field("side direction payreceive payrec position buysell"),
    "amortisation": Field("amortisation amortization", AMORTISATION.holds),
    "notionals": Field("notionals"),
}
HEADER = "a header with convention, end, notional, rate and side"
_NEEDED = ("notional", "rate", "side")
_is_header = judge_by(FIELDS, ("start", "end", "length"), _NEEDED)
_MOST_IDS_IN_A_SET = 20_000
_SAMPLE = 1000  # rows of a group, whose median rate is taken as usual


class _Side(NamedTuple):
    sign: float  # 1 to receive or to buy, and -1 to pay or to sell
    is_buy_or_sell: bool = False


_PAY_WORDS = "pay, payer, p, pay fixed, paid, borrow"
_RECEIVE_WORDS = "receive, receiver, rec, rcv, r, receive fixed, rec fixed, received, lend"
_SIDES = {
    **dict.fromkeys(_PAY_WORDS.split(", "), _Side(-1.0)),
    **dict.fromkeys(_RECEIVE_WORDS.split(", "), _Side(1.0)),
    **dict.fromkeys(("buy", "long"), _Side(1.0, is_buy_or_sell=True)),
    **dict.fromkeys(("sell", "short"), _Side(-1.0, is_buy_or_sell=True)),
}


class Trades(NamedTuple):
    deals: Deals
    ids: list[str]
    notes: list[str]  # on the file


def read_deals(source: Source, config: Config, convention: str | None, reading: Reading) -> Trades:
    table = read_table(source, "trades", reading, _is_header, HEADER)
    sheet = Sheet(_cleaned(table, config, convention), FIELDS, reading)
    sheet.note_unread()
    lacking = " or the ".join(field for field in _NEEDED if field not in sheet)
    if lacking:
        sheet.finish()
        raise InputError(f"{sheet.name} has no column for the {lacking}. It needs {HEADER}.")
    reader = DealReader(sheet, config, convention)
    read_amount = partial(numbers.amount, mark=sheet.mark)
    notional = sheet.array("notional", read_amount, needed="Give one, such as 10m.")
    rate = reader.rates("rate", needed="Give one; 0 will do if only the par rate is wanted.")
    notionals = None
    if "amortisation" in sheet or "notionals" in sheet:
        reader.columns[AMORTISATION.name], notionals = _amortisation(reader, notional)
    deals = reader.deals(rate, notional * _signs(reader), notionals)
    _warn_of_units(sheet, deals)
    row_doubts.warn_of_terms(sheet, deals)
    row_doubts.warn_of_unread_numbers(sheet)
    row_doubts.warn_of_status(sheet)
    return Trades(deals, _ids(sheet), sheet.notes)


def _cleaned(table: Table, config: Config, convention: str | None) -> Table:
    """Without rows of totals, which have no side, and with a convention for each kind of row."""
    draft = Draft(table, FIELDS)
    read_kinds(draft, config.conventions, convention, any_title=False)
    sides = draft.cells("side")
    if "" not in sides:
        return draft.table
    return without_totals(draft.table, [row for row, side in enumerate(sides) if side == ""])


def _side(cell: Cell) -> _Side:
    text = numbers.clean(cell).lower()
    if text not in _SIDES:
        raise InputError(f"is unknown. {suggest(text, ('pay', 'receive'))}")
    return _SIDES[text]


def _signs(reader: DealReader) -> Floats:
    """1 for a trade that receives its rate, and -1 for one that pays it."""
    sheet = reader.sheet
    sides, codes = sheet.distinct("side", _side, _Side(0.0), needed="Write pay or receive.")
    signs = np.array([side.sign for side in sides], dtype=float)[codes]
    if not any(side.is_buy_or_sell for side in sides):
        return signs
    is_buy_or_sell = np.array([side.is_buy_or_sell for side in sides])[codes]
    is_unclear = reader.conventions.which(lambda convention: not convention.to_buy_is_to)
    cause = "could mean either leg. Write pay or receive."
    sheet.fault(rows_where(is_buy_or_sell & is_unclear), "side", cause)
    buyer_pays = reader.conventions.which(lambda convention: convention.to_buy_is_to == "pay")
    return np.where(is_buy_or_sell & buyer_pays, -signs, signs)


def _amortisation(reader: DealReader, notional: Floats) -> tuple[Floats, NDArray[np.object_]]:
    """What each row repays in a period, and its list of notionals, which may be empty.

    The first is NaN for a row whose notional stays the same, and 0 for a row that has a list.
    """
    sheet = reader.sheet

    def read_list(cell: Cell) -> tuple[float, ...]:
        return tuple(numbers.amount(part, sheet.mark) for part in re.split("[;|]|, ", str(cell)))

    repayment = sheet.array("amortisation", partial(AMORTISATION.read, mark=sheet.mark), 0.0)
    lists, codes = sheet.distinct("notionals", read_list, ())
    notionals = np.fromiter(lists, dtype=object)[codes]
    repays = repayment != 0
    has_list = notionals.astype(bool)
    cause = "it has both an amortisation and notionals. Keep one."
    sheet.fault(rows_where(repays & has_list), None, cause)
    amortises = repays | has_list
    cannot = reader.conventions.which(lambda convention: not convention.may_amortise)
    cause = "only a notional with several periods can amortise. Leave that out."
    sheet.fault(rows_where(amortises & (cannot | (notional == 0))), None, cause)
    return np.where(amortises, repayment, np.nan), notionals


def _warn_of_units(sheet: Sheet, deals: Deals) -> None:
    """Each fixed rate is compared with the median of its group."""
    rows = rows_where(deals.quoted_in(Percent))
    rates = deals.rate[rows]
    if len(rows) > 1:
        samples = [deals.rate[group_rows[:_SAMPLE]] for _, group_rows in deals.groups()]
        medians = np.array([np.sort(sample)[len(sample) // 2] for sample in samples])
        unit_warnings.warn_of_outliers(sheet, "rate", rows, rates, medians[deals.group[rows]])
    if len(rows):
        unit_warnings.warn_of_scale(sheet, "rate", rows[0], rates, is_long=False)


def _ids(sheet: Sheet) -> list[str]:
    """A row with no id is named for its line."""
    cells = sheet.cells.get("id", [""] * len(sheet))
    try:
        ids = list(map(str.strip, cells))
    except TypeError:
        ids = list(map(_id_text, cells))
    if not all(ids):
        ids = [name or f"row {line}" for name, line in zip(ids, sheet.lines.tolist(), strict=True)]
    if _may_repeat(ids):
        _, codes = factorize(ids)
        _, first_rows = np.unique(codes, return_index=True)
        repeats = np.setdiff1d(np.arange(len(ids)), first_rows)
        sheet.warn(repeats, "id", "repeats an earlier row's, and both are kept.")
    return ids


def _id_text(cell: Cell) -> str:
    """A workbook holds the id 17 as 17.0."""
    return cell.strip() if isinstance(cell, str) else str(cell).removesuffix(".0")


def _may_repeat(ids: list[str]) -> bool:
    """Many are compared by their hashes, which take far less memory than a set."""
    if len(ids) <= _MOST_IDS_IN_A_SET:
        return len(set(ids)) < len(ids)
    hashes = np.sort(np.fromiter(map(hash, ids), dtype=np.int64, count=len(ids)))
    return bool((hashes[1:] == hashes[:-1]).any())

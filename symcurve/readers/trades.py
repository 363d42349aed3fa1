"""Reads a file of trades."""

from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.cells import numbers
from symcurve.cells.draft import Draft
from symcurve.cells.fields import LARGE_NUMBERS, NAMES, SMALL_NUMBERS, Field, judge_by
from symcurve.cells.header import HeaderSearch
from symcurve.cells.plain_numbers import plain_amounts
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Cell, Reading, Source, Table
from symcurve.cells.totals import without_totals
from symcurve.deals.deals import Deals
from symcurve.deals.units import BASIS_POINT, Percent
from symcurve.errors import InputError, suggest
from symcurve.legs.columns import AMORTISATION, SPREAD
from symcurve.legs.option_columns import QUOTE_COLUMNS
from symcurve.legs.steps import NOTIONALS, RATES, SPREADS, Steps
from symcurve.readers import booked_terms, row_doubts, unit_warnings
from symcurve.readers.booked_terms import BookedTerms
from symcurve.readers.config import Config
from symcurve.readers.deals import DealReader, fields_without
from symcurve.readers.layouts.bond_rows import read_positions
from symcurve.readers.layouts.row_kinds import read_kinds
from symcurve.readers.layouts.strikes import read_expiries, read_traded_strikes
from symcurve.readers.lists import read_notionals, take_out_steps
from symcurve.readers.row_dates import fills_ends
from symcurve.readers.trade_ids import read_ids
from symcurve.readers.trade_sources import trades_table

FIELDS = fields_without(QUOTE_COLUMNS) | {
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
    NOTIONALS: Field("notionals"),
    **booked_terms.FIELDS,
}
HEADER = "a header with convention, end, notional, rate and side"
_NEEDED = ("notional", "rate", "side")
_is_header = judge_by(FIELDS, ("start", "end", "length"), _NEEDED)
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
    ids: list[str]  # by trade
    notes: list[str]  # on the file


def read_deals(
    source: Source,
    config: Config,
    convention: str | None,
    reading: Reading,
    party: str | None = None,
) -> Trades:
    search = HeaderSearch(_is_header, HEADER)
    table, reading = trades_table(source, party, config.catalogue, reading, search)
    sheet = Sheet(_cleaned(table, config, convention), FIELDS, reading)
    sheet.note_unread(is_read=partial(fills_ends, sheet))
    _require(sheet, "side", *([] if NOTIONALS in sheet else ["notional"]))
    spread_steps = take_out_steps(sheet, SPREADS, np.full(len(sheet), BASIS_POINT))
    reader = DealReader(sheet, config, convention, of_trades=True)
    is_part = reader.conventions.which(lambda convention: convention.is_part)
    booked = BookedTerms(sheet, reader.conventions, is_part)
    booked.check_titles()
    reader.booked_terms = booked.terms(config.catalogue)
    reader.columns |= booked.numbers()
    notional = _notionals(reader)
    rate = _rates(reader, spread_steps)
    booked.check_together(reader.booked_terms, reader.columns, notional)
    is_option = reader.conventions.which(lambda convention: convention.is_option)
    ids, reader.first_row = read_ids(sheet, is_part | is_option)
    deals = reader.deals(rate, notional * _signs(reader))
    _warn_of_units(sheet, deals)
    row_doubts.warn_of_terms(sheet, deals)
    row_doubts.warn_of_unread_numbers(sheet)
    row_doubts.warn_of_status(sheet)
    return Trades(deals, ids, sheet.notes)


def _require(sheet: Sheet, *fields: str) -> None:
    lacking = " or the ".join(field for field in _NEEDED if field in fields and field not in sheet)
    if lacking:
        sheet.finish()
        raise InputError(f"{sheet.name} has no column for the {lacking}. It needs {HEADER}.")


def _cleaned(table: Table, config: Config, convention: str | None) -> Table:
    """Without rows of totals, which have no side, and with a convention for each kind of row."""
    draft = Draft(table, FIELDS)
    read_kinds(draft, config.conventions, convention, any_title=False)
    read_positions(draft, config.conventions, convention)
    read_expiries(draft, convention)
    read_traded_strikes(draft, convention)
    sides = draft.cells("side")
    if "" not in sides:
        return draft.table
    return without_totals(draft.table, [row for row, side in enumerate(sides) if side == ""])


def _side(cell: Cell, usual: tuple[str, ...]) -> _Side:
    text = numbers.clean(cell).lower()
    if text not in _SIDES:
        raise InputError(f"is unknown. {suggest(text, usual)}")
    return _SIDES[text]


def _signs(reader: DealReader) -> Floats:
    """1 for a trade that receives its rate, and -1 for one that pays it."""
    sheet = reader.sheet
    has_options = any(each and each.is_option for each in reader.conventions.distinct)
    remedy = f"Write pay or receive{', or for an option buy or sell' if has_options else ''}."
    usual = ("pay", "receive", "buy", "sell") if has_options else ("pay", "receive")
    sides, codes = sheet.distinct("side", partial(_side, usual=usual), _Side(0.0), needed=remedy)
    signs = np.array([side.sign for side in sides], dtype=float)[codes]
    if not (has_options or any(side.is_buy_or_sell for side in sides)):
        return signs
    is_buy_or_sell = np.array([side.is_buy_or_sell for side in sides])[codes]
    is_option = reader.conventions.which(lambda convention: convention.is_option)
    cause = "does not say who has the option. Write buy or sell."
    sheet.fault(rows_where(is_option & ~is_buy_or_sell & (signs != 0)), "side", cause)
    is_unclear = reader.conventions.which(lambda convention: not convention.to_buy_is_to)
    cause = "could mean either leg. Write pay or receive."
    sheet.fault(rows_where(is_buy_or_sell & is_unclear), "side", cause)
    buyer_pays = reader.conventions.which(lambda convention: convention.to_buy_is_to == "pay")
    return np.where(is_buy_or_sell & buyer_pays, -signs, signs)


def _notionals(reader: DealReader) -> Floats:
    """Each row's notional: by default the first that it lists. The reader gets the rest."""
    sheet = reader.sheet
    listed = read_notionals(sheet, NOTIONALS)
    notional = sheet.numbers("notional", plain_amounts, partial(numbers.amount, mark=sheet.mark))
    has_list = np.zeros(len(sheet), dtype=bool)
    if listed:
        reader.steps[NOTIONALS] = listed
        has_list = listed.lengths > 0
        notional = np.where(has_list & np.isnan(notional), listed.values[listed.first], notional)
    sheet.require("notional", np.isnan(notional), "Give one, such as 10m.")

    repays = np.zeros(len(sheet), dtype=bool)
    if AMORTISATION.name in sheet:
        read = partial(AMORTISATION.read, mark=sheet.mark)
        repayment = sheet.numbers(AMORTISATION.name, plain_amounts, read)
        repays = repayment > 0
        reader.columns[AMORTISATION.name] = np.where(repays, repayment, np.nan)
    if listed or repays.any():
        cause = "it has both an amortisation and notionals. Keep one."
        sheet.fault(rows_where(repays & has_list), None, cause)
        cannot = reader.conventions.which(lambda convention: not convention.may_amortise)
        cause = "only a notional with several periods can amortise. Leave that out."
        sheet.fault(rows_where((repays | has_list) & (cannot | (notional == 0))), None, cause)
    return notional


def _rates(reader: DealReader, spread_steps: Steps | None) -> Floats:
    """Each row's own rate, which for a floating part is its spread. The reader gets the steps."""
    sheet = reader.sheet
    which = reader.conventions.which
    has_rate = which(lambda convention: convention.rate_column == "rate")
    if has_rate.any():
        _require(sheet, "rate")
    rate_steps = take_out_steps(sheet, RATES, reader.conventions.scales())
    rate = reader.rates("rate")
    remedy = "Give one; 0 will do if only the par rate is wanted."
    has_none = which(lambda convention: convention.rate_column != "rate")
    sheet.require("rate", np.isnan(rate) & ~has_none, remedy)
    for name, steps, may_step in (
        (RATES, rate_steps, has_rate),
        (SPREADS, spread_steps, which(lambda convention: convention.takes(SPREAD))),
    ):
        if steps:
            reader.steps[name] = steps
            has_periods = which(lambda convention: convention.may_amortise)
            cannot = (steps.lengths > 0) & reader.conventions.known() & ~(may_step & has_periods)
            cause = f"it lists {name}s, and has no periods that pay them. Give one value."
            sheet.fault(rows_where(cannot), None, cause)
    if not has_none.any():
        return rate

    cause = "is not read, as only a fixed leg has one. Give a margin as the spread."
    sheet.warn(rows_where(has_none & (abs(rate) > 0)), "rate", cause)
    rate[has_none] = 0.0
    spread = reader.columns.get(SPREAD.name)
    if spread is not None:
        is_spread = which(lambda convention: convention.rate_column == SPREAD.name)
        rate[is_spread] = spread[is_spread]
        spread[is_spread] = 0.0
    return rate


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

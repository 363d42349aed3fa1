"""Reads the columns that say how a trade was booked: its roll day, its fee, and so on.

Older files may have columns of these names that mean something else, such as an `exchange` of CME.
So on a row that is no part, what cannot be read or does not apply is left out with a warning. On a
part it is a fault.
"""

import difflib
import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Rows, rows_where
from symcurve.cells import dates, numbers
from symcurve.cells.faults import NO_LINE
from symcurve.cells.fields import LARGE_NUMBERS, NAMES, OTHER, SMALL_NUMBERS, Field, key
from symcurve.cells.plain_numbers import plain_amounts
from symcurve.cells.sheet import MOST_FAULTY_CELLS, Factorized, Parser, Sheet, factorize
from symcurve.cells.table import Cell
from symcurve.deals.changes import legs_that_take
from symcurve.deals.convention import Convention
from symcurve.errors import InputError, quoted, warn
from symcurve.legs import booking
from symcurve.legs.columns import FX_RATE, read_percent
from symcurve.readers import leg_terms
from symcurve.readers.row_conventions import RowConventions
from symcurve.reference.catalogue import Catalogue


class _Use(NamedTuple):
    """The rows that a column is for."""

    description: str
    includes: Callable[[Convention], object]


def _taking(term: str, description: str) -> _Use:
    return _Use(description, lambda each: legs_that_take(term, each.legs, each.has_coupon_terms))


def _on_parts(use: _Use) -> _Use:
    description = f"{use.description} that has a row of its own"
    return _Use(description, lambda each: each.is_part and use.includes(each))


_ANY = _Use("any trade", lambda each: True)
_DATED = _Use("a trade whose dates are not an exchange's", lambda each: each.has_date_terms)
_LEG = _taking("roll_day", "a leg of coupons")
_FLOATING = _Use("a floating last leg", lambda each: _LEG.includes(each) and each.legs[-1].index)
_TERM = _taking("compounding", "a leg of term rates")
_TERM_RATE = _taking("fixing_days", "a term rate")
_FLOATING_PART = _on_parts(_taking("reset_frequency", "a floating leg"))
_COMPOUNDS = _TERM._replace(
    includes=lambda each: _TERM.includes(each) or _FLOATING_PART.includes(each)
)
_ONE_DAY = _Use(
    "a trade that pays on one day",
    lambda each: not each.legs and all(payment.paid == "at-end" for payment in each.payments),
)

# Terms of legs. Rows that differ in them are valued apart.
_TERMS = {
    "calendar": _DATED,
    "roll": _DATED,
    "payment_calendar": _DATED,
    "payment_roll": _DATED,
    "settle": _DATED,
    "fixing_days": _TERM_RATE,
    "rate_tenor": _TERM_RATE,
    "compounding": _COMPOUNDS,
    "reset_frequency": _FLOATING_PART,
    "first_stub_tenor": _on_parts(_TERM),
    "last_stub_tenor": _on_parts(_TERM),
    "exchange": _on_parts(_LEG),
    "fx_reset": _on_parts(_LEG),
}
# Numbers of each row's own.
_NUMBERS = {
    booking.ROLL_DAY: _LEG,
    booking.FIRST_REGULAR: _LEG._replace(
        includes=lambda each: _LEG.includes(each) or each.may_have_first_regular
    ),
    booking.LAST_REGULAR: _LEG,
    booking.ADJUSTED_START: _on_parts(_LEG),
    booking.ADJUSTED_END: _on_parts(_LEG),
    booking.FIRST_FIXING: _FLOATING,
    booking.FIXING_DATE: _ONE_DAY,
    booking.FEE: _ANY,
    booking.FEE_DATE: _ANY,
}
_HOLDS = {
    **dict.fromkeys(booking.DATE_COLUMNS, OTHER),
    booking.FEE: LARGE_NUMBERS,
    booking.FIRST_FIXING: SMALL_NUMBERS,
}
FIELDS = {
    name: Field(key(name), _HOLDS.get(name, NAMES), catches_slips=False)
    for name in (*_TERMS, *_NUMBERS)
}


def _read_at_once(name: str, cells: list[Cell]) -> list[Any]:
    """The plain dates or amounts of a long column, and None for any other cell."""
    if name == booking.FEE:
        amounts = plain_amounts(cells, may_be_negative=True).tolist()
        return [None if math.isnan(amount) else amount for amount in amounts]
    if name in booking.DATE_COLUMNS and cells[:1] == [""]:
        days = dates.iso_days(cells[1:])
        if days is not None:
            return [None, *days.tolist()]
    return [None] * len(cells)


class BookedTerms:
    """Each method reads the columns of its kind that the sheet has."""

    def __init__(self, sheet: Sheet, conventions: RowConventions, is_part: Bools) -> None:
        self._sheet = sheet
        self._conventions = conventions
        self._is_part = is_part

    def terms(self, catalogue: Catalogue) -> dict[str, Factorized]:
        """With None for an empty cell."""
        names = [name for name in _TERMS if name in self._sheet]
        parsers = leg_terms.booked_term_parsers(catalogue) if names else {}
        return {name: self._read(name, parsers[name], _TERMS[name]) for name in names}

    def numbers(self) -> dict[str, Floats]:
        """As `legs/booking.py` holds them."""
        sheet = self._sheet
        read_day = partial(dates.day, dayfirst=sheet.dayfirst)
        parsers: dict[str, Parser] = {
            **dict.fromkeys(booking.DATE_COLUMNS, read_day),
            booking.ROLL_DAY: leg_terms.roll_day,
            booking.FIRST_FIXING: partial(read_percent, mark=sheet.mark),
            booking.FEE: partial(numbers.signed_amount, mark=sheet.mark),
        }
        columns = {}
        for name, use in _NUMBERS.items():
            if name in sheet:
                values, codes = self._read(name, parsers[name], use)
                by_code = np.array(values, dtype=float)  # in which None is NaN
                columns[name] = (
                    by_code if name == booking.FIRST_FIXING else np.nan_to_num(by_code)
                )[codes]
        return columns

    def _read(self, name: str, parse: Parser, use: _Use) -> Factorized:
        cells, codes = factorize(self._sheet.cells[name])
        values = [*_read_at_once(name, cells), None]  # the last is for the rows that are left out
        causes: dict[int, str] = {}
        for code, cell in enumerate(cells):
            if values[code] is None and not numbers.is_blank(cell):
                try:
                    values[code] = parse(cell)
                except InputError as error:
                    causes[code] = str(error)
                if len(causes) > MOST_FAULTY_CELLS:
                    break
        if causes:
            codes = np.where(self._with_other_meaning(name, codes, causes), len(cells), codes)
        filled = rows_where(np.array([value is not None for value in values])[codes])
        is_stray = [bool(each and not use.includes(each)) for each in self._conventions.distinct]
        strays = filled[np.array(is_stray)[self._conventions.codes[filled]]]
        if len(strays):
            is_idle = self._say_nothing_new(name, values, codes[strays], strays)
            self._refuse(strays[~is_idle], name, f"applies to {use.description} alone")
            codes[strays] = len(cells)
        return values, codes

    def _with_other_meaning(self, name: str, codes: Rows, causes: dict[int, str]) -> Bools:
        """Report the cells that cannot be read, and say on which rows the column is so left out."""
        sheet = self._sheet
        is_faulty = np.isin(codes, list(causes))
        on_parts = rows_where(is_faulty & self._is_part)
        for code in np.unique(codes[on_parts]).tolist():
            field = None if causes[code].startswith("unknown") else name
            sheet.fault(on_parts[codes[on_parts] == code], field, causes[code])
        on_others = rows_where(is_faulty & ~self._is_part)
        if not len(on_others):
            return np.zeros(len(codes), dtype=bool)
        cause = causes[codes[on_others[0]]]
        subject = "is an " if cause.startswith("unknown") else ""
        sheet.warn(on_others[:1], name, f"{subject}{cause} As it is, that column is not read.")
        return ~self._is_part

    def _say_nothing_new(self, name: str, values: list[Any], codes: Rows, rows: Rows) -> Bools:
        """A swap's `exchange` may be none, and a cross-currency swap's both."""
        if name != "exchange":
            return np.zeros(len(rows), dtype=bool)
        known = self._conventions.distinct
        usual = [each.legs[0].exchange if each and each.legs else "none" for each in known]
        written = np.array([value or "" for value in values])[codes]
        return np.asarray(written == np.array(usual)[self._conventions.codes[rows]])

    def check_together(
        self, terms: dict[str, Factorized], columns: dict[str, Floats], notional: Floats
    ) -> None:
        """Some cells mean nothing without another."""
        sheet = self._sheet

        def has_term(name: str) -> Bools:
            values, codes = terms.get(name, ([None], np.zeros(len(sheet), np.int64)))
            return np.array([value is not None for value in values])[codes]

        def has_number(name: str) -> Bools:
            return np.nan_to_num(columns.get(name, np.zeros(len(sheet)))) != 0

        if booking.FIXING_DATE in columns:
            settles = has_term("settle") | self._conventions.which(lambda each: each.lead.settle)
            stray = rows_where(has_number(booking.FIXING_DATE) & ~settles)
            self._refuse(stray, booking.FIXING_DATE, "applies to a row that has a settle currency")
        if booking.FEE in columns:
            cause = "it has a fee and no notional. Write the fee as a row of its own, a PAYMENT."
            sheet.fault(rows_where(has_number(booking.FEE) & (notional == 0)), None, cause)
        if FX_RATE.name in columns:
            resets = self._conventions.which(lambda each: each.legs and each.legs[0].resets)
            is_stray = has_number(FX_RATE.name) & self._is_part & ~(has_term("fx_reset") | resets)
            self._refuse(rows_where(is_stray), FX_RATE.name, "applies to a leg that has fx_reset")

    def _refuse(self, rows: Rows, name: str, cause: str) -> None:
        """A fault on a part, and on any other row a warning that the cell is not read."""
        is_part = self._is_part[rows]
        self._sheet.fault(rows[is_part], name, f"{cause}. Leave it out.")
        self._sheet.warn(rows[~is_part], name, f"{cause}, and is not read. Leave it out.")

    def check_titles(self) -> None:
        """A column that is almost named like one of these is probably meant as that."""
        sheet = self._sheet
        absent = {field.titles: name for name, field in FIELDS.items() if name not in sheet}
        for title in sheet.unread_columns():
            near = difflib.get_close_matches(key(title)[:50], absent, n=1, cutoff=0.85)
            if not near:
                continue
            remedy = f"Did you mean {absent[near[0]]}? If not, rename it."
            if self._is_part.any():
                sheet.faults.append((NO_LINE, f"unknown column {quoted(title)}. {remedy}"))
            else:
                warn(f"{sheet.name}: the column {quoted(title)} is not read. {remedy}")

"""Reads the columns that quotes and trades share, and sorts their rows into groups."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints, Rows, ranked, rows_where
from symcurve.cells import numbers
from symcurve.cells.fields import Field
from symcurve.cells.sheet import Factorized, Sheet
from symcurve.deals.convention import Convention
from symcurve.deals.deals import Deals, Terms
from symcurve.errors import InputError
from symcurve.instruments.registry import COLUMNS
from symcurve.legs.columns import AMORTISATION, Column
from symcurve.legs.steps import Steps
from symcurve.readers import decimals, row_doubts
from symcurve.readers.config import Config
from symcurve.readers.leg_terms import term_parsers
from symcurve.readers.row_conventions import read_conventions
from symcurve.readers.row_dates import read_dates
from symcurve.readers.row_numbers import read_columns, read_rates
from symcurve.readers.whole_trades import of_whole_trades
from symcurve.reference.collateral import Account, read_collateral

FIELDS = {
    "convention": Field("convention instrument"),
    "start": Field("start startdate effective effectivedate from contract contractmonth"),
    "end": Field(
        "end tenor term enddate maturity maturitydate terminationdate expiry to "
        "tenors expirydate expiration expirationdate lasttradedate"
    ),
    "length": Field("length", catches_slips=False),
    "unit": Field("unit"),
    **decimals.FIELDS,
    "collateral": Field("collateral csa collateralcurrency"),
    **{name: Field(name.replace("_", "")) for name in term_parsers({})},
    **{
        name: Field(name.replace("_", ""), column.holds, not column.is_only_for_takers)
        for name, column in COLUMNS.items()
    },
}
_TERM_FIELDS = frozenset([*term_parsers({}), "collateral"])
# The columns with no usual value. Rows that fill one are valued apart from rows that do not.
_SPLITTING = {
    column.name for column in (*COLUMNS.values(), AMORTISATION) if math.isnan(column.usual)
}


def fields_without(columns: Iterable[Column]) -> dict[str, Field]:
    """`FIELDS`, but for the columns that only quotes have, or only trades."""
    names = {column.name for column in columns}
    return {name: field for name, field in FIELDS.items() if name not in names}


class DealReader:
    """Reads conventions, dates and optional numbers at once. `deals` then adds the rest.

    `columns` stands in for the optional numbers, where those are decimals already.
    """

    def __init__(
        self,
        sheet: Sheet,
        config: Config,
        convention: str | None,
        columns: dict[str, Floats] | None = None,
        of_trades: bool = False,
    ) -> None:
        self.sheet = sheet
        self.config = config
        has_own_conventions = any(sheet.cells.get("convention", ()))
        self.conventions = read_conventions(sheet, config.conventions, convention)
        if of_trades:
            traded = [each and each.for_trades() for each in self.conventions.distinct]
            self.conventions = self.conventions._replace(distinct=traded)
        row_doubts.check_currencies_and_indices(
            sheet, self.conventions, config.catalogue, has_own_conventions
        )
        sheet.all_numbers_may_be_large = any(unit.is_fx for unit in self.conventions.units())
        self.start, self.end = read_dates(sheet, self.conventions)
        self.columns = read_columns(sheet, self.conventions) if columns is None else columns
        # What a file of trades adds.
        self.booked_terms: dict[str, Factorized] = {}
        self.steps: dict[str, Steps] = {}
        self.first_row: Rows | None = None  # of each row's trade, if some have several

    def rates(self, field: str, needed: str = "") -> Floats:
        """A column in each row's own unit, as decimals."""
        if field in ("quote", "rate"):
            decimals.to_market_units(self.sheet, self.conventions, field)
        return read_rates(self.sheet, self.conventions, field, needed)

    def deals(
        self, rate: Floats, notional: Floats, implied_collateral: Factorized | None = None
    ) -> Deals:
        """Raises every fault of the sheet. `implied_collateral` is for the rows that name none."""
        sheet = self.sheet
        written = self._written_terms() | self.booked_terms
        currencies = None
        if self.first_row is not None:
            currencies, implied_collateral = of_whole_trades(
                sheet, self.conventions, written, self.first_row
            )
        splits = [*written.values(), *filter(None, (implied_collateral, currencies))]
        group, examples = self._groups(splits)
        terms = []
        for number, row in enumerate(examples.tolist()):
            convention = self.conventions.of(row)
            if not convention:
                continue
            implied = _at(implied_collateral, row) if implied_collateral else ""
            try:
                if written or currencies:
                    cells = {field: _at(column, row) for field, column in written.items()}
                    currency = _at(currencies, row) if currencies else ""
                    terms.append(self._terms(convention, cells, implied, currency))
                else:
                    terms.append(self._usual_terms(convention, implied))
            except InputError as error:
                sheet.fault(rows_where(group == number), None, str(error))
        sheet.finish()
        sheet.require_rows()
        return Deals(
            source=sheet.name,
            line=sheet.lines,
            origins=sheet.table.origins,
            terms=tuple(terms),
            group=group,
            start=self.start,
            end=self.end,
            rate=rate,
            notional=notional,
            columns=self.columns,
            steps=self.steps,
            trade=None if self.first_row is None else ranked(self.first_row)[1],
        )

    def _written_terms(self) -> dict[str, Factorized]:
        """The columns that change a convention's terms, or its collateral."""
        sheet = self.sheet
        if _TERM_FIELDS.isdisjoint(sheet.cells):
            return {}
        parsers = term_parsers(self.config.formulas) | {"collateral": numbers.clean}
        return {
            field: sheet.distinct(field, parse)
            for field, parse in parsers.items()
            if field in sheet
        }

    def _groups(self, splits: Iterable[Factorized]) -> tuple[Ints, Rows]:
        """Each row's group, and one row of each group. A group's rows agree in all the `splits`."""
        is_filled = [
            ([False, True], ~np.isnan(column))
            for name, column in self.columns.items()
            if name in _SPLITTING
        ]
        is_filled += [([False, True], steps.lengths > 0) for steps in self.steps.values()]
        group = self.conventions.codes
        count = len(self.conventions.distinct)
        for values, codes in (*is_filled, *splits):
            if len(values) > 1:
                distinct, group = ranked(group * len(values) + codes)
                count = len(distinct)
        examples = np.empty(count, dtype=np.int64)
        examples[group] = np.arange(len(group))
        return group, examples

    def _usual_terms(self, convention: Convention, implied: str) -> Terms:
        known = self.config.conventions.usual_terms
        case = convention.name, type(convention), implied
        if case not in known:
            known[case] = self._terms(convention, {}, implied)
        return known[case]

    def _terms(
        self, convention: Convention, cells: dict[str, Any], implied: str, currency: str = ""
    ) -> Terms:
        """`currency` is that of the row's trade, if it has several rows."""
        changes = {field: value for field, value in cells.items() if value is not None}
        collateral_text = changes.pop("collateral", implied or convention.default_collateral)
        written = [("collateral", collateral_text)]
        for field, value in changes.items():
            written.append((field, getattr(value, "name", value)))  # as for a formula or a calendar
        if "calendar" in changes:
            changes.setdefault("payment_calendar", changes["calendar"])
        if changes:
            convention = convention.changed(**changes)
        catalogue = self.config.catalogue
        if not convention.discounted_on:
            collateral = read_collateral(
                collateral_text, currency or convention.currency, catalogue
            )
        elif collateral_text in ("", convention.currency):
            collateral = (Account(convention.currency, funding=convention.discounted_on),)
        else:
            cause = f"it is valued on {convention.discounted_on}, and has no collateral."
            raise InputError(f"{cause} Leave that out.")
        convention = convention.under(collateral)
        return Terms(convention, collateral, tuple(written), trade_currency=currency)


def _at(column: Factorized, row: int) -> Any:
    values, codes = column
    return values[codes[row]]

"""Reads which convention each row has."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints, Rows, rows_where
from symcurve.cells.coded import Coded
from symcurve.cells.sheet import Sheet, factorize
from symcurve.deals.convention import Convention
from symcurve.deals.units import PERCENT, Unit
from symcurve.errors import InputError
from symcurve.instruments.registry import Conventions
from symcurve.readers import tenors

_REMEDY = "Give one in a convention column, or for all rows with --convention (convention=)."


class RowConventions(NamedTuple):
    """Each row's convention. That of a faulty cell is None."""

    distinct: list[Convention | None]
    codes: Ints  # each row's place among them

    def of(self, row: int) -> Convention | None:
        return self.distinct[self.codes[row]]

    def with_rows(self) -> Iterator[tuple[Convention, Rows]]:
        for code, convention in enumerate(self.distinct):
            if convention:
                yield convention, rows_where(self.codes == code)

    def which(self, test: Callable[[Convention], object]) -> Bools:
        """The rows whose convention passes a test."""
        passes = [bool(convention and test(convention)) for convention in self.distinct]
        return np.array(passes, dtype=bool)[self.codes]

    def known(self) -> Bools:
        return self.which(bool)

    def units(self) -> list[Unit]:
        """By distinct convention. The numbers of a faulty row are checked as rates."""
        return [convention.unit if convention else PERCENT for convention in self.distinct]

    def scales(self) -> Floats:
        return np.array([unit.scale for unit in self.units()])[self.codes]

    def bumps(self) -> Floats:
        return np.array([unit.bump for unit in self.units()])[self.codes]


class _Coded(NamedTuple):
    """Rows whose start or end is an exchange's code, such as SR3M4, which names their contract."""

    rows: Rows
    field: str
    contract: Convention


def read_conventions(sheet: Sheet, conventions: Conventions, default: str | None) -> RowConventions:
    """From the convention column, or else an exchange's code, or else the `default`."""
    coded = list(_coded_rows(sheet, conventions))
    if coded or default or "convention" not in sheet:
        default_name = conventions.named(str(default)).name if default else ""
        _fill_in(sheet, default_name, coded)
    if len(sheet) and not any(map(str, sheet.cells["convention"])):
        listed = "`symcurve conventions` lists them."
        raise InputError(f"{sheet.name} names no convention. {_REMEDY} {listed}")
    distinct, codes = sheet.distinct(
        "convention", lambda cell: conventions.named(str(cell)), needed=_REMEDY
    )
    found = RowConventions(distinct, codes)
    for rows, field, contract in coded:
        cause = f"is the code of {contract.name}, which is not the row's convention. Correct one."
        for row in rows.tolist():
            convention = found.of(row)
            if convention and not convention.is_contract(contract):
                sheet.fault([row], field, cause)
    return found


def _coded_rows(sheet: Sheet, conventions: Conventions) -> Iterator[_Coded]:
    for field in ("start", "end"):
        if sheet.iso_days(field) is not None:
            continue
        written = sheet.cells.get(field, [])
        if not tenors.may_have_codes(written.distinct if isinstance(written, Coded) else written):
            continue
        cells, places = factorize(sheet.cells[field])
        for place, root in enumerate(map(tenors.futures_root, cells)):
            if not root:
                continue
            rows = rows_where(places == place)
            contract = conventions.for_code(root)
            if contract:
                yield _Coded(rows, field, contract)
            else:
                sheet.fault(rows, field, "is no known futures code. Write its month, as 2024-06.")


def _fill_in(sheet: Sheet, default_name: str, coded: list[_Coded]) -> None:
    """Write what is implied into the empty cells of the convention column."""
    implied = [default_name] * len(sheet)
    for rows, _, contract in coded:
        for row in rows.tolist():
            implied[row] = contract.name
    if "convention" in sheet:
        pairs = zip(sheet.cells["convention"], implied, strict=True)
        implied = [cell if str(cell).strip() else name for cell, name in pairs]
    sheet.cells["convention"] = implied

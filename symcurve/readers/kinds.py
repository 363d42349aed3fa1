"""Reads which convention each row has."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Bools, Ints
from symcurve.cells.sheet import Sheet, factorize
from symcurve.errors import InputError
from symcurve.instruments.terms import Convention
from symcurve.readers import dates
from symcurve.reference.catalogue import Catalogue

_REMEDY = "Give one in a convention column, or for all rows with --convention (convention=)."


class Kinds(NamedTuple):
    distinct: list[Convention | None]  # None for a faulty cell
    codes: Ints  # each row's place among them

    def of(self, row: int) -> Convention | None:
        return self.distinct[self.codes[row]]

    def which(self, test: Callable[[Convention], Any]) -> Bools:
        return np.array([bool(kind and test(kind)) for kind in self.distinct], dtype=bool)[
            self.codes
        ]


def _coded_futures(sheet: Sheet, catalogue: Catalogue) -> Iterator[tuple[int, str, Convention]]:
    """A code such as SR3M4 says which contract its row is."""
    for field in (
        field for field in ("start", "end") if dates.may_have_codes(sheet.cells.get(field, []))
    ):
        cells, codes = factorize(sheet.cells[field])
        for code, root in enumerate(map(dates.futures_root, cells)):
            if root and (future := catalogue.future(root)):
                yield from ((row, field, future) for row in (codes == code).nonzero()[0])
            elif root:
                sheet.fault(
                    (codes == code).nonzero()[0],
                    field,
                    "is no known futures code. Write its month, as 2024-06.",
                )


def read_kinds(sheet: Sheet, catalogue: Catalogue, default: str | None) -> Kinds:
    coded = list(_coded_futures(sheet, catalogue))
    if coded or default or "convention" not in sheet:
        implied = [catalogue.convention(str(default)).name if default else ""] * len(sheet)
        for row, _, future in coded:
            implied[row] = future.name
        given = sheet.cells.get("convention", implied)
        sheet.cells["convention"] = [
            cell if str(cell).strip() else name for cell, name in zip(given, implied, strict=True)
        ]
    if len(sheet) and not any(map(str, sheet.cells["convention"])):
        raise InputError(
            f"{sheet.name} names no convention. {_REMEDY} `symcurve conventions` lists them."
        )
    kinds = Kinds(
        *sheet.distinct("convention", lambda cell: catalogue.convention(str(cell)), needed=_REMEDY)
    )
    for row, field, future in coded:
        if (kind := kinds.of(row)) and (kind.legs != future.legs or not kind.is_future):
            sheet.fault(
                [row],
                field,
                f"is the code of {future.name}, which is not the row's convention. Correct one.",
            )
    return kinds

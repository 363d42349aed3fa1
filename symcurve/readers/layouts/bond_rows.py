"""Gives each bond's row one quote, and the convention that says what kind of quote that is.

A bond has a `price`, a `yield` or a `discount_rate`, and a `coupon`. On any other row the first two
are names of the quote, and the last names a formula.
"""

from contextlib import suppress

import numpy as np

from symcurve.arrays import Bools, Rows, rows_where
from symcurve.bonds.columns import COUPON
from symcurve.cells.draft import Draft
from symcurve.cells.numbers import is_blank
from symcurve.cells.sheet import factorize
from symcurve.cells.table import Cell
from symcurve.deals.bond import OfBondMarket, QuotedBond
from symcurve.errors import InputError
from symcurve.instruments.registry import Conventions
from symcurve.legs.booking import FIRST_REGULAR
from symcurve.reference.bond_markets import BILLS, BOND_MARKETS

# The titles of a bond's quote, by how they make its convention end.
_ENDINGS = {
    "price": "",
    "cleanprice": "",
    "yield": "-YIELD",
    "ytm": "-YIELD",
    "discountrate": "-DISCOUNT",
}
_KINDS = {"": "price", "-YIELD": "yield", "-DISCOUNT": "discount_rate"}
_MARKET_WORDS = tuple(name[4:] for name in (*BOND_MARKETS, *BILLS))


def read_bonds(draft: Draft, conventions: Conventions, default: str | None) -> None:
    bonds = _rows_by_convention(draft, conventions, default)
    if not bonds:
        return
    _require_starts(draft, bonds)
    if "coupon" in draft and any(isinstance(each, QuotedBond) for each, _ in bonds):
        _move_coupons(draft, bonds)
    usual_title = draft.title("quote")
    given = {
        title: draft.take_out(draft.keys.index(title)) for title in _ENDINGS if title in draft.keys
    }
    [(only, _), *others] = bonds
    if (
        not others
        and list(given) == ["price"]
        and "quote" not in draft
        and only
        and _name_for(only, "")
    ):
        draft.put("quote", given["price"])  # the usual list of one market's prices
        return
    names = list(draft.cells("convention"))
    levels = list(draft.cells("quote"))
    is_taken = _are_filled(levels)
    for title, cells in given.items():
        ending = _ENDINGS[title]
        is_given = _are_filled(cells)
        for bond, its_rows in bonds:
            rows = its_rows[is_given[its_rows]]
            if bond:
                name = _name_for(bond, ending)
                kind = _KINDS[ending]
                if name:
                    twice = rows[is_taken[rows]].tolist()
                    draft.fault(twice, f"it has a {kind} beside another quote. Keep one.")
                else:
                    draft.fault(rows.tolist(), f"{bond.name} has no {kind}. Correct one of them.")
                for row in rows.tolist():
                    names[row] = name or bond.name
            elif title != usual_title:
                rows = rows[~is_taken[rows]]
            for row in rows.tolist():
                levels[row] = cells[row]
            is_taken[rows] = True
    draft.put("convention", names)
    if given:
        draft.put("quote", levels)


def _are_filled(cells: list[Cell]) -> Bools:
    return np.array([cell != "" and (type(cell) is float or not is_blank(cell)) for cell in cells])


def read_positions(draft: Draft, conventions: Conventions, default: str | None) -> None:
    """In a file of trades, a bond's `coupon` is its rate, and a `price` is not."""
    found = _rows_by_convention(draft, conventions, default) if _may_mislead(draft) else []
    if not found:
        return
    _require_starts(draft, found)
    rates = list(draft.cells("rate"))
    bonds = sorted(row for bond, rows in found if bond for row in rows.tolist())
    if draft.title("rate") in ("price", "quote"):
        priced = [row for row in bonds if not is_blank(rates[row])]
        draft.warn(priced, f"its {draft.title('rate')} is not read. A bond's rate is its coupon.")
        for row in priced:
            rates[row] = ""
    coupons = list(draft.cells("coupon"))
    for row in bonds:
        if is_blank(rates[row]):
            rates[row] = coupons[row]
        elif not is_blank(coupons[row]) and coupons[row] != rates[row]:
            draft.fault([row], "it has a coupon beside its rate, which is its coupon. Keep one.")
        coupons[row] = ""
    draft.put("rate", rates)
    if "coupon" in draft:
        draft.put("coupon", coupons)


def _may_mislead(draft: Draft) -> bool:
    has_price = draft.title("rate") in ("price", "quote")
    return has_price or "coupon" in draft or FIRST_REGULAR in draft


def _require_starts(draft: Draft, bonds: list[tuple[OfBondMarket | None, Rows]]) -> None:
    """Without its start, the length of an odd first coupon would be a guess."""
    if FIRST_REGULAR not in draft:
        return
    lacks = _are_filled(draft.cells(FIRST_REGULAR)) & ~_are_filled(draft.cells("start"))
    cause = "it has a first_regular and no start. Give the date from which it accrues as its start."
    for bond, rows in bonds:
        if bond:
            draft.fault(rows[lacks[rows]].tolist(), cause)


def _rows_by_convention(
    draft: Draft, conventions: Conventions, default: str | None
) -> list[tuple[OfBondMarket | None, Rows]]:
    """With None for a convention that is of no bond market. It is empty if all are so."""
    names, codes = factorize(draft.cells("convention"))
    known = [_government(str(name).strip() or default, conventions) for name in names]
    if not any(known):
        return []
    return [(bond, rows_where(codes == code)) for code, bond in enumerate(known)]


def _government(name: str | None, conventions: Conventions) -> OfBondMarket | None:
    """A config's own convention may have any name."""
    if name and (conventions.own or any(word in str(name).upper() for word in _MARKET_WORDS)):
        with suppress(InputError):  # the reader of conventions reports it
            found = conventions.named(str(name), suggests=False)
            return found if isinstance(found, OfBondMarket) else None
    return None


def _name_for(bond: OfBondMarket, ending: str) -> str:
    """The convention of a bond that is quoted under such a title, or "" if it cannot be."""
    if bond.is_price:
        return bond.name + ending if ending != "-DISCOUNT" or bond.is_bill else ""
    if isinstance(bond, QuotedBond):
        return bond.name if ending and bond.name.endswith(ending) else ""
    return bond.name if ending == "-YIELD" else ""  # a par yield


def _move_coupons(draft: Draft, bonds: list[tuple[OfBondMarket | None, Rows]]) -> None:
    coupons = list(draft.take_field("coupon"))
    formulas: list[Cell] = [""] * len(coupons)
    for bond, rows in bonds:
        if not bond:
            for row in rows.tolist():
                formulas[row], coupons[row] = coupons[row], ""
    draft.put(COUPON.name, coupons)
    if any(formulas):
        draft.put("coupon", formulas)

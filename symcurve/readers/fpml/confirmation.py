"""One file: its trades, the party whose side they are seen from, and the rows of each product."""

from collections.abc import Callable
from typing import NamedTuple

from symcurve.errors import InputError, quoted, some
from symcurve.readers.fpml import leftovers
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.fx import forward_rows, fx_swap_rows
from symcurve.readers.fpml.money_market import bullet_payment_rows, deposit_rows, fra_rows
from symcurve.readers.fpml.rows import Row, View
from symcurve.readers.fpml.swaps import swap_rows
from symcurve.reference.catalogue import Catalogue

_PRODUCTS: dict[str, Callable[[Element, View], list[Row]]] = {
    "swap": swap_rows,
    "fra": fra_rows,
    "termDeposit": deposit_rows,
    "bulletPayment": bullet_payment_rows,
    "fxSingleLeg": forward_rows,
    "fxSwap": fx_swap_rows,
}


class Confirmation(NamedTuple):
    trades: list[list[Row]]
    party: Element


def read_confirmation(root: Element, party: str | None, catalogue: Catalogue) -> Confirmation:
    """Raises the faults of its first faulty trade, or else all that it holds which is refused."""
    _check_version(root)
    trades = root.all("trade")
    if not trades:
        holds = some([child.name for child in root.children], 8) or "nothing"
        raise root.fault(f"has no trade of its own. It holds {holds}. Give a trade's confirmation.")
    if root.name.endswith(("Retracted", "Refused", "Exception")):
        root.doubt("may mean that the trade does not stand, and it is valued all the same.")
    view = View(_party(root, party), catalogue)
    rows = [_trade_rows(trade, view) for trade in trades]
    if refusals := [str(refusal) for refusal in leftovers.refusals(root)]:
        raise InputError("\n".join(refusals))
    return Confirmation(rows, view.party)


def _check_version(root: Element) -> None:
    namespace = root.file.namespace.strip("{}")
    if namespace and "fpml.org/FpML-5" not in namespace:
        raise root.fault(f"is not FpML 5: its namespace is {quoted(namespace)}. Export it as that.")


def _trade_rows(trade: Element, view: View) -> list[Row]:
    for name, read in _PRODUCTS.items():
        if product := trade.find(name):
            others = [child for child in trade.children if child.name in _PRODUCTS.keys() - {name}]
            if others:
                raise others[0].fault("is a second product in one trade. Keep one.")
            return read(product, view)
    products = [child for child in trade.children if child.name != "tradeHeader"]
    if not products:
        raise trade.fault("has no product. Add one.")
    cause = f"is not read from FpML. The products are {', '.join(_PRODUCTS)}."
    raise leftovers.refusal(products[0], cause)


def _party(root: Element, wanted: str | None) -> Element:
    """By its `id`, or else by any `partyId` or `partyName`, in any letter case."""
    parties = root.all("party") or [root["party"]]
    if wanted is None:
        return parties[0]
    found = [party for party in parties if party.id == wanted]
    key = wanted.strip().casefold()
    found = found or [party for party in parties if key in map(str.casefold, names_of(party))]
    if len(found) == 1:
        return found[0]
    known = some([" or ".join(map(quoted, names_of(party))) for party in found or parties])
    count = "several parties" if found else "no party"
    raise InputError(f"{root.file.name} has {count} {quoted(wanted)}. Name one of: {known}.")


def names_of(party: Element) -> list[str]:
    """From the most particular to the least: a file's `id` may be no more than party1."""
    names = (each.text for each in (*party.all("partyId"), *party.all("partyName")))
    return [name for name in dict.fromkeys((*names, party.id)) if name]

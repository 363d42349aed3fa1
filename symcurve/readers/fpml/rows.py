"""The rows of the table of trades, and what is needed to write them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from symcurve.dates.days import iso
from symcurve.errors import quoted
from symcurve.readers.fpml.elements import Element
from symcurve.reference.catalogue import Catalogue

Cells = dict[str, str]  # by column
AS_DATED = {"roll": "none", "payment_roll": "none"}  # for dates that are already adjusted

DAY_COUNTS = {
    "ACT/360": "ACT/360",
    "ACT/365.FIXED": "ACT/365F",
    "ACT/ACT.ISDA": "ACT/ACT",
    "ACT/365.ISDA": "ACT/ACT",  # its name before 2006
    "ACT/ACT.ICMA": "ACT/ACT-ICMA",
    "ACT/ACT.ISMA": "ACT/ACT-ICMA",
    "30/360": "30/360",
    "30E/360": "30E/360",
    "30E/360.ISDA": "30E/360-ISDA",
    "BUS/252": "BUS/252",
}


class Row(NamedTuple):
    origin: Element  # messages name it
    cells: Cells


class Money(NamedTuple):
    currency: str
    amount: Decimal


@dataclass(frozen=True)
class View:
    """Whose side the trades are seen from, and the names that are known."""

    party: Element
    catalogue: Catalogue

    def side(self, element: Element, payer: str = "payer", receiver: str = "receiver") -> str:
        """Whether our party is the element's payer, or its receiver."""
        pays = element[f"{payer}PartyReference"].target()
        receives = element[f"{receiver}PartyReference"].target()
        if pays is receives:
            raise element.fault(f"has one party as its {payer} and its {receiver}. Correct one.")
        if self.party not in (pays, receives):
            between = f"is between {quoted(pays.id)} and {quoted(receives.id)}"
            remedy = "Name one of those with --party (party=)."
            raise element.fault(f"{between}, and {quoted(self.party.id)} is neither. {remedy}")
        return "pay" if self.party is pays else "receive"

    def currency(self, element: Element) -> str:
        code = element.text.upper()
        if code not in self.catalogue.currencies:
            remedy = "Define an index of that currency under [indices] in a config."
            raise element.wrong(f"is unknown. {remedy}")
        return code

    def money(self, element: Element) -> Money:
        return Money(self.currency(element["currency"]), size(element["amount"]))


def size(element: Element) -> Decimal:
    """An amount, whose direction the parties give."""
    amount = element.number()
    if amount < 0:
        raise element.wrong("is negative. Swap the payer and the receiver instead.")
    return amount


def payment_row(origin: Element, side: str, money: Money, day: int) -> Row:
    cells = {
        "convention": f"{money.currency}-PAYMENT",
        "end": iso(day),
        "notional": written(money.amount),
        "side": side,
    }
    return Row(origin, cells | AS_DATED)


def written(number: Decimal) -> str:
    return f"{number.normalize():f}"


def in_percent(rates: Sequence[Decimal]) -> str:
    """With its unit, so that a small rate is not taken for a slip."""
    return listed([f"{written(100 * rate)}%" for rate in rates])


def in_basis_points(spreads: Sequence[Decimal]) -> str:
    return listed([f"{written(10_000 * spread)}bp" for spread in spreads])


def listed(by_period: Sequence[str]) -> str:
    """One value if all the periods have it."""
    return by_period[0] if len(set(by_period)) == 1 else "; ".join(by_period)


def rate(element: Element) -> Decimal:
    """FpML writes 5% as 0.05."""
    number = element.number()
    if abs(number) >= 1:
        example = f"{element.text} is {written(100 * number)}%."
        element.doubt("is a decimal, and is 100% or more. Check it.", example)
    return number

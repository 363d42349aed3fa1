"""What a deal's collateral earns."""

import re
from typing import NamedTuple

from symcurve.errors import InputError, quoted, suggest
from symcurve.reference.catalogue import Catalogue, plain

FUNDING = "FUNDING"
_NONE = ("NONE", "UNCOLLATERALISED", "UNCOLLATERALIZED", "UNSECURED")


class Account(NamedTuple):
    """Cash in a currency. It earns the overnight rate, unless it has a fixed rate or a funding curve."""

    currency: str
    rate: float | None = None
    funding: str = ""


Collateral = tuple[Account, ...]  # of several, the cheapest is delivered


def is_funding(name: str) -> bool:
    return bool(re.fullmatch(FUNDING + r"(-[A-Z0-9]+)*", name))


def read_collateral(text: str, own: str, catalogue: Catalogue) -> Collateral:
    """`USD`, `EUR|USD|GBP`, `zero`, `1.5%`, `none` or `FUNDING-X`. `own` is the deal's currency."""
    accounts = []
    for part in text.split("|") if text.strip() else [own]:
        name = plain(part)
        if name in catalogue.currencies:
            accounts.append(Account(name))
        elif fixed := re.fullmatch(r"([+-]?\d{1,3}(?:[.,]\d+)?) ?%", part.strip()):
            accounts.append(Account(own, rate=float(fixed[1].replace(",", ".")) / 100))
        elif name in ("ZERO", "0"):
            accounts.append(Account(own, rate=0.0))
        elif name in _NONE or is_funding(name):
            accounts.append(Account(own, funding=FUNDING if name in _NONE else name))
        else:
            remedy = suggest(name, [*catalogue.currencies, "none", "zero"])
            raise InputError(
                f"unknown collateral {quoted(part)}. {remedy} A fixed rate is written 1.5%."
            )
    return tuple(dict.fromkeys(accounts))

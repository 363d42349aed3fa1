"""What a deal's collateral earns."""

import re
from typing import NamedTuple

from symcurve.errors import InputError, quoted, suggest
from symcurve.reference.catalogue import Catalogue, plain

FUNDING = "FUNDING"
_NO_COLLATERAL = ("NONE", "UNCOLLATERALISED", "UNCOLLATERALIZED", "UNSECURED")
_FIXED_RATE = re.compile(r"([+-]?\d{1,3}(?:[.,]\d+)?) ?%")


class Account(NamedTuple):
    """Cash in a currency. It earns the overnight rate, a fixed `rate`, or a `funding` curve's."""

    currency: str
    rate: float | None = None
    funding: str = ""


Collateral = tuple[Account, ...]  # of several, the cheapest is delivered


def is_funding(name: str) -> bool:
    """FUNDING, or a name such as FUNDING-BANK."""
    return bool(re.fullmatch(FUNDING + r"(-[A-Z0-9]+)*", name))


def market_collateral(first: str, second: str) -> str:
    """What quotes across two currencies are for: dollars, or with none the second currency."""
    return "USD" if first == "USD" else second


def read_collateral(text: str, currency: str, catalogue: Catalogue) -> Collateral:
    """`USD`, `EUR|USD|GBP`, `zero`, `1.5%`, `none` or `FUNDING-X`. Empty is the deal's currency."""
    if not text.strip():
        return (_account(currency, currency, catalogue),)
    accounts = [_account(choice, currency, catalogue) for choice in text.split("|")]
    return tuple(dict.fromkeys(accounts))


def _account(text: str, currency: str, catalogue: Catalogue) -> Account:
    name = plain(text)
    if name in catalogue.currencies:
        return Account(name)
    if fixed := _FIXED_RATE.fullmatch(text.strip()):
        percent = float(fixed[1].replace(",", "."))
        return Account(currency, rate=percent / 100)
    if name in ("ZERO", "0"):
        return Account(currency, rate=0.0)
    if name in _NO_COLLATERAL:
        return Account(currency, funding=FUNDING)
    if is_funding(name):
        return Account(currency, funding=name)
    remedy = suggest(name, [*catalogue.currencies, "none", "zero"])
    raise InputError(f"unknown collateral {quoted(text)}. {remedy} A fixed rate is written 1.5%.")

"""The names that a curve can have.

EUR-EURIBOR6M forecasts an index, and EUR:USD discounts a currency under a collateral. An index
under a collateral, as in EUR-EURIBOR6M:USD, is said to have that collateral's *mark*.
"""

from symcurve.errors import InputError, quoted, suggest
from symcurve.reference.bond_markets import BOND_MARKETS
from symcurve.reference.catalogue import Catalogue, plain
from symcurve.reference.collateral import (
    FUNDING,
    Account,
    Collateral,
    is_funding,
    market_collateral,
)


def curve_name(written: object, catalogue: Catalogue) -> str:
    """An index, or an index or a currency and its collateral: EUR:USD or EUR-ESTR:FUNDING."""
    if isinstance(written, str) and written in catalogue.indices:
        return catalogue.indices[written].name
    currency, colon, collateral = (plain(part) for part in str(written).partition(":"))
    if not colon:
        index = catalogue.find_index(currency) or catalogue.find_price_index(currency)
        if index:
            return index.name
        if currency in BOND_MARKETS:
            return currency
    is_collateral = collateral in catalogue.currencies or is_funding(collateral)
    if currency in catalogue.currencies and is_collateral and collateral != currency:
        return f"{currency}:{collateral}"
    index = None if currency in catalogue.currencies else catalogue.find_index(currency)
    if index and is_collateral and collateral != index.currency:
        return f"{index.name}:{collateral}"
    if index:
        remedy = (
            f"Write {index.name} for collateral in {index.currency}. "
            f"After a colon comes one other currency, or {FUNDING}."
        )
    else:
        remedy = suggest(written, _names_near(currency, collateral, catalogue))
    raise InputError(f"unknown curve {quoted(written)}. {remedy}")


def split_mark(name: str, catalogue: Catalogue) -> tuple[str, str]:
    """EUR-EURIBOR6M-IRS and USD, of EUR-EURIBOR6M-IRS:USD. With no mark, the second is empty."""
    before, colon, after = name.rpartition(":")
    mark = plain(after)
    if colon and (mark in catalogue.currencies or is_funding(mark)):
        return before, mark
    return name, ""


def is_marked(curve: str) -> bool:
    """Whether it is an index's curve under another collateral than its own currency."""
    return curve.find(":") > len("EUR")


def is_funding_curve(curve: str) -> bool:
    """Whether it is named like EUR:FUNDING."""
    return curve.startswith(f":{FUNDING}", len("EUR"))


def forward_curve(index: str, collateral: Collateral) -> str:
    """The name of an index's curve under this collateral, whether or not a market has it.

    Only cash in one other currency, or funding in the index's own, can have a curve apart.
    """
    if len(collateral) != 1 or collateral[0].rate is not None:
        return index
    [account] = collateral
    is_foreign = account.currency != index[:3]
    if account.funding:
        return index if is_foreign else f"{index}:{account.funding}"
    return f"{index}:{account.currency}" if is_foreign else index


def account_of(curve: str) -> Account:
    """The collateral that a curve is for."""
    currency = curve[:3]
    _, _, mark = curve.partition(":")
    return Account(currency, funding=mark) if is_funding(mark) else Account(mark or currency)


def basis_curve(first: str, second: str) -> str:
    """The curve that quotes across two currencies build, such as EUR:USD."""
    collateral = market_collateral(first, second)
    other = second if first == collateral else first
    return f"{other}:{collateral}"


def implied_collateral(curve: str, usual: str) -> str:
    """A quote of the curve EUR:USD is for dollar collateral, and any other for its `usual` one."""
    return curve.partition(":")[2] or usual


def _names_near(currency: str, collateral: str, catalogue: Catalogue) -> list[str]:
    """The indices, and the curves that share a currency with a name or are against the dollar."""
    names = [*catalogue.indices, *catalogue.price_indices, *BOND_MARKETS]
    collaterals = [mark for mark in (collateral, "USD") if mark in catalogue.currencies]
    for other in catalogue.currencies:
        names += [f"{other}:{mark}" for mark in (*collaterals, FUNDING) if mark != other]
        if currency in catalogue.currencies and other != currency:
            names.append(f"{currency}:{other}")
    return names

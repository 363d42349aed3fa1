"""The names that a curve can have."""

from symcurve.errors import InputError, quoted, suggest
from symcurve.reference.catalogue import Catalogue, plain
from symcurve.reference.collateral import FUNDING, is_funding, market_collateral


def curve_name(written: object, catalogue: Catalogue) -> str:
    """An index such as EUR-ESTR, or a currency and its collateral: EUR:USD or EUR:FUNDING."""
    currency, colon, collateral = (plain(part) for part in str(written).partition(":"))
    if not colon:
        index = catalogue.find_index(currency)
        if index:
            return index.name
    is_collateral = collateral in catalogue.currencies or is_funding(collateral)
    if currency in catalogue.currencies and is_collateral and collateral != currency:
        return f"{currency}:{collateral}"
    remedy = suggest(written, _usual_names(catalogue))
    raise InputError(f"unknown curve {quoted(written)}. {remedy}")


def basis_curve(first: str, second: str) -> str:
    """The curve that quotes across two currencies build, such as EUR:USD."""
    collateral = market_collateral(first, second)
    other = second if first == collateral else first
    return f"{other}:{collateral}"


def implied_collateral(curve: str, usual: str) -> str:
    """A quote of the curve EUR:USD is for dollar collateral, and any other for its `usual` one."""
    return curve.partition(":")[2] or usual


def _usual_names(catalogue: Catalogue) -> list[str]:
    names = list(catalogue.indices)
    for currency in catalogue.currencies:
        collaterals = [other for other in (*catalogue.currencies, FUNDING) if other != currency]
        names += [f"{currency}:{collateral}" for collateral in collaterals]
    return names

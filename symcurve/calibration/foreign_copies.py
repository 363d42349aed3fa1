"""For the assumption that par rates do not depend on the collateral.

Each index then has a curve for each foreign collateral, such as EUR-EURIBOR6M:USD. It is built on
copies of the index's own quotes, which are discounted under that collateral. Where the market has
quotes for such a curve, nothing needs to be assumed, and those build it.
"""

from dataclasses import replace

import numpy as np

from symcurve.arrays import Rows, rows_where
from symcurve.curves.selector import CurveSelector
from symcurve.deals.convention import Convention
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError
from symcurve.reference.collateral import Account


def with_foreign_copies(quotes: Quotes, selector: CurveSelector) -> tuple[Quotes, Rows]:
    """The quotes and then their copies, and for each of those rows the quote that it is."""
    with_copies = quotes
    source = np.arange(len(quotes))
    for name in quotes.names:
        index = selector.config.catalogue.indices.get(name)
        if not index:
            continue
        rows = rows_where(quotes.building(name))
        for currency in selector.indices:
            if currency == index.currency or f"{name}:{currency}" in selector.curves:
                continue
            if selector.connected(index.currency, currency):
                copies = _under(currency, quotes.take(rows), name)
                with_copies = with_copies.with_curve(f"{name}:{currency}", copies)
                source = np.append(source, rows)
    return with_copies, source


def _has_legs_in_two_currencies(convention: Convention) -> bool:
    return len({leg.currency for leg in convention.legs}) > 1


def _under(currency: str, quotes: Quotes, curve: str) -> Quotes:
    """The same quotes, for collateral in this currency."""
    deals = quotes.deals
    if deals.each(_has_legs_in_two_currencies).any():
        raise InputError(
            f"{curve} is built on cross-currency quotes, which hold under their own collateral "
            'alone. Set the collateral assumption back to "forwards".'
        )
    terms = tuple(replace(terms, collateral=(Account(currency),)) for terms in deals.terms)
    return replace(quotes, deals=replace(deals, terms=terms))

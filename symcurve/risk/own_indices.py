"""With no overnight curve, a trade is discounted on its own index. So must all of its rows be."""

from dataclasses import replace

import numpy as np

from symcurve.arrays import ranked, rows_where
from symcurve.curves.curve_set import CurveSet
from symcurve.deals.convention import Convention
from symcurve.deals.deals import Deals


def with_own_indices(deals: Deals, curve_set: CurveSet) -> Deals:
    """The deals, where each row knows its trade's last index in each currency that needs one."""
    selector = curve_set.selector
    for currency, names in selector.indices.items():
        if deals.trade is not None and len(names) > 1 and not selector.has_overnight(currency):
            deals = _with_index_among(deals, names)
    return deals


def _with_index_among(deals: Deals, names: list[str]) -> Deals:
    """Indices are numbered from 1 here, and 0 stands for none."""
    numbers = {name: number for number, name in enumerate(names, 1)}

    def last_number(convention: Convention) -> int:
        found = [numbers[index.name] for index in convention.indices if index.name in numbers]
        return found[-1] if found else 0

    of_row = deals.each(last_number)
    trade = deals.trades_of(np.arange(len(deals)))
    of_trade = np.zeros(deals.trade_count, np.int64)
    floating = rows_where(of_row > 0)
    of_trade[trade[floating]] = of_row[floating]  # the last row is written last

    cases, group = ranked(deals.group * (len(names) + 1) + of_trade[trade])
    terms = []
    for old_group, number in zip(*np.divmod(cases, len(names) + 1), strict=True):
        old = deals.terms[old_group]
        terms.append(replace(old, own_indices=(*old.own_indices, *names[number - 1 : number])))
    return replace(deals, terms=tuple(terms), group=group)

"""Asks for each date's nodes once, however many periods and legs read that date."""

from collections.abc import Callable
from typing import Any

import numpy as np

from symcurve.arrays import Ints
from symcurve.dates.days import SPAN

Nodes = Callable[[Ints, Ints], Ints]  # of markets and days
FEW = 500  # the graph merges the repeats among so few more cheaply


def once_each(nodes: Nodes, market: Ints, days: Ints) -> Ints:
    if len(days) < FEW:
        return nodes(market, days)
    first_market, first_day = market.min(), days.min()
    width = days.max() - first_day + 1
    if (size := (market.max() - first_market + 1) * width) > 30 * len(days):
        return nodes(market, days)
    keys, table = (
        (market - first_market) * width + (days - first_day),
        np.zeros(size, dtype=np.int32),
    )
    table[keys] = 1
    distinct = table.nonzero()[0]
    table[distinct] = nodes(distinct // width + first_market, distinct % width + first_day)
    return table[keys].astype(np.int64)


class Memo:
    """`once_each`, and for a few markets also from one long call to the next."""

    def __init__(self, markets: range) -> None:
        self.markets = markets
        self.known: Any = None  # only the pages of it that are touched take memory

    def __call__(self, nodes: Nodes, market: Ints, days: Ints) -> Ints:
        if len(days) < FEW or len(self.markets) > 32:
            return once_each(nodes, market, days)
        if self.known is None:
            self.known = np.zeros(len(self.markets) * SPAN, dtype=np.int32)
        known, keys = self.known, (market - self.markets.start) * SPAN + days
        if len(new := (known[keys] == 0).nonzero()[0]):
            known[keys[new]] = once_each(nodes, market[new], days[new])
        return known[keys].astype(np.int64)

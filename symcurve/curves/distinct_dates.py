"""Records each date's nodes once, however many periods and legs read that date.

This only saves time. The graph merges equal nodes in any case, but a large book repeats each date
thousands of times, and a table by date finds those repeats sooner.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Days, Markets, Slots
from symcurve.dates.days import DAY_LIMIT

NodesByDate = Callable[[Markets, Days], Slots]

FEW = 500  # among fewer dates than this, the graph merges the repeats more cheaply
_MOST_CELLS_PER_DATE = 30  # a sparser table costs more to scan than it saves
_MOST_MARKETS_REMEMBERED = 32  # each takes a table of DAY_LIMIT cells


def once_each(nodes: NodesByDate, market: Markets, days: Days) -> Slots:
    """The same as `nodes(market, days)`, but `nodes` is asked only for the distinct dates."""
    if len(days) < FEW:
        return nodes(market, days)

    # The table has a row for each market, and a column for each day.
    first_market = market.min()
    first_day = days.min()
    height = market.max() - first_market + 1
    width = days.max() - first_day + 1
    if height * width > _MOST_CELLS_PER_DATE * len(days):
        return nodes(market, days)
    table = np.zeros(height * width, dtype=np.int32)
    cells = (market - first_market) * width + (days - first_day)

    table[cells] = 1
    distinct = table.nonzero()[0]
    rows, columns = np.divmod(distinct, width)
    table[distinct] = nodes(rows + first_market, columns + first_day)
    return table[cells].astype(np.int64)


class DateMemo:
    """`once_each` for one function, which also remembers its slots from one call to the next."""

    def __init__(self, markets: range) -> None:
        self._markets = markets
        self._slots: NDArray[np.int32] | None = None  # by market and day; 0 until it is recorded

    def __call__(self, nodes: NodesByDate, market: Markets, days: Days) -> Slots:
        if len(days) < FEW or len(self._markets) > _MOST_MARKETS_REMEMBERED:
            return once_each(nodes, market, days)
        if self._slots is None:
            # Only the pages that are touched take memory.
            self._slots = np.zeros(len(self._markets) * DAY_LIMIT, dtype=np.int32)
        slots = self._slots
        cells = (market - self._markets.start) * DAY_LIMIT + days
        new = (slots[cells] == 0).nonzero()[0]
        if len(new):
            slots[cells[new]] = once_each(nodes, market[new], days[new])
        return slots[cells].astype(np.int64)

"""Records each date's nodes once, however many periods and legs read that date.

This only saves time. Equal nodes do no harm, and the graph can merge them, but a large book or a
long history repeats each date many times, and a table by date finds those repeats sooner.

The table has a row of buckets for each market, and a day goes to the bucket of its lowest bits.
With one market few days share a bucket. With many, the days of a bucket form a chain.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Days, Ints, Markets, Rows, Slots
from symcurve.engine.compiler import compiled_in_place
from symcurve.engine.program import Int32s

NodesByDate = Callable[[Markets, Days], Slots]

FEW = 500  # among fewer dates than this, the graph merges the repeats more cheaply
_FEWEST_BUCKETS = 64  # of one market
_MOST_BUCKETS = 1 << 14  # the days of 45 years
_END = 0  # of a chain; so dates are numbered from 1


class _Table(NamedTuple):
    """The dates that have been seen. All but `heads` are by their numbers, and may have room."""

    heads: Int32s  # by market and bucket: the latest date in it
    days: Int32s
    earlier: Int32s  # the date before it in its bucket
    slots: Slots


def once_each(nodes: NodesByDate, market: Markets, days: Days) -> Slots:
    """The same as `nodes(market, days)`, but `nodes` is asked only for the distinct dates."""
    if len(days) < FEW:
        return nodes(market, days)
    return DateMemo(range(market.min(), market.max() + 1))(nodes, market, days)


class DateMemo:
    """`once_each` for one function, which also remembers its slots from one call to the next."""

    def __init__(self, markets: range) -> None:
        self._markets = markets
        self._table: _Table | None = None

    def __call__(self, nodes: NodesByDate, market: Markets, days: Days) -> Slots:
        if len(days) < FEW and self._table is None:
            return nodes(market, days)
        table = self._table or self._empty_table(len(days))
        self._table = None  # it would have dates with no slots, if `nodes` raised
        known = len(table.slots)
        heads = table.heads
        seen = _with_room(table.days, known, len(days))
        earlier = _with_room(table.earlier, known, len(days))
        numbers = np.empty(len(days), np.int64)
        new = np.empty(len(days), np.int64)
        row = market - self._markets.start if self._markets.start else market
        count = _number_dates(heads, seen, earlier, known, row, days, numbers, new)

        slots = table.slots
        if count > known:
            new = new[: count - known]
            slots = np.concatenate((slots, nodes(market[new], days[new])))
        self._table = _Table(heads, seen, earlier, slots)
        return slots[numbers]

    def _empty_table(self, date_count: int) -> _Table:
        markets = len(self._markets)
        wanted = max(max(date_count, _MOST_BUCKETS) // markets, _FEWEST_BUCKETS)
        buckets = min(1 << (wanted - 1).bit_length(), _MOST_BUCKETS)
        heads = np.zeros((markets, buckets), np.int32)  # only pages that are touched take memory
        unused = np.zeros(1, np.int32)
        return _Table(heads, days=unused, earlier=unused, slots=np.zeros(1, np.int64))


def _with_room(numbers: Int32s, used: int, more: int) -> Int32s:
    if used + more <= len(numbers):
        return numbers
    longer = np.empty(used + more, np.int32)
    longer[:used] = numbers[:used]
    return longer


@compiled_in_place
def _number_dates(
    heads: Int32s,
    seen: Int32s,
    earlier: Int32s,
    known: int,
    row: Ints,
    days: Days,
    numbers: Ints,
    new: Rows,
) -> int:
    """Write each date's number, and enter those that the table lacks, from number `known` on.

    `new` gets their places in `days`. Return the first number that is still free.
    """
    count = known
    for place in range(len(days)):
        day = days[place]
        bucket = uint64(row[place]), uint64(day & (heads.shape[1] - 1))
        number = np.int64(heads[bucket])
        while number != _END and seen[uint64(number)] != day:
            number = earlier[uint64(number)]
        if number == _END:
            number = np.int64(count)
            seen[number] = day
            earlier[number] = heads[bucket]
            heads[bucket] = number
            new[number - known] = place
            count += 1
        numbers[place] = number
    return count

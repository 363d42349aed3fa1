"""Cuts the spans of many deals into periods, in compiled code.

A large book has millions of periods, but only some thousands that differ. So `roll` keeps each
distinct period once, and gives each deal the numbers of its own.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64
from numpy.typing import NDArray

from symcurve.arrays import Bools, Days, Ints, Markets, Rows
from symcurve.dates.days import DAY_LIMIT
from symcurve.dates.roll_days import NO_DAY, Anchors, Rolling, own_roll_day, regular_day
from symcurve.dates.spans import TOO_LATE, RollTable, Span, months_later
from symcurve.engine.compiler import compiled, fixed_types, subroutine
from symcurve.engine.program import Records, Unsigned

PeriodNumbers = NDArray[np.uint32]  # one for each cash flow of a book, and so kept small
_MOST_BUCKETS = 1 << 20
_MOST_DAY_BUCKETS = 1 << 16  # where only their dates tell periods apart, there are few of them
_NO_PERIOD = np.uint32(2**32 - 1)
_MOST_STUBS = 2

# The rows of the two tables that `_roll` returns, and of the dates of one deal.
_DEAL, _MARKET, _START, _END, _MARKS = range(5)
_IS_STUB, _IS_FIRST, _IS_LAST = range(3)
_ADJUSTED, _UNADJUSTED = range(2)

# A period's marks have a bit for each of the three flags above, and then these from these bits on.
_IS_FRONT_STUB, _ROLL_DAY, _START_MOVE, _END_MOVE, _MARK_BITS = 3, 4, 10, 18, 26
_MOVES = 1 << 8  # a date is adjusted by under half so many days, either way
_ROLL_DAYS = 1 << 6

# A distinct period. All that tells periods apart is packed into its two keys.
_ENTRY = np.dtype(
    [
        ("deal_key", np.int64),
        ("period_key", np.int64),
        ("first_deal", np.uint32),
        ("next_in_bucket", np.uint32),
    ],
    align=True,
)


class Sharing(NamedTuple):
    """What else, beside their dates and their market, keeps two periods apart."""

    being_a_stub: bool = False
    being_first: bool = False
    being_last: bool = False
    roll_dates: bool = False  # all that `RollDates` has
    deal_start: bool = False
    deal_end: bool = False


class RollDates(NamedTuple):
    """Where each period lies among its leg's regular dates."""

    unadjusted_start: Days
    unadjusted_end: Days
    roll_day: Ints
    is_front_stub: Bools

    def take(self, chosen: Rows | Bools) -> "RollDates":
        return RollDates(*(column[chosen] for column in self))  # type: ignore[arg-type]


class Rolled(NamedTuple):
    """Deal i has the periods `numbers[offsets[i]:offsets[i + 1]]`. From `deal` on is by period."""

    offsets: Ints
    numbers: PeriodNumbers
    last: Ints  # by deal: the number of its last period
    deal: Rows  # the first that has the period
    market: Markets
    start: Days
    end: Days
    is_stub: Bools  # these three are False, and the last None, unless `Sharing` asks for them
    is_first: Bools
    is_last: Bools
    roll_dates: RollDates | None


class _Anchor(NamedTuple):
    """One deal's item of `Anchors`, as seen from the end that it rolls from."""

    roll_day: int
    origin: int
    rolls_back: bool
    near_regular: int
    far_regular: int


class _Cut(NamedTuple):
    """How one deal's span was cut."""

    periods: int
    has_front_stub: bool
    has_back_stub: bool


def roll(
    span: Span,
    market: Markets,
    rolling: Rolling,
    anchors: Anchors,
    sharing: Sharing,
    table: RollTable,
) -> Rolled:
    """Cut each deal's span into periods, and number the distinct ones."""
    offsets = np.empty(len(market) + 1, np.int64)
    last = np.empty(len(market), np.int64)
    numbers, columns, flags = _roll(span, market, rolling, anchors, sharing, table, offsets, last)
    return Rolled(
        offsets,
        numbers,
        last,
        columns[_DEAL],
        columns[_MARKET],
        columns[_START],
        columns[_END],
        flags[_IS_STUB],
        flags[_IS_FIRST],
        flags[_IS_LAST],
        _roll_dates_in(columns) if sharing.roll_dates else None,
    )


def _roll_dates_in(columns: Ints) -> RollDates:
    marks = columns[_MARKS]
    return RollDates(
        unadjusted_start=columns[_START] + (marks >> _START_MOVE) % _MOVES - _MOVES // 2,
        unadjusted_end=columns[_END] + (marks >> _END_MOVE) % _MOVES - _MOVES // 2,
        roll_day=(marks >> _ROLL_DAY) % _ROLL_DAYS,
        is_front_stub=(marks >> _IS_FRONT_STUB) % 2 == 1,
    )


@subroutine
def _marks_of_roll_dates(
    dates: Days, start: int, end: int, roll_day: int, is_front_stub: bool
) -> int:
    """`start` and `end` are places in `dates`."""
    start_move = (dates[_UNADJUSTED, start] - dates[_ADJUSTED, start] + _MOVES // 2) % _MOVES
    end_move = (dates[_UNADJUSTED, end] - dates[_ADJUSTED, end] + _MOVES // 2) % _MOVES
    marks = is_front_stub << _IS_FRONT_STUB | roll_day << _ROLL_DAY
    return int(marks | start_move << _START_MOVE | end_move << _END_MOVE)


@subroutine
def _anchor_of(
    span: Span, deal: int, rolling: Rolling, anchors: Anchors, table: RollTable
) -> _Anchor:
    if not len(anchors.origin):
        roll_day, origin = own_roll_day(span, deal, rolling.stub_in_front, table)
        return _Anchor(roll_day, origin, rolling.stub_in_front, NO_DAY, NO_DAY)
    rolls_back = anchors.rolls_back[deal]
    near = anchors.last_regular[deal] if rolls_back else anchors.first_regular[deal]
    far = anchors.first_regular[deal] if rolls_back else anchors.last_regular[deal]
    return _Anchor(anchors.roll_day[deal], anchors.origin[deal], rolls_back, near, far)


@subroutine
def _put(dates: Days, place: int, adjusted: int, unadjusted: int) -> None:
    dates[_ADJUSTED, uint64(place)] = adjusted
    dates[_UNADJUSTED, uint64(place)] = unadjusted


@subroutine
def _cut(
    span: Span, deal: int, rolling: Rolling, anchor: _Anchor, table: RollTable, dates: Days
) -> _Cut:
    """Fill `dates` with one deal's, in the order in which they are rolled: from near to far."""
    if anchor.rolls_back:
        direction = -1
        near, near_unadjusted = span.end[deal], span.unadjusted_end[deal]
        far, far_unadjusted = span.start[deal], span.unadjusted_start[deal]
    else:
        direction = 1
        near, near_unadjusted = span.start[deal], span.unadjusted_start[deal]
        far, far_unadjusted = span.end[deal], span.unadjusted_end[deal]

    # A regular date that is given leaves a stub, unless it is the deal's own start or end.
    regular = table.adjusted[anchor.near_regular]
    is_apart = anchor.near_regular != NO_DAY and anchor.near_regular != near_unadjusted
    has_near_stub = is_apart and direction * near < direction * regular < direction * far
    last_place = 0
    _put(dates, 0, near, near_unadjusted if has_near_stub else anchor.origin)
    if has_near_stub:
        last_place = 1
        _put(dates, 1, regular, anchor.origin)
    first_regular_place = last_place
    goal, goal_unadjusted = table.adjusted[anchor.far_regular], anchor.far_regular
    is_apart = anchor.far_regular != NO_DAY and anchor.far_regular != far_unadjusted
    has_far_regular = is_apart and direction * near < direction * goal < direction * far
    if not has_far_regular:
        goal, goal_unadjusted = far, far_unadjusted
    usual_goal = table.adjusted[goal_unadjusted]  # which is the goal, unless the deal moves that

    month = table.month_of[anchor.origin]
    unadjusted = anchor.origin
    latest = dates[_ADJUSTED, last_place]
    has_far_stub = False
    rolls = (rolling.months or rolling.days) and not _pays_once(span, deal, rolling, table)
    while rolls and last_place + 1 + _MOST_STUBS < dates.shape[1]:
        if rolling.months:
            month += direction * rolling.months
            unadjusted = regular_day(month, anchor.roll_day, table)
        else:
            unadjusted = min(max(unadjusted + direction * rolling.days, 0), TOO_LATE)
        day = table.adjusted[uint64(unadjusted)]
        if direction * day >= direction * goal or day == usual_goal:
            has_far_stub = day != goal and day != usual_goal
            break
        if direction * day > direction * latest:  # short periods may be adjusted to one day
            last_place += 1
            _put(dates, last_place, day, unadjusted)
            latest = day

    if has_far_regular:
        has_far_stub = True
        if goal != latest:
            last_place += 1
            _put(dates, last_place, goal, goal_unadjusted)
    elif has_far_stub and rolling.long_stub and last_place > first_regular_place:
        last_place -= 1
    _put(dates, last_place + 1, far, far_unadjusted)
    if anchor.rolls_back:
        return _Cut(last_place + 1, has_far_stub, has_near_stub)
    return _Cut(last_place + 1, has_near_stub, has_far_stub)


@subroutine
def _pays_once(span: Span, deal: int, rolling: Rolling, table: RollTable) -> bool:
    if not rolling.once_up_to:
        return False
    start = span.unadjusted_start[deal]
    longest = months_later(start, rolling.once_up_to, span.keeps_month_ends[deal], table)
    return bool(span.end[deal] <= table.adjusted[longest])


@subroutine
def _most_periods(span: Span, deal: int, rolling: Rolling, table: RollTable) -> int:
    first = min(span.start[deal], span.unadjusted_start[deal])
    last = max(span.end[deal], span.unadjusted_end[deal])
    if rolling.months:
        months = table.month_of[last] - table.month_of[first]
        return int((months + 1) // rolling.months + 1 + _MOST_STUBS)
    if rolling.days:
        return int((last - first) // rolling.days + 1 + _MOST_STUBS)
    return 1 + _MOST_STUBS


@fixed_types
@compiled
def _roll(
    span: Span,
    market: Markets,
    rolling: Rolling,
    anchors: Anchors,
    sharing: Sharing,
    table: RollTable,
    offsets: Ints,
    last: Ints,
) -> tuple[PeriodNumbers, Ints, Bools]:
    """The periods come as two tables, since numba takes a microsecond to return each array."""
    deals = len(market)
    most = most_of_one = 0
    for deal in range(deals):
        bound = _most_periods(span, deal, rolling, table)
        most += bound
        most_of_one = bound if bound > most_of_one else most_of_one
    has_deal_keys = sharing.deal_start or sharing.deal_end or market[0] != market[-1]
    buckets = 16
    while buckets < most and buckets < (_MOST_BUCKETS if has_deal_keys else _MOST_DAY_BUCKETS):
        buckets *= 2
    heads = np.empty(buckets, np.uint32)
    for bucket in range(buckets):
        heads[bucket] = _NO_PERIOD
    entries = np.empty(most, _ENTRY)  # only the part that is written to takes memory

    offsets[0] = 0
    numbers = np.empty(most, np.uint32)
    dates = np.empty((2, most_of_one + 1), np.int64)
    has_marks = sharing.being_a_stub or sharing.being_first or sharing.being_last
    distinct = flows = number = 0
    for deal in range(deals):
        anchor = _anchor_of(span, deal, rolling, anchors, table)
        cut = _cut(span, deal, rolling, anchor, table, dates)
        deal_key = market[deal]
        if sharing.deal_start:
            deal_key = deal_key * DAY_LIMIT + span.start[deal]
        if sharing.deal_end:
            deal_key = (deal_key * DAY_LIMIT + span.unadjusted_end[deal]) * 2
            deal_key += span.keeps_month_ends[deal]
        for period in range(cut.periods):
            if anchor.rolls_back:
                start, end = cut.periods - period, cut.periods - period - 1
            else:
                start, end = period, period + 1
            period_key = dates[_ADJUSTED, uint64(start)] * DAY_LIMIT + dates[_ADJUSTED, uint64(end)]
            period_key <<= _MARK_BITS
            if has_marks:
                period_key |= _marks_of_place(period, cut, sharing)
            if sharing.roll_dates:
                is_front_stub = period == 0 and cut.has_front_stub
                period_key |= _marks_of_roll_dates(
                    dates, start, end, anchor.roll_day, is_front_stub
                )
            # Deals that share a period mostly share the next, which was entered just after it.
            number += 1
            if number >= distinct or not _has_keys(entries, number, deal_key, period_key):
                number = _number_of(deal_key, period_key, heads, entries, distinct)
            if number == distinct:
                entries[number].first_deal = deal
                distinct += 1
            numbers[uint64(flows)] = number
            flows += 1
        offsets[deal + 1] = flows
        last[deal] = number

    columns = np.empty((5, distinct), np.int64)
    flags = np.empty((3, distinct), np.bool_)
    for number in range(distinct):
        entry = entries[number]
        columns[_DEAL, number] = entry.first_deal
        columns[_MARKET, number] = market[entry.first_deal]
        columns[_START, number] = (entry.period_key >> _MARK_BITS) // DAY_LIMIT
        columns[_END, number] = (entry.period_key >> _MARK_BITS) % DAY_LIMIT
        columns[_MARKS, number] = entry.period_key % (1 << _MARK_BITS)
        for flag in range(len(flags)):
            flags[flag, number] = (entry.period_key >> flag) % 2
    return numbers[:flows], columns, flags


@subroutine
def _marks_of_place(period: int, cut: _Cut, sharing: Sharing) -> int:
    is_first = period == 0
    is_last = period == cut.periods - 1
    is_stub = (is_first and cut.has_front_stub) or (is_last and cut.has_back_stub)
    marks = (sharing.being_a_stub and is_stub) << _IS_STUB
    marks |= (sharing.being_first and is_first) << _IS_FIRST
    return marks | (sharing.being_last and is_last) << _IS_LAST


@subroutine
def _has_keys(entries: Records, number: int, deal_key: int, period_key: int) -> bool:
    entry = entries[uint64(number)]
    return bool(entry.period_key == period_key and entry.deal_key == deal_key)


@subroutine
def _number_of(
    deal_key: int, period_key: int, heads: Unsigned, entries: Records, unused: int
) -> int:
    """The number of the period with these keys. A new one is entered, with the number `unused`.

    The entries are a hash table, and `heads` has the newest in each of its buckets.
    """
    mixed = deal_key * 1000003 + (period_key >> _MARK_BITS) + (period_key << 34)
    bucket = uint64(((mixed * 0x2545F4914F6CDD1D) >> 40) & (len(heads) - 1))
    number = heads[bucket]
    while number != _NO_PERIOD:
        if _has_keys(entries, number, deal_key, period_key):
            return number
        number = entries[number].next_in_bucket
    entry = entries[unused]
    entry.deal_key = deal_key
    entry.period_key = period_key
    entry.next_in_bucket = heads[bucket]
    heads[bucket] = unused
    return unused

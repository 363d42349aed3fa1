"""Starts, ends and periods for many deals at once, in compiled code.

`resolve` turns the dates and tenors that a user wrote into a `Span`. `roll` cuts each deal's span
into periods. A large book has millions of periods, but only some thousands that differ, so `roll`
keeps each distinct period once, and gives each deal the numbers of its own.

The inner loops index with unsigned numbers, since numba tests any other for counting from the end.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64
from numpy.typing import NDArray

from symcurve.arrays import Bools, Days, Ints, Markets, Rows
from symcurve.dates.days import DAY_LIMIT, LAST_DAY
from symcurve.dates.tenors import DATE, ONE_NIGHT, TENOR, DatesOrTenors
from symcurve.engine.compiler import compiled, compiled_in_place, fixed_types, subroutine
from symcurve.engine.program import Records, Unsigned

PeriodNumbers = NDArray[np.uint32]  # one for each cash flow of a book, and so kept small
STUBS = ("short-front", "long-front", "short-back", "long-back")
_TOO_LATE = LAST_DAY + 31  # stands for any date that is out of range, even after it is adjusted
_MOST_BUCKETS = 1 << 20
_NO_PERIOD = np.uint32(2**32 - 1)

# The rows of the two tables that `_roll` returns.
_DEAL, _MARKET, _START, _END = range(4)
_IS_STUB, _IS_FIRST = range(2)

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


class RollTable(NamedTuple):
    """A calendar and a business-day roll, as tables."""

    month_of: Ints  # by day
    month_start: Days  # by month
    month_end: Days  # by month: its last business day, or its last day where dates do not roll
    adjusted: Days  # by day: where it rolls to
    following: Days  # by day: where it rolls to if that would leave a deal no length


class Span(NamedTuple):
    """When each deal starts and ends."""

    start: Days
    end: Days
    unadjusted_start: Days
    unadjusted_end: Days
    keeps_month_ends: Bools

    @classmethod
    def between(cls, start: Days, end: Days) -> "Span":
        """For dates that are not to be adjusted."""
        return cls(start, end, start, end, np.zeros(len(start), dtype=bool))

    @classmethod
    def blank(cls, count: int) -> "Span":
        return cls(
            np.empty(count, np.int64),
            np.empty(count, np.int64),
            np.empty(count, np.int64),
            np.empty(count, np.int64),
            np.empty(count, np.bool_),
        )

    def take(self, rows: Rows) -> "Span":
        return Span(*(column[rows] for column in self))  # type: ignore[arg-type]


class Rolling(NamedTuple):
    """How a span is cut into periods."""

    months: int  # 0 for a single period
    stub_in_front: bool  # and so the dates roll back from the end
    long_stub: bool


class Sharing(NamedTuple):
    """What else, beside their dates and their market, keeps two periods apart."""

    being_a_stub: bool = False
    being_first: bool = False
    deal_start: bool = False
    deal_end: bool = False


class Rolled(NamedTuple):
    """Deal i has the periods `numbers[offsets[i]:offsets[i + 1]]`. From `deal` on is by period."""

    offsets: Ints
    numbers: PeriodNumbers
    last: Ints  # by deal: the number of its last period
    deal: Rows  # the first that has the period
    market: Markets
    start: Days
    end: Days
    is_stub: Bools  # these two are False unless `Sharing` asks for them
    is_first: Bools


@subroutine
def _day_in(month: int, days_in: int, to_month_end: bool, table: RollTable) -> int:
    """So many days after the first of a month, or its last day if it is too short. Unadjusted."""
    if month < 0:
        return 0
    if month >= len(table.month_end) - 1:
        return _TOO_LATE
    if to_month_end:
        return table.month_end[uint64(month)]
    day = table.month_start[uint64(month)] + days_in
    next_month_start = table.month_start[uint64(month + 1)]
    return day if day < next_month_start else next_month_start - 1


@subroutine
def _months_later(day: int, months: int, to_month_end: bool, table: RollTable) -> int:
    """The same day of a later or earlier month, or its last day if it has none. Unadjusted."""
    month = table.month_of[day]
    return _day_in(month + months, day - table.month_start[month], to_month_end, table)


@fixed_types
@compiled_in_place
def add_months(days: Days, months: int, end_of_month: bool, table: RollTable) -> None:
    """Move dates some months on, in place, and adjust them."""
    for row in range(len(days)):
        day = days[row]
        at_month_end = end_of_month and day >= table.month_end[table.month_of[day]]
        days[row] = table.adjusted[_months_later(day, months, at_month_end, table)]


@fixed_types
@compiled_in_place
def resolve(
    starts: DatesOrTenors,
    ends: DatesOrTenors,
    rows: Rows,
    spot: Days,
    end_of_month: bool,
    short_tenors_follow: bool,
    table: RollTable,
    span: Span,
) -> bool:
    """Fill in the span of these rows. Return whether any ends in ON, TN or SN, and so is not done.

    Tenors count from spot, except that a tenor after a dated start counts from that date. An end
    rolls following if its own roll would take it back to the start. With `short_tenors_follow`, so
    does any tenor in days or weeks.
    """
    has_nights = False
    for deal in range(len(rows)):
        row = rows[deal]
        origin = starts.date[row] if starts.form[row] == DATE else spot[deal]
        at_month_end = end_of_month and origin >= table.month_end[table.month_of[origin]]

        start = origin
        if starts.form[row] == TENOR:
            to_month_end = at_month_end and starts.days[row] == 0
            start = _months_later(origin, starts.months[row], to_month_end, table)
            start += starts.days[row]
        if start > LAST_DAY:
            start = LAST_DAY

        end = ends.date[row]
        keeps_month_ends = at_month_end and ends.form[row] == TENOR and ends.days[row] == 0
        if ends.form[row] == TENOR:
            end = _months_later(origin, ends.months[row], keeps_month_ends, table)
            end += ends.days[row]
        if end > LAST_DAY:
            end = _TOO_LATE
        has_nights |= ends.form[row] == ONE_NIGHT

        span.start[deal] = table.adjusted[start]
        span.end[deal] = table.adjusted[end]
        if span.end[deal] <= span.start[deal] and end > start:
            span.end[deal] = table.following[end]
        if short_tenors_follow and starts.form[row] == TENOR and starts.months[row] == 0:
            span.start[deal] = table.following[start]
        if short_tenors_follow and ends.form[row] == TENOR and ends.months[row] == 0:
            span.end[deal] = table.following[end]
        span.unadjusted_start[deal] = start
        span.unadjusted_end[deal] = end
        span.keeps_month_ends[deal] = keeps_month_ends
    return has_nights


@subroutine
def _roll_dates(
    span: Span, deal: int, rolling: Rolling, table: RollTable, dates: Days
) -> tuple[int, bool]:
    """Fill `dates` with one deal's adjusted dates, in the order in which they are rolled.

    Returns the number of periods, and whether the last to be rolled is a stub.
    """
    if rolling.stub_in_front:
        direction = -1
        origin = span.unadjusted_end[deal]
        dates[0] = span.end[deal]
        goal = span.start[deal]
    else:
        direction = 1
        origin = span.unadjusted_start[deal]
        dates[0] = span.start[deal]
        goal = span.end[deal]
    month = table.month_of[origin]
    days_in = origin - table.month_start[month]
    keeps_month_ends = span.keeps_month_ends[deal]
    whole_periods = 0
    has_stub = False
    while rolling.months and whole_periods + 2 < len(dates):
        month += direction * rolling.months
        day = table.adjusted[uint64(_day_in(month, days_in, keeps_month_ends, table))]
        if direction * day >= direction * goal:
            has_stub = day != goal
            break
        whole_periods += 1
        dates[uint64(whole_periods)] = day
    joins_the_stub = has_stub and rolling.long_stub and whole_periods > 0
    periods = whole_periods if joins_the_stub else whole_periods + 1
    dates[periods] = goal
    return periods, has_stub


def roll(
    span: Span, market: Markets, rolling: Rolling, sharing: Sharing, table: RollTable
) -> Rolled:
    """Cut each deal's span into periods, and number the distinct ones."""
    offsets = np.empty(len(market) + 1, np.int64)
    last = np.empty(len(market), np.int64)
    numbers, columns, flags = _roll(span, market, rolling, sharing, table, offsets, last)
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
    )


@fixed_types
@compiled
def _roll(
    span: Span,
    market: Markets,
    rolling: Rolling,
    sharing: Sharing,
    table: RollTable,
    offsets: Ints,
    last: Ints,
) -> tuple[PeriodNumbers, Ints, Bools]:
    """The periods come as two tables, since numba takes a microsecond to return each array."""
    deals = len(market)
    most = most_of_one = 0
    for deal in range(deals):
        months = table.month_of[span.unadjusted_end[deal]]
        months -= table.month_of[span.unadjusted_start[deal]]
        bound = months // rolling.months + 2 if rolling.months else 1
        most += bound
        most_of_one = bound if bound > most_of_one else most_of_one
    buckets = 16
    while buckets < most and buckets < _MOST_BUCKETS:
        buckets *= 2
    heads = np.empty(buckets, np.uint32)
    for bucket in range(buckets):
        heads[bucket] = _NO_PERIOD
    entries = np.empty(most, _ENTRY)  # only the part that is written to takes memory

    offsets[0] = 0
    numbers = np.empty(most, np.uint32)
    dates = np.empty(most_of_one + 2, np.int64)
    distinct = flows = number = 0
    for deal in range(deals):
        periods, has_stub = _roll_dates(span, deal, rolling, table, dates)
        deal_key = market[deal]
        if sharing.deal_start:
            deal_key = deal_key * DAY_LIMIT + span.start[deal]
        if sharing.deal_end:
            deal_key = (deal_key * DAY_LIMIT + span.unadjusted_end[deal]) * 2
            deal_key += span.keeps_month_ends[deal]
        for period in range(periods):
            if rolling.stub_in_front:
                start, end = dates[uint64(periods - period)], dates[uint64(periods - period - 1)]
                at_stub = period == 0
            else:
                start, end = dates[uint64(period)], dates[uint64(period + 1)]
                at_stub = period == periods - 1
            is_stub = sharing.being_a_stub and has_stub and at_stub
            is_first = sharing.being_first and period == 0
            period_key = ((start * DAY_LIMIT + end) * 2 + is_stub) * 2 + is_first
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

    columns = np.empty((4, distinct), np.int64)
    flags = np.empty((2, distinct), np.bool_)
    for number in range(distinct):
        entry = entries[number]
        columns[_DEAL, number] = entry.first_deal
        columns[_MARKET, number] = market[entry.first_deal]
        columns[_START, number] = entry.period_key // 4 // DAY_LIMIT
        columns[_END, number] = entry.period_key // 4 % DAY_LIMIT
        flags[_IS_STUB, number] = entry.period_key // 2 % 2
        flags[_IS_FIRST, number] = entry.period_key % 2
    return numbers[:flows], columns, flags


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
    scrambled = (deal_key * 1000003 + period_key) * 0x2545F4914F6CDD1D
    bucket = uint64((scrambled >> 40) & (len(heads) - 1))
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

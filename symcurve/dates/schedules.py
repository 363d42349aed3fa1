"""Schedules for many instruments at once. Periods that they share are kept once."""

from typing import Any

import numpy as np

from symcurve.arrays import Bools, Ints
from symcurve.dates.days import LAST_DAY
from symcurve.dates.when import DATE, SHORT, TENOR
from symcurve.engine.compiler import compiled

STUBS = ("short-front", "long-front", "short-back", "long-back")
CONTEXT, START, END, FLAGS = range(4)  # the columns of a table of periods
IS_STUB, IS_FIRST = 1, 2


@compiled
def _later(day: int, months: int, to_month_end: bool, month_of: Ints, month_start: Ints, month_ends: Ints) -> int:
    month = month_of[day] + months
    if not 0 <= month < len(month_ends) - 1:
        return 0 if month < 0 else LAST_DAY + 31
    if to_month_end:
        return month_ends[month]
    day += month_start[month] - month_start[month_of[day]]
    return day if day < month_start[month + 1] else month_start[month + 1] - 1


@compiled
def resolve(
    starts: Ints,
    ends: Ints,
    spot: Ints,
    short: Ints,
    keep_month_ends: bool,
    month_of: Ints,
    month_start: Ints,
    month_ends: Ints,
) -> tuple[Ints, Ints, Bools]:
    """Unadjusted start and end dates, and whether the schedule keeps to month ends.

    Tenors count from spot, except that a tenor after a dated start counts from that date.
    `short` has the starts and ends of ON, TN and SN, and is read only for those.
    """
    start, end, on_month_ends = (
        np.empty(len(spot), np.int64),
        np.empty(len(spot), np.int64),
        np.empty(len(spot), np.bool_),
    )
    for i in range(len(spot)):
        origin = starts[i, 2] if starts[i, 0] == DATE else spot[i]
        at_month_end = keep_month_ends and origin >= month_ends[month_of[origin]]
        start[i], end[i], on_month_ends[i] = origin, ends[i, 2], False
        if starts[i, 0] == TENOR:
            keep = at_month_end and starts[i, 2] == 0
            start[i] = _later(origin, starts[i, 1], keep, month_of, month_start, month_ends) + starts[i, 2]
        if ends[i, 0] == TENOR:
            on_month_ends[i] = at_month_end and ends[i, 2] == 0
            end[i] = _later(origin, ends[i, 1], on_month_ends[i], month_of, month_start, month_ends) + ends[i, 2]
        elif ends[i, 0] == SHORT:
            start[i], end[i] = short[2 * ends[i, 2], i], short[2 * ends[i, 2] + 1, i]
    return start, end, on_month_ends


@compiled
def roll(
    context: Ints,
    start: Ints,
    end: Ints,
    on_month_ends: Bools,
    months: int,
    stub: int,
    flags_kept: int,
    rolled: Ints,
    month_of: Ints,
    month_start: Ints,
    month_ends: Ints,
) -> tuple[Any, ...]:
    """Each row's periods of `months` (0 for one period), as (offsets, period numbers, table of distinct periods).

    Periods are distinct if they differ in their dates, their row's context, or the flags that are kept.
    """
    most = longest = 0
    for i in range(len(start)):
        count = (month_of[end[i]] - month_of[start[i]]) // months + 2 if months else 1
        most, longest = most + count, count if count > longest else longest
    buckets = 16
    while buckets < most and buckets < 1 << 20:
        buckets *= 2
    head, chain, table = np.empty(buckets, np.int32), np.empty(most, np.int32), np.empty((most, 4), np.int64)
    for bucket in range(buckets):
        head[bucket] = -1
    offsets, numbers = np.empty(len(start) + 1, np.int64), np.empty(most, np.uint32)
    dates, backwards, distinct = np.empty(longest + 2, np.int64), stub < 2, 0
    offsets[0] = 0
    for i in range(len(start)):
        origin, goal, sign = (end[i], rolled[start[i]], -1) if backwards else (start[i], rolled[end[i]], 1)
        dates[0], count, regular = rolled[origin], 0, True
        for k in range(1, longest + 1 if months else 0):
            day = rolled[_later(origin, sign * k * months, on_month_ends[i], month_of, month_start, month_ends)]
            if sign * day >= sign * goal:
                regular = day == goal
                break
            count += 1
            dates[count] = day
        if regular or stub % 2 == 0 or count == 0:
            count += 1
        dates[count] = goal
        for k in range(count):
            place = count - 1 - k if backwards else k
            first, last = (dates[place + 1], dates[place]) if backwards else (dates[place], dates[place + 1])
            flags = (IS_STUB * (place == count - 1 and not regular) + IS_FIRST * (k == 0)) & flags_kept
            bucket = ((((context[i] * 40503 + first) * 40503 + last) * 0x2545F4914F6CDD1D) >> 32) & (buckets - 1)
            n = np.int64(head[bucket])
            while n >= 0 and not (
                table[n, START] == first
                and table[n, END] == last
                and table[n, CONTEXT] == context[i]
                and table[n, FLAGS] == flags
            ):
                n = np.int64(chain[n])
            if n < 0:
                n, distinct = distinct, distinct + 1
                table[n, CONTEXT], table[n, START], table[n, END], table[n, FLAGS] = context[i], first, last, flags
                chain[n], head[bucket] = head[bucket], n
            numbers[offsets[i] + k] = n
        offsets[i + 1] = offsets[i] + count
    return offsets, numbers[: offsets[len(start)]], table[:distinct]

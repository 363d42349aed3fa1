"""Schedules for many instruments at once. Periods that they share are kept once."""

from typing import Any

import numpy as np

from symcurve.arrays import Ints
from symcurve.dates.days import LAST_DAY, SPAN
from symcurve.dates.when import DATE, SHORT, TENOR
from symcurve.engine.compiler import compiled

STUBS = ("short-front", "long-front", "short-back", "long-back")
IS_STUB, IS_FIRST = 1, 2
# The rows of a span: the unadjusted dates, whether the schedule keeps to month ends, and the adjusted dates.
START, END, MONTH_ENDS, FIRST, LAST = range(5)
Rules = tuple[
    Ints, Ints, Ints, Ints
]  # each day's month, each month's start and end, and where each day rolls to


@compiled
def _later(day: int, months: int, to_month_end: int, rules: Rules) -> int:
    month_of, month_start, month_ends, _ = rules
    month = month_of[day] + months
    if not 0 <= month < len(month_ends) - 1:
        return 0 if month < 0 else LAST_DAY + 31
    if to_month_end:
        return month_ends[month]
    day += month_start[month] - month_start[month_of[day]]
    return day if day < month_start[month + 1] else month_start[month + 1] - 1


@compiled
def add_months(days: Ints, months: int, keep_month_ends: bool, rules: Rules) -> Ints:
    """Adjusted dates some months on."""
    later = np.empty(len(days), np.int64)
    for i in range(len(days)):
        at_month_end = np.int64(keep_month_ends and days[i] >= rules[2][rules[0][days[i]]])
        later[i] = rules[3][_later(days[i], months, at_month_end, rules)]
    return later


@compiled
def resolve(
    rows: Ints, starts: Ints, ends: Ints, spot: Ints, keep_month_ends: bool, rules: Rules
) -> tuple[Ints, bool]:
    """The span of these rows, and whether any has ON, TN or SN for its end, which is left to the caller.

    Tenors count from spot, except that a tenor after a dated start counts from that date.
    """
    span, has_short = np.empty((5, len(rows)), np.int64), False
    for i in range(len(rows)):
        given, until = starts[rows[i]], ends[rows[i]]
        origin = given[2] if given[0] == DATE else spot[i]
        at_month_end = keep_month_ends and origin >= rules[2][rules[0][origin]]
        start, end, keep = (
            origin,
            until[2],
            np.int64(at_month_end and until[0] == TENOR and until[2] == 0),
        )
        if given[0] == TENOR:
            start = (
                _later(origin, given[1], np.int64(at_month_end and given[2] == 0), rules) + given[2]
            )
        if until[0] == TENOR:
            end += _later(origin, until[1], keep, rules)
        has_short |= until[0] == SHORT
        start, end = (
            (start if start < LAST_DAY else LAST_DAY),
            (end if end <= LAST_DAY else LAST_DAY + 31),
        )
        span[START, i], span[END, i], span[MONTH_ENDS, i] = start, end, keep
        span[FIRST, i], span[LAST, i] = rules[3][start], rules[3][end]
    return span, has_short


@compiled
def roll(
    context: Ints, span: Ints, months: int, stub: int, flags_kept: int, rules: Rules
) -> tuple[Any, ...]:
    """Each row's periods of `months`, or its one period for 0: offsets, period numbers, and the distinct periods.

    Periods differ in their dates, their row's context, or the flags that are kept. Their table has a row each for
    number, context // (2 SPAN), start, end, flags, and the rest of the context.
    """
    month_of, rolled, most, longest = rules[0], rules[3], 0, 0
    for i in range(len(context)):
        count = (month_of[span[END, i]] - month_of[span[START, i]]) // months + 2 if months else 1
        most, longest = most + count, count if count > longest else longest
    buckets = 16
    while buckets < most and buckets < 1 << 20:
        buckets *= 2
    head, found = (
        np.empty(buckets, np.int32),
        np.empty((most, 3), np.int64),
    )  # context, dates and flags, next in chain
    for bucket in range(buckets):
        head[bucket] = -1
    offsets, numbers = np.empty(len(context) + 1, np.int64), np.empty(most, np.uint32)
    dates, backwards, distinct = np.empty(longest + 2, np.int64), stub < 2, 0
    offsets[0] = 0
    for i in range(len(context)):
        origin, sign = (span[END, i], -1) if backwards else (span[START, i], 1)
        dates[0], goal = (
            (span[LAST, i], span[FIRST, i]) if backwards else (span[FIRST, i], span[LAST, i])
        )
        count, regular = 0, True
        for k in range(1, longest + 1 if months else 0):
            day = rolled[_later(origin, sign * k * months, span[MONTH_ENDS, i], rules)]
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
            first, last = (
                (dates[place + 1], dates[place]) if backwards else (dates[place], dates[place + 1])
            )
            flags = (
                IS_STUB * (place == count - 1 and not regular) + IS_FIRST * (k == 0)
            ) & flags_kept
            key = (first * SPAN + last) * 4 + flags
            bucket = (((context[i] * 1000003 + key) * 0x2545F4914F6CDD1D) >> 40) & (buckets - 1)
            n = np.int64(head[bucket])
            while n >= 0 and (found[n, 1] != key or found[n, 0] != context[i]):
                n = found[n, 2]
            if n < 0:
                n, distinct = np.int64(distinct), distinct + 1
                found[n, 0], found[n, 1], found[n, 2], head[bucket] = (
                    context[i],
                    key,
                    head[bucket],
                    n,
                )
            numbers[offsets[i] + k] = n
        offsets[i + 1] = offsets[i] + count
    table = np.empty((6, distinct), np.int64)
    for k in range(distinct):
        table[0, k], table[1, k], table[5, k] = (
            k,
            found[k, 0] // (2 * SPAN),
            found[k, 0] % (2 * SPAN),
        )
        table[2, k], table[3, k], table[4, k] = (
            found[k, 1] // (4 * SPAN),
            found[k, 1] // 4 % SPAN,
            found[k, 1] % 4,
        )
    return offsets, numbers[: offsets[len(context)]], table

"""Starts and ends for many deals at once, in compiled code.

`resolve` turns the dates and tenors that a user wrote into a `Span`, which `periods.py` then cuts.
Compiled code indexes with unsigned numbers, since numba tests any other for counting from the end.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Bools, Days, Ints, Rows
from symcurve.dates.days import LAST_DAY
from symcurve.dates.tenors import DATE, ONE_NIGHT, TENOR, DatesOrTenors
from symcurve.engine.compiler import compiled_in_place, fixed_types, subroutine

TOO_LATE = LAST_DAY + 31  # stands for any date that is out of range, even after it is adjusted


class RollTable(NamedTuple):
    """A calendar and a business-day roll, as tables."""

    month_of: Ints  # by day
    month_start: Days  # by month
    month_end: Days  # by month: its last business day, or its last day where dates do not roll
    adjusted: Days  # by day: where it rolls to
    following: Days  # by day: where it rolls to if that would leave a deal no length
    last_open_day: Days  # by month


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

    def delivered_on(self, days: Days) -> "Span":
        """For a deal that only pays: the one day that ends then. Its unadjusted start stays."""
        return Span.between(days - 1, days)._replace(unadjusted_start=self.start)

    def take(self, rows: Rows) -> "Span":
        return Span(*(column[rows] for column in self))  # type: ignore[arg-type]


@subroutine
def day_in(month: int, days_in: int, to_month_end: bool, table: RollTable) -> int:
    """So many days after the first of a month, or its last day if it is too short. Unadjusted."""
    if month < 0:
        return 0
    if month >= len(table.month_end) - 1:
        return TOO_LATE
    if to_month_end:
        return table.month_end[uint64(month)]
    day = table.month_start[uint64(month)] + days_in
    next_month_start = table.month_start[uint64(month + 1)]
    return day if day < next_month_start else next_month_start - 1


@subroutine
def months_later(day: int, months: int, to_month_end: bool, table: RollTable) -> int:
    """The same day of a later or earlier month, or its last day if it has none. Unadjusted."""
    month = table.month_of[day]
    return day_in(month + months, day - table.month_start[month], to_month_end, table)


@fixed_types
@compiled_in_place
def add_months(days: Days, months: int, end_of_month: bool, table: RollTable) -> None:
    """Move dates some months on, in place, and adjust them."""
    for row in range(len(days)):
        day = days[row]
        at_month_end = end_of_month and day >= table.month_end[table.month_of[day]]
        days[row] = table.adjusted[months_later(day, months, at_month_end, table)]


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
            start = months_later(origin, starts.months[row], to_month_end, table)
            start += starts.days[row]
        if start > LAST_DAY:
            start = LAST_DAY

        end = ends.date[row]
        keeps_month_ends = at_month_end and ends.form[row] == TENOR and ends.days[row] == 0
        if ends.form[row] == TENOR:
            end = months_later(origin, ends.months[row], keeps_month_ends, table)
            end += ends.days[row]
        if end > LAST_DAY:
            end = TOO_LATE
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

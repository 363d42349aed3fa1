"""The day of the month on which a leg rolls, and the date from which its periods are counted.

A leg's regular dates lie whole periods apart, each on the roll day of its month. What is left over
at either end is a stub. `anchors_of` finds one regular date for each deal, and the way to go from
it. `periods.py` then rolls.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Ints, Rows
from symcurve.dates.days import WEDNESDAY
from symcurve.dates.spans import TOO_LATE, RollTable, Span, day_in
from symcurve.engine.compiler import compiled_in_place, fixed_types, subroutine

STUBS = ("short-front", "long-front", "short-back", "long-back")
NO_DAY = 0

# A roll day is a day of the month from 1 to 31, or one of these.
OWN_DATE = 0  # that of the end, or with a back stub of the start; or month ends, for such a tenor
MONTH_END = 32
IMM = 33  # the third Wednesday
LAST_BUSINESS_DAY = 34
AUTO = 35  # to be inferred from the dates
ROLL_DAY_NAMES = {"EOM": MONTH_END, "IMM": IMM, "auto": AUTO}

# How a deal's dates agree with its roll day.
FITS = 0
FITS_NEITHER_END = 1
OFF_ROLL_DAY = 2  # a regular date that is given
BROKEN_PERIODS = 3  # between the two regular dates that are given
OUT_OF_ORDER = 4


class Rolling(NamedTuple):
    """How a span is cut into periods. With no months and no days, it is one period."""

    months: int
    days: int
    stub_in_front: bool  # and so the dates roll back from the end
    long_stub: bool
    once_up_to: int  # months; a span that is no longer is one period


class Wanted(NamedTuple):
    """What each deal says of its roll."""

    roll_day: Ints
    first_regular: Days  # these two may be NO_DAY
    last_regular: Days
    is_by_tenor: Bools  # it ends whole months after its start, and by no date


class Anchors(NamedTuple):
    """By deal. With no items, each deal rolls on its `OWN_DATE`."""

    roll_day: Ints  # never OWN_DATE or AUTO
    origin: Days  # a regular date, unadjusted
    rolls_back: Bools
    first_regular: Days
    last_regular: Days

    @classmethod
    def blank(cls, count: int) -> "Anchors":
        roll_day, origin, first_regular, last_regular = np.zeros((4, count), np.int64)
        return cls(roll_day, origin, np.zeros(count, np.bool_), first_regular, last_regular)

    def take(self, rows: Rows) -> "Anchors":
        return Anchors(*(column[rows] for column in self))  # type: ignore[arg-type]


ON_OWN_DATES = Anchors.blank(0)


@subroutine
def regular_day(month: int, roll_day: int, table: RollTable) -> int:
    """The roll day of a month, or its last day if it is too short. Unadjusted."""
    if roll_day != IMM:
        return day_in(month, roll_day - 1, roll_day == LAST_BUSINESS_DAY, table)
    fifteenth = day_in(month, 14, False, table)
    return min(fifteenth + (WEDNESDAY - 3 - fifteenth) % 7, TOO_LATE)  # day 0 was a Thursday


@subroutine
def _day_of_month(day: int, table: RollTable) -> int:
    return day - table.month_start[table.month_of[day]] + 1


@subroutine
def own_roll_day(span: Span, deal: int, rolls_back: bool, table: RollTable) -> tuple[int, int]:
    """The roll day that OWN_DATE stands for, and that date."""
    origin = span.unadjusted_end[deal] if rolls_back else span.unadjusted_start[deal]
    if span.keeps_month_ends[deal]:
        return LAST_BUSINESS_DAY, origin
    return _day_of_month(origin, table), origin


@subroutine
def _is_at_month_end(day: int, table: RollTable) -> bool:
    return bool(day >= table.last_open_day[table.month_of[day]])


@subroutine
def _is_imm_date(day: int, table: RollTable) -> bool:
    return day == regular_day(table.month_of[day], IMM, table)


@subroutine
def _regular_day_at(day: int, roll_day: int, table: RollTable) -> int:
    """The regular date that a day is, or is adjusted from or with. NO_DAY if there is none."""
    month = table.month_of[day]
    regular = regular_day(month, roll_day, table)
    if regular == day or (roll_day == MONTH_END and _is_at_month_end(day, table)):
        return regular
    for near_month in range(month - 1, month + 2):
        regular = regular_day(near_month, roll_day, table)
        if table.adjusted[regular] == table.adjusted[day]:
            return regular
    return NO_DAY


@subroutine
def _reaches(first: int, last: int, months: int, table: RollTable) -> bool:
    """Whether whole periods from one date, on its own day, give another: adjusted or not."""
    roll_day = _day_of_month(first, table)
    for month in range(table.month_of[last] - 1, table.month_of[last] + 2):
        months_apart = month - table.month_of[first]
        if months_apart > 0 and months_apart % months == 0:
            regular = regular_day(month, roll_day, table)
            if last == regular or last == table.adjusted[regular]:
                return True
    return False


@subroutine
def _reaches_back(first: int, last: int, months: int, table: RollTable) -> bool:
    """Whether whole periods back from the later date, on its own day, give the earlier one."""
    month = table.month_of[first]
    is_whole = (table.month_of[last] - month) % months == 0
    return bool(is_whole and first == regular_day(month, _day_of_month(last, table), table))


@subroutine
def _inferred(
    first: int, last: int, months: int, end_of_month: bool, otherwise: int, table: RollTable
) -> int:
    """The roll day of regular periods between two dates. If none fits, the day of `otherwise`."""
    if end_of_month and _is_at_month_end(first, table) and _is_at_month_end(last, table):
        return MONTH_END
    if _reaches(first, last, months, table):
        return _day_of_month(first, table)
    if _is_imm_date(first, table) and _is_imm_date(last, table):
        return IMM
    return _day_of_month(otherwise, table)


def anchors_of(
    span: Span, wanted: Wanted, rolling: Rolling, end_of_month: bool, table: RollTable
) -> tuple[Anchors, Ints]:
    """Each deal's anchor, and how its dates fit. One that does not fit rolls on its own date."""
    anchors = Anchors.blank(len(span.start))
    fit = np.empty(len(span.start), np.int64)
    _find_anchors(span, wanted, rolling, end_of_month, table, anchors, fit)
    return anchors, fit


@fixed_types
@compiled_in_place
def _find_anchors(
    span: Span,
    wanted: Wanted,
    rolling: Rolling,
    end_of_month: bool,
    table: RollTable,
    anchors: Anchors,
    fit: Ints,
) -> None:
    for deal in range(len(fit)):
        first_regular, last_regular = _regular_dates(span, wanted, deal, table)
        has_first = first_regular != NO_DAY
        has_last = last_regular != NO_DAY
        first = first_regular if has_first else span.unadjusted_start[deal]
        last = last_regular if has_last else span.unadjusted_end[deal]
        has_regular_dates = has_first or has_last
        rolls_back = not has_first if has_regular_dates else rolling.stub_in_front
        origin = last if rolls_back else first

        roll_day = wanted.roll_day[deal]
        fit[deal] = FITS
        if has_regular_dates and not _are_in_order(span, deal, first, last, table):
            fit[deal] = OUT_OF_ORDER
        elif rolling.days:
            roll_day = 1  # which is never read
            if has_first and has_last and (last - first) % rolling.days:
                fit[deal] = BROKEN_PERIODS
        elif roll_day == OWN_DATE and not has_regular_dates:
            roll_day, origin = own_roll_day(span, deal, rolls_back, table)
        else:
            if roll_day in (AUTO, OWN_DATE):
                if wanted.is_by_tenor[deal] and not has_regular_dates:
                    roll_day = _roll_day_of_tenor(span, deal, table)
                else:
                    months = max(rolling.months, 1)
                    # A first_regular of 28 February may stand for the 29th or the 30th.
                    is_cut_short = has_first and _reaches_back(first, last, months, table)
                    otherwise = last if is_cut_short else origin
                    roll_day = _inferred(first, last, months, end_of_month, otherwise, table)
            at_first = _regular_day_at(first, roll_day, table)
            at_last = _regular_day_at(last, roll_day, table)
            fit[deal] = _fit(at_first, at_last, has_first, has_last, rolling.months, table)
            if not has_regular_dates and (at_first == NO_DAY or at_last == NO_DAY):
                rolls_back = at_first == NO_DAY
            origin = at_last if rolls_back else at_first

        if fit[deal] == FITS:
            anchors.first_regular[deal] = first_regular
            anchors.last_regular[deal] = last_regular
        else:
            rolls_back = rolling.stub_in_front
            roll_day, origin = own_roll_day(span, deal, rolls_back, table)
        anchors.roll_day[deal] = roll_day
        anchors.origin[deal] = origin
        anchors.rolls_back[deal] = rolls_back


@subroutine
def _regular_dates(span: Span, wanted: Wanted, deal: int, table: RollTable) -> tuple[int, int]:
    """A deal that is all one stub is counted from the end at which that is regular."""
    first, last = wanted.first_regular[deal], wanted.last_regular[deal]
    if first != NO_DAY and table.adjusted[first] == span.end[deal]:
        return NO_DAY, first
    if last != NO_DAY and table.adjusted[last] == span.start[deal]:
        return last, NO_DAY
    return first, last


@subroutine
def _are_in_order(span: Span, deal: int, first: int, last: int, table: RollTable) -> bool:
    """A regular date may be the start or the end itself, adjusted or not."""
    starts_in_time = (
        first >= span.unadjusted_start[deal] or table.adjusted[first] >= span.start[deal]
    )
    ends_in_time = last <= span.unadjusted_end[deal] or table.adjusted[last] <= span.end[deal]
    return bool(starts_in_time and ends_in_time and first <= last)


@subroutine
def _roll_day_of_tenor(span: Span, deal: int, table: RollTable) -> int:
    """The start's day. A start that is itself a tenor may have been cut short by its month."""
    if span.keeps_month_ends[deal]:
        return LAST_BUSINESS_DAY
    start_day = _day_of_month(span.unadjusted_start[deal], table)
    return max(start_day, _day_of_month(span.unadjusted_end[deal], table))


@subroutine
def _fit(
    at_first: int, at_last: int, has_first: bool, has_last: bool, months: int, table: RollTable
) -> int:
    """`at_first` and `at_last` are the regular dates, if any, at the bounds of whole periods."""
    if (has_first and at_first == NO_DAY) or (has_last and at_last == NO_DAY):
        return OFF_ROLL_DAY
    if at_first == NO_DAY and at_last == NO_DAY:
        return FITS_NEITHER_END
    months_apart = table.month_of[at_last] - table.month_of[at_first]
    if has_first and has_last and months and months_apart % months:
        return BROKEN_PERIODS
    return FITS

"""Gives deals their dates: the start and end of each, and the periods of each leg."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.dates import schedules, when
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import IN_RANGE, LAST_DAY, MONTH_OF, MONTH_START, SPAN, iso, third_wednesday
from symcurve.errors import MOST_FAULTS_SHOWN, all_faults
from symcurve.instruments.deals import Deals, Terms
from symcurve.instruments.terms import Convention, Leg

_NO_SHORT_DATES = np.empty((6, 0), dtype=np.int64)
FRAS = ("FRA", "TEXTBOOKFRA")


class Periods(NamedTuple):
    """Distinct periods of one leg. `on` is the market that each is valued on, when there are many."""

    number: Ints
    on: Ints
    start: Ints
    end: Ints
    pay: Ints
    accrual: Floats
    flags: Ints
    anchor: Ints  # a date of the whole deal that the period's value depends on, times 2, plus 1 on month ends
    fixing: Ints  # these three are those of the index, for a term rate
    index_start: Ints
    index_end: Ints

    def take(self, chosen: Bools | Ints) -> "Periods":
        if chosen.dtype == bool and chosen.all():
            return self
        return Periods(*(column[chosen] for column in self))  # type: ignore[arg-type]


@dataclass(frozen=True)
class Schedule:
    """Row i has the periods `numbers[offsets[i]:offsets[i + 1]]`."""

    leg: Leg
    offsets: Ints
    numbers: Ints
    periods: Periods

    @property
    def last(self) -> Ints:
        return self.numbers[self.offsets[1:] - 1]

    def row_of(self, period: int) -> int:
        return int(np.searchsorted(self.offsets, np.argmax(self.numbers == period), side="right")) - 1


@dataclass(frozen=True)
class Group:
    terms: Terms
    rows: Ints
    start: Ints  # adjusted
    end: Ints
    schedules: tuple[Schedule, ...]

    def reach(self) -> Ints:
        """The latest date that each row reads."""
        reach = self.end
        for schedule in self.schedules:
            reach = np.maximum(reach, np.maximum(schedule.periods.pay, schedule.periods.index_end)[schedule.last])
        return reach


def schedule_of(convention: Convention, leg: Leg, months: int, context: Ints, *span: Ints | Bools) -> Schedule:
    """`span` is the unadjusted start and end, and whether each keeps to month ends."""
    rolled, month_ends = convention.calendar.rolled(convention.roll)
    flags = schedules.IS_STUB * (convention.stub_rate == "interpolated") + schedules.IS_FIRST * leg.resets
    stub = schedules.STUBS.index(convention.stub)
    offsets, numbers, table = schedules.roll(
        context, *span, months, stub, flags, rolled, MONTH_OF, MONTH_START, month_ends
    )
    context, start, end, flagged = table.T.copy()
    if convention.kind == "FRA":
        pay = start
    else:
        pay = end if convention.is_future else convention.payment_calendar.advance(end, convention.payment_lag)
    observed = start, start, end
    if leg.index and leg.index.tenor:
        observed = leg.index.period_from(end if leg.in_arrears else start)
        if convention.kind == "DEPO":
            observed = observed[0], start, end
    on, anchor = np.divmod(context, 2 * SPAN)
    accrual = year_fraction(leg.day_count, start, end)
    return Schedule(
        leg, offsets, numbers, Periods(np.arange(len(on)), on, start, end, pay, accrual, flagged, anchor, *observed)
    )


def _reference_period(convention: Convention, starts: Ints, traded: Ints) -> tuple[Ints, Ints]:
    """A one-digit year is last year, this year, or one of the next eight."""
    last_year = MONTH_OF[traded] // 12 - 1
    coded = 12 * (last_year + (starts[:, 2] - last_year) % 10) + starts[:, 1]
    month = np.select(
        [starts[:, 0] == when.MONTH, starts[:, 0] == when.DATE], [starts[:, 1], MONTH_OF[starts[:, 2]]], coded
    )
    if convention.kind == "FUT1M":
        return MONTH_START[month], MONTH_START[month + 1]
    return third_wednesday(month), third_wednesday(month + 3)


def _span(convention: Convention, starts: Ints, ends: Ints, traded: Ints) -> tuple[Ints, Ints, Bools]:
    calendar = convention.calendar
    rolled, month_ends = calendar.rolled(convention.roll)
    spot, short = convention.spot(traded), _NO_SHORT_DATES
    if (ends[:, 0] == when.SHORT).any():
        tom = calendar.advance(traded, 1)
        after = spot if convention.pair else calendar.advance(traded, 2)
        short = np.array([traded, tom, tom, after, after, calendar.advance(after, 1)])
    start, end, keep = schedules.resolve(
        starts, ends, spot, short, convention.end_of_month, MONTH_OF, MONTH_START, month_ends
    )
    if convention.is_future:
        start, end = _reference_period(convention, starts, traded)
    if convention.kind in (*FRAS, "FUT"):
        start = rolled[np.minimum(start, LAST_DAY)]
        end = convention.indices[0].period_end(start)
    elif convention.kind in ("SPOT", "FXFWD"):
        end = np.where(ends[:, 0] == when.EMPTY, start, end)
        start = calendar.advance(np.minimum(end, LAST_DAY), -4)  # only the delivery counts
    return start, end, keep


def dated(deals: Deals, on: Ints, traded: Ints) -> list[Group]:
    """Each group of deals with its dates. Tenors count from the spot date of the day in `traded`."""
    groups, faults, count = [], [], 0
    for terms, rows in deals.groups():
        convention = terms.convention
        start, end, keep = _span(convention, deals.start[rows], deals.end[rows], traded[rows])
        rolled = convention.calendar.rolled(convention.roll)[0]
        first, last = rolled.take(start, mode="clip"), rolled.take(end, mode="clip")
        if convention.kind == "DEPO":  # an overnight deposit from a holiday starts on that day
            first = np.where(start == traded[rows], np.where(deals.end[rows, 0] == when.SHORT, start, first), first)
        bad = np.flatnonzero((last <= first) | (end > LAST_DAY))
        for k in bad[:MOST_FAULTS_SHOWN]:
            cause = f"it would run from {iso(first[k])} to {iso(last[k])}, once its dates are moved to business days."
            cause += " Give an end after its start."
            faults.append(f"{deals.where(rows[k])}: {cause if end[k] <= LAST_DAY else 'it ends too late. ' + IN_RANGE}")
        count += len(bad)
        if count:
            continue
        context, made = on[rows] * (2 * SPAN), []
        if convention.kind == "DEPO":
            convention, start, end = replace(convention, roll="none"), first, last
        elif convention.zero_coupon:
            context = context + 2 * end + keep
        for k, leg in enumerate(convention.legs):
            anchored = k and convention.kind == "XCCY" and not terms.has_fx_rate  # its notional is set at the start
            months = 0 if convention.zero_coupon else leg.frequency
            made.append(schedule_of(convention, leg, months, context + 2 * first * anchored, start, end, keep))
        groups.append(Group(terms, rows, first, last, tuple(made)))
    if count:
        raise all_faults(faults, count)
    return groups

"""Gives deals their dates: the start and end of each, and the periods of each leg."""

from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.dates import schedules, when
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import (
    IN_RANGE,
    LAST_DAY,
    MONTH_OF,
    MONTH_START,
    SPAN,
    iso,
    third_wednesday,
)
from symcurve.dates.schedules import END, FIRST, LAST, MONTH_ENDS, START
from symcurve.deals.deals import Deals, Terms
from symcurve.errors import MOST_FAULTS_SHOWN, all_faults
from symcurve.instruments.terms import Convention, Leg
from symcurve.lazy import lazy

FRAS = ("FRA", "TEXTBOOKFRA")


class Periods(NamedTuple):
    """Distinct periods of one leg. `on` is the market that each is valued on, when there are many."""

    number: Ints
    market: Ints
    start: Ints
    end: Ints
    pay: Ints
    flags: Ints
    anchor: Ints  # a date of the whole deal that the period's value depends on, times 2, plus 1 on month ends
    accrual: Floats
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

    @lazy
    def last(self) -> Ints:
        return self.numbers[self.offsets[1:] - 1]

    def row_of(self, period: int) -> int:
        return (
            int(np.searchsorted(self.offsets, np.argmax(self.numbers == period), side="right")) - 1
        )


class Group(NamedTuple):
    terms: Terms
    rows: Ints
    start: Ints  # adjusted
    end: Ints
    schedules: tuple[Schedule, ...]

    def reach(self) -> Ints:
        """The latest date that each row reads."""
        legs = [schedule for schedule in self.schedules if schedule.leg.index] or self.schedules[:1]
        return reduce(
            np.maximum,
            (
                np.maximum(np.maximum(s.periods.pay, s.periods.index_end)[s.last], self.end)
                for s in legs
            ),
        )


def _for_leg(
    convention: Convention, leg: Leg, offsets: Ints, numbers: Ints, periods: Periods
) -> Schedule:
    """A schedule's dates, with this leg's accruals and index periods."""
    start, end = periods.start, periods.end
    observed = start, start, end
    if leg.index and leg.index.tenor:
        observed = leg.index.period_from(end if leg.in_arrears else start)
        if convention.kind == "DEPO":
            observed = observed[0], start, end
    return Schedule(
        leg,
        offsets,
        numbers,
        Periods(*periods[:7], year_fraction(leg.day_count, start, end), *observed),
    )


def schedule_of(
    convention: Convention, leg: Leg, months: int, context: Ints, span: Ints
) -> Schedule:
    flags = (
        schedules.IS_STUB * (convention.stub_rate == "interpolated")
        + schedules.IS_FIRST * leg.resets
    )
    stub, rules = schedules.STUBS.index(convention.stub), convention.calendar.rules(convention.roll)
    offsets, numbers, (number, market, start, end, flagged, anchor) = schedules.roll(
        context, span, months, stub, flags, rules
    )
    if convention.kind == "FRA":
        pay = start
    else:
        pay = (
            end
            if convention.is_future
            else convention.payment_calendar.advance(end, convention.payment_lag)
        )
    return _for_leg(
        convention,
        leg,
        offsets,
        numbers,
        Periods(number, market, start, end, pay, flagged, anchor, *[start] * 4),
    )


def _schedules(terms: Terms, market: Ints, span: Ints) -> tuple[Schedule, ...]:
    """Legs that pay on the same days share their dates."""
    convention, made, context = terms.convention, list[Schedule](), market * (2 * SPAN)
    if convention.zero_coupon:
        context += 2 * span[END] + span[MONTH_ENDS]
    for leg in convention.legs:
        months = 0 if convention.zero_coupon else leg.frequency
        if made and not convention.crosses and leg.frequency == made[0].leg.frequency:
            made.append(
                _for_leg(convention, leg, made[0].offsets, made[0].numbers, made[0].periods)
            )
        elif (
            made and convention.kind == "XCCY" and not terms.has_fx_rate
        ):  # its notional is set at the deal's start
            made.append(schedule_of(convention, leg, months, context + 2 * span[FIRST], span))
        else:
            made.append(schedule_of(convention, leg, months, context, span))
    return tuple(made)


def _reference_period(convention: Convention, starts: Ints, traded: Ints) -> tuple[Ints, Ints]:
    """A one-digit year is last year, this year, or one of the next eight."""
    last_year = MONTH_OF[traded] // 12 - 1
    coded = 12 * (last_year + (starts[:, 2] - last_year) % 10) + starts[:, 1]
    month = np.select(
        [starts[:, 0] == when.MONTH, starts[:, 0] == when.DATE],
        [starts[:, 1], MONTH_OF[starts[:, 2]]],
        coded,
    )
    if convention.kind == "FUT1M":
        return MONTH_START[month], MONTH_START[month + 1]
    return third_wednesday(month), third_wednesday(month + 3)


def _span(convention: Convention, deals: Deals, rows: Ints, traded: Ints) -> Ints:
    """Some conventions have dates of their own, which are already adjusted."""
    calendar, spot = convention.calendar, convention.spot(traded)
    span, has_short = schedules.resolve(
        rows, deals.start, deals.end, spot, convention.end_of_month, calendar.rules(convention.roll)
    )
    if has_short:  # from a holiday, ON starts on that day
        tom, short = calendar.advance(traded, 1), (deals.end[rows, 0] == when.SHORT).nonzero()[0]
        after, which = (
            spot if convention.pair else calendar.advance(traded, 2),
            deals.end[rows[short], 2],
        )
        days = np.array([traded, tom, after, calendar.advance(after, 1)])
        span[START, short] = span[FIRST, short] = days[which, short]
        span[END, short] = span[LAST, short] = days[which + 1, short]
    if convention.is_future:
        span[START], span[END] = _reference_period(convention, deals.start[rows], traded)
        span[FIRST], span[LAST] = calendar.adjust(
            span[: END + 1].clip(max=LAST_DAY), convention.roll
        )
    if convention.kind in (*FRAS, "FUT"):
        span[END] = span[LAST] = convention.indices[0].period_end(span[FIRST])
    elif convention.kind in ("SPOT", "FXFWD"):  # only the delivery counts
        span[END] = span[LAST] = np.where(deals.end[rows, 0] == when.EMPTY, span[FIRST], span[LAST])
        span[START] = span[FIRST] = span[LAST] - 1
    return np.asarray(span)


def _cause(span: Ints) -> str:
    if span[END] > LAST_DAY:
        return f"it ends too late. {IN_RANGE}"
    return f"on business days it would run from {iso(span[FIRST])} to {iso(span[LAST])}. Give an end after its start."


def dated(deals: Deals, market: Ints, traded: Ints) -> list[Group]:
    """Each group of deals with its dates. Tenors count from the spot date of the day in `traded`."""
    groups, faults, count = [], [], 0
    for terms, rows in deals.groups():
        span = _span(terms.convention, deals, rows, traded[rows])
        if len(bad := ((span[LAST] <= span[FIRST]) | (span[END] > LAST_DAY)).nonzero()[0]):
            faults += [
                f"{deals.where(rows[k])}: {_cause(span[:, k])}" for k in bad[:MOST_FAULTS_SHOWN]
            ]
            count += len(bad)
        elif not count:
            groups.append(
                Group(terms, rows, span[FIRST], span[LAST], _schedules(terms, market[rows], span))
            )
    if count:
        raise all_faults(faults, count)
    return groups

"""The periods at which a rate resets, within the payment periods of a leg that compounds."""

from dataclasses import replace
from typing import cast

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.periods import RollDates
from symcurve.dates.roll_days import NO_DAY, Wanted, anchors_of
from symcurve.dates.spans import Span
from symcurve.dates.tenors import ONCE, WEEK
from symcurve.legs.booking import FIRST_FIXING, Booking
from symcurve.legs.schedule import Periods, Schedule
from symcurve.legs.scheduler import Scheduler, paid_with
from symcurve.legs.terms import Leg, Part


def last_index_periods(schedule: Schedule[Part]) -> tuple[Days, Days]:
    """The start and the end of the last rate that each deal reads."""
    periods, last = schedule.periods, schedule.last
    if schedule.roll_dates and isinstance(schedule.terms, Leg) and schedule.terms.compounding:
        leg_schedule = cast(Schedule[Leg], schedule)
        inner = reset_schedule(leg_schedule, periods.at(last), schedule.roll_dates.take(last))
        periods, last = inner.periods, inner.last
    return periods.index_start[last], periods.index_end[last]


def reset_schedule(schedule: Schedule[Leg], whole: Periods, dates: RollDates) -> Schedule[Leg]:
    """Each whole period as a deal of its own, which pays at each reset.

    Resets keep the leg's roll day. They count forward, but in a first stub back from its end.
    Weekly ones are seven days apart from the adjusted start, and are not adjusted.
    """
    outer = schedule.terms
    leg = replace(outer, frequency=outer.resets_every, compounding="", stub="short-back")
    plain = replace(leg, once_up_to=ONCE, fx_link=None, first_stub_tenor=(), last_stub_tenor=())
    no_marks = np.zeros(len(whole.start), dtype=bool)
    if leg.frequency == WEEK:
        plain = replace(plain, roll="none")
        span = Span.between(whole.start, whole.end)
        last_regular = np.full(len(no_marks), NO_DAY)
    else:
        span = Span(whole.start, whole.end, dates.unadjusted_start, dates.unadjusted_end, no_marks)
        last_regular = np.where(dates.is_front_stub, dates.unadjusted_end, NO_DAY)
    wanted = Wanted(dates.roll_day, np.full_like(last_regular, NO_DAY), last_regular, no_marks)
    table = plain.calendar.roll_table(plain.roll)
    anchors, _ = anchors_of(span, wanted, plain.rolling, plain.end_of_month, table)
    inner = Scheduler(plain, span, whole.market).leg(plain, schedule.leg_number, anchors)
    inner = paid_with(inner, whole)
    if not (whole.is_first.any() or whole.is_last.any()):
        return inner
    return _with_ends_marked(replace(inner, terms=leg), schedule.booking, whole)


def _with_ends_marked(inner: Schedule[Leg], booking: Booking, whole: Periods) -> Schedule[Leg]:
    """What the terms say of a leg's first or last period holds for its first or last reset."""
    firsts, lasts = inner.first_flows[whole.is_first], inner.last_flows[whole.is_last]
    inner, _ = inner.with_own_periods(np.union1d(firsts, lasts))
    inner.periods.is_first[inner.numbers[firsts]] = True
    inner.periods.is_last[:] = False
    inner.periods.is_last[inner.numbers[lasts]] = True
    agreed = booking.columns.get(FIRST_FIXING)
    if agreed is None:
        return inner
    return replace(
        inner, booking=inner.booking._replace(columns={FIRST_FIXING: agreed[whole.deal]})
    )

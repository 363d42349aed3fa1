"""Gives legs and payments their periods, year fractions, payment days and fixing days."""

from dataclasses import replace

import numpy as np

from symcurve.arrays import Days, Floats, Markets, rows_where
from symcurve.dates.daycounts import GERMAN, ICMA, thirty_360_isda, year_fraction
from symcurve.dates.days import FIRST_DAY
from symcurve.dates.icma import icma_years
from symcurve.dates.periods import RollDates, Rolled, Sharing, roll
from symcurve.dates.roll_days import ON_OWN_DATES, Anchors, Rolling
from symcurve.dates.spans import Span
from symcurve.legs.booking import FEE, FEE_DATE, FIRST_FIXING, FIXING_DATE, NOTHING_BOOKED, Booking
from symcurve.legs.columns import FX_RATE
from symcurve.legs.schedule import Periods, Schedule
from symcurve.legs.terms import Leg, Part, Payment

_ONE_PERIOD = Rolling(months=0, days=0, stub_in_front=True, long_stub=False, once_up_to=0)
_BY_DATES_ALONE = Sharing()


class Scheduler:
    """Makes the schedules of a group's legs and payments. Those with like terms share dates.

    `span` is adjusted in the calendar of the `lead`, and again for any part that has another.
    """

    def __init__(
        self, lead: Part, span: Span, market: Markets, booking: Booking = NOTHING_BOOKED
    ) -> None:
        self._lead = lead
        self._span = span
        self._market = market
        self._booking = booking
        self._made: list[tuple[object, Rolled, Days]] = []

    def leg(self, leg: Leg, leg_number: int, anchors: Anchors = ON_OWN_DATES) -> Schedule[Leg]:
        booking = self._booking
        span = self._span_of(leg)
        sharing = leg.sharing
        if FX_RATE.name in booking.columns:
            sharing = sharing._replace(deal_start=False)
        if booking is not NOTHING_BOOKED and booking.moves_roll_of(leg) and not leg.zero_coupon:
            anchors = booking.anchors(leg, span)
        rolled, pay = self._dates(leg, span, leg.rolling, anchors, sharing)
        accrual = accruals(leg, rolled, rolled.end, rolled.roll_dates)
        index_dates = rolled.start, rolled.start, rolled.end
        if leg.is_term and leg.index:
            reset_days = rolled.end if leg.in_arrears else rolled.start
            index_dates = leg.index.period_from(reset_days, leg.fixing_days)
        periods = _periods(rolled, pay, accrual, index_dates)
        schedule = Schedule(leg, leg_number, span, booking, *rolled[:3], periods, rolled.roll_dates)
        return schedule if booking is NOTHING_BOOKED else _with_booked_rates(schedule)

    def payment(self, payment: Payment, leg_number: int) -> Schedule[Payment]:
        span = self._span_of(payment)
        rolled, pay = self._dates(payment, span, _ONE_PERIOD, ON_OWN_DATES, _BY_DATES_ALONE)
        no_accrual = year_fraction("ACT/360", pay, pay)
        periods = _periods(rolled, pay, no_accrual, (rolled.start, rolled.start, rolled.end))
        schedule = Schedule(payment, leg_number, span, self._booking, *rolled[:3], periods, None)
        if FIXING_DATE in self._booking.columns:
            schedule, _ = schedule.with_own_periods(schedule.first_flows)
        return schedule

    def _span_of(self, part: Part) -> Span:
        span = self._span
        if part.adjusting == self._lead.adjusting:
            return span
        start = part.calendar.adjust(span.unadjusted_start, part.roll)
        end = part.calendar.adjust(span.unadjusted_end, part.roll)
        return span._replace(start=start, end=end)

    def _dates(
        self, part: Part, span: Span, rolling: Rolling, anchors: Anchors, sharing: Sharing
    ) -> tuple[Rolled, Days]:
        """The periods, and the day on which each is paid. Legs that roll alike share anchors."""
        key = rolling, sharing, part.adjusting, part.paying
        for known, rolled, pay in self._made:
            if known == key:
                return rolled, pay
        table = part.calendar.roll_table(part.roll)
        rolled = roll(span, self._market, rolling, anchors, sharing, table)
        pay = _payment_days(part, rolled)
        self._made.append((key, rolled, pay))
        return rolled, pay


def accruals(
    leg: Leg, periods: Periods | Rolled, until: Days, roll_dates: RollDates | None
) -> Floats:
    """The years from each period's start to its end, or to a day before that."""
    if leg.day_count == GERMAN:
        return thirty_360_isda(periods.start, until, periods.is_last & (until == periods.end))
    if leg.day_count == ICMA:
        assert roll_dates
        table = leg.calendar.roll_table(leg.roll)
        dates = periods.start, periods.end, until
        return icma_years(*dates, periods.is_stub, roll_dates, leg.frequency.months, table)
    return year_fraction(leg.day_count, periods.start, until, leg.calendar)


def accrued_until(schedule: Schedule[Leg], day: int) -> Schedule[Leg]:
    """The periods that have begun, as if each ended on this day. Later ones count as paid.

    A term rate stays that of the whole period.
    """
    leg = schedule.terms
    periods = schedule.periods
    has_begun = periods.start < day
    until = np.where(has_begun, np.minimum(periods.end, day), periods.end)
    periods = periods._replace(
        end=until if leg.is_overnight else periods.end,
        pay=np.where(has_begun, periods.pay, FIRST_DAY),
        accrual=accruals(leg, periods, until, schedule.roll_dates) * has_begun,
    )
    return replace(schedule, periods=periods, accrues_until=day)


def paid_with(inner: Schedule[Leg], whole: Periods) -> Schedule[Leg]:
    """The periods within `whole` ones. A rate that falls back depends on when it is really paid."""
    if not (inner.terms.index and inner.terms.index.last_fixing):
        return inner
    inner, _ = inner.with_own_periods(np.arange(len(inner.numbers)))
    return replace(inner, periods=inner.periods._replace(pay=whole.pay[inner.periods.deal]))


def fee_schedule(
    lead: Part, currency: str, span: Span, market: Markets, booking: Booking
) -> Schedule[Payment]:
    """A fee moves from a closed day as the first leg's coupons do. With none, its day is past."""
    fee = Payment(
        currency=currency,
        calendar=lead.calendar,
        roll="none",
        payment_calendar=lead.payment_calendar,
        payment_roll=lead.payment_rule,
        paid="at-end",
    )
    starts = span.unadjusted_start
    days = np.where(booking.columns[FEE] == 0, FIRST_DAY, booking.days(FEE_DATE, starts))
    return Scheduler(fee, Span.between(days - 1, days), market).payment(fee, leg_number=1)


def _with_booked_rates(schedule: Schedule[Leg]) -> Schedule[Leg]:
    """A period whose rate depends on what its own deal says is shared with no other."""
    leg = schedule.terms
    booking = schedule.booking
    has_agreed_rates = leg.takes_spread and FIRST_FIXING in booking.columns
    if leg.zero_coupon and (has_agreed_rates or booking.moves_roll_of(leg)):
        schedule, _ = schedule.with_own_periods(schedule.first_flows)
    elif has_agreed_rates:
        agreed = schedule.first_flows[rows_where(~np.isnan(booking.columns[FIRST_FIXING]))]
        schedule, _ = schedule.with_own_periods(agreed)
        schedule.periods.is_first[schedule.numbers[agreed]] = True
    return schedule


def _payment_days(part: Part, rolled: Rolled) -> Days:
    if part.paid == "after-lag":
        if part.payment_lag:
            return part.payment_calendar.advance(rolled.end, part.payment_lag)
        return part.payment_days(rolled.end)
    days = rolled.start if part.paid == "at-start" else rolled.end
    is_adjusted = part.roll != "none" and part.payment_calendar is part.calendar
    return days if is_adjusted else part.payment_days(days)  # ON may start on a holiday


def _periods(
    rolled: Rolled, pay: Days, accrual: Floats, index_dates: tuple[Days, Days, Days]
) -> Periods:
    _, _, _, deal, market, start, end, is_stub, is_first, is_last, _ = rolled
    return Periods(deal, market, start, end, pay, accrual, is_stub, is_first, is_last, *index_dates)

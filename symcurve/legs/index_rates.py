"""The rate that a floating leg pays in each period, before any gearing or spread."""

from dataclasses import replace
from functools import partial

import numpy as np

from symcurve.arrays import Slots
from symcurve.dates.spans import Span
from symcurve.dates.tenors import ONCE
from symcurve.engine.custom import CustomFormula
from symcurve.engine.graph import ZERO
from symcurve.legs.booking import FIRST_FIXING, NOTHING_BOOKED
from symcurve.legs.deal_error import DealError
from symcurve.legs.forecast import Forecast
from symcurve.legs.other_tenors import coupon_rate
from symcurve.legs.overnight_rates import overnight_rate
from symcurve.legs.schedule import Periods, Schedule, for_periods
from symcurve.legs.scheduler import Scheduler, accrued_until, paid_with
from symcurve.legs.terms import Leg
from symcurve_kernels.rates import log_growth, rate_of_growth


def index_rate(forecast: Forecast, schedule: Schedule[Leg], periods: Periods) -> Slots:
    """For some of a schedule's periods."""
    leg = schedule.terms
    if leg.zero_coupon and leg.is_term:
        return _zero_coupon_rate(forecast, schedule, periods)
    agreed = schedule.booking.columns.get(FIRST_FIXING) if leg.takes_spread else None
    if agreed is None:
        rates = _market_rate(forecast, leg, periods)
    else:
        is_agreed = (periods.is_first | leg.zero_coupon) & ~np.isnan(agreed[periods.deal])
        rates = for_periods(~is_agreed, periods, partial(_market_rate, forecast, leg))
        rates[is_agreed] = forecast.curves.graph.constant(agreed[periods.deal[is_agreed]])
    if leg.coupon:
        return _users_coupon(forecast, leg, leg.coupon, periods, rates)
    return rates


def _market_rate(forecast: Forecast, leg: Leg, periods: Periods) -> Slots:
    assert leg.index
    if leg.is_overnight:
        return overnight_rate(forecast, leg, leg.index, periods)
    return coupon_rate(forecast, leg, leg.index, periods)


def _users_coupon(
    forecast: Forecast, leg: Leg, formula: CustomFormula, periods: Periods, rates: Slots
) -> Slots:
    known_on = periods.end if leg.is_overnight else periods.fixing
    index_days = periods.index_end - periods.index_start
    constants = formula.constants(
        accrual=periods.accrual,
        tau=periods.accrual * index_days / (periods.end - periods.start),
        expiry=forecast.curves.years(periods.market, known_on),
    )
    return forecast.curves.graph.apply(formula.kernel, rates, *constants)


def rates_within(forecast: Forecast, inner: Schedule[Leg], whole: Periods) -> Slots:
    """The rates of the periods within `whole` ones. A fault names the deal of the whole period."""
    periods = inner.periods
    try:
        if inner.accrues_until is None:
            return index_rate(forecast, inner, periods)
        has_begun = periods.start < inner.accrues_until
        return for_periods(has_begun, periods, partial(index_rate, forecast, inner))
    except DealError as error:
        raise DealError(str(error), whole.deal[error.deals]) from None


def _zero_coupon_rate(forecast: Forecast, schedule: Schedule[Leg], whole: Periods) -> Slots:
    """The coupons that the leg would have had, compounded."""
    graph = forecast.curves.graph
    span = Span(
        start=whole.start,
        end=whole.end,
        unadjusted_start=whole.start,
        unadjusted_end=schedule.span.unadjusted_end[whole.deal],
        keeps_month_ends=schedule.span.keeps_month_ends[whole.deal],
    )
    leg = replace(schedule.terms, zero_coupon=False, once_up_to=ONCE)
    booking = schedule.booking
    if booking is not NOTHING_BOOKED:
        booking = booking.take(whole.deal)
        if booking.moves_roll_of(leg):
            span = schedule.span.take(whole.deal)
    try:
        coupons = Scheduler(leg, span, whole.market, booking).leg(leg, schedule.leg_number)
    except DealError as error:
        raise DealError(str(error), whole.deal[error.deals]) from None
    coupons = paid_with(coupons, whole)
    if schedule.accrues_until is not None:
        coupons = accrued_until(coupons, schedule.accrues_until)
    growth = graph.apply(
        log_growth, rates_within(forecast, coupons, whole), coupons.periods.accrual
    )
    total_growth = graph.sums(coupons.counts, growth[coupons.numbers])
    has_length = whole.accrual > 0
    rates = graph.apply(rate_of_growth, total_growth, np.where(has_length, whole.accrual, 1.0))
    return np.where(has_length, rates, ZERO)

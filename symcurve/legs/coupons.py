"""The cash flows of legs and payments: coupons, and exchanges of the notional."""

from functools import partial

import numpy as np

from symcurve.arrays import Floats, Slots
from symcurve.engine.custom import CustomFormula
from symcurve.engine.graph import ONE, Graph
from symcurve.legs.columns import GEARING, SPREAD
from symcurve.legs.flows import Flows, IndexRates, Notional, Paydays, Strip
from symcurve.legs.forecast import Forecast
from symcurve.legs.group import Group
from symcurve.legs.notionals import linked_notional, outstanding_shares
from symcurve.legs.overnight_rates import overnight_rate
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule
from symcurve.legs.term_rates import compounded_term_rate, coupon_rate
from symcurve.legs.terms import Leg, Payment
from symcurve_kernels.coupons import fixed_coupon, floating_coupon
from symcurve_kernels.fx import converted


def index_rate(forecast: Forecast, schedule: Schedule[Leg], periods: Periods) -> Slots:
    """The rate that a floating leg pays in some of its periods, before any gearing or spread."""
    leg = schedule.terms
    assert leg.index
    if leg.is_overnight:
        rates = overnight_rate(forecast, leg, leg.index, periods)
    elif leg.zero_coupon:
        rates = compounded_term_rate(forecast, schedule, leg.index, periods)
    else:
        rates = coupon_rate(forecast, leg.index, periods)
    if leg.coupon:
        return _users_coupon(forecast, leg, leg.coupon, periods, rates)
    return rates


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


def coupon_flows(
    graph: Graph,
    group: Group,
    schedule: Schedule[Leg],
    paydays: Paydays,
    interest: Slots,
    rates: IndexRates | None = None,
    notional: Notional | None = None,
) -> Flows:
    """A leg's coupons: (rate + gearing x index + spread) x accrual, with the terms that it has.

    `interest` is the value of 1 of interest in each period, and `rates` are a floating leg's.
    """
    leg = schedule.terms
    accrual = schedule.periods.accrual
    notional = notional or Notional(leg.sign)
    has_spread = leg.takes_spread and group.has(SPREAD)
    strips = []
    if leg.carries_rate:
        annuity = graph.apply(fixed_coupon, interest, accrual)
        strips.append(Strip(annuity, notional.by_deal, carries_rate=True))
    if rates:
        gearing = group.column(GEARING) if leg.takes_spread else 1.0
        floating = graph.apply(floating_coupon, rates.slots, interest, accrual)
        strips.append(Strip(floating, notional.by_deal * gearing))
    if has_spread:
        annuity = graph.apply(fixed_coupon, interest, accrual)
        strips.append(Strip(annuity, notional.by_deal * group.column(SPREAD)))
    forecast_on = rates.forecast_on if rates else frozenset()
    return Flows("coupon", schedule, paydays, notional, strips, interest, forecast_on)


def leg_flows(
    pricer: Pricer, group: Group, schedule: Schedule[Leg], shares: Floats | None
) -> list[Flows]:
    """A leg's coupons, and its exchanges. `shares` are the notional that is left at each flow.

    An exchanged notional is lent at the start of each period, and repaid at its end. All but the
    first and the last of those cancel, unless the notional amortises or resets.
    """
    leg = schedule.terms
    periods = schedule.periods
    exchange_days = []
    if leg.exchanges:
        exchange_days.append(pricer.paydays(group, schedule, periods.start))
        exchange_days.append(pricer.paydays(group, schedule, periods.end))
    coupon_days = pricer.paydays(group, schedule, periods.pay)

    rates = None
    if leg.index:
        rate = partial(index_rate, pricer.forecast(group), schedule)
        rates = pricer.live_rates(coupon_days, periods, rate)

    if leg.fx_link:
        is_due = np.any([paydays.live for paydays in (coupon_days, *exchange_days)], axis=0)
        notional = linked_notional(pricer, group, schedule, shares, is_due)
    else:
        notional = Notional(leg.sign, by_flow=shares)

    interest = _worth_of_notional(pricer.graph, coupon_days, notional)
    flows = [coupon_flows(pricer.graph, group, schedule, coupon_days, interest, rates, notional)]
    if not exchange_days:
        return flows
    for paydays, direction in zip(exchange_days, (-1.0, 1.0), strict=True):
        worth = _worth_of_notional(pricer.graph, paydays, notional)
        strip = Strip(worth, direction * notional.by_deal)
        flows.append(Flows("notional", schedule, paydays, notional, [strip]))
    return flows


def _worth_of_notional(graph: Graph, paydays: Paydays, notional: Notional) -> Slots:
    if notional.by_period is None:
        return paydays.worth
    return graph.apply(converted, paydays.worth, notional.by_period)


def payment_flows(pricer: Pricer, group: Group, schedule: Schedule[Payment]) -> Flows:
    payment = schedule.terms
    paydays = pricer.paydays(group, schedule, schedule.periods.pay)
    strip = Strip(paydays.worth, payment.sign, payment.carries_rate)
    return Flows("notional", schedule, paydays, Notional(payment.sign), [strip])


def all_flows(pricer: Pricer, group: Group) -> list[Flows]:
    """The flows of each leg, and then of each payment."""
    flows: list[Flows] = []
    shares = outstanding_shares(group)
    for number in reversed(range(len(group.legs))):  # a fault of the floating leg says more
        flows = leg_flows(pricer, group, group.legs[number], shares[number]) + flows
    for schedule in group.payments:
        flows.append(payment_flows(pricer, group, schedule))
    return flows


def break_even_rate(graph: Graph, group: Group, schedule: Schedule[Leg], rates: Slots) -> Slots:
    """For each deal, the par rate against one floating period: its discount factor cancels."""
    own_rates = rates.take(schedule.numbers)
    if not (group.has(GEARING) or group.has(SPREAD)):
        return own_rates
    return graph.combine((group.column(GEARING), own_rates), (group.column(SPREAD), ONE))

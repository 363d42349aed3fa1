"""The cash flows of legs and payments: coupons, and exchanges of the notional."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from symcurve.arrays import Floats, Slots
from symcurve.engine.graph import ONE, Graph
from symcurve.legs.booking import FEE
from symcurve.legs.caplets import bounded, is_bounded, with_bounds_apart
from symcurve.legs.columns import GEARING, SPREAD
from symcurve.legs.compounding import compounded_flows
from symcurve.legs.flows import Flows, IndexRates, Notional, Paydays, Strip
from symcurve.legs.group import Group
from symcurve.legs.index_rates import index_rate
from symcurve.legs.margins import margin_strips
from symcurve.legs.notionals import linked_notional, outstanding_shares
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Schedule
from symcurve.legs.terms import Leg, Payment
from symcurve_kernels.coupons import floating_coupon
from symcurve_kernels.fx import converted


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
    strips = margin_strips(group, schedule, interest, accrual, notional)
    if rates:
        gearing = group.column(GEARING) if leg.takes_spread else 1.0
        floating = graph.apply(floating_coupon, rates.slots, interest, accrual)
        strips.append(Strip(floating, notional.by_deal * gearing))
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
    has_bounds = bool(group.columns) and is_bounded(group, leg)
    if has_bounds:
        schedule = with_bounds_apart(group, schedule)
    periods = schedule.periods
    exchange_days = []
    if leg.exchanges.any and schedule.accrues_until is None:
        exchange_days.append(pricer.paydays(group, schedule, leg.payment_days(periods.start)))
        exchange_days.append(pricer.paydays(group, schedule, leg.payment_days(periods.end)))
    coupon_days = pricer.paydays(group, schedule, periods.pay)

    rates = None
    if leg.index and not leg.compounding:
        rate = partial(index_rate, pricer.forecast(group), schedule)
        rates = pricer.live_rates(coupon_days, periods, rate)
        if has_bounds:
            live = coupon_days.live
            own = periods.take(live)
            rates.slots[live] = bounded(pricer.curves, group, leg, own, rates.slots[live])

    if leg.fx_link:
        is_due = np.any([paydays.live for paydays in (coupon_days, *exchange_days)], axis=0)
        notional = linked_notional(pricer, group, schedule, shares, is_due)
    else:
        notional = Notional(leg.sign, by_flow=shares)

    interest = _worth_of_notional(pricer.graph, coupon_days, notional)
    if leg.compounding:
        coupons = compounded_flows(pricer, group, schedule, coupon_days, interest, notional)
    else:
        coupons = coupon_flows(
            pricer.graph, group, schedule, coupon_days, interest, rates, notional
        )
    if not exchange_days:
        return [coupons]
    return [coupons, *_exchange_flows(pricer.graph, schedule, notional, *exchange_days)]


def _exchange_flows(
    graph: Graph, schedule: Schedule[Leg], notional: Notional, starts: Paydays, ends: Paydays
) -> Iterator[Flows]:
    """What is lent at the periods' starts, and what is repaid at their ends."""
    at_start, as_it_changes, at_end = schedule.terms.exchanges
    for paydays, direction, outer_flows, has_outer in (
        (starts, -1.0, schedule.first_flows, at_start),
        (ends, 1.0, schedule.last_flows, at_end),
    ):
        is_paid = None
        if has_outer != as_it_changes:
            is_paid = np.full(len(schedule.numbers), float(as_it_changes))
            is_paid[outer_flows] = has_outer
        if has_outer or as_it_changes:
            worth = _worth_of_notional(graph, paydays, notional)
            strip = Strip(worth, direction * notional.by_deal, by_flow=is_paid)
            yield Flows("notional", schedule, paydays, notional, [strip])


def _worth_of_notional(graph: Graph, paydays: Paydays, notional: Notional) -> Slots:
    if notional.by_period is None:
        return paydays.worth
    return graph.apply(converted, paydays.worth, notional.by_period)


def payment_flows(pricer: Pricer, group: Group, schedule: Schedule[Payment]) -> Flows:
    payment = schedule.terms
    paydays = pricer.paydays(group, schedule, schedule.periods.pay)
    strip = Strip(paydays.worth, payment.sign, payment.carries_rate)
    return Flows("notional", schedule, paydays, Notional(payment.sign), [strip])


def fee_flows(pricer: Pricer, group: Group) -> list[Flows]:
    """A fee is an amount of its own, whatever the deal's side."""
    if not group.fee:
        return []
    paydays = pricer.paydays(group, group.fee, group.fee.periods.pay)
    fees = group.columns[FEE]
    per_notional = np.divide(fees, group.notional, out=np.zeros_like(fees), where=fees != 0)
    strip = Strip(paydays.worth, per_notional)
    return [Flows("fee", group.fee, paydays, Notional(per_notional), [strip])]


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

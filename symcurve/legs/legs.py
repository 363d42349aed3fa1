"""A leg of the general swap: coupons of gearing x index + spread, on a notional that may be exchanged and may reset."""

from functools import partial

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.dates.schedules import IS_FIRST
from symcurve.deals.dating import Group, Periods
from symcurve.deals.deals import FX_RATE, GEARING, SPREAD, Deals, Terms
from symcurve.engine.graph import ONE
from symcurve.engine.kernel import evaluate
from symcurve.instruments.terms import Leg
from symcurve.legs.flows import Flows, Strip, outstanding
from symcurve.legs.forecast import blaming
from symcurve.legs.overnight import deposit_rate, overnight_rate
from symcurve.legs.pricer import Pricer, where
from symcurve.legs.term import compounded_term_rate, coupon_rate
from symcurve_kernels.convexity import fra_log_factor
from symcurve_kernels.coupons import fixed_coupon, floating_coupon, fra_settlement
from symcurve_kernels.fx import converted
from symcurve_kernels.rates import adjusted_rate


def leg_rate(pricer: Pricer, terms: Terms, leg: Leg, periods: Periods) -> Ints:
    """The index's rate for each period."""
    convention, index, source, view, graph = (
        terms.convention,
        leg.index,
        pricer.forecast(terms),
        pricer.view,
        pricer.graph,
    )
    assert index
    if not index.tenor:
        rate = (deposit_rate if convention.kind == "DEPO" else overnight_rate)(
            source, leg, index, periods
        )
    elif convention.zero_coupon:
        rate = compounded_term_rate(source, convention, leg, index, periods)
    else:
        rate = coupon_rate(source, index, periods)
    if convention.kind == "FRA" and (
        volatilities := view.curve_set.config.settings(index.name).fra_convexity
    ):
        factor = evaluate(fra_log_factor, *volatilities, view.years(periods.market, periods.fixing))
        rate = graph.apply(adjusted_rate, rate, graph.constant(factor), periods.accrual)
    if leg.coupon:
        expiry = view.years(periods.market, periods.fixing if index.tenor else periods.end)
        tau = (
            periods.accrual
            * (periods.index_end - periods.index_start)
            / (periods.end - periods.start)
        )
        rate = graph.apply(
            leg.coupon.kernel,
            rate,
            *leg.coupon.constants(accrual=periods.accrual, tau=tau, expiry=expiry),
        )
    return rate


def _fx_fixing(pricer: Pricer, terms: Terms, leg: Leg, periods: Periods) -> Ints:
    """The exchange rate that sets a leg's notional: at each period's start if it resets, and else at the deal's."""
    convention, curve_set = terms.convention, pricer.view.curve_set
    base, quote = (
        next(other.currency for other in convention.legs if other is not leg),
        leg.currency,
    )
    start = periods.start if leg.resets else periods.anchor // 2
    fixing = convention.spot_calendar.advance(start, -convention.spot_days)
    rates = curve_set.fixings.rates_on(base + quote, fixing)
    rates = np.where(np.isnan(rates), 1 / curve_set.fixings.rates_on(quote + base, fixing), rates)
    name = quote + base if quote + base in curve_set.spots else base + quote
    known = pricer.forecast(terms).known(name, rates, periods.market, fixing, start, periods.number)
    result = where(~known, periods, lambda p: pricer.view.fx(base, quote, p.market, start[~known]))
    result[known] = pricer.graph.constant(rates[known])
    return result


def _size(
    pricer: Pricer, deals: Deals, group: Group, payments: list[Flows], scale: Floats | None
) -> None:
    """Set the leg's notional. A cross-currency deal's own is that of the leg that does not reset, or the first."""
    terms, schedule, sign, size = group.terms, payments[0].schedule, payments[0].sign, None
    leg, periods = schedule.leg, schedule.periods
    follows = leg.resets or (terms.convention.kind == "XCCY" and payments[0].leg > 0)
    if follows and terms.has_fx_rate and not leg.resets:
        sign = sign * deals.extras[group.rows, FX_RATE]
    elif follows:
        agreed = ((periods.flags & IS_FIRST) > 0) & terms.has_fx_rate
        due = np.any([flows.live for flows in payments], axis=0)
        size = np.where(
            agreed, ONE, where(due & ~agreed, periods, partial(_fx_fixing, pricer, terms, leg))
        )
        if terms.has_fx_rate:
            scale = np.ones(len(schedule.numbers)) if scale is None else scale.copy()
            scale[schedule.offsets[:-1]] *= deals.extras[group.rows, FX_RATE]
    for flows in payments:
        flows.sign, flows.size, flows.scale = sign, size, scale


def _leg(
    pricer: Pricer, deals: Deals, group: Group, k: int, scale: Floats | None, rate: Ints | None
) -> tuple[list[Flows], Ints | None]:
    """The flows of leg k, and its index's rates. A FRA's fixed leg is given those, since it is discounted at them."""
    graph, terms, schedule = pricer.graph, group.terms, group.schedules[k]
    leg, periods, is_final = schedule.leg, schedule.periods, k == len(group.schedules) - 1
    exchanges = [
        pricer.payments(group, k, "notional", days)
        for days in (periods.start, periods.end)
        if leg.exchanges
    ]
    coupons = pricer.payments(group, k, "coupon", periods.pay)
    if leg.index:
        rate = where(coupons.live, periods, partial(leg_rate, pricer, terms, leg))
        coupons.forecast_on, pricer.view.read = pricer.view.read, set()
    _size(pricer, deals, group, [coupons, *exchanges], scale)

    def unit(flows: Flows) -> Ints:
        return (
            flows.worth if flows.size is None else graph.apply(converted, flows.worth, flows.size)
        )

    due = coupons.due = unit(coupons)
    if terms.convention.kind == "FRA":
        due = coupons.due = graph.apply(fra_settlement, rate, due, periods.accrual)
    if k == 0:
        coupons.strips.append(
            Strip(graph.apply(fixed_coupon, due, periods.accrual), coupons.sign, carries_rate=True)
        )
    if leg.index:
        gearing = deals.extras[group.rows, GEARING] if is_final else 1.0
        coupons.strips.append(
            Strip(graph.apply(floating_coupon, rate, due, periods.accrual), coupons.sign * gearing)
        )
    if is_final and np.count_nonzero(spread := deals.extras[group.rows, SPREAD]):
        coupons.strips.append(
            Strip(graph.apply(fixed_coupon, due, periods.accrual), coupons.sign * spread)
        )
    for flows, way in zip(exchanges, (-1.0, 1.0), strict=False):
        flows.strips.append(Strip(unit(flows), way * flows.sign))
    return [coupons, *exchanges], rate


def swap_flows(pricer: Pricer, deals: Deals, group: Group) -> list[Flows]:
    found, rate = list[Flows](), None
    for k, scale in reversed(list(enumerate(outstanding(deals, group)))):
        with blaming(deals, group, k):
            flows, rate = _leg(pricer, deals, group, k, scale, rate)
        found = flows + found
    return found

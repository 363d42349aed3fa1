"""The cash flows of any group of deals: futures and FX deals here, and all else as legs of the general swap."""

from functools import partial

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.deals.dating import Group, Periods
from symcurve.deals.deals import CONVEXITY, FX_RATE, Deals
from symcurve.engine.kernel import evaluate
from symcurve.legs.flows import Flows, Strip
from symcurve.legs.forecast import PeriodError, blaming
from symcurve.legs.legs import leg_rate, swap_flows
from symcurve.legs.pricer import Pricer, where
from symcurve.reference.pair import Pair
from symcurve_kernels.coupons import fixed_coupon, floating_coupon, zero_coupon_rate
from symcurve_kernels.fx import converted


def _future(pricer: Pricer, deals: Deals, group: Group) -> Flows:
    """To receive is to buy. The value is the margin that is due for the move from `rate` to the model's price."""
    graph, schedule = pricer.graph, group.schedules[0]
    accrual = 1 / 12 if group.terms.convention.kind == "FUT1M" else 1 / 4
    flows = pricer.payments(group, 0, "margin", schedule.periods.pay)
    rate = where(flows.live, schedule.periods, partial(leg_rate, pricer, group.terms, schedule.leg))
    point = graph.apply(fixed_coupon, flows.worth, accrual)
    flows.forecast_on = pricer.view.read
    flows.strips = [
        Strip(point, -1.0, carries_rate=True),
        Strip(point, 1 - np.nan_to_num(deals.extras[group.rows, CONVEXITY])),
        Strip(graph.apply(floating_coupon, rate, flows.worth, accrual), -1.0),
    ]
    return flows


def _exchanges(pricer: Pricer, deals: Deals, group: Group, pair: Pair) -> list[Flows]:
    """To receive is to sell the base currency at the end, for `rate`. A swap buys it first, and `rate` is points."""
    periods, is_swap, found = (
        group.schedules[0].periods,
        group.terms.convention.kind == "FXSWAP",
        [],
    )

    def first_rate(due: Periods) -> Ints:
        if len(
            begun := (due.start < pricer.view.curve_set.valuation_days[due.market]).nonzero()[0]
        ):
            raise PeriodError(
                "its first exchange is past. Give the rate of that as fx_rate.",
                due.number[begun[0]],
            )
        return pricer.view.fx(pair.base, pair.quote, due.market, due.start)

    for days, way in ((periods.start, -1.0), (periods.end, 1.0))[not is_swap :]:
        price, base = (pricer.payments(group, leg, "notional", days) for leg in (0, 1))
        base.strips.append(Strip(base.worth, -way))
        if way > 0:
            price.strips.append(Strip(price.worth, 1.0, carries_rate=True))
        if is_swap and group.terms.has_fx_rate:
            price.strips.append(Strip(price.worth, way * deals.extras[group.rows, FX_RATE]))
        elif is_swap:
            price.strips.append(
                Strip(
                    pricer.graph.apply(
                        converted, price.worth, where(price.live, periods, first_rate)
                    ),
                    way,
                )
            )
        found += [price, base]
    return found


def flows_of(pricer: Pricer, deals: Deals, group: Group) -> list[Flows]:
    pair = group.terms.convention.pair
    if not pair and not group.terms.convention.is_future:
        return swap_flows(pricer, deals, group)
    with blaming(deals, group, 0):
        return _exchanges(pricer, deals, group, pair) if pair else [_future(pricer, deals, group)]


def zero_coupon_years(group: Group) -> Floats:
    return group.schedules[0].periods.accrual[group.schedules[0].last]


def simple_rates(deals: Deals, group: Group) -> Floats:
    """What the strips that carry the rate are multiplied by."""
    rates = deals.rate[group.rows]
    return (
        evaluate(zero_coupon_rate, rates, zero_coupon_years(group))
        if group.terms.convention.zero_coupon
        else rates
    )

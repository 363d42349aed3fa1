"""Coupons whose rate resets within each payment period, by ISDA's methods.

With r the geared index and s the spread, each reset adds to the period's interest so far:

    method              the notional earns    the interest so far earns
    straight            r + s                 r + s
    flat                r + s                 r
    spread-exclusive    r + s                 r, but not on the spread's share of it
    none                r + s                 nothing

All but `straight` are linear in the spread, which so is a strip of its own, as on any leg. Trades
then share their periods, whatever their spreads.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints, Rows, Slots, rows_where
from symcurve.engine.graph import ONE, ZERO, Graph
from symcurve.errors import InputError
from symcurve.legs.columns import GEARING
from symcurve.legs.flows import Flows, Notional, Paydays, Strip
from symcurve.legs.group import Group
from symcurve.legs.index_rates import rates_within
from symcurve.legs.margins import margin_by_flow, margin_strips
from symcurve.legs.pricer import Pricer
from symcurve.legs.resets import reset_schedule
from symcurve.legs.schedule import Schedule
from symcurve.legs.scheduler import accrued_until
from symcurve.legs.terms import Leg
from symcurve_kernels.coupons import compounded_interest, floating_coupon


class _Resets(NamedTuple):
    """Period p has the resets from `first[p]` on, and `lengths[p]` of them: none if it is paid."""

    first: Ints
    lengths: Ints
    rates: Slots
    accruals: Floats

    def take(self, periods: Rows) -> "_Resets":
        return self._replace(first=self.first[periods], lengths=self.lengths[periods])


def compounded_flows(
    pricer: Pricer,
    group: Group,
    schedule: Schedule[Leg],
    paydays: Paydays,
    interest: Slots,
    notional: Notional,
) -> Flows:
    """`interest` is the value of 1 of interest in each period."""
    leg = schedule.terms
    graph = pricer.graph
    if leg.compounds_the_rate and pricer.quoting:
        cause = "a quote's own spread cannot compound straight."
        raise InputError(f"{cause} Give its convention flat compounding.")
    pricer.curves.take_names_read()
    resets = _resets(pricer, group, schedule, rows_where(paydays.live))
    forecast_on = pricer.curves.take_names_read()

    spreads = margin_by_flow(group, schedule) if leg.compounding == "straight" else None
    is_geared = leg.takes_spread and group.has(GEARING)
    gearings = None
    if spreads is not None or is_geared:  # then the interest is each deal's own
        schedule, origins = schedule.with_own_periods(np.arange(len(schedule.numbers)))
        paydays, interest, resets = paydays.take(origins), interest[origins], resets.take(origins)
        if notional.by_period is not None:
            notional = notional._replace(by_period=notional.by_period[origins])
        if is_geared:
            gearings = schedule.by_flow(group.columns[GEARING.name])

    of_index, of_spread = _interest(graph, leg.compounding, resets, gearings, spreads)
    strips = [Strip(graph.apply(floating_coupon, of_index, interest, 1.0), notional.by_deal)]
    if of_spread is not None:
        annuity = graph.apply(floating_coupon, of_spread, interest, 1.0)
        strips += margin_strips(group, schedule, annuity, None, notional)
    elif leg.compounding != "straight":
        strips += margin_strips(group, schedule, interest, _total_accruals(resets), notional)
    return Flows("coupon", schedule, paydays, notional, strips, interest, forecast_on)


def _interest(
    graph: Graph, method: str, resets: _Resets, gearings: Floats | None, spreads: Floats | None
) -> tuple[Slots, Slots | None]:
    """Each period's interest on the index, with any `spreads`; and if flat, on a spread of 1."""
    of_index = np.full(len(resets.lengths), ZERO)
    of_spread = np.full(len(resets.lengths), ZERO) if method == "flat" else None
    for number in range(resets.lengths.max()):
        going = rows_where(resets.lengths > number)
        places = resets.first[going] + number
        rates, accruals = resets.rates[places], resets.accruals[places]
        if gearings is not None or spreads is not None:
            gearing = 1.0 if gearings is None else gearings[going]
            rates = graph.combine(
                (gearing, rates), (0.0 if spreads is None else spreads[going], ONE)
            )
        on_interest = ZERO if method == "none" else rates
        so_far = of_index[going]
        of_index[going] = graph.apply(compounded_interest, so_far, rates, on_interest, accruals)
        if of_spread is not None:
            so_far = of_spread[going]
            of_spread[going] = graph.apply(compounded_interest, so_far, ONE, rates, accruals)
    return of_index, of_spread


def _total_accruals(resets: _Resets) -> Floats:
    totals = np.zeros(len(resets.lengths))
    for number in range(resets.lengths.max()):
        going = rows_where(resets.lengths > number)
        totals[going] += resets.accruals[resets.first[going] + number]
    return totals


def _resets(pricer: Pricer, group: Group, schedule: Schedule[Leg], live: Rows) -> _Resets:
    first, count = np.zeros((2, len(schedule.periods.start)), np.int64)
    if not len(live):
        return _Resets(first, count, rates=live, accruals=np.empty(0))
    assert schedule.roll_dates
    whole = schedule.periods.at(live)
    inner = reset_schedule(schedule, whole, schedule.roll_dates.take(live))
    if schedule.accrues_until is not None:
        inner = accrued_until(inner, schedule.accrues_until)
    rates = rates_within(pricer.forecast(group), inner, whole)
    first[live] = inner.first_flows
    count[live] = inner.counts
    return _Resets(first, count, rates[inner.numbers], inner.periods.accrual[inner.numbers])

"""The part of a coupon that no index moves: the deal's own rate, a spread, and their steps."""

import numpy as np

from symcurve.arrays import Floats, Slots
from symcurve.legs.columns import SPREAD
from symcurve.legs.flows import Notional, Strip
from symcurve.legs.group import Group
from symcurve.legs.schedule import Schedule
from symcurve.legs.steps import RATES, SPREADS
from symcurve.legs.terms import Leg


def margin_strips(
    group: Group,
    schedule: Schedule[Leg],
    annuity: Slots,
    accruals: Floats | None,
    notional: Notional,
) -> list[Strip]:
    """In each period, a rate of 1 is worth the `annuity` node times any `accruals`."""
    leg = schedule.terms
    has_spread = leg.takes_spread and group.has(SPREAD)
    steps = _steps(group, schedule) if group.steps else None
    strips = []
    if leg.carries_rate:
        strips.append(Strip(annuity, notional.by_deal, carries_rate=True, by_period=accruals))
    if has_spread:
        strips.append(Strip(annuity, notional.by_deal * group.column(SPREAD), by_period=accruals))
    if steps is not None:
        strips.append(Strip(annuity, notional.by_deal, by_flow=steps, by_period=accruals))
    return strips


def margin_by_flow(group: Group, schedule: Schedule[Leg]) -> Floats | None:
    """All of it, for each period of each deal. None if there is none."""
    leg = schedule.terms
    by_deal = np.zeros(len(group.rows))
    if leg.carries_rate:
        by_deal += group.rate
    if leg.takes_spread:
        by_deal += group.column(SPREAD)
    steps = _steps(group, schedule)
    if steps is not None:
        return schedule.by_flow(by_deal) + steps
    return schedule.by_flow(by_deal) if by_deal.any() else None


def _steps(group: Group, schedule: Schedule[Leg]) -> Floats | None:
    """How far each flow's rate and spread are from those of its deal's first period."""
    leg = schedule.terms
    of_rate = group.listed(RATES, schedule) if leg.carries_rate else None
    of_spread = group.listed(SPREADS, schedule) if leg.takes_spread else None
    if of_rate is None or of_spread is None:
        return of_spread if of_rate is None else of_rate
    return of_rate + of_spread

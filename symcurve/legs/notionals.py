"""A leg's notional in each period: amortised, and converted from another currency."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from symcurve.arrays import Bools, Floats, Ints, Slots, ragged
from symcurve.dates.days import DAY_LIMIT
from symcurve.engine.graph import ONE
from symcurve.legs.columns import AMORTISATION, FX_RATE
from symcurve.legs.deal_error import DealError
from symcurve.legs.flows import Notional
from symcurve.legs.fx_fixings import fixing_days, fx_rates
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule, for_periods
from symcurve.legs.steps import NOTIONALS
from symcurve.legs.terms import FxLink, Leg


def outstanding_shares(group: Group) -> Sequence[Floats | None]:
    """For each leg, the share of the notional that is left at each flow. None if it is all of it.

    The first leg's periods set it. Another leg's period has the share of the one it starts in.
    """
    if not (group.has(AMORTISATION) or NOTIONALS in group.steps):
        return [None] * len(group.legs)
    shares = _first_leg_shares(group)
    first_leg, *others = group.legs
    if not others:
        return [shares]
    first_leg_keys = _deal_and_start(first_leg)
    places = [first_leg_keys.searchsorted(_deal_and_start(leg), "right") - 1 for leg in others]
    return [shares, *(shares[place] for place in places)]


def _deal_and_start(schedule: Schedule[Leg]) -> Ints:
    """A key for each flow, which rises with its deal and then with its start."""
    deal = schedule.by_flow(np.arange(len(schedule.counts)))
    return deal * DAY_LIMIT + schedule.periods.start[schedule.numbers]


def _first_leg_shares(group: Group) -> Floats:
    leg = group.legs[0]
    notional = abs(group.notional)
    listed = group.listed(NOTIONALS, leg)
    if listed is not None:
        return listed / leg.by_flow(notional)
    deal, periods_before = ragged(leg.counts)
    repaid_each_period = group.column(AMORTISATION) / notional
    shares = 1 - periods_before * repaid_each_period[deal]
    overpaid = np.unique(deal[shares < -1e-12])
    if len(overpaid):
        cause = "its amortisation repays more than its notional. Give the amount for one period."
        raise DealError(cause, overpaid)
    return shares


def linked_notional(
    pricer: Pricer, group: Group, schedule: Schedule[Leg], shares: Floats | None, is_due: Bools
) -> Notional:
    """The notional of a leg with an `fx_link`. Only periods with a payment due need a fixing."""
    leg = schedule.terms
    link = leg.fx_link
    assert link
    fixing = partial(_fx_fixing, pricer, group, schedule, link)
    if not group.has(FX_RATE):
        return Notional(leg.sign, for_periods(is_due, schedule.periods, fixing), shares)
    agreed_rate = group.column(FX_RATE)
    if not link.resets:
        return Notional(leg.sign * agreed_rate, by_flow=shares)
    # The agreed rate is for each deal's first period, and the later ones reset.
    is_first = schedule.periods.is_first
    later_rates = for_periods(is_due & ~is_first, schedule.periods, fixing)
    by_flow = np.ones(len(schedule.numbers)) if shares is None else shares.copy()
    by_flow[schedule.offsets[:-1]] *= agreed_rate
    return Notional(leg.sign, np.where(is_first, ONE, later_rates), by_flow)


def _fx_fixing(
    pricer: Pricer, group: Group, schedule: Schedule[Leg], link: FxLink, periods: Periods
) -> Slots:
    """The exchange rate for each period's start, or for its deal's: its fixing or its forward."""
    pair = pricer.curves.curve_set.config.catalogue.pair(link.currency, schedule.terms.currency)
    start = periods.start if link.resets else schedule.span.start[periods.deal]
    periods = periods._replace(fixing=fixing_days(pair, start, link.fixing), index_start=start)
    return fx_rates(pricer.forecast(group), pair, periods)

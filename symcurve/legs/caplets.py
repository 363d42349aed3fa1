"""Options on the rate of each period of a floating leg: caplets, floorlets, and a bounded index."""

from dataclasses import replace

import numpy as np

from symcurve.arrays import Floats, Ints, Slots, rows_where
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.days import FIRST_DAY
from symcurve.engine.graph import ONE, ZERO
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.legs.deal_error import DealError
from symcurve.legs.group import Group
from symcurve.legs.option_columns import CAP, FLOOR
from symcurve.legs.schedule import Periods, Schedule
from symcurve.legs.terms import Leg
from symcurve_kernels.options import bachelier, compounding_years

CAPLET, FLOORLET = 1.0, -1.0  # the sign of the rate in the payoff


def variance_years(curves: MarketNodes, leg: Leg, periods: Periods) -> Floats:
    """The variance of each period's rate over its volatility squared: 0 once it is known."""
    if leg.is_term:
        return curves.years(periods.market, periods.fixing)
    today = curves.curve_set.valuation_days[periods.market]
    return evaluate(compounding_years, (periods.start - today) / 365, (periods.end - today) / 365)


def caplet_volatilities(curves: MarketNodes, leg: Leg, periods: Periods, strikes: Floats) -> Slots:
    """A rate that is known needs none, and has ZERO."""
    assert leg.index
    slots = np.full(len(strikes), ZERO)
    still_open = rows_where(variance_years(curves, leg, periods) > 0)
    market, ends = periods.market[still_open], periods.end[still_open]
    try:
        found = curves.volatilities.of_caplets(leg.index.name, market, ends, strikes[still_open])
    except InputError as error:
        raise DealError(str(error), np.unique(periods.deal[still_open])) from None
    slots[still_open] = found
    return slots


def caplets(
    curves: MarketNodes, leg: Leg, periods: Periods, rates: Slots, strikes: Floats, sign: float
) -> Slots:
    """The expected payoff of each period's CAPLET or FLOORLET, as a rate."""
    moneyness = curves.graph.combine((sign, rates), (-sign * strikes, ONE))
    volatilities = caplet_volatilities(curves, leg, periods, strikes)
    years = variance_years(curves, leg, periods)
    return curves.graph.apply(bachelier, moneyness, volatilities, years)


def is_bounded(group: Group, leg: Leg) -> bool:
    return leg.takes_spread and (group.has(CAP) or group.has(FLOOR))


def with_bounds_apart(group: Group, schedule: Schedule[Leg]) -> Schedule[Leg]:
    """The schedule with no period that two deals share, as each deal has its own bounds."""
    leg = schedule.terms
    if leg.compounding or (leg.zero_coupon and leg.is_term):
        cause = "a cap or a floor cannot bound a rate that resets within its period."
        raise DealError(f"{cause} Leave it out.", np.arange(len(group.rows)))
    crossed = rows_where(np.asarray(group.column(CAP) < group.column(FLOOR)))
    if len(crossed):
        raise DealError("its cap is below its floor. Correct one.", crossed)
    return schedule.with_own_periods(np.arange(len(schedule.numbers)))[0]


def bounded(curves: MarketNodes, group: Group, leg: Leg, periods: Periods, rates: Slots) -> Slots:
    """min(max(rate, floor), cap) is the rate, plus a floorlet, less a caplet."""
    terms = [(1.0, rates)]
    for column, sign in ((FLOOR, FLOORLET), (CAP, CAPLET)):
        if group.has(column):
            strikes = group.columns[column.name][periods.deal]
            terms.append((-sign, caplets(curves, leg, periods, rates, strikes, sign)))
    return curves.graph.combine(*terms)


def without_flows(schedule: Schedule[Leg], flows: Ints) -> Schedule[Leg]:
    """These flows count as paid long ago, and so read no fixing and no curve."""
    if not len(flows):
        return schedule
    schedule, _ = schedule.with_own_periods(flows)
    pay = schedule.periods.pay.copy()
    pay[schedule.numbers[flows]] = FIRST_DAY
    return replace(schedule, periods=schedule.periods._replace(pay=pay))

"""Exchange rates that are fixed on a day: for a notional, or for a payment that is not delivered.

Until it is known, such a rate is the forward for the day that it is for, with no convexity.
"""

from functools import partial

import numpy as np

from symcurve.arrays import Bools, Days, Slots
from symcurve.dates.roll_days import NO_DAY
from symcurve.legs.booking import FIXING_DATE
from symcurve.legs.deal_error import DealError
from symcurve.legs.forecast import Forecast
from symcurve.legs.schedule import Periods, Schedule, for_periods
from symcurve.legs.terms import FxFixing, Part
from symcurve.reference.pair import Pair


def fixing_days(pair: Pair, days: Days, fixing: FxFixing | None = None) -> Days:
    """When the rate for each day is fixed. By default that day is the fixing's spot date."""
    if fixing:
        return fixing.calendar.advance(days, -fixing.days)
    return pair.traded_for(days)


def fx_rates(forecast: Forecast, pair: Pair, periods: Periods) -> Slots:
    """The rate that is fixed on each period's `fixing`, for its `index_start`."""
    curves = forecast.curves
    fixings = curves.curve_set.fixings.exchange_rates_on(pair.base, pair.quote, periods.fixing)
    inverse = pair.quote + pair.base
    name = inverse if inverse in curves.curve_set.spots else pair.name
    is_fixed = forecast.uses_fixing(name, fixings, periods)

    def forward(unfixed: Periods) -> Slots:
        return curves.fx(pair.base, pair.quote, unfixed.market, unfixed.index_start)

    rates = for_periods(~is_fixed, periods, forward)
    rates[is_fixed] = curves.graph.constant(fixings[is_fixed])
    return rates


def settlement_rates(
    forecast: Forecast, schedule: Schedule[Part], days: Days, live: Bools
) -> Slots:
    """What is paid in place of 1 of a non-deliverable part's currency, on these days."""
    part = schedule.terms
    pair = forecast.curves.curve_set.config.catalogue.pair(part.currency, part.settle)
    fixing = fixing_days(pair, days)
    if FIXING_DATE in schedule.booking.columns:
        given = schedule.booking.columns[FIXING_DATE].astype(np.int64)[schedule.periods.deal]
        if (given > days).any():
            cause = "its fixing_date is after its payment. Give an earlier one."
            raise DealError(cause, schedule.periods.deal[given > days])
        fixing = np.where(given == NO_DAY, fixing, given)
        days = np.where(given == NO_DAY, days, pair.spot(given))
    periods = schedule.periods._replace(fixing=fixing, index_start=days)
    return for_periods(live, periods, partial(fx_rates, forecast, pair))

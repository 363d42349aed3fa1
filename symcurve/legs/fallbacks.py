"""The rate of a term index that has ceased, such as LIBOR, by ISDA's protocol.

It is an overnight rate, compounded over the index's tenor from two days before the period that the
fixing would have been for, plus a fixed spread. The rate must be known two business days before it
is paid. Where it would not be, that of an earlier fixing date is taken.
"""

import numpy as np

from symcurve.arrays import Bools, Days, Slots, rows_where
from symcurve.dates.days import iso, weekday
from symcurve.engine.graph import ONE
from symcurve.errors import InputError
from symcurve.legs.forecast import Forecast
from symcurve.legs.overnight_rates import compounded_overnight_rate
from symcurve.legs.schedule import Periods
from symcurve.reference.index import Index

_SHIFT_DAYS = 2
_DAYS_BEFORE_PAYMENT = 2
_MONDAY = 0


def falls_back(forecast: Forecast, index: Index, periods: Periods) -> Bools:
    """Those that fix after the last day. But an index that has quotes is forecast on its curve."""
    is_late = periods.fixing > index.last_fixing
    if is_late.any() and _has_curve(forecast, index):
        today = forecast.today(periods)
        is_late &= periods.index_start < today if forecast.quoting else periods.fixing < today
    return np.asarray(is_late)


def _has_curve(forecast: Forecast, index: Index) -> bool:
    try:
        forecast.curves.selector.projection(index.name, forecast.collateral)
    except InputError:
        return False
    return True


def fallback_rate(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    """In the day count of the index that it stands in for."""
    curves = forecast.curves
    overnight = curves.curve_set.config.catalogue.index(index.fallback_index)
    start, end = _period_of(index, overnight, periods.fixing)
    if not forecast.margined:  # a future has no payment to be known for
        latest = index.accrual_calendar.advance(periods.pay, -_DAYS_BEFORE_PAYMENT)
        _move_back(index, overnight, periods.fixing.copy(), latest, start, end)
    curves.notes.append(
        f"{index.name} ceased after {iso(index.last_fixing)}. Later fixings fall back to "
        f"{overnight.name}, compounded, plus {1e4 * index.fallback_spread:g} bp."
    )
    rates = compounded_overnight_rate(forecast, overnight, periods._replace(start=start, end=end))
    in_own_day_count = overnight.accrual(start, end) / index.accrual(start, end)
    return curves.graph.combine((in_own_day_count, rates), (index.fallback_spread, ONE))


def _period_of(index: Index, overnight: Index, fixing: Days) -> tuple[Days, Days]:
    calendar = overnight.calendar
    spot = calendar.advance(fixing, index.own_period.fixing_lag)
    start = calendar.advance(spot, -_SHIFT_DAYS)
    end = calendar.add_months(start, index.tenor.months, "modified-following", end_of_month=False)
    return start, end


def _move_back(
    index: Index, overnight: Index, fixing: Days, latest: Days, start: Days, end: Days
) -> None:
    """A weekday at a time, until each period ends by its `latest` day. It changes the arrays."""
    late = rows_where(end > latest)
    while len(late):
        fixing[late] -= np.where(weekday(fixing[late]) == _MONDAY, 3, 1)
        start[late], end[late] = _period_of(index, overnight, fixing[late])
        late = late[end[late] > latest[late]]

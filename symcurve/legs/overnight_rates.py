"""The rates of overnight coupons.

Between two fixing days the daily forwards compound to a ratio of discount factors, so a plain
coupon costs two of those. A lookback, a lockout or an average breaks that, and goes day by day.
"""

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Rows, Slots, ragged, rows_where
from symcurve.curves.distinct_dates import once_each
from symcurve.engine.graph import ONE
from symcurve.legs.deal_error import DealError
from symcurve.legs.forecast import Forecast, missing_fixing
from symcurve.legs.schedule import Periods
from symcurve.legs.terms import Leg
from symcurve.reference.index import Index
from symcurve_kernels.rates import adjusted_rate, compounded_rate, log_growth, rate_of_growth


def overnight_rate(forecast: Forecast, leg: Leg, index: Index, periods: Periods) -> Slots:
    """The simple rate of each period, from its daily rates compounded or averaged."""
    if leg.averaging:  # each day's rate has its own convexity
        return _day_by_day(forecast, leg, index, periods)
    unmargined = forecast._replace(margined=False) if forecast.margined else forecast
    if leg.lookback or leg.lockout:
        rates = _day_by_day(unmargined, leg, index, periods)
    else:
        rates = compounded_overnight_rate(unmargined, index, periods)
    if forecast.margined:
        return _with_futures_convexity(forecast, index, periods, rates)
    return rates


def compounded_overnight_rate(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    """The rate of a plain coupon, which compounds each day's rate."""
    start, end = periods.start, periods.end
    is_open = index.calendar.is_open
    accrual = index.accrual(start, end)
    is_all_forecast = (start >= forecast.today(periods)) & is_open[start] & is_open[end]
    if np.count_nonzero(is_all_forecast) == len(start):
        curve = forecast.curves.projection(index, forecast.collateral)
        return curve.forward(periods.market, start, end, accrual)

    first_fixing_day = index.calendar.advance(start, 0)
    last_fixing_day = np.maximum(index.calendar.latest(end), first_fixing_day)
    rates = _between_fixing_days(
        forecast, index, periods, first_fixing_day, last_fixing_day, accrual
    )
    _add_closed_days(forecast, index, periods, start, np.minimum(first_fixing_day, end), rates)
    _add_closed_days(forecast, index, periods, last_fixing_day, end, rates)
    return rates


def _between_fixing_days(
    forecast: Forecast, index: Index, periods: Periods, first: Days, last: Days, accrual: Floats
) -> Slots:
    """The growth that fixings give up to today, times a ratio of discount factors from there."""
    curves = forecast.curves
    next_fixing_day = index.calendar.advance(forecast.today(periods), 0)
    forecast_from = np.minimum(np.maximum(first, next_fixing_day), last)

    past_log_growth = np.zeros(len(first))
    if (forecast_from > first).any():
        past_log_growth, gaps = curves.curve_set.fixings.growth(index, first, forecast_from)
        lacking = rows_where(gaps > 0)
        if len(lacking):
            raise missing_fixing(index.name, gaps[lacking], periods.deal[lacking])

    start_discount = np.full(len(first), ONE)
    end_discount = np.full(len(first), ONE)
    running = rows_where(forecast_from < last)
    if len(running):
        curve = curves.projection(index, forecast.collateral)
        market = np.tile(periods.market[running], 2)
        days = np.concatenate((forecast_from[running], last[running]))
        both = curve.discount(market, days)
        start_discount[running], end_discount[running] = both.reshape(2, -1)
    past_growth = np.exp(past_log_growth)
    return curves.graph.apply(compounded_rate, start_discount, end_discount, past_growth, accrual)


def _add_closed_days(
    forecast: Forecast, index: Index, periods: Periods, start: Days, end: Days, rates: Slots
) -> None:
    """Days at a period's edge that have no fixing accrue at the one before. Changes `rates`."""
    rows = rows_where(start < end)
    if not len(rows):
        return
    graph = forecast.curves.graph
    fixing_day = index.calendar.latest(start[rows])
    rate = _daily_rates(forecast, index, periods.market[rows], fixing_day, periods.deal[rows])
    growth = graph.apply(log_growth, rate, index.accrual(start[rows], end[rows]))
    accrual = index.accrual(periods.start[rows], periods.end[rows])
    rates[rows] = graph.apply(adjusted_rate, rates[rows], growth, accrual)


def _daily_rates(
    forecast: Forecast, index: Index, market: Markets, days: Days, deals: Rows
) -> Slots:
    """The rate of each fixing day: published if it is before the valuation date, else forecast."""
    curves = forecast.curves
    is_past = days < curves.curve_set.valuation_days[market]
    fixings = curves.curve_set.fixings.simple_rates_on(index, days[is_past])
    is_lacking = np.isnan(fixings)
    if is_lacking.any():
        raise missing_fixing(index.name, days[is_past][is_lacking], deals[is_past][is_lacking])

    def forward(market: Markets, days: Days) -> Slots:
        dates = days, days, index.period_end(days)
        return curves.forward(index, forecast.collateral, market, *dates, forecast.margined)

    rates = np.empty(len(days), dtype=np.int64)
    rates[is_past] = curves.graph.constant(fixings)
    if not is_past.all():
        rates[~is_past] = once_each(forward, market[~is_past], days[~is_past])
    return rates


def _day_by_day(forecast: Forecast, leg: Leg, index: Index, periods: Periods) -> Slots:
    """Business days are counted here by their places in the calendar's `open_days`."""
    graph = forecast.curves.graph
    calendar = index.calendar
    start, end = periods.start, periods.end
    whole_end = periods.index_end  # later than `end` where only the accrued part is wanted
    lookback = leg.lookback
    if leg.observation_shift:  # the whole period moves back, with its weights
        start = calendar.advance(start, -lookback)
        end = np.maximum(calendar.advance(end, -lookback), start + 1)
        whole_end = calendar.advance(whole_end, -lookback)
        lookback = 0
    first = calendar.open_days_before[calendar.latest(start)]
    counts = calendar.open_days_before[end] - first
    last_unlocked = calendar.open_days_before[whole_end] - 1 - leg.lockout
    all_locked = rows_where(last_unlocked < first)
    if len(all_locked):
        cause = "a period has no fixing before its lockout. Shorten the lockout."
        raise DealError(cause, periods.deal[all_locked[:1]])

    period, place = ragged(counts)
    day = first[period] + place
    night_start = np.maximum(calendar.open_days[day], start[period])
    night_end = np.minimum(calendar.open_days[day + 1], end[period])
    night_accrual = index.accrual(night_start, night_end)
    observed = calendar.open_days[np.minimum(day, last_unlocked[period]) - lookback]
    rates = _daily_rates(forecast, index, periods.market[period], observed, periods.deal[period])

    accrual = index.accrual(start, end)
    if leg.averaging:
        return graph.sums(counts, rates, night_accrual / accrual[period])
    growth = graph.sums(counts, graph.apply(log_growth, rates, night_accrual))
    return graph.apply(rate_of_growth, growth, accrual)


def _with_futures_convexity(
    forecast: Forecast, index: Index, periods: Periods, rates: Slots
) -> Slots:
    curves = forecast.curves
    settings = curves.curve_set.config.settings(index.name)
    if not settings.hjm:
        return rates
    log_factor = curves.convexity(settings, periods.market, None, periods.start, periods.end)
    accrual = index.accrual(periods.start, periods.end)
    return curves.graph.apply(adjusted_rate, rates, curves.graph.constant(log_factor), accrual)

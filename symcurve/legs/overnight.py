"""The rates of overnight coupons.

Between two fixing days the daily rates compound to a ratio of discount factors, so a plain coupon costs two of those.
A lookback, a lockout or an average breaks that, and is worked out day by day.
"""

import numpy as np

from symcurve.arrays import Floats, Ints, ragged
from symcurve.curves.distinct_dates import once_each
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import SPAN
from symcurve.deals.dating import Periods
from symcurve.engine.graph import ONE
from symcurve.instruments.terms import Leg
from symcurve.legs.forecast import Forecast, PeriodError, missing
from symcurve.reference.index import Index
from symcurve_kernels.rates import adjusted_rate, compounded_rate, log_growth, rate_of_growth


def _daily(
    source: Forecast, index: Index, market: Ints, days: Ints, periods: Ints, margined: bool = False
) -> Ints:
    """The rate of each fixing day: published if it is before the valuation date, and else forecast."""
    view = source.view
    past = days < view.curve_set.valuation_days[market]
    result, rates = (
        np.empty(len(days), dtype=np.int64),
        view.curve_set.fixings.rates_on(index.name, days[past]),
    )
    if np.isnan(rates).any():
        first = np.where(np.isnan(rates), days[past], SPAN).argmin()
        raise missing(index.name, days[past][first], periods[past][first])
    result[past] = view.graph.constant(rates)

    def forecast(market: Ints, days: Ints) -> Ints:
        return view.forward(
            index, source.collateral, market, days, days, index.period_end(days), margined
        )

    if not past.all():
        result[~past] = once_each(forecast, market[~past], days[~past])
    return result


def _day_by_day(source: Forecast, leg: Leg, index: Index, periods: Periods) -> Ints:
    calendar, graph, start, end = index.calendar, source.view.graph, periods.start, periods.end
    if leg.observation_shift:
        start, end = calendar.advance(start, -leg.lookback), calendar.advance(end, -leg.lookback)
    first = calendar.rank[calendar.latest(start)]
    counts = calendar.rank[end] - first
    if len(short := (counts <= leg.lockout).nonzero()[0]):
        raise PeriodError(
            "a period has no fixing before its lockout. Shorten the lockout.",
            periods.number[short[0]],
        )
    period, place = ragged(counts)
    days, rank = calendar.open_days, first[period] + place
    tau = year_fraction(
        index.day_count,
        np.maximum(days[rank], start[period]),
        np.minimum(days[rank + 1], end[period]),
    )
    observed = np.minimum(rank, (first + counts - 1 - leg.lockout)[period]) - leg.lookback * (
        not leg.observation_shift
    )
    rates = _daily(
        source,
        index,
        periods.market[period],
        days[observed],
        periods.number[period],
        source.margined and leg.averaging,
    )
    total = year_fraction(index.day_count, start, end)
    if leg.averaging:
        return graph.sums(counts, rates, tau / total[period])
    return graph.apply(
        rate_of_growth, graph.sums(counts, graph.apply(log_growth, rates, tau)), total
    )


def _telescoped(
    source: Forecast, index: Index, periods: Periods, first: Ints, last: Ints
) -> tuple[Floats, Ints, Ints]:
    """Between two fixing days: the log of the growth that is known, and the discount factors around the rest."""
    view, market = source.view, periods.market
    unknown = np.minimum(
        np.maximum(first, index.calendar.advance(view.curve_set.valuation_days[market], 0)), last
    )
    known, ends = np.zeros(len(market)), np.full((2, len(market)), ONE)
    if (unknown > first).any():
        known, gaps = view.curve_set.fixings.growth(index, first, unknown)
        if gaps.any():
            earliest = np.where(gaps, gaps, SPAN).argmin()
            raise missing(index.name, gaps[earliest], periods.number[earliest])
    if len(left := (unknown < last).nonzero()[0]):
        shape = view.projection(index, source.collateral)
        ends[:, left] = shape.discount(
            np.concatenate((market[left], market[left])),
            np.concatenate((unknown[left], last[left])),
        ).reshape(2, -1)
    return known, ends[0], ends[1]


def _plain(source: Forecast, index: Index, periods: Periods) -> Ints:
    graph, calendar, start, end = source.view.graph, index.calendar, periods.start, periods.end
    usual = (
        (start >= source.view.curve_set.valuation_days[periods.market])
        & calendar.is_open[start]
        & calendar.is_open[end]
    )
    if np.count_nonzero(usual) == len(usual):
        shape = source.view.projection(index, source.collateral)
        return shape.forward(periods.market, start, end, year_fraction(index.day_count, start, end))
    first = calendar.advance(start, 0)
    last, tau = np.maximum(calendar.latest(end), first), year_fraction(index.day_count, start, end)
    known, p_first, p_last = _telescoped(source, index, periods, first, last)
    rate = graph.apply(compounded_rate, p_first, p_last, np.exp(known), tau)
    for edge_start, edge_end in (
        (start, np.minimum(first, end)),
        (last, end),
    ):  # days at an end that have no fixing
        if len(rows := (edge_start < edge_end).nonzero()[0]):
            before = _daily(
                source,
                index,
                periods.market[rows],
                calendar.latest(edge_start[rows]),
                periods.number[rows],
            )
            growth = graph.apply(
                log_growth, before, year_fraction(index.day_count, edge_start[rows], edge_end[rows])
            )
            rate[rows] = graph.apply(adjusted_rate, rate[rows], growth, tau[rows])
    return rate


def overnight_rate(source: Forecast, leg: Leg, index: Index, periods: Periods) -> Ints:
    view = source.view
    rate = (
        _day_by_day(source, leg, index, periods)
        if leg.averaging or leg.lookback or leg.lockout
        else _plain(source, index, periods)
    )
    if (
        source.margined
        and not leg.averaging
        and (settings := view.curve_set.config.settings(index.name)).hjm
    ):
        factor = view.graph.constant(
            view.convexity(settings, periods.market, None, periods.start, periods.end)
        )
        return view.graph.apply(
            adjusted_rate, rate, factor, year_fraction(index.day_count, periods.start, periods.end)
        )
    return rate


def deposit_rate(source: Forecast, leg: Leg, index: Index, periods: Periods) -> Ints:
    """A deposit that has not begun is the curve's simple rate over its own days, whether or not they have fixings."""
    fresh, result = (
        periods.start >= source.view.curve_set.valuation_days[periods.market],
        np.empty(len(periods.market), dtype=np.int64),
    )
    if fresh.any():
        new = periods.take(fresh)
        result[fresh] = source.view.forward(
            index, source.collateral, new.market, new.start, new.start, new.end
        )
    if not fresh.all():
        result[~fresh] = overnight_rate(source, leg, index, periods.take(~fresh))
    return result

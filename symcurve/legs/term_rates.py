"""The rate of a term index: its fixing, or its forward."""

from functools import partial

import numpy as np

from symcurve.arrays import Slots
from symcurve.curves.distinct_dates import FEW
from symcurve.legs.fallbacks import fallback_rate, falls_back
from symcurve.legs.forecast import Forecast
from symcurve.legs.schedule import Periods, for_periods
from symcurve.reference.index import Index


def term_rate(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    """The fixing of each period, or its forward, or what stands in for an index that has ceased."""
    if index.last_fixing:
        has_ceased = falls_back(forecast, index, periods)
        if has_ceased.any():
            rates = for_periods(~has_ceased, periods, partial(_own_rate, forecast, index))
            rates[has_ceased] = fallback_rate(forecast, index, periods.take(has_ceased))
            return rates
    return _own_rate(forecast, index, periods)


def _own_rate(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    today = forecast.today(periods)
    may_be_fixed = periods.index_start < today if forecast.quoting else periods.fixing <= today
    if not np.count_nonzero(may_be_fixed):
        return _forward(forecast, index, periods)
    fixings = forecast.curves.curve_set.fixings.rates_on(index.name, periods.fixing)
    if index.last_fixing:
        fixings[periods.fixing > index.last_fixing] = np.nan  # such as a synthetic rate
    is_fixed = forecast.uses_fixing(index.name, fixings, periods)
    rates = np.empty(len(is_fixed), dtype=np.int64)
    rates[is_fixed] = forecast.curves.graph.constant(fixings[is_fixed])
    if not is_fixed.all():
        rates[~is_fixed] = _forward(forecast, index, periods.take(~is_fixed))
    return rates


def _forward(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    if len(periods.start) >= FEW and not forecast.quoting:
        fixing, start, end = index.period_from(periods.index_start)
        is_usual = (fixing == periods.fixing) & (end == periods.index_end)
        if is_usual.all() and (start == periods.index_start).all():
            collateral, margined = forecast.collateral, forecast.margined
            return forecast.curves.forward_from(index, collateral, periods.market, start, margined)
    dates = periods.fixing, periods.index_start, periods.index_end
    return forecast.curves.forward(
        index, forecast.collateral, periods.market, *dates, forecast.margined
    )

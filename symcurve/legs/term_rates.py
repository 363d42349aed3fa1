"""The rate of a term index: its fixing, or its forward."""

import numpy as np

from symcurve.arrays import Slots
from symcurve.legs.forecast import Forecast
from symcurve.legs.schedule import Periods
from symcurve.reference.index import Index


def term_rate(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    """The fixing of each period, or its forward."""
    today = forecast.today(periods)
    may_be_fixed = periods.index_start < today if forecast.quoting else periods.fixing <= today
    if not np.count_nonzero(may_be_fixed):
        return _forward(forecast, index, periods)
    fixings = forecast.curves.curve_set.fixings.rates_on(index.name, periods.fixing)
    is_fixed = forecast.uses_fixing(index.name, fixings, periods)
    rates = np.empty(len(is_fixed), dtype=np.int64)
    rates[is_fixed] = forecast.curves.graph.constant(fixings[is_fixed])
    if not is_fixed.all():
        rates[~is_fixed] = _forward(forecast, index, periods.take(~is_fixed))
    return rates


def _forward(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    dates = periods.fixing, periods.index_start, periods.index_end
    return forecast.curves.forward(
        index, forecast.collateral, periods.market, *dates, forecast.margined
    )

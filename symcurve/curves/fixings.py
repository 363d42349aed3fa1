"""Past fixings of indices and exchange rates."""

from collections.abc import Mapping

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.dates.daycounts import year_fraction
from symcurve.engine.kernel import evaluate
from symcurve.reference.index import Index
from symcurve_kernels.rates import log_growth


class Fixings:
    """For each index or pair, days in order and their rates. It is for callers not to read past their date."""

    def __init__(self, series: Mapping[str, tuple[Ints, Floats]]) -> None:
        self.series = dict(series)
        self._growth: dict[str, tuple[Floats, Ints]] = {}

    def __reduce__(self) -> tuple[type, tuple[object]]:
        return Fixings, (self.series,)

    def rates_on(self, name: str, days: Ints) -> Floats:
        """The rate of each day, or NaN."""
        if name not in self.series:
            return np.full(len(days), np.nan)
        known, rates = self.series[name]
        place = np.minimum(np.searchsorted(known, days), len(known) - 1)
        return np.where(known[place] == days, rates[place], np.nan)

    def growth(self, index: Index, first: Ints, last: Ints) -> tuple[Floats, Ints]:
        """The log of what 1 grows to between fixing days, and the first day between them that has no fixing, or 0."""
        days = index.calendar.open_days
        if index.name not in self._growth:
            rates = self.rates_on(index.name, days[:-1])
            given = np.flatnonzero(~np.isnan(rates))
            logs = np.zeros(len(days))
            if len(given):
                logs[given + 1] = evaluate(
                    log_growth,
                    rates[given],
                    year_fraction(index.day_count, days[given], days[given + 1]),
                )
            self._growth[index.name] = np.cumsum(logs), days[np.append(np.isnan(rates), True)]
        (total, gaps), rank = self._growth[index.name], index.calendar.rank
        gap = gaps[np.searchsorted(gaps, first)]
        return total[rank[last]] - total[rank[first]], np.where(gap < last, gap, 0)

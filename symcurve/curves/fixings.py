"""Past fixings of indices and exchange rates."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Ints
from symcurve.dates.daycounts import BUSINESS_DAYS_A_YEAR
from symcurve.dates.days import MONTH_OF
from symcurve.engine.kernel import evaluate
from symcurve.reference.index import Index
from symcurve_kernels.coupons import zero_coupon_rate
from symcurve_kernels.rates import log_growth


class _Compounded(NamedTuple):
    """An overnight index, compounded over its calendar's business days, up to its last fixing."""

    log_growth: Floats  # up to each business day; a day without a fixing adds nothing
    gaps: Days  # the business days without a fixing; the last stands for all later ones too


class Fixings:
    """For each index or pair, its fixing days in order and their rates.

    A price index has levels in place of rates, and at most one in each month.

    A series may run past a valuation date, since many dates share it. Callers must not read there.
    """

    def __init__(self, series: Mapping[str, tuple[Days, Floats]]) -> None:
        self.series = dict(series)
        self._compounded: dict[str, _Compounded] = {}

    def __reduce__(self) -> tuple[type, tuple[object]]:
        """Pickle the series alone: the compounded tables are large, and are soon made again."""
        return Fixings, (self.series,)

    def rates_on(self, name: str, days: Days) -> Floats:
        """The fixing of each day, or NaN where there is none."""
        if name not in self.series:
            return np.full(len(days), np.nan)
        fixing_days, rates = self.series[name]
        place = np.minimum(fixing_days.searchsorted(days), len(fixing_days) - 1)
        return np.where(fixing_days[place] == days, rates[place], np.nan)

    def levels(self, name: str, months: Ints, today: Days | int) -> Floats:
        """A price index's level for each month, or NaN unless it is dated on or before `today`.

        Months count from January 1970.
        """
        if name not in self.series:
            return np.full(np.shape(months), np.nan)
        days, levels = self.series[name]
        own_months = MONTH_OF[days]
        place = np.minimum(own_months.searchsorted(months), len(days) - 1)
        is_published = (own_months[place] == months) & (days[place] <= today)
        return np.where(is_published, levels[place], np.nan)

    def last_months(self, name: str, today: Days) -> Ints:
        """The month of a price index's last level on each day, or 0 if it has none yet."""
        if name not in self.series:
            return np.zeros_like(today)
        days, _ = self.series[name]
        return np.append(0, MONTH_OF[days])[days.searchsorted(today, side="right")]

    def simple_rates_on(self, index: Index, days: Days) -> Floats:
        """`rates_on` for an overnight index, as the simple rates that grow by as much in a day."""
        rates = self.rates_on(index.name, days)
        if index.is_exponential:
            is_known = ~np.isnan(rates)
            rates[is_known] = evaluate(zero_coupon_rate, rates[is_known], 1 / BUSINESS_DAYS_A_YEAR)
        return rates

    def exchange_rates_on(self, base: str, quote: str, days: Days) -> Floats:
        """`rates_on` for a pair, whose fixings may be given either way round."""
        direct = self.rates_on(base + quote, days)
        return np.where(np.isnan(direct), 1 / self.rates_on(quote + base, days), direct)

    def growth(self, index: Index, first: Days, last: Days) -> tuple[Floats, Days]:
        """The logarithm of what 1 grows to at an overnight index, between business days.

        With it comes the first day of each period that lacks a fixing, or 0 if none does.
        """
        if index.name not in self._compounded:
            self._compounded[index.name] = self._compound(index)
        total, gaps = self._compounded[index.name]
        rank = index.calendar.open_days_before
        growth = total.take(rank[last], mode="clip") - total.take(rank[first], mode="clip")
        next_gap = np.maximum(gaps.take(gaps.searchsorted(first), mode="clip"), first)
        return growth, np.where(next_gap < last, next_gap, 0)

    def _compound(self, index: Index) -> _Compounded:
        days = index.calendar.open_days
        last_fixing_day = self.series[index.name][0][-1] if index.name in self.series else 0
        days = days[: days.searchsorted(last_fixing_day, side="right") + 1]
        rates = self.simple_rates_on(index, days[:-1])
        is_missing = np.isnan(rates)
        fixed = np.flatnonzero(~is_missing)
        nightly = np.zeros(len(days))  # the growth over the night that ends on each day
        if len(fixed):
            accruals = index.accrual(days[fixed], days[fixed + 1])
            nightly[fixed + 1] = evaluate(log_growth, rates[fixed], accruals)
        return _Compounded(nightly.cumsum(), gaps=days[np.append(is_missing, True)])

"""An interest-rate index, and the periods that its fixings cover."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.calendars import Calendar
from symcurve.dates.days import LAST_DAY
from symcurve.lazy import lazy


class IndexPeriods(NamedTuple):
    """When a rate is fixed, and the period that it is for."""

    fixing: Days
    start: Days
    end: Days


@dataclass(frozen=True, kw_only=True)
class Index:
    """A rate that is fixed each business day, with the terms of the swaps that are quoted on it."""

    name: str
    tenor: int  # in months; 0 for overnight
    calendar: Calendar  # of fixings
    day_count: str
    accrual_calendar: Calendar
    fixed_day_count: str
    spot_days: int = 2
    payment_lag: int = 0
    fixed_frequency: int = 12
    roll: str = "modified-following"
    end_of_month: bool = True
    futures_codes: tuple[str, ...] = ()
    monthly_futures_codes: tuple[str, ...] = ()

    @property
    def currency(self) -> str:
        return self.name[:3]

    @property
    def short_name(self) -> str:
        """SOFR, of USD-SOFR."""
        return self.name[4:]

    def period_end(self, starts: Days) -> Days:
        """One index tenor after each start: the next business day, for an overnight index."""
        if not self.tenor:
            return self.calendar.advance(starts, 1)
        return self.calendar.add_months(starts, self.tenor, self.roll, self.end_of_month)

    def period_from(self, days: Days) -> IndexPeriods:
        """The term rate's own period, for coupons that start on these days."""
        fixing, start, end = self._periods_by_day
        return IndexPeriods(fixing[days], start[days], end[days])

    @lazy
    def _periods_by_day(self) -> IndexPeriods:
        days = np.arange(LAST_DAY + 32)
        if self.spot_days:
            fixing = self.calendar.advance(days, -self.spot_days)
        else:
            fixing = self.calendar.latest(days)
        start = self.calendar.advance(fixing, self.spot_days)
        return IndexPeriods(fixing, start, self.period_end(start))

    def __getstate__(self) -> dict[str, Any]:
        """The table by day is large, and is not pickled."""
        return {key: value for key, value in vars(self).items() if key != "_periods_by_day"}

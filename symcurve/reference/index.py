"""An interest-rate index."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from symcurve.arrays import Ints
from symcurve.dates.calendars import Calendar
from symcurve.dates.days import LAST_DAY
from symcurve.lazy import lazy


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

    def period_end(self, starts: Ints) -> Ints:
        if not self.tenor:
            return self.calendar.advance(starts, 1)
        return self.calendar.add_months(starts, self.tenor, self.roll, self.end_of_month)

    @lazy
    def _periods(self) -> tuple[Ints, Ints, Ints]:
        days = np.arange(LAST_DAY + 32)
        fixing = (
            self.calendar.advance(days, -self.spot_days)
            if self.spot_days
            else self.calendar.latest(days)
        )
        start = self.calendar.advance(fixing, self.spot_days)
        return fixing, start, self.period_end(start)

    def period_from(self, days: Ints) -> tuple[Ints, Ints, Ints]:
        """The fixing date, start and end of the term rate for coupons that start on these days."""
        fixing, start, end = self._periods
        return fixing[days], start[days], end[days]

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_periods"}

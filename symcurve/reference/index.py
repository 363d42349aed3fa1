"""An interest-rate index, and the periods that its fixings cover."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats
from symcurve.dates.calendars import Calendar
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import LAST_DAY
from symcurve.dates.tenors import YEAR, Tenor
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
    tenor: Tenor  # false for overnight
    calendar: Calendar  # of fixings
    day_count: str
    accrual_calendar: Calendar
    fixed_day_count: str
    spot_days: int = 2
    payment_lag: int = 0
    fixed_frequency: Tenor = YEAR
    roll: str = "modified-following"
    end_of_month: bool = True
    futures_codes: tuple[str, ...] = ()
    monthly_futures_codes: tuple[str, ...] = ()
    fpml_names: tuple[str, ...] = ()  # which all the tenors of a term rate share

    @property
    def currency(self) -> str:
        return self.name[:3]

    @property
    def short_name(self) -> str:
        """SOFR, of USD-SOFR."""
        return self.name[4:]

    @property
    def family(self) -> str:
        """EUR-EURIBOR, of EUR-EURIBOR6M. An overnight index is a family of its own."""
        return re.sub(r"-?\d+[DWMY]$", "", self.name) if self.tenor else self.name

    def accrual(self, starts: Days, ends: Days) -> Floats:
        """The years between dates, in its day count."""
        return year_fraction(self.day_count, starts, ends, self.calendar)

    def period_end(self, starts: Days) -> Days:
        """One index tenor after each start: the next business day, for an overnight index."""
        months, days = self.tenor
        if months:
            return self.calendar.add_months(starts, months, self.roll, self.end_of_month)
        if days:
            table = self.calendar.roll_table(self.roll)
            ends = table.adjusted[starts + days]
            return np.where(ends > starts, ends, table.following[starts + days])
        return self.calendar.advance(starts, 1)

    def period_from(self, days: Days, fixing_days: int | None = None) -> IndexPeriods:
        """The term rate's own period, for coupons that start on these days.

        They are fixed so many business days before, and by default as the index itself is.
        """
        if fixing_days is not None:
            return self._periods_fixed_before(days, fixing_days)
        fixing, start, end = self._periods_by_day
        return IndexPeriods(fixing[days], start[days], end[days])

    @lazy
    def _periods_by_day(self) -> IndexPeriods:
        return self._periods_fixed_before(np.arange(LAST_DAY + 32), self.spot_days)

    def _periods_fixed_before(self, days: Days, fixing_days: int) -> IndexPeriods:
        if fixing_days:
            fixing = self.calendar.advance(days, -fixing_days)
        else:
            fixing = self.calendar.latest(days)
        start = self.calendar.advance(fixing, self.spot_days)
        return IndexPeriods(fixing, start, self.period_end(start))

    def __getstate__(self) -> dict[str, Any]:
        """The table by day is large, and is not pickled."""
        return {key: value for key, value in vars(self).items() if key != "_periods_by_day"}

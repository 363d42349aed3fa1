"""An interest-rate index, and the periods that its fixings cover."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats
from symcurve.dates.calendars import Calendar
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import LAST_DAY
from symcurve.dates.tenors import ONCE, YEAR, Tenor
from symcurve.lazy import lazy

FUTURES_STARTS = ("third-wednesday", "before-second-friday")


class IndexPeriods(NamedTuple):
    """When a rate is fixed, and the period that it is for."""

    fixing: Days
    start: Days
    end: Days


class PeriodTerms(NamedTuple):
    """Of the period that a term rate is for, and so of deposits, FRAs and futures on it."""

    fixing_lag: int  # in fixing days, from the fixing to the start
    calendar: Calendar  # in which it starts and ends
    roll: str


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
    futures_start: str = "third-wednesday"
    fpml_names: tuple[str, ...] = ()  # which all the tenors of a term rate share
    once_up_to: Tenor = ONCE  # a swap that is no longer pays once
    # "exponential" if a day grows by (1 + rate)^(1/252); "straight" if a swap's coupons compound.
    compounding: str = ""

    # A term rate's own period. Each of these is by default as in its swaps: see `own_period`.
    fixing_lag: int | None = None
    index_roll: str = ""
    period_calendar: Calendar | None = None

    # What stands in for it
    project_on: str = ""  # the index whose curve forecasts it, if it has none
    last_fixing: int = 0  # the day, if it has ceased
    fallback_index: str = ""
    fallback_spread: float = 0.0

    # Where its terms come from
    sources: tuple[str, ...] = ()
    unconfirmed: tuple[str, ...] = ()  # the keys whose values no source states
    remark: str = ""

    @lazy
    def own_period(self) -> PeriodTerms:
        return PeriodTerms(
            fixing_lag=self.spot_days if self.fixing_lag is None else self.fixing_lag,
            calendar=self.period_calendar or self.calendar,
            roll=self.index_roll or self.roll,
        )

    @property
    def is_exponential(self) -> bool:
        return self.compounding == "exponential"

    @property
    def floating_frequency(self) -> Tenor:
        """How often the floating leg of its swaps pays."""
        return self.tenor if self.tenor and not self.compounding else self.fixed_frequency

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
        _, calendar, roll = self.own_period
        if months:
            return calendar.add_months(starts, months, roll, self.end_of_month)
        if days:
            table = calendar.roll_table(roll)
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
        return self._periods_fixed_before(np.arange(LAST_DAY + 32), self.own_period.fixing_lag)

    def _periods_fixed_before(self, days: Days, fixing_days: int) -> IndexPeriods:
        if fixing_days:
            fixing = self.calendar.advance(days, -fixing_days)
        else:
            fixing = self.calendar.latest(days)
        return self.period_fixed_on(fixing)

    def period_fixed_on(self, fixing: Days) -> IndexPeriods:
        fixing_lag, calendar, _ = self.own_period
        start = calendar.advance(self.calendar.advance(fixing, fixing_lag), 0)
        return IndexPeriods(fixing, start, self.period_end(start))

    def __getstate__(self) -> dict[str, Any]:
        """The table by day is large, and is not pickled."""
        return {key: value for key, value in vars(self).items() if key != "_periods_by_day"}

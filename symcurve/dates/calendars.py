"""Business-day calendars. Each is a set of tables by day, so that moving a date is one look-up."""

from dataclasses import dataclass, fields
from functools import cache
from typing import Any

import numpy as np

from symcurve.arrays import Bools, Days, Ints
from symcurve.dates.days import (
    EPOCH,
    FIRST_DAY,
    IN_RANGE,
    LAST_DAY,
    MONTH_OF,
    MONTH_START,
    iso,
    weekday,
)
from symcurve.dates.published_holidays import YEARS, Published, published_holidays, working_weekends
from symcurve.dates.spans import RollTable, add_months
from symcurve.errors import InputError
from symcurve.lazy import lazy

ROLLS = ("modified-following", "following", "preceding", "modified-preceding", "half-month", "none")
_MID_MONTH = 15
_MARGIN_MONTHS = 61  # index periods and lags may reach past the last date that a user can give
_DAY_COUNT = int(MONTH_START[MONTH_OF[LAST_DAY] + _MARGIN_MONTHS])


def _around_easter(offsets: tuple[int, ...]) -> Days:
    from dateutil.easter import easter

    sundays = [easter(year).toordinal() - EPOCH for year in YEARS]
    return np.add.outer(sundays, offsets).ravel()


@dataclass(frozen=True)
class Calendar:
    """The rules that say which days are open. Its tables are made when they are first needed."""

    name: str
    codes: tuple[Published, ...] = ()  # in the `holidays` package
    weekend: tuple[int, ...] = (5, 6)  # Monday is 0
    easter: tuple[int, ...] = ()  # holidays, in days from Easter Sunday
    closed: tuple[int, ...] = ()
    opened: tuple[int, ...] = ()  # business days, whatever the rules say
    joined: tuple["Calendar", ...] = ()  # a day is closed if it is closed in any of these
    around: tuple[tuple[Published, int], ...] = ()  # holidays, in days from a named one
    working_weekends: bool = False  # whether the weekend days that its countries work are open
    known_until: int = 0  # the last year whose holidays are known, if they are set year by year
    rough: bool = False  # whether its holidays may be wrong in any year
    remark: str = ""

    def __reduce__(self) -> tuple[Any, ...]:
        """The tables are large, and are not pickled."""
        return Calendar, tuple(getattr(self, field.name) for field in fields(self))

    @lazy
    def is_open(self) -> Bools:
        first_week = ~np.isin(weekday(np.arange(7)), self.weekend)
        is_open = np.resize(first_week, _DAY_COUNT)
        if self.working_weekends:
            for code in self.codes:
                is_open[working_weekends(code)] = True
        for code in self.codes:
            is_open[published_holidays(code)] = False
        for holiday, days_after in self.around:
            is_open[published_holidays(holiday) + days_after] = False
        if self.easter:
            is_open[_around_easter(self.easter)] = False
        for other in self.joined:
            is_open &= other.is_open
        is_open[list(self.closed)] = False
        is_open[list(self.opened)] = True
        return is_open

    @lazy
    def open_days(self) -> Days:
        return np.flatnonzero(self.is_open)

    @lazy
    def open_days_before(self) -> Ints:
        """How many business days come before each day: a business day's place in `open_days`."""
        return np.cumsum(self.is_open) - self.is_open

    @lazy
    def uncertain(self) -> tuple["Calendar", ...]:
        """Itself and those that it joins, if they are rough or known only for some years."""
        own = (self,) if self.rough or self.known_until else ()
        return own + tuple(each for other in self.joined for each in other.uncertain)

    @property
    def weekend_days(self) -> set[int]:
        """Its own weekend, with those of the calendars that it joins."""
        return set(self.weekend).union(*(other.weekend_days for other in self.joined))

    def holidays(self, first: int, last: int) -> Days:
        """The closed days from `first` to `last`, without the weekends."""
        days = np.arange(first, last + 1)
        is_weekend = np.isin(weekday(days), list(self.weekend_days))
        return days[~self.is_open[days] & ~is_weekend]

    def adjust(self, days: Days, roll: str) -> Days:
        return self.roll_table(roll).adjusted[days]

    def advance(self, days: Days, count: int) -> Days:
        """`count` business days on or back. From a holiday, 0 and 1 both give the next open day."""
        if count not in self._advance_tables:
            self._advance_tables[count] = self._advance_table(count)
        return self._advance_tables[count][days]

    def advance_each(self, days: Days, counts: Ints) -> Days:
        """`advance` for a user: each day has its own count, and must stay in range."""
        moved = self._advanced(days, counts.clip(-_DAY_COUNT, _DAY_COUNT))
        outside = (moved < FIRST_DAY) | (moved > LAST_DAY)
        if outside.any():
            move = f"{counts[outside].flat[0]:,} business days from {iso(days[outside].flat[0])}"
            raise InputError(f"{move} is out of range. {IN_RANGE}")
        return moved

    def latest(self, days: Days) -> Days:
        """Each day if it is a business day, and else the business day before."""
        return self.open_days[self.open_days_before[days + 1] - 1]

    def add_months(self, days: Days, months: int, roll: str, end_of_month: bool) -> Days:
        later = np.array(days, np.int64)
        add_months(later, months, end_of_month, self.roll_table(roll))
        return later

    def roll_table(self, roll: str) -> RollTable:
        """What compiled code needs of this calendar and one of the `ROLLS`."""
        if roll not in self._roll_tables:
            self._roll_tables[roll] = self._roll_table(roll)
        return self._roll_tables[roll]

    @lazy
    def _advance_tables(self) -> dict[int, Days]:
        return {}

    @lazy
    def _roll_tables(self) -> dict[str, RollTable]:
        return {}

    def _advance_table(self, count: int) -> Days:
        return self._advanced(np.arange(_DAY_COUNT), count)

    def _advanced(self, days: Days, counts: Ints | int) -> Days:
        """From a holiday, the first step on is to the next open day."""
        steps_from_holiday = (counts > 0) & ~self.is_open[days]
        places = self.open_days_before[days] + counts - steps_from_holiday
        return np.asarray(self.open_days.take(places, mode="clip"))

    def _roll_table(self, roll: str) -> RollTable:
        every_day = np.arange(_DAY_COUNT)
        month_end = MONTH_START[1 : MONTH_OF[_DAY_COUNT] + 1] - 1
        last_open_day = self.latest(month_end[:-1])
        last_open_day = np.append(last_open_day, month_end[-1])  # no date reaches that month
        if roll == "none":
            return RollTable(MONTH_OF, MONTH_START, month_end, every_day, every_day, last_open_day)
        following = self._advance_table(0)
        preceding = np.where(self.is_open, every_day, self._advance_table(-1))
        adjusted = _adjusted(roll, every_day, following, preceding)
        return RollTable(MONTH_OF, MONTH_START, last_open_day, adjusted, following, last_open_day)


def _adjusted(roll: str, days: Days, following: Days, preceding: Days) -> Days:
    """Where each day rolls to, given the business days on either side of it."""
    if roll == "following":
        return following
    if roll == "preceding":
        return preceding
    if roll == "modified-preceding":
        return np.where(MONTH_OF[preceding] == MONTH_OF[days], preceding, following)
    may_follow = MONTH_OF[following] == MONTH_OF[days]
    if roll == "half-month":
        fifteenth = MONTH_START[MONTH_OF[days]] + _MID_MONTH - 1
        may_follow &= (days > fifteenth) | (following <= fifteenth)
    return np.where(may_follow, following, preceding)


@cache
def join(*calendars: Calendar) -> Calendar:
    """The calendar that is open when all of these are."""
    distinct = tuple(dict.fromkeys(calendars))
    if len(distinct) == 1:
        return distinct[0]
    name = "+".join(calendar.name for calendar in distinct)
    return Calendar(name, weekend=(), joined=distinct)

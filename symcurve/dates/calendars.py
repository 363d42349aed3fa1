"""Business days, as tables that are indexed by the day."""

from dataclasses import dataclass, fields
from functools import cache
from typing import Any

import numpy as np

from symcurve.arrays import Bools, Ints
from symcurve.dates.days import EPOCH, FIRST_YEAR, LAST_DAY, LAST_YEAR, MONTH_OF, MONTH_START
from symcurve.dates.schedules import Rules, add_months
from symcurve.lazy import lazy

ROLLS = ("modified-following", "following", "preceding", "none")
_DAYS = int(MONTH_START[MONTH_OF[LAST_DAY] + 61])  # five years' margin for index periods and lags
_YEARS = range(FIRST_YEAR - 1, LAST_YEAR + 2)


def holiday_codes() -> list[str]:
    import holidays

    return [*holidays.list_supported_financial(), *holidays.list_supported_countries()]


@cache
def _published(code: str) -> Ints:
    """A market's or country's holidays. The rules of its first and last supported years are carried on."""
    import holidays

    kind: Any = type(getattr(holidays, code)())
    first = min(kind.start_year, _YEARS[0]) if kind.start_year <= 2000 else kind.start_year
    try:
        days = type(code, (kind,), {"start_year": first, "end_year": _YEARS[-1]})(years=_YEARS)
    except (KeyError, ValueError, TypeError):  # a lunar calendar's tables end
        days = kind(years=_YEARS)
    return np.array([day.toordinal() - EPOCH for day in days], dtype=np.int64)


@dataclass(frozen=True)
class Calendar:
    name: str
    codes: tuple[str, ...] = ()  # in the `holidays` package
    weekend: tuple[int, ...] = (5, 6)  # Monday is 0
    easter: tuple[int, ...] = ()  # holidays, in days from Easter Sunday
    closed: tuple[int, ...] = ()
    opened: tuple[int, ...] = ()  # business days, whatever the rules say
    joined: tuple["Calendar", ...] = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return Calendar, tuple(getattr(self, field.name) for field in fields(self))

    @lazy
    def is_open(self) -> Bools:
        is_open = np.resize(~np.isin((np.arange(7) + 3) % 7, self.weekend), _DAYS)
        for code in self.codes:
            is_open[_published(code)] = False
        if self.easter:
            from dateutil.easter import easter

            is_open[
                np.add.outer([easter(year).toordinal() - EPOCH for year in _YEARS], self.easter)
            ] = False
        for other in self.joined:
            is_open &= other.is_open
        is_open[list(self.closed)], is_open[list(self.opened)] = False, True
        return is_open

    @lazy
    def open_days(self) -> Ints:
        return np.flatnonzero(self.is_open)

    @lazy
    def rank(self) -> Ints:
        """How many business days come before each day."""
        return np.cumsum(self.is_open) - self.is_open

    @lazy
    def _rules(self) -> dict[str, Rules]:
        return {}

    def rules(self, roll: str) -> Rules:
        if roll not in self._rules:
            following = self.open_days.take(self.rank, mode="clip")
            preceding = self.open_days.take(self.rank + self.is_open - 1, mode="clip")
            modified = np.where(MONTH_OF[following] == MONTH_OF[:_DAYS], following, preceding)
            rolled = dict(
                zip(ROLLS, (modified, following, preceding, np.arange(_DAYS)), strict=True)
            )[roll]
            month_ends = MONTH_START[1 : MONTH_OF[_DAYS] + 1] - 1
            self._rules[roll] = (
                MONTH_OF,
                MONTH_START,
                month_ends if roll == "none" else preceding[month_ends],
                rolled,
            )
        return self._rules[roll]

    def adjust(self, days: Ints, roll: str) -> Ints:
        return self.rules(roll)[3][days]

    @lazy
    def _advanced(self) -> dict[int, Ints]:
        return {}

    def advance(self, days: Ints, count: int) -> Ints:
        """`count` business days on or back. From a holiday the next business day is both 0 and 1 on."""
        if count not in self._advanced:
            ranks = self.rank + self.is_open + (count - 1) if count > 0 else self.rank + count
            self._advanced[count] = self.open_days.take(ranks, mode="clip")
        return self._advanced[count][days]

    def latest(self, days: Ints) -> Ints:
        """Each day if it is a business day, and else the one before."""
        return self.open_days[self.rank[days + 1] - 1]

    def add_months(self, days: Ints, months: int, roll: str, end_of_month: bool) -> Ints:
        return np.asarray(
            add_months(np.ascontiguousarray(days), months, end_of_month, self.rules(roll))
        )


@cache
def join(*calendars: Calendar) -> Calendar:
    """Open when all are."""
    distinct = tuple(dict.fromkeys(calendars))
    return (
        distinct[0]
        if len(distinct) == 1
        else Calendar("+".join(c.name for c in distinct), (), (), joined=distinct)
    )

"""An index of consumer prices, and which of its monthly levels a date refers to."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Ints
from symcurve.dates.calendars import Calendar
from symcurve.dates.days import MONTH_OF, MONTH_START
from symcurve.dates.tenors import YEAR
from symcurve.reference.index import Index


class Reference(NamedTuple):
    """The index for some days: `share` of the way from one month's level to another's.

    Months count from January 1970. Where the share is 0, both are the same month.
    """

    first: Ints
    second: Ints
    share: Floats


@dataclass(frozen=True, kw_only=True)
class PriceIndex(Index):
    """A level for each month, with the terms of the swaps on it. Its own period is a year."""

    lag: int  # in months, from a level's own month to that of the dates that refer to it
    interpolated: bool  # whether a date refers to two months' levels, by its day of the month

    @classmethod
    def of(
        cls, name: str, calendar: Calendar, lag: int, interpolated: bool = False, spot_days: int = 2
    ) -> "PriceIndex":
        return cls(
            name=name,
            tenor=YEAR,
            calendar=calendar,
            accrual_calendar=calendar,
            day_count="30E/360",
            fixed_day_count="30E/360",
            roll="none",
            end_of_month=False,
            spot_days=spot_days,
            lag=lag,
            interpolated=interpolated,
        )

    def reference(self, days: Days) -> Reference:
        """On day d of a month of D days, an interpolated index has a share of (d - 1) / D."""
        month = MONTH_OF[days]
        first = month - self.lag
        if not self.interpolated:
            return Reference(first, first, np.zeros(len(days)))
        share = (days - MONTH_START[month]) / (MONTH_START[month + 1] - MONTH_START[month])
        return Reference(first, first + (share > 0), share)


def month_text(month: int) -> str:
    """Such as 2024-03."""
    return str(np.datetime64(int(month), "M"))

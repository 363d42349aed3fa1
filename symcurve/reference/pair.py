"""A currency pair, and its spot date."""

from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.calendars import Calendar


@dataclass(frozen=True, kw_only=True)
class Pair:
    """A rate is the price of 1 of the `base` currency in the `quote` currency."""

    base: str
    quote: str
    spot_calendars: tuple[Calendar, ...]  # the days to spot are counted in each
    calendar: Calendar  # of delivery
    pip: float
    spot_days: int

    @property
    def name(self) -> str:
        return self.base + self.quote

    def spot(self, traded: Days) -> Days:
        """The latest of the currencies' own spot dates, and then the first day that all deliver."""
        each = [calendar.advance(traded, self.spot_days) for calendar in self.spot_calendars]
        return self.calendar.advance(np.max(each, axis=0), 0)

    def traded_for(self, days: Days) -> Days:
        """The day whose spot date each day is: `spot_days` business days before, as a rule.

        A dollar holiday between the two does not count, and so can make it a later day.
        """
        if not self.spot_days:
            return self.calendar.latest(days)
        usual = self.calendar.advance(days, -self.spot_days)
        each = [calendar.advance(days, -self.spot_days) for calendar in self.spot_calendars]
        later = np.min(each, axis=0)
        return np.where((self.spot(usual) != days) & (self.spot(later) == days), later, usual)


def is_pair(name: str) -> bool:
    """Whether a name is that of a pair, such as EURUSD. Indices and curves have a - or a : in."""
    return name.isalpha()

"""A currency pair."""

from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Ints
from symcurve.dates.calendars import Calendar


@dataclass(frozen=True, kw_only=True)
class Pair:
    base: str
    quote: str
    counted: tuple[Calendar, ...]  # the calendars in which the days to spot are counted
    calendar: Calendar  # of delivery
    pip: float = 1e-4
    spot_days: int = 2

    @property
    def name(self) -> str:
        return self.base + self.quote

    def spot(self, days: Ints) -> Ints:
        return self.calendar.advance(
            np.max([c.advance(days, self.spot_days) for c in self.counted], axis=0), 0
        )

"""Which days of a history can be used. That never depends on a later day.

A day that lacks a tenor of the last day kept is skipped, since its curve would have another shape.
A tenor that stays away is given up. Futures and other dated instruments may come and go.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, rows_where
from symcurve.dates.tenors import DATE, MONTH, MONTH_CODE
from symcurve.deals.deals import Deals
from symcurve.errors import some

PATIENCE = 5  # business days for which a missing quote is waited for
WHOLE_DAY = ""


class Skip(NamedTuple):
    """A quote that is left out, or a whole day."""

    day: int
    instrument: str  # its label, or WHOLE_DAY
    reason: str


def usable_days(instruments: Deals, days: Days, is_quoted: Bools, skips: list[Skip]) -> Bools:
    """`is_quoted` is by day and instrument. What is left out is added to `skips`."""
    is_kept = _business_days(instruments, days, skips)
    gaps = _Gaps(instruments, skips)
    open_rows = rows_where(is_kept)
    is_complete = np.asarray(is_quoted[open_rows].all(axis=1))
    follows_complete = np.append(False, is_complete[:-1])
    for place in rows_where(~is_complete).tolist():
        if follows_complete[place]:
            gaps.reset()
        row = open_rows[place]
        is_kept[row] = gaps.admits(int(days[row]), is_quoted[row])
    return is_kept


def _business_days(instruments: Deals, days: Days, skips: list[Skip]) -> Bools:
    """The days on which the calendar of every index is open."""
    indices = [index for terms in instruments.terms for index in terms.convention.indices]
    is_open = np.ones(len(days), dtype=bool)
    for calendar in dict.fromkeys(index.calendar for index in indices):
        is_closed = is_open & ~calendar.is_open[days]
        reason = f"a holiday or weekend in {calendar.name}"
        skips.extend(Skip(day, WHOLE_DAY, reason) for day in days[is_closed].tolist())
        is_open &= ~is_closed
    return is_open


class _Gaps:
    """Follows which tenors are expected, and for how long each has been away."""

    def __init__(self, instruments: Deals, skips: list[Skip]) -> None:
        self.labels = instruments.labels()
        self.skips = skips
        has_dated_start = np.isin(instruments.start.form, (DATE, MONTH, MONTH_CODE))
        self.is_tenor = ~has_dated_start & (instruments.end.form != DATE)
        self.is_expected = np.zeros(len(instruments), dtype=bool)
        self.days_away = np.zeros(len(instruments), dtype=np.int64)

    def reset(self) -> None:
        """Take a day that has every quote."""
        self.is_expected = self.is_tenor
        self.days_away[:] = 0

    def admits(self, day: int, is_quoted: Bools) -> bool:
        """Take a day that lacks some quotes, and say whether it is kept."""
        self.days_away = np.where(is_quoted, 0, self.days_away + 1)
        if not is_quoted.any():
            self.skips.append(Skip(day, WHOLE_DAY, "no quotes"))
            return False
        is_lacking = self.is_expected & ~is_quoted
        if (self.days_away[is_lacking] <= PATIENCE).any():
            lacking = some(self._labels_of(is_lacking), most=3)
            self.skips.append(Skip(day, WHOLE_DAY, f"no quote for {lacking}"))
            return False
        self._skip(day, is_lacking, f"it has had no quote for over {PATIENCE} days")
        if not self.is_expected.any():
            self._skip(day, self.is_tenor & ~is_quoted, "it has no quote yet")
        self.is_expected = self.is_tenor & is_quoted
        return True

    def _labels_of(self, chosen: Bools) -> list[str]:
        return [self.labels[instrument] for instrument in rows_where(chosen)]

    def _skip(self, day: int, chosen: Bools, reason: str) -> None:
        self.skips.extend(Skip(day, label, reason) for label in self._labels_of(chosen))

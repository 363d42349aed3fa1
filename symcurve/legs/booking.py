"""What each trade says of its own dates and first rate, beyond the terms of its group.

These are columns of numbers like any other, so trades that differ in them are valued together.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Rows, rows_where
from symcurve.dates import roll_days
from symcurve.dates.days import iso
from symcurve.dates.roll_days import NO_DAY, OWN_DATE, Anchors, Rolling, Wanted, anchors_of
from symcurve.dates.spans import Span
from symcurve.legs.deal_error import DealError
from symcurve.legs.terms import Leg

# In these columns, 0 stands for an empty cell.
ROLL_DAY = "roll_day"
FIRST_REGULAR = "first_regular"
LAST_REGULAR = "last_regular"
ADJUSTED_START = "adjusted_start"
ADJUSTED_END = "adjusted_end"
FIXING_DATE = "fixing_date"
FEE = "fee"
FEE_DATE = "fee_date"
# In this one, NaN does.
FIRST_FIXING = "first_fixing"

ROLL_COLUMNS = frozenset((ROLL_DAY, FIRST_REGULAR, LAST_REGULAR))
DATE_COLUMNS = (FIRST_REGULAR, LAST_REGULAR, ADJUSTED_START, ADJUSTED_END, FIXING_DATE, FEE_DATE)
_MISFITS = {
    roll_days.FITS_NEITHER_END: (
        "neither its start nor its end is on its roll_day. Correct it, or give first_regular and "
        "last_regular."
    ),
    roll_days.OFF_ROLL_DAY: (
        "its first_regular or its last_regular is not on its roll day. Give them unadjusted, and "
        "check roll_day."
    ),
    roll_days.BROKEN_PERIODS: (
        "its first_regular and last_regular are not whole periods of {frequency} apart. Correct "
        "one, or give each leg a row of its own."
    ),
    roll_days.OUT_OF_ORDER: (
        "its first_regular and last_regular must lie in that order from its start, {start}, to its "
        "end, {end}. Correct them."
    ),
}


class Booking(NamedTuple):
    """For the deals of one group. A column that none of them fills is left out."""

    columns: Mapping[str, Floats]
    is_by_tenor: Bools  # it ends whole months after its start, and by no date

    def take(self, deals: Rows) -> "Booking":
        columns = {name: column[deals] for name, column in self.columns.items()}
        return Booking(columns, self.is_by_tenor[deals] if len(self.is_by_tenor) else _NONE)

    def days(self, name: str, otherwise: Days) -> Days:
        """A column of dates or roll days, with `otherwise` in its empty cells."""
        if name not in self.columns:
            return otherwise
        given = self.columns[name].astype(np.int64)
        return np.where(given == NO_DAY, otherwise, given)

    def moves_roll_of(self, leg: Leg) -> bool:
        """Whether some deal rolls on another day than its own end's or start's."""
        if not (leg.frequency or leg.compounding):  # one period, whatever the other leg's stubs
            return False
        return leg.roll_day != OWN_DATE or not ROLL_COLUMNS.isdisjoint(self.columns)

    def wanted(self, roll_day: int) -> Wanted:
        """`roll_day` is for the deals that name none."""
        no_days = np.full(len(self.is_by_tenor), NO_DAY)
        return Wanted(
            roll_day=self.days(ROLL_DAY, np.full_like(no_days, roll_day)),
            first_regular=self.days(FIRST_REGULAR, no_days),
            last_regular=self.days(LAST_REGULAR, no_days),
            is_by_tenor=self.is_by_tenor,
        )

    def anchors(self, leg: Leg, span: Span) -> Anchors:
        """A leg that pays once still has a roll day, for a rate that resets within it."""
        rolling: Rolling = leg.rolling
        if leg.index and leg.compounding and not leg.frequency:
            rolling = rolling._replace(months=leg.resets_every.months, days=leg.resets_every.days)
        table = leg.calendar.roll_table(leg.roll)
        anchors, fit = anchors_of(span, self.wanted(leg.roll_day), rolling, leg.end_of_month, table)
        if np.count_nonzero(fit) and (rolling.months or rolling.days):
            deal = rows_where(fit != roll_days.FITS)[0]
            dates = {"start": iso(span.start[deal]), "end": iso(span.end[deal])}
            cause = _MISFITS[fit[deal]].format(frequency=leg.frequency, **dates)
            raise DealError(cause, rows_where(fit == fit[deal]))
        return anchors


_NONE: Bools = np.zeros(0, dtype=bool)
NOTHING_BOOKED = Booking({}, _NONE)

"""The unadjusted dates of a stream's calculation periods.

They turn steps by date into lists by period, and show whether the terms fit together. The legs
work out the same dates again from the row, which names its roll day and its stubs.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.days import MONTH_OF, MONTH_START, iso, third_wednesday, weekday
from symcurve.dates.tenors import ONCE, Tenor
from symcurve.readers.fpml.adjustments import Adjustment
from symcurve.readers.fpml.elements import Element

_WEEKDAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")
_ROLL_DAYS = {name: name for name in ("EOM", "IMM", "NONE", *map(str, range(1, 32)), *_WEEKDAYS)}


class _Stub(NamedTuple):
    in_front: bool
    is_long: bool


_STUBS = {
    "ShortInitial": _Stub(in_front=True, is_long=False),
    "LongInitial": _Stub(in_front=True, is_long=True),
    "ShortFinal": _Stub(in_front=False, is_long=False),
    "LongFinal": _Stub(in_front=False, is_long=True),
}
_NO_STUB = "Name the stub with firstRegularPeriodStartDate or lastRegularPeriodEndDate."


class Periods(NamedTuple):
    dates: list[int]  # the start, and then the end of each period
    frequency: Tenor
    roll_day: str = ""  # as the column has it
    has_first_stub: bool = False
    has_last_stub: bool = False
    has_long_stub: bool = False  # one that passes over a roll date

    @property
    def size(self) -> int:
        return len(self.dates) - 1


def calculation_periods(
    element: Element, start: int, end: int, frequency: Tenor, adjust: Adjustment
) -> Periods:
    """Of a `calculationPeriodDates`."""
    convention = element["calculationPeriodFrequency"]["rollConvention"]
    stub_type = element.find("stubPeriodType")
    stub = stub_type.choice(_STUBS) if stub_type else None
    first = _regular_date(element.find("firstRegularPeriodStartDate"), start, end)
    last = _regular_date(element.find("lastRegularPeriodEndDate"), start, end)
    if not frequency:
        if {first, last} - {None, start, end}:
            raise element.fault("has a stub and a frequency of 1T. Give the regular frequency.")
        return Periods([start, end], ONCE)

    # An end that may have a stub, and has no regular date, is found from the other.
    if first is None and not (stub and stub.in_front):
        first = start
    if last is None and not (stub and not stub.in_front):
        last = end
    anchor = first or last or start
    roll_day = _roll_day(convention, anchor, frequency)
    rolls = _roll_dates(anchor, start, end, frequency, roll_day)
    adjusted = adjust(rolls).tolist()

    def place_of(day: int) -> int | None:
        """A date that was written adjusted is still its roll date."""
        if day in rolls:
            return int(rolls.searchsorted(day))
        return adjusted.index(adjust(day)) if adjust(day) in adjusted else None

    at_start, at_end = place_of(start), place_of(end)
    is_long = bool(stub and stub.is_long)
    low = place_of(first) if first else at_start
    high = place_of(last) if last else at_end
    if low is None and not first:
        low = int(rolls.searchsorted(start)) + is_long
    if high is None and not last:
        high = int(rolls.searchsorted(end)) - 1 - is_long
    if not np.count_nonzero((rolls > start) & (rolls < end)) and None in (at_start, at_end):
        is_first = at_start is None  # the one period is shorter than a regular one
        return Periods([start, end], frequency, roll_day, is_first, not is_first)
    if low is None or high is None or low > high:
        dates = f"{iso(first or start)} and {iso(last or end)}"
        on_day = f" on roll day {roll_day}" if roll_day else ""
        cause = f"has {dates}, which are not whole periods of {frequency} apart{on_day}."
        raise element.fault(f"{cause} {_NO_STUB}")
    has_first_stub, has_last_stub = low != at_start, high != at_end
    dates = rolls[low : high + 1].tolist()
    if has_first_stub:
        dates.insert(0, start)
    if has_last_stub:
        dates.append(end)
    if len(dates) < 2:
        raise element.fault("starts and ends on the same business day. Correct its dates.")
    passed_over = rolls[(rolls > dates[0]) & (rolls < dates[-1])].tolist()
    has_long_stub = not set(passed_over) <= set(dates)
    return Periods(dates, frequency, roll_day, has_first_stub, has_last_stub, has_long_stub)


def _roll_day(convention: Element, anchor: int, frequency: Tenor) -> str:
    """As the column has it. Periods in days have none, and roll from the `anchor` date."""
    roll_day = convention.choice(_ROLL_DAYS)
    if frequency.days:
        if roll_day in _WEEKDAYS and _WEEKDAYS[weekday(anchor)] != roll_day:
            raise convention.wrong(f"is not the day of {iso(anchor)}. {_NO_STUB}")
        return ""
    if roll_day in _WEEKDAYS:
        raise convention.wrong("does not suit periods of months. Give their day.")
    if roll_day == "NONE":
        return str(anchor - MONTH_START[MONTH_OF[anchor]] + 1)
    return roll_day


def _regular_date(element: Element | None, start: int, end: int) -> int | None:
    if element and not start <= element.day() <= end:
        raise element.wrong(f"is not between {iso(start)} and {iso(end)}. Correct it.")
    return element.day() if element else None


def _roll_dates(anchor: int, start: int, end: int, frequency: Tenor, roll_day: str) -> Days:
    """Whole periods from the anchor's month, or from its day, to beyond the start and the end."""
    back = int((anchor - start) / frequency.rough_days) + 1
    on = int((end - anchor) / frequency.rough_days) + 1
    steps = np.arange(-back - 1, on + 2)
    if frequency.days:
        days = anchor + frequency.days * steps
    else:
        months = (MONTH_OF[anchor] + frequency.months * steps).clip(0, len(MONTH_START) - 2)
        if roll_day == "IMM":
            days = third_wednesday(months)
        else:
            day_of_month = 31 if roll_day == "EOM" else int(roll_day)
            days = np.minimum(MONTH_START[months] + day_of_month, MONTH_START[months + 1]) - 1
    return np.asarray(days[(days >= start - 31) & (days <= end + 31)])

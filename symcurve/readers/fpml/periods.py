"""The unadjusted dates of a stream's calculation periods, and of the periods that are paid.

They turn steps by date into lists by period, and show whether the terms fit together. The legs
work out the same dates again from the row, which names its roll day and its stubs.
"""

from bisect import bisect_left
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.days import MONTH_OF, MONTH_START, iso, third_wednesday, weekday
from symcurve.dates.tenors import ONCE, Tenor
from symcurve.readers.fpml.adjustments import Adjustment, tenor
from symcurve.readers.fpml.elements import Element

_WEEKDAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")
_ROLL_DAYS = {name: name for name in ("EOM", "IMM", "NONE", *map(str, range(1, 32)), *_WEEKDAYS)}
_LEEWAY_DAYS = 7  # from a period's end to a payment date that has been adjusted, or has its lag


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

    @property
    def size(self) -> int:
        return len(self.dates) - 1


def calculation_periods(
    element: Element, start: int, end: int, frequency: Tenor, adjust: Adjustment
) -> Periods:
    """Of a `calculationPeriodDates`."""
    rolling = element["calculationPeriodFrequency"]
    roll_day = rolling["rollConvention"].choice(_ROLL_DAYS)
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
    if frequency.days:
        if roll_day in _WEEKDAYS and _WEEKDAYS[weekday(anchor)] != roll_day:
            raise rolling["rollConvention"].wrong(f"is not the day of {iso(anchor)}. {_NO_STUB}")
        roll_day = ""
    elif roll_day == "NONE":
        roll_day = str(anchor - MONTH_START[MONTH_OF[anchor]] + 1)
    elif roll_day in _WEEKDAYS:
        raise rolling["rollConvention"].wrong("does not suit periods of months. Give their day.")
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
    return Periods(dates, frequency, roll_day, has_first_stub, has_last_stub)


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


def payment_periods(element: Element, calculation: Periods) -> Periods:
    """Of a `paymentDates`. Each is one calculation period, or several."""
    frequency = tenor(element["paymentFrequency"])
    dates = calculation.dates
    first = _place_of_payment(element.find("firstPaymentDate"), dates)
    last = _place_of_payment(element.find("lastRegularPaymentDate"), dates)
    if calculation.size == 1:
        return calculation
    if not frequency:
        return Periods([dates[0], dates[-1]], ONCE, calculation.roll_day)
    step, rest = divmod(frequency.rough_days, calculation.frequency.rough_days)
    if frequency.months and calculation.frequency.months:
        step, rest = divmod(frequency.months, calculation.frequency.months)
    if rest or not step:
        cause = f"is not a whole number of calculation periods of {calculation.frequency}."
        raise element["paymentFrequency"].fault(f"{cause} Correct one.")
    step = int(step)

    low = int(calculation.has_first_stub)  # the places of the regular dates
    high = calculation.size - calculation.has_last_stub
    last = None if last is None else min(last, high)
    first = None if first is None else min(first, high)
    anchor = first or last or (high if low and not calculation.has_last_stub else low)
    places = list(range(low + (anchor - low) % step, high + 1, step))
    if first and (low or first != step):  # else the first payment is a regular one
        places = [place for place in places if place >= first]
    if last:
        places = [place for place in places if place <= last]
    has_first_stub = not places or places[0] != 0
    has_last_stub = not places or places[-1] != calculation.size
    may_have_first = first or calculation.has_first_stub
    may_have_last = last or calculation.has_last_stub
    is_unnamed = (has_first_stub and not may_have_first) or (has_last_stub and not may_have_last)
    if is_unnamed or not places or (last and last not in places):
        remedy = "Name the odd one with firstPaymentDate or lastRegularPaymentDate."
        raise element.fault(f"are not whole periods of {frequency} apart. {remedy}")
    paid = [dates[place] for place in sorted({0, *places, calculation.size})]
    return Periods(paid, frequency, calculation.roll_day, has_first_stub, has_last_stub)


def _place_of_payment(element: Element | None, dates: list[int]) -> int | None:
    if not element:
        return None
    day = element.day()
    place = min(range(1, len(dates)), key=lambda place: abs(dates[place] - day))
    if abs(dates[place] - day) > _LEEWAY_DAYS:
        raise element.wrong("is not the end of a calculation period. Correct it.")
    return place


def places_by_payment(calculation: Periods, payment: Periods) -> list[range]:
    """The places of the calculation periods in each period that is paid."""
    places = [bisect_left(calculation.dates, day) for day in payment.dates]
    return [range(first, after) for first, after in pairwise(places)]

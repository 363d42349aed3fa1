"""The periods of a stream that are paid. Each is one calculation period, or several."""

from bisect import bisect_left
from itertools import pairwise

from symcurve.dates.tenors import ONCE
from symcurve.readers.fpml.adjustments import moved, tenor
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.periods import Periods

_LEEWAY_DAYS = 7  # from a period's end to a payment date that has been adjusted, or has its lag


def payment_periods(element: Element, calculation: Periods) -> Periods:
    """Of a `paymentDates`. With only a first stub, they count back from the end."""
    frequency = tenor(element["paymentFrequency"])
    dates = calculation.dates
    first = _place_of_payment(element.find("firstPaymentDate"), dates)
    last = _place_of_payment(element.find("lastRegularPaymentDate"), dates)
    is_paid_sooner = frequency and moved(dates[0], frequency) + _LEEWAY_DAYS < dates[-1]
    if calculation.size == 1 and (frequency == calculation.frequency or not is_paid_sooner):
        return calculation
    if not frequency:
        return Periods([dates[0], dates[-1]], ONCE, calculation.roll_day)
    step = _periods_in_one(element["paymentFrequency"], calculation)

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


def _periods_in_one(element: Element, calculation: Periods) -> int:
    """How many regular calculation periods a `paymentFrequency` holds."""
    paid, each = tenor(element), calculation.frequency
    length, unit = (paid.months, each.months) if paid.months else (paid.days, each.days)
    if not unit or length % unit:
        raise element.fault("is not a whole number of calculation periods. Correct one.")
    return length // unit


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

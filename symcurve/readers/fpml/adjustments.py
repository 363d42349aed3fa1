"""Business centres, rolls, offsets, and the dates that they move."""

from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.calendars import Calendar
from symcurve.dates.days import MONTH_OF, MONTH_START, iso
from symcurve.dates.tenors import LONGEST_TENOR_YEARS, ONCE, Tenor
from symcurve.errors import InputError
from symcurve.readers.fpml.elements import Element
from symcurve.reference.catalogue import Catalogue

_ROLLS = {
    "MODFOLLOWING": "modified-following",
    "FOLLOWING": "following",
    "MODPRECEDING": "modified-preceding",
    "PRECEDING": "preceding",
    "NONE": "none",
    "NotApplicable": "none",
}
_UNITS = {"D": Tenor(days=1), "W": Tenor(days=7), "M": Tenor(1), "Y": Tenor(12), "T": ONCE}
_IS_BUSINESS = {"Business": True, "CurrencyBusiness": True, "Calendar": False}
_MOST_OFFSET_DAYS = 366


class Centres:
    """The business centres that an element lists or refers to. It may have none."""

    def __init__(self, owner: Element, catalogue: Catalogue) -> None:
        self.owner = owner
        self.catalogue = catalogue
        reference = owner.find("businessCentersReference")
        listing = reference.target() if reference else owner.find("businessCenters")
        self.codes = listing.all("businessCenter") if listing else []
        self.name = "+".join(sorted({code.text.upper() for code in self.codes}))

    def calendar(self) -> Calendar:
        """A centre need only be known if a date depends on it."""
        if not self.codes:
            raise self.owner.fault("has no businessCenters. Add them.")
        try:
            return self.catalogue.calendar(self.name)
        except InputError:
            known = {*self.catalogue.business_centres, *self.catalogue.calendars}
            unknown = (code for code in self.codes if code.text.upper() not in known)
            remedy = "Define it under [calendars] in a config."
            raise next(unknown, self.codes[0]).wrong(f"is unknown. {remedy}") from None


class Adjustment:
    """A roll in some business centres."""

    def __init__(self, element: Element, catalogue: Catalogue) -> None:
        self.roll = element["businessDayConvention"].choice(_ROLLS)
        self.centres = Centres(element, catalogue)
        self._calendar = None if self.roll == "none" else self.centres.calendar()

    def __call__(self, days: Any) -> Any:
        """A day or an array of days, adjusted."""
        return self._calendar.adjust(days, self.roll) if self._calendar else days


class AdjustableDate(NamedTuple):
    unadjusted: int
    adjusted: int


def adjustable_date(element: Element, catalogue: Catalogue) -> AdjustableDate:
    """The terms decide, and an adjusted date beside them is only checked."""
    stated = element.find("adjustedDate")
    if stated and not element.find("unadjustedDate"):
        if adjustments := element.find("dateAdjustments"):
            Adjustment(adjustments, catalogue)
        return AdjustableDate(stated.day(), stated.day())
    day = element["unadjustedDate"].day()
    reference = element.find("dateAdjustmentsReference")
    adjust = Adjustment(reference.target() if reference else element["dateAdjustments"], catalogue)
    adjusted = int(adjust(day))
    if stated and stated.day() != adjusted:
        example = f"They give {iso(adjusted)}."
        stated.doubt("is not the day that the adjustments give, and those decide.", example)
    return AdjustableDate(day, adjusted)


def relative_date(element: Element, origin: int, catalogue: Catalogue) -> AdjustableDate:
    """A date that is an offset from the `origin`, such as two business days after the trade."""
    adjust = Adjustment(element, catalogue)
    day_type = element.find("dayType")
    if day_type and day_type.choice(_IS_BUSINESS):
        day = int(adjust.centres.calendar().advance(np.array(origin), business_days(element)))
    else:
        day = moved(origin, tenor(element))
    adjusted = adjust(element.in_range(day))
    if further := element.find("relativeDateAdjustments"):
        adjusted = Adjustment(further, catalogue)(adjusted)
    return AdjustableDate(day, int(adjusted))


def moved(day: int, length: Tenor) -> int:
    """On the same day of the month, or on the last of a month that is too short."""
    month = MONTH_OF[day] + length.months
    same_day = MONTH_START[month] + day - MONTH_START[MONTH_OF[day]]
    return int(min(same_day, MONTH_START[month + 1] - 1)) + length.days


def tenor(element: Element) -> Tenor:
    """A frequency or an index's tenor. FpML's 1T, the whole term, is ONCE."""
    multiplier = element["periodMultiplier"]
    count = multiplier.count()
    unit = element["period"].choice(_UNITS)
    length = Tenor(count * unit.months, count * unit.days)
    if count < 1 or length.rough_days > 366 * LONGEST_TENOR_YEARS:
        raise multiplier.wrong(f"must give from a day to {LONGEST_TENOR_YEARS} years. Correct it.")
    return length


def business_days(offset: Element) -> int:
    """The length of an offset, which is negative if it counts back."""
    count = offset["periodMultiplier"].count()
    period = offset["period"].text.upper()
    day_type = offset.find("dayType")
    is_business = day_type and day_type.choice(_IS_BUSINESS)
    if count and not (period == "D" and is_business and abs(count) <= _MOST_OFFSET_DAYS):
        remedy = "Only period D with dayType Business can be valued, up to a year."
        raise offset.fault(f"is not a few business days. {remedy}")
    return count


def offset_days(offset: Element, days: Days, catalogue: Catalogue) -> Days:
    """Each day, moved by an offset in business days, or only adjusted if that is 0."""
    adjust = Adjustment(offset, catalogue)
    count = business_days(offset)
    return adjust.centres.calendar().advance(days, count) if count else adjust(days)

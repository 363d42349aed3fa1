"""A swap stream's dates: what its row says of them, and what its other terms need to know."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from symcurve.arrays import Days
from symcurve.dates.days import iso
from symcurve.dates.tenors import Tenor
from symcurve.errors import InputError
from symcurve.readers.fpml.adjustments import (
    AdjustableDate,
    Adjustment,
    adjustable_date,
    business_days,
    relative_date,
    tenor,
)
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.payments import payment_periods, places_by_payment
from symcurve.readers.fpml.periods import Periods, calculation_periods
from symcurve.readers.fpml.rows import Cells, View
from symcurve.reference.catalogue import Catalogue

_DAYS_ADJUSTED = 5  # a step so soon after a period's start may have been meant for that period

Steps = list[tuple[int, Decimal]]  # each date, and the value from then on


@dataclass(frozen=True, kw_only=True)
class Stream:
    element: Element
    view: View
    effective: int  # adjusted. Accrual may start before it.
    accrual_dates: Days  # of the calculation periods, adjusted
    adjust: Adjustment
    frequency: Tenor  # of the calculation periods
    calculation: Periods  # without any inner periods
    payment: Periods
    adjust_payment: Adjustment
    payment_lag: int

    @classmethod
    def read(cls, element: Element, view: View) -> "Stream":
        catalogue = view.catalogue
        dates = element["calculationPeriodDates"]
        effective = _bound(dates, "effectiveDate", catalogue)
        end = _bound(dates, "terminationDate", catalogue)
        earlier = dates.find("firstPeriodStartDate")
        start = adjustable_date(earlier, catalogue) if earlier else effective
        if end.unadjusted <= start.unadjusted or end.adjusted <= start.adjusted:
            raise dates.fault(
                f"end on {iso(end.unadjusted)}, which is not after their start. Correct one."
            )
        adjust = Adjustment(dates["calculationPeriodDatesAdjustments"], catalogue)
        payments = element["paymentDates"]
        frequency = tenor(dates["calculationPeriodFrequency"])
        paid_every = tenor(payments["paymentFrequency"])
        is_inner = frequency.days and not paid_every.days
        listed_every = paid_every if is_inner else frequency
        calculation = calculation_periods(
            dates, start.unadjusted, end.unadjusted, listed_every, adjust
        )
        accrual_dates = adjust(np.array(calculation.dates))
        accrual_dates[0] = start.adjusted
        accrual_dates[-1] = end.adjusted

        payments["payRelativeTo"].choice({"CalculationPeriodEndDate": None})
        check_own_dates(payments, element)
        offset = payments.find("paymentDaysOffset")
        payment_lag = business_days(offset) if offset else 0
        if offset and payment_lag < 0:
            raise offset.fault(
                "pays before the period ends, which cannot be valued. Check its sign."
            )
        return cls(
            element=element,
            view=view,
            effective=effective.adjusted,
            accrual_dates=accrual_dates,
            adjust=adjust,
            frequency=frequency,
            calculation=calculation,
            payment=payment_periods(payments, calculation),
            adjust_payment=Adjustment(payments["paymentDatesAdjustments"], catalogue),
            payment_lag=payment_lag,
        )

    @property
    def pays_periods_together(self) -> bool:
        return self.payment.size < self.calculation.size

    @property
    def has_inner_periods(self) -> bool:
        """Days or weeks that are paid by the month start afresh in each period that is paid."""
        return bool(self.frequency.days and not self.calculation.frequency.days)

    @property
    def sums_or_compounds(self) -> bool:
        return self.pays_periods_together or self.has_inner_periods

    @property
    def payment_bounds(self) -> Days:
        """The adjusted start, and the adjusted end of each period that is paid."""
        return self.accrual_dates[np.searchsorted(self.calculation.dates, self.payment.dates)]

    @property
    def paydays(self) -> Days:
        ends = self.payment_bounds[1:]
        if self.payment_lag:
            return self.adjust_payment.centres.calendar().advance(ends, self.payment_lag)
        return np.asarray(self.adjust_payment(ends))

    def date_cells(self, day_count: str) -> Cells:
        dates = self.payment.dates
        cells = {
            "start": iso(dates[0]),
            "end": iso(dates[-1]),
            **self._rolling_cells(day_count),
            "roll": self.adjust.roll,
            "payment_roll": self.adjust_payment.roll,
            "payment_lag": str(self.payment_lag),
        }
        if self.adjust.roll != "none" or (day_count == "BUS/252" and self.adjust.centres.codes):
            cells["calendar"] = self.adjust.centres.name
        if self.adjust_payment.roll != "none" or self.payment_lag:
            self.adjust_payment.centres.calendar()
            cells["payment_calendar"] = self.adjust_payment.centres.name
        if self.accrual_dates[0] != self.adjust(dates[0]):
            cells["adjusted_start"] = iso(self.accrual_dates[0])
        if self.accrual_dates[-1] != self.adjust(dates[-1]):
            cells["adjusted_end"] = iso(self.accrual_dates[-1])
        return cells

    def _rolling_cells(self, day_count: str) -> Cells:
        payment = self.payment
        if payment.size == 1 and day_count != "ACT/ACT-ICMA":  # which needs the regular periods
            return {"frequency": "once"}
        if not payment.frequency:
            cause = "has ACT/ACT.ICMA and no regular payments to measure it by."
            raise self.element.fault(f"{cause} Give their frequency in place of 1T.")
        cells = {"frequency": str(payment.frequency), "roll_day": payment.roll_day}
        if payment.size == 1:
            return cells | {"stub": "long-back" if payment.has_last_stub else "long-front"}
        if payment.has_first_stub:
            cells["first_regular"] = iso(payment.dates[1])
        if payment.has_last_stub:
            cells["last_regular"] = iso(payment.dates[-2])
        return cells

    # Values by period

    def scheduled(self, schedule: Element, steps: Steps | None = None) -> list[Decimal]:
        """A schedule's value in each calculation period, with its own steps or with these."""
        steps = self.steps(schedule) if steps is None else steps
        values = [schedule["initialValue"].number()] * self.calculation.size
        starts = np.array(self.calculation.dates[:-1])
        for day, value in sorted(steps):
            place = int(starts.searchsorted(day))
            values[place:] = [value] * (len(values) - place)
            if self.has_inner_periods and day not in self.calculation.dates:
                raise _changes_within(schedule)
            if place and self.frequency.months and day - starts[place - 1] <= _DAYS_ADJUSTED:
                cause = (
                    "has a step just after a period's unadjusted start. It counts from the next."
                )
                schedule.doubt(cause, f"Its date is {iso(day)}.")
        return values

    @staticmethod
    def steps(schedule: Element) -> Steps:
        steps = [
            (step["stepDate"].day(), step["stepValue"].number()) for step in schedule.all("step")
        ]
        if len(dict(steps)) < len(set(steps)):
            raise schedule.fault("has two steps on one date. Keep one.")
        return steps

    def by_payment(self, values: list[Decimal], schedule: Element) -> list[Decimal]:
        """From values by calculation period."""
        if not self.pays_periods_together:
            return values
        groups = places_by_payment(self.calculation, self.payment)
        if any(values[place] != values[group[0]] for group in groups for place in group):
            raise _changes_within(schedule)
        return [values[group[0]] for group in groups]


def _changes_within(schedule: Element) -> InputError:
    cause = "changes within a period that is paid as one, which cannot be valued."
    return schedule.fault(f"{cause} Check its dates.")


def _bound(dates: Element, name: str, catalogue: Catalogue) -> AdjustableDate:
    """The effective or the termination date, which may be an offset from another."""
    relative = dates.find(f"relative{name[0].upper()}{name[1:]}")
    if not relative or dates.find(name):
        return adjustable_date(dates[name], catalogue)
    reference = relative["dateRelativeTo"]
    target = reference.target()
    if not target.children:
        origin = target.day()
    elif name == "terminationDate" and target.name.endswith("ffectiveDate"):
        origin = _bound(dates, "effectiveDate", catalogue).unadjusted
    else:
        raise reference.fault(f"refers to {target.name}. Refer to the trade date or the start.")
    return relative_date(relative, origin, catalogue)


def check_own_dates(terms: Element, stream: Element) -> None:
    """A stream's payments, resets and stubs must follow its own dates."""
    for name in ("calculationPeriodDatesReference", "resetDatesReference"):
        reference = terms.find(name)
        if reference and reference.target() not in stream.children:
            raise reference.fault("refers outside its own swapStream. Refer to that one's dates.")

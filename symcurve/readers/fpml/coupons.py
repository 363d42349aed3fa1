"""The rate that a stream pays: fixed, or gearing x index + spread, with any agreed rates."""

from decimal import Decimal

import numpy as np

from symcurve.dates.daycounts import PLAIN_DAY_COUNTS, year_fraction
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.indices import family_of
from symcurve.readers.fpml.leftovers import AS_ROWS
from symcurve.readers.fpml.overnight_rates import overnight_cells
from symcurve.readers.fpml.payments import places_by_payment
from symcurve.readers.fpml.rows import Cells, in_basis_points, in_percent, rate, written
from symcurve.readers.fpml.streams import Stream, check_own_dates
from symcurve.readers.fpml.term_rates import stub_tenors, term_cells
from symcurve.reference.index import Index

_METHODS = {
    "None": "none",
    "Straight": "straight",
    "Flat": "flat",
    "SpreadExclusive": "spread-exclusive",
}
_HAS_FLOOR = {
    "NegativeInterestRateMethod": False,
    "ZeroInterestRateMethod": True,
    "ZeroInterestRateExcludingSpreadMethod": True,
}
_FINE_ROUNDING = 7  # decimal places, as in ISDA's definitions: at most 0.0005 bp


def coupon_cells(stream: Stream, calculation: Element, currency: str, day_count: str) -> Cells:
    compounding = calculation.find("compoundingMethod")
    method = compounding.choice(_METHODS) if compounding else "none"
    if inflation := calculation.find("inflationRateCalculation"):
        raise inflation.fault(f"cannot be valued. {AS_ROWS}")
    fixed = calculation.find("fixedRateSchedule")
    floating = calculation.find("floatingRateCalculation")
    if fixed and not floating:
        if not compounding and stream.pays_periods_together and stream.payment.size == 1:
            calculation.doubt(
                "has no compoundingMethod, so the periods of its one payment are summed."
            )
        rates = _fixed_rates(stream, fixed, day_count, compounds=method != "none")
        return {"convention": f"{currency}-FIXED-LEG", "rate": in_percent(rates)}
    if floating and not fixed:
        return _floating_cells(stream, floating, currency, method)
    raise calculation.fault("needs a fixedRateSchedule or a floatingRateCalculation. Give one.")


def _stubs(stream: Stream) -> tuple[Element | None, Element | None]:
    """The terms of the first and of the last calculation period, if they have their own."""
    amounts = stream.element.find("stubCalculationPeriodAmount")
    if not amounts:
        return None, None
    check_own_dates(amounts, stream.element)
    return amounts.find("initialStub"), amounts.find("finalStub")


def _fixed_rates(
    stream: Stream, schedule: Element, day_count: str, compounds: bool
) -> list[Decimal]:
    """By period that is paid. Several calculation periods become the simple rate that they earn."""
    rate(schedule["initialValue"])
    rates = stream.scheduled(schedule)
    for place, stub in zip((0, -1), _stubs(stream), strict=True):
        if stub and (floating := stub.find("floatingRate")):
            raise floating.fault(f"is in a stub of a fixed stream. {AS_ROWS}")
        if stub and (agreed := stub.find("stubRate")):
            rates[place] = rate(agreed)
    if stream.has_inner_periods and compounds:
        raise schedule.fault(f"compounds by days or weeks, which cannot be valued. {AS_ROWS}")
    if not stream.pays_periods_together:
        return rates
    if day_count not in PLAIN_DAY_COUNTS:
        raise schedule.fault(f"has periods of {day_count} that are paid together. {AS_ROWS}")
    dates, bounds = stream.accrual_dates, stream.payment_bounds
    interest = np.array(rates, float) * year_fraction(day_count, dates[:-1], dates[1:])
    accruals = year_fraction(day_count, bounds[:-1], bounds[1:])
    simple_rates = []
    groups = places_by_payment(stream.calculation, stream.payment)
    for places, accrual in zip(groups, accruals, strict=True):
        earned = np.prod(1 + interest[places]) - 1 if compounds else interest[places].sum()
        if not (accrual and np.isfinite(earned)):
            raise schedule.fault("gives no finite rate over a period that is paid. Correct it.")
        simple_rates.append(Decimal(f"{earned / accrual:.14g}"))
    return simple_rates


def _floating_cells(stream: Stream, floating: Element, currency: str, method: str) -> Cells:
    name = floating["floatingRateIndex"]
    family = family_of(name, stream.view.catalogue)
    if family[0].currency != currency:
        raise name.wrong(f"is paid on a notional in {currency}, which cannot be valued. {AS_ROWS}")
    if family[0].tenor:
        cells = term_cells(stream, floating, family, method)
    else:
        cells = overnight_cells(stream, floating, family[0], method)
    if schedule := floating.find("spreadSchedule"):
        rate(schedule["initialValue"])
        spreads = stream.by_payment(stream.scheduled(schedule), schedule)
        if any(spreads):
            cells["spread"] = in_basis_points(spreads)
    if schedule := floating.find("floatingRateMultiplierSchedule"):
        gearing, *others = set(stream.scheduled(schedule))
        if others:
            raise schedule.fault(f"has steps, which cannot be valued. {AS_ROWS}")
        cells["gearing"] = written(gearing)
    _warn_of_floor_and_rounding(floating)
    return cells | _agreed_cells(
        stream, floating, family, has_margin=bool(cells.keys() & {"spread", "gearing"})
    )


def _warn_of_floor_and_rounding(floating: Element) -> None:
    treatment = floating.find("negativeInterestRateTreatment")
    if treatment and treatment.choice(_HAS_FLOOR):
        treatment.doubt("is a floor at zero, which is not valued.")
    if rounding := floating.find("finalRateRounding"):
        rounding.find("roundingDirection")
        if rounding["precision"].count() < _FINE_ROUNDING:
            rounding.doubt("is not applied: rates are not rounded.")


def _agreed_cells(
    stream: Stream, floating: Element, family: list[Index], has_margin: bool
) -> Cells:
    """The rates and the tenors that the first and the last period have of their own."""
    first, last = _stubs(stream)
    cells = {}
    for column, stub in (("first_stub_tenor", first), ("last_stub_tenor", last)):
        if stub and (tenors := stub_tenors(stream, stub, family)):
            cells[column] = tenors
    if last and (final_rate := last.find("stubRate")):
        if stream.calculation.size > 1:
            raise final_rate.fault(f"of a finalStub cannot be valued. {AS_ROWS}")
        first = last

    initial = floating.find("initialRate")
    stub_rate = first.find("stubRate") if first else None
    if stub_rate and has_margin:
        stub_rate.doubt("is taken as the index's rate, so the spread and multiplier apply on top.")
    if initial and stub_rate and initial.number() != stub_rate.number():
        initial.doubt("is not used: only the stubRate of the first period is.")
    elif initial and not stub_rate and stream.calculation.has_first_stub:
        initial.doubt("is taken for the first stub, though it may be meant for the period after.")
    elif initial and not stub_rate and not family[0].tenor:
        initial.doubt("is taken for the whole first period, and not for its first night alone.")
    if agreed := stub_rate or initial:
        cells["first_fixing"] = in_percent([rate(agreed)])
    return cells

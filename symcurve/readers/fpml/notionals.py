"""A stream's notional: its steps, its FX resets and its exchanges."""

from decimal import Decimal
from typing import NamedTuple

from symcurve.arrays import Days, rows_where
from symcurve.dates.days import iso
from symcurve.dates.tenors import Tenor
from symcurve.readers.fpml.adjustments import Adjustment, business_days, moved, offset_days, tenor
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.leftovers import AS_ROWS
from symcurve.readers.fpml.rows import Cells, listed, size, written
from symcurve.readers.fpml.streams import Steps, Stream

_EXCHANGES = {
    (False, False): "none",
    (True, False): "start",
    (False, True): "end",
    (True, True): "both",
}


class Notional(NamedTuple):
    currency: str  # of the stream's payments
    cells: Cells


def read_notional(stream: Stream, calculation: Element) -> Notional:
    link = calculation.find("fxLinkedNotionalSchedule")
    if link and not calculation.find("notionalSchedule"):
        return _reset_notional(stream, link)
    if link:
        raise calculation.fault("has both a notionalSchedule and one that is FX-linked. Keep one.")
    currency, amounts = _amounts(stream, calculation["notionalSchedule"])
    exchange = _exchange(stream, changes=len(set(amounts)) > 1)
    return Notional(currency, _amount_cells(amounts) | {"exchange": exchange})


def _amounts(stream: Stream, element: Element) -> tuple[str, list[Decimal]]:
    """By period that is paid. A reference may be to a `notionalSchedule`, or to its steps."""
    schedule = element.find("notionalStepSchedule") or element
    steps = stream.steps(schedule)
    initial = size(schedule["initialValue"])
    if parameters := element.find("notionalStepParameters"):
        regular = _regular_steps(stream, parameters, initial)
        steps = steps or regular  # steps that are listed have had their rounding
    amounts = stream.by_payment(stream.scheduled(schedule, steps), schedule)
    if min(amounts) < 0:
        raise element.fault("steps to below zero. Correct its steps.")
    return stream.view.currency(schedule["currency"]), amounts


def _regular_steps(stream: Stream, parameters: Element, initial: Decimal) -> Steps:
    """A change by an amount, or by a share of the first or the previous notional."""
    parameters.find("calculationPeriodDatesReference")
    frequency = tenor(parameters["stepFrequency"])
    first = parameters["firstNotionalStepDate"].day()
    last = parameters["lastNotionalStepDate"].day()
    dates = stream.calculation.dates
    every = frequency.rough_days / (stream.calculation.frequency.rough_days or 1)
    if first not in dates or not frequency or abs(every - round(every)) > 1e-9:
        days = _days_by_frequency(parameters, first, last)
    else:  # on the stream's own roll day, such as month ends
        days = [day for day in dates[dates.index(first) :: round(every)] if day <= last]
    amount = parameters.find("notionalStepAmount")
    notional = initial
    steps = []
    for day in days:
        if amount:
            notional += amount.number()
        else:
            base = parameters["stepRelativeTo"].choice({"Initial": initial, "Previous": notional})
            notional += base * parameters["notionalStepRate"].number()
        steps.append((day, notional))
    return steps


def _days_by_frequency(parameters: Element, first: int, last: int) -> list[int]:
    frequency = tenor(parameters["stepFrequency"])
    days = [first]
    while frequency and days[-1] < last:
        count = len(days)
        days.append(moved(first, Tenor(count * frequency.months, count * frequency.days)))
    return [day for day in days if day <= last]


def _amount_cells(amounts: list[Decimal]) -> Cells:
    """A notional may step up from nothing."""
    cells = {"notional": written(amounts[0] or max(amounts))}
    if len(set(amounts)) > 1:
        cells["notionals"] = listed([written(amount) for amount in amounts])
    return cells


def _exchange(stream: Stream, changes: bool, resets: bool = False) -> str:
    """A leg exchanges the changes of its notional if it exchanges the last, or if it resets."""
    element = stream.element.find("principalExchanges")
    if not element:
        if resets:
            raise stream.element.fault(
                f"resets its notional, and has no principalExchanges. {AS_ROWS}"
            )
        return "none"
    initial = element["initialExchange"].truth()
    final = element["finalExchange"].truth()
    intermediate = element["intermediateExchange"]
    if changes and intermediate.truth() != (final or resets):
        like = "an FX-linked notional" if resets else "that finalExchange"
        raise intermediate.wrong(f"cannot be valued beside {like}. {AS_ROWS}")
    if initial and stream.effective != stream.accrual_dates[0]:
        raise element.fault(f"cannot be valued beside a firstPeriodStartDate. {AS_ROWS}")
    return _EXCHANGES[initial, final]


def _reset_notional(stream: Stream, link: Element) -> Notional:
    view = stream.view
    if stream.sums_or_compounds:
        raise link.fault(f"resets within a period that is paid as one. {AS_ROWS}")
    constant, amounts = _amounts(stream, link["constantNotionalScheduleReference"].target())
    varying = link["varyingNotionalCurrency"]
    currency = view.currency(varying)
    if currency == constant:
        raise varying.wrong("is that of the constant notional too. Correct one.")
    cells = _amount_cells(amounts)
    cells["fx_reset"] = constant
    cells["exchange"] = _exchange(stream, changes=True, resets=True)
    starts = stream.accrual_dates[:-1]
    agreed = link.find("initialValue")
    if agreed and amounts[0]:
        cells["fx_rate"] = written(size(agreed) / amounts[0])
        starts = starts[1:]
    fixings = link["varyingNotionalFixingDates"]
    fixings.find("dateRelativeTo")
    check_fx_fixings(fixings, starts, constant, currency, stream)

    exchanges = link["varyingNotionalInterimExchangePaymentDates"]
    Adjustment(exchanges, view.catalogue)
    follows_coupons = exchanges["dateRelativeTo"].target().name == "paymentDates"
    if business_days(exchanges) + follows_coupons * stream.payment_lag:
        exchanges.doubt("is not used: the changes are exchanged as each period ends, with no lag.")
    return Notional(currency, cells)


def check_fx_fixings(offset: Element, days: Days, base: str, quote: str, stream: Stream) -> None:
    """A leg converts at the FX fixing whose spot date the day is. Warn if the file has another."""
    catalogue = stream.view.catalogue
    fixings = offset_days(offset, days, catalogue)
    other = rows_where(catalogue.pair(base, quote).spot(fixings) != days)
    if len(other):
        example = f"For {iso(days[other[0]])}, it gives {iso(fixings[other[0]])}."
        offset.doubt(
            "is not always the fixing for spot on the day, which is the one valued.", example
        )

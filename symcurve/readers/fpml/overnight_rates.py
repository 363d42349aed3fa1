"""A stream that pays an overnight rate: compounded or averaged, with any lookback or lockout."""

import numpy as np

from symcurve.dates.tenors import Tenor
from symcurve.readers.fpml.adjustments import Adjustment, Centres, business_days, tenor
from symcurve.readers.fpml.compounding import compounding_cells
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.leftovers import AS_ROWS
from symcurve.readers.fpml.rows import Cells
from symcurve.readers.fpml.streams import Stream, check_own_dates
from symcurve.readers.fpml.term_rates import IS_AT_END
from symcurve.reference.index import Index

USUAL_OFFSET_DAYS = 5  # as ISDA's 2021 definitions have it
_DAILY = Tenor(days=1)
_IS_AVERAGED = {"Compounding": False, "CompoundedIndex": False, "Averaging": True}


def overnight_cells(stream: Stream, floating: Element, index: Index, method: str) -> Cells:
    """`method` is how calculation periods that are paid together compound."""
    if repeated_frequency := floating.find("indexTenor"):
        repeated_frequency.pass_over()
    cells = {"convention": f"{index.name}-LEG"}
    resets = stream.element.find("resetDates")
    if resets:
        cells |= _reset_cells(stream, resets)
    parameters = floating.find("calculationParameters")
    if parameters:
        is_averaged = parameters["calculationMethod"].choice(_IS_AVERAGED)
        cells |= _observation_cells(stream, parameters, index)
    else:
        is_averaged = _is_averaged_by_older_terms(stream, floating, method)
    if is_averaged:
        cells["averaging"] = "yes"
    if stream.frequency == _DAILY:
        _check_daily_periods(stream, floating, method)
    elif stream.sums_or_compounds:
        cells |= compounding_cells(stream, index, method)
    return cells


def _is_averaged_by_older_terms(stream: Stream, floating: Element, method: str) -> bool:
    """Before 2021, the index's name said so, or else daily resets or daily periods did."""
    name = floating["floatingRateIndex"]
    averaging = floating.find("averagingMethod")
    if "COMPOUND" in name.text.upper():
        return False
    if averaging:
        return averaging.choice({"Weighted": True})
    if "AVERAGE" in name.text.upper():
        return True
    if stream.frequency == _DAILY:
        return method == "none"
    name.doubt("is an overnight rate with no calculationMethod, and is taken to compound daily.")
    return False


def _check_daily_periods(stream: Stream, floating: Element, method: str) -> None:
    """They are the days of an ordinary overnight period, in which only the index compounds."""
    if not stream.has_inner_periods:
        frequency = stream.element["paymentDates"]["paymentFrequency"]
        raise frequency.fault(f"is in days, beside daily calculation periods. {AS_ROWS}")
    spread = floating.find("spreadSchedule")
    if spread and method in ("straight", "flat") and any(stream.scheduled(spread)):
        spread.doubt("is not compounded day by day. It is added to the compounded rate.")
    multiplier = floating.find("floatingRateMultiplierSchedule")
    if multiplier and method != "none" and set(stream.scheduled(multiplier)) != {1}:
        multiplier.doubt("is applied to the compounded rate, and not to each day's.")


def _reset_cells(stream: Stream, resets: Element) -> Cells:
    """Every day's rate counts, so the reset dates say little but that it is set in arrears."""
    catalogue = stream.view.catalogue
    check_own_dates(resets, stream.element)
    Adjustment(resets["resetDatesAdjustments"], catalogue)
    is_daily = tenor(resets["resetFrequency"]) == _DAILY
    relative_to = resets.find("resetRelativeTo")
    if relative_to and not relative_to.choice(IS_AT_END) and not is_daily:
        relative_to.doubt("is the period's start, but an overnight rate is valued in arrears.")
    cells = {}
    offset = resets["fixingDates"]
    offset.find("dateRelativeTo")
    Adjustment(offset, catalogue)
    lag = -business_days(offset)
    if lag > 0 and is_daily:
        cells["lookback"] = str(lag)
    elif lag > 0:
        offset.doubt("is not taken for a lookback. If it is one, give it in calculationParameters.")
    if cut_off := resets.find("rateCutOffDaysOffset"):
        days_locked = abs(business_days(cut_off)) - 1  # the day of the cut-off has its own rate
        if days_locked > 0:
            cells["lockout"] = str(days_locked)
    return cells


def _observation_cells(stream: Stream, parameters: Element, index: Index) -> Cells:
    _check_days(stream, parameters.find("applicableBusinessDays"), index)
    cells = {}
    if lockout := parameters.find("lockout"):
        cells["lockout"] = _offset_days(lockout)
    lookback = parameters.find("lookback")
    shift = parameters.find("observationShift")
    if lookback and shift:
        raise parameters.fault("has both a lookback and an observationShift. Keep one.")
    if lookback:
        cells["lookback"] = _offset_days(lookback)
    if shift:
        cells["lookback"] = _offset_days(shift)
        cells["observation_shift"] = "yes" if int(cells["lookback"]) else ""
        if dates := shift.find("observationPeriodDates"):
            dates.choice({"Standard": None})
        _check_days(stream, shift.find("additionalBusinessDays"), index)
    return cells


def _offset_days(element: Element) -> str:
    days = element.find("offsetDays")
    if days and days.count() < 0:
        raise days.wrong("is negative. Give the number of business days back.")
    return str(days.count() if days else USUAL_OFFSET_DAYS)


def _check_days(stream: Stream, element: Element | None, index: Index) -> None:
    """The days that count are those on which the index is published."""
    if not element:
        return
    calendar = Centres(element, stream.view.catalogue).calendar()
    if calendar.codes and calendar.codes == index.calendar.codes:  # as USGS's and SOFR's are
        return
    life = slice(stream.accrual_dates[0], stream.accrual_dates[-1])
    if not np.array_equal(calendar.is_open[life], index.calendar.is_open[life]):
        element.doubt(f"is not used: days are counted in the calendar of {index.name}.")

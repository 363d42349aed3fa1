"""A stream that pays a term rate, such as EURIBOR: its resets and its stubs."""

from symcurve.dates.tenors import Tenor
from symcurve.readers.fpml.adjustments import Adjustment, moved, tenor
from symcurve.readers.fpml.compounding import compounding_cells
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.indices import (
    family_of,
    fixing_cells,
    index_tenor,
    nearest_tenor,
    written_tenors,
)
from symcurve.readers.fpml.leftovers import AS_ROWS
from symcurve.readers.fpml.rows import Cells
from symcurve.readers.fpml.streams import Stream, check_own_dates
from symcurve.reference.index import Index

IS_AT_END = {"CalculationPeriodStartDate": False, "CalculationPeriodEndDate": True}
_LEEWAY_DAYS = 7  # by which a period on IMM dates or month ends may outlast its frequency


def term_cells(stream: Stream, floating: Element, family: list[Index], method: str) -> Cells:
    """`method` is how calculation periods that are paid together compound."""
    paid_tenor = index_tenor(floating["indexTenor"])
    index = nearest_tenor(family, paid_tenor)
    cells = {"convention": f"{index.name}-LEG"} | _reset_cells(stream, index)
    floating.find("averagingMethod")  # of one reset
    if index.tenor != paid_tenor:
        cells["rate_tenor"] = str(paid_tenor)
    if stream.sums_or_compounds:
        cells |= compounding_cells(stream, index, method)
    return cells


def _reset_cells(stream: Stream, index: Index) -> Cells:
    catalogue = stream.view.catalogue
    resets = stream.element["resetDates"]
    check_own_dates(resets, stream.element)
    frequency = resets["resetFrequency"]
    frequency.find("weeklyRollConvention")
    if _resets_within_a_period(stream, tenor(frequency)):
        cause = "gives a period several resets, and their average cannot be valued."
        raise frequency.fault(f"{cause} {AS_ROWS}")
    relative_to = resets.find("resetRelativeTo")
    in_arrears = bool(relative_to and relative_to.choice(IS_AT_END))
    starts = stream.accrual_dates[1:] if in_arrears else stream.accrual_dates[:-1]
    adjust = Adjustment(resets["resetDatesAdjustments"], catalogue)
    cells = fixing_cells(resets["fixingDates"], index, adjust(starts), starts, catalogue)
    if initial := resets.find("initialFixingDate"):
        first = starts[:1]
        if fixing_cells(initial, index, adjust(first), first, catalogue) != cells:
            initial.doubt("is not used: the first rate fixes with the lag of the others.")
    return cells | {"in_arrears": "yes"} if in_arrears else cells


def _resets_within_a_period(stream: Stream, frequency: Tenor) -> bool:
    calculation = stream.calculation
    if frequency == stream.frequency:
        return False
    if calculation.size > 1 or stream.has_inner_periods:
        return True
    start, end = calculation.dates
    return bool(frequency) and moved(start, frequency) + _LEEWAY_DAYS < end


def stub_tenors(stream: Stream, stub: Element, family: list[Index]) -> str:
    """The one tenor of a stub's rate, or the two that it lies between. Empty if it names none."""
    tenors = []
    for floating in stub.all("floatingRate"):
        name = floating["floatingRateIndex"]
        if family_of(name, stream.view.catalogue)[0].family != family[0].family:
            raise name.wrong(f"is not the index of the stub's own stream. {AS_ROWS}")
        length = floating.find("indexTenor")
        if length and family[0].tenor:
            tenors.append(index_tenor(length))
        elif length:  # an overnight rate has none
            length.pass_over()
    if len(tenors) > 2:
        raise stub.fault("has more than two rates. Keep two to interpolate between.")
    return written_tenors(tenors)

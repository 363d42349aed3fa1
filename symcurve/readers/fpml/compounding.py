"""A floating stream whose calculation periods are paid together."""

from symcurve.dates.days import iso
from symcurve.readers.fpml.adjustments import moved
from symcurve.readers.fpml.leftovers import AS_ROWS
from symcurve.readers.fpml.rows import Cells
from symcurve.readers.fpml.streams import Stream
from symcurve.reference.index import Index


def compounding_cells(stream: Stream, index: Index, method: str) -> Cells:
    """A leg's resets count forward from a period's start, or in a first stub back from its end."""
    cells = {"compounding": method}
    if stream.frequency != index.tenor:
        cells["reset_frequency"] = str(stream.frequency)
    if stream.has_inner_periods:
        return cells
    _refuse_long_stubs(stream)
    calculation = stream.calculation
    if stream.payment.size > 1:
        return cells
    cells["roll_day"] = calculation.roll_day
    if not calculation.has_first_stub:
        return cells
    if calculation.has_last_stub:
        raise stream.element.fault(f"has two stubs in its one payment. {AS_ROWS}")
    days = calculation.dates[-1] - calculation.dates[0]
    longer = f"{days + 1}D" if stream.frequency.days else f"{days // 365 + 1}Y"
    return cells | {"frequency": longer, "stub": "short-front"}  # the one payment is a first stub


def _refuse_long_stubs(stream: Stream) -> None:
    """A leg would reset within them."""
    calculation = stream.calculation
    for is_stub, (start, end) in (
        (calculation.has_first_stub, calculation.dates[:2]),
        (calculation.has_last_stub, calculation.dates[-2:]),
    ):
        if is_stub and moved(start, stream.frequency) < end:
            cause = f"has a long stub from {iso(start)} among periods that are paid together."
            raise stream.element.fault(f"{cause} {AS_ROWS}")

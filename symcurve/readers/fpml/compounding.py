"""A floating stream whose calculation periods are paid together."""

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
    calculation = stream.calculation
    if calculation.has_long_stub:  # within which a leg would reset
        cause = "has a long stub among periods that are paid together."
        raise stream.element.fault(f"{cause} {AS_ROWS}")
    if stream.payment.size > 1:
        return cells
    cells["roll_day"] = calculation.roll_day
    if not calculation.has_first_stub:
        return cells
    if calculation.has_last_stub:
        raise stream.element.fault(f"has two stubs in its one payment. {AS_ROWS}")
    years = (calculation.dates[-1] - calculation.dates[0]) // 365
    longer = f"{years + 2}Y"
    return cells | {"frequency": longer, "stub": "short-front"}  # the one payment is a first stub

"""Reads a desk's own rates, to compare curves with."""

from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.cells import numbers
from symcurve.cells.fields import Field, judge_by
from symcurve.cells.sheet import Sheet
from symcurve.cells.sources import read_table
from symcurve.cells.table import Reading, Source
from symcurve.errors import InputError

KINDS = {
    "discount": Field("discount discountfactor df"),
    "zero_rate": Field("zerorate zero"),
    "forward": Field("forward forwardrate"),
}
FIELDS = {
    "curve": Field("curve curvename"),
    "date": Field("date pillar maturity maturitydate"),
    **KINDS,
}
HEADER = "a header with curve, date, and any of discount, zero_rate and forward"
_is_header = judge_by(FIELDS, ("date",), tuple(KINDS))


class ComparisonRate(NamedTuple):
    """A discount factor, a zero rate or a forward from another system."""

    place: str  # its file and row
    curve: str  # may be empty, if there is only one
    day: int
    kind: str  # the method of `Curve` that gives ours
    value: float  # a rate is a decimal


def read_comparison_rates(source: Source, reading: Reading, curves: int) -> list[ComparisonRate]:
    """Every rate in the source. If there are several `curves`, each row must name its own."""
    sheet = Sheet(read_table(source, "desk's rates", reading, _is_header, HEADER), FIELDS, reading)
    sheet.note_unread()
    names = sheet.array("curve", numbers.clean, "", needed="Name one." if curves > 1 else "")
    days = sheet.days("date", needed="Give one.")
    values = _values_by_kind(sheet)
    sheet.finish()

    rates = []
    for row, line in enumerate(sheet.lines):
        place = f"{sheet.name}, row {line}"
        for kind in KINDS:
            value = float(values[kind][row])
            if not np.isnan(value):
                rates.append(ComparisonRate(place, str(names[row]), int(days[row]), kind, value))
    if not rates:
        raise InputError(f"{sheet.name} has no rates. Add some.")
    return rates


def _values_by_kind(sheet: Sheet) -> dict[str, Floats]:
    """A column for each of `KINDS`, with NaN where a row has none."""
    percent = partial(numbers.rate, mark=sheet.mark, unit=100)
    values = {
        "zero_rate": sheet.array("zero_rate", percent),
        "forward": sheet.array("forward", percent),
        "discount": sheet.array("discount", partial(numbers.bare, mark=sheet.mark)),
    }
    sheet.fault((values["discount"] <= 0).nonzero()[0], "discount", "must be above 0.")
    return values

"""Reads a desk's own rates, to compare curves with."""

from typing import NamedTuple

import numpy as np

from symcurve.cells import numbers
from symcurve.cells.sheet import Sheet, judge_by
from symcurve.cells.table import Reading, Source, read_table
from symcurve.errors import InputError

KINDS = {
    "discount": "discount discountfactor df",
    "zero_rate": "zerorate zero",
    "forward": "forward forwardrate",
}
FIELDS = {"curve": "curve curvename", "date": "date pillar maturity maturitydate", **KINDS}


class DeskRate(NamedTuple):
    place: str
    curve: str
    day: int
    kind: str  # the method of `Curve` that gives ours
    value: float


def read_desk_rates(source: Source, reading: Reading, curves: int) -> list[DeskRate]:
    header = "a header with curve, date, and any of discount, zero_rate and forward"
    sheet = Sheet(
        read_table(
            source, "desk's rates", reading, judge_by(FIELDS, ("date",), tuple(KINDS)), header
        ),
        FIELDS,
        reading,
    )
    sheet.note_unread()
    names, days = (
        sheet.array("curve", numbers.clean, "", "Name one." * (curves > 1)),
        sheet.days("date", "Give one."),
    )
    values = {
        kind: sheet.array(kind, lambda cell: numbers.rate(cell, sheet.mark, 100))
        for kind in ("zero_rate", "forward")
    }
    values["discount"] = sheet.array("discount", lambda cell: numbers.bare(cell, sheet.mark))
    sheet.fault((values["discount"] <= 0).nonzero()[0], "discount", "must be above 0.")
    sheet.finish()
    if not any((~np.isnan(column)).any() for column in values.values()):
        raise InputError(f"{sheet.name} has no rates. Add some.")
    return [
        DeskRate(
            f"{sheet.name}, row {line}",
            str(names[row]),
            int(days[row]),
            kind,
            float(values[kind][row]),
        )
        for row, line in enumerate(sheet.lines)
        for kind in KINDS
        if not np.isnan(values[kind][row])
    ]

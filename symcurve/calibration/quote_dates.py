"""The dates of each quote that decide where its knot goes."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Ints, Rows
from symcurve.deals.deals import Deals
from symcurve.legs.group import Group


class QuoteDates(NamedTuple):
    start: Days
    end: Days
    last_day_read: Days  # the pillar on a curve of discount factors
    last_index_start: Days  # of an index period on its own curve: the pillar on one of forwards

    def take(self, rows: Rows) -> "QuoteDates":
        return QuoteDates(*(column[rows] for column in self))

    def joined(self, other: "QuoteDates") -> "QuoteDates":
        return QuoteDates(*(np.concatenate(both) for both in zip(self, other, strict=True)))


def quote_dates(
    deals: Deals, groups: list[Group], curve: Ints, names: tuple[str, ...]
) -> QuoteDates:
    """`curve` is each row's place in `names`."""
    dates = QuoteDates(*np.zeros((len(QuoteDates._fields), len(deals)), dtype=np.int64))
    for group in groups:
        rows = group.rows
        dates.start[rows] = group.span.start
        dates.end[rows] = group.span.end
        dates.last_day_read[rows] = deals.convention(rows[0]).last_day_read(group)
        dates.last_index_start[rows] = _last_index_start(group, curve[rows], names)
    return dates


def _last_index_start(group: Group, curve: Ints, names: tuple[str, ...]) -> Days:
    """That of the leg whose index has the row's curve, or else of the last floating leg."""
    floating = group.floating_legs
    last = floating[-1] if floating else group.parts[0]
    starts = last.periods.index_start[last.last]
    for leg in floating[:-1]:
        assert leg.terms.index
        is_its_curve = np.array([name.partition(":")[0] == leg.terms.index.name for name in names])
        starts = np.where(is_its_curve[curve], leg.periods.index_start[leg.last], starts)
    return starts

"""The dates of each quote that decide where its knot goes."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Ints, Rows, rows_where, unstacked
from symcurve.curves.schemes import Scheme
from symcurve.deals.deals import Deals
from symcurve.legs.group import Group
from symcurve.legs.resets import last_index_periods


class QuoteDates(NamedTuple):
    start: Days
    end: Days
    last_day_read: Days  # the pillar on a curve of discount factors
    last_index_start: Days  # of an index period on its own curve: the pillar on one of forwards
    last_index_end: Days  # of that period; or `last_day_read` if it pays no index of its own curve

    def pillars(self, scheme: Scheme) -> Days:
        """Where each quote puts its knot, unless the row or the settings move it."""
        if scheme.of_forwards:
            return self.last_index_start
        if scheme.is_staircase:  # a knot on a late payment would come after the last rate is read
            return np.minimum(self.end, self.last_index_end)
        return self.last_day_read

    def take(self, rows: Rows) -> "QuoteDates":
        return QuoteDates(*[column[rows] for column in self])

    def joined(self, other: "QuoteDates") -> "QuoteDates":
        return QuoteDates(*(np.concatenate(both) for both in zip(self, other, strict=True)))


def quote_dates(
    deals: Deals, groups: list[Group], curve: Ints, names: tuple[str, ...]
) -> QuoteDates:
    """`curve` is each row's place in `names`."""
    dates = QuoteDates(*unstacked(np.empty((len(QuoteDates._fields), len(deals)), np.int64)))
    indices = [name.partition(":")[0] for name in names]
    is_of_index = {name: np.array([each == name for each in indices]) for name in indices}
    for group in groups:
        rows = group.rows
        last_day_read = deals.convention(rows[0]).last_day_read(group)
        dates.start[rows] = group.span.start
        dates.end[rows] = group.span.end
        dates.last_day_read[rows] = dates.last_index_end[rows] = last_day_read
        _write_last_index_period(dates, group, curve[rows], is_of_index)
    return dates


def _write_last_index_period(
    dates: QuoteDates, group: Group, curve: Ints, is_of_index: dict[str, Bools]
) -> None:
    """That of the leg whose index has the row's curve, or else of the last floating leg.

    `is_of_index` says, for the name of an index, which curves are its own.
    """
    floating = group.floating_legs
    last = floating[-1] if floating else group.parts[0]
    dates.last_index_start[group.rows] = last_index_periods(last)[0]
    for leg in floating:
        assert leg.terms.index
        if leg.terms.index.name not in is_of_index:
            continue
        deals = rows_where(is_of_index[leg.terms.index.name][curve])
        rows = group.rows[deals]
        start, end = last_index_periods(leg)
        dates.last_index_end[rows] = end[deals]
        if leg is not last:
            dates.last_index_start[rows] = start[deals]

"""ACT/ACT-ICMA, in which a regular period is 1 / frequency of a year, whatever its days.

A stub is measured against the regular periods that it overlaps, carried on from the roll dates.
"""

import numpy as np

from symcurve.arrays import Bools, Days, Floats
from symcurve.dates.periods import RollDates
from symcurve.dates.roll_days import regular_day
from symcurve.dates.spans import RollTable
from symcurve.engine.compiler import compiled_in_place


def icma_years(
    start: Days,
    end: Days,
    until: Days,
    is_stub: Bools,
    roll_dates: RollDates,
    months: int,
    table: RollTable,
) -> Floats:
    """The years from each period's start to a day within it, on a leg that pays every `months`."""
    periods = (until - start) / (end - start)
    if is_stub.any():
        stubs = np.flatnonzero(is_stub)
        of_stubs = np.zeros(len(stubs))
        dates = start[stubs], end[stubs], until[stubs]
        _add_overlaps(*dates, roll_dates.take(stubs), months, table, of_stubs)
        periods[stubs] = of_stubs
    return periods * months / 12


@compiled_in_place
def _add_overlaps(
    start: Days,
    end: Days,
    until: Days,
    roll_dates: RollDates,
    months: int,
    table: RollTable,
    periods: Floats,
) -> None:
    for stub in range(len(periods)):
        if roll_dates.is_front_stub[stub]:
            direction, edge, goal = -1, end[stub], start[stub]
            month = table.month_of[roll_dates.unadjusted_end[stub]]
        else:
            direction, edge, goal = 1, start[stub], end[stub]
            month = table.month_of[roll_dates.unadjusted_start[stub]]
        while direction * edge < direction * goal:
            month += direction * months
            next_edge = table.adjusted[regular_day(month, roll_dates.roll_day[stub], table)]
            first, last = min(edge, next_edge), max(edge, next_edge)
            overlap = min(last, until[stub]) - max(first, start[stub])
            if overlap > 0:
                periods[stub] += overlap / (last - first)
            edge = next_edge

"""The points from which descents start: the local minima of a grid, and twins of the low minima.

The twins of a minimum are the places where the grid may have hidden another:

- The first hump is the slope's derivative by the logarithm of their decay time. So a small beta2
  does what a move of beta2 / beta1 in that logarithm does, and twice that move reverses it.
- Two decay times can change places, if they are near each other or the slope matters little.
- A small second hump changes the sum by less than one space of the first decay does. So at the
  minimum's own first decay, other second decays may do better.
"""

import math
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.decays.outline import SLOPE, Formulas, Grid
from symcurve.calibration.decays.scan import Scan
from symcurve.engine.compiler import allocating_subroutine, shared_subroutine, subroutine
from symcurve.engine.dense import copy
from symcurve.engine.program import Record, Records

MARGIN = 0.05  # the share of a sum by which the model, or its grid, may misjudge a minimum
NEAREST_TWIN = 0.25  # in the logarithm of the decay time
FURTHEST_TWIN = 1.2
SMALL_HUMP = 0.1  # beta3, as a share of the sizes of beta1 and beta2
OTHER_DECAYS = -1.0, -0.25, 0.25, 1.0  # from 0.1 to 22 years
MOST_STARTS = 128  # that wait at one time. A grid has about ten.

# The kinds of start: a point of the grid for its own curve, the same for all curves, or a twin.
OWN, SHARED, TWIN = range(3)

START = np.dtype(
    [
        ("first_decay", np.float64),
        ("last_decay", np.float64),  # for Nelson-Siegel, the same
        ("kind", np.int64),
        (
            "rise",
            np.float64,
        ),  # of the sum, to a neighbouring first decay. Its valley may be as deep.
    ],
    align=True,
)


class Starts(NamedTuple):
    """A table in no order. A row that is not in use has an infinite sum."""

    sums: Floats
    rows: Records  # of START


@allocating_subroutine
def starts_in(found: Scan, grid: Grid, curve_count: int) -> Starts:
    """The points that are lower than their neighbours. Of two that are equal, the earlier is."""
    starts = Starts(np.empty(MOST_STARTS, np.float64), np.empty(MOST_STARTS, START))
    for row in range(MOST_STARTS):
        starts.sums[row] = np.inf
    for kind in range(OWN, TWIN if curve_count > 1 else SHARED):
        for first in range(len(found.sums)):
            _add_starts_of_row(starts, found, grid, first, kind)
    return starts


@subroutine
def _add_starts_of_row(starts: Starts, found: Scan, grid: Grid, first: int, kind: int) -> None:
    sums = found.sums[first]
    before = np.inf
    for second in range(len(sums)):
        own = sums[second]
        is_lowest = own < before and (second + 1 == len(sums) or own <= sums[second + 1])
        before = own
        if not is_lowest:
            continue
        rise_before = _rise(found.sums, first - 1, second, own)
        rise_after = _rise(found.sums, first + 1, second, own)
        if rise_before > 0 and rise_after >= 0:
            first_decay = math.atanh(grid.first_shares[first])
            last_decay = math.atanh(found.last_shares[first, second])
            _add_start(starts, first_decay, last_decay, own, max(rise_before, rise_after), kind)


@shared_subroutine
def add_twins(
    starts: Starts, formulas: Formulas, terms: Records, x: Floats, squares: float
) -> None:
    """Those of a minimum, for the curve that has these terms."""
    first_decay = x[terms[0].decay]
    last_decay = x[terms[-1].decay]
    slope = x[terms[0].beta]
    hump = x[terms[1].beta]
    share_per_log = 2 / math.log(formulas.bounds[1] / formulas.bounds[0])
    reversal = 2 * hump / slope
    for side in (-1.0, 1.0):
        log_move = max(side * reversal, NEAREST_TWIN)
        share = math.tanh(first_decay) + side * log_move * share_per_log
        if -NEAREST_TWIN / 2 < side * reversal < FURTHEST_TWIN and abs(share) < 1:
            _add_start(starts, math.atanh(share), last_decay, squares, 0.0, TWIN)
    if len(terms) == 2:
        return
    _add_start(starts, last_decay, first_decay, squares, 0.0, TWIN)
    if abs(x[terms[-1].beta]) < SMALL_HUMP * (abs(slope) + abs(hump)):
        for other_decay in OTHER_DECAYS:
            _add_start(starts, first_decay, other_decay, squares, 0.0, TWIN)


@subroutine
def write_start(
    start: Record, formulas: Formulas, terms: Records, centre: Floats, x: Floats
) -> None:
    """The unknowns of the centre, with the start's decays for the curve that has these terms."""
    copy(centre, x)
    moved = formulas.terms if start.kind == SHARED else terms
    for term in moved:
        x[term.decay] = start.last_decay
    for term in moved:
        if term.kernel == SLOPE:
            x[term.decay] = start.first_decay


@subroutine
def _add_start(
    starts: Starts, first: float, last: float, squares: float, rise: float, kind: int
) -> None:
    """It takes a free row, or else that of the highest start."""
    highest = 0
    for row in range(len(starts.sums)):
        if starts.sums[row] > starts.sums[highest]:
            highest = row
        if starts.sums[highest] == np.inf:
            break
    starts.sums[highest] = squares
    start = starts.rows[highest]
    start.first_decay = first
    start.last_decay = last
    start.rise = rise
    start.kind = kind


@subroutine
def _rise(sums: Floats, row: int, second: int, own: float) -> float:
    """From a point to its lowest neighbour in a row. Past the grid's edge that is a slight rise."""
    if not 0 <= row < len(sums):
        return MARGIN * abs(own)
    lowest = np.inf
    for column in range(max(second - 1, 0), min(second + 2, sums.shape[1])):
        lowest = min(lowest, sums[row, column])
    return lowest - own

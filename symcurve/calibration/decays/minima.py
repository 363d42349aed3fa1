"""Finds those minima of the model that could be the lowest.

Each of a grid's `starts` has a descent, the lowest first, unless it is too high to have any hope.

Where a block has several formulas, a grid moves one at a time. It then says little of a minimum in
which the others move too. So no start is left out, each is also tried for all the curves at once,
and the grids are scanned again around each of the lowest minima.
"""

import math
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats
from symcurve.calibration.decays.descent import descend
from symcurve.calibration.decays.model import Model
from symcurve.calibration.decays.outline import Formulas, Grid
from symcurve.calibration.decays.projection import Work, write_coordinates
from symcurve.calibration.decays.scan import scan
from symcurve.calibration.decays.starts import (
    MARGIN,
    TWIN,
    Starts,
    add_twins,
    starts_in,
    write_start,
)
from symcurve.engine.compiler import inlined, shared_subroutine, subroutine
from symcurve.engine.dense import copy
from symcurve.engine.program import Records

LAST_GAIN = 1e-3  # of a descent, as a share of the sum
HIDDEN_DEPTH = 0.05  # the share of a start's rise by which its valley may fall further along
SAME_SHARE = 0.02  # two minima are one if no decay's share differs by more
CENTRES_PER_CURVE = 4  # of the scans, where there are several curves
MOST_MINIMA = 32


class Minima(NamedTuple):
    """A table in no order. A row that is not in use has an infinite sum."""

    sums: Floats
    unknowns: Floats
    is_scanned: Bools  # whether the grids have been scanned around it


@inlined
def find_minima(formulas: Formulas, grid: Grid, model: Model, work: Work, x: Floats) -> Minima:
    """The first scans are around x."""
    minima = Minima(
        sums=np.empty(MOST_MINIMA, np.float64),
        unknowns=np.empty((MOST_MINIMA, len(x)), np.float64),
        is_scanned=np.empty(MOST_MINIMA, np.bool_),
    )
    for row in range(MOST_MINIMA):
        minima.sums[row] = np.inf
    curve_count = len(formulas.first_terms) - 1
    centre = x.copy()
    room = x.copy()
    for _ in range(CENTRES_PER_CURVE * curve_count if curve_count > 1 else 1):
        for curve in range(curve_count):
            terms = formulas.terms[formulas.first_terms[curve] : formulas.first_terms[curve + 1]]
            write_coordinates(formulas, model, work, centre)
            starts = starts_in(scan(formulas, grid, curve, model, work, centre), grid, curve_count)
            _descend_from(starts, formulas, terms, model, work, centre, room, minima)
        if not _take_centre(minima, centre):
            break
    return minima


@subroutine
def lowest_of(sums: Floats) -> int:
    """`sums.argmin()`, where none is NaN."""
    lowest = 0
    for number in range(len(sums)):
        if sums[number] < sums[lowest]:
            lowest = number
    return lowest


@shared_subroutine
def _descend_from(
    starts: Starts,
    formulas: Formulas,
    terms: Records,
    model: Model,
    work: Work,
    centre: Floats,
    x: Floats,
    minima: Minima,
) -> None:
    """Use up the starts of the curve that has these terms. x is room to descend in."""
    is_only_curve = len(terms) == len(formulas.terms)
    while True:
        row = lowest_of(starts.sums)
        if starts.sums[row] == np.inf:
            break
        least = minima.sums[lowest_of(minima.sums)]
        last_gain = LAST_GAIN * min(starts.sums[row], least)
        start = starts.rows[row]
        floor = (1 - MARGIN) * starts.sums[row] - start.rise
        low_enough = (1 + MARGIN) * least + HIDDEN_DEPTH * start.rise
        starts.sums[row] = np.inf
        if floor < (1 + MARGIN) * least or not is_only_curve:
            ceiling = low_enough if is_only_curve else np.inf
            write_start(start, formulas, terms, centre, x)
            squares = descend(formulas, model, work, x, last_gain, ceiling).squares
            is_new = _note(minima, x, formulas.linear_count, squares)
            if is_new and squares < low_enough and start.kind != TWIN:
                add_twins(starts, formulas, terms, x, squares)


@subroutine
def _note(minima: Minima, x: Floats, first_decay: int, squares: float) -> bool:
    """Put a minimum in the table, and say whether it is new there."""
    row = _row_for(minima, x, first_decay)
    is_new = squares < (1 - LAST_GAIN) * minima.sums[row]
    if is_new:
        minima.is_scanned[row] = False
    if squares < minima.sums[row]:
        minima.sums[row] = squares
        copy(x, minima.unknowns[row])
    return is_new


@subroutine
def _row_for(minima: Minima, x: Floats, first_decay: int) -> int:
    """That of the same minimum, or else a free one, or else that of the highest."""
    highest = 0
    for row in range(len(minima.sums)):
        if minima.sums[row] == np.inf:
            return row
        is_same = True
        for decay in range(first_decay, len(x)):
            gap = math.tanh(x[decay]) - math.tanh(minima.unknowns[row, decay])
            is_same &= abs(gap) < SAME_SHARE
        if is_same:
            return row
        if minima.sums[row] > minima.sums[highest]:
            highest = row
    return highest


@subroutine
def _take_centre(minima: Minima, centre: Floats) -> bool:
    """Write the lowest minimum that no grid has been scanned around, and say if there is one."""
    lowest = np.inf
    chosen = 0
    for row in range(len(minima.sums)):
        if minima.sums[row] < lowest and not minima.is_scanned[row]:
            lowest = minima.sums[row]
            chosen = row
    minima.is_scanned[chosen] = True
    copy(minima.unknowns[chosen], centre)
    return lowest < np.inf

"""The model's least sum of squares at each point of a grid of one curve's decay times.

At each point the best betas are a linear least squares, in which two rows a and b of W have the
product a N b'. The other linear unknowns are first eliminated from N. Then, for each first decay:

1. The slope and the first hump are made orthonormal. Each takes its squared product with z off the
   sum. For Nelson-Siegel that is all.
2. Of the second hump, only the part that is orthogonal to those two counts. It takes off its
   squared product with z, which is its *reach*, over its own *square*.
3. Where that part is short, it turns fast with the second decay, and the sum has a valley that is
   narrower than the grid. So the best mix of each two neighbouring humps is tried too, and stands
   for a decay between theirs.
"""

import math
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.decays.model import Model, sum_at
from symcurve.calibration.decays.outline import Formulas, Grid
from symcurve.calibration.decays.projection import Work
from symcurve.engine.compiler import allocating_subroutine, subroutine
from symcurve.engine.dense import copy, dot, multiply, scale, transpose
from symcurve.engine.program import Records
from symcurve.engine.rows import add_multiple

_FALL, _FIRST_HUMP, _SECOND_HUMP = range(3)  # a curve's terms


class Scan(NamedTuple):
    """By the points of the first decay and of the second. Nelson-Siegel has one column."""

    sums: Floats
    last_shares: Floats  # of the last decay, within half a space of its point


class _Humps(NamedTuple):
    """The second humps' products, by point."""

    reaches: Floats  # with z
    squares: Floats  # with themselves
    crosses: Floats  # with the next


class _Room(NamedTuple):
    """The arrays that a scan works in."""

    form: Floats  # N, without the other linear unknowns
    pulls: Floats  # by term and point: the row of W times that form
    columns: Floats  # the second humps' rows of W, transposed
    along: Floats  # by earlier term, first point and second: the product with the second hump
    whole: _Humps
    parts: _Humps  # of what is orthogonal to one slope and first hump


@allocating_subroutine
def scan(formulas: Formulas, grid: Grid, curve: int, model: Model, work: Work, x: Floats) -> Scan:
    """After `write_coordinates` at x, whose decays any other curves keep."""
    own = slice(formulas.first_terms[curve], formulas.first_terms[curve + 1])
    slopes = grid.slopes[own]
    term_count, size, width = slopes.shape
    room = _Room(
        form=model.form.copy(),
        pulls=np.empty((term_count, size, width), np.float64),
        columns=np.empty((width, size), np.float64),
        along=np.empty((_SECOND_HUMP, size, size), np.float64),
        whole=_Humps(np.empty(size), np.empty(size), np.empty(size - 1)),
        parts=_Humps(np.empty(size), np.empty(size), np.empty(size - 1)),
    )
    shape = (size, size if term_count > _SECOND_HUMP else 1)
    found = Scan(np.empty(shape, np.float64), np.empty(shape, np.float64))
    z = work.slopes[len(x)]
    _set_curve_apart(formulas, formulas.terms[own], work, x, room.form)
    _fit_first_terms(grid, slopes, z, room, found)
    if term_count > _SECOND_HUMP:
        _fit_second_hump(grid, slopes[_SECOND_HUMP], z, room, found)
    return found


@subroutine
def _set_curve_apart(
    formulas: Formulas, terms: Records, work: Work, x: Floats, form: Floats
) -> None:
    """Take a curve's terms out of z, and eliminate all other linear unknowns from the form."""
    for unknown in range(formulas.linear_count):
        is_own = False
        for term in terms:
            is_own |= term.beta == unknown
        if is_own:
            add_multiple(work.slopes[len(x)], -x[unknown], work.slopes[unknown])
        else:
            _eliminate(form, work.slopes[unknown], work.pulls[unknown])


@subroutine
def _eliminate(form: Floats, slopes: Floats, pull: Floats) -> None:
    """Make the form give the least sum over all values of an unknown, which has this row of W."""
    for row in range(len(form)):
        pull[row] = dot(form[row], slopes)
    square = dot(pull, slopes)
    if square > 0:
        for row in range(len(form)):
            add_multiple(form[row], -pull[row] / square, pull)


@subroutine
def _fit_first_terms(grid: Grid, slopes: Floats, z: Floats, room: _Room, found: Scan) -> None:
    """Make the pulls those of an orthonormal slope and hump, and write the first column of sums."""
    for term in range(len(slopes)):
        multiply(slopes[term], room.form, room.pulls[term])
    at_z = sum_at(room.form, z)
    for first in range(len(found.sums)):
        fall = room.pulls[_FALL, first]
        hump = room.pulls[_FIRST_HUMP, first]
        _normalise(fall, slopes[_FALL, first])
        add_multiple(hump, -dot(fall, slopes[_FIRST_HUMP, first]), fall)
        _normalise(hump, slopes[_FIRST_HUMP, first])
        found.sums[first, 0] = at_z - dot(fall, z) ** 2 - dot(hump, z) ** 2
        found.last_shares[first, 0] = grid.first_shares[first]


@subroutine
def _normalise(pull: Floats, slopes: Floats) -> None:
    square = dot(pull, slopes)
    scale(pull, 1 / math.sqrt(square) if square > 0 else 0.0)


@subroutine
def _fit_second_hump(grid: Grid, slopes: Floats, z: Floats, room: _Room, found: Scan) -> None:
    """`slopes` are the second hump's, and the sums come in as `_fit_first_terms` leaves them."""
    transpose(slopes, room.columns)
    for term in range(_SECOND_HUMP):
        multiply(room.pulls[term], room.columns, room.along[term])
    _write_products(slopes, room.pulls[_SECOND_HUMP], z, room.whole)
    for first in range(len(found.sums)):
        before = found.sums[first, 0]
        _write_parts(room, first, z)
        _fit_at_points(room.parts, before, found.sums[first])
        copy(grid.second_shares, found.last_shares[first])
        _fit_between_points(grid, room.parts, before, first, found)


@subroutine
def _write_products(slopes: Floats, pulls: Floats, z: Floats, humps: _Humps) -> None:
    for second in range(len(slopes)):
        humps.reaches[second] = dot(pulls[second], z)
        humps.squares[second] = dot(pulls[second], slopes[second])
    for second in range(len(humps.crosses)):
        humps.crosses[second] = dot(pulls[second], slopes[second + 1])


@subroutine
def _write_parts(room: _Room, first: int, z: Floats) -> None:
    """Take the slope and the first hump of one point out of the second humps' products."""
    fall_reach = dot(room.pulls[_FALL, first], z)
    hump_reach = dot(room.pulls[_FIRST_HUMP, first], z)
    falls = room.along[_FALL, first]
    humps = room.along[_FIRST_HUMP, first]
    reaches, squares, crosses = room.whole
    for point in range(len(reaches)):
        shared = falls[point] * fall_reach + humps[point] * hump_reach
        room.parts.reaches[point] = reaches[point] - shared
        room.parts.squares[point] = squares[point] - falls[point] ** 2 - humps[point] ** 2
    for point in range(len(crosses)):
        shared = falls[point] * falls[point + 1] + humps[point] * humps[point + 1]
        room.parts.crosses[point] = crosses[point] - shared


@subroutine
def _fit_at_points(humps: _Humps, before: float, sums: Floats) -> None:
    for second in range(len(sums)):
        gain = humps.reaches[second] ** 2 / humps.squares[second]
        sums[second] = before - gain if humps.squares[second] > 0 else before


@subroutine
def _fit_between_points(grid: Grid, humps: _Humps, before: float, first: int, found: Scan) -> None:
    """Where the best mix of two neighbours lies between them, it replaces the nearer one."""
    reaches, squares, crosses = humps
    for left in range(len(crosses)):
        right = left + 1
        of_left = reaches[left] * squares[right] - reaches[right] * crosses[left]
        of_right = reaches[right] * squares[left] - reaches[left] * crosses[left]
        if not of_left * of_right > 0 or right == first:  # there the first hump lies between
            continue
        way = of_right / (of_left + of_right)
        rest = 1 - way
        reach = rest * reaches[left] + way * reaches[right]
        square = rest**2 * squares[left] + 2 * rest * way * crosses[left] + way**2 * squares[right]
        mixed = before - reach * reach / square
        nearer = right if way > 0.5 else left
        if square > 0 and mixed < found.sums[first, nearer]:
            share = rest * grid.second_shares[left] + way * grid.second_shares[right]
            found.sums[first, nearer] = mixed
            found.last_shares[first, nearer] = share

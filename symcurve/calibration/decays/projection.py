"""The model as a function of the decays alone, by variable projection.

For given decays the coordinates z are linear in the other unknowns, so one linear system gives the
best of those. With W = dz/dx, half the sum of squares has the gradient W N z and the Hessian
W N W' + z'N d2z/dx2. Eliminating the linear unknowns from these leaves the gradient and the Hessian
by the decays, with the others always at their best.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.decays.model import Model
from symcurve.calibration.decays.outline import DECAY_TIME, Formulas
from symcurve.engine.compiler import allocating_subroutine, shared_subroutine, subroutine
from symcurve.engine.dense import ROWS, copy, dot, multiply, padded
from symcurve.engine.inverse import solve_symmetric
from symcurve.engine.program import Record
from symcurve.engine.rows import add_multiple
from symcurve.engine.sweeps import call, pointer


class Region(NamedTuple):
    """Half the sum of squares around a point, by the angles."""

    gradient: Floats
    hessian: Floats  # in the upper triangle
    damped: Floats  # room to solve in
    step: Floats  # to be taken off the angles


class Work(NamedTuple):
    """The arrays that these steps write to. A row of W is only ever written at its own keys."""

    slopes: Floats  # W, and then z as one more row
    pulls: Floats  # those rows times N
    system: Floats  # the Hessian's upper triangle, with the gradient as one more column
    decay_times: Floats  # by unknown and order of derivative
    turns: Floats  # by term and coordinate: its loading's derivative by its decay time
    bends: Floats  # likewise, the second derivative
    linear_step: Floats
    region: Region
    trial: Floats  # unknowns


@allocating_subroutine
def work_for(formulas: Formulas, size: int) -> Work:
    """Room for this many unknowns."""
    decay_count = size - formulas.linear_count
    by_term = (len(formulas.terms), formulas.fixed_slopes.shape[1])
    return Work(
        slopes=formulas.fixed_slopes.copy(),
        pulls=np.empty(formulas.fixed_slopes.shape, np.float64),
        system=np.empty((size + 1, size + 1), np.float64),
        decay_times=np.empty((size, 3), np.float64),
        turns=np.zeros(by_term, np.float64),
        bends=np.zeros(by_term, np.float64),
        linear_step=np.empty(formulas.linear_count, np.float64),
        region=Region(
            gradient=np.empty(decay_count, np.float64),
            hessian=np.empty((decay_count, decay_count), np.float64),
            damped=np.empty((decay_count, decay_count), np.float64),
            step=np.empty(decay_count, np.float64),
        ),
        trial=np.empty(size, np.float64),
    )


@shared_subroutine
def write_coordinates(formulas: Formulas, model: Model, work: Work, x: Floats) -> None:
    """Write z at the unknowns x, with the decay times and the linear unknowns' rows of W."""
    for decay in range(formulas.linear_count, len(x)):
        for order in range(3):
            out = work.decay_times[decay, order:]
            _apply(formulas, DECAY_TIME, order, 1, x[decay:], formulas.bounds, out)
    for term in formulas.terms:
        _write_loading(formulas, work, term, 0, work.slopes[term.beta])
    z = work.slopes[len(x)]
    for coordinate in range(len(z)):
        z[coordinate] = -model.origin[coordinate]
    for unknown in range(formulas.linear_count):
        add_multiple(z, x[unknown], work.slopes[unknown])
    for decay in range(formulas.linear_count, len(x)):
        z[len(formulas.key_times) + decay] += x[decay]


@shared_subroutine
def fit_linear(formulas: Formulas, model: Model, work: Work, x: Floats) -> float:
    """Move the linear unknowns to their best. Return the gain, or infinity if they have no best."""
    count = formulas.linear_count
    step = work.linear_step
    write_coordinates(formulas, model, work, x)
    z = work.slopes[len(x)]
    multiply(work.slopes[: padded(count, ROWS)], model.form, work.pulls)
    for row in range(count):
        step[row] = dot(work.pulls[row], z)
        for column in range(row, count):
            work.system[row, column] = dot(work.pulls[row], work.slopes[column])
    if not solve_symmetric(work.system, step):
        return np.inf
    gain = 0.0
    for unknown in range(count):
        gain += step[unknown] * dot(work.pulls[unknown], z)
    for unknown in range(count):
        x[unknown] -= step[unknown]
        add_multiple(z, -step[unknown], work.slopes[unknown])
    return abs(gain)


@shared_subroutine
def expand(formulas: Formulas, model: Model, work: Work, x: Floats) -> float:
    """After `fit_linear`, write the decays' gradient and Hessian in `system`. Return the sum."""
    size = len(x)
    _write_decay_slopes(formulas, work, x)
    first_row = formulas.linear_count // ROWS * ROWS  # `fit_linear` has the pulls before it
    multiply(work.slopes[first_row:], model.form, work.pulls[first_row:])
    for row in range(size + 1):
        for column in range(row, size + 1):
            work.system[row, column] = dot(work.pulls[column], work.slopes[row])
    _add_second_derivatives(formulas, work, x)
    _eliminate(work.system, formulas.linear_count)
    return abs(work.system[size, size])


@subroutine
def _write_decay_slopes(formulas: Formulas, work: Work, x: Floats) -> None:
    """The decays' rows of W."""
    for decay in range(formulas.linear_count, len(x)):
        copy(formulas.fixed_slopes[decay], work.slopes[decay])
    for number, term in enumerate(formulas.terms):
        _write_loading(formulas, work, term, 1, work.turns[number])
        factor = x[term.beta] * work.decay_times[term.decay, 1]
        add_multiple(work.slopes[term.decay], factor, work.turns[number])


@subroutine
def _add_second_derivatives(formulas: Formulas, work: Work, x: Floats) -> None:
    """Add z'N d2z/dx2 to the Hessian."""
    pull = work.pulls[len(x)]
    for number, term in enumerate(formulas.terms):
        _write_loading(formulas, work, term, 2, work.bends[number])
        turn = dot(pull, work.turns[number])
        bend = dot(pull, work.bends[number])
        time_slope = work.decay_times[term.decay, 1]
        time_bend = work.decay_times[term.decay, 2]
        by_decay_twice = bend * time_slope * time_slope + turn * time_bend
        work.system[term.beta, term.decay] += turn * time_slope
        work.system[term.decay, term.decay] += x[term.beta] * by_decay_twice


@subroutine
def _eliminate(system: Floats, count: int) -> None:
    """Gaussian elimination of the first unknowns, on the upper triangle."""
    for diagonal in range(count):
        for row in range(diagonal + 1, len(system)):
            factor = system[diagonal, row] / system[diagonal, diagonal]
            for column in range(row, len(system)):
                system[row, column] -= factor * system[diagonal, column]


@subroutine
def _write_loading(formulas: Formulas, work: Work, term: Record, order: int, row: Floats) -> None:
    """A term's loading, or a derivative by its decay time, at its curve's keys in the row."""
    times = formulas.key_times[term.first_key : term.end_key]
    decay_time = work.decay_times[term.decay]
    _apply(formulas, term.kernel, order, len(times), decay_time, times, row[term.first_key :])


@subroutine
def _apply(
    formulas: Formulas,
    kernel: int,
    order: int,
    count: int,
    variable: Floats,
    constants: Floats,
    out: Floats,
) -> None:
    """Call a generated loop on nodes that all have `variable[0]` as their one variable."""
    places = pointer(formulas.zeros, 0)
    arguments = (count, pointer(variable, 0), places, pointer(constants, 0), pointer(out, 0))
    call(formulas.loops[kernel, order], arguments)

"""A block's sum of squares as a quadratic form, z'Nz, in a few coordinates z.

They are the moves of the key rates, the moves of the unknowns, and the number 1. With the equations
f, and their derivatives M by the key rates and by the unknowns, N is [M f]'[M f]. M holds the rates
still while an unknown moves, so for a formula's parameter it has only the penalty.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from symcurve.arrays import Floats
from symcurve.calibration.decays.outline import SWEPT, UNMOVED, Sweep
from symcurve.engine.blocks import Block
from symcurve.engine.compiler import allocating_subroutine, shared_subroutine, subroutine
from symcurve.engine.dense import WIDTH, dot, load, multiply, multiply_add, repeat, store, transpose
from symcurve.engine.marquardt import sum_of_squares
from symcurve.engine.program import SUM
from symcurve.engine.sweeps import apply_kernel


class Model(NamedTuple):
    """The form around one point, and the room in which it is made."""

    origin: Floats  # what each coordinate is measured from
    form: Floats  # N
    partials: Floats
    tangents: Floats  # SWEPT columns of them
    adjoints: Floats  # for the same rows
    rows: Floats  # [M f]
    columns: Floats  # its transpose


@allocating_subroutine
def model_for(sweep: Sweep) -> Model:
    """One that `linearise` has yet to write."""
    width = sweep.seeds.shape[1]
    row_count = len(sweep.seeds) + len(sweep.starts) - 1
    return Model(
        origin=np.zeros(width, np.float64),
        form=np.empty((width, width), np.float64),
        partials=np.empty(len(sweep.sources), np.float64),
        tangents=np.empty((row_count, SWEPT), np.float64),
        adjoints=np.empty(row_count, np.float64),
        rows=np.zeros((len(sweep.equations), width), np.float64),
        columns=np.empty((width, len(sweep.equations)), np.float64),
    )


@shared_subroutine
def linearise(model: Model, sweep: Sweep, block: Block, values: Floats) -> None:
    """Make the model around the tape's values, which must be up to date."""
    _write_origin_and_partials(model, sweep, block, values)
    for column in range(0, len(sweep.places), SWEPT):
        _sweep_forward(sweep, model, min(column, len(model.form) - SWEPT))
    _write_equations(model, sweep, block, values)
    transpose(model.rows, model.columns)
    multiply(model.columns, model.rows, model.form)


@subroutine
def recentre(model: Model, sweep: Sweep, block: Block, values: Floats) -> None:
    """`linearise`, where the model in hand is so near that its M'M can stay."""
    one = len(sweep.places)
    _write_origin_and_partials(model, sweep, block, values)
    _write_equations(model, sweep, block, values)
    _sweep_backward(sweep, block, values, model)
    model.form[one, one] = sum_of_squares(block.equations, values)
    for coordinate in range(one):
        model.form[coordinate, one] = model.form[one, coordinate]


@subroutine
def sum_at(form: Floats, z: Floats) -> float:
    """z'Nz."""
    total = 0.0
    for row in range(len(z)):
        total += z[row] * dot(form[row], z)
    return total


@shared_subroutine
def _write_origin_and_partials(model: Model, sweep: Sweep, block: Block, values: Floats) -> None:
    for coordinate, place in enumerate(sweep.places):
        model.origin[coordinate] = values[place]
    model.origin[len(sweep.places)] = -1.0  # so that the last coordinate is 1

    program = block.program
    partials = model.partials
    first_out = 0
    for number in sweep.stages:
        stage = program.stages[number]
        weights = program.weights[program.starts[stage.first_node] : program.starts[stage.end_node]]
        if stage.kernel == SUM:
            for edge in range(len(weights)):
                partials[uint64(first_out + edge)] = weights[edge]
        else:
            loop = block.partial_loops[stage.kernel]
            apply_kernel(program, stage, loop, values, partials, first_out)
        first_out += len(weights)


@subroutine
def _write_equations(model: Model, sweep: Sweep, block: Block, values: Floats) -> None:
    for equation, place in enumerate(block.equations):
        model.rows[equation, len(sweep.places)] = values[place]


@subroutine
def _sweep_forward(sweep: Sweep, model: Model, column: int) -> None:
    """Write SWEPT columns of M, from this one on."""
    tangents = model.tangents
    first_node = len(sweep.seeds)
    for row in range(first_node):
        _copy_swept(sweep.seeds[row], column, tangents[row], 0)
    for node in range(len(sweep.starts) - 1):
        left = right = repeat(0.0)
        for edge in range(sweep.starts[node], sweep.starts[node + 1]):
            partial = repeat(model.partials[edge])
            source = sweep.sources[edge] * SWEPT
            left = multiply_add(partial, load(tangents, source), left)
            right = multiply_add(partial, load(tangents, source + WIDTH), right)
        store(tangents, (first_node + node) * SWEPT, left)
        store(tangents, (first_node + node) * SWEPT + WIDTH, right)
    for equation, row in enumerate(sweep.equations):
        _copy_swept(tangents[row], 0, model.rows[equation], column)


@subroutine
def _copy_swept(row: Floats, column: int, out: Floats, out_column: int) -> None:
    store(out, out_column, load(row, column))
    store(out, out_column + WIDTH, load(row, column + WIDTH))


@subroutine
def _sweep_backward(sweep: Sweep, block: Block, values: Floats, model: Model) -> None:
    """Write M'f in the form's row for the number 1."""
    adjoints = model.adjoints
    first_node = len(sweep.seeds)
    for row in range(len(adjoints)):
        adjoints[row] = 0.0
    for equation, row in enumerate(sweep.equations):
        adjoints[row] += values[block.equations[equation]]
    for row in range(len(adjoints) - 1, first_node - 1, -1):
        node = uint64(row - first_node)
        adjoint = adjoints[uint64(row)]
        for edge in range(sweep.starts[node], sweep.starts[node + uint64(1)]):
            adjoints[sweep.sources[edge]] += model.partials[edge] * adjoint

    width = len(model.form)
    for column in range(0, width, WIDTH):
        total = repeat(0.0)
        for row in range(UNMOVED + 1, first_node):
            seed = load(sweep.seeds, row * width + column)
            total = multiply_add(repeat(adjoints[row]), seed, total)
        store(model.form, len(sweep.places) * width + column, total)

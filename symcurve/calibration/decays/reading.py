"""Reads a block's `Outline` from the tape, where `parametric_curve` has recorded its formulas."""

from functools import cache
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints, offsets_of
from symcurve.calibration.decays.key_times import pick_keys
from symcurve.calibration.decays.outline import (
    HUMP,
    SLOPE,
    SWEPT,
    TERM,
    UNMOVED,
    Formulas,
    Grid,
    Outline,
    Sweep,
)
from symcurve.curves.parametric_curve import DECAY_BOUNDS
from symcurve.curves.schemes import betas_and_decays
from symcurve.engine.dense import ROWS, WIDTH, padded
from symcurve.engine.kernel import Generated, evaluate, kernel_of
from symcurve.engine.program import SUM, Addresses, Places, Program
from symcurve.engine.tape import Tape
from symcurve_kernels.parametric import bounded_decay, hump_loading, slope_loading, svensson

GRID_SIZE = 48  # a multiple of WIDTH. Neighbouring decay times differ by 15%.

_FIRST_SHARES = (2 * np.arange(GRID_SIZE) + 0.5) / GRID_SIZE - 1
_SECOND_SHARES = _FIRST_SHARES + 1 / GRID_SIZE
_KERNELS = slope_loading, hump_loading, bounded_decay  # as SLOPE, HUMP and DECAY_TIME number them
_LEVEL_ARGUMENT = 0  # of `svensson`
_FALL_ARGUMENT = 4


class _Curve(NamedTuple):
    """One formula of the block."""

    betas: Places
    decays: Places
    rates: Places  # at each time that the block reads
    keys: Places  # some of those
    key_times: Floats
    shapes: Floats  # by rate and key: how the one moves with the other
    loadings: Floats  # by term, point of the grid and key


def read_outline(
    tape: Tape, block: int, unknowns: Places, equations: Places, parameters: list[Places]
) -> Outline:
    """`parameters` has the betas and decays of each formula that the block fits."""
    segment = tape.segments[block]
    stages = np.arange(segment["first_repeated"], segment["end_stage"])
    rates = _nodes_of(tape.program, stages[_applies(tape, stages, svensson)])
    curves = [_read_curve(tape.program, rates, each) for each in parameters]
    decays = np.concatenate([curve.decays for curve in curves])
    is_linear = (unknowns[:, None] != decays).all(axis=1)
    unknowns = np.append(unknowns[is_linear], decays)

    later_stages = stages[~_applies(tape, stages, svensson, *_KERNELS)]
    sweep = _sweep(tape.program, later_stages, curves, unknowns, equations)
    formulas = _formulas(curves, unknowns, width=sweep.seeds.shape[1])
    return Outline(unknowns, formulas, sweep, _grid(curves, formulas))


def _applies(tape: Tape, stages: Ints, *functions: Generated) -> Bools:
    """Whether each stage applies one of these generated functions."""
    kernels = [kernel_of(function) for function in functions]
    numbers = tape.program.stages["kernel"][stages].tolist()
    return np.array([number != SUM and tape.kernels[number] in kernels for number in numbers])


def _node_ranges(program: Program, stages: Ints) -> list[tuple[int, int]]:
    records = program.stages[stages]
    return list(zip(records["first_node"].tolist(), records["end_node"].tolist(), strict=True))


def _nodes_of(program: Program, stages: Ints) -> Places:
    return np.concatenate([np.arange(first, end) for first, end in _node_ranges(program, stages)])


# ---- One curve


def _read_curve(program: Program, all_rates: Places, parameters: Places) -> _Curve:
    betas, decays = betas_and_decays(parameters)
    levels = program.args[program.starts[all_rates] + _LEVEL_ARGUMENT]
    rates = all_rates[levels == betas[0]]
    times = _times_of(program, rates)
    loadings = _grid_loadings(times, len(decays))
    table = np.vstack((np.ones(len(times)), *loadings))
    shape_rows, keys = pick_keys(table)
    return _Curve(
        betas=betas,
        decays=decays,
        rates=rates,
        keys=rates[keys],
        key_times=times[keys],
        shapes=table[shape_rows].T,
        loadings=loadings[:, :, keys],
    )


def _times_of(program: Program, rates: Places) -> Floats:
    """A rate's time is the one constant of its slope's loading."""
    falls = program.args[program.starts[rates] + _FALL_ARGUMENT].astype(np.int64)
    stages = program.stages[program.stages["end_node"].searchsorted(falls, side="right")]
    return program.constants[stages["first_constant"] + falls - stages["first_node"]]


def _grid_loadings(times: Floats, decay_count: int) -> Floats:
    """By term, point of the grid and time."""
    decay_times = _grid_decay_times()
    humps = [evaluate(hump_loading, each, times) for each in decay_times[:decay_count]]
    return np.array([evaluate(slope_loading, decay_times[0], times), *humps])


@cache
def _grid_decay_times() -> Floats:
    """The first and the second, each as a column."""
    decays = np.arctanh([_FIRST_SHARES, _SECOND_SHARES])
    return evaluate(bounded_decay, decays, *DECAY_BOUNDS)[:, :, None]


# ---- The parts of the outline


def _sweep(
    program: Program, stages: Ints, curves: list[_Curve], unknowns: Places, equations: Places
) -> Sweep:
    places = np.concatenate([*(curve.keys for curve in curves), unknowns])
    width = max(padded(len(places) + 1, WIDTH), SWEPT)
    nodes = _nodes_of(program, stages)
    moved = np.concatenate([unknowns, *(curve.rates for curve in curves), nodes])
    starts = program.starts
    edge_counts = (starts[nodes + 1] - starts[nodes]).astype(np.int64)
    ranges = _node_ranges(program, stages)
    arguments = np.concatenate([program.args[starts[first] : starts[end]] for first, end in ranges])
    return Sweep(
        places=places,
        seeds=_seeds(curves, len(unknowns), width),
        stages=stages,
        starts=offsets_of(edge_counts).astype(np.uint32),
        sources=_rows_of(arguments.astype(np.int64), moved).astype(np.uint32),
        equations=_rows_of(equations, moved),
    )


def _seeds(curves: list[_Curve], unknown_count: int, width: int) -> Floats:
    row = 1 + unknown_count
    seeds = np.zeros((row + sum(len(curve.rates) for curve in curves), width))
    column = 0
    for curve in curves:
        rate_count, key_count = curve.shapes.shape
        seeds[row : row + rate_count, column : column + key_count] = curve.shapes
        row += rate_count
        column += key_count
    np.fill_diagonal(seeds[1 : 1 + unknown_count, column:], 1.0)
    return seeds


def _rows_of(places: Places, moved: Places) -> Ints:
    """The row of tangents for each place. The rows after UNMOVED are those of `moved`."""
    order = moved.argsort(kind="stable")
    nearest = order.take(moved[order].searchsorted(places), mode="clip")
    return np.where(moved[nearest] == places, 1 + nearest, UNMOVED)


def _formulas(curves: list[_Curve], unknowns: Places, width: int) -> Formulas:
    number_of = {place: number for number, place in enumerate(unknowns.tolist())}
    key_times = np.concatenate([curve.key_times for curve in curves])
    fixed_slopes = np.zeros((padded(len(unknowns) + 1, ROWS), width))
    np.fill_diagonal(fixed_slopes[: len(unknowns), len(key_times) :], 1.0)
    terms = []
    first_key = 0
    for curve in curves:
        level, slope, *humps = (number_of[place] for place in curve.betas.tolist())
        decays = [number_of[place] for place in curve.decays.tolist()]
        end_key = first_key + len(curve.keys)
        fixed_slopes[level, first_key:end_key] = 1.0
        terms.append((SLOPE, slope, decays[0], first_key, end_key))
        for hump, decay in zip(humps, decays, strict=True):
            terms.append((HUMP, hump, decay, first_key, end_key))
        first_key = end_key
    return Formulas(
        linear_count=len(unknowns) - sum(len(curve.decays) for curve in curves),
        terms=np.array(terms, TERM),
        first_terms=offsets_of(np.array([len(curve.loadings) for curve in curves])),
        key_times=key_times,
        fixed_slopes=fixed_slopes,
        loops=_loops(),
        bounds=np.array(DECAY_BOUNDS),
        zeros=np.zeros(len(key_times), np.uint32),
    )


@cache
def _loops() -> Addresses:
    return np.array([[kernel_of(each).address(order) for order in range(3)] for each in _KERNELS])


def _grid(curves: list[_Curve], formulas: Formulas) -> Grid:
    slopes = formulas.fixed_slopes[formulas.terms["beta"], None].repeat(GRID_SIZE, axis=1)
    loadings = (loading for curve in curves for loading in curve.loadings)
    for term, of_term, loading in zip(formulas.terms, slopes, loadings, strict=True):
        of_term[:, term["first_key"] : term["end_key"]] = loading
    return Grid(_FIRST_SHARES, _SECOND_SHARES, slopes)

"""The hot loops, beside the least time that this machine could take over them.

That limit is the longest of three times, each from a rate that is measured here: for the loop's
vector instructions, as its assembly has them; for its divisions; and for merely reading as many
bytes as it reads and writes, from an array as large as its own.
"""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numba
import numpy as np
from made_up_book import made_up_book
from numpy.typing import NDArray

import symcurve as sc
from benchmarks.assembly import VectorLoop, has_avx2, vector_loop
from benchmarks.markets import FIVE_CURVES
from benchmarks.timing import Line, timed
from symcurve.arrays import Floats
from symcurve.engine.graph import FIRST_INPUT, Graph
from symcurve.engine.kernel import Kernel, kernel_of
from symcurve.engine.lanes import run_in_lanes, start_lanes
from symcurve.engine.program import Addresses, Program
from symcurve.engine.rows import LANES
from symcurve.engine.sweeps import run_stages
from symcurve.engine.tape import Tape
from symcurve_kernels.coupons import floating_coupon
from symcurve_kernels.entities import from_log
from symcurve_kernels.rates import forward_rate
from symcurve_kernels.segments import hermite, linear

HOT_KERNELS = (linear, hermite, from_log, forward_rate, floating_coupon)
NUMBERS = 16_000  # that a stage writes: as many as one of a large book has, or of a part in lanes
REPEATS = 50
_IN_NEAREST_CACHE = 1024  # numbers


class _Rates(NamedTuple):
    """In seconds, for each number of a vector."""

    instruction: float
    division: float


def loops(_: Path) -> Iterator[Line]:
    """The time for one number. The peer is the machine's limit."""
    numbers = np.linspace(1.0, 2.0, _IN_NEAREST_CACHE)
    count = REPEATS * len(numbers)
    rates = _Rates(
        instruction=_least(partial(_multiply_and_add, numbers, numbers.copy())) / count / 15,
        division=_least(partial(_divide, numbers, numbers.copy())) / count,
    )
    for function in HOT_KERNELS:
        yield _across_nodes(kernel_of(function), rates)
        yield _in_lanes(kernel_of(function), rates)
    yield from _of_a_book()


def _across_nodes(kernel: Kernel, rates: _Rates) -> Line:
    tape = _one_stage(kernel, NUMBERS)
    values = tape.run(np.linspace(0.5, 1.0, NUMBERS))
    seconds = _least(partial(_run_again, tape.program, tape.loops(0), values))
    byte_count = (4 + 8) * kernel.variables + 8 * kernel.constants + 8
    loop = vector_loop(kernel.loops[0]) if has_avx2() else None
    return _line(f"{kernel.name}, across nodes", seconds, byte_count, loop, rates)


def _in_lanes(kernel: Kernel, rates: _Rates) -> Line:
    tape = _one_stage(kernel, NUMBERS // LANES)
    values = start_lanes(tape.size)
    values[FIRST_INPUT:] = 0.75
    seconds = _least(partial(_run_again_in_lanes, tape.program, tape.lane_loops(), values))
    loop = vector_loop(kernel.lane_loop, over_lanes=True) if has_avx2() else None
    return _line(f"{kernel.name}, in lanes", seconds, 8 * kernel.variables + 8, loop, rates)


def _one_stage(kernel: Kernel, count: int) -> Tape:
    """As many nodes as inputs, which they read in a random order."""
    random = np.random.default_rng(0)
    graph = Graph(count)
    variables = [FIRST_INPUT + random.permutation(count) for _ in range(kernel.variables)]
    constants = random.uniform(0.25, 1.0, (kernel.constants, count))
    return graph.compile(graph.apply(kernel, *variables, *constants))


def _line(
    what: str, seconds: float, byte_count: int, loop: VectorLoop | None, rates: _Rates
) -> Line:
    limits = {"memory": byte_count * _reading_a_byte(2 * 8 * NUMBERS)}
    if loop:
        vectors = loop.results / loop.width
        limits["arithmetic"] = rates.instruction * loop.arithmetic / vectors
        limits["division"] = rates.division * loop.divisions / vectors
        what += f": {loop.arithmetic / vectors:.0f} instructions on {loop.width} numbers"
    bound = max(limits, key=limits.__getitem__)
    return Line(f"{what} ({bound})", seconds / REPEATS / NUMBERS, limits[bound])


def _of_a_book() -> Iterator[Line]:
    """These loops add into scattered places, so their limit is that of their bytes alone."""
    curves = sc.calibrate(sc.read_market(FIVE_CURVES / "quotes.csv")).inner
    valuation = sc.read_trades(made_up_book(5000)).inner.valuation(curves, "USD")
    tape = valuation.tape
    values = tape.run(curves.unknowns)

    flow_count = sum(len(strip.flows.numbers) for strip in valuation.strips)
    seconds = _least(lambda: valuation.pv(values))
    limit = (4 + 8) * _reading_a_byte(4 * flow_count)
    yield Line("adding up trades, by cash flow (memory)", seconds / flow_count, limit)

    edge_count = len(tape.program.args)
    seconds = _least(lambda: valuation.gradient(values))
    # An edge has a place, a value, a partial, and an adjoint that is read and written.
    limit = (4 + 4 * 8) * _reading_a_byte(4 * edge_count + 3 * 8 * tape.size)
    yield Line("the sweep for delta, by edge (memory)", seconds / edge_count, limit)

    parts = valuation.in_parts.parts
    edge_count = sum(len(part.tape.program.args) for part in parts)
    seconds = _least(lambda: valuation.in_parts.hessian(curves.unknowns), rounds=10)
    # Each of the three steps reads one row of lanes and rewrites another.
    limit = 3 * 3 * 8 * LANES * _reading_a_byte(2 * 8 * LANES * parts[0].tape.size)
    yield Line("the sweeps for gamma, by edge (memory)", seconds / edge_count, limit)


def _least(job: Callable[[], object], rounds: int = 40) -> float:
    return min(timed(lambda _: job()) for _ in range(rounds))


def _reading_a_byte(array_bytes: int) -> float:
    words = np.ones(array_bytes // 8, np.uint64)
    return _least(partial(_read, words), rounds=10) / REPEATS / words.nbytes


@numba.njit
def _read(words: NDArray[np.uint64]) -> np.uint64:
    total = np.uint64(0)
    for _ in range(REPEATS):
        for item in range(len(words)):
            total += words[item]
        words[0] = total  # or else LLVM would read them only once
    return total


@numba.njit
def _multiply_and_add(numbers: Floats, out: Floats) -> None:
    """Fifteen instructions for each number, few of which wait for another."""
    for _ in range(REPEATS):
        for item in range(len(numbers)):
            x = numbers[item]
            out[item] = ((x * 1.1 + x * 1.2) + (x * 1.3 + x * 1.4)) + (
                (x * 1.5 + x * 1.6) + (x * 1.7 + x * 1.8)
            )


@numba.njit(error_model="numpy")
def _divide(numbers: Floats, out: Floats) -> None:
    for _ in range(REPEATS):
        for item in range(len(numbers)):
            out[item] = 1.1 / numbers[item]


@numba.njit
def _run_again(program: Program, addresses: Addresses, values: Floats) -> None:
    for _ in range(REPEATS):
        run_stages(program, addresses, 0, len(program.stages), values)


@numba.njit
def _run_again_in_lanes(program: Program, addresses: Addresses, values: Floats) -> None:
    for _ in range(REPEATS):
        run_in_lanes(program, addresses, 0, len(program.stages), values)

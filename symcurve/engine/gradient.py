"""One backward sweep, which works out the partials as it goes.

A sweep for one gradient reads each partial once. So it takes them a few hundred at a time, into an
array that stays in the processor's nearest cache, and takes none where the adjoints are all zero.
"""

from numba import uint64

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled_in_place, fixed_types, subroutine
from symcurve.engine.program import SUM, Addresses, Program
from symcurve.engine.sweeps import apply_to_some, arg_count_of

ROOM = 1024  # partials at a time


@fixed_types
@compiled_in_place
def pull_back_all(
    program: Program, loops: Addresses, values: Floats, adjoints: Floats, room: Floats
) -> None:
    """`pull_back` through the whole tape."""
    pull_back(program, loops, 0, len(program.stages), values, adjoints, room)


@subroutine
def pull_back(
    program: Program,
    loops: Addresses,
    first_stage: int,
    end_stage: int,
    values: Floats,
    adjoints: Floats,
    room: Floats,
) -> None:
    """From the last of these stages back, add each node's adjoint to its arguments'.

    `loops` are those of the partials, and `room` takes them.
    """
    for number in range(end_stage - 1, first_stage - 1, -1):
        stage = program.stages[number]
        if stage.kernel == SUM:
            _through_sums(program, stage.first_node, stage.end_node, adjoints)
            continue
        at_a_time = len(room) // arg_count_of(program, stage)
        for first in range(stage.first_node, stage.end_node, at_a_time):
            count = min(at_a_time, stage.end_node - first)
            if _has_any(adjoints, first, first + count):
                apply_to_some(program, number, first, count, loops[stage.kernel], values, room, 0)
                _through_kernels(program, first, first + count, room, adjoints)


@subroutine
def _has_any(adjoints: Floats, first: int, end: int) -> bool:
    node = first
    while node < end and adjoints[node] == 0:
        node += 1
    return node < end


@subroutine
def _through_sums(program: Program, first: int, end: int, adjoints: Floats) -> None:
    """A sum may read another of its own stage, so these go from the last back."""
    for node in range(end - 1, first - 1, -1):
        adjoint = adjoints[node]
        if adjoint != 0:
            for edge in range(uint64(program.starts[node]), uint64(program.starts[node + 1])):
                adjoints[program.args[edge]] += program.weights[edge] * adjoint


@subroutine
def _through_kernels(
    program: Program, first: int, end: int, partials: Floats, adjoints: Floats
) -> None:
    """One argument of all the nodes, then the next: a long inner loop is quicker than a short."""
    first_edge = uint64(program.starts[first])
    arg_count = uint64(program.starts[first + 1]) - first_edge
    for argument in range(arg_count):
        edge = uint64(argument)
        for node in range(uint64(first), uint64(end)):
            if adjoints[node] != 0:  # a node that nothing reads may have an infinite partial
                adjoints[program.args[first_edge + edge]] += partials[edge] * adjoints[node]
            edge += arg_count

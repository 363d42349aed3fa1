"""A computation that is ready to run: its values, and its first derivatives.

A tape holds the distinct nodes of a graph that its outputs need, in stages of one kernel each. It
holds no values, so threads can share it. Arrays of values, tangents and adjoints have a row for
each place on the tape, and `places` leads there from the graph's slots.
"""

from typing import Any

import numpy as np

from symcurve.arrays import Floats
from symcurve.engine import gradient, sweeps
from symcurve.engine.kernel import Kernel
from symcurve.engine.program import FIRST_INPUT, ONE, ZERO, Addresses, Places, Program, Records

TANGENT_NUMBERS = 100_000  # what a forward sweep can keep in the processor's cache
FEWEST_DIRECTIONS = 24
_OVER_LANES = -1  # in place of an order of derivative


class Tape:
    """A program, with the kernels that its stages call. `Graph.compile` makes one."""

    def __init__(
        self,
        kernels: list[Kernel],
        first_node: int,
        program: Program,
        segments: Records,
        places: Places,
    ) -> None:
        self.kernels = kernels
        self.first_node = first_node
        self.program = program
        self.segments = segments
        self.places = places  # of each slot, or -1 if the tape does not need it
        self.size = len(program.starts) - 1
        self._loops: dict[int, Addresses] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        """Leave out the addresses of the loops, which belong to one process."""
        return Tape, (self.kernels, self.first_node, self.program, self.segments, self.places)

    def loops(self, order: int) -> Addresses:
        """The address of each kernel's loop for one order of derivative.

        A kernel that no stage calls is not compiled, and has the address 0.
        """
        if order not in self._loops:
            addresses = [kernel.address(order) if kernel else 0 for kernel in self._called()]
            self._loops[order] = np.array(addresses, dtype=np.int64)
        return self._loops[order]

    def lane_loops(self) -> Addresses:
        """The address of each kernel's loop over lanes."""
        if _OVER_LANES not in self._loops:
            addresses = [kernel.lane_address() if kernel else 0 for kernel in self._called()]
            self._loops[_OVER_LANES] = np.array(addresses, dtype=np.int64)
        return self._loops[_OVER_LANES]

    def _called(self) -> list[Kernel | None]:
        """The kernels, with None for any that no stage calls."""
        called = set(self.program.stages["kernel"].tolist())
        return [kernel if number in called else None for number, kernel in enumerate(self.kernels)]

    def run(self, inputs: Floats) -> Floats:
        """The value of every node. That of a slot is at `places[slot]`."""
        values = np.empty(self.size)
        values[ZERO] = 0.0
        values[ONE] = 1.0
        values[FIRST_INPUT : self.first_node] = inputs
        sweeps.run(self.program, self.loops(0), values)
        return values

    def adjoints(self, values: Floats, weights: Floats) -> Floats:
        """The derivative by every node of the sum of the nodes, with these weights."""
        adjoints = weights.copy()
        room = np.empty(gradient.ROOM)
        gradient.pull_back_all(self.program, self.loops(1), values, adjoints, room)
        return adjoints

    def partials(self, values: Floats) -> Floats:
        """For each edge, the derivative of its node by its argument."""
        partials = self.program.weights.copy()
        sweeps.differentiate(self.program, self.loops(1), values, partials)
        return partials

    def backward(self, partials: Floats, adjoints: Floats) -> Floats:
        """Turn weights on nodes, in place, into the derivative of that sum by every node."""
        sweeps.backward(self.first_node, self.program.starts, self.program.args, partials, adjoints)
        return adjoints

    def backward_many(self, partials: Floats, adjoints: Floats) -> Floats:
        """`backward` for each column of `adjoints`."""
        program = self.program
        sweeps.backward_many(self.first_node, program.starts, program.args, partials, adjoints)
        return adjoints

    def forward(self, partials: Floats, tangents: Floats) -> Floats:
        """Turn moves of nodes, in place, into the moves of every node. A column is a direction."""
        sweeps.forward(self.first_node, self.program.starts, self.program.args, partials, tangents)
        return tangents

    def tangents(self, partials: Floats, moves: Floats) -> Floats:
        """The moves of every node, for moves of the first inputs."""
        tangents = np.zeros((self.size, moves.shape[1]))
        tangents[FIRST_INPUT : FIRST_INPUT + len(moves)] = moves
        return self.forward(partials, tangents)

    def batches(self, directions: int) -> list[slice]:
        """Runs of directions whose tangents are best worked out together."""
        width = max(FEWEST_DIRECTIONS, TANGENT_NUMBERS // self.size)
        return [slice(first, first + width) for first in range(0, directions, width)]

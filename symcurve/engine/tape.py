"""A compiled computation: its values, and its first derivatives forwards and backwards."""

from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.engine import sweeps
from symcurve.engine.kernel import Kernel
from symcurve.engine.passes import UNUSED, arrange

TANGENT_NUMBERS = 100_000  # what a forward sweep can keep in the processor's cache
FEWEST_DIRECTIONS = 24


class Tape:
    """Nodes in stages. A stage is one kernel, or sums, over neighbouring nodes: (kernel, first, last, constants).

    Stages fall into segments. Segment 2b runs once before block b is solved, 2b + 1 runs in its iterations, and the
    last holds what no block needs.
    """

    def __init__(
        self, kernels: list[Kernel], program: tuple[Any, ...], segments: Ints, places: Ints
    ) -> None:
        self.kernels, self.program, self.segments, self.places = kernels, program, segments, places
        self.stages, self.starts, self.args, self.weights, self.constants = program
        self.size = len(self.starts) - 1
        self.first_node = int(self.stages[0, 1]) if len(self.stages) else self.size
        self._loops: dict[int, Ints] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Tape, (
            self.kernels,
            self.program,
            self.segments,
            self.places,
        )  # addresses belong to one process

    def loops(self, order: int) -> Ints:
        """The address of each kernel's loop for one order of derivative."""
        if order not in self._loops:
            used = set(self.stages[:, 0].tolist())
            found = [
                kernel.address(order) if k in used else 0 for k, kernel in enumerate(self.kernels)
            ]
            self._loops[order] = np.array(found, dtype=np.int64)
        return self._loops[order]

    def run(self, inputs: Floats) -> Floats:
        """The value of every node. A slot's is at `places[slot]`."""
        values = np.empty(self.size)
        values[0], values[1], values[2 : self.first_node] = 0.0, 1.0, inputs
        sweeps.run(0, len(self.stages), *self.program, self.loops(0), values)
        return values

    def partials(self, values: Floats) -> Floats:
        """The derivative of each node by each of its arguments."""
        partials = self.weights.copy()
        sweeps.differentiate(0, len(self.stages), *self.program, self.loops(1), values, partials)
        return partials

    def backward(self, partials: Floats, adjoints: Floats) -> Floats:
        """From weights on nodes, in place, to the derivative of their weighted sum by every node."""
        sweeps.backward(self.first_node, self.starts, self.args, partials, adjoints)
        return adjoints

    def forward(self, partials: Floats, tangents: Floats) -> Floats:
        """From moves of nodes, in place, to the moves of every node. Each column is one direction."""
        sweeps.forward(self.first_node, self.starts, self.args, partials, tangents)
        return tangents

    def tangents(self, partials: Floats, moves: Floats) -> Floats:
        """The moves of every node, for moves of the first inputs."""
        tangents = np.zeros((self.size, moves.shape[1]))
        tangents[2 : 2 + len(moves)] = moves
        return self.forward(partials, tangents)

    def batches(self, directions: int) -> list[slice]:
        """Runs of directions whose tangents are worked out together."""
        step = max(FEWEST_DIRECTIONS, TANGENT_NUMBERS // self.size)
        return [slice(first, first + step) for first in range(0, directions, step)]


class Merged(NamedTuple):
    """A graph after `merge`. `names` maps the graph's slots to its nodes."""

    kernels: list[Kernel]
    first_node: int
    node_masks: Ints
    names: Ints
    nodes: Ints
    args: Ints
    numbers: Floats

    def masks(self, slots: Ints) -> Ints:
        """Which inputs these slots depend on."""
        return self.node_masks[self.names[slots]] if len(self.node_masks) else 0 * slots

    def arrange(self, outputs: Ints, blocks: tuple[int, Ints, Ints, Ints] | None = None) -> Tape:
        """Sort the nodes that are needed into stages.

        `blocks` is for the solver: their count, the block of each unknown, the equations, and the block of each.
        """
        size, count = len(self.nodes) - 1, blocks[0] if blocks else 0
        owner, need = np.full(size, -1, dtype=np.int32), np.full(size, UNUSED, dtype=np.int32)
        need[self.names[outputs]] = count
        if blocks:
            owner[2 : 2 + len(blocks[1])] = blocks[1]
            need[self.names[blocks[2]]] = blocks[3]
        graph = self.first_node, self.nodes, self.args, self.numbers, len(self.kernels)
        place, segments, *program = arrange(*graph, count, owner, need)
        return Tape(self.kernels, tuple(program), segments, place[self.names].astype(np.int64))

"""Records a computation, an array of nodes at a time.

A graph is a list of nodes, each of which applies a kernel to earlier nodes or is a weighted sum of
them. A node is known by its slot, which is its number in that list. Recording computes nothing, and
asking twice for the same thing costs little, since `compile` makes equal nodes one.
"""

import struct
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symcurve.arrays import Floats, Ints, Slots
from symcurve.engine.arrange import Partition, arrange
from symcurve.engine.heap import keep_freed_memory
from symcurve.engine.kernel import Generated, Kernel, kernel_of
from symcurve.engine.merge import BATCH, RAGGED, NodeTable, Recording, merge
from symcurve.engine.program import FIRST_INPUT, ONE, SUM, ZERO
from symcurve.engine.repeats import Repeats
from symcurve.engine.tape import Tape

__all__ = ["FIRST_INPUT", "ONE", "ZERO", "Graph", "MergedGraph"]

_EMPTY = np.empty(0, dtype=np.int64)
_INTEGER = np.dtype(np.int64)
_FLOAT = np.dtype(float)
_NO_LIMIT = 1 << 40
_pack_batch = struct.Struct("4q").pack  # one record of BATCH

keep_freed_memory()


def _write(store: list[bytes], columns: Sequence[Any], dtype: np.dtype, count: int) -> None:
    """Append columns of `count` items, one after another. A scalar stands for a whole column."""
    for column in columns:
        if type(column) is not np.ndarray:
            store.append(struct.pack(dtype.char, column) * count)
        elif len(column) != count:
            raise ValueError(f"a column of {len(column)} among columns of {count}")
        elif column.dtype is dtype:
            store.append(column.tobytes())
        else:
            store.append(column.astype(dtype).tobytes())


def _joined(store: list[bytes], dtype: np.dtype) -> NDArray[Any]:
    """The pieces as one array. They become one piece, so that nothing is held twice."""
    store[:] = [b"".join(store)]
    return np.frombuffer(store[0], dtype)


class MergedGraph(NamedTuple):
    """A graph whose equal nodes are one. It can tell what depends on what, and become a tape."""

    kernels: list[Kernel]
    table: NodeTable
    node_masks: Ints  # empty if the inputs were given none

    def masks(self, slots: Slots) -> Ints:
        """For each slot, the union of the bit masks of the inputs that it depends on."""
        if not len(self.node_masks):
            return np.zeros_like(slots)
        return self.node_masks[self.table.node_of_slot[slots]]

    def arrange(self, outputs: Slots, partition: Partition | None = None) -> Tape:
        """A tape that computes the outputs, with a segment for each block of the partition."""
        program, segments, places = arrange(self.table, len(self.kernels), outputs, partition)
        return Tape(self.kernels, self.table.first_node, program, segments, places)


class Graph:
    """Slots 0 and 1 hold those numbers, the inputs follow, and then the nodes as they are made."""

    def __init__(self, inputs: int) -> None:
        self.first_node = FIRST_INPUT + inputs
        self.size = self.first_node
        self._kernel_numbers: dict[Kernel, int] = {}
        self._repeats: dict[Kernel, Repeats] | None = None
        # The arrays of a `Recording`, in pieces. One that grew would be copied again and again.
        self._batches: list[bytes] = []
        self._lengths: list[bytes] = []
        self._args: list[bytes] = []
        self._numbers: list[bytes] = []

    def avoid_repeats(self) -> None:
        """From now on, give a kernel's node that is already here its old slot.

        This takes time for each node, and saves more where most are repeats.
        """
        self._repeats = {}

    def _add_batch(self, kernel: int, count: int, arg_count: int, number_count: int) -> Slots:
        """Give slots to nodes whose arguments and numbers have just been written."""
        self._batches.append(_pack_batch(kernel, count, arg_count, number_count))
        first = self.size
        self.size = first + count
        return np.arange(first, self.size)

    def apply(self, function: Generated, *arguments: Any) -> Slots:
        """A kernel, on slots for its variables and then numbers for its constants.

        The first argument is an array. Each other is an array of the same length, or a scalar.
        """
        kernel = kernel_of(function)
        count = len(arguments[0])
        if not count:
            return _EMPTY
        if self._repeats is not None:
            return self._apply_once(self._repeats, kernel, arguments)
        _write(self._args, arguments[: kernel.variables], _INTEGER, count)
        if kernel.constants:
            _write(self._numbers, arguments[kernel.variables :], _FLOAT, count)
        number = self._kernel_numbers.setdefault(kernel, len(self._kernel_numbers))
        return self._add_batch(number, count, kernel.variables, kernel.constants)

    def _apply_once(
        self, repeats: dict[Kernel, Repeats], kernel: Kernel, arguments: Sequence[Any]
    ) -> Slots:
        keys = np.empty((len(arguments), len(arguments[0])), np.int64)
        constants = keys.view(_FLOAT)
        for place, argument in enumerate(arguments):
            (keys if place < kernel.variables else constants)[place] = argument
        if kernel not in repeats:
            repeats[kernel] = Repeats(len(arguments))
        slots, new = repeats[kernel].slots(keys, self.size)
        if len(new):
            keys = keys.take(new, axis=1)
            self._args.append(keys[: kernel.variables].tobytes())
            self._numbers.append(keys[kernel.variables :].tobytes())
            number = self._kernel_numbers.setdefault(kernel, len(self._kernel_numbers))
            self._add_batch(number, len(new), kernel.variables, kernel.constants)
        return slots

    def combine(self, *terms: tuple[ArrayLike, ArrayLike]) -> Slots:
        """Weighted sums that all have the same number of terms.

        Each term is (weights, slots). Any may be a scalar, except the slots of the first term.
        """
        weights, slots = zip(*terms, strict=True)
        count = len(slots[0])
        _write(self._args, slots, _INTEGER, count)
        _write(self._numbers, weights, _FLOAT, count)
        return self._add_batch(SUM, count, len(terms), len(terms))

    def constant(self, values: Floats) -> Slots:
        """Nodes that hold these numbers."""
        return self.combine((values, np.full(len(values), ONE)))

    def sums(self, lengths: Ints, slots: Slots, weights: Floats | None = None) -> Slots:
        """Weighted sums over runs of slots, of these lengths.

        A run that begins with the whole run before it reuses that sum.
        """
        _write(self._lengths, [lengths], _INTEGER, len(lengths))
        _write(self._args, [slots], _INTEGER, len(slots))
        _write(self._numbers, [1.0 if weights is None else weights], _FLOAT, len(slots))
        return self._add_batch(SUM, len(lengths), RAGGED, RAGGED)

    def running_sums(self, slots: Slots) -> Slots:
        """The sums of the first slot, the first two, and so on."""
        # Each sum adds to the one before it, whose slot is known before it is made.
        sum_before = np.arange(self.size - 1, self.size - 1 + len(slots))
        sum_before[:1] = ZERO
        return self.combine((1.0, sum_before), (1.0, slots))

    def merged(self, masks: Ints = _EMPTY, longest: int = _NO_LIMIT) -> MergedGraph:
        """The graph with equal nodes made one. `masks` are bit masks for the first inputs."""
        self._repeats = self._repeats and {}  # its memory is free for the merge
        recording = Recording(
            batches=_joined(self._batches, BATCH),
            lengths=_joined(self._lengths, _INTEGER),
            args=_joined(self._args, _INTEGER),
            numbers=_joined(self._numbers, _FLOAT),
        )
        table, node_masks = merge(recording, self.first_node, self.size, masks, longest)
        return MergedGraph(list(self._kernel_numbers), table, node_masks)

    def compile(self, *outputs: Slots, longest: int = _NO_LIMIT) -> Tape:
        """A tape that computes these slots.

        Where one call has made more than `longest` nodes, they are taken to have no repeats.
        """
        if self._repeats is None:
            return self.merged(longest=longest).arrange(np.concatenate((_EMPTY, *outputs)))
        is_output = np.zeros(self.size, dtype=bool)  # they name the same slots many times
        for slots in outputs:
            is_output[slots] = True
        return self.merged(longest=longest).arrange(is_output.nonzero()[0])

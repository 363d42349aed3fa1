"""Records a computation, an array of nodes at a time. A node is known by its slot, an integer."""

import struct
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symcurve.arrays import Floats, Ints
from symcurve.engine.kernel import Generated, Kernel, kernel_of
from symcurve.engine.passes import SUM, merge
from symcurve.engine.tape import Merged, Tape

ZERO, ONE, FIRST_INPUT = 0, 1, 2
_NO_SLOTS = np.empty(0, dtype=np.int64)
_SLOT, _NUMBER = np.dtype(np.int64), np.dtype(float)


def _write(store: bytearray, columns: Sequence[Any], dtype: np.dtype, count: int) -> None:
    """Columns, one after another. A scalar stands for a whole column."""
    for column in columns:
        if type(column) is not np.ndarray:
            store += struct.pack(dtype.char, column) * count
        elif len(column) == count:
            store += (column if column.dtype is dtype else column.astype(dtype)).tobytes()
        else:
            raise ValueError(f"a column of {len(column)} among columns of {count}")


class Graph:
    """Slots 0 and 1 hold those numbers, the inputs follow, and then the nodes in the order of their making."""

    def __init__(self, inputs: int) -> None:
        self.size = self.first_node = FIRST_INPUT + inputs
        self._kernels: dict[Kernel, int] = {}
        self._steps: list[
            int
        ] = []  # for each step: its kernel, its nodes, and their arguments and numbers
        self._lengths, self._args, self._numbers = bytearray(), bytearray(), bytearray()

    def _record(self, kernel: int, count: int, args: int, numbers: int) -> Ints:
        self._steps += kernel, count, args, numbers
        self.size += count
        return np.arange(self.size - count, self.size)

    def apply(self, function: Generated, *arguments: Any) -> Ints:
        """A kernel on slots for its variables, then numbers for its constants. All but the first may be scalars."""
        kernel, count = kernel_of(function), len(arguments[0])
        if not count:
            return _NO_SLOTS
        _write(self._args, arguments[: kernel.variables], _SLOT, count)
        if kernel.constants:
            _write(self._numbers, arguments[kernel.variables :], _NUMBER, count)
        number = self._kernels.setdefault(kernel, len(self._kernels))
        return self._record(number, count, kernel.variables, kernel.constants)

    def combine(self, *terms: tuple[ArrayLike, Any]) -> Ints:
        """Weighted sums of equal length. Each term is (weights, slots), and the first has an array of slots."""
        count, (weights, slots) = len(terms[0][1]), zip(*terms, strict=True)
        _write(self._args, slots, _SLOT, count)
        _write(self._numbers, weights, _NUMBER, count)
        return self._record(SUM, count, len(terms), len(terms))

    def constant(self, values: Floats) -> Ints:
        return self.combine((values, np.full(len(values), ONE)))

    def sums(self, lengths: Ints, slots: Ints, weights: Floats | None = None) -> Ints:
        """Weighted sums over runs of slots. A run that begins with the whole run before it reuses that sum."""
        _write(self._lengths, [lengths], _SLOT, len(lengths))
        _write(self._args, [slots], _SLOT, len(slots))
        _write(self._numbers, [1.0 if weights is None else weights], _NUMBER, len(slots))
        return self._record(SUM, len(lengths), -1, -1)

    def running_sums(self, slots: Ints) -> Ints:
        """The sums of the first slot, the first two, and so on."""
        before = np.arange(self.size - 1, self.size - 1 + len(slots))
        before[:1] = ZERO
        return self.combine((1.0, before), (1.0, slots))

    def merged(self, masks: Ints = _NO_SLOTS, longest: int = 1 << 40) -> Merged:
        """The graph with equal nodes made one. Each node gets the union of its inputs' bit `masks`, if any."""
        all_masks = np.zeros(self.size if len(masks) else 0, dtype=np.int64)
        all_masks[FIRST_INPUT : FIRST_INPUT + len(masks)] = masks
        steps = np.array(self._steps, dtype=np.int64).reshape(-1, 4)
        stores = (self._lengths, _SLOT), (self._args, _SLOT), (self._numbers, _NUMBER)
        parts = merge(
            self.first_node,
            self.size,
            steps,
            *(np.frombuffer(*store) for store in stores),
            all_masks,
            longest,
        )
        return Merged(list(self._kernels), self.first_node, all_masks, *parts)

    def compile(self, *outputs: Ints, longest: int = 1 << 40) -> Tape:
        """A tape that computes these slots. No twins are sought for the nodes of a step that has over `longest`."""
        return self.merged(longest=longest).arrange(np.concatenate((_NO_SLOTS, *outputs)))

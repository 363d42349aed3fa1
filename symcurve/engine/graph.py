"""Records a computation, an array of nodes at a time. A node is known by its slot, an integer."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symcurve.arrays import Floats, Ints
from symcurve.engine.kernel import Generated, Kernel, kernel_of
from symcurve.engine.passes import SUM, merge
from symcurve.engine.tape import Merged, Tape

ZERO, ONE, FIRST_INPUT = 0, 1, 2
_NO_SLOTS, _NO_NUMBERS = np.empty(0, dtype=np.int64), np.empty(0)


def _table(columns: Sequence[Any], count: int, dtype: type) -> Any:
    """Columns or scalars, row by row in one flat array."""
    table: Any = np.empty((count, len(columns)), dtype=dtype)
    for place, column in enumerate(columns):
        table[:, place] = column
    return table.ravel()


class Graph:
    """Slots 0 and 1 hold those numbers, the inputs follow, and then the nodes in the order of their making."""

    def __init__(self, inputs: int) -> None:
        self.size = self.first_node = FIRST_INPUT + inputs
        self._kernels: dict[Kernel, int] = {}
        self._steps: list[tuple[int, int, int, int]] = []  # kernel, nodes, arguments and numbers of each
        self._args: list[Ints] = [_NO_SLOTS]
        self._numbers: list[Floats] = [_NO_NUMBERS]
        self._lengths: list[Ints] = [_NO_SLOTS]

    def _record(self, step: tuple[int, int, int, int], args: Ints, numbers: Floats) -> Ints:
        self._steps.append(step)
        self._args.append(args)
        self._numbers.append(numbers)
        self.size += step[1]
        return np.arange(self.size - step[1], self.size)

    def apply(self, function: Generated, first: Ints, *others: ArrayLike) -> Ints:
        """A kernel on slots for its variables, then numbers for its constants. All but the first may be scalars."""
        kernel, count = kernel_of(function), len(first)
        if not count:
            return _NO_SLOTS
        step = self._kernels.setdefault(kernel, len(self._kernels)), count, kernel.variables, kernel.constants
        args = _table((first, *others[: kernel.variables - 1]), count, np.int64)
        return self._record(step, args, _table(others[kernel.variables - 1 :], count, float))

    def combine(self, *terms: tuple[ArrayLike, Any]) -> Ints:
        """Weighted sums of equal length. Each term is (weights, slots), and the first has an array of slots."""
        count = len(terms[0][1])
        weights, slots = zip(*terms, strict=True)
        step = SUM, count, len(terms), len(terms)
        return self._record(step, _table(slots, count, np.int64), _table(weights, count, float))

    def constant(self, values: Floats) -> Ints:
        return self.combine((values, np.full(len(values), ONE)))

    def sums(self, lengths: Ints, slots: Ints, weights: Floats | None = None) -> Ints:
        """Weighted sums over runs of slots. A run that begins with the whole run before it reuses that sum."""
        self._lengths.append(lengths)
        numbers = np.ones(len(slots)) if weights is None else np.asarray(weights, dtype=float)
        return self._record((SUM, len(lengths), -1, -1), np.asarray(slots, dtype=np.int64), numbers)

    def running_sums(self, slots: Ints) -> Ints:
        """The sums of the first slot, the first two, and so on."""
        before = np.arange(self.size - 1, self.size - 1 + len(slots))
        before[:1] = ZERO
        return self.combine((1.0, before), (1.0, slots))

    def merged(self, masks: Ints | None = None) -> Merged:
        """The graph with equal nodes made one. Each node gets the union of its inputs' bit `masks`."""
        all_masks = np.zeros(self.size, dtype=np.int64)
        if masks is not None:
            all_masks[FIRST_INPUT : FIRST_INPUT + len(masks)] = masks
        steps = np.array(self._steps, dtype=np.int64).reshape(-1, 4)
        parts = map(np.concatenate, (self._lengths, self._args, self._numbers))
        return Merged(
            list(self._kernels), self.first_node, all_masks, *merge(self.first_node, steps, *parts, all_masks)
        )

    def compile(self, *outputs: Ints) -> Tape:
        """A tape that computes these slots."""
        return self.merged().arrange(np.concatenate((_NO_SLOTS, *outputs)))

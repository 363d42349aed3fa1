"""Second and third derivatives of a tape, from the kernels' own.

For a weighted sum of nodes with adjoints a, and tangents T of the nodes, the Hessian is T' S(a) T, where the sparse
S(a) adds up a[node] times each node's second derivatives by its arguments.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement, permutations

import numpy as np
from scipy import sparse

from symcurve.arrays import Floats, Ints
from symcurve.engine import sweeps
from symcurve.engine.tape import Tape


class Curvature:
    def __init__(self, tape: Tape, values: Floats) -> None:
        self.tape, self.values, self.partials = tape, values, tape.partials(values)

    def _terms(self, order: int) -> Iterator[tuple[Ints, list[Ints], Floats]]:
        """Nodes, the arguments that they are differentiated by, and those derivatives."""
        tape = self.tape
        for kernel_number in np.unique(tape.stages[tape.stages[:, 0] >= 0, 0]):
            kernel, loop = tape.kernels[kernel_number], tape.loops(order)[kernel_number]
            choices = list(combinations_with_replacement(range(kernel.variables), order))
            for stage in tape.stages[(tape.stages[:, 0] == kernel_number) & (loop != 0)]:
                nodes = np.arange(stage[1], stage[2])
                out = np.empty(len(nodes) * len(choices))
                sweeps.higher_derivatives(
                    stage, tape.starts, tape.args, tape.constants, loop, self.values, out
                )
                args = tape.args[tape.starts[stage[1]] : tape.starts[stage[2]]].reshape(
                    len(nodes), -1
                )
                for choice, derivative in zip(choices, out.reshape(len(nodes), -1).T, strict=True):
                    for by in sorted(set(permutations(choice))) if derivative.any() else ():
                        yield nodes, [args[:, k] for k in by], derivative

    def _matrix(self, entries: list[tuple[Ints, Ints, Floats]]) -> sparse.csr_array:
        empty = np.empty(0, dtype=np.int64)
        rows, columns, data = (
            np.concatenate(part) for part in zip((empty, empty, np.empty(0)), *entries, strict=True)
        )
        return sparse.csr_array((data, (rows, columns)), shape=(self.tape.size, self.tape.size))

    def _weighted(self, adjoints: Floats) -> sparse.csr_array:
        return self._matrix([(a, b, adjoints[nodes] * d) for nodes, (a, b), d in self._terms(2)])

    def hessian(self, seeds: Floats, moves: Floats) -> Floats:
        """The second derivatives of the sum of nodes weighted by `seeds`, along each pair of `moves` of the inputs."""
        tape, parts = self.tape, []
        weighted = self._weighted(tape.backward(self.partials, seeds.copy()))
        for batch in tape.batches(moves.shape[1]):
            bent = np.ascontiguousarray(weighted @ tape.tangents(self.partials, moves[:, batch]))
            sweeps.backward_many(tape.first_node, tape.starts, tape.args, self.partials, bent)
            parts.append(moves.T @ bent[2 : 2 + len(moves)])
        return np.hstack(parts)

    def hessian_change(self, seeds: Floats, along: Floats, moves: Floats) -> Floats:
        """How `hessian` changes along one more move of the inputs."""
        tape, partials = self.tape, self.partials
        drift = tape.tangents(partials, along[:, None])[:, 0]
        partials_change = self._matrix(
            [(nodes, a, d * drift[b]) for nodes, (a, b), d in self._terms(2)]
        )
        adjoints = tape.backward(partials, seeds.copy())
        adjoints_change = tape.backward(partials, partials_change.T @ adjoints)
        tangents = tape.tangents(partials, moves)
        tangents_change = tape.forward(partials, np.ascontiguousarray(partials_change @ tangents))
        third = self._matrix(
            [(a, b, adjoints[nodes] * d * drift[c]) for nodes, (a, b, c), d in self._terms(3)]
        )
        mixed = tangents_change.T @ (self._weighted(adjoints) @ tangents)
        return np.asarray(
            tangents.T @ ((self._weighted(adjoints_change) + third) @ tangents) + mixed + mixed.T
        )

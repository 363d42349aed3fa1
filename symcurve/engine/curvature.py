"""Third derivatives of a tape, from the kernels' own. Only the gamma of a best fit needs them.

Take a weighted sum of nodes, with adjoints a, and let T be the tangents of the nodes along some
moves of the inputs. The Hessian of that sum is T' S(a) T. The sparse matrix S(a) has a row and a
column for each place, and adds up a[node] times each node's second derivatives by its arguments.

Along one more move, T, a and the second derivatives all change. The product rule then gives the
change of the Hessian: dT' S(a) T and its transpose, plus T' (S(da) + dS(a)) T.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement, permutations
from typing import NamedTuple

import numpy as np
from scipy import sparse

from symcurve.arrays import Floats
from symcurve.engine import sweeps
from symcurve.engine.program import Places
from symcurve.engine.tape import Tape


class _Term(NamedTuple):
    """One higher derivative of each node of a stage."""

    nodes: Places
    by: list[Places]  # the arguments that they are differentiated by, one array for each order
    derivatives: Floats


class _Entries(NamedTuple):
    """Some entries of a sparse matrix."""

    rows: Places
    columns: Places
    numbers: Floats


_NO_ENTRIES = _Entries(np.empty(0, dtype=np.int64), np.empty(0, dtype=np.int64), np.empty(0))


class Curvature:
    """The higher derivatives of a tape at the given values of its nodes."""

    def __init__(self, tape: Tape, values: Floats) -> None:
        self.tape = tape
        self.values = values
        self.partials = tape.partials(values)

    def hessian_change(self, seeds: Floats, along: Floats, moves: Floats) -> Floats:
        """How the Hessian of the sum of the nodes, weighted by `seeds`, changes `along` a move.

        Each column of `moves` is a move of the first inputs. The result has one entry for each
        pair of them.
        """
        tape = self.tape
        partials = self.partials
        values_change = tape.tangents(partials, along[:, None])[:, 0]
        partials_change = self._partials_change(values_change)
        adjoints = tape.backward(partials, seeds.copy())
        adjoints_change = tape.backward(partials, partials_change.T @ adjoints)
        tangents = tape.tangents(partials, moves)
        tangents_change = tape.forward(partials, np.ascontiguousarray(partials_change @ tangents))

        second_change = self._second(adjoints_change) + self._third(adjoints, values_change)
        mixed = tangents_change.T @ (self._second(adjoints) @ tangents)
        return np.asarray(tangents.T @ (second_change @ tangents) + mixed + mixed.T)

    def _second(self, adjoints: Floats) -> sparse.csr_array:
        """S(a)."""
        entries = []
        for nodes, (first, second), derivatives in self._terms(2):
            entries.append(_Entries(first, second, adjoints[nodes] * derivatives))
        return self._matrix(entries)

    def _third(self, adjoints: Floats, values_change: Floats) -> sparse.csr_array:
        """dS(a): how S(a) changes with the values, for fixed adjoints."""
        entries = []
        for nodes, (first, second, third), derivatives in self._terms(3):
            changes = adjoints[nodes] * derivatives * values_change[third]
            entries.append(_Entries(first, second, changes))
        return self._matrix(entries)

    def _partials_change(self, values_change: Floats) -> sparse.csr_array:
        """How the derivative of each node (row) by each argument (column) changes."""
        entries = []
        for nodes, (first, second), derivatives in self._terms(2):
            entries.append(_Entries(nodes, first, derivatives * values_change[second]))
        return self._matrix(entries)

    def _matrix(self, entries: list[_Entries]) -> sparse.csr_array:
        """A matrix over the tape's places. Entries in the same row and column add up."""
        rows, columns, numbers = map(np.concatenate, zip(_NO_ENTRIES, *entries, strict=True))
        return sparse.csr_array((numbers, (rows, columns)), shape=(self.tape.size, self.tape.size))

    def _terms(self, order: int) -> Iterator[_Term]:
        """All the derivatives of this order that do not vanish, kernel after kernel."""
        kernel_of_stage = self.tape.program.stages["kernel"]
        loops = self.tape.loops(order)
        for kernel in loops.nonzero()[0]:
            variable_count = self.tape.kernels[kernel].variables
            choices = list(combinations_with_replacement(range(variable_count), order))
            for stage in (kernel_of_stage == kernel).nonzero()[0]:
                yield from self._stage_terms(stage, loops[kernel], choices)

    def _stage_terms(
        self, stage: int, loop: int, choices: list[tuple[int, ...]]
    ) -> Iterator[_Term]:
        """The loop gives one derivative for each choice of variables, which holds in any order."""
        program = self.tape.program
        first_node = program.stages["first_node"][stage]
        end_node = program.stages["end_node"][stage]
        nodes = np.arange(first_node, end_node)
        edges = slice(program.starts[first_node], program.starts[end_node])
        args = program.args[edges].reshape(len(nodes), -1).astype(np.int64)
        table = np.empty((len(nodes), len(choices)))
        sweeps.higher_derivatives(program, stage, loop, self.values, table.ravel())
        for choice, derivatives in zip(choices, table.T, strict=True):
            if not derivatives.any():
                continue
            for variables in sorted(set(permutations(choice))):
                yield _Term(nodes, [args[:, variable] for variable in variables], derivatives)

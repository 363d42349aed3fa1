"""How a solution moves with the quotes, by the implicit function theorem.

The unknowns x satisfy G(x, q) = 0. For an exact block G is its equations, and for a best fit it is
the gradient of their sum of squares. So dx/dq = -inverse(G_x) G_q. A value V(x) has the curvature
V_xx - m . G_zz along z = (x, q), where the multipliers m solve G_x' m = V_x.

No block's G depends on a later block's unknowns. So dx/dq is found block by block from the first,
and m from the last, each with the block's own square of G_x alone.
"""

from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.system import System
from symcurve.engine.graph import FIRST_INPUT
from symcurve.engine.jacobian import block_jacobian
from symcurve.errors import CalibrationError
from symcurve.lazy import lazy

if TYPE_CHECKING:
    from symcurve.engine.curvature import Curvature


def _solve(matrix: Floats, right: Floats) -> Floats:
    """Solve a linear system in G_x, which must be regular."""
    try:
        result = np.linalg.solve(matrix, right)
    except np.linalg.LinAlgError:
        result = None
    if result is None or not np.isfinite(result).all():
        raise CalibrationError(
            "The curves have no derivative by the quotes at this solution. Try log-linear."
        )
    return np.asarray(result, dtype=float)


class Response:
    """The derivatives of one market's solution by its quotes."""

    def __init__(self, system: System, values: Floats) -> None:
        self.system = system
        self.values = values
        self._unknown_count = system.curve_set.size
        self._quote_count = len(system.plan.quotes)
        self._input_count = self._unknown_count + self._quote_count
        self._partials = system.tape.partials(values)
        # For each block, the numbers of its unknowns and the places of its equations.
        blocks = range(system.block_count)
        self._own = [system.unknowns_in(block) - FIRST_INPUT for block in blocks]
        self._equations = [system.equations[system.equation_span(block)] for block in blocks]
        self._own_squares: dict[int, Floats] = {}
        self._rows_of_fits: dict[int, Floats] = {}

    @lazy
    def moves(self) -> Floats:
        """dx/dq, with a row for each unknown and a column for each quote."""
        moves = np.zeros((self._unknown_count, self._quote_count))
        for block in range(self.system.block_count):
            own = self._own[block]
            by_unknowns, by_quotes = np.hsplit(self._rows(block), [self._unknown_count])
            earlier = np.setdiff1d(np.flatnonzero(by_unknowns.any(axis=0)), own, assume_unique=True)
            pushes = by_quotes + by_unknowns[:, earlier] @ moves[earlier]
            read = np.flatnonzero(pushes.any(axis=0))
            moves[own[:, None], read] = -_solve(by_unknowns[:, own], pushes[:, read])
        return moves

    def delta(self, gradient: Floats) -> Floats:
        """From a value's derivatives by the unknowns to those by the quotes."""
        _, by_quotes = self._carry_back(gradient)
        return by_quotes

    def bend(self, gradient: Floats) -> Floats:
        """gradient . d2x/dq2: what the calibration's own curvature adds to a value's gamma."""
        system = self.system
        total = np.zeros((self._quote_count, self._quote_count))
        multipliers, _ = self._carry_back(gradient)
        if not multipliers:
            return total
        input_moves = np.vstack((self.moves, np.eye(self._quote_count)))  # dz/dq
        weights = np.zeros(system.tape.size)
        for block, of_block in multipliers.items():
            if block not in system.fitted_blocks:
                np.add.at(weights, self._equations[block], of_block)
                continue
            # For a best fit G is already a gradient, so m . G_zz is a third derivative, along m.
            along = np.zeros(self._input_count)
            along[self._own[block]] = of_block
            total += self._curvature.hessian_change(self._sum_of_squares(block), along, input_moves)
        return -total - self._curvature.hessian(weights, input_moves)

    def _carry_back(self, gradient: Floats) -> tuple[dict[int, Floats], Floats]:
        """The multipliers of each block that a value depends on, and its delta to the quotes."""
        by_inputs = np.append(gradient, np.zeros(self._quote_count))
        multipliers = {}
        for block in reversed(range(self.system.block_count)):
            by_own = by_inputs[self._own[block]]
            if np.count_nonzero(by_own):
                multipliers[block] = _solve(self._square(block).T, by_own)
                by_inputs -= self._combined_rows(block, multipliers[block])
        return multipliers, by_inputs[self._unknown_count :]

    # ---- One block's part of G

    def _square(self, block: int) -> Floats:
        """Its derivatives by its own unknowns."""
        if block not in self._own_squares:
            if block in self.system.fitted_blocks:
                square = self._rows(block)[:, self._own[block]]
            else:
                square = block_jacobian(self.system.problem, block, self.values)
            self._own_squares[block] = square
        return self._own_squares[block]

    def _rows(self, block: int) -> Floats:
        """Its derivatives by all unknowns, and then by all quotes."""
        if block in self.system.fitted_blocks:
            return self._rows_of_fit(block)
        tape = self.system.tape
        equations = self._equations[block]
        rows = np.empty((len(equations), self._input_count))
        for batch in tape.batches(len(equations)):
            places = equations[batch]
            adjoints = np.zeros((places.max() + 1, len(places)))  # no later node bears on them
            adjoints[places, np.arange(len(places))] = 1.0
            tape.backward_many(self._partials, adjoints)
            rows[batch] = adjoints[FIRST_INPUT : tape.first_node].T
        return rows

    def _combined_rows(self, block: int, weights: Floats) -> Floats:
        """`weights @ rows`, which for an exact block is one sweep."""
        if block in self.system.fitted_blocks:
            return weights @ self._rows_of_fit(block)
        tape = self.system.tape
        adjoints = np.bincount(self._equations[block], weights).astype(float, copy=False)
        return tape.backward(self._partials, adjoints)[FIRST_INPUT : tape.first_node]

    def _rows_of_fit(self, block: int) -> Floats:
        if block not in self._rows_of_fits:
            own = self._own[block]
            directions = np.zeros((self._unknown_count, len(own)))
            directions[own, np.arange(len(own))] = 1.0
            columns = self._curvature.gradient_moves(self._sum_of_squares(block), directions)
            self._rows_of_fits[block] = columns.T
        return self._rows_of_fits[block]

    @lazy
    def _curvature(self) -> "Curvature":
        from symcurve.engine.curvature import Curvature  # it loads SciPy, which is slow to import

        return Curvature(self.system.tape, self.values)

    def _sum_of_squares(self, block: int) -> Floats:
        """The weights on the tape's nodes that add up a block's squares."""
        squares = self.system.squares[self.system.equation_span(block)]
        return np.bincount(squares, minlength=self.system.tape.size).astype(float)

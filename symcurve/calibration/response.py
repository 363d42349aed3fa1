"""How a solution moves with the quotes, by the implicit function theorem.

The unknowns x satisfy G(x, q) = 0. For an exact block G is its equations, and for a best fit it is
the gradient of their sum of squares. So dx/dq = -inverse(G_x) G_q. A value V(x) has the curvature
V_xx - m . G_zz along z = (x, q), where the multipliers m solve G_x' m = V_x.
"""

from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Bools, Floats
from symcurve.calibration.system import System
from symcurve.engine.graph import FIRST_INPUT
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
    """The derivatives of one market's solution by its quotes.

    Attributes
    ----------
    by_unknowns, by_quotes
        G_x and G_q. A row of G belongs to the unknown in the same place of `system.unknowns`.
    exact
        Which rows of G belong to exact blocks.
    equations
        The places of those rows' equations on the tape.
    """

    def __init__(self, system: System, values: Floats) -> None:
        self.system = system
        self.values = values
        is_exact_block = ~system.blocks["is_fit"][:-1]
        is_exact_equation = np.repeat(is_exact_block, np.diff(system.blocks["first_equation"]))
        self.exact = np.repeat(is_exact_block, np.diff(system.blocks["first_unknown"]))
        self.equations = system.equations[is_exact_equation]

        unknown_count = system.curve_set.size
        jacobian = np.zeros((unknown_count, unknown_count + len(system.plan.quotes)))
        self.by_unknowns = jacobian[:, :unknown_count]
        self.by_quotes = jacobian[:, unknown_count:]
        self._write_exact_by_quotes(is_exact_equation)
        self._write_exact_by_unknowns()
        for block in system.fitted_blocks:
            every_input = np.eye(jacobian.shape[1])
            hessian = self._curvature.hessian(self._sum_of_squares(block), every_input)
            jacobian[system.unknown_span(block)] = hessian[system.unknowns_in(block) - FIRST_INPUT]

    def _write_exact_by_quotes(self, is_exact_equation: Bools) -> None:
        """A quote's equation is weight * (model quote - quote), so this needs no sweep."""
        system = self.system
        written = system.written
        by_quotes = np.zeros((len(written.slots), len(system.plan.quotes)))
        by_quotes[np.arange(len(written.rows)), system.plan.source[written.rows]] = -written.weights
        self.by_quotes[self.exact] = by_quotes[system.equation_order[is_exact_equation]]

    def _write_exact_by_unknowns(self) -> None:
        tape = self.system.tape
        partials = tape.partials(self.values)
        directions = np.eye(self.system.curve_set.size)
        for batch in tape.batches(len(directions)):
            tangents = tape.tangents(partials, directions[:, batch])
            self.by_unknowns[self.exact, batch] = tangents[self.equations]
            del tangents  # so that the next batch takes the same memory, which is in the cache

    @lazy
    def _curvature(self) -> "Curvature":
        from symcurve.engine.curvature import Curvature  # it loads SciPy, which is slow to import

        return Curvature(self.system.tape, self.values)

    def _sum_of_squares(self, block: int) -> Floats:
        """The weights on the tape's nodes that add up a block's squares."""
        squares = self.system.squares[self.system.equation_span(block)]
        return np.bincount(squares, minlength=self.system.tape.size).astype(float)

    @lazy
    def moves(self) -> Floats:
        """dx/dq, with a row for each unknown and a column for each quote."""
        return -_solve(self.by_unknowns, self.by_quotes)

    def delta(self, gradient: Floats) -> Floats:
        """From a value's derivatives by the unknowns to those by the quotes."""
        multipliers = _solve(self.by_unknowns.T, gradient)
        return -multipliers @ self.by_quotes

    def bend(self, gradient: Floats) -> Floats:
        """gradient . d2x/dq2: what the calibration's own curvature adds to a value's gamma."""
        system = self.system
        multipliers = _solve(self.by_unknowns.T, gradient)
        input_moves = np.vstack((self.moves, np.eye(self.moves.shape[1])))  # dz/dq
        weights = np.bincount(self.equations, multipliers[self.exact], system.tape.size)
        total = self._curvature.hessian(weights.astype(float), input_moves)
        # For a best fit G is already a gradient, so m . G_zz is a third derivative, along m.
        for block in system.fitted_blocks:
            along = np.zeros(len(input_moves))
            along[system.unknowns_in(block) - FIRST_INPUT] = multipliers[system.unknown_span(block)]
            total += self._curvature.hessian_change(self._sum_of_squares(block), along, input_moves)
        return -total

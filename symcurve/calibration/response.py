"""How a solution moves with the quotes, by the implicit function theorem.

The unknowns x satisfy G(x, q) = 0. For an exact block G is its equations, and for a best fit it is the gradient of
their sum of squares. So dx/dq = -inverse(G_x) G_q, and a value V(x) has the curvature V_xx - m . G_zz along
z = (x, q), where the multipliers m solve G_x' m = V_x.
"""

from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.system import System
from symcurve.engine.graph import FIRST_INPUT
from symcurve.engine.solver import EQUATIONS, FITTED, UNKNOWNS
from symcurve.errors import CalibrationError
from symcurve.lazy import lazy

if TYPE_CHECKING:
    from symcurve.engine.curvature import Curvature


class Response:
    """For one market. A row of G belongs to the unknown in the same place of `system.unknowns`."""

    def __init__(self, system: System, values: Floats) -> None:
        self.system, self.values = system, values
        n, tape, written, blocks = system.curve_set.size, system.tape, system.written, system.blocks
        self.exact = np.repeat(blocks[:-1, FITTED] == 0, np.diff(blocks[:, UNKNOWNS]))
        exact_equations = np.repeat(blocks[:-1, FITTED] == 0, np.diff(blocks[:, EQUATIONS]))
        self.equations, partials = system.equations[exact_equations], tape.partials(values)
        by_quotes = np.zeros((len(written.slots), len(system.plan.quotes)))
        by_quotes[np.arange(len(written.rows)), system.plan.source[written.rows]] = -written.weights
        jacobian = np.zeros((n, n + by_quotes.shape[1]))
        jacobian[self.exact, n:] = by_quotes[system.order[exact_equations]]
        directions = np.eye(n)
        for batch in tape.batches(n):
            jacobian[:, :n][self.exact, batch] = tape.tangents(partials, directions[:, batch])[
                self.equations
            ]
        for block in system.fitted_blocks:
            rows = system.span(block, UNKNOWNS)
            hessian = self._curvature.hessian(self._squares(block), np.eye(jacobian.shape[1]))
            jacobian[rows] = hessian[system.unknowns[rows] - FIRST_INPUT]
        self.by_unknowns, self.by_quotes = jacobian[:, :n], jacobian[:, n:]

    @lazy
    def _curvature(self) -> "Curvature":
        from symcurve.engine.curvature import Curvature

        return Curvature(self.system.tape, self.values)

    def _squares(self, block: int) -> Floats:
        nodes = self.system.squares[self.system.span(block, EQUATIONS)]
        return np.bincount(nodes, minlength=self.system.tape.size).astype(float)

    @staticmethod
    def _solve(matrix: Floats, right: Floats) -> Floats:
        try:
            if np.isfinite(result := np.linalg.solve(matrix, right)).all():
                return np.asarray(result, dtype=float)
        except np.linalg.LinAlgError:
            pass
        raise CalibrationError(
            "The curves have no derivative by the quotes at this solution. Try log-linear."
        )

    @lazy
    def moves(self) -> Floats:
        """dx/dq: unknowns by quotes."""
        return -self._solve(self.by_unknowns, self.by_quotes)

    def delta(self, gradient: Floats) -> Floats:
        """From a value's derivatives by the unknowns to those by the quotes."""
        return -self._solve(self.by_unknowns.T, gradient) @ self.by_quotes

    def bend(self, gradient: Floats) -> Floats:
        """gradient . d2x/dq2: what the calibration's own curvature adds to a value's gamma."""
        system, multipliers = self.system, self._solve(self.by_unknowns.T, gradient)
        moves = np.vstack((self.moves, np.eye(self.moves.shape[1])))
        total = self._curvature.hessian(
            np.bincount(self.equations, multipliers[self.exact], system.tape.size).astype(float),
            moves,
        )
        for block in system.fitted_blocks:
            along, rows = np.zeros(len(moves)), system.span(block, UNKNOWNS)
            along[system.unknowns[rows] - FIRST_INPUT] = multipliers[rows]
            total += self._curvature.hessian_change(self._squares(block), along, moves)
        return -total

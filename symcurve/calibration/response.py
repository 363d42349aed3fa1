"""How a solution moves with the quotes, by the implicit function theorem.

The unknowns x satisfy G(x, q) = 0. For an exact block G is its equations, and for a best fit it is
the gradient of their sum of squares. So dx/dq = -inverse(G_x) G_q. A value V(x) has the curvature
V_xx - m . G_zz along z = (x, q), where the multipliers m solve G_x' m = V_x.

No block's G depends on a later block's unknowns. So dx/dq is found block by block from the first,
and m from the last, each with the block's own square of G_x alone. All that is done for a block is
done on its own part of the tape, which has only the inputs that it reads. So the cost goes with the
number of curves, and not with its square.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.calibration.system import System
from symcurve.engine import implicit, matrices
from symcurve.engine.graph import FIRST_INPUT
from symcurve.engine.hessian import add_hessian, gradient_moves
from symcurve.engine.parts import Part
from symcurve.engine.tape import Tape
from symcurve.errors import CalibrationError
from symcurve.lazy import lazy


def _no_derivative() -> CalibrationError:
    return CalibrationError(
        "The curves have no derivative by the quotes at this solution. Try log-linear."
    )


def _solve(matrix: Floats, right: Floats) -> Floats:
    """Solve a linear system in G_x, which must be regular, for each column of `right`."""
    solution = np.array(right, order="C")
    is_regular = matrices.solve(np.array(matrix, order="C"), solution)
    if not (is_regular and np.isfinite(solution).all()):
        raise _no_derivative()
    return solution


class _Rows(NamedTuple):
    """One block's derivatives of G, with a column for each input that it reads."""

    slopes: Floats
    inputs: Ints  # their numbers, in which the quotes follow the unknowns
    own: Ints  # the columns of the block's own unknowns


class Response:
    """The derivatives of one market's solution by its quotes."""

    def __init__(self, system: System, values: Floats) -> None:
        self.system = system
        self.values = values
        self._inputs = values[FIRST_INPUT : system.q.stop]
        self._unknown_count = system.curve_set.size
        self._quote_count = len(self._inputs) - self._unknown_count
        self._rows_of_fits: dict[int, _Rows] = {}

    @lazy
    def moves(self) -> Floats:
        """dx/dq, with a row for each unknown and a column for each quote."""
        moves = np.zeros((self._unknown_count, self._quote_count))
        for block in range(self.system.block_count):
            slopes, inputs, own = self._rows(block)
            count = inputs.searchsorted(self._unknown_count)  # of the unknowns among them
            pushes = matrices.product(slopes[:, :count], moves[inputs[:count]])  # its own are 0
            pushes[:, inputs[count:] - self._unknown_count] += slopes[:, count:]
            read = np.flatnonzero(pushes.any(axis=0))
            moves[inputs[own, None], read] = -_solve(slopes[:, own], pushes[:, read])
        return moves

    def delta(self, gradient: Floats) -> Floats:
        """From a value's derivatives by the unknowns to those by the quotes."""
        _, by_quotes = self._carry_back(gradient)
        return by_quotes

    def gamma(self, gradient: Floats, hessian: Floats) -> Floats:
        """From a value's first and second derivatives by the unknowns to its second by the quotes.

        `hessian` is overwritten. An exact block's equations are linear in the quotes, so their
        curvature is in the unknowns alone, and joins the value's.
        """
        system = self.system
        multipliers, _ = self._carry_back(gradient)
        of_fits = np.zeros((self._quote_count,) * 2) if system.fitted_blocks else None
        for block in range(system.block_count):
            own = multipliers[system.unknown_span(block)]
            if not np.count_nonzero(own):
                continue
            if of_fits is not None and system.is_fit(block):
                self._add_curvature_of_fit(block, own, of_fits)
            else:
                add_hessian(system.parts[block], -own, self._inputs, hessian)
        gamma = matrices.product(self.moves.T, matrices.product(hessian, self.moves))
        if of_fits is not None:
            gamma -= of_fits
        return gamma

    def _carry_back(self, gradient: Floats) -> tuple[Floats, Floats]:
        """A value's multipliers, block after block, and its delta to the quotes."""
        system = self.system
        adjoints = np.zeros(system.tape.size)
        adjoints[system.x] = gradient
        multipliers = np.zeros(self._unknown_count)
        block = system.block_count
        while True:
            block = implicit.carry_back(
                system.problem, block - 1, self.values, adjoints, multipliers
            )
            if block == implicit.DONE:
                break
            if not system.is_fit(block):
                raise _no_derivative()
            slopes, inputs, own = self._rows(block)
            of_block = _solve(slopes[:, own].T, adjoints[FIRST_INPUT + inputs[own, None]])
            multipliers[system.unknown_span(block)] = of_block[:, 0]
            adjoints[FIRST_INPUT + inputs] -= matrices.product(of_block.T, slopes)[0]
        if not np.isfinite(multipliers).all():
            raise _no_derivative()
        return multipliers, adjoints[system.q]

    # ---- One block's part of G

    def _rows(self, block: int) -> _Rows:
        if block in self._rows_of_fits:
            return self._rows_of_fits[block]
        part = self.system.parts[block]
        own = self._own_inputs(block)
        values = self._values_of(part)
        if not self.system.is_fit(block):
            return _Rows(_gradients(part.tape, values), part.inputs, own)
        directions = np.zeros((len(part.inputs), len(own)))
        directions[own, np.arange(len(own))] = 1.0
        columns = gradient_moves(part.tape, values, _ones_on_places(part.tape), directions)
        self._rows_of_fits[block] = _Rows(columns.T, part.inputs, own)
        return self._rows_of_fits[block]

    def _add_curvature_of_fit(self, block: int, multipliers: Floats, total: Floats) -> None:
        """m . G_zz along the quotes. G is already a gradient, so this is a third derivative."""
        from symcurve.engine.curvature import Curvature  # it loads SciPy, which is slow to import

        part = self.system.parts[block]
        along = np.zeros(len(part.inputs))
        along[self._own_inputs(block)] = multipliers
        input_moves = self._input_moves(part.inputs)
        read = np.flatnonzero(input_moves.any(axis=0))
        curvature = Curvature(part.tape, self._values_of(part))
        total[read[:, None], read] += curvature.hessian_change(
            _ones_on_places(part.tape), along, input_moves[:, read]
        )

    def _input_moves(self, inputs: Ints) -> Floats:
        """dz/dq, with a row for each of these inputs."""
        count = inputs.searchsorted(self._unknown_count)
        input_moves = np.zeros((len(inputs), self._quote_count))
        input_moves[:count] = self.moves[inputs[:count]]
        input_moves[np.arange(count, len(inputs)), inputs[count:] - self._unknown_count] = 1.0
        return input_moves

    def _own_inputs(self, block: int) -> Ints:
        """Which inputs of a block's part are its own unknowns."""
        unknowns = self.system.unknowns_in(block) - FIRST_INPUT
        inputs = self.system.parts[block].inputs
        own = inputs.searchsorted(unknowns)
        if (inputs.take(own, mode="clip") != unknowns).any():  # no equation reads one of them
            raise _no_derivative()
        return own

    def _values_of(self, part: Part) -> Floats:
        return part.tape.run(self._inputs[part.inputs])


def _ones_on_places(tape: Tape) -> Floats:
    """The weights that add up the nodes which a part was cut for."""
    return np.bincount(tape.places, minlength=tape.size).astype(float)


def _gradients(tape: Tape, values: Floats) -> Floats:
    """A row for each node that a part was cut for, with its derivative by each input."""
    partials = tape.partials(values)
    rows = np.empty((len(tape.places), tape.first_node - FIRST_INPUT))
    for batch in tape.batches(len(rows)):
        places = tape.places[batch]
        adjoints = np.zeros((tape.size, len(places)))
        adjoints[places, np.arange(len(places))] = 1.0
        rows[batch] = tape.backward_many(partials, adjoints)[FIRST_INPUT : tape.first_node].T
    return rows

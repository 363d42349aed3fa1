"""Newton and Levenberg-Marquardt on A exp(x) = q, whose solutions linear algebra gives."""

import numpy as np
import pytest

from symcurve.engine.arrange import Partition
from symcurve.engine.blocks import Problem, block_table
from symcurve.engine.graph import FIRST_INPUT, ONE, Graph
from symcurve.engine.marquardt import marquardt
from symcurve.engine.newton import newton
from symcurve_kernels.entities import from_log

# The first two unknowns are one block, and the third is another that reads them.
MATRIX = np.array([[0.0, 2.0, 0.0], [3.0, 1.0, 0.0], [1.0, -1.0, 4.0]])
BLOCKS = np.array([0, 0, 1])


class Equations:
    """A exp(x) - q on a tape, started from x = 0."""

    def __init__(self, matrix, targets, block_of_unknown, block_of_equation):
        rows, columns = matrix.shape
        graph = Graph(columns + rows)
        self.x = FIRST_INPUT + np.arange(columns)
        self.q = FIRST_INPUT + columns + np.arange(rows)
        exponentials = graph.apply(from_log, self.x)
        misses = graph.combine((-1.0, self.q), *zip(matrix.T, exponentials, strict=True))
        block_count = block_of_unknown.max() + 1
        partition = Partition(block_count, block_of_unknown, misses, block_of_equation)
        tape = graph.merged().arrange(misses[:0], partition)
        counts = np.bincount(block_of_unknown), np.bincount(block_of_equation)
        blocks = block_table(*counts, is_ambiguous=np.zeros(block_count, dtype=bool))
        self.problem = Problem(
            program=tape.program,
            value_loops=tape.loops(0),
            partial_loops=tape.loops(1),
            segments=tape.segments,
            blocks=blocks,
            unknowns=self.x,
            equations=tape.places[misses],
        )
        self.inverses = np.zeros(blocks["first_inverse"][-1])
        self.values = np.zeros(tape.size)
        self.values[ONE] = 1.0
        self.values[self.q] = targets

    def newton(self, warm=False):
        return newton(self.problem, 0, self.values, self.inverses, warm)


@pytest.mark.parametrize("solution", [[0.1, -0.2, 0.3], [3.0, 2.5, 3.5]])
def test_newton_solves_block_after_block(solution):
    equations = Equations(MATRIX, MATRIX @ np.exp(solution), BLOCKS, BLOCKS)
    assert equations.newton() == 2
    assert equations.values[equations.x] == pytest.approx(solution, abs=1e-12)
    jacobian = MATRIX * np.exp(solution)
    expected = [*np.linalg.inv(jacobian[:2, :2]).T.ravel(), 1 / jacobian[2, 2]]
    assert equations.inverses == pytest.approx(expected, abs=1e-12)


def test_a_small_move_keeps_the_inverses():
    equations = Equations(MATRIX, MATRIX @ np.ones(3), BLOCKS, BLOCKS)
    equations.newton()
    inverses = equations.inverses.copy()
    solution = [1e-4, -2e-4, 3e-4]
    equations.values[equations.q] = MATRIX @ np.exp(solution)
    assert equations.newton(warm=True) == 2
    assert equations.values[equations.x] == pytest.approx(solution, abs=1e-12)
    assert (equations.inverses == inverses).all()


@pytest.mark.parametrize("last_target", [-5.0, np.nan])
def test_newton_stops_at_a_block_with_no_solution(last_target):
    assert Equations(MATRIX, [2.0, 4.0, last_target], BLOCKS, BLOCKS).newton() == 1


def test_newton_refuses_a_solution_that_is_not_determined():
    assert Equations(np.ones((2, 2)), [2.0, 2.0], BLOCKS[:2], BLOCKS[:2]).newton() == 0


def test_marquardt_finds_the_best_fit():
    matrix = np.array([[1.0, 2.0], [3.0, 1.0], [1.0, 1.0], [2.0, 5.0]])
    targets = np.array([8.0, 7.0, 6.0, 15.0])
    equations = Equations(matrix, targets, np.zeros(2, np.int64), np.zeros(4, np.int64))
    assert equations.newton() == 0
    assert marquardt(equations.problem, 0, equations.values, 100).distance <= 1e-11
    expected = np.log(np.linalg.lstsq(matrix, targets)[0])
    assert equations.values[equations.x] == pytest.approx(expected, abs=1e-10)

"""The derivatives of a small tape, against mpmath's of the same formula."""

import mpmath
import numpy as np
import pytest

from symcurve.engine.curvature import Curvature
from symcurve.engine.graph import FIRST_INPUT, ONE, Graph
from symcurve.engine.hessian import gradient_moves
from symcurve_kernels.coupons import floating_coupon
from symcurve_kernels.entities import from_log, to_log

POINT = np.array([0.3, -0.7])


def formula(x, y):
    return mpmath.log(2 + mpmath.exp(x) * mpmath.exp(y) / 2 + 3 * mpmath.exp(x))


def derivatives(order):
    """The formula's tensor of derivatives at POINT."""
    tensor = np.empty((2,) * order)
    with mpmath.workdps(40):
        for index in np.ndindex(tensor.shape):
            tensor[index] = mpmath.diff(formula, POINT.tolist(), (index.count(0), index.count(1)))
    return tensor


@pytest.fixture(scope="module")
def tape_and_seeds():
    """The formula's tape, and weights on its nodes that pick the result."""
    graph = Graph(2)
    exp_x, exp_y = graph.apply(from_log, FIRST_INPUT + np.arange(2)).reshape(2, 1)
    product = graph.apply(floating_coupon, exp_x, exp_y, 0.5)
    result = graph.apply(to_log, graph.combine((1.0, product), (3.0, exp_x), (2.0, ONE)))
    tape = graph.compile(result)
    seeds = np.zeros(tape.size)
    seeds[tape.places[result]] = 1.0
    return tape, seeds


def test_value(tape_and_seeds):
    tape, seeds = tape_and_seeds
    assert seeds @ tape.run(POINT) == pytest.approx(float(formula(*POINT)), abs=1e-14)


def test_forward_and_backward_sweeps_give_the_gradient(tape_and_seeds):
    tape, seeds = tape_and_seeds
    partials = tape.partials(tape.run(POINT))
    forwards = seeds @ tape.tangents(partials, np.eye(2))
    backwards = tape.backward(partials, seeds.copy())[FIRST_INPUT : tape.first_node]
    at_once = tape.adjoints(tape.run(POINT), seeds)[FIRST_INPUT : tape.first_node]
    assert at_once == pytest.approx(derivatives(1), abs=1e-14)
    assert forwards == pytest.approx(derivatives(1), abs=1e-14)
    assert backwards == pytest.approx(derivatives(1), abs=1e-14)


def test_second_and_third_derivatives(tape_and_seeds):
    tape, seeds = tape_and_seeds
    curvature = Curvature(tape, tape.run(POINT))
    along = np.array([0.4, -1.5])
    hessian = gradient_moves(tape, tape.run(POINT), seeds, np.eye(2))
    assert hessian == pytest.approx(derivatives(2), abs=1e-14)
    change = curvature.hessian_change(seeds, along, np.eye(2))
    assert change == pytest.approx(derivatives(3) @ along, abs=1e-14)

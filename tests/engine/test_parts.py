"""Random tapes, cut into parts and run in lanes or on demand, against sympy's own arithmetic."""

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from symcurve.engine import lanes, parts
from symcurve.engine.graph import FIRST_INPUT, ONE, Graph
from symcurve.engine.hessian import add_hessian
from symcurve.engine.on_demand import look_up
from symcurve.engine.rows import LANES
from symcurve_kernels.coupons import floating_coupon
from symcurve_kernels.entities import from_log, to_log
from symcurve_kernels.segments import linear

INPUT_COUNT = LANES + 3  # so that a Hessian can take two batches
SYMBOLS = sympy.symbols(f"x:{INPUT_COUNT}")


def random_tape(random):
    """A tape, some places on it, and their expressions. Nodes may read one argument twice."""
    graph = Graph(INPUT_COUNT)
    known = dict(enumerate(SYMBOLS, FIRST_INPUT)) | {ONE: sympy.Integer(1)}
    for kind in random.permutation(["line", "line", "exp", "product", "product", "sum"]):
        slots = random.choice(list(known), (3, 7))
        numbers = random.uniform(-0.7, 0.7, (3, 7))
        x, y, z = np.vectorize(known.get, otypes=[object])(slots)
        w = numbers[0]
        if kind == "line":
            made = graph.apply(linear, *slots[:2], w), x + (y - x) * w
        elif kind == "exp":
            made = graph.apply(from_log, slots[0]), map(sympy.exp, x)
        elif kind == "product":
            made = graph.apply(floating_coupon, *slots[:2], w), x * y * w
        else:
            total = x * numbers[0] + y * numbers[1] + z * numbers[2]
            made = graph.combine(*zip(numbers, slots, strict=True)), total
        known.update(zip(*made, strict=True))
    wanted = random.choice(list(known), 30)
    tape = graph.compile(wanted)
    return tape, tape.places[wanted], [known[slot] for slot in wanted]


def parts_of(tape, places, nodes):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(parts, "PART_NODES", nodes)
        return parts.split(tape, places)


@settings(max_examples=8)
@given(st.integers(0, 10**6), st.sampled_from([1, 10, 1000]), st.integers(1, 2 * LANES + 1))
def test_totals_and_hessians_do_not_depend_on_the_parts(seed, nodes, scenario_count):
    random = np.random.default_rng(seed)
    tape, places, expressions = random_tape(random)
    weights = random.normal(size=len(places))
    total = sympy.Add(*(weights * expressions))
    inputs = random.uniform(-0.5, 0.5, (scenario_count, INPUT_COUNT))
    cut = parts_of(tape, places, nodes)

    expected = sympy.lambdify(SYMBOLS, total)(*inputs.T)
    assert lanes.totals(cut, weights, inputs) == pytest.approx(expected, abs=1e-12)

    hessian = np.zeros((INPUT_COUNT, INPUT_COUNT))
    for part in cut:
        add_hessian(part, weights[part.asked], inputs[0], hessian)
    gradient = [total.diff(symbol) for symbol in SYMBOLS]
    seconds = [[slope.diff(symbol) for symbol in SYMBOLS] for slope in gradient]
    expected = np.array(sympy.lambdify(SYMBOLS, seconds)(*inputs[0]), dtype=float)
    assert hessian == pytest.approx(expected, abs=1e-12)


@settings(max_examples=15)
@given(st.integers(0, 10**6))
def test_nodes_on_demand_are_those_of_a_whole_run(seed):
    random = np.random.default_rng(seed)
    tape, places, expressions = random_tape(random)
    inputs = random.uniform(-0.5, 0.5, INPUT_COUNT)
    keys = random.integers(len(places), size=5)
    found = np.empty(5)
    assert look_up(tape.program, tape.loops(0), inputs, places, 100, 100 + keys, found)
    assert found.tolist() == tape.run(inputs)[places[keys]].tolist()
    expected = sympy.lambdify(SYMBOLS, [expressions[key] for key in keys])(*inputs)
    assert found == pytest.approx(expected, abs=1e-13)
    for no_key in (99, 100 + len(places)):
        keys = np.array([no_key])
        assert not look_up(tape.program, tape.loops(0), inputs, places, 100, keys, found)


def test_a_part_has_only_the_inputs_that_it_reads():
    graph = Graph(6)
    inputs = FIRST_INPUT + np.arange(6)
    lines = graph.apply(linear, inputs[:-1], inputs[1:], 0.5)
    tape = graph.compile(lines)
    cut = parts_of(tape, tape.places[lines], nodes=4)
    assert [part.inputs.tolist() for part in cut] == [[0, 1, 2], [2, 3, 4], [4, 5]]


def test_the_parts_of_a_running_sum_are_not_much_longer_than_it():
    graph = Graph(2000)
    totals = graph.running_sums(graph.apply(from_log, FIRST_INPUT + np.arange(2000)))
    tape = graph.compile(totals)
    cut = parts_of(tape, tape.places[totals], nodes=50)
    assert sum(part.tape.size for part in cut) < 3 * tape.size


def test_a_nan_stays_in_its_lane():
    graph = Graph(1)
    logarithm = graph.apply(to_log, np.array([FIRST_INPUT]))
    tape = graph.compile(logarithm)
    cut = parts.split(tape, tape.places[logarithm])
    totals = lanes.totals(cut, np.array([2.0]), np.array([[1.0], [-1.0], [np.e]]))
    assert totals == pytest.approx([0.0, np.nan, 2.0], nan_ok=True)

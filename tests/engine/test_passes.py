"""From a graph to a tape: what is merged, shared and dropped, and in what order the rest runs."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from symcurve.arrays import ragged
from symcurve.engine.arrange import Partition
from symcurve.engine.graph import FIRST_INPUT, ONE, ZERO, Graph
from symcurve_kernels.entities import from_log, from_zero
from symcurve_kernels.segments import linear

INPUTS = FIRST_INPUT + np.arange(4)
X = np.array([0.1, -0.2, 0.3, 0.4])


def node_count(tape):
    return tape.size - tape.first_node


def test_equal_nodes_become_one():
    graph = Graph(4)
    first = graph.apply(from_log, INPUTS[[0, 1, 0]])
    second = graph.apply(from_log, INPUTS[[1, 2]])
    tape = graph.compile(first, second)
    assert node_count(tape) == 3
    assert tape.places[first[0]] == tape.places[first[2]]
    assert tape.places[first[1]] == tape.places[second[0]]
    assert tape.run(X)[tape.places[first]] == pytest.approx(np.exp(X[[0, 1, 0]]), rel=1e-15)


def test_nodes_with_other_constants_stay_apart():
    graph = Graph(4)
    times = np.array([1.0, 2.0, np.nextafter(2.0, 3.0), 1.0])
    assert node_count(graph.compile(graph.apply(from_zero, INPUTS[[0, 0, 0, 0]], times))) == 3


def test_no_twins_are_sought_in_a_long_batch():
    graph = Graph(4)
    repeats = graph.apply(from_log, INPUTS[[0, 0, 0]])
    assert node_count(graph.compile(repeats, longest=3)) == 1
    assert node_count(graph.compile(repeats, longest=2)) == 3


def test_trivial_sums_make_no_nodes():
    graph = Graph(4)
    same = graph.combine((1.0, INPUTS), (0.0, ONE), (5.0, ZERO))
    nothing = graph.combine((0.0, INPUTS))
    tape = graph.compile(same, nothing)
    assert node_count(tape) == 0
    assert (tape.places[same] == INPUTS).all()
    assert (tape.places[nothing] == ZERO).all()


@pytest.mark.parametrize(("last_weight", "edges"), [(2.0, 2 + 2 + 2), (7.0, 2 + 2 + 4)])
def test_a_sum_reuses_the_one_that_it_begins_with(last_weight, edges):
    graph = Graph(4)
    terms = np.array([0, 1, 0, 1, 2, 0, 1, 2, 3])
    weights = np.array([2.0, 3.0, 2.0, 3.0, 4.0, last_weight, 3.0, 4.0, 5.0])
    sums = graph.sums(np.array([2, 3, 4]), INPUTS[terms], weights)
    tape = graph.compile(sums)
    assert len(tape.program.args) == edges
    expected = np.add.reduceat(weights * X[terms], [0, 2, 5])
    assert tape.run(X)[tape.places[sums]] == pytest.approx(expected, abs=1e-15)


def test_nodes_that_nothing_needs_are_dropped():
    graph = Graph(4)
    exponentials = graph.apply(from_log, INPUTS)
    totals = graph.running_sums(exponentials)
    tape = graph.compile(totals[1:2])
    assert node_count(tape) == 3
    assert (tape.places[exponentials[2:]] == -1).all()
    assert tape.run(X)[tape.places[totals[1]]] == pytest.approx(np.exp(X[:2]).sum())


def test_masks_say_which_inputs_a_node_reads():
    graph = Graph(4)
    totals = graph.running_sums(graph.apply(from_log, INPUTS))
    assert graph.merged(np.array([1, 1, 4, 2])).masks(totals).tolist() == [1, 1, 5, 7]


def test_a_block_repeats_only_what_its_unknowns_move():
    graph = Graph(4)
    exponentials = graph.apply(from_log, INPUTS)
    equation = graph.combine((1.0, exponentials[:1]), (-1.0, exponentials[1:2]))
    partition = Partition(1, np.array([0]), equation, np.array([0]))
    tape = graph.merged().arrange(exponentials[2:3], partition)

    def places_in(segment, first, end):
        stages = tape.program.stages[segment[first] : segment[end]]
        return [place for each in stages for place in range(each["first_node"], each["end_node"])]

    block, rest = tape.segments
    moved, fixed, output, _ = tape.places[exponentials]
    assert places_in(block, "first_stage", "first_repeated") == [fixed]
    assert places_in(block, "first_repeated", "end_stage") == [moved, tape.places[equation[0]]]
    assert places_in(rest, "first_stage", "end_stage") == [output]


def test_a_tape_survives_pickling():
    graph = Graph(4)
    tape = graph.compile(graph.apply(from_log, INPUTS))
    values = tape.run(X)
    assert (pickle.loads(pickle.dumps(tape)).run(X) == values).all()


def test_columns_of_unequal_length_are_refused():
    with pytest.raises(ValueError, match="a column of 2 among columns of 4"):
        Graph(4).combine((1.0, INPUTS), (1.0, INPUTS[:2]))


@given(seed=st.integers(0, 2**32), longest=st.sampled_from([0, 3, 1000]))
def test_a_tape_computes_what_was_recorded(seed, longest):
    """Few slots and few numbers are drawn from, so that there are many twins and trivial sums."""
    random = np.random.default_rng(seed)
    graph = Graph(4)
    expected = np.array([0.0, 1.0, *X])

    def slots(count):
        return random.choice(random.integers(len(expected), size=3), count)

    def numbers(count):
        return random.choice([0.0, 1.0, -0.25], count)

    for kind in random.integers(3, size=10):
        count = random.integers(1, 7)
        first, second, weights = slots(count), slots(count), numbers(count)
        if kind == 0:
            graph.apply(linear, first, second, weights)
            values = (1 - weights) * expected[first] + weights * expected[second]
        elif kind == 1:
            graph.combine((weights, first), (1.0, second))
            values = weights * expected[first] + expected[second]
        else:
            lengths = random.integers(count + 1, size=4)
            _, term = ragged(lengths)
            graph.sums(lengths, first[term], weights[term])
            values = [weights[:length] @ expected[first[:length]] for length in lengths]
        expected = np.append(expected, values)

    outputs = random.integers(len(expected), size=8)
    tape = graph.compile(outputs, longest=longest)
    assert tape.run(X)[tape.places[outputs]] == pytest.approx(expected[outputs], abs=1e-9)

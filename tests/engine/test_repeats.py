"""A graph that avoids repeats gives equal nodes one slot, and the same values."""

import numpy as np

from symcurve.engine.graph import FIRST_INPUT, Graph
from symcurve.engine.repeats import Repeats
from symcurve_kernels.coupons import floating_coupon


def test_slots_are_those_that_a_dict_would_give():
    random = np.random.default_rng(0)
    repeats = Repeats(width=3)
    known = {}
    for count in (1, 5, 20_000, 7, 60_000):  # the table grows twice
        keys = random.integers(0, 45, (3, count)) << np.array([[0], [20], [52]])
        next_slot = FIRST_INPUT + len(known)
        slots, new = repeats.slots(keys, next_slot)
        expected = [
            known.setdefault(key, FIRST_INPUT + len(known))
            for key in zip(*keys.tolist(), strict=True)
        ]
        assert slots.tolist() == expected
        assert slots[new].tolist() == list(range(next_slot, FIRST_INPUT + len(known)))


def test_values_are_the_same_and_the_graph_is_smaller():
    random = np.random.default_rng(1)
    inputs = random.uniform(0.5, 1, 6)
    graph = Graph(len(inputs))
    graph.avoid_repeats()
    rates, discounts = random.integers(0, len(inputs), (2, 900))
    accruals = random.choice([0.25, 0.5], 900)
    parts = [
        graph.apply(
            floating_coupon,
            FIRST_INPUT + rates[part],
            FIRST_INPUT + discounts[part],
            accruals[part],
        )
        for part in np.split(np.arange(900), 3)
    ]
    assert graph.size <= graph.first_node + 6 * 6 * 2
    tape = graph.compile(*parts)
    values = tape.run(inputs)[tape.places[np.concatenate(parts)]]
    np.testing.assert_allclose(values, inputs[rates] * inputs[discounts] * accruals, rtol=1e-15)

"""Jacobians piece by piece, against derivatives that are worked out by hand."""

import numpy as np
import pytest

from symcurve.engine import separable
from symcurve.engine.graph import FIRST_INPUT, Graph
from symcurve_kernels.entities import from_log


def test_each_piece_has_its_own_columns_and_shares_what_is_constant():
    """The pieces have the unknowns (a, c) and (b,), and the input k is no unknown."""
    a, b, c, k = (FIRST_INPUT + np.arange(4)).reshape(4, 1)
    graph = Graph(4)
    shared = graph.combine((2.0, k))
    first = graph.combine((3.0, a), (4.0, c), (1.0, shared))
    second = graph.apply(from_log, graph.combine((5.0, b), (1.0, shared)))
    tape = graph.compile(first, second)
    values = tape.run(np.array([0.1, 0.2, 0.3, 0.4]))
    [first_place], [second_place] = tape.places[first], tape.places[second]
    pieces = separable.Pieces(
        first_node=np.array([tape.first_node, first_place + 1, tape.size]),
        first_output=np.array([0, 1, 3]),
        outputs=np.array([first_place, second_place, first_place]),
        column_of_unknown=np.array([0, 0, 1]),
    )
    rows = separable.jacobians(tape, values, pieces)
    assert rows[:2] == pytest.approx(np.array([[3, 4], [5 * np.exp(1.8), 0]]), rel=1e-14)
    assert np.isnan(rows[2]).all()

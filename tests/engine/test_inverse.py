"""The compiled inverse, against LAPACK's."""

import numpy as np
import pytest

from symcurve.engine.inverse import invert


@pytest.mark.parametrize("size", [1, 3, 4, 5, 22, 41])
@pytest.mark.parametrize("shape", ["dense", "triangular", "shuffled"])
def test_the_inverse_is_written_column_after_column(size, shape):
    random = np.random.default_rng(size)
    matrix = random.normal(size=(size, size))
    if shape != "dense":
        matrix = np.tril(matrix) / size + np.eye(size)
    if shape == "shuffled":
        matrix = random.permutation(matrix)
    inverse = np.empty(size * size)
    assert invert(matrix, inverse)
    assert inverse == pytest.approx(np.linalg.inv(matrix).ravel(order="F"), abs=1e-10)


@pytest.mark.parametrize("corner", [4.0, np.nan, np.inf])
def test_a_matrix_with_no_inverse_leaves_the_old_one(corner):
    inverse = np.ones(4)
    assert not invert(np.array([[1.0, 2.0], [2.0, corner]]), inverse)
    assert (inverse == 1).all()

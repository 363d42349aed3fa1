"""Products and solutions that pass over zeros, against LAPACK's."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from symcurve.engine import matrices

SIZES = st.integers(1, 12)
SHARES = st.sampled_from([0.0, 0.2, 1.0])


def sparse(random, share, *shape):
    return random.normal(size=shape) * (random.random(shape) < share)


@given(st.integers(0, 10**6), SIZES, SIZES, SIZES, SHARES)
def test_a_product(seed, rows, middle, columns, share):
    random = np.random.default_rng(seed)
    left = sparse(random, share, middle, rows).T
    right = sparse(random, 0.4, middle, columns)
    assert matrices.product(left, right) == pytest.approx(left @ right, abs=1e-13)


@given(st.integers(0, 10**6), SIZES, SIZES, SHARES)
def test_a_system_that_needs_its_rows_swapped(seed, size, columns, share):
    random = np.random.default_rng(seed)
    matrix = random.permutation(20 * np.eye(size) + sparse(random, share, size, size))
    right = sparse(random, 0.4, size, columns)
    expected = np.linalg.solve(matrix, right)
    assert matrices.solve(matrix, right)
    assert right == pytest.approx(expected, abs=1e-13)


@pytest.mark.parametrize("corner", [4.0, np.nan, np.inf])
def test_a_matrix_with_no_inverse_is_refused(corner):
    assert not matrices.solve(np.array([[1.0, 2.0], [2.0, corner]]), np.ones((2, 1)))

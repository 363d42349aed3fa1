"""The products of small matrices, against numpy's."""

import numpy as np
import pytest

from symcurve.engine.compiler import compiled
from symcurve.engine.dense import ROWS, WIDTH, dot, multiply, scale, transpose


@compiled
def products(left, right):
    out = np.empty((len(left), right.shape[1]))
    multiply(left, right, out)
    scale(out[0], -2.0)
    columns = np.empty((out.shape[1], len(out)))
    transpose(out, columns)
    return columns, dot(right[0], right[-1])


@pytest.mark.parametrize(("rows", "inner", "vectors"), [(1, 1, 1), (3, 7, 2), (2, 40, 5)])
def test_products_are_numpys(rows, inner, vectors):
    random = np.random.default_rng(0)
    left = random.normal(size=(rows * ROWS, inner))
    right = random.normal(size=(inner, vectors * WIDTH))
    expected = left @ right
    expected[0] *= -2
    columns, number = products(left, right)
    assert columns == pytest.approx(expected.T, abs=1e-13)
    assert number == pytest.approx(right[0] @ right[-1], abs=1e-13)

"""The generated exponential, against mpmath's."""

import math

import mpmath
import numpy as np
import pytest

from symcurve.engine.kernel import evaluate
from symcurve_kernels.entities import from_log

RANDOM = np.random.default_rng(0)
HALFWAYS = (np.arange(-1070, 1023) + 0.5) * math.log(2)  # where k changes, and |r| is largest
SAMPLES = {
    "discount factors": RANDOM.uniform(-4, 1, 5000),
    "near zero": RANDOM.normal(size=1000) * 10.0 ** RANDOM.uniform(-20, -1, 1000),
    "the whole range": RANDOM.uniform(-745, 709.78, 3000),
    "between two powers of 2": np.append(HALFWAYS - 1e-9, HALFWAYS + 1e-9),
    "results with few digits": RANDOM.uniform(-745, -708, 500),
}


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_error_is_under_one_unit_in_the_last_place(sample):
    points = SAMPLES[sample].tolist()
    results = evaluate(from_log, points).tolist()
    with mpmath.workdps(30):
        errors = [
            abs(y - mpmath.exp(x)) / math.ulp(y) for x, y in zip(points, results, strict=True)
        ]
    assert max(errors) < 1


def test_the_ends_of_the_range():
    points = [0.0, -math.inf, -1e300, -745.2, -745.1, 709.78, 709.79, 1e300, math.inf]
    expected = [1.0, 0.0, 0.0, 0.0, 5e-324, math.exp(709.78), math.inf, math.inf, math.inf]
    assert evaluate(from_log, points).tolist() == pytest.approx(expected, rel=3e-16, abs=0)


def test_a_nan_stays_one_and_leaves_its_neighbours_alone():
    points = np.zeros(19)
    points[[2, 18]] = np.nan
    assert np.array_equal(evaluate(from_log, points), points + 1, equal_nan=True)


def test_a_number_gives_the_same_bits_in_a_vector_as_alone():
    points = SAMPLES["discount factors"][:400]
    alone = [evaluate(from_log, point) for point in points]
    assert evaluate(from_log, points).tolist() == alone
    assert [from_log(point) for point in points] == alone

"""A kernel of numbers also takes arrays."""

import pickle

import numba
import numpy as np
import pandas as pd
import pytest

from symcurve_kernels.entities import from_log
from symcurve_kernels.rates import forward_rate
from symcurve_kernels.slopes import harmonic_slope_and_grad

SECANTS = np.array([[0.1], [-0.1]]), np.array([0.2, 0.3, -0.4])


def one_by_one(first, second):
    rows = [[harmonic_slope_and_grad(m0, m1, 1.0, 2.0) for m1 in second] for [m0] in first]
    return np.moveaxis(np.array(rows), -1, 0)


def test_arrays_broadcast_and_each_place_takes_its_own_branch():
    results = harmonic_slope_and_grad(*SECANTS, h1=2, h0=1)
    assert isinstance(results, tuple)
    np.testing.assert_array_equal(results, one_by_one(*SECANTS))


def test_arrays_broadcast_in_a_users_compiled_code():
    compiled = numba.njit(lambda m0, m1: harmonic_slope_and_grad(m0, m1, 1, 2.0))
    np.testing.assert_array_equal(compiled(*SECANTS), one_by_one(*SECANTS))
    with pytest.raises(ValueError, match="broadcast"):
        compiled(np.ones((2, 2)), np.ones(3))


@pytest.mark.parametrize("kind", [list, tuple, pd.Series, np.array, np.float32])
def test_any_sequence_of_numbers_will_do(kind):
    np.testing.assert_allclose(from_log(kind([0, 1, -2])), np.exp([0, 1, -2]), rtol=1e-15)


def test_numbers_give_a_number_and_no_places_give_none():
    assert type(forward_rate(1.0, 0.8, tau=0.5)) is float
    assert forward_rate(np.array(1.0), 0.8, 0.5) == 0.5
    assert forward_rate([], [], 0.5).shape == (0,)


def test_a_mistake_names_its_arguments():
    with pytest.raises(ValueError, match=r"p_start \(2,\), p_end \(3,\), tau \(\)"):
        forward_rate([1, 1], [1, 1, 1], 0.5)
    with pytest.raises(TypeError, match="p_end must be real numbers"):
        forward_rate([1.0], ["0.8"], 0.5)
    with pytest.raises(TypeError, match="missing a required argument: 'tau'"):
        forward_rate([1.0], [0.8])


def test_a_kernel_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(forward_rate))([1.0], 0.8, 0.5).tolist() == [0.5]

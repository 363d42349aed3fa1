"""The assembly of the hot loops has their arithmetic on vectors."""

import re

import numba
import numpy as np
import pytest

from benchmarks.assembly import assembly_of, has_avx2, vector_loop, widest_loop
from benchmarks.loops import HOT_KERNELS
from symcurve.engine.kernel import kernel_of
from symcurve.engine.rows import LANES, add_lanes, add_multiple

pytestmark = pytest.mark.skipif(not has_avx2(), reason="only AVX's instructions are looked for")


def assembly(function, *arguments):
    compiled = numba.njit(function)
    compiled(*arguments)
    return assembly_of(compiled.inspect_llvm(compiled.signatures[0]))


@pytest.mark.parametrize("function", HOT_KERNELS, ids=lambda function: function.__name__)
def test_a_kernels_loop_over_lanes_is_a_vector_loop(function):
    assert vector_loop(kernel_of(function).lane_loop, over_lanes=True).width >= 4


def test_the_exponentials_of_a_stage_are_a_vector_loop():
    (exponential,) = [each for each in HOT_KERNELS if each.__name__ == "from_log"]
    values, partials, *_ = kernel_of(exponential).loops
    assert vector_loop(values).arithmetic > 15
    assert vector_loop(partials).arithmetic > 15


def test_a_loop_that_cannot_be_one_is_not_taken_for_one():
    def running_product(numbers):
        for item in range(1, len(numbers)):
            numbers[item] *= numbers[item - 1]

    assert widest_loop(assembly(running_product, np.ones(3))) is None


def test_rows_are_added_as_vectors():
    def of_any_length(row, factor, other):
        add_multiple(row, factor, other)

    def of_lanes(table, factor):
        add_lanes(table, 0, factor, table, 1)

    assert widest_loop(assembly(of_any_length, np.ones(9), 2.0, np.ones(9)))
    assert re.search(r"vmulpd.*%[yz]mm", assembly(of_lanes, np.ones((2, LANES)), 2.0))

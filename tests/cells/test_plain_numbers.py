"""A column of plain numbers, against Python's own reading of each."""

import re

import numpy as np
import pytest

from symcurve.cells.plain_numbers import are_plain, plain_numbers

PLAIN = re.compile(r"-?[0-9]{1,4}(\.[0-9]+)?")


def one_by_one(cells):
    return np.array([float(cell) if PLAIN.fullmatch(cell) else np.nan for cell in cells])


def test_any_number_of_digits_is_read_to_the_last_bit():
    random = np.random.default_rng(0)
    numbers = random.normal(size=20_000) * 10.0 ** random.integers(-4, 5, 20_000)
    cells = [f"{number:.{place % 25}f}" for place, number in enumerate(numbers)]
    cells += ["-0", "-0.0", "0." + "1" * 400]
    assert plain_numbers(cells).tobytes() == one_by_one(cells).tobytes()


def test_any_other_text_is_left_and_spoils_no_neighbour():
    random = np.random.default_rng(1)
    characters = list("0123456789..--+,e% \u0663\u20ac\ud800")
    cells = ["".join(random.choice(characters, random.integers(7))) for _ in range(20_000)]
    np.testing.assert_array_equal(plain_numbers(cells), one_by_one(cells))


@pytest.mark.parametrize("cells", [[], ["1\n2", "3"], ["1", 2], ["1", ["2"]]])
def test_a_column_that_is_not_all_lines_of_text_is_left_whole(cells):
    assert np.isnan(plain_numbers(cells)).all()
    assert not are_plain(cells)


def test_the_floats_of_a_table_in_memory_are_plain_as_their_text_is():
    found = plain_numbers([4.31, "", True, 12345.0, -0.5, float("inf")])
    np.testing.assert_array_equal(found, [4.31, np.nan, np.nan, np.nan, -0.5, np.nan])

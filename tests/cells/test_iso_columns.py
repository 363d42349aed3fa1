"""A column of ISO dates is read all at once, and just as its cells would be one by one."""

import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from symcurve.cells.dates import iso_days

EPOCH = datetime.date(1970, 1, 1)
DATES = st.dates(datetime.date(1980, 1, 1), datetime.date(2169, 12, 31))
GOOD = ["1980-01-01", "2024-02-29", "2169-12-31"] * 10


@given(st.lists(DATES, min_size=20, max_size=40))
def test_the_days_are_pythons(dates):
    days = iso_days([date.isoformat() for date in dates])
    assert days.tolist() == [(date - EPOCH).days for date in dates]


@pytest.mark.parametrize(
    "cell",
    [
        *("1979-12-31", "2170-01-01", "9999-99-99", "0000-00-00"),
        *("2023-02-29", "2100-02-29", "2024-04-31", "2024-01-00", "2024-13-01", "2024-00-10"),
        *("", "5Y", "2024/01/02", "2024-1-002", "2024-01-02 2024-01-03", "\ud800", 45000, EPOCH),
    ],
    ids=ascii,
)
def test_any_other_cell_leaves_the_column_to_be_read_cell_by_cell(cell):
    assert iso_days([*GOOD, cell]) is None

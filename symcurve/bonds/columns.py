"""The columns that only a bond has."""

from typing import Any

from symcurve.cells import numbers
from symcurve.cells.fields import LARGE_NUMBERS
from symcurve.errors import InputError
from symcurve.legs.columns import Column, read_percent

HIGHEST_COUPON = 0.3


def _read_coupon(cell: Any, mark: numbers.Mark) -> float:
    coupon = read_percent(cell, mark)
    if not 0 <= coupon <= HIGHEST_COUPON:
        raise InputError("must be from 0 to 30. Give it in percent, such as 4.25.")
    return coupon


def _read_level(cell: Any, mark: numbers.Mark) -> float:
    level = numbers.bare(cell, mark)
    if level <= 0:
        raise InputError("must be the level of the index at the bond's issue, such as 251.6355.")
    return level


# A file calls it `coupon`, which on any other row names a formula.
COUPON = Column(
    "bond_coupon",
    _read_coupon,
    "a bond's quote",
    plain_unit=100,
    plain_up_to=HIGHEST_COUPON,
    if_missing="it has no coupon. Give that in percent, in a coupon column.",
    is_only_for_takers=True,
)
BASE_INDEX = Column(
    "base_index",
    _read_level,
    "a linker",
    holds=LARGE_NUMBERS,
    if_missing="it has no base_index. Give the level of the index at the bond's issue.",
    is_only_for_takers=True,
)
# No sheet has this. It is how far the price per 100 falls with the yield, at the quote as read.
PRICE_SLOPE = "price_slope"

"""What tells one futures contract from another."""

from collections.abc import Mapping
from typing import NamedTuple


class Contract(NamedTuple):
    """A future in one market, whichever convention or spelling names it."""

    index_name: str
    market: int
    start: int
    end: int


Convexities = Mapping[Contract, float]  # as decimals

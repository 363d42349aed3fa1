"""The optional columns of numbers that a row of quotes or trades may have.

Those here bear on any leg. A family of instruments declares any of its own in its own file.
"""

import math
from functools import partial
from typing import Any, NamedTuple, Protocol

from symcurve.cells import numbers
from symcurve.cells.fields import LARGE_NUMBERS, SMALL_NUMBERS
from symcurve.errors import InputError


class CellReader(Protocol):
    """Gives a cell as a decimal. `mark` gives the file's decimal mark."""

    def __call__(self, cell: Any, mark: numbers.Mark) -> float: ...


read_factor: CellReader = partial(numbers.rate, unit=1)
read_percent: CellReader = partial(numbers.rate, unit=100)
read_basis_points: CellReader = partial(numbers.rate, unit=1e4)


def read_exchange_rate(cell: Any, mark: numbers.Mark) -> float:
    rate = numbers.bare(cell, mark, small=False)
    if not 1e-9 < rate < 1e9:
        raise InputError("must be an exchange rate, above 0.")
    return rate


class Doubt(NamedTuple):
    """A number of this size or more gets a warning. The cause follows the column and its cell."""

    size: float
    cause: str


class Column(NamedTuple):
    """A column, by its title in a file.

    With no `usual` value, the rows that fill it are valued apart from those that leave it empty.
    """

    name: str
    read: CellReader
    applies_to: str  # for the message to a row that cannot take it
    usual: float = math.nan  # of an empty cell
    holds: str = SMALL_NUMBERS  # whether 1,234 can be over a thousand
    if_missing: str = ""  # the fault of a row that takes it, and leaves it empty
    same_as: "Column | None" = None  # the column that it is another way to write
    doubt: Doubt | None = None
    plain_unit: float = math.nan  # what a plain number is divided by, if that is all there is to it
    plain_up_to: float = math.inf  # if finite, only a decimal from 0 to this is plain
    # Files older than this column may use its title for something else. So on a row that cannot
    # take it, a cell is left out with a warning.
    is_only_for_takers: bool = False
    words: tuple[tuple[float, str], ...] = ()  # that a file has in place of its numbers


SPREAD = Column("spread", read_basis_points, "a floating last leg", usual=0.0, plain_unit=1e4)
GEARING = Column("gearing", read_factor, "a floating last leg", usual=1.0)
FX_RATE = Column("fx_rate", read_exchange_rate, "currency swaps", holds=LARGE_NUMBERS)
AMORTISATION = Column("amortisation", numbers.amount, "several periods", holds=LARGE_NUMBERS)

"""A group: deals with the same terms, which are valued together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Floats, Markets, Rows
from symcurve.dates.schedules import Span
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve.legs.columns import Column
from symcurve.legs.schedule import Schedule
from symcurve.legs.terms import Leg, Part, Payment
from symcurve.reference.collateral import Collateral


class DealError(InputError):
    """A fault of some deals, by their places in their group. The caller names their rows."""

    def __init__(self, cause: str, deals: Sequence[int] | Rows = (0,)) -> None:
        super().__init__(cause)
        self.deals = np.asarray(deals)


@dataclass(kw_only=True)
class Group:
    """Deals that differ only in their dates and their numbers. Each array has an item for each."""

    rows: Rows  # in the whole table of quotes or trades
    market: Markets
    span: Span
    legs: list[Schedule[Leg]]
    payments: list[Schedule[Payment]]
    collateral: Collateral
    notional: Floats
    notionals: NDArray[np.object_] | None  # a tuple with an amount for each period, or an empty one
    columns: Mapping[str, Floats]  # the optional columns that these deals fill

    @property
    def parts(self) -> list[Schedule[Part]]:
        return [*self.legs, *self.payments]

    @property
    def currency(self) -> str:
        """That of the first leg or payment."""
        return (self.legs or self.payments)[0].terms.currency

    @lazy
    def floating_legs(self) -> list[Schedule[Leg]]:
        return [leg for leg in self.legs if leg.terms.index]

    def has(self, column: Column) -> bool:
        return column.name in self.columns

    def column(self, column: Column) -> Floats | float:
        """Each deal's number, or the usual one for all of them."""
        return self.columns.get(column.name, column.usual)

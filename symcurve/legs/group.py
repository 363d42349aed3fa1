"""A group: deals with the same terms, which are valued together."""

from collections.abc import Mapping
from dataclasses import dataclass

from symcurve.arrays import Days, Floats, Markets, Rows, rows_where
from symcurve.dates.spans import Span
from symcurve.dates.tenors import DatesOrTenors
from symcurve.lazy import lazy
from symcurve.legs.columns import Column
from symcurve.legs.deal_error import DealError
from symcurve.legs.schedule import Schedule
from symcurve.legs.steps import Steps
from symcurve.legs.terms import Leg, Part, Payment
from symcurve.reference.collateral import Collateral


@dataclass(kw_only=True)
class Group:
    """Deals that differ only in their dates and their numbers. Each array has an item for each."""

    rows: Rows  # in the whole table of quotes or trades
    market: Markets
    traded: Days  # from which tenors count
    written_starts: DatesOrTenors  # of the whole table
    span: Span
    legs: list[Schedule[Leg]]
    payments: list[Schedule[Payment]]
    collateral: Collateral
    currency: str  # of the trades that the deals belong to
    own_indices: tuple[str, ...]  # of those trades, where that decides how they are discounted
    notional: Floats
    rate: Floats
    steps: Mapping[str, Steps]  # the lists that these deals have, by their columns
    fee: Schedule[Payment] | None
    columns: Mapping[str, Floats]  # the optional columns that these deals fill

    @property
    def parts(self) -> list[Schedule[Part]]:
        return [*self.legs, *self.payments, *filter(None, [self.fee])]

    @lazy
    def floating_legs(self) -> list[Schedule[Leg]]:
        return [leg for leg in self.legs if leg.terms.index]

    def has(self, column: Column) -> bool:
        return column.name in self.columns

    def column(self, column: Column) -> Floats | float:
        """Each deal's number, or the usual one for all of them."""
        return self.columns.get(column.name, column.usual)

    def listed(self, name: str, schedule: Schedule[Leg]) -> Floats | None:
        """For each flow of a leg, the value that its deal lists in a column, if it lists any."""
        steps = self.steps.get(name)
        if steps is None:
            return None
        wrong = rows_where(steps.lengths != schedule.counts)
        if len(wrong):
            listed, periods = steps.lengths[wrong[0]], schedule.counts[wrong[0]]
            leg = "its first leg" if schedule is self.legs[0] else "its last leg"
            cause = f"it has {listed} {name.removesuffix('s')}s, and {leg} has {periods} periods."
            raise DealError(f"{cause} Give one for each, past ones too.", wrong)
        return steps.in_a_row()

"""The periods of one leg, or the one period of a payment, for all the deals of a group."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, Self, TypeVar

import numpy as np

from symcurve.arrays import AnyArray, Bools, Days, Floats, Ints, Markets, Rows, Slots, rows_where
from symcurve.dates.periods import PeriodNumbers, RollDates
from symcurve.dates.spans import Span
from symcurve.engine.graph import ZERO
from symcurve.lazy import lazy
from symcurve.legs.booking import Booking
from symcurve.legs.terms import Part

Terms = TypeVar("Terms", bound=Part, covariant=True)


class Periods(NamedTuple):
    """Distinct periods. Each is valued once, however many deals have it."""

    deal: Rows  # the first deal of the group that has it, which a fault can name
    market: Markets
    start: Days
    end: Days
    pay: Days
    accrual: Floats  # in years
    is_stub: Bools  # these three are True only where the leg's terms make it matter
    is_first: Bools
    is_last: Bools
    fixing: Days  # these three are a term index's own; else they repeat the start and the end
    index_start: Days
    index_end: Days

    def take(self, chosen: Bools) -> "Periods":
        return self if chosen.all() else self.at(rows_where(chosen))

    def at(self, places: Rows) -> "Periods":
        return Periods(*(column[places] for column in self))  # type: ignore[arg-type]


def for_periods(chosen: Bools, periods: Periods, nodes: Callable[[Periods], Slots]) -> Slots:
    """Nodes for the chosen periods, and ZERO for the rest, which read no fixing or curve."""
    if np.count_nonzero(chosen) == len(chosen):
        return nodes(periods)
    slots = np.full(len(chosen), ZERO)
    if chosen.any():
        slots[chosen] = nodes(periods.take(chosen))
    return slots


@dataclass
class Schedule(Generic[Terms]):
    """A leg or a payment, with its dates. Deal i has `numbers[offsets[i]:offsets[i + 1]]`."""

    terms: Terms
    leg_number: int  # from 1, as the table of cash flows shows it
    span: Span  # by deal
    booking: Booking
    offsets: Ints
    numbers: PeriodNumbers  # places in `periods`: one for each cash flow of each deal
    last: Ints  # each deal's last period
    periods: Periods
    roll_dates: RollDates | None  # by period, if the terms need them
    accrues_until: int | None = None  # a day, if only the interest up to then is wanted

    @lazy
    def counts(self) -> Ints:
        """How many periods each deal has."""
        return self.offsets[1:] - self.offsets[:-1]

    @property
    def first_flows(self) -> Ints:
        """By deal, a place in `numbers`."""
        return self.offsets[:-1]

    @property
    def last_flows(self) -> Ints:
        return self.offsets[1:] - 1

    def by_flow(self, by_deal: AnyArray) -> AnyArray:
        """Each deal's value, once for each of its periods."""
        return np.repeat(by_deal, self.counts)  # type: ignore[return-value]

    def with_own_periods(self, flows: Ints) -> tuple[Self, Rows]:
        """This schedule, where each of these flows has a period that it shares with no other.

        With it comes the number that each of its periods has in this one.
        """
        deal = self.by_flow(np.arange(len(self.counts)))
        is_shared = np.ones(len(self.numbers), dtype=bool)
        is_shared[flows] = False
        sharing = rows_where(is_shared)[::-1]  # so that a period's first deal is written last
        first_deal = np.full(len(self.periods.deal), -1)
        first_deal[self.numbers[sharing]] = deal[sharing]
        is_kept = first_deal >= 0
        kept = rows_where(is_kept)

        numbers = (is_kept.cumsum() - 1).astype(np.uint32)[self.numbers]
        numbers[flows] = len(kept) + np.arange(len(flows))
        origins: Rows = np.concatenate((kept, self.numbers[flows]), dtype=np.int64)
        periods = self.periods.at(origins)._replace(deal=np.append(first_deal[kept], deal[flows]))
        schedule = replace(
            self,
            numbers=numbers,
            last=numbers[self.last_flows].astype(np.int64),
            periods=periods,
            roll_dates=self.roll_dates and self.roll_dates.take(origins),
        )
        return schedule, origins

"""Cash flows of a group of deals, as nodes for their distinct periods and weights for their rows."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.dates.days import SPAN
from symcurve.deals.dating import Group, Schedule
from symcurve.deals.deals import AMORTISATION, PROFILE, Deals

Weights = Floats | float


class Strip(NamedTuple):
    """A row is worth its weight times the sum of its periods' nodes, and times its rate too if the strip carries it."""

    slots: Ints
    weight: Weights
    carries_rate: bool = False


@dataclass
class Flows:
    """One kind of payment of one leg. Its strips add up to its value, per unit of the deal's notional."""

    schedule: Schedule
    leg: int
    kind: str  # "coupon", "notional" or "margin"
    days: Ints  # these four are by period: the payment date,
    live: Bools  # whether it counts,
    discount: Ints  # its discount factor, or else ZERO,
    worth: Ints  # and that in the currency of the result
    discounted_on: set[str]
    sign: Weights  # the leg's notional per unit of the deal's is this, by row,
    size: Ints | None = None  # times an exchange rate, by period,
    scale: Floats | None = None  # times this, by flow
    strips: list[Strip] = field(default_factory=list)
    due: Ints | None = None  # for coupons: the value of 1 of interest
    forecast_on: set[str] = field(default_factory=set)


def outstanding(deals: Deals, group: Group) -> list[Floats | None]:
    """For each flow of each leg, the share of the notional that is left.

    It is set by the periods of the first leg. Another leg's period takes that of the one in which it starts.
    """
    if not group.terms.amortises:
        return [None] * len(group.schedules)
    lead, rows = group.schedules[0], group.rows
    counts, notional = np.diff(lead.offsets), abs(deals.notional[rows])
    row = np.repeat(np.arange(len(rows)), counts)
    share = (
        1
        - (np.arange(len(row)) - lead.offsets[row])
        * (deals.extras[rows, AMORTISATION] / notional)[row]
    )
    if len(spent := np.unique(row[share < -1e-12])):
        raise deals.fault(
            rows[spent],
            "its amortisation repays more than its notional. Give the amount for one period.",
        )
    for k in (deals.extras[rows, PROFILE] >= 0).nonzero()[0]:
        amounts = np.array(deals.profiles[int(deals.extras[rows[k], PROFILE])])
        if len(amounts) != counts[k]:
            cause = f"it has {len(amounts)} notionals, and its first leg has {counts[k]} periods. Give one for each."
            raise deals.fault([rows[k]], cause)
        share[lead.offsets[k] : lead.offsets[k + 1]] = amounts / notional[k]

    def keys(schedule: Schedule) -> Ints:
        return (
            np.repeat(np.arange(len(rows)) * SPAN, np.diff(schedule.offsets))
            + schedule.periods.start[schedule.numbers]
        )

    return [
        share[keys(lead).searchsorted(keys(schedule), side="right") - 1]
        for schedule in group.schedules
    ]

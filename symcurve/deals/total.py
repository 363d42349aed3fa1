"""The total value of some deals, for work that goes through the tape with many lanes or moves.

Its terms are sorted by the curves that they read, and then by their day of payment. A run of them
then reads few knots and shares its discount factors, and so makes a small part of the tape.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.dates.days import DAY_LIMIT
from symcurve.engine import lanes
from symcurve.engine.hessian import add_hessian
from symcurve.engine.parts import Part, split
from symcurve.engine.tape import Tape
from symcurve.legs.flows import Flows

_Names = frozenset[str]  # of curves
_FORECASTS_IN_A_RUN = 3


class Total(NamedTuple):
    """Nothing in it grows with the number of deals."""

    parts: list[Part]
    weights: Floats  # of the nodes that the parts were cut for

    def values(self, unknowns: Floats) -> Floats:
        """For each row of unknowns."""
        return lanes.totals(self.parts, self.weights, unknowns)

    def hessian(self, unknowns: Floats) -> Floats:
        """The second derivatives by each pair of unknowns."""
        hessian = np.zeros((len(unknowns), len(unknowns)))
        for part in self.parts:
            add_hessian(part, self.weights[part.asked], unknowns, hessian)
        return hessian


def total_of(tape: Tape, netted: Floats, flows_by_group: list[list[Flows]]) -> Total:
    """`netted` has the weight of each node of the tape."""
    sort_key = np.zeros(tape.size, dtype=np.int64)
    for of_group, run in zip(flows_by_group, _runs_of(flows_by_group), strict=True):
        for flows in of_group:
            for strip in flows.strips:
                sort_key[tape.places[strip.slots]] = run * DAY_LIMIT + flows.paydays.days
    places = rows_where(netted != 0)
    places = places[sort_key[places].argsort(kind="stable")]
    return Total(split(tape, places), netted[places])


def _runs_of(flows_by_group: list[list[Flows]]) -> list[int]:
    """A number for each group. Groups that have the same one are sorted together by day.

    They are discounted alike, and so share discount factors, but are forecast in only a few ways.
    """
    forecasts_by_discounting: dict[_Names, dict[_Names, int]] = {}
    run_numbers: dict[tuple[_Names, int], int] = {}
    runs = []
    for of_group in flows_by_group:
        discounting = frozenset(name for flows in of_group for name in flows.paydays.discounted_on)
        forecast = frozenset(name for flows in of_group for name in flows.forecast_on)
        forecasts = forecasts_by_discounting.setdefault(discounting, {})
        rank = forecasts.setdefault(forecast, len(forecasts))
        run = discounting, rank // _FORECASTS_IN_A_RUN
        runs.append(run_numbers.setdefault(run, len(run_numbers)))
    return runs

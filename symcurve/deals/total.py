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
    curve_sets: dict[frozenset[str], int] = {}
    sort_key = np.zeros(tape.size, dtype=np.int64)
    for of_group in flows_by_group:
        number = curve_sets.setdefault(_curves_read(of_group), len(curve_sets))
        for flows in of_group:
            for strip in flows.strips:
                sort_key[tape.places[strip.slots]] = number * DAY_LIMIT + flows.paydays.days
    places = rows_where(netted != 0)
    places = places[sort_key[places].argsort(kind="stable")]
    return Total(split(tape, places), netted[places])


def _curves_read(of_group: list[Flows]) -> frozenset[str]:
    names: set[str] = set()
    for flows in of_group:
        names.update(flows.paydays.discounted_on, flows.forecast_on)
    return frozenset(names)

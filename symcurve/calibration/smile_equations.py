"""The equations that smiles add to a calibration.

A smile is a best fit, with a faint pull on its parameters. Compiled code solves only exact
equations, so for it each smile has instead the two that hold at the least sum of squares. Nu moves
a smile through z alone, and by the same share at every strike. So those two say that the misses
add up to nothing along z, and along rho.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Ints, Markets, Rows, Slots, rows_where
from symcurve.calibration.plan import Plan
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.volatilities import SmileNodes
from symcurve.deals.quotes import NO_CURVE
from symcurve.engine.graph import FIRST_INPUT, Graph
from symcurve.legs.pricer import Pricer
from symcurve_kernels.options import miss_along_rho, miss_along_z

RIDGE = 1e-8


class Added(NamedTuple):
    """Some equations that are not quotes."""

    curve: str
    market: Markets
    slots: Slots
    part: Ints | None = None  # of a surface


def smile_ridges(graph: Graph, plan: Plan, curve_set: CurveSet) -> Iterator[Added]:
    """A flat smile says nothing of rho, and a straight one would take it all the way to 1."""
    assert plan.parts
    for name, surface in curve_set.surfaces.items():
        for number, smiles in surface.smiles.items():
            unknowns = np.append(smiles.atanh_rho, smiles.log_nu)
            market = np.full(len(unknowns), number)
            pulls = graph.combine((RIDGE, unknowns))
            yield Added(name, market, pulls, plan.parts.of_unknown[unknowns - FIRST_INPUT])


def smile_conditions(pricer: Pricer, plan: Plan, model_quotes: Slots) -> tuple[Rows, list[Added]]:
    """The rows that smiles are fitted to, and the equations that take their place."""
    assert plan.parts and pricer.quotes is not None
    graph = pricer.graph
    recorded = SmileNodes(
        *map(np.concatenate, zip(*pricer.curves.volatilities.smiles, strict=True))
    )
    fitted = rows_where(
        np.isin(model_quotes, recorded.volatility) & (plan.curve_of_row != NO_CURVE)
    )
    added = []
    for curve in np.unique(plan.curve_of_row[fitted]).tolist():
        rows = fitted[plan.curve_of_row[fitted] == curve]
        rows = rows[plan.parts.of_row[rows].argsort(kind="stable")]
        parts, counts = np.unique(plan.parts.of_row[rows], return_counts=True)
        places = recorded.volatility.searchsorted(model_quotes[rows])
        weights = plan.rows.weight[rows] / plan.rows.weight[rows].max()
        misses = graph.combine((weights, model_quotes[rows]), (-weights, pricer.quotes[rows]))
        for condition in (miss_along_z, miss_along_rho):
            terms = graph.apply(condition, misses, *(slots[places] for slots in recorded))
            market = np.zeros(len(parts), dtype=np.int64)
            added.append(
                Added(plan.curve_set.names[curve], market, graph.sums(counts, terms), parts)
            )
    return fitted, added

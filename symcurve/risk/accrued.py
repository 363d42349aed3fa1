"""Accrued interest: each unpaid coupon, as if its period ended on the valuation date.

The same code records it as records a value, on shortened periods and with no discounting.
"""

from dataclasses import replace

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.market_nodes import MarketNodes
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import ONE, Graph
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Schedule
from symcurve.legs.scheduler import accrued_until
from symcurve.legs.terms import Leg


class _Undiscounted(Pricer):
    def discount(self, group: Group, currency: str, market: Markets, days: Days) -> Slots:
        return np.full(len(market), ONE)


def _accrued_leg(schedule: Schedule[Leg], today: int) -> Schedule[Leg]:
    """A leg that is not delivered is converted as any other is: at today's rate."""
    delivered = replace(schedule, terms=replace(schedule.terms, settle=""))
    return accrued_until(delivered, today)


def accrued(book: Valuation, curves: SolvedCurves) -> Floats:
    """By trade, in the currency of the book's values."""
    curve_set = curves.curve_set
    today = int(curve_set.valuation_days[0])
    groups = [
        replace(group, legs=[_accrued_leg(leg, today) for leg in group.legs], fee=None)
        for group, flows_of_group in zip(book.groups, book.flows, strict=True)
        if any(flows.kind == "coupon" for flows in flows_of_group)
    ]
    if not groups:
        return np.zeros(book.deals.trade_count)
    pricer = _Undiscounted(MarketNodes(curve_set, Graph(curve_set.size)), book.currency)
    valuation = Valuation(pricer, book.deals, groups)
    return valuation.pv(valuation.tape.run(curves.unknowns)) + 0.0  # which turns -0.0 into 0.0

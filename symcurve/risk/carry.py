"""Carry and roll-down: what a trade gains up to a horizon in a market that does not move.

    carry              = value and cash on the horizon if today's forwards come true - value today
    carry + roll-down  = value and cash on the horizon if today's quotes stay        - value today

Cash earns no interest. It stays in the currency that it is paid in, until the horizon.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.calibration.asked_dates import days_from
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.days import iso
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import Graph
from symcurve.errors import InputError
from symcurve.legs.pricer import Pricer
from symcurve.reference.collateral import Collateral
from symcurve.risk.held_book import HeldBook
from symcurve.risk.rolled_market import rolled_to
from symcurve_kernels.entities import from_log
from symcurve_kernels.fx import converted


class Gains(NamedTuple):
    """By trade."""

    carry: Floats
    roll_down: Floats


class _SeenFromHorizon(MarketNodes):
    """Today's curves, with each payment discounted only as far as the horizon."""

    def __init__(self, curve_set: CurveSet, horizon: int) -> None:
        super().__init__(curve_set, Graph(curve_set.size))
        self.horizon = horizon

    def discount(
        self, currency: str, collateral: Collateral, market: Markets, days: Days, own: str = ""
    ) -> Slots:
        days = np.append(np.maximum(days, self.horizon), self.horizon)
        log_p = self.log_discount(currency, collateral, np.zeros_like(days), days, own)
        from_horizon = self.graph.combine((1.0, log_p[:-1]), (-1.0, log_p[-1]))
        return self.graph.apply(from_log, from_horizon)

    def in_currency(self, amounts: Slots, currency: str, wanted: str, market: Markets) -> Slots:
        if currency == wanted:
            return amounts
        [rate] = self.fx(currency, wanted, market[:1], np.array([self.horizon]), lenient=True)
        return self.graph.apply(converted, amounts, rate)


def gains(book: Valuation, curves: SolvedCurves, horizon: object, currency: str | None) -> Gains:
    """`book` is valued on `curves`, in `currency` or else in each trade's own."""
    day = _horizon_day(curves, horizon)
    held = HeldBook(book, curves, day, currency)
    rolled = rolled_to(curves, day, book.conventions)
    pricer = Pricer(_SeenFromHorizon(curves.curve_set, day), held.currency)
    pricer.indexed_on = rolled.curve_set
    if_forwards_come_true = _pv(Valuation(pricer, book.deals, book.groups), curves)

    value = _pv(held.value(rolled.curve_set), rolled)
    cash = _pv(held.cash(rolled.curve_set), rolled)
    return Gains(
        carry=if_forwards_come_true - _pv(book, curves),
        roll_down=value + cash - if_forwards_come_true,
    )


def _pv(valuation: Valuation, curves: SolvedCurves) -> Floats:
    return valuation.pv(valuation.tape.run(curves.unknowns))


def _horizon_day(curves: SolvedCurves, horizon: object) -> int:
    today = curves.curve_set.valuation_days[0]
    days = days_from(today, horizon)
    if days.ndim:
        raise InputError("the horizon is one date or tenor. Ask for each in turn.")
    if days < today:
        cause = f"the horizon, {iso(days)}, is before the valuation date, {iso(today)}."
        raise InputError(f"{cause} Give a later date, or a tenor such as 3M.")
    return int(days)

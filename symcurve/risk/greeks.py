"""Delta and gamma: the tape's derivatives by the unknowns, carried on to the quotes.

Where a function takes `to`, it is "quotes" for a basis point or pip of each quote, or "zero" for
a basis point of each pillar's zero rate.
"""

from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats, Rows
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.curves.schemes import PARAMETERS
from symcurve.dates.days import iso
from symcurve.deals.valuation import StripSum, Valuation, changes_along, weighted_sum
from symcurve.engine.graph import FIRST_INPUT, ONE, Graph
from symcurve.engine.parts import Cutter
from symcurve.engine.tape import Tape

if TYPE_CHECKING:
    import pandas as pd

BASIS_POINT = 1e-4


def delta(valuation: Valuation, curves: SolvedCurves, to: str = "quotes") -> Floats:
    """The change in the total value, for each quote or pillar."""
    return _carried_on(valuation.gradient(valuation.tape.run(curves.unknowns)), curves, to)


def converted_delta(valuation: Valuation, curves: SolvedCurves, currency: str, to: str) -> Floats:
    """`delta` in one currency, from a valuation in each trade's own. That saves a second record.

    The total is the sum of each currency's value times its exchange rate, and both of those move.
    """
    values = valuation.tape.run(curves.unknowns)
    netted = {
        own: weights
        for own, weights in valuation.netted_by_currency.items()
        if weights[FIRST_INPUT:].any()
    }
    nodes = MarketNodes(curves.curve_set, Graph(curves.curve_set.size))
    one, market = np.array([ONE]), np.zeros(1, dtype=np.int64)
    slots = np.array([nodes.in_currency(one, own, currency, market)[0] for own in netted], np.int64)
    fx_tape = nodes.graph.compile(slots)
    fx_values = fx_tape.run(curves.unknowns)

    weights = np.zeros(valuation.tape.size)
    fx_weights = np.zeros(fx_tape.size)
    for own_weights, place in zip(netted.values(), fx_tape.places[slots], strict=True):
        weights += fx_values[place] * own_weights
        fx_weights[place] += weighted_sum(own_weights, values)
    by_unknown = valuation.gradient(values, weights)
    by_unknown += fx_tape.adjoints(fx_values, fx_weights)[FIRST_INPUT : fx_tape.first_node]
    return _carried_on(by_unknown, curves, to)


def _carried_on(by_unknown: Floats, curves: SolvedCurves, to: str) -> Floats:
    if to == "zero":
        return by_unknown * _bumped_zero_rates(curves.curve_set)
    return curves.response.delta(by_unknown) * curves.bumps


def delta_by_trade(valuation: Valuation, curves: SolvedCurves, to: str) -> Floats:
    """The change in each trade's value: a row for each trade, a column for each quote or pillar.

    Each group of trades is swept on its own part of the tape, along the moves that reach it.
    """
    if to == "zero":
        moves = np.diag(_bumped_zero_rates(curves.curve_set))
    else:
        moves = curves.response.moves * curves.bumps
    deltas = np.zeros((valuation.deals.trade_count, moves.shape[1]))
    cutter = Cutter(valuation.tape)
    for _, of_group in groupby(valuation.strips, key=lambda strip: strip.group):
        strips = list(of_group)
        trades, own_trades = np.unique(strips[0].trades, return_inverse=True)
        tape, inputs, _ = cutter.part(np.concatenate([strip.places for strip in strips]))
        columns = np.flatnonzero(moves[inputs].any(axis=0))
        values = tape.run(curves.unknowns[inputs])
        own_moves = moves[inputs[:, None], columns]
        on_part = _on_part(strips, tape, own_trades)
        deltas[trades[:, None], columns] += changes_along(
            own_moves, tape, values, on_part, len(trades)
        )
    return valuation.checked(deltas)


def _on_part(strips: list[StripSum], tape: Tape, trades: Rows) -> list[StripSum]:
    """One group's strips, on the part that was cut for them, with their trades numbered anew."""
    ends = np.cumsum([len(strip.places) for strip in strips])
    return [
        strip._replace(places=places, trades=trades)
        for strip, places in zip(strips, np.split(tape.places, ends[:-1]), strict=True)
    ]


def delta_labels(curves: SolvedCurves, to: str) -> "pd.Index":
    """The name of each quote or pillar that a delta is to."""
    if to == "quotes":
        return curves.system.plan.labels
    import pandas as pd

    return pd.Index(_unknown_labels(curves.curve_set))


def jacobian(curves: SolvedCurves) -> Floats:
    """The move of each pillar (row) for a bump of each quote (column), in bumps of its own."""
    moves = curves.response.moves * curves.bumps
    return moves / _bumped_zero_rates(curves.curve_set)[:, None] + 0.0  # which turns -0.0 into 0.0


def gamma(valuation: Valuation, curves: SolvedCurves) -> Floats:
    """The second derivatives of the total value by each pair of quotes, per bump of both.

    The value bends in the unknowns, and the unknowns bend in the quotes. Gamma is the sum.
    """
    if not curves.curve_set.size:  # the curves are given, and no quote moves them
        return np.zeros((len(curves.quotes), len(curves.quotes)))
    gradient = valuation.gradient(valuation.tape.run(curves.unknowns))
    hessian = valuation.in_parts.hessian(curves.unknowns)
    gamma = curves.response.gamma(gradient, hessian)
    bumps = curves.bumps
    gamma *= bumps / 2
    gamma *= bumps[:, None]
    return np.add(gamma, gamma.T, out=gamma)  # rounding leaves the two halves a little apart


def zero_rate_moves(curve_set: CurveSet) -> Floats:
    """The move of each unknown when its zero rate rises by 1.

    The unknown at a knot is ln P = -rate * years. One that has no zero rate (a forward, a turn, a
    parameter, a volatility or a spot rate) rises by 1 itself.
    """
    by_slot = np.ones(FIRST_INPUT + curve_set.size)
    for curve in curve_set.curves.values():
        if not curve.scheme.of_forwards:
            by_slot[curve.slots] = -curve.knot_years(curve_set.valuation_days)
    return by_slot[FIRST_INPUT:]


def zero_rate_bumps(curve_set: CurveSet) -> Floats:
    """For each unknown a basis point, or for a spot rate a pip."""
    bumps = np.full(curve_set.size, BASIS_POINT)
    for spot in curve_set.spots.values():
        bumps[spot.slots - FIRST_INPUT] = spot.pair.pip
    return bumps


def _bumped_zero_rates(curve_set: CurveSet) -> Floats:
    return zero_rate_moves(curve_set) * zero_rate_bumps(curve_set)


def _unknown_labels(curve_set: CurveSet) -> list[str]:
    """A name for each unknown, such as "EUR-ESTR 2030-06-28" or "EURUSD spot"."""
    by_slot = {}
    for name, spot in curve_set.spots.items():
        by_slot[int(spot.slots[0])] = f"{name} spot"
    for name, curve in curve_set.curves.items():
        for slot, day in zip(curve.slots.tolist(), curve.days, strict=True):
            by_slot[slot] = f"{name} {iso(day)}"
        parameters = PARAMETERS.get(curve.scheme.method, ())
        for slot, parameter in zip(curve.parameters[0], parameters, strict=False):
            by_slot[slot] = f"{name} {parameter}"
        for placed in curve.turns:
            by_slot[placed.slots[0]] = f"{name} turn {placed.turn.name}"
    for name, surface in curve_set.surfaces.items():
        for levels in surface.levels.values():
            by_slot.update(
                zip(levels.slots, (f"{name} {each}" for each in levels.labels), strict=True)
            )
        for smiles in surface.smiles.values():
            for slots, word in ((smiles.atanh_rho, "atanh(rho)"), (smiles.log_nu, "ln(nu)")):
                labels = (f"{name} {each} {word}" for each in smiles.labels)
                by_slot.update(zip(slots, labels, strict=True))
    return [by_slot[FIRST_INPUT + unknown] for unknown in range(curve_set.size)]

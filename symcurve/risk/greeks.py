"""Delta and gamma: the tape's derivatives by the unknowns, carried on to the quotes."""

import numpy as np

from symcurve.api.curves import Curves
from symcurve.arrays import Floats
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.schemes import PARAMETERS
from symcurve.dates.days import iso
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import FIRST_INPUT


def bumps(curves: Curves) -> Floats:
    return np.asarray(curves._market._quotes.deals.each("bump"), dtype=float)


def pillar_labels(curve_set: CurveSet) -> list[str]:
    labels = {int(spot.slots[0]): f"{name} spot" for name, spot in curve_set.spots.items()}
    for name, definition in curve_set.curves.items():
        labels |= {
            slot: f"{name} {iso(day)}"
            for slot, day in zip(definition.slots.tolist(), definition.days, strict=True)
        }
        labels |= {
            slot: f"{name} {p}"
            for slot, p in zip(
                definition.parameters[0], PARAMETERS.get(definition.scheme.method, ()), strict=False
            )
        }
        labels |= {
            t.slots[0]: f"{name} turn {t.turn.every or iso(t.turn.date)}" for t in definition.turns
        }
    return [labels[FIRST_INPUT + k] for k in range(curve_set.size)]


def _pillar_moves(curve_set: CurveSet) -> Floats:
    """The move of each unknown for a basis point of its zero rate. One that has none moves by that much itself."""
    moves = np.full(FIRST_INPUT + curve_set.size, 1e-4)
    for definition in (
        definition for definition in curve_set.curves.values() if not definition.scheme.of_forwards
    ):
        moves[definition.slots] = -1e-4 * (definition.days - curve_set.valuation_days[0]) / 365
    for spot in curve_set.spots.values():
        moves[spot.slots] = spot.pair.pip
    return moves[FIRST_INPUT:]


def delta(valuation: Valuation, curves: Curves, to: str = "quotes") -> Floats:
    gradient = valuation.gradient(valuation.tape.run(curves._x))
    return (
        gradient * _pillar_moves(curves._curve_set)
        if to == "zero"
        else curves._response.delta(gradient) * bumps(curves)
    )


def delta_by_trade(valuation: Valuation, curves: Curves, to: str) -> Floats:
    moves = (
        np.diag(_pillar_moves(curves._curve_set))
        if to == "zero"
        else curves._response.moves * bumps(curves)
    )
    return valuation.gradients(valuation.tape.run(curves._x), moves)


def gamma(valuation: Valuation, curves: Curves) -> Floats:
    from symcurve.engine.curvature import Curvature  # it loads SciPy, which pricing can do without

    values, response = valuation.tape.run(curves._x), curves._response
    total = Curvature(valuation.tape, values).hessian(
        valuation.netted, response.moves
    ) + response.bend(valuation.gradient(values))
    return np.asarray((total + total.T) / 2 * np.outer(bumps(curves), bumps(curves)))

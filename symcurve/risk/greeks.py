"""Delta and gamma: the tape's derivatives by the unknowns, carried on to the quotes."""

from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.schemes import PARAMETERS
from symcurve.dates.days import iso
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import FIRST_INPUT

if TYPE_CHECKING:
    import pandas as pd


def delta_labels(curves: SolvedCurves, to: str) -> "pd.Index":
    import pandas as pd

    return pd.Index(pillar_labels(curves.curve_set)) if to == "zero" else curves.system.plan.labels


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


def delta(valuation: Valuation, curves: SolvedCurves, to: str = "quotes") -> Floats:
    gradient = valuation.gradient(valuation.tape.run(curves.unknowns))
    return (
        gradient * _pillar_moves(curves.curve_set)
        if to == "zero"
        else curves.response.delta(gradient) * curves.bumps
    )


def delta_by_trade(valuation: Valuation, curves: SolvedCurves, to: str) -> Floats:
    moves = (
        np.diag(_pillar_moves(curves.curve_set))
        if to == "zero"
        else curves.response.moves * curves.bumps
    )
    return valuation.gradients(valuation.tape.run(curves.unknowns), moves)


def gamma(valuation: Valuation, curves: SolvedCurves) -> Floats:
    from symcurve.engine.curvature import Curvature  # it loads SciPy, which pricing can do without

    values, response = valuation.tape.run(curves.unknowns), curves.response
    total = Curvature(valuation.tape, values).hessian(
        valuation.netted, response.moves
    ) + response.bend(valuation.gradient(values))
    return np.asarray((total + total.T) / 2 * np.outer(curves.bumps, curves.bumps))

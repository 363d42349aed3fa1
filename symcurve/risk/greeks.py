"""Delta and gamma: the tape's derivatives by the unknowns, carried on to the quotes."""

import numpy as np

from symcurve.arrays import Floats
from symcurve.curves.curves import Curves
from symcurve.dates.days import iso
from symcurve.engine.graph import FIRST_INPUT
from symcurve.model.layout import Model
from symcurve.model.schemes import PARAMETERS
from symcurve.pricing.valuation import Valuation


def bumps(curves: Curves) -> Floats:
    return np.asarray(curves._market._quotes.deals.each("bump"), dtype=float)


def pillar_labels(model: Model) -> list[str]:
    labels = {int(spot.slots[0]): f"{name} spot" for name, spot in model.spots.items()}
    for name, layout in model.curves.items():
        labels |= {slot: f"{name} {iso(day)}" for slot, day in zip(layout.slots.tolist(), layout.days, strict=True)}
        labels |= {
            slot: f"{name} {p}"
            for slot, p in zip(layout.parameters[0], PARAMETERS.get(layout.scheme.method, ()), strict=False)
        }
        labels |= {t.slots[0]: f"{name} turn {t.turn.every or iso(t.turn.date)}" for t in layout.turns}
    return [labels[FIRST_INPUT + k] for k in range(model.size)]


def _pillar_moves(model: Model) -> Floats:
    """The move of each unknown for a basis point of its zero rate. One that has none moves by that much itself."""
    moves = np.full(FIRST_INPUT + model.size, 1e-4)
    for layout in (layout for layout in model.curves.values() if not layout.scheme.of_forwards):
        moves[layout.slots] = -1e-4 * (layout.days - model.days[0]) / 365
    for spot in model.spots.values():
        moves[spot.slots] = spot.pair.pip
    return moves[FIRST_INPUT:]


def delta(valuation: Valuation, curves: Curves, to: str = "quotes") -> Floats:
    gradient = valuation.gradient(valuation.tape.run(curves._x))
    return gradient * _pillar_moves(curves._model) if to == "zero" else curves._response.delta(gradient) * bumps(curves)


def delta_by_trade(valuation: Valuation, curves: Curves, to: str) -> Floats:
    moves = np.diag(_pillar_moves(curves._model)) if to == "zero" else curves._response.moves * bumps(curves)
    return valuation.gradients(valuation.tape.run(curves._x), moves)


def gamma(valuation: Valuation, curves: Curves) -> Floats:
    from symcurve.engine.curvature import Curvature  # it loads SciPy, which pricing can do without

    values, response = valuation.tape.run(curves._x), curves._response
    total = Curvature(valuation.tape, values).hessian(valuation.netted, response.moves) + response.bend(
        valuation.gradient(values)
    )
    return np.asarray((total + total.T) / 2 * np.outer(bumps(curves), bumps(curves)))

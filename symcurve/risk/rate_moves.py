"""How the unknowns and the quotes move when all the rates of a curve rise together.

No family is asked which way its quote goes. The calibration's tape has each quote as a function of
the curves, and so gives the answer for any instrument.
"""

import numpy as np

from symcurve.arrays import Bools, Floats, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveDefinition, CurveSet
from symcurve.deals.deals import Deals
from symcurve.deals.units import BasisPoints, FuturesPrice, Percent
from symcurve.engine.graph import FIRST_INPUT
from symcurve.errors import warn

# A new level that is above both of these is more likely in percent than a stress.
_UNLIKELY_LEVEL = 0.25
_UNLIKELY_MULTIPLE = 50


def parallel_move(curve_set: CurveSet, name: str) -> Floats:
    """The move of each unknown when one curve's rates rise by 1, and all others stay."""
    move = _own_move(curve_set, curve_set.curves[name])
    if move.any():
        for spread_curve in curve_set.curves.values():
            if spread_curve.base == name:
                move -= _own_move(curve_set, spread_curve)
    return move


def _own_move(curve_set: CurveSet, curve: CurveDefinition) -> Floats:
    by_slot = np.zeros(FIRST_INPUT + curve_set.size)
    if curve.scheme.parametric:
        by_slot[curve.parameters[0, :1]] = 1.0  # the first beta is the level
    elif curve.scheme.of_forwards:
        by_slot[curve.slots] = 1.0
    else:
        by_slot[curve.slots] = -curve.knot_years(curve_set.valuation_days)
    return by_slot[FIRST_INPUT:]


def moves_with_rates(quotes: Deals) -> Bools:
    """The quotes that move one for one with interest rates, up or down: rates and spreads."""
    is_rate = quotes.quoted_in(Percent) | quotes.quoted_in(FuturesPrice)
    return is_rate | quotes.quoted_in(BasisPoints)


def warn_of_percent(before: SolvedCurves, after: SolvedCurves) -> None:
    """A short rate of 235% can be solved for, but was more likely meant as 2.35%."""
    limits = np.maximum(_UNLIKELY_LEVEL, _UNLIKELY_MULTIPLE * abs(before.quotes))
    far = rows_where(abs(after.quotes) > limits)
    if not len(far):
        return
    quotes = before.first_market.quotes.deals
    for row in far[moves_with_rates(quotes)[far]][:1]:
        move = f"moves from {before.quotes[row]:.6g} to {after.quotes[row]:.6g}"
        warn(f"{quotes.label(row)} {move}. Levels are decimals: write 0.0235 for 2.35%.")


class Directions:
    """For each quote, 1 if it rises with some rates, -1 if it falls, and else 0.

    Attributes
    ----------
    with_own_curve
        When the curve that it builds rises.
    with_all_curves
        When all curves rise, which leaves a spread between two of them where it is.
    """

    def __init__(self, curves: SolvedCurves) -> None:
        quotes = curves.first_market.quotes
        by_own = np.zeros(len(quotes))
        by_all = np.zeros(len(quotes))
        system = curves.system
        partials = system.tape.partials(curves.solution.values)
        for name in curves:
            move = parallel_move(curves.curve_set, name)
            slopes = system.tape.tangents(partials, move[:, None])[system.model_quotes, 0]
            by_own += slopes * quotes.building(name)
            by_all += slopes
        is_level = abs(by_all) > abs(by_own) / 2
        # A swap that is told to build the curve that discounts it hardly moves with that alone.
        barely_reads_own = abs(by_own) < abs(by_all) / 2
        self.with_own_curve = np.sign(np.where(barely_reads_own, by_all, by_own))
        self.with_all_curves = np.sign(by_all) * is_level


def repriced(curves: SolvedCurves, rises: Floats) -> Floats:
    """How far each quote moves when its own curve rises. Both are by scenario and quote."""
    system = curves.system
    quotes = curves.first_market.quotes
    moves = np.zeros_like(rises)
    for name in curves:
        rows = rows_where(quotes.building(name) & rises.any(axis=0))
        if not len(rows):
            continue
        move = parallel_move(curves.curve_set, name)
        sizes, size_of = np.unique(rises[:, rows], return_inverse=True)
        levels = np.empty((len(sizes), len(rows)))
        for number, size in enumerate(sizes):
            values = system.tape.run(np.append(curves.unknowns + size * move, curves.quotes))
            levels[number] = values[system.model_quotes[rows]]
        risen = np.take_along_axis(levels, size_of.reshape(-1, len(rows)), axis=0)
        moves[:, rows] = risen - curves.model_quotes[rows]
    return moves

"""The gamma that comes from a move of the day on which the cheapest collateral changes.

Each day adds min(a, b) to ln P, for two accounts with the margin m = a - b. The second derivative
of that is -delta(m) m' m', with Dirac's delta and the margin's gradient m'. No single day has it,
but where the margin runs through zero by a step s a day, the days together have -m' m' / |s|.

A margin that jumps across zero, as at a knot of a log-linear curve, holds the day where it is.

Gamma is the derivative at a point, where each day has its account. It leaves this part out, which
shows as soon as the quotes move by enough to shift the day. So the user is told its size.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.discounting import TIE
from symcurve.deals.units import BASIS_POINT
from symcurve.deals.valuation import Valuation
from symcurve.engine.program import FIRST_INPUT, Places
from symcurve.errors import warn
from symcurve.risk.rate_moves import parallel_move

LEFT_OUT = "gamma leaves out the move of the day on which the cheapest collateral changes."
_JUMP = 2.0  # a step that is so many times those on both sides of it


class _Switch(NamedTuple):
    """The places on the tape of the two days between which a margin changes its sign."""

    margins: Places
    winners: Places
    shares: Floats  # of each day in the point where the margin is zero
    step: float


def has_switch(valuation: Valuation, values: Floats) -> bool:
    return any(_switches(valuation, values))


def warn_of_switches(valuation: Valuation, curves: SolvedCurves) -> None:
    """Say what gamma leaves out, for the curve that it matters most to."""
    if not valuation.margins or not curves.curve_set.size:
        return
    values = valuation.tape.run(curves.unknowns)
    if not has_switch(valuation, values):
        return
    names = list(curves)
    moves = BASIS_POINT * np.column_stack([parallel_move(curves.curve_set, name) for name in names])
    by_curve = _switching_gamma(valuation, values, moves)
    largest = abs(by_curve).argmax()
    warn(
        f"The {LEFT_OUT} For a parallel move of {names[largest]}, "
        f"that adds {by_curve[largest]:,.2f} per bp squared. scenario_pnl has it."
    )


def _switching_gamma(valuation: Valuation, values: Floats, moves: Floats) -> Floats:
    """The second derivative of the total along each column of moves of the unknowns."""
    total = np.zeros(moves.shape[1])
    # The same days may have been recorded twice, and merged.
    switches = {switch.winners[0]: switch for switch in _switches(valuation, values)}.values()
    tape = valuation.tape
    adjoints = tape.adjoints(values, valuation.netted)
    for switch in switches:
        seeds = np.zeros(tape.size)
        seeds[switch.margins] = switch.shares
        by_unknown = tape.adjoints(values, seeds)[FIRST_INPUT : tape.first_node]
        margin_moves = by_unknown @ moves
        weight = switch.shares @ adjoints[switch.winners]
        total -= weight * margin_moves**2 / switch.step
    return total


def _switches(valuation: Valuation, values: Floats) -> Iterator[_Switch]:
    places = valuation.tape.places
    for contest, slots in valuation.margins:
        margins = values[places[slots]]
        for day in _smooth_crossings(margins):
            both = slice(day, day + 2)
            winners = places[contest.winners[both]]
            if winners.min() < 0:  # no payment is so late
                continue
            step = margins[day + 1] - margins[day]
            shares = np.array([margins[day + 1], -margins[day]]) / step
            yield _Switch(places[slots[both]], winners, shares, abs(step))


def _smooth_crossings(margins: Floats) -> list[int]:
    """The last day before each change of sign that is neither a jump nor the edge of a tie."""
    before, first, second, after = margins[:-3], margins[1:-2], margins[2:-1], margins[3:]
    crosses = (first > 0) != (second > 0)
    is_clear = (np.minimum(before, after) < -TIE) & (np.maximum(before, after) > TIE)
    is_smooth = abs(second - first) < _JUMP * np.maximum(abs(first - before), abs(after - second))
    return (1 + rows_where(crosses & is_clear & is_smooth)).tolist()

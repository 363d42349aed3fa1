"""Each day's hedge ratios: how much of each instrument has a given gradient by the unknowns.

They invert J, whose rows are the gradients of that day's par instruments, paid on a notional of 1.
A payer is worth annuity x (par rate - rate). At par its gradient is therefore the annuity times
that of the par rate, and the calibration's tape already has both for any swap. Only the other
instruments are valued anew: those that are quoted in another way, those in another currency, and
FX swaps, whose first exchange is agreed when they are bought.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints, Rows, offsets_of, rows_where
from symcurve.dates.days import iso
from symcurve.engine import separable
from symcurve.engine.compiler import compiled
from symcurve.engine.inverse import invert
from symcurve.errors import CalibrationError
from symcurve.hedging.daily_curves import Calibration, DailyCurves
from symcurve.hedging.quote_moves import has_spare_knots, quote_moves
from symcurve.legs.columns import FX_RATE
from symcurve.risk.hedges import par_instruments

_NO_DELTA = 1e-10  # of the largest singular value
_NOT_ON_TAPE = -1


class _Shapes(NamedTuple):
    """Where each day's J lies in the table of all days."""

    first_quote: Rows
    quote_counts: Ints
    unknown_counts: Ints


def hedge_ratios(curves: DailyCurves, calibration: Calibration, currency: str) -> Floats:
    """A row r for each quote. To match a gradient g, pay the rate on r . g of that instrument.

    These are the rows of the inverse of J'. A best fit has more instruments than unknowns, and gets
    the smallest weights that match. Where a curve has more knots than quotes, it is the delta to
    the quotes that is matched.
    """
    quote_counts = np.bincount(curves.quotes.market)[curves.markets]
    unknown_counts = np.bincount(curves.curve_set.market_of_unknown)[curves.markets]
    shapes = _Shapes(offsets_of(quote_counts)[:-1], quote_counts, unknown_counts)
    jacobians = payer_gradients(curves, calibration, currency)
    if has_spare_knots(calibration.system):
        moves = quote_moves(
            calibration.system, calibration.values, curves.directions, curves.markets
        )
        return _matching_deltas(jacobians, shapes, moves)

    ratios = np.zeros_like(jacobians)
    is_square = quote_counts == unknown_counts
    day = _invert_squares(jacobians, shapes, rows_where(is_square), ratios)
    if day < len(curves):
        raise CalibrationError(
            f"On {iso(curves.dates[day])} the instruments cannot hedge every move of the curves. "
            "Try log-linear."
        )
    _invert_fits(jacobians, shapes, ~is_square, ratios)
    return ratios


# ---- The instruments' gradients


def payer_gradients(curves: DailyCurves, calibration: Calibration, currency: str) -> Floats:
    """J of all days: for each quote, the gradient by its own day's unknowns."""
    gradients = _from_calibration(curves, calibration)
    deals = curves.quotes.deals
    is_known = np.isfinite(np.einsum("ij->i", gradients))  # `sum` is slow on short rows
    is_known &= deals.each(lambda convention: convention.currency == currency)
    if FX_RATE.name in deals.columns:
        is_known &= np.isnan(deals.columns[FX_RATE.name])
    others = rows_where(~is_known)
    if len(others):
        receivers = par_instruments(curves.curve_set, curves.quotes.take(others), currency)
        values = receivers.tape.run(curves.unknowns)
        gradients[others] = -receivers.gradients(values, curves.directions)
    return gradients


def _from_calibration(curves: DailyCurves, calibration: Calibration) -> Floats:
    """Each quote's annuity times the gradient of its par rate, or NaN if the tape has neither."""
    system = calibration.system
    rates = np.full(len(system.plan.rows), _NOT_ON_TAPE)
    annuities = np.full(len(system.plan.rows), np.nan)
    for recorded in system.written.par_rates:
        rates[recorded.rows] = system.tape.places[recorded.rates]
        annuities[recorded.rows] = calibration.values[system.tape.places[recorded.annuities]]

    markets = np.arange(len(system.curve_set.valuation_days) + 1)
    days = separable.Pieces(
        first_node=system.first_nodes(system.market_of_block.searchsorted(markets)),
        first_output=curves.quotes.market.searchsorted(markets),
        outputs=rates[calibration.rows],
        column_of_unknown=curves.direction_of_unknown,
    )
    gradients = separable.jacobians(system.tape, calibration.values, days)
    gradients *= annuities[calibration.rows, None]
    return gradients


# ---- Their inverses


@compiled
def _invert_squares(jacobians: Floats, shapes: _Shapes, days: Rows, ratios: Floats) -> int:
    """Write the ratios of these days. Return the first that has none, or the count of all days."""
    inverse = np.empty(jacobians.shape[1] * jacobians.shape[1], np.float64)
    for day in days:
        first = shapes.first_quote[day]
        size = shapes.quote_counts[day]
        if not invert(jacobians[first : first + size], inverse):
            return int(day)
        for quote in range(size):
            for unknown in range(size):
                ratios[first + quote, unknown] = inverse[quote * size + unknown]
    return len(shapes.first_quote)


def _invert_fits(jacobians: Floats, shapes: _Shapes, is_fit: Bools, ratios: Floats) -> None:
    """Write the ratios of the best fits. Days whose J have one shape are inverted together."""
    heights = shapes.quote_counts
    widths = shapes.unknown_counts
    for height, width in set(zip(heights[is_fit].tolist(), widths[is_fit].tolist(), strict=True)):
        has_shape = (heights == height) & (widths == width)
        rows = shapes.first_quote[has_shape, None] + np.arange(height)
        ratios[rows, :width] = np.linalg.pinv(jacobians[rows, :width]).swapaxes(1, 2)


def _matching_deltas(jacobians: Floats, shapes: _Shapes, moves_by_day: list[Floats]) -> Floats:
    """The ratios that match a gradient along each day's dx/dq."""
    ratios = np.zeros_like(jacobians)
    for first, moves in zip(shapes.first_quote, moves_by_day, strict=True):
        width, height = moves.shape
        of_day = slice(first, first + height)
        deltas = jacobians[of_day, :width] @ moves
        ratios[of_day, :width] = (moves @ np.linalg.pinv(deltas, _NO_DELTA)).T
    return ratios

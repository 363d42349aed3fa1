"""How far the strike of each quoted swaption is from its forward rate."""

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.legs.option_columns import STRIKE_OFFSET, STRIKE_RATE
from symcurve.risk.hedges import par_instruments


def strikes_less_forwards(curves: SolvedCurves) -> Floats:
    """By quote, and NaN for one that has no strike."""
    quotes = curves.market.quotes
    empty = np.full(len(quotes), np.nan)
    offsets = quotes.deals.columns.get(STRIKE_OFFSET.name, empty).copy()
    strikes = quotes.deals.columns.get(STRIKE_RATE.name, empty)
    rows = rows_where(~np.isnan(strikes))
    if len(rows):
        options = par_instruments(curves.curve_set, quotes.take(rows), None)
        offsets[rows] = strikes[rows] - options.par_rates(options.tape.run(curves.unknowns))
    return offsets

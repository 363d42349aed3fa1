"""Scenarios by full recalibration and revaluation, and the tail measures of their results."""

import os
import warnings
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.calibration.solving import Solution, solve_again
from symcurve.calibration.system import System
from symcurve.cells.table import Reading
from symcurve.deals.valuation import Valuation, weighted_sum
from symcurve.engine.tape import Tape
from symcurve.errors import CalibrationError, InputError, InputWarning, quoted, some
from symcurve.parallel import Progress, spread
from symcurve.readers.shifts import read_shifts
from symcurve.risk.quote_labels import by_quote

if TYPE_CHECKING:
    import pandas as pd

BATCH = 25


class _Netted(NamedTuple):
    """All that a worker needs. Nothing in it grows with the number of trades."""

    system: System
    solution: Solution
    tape: Tape
    weights: Floats


def _values(netted: _Netted, rows: Floats) -> list[float | str]:
    """The book's value for each row of quotes, or why it has none."""
    found: list[float | str] = []
    for quotes in rows:
        try:
            x = solve_again(netted.system, netted.solution, quotes).values[netted.system.x]
            value = weighted_sum(netted.weights, netted.tape.run(x))
            found.append(
                value if np.isfinite(value) else "Its curves give the book no finite value."
            )
        except (CalibrationError, InputError) as error:
            found.append(str(error))
    return found


def pnl(
    valuation: Valuation, curves: SolvedCurves, shifts: Any, client: Any, progress: Progress | None
) -> "pd.Series":
    import pandas as pd

    if isinstance(shifts, str | os.PathLike):
        titles, moves = read_shifts(shifts, Reading(), curves.market.quotes)
        shifts = pd.DataFrame(moves, pd.Index(titles, name="scenario"))
    table = np.atleast_2d(by_quote(curves, shifts, "shifts", 0 * curves.quotes))
    if table.ndim != 2:
        raise InputError("the shifts must be a table of scenarios by quotes.")
    names = (
        shifts.index
        if isinstance(shifts, pd.DataFrame)
        else pd.RangeIndex(len(table), name="scenario")
    )
    base, netted = (
        valuation.total(valuation.tape.run(curves.unknowns)),
        _Netted(curves.system, curves.solution, valuation.tape, valuation.netted),
    )
    batches, results = (
        [curves.quotes + table[first : first + BATCH] for first in range(0, len(table), BATCH)],
        [],
    )
    for values in spread(_values, netted, batches, client):
        results += values
        if progress:
            progress(len(results), len(table))
    solved = np.array([not isinstance(result, str) for result in results], dtype=bool)
    series = pd.Series(
        [result - base for result in results if not isinstance(result, str)],
        names[solved],
        float,
        "pnl",
    )
    series.attrs["failed"] = failed = {
        name: result for name, result in zip(names, results, strict=True) if isinstance(result, str)
    }
    if failed:
        listed = some([quoted(name) for name in failed])
        warnings.warn(
            f"{len(results) - len(series)} of {len(results)} scenarios cannot be solved, and are left out: {listed}.",
            InputWarning,
            3,
        )
    return series


def tail(changes: Floats, confidence: float) -> tuple[float, float]:
    """Value at risk and expected shortfall: the least and the mean of the worst 1 - confidence of the losses."""
    losses, share = np.sort(-np.asarray(changes))[::-1], round((1 - confidence) * len(changes), 9)
    weights = np.clip(share - np.arange(len(losses)), 0, 1)
    return float(losses[weights.nonzero()[0][-1]]), float(weights @ losses / share)

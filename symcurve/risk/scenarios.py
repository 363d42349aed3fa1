"""Scenarios by solving and valuing again in full, and the tail measures of their results."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.calibration.solving import Solution, solve_many
from symcurve.calibration.system import System
from symcurve.deals.total import Total
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import FIRST_INPUT
from symcurve.engine.rows import LANES
from symcurve.errors import quoted, some, warn
from symcurve.parallel import Progress, spread
from symcurve.risk.greeks import zero_rate_moves
from symcurve.risk.options import without_volatility
from symcurve.risk.scenario_moves import Scenarios

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client

SCENARIOS_PER_TASK = 4 * LANES

_Outcome = float | str  # the book's value in a scenario, or why it has none


class _NettedBook(NamedTuple):
    """All that a worker needs. Nothing in it grows with the number of trades."""

    system: System
    solution: Solution  # of today's quotes, to start each solve from
    total: Total
    solves: bool  # a scenario gives levels of the quotes, and else of the unknowns


def pnl(
    valuation: Valuation,
    curves: SolvedCurves,
    scenarios: Scenarios,
    client: "Client | None",
    progress: Progress | None,
) -> "pd.Series":
    """The change in the total value by scenario. `Book.scenario_pnl` describes the arguments."""
    import pandas as pd

    solves = scenarios.to == "quotes"
    if solves:
        levels = curves.quotes + scenarios.moves
    else:
        levels = curves.unknowns + scenarios.moves * zero_rate_moves(curves.curve_set)
    valuation.total(valuation.tape.run(curves.unknowns))  # which names any deal that has no value
    book = _NettedBook(curves.system, curves.solution, valuation.in_parts, solves)
    today = curves.quotes if solves else curves.unknowns
    base, *outcomes = _revalue_all(book, today, levels, client, progress)
    assert isinstance(base, float)

    changes = []
    failed = {}
    is_solved = np.ones(len(outcomes), dtype=bool)
    for row, (name, outcome) in enumerate(zip(scenarios.names, outcomes, strict=True)):
        if isinstance(outcome, str):
            failed[name] = outcome
            is_solved[row] = False
        else:
            changes.append(outcome - base)
    if failed:
        listed = some([quoted(name) for name in failed])
        message = (
            f"{len(outcomes) - len(changes)} of {len(outcomes)} scenarios cannot be solved, "
            f"and are left out: {listed}."
        )
        warn(message)
    series = pd.Series(changes, scenarios.names[is_solved], dtype=float, name="pnl")
    series.attrs["failed"] = failed
    series.attrs["notes"] = scenarios.notes
    return series


def _revalue_all(
    book: _NettedBook,
    today: Floats,
    levels: Floats,
    client: "Client | None",
    progress: Progress | None,
) -> list[_Outcome]:
    """The outcome for today's levels, and then for each row, on all cores or on a cluster.

    Today's value is added up as the others are, so that no move gives no change, to the last bit.
    """
    rows = np.vstack((today, levels))
    firsts = range(0, len(rows), SCENARIOS_PER_TASK)
    tasks = [rows[first : first + SCENARIOS_PER_TASK] for first in firsts]
    outcomes: list[_Outcome] = []
    for of_task in spread(_revalue_some, book, tasks, client):
        outcomes += of_task
        if progress:
            progress(len(outcomes) - 1, len(levels))
    return outcomes


def _revalue_some(book: _NettedBook, levels: Floats) -> list[_Outcome]:
    system = book.system
    unknowns = levels
    causes = {}  # by scenario, the first reason why it has no value
    if book.solves:
        unknowns, failures = solve_many(system, book.solution, levels)
        causes = {row: str(error) for row, error in failures.items()}
    for pair, spot in system.curve_set.spots.items():
        for row in rows_where(unknowns[:, spot.slots[0] - FIRST_INPUT] <= 0).tolist():
            causes.setdefault(row, f"It takes {pair} to 0 or below.")
    for row, cause in without_volatility(system.curve_set, unknowns):
        causes.setdefault(row, cause)
    values = book.total.values(unknowns)
    for row in rows_where(~np.isfinite(values)).tolist():
        causes.setdefault(row, "Its curves give the book no finite value.")
    return [causes.get(row, value) for row, value in enumerate(values.tolist())]


class Tail(NamedTuple):
    """Measures of the worst outcomes. A loss is positive."""

    value_at_risk: float  # the least of their losses
    expected_shortfall: float  # the mean


def tail(changes: Floats, confidence: float) -> Tail:
    """The measures of the worst 1 - confidence of the changes in value."""
    losses = np.sort(-np.asarray(changes))[::-1]
    # Unrounded, (1 - 0.99) * 100 is a little over 1, and would take in a second loss.
    count = round((1 - confidence) * len(changes), 9)
    weights = np.clip(count - np.arange(len(losses)), 0, 1)  # the last one may count in part
    last = weights.nonzero()[0][-1]
    return Tail(float(losses[last]), float(weights @ losses / count))

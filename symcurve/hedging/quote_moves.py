"""How each day's unknowns move with its quotes, where some curve has more knots than quotes.

A smoothness penalty, `extend_with` or a copy under foreign collateral gives a curve such knots. No
hedge can then match the gradient by every unknown, and none needs to: the unknowns move only as
the quotes take them.

Each block solves O' E = 0, where E are its equations and O their derivatives by its own unknowns.
So dx/dq = -inverse(O' E_x) O' E_q. For a best fit that leaves out the misses times their
curvature, as Gauss-Newton does.
"""

import numpy as np

from symcurve.arrays import Floats, Markets, Rows, rows_where
from symcurve.calibration.system import System
from symcurve.engine.graph import FIRST_INPUT


def has_spare_knots(system: System) -> bool:
    """Whether some curve has more unknowns than quotes of its own, on some day."""
    plan = system.plan
    curve_set = system.curve_set
    curve_count = len(curve_set.names)
    case_count = len(curve_set.valuation_days) * curve_count  # a case is one curve in one market
    used = rows_where(plan.used)
    case_of_unknown = curve_set.market_of_unknown * curve_count + curve_set.curve_of_unknown
    case_of_quote = plan.quotes.market[used] * curve_count + plan.curve_of_row[used]
    unknowns = np.bincount(case_of_unknown, minlength=case_count)
    quotes = np.bincount(case_of_quote, minlength=case_count)
    return bool((unknowns > quotes).any())


def quote_moves(
    system: System, values: Floats, directions: Floats, markets: Markets
) -> list[Floats]:
    """dx/dq of each market: a row for each of its unknowns, and a column for each quote it uses."""
    blocks = np.arange(system.block_count)
    block_of_equation = blocks.repeat(np.diff(system.blocks["first_equation"]))
    block_of_unknown = np.empty(system.curve_set.size, dtype=np.int64)
    block_of_unknown[system.unknowns - FIRST_INPUT] = blocks.repeat(
        np.diff(system.blocks["first_unknown"])
    )
    market_of_equation = system.market_of_block[block_of_equation]
    slopes = _slopes(system, values, directions)

    moves = []
    for market in markets:
        equations = rows_where(market_of_equation == market)
        unknowns = rows_where(system.curve_set.market_of_unknown == market)
        by_unknowns = slopes[equations, : len(unknowns)]
        by_own = by_unknowns * (block_of_equation[equations, None] == block_of_unknown[unknowns])
        by_quotes = _by_quotes(system, equations)
        moves.append(-np.linalg.solve(by_own.T @ by_unknowns, by_own.T @ by_quotes))
    return moves


def _slopes(system: System, values: Floats, directions: Floats) -> Floats:
    """The derivative of each equation along each direction."""
    tape = system.tape
    partials = tape.partials(values)
    batches = tape.batches(directions.shape[1])
    return np.hstack(
        [tape.tangents(partials, directions[:, batch])[system.equations] for batch in batches]
    )


def _by_quotes(system: System, equations: Rows) -> Floats:
    """A quote's equation is weight * (model quote - quote), and the others have no quote."""
    written = system.written
    numbers = system.equation_order[equations]
    of_quotes = rows_where(numbers < len(written.rows))
    numbers = numbers[of_quotes]
    quotes, column = np.unique(system.plan.source[written.rows[numbers]], return_inverse=True)
    by_quotes = np.zeros((len(equations), len(quotes)))
    by_quotes[of_quotes, column] = -written.weights[numbers]
    return by_quotes

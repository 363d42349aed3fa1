"""Runs Newton on many markets at once: a stretch of neighbouring markets on each thread.

Markets share no unknowns, so each stretch is solved on its own copy of the tape's values. The
stretches are then taken over in order, up to the first block at which one has stopped. That leaves
just what one thread would have, to the last bit.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.system import MARKETS_IN_A_RUN, System
from symcurve.engine.blocks import Problem
from symcurve.engine.graph import FIRST_INPUT
from symcurve.engine.newton import newton
from symcurve.parallel import spread

FEWEST_MARKETS = 100  # in a stretch; fewer take no longer than a thread does to start


class _Start(NamedTuple):
    problem: Problem
    values: Floats  # of every node, since a market may read a constant that an earlier one computes
    inverses: Floats  # in which each block has a part of its own


def newton_in_stretches(system: System, values: Floats, inverses: Floats, threads: int) -> int:
    """`newton` from the first block, with no inverses to start from."""
    market_count = len(system.curve_set.valuation_days)
    stretch_count = min(threads, market_count // FEWEST_MARKETS)
    if stretch_count < 2:
        return newton(system.problem, 0, values, inverses, False)

    first_markets = np.arange(stretch_count + 1) * market_count // stretch_count
    first_markets[:-1] -= first_markets[:-1] % MARKETS_IN_A_RUN
    first_blocks = system.market_of_block.searchsorted(first_markets).tolist()
    stretches = [range(first, end) for first, end in pairwise(first_blocks)]
    start = _Start(system.problem, system.tape.run(values[FIRST_INPUT : system.q.stop]), inverses)
    results = list(spread(_solve_stretch, start, stretches, threads=threads))
    for blocks, (reached, solved) in zip(stretches, results, strict=True):
        first_node, end_node = system.first_nodes(np.array([blocks.start, blocks.stop]))
        values[first_node:end_node] = solved[first_node:end_node]
        first, end = system.blocks["first_unknown"][[blocks.start, blocks.stop]]
        unknowns = system.unknowns[first:end]
        values[unknowns] = solved[unknowns]
        if reached < blocks.stop:
            return reached
    return newton(system.problem, system.block_count, values, inverses, False)  # the last segment


def _solve_stretch(start: _Start, blocks: range) -> tuple[int, Floats]:
    """The block at which Newton stops, and the values that it leaves."""
    whole = start.problem
    kept = slice(blocks.stop + 1)  # each table has a last row that is of no block
    problem = whole._replace(blocks=whole.blocks[kept], segments=whole.segments[kept])
    values = start.values.copy()
    return newton(problem, blocks.start, values, start.inverses, False), values

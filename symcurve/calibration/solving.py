"""Drives the compiled solvers: where to start, what to try next, and how to say that all failed.

Newton solves block after block, and hands back any that is a best fit or that it fails on. Those go
to Levenberg-Marquardt, from several starts if need be, and then Newton goes on.

Any method of interpolation but the linear one starts from the linear solution. Akima's and the
harmonic slopes have kinks on flat and straight curves, which is just where a first guess lies.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.system import System
from symcurve.curves.curve_set import CurveDefinition
from symcurve.dates.days import iso
from symcurve.engine.blocks import TOLERANCE
from symcurve.engine.marquardt import marquardt
from symcurve.engine.newton import newton
from symcurve.errors import CalibrationError, InputError

FIT_TOLERANCE = 1e-11  # by how much one more step may still move a weighted residual
MARQUARDT_STEPS = 1000
FIT_ROUNDS = 20  # each forgets the curvature that the one before has learnt
RESTARTS = 300
QUOTES_BLAMED = 3

Failures = dict[int, CalibrationError | InputError]  # by market


class Solution(NamedTuple):
    """A solved system. The solvers work on these arrays in place."""

    values: Floats  # of the whole tape
    inverses: Floats  # of each block's Jacobian, to start the next solve with


def solve(system: System, quotes: Floats, x: Floats | None = None) -> tuple[Solution, Failures]:
    """Solve every market, from `x` or from nothing. Those that fail come back with their errors."""
    failures: Failures = {}
    search = False
    if x is None:
        if system.simplest:
            linear, failures = solve(system.simplest, quotes)
            _refuse_logarithms(system, linear.values, failures)
            x = linear.values[system.x]
        else:
            x = system.plan.guess
            search = True
    inverses = np.zeros(system.blocks["first_inverse"][-1])
    solution = Solution(system.start(x, quotes), inverses)
    _solve_blocks(system, solution, failures, search)
    return solution, failures


def solve_one(system: System, quotes: Floats, x: Floats | None = None) -> Solution:
    """Solve a system of one market, or raise the reason why that cannot be done."""
    _require_finite(system, quotes, "its new level is not a number. Give one.")
    solution, failures = solve(system, quotes, x)
    if failures:
        raise failures[0]
    if not system.uses_all_quotes:
        _require_finite(
            system,
            solution.values[system.model_quotes],
            "the curves give it no finite value. Drop it, or try log-linear.",
        )
    return solution


def solve_again(system: System, before: Solution, quotes: Floats) -> Solution:
    """Solve one market for new quotes: from an earlier solution, or else from nothing."""
    values = before.values.copy()
    inverses = before.inverses.copy()
    values[system.q] = quotes
    block = newton(system.problem, 0, values, inverses, True)
    while block < system.block_count:
        settled = system.is_fit(block) and minimise(system, block, values) <= FIT_TOLERANCE
        if not settled:
            return solve_one(system, quotes)
        block = newton(system.problem, block + 1, values, inverses, True)
    if system.uses_all_quotes or np.isfinite(values[system.model_quotes] + quotes).all():
        return Solution(values, inverses)
    return solve_one(system, quotes)


def minimise(system: System, block: int, values: Floats, steps: int = MARQUARDT_STEPS) -> float:
    """Lower a block's sum of squares in place. Return how far its equations would still move."""
    return marquardt(system.problem, block, values, steps)


def _newton_from(system: System, block: int, solution: Solution) -> int:
    """Run Newton with no inverses to start from. Return the block at which it stops."""
    return newton(system.problem, block, solution.values, solution.inverses, False)


def _solve_blocks(system: System, solution: Solution, failures: Failures, search: bool) -> None:
    """Solve all blocks in place, and note each market's first failure.

    With `search`, the start is only a guess, and a best fit looks widely for a better one.
    """
    start = solution.values[: system.x.stop].copy()
    block = _newton_from(system, 0, solution)
    while block < system.block_count:
        market = int(system.market_of_block[block])
        if market in failures:
            reached = block
        elif system.is_fit(block):
            reached = _fit(system, block, solution, search)
        else:
            reached = _rescue(system, block, solution, start)
        if reached == block:
            failures.setdefault(market, _failure(system, block, solution.values))
            reached = _newton_from(system, block + 1, solution)
        block = reached


def _fit(system: System, block: int, solution: Solution, search: bool) -> int:
    """Find a best fit, and go on. Return where Newton next stops, or this block if it fails."""
    if search:
        _search_decays(system, block, solution.values)
    for _ in range(FIT_ROUNDS):
        if minimise(system, block, solution.values) <= FIT_TOLERANCE:
            return _newton_from(system, block + 1, solution)
    return block


def _search_decays(system: System, block: int, values: Floats) -> None:
    """A global start for Nelson-Siegel and Svensson: differential evolution over their decay times.

    A candidate is judged by the fit that a few steps reach from it, which settles the betas.
    """
    decays: list[int] = []
    for definition in _definitions_in(system, block):
        parameters = definition.parameters[system.market_of_block[block]]
        beta_count = len(parameters) // 2 + 1
        decays.extend(parameters[beta_count:])
    if not decays:
        return
    from scipy.optimize import differential_evolution

    unknowns = system.unknowns_in(block)
    equations = system.equations[system.equation_span(block)]
    start = values[unknowns]
    fits: list[tuple[float, Floats]] = []

    def misfit(candidate: Floats) -> float:
        values[unknowns] = start
        values[decays] = candidate
        minimise(system, block, values, steps=8)
        misses = np.clip(values[equations], -1e9, 1e9)
        squares = float(np.nan_to_num(np.square(misses).sum(), nan=1e30))
        fits.append((squares, values[unknowns]))
        return squares

    bounds = [(-1.5, 1.5)] * len(decays)
    differential_evolution(misfit, bounds, rng=0, popsize=8, maxiter=8, polish=False, init="sobol")
    _, best = min(fits, key=lambda fit: fit[0])
    values[unknowns] = best


def _rescue(system: System, block: int, solution: Solution, start: Floats) -> int:
    """Retry a block that Newton failed on. Return where it next stops, or this block if here."""
    values = solution.values
    unknowns = system.unknowns_in(block)
    for restart in _restarts(system, block, values[unknowns], start[unknowns]):
        values[unknowns] = restart
        minimise(system, block, values, steps=50)
        reached = _newton_from(system, block, solution)
        if reached > block:
            return reached
    # The smallest misses say most about which quotes are at fault.
    values[unknowns] = start[unknowns]
    minimise(system, block, values)
    return block


def _restarts(system: System, block: int, reached: Floats, start: Floats) -> Iterator[Floats]:
    """Where Newton stopped, where it started, and then seeded random points near that start.

    A method with kinks can trap the solver just short of a solution, and those points get past.
    """
    yield reached
    yield start
    if not system.simplest or not np.isfinite(start).all():
        return
    scales = _moves_per_rate(system)[system.unknowns_in(block)]
    random = np.random.default_rng(0)
    for _ in range(RESTARTS):
        rate_move = 10 ** random.uniform(-6, -2.5)
        yield start + scales * rate_move * random.standard_normal(len(start))


def _moves_per_rate(system: System) -> Floats:
    """By slot, how far each knot moves with rates: 1 for a forward, and else its time in years."""
    curve_set = system.curve_set
    scales = np.zeros(system.x.stop)
    for definition in curve_set.curves.values():
        if definition.scheme.of_forwards:
            scales[definition.slots] = 1.0
        else:
            days_ahead = definition.days - curve_set.valuation_days[definition.market]
            scales[definition.slots] = days_ahead / 365
    return scales


def _definitions_in(system: System, block: int) -> list[CurveDefinition]:
    """The curves that a block solves, without any exchange rates that it solves too."""
    curves = system.curve_set.curves
    return [curves[name] for name in system.curves_in(block) if name in curves]


def _require_finite(system: System, by_quote: Floats, complaint: str) -> None:
    bad = (~np.isfinite(by_quote)).nonzero()[0]
    if len(bad):
        raise system.plan.quotes.deals.fault(bad, complaint)


def _refuse_logarithms(system: System, linear_values: Floats, failures: Failures) -> None:
    """Fail each market in which a curve of log-forwards would need a forward of zero or less."""
    plan = system.plan
    for definition in system.curve_set.curves.values():
        if definition.scheme.entity != "log-forward":
            continue
        forwards = linear_values[definition.slots]
        for knot in (forwards <= 0).nonzero()[0]:
            row = plan.row_of_unknown[definition.slots[knot] - system.x.start]
            where = f"{plan.rows.deals.where(row)}: " if row >= 0 else ""
            error = InputError(
                f"{where}the forward of {definition.name} from {iso(definition.days[knot])} "
                f"is {forwards[knot]:.4%}, which has no logarithm. "
                f"Use {definition.scheme.method}/forward."
            )
            failures.setdefault(int(definition.market[knot]), error)


def _failure(system: System, block: int, values: Floats) -> CalibrationError:
    """The error for a block that has no solution. It names the quotes that are missed most."""
    plan = system.plan
    rows = system.rows_in(block)
    model_quotes = values[system.tape.places[system.written.model_quotes[rows]]]
    misses = model_quotes - values[system.q][plan.source[rows]]

    schemes = sorted({str(definition.scheme) for definition in _definitions_in(system, block)})
    day = system.curve_set.valuation_days[system.market_of_block[block]]
    curves = f"{' and '.join(system.curves_in(block))} ({', '.join(schemes)}) of {iso(day)}"
    if system.is_fit(block):
        lines = [f"{curves} has no settled best fit. The worst quotes:"]
    elif abs(misses).max(initial=0.0) <= TOLERANCE:
        return CalibrationError(
            f"The quotes do not determine {curves}: some knot moves no quote. "
            "Check pillars, nodes and turns."
        )
    else:
        lines = [f"{curves} cannot be solved to {TOLERANCE:g}. The worst quotes:"]

    sizes = np.nan_to_num(abs(misses), nan=np.inf)
    worst = np.argsort(-sizes, kind="stable")[:QUOTES_BLAMED]
    for row, miss in zip(rows[worst], misses[worst], strict=True):
        verdict = f"off by {miss * 1e4:.3g} bp" if np.isfinite(miss) else "no value"
        lines.append(f"  {plan.rows.deals.where(row)}: {verdict}")
    if schemes == ["linear/log-discount"]:
        lines.append("Check those quotes and their units.")
    else:
        lines.append("Check those quotes and their units, or try log-linear.")
    return CalibrationError("\n".join(lines))

"""Drives the compiled solvers: where to start, and what to try next.

Newton solves block after block, and hands back any that is a best fit or that it fails on. Those go
to Levenberg-Marquardt, from several starts if need be, and then Newton goes on.

Any method of interpolation but the linear one starts from the linear solution. Akima's and the
harmonic slopes have kinks on flat and straight curves, which is just where a first guess lies.

The same quotes must give the same curves, whatever was solved before. So only a block that has one
solution starts from an earlier one. An ambiguous block goes the way that a first solve would.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.calibration.best_fit import fit
from symcurve.calibration.failures import undetermined, unsolved
from symcurve.calibration.stretches import newton_in_stretches
from symcurve.calibration.system import System
from symcurve.dates.days import iso
from symcurve.engine.lane_newton import solve_in_lanes
from symcurve.engine.marquardt import marquardt
from symcurve.engine.newton import newton, newton_on_old_inverses
from symcurve.errors import CalibrationError, InputError

RESTARTS = 300
RESTART_EFFORT = 5e9  # at most, where each counts as the cube of the number of unknowns
RESTART_STEPS = 50
BLAME_STEPS = 1000
LARGE_BLOCK_STEPS = 10  # in place of both
LOWEST_TAME_KNOT = -3.0  # ln P

Failures = dict[int, CalibrationError | InputError]  # by market, or by scenario


class Solution(NamedTuple):
    """A solved system. The solvers work on these arrays in place."""

    values: Floats  # of the whole tape
    inverses: Floats  # of each block's Jacobian, to start the next solve with
    linear: "Solution | None" = None  # of the system's `simplest`, where ambiguous blocks start


def solve(
    system: System, quotes: Floats, guess: Floats | None = None, threads: int = 1
) -> tuple[Solution, Failures]:
    """Solve every market, by default from the plan's guess. Those that fail have their errors."""
    start = system.plan.guess if guess is None else guess
    failures: Failures = {}
    linear = None
    if system.simplest:
        linear, failures = solve(system.simplest, quotes, start, threads)
        _refuse_logarithms(system, linear.values, failures)
        start = linear.values[system.x]
    solution = Solution(system.start(start, quotes), _no_inverses(system), linear)
    _solve_blocks(system, solution, failures, from_guess=linear is None, threads=threads)
    return solution, failures


def solve_one(system: System, quotes: Floats) -> Solution:
    """Solve a system of one market, or raise the reason why that cannot be done."""
    return _solve_checked(system, _checked(system, quotes), system.plan.guess)


def _solve_checked(system: System, quotes: Floats, guess: Floats) -> Solution:
    solution, failures = solve(system, quotes, guess)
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
    """What a first solve of one market would give for new quotes, sooner if `before` can help."""
    solution = _follow(system, before, quotes)
    if solution is None:
        return _solve_checked(system, quotes, system.plan.guess_for(_checked(system, quotes)))
    return solution


def solve_many(system: System, before: Solution, quotes: Floats) -> tuple[Floats, Failures]:
    """`solve_again` for each row of quotes: a row of unknowns, and the errors of those that fail.

    Where each block has one exact solution, the rows go side by side. Any that this leaves, as it
    does those that are far from `before`, are solved one by one.
    """
    unknowns = np.full((len(quotes), system.curve_set.size), np.nan)
    is_solved = np.zeros(len(quotes), dtype=bool)
    if not (system.is_ambiguous or system.fitted_blocks):
        wanted = np.append(np.arange(system.x.start, system.x.stop), system.model_quotes)
        start = before.values[: system.x.stop]
        loops = system.tape.lane_loops()
        found = solve_in_lanes(system.problem, loops, start, before.inverses, quotes, wanted)
        is_solved[:] = np.isfinite(found).all(axis=1) & np.isfinite(quotes).all(axis=1)
        unknowns[is_solved] = found[is_solved, : system.curve_set.size]
    failures: Failures = {}
    for row in rows_where(~is_solved).tolist():
        try:
            unknowns[row] = solve_again(system, before, quotes[row]).values[system.x]
        except (CalibrationError, InputError) as error:
            failures[row] = error
    return unknowns, failures


def as_solution(system: System, values: Floats) -> Solution:
    """The values of a tape that is already solved, with all that `solve_again` needs of them."""
    quotes = values[system.q]
    linear = None
    if system.simplest and system.is_ambiguous and not system.has_ambiguous_fit:
        linear, _ = solve(system.simplest, quotes)
    scratch = Solution(values.copy(), _no_inverses(system))
    block = _newton_from(system, 0, scratch)
    while block < system.block_count:
        block = _newton_from(system, block + 1, scratch)
    return Solution(values, scratch.inverses, linear)


def _follow(system: System, before: Solution, quotes: Floats) -> Solution | None:
    """Solve from an earlier solution, or return None if that is not sure to give the same."""
    if system.has_ambiguous_fit:
        return None
    values = before.values.copy()
    values[system.q] = quotes
    linear = None
    if system.is_ambiguous:
        if system.simplest and before.linear:
            linear = _follow(system.simplest, before.linear, quotes)
        if linear is None:
            return None
        values[system.x] = linear.values[system.x]
    inverses = before.inverses
    block = newton_on_old_inverses(system.problem, values, inverses)
    if block < system.block_count:
        inverses = inverses.copy()
        block = newton(system.problem, block, values, inverses, True)
    while block < system.block_count:
        if not (system.is_fit(block) and fit(system, block, values, search=False)):
            return None
        block = newton(system.problem, block + 1, values, inverses, True)
    if system.uses_all_quotes or np.isfinite(values[system.model_quotes] + quotes).all():
        return Solution(values, inverses, linear)
    return None


def _no_inverses(system: System) -> Floats:
    return np.zeros(system.blocks["first_inverse"][-1])


def _newton_from(system: System, block: int, solution: Solution) -> int:
    """Run Newton with no inverses to start from. Return the block at which it stops."""
    return newton(system.problem, block, solution.values, solution.inverses, False)


def _solve_blocks(
    system: System, solution: Solution, failures: Failures, from_guess: bool, threads: int
) -> None:
    """Solve all blocks in place, and note each market's first failure."""
    values = solution.values
    start = values[: system.x.stop].copy()
    if from_guess:
        _refuse_loose_nodes(system, start, failures)
    block = newton_in_stretches(system, values, solution.inverses, threads)
    while block < system.block_count:
        market = int(system.market_of_block[block])
        if market in failures:
            reached = block
        elif not system.is_fit(block):
            reached = _rescue(system, block, solution, start)
        elif fit(system, block, values, search=from_guess):
            reached = _newton_from(system, block + 1, solution)
        else:
            reached = block
        if reached == block:
            if market not in failures:
                error = undetermined(system, block, _tame(system, start)) if from_guess else None
                failures[market] = error or unsolved(system, block, values)
            reached = _newton_from(system, block + 1, solution)
        block = reached


def _refuse_loose_nodes(system: System, start: Floats, failures: Failures) -> None:
    """Nodes may lie where no quote sets them, and a solver may then stop at any of many answers."""
    curves = system.curve_set.curves.values()
    if not any(each.settings.nodes and not each.settings.smoothness for each in curves):
        return
    values = _tame(system, start)
    for block in range(system.block_count):
        if any(definition.settings.nodes for definition in system.definitions_in(block)):
            error = undetermined(system, block, values)
            if error:
                failures.setdefault(int(system.market_of_block[block]), error)


def _tame(system: System, start: Floats) -> Floats:
    """The tape's values at a guess, with no discount factor so small that its knot seems idle."""
    unknowns = np.maximum(start[system.x], LOWEST_TAME_KNOT)
    return system.tape.run(np.append(unknowns, np.zeros(len(system.plan.quotes))))


def _rescue(system: System, block: int, solution: Solution, start: Floats) -> int:
    """Retry a block that Newton failed on. Return where it next stops, or this block if here."""
    values = solution.values
    unknowns = system.unknowns_in(block)
    is_large = system.is_large(block)
    for restart in _restarts(system, block, values[unknowns], start[unknowns]):
        values[unknowns] = restart
        marquardt(system.problem, block, values, LARGE_BLOCK_STEPS if is_large else RESTART_STEPS)
        reached = _newton_from(system, block, solution)
        if reached > block:
            return reached
    # The smallest misses say most about which quotes are at fault.
    values[unknowns] = start[unknowns]
    marquardt(system.problem, block, values, LARGE_BLOCK_STEPS if is_large else BLAME_STEPS)
    return block


def _restarts(system: System, block: int, reached: Floats, start: Floats) -> Iterator[Floats]:
    """Where Newton stopped, where it started, and then seeded random points near that start.

    A method with kinks can trap the solver just short of a solution, and those points get past.
    """
    yield reached
    if not system.is_large(block):
        yield start
    if not system.simplest or not np.isfinite(start).all():
        return
    scales = _moves_per_rate(system)[system.unknowns_in(block)]
    random = np.random.default_rng(0)
    for _ in range(min(RESTARTS, int(RESTART_EFFORT / len(start) ** 3))):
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


def _checked(system: System, quotes: Floats) -> Floats:
    _require_finite(system, quotes, "its new level is not a number. Give one.")
    return quotes


def _require_finite(system: System, by_quote: Floats, complaint: str) -> None:
    bad = (~np.isfinite(by_quote)).nonzero()[0]
    if len(bad):
        raise system.plan.quotes.deals.fault(bad, complaint)


def _refuse_logarithms(system: System, linear_values: Floats, failures: Failures) -> None:
    """Fail each market in which a curve of log-forwards would need a forward of zero or less."""
    plan = system.plan
    for definition in system.curve_set.curves.values():
        if not definition.scheme.needs_positive_forwards:
            continue
        forwards = linear_values[definition.slots]
        for knot in (forwards <= 0).nonzero()[0]:
            row = plan.row_of_unknown[definition.slots[knot] - system.x.start]
            where = f"{plan.rows.deals.where(row)}: " if row >= 0 else ""
            error = InputError(
                f"{where}the forward of {definition.name} from {iso(definition.days[knot])} "
                f"is {forwards[knot]:.4%}, which has no logarithm. "
                f"Use {str(definition.scheme).replace('/log-', '/')}."
            )
            failures.setdefault(int(definition.market[knot]), error)

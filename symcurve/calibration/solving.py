"""Drives the compiled solver: where to start, what to try when Newton fails, and how to say that nothing worked.

Any method but the linear one starts from the linear solution. Akima's and the harmonic slopes have kinks on flat and
straight curves, which is just where a first guess lies.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.system import System
from symcurve.dates.days import iso
from symcurve.engine import sweeps
from symcurve.engine.marquardt import marquardt
from symcurve.engine.solver import EQUATIONS, FITTED, INVERSE, TOLERANCE, UNKNOWNS, newton
from symcurve.errors import CalibrationError, InputError

FIT_TOLERANCE = 1e-11  # by how much one more step may still move a weighted residual
MARQUARDT_STEPS = 1000
FIT_ROUNDS = 20  # each forgets the curvature that the one before has learnt
RESTARTS = 300
Failures = dict[int, CalibrationError | InputError]


class Solution(NamedTuple):
    values: Floats  # of the whole tape
    inverses: Floats  # of each block's Jacobian, to start the next solve with


def _run(system: System, block: int, values: Floats) -> None:
    tape = system.tape
    sweeps.run(
        tape.segments[2 * block + 1],
        tape.segments[2 * block + 2],
        *tape.program,
        tape.loops(0),
        values,
    )


def _minimise(system: System, block: int, values: Floats, steps: int = MARQUARDT_STEPS) -> float:
    tape, (low, high) = system.tape, system.tape.segments[2 * block + 1 : 2 * block + 3]
    _run(system, block, values)
    ours = (
        system.unknowns[system.span(block, UNKNOWNS)],
        system.equations[system.span(block, EQUATIONS)],
    )
    return marquardt(low, high, tape.program, tape.loops(0), tape.loops(1), values, *ours, steps)


def _search(system: System, block: int, values: Floats) -> None:
    """A global start for Nelson-Siegel and Svensson: differential evolution over their decay times.

    A candidate is judged by the fit that a few steps reach from it, which settles the betas.
    """
    definitions = [
        system.curve_set.curves[name]
        for name in system.curves_in(block)
        if name in system.curve_set.curves
    ]
    fitted = [definition.parameters[system.market_of_block[block]] for definition in definitions]
    decays = [slot for slots in fitted for slot in slots[len(slots) // 2 + 1 :]]
    if not decays:
        return
    from scipy.optimize import differential_evolution

    unknowns, equations = (
        system.unknowns[system.span(block, UNKNOWNS)],
        system.equations[system.span(block, EQUATIONS)],
    )
    origin, found = values[unknowns], list[tuple[float, Floats]]()

    def misfit(start: Floats) -> float:
        values[unknowns], values[decays] = origin, start
        _minimise(system, block, values, steps=8)
        size = float(
            np.nan_to_num(np.square(np.clip(values[equations], -1e9, 1e9)).sum(), nan=1e30)
        )
        found.append((size, values[unknowns]))
        return size

    differential_evolution(
        misfit, [(-1.5, 1.5)] * len(decays), rng=0, popsize=8, maxiter=8, polish=False, init="sobol"
    )
    values[unknowns] = min(found, key=lambda fit: fit[0])[1]


def _failure(system: System, block: int, values: Floats) -> CalibrationError:
    plan, rows, names = system.plan, system.rows_in(block), system.curves_in(block)
    misses = (
        values[system.tape.places[system.written.model_quotes[rows]]]
        - values[system.q][plan.source[rows]]
    )
    worst = np.argsort(-np.nan_to_num(abs(misses), nan=np.inf), kind="stable")[:3]
    schemes = {
        str(system.curve_set.curves[name].scheme)
        for name in names
        if name in system.curve_set.curves
    }
    head = (
        f"{' and '.join(names)} ({', '.join(sorted(schemes))}) of "
        f"{iso(system.curve_set.valuation_days[system.market_of_block[block]])}"
    )
    if abs(misses).max(initial=0.0) <= TOLERANCE and not system.blocks[block, FITTED]:
        return CalibrationError(
            f"The quotes do not determine {head}: some knot moves no quote. Check pillars, nodes and turns."
        )
    lines = [
        f"  {plan.rows.deals.where(rows[k])}: "
        + (f"off by {misses[k] * 1e4:.3g} bp" if np.isfinite(misses[k]) else "no value")
        for k in worst
    ]
    aim = (
        "has no settled best fit"
        if system.blocks[block, FITTED]
        else f"cannot be solved to {TOLERANCE:g}"
    )
    remedy = "Check those quotes and their units" + (
        "." if schemes == {"linear/log-discount"} else ", or try log-linear."
    )
    return CalibrationError("\n".join([f"{head} {aim}. The worst quotes:", *lines, remedy]))


def _starts(system: System, block: int, reached: Floats, origin: Floats) -> Iterator[Floats]:
    """A method with kinks can trap the solver just short of a solution. Seeded starts near the linear one get past."""
    yield from (reached, origin)
    if system.simplest and np.isfinite(origin).all():
        random, sizes = np.random.default_rng(0), np.zeros(system.x.stop)
        for definition in system.curve_set.curves.values():
            sizes[definition.slots] = (
                1.0
                if definition.scheme.of_forwards
                else (definition.days - system.curve_set.valuation_days[definition.market]) / 365
            )
        sizes = sizes[system.unknowns[system.span(block, UNKNOWNS)]]
        for _ in range(RESTARTS):
            yield origin + sizes * 10 ** random.uniform(-6, -2.5) * random.standard_normal(
                len(origin)
            )


def _rescue(system: System, block: int, solution: Solution, origin: Floats, search: bool) -> int:
    """Deal with a block that Newton has left. Return the next such block, or this one if it has no solution."""
    values, unknowns = solution.values, system.unknowns[system.span(block, UNKNOWNS)]
    if system.blocks[block, FITTED]:
        if search:
            _search(system, block, values)
        settled = any(_minimise(system, block, values) <= FIT_TOLERANCE for _ in range(FIT_ROUNDS))
        return int(newton(block + 1, *system.arguments, *solution, False)) if settled else block
    for start in _starts(system, block, values[unknowns], origin[unknowns]):
        values[unknowns] = start
        _minimise(system, block, values, steps=50)
        if (after := newton(block, *system.arguments, *solution, False)) > block:
            return int(after)
    values[unknowns] = origin[unknowns]  # the least misses say most about which quotes are at fault
    _minimise(system, block, values)
    return block


def _iterate(system: System, solution: Solution, failures: Failures, search: bool) -> None:
    origin, count = solution.values[: system.x.stop].copy(), len(system.blocks) - 1
    block = newton(0, *system.arguments, *solution, False)
    while block < count:
        market = int(system.market_of_block[block])
        after = block if market in failures else _rescue(system, block, solution, origin, search)
        if after == block:
            failures.setdefault(market, _failure(system, block, solution.values))
            after = newton(block + 1, *system.arguments, *solution, False)
        block = after


def _refuse_logarithms(system: System, values: Floats, failures: Failures) -> None:
    for definition in (
        definition
        for definition in system.curve_set.curves.values()
        if definition.scheme.entity == "log-forward"
    ):
        for k in (values[definition.slots] <= 0).nonzero()[0]:
            row = system.plan.answers_to[definition.slots[k] - system.x.start]
            where = f"{system.plan.rows.deals.where(row)}: " if row >= 0 else ""
            cause = f"the forward of {definition.name} from {iso(definition.days[k])} is {values[definition.slots[k]]:.4%}"
            failures.setdefault(
                int(definition.market[k]),
                InputError(
                    f"{where}{cause}, which has no logarithm. Use {definition.scheme.method}/forward."
                ),
            )


def solve(system: System, quotes: Floats, x: Floats | None = None) -> tuple[Solution, Failures]:
    """Solve every market, from `x` or from nothing. Those that fail are returned with their errors."""
    failures: Failures = {}
    search = x is None and not system.simplest
    if x is None and system.simplest:
        first, failures = solve(system.simplest, quotes)
        _refuse_logarithms(system, first.values, failures)
        x = first.values[system.x]
    solution = Solution(
        system.start(system.plan.guess if x is None else x, quotes),
        np.zeros(system.blocks[-1, INVERSE]),
    )
    _iterate(system, solution, failures, search)
    return solution, failures


def solve_one(system: System, quotes: Floats, x: Floats | None = None) -> Solution:
    if len(bad := (~np.isfinite(quotes)).nonzero()[0]):
        raise system.plan.quotes.deals.fault(bad, "its new level is not a number. Give one.")
    solution, failures = solve(system, quotes, x)
    if failures:
        raise failures[0]
    if not system.uses_all and len(
        bad := (~np.isfinite(solution.values[system.model_quotes])).nonzero()[0]
    ):
        raise system.plan.quotes.deals.fault(
            bad, "the curves give it no finite value. Drop it, or try log-linear."
        )
    return solution


def solve_again(system: System, before: Solution, quotes: Floats) -> Solution:
    """Solve one market for new quotes, from an earlier solution if that works, and else from nothing."""
    values, inverses = before.values.copy(), before.inverses.copy()
    values[system.q] = quotes
    block, count = newton(0, *system.arguments, values, inverses, True), len(system.blocks) - 1
    while (
        block < count
        and system.blocks[block, FITTED]
        and _minimise(system, block, values) <= FIT_TOLERANCE
    ):
        block = newton(block + 1, *system.arguments, values, inverses, True)
    if block == count and (
        system.uses_all or np.isfinite(values[system.model_quotes] + quotes).all()
    ):
        return Solution(values, inverses)
    return solve_one(system, quotes)

"""Solves a market again, and carries a delta to its quotes, with no Python on the way.

These are the steps of `solving.solve_again` and `Response.delta` that need none: Newton's method
from the solution in hand, and for a scheme with kinks from the linear curves. They only read what
they are given, so threads can share it.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.calibration.solving import Solution
from symcurve.calibration.system import System
from symcurve.deals.units import Volatility
from symcurve.engine import implicit
from symcurve.engine.blocks import Problem
from symcurve.engine.compiler import allocating_subroutine, subroutine
from symcurve.engine.newton import newton
from symcurve.engine.program import FIRST_INPUT, Program
from symcurve.errors import InputError, quoted

# How a compiled call ends. It returns a number, since an exception would leak its arrays.
DONE, WRONG_COUNT, NOT_A_NUMBER, NOT_POSITIVE, UNSOLVED, NO_DERIVATIVE = range(6)

# numba would compile Newton's method once more for a plain 0 and True, which it takes as literals.
_FIRST_BLOCK: Any = np.int64(0)
_WARM: Any = np.True_
_LEAST_LOG_NU = math.log(0.01)
_GREATEST_ATANH_RHO = math.atanh(0.999)


class _Solved(NamedTuple):
    problem: Problem
    values: Floats
    inverses: Floats


class CompiledCurves(NamedTuple):
    """Solved curves, as compiled code takes them. Its addresses belong to one process."""

    turns: tuple[_Solved, _Solved]  # the linear curves, and then the curves themselves
    first_turn: int  # 1 if the curves have no kinks, and so need no linear ones
    unknown_count: int
    positive_rows: Ints  # the quotes that are spot rates or volatilities
    bumps: Floats


def compiled_curves(curves: SolvedCurves) -> CompiledCurves:
    """Refuse curves that Newton's method alone cannot solve."""
    system = curves.system
    solution = curves.solution
    if fits := [block for block in system.fitted_blocks if system.definitions_in(block)]:
        names = " with ".join(map(quoted, system.curves_in(fits[0])))
        raise InputError(
            f"these curves cannot be compiled: {names} is a best fit, whose search is led from "
            "Python. Give it a pillar for each quote, or use recalibrate and pv."
        )
    own = linear = _solved(system, solution)
    if system.is_ambiguous and system.simplest and solution.linear:
        linear = _solved(system.simplest, solution.linear)
    spots = [spot.slots[0] - FIRST_INPUT for spot in system.curve_set.spots.values()]
    volatilities = rows_where(system.plan.quotes.deals.quoted_in(Volatility))
    return CompiledCurves(
        turns=(linear, own),
        first_turn=1 if linear is own else 0,
        unknown_count=system.curve_set.size,
        positive_rows=np.append(system.plan.row_of_unknown[spots], volatilities).astype(np.int64),
        bumps=np.array(curves.bumps, dtype=float),
    )


def _with_exact_smiles(fitted: System, solution: Solution) -> tuple[System, Solution]:
    """Their conditions would not tell the best fit from others where a smile has no bend."""
    for surface in fitted.curve_set.surfaces.values():
        for smiles in surface.smiles.values():
            is_flat = solution.values[smiles.log_nu] < _LEAST_LOG_NU
            is_straight = abs(solution.values[smiles.atanh_rho]) > _GREATEST_ATANH_RHO
            for slot in smiles.log_nu[is_flat | is_straight]:
                raise _no_bend(fitted, slot)
    system = System(fitted.plan, fitted.curve_set, exact_smiles=True)
    values = system.tape.run(solution.values[FIRST_INPUT : fitted.q.stop])
    inverses = np.zeros(system.blocks["first_inverse"][-1])
    block = newton(system.problem, 0, values, inverses, False)
    if block < system.block_count:
        raise _no_bend(fitted, system.unknowns_in(block)[0])
    return system, Solution(values, inverses)


def _no_bend(system: System, unknown: int) -> InputError:
    blocks = range(system.block_count)
    block = next(each for each in blocks if unknown in system.unknowns_in(each))
    cause = "its smile is flat or straight, which compiled code cannot fit again."
    remedy = "Give that smile's quotes a weight of 0, or use recalibrate and pv."
    return system.plan.rows.deals.fault(system.rows_in(block), f"{cause} {remedy}")


def _solved(system: System, solution: Solution) -> _Solved:
    """Of copies, since numba has another type for an array that a pickle has left read-only."""
    if system.fitted_blocks:
        system, solution = _with_exact_smiles(system, solution)
    program, *others = system.problem
    problem = Problem(Program(*map(np.array, program)), *map(np.array, others))
    return _Solved(problem, np.array(solution.values), np.array(solution.inverses))


@subroutine
def check_quotes(curves: CompiledCurves, quotes: Floats) -> int:
    if len(quotes) != len(curves.bumps):
        return WRONG_COUNT
    for quote in quotes:
        if not math.isfinite(quote):
            return NOT_A_NUMBER
    for row in curves.positive_rows:
        if quotes[row] <= 0:
            return NOT_POSITIVE
    return DONE


@allocating_subroutine
def solve(curves: CompiledCurves, quotes: Floats) -> tuple[Floats, int]:
    """The values of the calibration's tape for these quotes, and DONE or UNSOLVED."""
    first_quote = FIRST_INPUT + curves.unknown_count
    values = curves.turns[curves.first_turn].values
    for turn in range(curves.first_turn, 2):
        before = curves.turns[turn]
        start = values
        values = before.values.copy()
        for place in range(FIRST_INPUT, first_quote):
            values[place] = start[place]
        for row in range(len(quotes)):
            values[first_quote + row] = quotes[row]
        reached = newton(before.problem, _FIRST_BLOCK, values, before.inverses.copy(), _WARM)
        if reached < len(before.problem.blocks) - 1:
            return values, UNSOLVED
    return values, DONE


@allocating_subroutine
def write_delta(curves: CompiledCurves, values: Floats, gradient: Floats, delta: Floats) -> int:
    """From a value's derivatives by the unknowns to its change for a bump of each quote."""
    problem = curves.turns[1].problem
    adjoints = np.zeros(len(values))
    for unknown in range(len(gradient)):
        adjoints[FIRST_INPUT + unknown] = gradient[unknown]
    last_block = len(problem.blocks) - 2
    multipliers = np.zeros(len(gradient))
    if implicit.carry_back(problem, last_block, values, adjoints, multipliers) != implicit.DONE:
        return NO_DERIVATIVE
    for row in range(len(delta)):
        delta[row] = adjoints[FIRST_INPUT + len(gradient) + row] * curves.bumps[row]
        if not math.isfinite(delta[row]):
            return NO_DERIVATIVE
    return DONE

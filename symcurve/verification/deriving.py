"""Decides whether the claims of a derivation are true.

Each claim is first evaluated at points, in high precision. That takes a bounded time, and a wrong
formula gets its counterexample there. A smooth expression that is not identically zero is zero at
almost no point, so random points are a test in general. A claim that passes is then also reduced to
zero by algebra, where that is quick. The verdict says which of the two it rests on.
"""

from collections.abc import Callable, Sequence

import mpmath
from sympy import Expr, Symbol, count_ops, lambdify, sympify

from symcurve.formulas.formula import SWITCHES
from symcurve.verification.claims import AtPoints, Derivation, Point, scattered, zero_at
from symcurve.verification.verdict import Verdict

DIGITS = 100
ROUNDING = 1e-50  # half the digits may be lost to cancellation
BITS_OF_A_DOUBLE = 53

POINTS_IF_SMOOTH = 12
POINTS_WITH_BRANCHES = 200
MOST_STEPS_FOR_ALGEBRA = 120  # in a longer expression, sympy may take seconds to cancel terms


def derive(derivation: Derivation) -> Verdict:
    """Whether all of a derivation's claims are true, and on what evidence."""
    words = " ".join((derivation.__doc__ or derivation.__name__).split())
    by_algebra = 0
    points = 0
    for number, claim in enumerate(derivation(), start=1):
        tried = claim if isinstance(claim, AtPoints) else _at_random_points(sympify(claim))
        fault = _first_fault(tried)
        if fault:
            return Verdict(False, f"{words} But its claim {number} {fault}.")
        if not isinstance(claim, AtPoints) and _cancels(tried.found):
            by_algebra += 1
        else:
            points += len(tried.points)
    if not by_algebra and not points:
        return Verdict(False, f"{words} But it claims nothing.")
    return Verdict(True, f"{words} {_evidence(by_algebra, points)}")


def _evidence(by_algebra: int, points: int) -> str:
    if not points:
        return "By algebra."
    sampled = f"{points} points in {DIGITS} digits."
    return f"By algebra, and at {sampled}" if by_algebra else f"At {sampled}"


def _at_random_points(difference: Expr) -> AtPoints:
    count = POINTS_WITH_BRANCHES if difference.has(*SWITCHES) else POINTS_IF_SMOOTH
    return zero_at(scattered(difference.free_symbols, count), difference)


def _cancels(difference: Expr) -> bool:
    """Whether the terms of a short expression cancel. `simplify` would know no bound of time."""
    if difference.has(*SWITCHES) or count_ops(difference) > MOST_STEPS_FOR_ALGEBRA:
        return False
    return difference.expand(func=True).together().cancel() == 0


def _first_fault(claim: AtPoints) -> str | None:
    """What is wrong at the first point where the claim fails, if there is one."""
    symbols = list(claim.points[0])
    found_at = _evaluator(symbols, claim.found, claim.in_doubles)
    wanted_at = _evaluator(symbols, claim.wanted, in_doubles=False)
    with mpmath.workdps(DIGITS):
        for point in claim.points:
            try:
                miss = abs(found_at(point) - wanted_at(point))
            except ZeroDivisionError:
                return f"divides by zero{_where(point)}"
            if not miss <= claim.tolerance + ROUNDING:  # so that NaN fails too
                return f"is out by {mpmath.nstr(miss, 3)}{_where(point)}"
    return None


def _evaluator(
    symbols: Sequence[Symbol], expression: Expr, in_doubles: bool
) -> Callable[[Point], mpmath.mpf]:
    """mpmath stands in for doubles too, so that every machine rounds alike."""
    function = lambdify(symbols, expression, "mpmath", docstring_limit=0)

    def evaluate(point: Point) -> mpmath.mpf:
        arguments = [mpmath.mpf(point[symbol]) for symbol in symbols]
        with mpmath.workprec(BITS_OF_A_DOUBLE if in_doubles else mpmath.mp.prec):
            return mpmath.mpmathify(function(*arguments))

    return evaluate


def _where(point: Point) -> str:
    values = ", ".join(f"{symbol} = {value:.9g}" for symbol, value in point.items())
    return f" at {values}" if values else ""

import signal

import pytest
from sympy import Abs, Piecewise, Rational, cos, exp, nan, sin, symbols

from symcurve.engine.blocks import TOLERANCE
from symcurve.formulas.formula import Formula
from symcurve.verification.claims import grid, on_and_beside, within, zero_at
from symcurve.verification.derivations import all_derivations
from symcurve.verification.deriving import derive
from symcurve.verification.notation import SOLVER_TOLERANCE, applied
from symcurve.verification.verdict import OutOfTime, guarded

x = symbols("x", real=True)


def verdict_on(*claims):
    def derivation():
        """It is so."""
        yield from claims

    return derive(derivation)


def test_the_verdict_says_what_it_rests_on():
    square = (x + 1) ** 2 - x**2 - 2 * x - 1
    circle = sin(x) ** 2 + cos(x) ** 2 - 1
    assert verdict_on(square).words == "It is so. By algebra."
    assert verdict_on(circle).words == "It is so. At 12 points in 100 digits."
    assert verdict_on(square, circle).words.endswith("By algebra, and at 12 points in 100 digits.")


@pytest.mark.parametrize("wrong", [x / 10**30, Abs(x) - x, nan, Rational(1, 10**40)])
def test_a_claim_that_is_a_little_or_partly_wrong_fails(wrong):
    verdict = verdict_on(0, wrong)
    assert not verdict.holds
    assert "claim 2 is out by" in verdict.words


def test_a_failure_gives_its_point():
    points = grid({x: [1, 0]})
    assert verdict_on(zero_at(points, x - 1)).words.endswith("is out by 1.0 at x = 0.")
    assert verdict_on(zero_at(points, 1 / x - 1)).words.endswith("divides by zero at x = 0.")


def test_a_boundary_that_has_moved_is_seen_from_beside_it():
    moved = Piecewise((1, x <= 1.0001), (0, True)) - Piecewise((1, x <= 1), (0, True))
    on_it = grid({x: [1]})
    assert verdict_on(zero_at(on_it, moved)).holds
    assert not verdict_on(zero_at(on_and_beside(on_it, x), moved)).holds


def test_rounding_is_that_of_doubles():
    cancelling = (exp(x) - 1) / x
    points = grid({x: [1e-8]})
    assert verdict_on(within(1e-7, points, computed=cancelling, exact=cancelling)).holds
    assert not verdict_on(within(1e-10, points, computed=cancelling, exact=cancelling)).holds


def test_a_derivation_with_no_claim_fails():
    assert not verdict_on().holds


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="Windows has no such timer")
def test_a_formula_that_never_ends_fails_and_is_waited_for_once():
    @Formula
    def endless():
        while True:
            try:
                sum(range(1000))
            except Exception:  # as sympy does
                continue

    verdict = guarded(lambda: applied(endless), seconds=0.05)
    assert not verdict.holds
    assert isinstance(verdict.obstacle, OutOfTime)
    assert signal.getitimer(signal.ITIMER_PROF) == (0, 0)
    assert "in an earlier check" in guarded(lambda: applied(endless), seconds=5).words


def test_no_derivation_hides_another_of_its_name():
    names = [derivation.__name__ for derivation in all_derivations()]
    assert len(set(names)) == len(names) > 40


def test_noise_is_measured_by_the_solvers_tolerance():
    assert SOLVER_TOLERANCE == TOLERANCE

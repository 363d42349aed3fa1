import inspect
import os
import re
from collections import Counter

import plant_slips
import pytest
from plant_slips import chosen_slips, main, summary
from slips import trying
from slips.finding import HELPERS, PLANTED_MODULES, Slip, slips_in, source_of
from slips.trying import Outcome, outcome_of

from symcurve.formulas import formulas_in

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="slips are planted in forks")


def between(module, first, last):
    source = source_of(module)
    start = source.index(first)
    return source[start : source.index(last, start) + len(last)]


FORWARD_VALUES = between("entities", "return rate * discount", "return value / discount")
BOTH_INVERTED = FORWARD_VALUES.replace("rate * ", "rate / ").replace("value / ", "value * ")


@pytest.mark.parametrize(
    ("module", "right", "wrong"),
    [
        ("convexity", "rho * sigma_term * sigma_ois", "rho * sigma_term * sigma_term"),
        ("convexity", "-(sigma_term**2", "-(sigma_ois**2"),
        ("convexity", "SERIES_RADIUS = Rational(1, 20)", "SERIES_RADIUS = Rational(1, 2)"),
        ("convexity", "SERIES_RADIUS = Rational(1, 20)", "SERIES_RADIUS = Rational(1, 200)"),
        ("slopes", "Abs(m1 - m0)", "(m1 - m0)"),
        ("entities", FORWARD_VALUES, BOTH_INVERTED),
        ("slopes", "9 * m0**2", "8.99 * m0**2"),
        ("slopes", "9 * m0**2", "16 * m0**2"),
        ("slopes", "(3 * m0, overshoots)", "(2 * m0, overshoots)"),
        ("slopes", "2 * m0, 2 * m1", "3 * m0, 2 * m1"),
        ("slopes", "2 * m0, 2 * m1", "2 * m0, 3 * m1"),
        ("segments", "Rational(1, 10**11)", "Rational(1, 10**13)"),
        ("segments", "Rational(1, 10**11)", "Rational(1, 10**8)"),
        ("formula", "Case(-first, true)", "Case(first, true)"),
    ],
    ids=lambda text: text[:30],
)
def test_a_subtle_slip_is_caught(module, right, wrong):
    assert outcome_of(Slip.of_text(module, right, wrong)) == Outcome.CAUGHT


@pytest.fixture
def derived_only(monkeypatch):
    """A formula may be added before its derivation, and no slip in it can be caught till then."""
    named = set(re.findall(r"\w+", " ".join(each.text for each in trying.warm_up().derivations)))

    def slips_in_derived_formulas(module):
        if module in HELPERS:
            return slips_in(module)
        lines = set()
        for formula in formulas_in(module):
            if formula.name in named:
                source, first = inspect.getsourcelines(formula.function)
                lines.update(range(first, first + len(source)))
        return [slip for slip in slips_in(module) if slip.line in lines] if lines else []

    monkeypatch.setattr(plant_slips, "slips_in", slips_in_derived_formulas)


def test_a_seeded_sample_is_caught(derived_only):
    slips = chosen_slips(list(PLANTED_MODULES), sample=20, seed=1)
    outcomes = {str(slip): outcome_of(slip) for slip in slips}
    counts = Counter(outcomes.values())
    assert counts[Outcome.CAUGHT] >= 15, outcomes
    assert counts[Outcome.SURVIVED] + counts[Outcome.TIMED_OUT] <= 1, outcomes


@pytest.mark.parametrize(
    ("wrong", "outcome"), [("fx**-1", Outcome.SAME), ("1 / no_such_name", Outcome.BROKEN)]
)
def test_what_is_no_slip_is_not_a_catch(wrong, outcome):
    assert outcome_of(Slip.of_text("fx", "1 / fx", wrong)) == outcome


def test_a_timeout_is_not_a_catch(monkeypatch):
    monkeypatch.setattr(trying, "SECONDS_FOR_A_DERIVATION", 0.3)
    endless = Slip.of_text("fx", "1 / fx", "sum(0 for _ in iter(int, 1))")
    assert outcome_of(endless) == Outcome.TIMED_OUT


def test_a_harmless_change_in_a_helper_survives(monkeypatch):
    """So importing a helper's module again is not by itself what makes derivations fail."""
    formulas, derivations = trying.warm_up()
    loadings = [each for each in formulas if each.name == "slope_loading"]
    names = ("svensson_has_its_limits", "branches_spell_out_each_switch")
    chosen = [each for each in derivations if each.name in names]
    monkeypatch.setattr(trying, "warm_up", lambda: trying.Baseline(loadings, chosen))
    longer = Slip.of_text("formula", "series(z, 0, terms)", "series(z, 0, terms + 1)")
    assert outcome_of(longer) == Outcome.SURVIVED


def test_a_slip_that_no_derivation_sees_survives(monkeypatch):
    formulas, derivations = trying.warm_up()
    unrelated = [each for each in derivations if each.name == "linear_is_continuous"]
    monkeypatch.setattr(trying, "warm_up", lambda: trying.Baseline(formulas, unrelated))
    assert outcome_of(Slip.of_text("fx", "1 / fx", "2 / fx")) == Outcome.SURVIVED


def test_the_share_is_of_real_slips():
    counts = Counter(dict(zip(Outcome, [6, 1, 1, 30, 40], strict=True)))
    assert summary(counts).startswith("6 of 8 caught (75.0%), 1 timed out.")


def test_each_kind_of_slip_is_planted():
    listed = "\n".join(map(str, slips_in("slopes")))
    for edit in (
        "[Abs(m1 - m0) -> (m1 - m0)]",
        "[9 -> (8)]",
        "[h0 -> h1]",
        "[y1 - y0 -> (y1 + y0)]",
        "[m0 * m1 <= 0 -> (m0 * m1 < 0)]",
        "[Max(slope, 2 * m0, 2 * m1) -> (Min(slope, 2 * m0, 2 * m1))]",
        "-> (Piecewise((mean, m0 * m1 <= 0), (0, True)))]",
    ):
        assert edit in listed


def test_the_script_reports_its_share(capsys, derived_only):
    main(["fx", "--sample", "3"])
    assert "In all: 3 of 3 caught (100.0%)" in capsys.readouterr().out

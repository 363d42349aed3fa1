"""Plants one slip and runs the derivations on it. No file is written.

Each slip gets a fork of a process that has already run the derivations, so sympy is warm. The fork
forgets the slipped module and all that use it, and imports them again.
"""

import inspect
import os
import re
import sys
from collections.abc import Callable
from enum import IntEnum
from functools import cache
from importlib import import_module, reload
from time import process_time
from types import ModuleType
from typing import NamedTuple

from slips.finding import HELPERS, Slip, source_of
from symcurve.formulas import MODULES, formulas_in
from symcurve.verification.checks import SECONDS_FOR_A_DERIVATION, check_of
from symcurve.verification.derivations import all_derivations
from symcurve.verification.verdict import OutOfTime, time_limit


class Outcome(IntEnum):
    """Only the first three count as slips. Each is also an exit status of the fork."""

    CAUGHT = 10
    SURVIVED = 11
    TIMED_OUT = 12
    SAME = 13  # every formula's expression is as it was
    BROKEN = 14  # a formula can no longer be built, which needs no derivation to show


class WrongAlready(Exception):
    """A derivation fails without any slip, so its failures would prove nothing."""


class RightFormula(NamedTuple):
    module: str
    name: str
    fingerprint: object
    seconds: float  # to build it


class TimedDerivation(NamedTuple):
    module: str
    name: str
    text: str  # its source, with that of its helpers
    seconds: float  # to run it, and to build the formulas that it names


class Baseline(NamedTuple):
    """What is known of the formulas and the derivations before any slip, the quickest first."""

    formulas: list[RightFormula]
    derivations: list[TimedDerivation]


@cache
def warm_up() -> Baseline:
    formulas = []
    for module in MODULES:
        for formula in formulas_in(module):
            started = process_time()
            fingerprint = _fingerprint(module, formula.name)
            seconds = process_time() - started
            formulas.append(RightFormula(module, formula.name, fingerprint, seconds))

    derivations = []
    for derivation in all_derivations():
        name = derivation.__name__
        started = process_time()
        verdict = check_of(derivation)()
        seconds = process_time() - started
        if not verdict.holds:
            raise WrongAlready(f"{name}: {verdict.words}")
        text = _text_of(derivation)
        seconds += sum(formula.seconds for formula in formulas if formula.name in text)
        derivations.append(TimedDerivation(derivation.__module__, name, text, seconds))
    return Baseline(
        sorted(formulas, key=lambda each: each.seconds),
        sorted(derivations, key=lambda each: each.seconds),
    )


def _fingerprint(module: str, name: str) -> object:
    """All that the generator and `verify` read of a formula, as it is now imported."""
    helpers = import_module("symcurve.formulas.formula")
    expression = getattr(import_module(f"symcurve.formulas.{module}"), name).expression
    pieces = [expression, helpers.exact(expression), *helpers.branches(expression)]
    # Importing formula.py again makes a new class of Removable, so those are compared as text.
    return str(pieces) if expression.has(helpers.Removable) else pieces


def _text_of(function: Callable[..., object]) -> str:
    text = inspect.getsource(function)
    for name, helper in vars(sys.modules[function.__module__]).items():
        is_private = name.startswith("_") and inspect.isfunction(helper)
        if is_private and helper is not function and f"{name}(" in text:
            text += _text_of(helper)
    return text


def outcome_of(slip: Slip) -> Outcome:
    """What `symcurve verify --derivations` makes of a slip."""
    baseline = warm_up()
    child = os.fork()
    if child:
        _, status = os.waitpid(child, 0)
        return Outcome(os.waitstatus_to_exitcode(status))
    status = 1
    try:
        status = _try(slip, baseline)
    except OutOfTime:
        status = Outcome.TIMED_OUT
    except Exception:
        sys.excepthook(*sys.exc_info())
    finally:
        os._exit(status)


def _try(slip: Slip, baseline: Baseline) -> Outcome:
    """This runs in the fork."""
    affected = _affected_by(slip.module)
    function = slip.function
    formulas = [each for each in baseline.formulas if each.module in affected]
    formulas.sort(key=lambda each: each.name != function)
    try:
        with time_limit(SECONDS_FOR_A_DERIVATION):
            _plant(slip, affected)
            changed = next((each.name for each in formulas if _has_changed(each)), None)
    except Exception:
        return Outcome.BROKEN
    if changed is None:
        return Outcome.SAME

    for derivation in sorted(baseline.derivations, key=lambda each: changed not in each.text):
        verdict = check_of(getattr(import_module(derivation.module), derivation.name))()
        if isinstance(verdict.obstacle, OutOfTime):
            return Outcome.TIMED_OUT
        if verdict.obstacle and not _can_be_built(formulas):
            return Outcome.BROKEN
        if not verdict.holds:
            return Outcome.CAUGHT
    return Outcome.SURVIVED


def _has_changed(formula: RightFormula) -> bool:
    return _fingerprint(formula.module, formula.name) != formula.fingerprint


def _can_be_built(formulas: list[RightFormula]) -> bool:
    try:
        with time_limit(SECONDS_FOR_A_DERIVATION):
            for formula in formulas:
                _fingerprint(formula.module, formula.name)
    except Exception:
        return False
    return True


def _affected_by(module: str) -> list[str]:
    """The modules of formulas that are this one, or that import it by any route."""
    if module in HELPERS:
        return list(MODULES)
    affected = [module]
    for other in MODULES:
        imports = re.findall(r"symcurve\.formulas(?:\.| import )([\w, ]+)", source_of(other))
        if other != module and module in re.findall(r"\w+", " ".join(imports)):
            affected += _affected_by(other)
    return affected


def _plant(slip: Slip, affected: list[str]) -> None:
    """Put the slipped module in the place of the right one, and forget all that was made of it."""
    stale = [f"symcurve.formulas.{module}" for module in affected]
    if slip.module in HELPERS:
        stale += [f"symcurve.formulas.{slip.module}", "symcurve.verification.notation"]
    for name in list(sys.modules):
        if name in stale or name.startswith("symcurve.verification.derivations."):
            parent, _, attribute = name.rpartition(".")
            delattr(sys.modules[parent], attribute)
            del sys.modules[name]

    slipped = ModuleType(f"symcurve.formulas.{slip.module}")
    sys.modules[slipped.__name__] = slipped
    exec(compile(slip.source, f"<slipped {slip.module}.py>", "exec"), vars(slipped))
    package = sys.modules["symcurve.formulas"]
    setattr(package, slip.module, slipped)
    if slip.module in HELPERS:  # the package itself has imported from formula.py
        reload(package)

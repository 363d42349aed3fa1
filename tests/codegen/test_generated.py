import doctest
import os
import shutil
import subprocess
import sys

import generate
import pytest
from support import ROOT
from sympy import Function, Piecewise, gamma

from symcurve.codegen.kernels import module_text
from symcurve.codegen.printer import Unprintable
from symcurve.formulas import MODULES, formulas_in
from symcurve.formulas.formula import Formula
from symcurve_kernels.rates import forward_rate_and_grad

KERNELS = "generated/symcurve_kernels"
FORMULAS = [formula for module in MODULES for formula in formulas_in(module)]


def python(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)


def modules_in(root):
    return {path.name for path in (root / KERNELS).glob("*.py")}


def test_kernels_are_fresh_and_can_be_made_from_nothing(tmp_path):
    caches = shutil.ignore_patterns("__pycache__")
    for folder in ("symcurve", "scripts"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=caches)
    script = tmp_path / "scripts/generate.py"
    assert python(script, PYTHONHASHSEED="1").returncode == 0
    assert modules_in(tmp_path) == modules_in(ROOT)
    for made in [*(tmp_path / KERNELS).glob("*.py"), tmp_path / "docs/formulas.md"]:
        committed = ROOT / made.relative_to(tmp_path)
        assert made.read_text() == committed.read_text(), "Run: python scripts/generate.py"


def test_the_check_shows_what_is_stale_and_writes_nothing(monkeypatch, capsys):
    committed = generate.found_files({})
    edited = committed | {generate.KERNELS / "fx.py": "# an edit\n"}
    monkeypatch.setattr(generate, "wanted_files", lambda: edited)
    monkeypatch.setattr(sys, "argv", ["generate.py", "--check"])
    assert generate.main() == 1
    assert "+# an edit\nStale: fx.py. Run" in capsys.readouterr().out
    assert generate.found_files({}) == committed


def test_the_examples_in_the_docstrings_hold():
    """They run uncompiled, as compiling every kernel takes a minute."""
    files = [ROOT / KERNELS / f"{module}.py" for module in MODULES]
    run = python("-m", "doctest", "-v", *files, NUMBA_DISABLE_JIT="1")
    assert run.returncode == 0, run.stdout[-2000:]
    gradients = [formula for formula in FORMULAS if formula.variables]
    assert run.stdout.count("Trying:\n    round(") == len(FORMULAS) + len(gradients)


def test_an_example_holds_when_compiled():
    examples = doctest.DocTestParser().get_doctest(forward_rate_and_grad.__doc__, {}, "", None, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted > 0
    assert outcome.failed == 0


def test_a_kernel_can_be_called_directly():
    assert forward_rate_and_grad(1.0, 0.8, 0.5) == pytest.approx((0.5, 2.5, -3.125), rel=1e-15)


@pytest.mark.parametrize("body", [gamma, Function("unknown"), lambda x: Piecewise((x, x > 0))])
def test_what_cannot_be_printed_is_refused(body):
    def odd(x):
        return body(x)

    with pytest.raises(Unprintable, match="odd cannot be compiled"):
        module_text([Formula(odd)], "")

"""Adding a formula is one edit in one file, and a mistake gets a message that says what to do.

The formulas here have "trial" in their names, so that they clash with none that is added for real.
"""

import importlib
import os
import re
import shutil
import subprocess
import sys

import generate
import pytest
import QuantLib as ql
from support import ROOT

import symcurve.formulas
from symcurve.codegen import mistakes, package, sheet
from symcurve.codegen.examples import example
from symcurve.formulas import formulas_in
from symcurve.verification.kernels import compare_kernel
from symcurve.verification.points import sample_of

IMPORTS = """
import math
import numpy as np
from sympy import Abs, Expr, Max, Piecewise, Symbol, erf, exp, gamma, log, pi, sqrt
from symcurve.formulas.formula import Removable, formula
from symcurve.formulas.sums import Array, total
from symcurve.formulas.symbols import Argument
"""

# `rate` is known to the library as a number of either sign, and the other names are not known.
IN_AN_OLD_MODULE = """
from sympy import erf, exp, log, pi, sqrt
from sympy.stats import Normal, cdf, density

Z = Normal("Z", 0, 1)


@formula("Black")
def trial_black(rate, vol, *, K, T):
    d1 = (log(rate / K) + vol**2 * T / 2) / (vol * sqrt(T))
    return rate * cdf(Z)(d1) - K * cdf(Z)(d1 - vol * sqrt(T))


@formula("Bachelier")
def trial_bachelier(forward, volatility, *, strike, expiry):
    deviation = volatility * sqrt(expiry)
    d = (forward - strike) / deviation
    return (forward - strike) * cdf(Z)(d) + deviation * density(Z)(d)
"""

IN_A_NEW_MODULE = """
@formula("Bachelier")
def trial_normal_caplet(f, *, k, sigma, time):
    d = (f - k) / (sigma * sqrt(time))
    option = (f - k) * normal_cdf(d) + sigma * sqrt(time / (2 * pi)) * exp(-d**2 / 2)
    return Piecewise((Max(f - k, 0), time <= 0), (option, True))
"""

USE_THEM = """
import doctest
from symcurve_kernels import coupons, trial_options
print(sum(doctest.testmod(module).failed for module in (coupons, trial_options)))
print(trial_options.trial_black_caplet(0.03, 0.025, 0.2, 4))
print(coupons.trial_black(0.03, 0.2, 0.025, 4))
print(trial_options.trial_normal_caplet(0.03, 0.025, 0.01, 4))
print(coupons.trial_bachelier(0.03, 0.01, 0.025, 4))
"""


def blocks_of_the_walk_through():
    page = (ROOT / "docs/contributing.md").read_text(encoding="utf-8")
    section = page.partition("## Adding a formula")[2]
    section = re.sub(r"\b(black_cap|shifted_cap)", r"trial_\1", section)
    return re.findall(r"^```python no-run\n(.*?)^```", section, re.M | re.S)


def test_caplets_are_added_with_no_declarations(tmp_path):
    caches = shutil.ignore_patterns("__pycache__")
    for folder in ("symcurve", "scripts", "generated"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=caches)
    black, *_ = blocks_of_the_walk_through()
    (tmp_path / "symcurve/formulas/trial_options.py").write_text(black + IMPORTS + IN_A_NEW_MODULE)
    with open(tmp_path / "symcurve/formulas/coupons.py", "a") as file:
        file.write(IN_AN_OLD_MODULE)

    def python(*arguments, **more):
        path = os.pathsep.join([str(tmp_path), str(tmp_path / "generated")])
        environment = os.environ | {"PYTHONPATH": path} | more
        command = [sys.executable, *arguments]
        run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout + run.stderr
        return run.stdout

    updated = python("scripts/generate.py", PYTHONHASHSEED="2")
    assert updated == "Updated formulas.md, coupons.py, trial_options.py.\n"
    assert "### trial_black_caplet" in (tmp_path / "docs/formulas.md").read_text(encoding="utf-8")

    verified = python("-m", "symcurve", "verify", "trial_")
    assert len(re.findall(r"(?m)^ok +\w+\.trial_\w+ +Value and 3 orders", verified)) == 4
    assert "in 3 of 3 branches" in verified

    failed_examples, *values = map(float, python("-c", USE_THEM, NUMBA_DISABLE_JIT="1").split())
    log_normal = ql.blackFormula(ql.Option.Call, 0.025, 0.03, 0.4)
    normal = ql.bachelierBlackFormula(ql.Option.Call, 0.025, 0.03, 0.02)
    assert failed_examples == 0
    assert values == pytest.approx([log_normal, log_normal, normal, normal], rel=1e-13)


@pytest.fixture
def added(tmp_path, monkeypatch):
    """Makes a text the one module of formulas beside `rates`, and returns the module's name."""
    names = []

    def add(text, name="trial_module"):
        (tmp_path / f"{name}.py").write_text(IMPORTS + text)
        importlib.invalidate_caches()
        monkeypatch.setattr(mistakes, "MODULES", ("rates", name))
        monkeypatch.setattr(package, "MODULES", (name,))
        monkeypatch.setattr(sheet, "MODULES", (name,))
        names.append(name)
        return name

    monkeypatch.setattr(symcurve.formulas, "__path__", [*symcurve.formulas.__path__, str(tmp_path)])
    monkeypatch.setattr(sys, "argv", ["generate.py", "--check"])
    yield add
    for name in names:
        sys.modules.pop(f"symcurve.formulas.{name}", None)


def test_the_walk_throughs_declarations_and_sum_are_shown(added):
    name = added("\n".join(blocks_of_the_walk_through()[:3]))
    files = generate.wanted_files()
    kernels = files[generate.KERNELS / f"{name}.py"]
    assert "The displacement (decimal a year)." in kernels
    assert "shift=0.02" in kernels
    assert "forwards and expiries must have the same length" in kernels
    assert "| $s$ | `shift` | constant | The displacement |" in files[generate.SHEET]

    _, shifted, _ = formulas_in(name)
    for forward, *_, shift in sample_of(shifted).points:
        assert -0.01 <= forward <= 0.05
        assert 0.02 <= shift <= 0.03


def written(body, arguments="x, y", declared="", name="trial"):
    return f'@formula("A source", {declared})\ndef {name}({arguments}):\n    {body}\n'


PLAIN = "return x * y"
MISTAKES = {
    "a stray symbol": (written("return x * Symbol('z')"), "symbol z, which is not .* Add it"),
    "an undefined name": (written("return x * z"), "'z' is not defined.* Make that an argument"),
    "if": (written("return x if x > y else y"), "Python decide `x > y`.* Write Piecewise"),
    "if, with no error": (written("d = x - y\n    return 1 if d == 0 else x / d"), "`d == 0`"),
    "==": (written("return Piecewise((1, x == 0), (y / x, True))"), r"`x == 0`.* Eq\(a, b\)"),
    "max": (written("return max(x - y, 0)"), "Max and Min for max and min"),
    "math": (written("return math.exp(x)"), "sympy's functions, and not those of math"),
    "numpy": (written("return np.exp(x)"), "sympy's functions, and not those of math, numpy"),
    "no return": (written("x * y"), "returns nothing. Return one"),
    "two results": (written("return x, y"), "returns a tuple. Return one"),
    "a special function": (written("return gamma(x)"), "it needs .*gamma.* Write it with"),
    "no last case": (written("return Piecewise((x, x > y))"), r"End it with \(value, True\)"),
    "no brackets": ("@formula\ndef trial(x):\n    return x", r"line 8: .* Write @formula\("),
    "no arguments": (written("return 1", "*x"), "must name each of its arguments"),
    "bad syntax": (written("return (x"), "trial_module.py, line 10: .* Correct that line"),
    "no import": (written(PLAIN, declared="unit=RATE"), "line 8: name 'RATE' .* Import it"),
    "a wrong name": (
        written("return strike", "strike", "strik=Argument()"),
        "trial_module.py, line 8: trial declares strik, .* Did you mean strike",
    ),
    "a wrong shared name": (
        "ARGUMENTS = {'z': Argument()}\n" + written(PLAIN),
        "ARGUMENTS has z, which no formula there takes. Remove it",
    ),
    "a wrong field": (written(PLAIN, declared="x=Argument(range=(0, 1))"), "has only latex, "),
    "a bare range": (written(PLAIN, declared="x=(0, 1)"), r"as \(0, 1\). Write Argument\("),
    "a backward range": (written(PLAIN, declared="x=Argument(between=(1, 0))"), "low, high"),
    "a range as a symbol": (written(PLAIN, declared="x=Argument((0, 1))"), "needs text as its"),
    "a range that is not real": (
        written("return log(x) * y", declared="x=Argument(between=(-1, 1))"),
        "not a real number at x=-.* Narrow a range",
    ),
    "an example that is not real": (
        written("return log(x) * y", declared="x=Argument(example=-1)"),
        "at its example x=-1.0. Declare another",
    ),
    "real too far away": (written("return log(x - 1e6) * y"), r"Say where it is, .*between="),
    "twice in a module": (written(PLAIN) * 2, "lines 9 and 12: trial is defined twice. Rename"),
    "in another module": (written(PLAIN, name="forward_rate"), "in rates.py, line .* Rename one"),
    "another's kernel": (written(PLAIN, name="forward_rate_hessian"), "already a kernel"),
    "a function's name": (written(PLAIN, name="erfc"), "uses the name erfc. Rename the formula"),
    "an argument exp": (written("return exp", "exp"), "name exp for .* Rename that argument"),
    "an argument result": (written("return result", "result"), "Rename that argument"),
    "an argument d_x": (written("return x * d_x", "x, *, d_x"), "name d_x for"),
    "derivatives alike": (written("return a", "a, a_b, b_c, c"), "both be called d_a_b_c"),
    "an argument i": (written("return total(Max, x, i)", "x: Array, i"), "name i for"),
    "no sum": (written(PLAIN, "x: Array, y"), r"array x outside a sum. Use it in total\("),
    "a sum in a sum": (
        written("return total(Max, x, total(exp, x))", "x: Array"),
        "a total inside a total",
    ),
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_gets_a_message_and_no_traceback(mistake, added):
    text, words = MISTAKES[mistake]
    added(text)
    with pytest.raises(SystemExit, match=f"^Error: .*{words}"):
        generate.main()


def test_a_module_may_not_take_the_name_of_a_generated_one(added):
    added(written(PLAIN), name="exponential")
    with pytest.raises(SystemExit, match="Rename the file"):
        generate.main()


def test_verify_gives_the_same_messages(added):
    text = written("return math.exp(x)") + written(PLAIN, name="not_generated")
    mistaken, not_generated = formulas_in(added(text))
    assert "sympy's functions" in compare_kernel(mistaken)[1]
    holds, words = compare_kernel(not_generated)
    assert not holds
    assert "python scripts/generate.py" in words


def test_an_example_moves_to_where_the_formula_is_real(added):
    [formula] = formulas_in(added(written("return log(x - y)")))
    x, y = map(float, re.findall(r"[xy]=([\d.]+)", example(formula, 0)[1]))
    assert x > y


def test_points_are_found_on_a_singularity_at_the_money(added):
    body = "return Removable((exp(x - y) - 1) / (x - y), 1 + (x - y) / 2, x - y, 1e-9)"
    [formula] = formulas_in(added(written(body)))
    sample = sample_of(formula)
    assert sample.unreached == []
    assert any(x == y for x, y in sample.points)


def test_a_branch_that_no_point_reaches_is_reported_unless_it_contradicts_itself(added):
    rare = written("return Piecewise((x, y > 1e9), (y, True))")
    contradictory = written("return Abs(x - y) * Max(x - y, 0)", name="other")
    rare, contradictory = formulas_in(added(rare + contradictory))
    assert [str(each) for each in sample_of(rare).unreached] == ["y > 1000000000.0"]
    assert sample_of(contradictory).unreached == []

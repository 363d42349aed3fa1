import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT
from sympy import Function, Piecewise, gamma

from symcurve.codegen.kernels import module_text
from symcurve.codegen.printer import Unprintable
from symcurve.formulas.formula import Formula
from symcurve_kernels.rates import forward_rate_and_grad


def generate(root, *options, seed):
    command = [sys.executable, root / "scripts/generate.py", *options]
    return subprocess.run(
        command, capture_output=True, text=True, env=os.environ | {"PYTHONHASHSEED": seed}
    )


def test_kernels_are_fresh_and_can_be_made_from_nothing(tmp_path):
    for folder in ("symcurve", "scripts"):
        shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    assert generate(tmp_path, seed="1").returncode == 0
    kernels = "generated/symcurve_kernels"
    assert {p.name for p in (tmp_path / kernels).glob("*.py")} == {
        p.name for p in (ROOT / kernels).glob("*.py")
    }
    for made in [*(tmp_path / kernels).glob("*.py"), tmp_path / "docs/formulas.md"]:
        assert made.read_text() == (ROOT / made.relative_to(tmp_path)).read_text(), (
            "Run: python scripts/generate.py"
        )
    with open(tmp_path / kernels / "fx.py", "a") as file:
        file.write("# an edit\n")
    stale = generate(tmp_path, "--check", seed="2")
    assert stale.returncode == 1
    assert "Stale: fx.py. Run" in stale.stdout


def test_a_kernel_can_be_called_directly():
    assert forward_rate_and_grad(1.0, 0.8, 0.5) == pytest.approx((0.5, 2.5, -3.125), rel=1e-15)


@pytest.mark.parametrize("body", [gamma, Function("unknown"), lambda x: Piecewise((x, x > 0))])
def test_what_cannot_be_printed_is_refused(body):
    def odd(x):
        return body(x)

    with pytest.raises(Unprintable, match="odd cannot be compiled"):
        module_text([Formula(odd)], "")

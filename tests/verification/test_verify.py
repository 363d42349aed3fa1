import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT

from symcurve.engine.kernel import Kernel
from symcurve.formulas import coupons, fx, market_model, rates, segments, slopes
from symcurve.verification.checks import all_checks, compare

CHECKS = all_checks()


@pytest.mark.parametrize("name", CHECKS)
def test_check_holds(name):
    verdict = CHECKS[name]()
    assert verdict.holds, verdict.words


@pytest.mark.parametrize(
    ("formula", "check"),
    [
        (rates.forward_rate, "floating_leg_telescopes"),
        (rates.compounded_rate, "compounding_is_a_ratio"),
        (coupons.fra_settlement, "market_fra_is_textbook_on_one_curve"),
        (fx.fx_forward, "covered_interest_parity"),
        (market_model.drift_weight, "market_model_has_no_arbitrage"),
        (segments.hermite, "cubics_have_continuous_slopes"),
        (slopes.end_slope, "bessel_slopes_are_a_parabolas"),
    ],
    ids=lambda item: getattr(item, "name", ""),
)
def test_a_flipped_formula_fails_its_derivation(formula, check, monkeypatch):
    right = formula.function
    monkeypatch.setattr(
        formula, "function", lambda *variables, **constants: -right(*variables, **constants)
    )
    assert not CHECKS[check]().holds


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("d_p_end = -p_start", "d_p_end = p_start"),
        ("result = x0*(p_start*x1 - 1)", "result = x0*(p_start*x1 + 1)"),
        ("d_p_start_p_end = -", "d_p_start_p_end = "),
        ("= -6*p_start", "= 6*p_start"),
    ],
)
def test_a_flipped_kernel_fails_its_comparison(right, wrong):
    text = (ROOT / "generated/symcurve_kernels/rates.py").read_text()
    assert not compare(
        rates.forward_rate, Kernel(text.replace(right, wrong, 1), "forward_rate")
    ).holds


def test_the_command_fails_on_a_flipped_sign(tmp_path, cli):
    assert cli("verify", "fra_")[0] == 0
    shutil.copytree(
        ROOT / "symcurve", tmp_path / "symcurve", ignore=shutil.ignore_patterns("__pycache__")
    )
    source = tmp_path / "symcurve/formulas/coupons.py"
    source.write_text(source.read_text().replace("(1 + accrual * rate)", "(1 - accrual * rate)"))
    command = [sys.executable, "-m", "symcurve", "verify", "fra_"]
    run = subprocess.run(
        command,
        cwd=tmp_path,
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
    )
    assert run.returncode == 1
    assert "FAIL  market_fra_is_textbook_on_one_curve" in run.stdout
    assert "FAIL  coupons.fra_settlement" in run.stdout


def test_the_derivations_need_no_kernels():
    program = (
        "import sys; sys.modules['symcurve_kernels'] = None; "
        "from symcurve.cli import main; main(['verify', '--derivations', 'linear'])"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert "ok    linear_is_continuous" in run.stdout
    assert "segments.linear" not in run.stdout

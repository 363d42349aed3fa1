import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder
from support import EXAMPLES, ROOT


def test_a_wheel_works_outside_the_checkout_with_nowhere_to_write(tmp_path):
    """A file stands where each cache folder would go, which stops even a superuser."""
    [wheel] = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    site = tmp_path / "site"
    zipfile.ZipFile(wheel).extractall(site)
    for folder in [path for path in site.rglob("*") if path.is_dir()]:
        (folder / "__pycache__").touch()
    blocked = str(site / "symcurve/__pycache__")
    environment = os.environ | {
        "PYTHONPATH": str(site),
        "XDG_CACHE_HOME": blocked,
        "NUMBA_CACHE_DIR": blocked,
    }
    script = f"""
import symcurve as sc, symcurve_kernels
from symcurve.engine.cache import cache_folder
curves = sc.calibrate(sc.read_market({str(EXAMPLES / "eur-2012/quotes.csv")!r}))
discount = curves["EUR-EONIA"].discount("2012-12-12")
print(cache_folder(), sc.__file__, symcurve_kernels.__file__, round(discount, 12), sep="\\n")
"""
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=site, env=environment, capture_output=True, text=True
    )
    packages = [str(site / name / "__init__.py") for name in ("symcurve", "symcurve_kernels")]
    assert run.stdout.splitlines() == ["None", *packages, str(round(1 / (1 + 0.0004 / 360), 12))], (
        run.stderr
    )

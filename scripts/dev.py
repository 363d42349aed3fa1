"""Runs the example, the checks or the benchmark in .venv, which it first sets up. It needs only Python."""

import argparse
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin")
EXAMPLE = "examples/eur-2012"
TASKS = {
    "example": [
        f"symcurve calibrate {EXAMPLE}/quotes.csv",
        f"symcurve price {EXAMPLE}/quotes.csv {EXAMPLE}/trades.csv --fixings {EXAMPLE}/fixings.csv",
    ],
    "test": [
        "ruff check .",
        "ruff format --check .",
        "mypy",
        "lint-imports",
        "pytest -q -n auto --maxprocesses 4",
    ],
    "benchmark": ["python scripts/benchmark.py"],
}


def set_up(extras: str) -> None:
    """Install, unless that was done for this very pyproject.toml."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ROOT / ".venv" / f"installed{extras}"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print("Setting up .venv, which takes a minute or two.", file=sys.stderr)
    if not any(TOOLS.glob("pip*")):
        venv.create(ROOT / ".venv", with_pip=True)
    install = (
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--editable",
        f".{extras}",
    )
    if subprocess.run([TOOLS / "python", *install], cwd=ROOT).returncode:
        sys.exit("The installation failed. pip's own message is above.")
    stamp.write_text(digest)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=TASKS)
    parser.add_argument(
        "rest", nargs=argparse.REMAINDER, help="more arguments for the task's last command"
    )
    options = parser.parse_args()
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("symcurve needs Python 3.11 or later.")
    set_up("" if options.task == "example" else "[test]")
    commands = [command.split() for command in TASKS[options.task]]
    commands[-1] += options.rest
    return max(
        bool(subprocess.run([TOOLS / tool, *rest], cwd=ROOT).returncode) for tool, *rest in commands
    )


if __name__ == "__main__":
    sys.exit(main())

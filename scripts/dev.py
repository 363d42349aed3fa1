"""Runs the example, the checks or the benchmark in .venv, which it first sets up.

It needs only Python.
"""

import argparse
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OLDEST_PYTHON = (3, 11)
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


def run(tool: str, *arguments: str) -> bool:
    """Run a program of .venv, and say whether it succeeded."""
    return subprocess.run([TOOLS / tool, *arguments], cwd=ROOT).returncode == 0


def set_up(extras: str) -> None:
    """Install, unless that was done for this very pyproject.toml in this very folder."""
    project = (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(project + os.fsencode(ROOT)).hexdigest()
    stamp = ROOT / ".venv" / f"installed{extras}"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print("Setting up .venv, which takes a minute or two.", file=sys.stderr)
    if not any(TOOLS.glob("pip*")):
        venv.create(ROOT / ".venv", with_pip=True)
    quietly = ["--quiet", "--disable-pip-version-check"]
    if not run("python", "-m", "pip", "install", *quietly, "--editable", f".{extras}"):
        sys.exit("The installation failed. pip's own message is above.")
    stamp.write_text(digest)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=TASKS)
    parser.add_argument(
        "rest", nargs=argparse.REMAINDER, help="more arguments for the task's last command"
    )
    options = parser.parse_args()
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("symcurve needs Python 3.11 or later.")
    set_up("" if options.task == "example" else "[test]")
    commands = [command.split() for command in TASKS[options.task]]
    commands[-1] += options.rest
    # Every command runs, also after one has failed.
    successes = [run(*command) for command in commands]
    return 0 if all(successes) else 1


if __name__ == "__main__":
    sys.exit(main())

"""Runs the example, the checks, the benchmark or the hedge study in .venv, which it first sets up.

`oldest` runs the tests in .venv-oldest, where each dependency is the oldest version that
pyproject.toml allows. This script needs only Python.
"""

import argparse
import hashlib
import os
import subprocess
import sys
import venv
from itertools import chain
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OLDEST_PYTHON = (3, 11)
EXAMPLE = "examples/eur-2012"
PYTEST = "pytest -q -n auto --maxprocesses 4"
TASKS = {
    "example": [
        f"symcurve calibrate {EXAMPLE}/quotes.csv",
        f"symcurve price {EXAMPLE}/quotes.csv {EXAMPLE}/trades.csv --fixings {EXAMPLE}/fixings.csv",
    ],
    "test": ["ruff check .", "ruff format --check .", "mypy", "lint-imports", PYTEST],
    "oldest": [PYTEST],
    "benchmark": ["python scripts/benchmark.py"],
    "study": ["python scripts/hedge_findings.py"],
}
# A release that has wheels for this machine is better than a newer one that must be compiled.
PIP_INSTALL = "python -m pip install --quiet --disable-pip-version-check --prefer-binary"


def tools(environment: Path) -> Path:
    return environment / ("Scripts" if os.name == "nt" else "bin")


def run(environment: Path, tool: str, *arguments: str) -> bool:
    """Run a program of an environment, and say whether it succeeded."""
    command = [str(tools(environment) / tool), *arguments]
    variables = os.environ | {"PYTHONUTF8": "1"}  # Windows would read our files in its own encoding
    return subprocess.run(command, cwd=ROOT, env=variables).returncode == 0


def oldest_requirements() -> list[str]:
    """What a user installs, pinned to its lower bounds, and the tools that the tests need."""
    import tomllib  # not at the top, so that an older Python gets as far as its message

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    # The checker of imports would ask for a newer rich.
    test_tools = [tool for tool in extras.pop("test") if not tool.startswith("import-linter")]
    for_users = chain(project["dependencies"], *extras.values())
    return [*map(at_lower_bound, for_users), *test_tools]


def at_lower_bound(requirement: str) -> str:
    if ";" in requirement:  # a further limit for one kind of machine
        return requirement
    if ">=" not in requirement:
        sys.exit(f"{requirement} has no lower bound. Give it one in pyproject.toml.")
    return requirement.replace(">=", "==")


def set_up(environment: Path, extras: str, more: list[str]) -> None:
    """Install, unless that was done for this very pyproject.toml in this very folder."""
    project = (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(project + os.fsencode(ROOT)).hexdigest()
    stamp = environment / f"installed{extras}"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Setting up {environment.name}, which takes a minute or two.", file=sys.stderr)
    if not any(tools(environment).glob("pip*")):
        venv.create(environment, with_pip=True)
    if not run(environment, *PIP_INSTALL.split(), "--editable", f".{extras}", *more):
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
    is_oldest = options.task == "oldest"
    environment = ROOT / (".venv-oldest" if is_oldest else ".venv")
    extras = "" if options.task in ("example", "oldest", "study") else "[test]"
    set_up(environment, extras, oldest_requirements() if is_oldest else [])
    commands = [command.split() for command in TASKS[options.task]]
    commands[-1] += options.rest
    # Every command runs, also after one has failed.
    successes = [run(environment, *command) for command in commands]
    return 0 if all(successes) else 1


if __name__ == "__main__":
    sys.exit(main())

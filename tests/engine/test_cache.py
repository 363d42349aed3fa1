"""Compiled code on disk: it is used again, and is never stale or in the way."""

import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT

# It prints a result that depends on a constant of another file, and how often it was loaded.
SCRIPT = """
import numpy as np
from symcurve.dates.days import iso
from symcurve.dates.spans import RollTable, add_months
months = np.zeros(100_000, dtype=np.int64)
table = RollTable(months, months[:2], months[:1], np.arange(100_000), months, months)
days = np.zeros(1, dtype=np.int64)
add_months(days, 5, False, table)
print(iso(days[0]), add_months.__wrapped__.stats.cache_hits.total())
"""
COMPILED, LOADED = "0", "1"


@pytest.fixture
def run(tmp_path):
    """Runs the script on a copy of the package."""
    copy = tmp_path / "symcurve"
    shutil.copytree(ROOT / "symcurve", copy, ignore=shutil.ignore_patterns("__pycache__"))

    def with_cache_in(folder):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(folder)}
        command = [sys.executable, "-B", "-c", SCRIPT]
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert not done.stderr
        return done.stdout.split()

    return with_cache_in


def test_a_damaged_file_is_replaced_and_a_changed_constant_is_seen(run, tmp_path):
    cache = tmp_path / "cache"
    assert run(cache) == ["2170-01-31", COMPILED]
    for file in (cache / "compiled").iterdir():
        content = file.read_bytes()
        middle = len(content) // 2
        file.write_bytes(content[:middle] + bytes(512) + content[middle + 512 :])
    assert run(cache) == ["2170-01-31", COMPILED]
    assert run(cache) == ["2170-01-31", LOADED]

    days = tmp_path / "symcurve/dates/days.py"
    days.write_bytes(days.read_bytes().replace(b"2169", b"2179"))
    assert run(cache) == ["2180-01-31", COMPILED]


@pytest.mark.skipif(not hasattr(os, "pathconf"), reason="needs the longest path")
def test_a_folder_with_no_room_for_names_is_passed_over(run, tmp_path):
    folder = tmp_path
    longest = os.pathconf(tmp_path, "PC_PATH_MAX") - 30
    while len(str(folder)) < longest - 1:
        folder /= "d" * min(200, longest - len(str(folder)) - 1)
    assert run(folder) == ["2170-01-31", COMPILED]
    assert any((tmp_path / "symcurve/__pycache__/compiled").iterdir())

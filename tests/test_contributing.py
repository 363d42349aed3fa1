"""The instrument on the contributors' page works as the page says."""

import re
import subprocess
import sys

from support import ROOT

# The page's two files stand in front of the package's own, which stay as they are.
FOLLOW_THE_PAGE = """
import doctest, sys
import symcurve.instruments
symcurve.instruments.__path__.insert(0, ".")
failed, tried = doctest.testfile("session.txt", module_relative=False)
print(tried, "tried,", failed, "failed")
"""


def test_the_loan_is_added_with_one_file_and_one_line(tmp_path):
    page = (ROOT / "docs/contributing.md").read_text(encoding="utf-8")
    family, line, session = re.findall(r"^```py\w+ no-run\n(.*?)^```", page, re.M | re.S)[:3]
    registry = (ROOT / "symcurve/instruments/registry.py").read_text(encoding="utf-8")
    registered = re.sub(r"(_FAMILIES = \(.*?\n)\)", rf"\1{line})", registry, count=1, flags=re.S)
    (tmp_path / "loan.py").write_text(family, encoding="utf-8")
    (tmp_path / "registry.py").write_text(registered, encoding="utf-8")
    (tmp_path / "session.txt").write_text(session, encoding="utf-8")
    command = [sys.executable, "-W", "error", "-c", FOLLOW_THE_PAGE]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.stdout == f"{session.count('>>> ')} tried, 0 failed\n", run.stderr

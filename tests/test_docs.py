"""The examples of the docs and of examples/ run, their links lead somewhere, and every public name is there."""

import inspect
import re
import runpy
import shlex
import shutil
import sys
import tomllib

import pytest
from support import EXAMPLES, ROOT

import symcurve as sc
from symcurve.readers.config import read_config

PAGES = [ROOT / "README.md", EXAMPLES / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.fixture
def elsewhere(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_examples_run_and_its_links_lead_somewhere(page, elsewhere, cli):
    text = page.read_text(encoding="utf-8")
    for kind, block in re.findall(r"```(python|sh|toml)\n(.*?)```", text, re.S):
        if kind == "python":
            exec(block, {"__name__": "example"})
        elif kind == "toml":
            assert read_config(tomllib.loads(block)).tables
        else:
            for line in block.splitlines():
                assert cli(*shlex.split(line)[1:])[0] == 0, line
    for path, anchor in re.findall(r"\]\(([\w./-]+)(?:#([\w-]+))?\)", text):
        assert (page.parent / path).exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", (page.parent / path).read_text(encoding="utf-8"), re.M)
            assert anchor in [title.lower().replace(" ", "-") for title in titles]


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("*.py")), ids=lambda script: script.name)
def test_an_example_prints_or_draws(script, elsewhere, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [str(script)])
    runpy.run_path(str(script), run_name="__main__")
    assert capsys.readouterr().out or list(elsewhere.glob("*.png"))


def test_every_public_name_is_documented():
    words = set(re.findall(r"\w+", " ".join(page.read_text(encoding="utf-8") for page in PAGES)))
    classes = [found for name in sc.__all__ if inspect.isclass(found := getattr(sc, name))]
    members = {member for each in classes for member in vars(each) if not member.startswith("_")}
    assert (set(sc.__all__) | members) - words == set()

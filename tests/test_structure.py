"""Rules of the code's shape that ruff and the import rules do not hold."""

import re
import tomllib

import grimp
from support import ROOT

from symcurve.instruments import registry

SOURCES = sorted((ROOT / "symcurve").rglob("*.py"))


def test_no_modules_import_each_other():
    graph = grimp.build_graph("symcurve", cache_dir=None)
    in_circles = [
        module
        for module in graph.modules
        if graph.find_modules_directly_imported_by(module) & graph.find_downstream_modules(module)
    ]
    assert len(graph.modules) > 100
    assert in_circles == []


def test_only_the_registry_knows_the_families():
    graph = grimp.build_graph("symcurve", cache_dir=None)
    files = {family.__module__ for family in registry.FAMILIES}
    importers = {name for file in files for name in graph.find_modules_that_directly_import(file)}
    assert importers == set()


def test_no_source_is_excused_from_the_rules():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]
    excused = [path for path in SOURCES if re.search("# *noqa", path.read_text(encoding="utf-8"))]
    assert excused == []
    assert set(settings["ruff"]["lint"]["per-file-ignores"]) == {"generated/**", "tests/**"}
    assert not any("ignore_imports" in each for each in settings["importlinter"]["contracts"])

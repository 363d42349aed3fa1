"""Every public name explains its arguments, has real types, and has an example that runs."""

import doctest
import inspect
import re
import shutil
import typing

import pandas as pd
import polars
import pyarrow
import pytest
from distributed import Client
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from support import EXAMPLES

import symcurve as sc

# The package imports these only for type checkers.
LAZY_IMPORTS = {"pd": pd, "Client": Client, "Figure": Figure, "polars": polars, "pyarrow": pyarrow}
LAZY_IMPORTS["TradeFormula"] = sc.TradeFormula


def public_objects():
    """The names of `symcurve`, and the methods and properties of its classes."""
    objects = {}
    for name in sc.__all__:
        objects[name] = getattr(sc, name)
        if not inspect.isclass(objects[name]):
            continue
        for member_name, member in vars(objects[name]).items():
            is_documented_kind = inspect.isfunction(member) or isinstance(member, property)
            if is_documented_kind and not member_name.startswith("_"):
                objects[f"{name}.{member_name}"] = member
    return objects


def function_of(public):
    """What runs when a user calls or reads it. None for a class that users do not call."""
    if isinstance(public, property):
        return public.fget
    if public is sc.MarketModel:
        return public.__init__
    return public if inspect.isfunction(public) else None


PUBLIC = public_objects()
FUNCTIONS = {name: function_of(public) for name, public in PUBLIC.items() if function_of(public)}
RECORDS = ["Estimate", "HedgeRun"]


def section(name, title):
    """The text under a heading of a numpydoc docstring, or "" if there is none."""
    parts = re.split(r"^(\w+)\n-+\n", inspect.cleandoc(PUBLIC[name].__doc__), flags=re.M)
    return dict(zip(parts[1::2], parts[2::2], strict=True)).get(title, "")


def entries(name, title):
    """The names that a section describes. Several may share an entry."""
    heads = re.findall(r"^\**(\w[\w, ]*?)(?: : .*)?\n +\S", section(name, title), flags=re.M)
    return [entry for head in heads for entry in head.split(", ")]


def argument_names(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


def has_any(hint):
    """Whether a type is Any or is made with it. numpy's own aliases are taken on trust."""
    if hint is typing.Any:
        return True
    if hint == ArrayLike or getattr(hint, "__module__", "").startswith("numpy"):
        return False
    parts = hint if isinstance(hint, list) else typing.get_args(hint)
    return any(has_any(part) for part in parts)


@pytest.fixture
def beside_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", PUBLIC)
def test_the_example_gives_what_it_shows(name, beside_examples):
    text = section(name, "Examples")
    example = doctest.DocTestParser().get_doctest(text, {"sc": sc}, name, None, None)
    assert example.examples, f"{name} has no example"
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE)
    assert runner.run(example, out=report.append).failed == 0, "".join(report)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_parameters_section_has_just_the_arguments(name):
    assert sorted(entries(name, "Parameters")) == sorted(argument_names(FUNCTIONS[name]))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_with_a_result_says_what_it_returns(name):
    is_called = inspect.isfunction(PUBLIC[name])
    if is_called and PUBLIC[name].__annotations__["return"] != "None":
        assert section(name, "Returns")


@pytest.mark.parametrize("name", RECORDS)
def test_the_attributes_section_has_just_the_fields(name):
    assert entries(name, "Attributes") == list(typing.get_type_hints(PUBLIC[name]))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_argument_and_result_has_a_real_type(name):
    function = FUNCTIONS[name]
    hints = typing.get_type_hints(function, localns=LAZY_IMPORTS)
    assert set(hints) == {*argument_names(function), "return"}
    assert [argument for argument, hint in hints.items() if has_any(hint)] == []


@pytest.mark.parametrize("name", RECORDS)
def test_every_field_has_a_real_type(name):
    assert not any(map(has_any, typing.get_type_hints(PUBLIC[name]).values()))

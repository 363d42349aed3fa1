"""The tables of builtin.toml, and those of each currency's file in markets/."""

import tomllib
from functools import cache
from importlib import resources
from typing import Any

Tables = dict[str, Any]


@cache
def builtin_tables() -> Tables:
    return _read("builtin.toml")


@cache
def market_tables(currency: str) -> Tables:
    return _read("markets", f"{currency}.toml")


def _read(*path: str) -> Tables:
    file = resources.files("symcurve.reference").joinpath(*path)
    return tomllib.loads(file.read_text(encoding="utf-8"))

"""Checks the tables of a config key by key, and gathers their faults."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from symcurve.errors import InputError, quoted, suggest

Parsers = Mapping[str, Callable[[Any], Any]]


def spelt(key: Any) -> str:
    return str(key).strip().lower().replace("-", "_").replace(" ", "_")


def table(value: Any) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise InputError("must be a table of keys and values.")
    return value


def listed(parse: Callable[[Any], Any]) -> Callable[[Any], tuple[Any, ...]]:
    """A list, or one item in place of a list."""

    def parse_all(value: Any) -> tuple[Any, ...]:
        items = []
        for item in value if isinstance(value, list | tuple) else [value]:
            try:
                items.append(parse(item))
            except InputError as error:
                raise InputError(
                    f"has {quoted(item)}, which {error}"
                    if isinstance(value, list | tuple)
                    else str(error)
                ) from None
        return tuple(items)

    return parse_all


def between(low: float, high: float) -> Callable[[Any], float]:
    def parse(value: Any) -> float:
        if (
            isinstance(value, bool)
            or not isinstance(value, int | float)
            or not low <= value <= high
            or math.isnan(value)
        ):
            raise InputError(f"must be a number from {low:g} to {high:g}.")
        return float(value)

    return parse


def inline(value: Any, parsers: Parsers, *needed: str) -> dict[str, Any]:
    """A table that is the value of a key."""
    checker = Checker("")
    found = checker.read("", value, parsers, *needed)
    if checker.faults:
        raise InputError(
            f"is at fault: {' '.join(fault.lstrip(', :') for fault in checker.faults)}"
        )
    return found


class Checker:
    def __init__(self, source: str) -> None:
        self.source, self.faults = source, list[str]()

    @contextmanager
    def at(self, place: str, subject: str = "") -> Iterator[None]:
        """Keep a fault, with its place, and go on."""
        try:
            yield
        except InputError as error:
            about = f"{subject} " if subject and not str(error).startswith("unknown") else ""
            self.faults.append(f"{self.source}{f', [{place}]' if place else ''}: {about}{error}")

    def read(self, place: str, given: Any, parsers: Parsers, *needed: str) -> dict[str, Any]:
        found: dict[str, Any] = {}
        with self.at(place, "it"):
            for key, value in table(given).items():
                with self.at(place, f"{spelt(key)} = {quoted(value)}"):
                    if spelt(key) not in parsers:
                        raise InputError(
                            f"unknown key {quoted(key)}. {suggest(spelt(key), parsers)}"
                        )
                    found[spelt(key)] = parsers[spelt(key)](value)
            if lacking := [key for key in needed if key not in map(spelt, given)]:
                raise InputError(
                    f"needs {' and '.join(lacking)}. Add {'them' if len(lacking) > 1 else 'that'}."
                )
        return found

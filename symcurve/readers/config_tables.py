"""Checks the tables of a config key by key, and gathers their faults.

A parser takes the value of a key. It raises InputError with a cause that follows "key = 'value'".
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from symcurve.errors import InputError, quoted, suggest

Parsers = Mapping[str, Callable[[Any], Any]]  # for each key that a table may have
Item = TypeVar("Item")


def spelt(key: object) -> str:
    """A key as the parsers spell it: "Day count" is "day_count"."""
    return str(key).strip().lower().replace("-", "_").replace(" ", "_")


def table(value: object) -> Mapping[Any, Any]:
    """Parses a table, and leaves its keys unchecked."""
    if not isinstance(value, Mapping):
        raise InputError("must be a table of keys and values.")
    return value


def listed(parse: Callable[[Any], Item]) -> Callable[[Any], tuple[Item, ...]]:
    """A parser of a list, which also takes one item in place of a list."""

    def parse_all(value: object) -> tuple[Item, ...]:
        if not isinstance(value, list | tuple):
            return (parse(value),)
        items = []
        for item in value:
            try:
                items.append(parse(item))
            except InputError as error:
                raise InputError(f"has {quoted(item)}, which {error}") from None
        return tuple(items)

    return parse_all


def between(low: float, high: float) -> Callable[[Any], float]:
    """A parser of a number from `low` to `high`."""

    def parse(value: object) -> float:
        if isinstance(value, int | float) and not isinstance(value, bool) and low <= value <= high:
            return float(value)
        raise InputError(f"must be a number from {low:g} to {high:g}.")

    return parse


def inline(value: object, parsers: Parsers, *needed: str) -> dict[str, Any]:
    """Parses a table that is the value of a key. Its faults become one fault of that key."""
    checker = Checker("")
    found = checker.read("", value, parsers, *needed)
    if checker.faults:
        causes = " ".join(fault.lstrip(", :") for fault in checker.faults)
        raise InputError(f"is at fault: {causes}")
    return found


class Checker:
    """Gathers the faults of one config. `source` is what messages call it."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.faults: list[str] = []

    @contextmanager
    def at(self, place: str, subject: str = "") -> Iterator[None]:
        """Keep a fault that is raised within, and go on.

        `place` is the name of the table, and `subject` is what the fault's cause speaks of.
        """
        try:
            yield
        except InputError as error:
            cause = str(error)
            if subject and not cause.startswith("unknown"):  # those name their own subject
                cause = f"{subject} {cause}"
            where = f"{self.source}, [{place}]" if place else self.source
            self.faults.append(f"{where}: {cause}")

    def read(self, place: str, given: Any, parsers: Parsers, *needed: str) -> dict[str, Any]:
        """The parsed values of a table, without the faulty ones. It must have the `needed` keys."""
        found: dict[str, Any] = {}
        with self.at(place, "it"):
            for written, value in table(given).items():
                key = spelt(written)
                with self.at(place, f"{key} = {quoted(value)}"):
                    if key not in parsers:
                        raise InputError(f"unknown key {quoted(written)}. {suggest(key, parsers)}")
                    found[key] = parsers[key](value)
            _require_keys(given, needed)
        return found


def _require_keys(given: Mapping[Any, Any], needed: tuple[str, ...]) -> None:
    lacking = [key for key in needed if key not in map(spelt, given)]
    if lacking:
        pronoun = "them" if len(lacking) > 1 else "that"
        raise InputError(f"needs {' and '.join(lacking)}. Add {pronoun}.")

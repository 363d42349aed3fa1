"""Gathers the faults of a table, so that the user can mend them all in one go."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from symcurve.errors import InputError, all_faults, likewise, row_named

Fault = tuple[int, str]  # the line, and the cause with its remedy
NO_LINE = 0  # for a fault of the whole table


@dataclass
class _Cause:
    """All the rows that have one cause."""

    first_line: int
    words: str  # of the first
    lines: list[int]


class Faults:
    """Each cause is said once, at its first row, with a list of the others."""

    def __init__(self, faults: Iterable[Fault] = ()) -> None:
        self.total = 0
        self._causes: dict[str, _Cause] = {}
        for fault in faults:
            self.append(fault)

    def __bool__(self) -> bool:
        return self.total > 0

    def clear(self) -> None:
        self.total = 0
        self._causes.clear()

    def append(self, fault: Fault) -> None:
        line, cause = fault
        self.add([line], cause, cause)

    def add(self, lines: list[int], cause: str, words: str) -> None:
        """`words` say the cause for the first of these lines, and may quote its cell."""
        self.total += len(lines)
        known = self._causes.setdefault(cause, _Cause(lines[0], words, []))
        known.lines += lines
        if lines[0] < known.first_line:
            known.first_line = lines[0]
            known.words = words

    def as_error(self, name: str, origins: Sequence[str] = ()) -> InputError:
        """One error that lists the faults of the source called `name`, from the top down."""
        messages = []
        for cause in sorted(self._causes.values(), key=lambda each: (each.first_line, each.words)):
            line = cause.first_line
            place = name if line == NO_LINE else row_named(name, line, origins)
            others = sorted(set(cause.lines) - {line})
            messages.append(f"{place}: {cause.words}{likewise(others, origins)}")
        return all_faults(messages)

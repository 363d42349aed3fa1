"""Gathers the faults of a table, so that the user can mend them all in one go."""

from collections.abc import Sequence

from symcurve.arrays import Rows
from symcurve.errors import MOST_FAULTS_SHOWN, InputError, all_faults

Fault = tuple[int, str]  # the line, and the cause with its remedy
NO_LINE = 0  # for a fault of the whole table


class Faults(list[Fault]):
    """The faults that can be shown, and a count of the rest."""

    unlisted = 0

    @property
    def total(self) -> int:
        return len(self) + self.unlisted

    def shorten(self, rows: Sequence[int] | Rows) -> Sequence[int] | Rows:
        """As many of these faulty rows as an error can show. The others are only counted."""
        shown = rows[:MOST_FAULTS_SHOWN]
        self.unlisted += len(rows) - len(shown)
        return shown

    def as_error(self, name: str) -> InputError:
        """One error that lists the faults of the source called `name`, from the top down."""
        messages = []
        for line, cause in sorted(self):
            place = name if line == NO_LINE else f"{name}, row {line}"
            messages.append(f"{place}: {cause}")
        return all_faults(messages, self.total)

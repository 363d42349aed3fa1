"""Finds quotes by their labels, such as "EUR-ESTR-OIS 5Y", to move them or to hedge with them.

The same goes for pillars, whose labels are those of a delta to zero rates.
"""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Rows
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.errors import InputError, quoted, some, suggest, warn
from symcurve.reference.catalogue import plain


class Labels(NamedTuple):
    """What a caller gives a number for."""

    names: list[str]
    kind: str = "quote"  # or "pillar"

    @classmethod
    def of_quotes(cls, curves: SolvedCurves) -> "Labels":
        return cls(curves.system.plan.labels.tolist())

    def rows_of(self, wanted: Sequence[Hashable]) -> list[int]:
        """The row that has each name as its label."""
        rows_by_label: dict[str, list[int]] = {}
        for row, label in enumerate(self.names):
            rows_by_label.setdefault(plain(label), []).append(row)

        rows = []
        for name in wanted:
            matches = rows_by_label.get(plain(str(name)), [])
            if not matches:
                remedy = suggest(name, self.names) if self.names else "These curves have none."
                raise InputError(f"{quoted(name)} is no {self.kind}. {remedy}")
            if len(matches) > 1:
                cause = f"is the label of several {self.kind}s"
                raise InputError(f"{quoted(name)} {cause}. Go by position.")
            rows.append(matches[0])
        if len(set(rows)) < len(rows):
            cause = f"a {self.kind} is named twice among {some(list(wanted))}"
            raise InputError(f"{cause}. Name each once.")
        return rows

    def has_all(self, wanted: Sequence[Hashable]) -> bool:
        return {plain(str(name)) for name in wanted} <= set(map(plain, self.names))


class Given(NamedTuple):
    """A caller's numbers. The last axis has every label, in order."""

    values: Floats
    is_given: Bools  # by label


def in_order(labels: Labels, given: object, what: str, today: Floats | None = None) -> Given:
    """Numbers with labels may be for any few, in any order.

    Levels come with those of `today`, which the others keep. Shifts come without, and the others
    are 0. `what` says in a message what the numbers are.
    """
    count = len(labels.names)
    if isinstance(given, Mapping):
        given = _as_pandas(given, what)
    try:
        values = np.array(given, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        cause = f"the {what} must be numbers, one for each of the market's {labels.kind}s."
        raise InputError(cause) from None

    keys = _keys(given)
    names = _names_among(keys, labels)
    if names and names != labels.names:
        rows = labels.rows_of(names)
        filled = np.tile(np.zeros(count) if today is None else today, (*values.shape[:-1], 1))
        filled[..., rows] = values
        return Given(filled, np.isin(np.arange(count), rows))

    if values.shape[-1] != count:
        raise InputError(
            f"the market has {count} {labels.kind}s, and the {what} are for {values.shape[-1]}. "
            "Give one for each."
        )
    order = None if names else _order_of_numbers(keys)
    if order is not None:
        values = _by_index_or_position(values, order, what, today)
    return Given(values, np.ones(count, dtype=bool))


def _as_pandas(by_label: Mapping[str, Floats], what: str) -> object:
    """A Series if each label has one number, and else a DataFrame."""
    import pandas as pd

    if not any(np.ndim(numbers) for numbers in by_label.values()):
        return pd.Series(by_label)
    try:
        return pd.DataFrame(by_label)
    except ValueError:
        raise InputError(f"the {what} differ in length. Give each label as many.") from None


def _keys(given: object) -> list[Hashable]:
    """A table's column titles, or a Series' index."""
    if hasattr(given, "iloc"):  # tells pandas objects apart without importing pandas
        return list(getattr(given, "columns", getattr(given, "index", ())))
    return list(getattr(given, "column_names", getattr(given, "columns", ())))


def _names_among(keys: list[Hashable], labels: Labels) -> list[Hashable]:
    """The keys as labels, or none if they only count. An index may have a level for each word."""
    if any(isinstance(key, str) for key in keys):
        return keys
    tuples = [key for key in keys if isinstance(key, tuple)]
    if not tuples:
        return []
    words = [[word for word in key if isinstance(word, str) and word] for key in tuples]
    for first in (0, 1):  # the first level may be the curve
        names: list[Hashable] = [" ".join(each[first:]) for each in words]
        if labels.has_all(names):
            return names
    warn(f"The index has no labels such as {some(labels.names[:1])}, so the order alone counts.")
    return []


def _order_of_numbers(keys: list[Hashable]) -> Rows | None:
    """What sorts an index of row numbers, if they are out of order."""
    numbers = np.array([key for key in keys if isinstance(key, int | np.integer)])
    if len(set(numbers.tolist())) < len(keys) or (np.diff(numbers) > 0).all():
        return None
    return numbers.argsort()


def _by_index_or_position(values: Floats, order: Rows, what: str, today: Floats | None) -> Floats:
    """A table may have been sorted after the market was read from it, or before.

    The index is right in the first case, and the position in the second. Levels mostly show which,
    by being much nearer to today's in one of the two orders.
    """
    by_index = values[..., order]
    if np.array_equal(by_index, values):
        return values
    if today is not None:
        index_gap = np.std(by_index - today)
        position_gap = np.std(values - today)
        if position_gap < index_gap / 2:
            return values
        if index_gap < position_gap / 2:
            return by_index
    warn(
        f"The index of the {what} is out of order, and is taken for their row numbers. "
        "To go by position, pass them with .to_numpy()."
    )
    return by_index

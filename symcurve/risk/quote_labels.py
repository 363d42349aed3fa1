"""Finds quotes by their labels, such as "EUR-ESTR-OIS 5Y", to move them or to hedge with them."""

from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.errors import InputError, quoted, some, suggest
from symcurve.reference.catalogue import plain


def rows_of(curves: SolvedCurves, names: Sequence[Hashable]) -> list[int]:
    """The row of the quote that has each name as its label."""
    labels = curves.first_market.quotes.labels()
    rows_by_label: dict[str, list[int]] = {}
    for row, label in enumerate(labels):
        rows_by_label.setdefault(plain(label), []).append(row)

    rows = []
    for name in names:
        matches = rows_by_label.get(plain(str(name)), [])
        if not matches:
            raise InputError(f"{quoted(name)} is no quote. {suggest(name, labels)}")
        if len(matches) > 1:
            raise InputError(f"{quoted(name)} is the label of several quotes. Go by position.")
        rows.append(matches[0])
    if len(set(rows)) < len(rows):
        raise InputError(f"a quote is named twice among {some(list(names))}. Name each once.")
    return rows


def by_quote(curves: SolvedCurves, given: object, what: str, default: Floats) -> Floats:
    """A caller's numbers as an array whose last axis has every quote, in the file's order.

    Numbers with labels may be for any few quotes, in any order, and the others take `default`.
    `what` says in a message what the numbers are.
    """
    if isinstance(given, Mapping):
        given = _as_pandas(given)
    try:
        values = np.array(given, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        raise InputError(
            f"the {what} must be numbers, one for each of the market's quotes."
        ) from None

    labels = _labels(given)
    if labels and labels != list(curves.system.plan.labels):
        filled = np.tile(default, (*values.shape[:-1], 1))
        filled[..., rows_of(curves, labels)] = values
        return filled

    count = len(curves.first_market)
    if values.shape[-1] != count:
        raise InputError(
            f"the market has {count} quotes, and the {what} are for {values.shape[-1]}. "
            "Give one for each."
        )
    return values


def _as_pandas(by_label: Mapping[str, Floats]) -> object:
    """A Series if each label has one number, and else a DataFrame."""
    import pandas as pd

    if any(np.ndim(numbers) for numbers in by_label.values()):
        return pd.DataFrame(by_label)
    return pd.Series(by_label)


def _labels(given: object) -> list[Hashable]:
    """A DataFrame's columns or a Series' index, unless those only count the positions."""
    if not hasattr(given, "iloc"):  # tells pandas objects apart without importing pandas
        return []
    labels = list(getattr(given, "columns", getattr(given, "index", ())))
    return labels if any(isinstance(label, str) for label in labels) else []

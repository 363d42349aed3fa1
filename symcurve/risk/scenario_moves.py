"""From a caller's shifts, a file of them or a history, to the move of each quote or pillar."""

import io
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.cells.table import NoHeader, Reading, Source, Table
from symcurve.cells.text import read_open_file
from symcurve.deals.units import BASIS_POINT
from symcurve.errors import InputError, warn
from symcurve.readers import quotes
from symcurve.readers.history import read_quote_history
from symcurve.readers.shifts import (
    ALL,
    Headings,
    ShiftTable,
    is_dated,
    read_shifts,
    scenario_table,
    warn_of_decimals,
)
from symcurve.risk.daily_changes import daily_changes
from symcurve.risk.exchange_rates import warn_of_outrights_left
from symcurve.risk.greeks import delta_labels
from symcurve.risk.quote_labels import Labels, in_order
from symcurve.risk.shift_targets import PillarTargets, QuoteTargets

if TYPE_CHECKING:
    import pandas as pd

_USUAL_READING = Reading()
_MOST_USUAL_CHANGE = 0.5  # of a rate in percent, from one row of a history to the next


class Scenarios(NamedTuple):
    names: "pd.Index"
    moves: Floats  # by scenario, and by quote or pillar; decimals
    to: str  # "quotes" or "zero"
    notes: list[str]


def scenarios_from(
    curves: SolvedCurves,
    shifts: object,
    to: str,
    reading: Reading = _USUAL_READING,
    convention: str | None = None,
) -> Scenarios:
    """`reading` is for a file, and `convention` for a history whose columns name none."""
    labels = Labels(delta_labels(curves, to).tolist(), "quote" if to == "quotes" else "pillar")
    if not labels.names:
        cause = "these curves are given by parameters, and have nothing for a scenario to shift."
        raise InputError(f"{cause} Value the book on curves with other parameters.")
    if not _is_file(shifts, labels):
        return _of_decimals(curves, shifts, labels, to)

    return _of_file(curves, _rereadable(shifts), labels, to, reading, convention)


def _of_file(
    curves: SolvedCurves,
    source: Source,
    labels: Labels,
    to: str,
    reading: Reading,
    convention: str | None,
) -> Scenarios:
    targets = QuoteTargets(curves) if to == "quotes" else PillarTargets(curves)
    headings = Headings(targets.by_heading)
    try:
        table = scenario_table(source, reading, headings)
    except NoHeader as no_shifts:
        try:  # a history has more layouts
            return _of_history(curves, source, to, reading, convention)
        except NoHeader:
            raise no_shifts from None
    if _is_history(table, reading, headings, labels):
        return _of_history(curves, source, to, reading, convention)
    shifts = read_shifts(table, reading, headings)
    warn_of_decimals(table.name, shifts.columns)
    _warn_of_given_curves(curves, shifts)
    return Scenarios(_index(shifts.names), targets.moves(shifts), to, shifts.notes)


def _rereadable(source: Source) -> Source:
    """A history is read twice, which a pipe does not allow."""
    if not hasattr(source, "read") or getattr(source, "seekable", bool)():
        return source
    content = read_open_file(source, "the scenarios file")
    return io.StringIO(content) if isinstance(content, str) else io.BytesIO(content)


def _warn_of_given_curves(curves: SolvedCurves, table: ShiftTable) -> None:
    headings = {column.heading for column in table.columns}
    for name, curve in curves.curve_set.curves.items():
        if curve.settings.parameters and not headings.isdisjoint((ALL, name)):
            warn(f"{name} is given by its parameters, and no scenario moves it.")


def _index(names: list[str]) -> "pd.Index":
    import pandas as pd

    return pd.Index(names, name="scenario")


def _is_file(shifts: Source, labels: Labels) -> bool:
    """A table holds what a file would, unless it is from pandas or has nothing but labels."""
    if isinstance(shifts, str | os.PathLike) or hasattr(shifts, "read"):
        return True
    if hasattr(shifts, "iloc"):
        return False
    if isinstance(shifts, Mapping):
        titles = [title for title in shifts if isinstance(title, str)]
        has_columns = any(np.ndim(cells) for cells in shifts.values())
        return has_columns and not labels.has_all(titles)
    if isinstance(shifts, Sequence):
        return bool(shifts) and isinstance(shifts[0], Mapping)
    return not labels.has_all(getattr(shifts, "column_names", getattr(shifts, "columns", ())))


def _of_decimals(curves: SolvedCurves, shifts: object, labels: Labels, to: str) -> Scenarios:
    import pandas as pd

    if isinstance(shifts, pd.DataFrame) and "scenario" in shifts.columns:
        raise InputError(
            "a DataFrame of shifts has decimals, and its scenarios as its index. For one that "
            'holds a file in basis points, pass shifts.to_dict("list").'
        )
    values, is_given = in_order(labels, shifts, "shifts")
    moves = np.atleast_2d(values)
    if moves.ndim != 2:
        raise InputError(f"the shifts must be a table of scenarios by {labels.kind}s.")
    if to == "quotes":
        warn_of_outrights_left(curves, moves, is_given)
    if isinstance(shifts, pd.DataFrame):
        return Scenarios(shifts.index, moves, to, [])
    return Scenarios(pd.RangeIndex(len(moves), name="scenario"), moves, to, [])


def _is_history(table: Table, reading: Reading, headings: Headings, labels: Labels) -> bool:
    """Rows with dates and no names are a history, unless they cannot be levels of quotes."""
    if not is_dated(table, headings):
        return False
    if quotes.is_header(table.header):
        return True
    found = [heading for heading in map(headings.find, table.header) if heading]
    if labels.kind != "quote":
        return not found
    names_a_quote = any(labels.has_all([heading]) for heading in found)
    if ALL in found or (found and not names_a_quote):
        return False
    try:
        as_shifts = read_shifts(table, reading, headings)
    except InputError:
        return True
    if not _jumps_about(as_shifts):
        return True
    warn(
        f"{table.name} is read as shifts in basis points, since its rows are too few or too far "
        "apart for a history of quotes. To say so, add a column headed scenario."
    )
    return False


def _jumps_about(table: ShiftTable) -> bool:
    """Whether the numbers change from row to row by about their own size, as no quote does."""
    if len(table.names) < 2:
        return True
    cells = np.array([column.shifts for column in table.columns]) / BASIS_POINT
    is_filled = np.array([column.is_filled & ~column.is_percentage for column in table.columns])
    has_change = is_filled[:, 1:] & is_filled[:, :-1]
    if not has_change.any():
        return False
    usual_change = np.median(abs(np.diff(cells))[has_change])
    usual_size = np.median(abs(cells)[is_filled])
    return bool(usual_change > max(_MOST_USUAL_CHANGE, usual_size / 4))


def _of_history(
    curves: SolvedCurves, source: Source, to: str, reading: Reading, convention: str | None
) -> Scenarios:
    config = curves.first_market.config
    history = read_quote_history(
        source, fixings=None, convention=convention, config=config, reading=reading
    )
    if to != "quotes":
        cause = f"{history.source} is a history of quotes, and has no shifts of zero rates."
        raise InputError(f'{cause} Leave out --zero (to="zero").')
    changes = daily_changes(history, curves)
    return Scenarios(_index(changes.dates), changes.shifts, "quotes", changes.notes)

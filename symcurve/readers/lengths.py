"""A start and a length, as in 5Y5Y or in a column headed `length`, made a start and an end."""

import numpy as np

from symcurve.arrays import Bools, Rows, rows_where
from symcurve.cells.sheet import Sheet
from symcurve.dates.tenors import EMPTY, TENOR, DatesOrTenors
from symcurve.readers.row_conventions import RowConventions

_DAYS_A_MONTH = 30.4


def count_from_start(
    conventions: RowConventions, start: DatesOrTenors, end: DatesOrTenors, is_length: Bools
) -> None:
    """Make each end that is a length count from spot, as its start does. In place.

    After a dated start, any tenor already counts from that date. An instrument whose length is
    set, as a FRA's is, takes a tenor in whichever way suits it.
    """
    follows_tenor = (start.form == TENOR) & (end.form == TENOR)
    is_length = is_length & follows_tenor
    for convention, rows in conventions.with_rows():
        if convention.end_is_a_length:
            is_length[rows] = False
        elif convention.reads_start_x_end:
            own = rows[is_length[rows]]
            is_length[own] = False
            for misdated, _ in convention.misdated(start, end, own):
                is_length[misdated] = True
    _add_start(start, end, rows_where(is_length))


def tenors_that_are_lengths(
    sheet: Sheet,
    conventions: RowConventions,
    start: DatesOrTenors,
    end: DatesOrTenors,
    asked: Bools,
) -> Bools:
    """Which of the `asked` rows, whose ends stand under `tenor` or `term`, count from their starts.

    All do, if any would not pass its start otherwise. If none does, that gets a warning.
    """
    starts_later = (start.form == TENOR) & (start.months + start.days > 0)
    is_open = asked & starts_later & (end.form == TENOR)
    is_open &= ~conventions.which(lambda convention: convention.end_is_a_length)
    if not is_open.any():
        return is_open
    has_set_length = conventions.which(lambda convention: convention.reads_start_x_end)
    others = is_open & ~has_set_length
    if (_rough_days(end)[others] <= _rough_days(start)[others]).any():
        return is_open
    cause = (
        "counts from spot, and not from the row's start. If it is the length, head its column "
        "length. If not, head it end."
    )
    sheet.warn(rows_where(others), "end", cause)
    return is_open & has_set_length


def without_end(conventions: RowConventions, start: DatesOrTenors, end: DatesOrTenors) -> Bools:
    """The rows that have no end, and need one."""
    lacks_end = end.form == EMPTY
    for convention, rows in conventions.with_rows():
        for form in set(start.form[rows[lacks_end[rows]]].tolist()):
            if not convention.refuse_forms(form, EMPTY):
                lacks_end[rows[start.form[rows] == form]] = False
    return np.asarray(lacks_end)


def _rough_days(tenors: DatesOrTenors) -> np.ndarray:
    return np.asarray(tenors.months * _DAYS_A_MONTH + tenors.days)


def _add_start(start: DatesOrTenors, end: DatesOrTenors, rows: Rows) -> None:
    end.months[rows] += start.months[rows]
    end.days[rows] += start.days[rows]

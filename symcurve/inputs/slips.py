"""Warns of numbers that look like a slip of units. A warning changes no result."""

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.inputs.sheet import Sheet

NOTABLE = 0.005  # among smaller rates than this, a factor of 100 can be real


def warn_of_slips(sheet: Sheet, field: str, rows: Ints, values: Floats, usual: Floats, unit: str = "percent") -> None:
    """For values that are about a hundredth of what is usual beside them, or a hundred times."""
    notable = abs(usual) >= (NOTABLE if unit == "percent" else NOTABLE / 20)
    ratio = values / np.where(notable, usual, np.inf)
    for factor, words in ((0.01, "a hundredth of"), (100, "a hundred times"), (1e-4, "a ten-thousandth of")):
        slipped = (ratio > 0.7 * factor) & (ratio < 1.4 * factor)
        if slipped.any():
            sheet.warn(
                rows[slipped], field, f"is read in {unit}, and looks {words} the others near it. Check its unit."
            )


def neighbours(values: Floats, series: Ints) -> Floats:
    """For sorted values, the median of each with the two either side in its series. Of just two, the larger."""
    every = np.arange(len(values))
    first, last = series.searchsorted(series), series.searchsorted(series, side="right") - 1
    start = np.maximum(np.minimum(every - 2, last - 4), first)
    window = start[:, None] + np.arange(5)
    near = np.sort(np.where(window <= last[:, None], values.take(window, mode="clip"), np.inf), axis=1)
    return np.asarray(near[every, np.minimum(last - start + 1, 5) // 2])


def warn_of_decimals(sheet: Sheet, field: str, rows: Ints, values: Floats) -> None:
    """For a file whose rates would all be usual if they were not in percent."""
    if len(values) and values.min() > 5e-5 and values.max() < 1.2e-3 and "%" not in str(sheet.cells[field][rows[0]]):
        cause = "is read in percent, like all the others, and all are under 0.12%. If 0.0431 means 4.31%, write 4.31."
        sheet.warn(rows[:1], field, cause)

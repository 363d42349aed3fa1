"""Warns of numbers that seem to be in the wrong unit. A warning changes no result."""

import numpy as np

from symcurve.arrays import Floats, Ints, Rows
from symcurve.cells.sheet import Sheet
from symcurve.engine.compiler import compiled_in_place

NOTABLE = 0.005  # among smaller rates than this, a factor of 100 can be real
_NOTABLE_SPREAD = NOTABLE / 20
_FACTORS = {0.01: "a hundredth of", 100: "a hundred times", 1e-4: "a ten-thousandth of"}
_WINDOW = 5  # a value, and two on either side

# Rates are usual between these two, as decimals.
_LEAST_USUAL = 1.2e-3
_MOST_USUAL = 2


def warn_of_outliers(
    sheet: Sheet, field: str, rows: Rows, values: Floats, usual: Floats, unit: str = "percent"
) -> None:
    """Warn of single values that are off by a factor of 100 or 10,000 from what is `usual` there.

    `rows`, `values` and `usual` have an item for each value. `unit` is the one they were read in.
    """
    notable = NOTABLE if unit == "percent" else _NOTABLE_SPREAD
    ratio = np.empty(len(values))
    if not _compare(values, usual, notable, ratio):
        return
    for factor, words in _FACTORS.items():
        is_near_factor = (ratio > 0.7 * factor) & (ratio < 1.4 * factor)
        cause = f"is read in {unit}, and looks {words} the others near it. Check its unit."
        sheet.warn(rows[is_near_factor], field, cause)


@compiled_in_place
def _compare(values: Floats, usual: Floats, notable: float, ratios: Floats) -> bool:
    """Write each value's ratio to a usual one that is notable, or else 0. Say if any is far off."""
    is_far_off = False
    for place in range(len(values)):
        ratio = values[place] / usual[place] if abs(usual[place]) >= notable else 0.0
        ratios[place] = ratio
        is_far_off |= 0 < ratio < 0.02 or ratio > 50
    return is_far_off


def running_median(values: Floats, series: Ints) -> Floats:
    """The median of each value and the four nearest in its series. Of two middle ones, the larger.

    `series` numbers the series of each value. The values of one series lie together, in order.
    """
    medians = np.empty(len(values))
    _write_medians(values, series, medians)
    return medians


@compiled_in_place
def _write_medians(values: Floats, series: Ints, medians: Floats) -> None:
    series_start = 0
    series_end = 0
    for place in range(len(values)):
        if place == series_end:
            series_start = place
            while series_end < len(values) and series[series_end] == series[place]:
                series_end += 1
        centred_start = place - _WINDOW // 2
        start = max(min(centred_start, series_end - _WINDOW), series_start)
        window = values[start : min(start + _WINDOW, series_end)]

        # The median is the largest value that is above no more than half. This needs no sorting.
        median = -np.inf
        for candidate in window:
            count_below = 0
            for other in window:
                if other < candidate:
                    count_below += 1
            if count_below <= len(window) // 2 and candidate > median:
                median = candidate
        medians[place] = median


def warn_of_scale(sheet: Sheet, field: str | None, row: int, rates: Floats, is_long: bool) -> None:
    """Warn, at one row, if all the rates would be usual in another unit.

    `is_long` says that some are long rates. Those are seldom near zero, as short ones often are.
    """
    if not len(rates) or _LEAST_USUAL <= abs(rates[-1]) <= _MOST_USUAL:
        return
    least = abs(rates).min()
    most = abs(rates).max()
    if 5e-5 < most < _LEAST_USUAL and (is_long or least > 2e-4):
        finding = "under 0.12%. If 0.0431 means 4.31%, write 4.31."
    elif least > _MOST_USUAL:
        finding = "over 200%. If 431 means 4.31%, write 431bp or 4.31."
    else:
        return
    if field in sheet.cells:
        last_character = str(sheet.cells[field][row])[-1:]
        if last_character in ("%", "p", ""):  # the cell states its unit, or is empty
            return
    subject = "is" if field else "its rates are"
    cause = f"{subject} read in percent, like all the others, and all are {finding}"
    sheet.warn([row], field, cause)

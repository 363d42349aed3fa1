"""Warns of numbers that look like a slip of units. A warning changes no result."""

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.cells.sheet import Sheet
from symcurve.engine.compiler import compiled

NOTABLE = 0.005  # among smaller rates than this, a factor of 100 can be real


def warn_of_slips(
    sheet: Sheet, field: str, rows: Ints, values: Floats, usual: Floats, unit: str = "percent"
) -> None:
    """For values that are about a hundredth of what is usual beside them, or a hundred times."""
    notable = abs(usual) >= (NOTABLE if unit == "percent" else NOTABLE / 20)
    ratio = values / np.where(notable, usual, np.inf)
    if not np.count_nonzero((ratio > 0) & ((ratio < 0.02) | (ratio > 50))):
        return
    for factor, words in (
        (0.01, "a hundredth of"),
        (100, "a hundred times"),
        (1e-4, "a ten-thousandth of"),
    ):
        cause = f"is read in {unit}, and looks {words} the others near it. Check its unit."
        sheet.warn(rows[(ratio > 0.7 * factor) & (ratio < 1.4 * factor)], field, cause)


@compiled
def neighbours(values: Floats, series: Ints) -> Floats:
    """For sorted values, the median of each with the two either side in its series. Of just two, the larger."""
    medians, first, end = np.empty(len(values), np.float64), 0, 0
    for i in range(len(values)):
        first = i if i == end else first
        while end < len(values) and series[end] == series[i]:
            end += 1
        low = max(min(i - 2, end - 5), first)
        near = values[low : min(low + 5, end)]
        medians[i] = -np.inf
        for candidate in near:
            below = 0
            for other in near:
                below += other < candidate
            if below <= len(near) // 2 and candidate > medians[i]:
                medians[i] = candidate
    return medians


def warn_of_scale(sheet: Sheet, field: str | None, row: int, rates: Floats, is_long: bool) -> None:
    """For rates that would all be usual in another unit. Short rates are often near zero, and long ones seldom."""
    if not len(rates) or 1.2e-3 <= abs(rates[-1]) <= 2:
        return
    least, most = abs(rates).min(), abs(rates).max()
    if 5e-5 < most < 1.2e-3 and (is_long or least > 2e-4):
        cause = "under 0.12%. If 0.0431 means 4.31%, write 4.31."
    elif least > 2:
        cause = "over 200%. If 431 means 4.31%, write 431bp or 4.31."
    else:
        return
    if field not in sheet.cells or str(sheet.cells[field][row])[-1:] not in "%p":
        sheet.warn(
            [row],
            field,
            f"{'is' if field else 'its rates are'} read in percent, like all the others, and all are {cause}",
        )

"""How far a linker's payments have grown: its reference index over its base index.

The reference index lags three months, and is interpolated by day. It and the ratio are rounded to
five decimals, as the issuers have it.
"""

import numpy as np

from symcurve.arrays import Days, Floats, Rows
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import MONTH_OF, MONTH_START, iso
from symcurve.legs.deal_error import DealError

LAG_MONTHS = 3
_DECIMALS = 5
_LEAST_RATIO, _GREATEST_RATIO = 0.5, 20.0


class MissingLevel(DealError):
    """The fixings lack a month of the index."""


def index_ratios(
    fixings: Fixings, index: str, base: Floats, days: Days, today: Days, bonds: Rows
) -> Floats:
    """On each day, from the levels that are known `today`. A fault names one of `bonds`."""
    month = MONTH_OF[days]
    share = (days - MONTH_START[month]) / (MONTH_START[month + 1] - MONTH_START[month])
    earlier_month = month - LAG_MONTHS
    later_month = np.where(share > 0, earlier_month + 1, earlier_month)
    earlier, later = (
        _levels(fixings, index, months, today, bonds) for months in (earlier_month, later_month)
    )
    ratios = _rounded(_rounded(earlier + share * (later - earlier)) / base)
    is_odd = (ratios < _LEAST_RATIO) | (ratios > _GREATEST_RATIO)
    if is_odd.any():
        cause = f"its base_index gives an index ratio of {ratios[is_odd][0]:.3g}."
        raise DealError(
            f"{cause} Give the level of {index} at its issue.", np.unique(bonds[is_odd])
        )
    return ratios


def _levels(fixings: Fixings, index: str, months: Days, today: Days, bonds: Rows) -> Floats:
    levels = fixings.levels(index, months, today)
    is_lacking = np.isnan(levels)
    if is_lacking.any():
        month = iso(MONTH_START[months[is_lacking].min()])[: len("2030-06")]
        cause = f"the {index} level of {month} is missing. Add it to the fixings."
        raise MissingLevel(cause, np.unique(bonds[is_lacking]))
    return levels


def _rounded(numbers: Floats) -> Floats:
    """A half goes up, even where the float that stands for it is a little less."""
    return np.floor(numbers * 10**_DECIMALS + 0.5 + 1e-7) / 10**_DECIMALS

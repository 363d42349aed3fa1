"""Finds the quotes of a history that jump for one day and come back."""

from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Days, Floats
from symcurve.dates.days import as_dates
from symcurve.deals.deals import Deals

if TYPE_CHECKING:
    import pandas as pd

LEAST_SIZE = 5.0  # in basis points or pips
LEAST_MULTIPLE = 8.0  # of the median daily move
_DAYS_IN_MEDIAN = 61


def find_spikes(instruments: Deals, days: Days, levels: Floats) -> "pd.DataFrame":
    """A spike is a large move that the next day mostly takes back.

    Its size is the distance from the mean of the days on either side.
    """
    import pandas as pd

    moves = pd.DataFrame(levels / instruments.bumps()).diff()
    nearby = moves.abs().rolling(_DAYS_IN_MEDIAN, center=True, min_periods=1)
    usual_move = nearby.median().to_numpy()[:-1]
    there = moves.to_numpy()[:-1]
    back = moves.to_numpy()[1:]
    size = (there - back) / 2
    is_large = abs(size) > np.maximum(LEAST_SIZE, LEAST_MULTIPLE * usual_move)
    is_taken_back = abs(there + back) < abs(size) / 2
    day, instrument = (is_large & is_taken_back).nonzero()
    labels = instruments.labels()
    columns = {
        "date": as_dates(days[day]),
        "instrument": [labels[each] for each in instrument],
        "quote": levels[day, instrument],
        "size_bp": size[day, instrument],
    }
    return pd.DataFrame(columns)

"""Which days of a history can be used, and which quotes look like one-day spikes."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.dates.days import as_dates
from symcurve.dates.tenors import DATE, MONTH, MONTH_CODE
from symcurve.deals.quotes import Quotes
from symcurve.errors import some

if TYPE_CHECKING:
    import pandas as pd

PATIENCE = 5  # business days for which a missing quote is waited for
SPIKE_FLOOR, SPIKE_MULTIPLE = 5.0, 8.0  # in basis points or pips, and in median daily moves


class Skip(NamedTuple):
    day: int
    instrument: str  # empty for the whole day
    reason: str


def usable_days(instruments: Quotes, days: Ints, levels: Floats, skips: list[Skip]) -> Bools:
    """A day that lacks a tenor of the last day kept is skipped, since its curve would have another shape.

    A tenor that stays away is given up. Futures and other dated instruments may come and go.
    """
    deals, quoted, kept = instruments.deals, ~np.isnan(levels), np.ones(len(days), dtype=bool)
    labels, rolling = (
        instruments.labels(),
        (~np.isin(deals.start.form, (DATE, MONTH, MONTH_CODE))) & (deals.end.form != DATE),
    )
    for calendar in dict.fromkeys(
        index.calendar for terms in deals.terms for index in terms.convention.indices
    ):
        closed = kept & ~calendar.is_open[days]
        skips += [
            Skip(day, "", f"a holiday or weekend in {calendar.name}")
            for day in days[closed].tolist()
        ]
        kept &= ~closed
    expected, away, complete = (
        np.zeros(len(labels), dtype=bool),
        np.zeros(len(labels), dtype=np.int64),
        np.asarray(quoted.all(axis=1)),
    )
    for place in kept.nonzero()[0].tolist():
        if complete[place]:
            expected, away = rolling, 0 * away
            continue
        day, away = int(days[place]), np.where(quoted[place], 0, away + 1)
        lacking = (expected & ~quoted[place]).nonzero()[0]
        if not quoted[place].any() or (away[lacking] <= PATIENCE).any():
            kept[place] = False
            skips.append(
                Skip(
                    day,
                    "",
                    f"no quote for {some([labels[k] for k in lacking], 3)}"
                    if quoted[place].any()
                    else "no quotes",
                )
            )
        else:
            skips += [
                Skip(day, labels[k], f"it has had no quote for over {PATIENCE} days")
                for k in lacking
            ]
            first_gaps = (rolling & ~quoted[place]).nonzero()[0] if not expected.any() else []
            skips += [Skip(day, labels[k], "it has no quote yet") for k in first_gaps]
            expected = quoted[place] & rolling
    return kept


def skips_frame(skips: Sequence[Skip]) -> "pd.DataFrame":
    import pandas as pd

    days = as_dates(np.array([skip.day for skip in skips], dtype=np.int64))
    return pd.DataFrame(
        {
            "date": days,
            "instrument": [s.instrument for s in skips],
            "reason": [s.reason for s in skips],
        }
    )


def spikes(instruments: Quotes, days: Ints, levels: Floats) -> "pd.DataFrame":
    """A spike is a large move that the next day mostly takes back. It is measured from the days either side."""
    import pandas as pd

    moves = pd.DataFrame(levels / instruments.deals.bumps()).diff()
    usual = moves.abs().rolling(61, center=True, min_periods=1).median().to_numpy()[:-1]
    there, back = moves.to_numpy()[:-1], moves.to_numpy()[1:]
    size = (there - back) / 2
    day, column = (
        (abs(size) > np.maximum(SPIKE_FLOOR, SPIKE_MULTIPLE * usual))
        & (abs(there + back) < abs(size) / 2)
    ).nonzero()
    labels = instruments.labels()
    found = {
        "date": as_dates(days[day]),
        "instrument": [labels[k] for k in column],
        "quote": levels[day, column],
    }
    return pd.DataFrame(found | {"size_bp": size[day, column]})

"""Historical scenarios: each day's change in a history's quotes, as a shift of today's."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Rows
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.deals.deals import Deals
from symcurve.deals.units import ExchangeRate
from symcurve.errors import InputError, some
from symcurve.readers.quote_history import QuoteHistory
from symcurve.risk.exchange_rates import moves_with_spot

# A change over a longer gap is no scenario. The larger of the two limits holds.
_LONGEST_GAP = 7  # calendar days
_LONGEST_GAP_IN_MEDIANS = 3


class DailyChanges(NamedTuple):
    dates: list[str]
    shifts: Floats  # by day and quote, as decimals
    notes: list[str]


def daily_changes(history: QuoteHistory, curves: SolvedCurves) -> DailyChanges:
    """A scenario for each day. An outright forward that the history lacks keeps its points."""
    quotes = curves.market.quotes.deals
    notes = [*history.notes, *history.remarks()]
    rows, instruments = _matched(history, quotes, notes)
    shifts = np.zeros((len(history) - 1, len(quotes)))
    shifts[:, rows] = _changes(history.levels[:, instruments], quotes.take(rows))

    is_usable = ~np.isnan(shifts).any(axis=1) & _follows_closely(history.days)
    if not is_usable.any():
        cause = "has no two days running with all these quotes"
        raise InputError(f"{history.source} {cause}. Add days.")
    if not is_usable.all():
        notes.append(
            f"{(~is_usable).sum()} days are no scenarios: they follow a long gap, "
            "or they or the day before lack a quote."
        )
    shifts = shifts[is_usable]
    is_lacking = ~np.isin(np.arange(len(quotes)), rows)
    shifts += moves_with_spot(curves, shifts) * is_lacking
    dates = history.dates[1:][is_usable]
    return DailyChanges(dates.astype(str).tolist(), shifts, notes)


def _matched(history: QuoteHistory, quotes: Deals, notes: list[str]) -> tuple[Rows, Rows]:
    """The quotes that the history has, and its instrument for each."""
    instrument_of = {label: place for place, label in enumerate(history.instruments.labels())}
    labels = quotes.labels()
    rows = [row for row, label in enumerate(labels) if label in instrument_of]
    if not rows:
        raise InputError(
            f"{history.source} has none of the market's quotes, such as {labels[0]}. "
            "Check its columns."
        )
    lacking = [label for label in labels if label not in instrument_of]
    if lacking:
        cause = f"The history has no quotes for {some(lacking)}"
        notes.append(f"{cause}, so those rates and points do not move.")
    return np.array(rows), np.array([instrument_of[labels[row]] for row in rows])


def _changes(levels: Floats, quotes: Deals) -> Floats:
    """A spot rate moves by its day's percentage, and any other quote by its day's difference."""
    changes = np.diff(levels, axis=0)
    is_spot = quotes.quoted_in(ExchangeRate)
    changes[:, is_spot] *= quotes.rate[is_spot] / levels[:-1, is_spot]
    return changes


def _follows_closely(days: Days) -> Bools:
    """For each day but the first, whether the day before it is near enough."""
    gaps = np.diff(days)
    usual_gap = np.median(gaps) if len(gaps) else 0
    return np.asarray(gaps <= max(_LONGEST_GAP, _LONGEST_GAP_IN_MEDIANS * usual_gap))

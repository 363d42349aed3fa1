"""Where the rates of a leg come from: a published fixing, or else a curve."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Rows, rows_where
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.days import iso
from symcurve.legs.deal_error import DealError
from symcurve.legs.schedule import Periods
from symcurve.reference.collateral import Collateral


def missing_fixing(name: str, days: Days, deals: Rows) -> DealError:
    """The error for fixings that are needed and not given. It names the earliest."""
    earliest = days.argmin()
    cause = f"the {name} fixing of {iso(days[earliest])} is missing. Add it to the fixings."
    return DealError(cause, [deals[earliest]])


class Forecast(NamedTuple):
    """How one group of deals reads its rates."""

    curves: MarketNodes
    collateral: Collateral
    quoting: bool  # the quotes that build a curve forecast today's fixing, even if it is given
    margined: bool  # a future, or a coupon whose collateral earns a fixed rate

    def today(self, periods: Periods) -> Days:
        """The valuation date of each period."""
        return self.curves.curve_set.valuation_days[periods.market]

    def uses_fixing(self, name: str, fixings: Floats, periods: Periods) -> Bools:
        """Which periods take their term or FX fixing. `fixings` is NaN where none is given.

        A trade needs each fixing before the valuation date, and takes that day's if it is given.
        A quote needs a fixing only if the period that it is for has begun.
        """
        is_fixed = self.is_fixed(fixings, periods)
        lacking = rows_where(is_fixed & np.isnan(fixings))
        if len(lacking):
            raise missing_fixing(name, periods.fixing[lacking], periods.deal[lacking])
        return is_fixed

    def is_fixed(self, fixings: Floats, periods: Periods) -> Bools:
        """`uses_fixing`, without the error for a fixing that is missing."""
        today = self.today(periods)
        if self.quoting:
            return periods.index_start < today
        is_given_today = (periods.fixing == today) & ~np.isnan(fixings)
        return (periods.fixing < today) | is_given_today

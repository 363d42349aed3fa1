"""What the rates of a leg are read from, and how a missing fixing is reported."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.days import iso
from symcurve.deals.dating import Group
from symcurve.deals.deals import Deals
from symcurve.errors import InputError
from symcurve.reference.collateral import Collateral


class PeriodError(InputError):
    """A fault that belongs to one period of a leg, and so to the first deal that has it."""

    def __init__(self, message: str, period: int = 0) -> None:
        super().__init__(message)
        self.period = period


class blaming(NamedTuple):
    """A context that names a row in any fault of a leg: the first that has the period at fault, or else the longest."""

    deals: Deals
    group: Group
    leg: int

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if isinstance(error, InputError):
            schedule = self.group.schedules[self.leg]
            row = (
                schedule.row_of(error.period)
                if isinstance(error, PeriodError)
                else self.group.end.argmax()
            )
            raise self.deals.fault([self.group.rows[row]], str(error)) from None


def missing(name: str, day: int, period: int) -> PeriodError:
    return PeriodError(
        f"the {name} fixing of {iso(day)} is missing. Add it to the fixings.", int(period)
    )


class Forecast(NamedTuple):
    view: MarketNodes
    collateral: Collateral
    quoting: (
        bool  # the instruments that calibrate a curve forecast today's fixing, even if it is given
    )
    margined: bool  # a future, or a coupon whose collateral earns a fixed rate

    def known(
        self, name: str, rates: Floats, market: Ints, fixing: Ints, start: Ints, periods: Ints
    ) -> Bools:
        """Which of these term or FX fixings are used. `rates` has NaN for those that are not given."""
        today = self.view.curve_set.valuation_days[market]
        due = start < today if self.quoting else fixing < today
        if len(lacking := (due & np.isnan(rates)).nonzero()[0]):
            first = lacking[fixing[lacking].argmin()]
            raise missing(name, fixing[first], periods[first])
        return due if self.quoting else (fixing <= today) & ~np.isnan(rates)

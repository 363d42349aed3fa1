"""The model's periods: the index's own from spot on, or quarters for an overnight index."""

import math
from dataclasses import dataclass, replace

import numpy as np

from symcurve.arrays import Days, Floats, frozen
from symcurve.dates.daycounts import year_fraction
from symcurve.errors import InputError
from symcurve.market_model.arguments import months_from_spot, number
from symcurve.reference.index import Index

MOST_PERIODS = 400
QUARTER = 3


@dataclass(frozen=True, eq=False, kw_only=True)
class Grid:
    index: Index
    months: int  # in each period
    days: Days  # the start of each period, and the end of the last
    accruals: Floats
    fixing_years: Floats  # from today until each period's rate fixes

    def __len__(self) -> int:
        return len(self.accruals)

    def with_time_to_compound(self) -> "Grid":
        """An overnight rate that starts today is not yet known, and so gets a day to move in."""
        if self.index.tenor:
            return self
        return replace(self, fixing_years=np.maximum(self.fixing_years, 1 / 365))

    def periods_between(self, start: object, end: object) -> range:
        """The periods from one tenor after spot up to another."""
        first, early_months = divmod(months_from_spot("start", start), self.months)
        stop, late_months = divmod(months_from_spot("end", end), self.months)
        if early_months or late_months or not first < stop <= len(self):
            raise InputError(
                f"{start} to {end} is no run of the model's periods. "
                f"Give multiples of {self.months}M, up to {len(self) * self.months}M."
            )
        return range(first, stop)


def make_grid(index: Index, today: Days, horizon: object) -> Grid:
    """As many periods as reach the horizon. `today` has one day."""
    if index.tenor.days:
        cause = f"the model's periods are whole months, and those of {index.name} are not."
        raise InputError(f"{cause} Model an overnight index, or one with a tenor in months.")
    months = index.tenor.months or QUARTER
    count = math.ceil(months_from_spot("horizon", horizon) / months)
    number("the number of periods to the horizon", count, 1, MOST_PERIODS)
    spot = index.calendar.advance(today, index.spot_days)
    each_day = [
        index.accrual_calendar.add_months(spot, period * months, index.roll, index.end_of_month)
        for period in range(count + 1)
    ]
    days = np.concatenate(each_day)
    starts = days[:-1]
    fixing_days = index.period_from(starts).fixing if index.tenor else starts
    return Grid(
        index=index,
        months=months,
        days=days,
        accruals=frozen(index.accrual(starts, days[1:])),
        fixing_years=np.maximum(year_fraction("ACT/365F", today, fixing_days), 0.0),
    )

"""The payoffs that the model has built in. Each gives a present value for each path."""

import numpy as np

from symcurve.arrays import Floats
from symcurve.dates.daycounts import year_fraction
from symcurve.errors import InputError, quoted
from symcurve.market_model.arguments import number
from symcurve.market_model.grid import Grid
from symcurve.market_model.paths import PathBatch
from symcurve.market_model.simulation import Payoff


def cap(grid: Grid, strike: float, start: str, end: str, is_floor: bool) -> Payoff:
    """Caplets, or floorlets, on the periods between two tenors from spot."""
    periods = grid.periods_between(start, end)
    strike = _checked(strike)
    sign = -1 if is_floor else 1

    def payoff(paths: PathBatch) -> Floats:
        rates_paid = np.maximum(sign * (paths.fixings - strike), 0)
        values = rates_paid * grid.accruals * paths.deflators[:, 1:]
        return np.asarray(values[:, periods.start : periods.stop].sum(axis=1))

    return payoff


def swaption(grid: Grid, strike: float, start: str, end: str, side: str) -> Payoff:
    """The right to enter the index's swap between two tenors from spot, at its first fixing."""
    periods = grid.periods_between(start, end)
    strike = _checked(strike)
    if side not in ("pay", "receive"):
        raise InputError(f"unknown side {quoted(side)}. Write pay or receive.")
    sign = 1 if side == "pay" else -1
    first = periods.start
    floating_accruals = grid.accruals[first : periods.stop]

    # The fixed leg's dates are some of the grid's, counted back from the end.
    index = grid.index
    if index.fixed_frequency.days:
        cause = f"the swaps on {index.name} pay every {index.fixed_frequency}, between the model's"
        raise InputError(f"{cause} dates. Write the payoff yourself.")
    periods_per_coupon = max(index.fixed_frequency.months // grid.months, 1)
    if not index.fixed_frequency:
        periods_per_coupon = len(periods)
    ends = np.arange(periods.stop, first, -periods_per_coupon)[::-1]
    starts = np.append(first, ends[:-1])
    fixed_accruals = year_fraction(
        index.fixed_day_count, grid.days[starts], grid.days[ends], index.accrual_calendar
    )

    def payoff(paths: PathBatch) -> Floats:
        discounts = paths.discounts(first)[:, : len(periods)]
        forwards = paths.forwards(first)[:, : len(periods)]
        floating_leg = (forwards * discounts * floating_accruals).sum(axis=1)
        annuity = (discounts[:, ends - first - 1] * fixed_accruals).sum(axis=1)
        swap = sign * (floating_leg - strike * annuity)
        return np.asarray(np.maximum(swap, 0) * paths.deflators[:, first])

    return payoff


def _checked(strike: float) -> float:
    return number("the strike", strike, -1, 10)

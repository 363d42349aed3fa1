"""The interest that a bond has accrued, by its market's rule."""

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Rows
from symcurve.legs.schedule import Schedule
from symcurve.legs.scheduler import accruals
from symcurve.legs.terms import Leg
from symcurve.reference.bond_markets import BondMarket

_CANADAS_LONG_ACCRUAL = 183  # days


def icma_years(coupons: Schedule[Leg], periods: Rows, days: Days) -> Floats:
    """From the start of each of some periods to a day within it."""
    roll_dates = coupons.roll_dates and coupons.roll_dates.take(periods)
    return accruals(coupons.terms, coupons.periods.at(periods), days, roll_dates)


def accrued_years(market: BondMarket, coupons: Schedule[Leg], periods: Rows, days: Days) -> Floats:
    """The accrued interest per 1 of the yearly coupon, with no regard to ex-dividend days."""
    if market.accrual == "icma":
        return icma_years(coupons, periods, days)
    start, end = coupons.periods.start[periods], coupons.periods.end[periods]
    whole = icma_years(coupons, periods, end)
    years = (days - start) / 365
    if market.accrual == "canada":
        is_late = days - start >= _CANADAS_LONG_ACCRUAL
        years = np.where(is_late, whole - (end - days) / 365, years)
    return np.where(days < end, np.minimum(years, whole), whole)


def is_ex_dividend(market: BondMarket, coupons: Schedule[Leg], ends: Days, settled: Days) -> Bools:
    """Whether a buyer who settles before these coupon dates still goes without the coupons."""
    if not market.ex_dividend_days:
        return np.zeros(len(ends), dtype=bool)
    return settled > coupons.terms.calendar.advance(ends, -market.ex_dividend_days)

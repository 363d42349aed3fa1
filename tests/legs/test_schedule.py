"""The periods and the payment dates of each leg."""

from dataclasses import replace

import numpy as np
import peer
import QuantLib as ql
from made_up_markets import SHORT_SOFR
from support import DATE, book, curves_of, floating_coupons, iso, trade

from symcurve.dates.days import to_days
from symcurve.deals.dating import dated
from symcurve.deals.deals import Terms
from symcurve.readers.config import builtin


def test_accrual_and_fixing_calendars_differ():
    coupon = floating_coupons(
        book(trade("USD-SOFR-OIS", end="1Y")), curves_of(SHORT_SOFR, date="2026-03-24")
    ).iloc[0]
    assert iso([coupon.end, coupon.payment]) == ["2027-03-26", "2027-03-30"]


def test_each_leg_rolls_on_its_own_calendar():
    """25 May 2026 is a holiday in London, and not in TARGET."""
    config = builtin()
    swap = config.conventions.named("EUR-EURIBOR6M-IRS")
    london = config.catalogue.calendar("LONDON")
    fixed, floating = swap.legs
    floating = replace(floating, calendar=london, payment_calendar=london, stub="short-back")
    deals = book(trade(start="2026-05-25", end="2029-08-27")).inner.deals
    deals = replace(deals, terms=(Terms(replace(swap, legs=(fixed, floating)), ()),))
    [group] = dated(deals, np.zeros(1, dtype=np.int64), to_days([DATE]))

    calendars = peer.TARGET, ql.UnitedKingdom(ql.UnitedKingdom.Exchange)
    rules = ql.DateGeneration.Backward, ql.DateGeneration.Forward
    for leg, step, calendar, rule in zip(group.legs, ("1Y", "6M"), calendars, rules, strict=True):
        span = peer.day("2026-05-25"), peer.day("2029-08-27")
        rolls = ql.ModifiedFollowing, ql.ModifiedFollowing
        theirs = ql.Schedule(*span, ql.Period(step), calendar, *rolls, rule, False)
        ours = [leg.periods.start[leg.numbers[0]], *leg.periods.end[leg.numbers]]
        assert iso(ours) == [day.ISO() for day in theirs]

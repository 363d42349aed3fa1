"""The periods and the payment dates of each leg."""

from made_up_markets import SHORT_SOFR
from support import book, curves_of, floating_coupons, iso, trade


def test_accrual_and_fixing_calendars_differ():
    coupon = floating_coupons(
        book(trade("USD-SOFR-OIS", end="1Y")), curves_of(SHORT_SOFR, date="2026-03-24")
    ).iloc[0]
    assert iso([coupon.end, coupon.payment]) == ["2027-03-26", "2027-03-30"]

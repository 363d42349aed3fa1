"""The parts of a trade: one leg, or one payment. Rows that share an id make a trade of them.

    EUR-FIXED-LEG       Coupons at `rate`, by default as the fixed leg of the currency's OIS
    EUR-EURIBOR6M-LEG   Coupons of gearing x index + `spread`, by default as in the index's swaps
    EUR-PAYMENT         The notional, paid on `end`

The side says whether the part is paid or received. A leg infers its roll day from its dates. A
floating leg's spread is held as its rate, so that its par rate and its PV01 are of the spread.
"""

from collections.abc import Iterator
from typing import Any

from symcurve.arrays import Days, Rows
from symcurve.dates.roll_days import AUTO
from symcurve.dates.spans import Span
from symcurve.dates.tenors import DatesOrTenors
from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import BASIS_POINTS, PERCENT
from symcurve.legs.columns import FX_RATE, GEARING, SPREAD, Column
from symcurve.legs.terms import Payment, fixed_leg, swap_dates, swap_leg


class TradePart(Convention):
    """What the three kinds share."""

    columns = (SPREAD, GEARING, FX_RATE)
    is_part = True
    may_be_zero_coupon = True
    may_be_bounded = True

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            leg = swap_leg(index, roll_day=AUTO, carries_rate=True, takes_spread=True)
            yield FloatingPart(
                name=f"{index.name}-LEG",
                unit=BASIS_POINTS,
                legs=(leg,),
                spot_days=index.spot_days,
                spot_calendar=index.calendar,
            )
        for currency, index in underlyings.currencies.items():
            yield TradePart(
                name=f"{currency}-FIXED-LEG",
                unit=PERCENT,
                legs=(
                    fixed_leg(index, roll_day=AUTO, carries_rate=True, once_up_to=index.once_up_to),
                ),
                spot_days=index.spot_days,
                spot_calendar=index.calendar,
            )
            dates: dict[str, Any] = swap_dates(index) | {"payment_lag": 0}
            yield SinglePayment(
                name=f"{currency}-PAYMENT",
                unit=BASIS_POINTS,
                payments=(Payment(currency=currency, paid="at-end", **dates),),
                spot_days=index.spot_days,
                spot_calendar=index.calendar,
            )

    def takes(self, column: Column) -> bool:
        """An `fx_rate` is for the first period of a leg with `fx_reset`."""
        return bool(self.legs) if column == FX_RATE else super().takes(column)


class FloatingPart(TradePart):
    rate_column = SPREAD.name


class SinglePayment(TradePart):
    rate_column = ""

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        span = super().span(start, end, rows, traded)
        return span.delivered_on(self.lead.payment_days(span.unadjusted_end))

"""Fixed-for-floating swaps: INDEX-OIS on an overnight index, and INDEX-IRS on a term index.

    value to receive = notional x (rate x annuity - the floating coupons' value)

The fixed leg has the frequency and the day count that the index gives for it. A term leg pays at
the index's tenor, and an overnight leg compounds, and pays with the fixed leg. The quote is the par
rate, in percent, and builds the index's curve.

With `zero_coupon`, both legs compound and pay once, at the end. The fixed rate compounds yearly.
Brazil's OIS is always so, with 252 business days to the year. In some markets a short swap pays
once too, at a simple rate; and China's weekly rate compounds within each quarter.
"""

from collections.abc import Iterator

from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import PERCENT
from symcurve.legs.terms import PAID, fixed_leg, swap_leg


class Swap(Convention):
    may_be_zero_coupon = True
    may_be_bounded = True

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            fixed = fixed_leg(index, carries_rate=True, once_up_to=index.once_up_to)
            floating = swap_leg(index, sign=PAID, takes_spread=True)
            yield cls(
                name=f"{index.name}-IRS" if index.tenor else f"{index.name}-OIS",
                unit=PERCENT,
                legs=(fixed, floating),
                spot_days=index.spot_days,
                spot_calendar=index.calendar,
            )

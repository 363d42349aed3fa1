"""A borrower's own notes, which are issued at par on their start, and build its funding curve.

    INDEX-FRN   Pays the index plus `rate`, in basis points: at its tenor, or else quarterly
    EUR-BOND    Pays `rate`, in percent, on the terms of the fixed leg of the currency's OIS

To buy, or to receive, is to pay the notional at the start, and to receive the coupons and the
notional back. There is no collateral, so they are discounted on the curve EUR:FUNDING or its like.
The quote is the `rate` at which the note is worth par.
"""

from collections.abc import Iterator

from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import BASIS_POINTS, PERCENT
from symcurve.legs.terms import fixed_leg, floating_leg
from symcurve.reference.collateral import FUNDING

_NOTE_TERMS = {"carries_rate": True, "exchanges": True, "payment_lag": 0}


class FundingNote(Convention):
    to_buy_is_to = "receive"
    default_collateral = "none"

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            yield cls(
                name=f"{index.name}-FRN",
                unit=BASIS_POINTS,
                legs=(floating_leg(index, takes_spread=True, **_NOTE_TERMS),),
                spot_days=index.spot_days,
                spot_calendar=index.calendar,
            )
        for currency, index in underlyings.currencies.items():
            yield cls(
                name=f"{currency}-BOND",
                unit=PERCENT,
                legs=(fixed_leg(index, **_NOTE_TERMS),),
                spot_days=index.spot_days,
                spot_calendar=index.calendar,
            )

    @property
    def curve(self) -> str:
        return f"{self.currency}:{FUNDING}"

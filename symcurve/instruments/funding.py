"""A borrower's own notes, which are issued at par on their start, and build its funding curve.

    INDEX-FRN   Pays the index plus `rate`, in basis points: at its tenor, or else quarterly
    EUR-BOND    Pays `rate`, in percent, on the terms of the fixed leg of the currency's OIS

To buy, or to receive, is to pay the notional at the start, and to receive the coupons and the
notional back. There is no collateral, so they are discounted on the curve EUR:FUNDING or its like.
The quote is the `rate` at which the note is worth par. That counts an issue on the valuation date,
though a value leaves out all that is paid on that day.
"""

from collections.abc import Iterator

import numpy as np

from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import BASIS_POINTS, PERCENT
from symcurve.engine.graph import ONE, ZERO
from symcurve.legs.flows import Flows, Notional, Paydays, Strip
from symcurve.legs.group import Group
from symcurve.legs.notionals import outstanding_shares
from symcurve.legs.pricer import Pricer
from symcurve.legs.terms import fixed_leg, floating_leg
from symcurve.reference.collateral import FUNDING

_NOTE_TERMS = {"carries_rate": True, "exchange": "both", "payment_lag": 0}


class FundingNote(Convention):
    to_buy_is_to = "receive"
    default_collateral = "none"
    may_be_bounded = True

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

    def par_only_flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        """The notional that is paid for each note that is issued on the valuation date."""
        valuation_days = pricer.curves.curve_set.valuation_days
        is_issued_today = group.span.start == valuation_days[group.market]
        if not is_issued_today.any():
            return []
        [leg] = group.legs
        periods = leg.periods
        starts_today = periods.start == valuation_days[periods.market]
        discount = np.where(starts_today, ONE, ZERO)
        wanted = pricer.currency or group.currency
        worth = pricer.curves.in_currency(discount, leg.terms.currency, wanted, periods.market)
        paydays = Paydays(periods.start, starts_today, discount, worth, frozenset())
        [shares] = outstanding_shares(group)
        issue = Strip(worth, weight=np.where(is_issued_today, -1.0, 0.0))
        return [Flows("notional", leg, paydays, Notional(1.0, by_flow=shares), [issue])]

    @property
    def curve(self) -> str:
        return f"{self.currency}:{FUNDING}"

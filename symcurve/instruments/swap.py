"""Fixed-for-floating swaps: INDEX-OIS on an overnight index, and INDEX-IRS on a term index.

    value to receive = notional x (rate x annuity - the floating coupons' value)

The fixed leg has the frequency and the day count that the index gives for it. A term leg pays at
the index's tenor, and an overnight leg compounds, and pays with the fixed leg. The quote is the par
rate, in percent, and builds the index's curve.

With `zero_coupon`, both legs compound and pay once, at the end. The fixed rate compounds yearly.
"""

from collections.abc import Iterator

from symcurve.arrays import Floats, Slots
from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import PERCENT
from symcurve.engine.kernel import evaluate
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer
from symcurve.legs.terms import PAID, fixed_leg, floating_leg
from symcurve_kernels.coupons import annual_rate, zero_coupon_rate


class Swap(Convention):
    may_be_zero_coupon = True

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            frequency = index.tenor or index.fixed_frequency
            fixed = fixed_leg(index, carries_rate=True)
            floating = floating_leg(index, frequency=frequency, sign=PAID, takes_spread=True)
            yield cls(
                name=f"{index.name}-IRS" if index.tenor else f"{index.name}-OIS",
                unit=PERCENT,
                legs=(fixed, floating),
                spot_days=index.spot_days,
                spot_calendar=index.calendar,
            )

    @property
    def is_zero_coupon(self) -> bool:
        return self.legs[0].zero_coupon

    def paid_rates(self, group: Group, rates: Floats) -> Floats:
        """A zero-coupon swap pays the simple rate that its yearly rate compounds to."""
        if self.is_zero_coupon:
            return evaluate(zero_coupon_rate, rates, _years(group))
        return rates

    def quoted_rates(self, group: Group, paid_rates: Floats) -> Floats:
        if self.is_zero_coupon:
            return evaluate(annual_rate, paid_rates, _years(group))
        return paid_rates

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        paid_rates = super().model_quotes(pricer, group)
        if self.is_zero_coupon:
            return pricer.graph.apply(annual_rate, paid_rates, _years(group))
        return paid_rates


def _years(group: Group) -> Floats:
    """The length of each zero-coupon swap, in its fixed leg's day count."""
    fixed, _ = group.legs
    return fixed.periods.accrual[fixed.last]

"""Cross-currency swaps: a leg in each of two currencies, with both notionals exchanged.

    EUR-ESTR-USD-SOFR-XCCY      To receive is to lend the euros at ESTR plus `rate`, in basis
                                points, and to borrow dollars at SOFR
    EUR-ESTR-USD-SOFR-XCCYMTM   The same, but the dollar notional is set anew for each period
    EUR-FIXED-USD-SOFR-XCCY     Either leg may be fixed. The first then pays `rate`, in percent,
                                and the second `other_rate`.

The deal's notional is that of the leg that does not reset, or else of the first. The other leg's is
converted at `fx_rate`, or with none at the FX fixing or forward for the start. Spot is two days on
in both indices' calendars, and coupons are paid two days late if a leg is overnight.

The quote is the par `rate` under dollar collateral. It builds the curve that discounts the other
currency under that collateral, such as EUR:USD.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import permutations, product
from typing import Any, Self

from symcurve.dates.calendars import join
from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import BASIS_POINTS, PERCENT
from symcurve.legs.columns import FX_RATE, GEARING, SPREAD, Column, read_percent
from symcurve.legs.terms import PAID, FxFixing, FxLink, Leg, fixed_leg, floating_leg, swap_dates
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.collateral import market_collateral
from symcurve.reference.curve_names import basis_curve
from symcurve.reference.index import Index

SPOT_DAYS = 2
OVERNIGHT_PAYMENT_LAG = 2
OTHER_RATE = Column(
    "other_rate",
    read_percent,
    "a fixed second leg",
    usual=0.0,
    if_missing="its second leg is fixed. Give that rate as other_rate.",
    same_as=SPREAD,  # a fixed rate is a spread over no index
)


@dataclass(frozen=True)
class _Side:
    """One leg's rate. A fixed leg takes its terms from the swaps on its currency's main index."""

    index: Index
    is_fixed: bool

    @property
    def name(self) -> str:
        return f"{self.index.currency}-FIXED" if self.is_fixed else self.index.name

    @property
    def is_overnight(self) -> bool:
        return not self.is_fixed and not self.index.tenor

    def leg(self, **terms: Any) -> Leg:
        make = fixed_leg if self.is_fixed else floating_leg
        return make(self.index, exchange="both", **terms)


def _sides(underlyings: Underlyings, currency: str) -> list[_Side]:
    indices = [index for index in underlyings.indices if index.currency == currency]
    floating = [_Side(index, is_fixed=False) for index in indices]
    return [*floating, _Side(underlyings.currencies[currency], is_fixed=True)]


class CrossCurrencySwap(Convention):
    columns = (SPREAD, GEARING, FX_RATE, OTHER_RATE)

    # ---- Its conventions

    may_be_bounded = True

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for one, other in permutations(underlyings.currencies, 2):
            for first, second in product(_sides(underlyings, one), _sides(underlyings, other)):
                if second.is_fixed and second.index.is_exponential:
                    continue  # only a deal's own rate can compound, so that leg goes first
                yield cls._between(first, second, "XCCY", resets=False)
                yield cls._between(first, second, "XCCYMTM", resets=True)

    @classmethod
    def _between(cls, first: _Side, second: _Side, suffix: str, resets: bool) -> Self:
        calendar = join(first.index.calendar, second.index.calendar)
        lag = OVERNIGHT_PAYMENT_LAG if first.is_overnight or second.is_overnight else 0
        dates = swap_dates(first.index)
        dates |= {"calendar": calendar, "payment_calendar": calendar, "payment_lag": lag}

        def link_to(side: _Side) -> FxLink:
            fixing = FxFixing(calendar, SPOT_DAYS)
            return FxLink(currency=side.index.currency, resets=resets, fixing=fixing)

        # It is the dollar leg that resets, or with none the second.
        if resets and first.index.currency == "USD":
            first_link, second_link = link_to(second), None
        else:
            first_link, second_link = None, link_to(first)
        return cls(
            name=f"{first.name}-{second.name}-{suffix}",
            unit=PERCENT if first.is_fixed else BASIS_POINTS,
            legs=(
                first.leg(carries_rate=True, fx_link=first_link, **dates),
                second.leg(sign=PAID, takes_spread=True, fx_link=second_link, **dates),
            ),
            spot_days=SPOT_DAYS,
            spot_calendar=calendar,
        )

    def is_common(self, catalogue: Catalogue) -> bool:
        main_index = catalogue.currencies[self.currency]
        return [index.name for index in self.indices] == [main_index.name, "USD-SOFR"]

    # ---- Its columns

    def takes(self, column: Column) -> bool:
        if column == OTHER_RATE:
            return self.legs[1].index is None
        return super().takes(column)

    def changed(self, **terms: Any) -> Self:
        """An FX fixing is as far before a period as the trade date is before spot."""
        swap = super().changed(**terms)
        fixing = FxFixing(swap.spot_calendar, swap.spot_days)
        legs = [
            replace(leg, fx_link=replace(leg.fx_link, fixing=fixing)) if leg.fx_link else leg
            for leg in swap.legs
        ]
        return replace(swap, legs=tuple(legs))

    # ---- Its quote

    @property
    def quote_collateral(self) -> str:
        first, second = self.legs
        return market_collateral(first.currency, second.currency)

    @property
    def curve(self) -> str:
        first, second = self.legs
        return basis_curve(first.currency, second.currency)

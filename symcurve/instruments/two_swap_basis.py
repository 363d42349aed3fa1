"""The basis as two swaps, as the euro market quotes it: EUR-EURIBOR3M-EURIBOR6M-BASIS2.

To receive is to receive the first index, plus `rate` on the fixed leg of its swap, and to pay the
second index. So the quote is the second swap's fixed rate less the first's, in basis points. As for
any basis swap, the other quotes decide which of the two curves it builds.
"""

from collections.abc import Iterator
from itertools import permutations

from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import BASIS_POINTS
from symcurve.legs.terms import PAID, fixed_leg, swap_leg
from symcurve.reference.catalogue import Catalogue


class TwoSwapBasis(Convention):
    may_be_bounded = True

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for first, second in permutations(underlyings.indices, 2):
            if first.currency == second.currency and not first.is_exponential:
                yield cls(
                    name=f"{first.name}-{second.short_name}-BASIS2",
                    unit=BASIS_POINTS,
                    legs=(
                        fixed_leg(first, carries_rate=True, once_up_to=first.once_up_to),
                        swap_leg(first),
                        swap_leg(second, sign=PAID, takes_spread=True),
                    ),
                    spot_days=first.spot_days,
                    spot_calendar=first.calendar,
                )

    def is_common(self, catalogue: Catalogue) -> bool:
        first, second = self.indices
        return first.family == second.family and second.name == "EUR-EURIBOR6M"

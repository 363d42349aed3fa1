"""Basis swaps: two indices of one currency, with a spread on the first.

    EUR-EURIBOR3M-EURIBOR6M-BASIS   To receive is to receive 3M plus `rate`, and to pay 6M
    EUR-ESTR-EURIBOR3M-AVGBASIS     The same, with the first, overnight index averaged

A term leg pays at its index's tenor. An overnight leg pays with the other leg, or quarterly if both
are overnight. The dates are those of the second index's swaps if that is a term index, and else of
the first's. The quote is the par spread, in basis points. It can build either index's curve, so the
other quotes decide which, unless the row names one.
"""

from collections.abc import Iterator
from itertools import permutations

from symcurve.dates.tenors import QUARTER
from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import BASIS_POINTS
from symcurve.legs.terms import PAID, floating_leg, swap_dates
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.index import Index


class BasisSwap(Convention):
    may_be_bounded = True

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for first, second in permutations(underlyings.indices, 2):
            if first.currency != second.currency:
                continue
            yield cls._between(first, second, "BASIS", averaging=False)
            if not first.tenor:
                yield cls._between(first, second, "AVGBASIS", averaging=True)

    @classmethod
    def _between(cls, first: Index, second: Index, suffix: str, averaging: bool) -> "BasisSwap":
        sets_the_dates = second if second.tenor else first
        dates = swap_dates(sets_the_dates)
        overnight_frequency = sets_the_dates.tenor or QUARTER
        with_spread = floating_leg(
            first,
            frequency=first.tenor or overnight_frequency,
            carries_rate=True,
            averaging=averaging,
            **dates,
        )
        flat = floating_leg(
            second,
            frequency=second.tenor or overnight_frequency,
            sign=PAID,
            takes_spread=True,
            **dates,
        )
        return cls(
            name=f"{first.name}-{second.short_name}-{suffix}",
            unit=BASIS_POINTS,
            legs=(with_spread, flat),
            spot_days=sets_the_dates.spot_days,
            spot_calendar=sets_the_dates.calendar,
        )

    def is_common(self, catalogue: Catalogue) -> bool:
        """The market puts the spread on the shorter tenor, against 3M or 6M."""
        first, second = self.indices
        is_related = not first.tenor or first.family == second.family
        return is_related and first.tenor < second.tenor and second.tenor.months in (3, 6)

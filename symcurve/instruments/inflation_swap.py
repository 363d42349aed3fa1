"""Inflation swaps on a price index I, which is read with a lag, on unadjusted dates.

    INDEX-ZCIS  Over n years, (1 + rate)^n - 1 against I(end) / I(start) - 1, paid at the end
    INDEX-YOY   Each year, the rate against that year's I(end) / I(start) - 1, with no convexity

`side` is that of the fixed leg. The quote is the par rate, in percent, and builds the index's
curve. Payments roll modified following.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Ints, Markets, Slots, rows_where
from symcurve.curves.price_levels import MissingLevel
from symcurve.dates.days import MONTH_OF, MONTH_START
from symcurve.dates.spans import Span
from symcurve.dates.tenors import ONCE, ONE_NIGHT, YEAR, Tenor
from symcurve.deals.convention import Convention, Refusal, Underlyings
from symcurve.deals.units import PERCENT
from symcurve.engine.graph import ZERO
from symcurve.errors import InputError
from symcurve.legs.booking import Booking
from symcurve.legs.coupons import leg_flows
from symcurve.legs.deal_error import DealError
from symcurve.legs.flows import Flows, Notional, Strip
from symcurve.legs.group import Group
from symcurve.legs.notionals import outstanding_shares
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule
from symcurve.legs.terms import PAID, Leg, Payment, fixed_leg
from symcurve.reference.price_index import PriceIndex
from symcurve_kernels.inflation import breakeven_rate, inflation_coupon, reference_level

# The terms that a row or a config may change, and the term that each sets. Only payments move.
_CHANGEABLE = {
    "calendar": "payment_calendar",
    "roll": "payment_roll",
    "payment_calendar": "payment_calendar",
    "payment_roll": "payment_roll",
    **{term: term for term in ("payment_lag", "settle", "name", "spot_days", "spot_calendar")},
}
_HIGHEST_RATE = 10.0
_BROKEN_MONTH = (
    "it does not run for whole months, so its rate compounds over the odd days too. "
    "If its end has been moved to a business day, give it unadjusted."
)


@dataclass(frozen=True, kw_only=True)
class InflationSwap(Convention):
    """What the two kinds share. The first leg is fixed, and the second pays inflation."""

    price_index: PriceIndex

    columns = ()
    has_coupon_terms = False

    # ---- Its conventions

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.catalogue.price_indices.values():
            if index.currency in underlyings.currencies:
                yield ZeroCouponInflationSwap.on(index, "ZCIS", ONCE)
                yield YearOnYearSwap.on(index, "YOY", YEAR)

    @classmethod
    def on(cls, index: PriceIndex, ending: str, frequency: Tenor) -> Self:
        # With the stub at the back, the years count from the start, even from 29 February.
        leg = fixed_leg(
            index, frequency=frequency, stub="short-back", payment_roll="modified-following"
        )
        return cls(
            name=f"{index.name}-{ending}",
            unit=PERCENT,
            legs=(
                replace(leg, carries_rate=True, zero_coupon=not frequency),
                replace(leg, sign=PAID),
            ),
            spot_days=index.spot_days,
            spot_calendar=index.calendar,
            price_index=index,
        )

    @property
    def legs_in_words(self) -> str:
        index = self.price_index
        paid = "yearly" if self.legs[0].frequency else "once"
        read = "interpolated" if index.interpolated else "monthly"
        return f"{index.currency} fixed against {index.name} {read}, {index.lag}M back, paid {paid}"

    # ---- Its columns

    def changed(self, **terms: Any) -> Self:
        """Any other term is refused, unless it says what is so already."""
        for term, value in terms.items():
            own = getattr(self.lead, term.removeprefix("other_"), None)
            if term not in _CHANGEABLE and (value != own or term.endswith("day_count")):
                raise InputError(f"{term} does not apply to {self.name}. Leave it out.")
        return super().changed(
            **{changed: terms[term] for term, changed in _CHANGEABLE.items() if term in terms}
        )

    # ---- Its dates

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        if end_form == ONE_NIGHT:
            return Refusal("end", "is too short for an inflation swap. Write a tenor such as 5Y.")
        return super().refuse_forms(start_form, end_form)

    def schedules(
        self, span: Span, market: Markets, booking: Booking
    ) -> tuple[list[Schedule[Leg]], list[Schedule[Payment]]]:
        """A period accrues its count of years, and its `index_end` is the last month it reads."""
        legs, payments = super().schedules(span, market, booking)
        for leg in legs:
            periods = leg.periods
            leg.periods = periods._replace(
                accrual=self._years(periods),
                index_end=MONTH_START[self.price_index.reference(periods.end).second],
            )
        return legs, payments

    def _years(self, periods: Periods) -> Floats:
        months, odd_days = _months_and_days(periods.start, periods.end)
        return months / 12 + odd_days / 365

    # ---- Its flows

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        _check_rates(group)
        fixed, floating = group.legs
        fixed_shares, shares = outstanding_shares(group)
        paydays = pricer.paydays(group, floating, floating.periods.pay)
        live = paydays.live
        coupons = np.full(len(live), ZERO)
        pricer.curves.take_names_read()
        if live.any():
            periods = floating.periods.take(live)
            if floating.accrues_until is not None:
                periods = periods._replace(end=np.minimum(periods.end, floating.accrues_until))
            levels = self._references(pricer, periods)
            coupons[live] = pricer.graph.apply(inflation_coupon, *levels, paydays.worth[live])
        forecast_on = pricer.curves.take_names_read()
        notional = Notional(PAID, by_flow=shares)
        strips = [Strip(coupons, PAID)]
        inflation = Flows("coupon", floating, paydays, notional, strips, paydays.worth, forecast_on)
        return [*leg_flows(pricer, group, fixed, fixed_shares), inflation]

    def _references(self, pricer: Pricer, periods: Periods) -> list[Slots]:
        """The reference index on the periods' starts, and on their ends."""
        index = self.price_index
        first, second, share = index.reference(np.append(periods.start, periods.end))
        months = np.append(first, second) if index.interpolated else first
        market = np.resize(periods.market, len(months))
        try:
            levels = pricer.curves.prices.levels(index, market, months, is_read=True)
        except MissingLevel as error:
            raise DealError(str(error), [periods.deal[error.place % len(periods.deal)]]) from None
        if index.interpolated:
            levels = pricer.graph.apply(reference_level, *np.split(levels, 2), share)
        return np.split(levels, 2)

    # ---- Its quote

    @property
    def curve(self) -> str:
        return self.price_index.name

    def last_day_read(self, group: Group) -> Days:
        """The curve puts its pillar on the last month that this day refers to."""
        return group.span.end


class ZeroCouponInflationSwap(InflationSwap):
    def doubts(self, group: Group) -> Iterator[tuple[Bools, str]]:
        _, odd_days = _months_and_days(group.span.start, group.span.end)
        yield odd_days != 0, _BROKEN_MONTH

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        """Both legs pay on one day, so the quote needs no discount curve."""
        _check_rates(group)
        _, leg = group.legs
        levels = self._references(pricer, leg.periods)
        return pricer.graph.apply(breakeven_rate, *levels, leg.periods.accrual)[leg.last]


class YearOnYearSwap(InflationSwap):
    def schedules(
        self, span: Span, market: Markets, booking: Booking
    ) -> tuple[list[Schedule[Leg]], list[Schedule[Payment]]]:
        months, odd_days = _months_and_days(span.start, span.end)
        broken = rows_where((months % 12 != 0) | (odd_days != 0))
        if len(broken):
            cause = "a year-on-year swap runs for whole years. Give its start and end unadjusted."
            raise DealError(cause, broken)
        return super().schedules(span, market, booking)

    def _years(self, periods: Periods) -> Floats:
        """Also from 28 February to a leap day."""
        return np.ones(len(periods.start))


def _check_rates(group: Group) -> None:
    wrong = rows_where((group.rate <= -1) | (group.rate > _HIGHEST_RATE))
    if len(wrong):
        cause = f"{group.rate[wrong[0]]:.0%} a year cannot be a rate of inflation."
        raise DealError(f"{cause} Write it in percent, such as 2.1.", wrong)


def _months_and_days(start: Days, end: Days) -> tuple[Ints, Ints]:
    """The whole months from each start towards its end, and the days that are left."""
    months = MONTH_OF[end] - MONTH_OF[start]
    days_in = start - MONTH_START[MONTH_OF[start]]

    def later(count: Ints) -> Days:
        month = MONTH_OF[start] + count
        return np.minimum(MONTH_START[month] + days_in, MONTH_START[month + 1] - 1)

    months = months - (later(months) > end)
    return months, end - later(months)

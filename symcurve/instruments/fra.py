"""Forward rate agreements: one period of a term index against a fixed rate.

A 3x9 FRA on EUR-EURIBOR6M starts three months after spot, and ends one index tenor later. Its buyer
pays the fixed rate, and receives the index as it fixes for that period. There are two conventions:

    INDEX-FRA           The market's. It settles at its start, discounted at the fixing itself:
                        value to buy = notional x (index - rate) x accrual
                                       x P(start) / (1 + index x accrual)
    INDEX-TEXTBOOKFRA   It pays at its end, like one period of a swap:
                        value to buy = notional x (index - rate) x accrual x P(end)

The quote is the rate, in percent, at which the FRA is worth nothing, and it builds the index's
curve. That is the index's forward. For the market's FRA a small convexity is added to the forward,
if the curve's settings have `fra_convexity`.

A row has a `start`, an `end` or both, each a date or a tenor from spot; or else 3x9 in either
column. The one that is left out lies one index tenor from the other. An end that is a date is kept.
A quote's may be only a few days off. A trade accrues and is discounted over its own days, at its
index's fixing, or at the rate between two tenors if its `stub_rate` is interpolated.

A `spread` in basis points and a `gearing` apply to the index in the amount that is settled. The day
count, calendar, roll and fixing day are the index's, and P is the discount factor under the deal's
collateral.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from symcurve.arrays import Bools, Days, Markets, Rows, Slots, rows_where
from symcurve.dates.spans import Span
from symcurve.dates.tenors import (
    DATE,
    DAYS_A_MONTH,
    EMPTY,
    ONE_NIGHT,
    TENOR,
    UNREADABLE,
    DatesOrTenors,
)
from symcurve.deals.convention import Convention, Refusal, Underlyings
from symcurve.deals.units import PERCENT
from symcurve.engine.compiler import compiled_in_place, fixed_types
from symcurve.engine.kernel import evaluate
from symcurve.legs.booking import Booking
from symcurve.legs.coupons import break_even_rate, coupon_flows
from symcurve.legs.deal_error import DealError
from symcurve.legs.flows import Flows
from symcurve.legs.forecast import Forecast
from symcurve.legs.group import Group
from symcurve.legs.other_tenors import coupon_rate
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule
from symcurve.legs.terms import PAID, Leg, Payment, fixed_leg, floating_leg, money_market_terms
from symcurve.reference.curve_names import forward_curve
from symcurve.reference.index import Index
from symcurve_kernels.convexity import fra_log_factor
from symcurve_kernels.coupons import fra_settlement
from symcurve_kernels.rates import adjusted_rate

LEEWAY_DAYS = 9  # holidays and the lengths of months can move an end by this much
_NOT_ONE_TENOR = Refusal(
    "end", "is not one index tenor after the start. Correct one, or use the FRA of another index."
)
_OTHER_LENGTH = (
    "its end is not one index tenor after its start, and it pays the index's own rate all the "
    "same. For the rate between two tenors, write interpolated as its stub_rate."
)


def _is_of_other_length(periods: Periods) -> Bools:
    return np.asarray(abs(periods.end - periods.index_end) > LEEWAY_DAYS)


@fixed_types
@compiled_in_place
def _mark_other_lengths(
    start: DatesOrTenors, end: DatesOrTenors, rows: Rows, days: float, is_off: Bools
) -> bool:
    """Mark the rows whose end is a tenor, and not so many days after the start. Say if any is."""
    has_any = False
    for deal in range(len(rows)):
        row = rows[deal]
        if end.form[row] == TENOR and start.form[row] != UNREADABLE:
            length = (end.months[row] - start.months[row]) * DAYS_A_MONTH
            length += end.days[row] - start.days[row]
            is_off[deal] = abs(length - days) > LEEWAY_DAYS
            has_any |= is_off[deal]
    return has_any


class Fra(Convention):
    to_buy_is_to = "pay"
    has_coupon_terms = False  # a row cannot change its day count or its frequency
    reads_start_x_end = True

    # ---- Its conventions

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            if index.tenor:
                yield cls._on(index, "FRA", paid="at-start")
                yield cls._on(index, "TEXTBOOKFRA", paid="after-lag")

    @classmethod
    def _on(cls, index: Index, suffix: str, paid: str) -> "Fra":
        terms = money_market_terms(index) | {"paid": paid}
        fixed = fixed_leg(index, carries_rate=True, **terms)
        floating = floating_leg(index, sign=PAID, takes_spread=True, **terms)
        return cls(
            name=f"{index.name}-{suffix}",
            unit=PERCENT,
            legs=(fixed, floating),
            spot_days=index.own_period.fixing_lag,
            spot_calendar=index.calendar,
        )

    @property
    def index(self) -> Index:
        return self.indices[0]

    @property
    def settles_at_start(self) -> bool:
        return self.lead.paid == "at-start"

    # ---- Its dates

    def tidy_dates(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows) -> None:
        """On a 6M index, an end of 9M alone is the 3x9."""
        alone = rows[start.form[rows] == EMPTY]
        if not len(alone):
            return
        months, days = self.index.tenor
        is_longer = end.months[alone] > months if months else end.days[alone] > days
        later = alone[(end.form[alone] == TENOR) & is_longer]
        if len(later):
            ends = end.take(later)
            start.put(later, ends._replace(months=ends.months - months, days=ends.days - days))

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        if start_form in (EMPTY, DATE, TENOR) and end_form == ONE_NIGHT:
            return _NOT_ONE_TENOR
        if start_form in (DATE, TENOR) and end_form == EMPTY:
            return None
        return super().refuse_forms(start_form, end_form)

    def misdated(
        self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows
    ) -> Iterator[tuple[Rows, Refusal]]:
        """An end that is a date is checked when it is valued."""
        is_off = np.zeros(len(rows), np.bool_)
        if _mark_other_lengths(start, end, rows, self.index.tenor.rough_days, is_off):
            yield rows[is_off], _NOT_ONE_TENOR

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        span = super().span(start, end, rows, traded)
        ends = self.index.period_end(span.start)
        dated = rows_where(end.form[rows] == DATE)
        if len(dated):
            ends[dated] = span.end[dated]
            alone = dated[start.form[rows[dated]] == EMPTY]
            if len(alone):
                starts = self._starts_for(span.start[alone], span.end[alone])
                span.start[alone] = span.unadjusted_start[alone] = starts
        return Span(span.start, ends, span.unadjusted_start, ends, span.keeps_month_ends)

    def _starts_for(self, spot: Days, ends: Days) -> Days:
        """Whole months after spot, if one index tenor from there is the end. Else one before it."""
        index = self.index
        _, calendar, roll = index.own_period
        if index.tenor.days:
            return calendar.latest(ends - index.tenor.days)
        starts = calendar.add_months(ends, -index.tenor.months, roll, index.end_of_month)
        months_ahead = np.rint((starts - spot) / DAYS_A_MONTH).astype(np.int64)
        for months in set(months_ahead.clip(min=0).tolist()):
            standard = calendar.add_months(spot, months, roll, index.end_of_month)
            starts = np.where(index.period_end(standard) == ends, standard, starts)
        return starts

    def schedules(
        self, span: Span, market: Markets, booking: Booking
    ) -> tuple[list[Schedule[Leg]], list[Schedule[Payment]]]:
        """With an interpolated rate, its one period is a stub."""
        legs, payments = super().schedules(span, market, booking)
        _, floating = legs
        if floating.terms.stub_rate == "interpolated":
            floating.periods = floating.periods._replace(is_stub=~floating.periods.is_stub)
        return legs, payments

    def doubts(self, group: Group) -> Iterator[tuple[Bools, str]]:
        _, floating = group.legs
        if not floating.terms.has_other_tenors:
            yield _is_of_other_length(floating.periods)[floating.last], _OTHER_LENGTH

    # ---- Its flows

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        fixed, floating = group.legs
        periods = floating.periods
        paydays = pricer.paydays(group, floating, periods.pay)
        rates = pricer.live_rates(paydays, periods, partial(self._rate, pricer.forecast(group)))
        interest = paydays.worth  # the value of 1 of interest
        if self.settles_at_start:
            interest = pricer.graph.apply(fra_settlement, rates.slots, interest, periods.accrual)
        return [
            coupon_flows(pricer.graph, group, fixed, paydays, interest),
            coupon_flows(pricer.graph, group, floating, paydays, interest, rates),
        ]

    def _rate(self, forecast: Forecast, periods: Periods) -> Slots:
        """The index's fixing, or its forward with any convexity."""
        curves = forecast.curves
        _, leg = self.legs
        misdated = _is_of_other_length(periods)
        if forecast.quoting and np.count_nonzero(misdated):
            raise DealError(f"its end {_NOT_ONE_TENOR.cause}", periods.deal[misdated])
        rates = coupon_rate(forecast, leg, self.index, periods)
        curve = forward_curve(self.index.name, forecast.collateral)
        volatilities = curves.curve_set.config.settings(curve).fra_convexity
        if not (volatilities and self.settles_at_start):
            return rates
        years_to_fixing = curves.years(periods.market, periods.fixing)
        log_factor = curves.graph.constant(evaluate(fra_log_factor, *volatilities, years_to_fixing))
        return curves.graph.apply(adjusted_rate, rates, log_factor, periods.accrual)

    # ---- Its quote

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        _, floating = group.legs
        rates = self._rate(pricer.forecast(group), floating.periods)
        return break_even_rate(pricer.graph, group, floating, rates)

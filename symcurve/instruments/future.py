"""Interest-rate futures, which are quoted as a price: 100 less the rate in percent.

    INDEX-FUT     On a term index, as it fixes for the period from the month's third Wednesday
    INDEX-FUT3M   On an overnight index, compounded from that third Wednesday to the one 3M later
    INDEX-FUT1M   On an overnight index, averaged over the calendar days of the month

A row gives the month in which the period starts, as 2024-06, Jun24, M4 or SR3M4. To receive is to
buy. A future is settled each day, so nothing is discounted, and its value is the margin that is due
for the move from the traded price to the model's:

    value to buy = notional x (model price - rate) x a quarter or a twelfth of a year
    model price  = 1 - (forward + convexity)

The convexity is that of the row's own column if it has one, and else follows from the curve's `hjm`
settings, if there are any. The quote is the model price, and builds the index's curve.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from symcurve.arrays import Days, Ints, Rows
from symcurve.dates.days import LAST_DAY, MONTH_OF, MONTH_START, third_wednesday
from symcurve.dates.schedules import Span
from symcurve.dates.tenors import DATE, EMPTY, MONTH, MONTH_CODE, DateOrTenor, DatesOrTenors
from symcurve.deals.convention import Convention, Refusal, Underlyings
from symcurve.deals.units import FUTURES_PRICE
from symcurve.legs.columns import Column, read_basis_points
from symcurve.legs.coupons import index_rate
from symcurve.legs.flows import Flows, Notional, Strip
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer
from symcurve.legs.terms import floating_leg, money_market_terms
from symcurve.reference.index import Index
from symcurve_kernels.coupons import fixed_coupon, floating_coupon

CONVEXITY = Column("convexity", read_basis_points, "futures")
_NEEDS_MONTH = Refusal(
    None, "a future needs the month in which its period starts. Write 2024-06, Jun24 or SR3M4."
)


@dataclass(frozen=True, kw_only=True)
class Future(Convention):
    is_monthly: bool

    columns = (CONVEXITY,)
    to_buy_is_to = "receive"
    has_coupon_terms = False

    # ---- Its conventions

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            if index.tenor:
                yield cls._on(index, "FUT")
            else:
                yield cls._on(index, "FUT1M", is_monthly=True, averaging=True, roll="none")
                yield cls._on(index, "FUT3M", roll="none")

    @classmethod
    def _on(cls, index: Index, suffix: str, is_monthly: bool = False, **terms: Any) -> "Future":
        leg = floating_leg(index, paid="at-end", **money_market_terms(index), **terms)
        return cls(
            name=f"{index.name}-{suffix}",
            unit=FUTURES_PRICE,
            legs=(leg,),
            spot_days=index.spot_days,
            spot_calendar=index.calendar,
            is_monthly=is_monthly,
        )

    @classmethod
    def name_for_code(cls, code: str, index: Index) -> str:
        if code in index.futures_codes:
            return f"{index.name}-FUT" if index.tenor else f"{index.name}-FUT3M"
        if code in index.monthly_futures_codes:
            return f"{index.name}-FUT1M"
        return ""

    def is_contract(self, coded: Convention) -> bool:
        return (
            isinstance(coded, Future)
            and coded.indices == self.indices
            and coded.is_monthly == self.is_monthly
        )

    # ---- Its dates

    def tidy_dates(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows) -> None:
        """The month may stand in either column."""
        in_end = rows[start.form[rows] == EMPTY]
        start.put(in_end, end.take(in_end))
        end.put(rows, DateOrTenor())

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        return None if start_form in (DATE, MONTH, MONTH_CODE) else _NEEDS_MONTH

    def misdated(
        self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows
    ) -> Iterator[tuple[Rows, Refusal]]:
        """A date must be near a third Wednesday, or on the 1st, as Excel makes of Jun24."""
        dated = rows[start.form[rows] == DATE]
        day_of_month = start.date[dated] - MONTH_START[MONTH_OF[start.date[dated]]] + 1
        is_third_week = (day_of_month >= 15) & (day_of_month <= 21)
        yield dated[~is_third_week & (day_of_month != 1)], _NEEDS_MONTH

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        [leg] = self.legs
        month = _contract_months(start.take(rows), traded)
        if self.is_monthly:
            first_day, last_day = MONTH_START[month], MONTH_START[month + 1]
        else:
            first_day, last_day = third_wednesday(month), third_wednesday(month + 3)
        adjusted_start = leg.calendar.adjust(np.minimum(first_day, LAST_DAY), leg.roll)
        if leg.is_term:
            return Span.between(adjusted_start, self.indices[0].period_end(adjusted_start))
        adjusted_end = leg.calendar.adjust(np.minimum(last_day, LAST_DAY), leg.roll)
        return Span.between(first_day, last_day)._replace(start=adjusted_start, end=adjusted_end)

    # ---- Its flows

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        [leg] = group.legs
        graph = pricer.graph
        years = 1 / 12 if self.is_monthly else 1 / 4
        convexity = group.column(CONVEXITY) if group.has(CONVEXITY) else 0.0
        forecast = pricer.forecast(group)._replace(margined=not group.has(CONVEXITY))
        paydays = pricer.paydays(group, leg, leg.periods.pay, as_margin=True)
        rates = pricer.live_rates(paydays, leg.periods, partial(index_rate, forecast, leg))
        per_unit_of_price = graph.apply(fixed_coupon, paydays.worth, years)
        forward = graph.apply(floating_coupon, rates.slots, paydays.worth, years)
        strips = [
            Strip(per_unit_of_price, -1.0, carries_rate=True),
            Strip(per_unit_of_price, 1 - convexity),
            Strip(forward, -1.0),
        ]
        return [Flows("margin", leg, paydays, Notional(1.0), strips, forecast_on=rates.forecast_on)]


def _contract_months(start: DatesOrTenors, traded: Days) -> Ints:
    """In months since 1970. A one-digit year is last year, this year, or one of the next eight."""
    written = MONTH_OF[start.date]
    year_digit, month_of_year = np.divmod(written, 12)
    last_year = MONTH_OF[traded] // 12 - 1
    coded_year = last_year + (year_digit - last_year) % 10
    return np.where(start.form == MONTH_CODE, 12 * coded_year + month_of_year, written)

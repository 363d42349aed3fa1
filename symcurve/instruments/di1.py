"""B3's DI1 futures, BRL-CDI-FUT, which are quoted by their rate in percent.

A row gives the month on whose first business day the contract ends, as 2027-01, Jan27 or DI1F27. It
runs from the valuation date. Its margin earns the index, so it has no convexity, and is the same as
an OIS to that day:

    price = 100,000 / (1 + rate)^(business days / 252)

A trade is one that is done on the valuation date. Its notional is the amount then, which is the
number of contracts times that price. To receive is to sell the rate, and so to buy the price.
"""

from collections.abc import Iterator

import numpy as np

from symcurve.arrays import Days, Rows
from symcurve.dates.days import LAST_DAY, MONTH_OF, MONTH_START
from symcurve.dates.spans import Span
from symcurve.dates.tenors import DATE, EMPTY, MONTH_FORMS, DateOrTenor, DatesOrTenors
from symcurve.deals.convention import Convention, Refusal, Underlyings
from symcurve.deals.units import PERCENT
from symcurve.legs.terms import PAID, fixed_leg, floating_leg, money_market_terms
from symcurve.reference.index import Index

_NEEDS_MONTH = Refusal(
    None, "a DI1 future needs the month in which it ends. Write 2027-01, Jan27 or DI1F27."
)
_NOT_ITS_DAY = Refusal(
    "start", "is not its month's first business day. Write the month, such as 2027-01 or DI1F27."
)
_TWO_MONTHS = Refusal("end", "is not in the month that its start names. Give only one of them.")


class Di1Future(Convention):
    columns = ()
    has_coupon_terms = False
    has_date_terms = False

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            if index.is_exponential:
                terms = money_market_terms(index)
                fixed = fixed_leg(index, carries_rate=True, **terms)
                yield cls(
                    name=f"{index.name}-FUT",
                    unit=PERCENT,
                    legs=(fixed, floating_leg(index, sign=PAID, **terms)),
                    spot_days=0,
                    spot_calendar=index.calendar,
                )

    @classmethod
    def name_for_code(cls, code: str, index: Index) -> str:
        return f"{index.name}-FUT" if index.is_exponential and code in index.futures_codes else ""

    def is_contract(self, coded: Convention) -> bool:
        return isinstance(coded, Di1Future) and coded.indices == self.indices

    def tidy_dates(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows) -> None:
        """The month may stand in either column, or in both."""
        alone = rows[start.form[rows] == EMPTY]
        start.put(alone, end.take(alone))
        named = rows[np.isin(end.form[rows], MONTH_FORMS)]
        near = np.maximum(start.date[named], end.date[named])
        agrees = start.take(named).contract_months(near) == end.take(named).contract_months(near)
        end.put(named[agrees], DateOrTenor())

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        if start_form not in MONTH_FORMS:
            return _NEEDS_MONTH
        return None if end_form == EMPTY else _TWO_MONTHS

    def misdated(
        self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows
    ) -> Iterator[tuple[Rows, Refusal]]:
        """The 1st stands for its month, since that is what Excel makes of Jan27."""
        dated = rows[start.form[rows] == DATE]
        days = start.date[dated]
        first = MONTH_START[MONTH_OF[days]]
        yield dated[(days != first) & (days != self.lead.calendar.advance(first, 0))], _NOT_ITS_DAY

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        first_days = np.minimum(MONTH_START[start.take(rows).contract_months(traded)], LAST_DAY)
        return Span.between(self.spot(traded), self.lead.calendar.advance(first_days, 0))

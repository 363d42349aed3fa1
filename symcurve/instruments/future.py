"""Interest-rate futures, which are quoted as a price: 100 less the rate in percent.

    INDEX-FUT     On a term index, as it fixes for the period from the month's third Wednesday
    INDEX-FUT3M   On an overnight index, compounded from that third Wednesday to the one 3M later
    INDEX-FUT1M   On an overnight index, averaged over the calendar days of the month

Australia's bank-bill futures start on the day before the month's second Friday instead.

A row gives the month in which the period starts, as 2024-06, Jun24, M4 or SR3M4. A date must be one
of the contract's own, and an end beside a start is only checked. To receive is to buy. A future is
settled each day, so nothing is discounted, and its value is the margin that is due for the move
from the traded price to the model's:

    value to buy = notional x (model price - rate) x the period's months / 12
    model price  = 1 - (forward + convexity)

The last margin is paid when the rate is known: the day after a term index fixes, or at the end of
an overnight period. From then on the future is worth nothing.

The convexity is that of the row's own column if it has one. Else a trade takes that of its
contract's quote, and with none it follows from the curve's `hjm` settings, if there are any. The
quote is the model price, and builds the index's curve.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from symcurve.arrays import Bools, Days, Ints, Markets, Rows, Slots
from symcurve.curves.contracts import Contract, Convexities
from symcurve.dates.days import (
    FIRST_DAY,
    LAST_DAY,
    MONTH_OF,
    MONTH_START,
    second_friday,
    third_wednesday,
)
from symcurve.dates.spans import Span
from symcurve.dates.tenors import (
    DATE,
    EMPTY,
    MONTH,
    MONTH_FORMS,
    TENOR,
    UNREADABLE,
    DateOrTenor,
    DatesOrTenors,
)
from symcurve.deals.convention import Convention, Refusal, Underlyings
from symcurve.deals.units import FUTURES_PRICE
from symcurve.engine.graph import ONE, ZERO
from symcurve.legs.booking import Booking
from symcurve.legs.columns import Column, Doubt, read_basis_points
from symcurve.legs.flows import Flows, Notional, Strip
from symcurve.legs.forecast import Forecast
from symcurve.legs.group import Group
from symcurve.legs.index_rates import index_rate
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule, for_periods
from symcurve.legs.terms import Leg, Payment, floating_leg, money_market_terms
from symcurve.reference.index import Index
from symcurve_kernels.coupons import fixed_coupon, floating_coupon

_WHOLE_PERCENTS = Doubt(0.01, "is read in basis points, and is 1% or more. Check its unit.")
CONVEXITY = Column("convexity", read_basis_points, "futures", doubt=_WHOLE_PERCENTS)
_NEEDS_MONTH = Refusal(
    None, "a future needs the month in which its period starts. Write 2024-06, Jun24 or SR3M4."
)
_NOT_ITS_START = Refusal(
    "start",
    "is not a day on which such a future's period starts: as a rule a third Wednesday, or for a "
    "monthly one the 1st. Write its month, such as 2024-06, Jun24 or SR3M4.",
)
_NEAR_ITS_START = Refusal(
    "start",
    "is not a day on which such a future's period starts, and is read as that month's contract. "
    "Write its month, such as 2024-06, Jun24 or SR3M4.",
    only_warns=True,
)
_NOT_ITS_END = Refusal(
    "end",
    "is not a day on which this future expires, or its period ends. Give only the month in which "
    "the period starts, such as 2024-06, Jun24 or SR3M4.",
)


@dataclass(frozen=True, kw_only=True)
class Future(Convention):
    is_monthly: bool

    columns = (CONVEXITY,)
    to_buy_is_to = "receive"
    has_coupon_terms = False
    has_date_terms = False

    # ---- Its conventions

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            if index.tenor.months:
                yield cls._on(index, "FUT")
            elif not (index.tenor or index.is_exponential):
                yield cls._on(index, "FUT1M", is_monthly=True, averaging=True, roll="none")
                yield cls._on(index, "FUT3M", roll="none")

    @classmethod
    def _on(cls, index: Index, suffix: str, is_monthly: bool = False, **terms: Any) -> "Future":
        terms = money_market_terms(index) | terms
        leg = floating_leg(index, paid="at-end", payment_roll="none", **terms)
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
        if index.is_exponential:
            return ""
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

    @property
    def index(self) -> Index:
        return self.indices[0]

    @property
    def months(self) -> int:
        """The length of its period."""
        return 1 if self.is_monthly else self.index.tenor.months or 3

    @property
    def expires_after_its_month(self) -> bool:
        return not self.index.tenor and not self.is_monthly

    def tidy_dates(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows) -> None:
        """The month may stand in either column. An end that is not the contract's own is left."""
        with_end = rows[end.form[rows] != EMPTY]
        if not len(with_end):
            return
        alone = with_end[start.form[with_end] == EMPTY]
        start.put(alone, self._start_named_by(end.take(alone)))
        agrees = self._agree(start.take(with_end), end.take(with_end))
        end.put(with_end[agrees], DateOrTenor())

    def _start_named_by(self, end: DatesOrTenors) -> DatesOrTenors:
        """A future expires as a term period starts, but as an overnight one ends."""
        if self.index.tenor:
            return end
        is_expiry = (end.form == DATE) & ~_is_first_of_month(end.date)
        days_to_its_first_month = 15 if self.is_monthly else 91
        month = MONTH_OF[end.date - days_to_its_first_month]
        form = np.where(is_expiry, MONTH, end.form)
        return end._replace(form=form, date=np.where(is_expiry, MONTH_START[month], end.date))

    def _agree(self, start: DatesOrTenors, end: DatesOrTenors) -> Bools:
        """Whether each end is that of the start's contract, or names the contract again.

        A tenor may be the period's length or the time to expiry, and is passed over.
        """
        is_tenor = end.form == TENOR
        has_date = np.isin(start.form, MONTH_FORMS) & np.isin(end.form, MONTH_FORMS)
        month = start.contract_months(np.maximum(end.date, FIRST_DAY))
        is_last_day = self._is_last_day(end.date, month)
        if self.index.tenor:
            is_last_day |= self._is_first_day(end.date, month)  # its expiry
        is_month = (end.form != DATE) | _is_first_of_month(end.date)
        months_apart = end.contract_months(MONTH_START[month]) - month
        is_its_month = is_month & np.isin(months_apart, (0, self.months))
        return is_tenor | has_date & (is_its_month | is_last_day & (end.form == DATE))

    def _first_day(self, month: Ints) -> Days:
        """Of the period that starts in each month, before any roll."""
        if self.is_monthly:
            first_day = MONTH_START[month]
        elif self.index.futures_start == "before-second-friday":
            first_day = second_friday(month) - 1
        else:
            first_day = third_wednesday(month)
        return np.minimum(first_day, LAST_DAY)

    def _is_first_day(self, days: Days, month: Ints) -> Bools:
        """Rolled or not. A term future is also known by the day of its fixing."""
        first_day = self._first_day(month)
        rolled = self.lead.calendar.advance(first_day, 0)
        is_first = (days == first_day) | (days == rolled)
        if self.index.tenor:
            is_first |= days == self.index.period_from(rolled).fixing
        return np.asarray(is_first)

    def _is_last_day(self, days: Days, month: Ints) -> Bools:
        """From the period's last business day to the one on which it is settled."""
        calendar = self.lead.calendar
        end = self._first_day(month + self.months)
        is_last = (days >= calendar.latest(end - 1)) & (days <= calendar.advance(end, 0))
        if self.index.tenor:
            is_last |= days == self.index.period_from(self._start(month)).end
        return np.asarray(is_last)

    def _start(self, month: Ints) -> Days:
        return self.lead.calendar.adjust(self._first_day(month), self.lead.roll)

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        return None if start_form in MONTH_FORMS else _NEEDS_MONTH

    def misdated(
        self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows
    ) -> Iterator[tuple[Rows, Refusal]]:
        """The 1st stands for its month, since that is what Excel makes of Jun24."""
        has_end = end.form[rows] != EMPTY
        if has_end.any():
            is_read = np.isin(start.form[rows], MONTH_FORMS) & (end.form[rows] != UNREADABLE)
            yield rows[has_end & is_read], _NOT_ITS_END
        dated = rows[(start.form[rows] == DATE) & ~has_end]
        if len(dated):
            days = start.date[dated]
            is_right = _is_first_of_month(days) | self._is_first_day(days, MONTH_OF[days])
            day_of_month = days - MONTH_START[MONTH_OF[days]] + 1
            week = 2 if self.index.futures_start == "before-second-friday" else 3
            is_that_week = (day_of_month + 6) // 7 == week
            yield dated[~is_right & is_that_week], _NEAR_ITS_START
            yield dated[~is_right & ~is_that_week], _NOT_ITS_START

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        month = start.take(rows).contract_months(traded)
        adjusted_start = self._start(month)
        if self.index.tenor:
            return Span.between(adjusted_start, self.index.period_end(adjusted_start))
        next_month = month + self.months
        unadjusted = Span.between(self._first_day(month), self._first_day(next_month))
        return unadjusted._replace(start=adjusted_start, end=self._start(next_month))

    def schedules(
        self, span: Span, market: Markets, booking: Booking
    ) -> tuple[list[Schedule[Leg]], list[Schedule[Payment]]]:
        """A term future's last margin is paid the day after its fixing."""
        [leg], payments = super().schedules(span, market, booking)
        if self.index.tenor:
            leg.periods = leg.periods._replace(pay=leg.periods.fixing + 1)
        return [leg], payments

    # ---- Its flows

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        """A quote that is still listed after its fixing goes on giving its period's rate."""
        [leg] = group.legs
        periods = leg.periods
        graph = pricer.graph
        years = self.months / 12
        forecast = pricer.forecast(group)._replace(margined=not group.has(CONVEXITY))
        last_day = periods.end if pricer.quoting else periods.pay
        paydays = pricer.paydays(group, leg, last_day, as_margin=True)
        takes_quoted = pricer.curves.curve_set.convexities and not pricer.quoting
        rate = self._rate_as_quoted if takes_quoted and not group.has(CONVEXITY) else index_rate
        rates = pricer.live_rates(paydays, periods, partial(rate, forecast, leg))
        per_unit_of_price = graph.apply(fixed_coupon, paydays.worth, years)
        forward = graph.apply(floating_coupon, rates.slots, paydays.worth, years)
        strips = [
            Strip(per_unit_of_price, -1.0, carries_rate=True),
            Strip(per_unit_of_price, 1.0),
            Strip(forward, -1.0),
        ]
        if group.has(CONVEXITY):
            is_open = last_day > forecast.today(periods)  # the final price has no convexity
            while_open = np.where(is_open, per_unit_of_price, ZERO)
            strips.append(Strip(while_open, -group.column(CONVEXITY)))
        return [Flows("margin", leg, paydays, Notional(1.0), strips, forecast_on=rates.forecast_on)]

    def _rate_as_quoted(self, forecast: Forecast, leg: Schedule[Leg], periods: Periods) -> Slots:
        """A quoted convexity stands in place of the curve's, until the final price."""
        curves = forecast.curves
        quoted = curves.curve_set.convexities
        convexity = np.array([quoted.get(each, np.nan) for each in self._contracts(periods)])
        is_open = periods.pay > forecast.today(periods)
        is_quoted = is_open & ~np.isnan(convexity)
        if (is_open & ~is_quoted).any():
            self._note_no_convexity(forecast)
        coupon_rate = partial(index_rate, forecast._replace(margined=False), leg)
        return curves.graph.combine(
            (1.0, for_periods(~is_quoted, periods, partial(index_rate, forecast, leg))),
            (1.0, for_periods(is_quoted, periods, coupon_rate)),
            (np.where(is_quoted, convexity, 0.0), ONE),
        )

    def _note_no_convexity(self, forecast: Forecast) -> None:
        curve_set = forecast.curves.curve_set
        name = self.index.name
        others_have_one = any(contract.index_name == name for contract in curve_set.convexities)
        if others_have_one and not curve_set.config.settings(name).hjm:
            cause = "no quote of their contracts has one. Give them a convexity column."
            forecast.curves.notes.append(f"Some futures on {name} have no convexity, as {cause}")

    def _contracts(self, periods: Periods) -> list[Contract]:
        dates = periods.market.tolist(), periods.start.tolist(), periods.end.tolist()
        return [Contract(self.index.name, *each) for each in zip(*dates, strict=True)]

    # ---- Its quote

    def convexities(self, group: Group) -> Convexities:
        if not group.has(CONVEXITY):
            return {}
        [leg] = group.legs
        contracts = self._contracts(leg.periods)
        by_deal = zip(leg.last.tolist(), group.columns[CONVEXITY.name].tolist(), strict=True)
        return {contracts[period]: convexity for period, convexity in by_deal}


def _is_first_of_month(days: Days) -> Bools:
    return np.asarray(days == MONTH_START[MONTH_OF[days]])

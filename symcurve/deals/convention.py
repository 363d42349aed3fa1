"""The base class of every family of instruments.

A family is a subclass of `Convention`, in a file of its own in `instruments/`. Each instance is one
convention, such as EUR-ESTR-OIS: a name, and the legs and payments that a deal on it has. Readers,
calibration and output ask it the questions below, and never ask which family it is. The answers
here are those of a plain swap, so a family overrides only what sets it apart.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar, Literal, NamedTuple, Self

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Markets, Rows, Slots, rows_where
from symcurve.curves.contracts import Convexities
from symcurve.dates.calendars import Calendar
from symcurve.dates.spans import Span, resolve
from symcurve.dates.tenors import (
    DATE,
    EMPTY,
    MONTH,
    MONTH_CODE,
    ONE_NIGHT,
    SPOT_NEXT,
    TENOR,
    TOM_NEXT,
    DatesOrTenors,
)
from symcurve.deals.changes import changed_parts
from symcurve.deals.units import Unit
from symcurve.engine.graph import Graph
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve.legs.booking import Booking
from symcurve.legs.columns import GEARING, SPREAD, Column
from symcurve.legs.coupons import all_flows
from symcurve.legs.flows import Flows, ParRates, Weights
from symcurve.legs.group import Group
from symcurve.legs.option_columns import CAP, FLOOR
from symcurve.legs.pricer import Pricer
from symcurve.legs.resets import last_index_periods
from symcurve.legs.schedule import Schedule
from symcurve.legs.scheduler import Scheduler
from symcurve.legs.terms import Leg, Part, Payment
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.collateral import Collateral
from symcurve.reference.index import Index
from symcurve_kernels.coupons import annual_rate, par_rate, zero_coupon_rate


class Underlyings(NamedTuple):
    """What a family makes its conventions on: all that is known, or all that a name mentions."""

    indices: list[Index]
    currencies: dict[str, Index]  # the main index of each
    catalogue: Catalogue


class Refusal(NamedTuple):
    """Why a row cannot be read. With a `field`, the cause follows that field and its cell."""

    field: Literal["start", "end"] | None
    cause: str
    only_warns: bool = False  # the row can be read all the same


class FitScales(NamedTuple):
    """For quotes that are no rates: what turns their weights and misses into those of rates."""

    weight: Floats
    miss: Floats


@dataclass(frozen=True, kw_only=True)
class Convention:
    """The first leg, or with no legs the first payment, gives a deal its currency and its dates."""

    name: str
    unit: Unit  # of its quote, and of a trade's `rate`
    legs: tuple[Leg, ...] = ()
    payments: tuple[Payment, ...] = ()
    spot_days: int
    spot_calendar: Calendar

    # ---- Its conventions

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator["Convention"]:
        """All the family's conventions on these indices and currencies. Each family has this."""
        raise NotImplementedError

    @classmethod
    def name_for_code(cls, code: str, index: Index) -> str:
        """The convention on this index that an exchange's code, such as SR3, stands for, or ""."""
        return ""

    def is_contract(self, coded: "Convention") -> bool:
        """Whether a row of this convention may have the exchange's code of that one."""
        return False

    def is_common(self, catalogue: Catalogue) -> bool:
        """Whether `symcurve conventions` lists it without being asked for it."""
        return True

    @property
    def legs_in_words(self) -> str:
        """For `symcurve conventions`, where the legs' own terms would not say what is paid."""
        return ""

    @lazy
    def lead(self) -> Part:
        return (self.legs or self.payments)[0]

    @lazy
    def currency(self) -> str:
        return self.lead.paid_in

    @lazy
    def indices(self) -> list[Index]:
        return [leg.index for leg in self.legs if leg.index]

    # ---- Its columns

    columns: ClassVar[tuple[Column, ...]] = (SPREAD, GEARING)  # that any of the family may take
    to_buy_is_to: ClassVar[Literal["pay", "receive"] | None] = None  # None if it could be either
    has_coupon_terms: ClassVar[bool] = True  # a row may set its frequency, lookback and so on
    has_date_terms: ClassVar[bool] = True  # a row may set its calendars and rolls
    is_part: ClassVar[bool] = False  # of a trade, which the other rows of its id belong to
    rate_column: ClassVar[str] = "rate"  # that holds a trade's own rate, if it has one
    may_be_zero_coupon: ClassVar[bool] = False
    is_option: ClassVar[bool] = False  # its quote is a volatility, and a trade's rate its strike
    may_be_bounded: ClassVar[bool] = False  # a trade may put a cap or a floor on its index
    may_have_first_regular: ClassVar[bool] = False  # even as a quote
    default_collateral: ClassVar[str] = ""  # as the column would have it

    @property
    def discounted_on(self) -> str:
        """The curve that discounts it in place of any collateral's, if it has one."""
        return ""

    def for_trades(self) -> "Convention":
        """What its name stands for in a file of trades."""
        return self

    def as_kind(self, kind: type["Convention"], **changes: Any) -> "Convention":
        """The same terms, but for these changes, in a subclass."""
        return kind(**{field.name: getattr(self, field.name) for field in fields(self)} | changes)

    def takes(self, column: Column) -> bool:
        """Whether a row of this convention may fill a column."""
        if column in (SPREAD, GEARING):
            return any(leg.takes_spread and leg.index for leg in self.legs)
        if column in (CAP, FLOOR):
            return self.may_be_bounded and self.takes(SPREAD)
        return column in self.columns

    @lazy
    def needed_columns(self) -> list[str]:
        """Those that its rows must fill."""
        return [each.name for each in self.columns if each.if_missing and self.takes(each)]

    @lazy
    def has_roll_days(self) -> bool:
        return any(leg.roll_day for leg in self.legs)

    @property
    def may_amortise(self) -> bool:
        return bool(self.legs and self.legs[0].frequency and not self.legs[0].zero_coupon)

    def changed(self, **terms: Any) -> Self:
        """This convention with other terms, from a row of a file or from a config."""
        own = {
            key: terms.pop(key) for key in ("name", "spot_days", "spot_calendar") if key in terms
        }
        legs, payments = changed_parts(
            self.name, self.legs, self.payments, terms, self.has_coupon_terms
        )
        is_plain = not any(leg.coupon or leg.in_arrears for leg in legs)
        is_zero_coupon = terms.get("zero_coupon") or any(
            leg.zero_coupon and leg.index for leg in legs
        )
        if is_zero_coupon and not (self.may_be_zero_coupon and is_plain):
            cause = f"zero_coupon applies to a plain IRS or OIS, and this {self.name} is none."
            raise InputError(f"{cause} Leave it out.")
        if any(leg.observation_shift and not leg.lookback for leg in legs):
            raise InputError("observation_shift needs a number of days. Give it as the lookback.")
        return replace(self, legs=legs, payments=payments, **own)

    def under(self, collateral: Collateral) -> Self:
        """This convention for a row that has this collateral, if that changes what it is."""
        return self

    # ---- Its dates

    reads_start_x_end: ClassVar[bool] = False  # as in 3x9; its length is then set by its index
    end_is_a_length: ClassVar[bool] = False  # a tenor as its end counts from its own start
    may_end_today: ClassVar[bool] = False  # a quote that does so says nothing, and is passed over
    short_tenors_follow: ClassVar[bool] = False  # days and weeks roll on even into the next month

    @property
    def expires_after_its_month(self) -> bool:
        """Whether it is a contract that expires months after the one that it is named for."""
        return False

    def tidy_dates(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows) -> None:
        """Put what these rows have in the right one of `start` and `end`, in place."""

    def misdated(
        self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows
    ) -> Iterator[tuple[Rows, Refusal]]:
        """Those of these rows whose start and end cannot be right, and why."""
        return iter(())

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        """Why a start and an end cannot be written in these forms, or None if they can."""
        if start_form not in (EMPTY, DATE, TENOR):
            return Refusal("start", "cannot start this instrument. Write a date or a tenor.")
        if end_form in (MONTH, MONTH_CODE):
            cause = "is a month, which only a future can have. Write a date or a tenor."
            return Refusal("end", cause)
        if end_form == ONE_NIGHT and start_form != EMPTY:
            return Refusal("start", "cannot go with ON, TN or SN. Leave it out.")
        if end_form == EMPTY:
            return Refusal(None, "it has no end. Give a tenor or a date.")
        return None

    def spot(self, traded: Days) -> Days:
        """The day from which tenors count."""
        spot = self.spot_calendar.advance(traded, self.spot_days)
        if self.lead.calendar is self.spot_calendar:
            return spot
        return self.lead.calendar.advance(spot, 0)

    def spot_next_start(self, traded: Days) -> Days:
        """The day on which TN ends and SN starts."""
        return self.lead.calendar.advance(traded, 2)

    @property
    def has_tom_next_from_spot(self) -> bool:
        """Whether TN is the night after spot, since spot is itself tomorrow."""
        return False

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        """When these rows start and end, if they are traded on these days."""
        lead = self.lead
        table = lead.calendar.roll_table(lead.roll)
        spot = self.spot(traded)
        follows = self.short_tenors_follow and lead.roll == "modified-following"
        span = Span.blank(len(rows))
        has_nights = resolve(start, end, rows, spot, lead.end_of_month, follows, table, span)
        if has_nights:
            self._date_nights(span, end, rows, traded)
        return span

    def _date_nights(self, span: Span, end: DatesOrTenors, rows: Rows, traded: Days) -> None:
        """ON, TN and SN follow each other from the trade date, even if that is a holiday."""
        calendar = self.lead.calendar
        tomorrow = calendar.advance(traded, 1)
        spot = self.spot_next_start(traded)
        mornings = np.array([traded, tomorrow, spot, calendar.advance(spot, 1)])
        deals = rows_where(end.form[rows] == ONE_NIGHT)
        night = end.days[rows[deals]]
        if self.has_tom_next_from_spot:
            night = np.where(night == TOM_NEXT, SPOT_NEXT, night)
        span.start[deals] = span.unadjusted_start[deals] = mornings[night, deals]
        span.end[deals] = span.unadjusted_end[deals] = mornings[night + 1, deals]

    def schedules(
        self, span: Span, market: Markets, booking: Booking
    ) -> tuple[list[Schedule[Leg]], list[Schedule[Payment]]]:
        """The periods of each leg and payment. The payments in one currency are shown as a leg."""
        scheduler = Scheduler(self.lead, span, market, booking)
        legs = []
        for number, leg in enumerate(self.legs, 1):
            legs.append(scheduler.leg(leg, number))
        payments = []
        numbers: dict[str, int] = {}
        for payment in self.payments:
            number = numbers.setdefault(payment.currency, len(legs) + len(numbers) + 1)
            payments.append(scheduler.payment(payment, number))
        return legs, payments

    @property
    def leg_count(self) -> int:
        return len(self.legs) + len({payment.currency for payment in self.payments})

    def doubts(self, group: Group) -> Iterator[tuple[Bools, str]]:
        """Which of some trades deserve a warning once they have their dates, and why."""
        return iter(())

    # ---- Its flows

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        """Record the cash flows of a group of deals on the pricer's graph."""
        return all_flows(pricer, group)

    def par_only_flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        """Flows that count in the par rate and the quote, though not in the value."""
        return []

    def paid_rates(self, group: Group, rates: Floats) -> Floats:
        """From the deals' rates to what the strips that carry a rate are multiplied by.

        A zero-coupon fixed leg pays the simple rate that its yearly rate compounds to.
        """
        if self._compounds_yearly:
            return evaluate(zero_coupon_rate, rates, _years(group))
        return rates

    def quoted_rates(self, group: Group, paid_rates: Floats) -> Floats:
        """The inverse of `paid_rates`."""
        if self._compounds_yearly:
            return evaluate(annual_rate, paid_rates, _years(group))
        return paid_rates

    def quoted_nodes(self, graph: Graph, group: Group, paid_rates: Slots) -> Slots:
        """`quoted_rates`, on a graph."""
        if self._compounds_yearly:
            return graph.apply(annual_rate, paid_rates, _years(group))
        return paid_rates

    @lazy
    def _compounds_yearly(self) -> bool:
        return any(leg.zero_coupon and leg.carries_rate and not leg.index for leg in self.legs)

    # ---- Its quote

    may_hedge: ClassVar[bool] = True  # a simulated hedge may trade it

    @property
    def curve(self) -> str:
        """The curve that its quote builds, or "" if the other quotes must decide."""
        if not self.indices:
            raise TypeError(f"{self.name} has no floating leg. Define `curve` in its class.")
        return self.indices[0].name if len(self.indices) == 1 else ""

    @property
    def quote_collateral(self) -> str:
        """The collateral that its quote is for, where that is not the default."""
        return ""

    def fit_scales(self, group: Group) -> FitScales | None:
        return None

    def still_quoted(self, group: Group) -> Bools | None:
        """Which quotes of an earlier day last, or None if that follows from their legs."""
        return None

    def convexities(self, group: Group) -> Convexities:
        """Those that these quotes give, and that trades in the same contracts are to take."""
        return {}

    def last_day_read(self, group: Group) -> Days:
        """The latest date that each deal reads from its curve, which is where its pillar goes."""
        last_day = group.span.end
        for part in group.floating_legs or group.parts[:1]:
            by_period = np.maximum(part.periods.pay, part.periods.index_end)
            last_day = np.maximum(last_day, by_period[part.last])
            if part.roll_dates:
                last_day = np.maximum(last_day, last_index_periods(part)[1])
        return last_day

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        """The quote that the curves give each deal: the rate at which it is worth nothing."""
        graph = pricer.graph
        paid_flows = self.flows(pricer, group)
        par_only_flows = self.par_only_flows(pricer, group)
        values, annuities = value_and_annuity(graph, paid_flows + par_only_flows, self.name)
        rates = graph.apply(par_rate, values, annuities)
        if not par_only_flows:
            pricer.par_rates.append(ParRates(group.rows, rates, annuities))
        return self.quoted_nodes(graph, group, rates)


def value_and_annuity(graph: Graph, of_deals: list[Flows], name: str = "it") -> tuple[Slots, Slots]:
    """By deal: the value of all that does not carry its rate, and that of a rate of 1."""
    annuity: list[tuple[Weights, Slots]] = []
    rest: list[tuple[Weights, Slots]] = []
    for flows in of_deals:
        schedule = flows.schedule
        for strip in flows.strips:
            by_flow = strip.slots.take(schedule.numbers)
            weights = flows.by_flow(strip)
            if strip.by_period is not None:
                accruals = strip.by_period.take(schedule.numbers)
                weights = accruals if weights is None else weights * accruals
            by_deal = graph.sums(schedule.counts, by_flow, weights)
            (annuity if strip.carries_rate else rest).append((strip.weight, by_deal))
    if not annuity:
        raise TypeError(f"Nothing in {name} pays its rate. Give a leg carries_rate=True.")
    return _weighted_sum(graph, rest), _weighted_sum(graph, annuity)


def _years(group: Group) -> Floats:
    """The length of each zero-coupon deal, in its fixed leg's day count. Never 0."""
    fixed = group.legs[0]
    years = fixed.periods.accrual[fixed.last]
    return np.where(years > 0, years, 1.0)


def _weighted_sum(graph: Graph, terms: list[tuple[Weights, Slots]]) -> Slots:
    """One term with a weight of 1, as a swap's annuity is, needs no nodes of its own."""
    if len(terms) == 1:
        [(weight, slots)] = terms
        if isinstance(weight, float) and weight == 1:
            return slots
    return graph.combine(*terms)

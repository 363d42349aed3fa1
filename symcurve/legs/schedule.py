"""The periods of one leg, or the one period of a payment, for all the deals of a group."""

from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from symcurve.arrays import Bools, Days, Floats, Ints, Markets, Rows
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.schedules import PeriodNumbers, Rolled, Rolling, Sharing, Span, roll
from symcurve.lazy import lazy
from symcurve.legs.terms import Leg, Part, Payment

Terms = TypeVar("Terms", bound=Part, covariant=True)
_ONE_PERIOD = Rolling(months=0, stub_in_front=True, long_stub=False)


class Periods(NamedTuple):
    """Distinct periods. Each is valued once, however many deals have it."""

    deal: Rows  # the first deal of the group that has it, which a fault can name
    market: Markets
    start: Days
    end: Days
    pay: Days
    accrual: Floats  # in years
    is_stub: Bools  # only on a leg whose stub rate is interpolated
    is_first: Bools  # only on a leg whose notional resets
    fixing: Days  # these three are a term index's own; else they repeat the start and the end
    index_start: Days
    index_end: Days

    def take(self, chosen: Bools) -> "Periods":
        if chosen.all():
            return self
        return Periods(*(column[chosen] for column in self))  # type: ignore[arg-type]


@dataclass
class Schedule(Generic[Terms]):
    """A leg or a payment, with its dates. Deal i has `numbers[offsets[i]:offsets[i + 1]]`."""

    terms: Terms
    leg_number: int  # from 1, as the table of cash flows shows it
    span: Span  # by deal
    offsets: Ints
    numbers: PeriodNumbers  # places in `periods`: one for each cash flow of each deal
    last: Ints  # each deal's last period
    periods: Periods

    @lazy
    def counts(self) -> Ints:
        """How many periods each deal has."""
        return self.offsets[1:] - self.offsets[:-1]


class Scheduler:
    """Makes the schedules of a group's legs and payments. Those with like terms share dates.

    `span` is adjusted in the calendar of the `lead`, and again for any part that has another.
    """

    def __init__(self, lead: Part, span: Span, market: Markets) -> None:
        self._lead = lead
        self._span = span
        self._market = market
        self._made: list[tuple[object, Rolled, Days]] = []

    def leg(self, leg: Leg, leg_number: int, has_agreed_fx: bool = False) -> Schedule[Leg]:
        sharing = leg.sharing._replace(deal_start=False) if has_agreed_fx else leg.sharing
        span = self._span_of(leg)
        rolled, pay = self._dates(leg, span, leg.rolling, sharing)
        accrual = year_fraction(leg.day_count, rolled.start, rolled.end)
        index_dates = rolled.start, rolled.start, rolled.end
        if leg.index and leg.index.tenor:
            index_dates = leg.index.period_from(rolled.end if leg.in_arrears else rolled.start)
        periods = _periods(rolled, pay, accrual, index_dates)
        return Schedule(leg, leg_number, span, rolled.offsets, rolled.numbers, rolled.last, periods)

    def payment(self, payment: Payment, leg_number: int) -> Schedule[Payment]:
        span = self._span_of(payment)
        rolled, pay = self._dates(payment, span, _ONE_PERIOD, Sharing())
        no_accrual = year_fraction("ACT/360", pay, pay)
        periods = _periods(rolled, pay, no_accrual, (rolled.start, rolled.start, rolled.end))
        return Schedule(
            payment, leg_number, span, rolled.offsets, rolled.numbers, rolled.last, periods
        )

    def _span_of(self, part: Part) -> Span:
        span = self._span
        if part.adjusting == self._lead.adjusting:
            return span
        start = part.calendar.adjust(span.unadjusted_start, part.roll)
        end = part.calendar.adjust(span.unadjusted_end, part.roll)
        return span._replace(start=start, end=end)

    def _dates(
        self, part: Part, span: Span, rolling: Rolling, sharing: Sharing
    ) -> tuple[Rolled, Days]:
        """The periods, and the day on which each is paid."""
        key = rolling, sharing, part.adjusting, part.paying
        for known, rolled, pay in self._made:
            if known == key:
                return rolled, pay
        rolled = roll(span, self._market, rolling, sharing, part.calendar.roll_table(part.roll))
        pay = _payment_days(part, rolled)
        self._made.append((key, rolled, pay))
        return rolled, pay


def _payment_days(part: Part, rolled: Rolled) -> Days:
    if part.paid == "at-start":
        return rolled.start
    if part.paid == "at-end":
        return rolled.end
    return part.payment_calendar.advance(rolled.end, part.payment_lag)


def _periods(
    rolled: Rolled, pay: Days, accrual: Floats, index_dates: tuple[Days, Days, Days]
) -> Periods:
    _offsets, _numbers, _last, deal, market, start, end, is_stub, is_first = rolled
    return Periods(deal, market, start, end, pay, accrual, is_stub, is_first, *index_dates)

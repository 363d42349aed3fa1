"""The terms of a leg and of a payment. Each holds all of its own, from calendar to coupon."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from symcurve.arrays import Days
from symcurve.dates.calendars import Calendar
from symcurve.dates.daycounts import GERMAN, ICMA
from symcurve.dates.periods import Sharing
from symcurve.dates.roll_days import OWN_DATE, Rolling
from symcurve.dates.tenors import ONCE, QUARTER, Tenor
from symcurve.engine.custom import CustomFormula
from symcurve.lazy import lazy
from symcurve.reference.index import Index

# Whether a leg or a payment comes in or goes out, on a deal whose side is `receive`.
RECEIVED = 1.0
PAID = -1.0

COMPOUNDINGS = ("straight", "flat", "spread-exclusive", "none")
EXCHANGES = ("none", "start", "end", "both")


class Exchanges(NamedTuple):
    """When a leg's notional changes hands."""

    at_start: bool
    as_it_changes: bool
    at_end: bool

    @property
    def any(self) -> bool:
        return True in self


@dataclass(frozen=True, kw_only=True)
class Part:
    """What a leg and a payment both have."""

    currency: str
    sign: float = RECEIVED
    carries_rate: bool = False  # the deal's `rate` is its coupon, its spread or its amount
    calendar: Calendar  # of accrual dates
    roll: str = "modified-following"
    end_of_month: bool = True
    payment_calendar: Calendar
    payment_roll: str = ""  # see `payment_rule`
    payment_lag: int = 0  # in business days
    paid: Literal["after-lag", "at-start", "at-end"] = "after-lag"
    settle: str = ""  # the currency that it is paid in, if its own is not delivered

    @lazy
    def paid_in(self) -> str:
        return self.settle or self.currency

    @lazy
    def payment_rule(self) -> str:
        """How a payment moves from a closed day, where it has no lag."""
        return self.payment_roll or ("following" if self.roll == "none" else self.roll)

    def payment_days(self, days: Days) -> Days:
        """When amounts that are due on these days are paid, with no lag."""
        return self.payment_calendar.adjust(days, self.payment_rule)

    @lazy
    def adjusting(self) -> tuple[Calendar, str]:
        """Parts that agree in this have the same start and end."""
        return self.calendar, self.roll

    @lazy
    def paying(self) -> tuple[str, Calendar, str, int]:
        """Parts that agree in this pay a period on the same day."""
        return self.paid, self.payment_calendar, self.payment_rule, self.payment_lag


@dataclass(frozen=True, kw_only=True)
class Payment(Part):
    """One amount, with no interest: the deal's notional, times its `rate` if it carries that."""


class FxFixing(NamedTuple):
    """An exchange rate is fixed so many business days before the day that it is for."""

    calendar: Calendar
    days: int


@dataclass(frozen=True, kw_only=True)
class FxLink:
    """Makes a leg's notional the deal's, converted from another currency at an FX fixing."""

    currency: str  # of the deal's notional
    resets: bool  # it is converted at the start of each period, and not just at the deal's
    fixing: FxFixing | None = None  # None for the fixing whose spot date that start is


@dataclass(frozen=True, kw_only=True)
class Leg(Part):
    """Coupons of a fixed rate, or of gearing x index + spread, on a notional."""

    # The periods
    frequency: Tenor
    day_count: str
    roll_day: int = OWN_DATE  # of the deals that name none
    once_up_to: Tenor = ONCE  # a deal that is no longer has one period
    stub: str = "short-front"
    zero_coupon: bool = False  # the periods compound, and are paid as one

    # The rate
    index: Index | None = None  # None for a fixed leg
    takes_spread: bool = False  # the deal's `spread` and `gearing` are for this leg
    coupon: CustomFormula | None = None

    # A term rate
    fixing_days: int | None = None  # None for the index's own
    in_arrears: bool = False
    compounding: str = ""  # one of COMPOUNDINGS, if it resets within each period
    reset_frequency: Tenor = ONCE  # of those, if not the index's tenor. An overnight rate needs it.
    stub_rate: str = "index"
    # One other tenor of the index, or two to interpolate between: for all periods, or for one.
    rate_tenor: tuple[Tenor, ...] = ()
    first_stub_tenor: tuple[Tenor, ...] = ()
    last_stub_tenor: tuple[Tenor, ...] = ()

    # An overnight rate
    averaging: bool = False
    lookback: int = 0
    observation_shift: bool = False
    lockout: int = 0

    # The notional
    exchange: str = "none"  # one of EXCHANGES
    fx_link: FxLink | None = None

    @lazy
    def is_overnight(self) -> bool:
        return self.index is not None and not self.index.tenor

    @lazy
    def is_term(self) -> bool:
        return self.index is not None and bool(self.index.tenor)

    @property
    def resets(self) -> bool:
        return self.fx_link is not None and self.fx_link.resets

    @lazy
    def exchanges(self) -> Exchanges:
        at_end = self.exchange in ("end", "both")
        return Exchanges(self.exchange in ("start", "both"), at_end or self.resets, at_end)

    @lazy
    def has_other_tenors(self) -> bool:
        """Whether some period may pay another tenor than the index's own."""
        named = self.rate_tenor or self.first_stub_tenor or self.last_stub_tenor
        return bool(named) or self.stub_rate == "interpolated"

    @lazy
    def resets_every(self) -> Tenor:
        """Within a period that compounds."""
        assert self.index
        return self.reset_frequency or self.index.tenor

    @lazy
    def compounds_the_rate(self) -> bool:
        """Then a deal's value is not linear in its `rate`."""
        return self.carries_rate and self.compounding == "straight"

    @lazy
    def rolling(self) -> Rolling:
        months, days = ONCE if self.zero_coupon else self.frequency
        return Rolling(
            months=months,
            days=days,
            stub_in_front=self.stub.endswith("front"),
            long_stub=self.stub.startswith("long"),
            once_up_to=self.once_up_to.months,
        )

    @lazy
    def sharing(self) -> Sharing:
        """For deals that have no agreed exchange rate."""
        return Sharing(
            being_a_stub=self.stub_rate == "interpolated" or self.day_count == ICMA,
            being_first=self.resets or bool(self.first_stub_tenor),
            being_last=self.day_count == GERMAN or bool(self.last_stub_tenor),
            roll_dates=self.day_count == ICMA or bool(self.compounding),
            deal_start=self.fx_link is not None and not self.resets,  # it is converted then
            deal_end=self.zero_coupon,  # the periods that compound roll back from there
        )


def fixed_leg(index: Index, /, **terms: Any) -> Leg:
    """The fixed leg of the swaps on an index, with any `terms` in place of the usual ones."""
    usual: dict[str, Any] = {"frequency": index.fixed_frequency, "day_count": index.fixed_day_count}
    if index.is_exponential:
        usual |= {"frequency": ONCE, "zero_coupon": True}
    return Leg(currency=index.currency, **(swap_dates(index) | usual | terms))


def floating_leg(index: Index, /, **terms: Any) -> Leg:
    """A leg that pays an index: at its tenor, or quarterly if it is overnight."""
    usual: dict[str, Any] = {"frequency": index.tenor or QUARTER, "day_count": index.day_count}
    if index.tenor and index.compounding:  # a spread of its own stays apart, and so can be quoted
        usual |= {"frequency": index.floating_frequency, "compounding": "spread-exclusive"}
    return Leg(currency=index.currency, index=index, **(swap_dates(index) | usual | terms))


def swap_leg(index: Index, /, **terms: Any) -> Leg:
    """The floating leg of the swaps on an index."""
    usual: dict[str, Any] = {"frequency": index.floating_frequency, "once_up_to": index.once_up_to}
    if index.tenor:
        usual["compounding"] = index.compounding
    return floating_leg(index, **(usual | terms))


def swap_dates(index: Index) -> dict[str, Any]:
    """The terms that set the dates of a swap on an index."""
    return {
        "calendar": index.accrual_calendar,
        "roll": index.roll,
        "end_of_month": index.end_of_month,
        "payment_calendar": index.accrual_calendar,
        "payment_lag": index.payment_lag,
    }


def money_market_terms(index: Index) -> dict[str, Any]:
    """One period, in the index's own calendar, roll and day count, with no payment lag."""
    _, calendar, roll = index.own_period
    return {
        "frequency": ONCE,
        "compounding": "",
        "day_count": index.day_count,
        "calendar": calendar,
        "roll": roll,
        "payment_calendar": calendar,
        "payment_lag": 0,
    }

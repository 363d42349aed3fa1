"""The terms of a leg and of a payment. Each holds all of its own, from calendar to coupon."""

from dataclasses import dataclass
from typing import Any, Literal

from symcurve.dates.calendars import Calendar
from symcurve.dates.schedules import Rolling, Sharing
from symcurve.engine.custom import CustomFormula
from symcurve.lazy import lazy
from symcurve.reference.index import Index

# Whether a leg or a payment comes in or goes out, on a deal whose side is `receive`.
RECEIVED = 1.0
PAID = -1.0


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
    payment_lag: int = 0  # in business days
    paid: Literal["after-lag", "at-start", "at-end"] = "after-lag"

    @lazy
    def adjusting(self) -> tuple[Calendar, str]:
        """Parts that agree in this have the same start and end."""
        return self.calendar, self.roll

    @lazy
    def paying(self) -> tuple[str, Calendar, int]:
        """Parts that agree in this pay a period on the same day."""
        return self.paid, self.payment_calendar, self.payment_lag


@dataclass(frozen=True, kw_only=True)
class Payment(Part):
    """One amount, with no interest: the deal's notional, times its `rate` if it carries that."""


@dataclass(frozen=True, kw_only=True)
class FxLink:
    """Makes a leg's notional the deal's, converted from another currency at an FX fixing."""

    currency: str  # of the deal's notional
    resets: bool  # it is converted at the start of each period, and not just at the deal's
    fixing_calendar: Calendar
    fixing_days: int  # from the fixing to that start


@dataclass(frozen=True, kw_only=True)
class Leg(Part):
    """Coupons of a fixed rate, or of gearing x index + spread, on a notional."""

    # The periods
    frequency: int  # in months; 0 for a single period
    day_count: str
    stub: str = "short-front"
    zero_coupon: bool = False  # the periods compound, and are paid as one

    # The rate
    index: Index | None = None  # None for a fixed leg
    takes_spread: bool = False  # the deal's `spread` and `gearing` are for this leg
    stub_rate: str = "index"
    in_arrears: bool = False
    coupon: CustomFormula | None = None

    # An overnight rate
    averaging: bool = False
    lookback: int = 0
    observation_shift: bool = False
    lockout: int = 0

    # The notional
    exchanges: bool = False  # it is paid at the start, and paid back at the end
    fx_link: FxLink | None = None

    @lazy
    def is_overnight(self) -> bool:
        return self.index is not None and self.index.tenor == 0

    @lazy
    def is_term(self) -> bool:
        return self.index is not None and self.index.tenor > 0

    @property
    def resets(self) -> bool:
        return self.fx_link is not None and self.fx_link.resets

    @lazy
    def rolling(self) -> Rolling:
        return Rolling(
            months=0 if self.zero_coupon else self.frequency,
            stub_in_front=self.stub.endswith("front"),
            long_stub=self.stub.startswith("long"),
        )

    @lazy
    def sharing(self) -> Sharing:
        """For deals that have no agreed exchange rate."""
        return Sharing(
            being_a_stub=self.stub_rate == "interpolated",
            being_first=self.resets,
            deal_start=self.fx_link is not None and not self.resets,  # it is converted then
            deal_end=self.zero_coupon,  # the periods that compound roll back from there
        )


def fixed_leg(index: Index, /, **terms: Any) -> Leg:
    """The fixed leg of the swaps on an index, with any `terms` in place of the usual ones."""
    usual: dict[str, Any] = {"frequency": index.fixed_frequency, "day_count": index.fixed_day_count}
    return Leg(currency=index.currency, **(swap_dates(index) | usual | terms))


def floating_leg(index: Index, /, **terms: Any) -> Leg:
    """A leg that pays an index: at its tenor, or quarterly if it is overnight."""
    usual: dict[str, Any] = {"frequency": index.tenor or 3, "day_count": index.day_count}
    return Leg(currency=index.currency, index=index, **(swap_dates(index) | usual | terms))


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
    """One period, in the index's own calendar and day count, with no payment lag."""
    return {
        "frequency": 0,
        "day_count": index.day_count,
        "calendar": index.calendar,
        "payment_calendar": index.calendar,
        "payment_lag": 0,
    }

"""Indices, currency pairs, and the general swap that every convention is."""

from dataclasses import dataclass, replace
from typing import Any

from symcurve.arrays import Ints
from symcurve.dates.calendars import Calendar
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve.reference.index import Index
from symcurve.reference.pair import Pair

# What a convention's quote is, and the decimal that 1 in a file stands for.
PERCENT, BASIS_POINTS, PRICE, PIPS, FX_RATE = "%", "bp", "price", "pips", "FX rate"
UNITS = {PERCENT: 1e-2, BASIS_POINTS: 1e-4, PRICE: 1e-2, FX_RATE: 1.0}
FX_KINDS = ("SPOT", "FXFWD", "FXSWAP")


@dataclass(frozen=True, kw_only=True)
class Leg:
    """Coupons of gearing x index + spread, with or without an exchange of the notional."""

    currency: str
    index: Index | None  # None for a fixed leg
    frequency: int  # in months; 0 for one period
    day_count: str
    exchanges: bool = False
    resets: bool = False  # the notional follows the exchange rate
    averaging: bool = False
    lookback: int = 0
    observation_shift: bool = False
    lockout: int = 0
    in_arrears: bool = False
    coupon: CustomFormula | None = None


@dataclass(frozen=True, kw_only=True)
class Convention:
    """The first leg carries the deal's `rate`, and gives the deal its currency. The other is paid against it."""

    name: str
    kind: str  # the last part of a built-in name
    unit: str
    legs: tuple[Leg, ...]
    spot_days: int
    spot_calendar: Calendar
    calendar: Calendar  # of accrual
    payment_calendar: Calendar
    payment_lag: int = 0
    roll: str = "modified-following"
    end_of_month: bool = True
    stub: str = "short-front"
    stub_rate: str = "index"
    zero_coupon: bool = False
    pair: Pair | None = None

    @property
    def currency(self) -> str:
        return self.legs[0].currency

    @lazy
    def indices(self) -> list[Index]:
        return [leg.index for leg in self.legs if leg.index]

    @property
    def is_future(self) -> bool:
        return self.unit == PRICE

    @property
    def crosses(self) -> bool:
        """Whether this is a cross-currency swap."""
        return self.kind.startswith("XCCY")

    @property
    def scale(self) -> float:
        """The decimal that 1 in a file stands for."""
        return self.pair.pip if self.pair and self.unit == PIPS else UNITS[self.unit]

    @property
    def bump(self) -> float:
        """The move of the quote that risk is given for."""
        return self.pair.pip if self.pair else 1e-4

    def spot(self, days: Ints) -> Ints:
        if self.pair:
            return self.pair.spot(days)
        spot = self.spot_calendar.advance(days, self.spot_days)
        return spot if self.calendar is self.spot_calendar else self.calendar.advance(spot, 0)

    def changed(self, **changes: Any) -> "Convention":
        """This convention with other terms. A term of a leg goes to each leg that it can apply to."""
        legs = list(self.legs)
        for key in [key for key in changes if key in _LEG_TERMS]:
            value, (wanted, applies) = changes.pop(key), _LEG_TERMS[key]
            places = [
                k
                for k, leg in enumerate(legs)
                if applies(k, leg) and self.kind not in _WITHOUT_COUPONS
            ]
            if value and not places:
                raise InputError(
                    f"{key} applies to {wanted}, and {self.name} has none. Leave it out."
                )
            for k in places:
                legs[k] = replace(legs[k], **{key.removeprefix("other_"): value})
        changed = replace(self, legs=tuple(legs), **changes)
        if changed.zero_coupon and (
            changed.kind not in ("IRS", "OIS") or any(g.coupon or g.in_arrears for g in legs)
        ):
            raise InputError(
                f"zero_coupon applies to a plain IRS or OIS, and this {self.name} is none. Leave it out."
            )
        if any(leg.observation_shift and not leg.lookback for leg in legs):
            raise InputError("observation_shift needs a number of days. Give it as the lookback.")
        return changed


_WITHOUT_COUPONS = (*FX_KINDS, "DEPO", "FRA", "TEXTBOOKFRA", "FUT", "FUT1M", "FUT3M")
_OVERNIGHT = "an overnight leg", lambda k, leg: bool(leg.index) and not leg.index.tenor
_LEG_TERMS: dict[str, tuple[str, Any]] = {
    **dict.fromkeys(("frequency", "day_count"), ("a leg of coupons", lambda k, leg: k == 0)),
    **dict.fromkeys(
        ("other_frequency", "other_day_count"), ("a second leg", lambda k, leg: k == 1)
    ),
    **dict.fromkeys(("averaging", "lookback", "observation_shift", "lockout"), _OVERNIGHT),
    "in_arrears": ("a leg of term rates", lambda k, leg: bool(leg.index) and bool(leg.index.tenor)),
    "coupon": ("a floating leg", lambda k, leg: bool(leg.index)),
}

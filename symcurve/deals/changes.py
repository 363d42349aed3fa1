"""Gives each term that a row or a config sets to the legs and payments that it applies to."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from symcurve.dates.daycounts import ICMA
from symcurve.dates.tenors import ONCE
from symcurve.errors import InputError, warn
from symcurve.legs.terms import FxLink, Leg, Payment

# These apply to every leg and payment.
_PART_TERMS = (
    "calendar",
    "roll",
    "end_of_month",
    "payment_calendar",
    "payment_roll",
    "payment_lag",
    "settle",
)


class _Target(NamedTuple):
    """The legs that a term is for."""

    description: str
    includes: Callable[[int, Leg], bool]  # of a leg's place, and the leg
    is_for_one_period_too: bool = False  # such as a FRA's, whose other terms cannot be changed


_ANY = _Target("a leg of coupons", lambda place, leg: True)
_FIRST = _Target("a leg of coupons", lambda place, leg: place == 0)
_SECOND = _Target("a second leg", lambda place, leg: place == 1)
_OVERNIGHT = _Target("an overnight leg", lambda place, leg: leg.is_overnight)
_TERM = _Target("a leg of term rates", lambda place, leg: leg.is_term)
_TERM_RATE = _TERM._replace(is_for_one_period_too=True)
_FLOATING = _Target("a floating leg", lambda place, leg: leg.index is not None)
_COUPON_TERMS = {
    "frequency": _FIRST,
    "day_count": _FIRST,
    "other_frequency": _SECOND,
    "other_day_count": _SECOND,
    "roll_day": _ANY,
    "exchange": _ANY,
    "fx_reset": _ANY,
    "averaging": _OVERNIGHT,
    "lookback": _OVERNIGHT,
    "observation_shift": _OVERNIGHT,
    "lockout": _OVERNIGHT,
    "in_arrears": _TERM,
    "compounding": _TERM,
    "reset_frequency": _FLOATING,
    "fixing_days": _TERM_RATE,
    "rate_tenor": _TERM_RATE,
    "first_stub_tenor": _TERM,
    "last_stub_tenor": _TERM,
    "coupon": _FLOATING,
}


def legs_that_take(term: str, legs: tuple[Leg, ...], has_coupon_terms: bool) -> list[int]:
    """Their places, for a term of coupons."""
    target = _COUPON_TERMS[term]
    return [
        place
        for place, leg in enumerate(legs)
        if target.includes(place, leg)
        and (has_coupon_terms or (target.is_for_one_period_too and leg.takes_spread))
    ]


def changed_parts(
    name: str,
    legs: tuple[Leg, ...],
    payments: tuple[Payment, ...],
    terms: Mapping[str, Any],
    has_coupon_terms: bool,
) -> tuple[tuple[Leg, ...], tuple[Payment, ...]]:
    """The legs and payments of the convention `name`, with these terms in place of their own."""
    for_every_leg = {key: value for key, value in terms.items() if key not in _COUPON_TERMS}
    by_leg = [dict(for_every_leg) for _ in legs]
    for key, value in terms.items():
        if key not in _COUPON_TERMS:
            continue
        follows_resets = key == "compounding" and terms.get("reset_frequency")
        like = "reset_frequency" if follows_resets else key
        places = legs_that_take(like, legs, has_coupon_terms)
        if value and not places:
            cause = f"{key} applies to {_COUPON_TERMS[key].description}, and {name} has none."
            raise InputError(f"{cause} Leave it out.")
        for place in places:
            by_leg[place][key.removeprefix("other_")] = value
    has_lag = any(part.paid == "after-lag" for part in (*legs, *payments))
    if terms.get("payment_lag") and not has_lag:
        warn(f"payment_lag moves no payment of {name}, which has no lag. Leave it out.")
    dates = {key: value for key, value in terms.items() if key in _PART_TERMS}
    new_legs = tuple(map(_changed_leg, legs, by_leg))
    return new_legs, tuple(replace(payment, **dates) for payment in payments)


def _changed_leg(leg: Leg, terms: dict[str, Any]) -> Leg:
    if currency := terms.pop("fx_reset", ""):
        if currency == leg.currency:
            remedy = "Name the other currency, which the notional is given in."
            raise InputError(f"fx_reset is {currency}, as the leg itself is. {remedy}")
        terms["fx_link"] = FxLink(currency=currency, resets=True)
    if "frequency" in terms:
        terms["once_up_to"] = ONCE
        if (
            terms["frequency"]
            and leg.zero_coupon
            and not leg.frequency
            and "zero_coupon" not in terms
        ):
            cause = "its fixed rate compounds, and is paid once."
            raise InputError(f"{cause} For simple coupons at a frequency, set zero_coupon to no.")
    leg = replace(leg, **terms)
    if leg.day_count == ICMA and (leg.zero_coupon or not leg.frequency.months):
        raise InputError(f"{ICMA} needs coupons whole months apart. Give another day count.")
    if leg.compounding and leg.zero_coupon:
        raise InputError("it has both compounding and zero_coupon. Keep one.")
    if leg.reset_frequency and not leg.compounding:
        raise InputError("it has a reset_frequency and no compounding. Give that, or none to sum.")
    if leg.compounding and leg.day_count == ICMA and leg.resets_every.days:
        raise InputError(f"{ICMA} needs resets whole months apart. Give another day count.")
    return leg

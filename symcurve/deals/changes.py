"""Gives each term that a row or a config sets to the legs and payments that it applies to."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from symcurve.errors import InputError, warn
from symcurve.legs.terms import Leg, Payment

# These apply to every leg and payment.
_DATE_TERMS = ("calendar", "roll", "end_of_month", "payment_calendar", "payment_lag")


class _Target(NamedTuple):
    """The legs that a term is for."""

    description: str
    includes: Callable[[int, Leg], bool]  # of a leg's place, and the leg


_FIRST = _Target("a leg of coupons", lambda place, leg: place == 0)
_SECOND = _Target("a second leg", lambda place, leg: place == 1)
_OVERNIGHT = _Target("an overnight leg", lambda place, leg: leg.is_overnight)
_TERM = _Target("a leg of term rates", lambda place, leg: leg.is_term)
_FLOATING = _Target("a floating leg", lambda place, leg: leg.index is not None)
_COUPON_TERMS = {
    "frequency": _FIRST,
    "day_count": _FIRST,
    "other_frequency": _SECOND,
    "other_day_count": _SECOND,
    "averaging": _OVERNIGHT,
    "lookback": _OVERNIGHT,
    "observation_shift": _OVERNIGHT,
    "lockout": _OVERNIGHT,
    "in_arrears": _TERM,
    "coupon": _FLOATING,
}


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
        target = _COUPON_TERMS.get(key)
        if not target:
            continue
        places = [place for place, leg in enumerate(legs) if target.includes(place, leg)]
        if not has_coupon_terms:
            places = []
        if value and not places:
            cause = f"{key} applies to {target.description}, and {name} has none."
            raise InputError(f"{cause} Leave it out.")
        for place in places:
            by_leg[place][key.removeprefix("other_")] = value
    has_lag = any(part.paid == "after-lag" for part in (*legs, *payments))
    if terms.get("payment_lag") and not has_lag:
        warn(f"payment_lag moves no payment of {name}, which has no lag. Leave it out.")
    dates = {key: value for key, value in terms.items() if key in _DATE_TERMS}
    new_legs = tuple(replace(leg, **own) for leg, own in zip(legs, by_leg, strict=True))
    return new_legs, tuple(replace(payment, **dates) for payment in payments)

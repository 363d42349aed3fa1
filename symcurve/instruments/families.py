"""The conventions that follow from an index, from two indices, or from a currency pair."""

from dataclasses import replace
from typing import Any

from symcurve.dates.calendars import join
from symcurve.instruments.terms import BASIS_POINTS, FX_RATE, PERCENT, PIPS, PRICE, Convention, Leg
from symcurve.reference.index import Index
from symcurve.reference.pair import Pair


def _floating(index: Index, frequency: int, **terms: Any) -> Leg:
    return Leg(
        currency=index.currency,
        index=index,
        frequency=frequency,
        day_count=index.day_count,
        **terms,
    )


def _fixed(index: Index, **terms: Any) -> Leg:
    return Leg(
        currency=index.currency,
        index=None,
        frequency=index.fixed_frequency,
        day_count=index.fixed_day_count,
        **terms,
    )


def _on(index: Index, subject: str, kind: str, unit: str, *legs: Leg, **terms: Any) -> Convention:
    usual = {
        "spot_days": index.spot_days,
        "spot_calendar": index.calendar,
        "payment_lag": index.payment_lag,
    }
    usual |= {"calendar": index.accrual_calendar, "payment_calendar": index.accrual_calendar}
    usual |= {"roll": index.roll, "end_of_month": index.end_of_month}
    return Convention(name=f"{subject}-{kind}", kind=kind, unit=unit, legs=legs, **(usual | terms))  # type: ignore[arg-type]


def on_index(index: Index) -> list[Convention]:
    name, once = index.name, _floating(index, 0)
    one_period = replace(once, index=None), once
    prompt = {"payment_lag": 0, "calendar": index.calendar, "payment_calendar": index.calendar}
    found = [
        _on(index, name, "DEPO", PERCENT, *one_period, **prompt),
        _on(
            index,
            name,
            "FRN",
            BASIS_POINTS,
            _floating(index, index.tenor or 3, exchanges=True),
            payment_lag=0,
        ),
    ]
    if index.tenor:
        return [
            *found,
            _on(index, name, "IRS", PERCENT, _fixed(index), _floating(index, index.tenor)),
            _on(index, name, "FRA", PERCENT, *one_period, **prompt),
            _on(index, name, "TEXTBOOKFRA", PERCENT, *one_period, **prompt),
            _on(index, name, "FUT", PRICE, once, **prompt),
        ]
    return [
        *found,
        _on(index, name, "OIS", PERCENT, _fixed(index), _floating(index, index.fixed_frequency)),
        _on(index, name, "FUT1M", PRICE, replace(once, averaging=True), **prompt, roll="none"),
        _on(index, name, "FUT3M", PRICE, once, **prompt, roll="none"),
    ]


def bond(index: Index) -> Convention:
    """A fixed-rate bond that is issued at par, in the currency of this index."""
    return _on(index, index.currency, "BOND", PERCENT, _fixed(index, exchanges=True), payment_lag=0)


def between(first: Index, second: Index) -> list[Convention]:
    """Basis swaps in one currency. An overnight leg pays when the term leg does, or else quarterly."""
    subject, lead = f"{first.name}-{second.name[4:]}", second if second.tenor else first
    legs = [_floating(index, index.tenor or lead.tenor or 3) for index in (first, second)]
    found = [_on(lead, subject, "BASIS", BASIS_POINTS, *legs)]
    if not first.tenor:
        found.append(
            _on(lead, subject, "AVGBASIS", BASIS_POINTS, replace(legs[0], averaging=True), legs[1])
        )
    return found


def across(first: Index, second: Index, fixed: tuple[bool, bool]) -> list[Convention]:
    """Cross-currency swaps. A fixed leg takes its terms from the swaps on the index that stands for it."""
    sides = list(zip((first, second), fixed, strict=True))
    legs = [
        _fixed(i, exchanges=True) if is_fixed else _floating(i, i.tenor or 3, exchanges=True)
        for i, is_fixed in sides
    ]
    subject = "-".join(
        f"{index.currency}-FIXED" if is_fixed else index.name for index, is_fixed in sides
    )
    calendar, unit = join(first.calendar, second.calendar), PERCENT if fixed[0] else BASIS_POINTS
    lag = 2 if any(leg.index and not leg.index.tenor for leg in legs) else 0
    terms: dict[str, Any] = dict.fromkeys(
        ("spot_calendar", "calendar", "payment_calendar"), calendar
    )
    terms |= {"spot_days": 2, "payment_lag": lag}
    resets = 0 if first.currency == "USD" else 1
    marked = [replace(leg, resets=k == resets) for k, leg in enumerate(legs)]
    return [
        _on(first, subject, "XCCY", unit, *legs, **terms),
        _on(first, subject, "XCCYMTM", unit, *marked, **terms),
    ]


def on_pair(pair: Pair) -> list[Convention]:
    legs = tuple(
        Leg(currency=c, index=None, frequency=0, day_count="ACT/360")
        for c in (pair.quote, pair.base)
    )
    terms: dict[str, Any] = dict.fromkeys(
        ("spot_calendar", "calendar", "payment_calendar"), pair.calendar
    )
    return [
        Convention(
            name=f"{pair.name}-{kind}",
            kind=kind,
            unit=unit,
            legs=legs,
            spot_days=pair.spot_days,
            pair=pair,
            **terms,
        )
        for kind, unit in (("SPOT", FX_RATE), ("FXSWAP", PIPS), ("FXFWD", FX_RATE))
    ]

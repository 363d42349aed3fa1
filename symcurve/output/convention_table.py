"""The table of the conventions that quotes and trades can name."""

import re

from symcurve.deals.convention import Convention
from symcurve.instruments.registry import Conventions
from symcurve.legs.terms import Leg
from symcurve.output.table import Column, Table


def convention_table(
    known: Conventions, wanted: str, only_common: bool = False, only_own: bool = False
) -> Table:
    """Those with a `wanted` text in their name. With none, the common ones and the user's own.

    `only_common` is for one market, and so the dollar's has none of the others' crosses with it.
    """
    wanted = wanted.upper()
    candidates = known.own if only_own else _candidates(known, wanted)
    listed = []
    for name, convention in sorted(candidates.items()):
        is_common = name in known.own or convention.is_common(known.catalogue)
        is_of_another_market = wanted.startswith("USD") and not name.startswith("USD-")
        if only_common and (is_of_another_market or not is_common):
            continue
        if wanted in name and (wanted or is_common):
            listed.append(convention)
    columns: dict[str, Column] = {
        "convention": [each.name for each in listed],
        "unit": [each.unit.name for each in listed],
        "spot": [f"T+{each.spot_days}" for each in listed],
        "calendar": [each.lead.calendar.name for each in listed],
        "lag": [each.lead.payment_lag for each in listed],
        "legs": [
            each.legs_in_words or " against ".join(map(_leg_words, each.legs)) for each in listed
        ],
    }
    return Table("Conventions", columns, {"lag": "d"})


def _candidates(known: Conventions, wanted: str) -> dict[str, Convention]:
    """Crosses are many. A further currency has only those with the dollar, or with one named."""
    currencies = known.catalogue.currencies
    words = [half for word in re.findall("[A-Z]+", wanted) for half in (word[:3], word[3:])]
    named = [word for word in dict.fromkeys(words) if word in currencies]
    candidates = known.all()
    for currency in currencies if named in ([], ["USD"]) else named:
        candidates |= known.all(dict.fromkeys([currency, "USD"]))
    return candidates | known.all(named[:2]) if len(named) > 1 else candidates


def _leg_words(leg: Leg) -> str:
    words = [leg.index.name if leg.index else f"{leg.currency} fixed"]
    if leg.frequency:
        words.append(str(leg.frequency))
    words.append(leg.day_count)
    if leg.averaging:
        words.append("averaged")
    if leg.resets:
        words.append("resetting")
    return " ".join(words)

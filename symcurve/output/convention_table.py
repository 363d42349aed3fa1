"""The table of the conventions that quotes and trades can name."""

from symcurve.instruments.registry import Conventions
from symcurve.legs.terms import Leg
from symcurve.output.table import Column, Table


def convention_table(known: Conventions, wanted: str) -> Table:
    """Those with a `wanted` text in their name. With none, the common ones and the user's own."""
    listed = []
    for name, convention in sorted(
        (
            known.all()
            | known.all([code for code in known.catalogue.currencies if code in wanted.upper()])
        ).items()
    ):
        if wanted:
            is_listed = wanted.upper() in name
        else:
            is_listed = convention.is_common(known.catalogue) or name in known.own
        if is_listed:
            listed.append(convention)
    columns: dict[str, Column] = {
        "convention": [each.name for each in listed],
        "unit": [each.unit.name for each in listed],
        "spot": [f"T+{each.spot_days}" for each in listed],
        "calendar": [each.lead.calendar.name for each in listed],
        "lag": [each.lead.payment_lag for each in listed],
        "legs": [" against ".join(map(_leg_words, each.legs)) for each in listed],
    }
    return Table("Conventions", columns, {"lag": "d"})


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

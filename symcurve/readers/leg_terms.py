"""Reads the terms of legs that a row of a file, or a convention in a config, can change."""

import re
from collections.abc import Iterable, Mapping
from functools import partial

from symcurve.cells import numbers
from symcurve.cells.sheet import Parser
from symcurve.cells.table import Cell
from symcurve.dates.calendars import ROLLS, Calendar
from symcurve.dates.daycounts import CURVE_DAY_COUNTS, DAY_COUNTS, ICMA
from symcurve.dates.roll_days import ROLL_DAY_NAMES, STUBS
from symcurve.dates.tenors import ONCE, QUARTER, WEEK, YEAR, Tenor
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, quoted, suggest
from symcurve.legs.terms import COMPOUNDINGS, EXCHANGES
from symcurve.readers import tenors
from symcurve.reference.catalogue import Catalogue

_DAY_COUNTS = {
    **{re.sub("[^A-Z0-9]", "", name): name for name in DAY_COUNTS},
    "ACT365": "ACT/365F",
    "ACT365FIXED": "ACT/365F",
    "ACTACTISDA": "ACT/ACT",
    "30360BONDBASIS": "30/360",
    "ACTACTISMA": ICMA,
    "30360US": "30U/360",
}
_FREQUENCIES = {
    **dict.fromkeys(("ANNUAL", "ANNUALLY"), YEAR),
    **dict.fromkeys(("SEMIANNUAL", "SEMIANNUALLY"), Tenor(months=6)),
    "QUARTERLY": QUARTER,
    "MONTHLY": Tenor(months=1),
    "WEEKLY": WEEK,
}
_ROLLS = {
    **{name.replace("-", ""): name for name in ROLLS},
    **dict.fromkeys(("mf", "modfollowing", "modfol"), "modified-following"),
    **dict.fromkeys(("mp", "modpreceding"), "modified-preceding"),
    "unadjusted": "none",
}
_LONGEST_RATE_DAYS = 5 * 365


def choice(choices: Iterable[str], cell: Cell) -> str:
    """One of some words, in any case, and with spaces or underscores for its hyphens."""
    text = re.sub(r"[\s_]+", "-", numbers.clean(cell).lower())
    if text not in choices:
        raise InputError(f"is unknown. {suggest(text, choices)}")
    return text


def day_count(cell: Cell) -> str:
    letters = re.sub("[^A-Z0-9]", "", str(cell).upper())
    letters = re.sub("^A(CTUAL)?(?=3)|ACTUAL", "ACT", letters)  # A/360 and Actual/360
    if letters not in _DAY_COUNTS:
        raise InputError(f"is unknown. {suggest(cell, DAY_COUNTS)}")
    return _DAY_COUNTS[letters]


def curve_day_count(cell: Cell) -> str:
    """One that needs no leg, and so can count the time along a curve."""
    name = day_count(cell)
    if name not in CURVE_DAY_COUNTS:
        raise InputError(f"is for the periods of a leg. Use one of: {', '.join(CURVE_DAY_COUNTS)}.")
    return name


def length(cell: Cell) -> Tenor:
    """A tenor in months or in days, or a word such as Quarterly."""
    text = numbers.clean(cell).upper()[:60]
    tenor = tenors.tenor(text)
    if tenor and bool(tenor.months) != bool(tenor.days):
        return Tenor(tenor.months, tenor.days)
    word = re.sub("[- ]", "", text)
    if word not in _FREQUENCIES:
        raise InputError("must be in years, months, weeks or days, such as 3M or 28D.")
    return _FREQUENCIES[word]


def frequency(cell: Cell) -> Tenor:
    """A `length`, or once for a single period."""
    return ONCE if numbers.clean(cell).upper() in ("ONCE", "1T") else length(cell)


def frequency_text(tenor: Tenor) -> str:
    return str(tenor) if tenor else "once"


def _one_or_two_tenors(cell: Cell) -> tuple[Tenor, ...]:
    found = {length(word) for word in re.split("[ ,;|/+]+", numbers.clean(cell)[:60])}
    if len(found) > 2 or max(tenor.rough_days for tenor in found) > _LONGEST_RATE_DAYS:
        raise InputError("must be one tenor of the index, or two such as 3M 6M.")
    return tuple(sorted(found, key=lambda tenor: tenor.rough_days))


def roll(cell: Cell) -> str:
    """A business-day roll, or one of its usual abbreviations."""
    return _ROLLS.get(re.sub("[^a-z]", "", str(cell).lower())) or choice(ROLLS, cell)


def roll_day(cell: Cell) -> int:
    text = numbers.clean(cell).removesuffix(".0").upper()
    names = {name.upper(): code for name, code in ROLL_DAY_NAMES.items()}
    if text in names:
        return names[text]
    if not (re.fullmatch(r"\d\d?", text, re.A) and 1 <= int(text) <= 31):
        raise InputError("must be a day of the month from 1 to 31, or EOM, IMM or auto.")
    return int(text)


def _coupon(formulas: Mapping[str, CustomFormula], cell: Cell) -> CustomFormula:
    coupons = {name: formula for name, formula in formulas.items() if formula.role == "coupon"}
    name = numbers.clean(cell)
    if name not in coupons:
        remedy = suggest(name, coupons) if coupons else "Pass its formula in formulas=."
        raise InputError(f"unknown coupon {quoted(name)}. {remedy}")
    return coupons[name]


def term_parsers(formulas: Mapping[str, CustomFormula]) -> dict[str, Parser]:
    """For each term, by its name as a column or a key."""
    return {
        "stub": partial(choice, STUBS),
        "stub_rate": partial(choice, ("index", "interpolated")),
        "zero_coupon": numbers.truth,
        "observation_shift": numbers.truth,
        "averaging": numbers.truth,
        "in_arrears": numbers.truth,
        "lookback": numbers.count,
        "lockout": numbers.count,
        "payment_lag": numbers.count,
        "frequency": frequency,
        "other_frequency": frequency,
        "day_count": day_count,
        "other_day_count": day_count,
        "coupon": partial(_coupon, formulas),
    }


def booked_term_parsers(catalogue: Catalogue) -> dict[str, Parser]:
    """For the terms that a trade or a config's convention may set, and a quote's row may not."""

    def calendar(cell: Cell) -> Calendar:
        return catalogue.calendar(str(cell))

    return {
        "calendar": calendar,
        "payment_calendar": calendar,
        "roll": roll,
        "payment_roll": roll,
        "fixing_days": numbers.count,
        "compounding": partial(choice, COMPOUNDINGS),
        "reset_frequency": frequency,
        "rate_tenor": _one_or_two_tenors,
        "first_stub_tenor": _one_or_two_tenors,
        "last_stub_tenor": _one_or_two_tenors,
        "exchange": partial(choice, EXCHANGES),
        "fx_reset": catalogue.currency,
        "settle": catalogue.currency,
    }

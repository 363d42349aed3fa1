"""Reads the terms of legs that a row of a file, or a convention in a config, can change."""

import re
from collections.abc import Iterable, Mapping
from functools import partial

from symcurve.cells import numbers
from symcurve.cells.sheet import Parser
from symcurve.cells.table import Cell
from symcurve.dates.daycounts import DAY_COUNTS
from symcurve.dates.schedules import STUBS
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, quoted, suggest
from symcurve.readers import tenors

_DAY_COUNTS = {
    **{re.sub("[^A-Z0-9]", "", name): name for name in DAY_COUNTS},
    "ACT365": "ACT/365F",
    "ACT365FIXED": "ACT/365F",
    "ACTACTISDA": "ACT/ACT",
    "30360BONDBASIS": "30/360",
}
_FREQUENCIES = {
    "ANNUAL": 12,
    "ANNUALLY": 12,
    "SEMIANNUAL": 6,
    "SEMIANNUALLY": 6,
    "QUARTERLY": 3,
    "MONTHLY": 1,
}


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


def months(cell: Cell) -> int:
    """A tenor in months or years, or a word such as Quarterly."""
    text = numbers.clean(cell).upper()[:60]
    tenor = tenors.tenor(text)
    if tenor and tenor.months and not tenor.days:
        return tenor.months
    word = re.sub("[- ]", "", text)
    if word not in _FREQUENCIES:
        raise InputError("must be in months or years, such as 3M or 1Y.")
    return _FREQUENCIES[word]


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
        "frequency": months,
        "other_frequency": months,
        "day_count": day_count,
        "other_day_count": day_count,
        "coupon": partial(_coupon, formulas),
    }

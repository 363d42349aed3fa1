"""The terms that a row of a file, or a convention in a config, can change."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from symcurve.cells import numbers
from symcurve.dates.daycounts import DAY_COUNTS
from symcurve.dates.schedules import STUBS
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, quoted, suggest
from symcurve.readers import dates

_DAY_COUNTS = {re.sub("[^A-Z0-9]", "", name): name for name in DAY_COUNTS}
_DAY_COUNTS |= {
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


def choice(choices: Iterable[str], cell: Any) -> str:
    if (text := re.sub(r"[\s_]+", "-", numbers.clean(cell).lower())) not in choices:
        raise InputError(f"is unknown. {suggest(text, choices)}")
    return text


def day_count(cell: Any) -> str:
    text = re.sub("^A(CTUAL)?(?=3)|ACTUAL", "ACT", re.sub("[^A-Z0-9]", "", str(cell).upper()))
    if text not in _DAY_COUNTS:
        raise InputError(f"is unknown. {suggest(cell, DAY_COUNTS)}")
    return _DAY_COUNTS[text]


def months(cell: Any) -> int:
    text = numbers.clean(cell).upper()[:60]
    _, count, days = dates.tenor(text) or (0, _FREQUENCIES.get(re.sub("[- ]", "", text), 0), 0)
    if days or not count:
        raise InputError("must be in months or years, such as 3M or 1Y.")
    return count


def _coupon(formulas: Mapping[str, CustomFormula], cell: Any) -> CustomFormula:
    coupons = {name: formula for name, formula in formulas.items() if formula.role == "coupon"}
    if (name := numbers.clean(cell)) not in coupons:
        raise InputError(
            f"unknown coupon {quoted(name)}. {suggest(name, coupons) if coupons else 'Pass its formula in formulas=.'}"
        )
    return coupons[name]


def option_parsers(formulas: Mapping[str, CustomFormula]) -> dict[str, Callable[[Any], Any]]:
    return {
        "stub": partial(choice, STUBS),
        "stub_rate": partial(choice, ("index", "interpolated")),
        **dict.fromkeys(
            ("zero_coupon", "observation_shift", "averaging", "in_arrears"), numbers.truth
        ),
        **dict.fromkeys(("lookback", "lockout", "payment_lag"), numbers.count),
        **dict.fromkeys(("frequency", "other_frequency"), months),
        **dict.fromkeys(("day_count", "other_day_count"), day_count),
        "coupon": partial(_coupon, formulas),
    }

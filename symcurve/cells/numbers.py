"""Numbers as people write them. A parser raises InputError with the cause and the remedy; its caller adds the place."""

import math
import numbers
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from symcurve.errors import InputError

_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?\d[\d.,' ]*?)(?P<exponent>e[+-]?\d{1,3})? ?(?P<suffix>[a-z%]*)",
    re.A,
)
_PLAIN = re.compile(r"-?\d{1,15}(\.\d{1,30})?", re.A)
_PLAIN_COLUMN = re.compile(r"-?\d{1,4}(?:\.\d+)?(?:\|-?\d{1,4}(?:\.\d+)?)*+", re.A)
_GROUPED = re.compile(
    r"[1-9]\d{0,2}(?P<mark>[.,' ])\d{3}((?P=mark)\d{3})*|[1-9]\d?(,\d\d)+,\d{3}", re.A
)
_LOOKALIKES = str.maketrans("\u2212\u2013\u00a0\u202f\u2009\u2019", "--   '", "\u200b\ufeff")
_LOOKALIKES |= {
    wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)
}  # full-width letters and digits
RATE_SUFFIXES = {"%": 100.0, "pct": 100.0, "bp": 1e4, "bps": 1e4}
AMOUNT_SUFFIXES = {
    "": 1.0,
    "k": 1e3,
    **dict.fromkeys(("m", "mm", "mn", "mio", "mln"), 1e6),
    "b": 1e9,
    "bn": 1e9,
}
_TRUTHS = dict.fromkeys(("yes", "y", "true", "1", "1.0", "x"), True) | dict.fromkeys(
    ("no", "n", "false", "0", "0.0"), False
)
Mark = Callable[[], str]  # gives the file's decimal mark, or raises


def clean(cell: Any) -> str:
    return " ".join(str(cell).translate(_LOOKALIKES).split())


def mark_in(digits: str, small: bool) -> str:
    """The decimal mark that these digits show, or "". A `small` number, such as a rate, has no thousands."""
    marks = re.sub(r"[^.,]", "", digits)
    if len(marks) > 1:
        return marks[-1] if marks[-1] != marks[0] else ".,"[marks[0] == "."]
    return marks if small or not _GROUPED.fullmatch(digits) else ""


def shown_mark(cell: Any, small: bool) -> str:
    found = isinstance(cell, str) and _NUMBER.fullmatch(clean(cell[:60]).lower())
    return mark_in(found["digits"].strip(), small) if found and not found["exponent"] else ""


def number(cell: Any, mark: Mark, small: bool) -> tuple[float, str]:
    """The number and its suffix."""
    if isinstance(cell, str):
        if (small or "." not in cell) and _PLAIN.fullmatch(cell):
            return float(cell), ""
    elif (
        isinstance(cell, numbers.Number)
        and not isinstance(cell, bool | complex)
        and abs(cell) < 1e300
    ):  # type: ignore[arg-type]
        return float(cell), ""  # type: ignore[arg-type]
    text = clean(cell).lower().strip("$€£¥ ")
    found = len(text) < 60 and _NUMBER.fullmatch(
        "-" + text[1:-1] if text[:1] + text[-1:] == "()" else text
    )
    if found:
        digits = found["digits"].strip()
        decimal = mark_in(digits, small or bool(found["exponent"])) or (
            mark() if re.search("[.,]", digits) else "."
        )
        whole, _, fraction = digits.partition(decimal)
        if (not whole or whole.isdigit() or _GROUPED.fullmatch(whole)) and (
            not fraction or fraction.isdigit()
        ):
            value = float(
                f"{found['sign']}{re.sub('[^0-9]', '', whole)}.{fraction}{found['exponent'] or ''}"
            )
            if math.isfinite(value):
                return value, found["suffix"]
    raise InputError("is not a number. Write one such as 4.31.")


def plain_numbers(cells: list[Any]) -> Any:
    """The numbers of a column that has only plain ones such as 4.31, below 10,000, all at once. None for any other."""
    try:
        text = "|".join(cells)
        return np.array(cells, dtype=float) if _PLAIN_COLUMN.fullmatch(text) else None
    except (TypeError, ValueError):
        return None


def rate(cell: Any, mark: Mark, unit: float) -> float:
    """A decimal. Without a % or bp after it, the number is in units of 1 / `unit`."""
    value, suffix = number(cell, mark, small=True)
    if suffix and suffix not in RATE_SUFFIXES:
        raise InputError("has an unknown unit. Write %, bp or none.")
    if abs(value := value / RATE_SUFFIXES.get(suffix, unit)) > 100:
        raise InputError("is over 10,000%. Check its unit.")
    return value


def bare(cell: Any, mark: Mark, small: bool = True) -> float:
    value, suffix = number(cell, mark, small)
    if suffix or abs(value) > 1e12:
        raise InputError("must be a plain number, with no unit.")
    return value


def amount(cell: Any, mark: Mark) -> float:
    value, suffix = number(cell, mark, small=False)
    if suffix not in AMOUNT_SUFFIXES:
        raise InputError("is not an amount. Write one such as 10m or 10,000,000.")
    if not 0 <= (value := value * AMOUNT_SUFFIXES[suffix]) <= 1e18:
        raise InputError("must be from 0 to 1e18. The side says who pays.")
    return value


def count(cell: Any, most: int = 30) -> int:
    found = re.fullmatch(r"(\d{1,3})(?:[.,]0*)? ?(?:b?d|days?)?", clean(cell).lower(), re.A)
    if not found or int(found[1]) > most:
        raise InputError(f"must be a whole number of business days, from 0 to {most}.")
    return int(found[1])


def truth(cell: Any) -> bool:
    if (text := clean(cell).lower()) not in _TRUTHS:
        raise InputError("must be yes or no.")
    return _TRUTHS[text]

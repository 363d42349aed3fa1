"""Numbers as people write them.

A parser raises InputError with the cause and the remedy, and its caller adds the place.

In 1,234 the comma could be a decimal mark or a thousands mark. A `small` number, such as a rate,
has no thousands, so there it is a decimal mark. Otherwise the rest of the file has to tell.
"""

import math
import re
from collections.abc import Callable
from numbers import Number

from symcurve.cells.table import Cell
from symcurve.errors import InputError

Mark = Callable[[], str]  # gives the file's decimal mark, or raises


class UnknownMark(InputError):
    """A number needs the file's decimal mark, and nothing shows which that is."""


RATE_SUFFIXES = {"%": 100.0, "pct": 100.0, "bp": 1e4, "bps": 1e4}  # how many of each make 1
AMOUNT_SUFFIXES = {
    "": 1.0,
    "k": 1e3,
    **dict.fromkeys(("m", "mm", "mn", "mio", "mln"), 1e6),
    **dict.fromkeys(("b", "bn"), 1e9),
}
_BLANKS = ("", ".", "-", "NA", "N/A", "#N/A", "#N/A N/A", "ND", "NAN", "NULL")
_TRUTHS = {
    **dict.fromkeys(("yes", "y", "true", "1", "1.0", "x"), True),
    **dict.fromkeys(("no", "n", "false", "0", "0.0"), False),
}

_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?"
    r"(?P<digits>[.,]?\d[\d.,' ]*?)"
    r"(?P<exponent>e[+-]?\d{1,3})? ?"
    r"(?P<suffix>[a-z%]*)",
    re.A,
)
_GROUPED = re.compile(
    r"[1-9]\d{0,2}(?P<mark>[.,' ])\d{3}((?P=mark)\d{3})*"  # 12,345,678
    r"|[1-9]\d?(,\d\d)+,\d{3}",  # 1,23,45,678, as in India
    re.A,
)
_PLAIN = re.compile(r"-?\d{1,15}(\.\d{1,30})?", re.A)
_BUSINESS_DAYS = re.compile(r"(\d{1,3})(?:[.,]0*)? ?(?:b?d|days?)?", re.A)
_TWO_POINTS = re.compile(r"\.[\d' ]*\.")
_NOT_A_MARK = re.compile(r"[^.,]")
_NOT_A_DIGIT = re.compile(r"[^0-9]")
_LARGEST_AMOUNT = 1e18
_LONGEST = 60  # characters
_NUMBER_TYPES: tuple[type, ...] = (float, int, Number)  # the first two are quick to test

_LOOKALIKES = {
    **dict.fromkeys(map(ord, "\u2212\u2013"), "-"),
    **dict.fromkeys(map(ord, "\u00a0\u202f\u2009"), " "),
    **dict.fromkeys(map(ord, "\u200b\ufeff"), ""),
    ord("\u2019"): "'",
    **{wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)},  # full-width ASCII
}


def clean(cell: Cell) -> str:
    """The cell as text, with single spaces, and ASCII in place of characters that look like it."""
    return " ".join(str(cell).translate(_LOOKALIKES).split())


def is_blank(cell: Cell) -> bool:
    """Whether a cell is one of the ways in which data sources say that they have no number."""
    return isinstance(cell, str) and cell.strip().upper() in _BLANKS


def looks_like_number(cell: Cell) -> bool:
    """Whether a cell is a number, with or without a unit. A tenor such as 5Y or 3M is none."""
    if not isinstance(cell, str):
        return _is_real(cell)
    found = _NUMBER.fullmatch(_with_minus(clean(cell[:_LONGEST]).lower().strip("$€£¥ ")))
    if not found or found["suffix"] not in ("", "pips", *RATE_SUFFIXES):
        return False
    return math.isfinite(_value_of(found, lambda: ".", small=True))


def mark_in(digits: str, small: bool) -> str:
    """The decimal mark that these digits show, or "" if they show none."""
    marks = _NOT_A_MARK.sub("", digits)
    if len(marks) <= 1:
        could_be_thousands = not small and _GROUPED.fullmatch(digits)
        return "" if could_be_thousands else marks
    if marks[0] != marks[-1]:
        return marks[-1]
    return "," if marks[0] == "." else "."  # a mark that repeats is for thousands


def shown_mark(cell: Cell, small: bool) -> str:
    """The decimal mark that this cell shows, or "" if it shows none."""
    if not isinstance(cell, str):
        return ""
    found = _NUMBER.fullmatch(clean(cell[:_LONGEST]).lower())
    if not found or found["exponent"]:
        return ""
    return mark_in(found["digits"].strip(), small)


def shown_marks(cells: list[Cell], small: bool) -> set[str]:
    """Those that some cells show. A cell that has neither mark shows none."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    joined = "".join(texts)
    if joined.isascii() and "," not in joined and not _TWO_POINTS.search("\n".join(texts)):
        # Any cell that shows a mark shows the point.
        return {"."} if any("." in text and shown_mark(text, small) for text in texts) else set()
    return {shown_mark(text, small) for text in texts}


def number(cell: Cell, mark: Mark, small: bool) -> tuple[float, str]:
    """The number, and its suffix in lower case."""
    if isinstance(cell, str):
        could_be_thousands = not small and cell[-4:-3] == "."
        if not could_be_thousands and _PLAIN.fullmatch(cell):
            return float(cell), ""
    elif _is_real(cell):
        return float(cell), ""

    text = clean(cell).lower().strip("$€£¥ ")
    found = _NUMBER.fullmatch(_with_minus(text)) if len(text) < _LONGEST else None
    if found:
        value = _value_of(found, mark, small)
        if math.isfinite(value):
            return value, found["suffix"]
    raise InputError("is not a number. Write one such as 4.31.")


def _is_real(cell: Cell) -> bool:
    is_number = isinstance(cell, _NUMBER_TYPES) and not isinstance(cell, (bool, complex))
    return is_number and abs(cell if isinstance(cell, int) else float(cell)) < 1e300


def _with_minus(text: str) -> str:
    """Accountants write -5 as (5)."""
    if text.startswith("(") and text.endswith(")"):
        return "-" + text[1:-1]
    return text


def _value_of(found: re.Match[str], mark: Mark, small: bool) -> float:
    """The value of a match of `_NUMBER`, or NaN if its marks are out of place."""
    digits = found["digits"].strip()
    exponent = found["exponent"] or ""
    decimal_mark = mark_in(digits, small or bool(exponent))
    if not decimal_mark:
        decimal_mark = mark() if "." in digits or "," in digits else "."
    whole, _, fraction = digits.partition(decimal_mark)
    if fraction and not fraction.isdigit():
        return math.nan
    if whole and not whole.isdigit():
        if not _GROUPED.fullmatch(whole):
            return math.nan
        whole = _NOT_A_DIGIT.sub("", whole)
    return float(f"{found['sign']}{whole}.{fraction}{exponent}")


def rate(cell: Cell, mark: Mark, unit: float) -> float:
    """A rate as a decimal. Without a % or bp after it, the number is divided by `unit`."""
    value, suffix = number(cell, mark, small=True)
    if suffix and suffix not in RATE_SUFFIXES:
        raise InputError("has an unknown unit. Write %, bp or none.")
    value /= RATE_SUFFIXES.get(suffix, unit)
    if abs(value) > 100:
        raise InputError("is over 10,000%. Check its unit.")
    return value


def bare(cell: Cell, mark: Mark, small: bool = True) -> float:
    """A number with no suffix."""
    value, suffix = number(cell, mark, small)
    if suffix or abs(value) > 1e12:
        raise InputError("must be a plain number, with no unit.")
    return value


def amount(cell: Cell, mark: Mark) -> float:
    """An amount that is not negative, such as 10m or 10,000,000."""
    value = signed_amount(cell, mark, most=math.inf)
    if not 0 <= value <= _LARGEST_AMOUNT:
        raise InputError("must be from 0 to 1e18. The side says who pays.")
    return value


def signed_amount(cell: Cell, mark: Mark, most: float = _LARGEST_AMOUNT) -> float:
    value, suffix = number(cell, mark, small=False)
    if suffix not in AMOUNT_SUFFIXES:
        raise InputError("is not an amount. Write one such as 10m or 10,000,000.")
    value *= AMOUNT_SUFFIXES[suffix]
    if abs(value) > most:
        raise InputError("is over 1e18. Check its unit.")
    return value


def count(cell: Cell, most: int = 30) -> int:
    """A number of business days, such as 2, 2bd or 2 days."""
    found = _BUSINESS_DAYS.fullmatch(clean(cell).lower())
    if not found or int(found[1]) > most:
        raise InputError(f"must be a whole number of business days, from 0 to {most}.")
    return int(found[1])


def truth(cell: Cell) -> bool:
    """Yes or no, in any of the usual spellings."""
    text = clean(cell).lower()
    if text not in _TRUTHS:
        raise InputError("must be yes or no.")
    return _TRUTHS[text]

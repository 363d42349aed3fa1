"""Checks of the numbers and tenors that a caller passes to the model."""

import numbers

from symcurve.errors import InputError, quoted
from symcurve.readers import leg_terms


def number(name: str, value: object, low: float, high: float) -> float:
    """`name` starts the message."""
    if isinstance(value, numbers.Real) and low <= float(value) <= high:
        return float(value)
    raise _out_of_range(name, value, f"a number from {low:g} to {high:g}")


def whole_number(name: str, value: object, low: float, high: float) -> int:
    if isinstance(value, numbers.Integral) and low <= int(value) <= high:
        return int(value)
    raise _out_of_range(name, value, f"a whole number from {low:g} to {high:g}")


def _out_of_range(name: str, value: object, wanted: str) -> InputError:
    return InputError(f"{name} must be {wanted}, and is {quoted(value)}.")


def months_from_spot(name: str, tenor: object) -> int:
    if str(tenor).strip().upper() in ("0M", "0Y"):
        return 0
    try:
        months = leg_terms.length(tenor).months
    except InputError:
        months = 0
    if not months:
        cause = f"the {name} {quoted(tenor)} must be in months or years, such as 3M or 1Y."
        raise InputError(cause)
    return months

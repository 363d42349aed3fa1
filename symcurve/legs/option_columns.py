"""The columns of options: a quote's strike, a swaption's kind, and the bounds of an index."""

import math
from typing import Any

from symcurve.cells import numbers
from symcurve.cells.fields import NAMES
from symcurve.errors import InputError
from symcurve.legs.columns import Column, Doubt, read_basis_points, read_percent

PAYER, RECEIVER = 1.0, -1.0  # the sign of the forward in the payoff
_KINDS = {"payer": PAYER, "pay": PAYER, "receiver": RECEIVER, "receive": RECEIVER, "rec": RECEIVER}
_NO_BOUND = ("none", "no", "n/a", "na")
_IN_PERCENT = Doubt(0.25, "is read in percent. Write bp after a number of basis points.")


def _read_kind(cell: Any, mark: numbers.Mark) -> float:
    kind = _KINDS.get(numbers.clean(cell).lower())
    if kind is None:
        raise InputError("must be payer or receiver. Give a straddle as two rows.")
    return kind


def _read_bound(cell: Any, mark: numbers.Mark) -> float:
    return math.nan if numbers.clean(cell).lower() in _NO_BOUND else read_percent(cell, mark)


OPTION = Column(
    "option",
    _read_kind,
    "a swaption",
    holds=NAMES,
    if_missing="it has no option. Write payer or receiver in that column.",
    is_only_for_takers=True,
    words=((PAYER, "payer"), (RECEIVER, "receiver")),
)
CAP, FLOOR = (
    Column(name, _read_bound, "a floating leg", doubt=_IN_PERCENT, is_only_for_takers=True)
    for name in ("cap", "floor")
)
TRADE_COLUMNS = (OPTION, CAP, FLOOR)

# A sheet of quotes has both of these under `strike`.
STRIKE_RATE = Column(
    "strike_rate", read_percent, "a volatility", doubt=_IN_PERCENT, is_only_for_takers=True
)
STRIKE_OFFSET = Column(
    "strike_offset", read_basis_points, "a swaption's volatility", is_only_for_takers=True
)
QUOTE_COLUMNS = (STRIKE_RATE, STRIKE_OFFSET)


def strike_text(rate: float, offset: float) -> str:
    """As a label ends: K=2.5, ATM+50, or nothing. A unit here would be read as that of a shift."""
    if rate == rate:  # it is not NaN
        return f"K={100 * rate:.8g}"
    return f"ATM{1e4 * offset:+.8g}" if offset == offset else ""

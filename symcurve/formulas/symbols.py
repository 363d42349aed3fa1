"""How a formula's argument is described, the units, and the arguments that many formulas share.

The formula sheet and the kernels' docstrings are written from these descriptions, and `symcurve
verify` draws its points from their ranges. A new formula needs no edit here.
"""

from typing import NamedTuple

from sympy import Symbol
from sympy.printing.latex import latex

Range = tuple[float, float]

POSITIVE = (0.05, 1.0)
EITHER = (-0.9, 0.9)


class Argument(NamedTuple):
    """What is said of an argument. Any field may be left out.

    Attributes
    ----------
    latex, meaning, unit
        For the formula sheet and the docstrings.
    example
        A plausible market value, for the docstrings' examples.
    between
        The lowest and the highest value at which `symcurve verify` tries it.
    also
        Single values that it tries now and then, such as one that takes a rare branch.
    """

    latex: str = ""
    meaning: str = ""
    unit: str = ""
    example: float | None = None
    between: Range | None = None
    also: tuple[float, ...] = ()


class Description(NamedTuple):
    """An `Argument` with its gaps filled."""

    latex: str
    meaning: str
    unit: str
    example: float
    between: Range
    also: tuple[float, ...]


NUMBER = "no unit"
YEARS = "years"
RATE = "decimal a year"
PER_YEAR = "per year"
VOLATILITY = "decimal per root of a year"
NORMAL_VOLATILITY = "decimal rate per root of a year"
MONEY = "currency"
PER_NOTIONAL = "per unit of notional"
PER_RATE = "per unit of notional and of rate"
FX = "quote currency per unit of base currency"
# A curve interpolates one entity: ln P, P, a zero rate or a forward rate.
ENTITY = "the unit of what is interpolated"
SLOPE = "what is interpolated, per year"

COMMON = {
    "accrual": Argument(r"\delta", "The coupon's year fraction", YEARS, 0.5, POSITIVE),
    "accrued": Argument("G", "What 1 has grown to on past fixings", NUMBER, 1.004, POSITIVE),
    "annuity": Argument("A", "The value per unit of the rate", PER_RATE, 4.6, POSITIVE),
    "discount": Argument("D", "The discount factor of the payment date", NUMBER, 0.97, POSITIVE),
    "expiry": Argument("T", "The time to expiry", YEARS, 2.0, (0.1, 10)),
    "forward": Argument("F", "The forward rate", RATE, 0.03, (0.005, 0.08)),
    "fx": Argument("X", "An exchange rate", FX, 1.08, POSITIVE),
    "log_factor": Argument("c", "The logarithm of the factor", NUMBER, 0.0001, EITHER),
    "p_end": Argument("P_e", "The discount factor at the period's end", NUMBER, 0.98, POSITIVE),
    "p_start": Argument("P_s", "The discount factor at the period's start", NUMBER, 0.99, POSITIVE),
    "rate": Argument("F", "A rate", RATE, 0.03, EITHER),
    "spot": Argument("S", "The spot rate", FX, 1.08, POSITIVE),
    "strike": Argument("K", "The strike", RATE, 0.025, (0.005, 0.08)),
    "t": Argument("t", "The time from the valuation date", YEARS, 5.0, POSITIVE),
    "tau": Argument(r"\tau", "The period's year fraction", YEARS, 0.5, POSITIVE),
    "value": Argument("V", "A present value", PER_NOTIONAL, -0.14, EITHER),
    "volatility": Argument(r"\sigma", "The volatility", VOLATILITY, 0.2, POSITIVE),
    "years": Argument("T", "A length of time", YEARS, 5.0, POSITIVE),
}


def describe(name: str, own: Argument, usual: Argument) -> Description:
    """What a formula says of its argument, or else what is usual for the name, or a default."""
    low, high = own.between or usual.between or POSITIVE
    example = own.example
    if example is None and usual.example is not None:
        is_ruled_out = own.between and not low <= usual.example <= high
        example = None if is_ruled_out else usual.example
    if example is None:
        example = float(f"{0.4 * low + 0.6 * high:.3g}")  # off the middle, which is often zero
    return Description(
        latex=own.latex or usual.latex or _default_latex(name),
        meaning=own.meaning or usual.meaning,
        unit=own.unit or usual.unit,
        example=float(example),
        between=(low, high),
        also=own.also if own.also or own.between else usual.also,
    )


def _default_latex(name: str) -> str:
    """A letter, or the name of a Greek one, as sympy sets it. Any other word is set upright."""
    letters = name.rstrip("0123456789")
    typeset = str(latex(Symbol(name)))
    if len(letters) == 1 or (letters.isalpha() and typeset.startswith(f"\\{letters}")):
        return typeset
    words = name.replace("_", r"\ ")
    return rf"\mathrm{{{words}}}"

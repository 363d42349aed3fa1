"""The units that instruments are quoted in. A file has market units, and all else has decimals."""

import re
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from symcurve.arrays import Floats
from symcurve.cells import numbers
from symcurve.cells.plain_numbers import plain_numbers
from symcurve.errors import InputError
from symcurve.legs.columns import read_basis_points, read_exchange_rate

BASIS_POINT = 1e-4
_LEAST_LOG_NORMAL = 0.1
_THIRTY_SECONDS = re.compile(r"(\d{1,3})[-:'](\d\d)([+0-7]?)")
_LIKE_THIRTY_SECONDS = re.compile(r"\d{1,3}[-:']\d")


@dataclass(frozen=True)
class Unit:
    """How a quote, or a trade's `rate`, is written and bumped."""

    scale: float  # the decimal that 1 in a file stands for
    bump: float = BASIS_POINT  # the move of the quote that risk is given for

    name: ClassVar[str]
    is_fx: ClassVar[bool] = False  # if so, a quote may be in the thousands
    is_outright: ClassVar[bool] = False  # the quote is a level of interest rates, and no spread
    direction: ClassVar[float] = 1.0  # -1 if the quote falls when rates rise

    def read(self, cell: Any, mark: numbers.Mark) -> float:
        """One cell as a decimal. `mark` gives the file's decimal mark."""
        return numbers.rate(cell, mark, round(1 / self.scale))

    def read_plain(self, cells: list[Any]) -> Floats:
        """A whole column at once, with NaN for each cell that must be `read` by itself."""
        return np.full(len(cells), np.nan)

    def interest_rates(self, quotes: Floats) -> Floats:
        """The rates that outright quotes stand for."""
        return quotes


class _RateUnit(Unit):
    def read_plain(self, cells: list[Any]) -> Floats:
        return plain_numbers(cells) / round(1 / self.scale)


class Percent(_RateUnit):
    name = "%"
    is_outright = True


class BasisPoints(_RateUnit):
    name = "bp"


class FuturesPrice(Unit):
    """100 less the rate in percent. As a decimal, 97.5 is 0.975."""

    name = "price"
    is_outright = True
    direction = -1.0

    def read(self, cell: Any, mark: numbers.Mark) -> float:
        price = super().read(cell, mark)
        if not 0.2 < price < 1.5:
            remedy = "A price is 100 less the rate in percent, such as 97.5."
            raise InputError(f"is no futures price. {remedy}")
        return price

    def interest_rates(self, quotes: Floats) -> Floats:
        return 1 - quotes


class BondPriceUnit(Unit):
    """A clean price per 100, which may be in 32nds. As a decimal, 99-16 is 0.995."""

    name = "price"
    direction = -1.0

    def read(self, cell: Any, mark: numbers.Mark) -> float:
        found = _THIRTY_SECONDS.fullmatch(numbers.clean(cell))
        if not found and _LIKE_THIRTY_SECONDS.match(numbers.clean(cell)):
            remedy = (
                "Write two digits, then + or a digit of eighths, as in 99-01, 99-16+ or 99-162."
            )
            raise InputError(f"cannot be read as 32nds. {remedy}")
        if not found:
            price = numbers.rate(cell, mark, 100)
        elif int(found[2]) < 32:
            eighths = 4 if found[3] == "+" else int(found[3] or 0)
            price = (int(found[1]) + (int(found[2]) + eighths / 8) / 32) / 100
        else:
            raise InputError("has more than 31 32nds. Write a price such as 99-16+, or 99.52.")
        if price <= 0:
            raise InputError("is no price. Give the clean price per 100, such as 99.52.")
        return price

    def read_plain(self, cells: list[Any]) -> Floats:
        prices = plain_numbers(cells) / 100
        return np.where(prices > 0, prices, np.nan)


class Volatility(_RateUnit):
    """Normal, in basis points a year."""

    name = "bp a year"

    def read(self, cell: Any, mark: numbers.Mark) -> float:
        volatility = super().read(cell, mark)
        if volatility >= _LEAST_LOG_NORMAL and "%" in numbers.clean(cell):
            remedy = "Give a normal one in bp: about that times the forward plus any shift."
            raise InputError(f"looks like a log-normal volatility. {remedy}")
        if volatility <= 0:
            raise InputError("is no volatility. Give the whole of it, and no spread, in bp.")
        return volatility

    def read_plain(self, cells: list[Any]) -> Floats:
        volatilities = super().read_plain(cells)
        return np.where(volatilities > 0, volatilities, np.nan)


class DiscountFactor(Unit):
    """Its bump is 0.0001."""

    name = "factor"
    direction = -1.0

    def read(self, cell: Any, mark: numbers.Mark) -> float:
        factor = super().read(cell, mark)
        if not 0 < factor < 5:
            raise InputError("is no discount factor. Write one such as 0.95.")
        return factor


class ExchangeRate(Unit):
    """Its bump is the pair's pip."""

    name = "FX rate"
    is_fx = True

    def read(self, cell: Any, mark: numbers.Mark) -> float:
        return read_exchange_rate(cell, mark)


class Pips(Unit):
    """Forward points. Both its scale and its bump are the pair's pip."""

    name = "pips"
    is_fx = True

    def read(self, cell: Any, mark: numbers.Mark) -> float:
        points, suffix = numbers.number(cell, mark, small=False)
        if suffix in ("", "pips") and abs(points) < 1e9:
            return points * self.scale
        return read_basis_points(cell, mark)


PERCENT = Percent(scale=1e-2)
BASIS_POINTS = BasisPoints(scale=BASIS_POINT)
DISCOUNT_FACTOR = DiscountFactor(scale=1.0)
VOLATILITY = Volatility(scale=BASIS_POINT)
BOND_PRICE = BondPriceUnit(scale=1e-2)
FUTURES_PRICE = FuturesPrice(scale=1e-2)

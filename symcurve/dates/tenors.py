"""A start or an end as the user wrote it: a date, a tenor, ON, TN or SN, or a futures month."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Ints, Rows, unstacked
from symcurve.dates.days import MONTH_OF, iso

# The forms in which a start or an end is written, and the fields that each form fills.
EMPTY = 0
DATE = 1  # `date`
TENOR = 2  # `months` and `days`
ONE_NIGHT = 3  # `days` is 0 for ON, 1 for TN and 2 for SN
MONTH = 4  # `date` is the first day of the month
MONTH_CODE = 5  # such as M4, which names no decade: `date` is that month's first day in the 1970s
UNREADABLE = 6  # a cell that already has a fault
FORM_COUNT = 7

MONTH_FORMS = (DATE, MONTH, MONTH_CODE)  # in which a future's month may be written

NIGHT_NAMES = ("ON", "TN", "SN")
TOM_NEXT, SPOT_NEXT = 1, 2
MONTH_LETTERS = "FGHJKMNQUVXZ"
LONGEST_TENOR_YEARS = 100
DAYS_A_MONTH = 30.4


class Tenor(NamedTuple):
    """A length in months or else in days. With neither, an index is overnight, a leg paid once."""

    months: int = 0
    days: int = 0

    def __bool__(self) -> bool:
        return self != (0, 0)

    def __str__(self) -> str:
        return tenor_text(self.months, self.days) if self.months else f"{self.days}D"

    @property
    def rough_days(self) -> float:
        """To compare lengths by."""
        return self.months * DAYS_A_MONTH + self.days


ONCE = OVERNIGHT = Tenor()
WEEK = Tenor(days=7)
QUARTER = Tenor(months=3)
YEAR = Tenor(months=12)


class DateOrTenor(NamedTuple):
    """One start or end. The fields that its form does not fill are 0."""

    form: int = EMPTY
    date: int = 0
    months: int = 0
    days: int = 0

    def __str__(self) -> str:
        """The one spelling that labels use, such as 2030-06-28, 18M, 2Y6M, TN or 2024-06."""
        if self.form == TENOR:
            return tenor_text(self.months, self.days)
        if self.form == DATE:
            return iso(self.date)
        if self.form == ONE_NIGHT:
            return NIGHT_NAMES[self.days]
        if self.form == MONTH:
            return iso(self.date)[: len("2024-06")]
        if self.form == MONTH_CODE:
            year_digit, month = divmod(MONTH_OF[self.date], 12)
            return f"{MONTH_LETTERS[month]}{year_digit}"
        return ""


_date_text = lru_cache(maxsize=4096)(iso)


class DatesOrTenors(NamedTuple):
    """A column of starts or ends: an array for each field of `DateOrTenor`."""

    form: Ints
    date: Days
    months: Ints
    days: Ints

    @classmethod
    def of(cls, items: Iterable[DateOrTenor]) -> "DatesOrTenors":
        numbers = np.fromiter(chain.from_iterable(items), np.int64)
        return cls(*numbers.reshape(-1, len(cls._fields)).T.copy())

    @classmethod
    def empty(cls, count: int) -> "DatesOrTenors":
        return cls(*unstacked(np.zeros((len(cls._fields), count), np.int64)))

    @classmethod
    def on(cls, dates: Days) -> "DatesOrTenors":
        column = cls.empty(len(dates))
        column.form[:] = DATE
        column.date[:] = dates
        return column

    def row(self, row: int) -> DateOrTenor:
        return DateOrTenor(*(int(field[row]) for field in self))

    def items(self) -> list[DateOrTenor]:
        return list(map(DateOrTenor, *(field.tolist() for field in self)))

    def texts(self) -> list[str]:
        if not np.count_nonzero(self.form):
            return [""] * len(self.form)
        if (self.form == DATE).all():
            return list(map(_date_text, self.date.tolist()))
        return [str(item) for item in self.items()]

    def take(self, rows: Rows | Bools) -> "DatesOrTenors":
        form, date, months, days = self
        return DatesOrTenors(form[rows], date[rows], months[rows], days[rows])

    def put(self, rows: Rows | Bools | int, new: "DatesOrTenors | DateOrTenor") -> None:
        """Write over some rows, in place."""
        self.form[rows] = new.form
        self.date[rows] = new.date
        self.months[rows] = new.months
        self.days[rows] = new.days

    def contract_months(self, traded: Days) -> Ints:
        """Since 1970. A one-digit year is last year, this year, or one of the next eight."""
        written = MONTH_OF[self.date]
        year_digit, month_of_year = np.divmod(written, 12)
        last_year = MONTH_OF[traded] // 12 - 1
        coded_year = last_year + (year_digit - last_year) % 10
        return np.where(self.form == MONTH_CODE, 12 * coded_year + month_of_year, written)

    def joined(self, other: "DatesOrTenors") -> "DatesOrTenors":
        return DatesOrTenors(*(np.concatenate(both) for both in zip(self, other, strict=True)))


def tenor_text(months: int, days: int = 0) -> str:
    """A tenor as the market writes it: 12 months are 1Y, 18 stay 18M, and 30 are 2Y6M."""
    years = weeks = 0
    if months == 12 or months >= 24:
        years, months = divmod(months, 12)
    if days % 7 == 0:
        weeks, days = divmod(days, 7)
    counts = {"Y": years, "M": months, "W": weeks, "D": days}
    return "".join(f"{count}{unit}" for unit, count in counts.items() if count) or "0M"

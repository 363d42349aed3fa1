"""Business-day calendars."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from symcurve.api.arguments import ConfigSource, Date, DateArray, Dates
from symcurve.api.wrapper import FrozenWrapper
from symcurve.dates import calendars
from symcurve.dates.days import as_dates, iso, to_days
from symcurve.errors import InputError, quoted
from symcurve.readers.config import read_calendar


class Calendar(FrozenWrapper[calendars.Calendar]):
    """The days on which a market is open. `calendar` gives one.

    Examples
    --------
    >>> sc.calendar("GBLO+USNY")
    <Calendar LONDON+NEW-YORK>
    """

    def __repr__(self) -> str:
        return f"<Calendar {self.inner.name}>"

    def holidays(self, first: Date, last: Date) -> DateArray:
        """The days that are closed, apart from weekends.

        Parameters
        ----------
        first, last
            The dates to look between. Both are included.

        Returns
        -------
        An array of dates, in order.

        Raises
        ------
        InputError
            If either is not one date from 1980 to 2169, or `last` is before `first`.

        Examples
        --------
        >>> print(sc.calendar("TARGET").holidays("2026-01-01", "2026-12-31"))
        ['2026-01-01' '2026-04-03' '2026-04-06' '2026-05-01' '2026-12-25']
        """
        first_day = _one_day("first", first)
        last_day = _one_day("last", last)
        if last_day < first_day:
            cause = f"last, {iso(last_day)}, is before first, {iso(first_day)}."
            raise InputError(f"{cause} Swap them.")
        return as_dates(self.inner.holidays(first_day, last_day))

    def is_open(self, dates: Date | Dates) -> bool | NDArray[np.bool_]:
        """Whether days are business days.

        Parameters
        ----------
        dates
            One or many: ISO strings, dates or datetime64.

        Returns
        -------
        A bool for one date, and else an array of the same shape.

        Raises
        ------
        InputError
            If one is not a date from 1980 to 2169.

        Examples
        --------
        >>> sc.calendar("USNY").is_open("2026-11-26")
        False
        """
        is_open = self.inner.is_open[to_days(dates)]
        return is_open if is_open.ndim else bool(is_open)

    def advance(
        self, dates: Date | Dates, days: int | list[int] | NDArray[np.int64]
    ) -> np.datetime64 | DateArray:
        """Move dates by business days.

        Parameters
        ----------
        dates
            One or many: ISO strings, dates or datetime64.
        days
            How many business days on, or back if negative: one number, or one for each date. From
            a day that is closed, 0 and 1 both give the next open day.

        Returns
        -------
        A datetime64 for one date, and else an array of the same shape.

        Raises
        ------
        InputError
            If `days` are not whole numbers, or a date or a result is not from 1980 to 2169.

        Examples
        --------
        >>> print(sc.calendar("LONDON").advance("2026-12-23", 2))
        2026-12-29
        """
        start = to_days(dates)
        counts = _whole_numbers(days)
        try:
            start, counts = np.broadcast_arrays(start, counts)
        except ValueError:
            cause = f"there are {start.size} dates and {counts.size} numbers of days."
            raise InputError(f"{cause} Give one number, or one for each date.") from None
        return as_dates(self.inner.advance_each(start, counts))[()]


def calendar(name: str, config: ConfigSource | None = None) -> Calendar:
    """A calendar of business days.

    Parameters
    ----------
    name
        Such as TARGET or LONDON, or FpML's name for a business centre, such as EUTA or GBLO.
        Names that are joined by + give the calendar that is open when all of them are.
    config
        A TOML file or a dict, which may define calendars or add to them.

    Returns
    -------
    The calendar.

    Raises
    ------
    InputError
        If the name is unknown, or the config has a fault.

    Examples
    --------
    >>> config = {"calendars": {"STOCKHOLM": {"holidays": "SE", "closed": ["12-24"]}}}
    >>> sc.calendar("STOCKHOLM", config).is_open(["2026-12-23", "2026-12-24"])
    array([ True, False])
    """
    return Calendar(read_calendar(str(name), config))


def _one_day(argument: str, date: Date) -> int:
    days = to_days(date)
    if days.ndim:
        raise InputError(f"{argument} must be one date, and not several.")
    return int(days)


def _whole_numbers(days: object) -> NDArray[np.int64]:
    counts = np.asarray(days)
    if counts.size and counts.dtype.kind not in "iu":
        raise InputError(f"days must be whole numbers of business days, and not {quoted(days)}.")
    return counts.astype(np.int64)

"""Quotes over many days, with their fixings and config."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Bools, Days, Floats, Ints, Rows
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import as_dates, iso
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError, some
from symcurve.lazy import lazy
from symcurve.readers.bond_quotes import with_bonds_weighed
from symcurve.readers.config import Config
from symcurve.readers.market import MarketData
from symcurve.readers.spikes import find_spikes
from symcurve.readers.usable_days import WHOLE_DAY, Skip
from symcurve.readers.valuation_date import given_day

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class QuoteHistory:
    """The days that are kept, and their quotes."""

    instruments: Quotes  # each once, with no level
    has_own_weight: Bools  # by instrument
    days: Days
    levels: Floats  # by day and instrument; NaN where one is not quoted
    lines: Ints  # where each level stands in the file
    skips: tuple[Skip, ...]
    fixings: Fixings
    config: Config
    notes: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.days)

    @property
    def source(self) -> str:
        return self.instruments.deals.source

    @property
    def dates(self) -> NDArray[np.datetime64]:
        return as_dates(self.days)

    @lazy
    def is_quoted(self) -> Bools:
        """By day and instrument."""
        return ~np.isnan(self.levels)

    def skipped(self) -> "pd.DataFrame":
        """The days and quotes that are left out, and why. A whole day has no instrument."""
        import pandas as pd

        days = np.array([skip.day for skip in self.skips], dtype=np.int64)
        columns = {
            "date": as_dates(days),
            "instrument": [skip.instrument for skip in self.skips],
            "reason": [skip.reason for skip in self.skips],
        }
        return pd.DataFrame(columns)

    @lazy
    def spikes(self) -> "pd.DataFrame":
        """Quotes that jump for one day and come back. They are used all the same."""
        return find_spikes(self.instruments.deals, self.days, self.levels)

    def remarks(self) -> list[str]:
        """What was skipped and flagged, in a few lines."""
        days_by_remark: dict[str, list[str]] = {}
        for skip in self.skips:
            if skip.instrument == WHOLE_DAY:
                remark = f"Days with {skip.reason} are skipped"
            else:
                remark = f"{skip.instrument} is skipped, as {skip.reason}"
            days_by_remark.setdefault(remark, []).append(iso(skip.day))
        remarks = [f"{remark}: {some(days)}." for remark, days in days_by_remark.items()]
        if len(self.spikes):
            days = self.spikes.date.dt.strftime("%Y-%m-%d").unique().tolist()
            remarks.append(
                f"{len(self.spikes)} quotes look like one-day spikes, and are used as they are, "
                f"on {some(days)}."
            )
        return remarks

    def quotes_of(self, days: Rows, is_used: Bools | bool = True) -> Quotes:
        """The quotes of some days, as that many markets. `is_used` picks among the instruments."""
        market, instrument = (self.is_quoted[days] & is_used).nonzero()
        day = days[market]
        quotes = self.instruments.take(instrument)
        rate = self.levels[day, instrument]
        deals = replace(quotes.deals, rate=rate, line=self.lines[day, instrument])
        quotes = replace(quotes, deals=deals, market=market, valuation_days=self.days[days])
        return with_bonds_weighed(quotes, self.has_own_weight[instrument])

    def market(self, date: object) -> MarketData:
        """One day's market."""
        day = given_day(date, "date")
        if day not in self.days:
            raise self._no_such_day(day)
        quotes = self.quotes_of(self.days.searchsorted([day]))
        return MarketData(quotes, self.fixings, self.config)

    def _no_such_day(self, day: int) -> InputError:
        sentences = [f"{self.source} has no quotes of {iso(day)}."]
        for skip in self.skips:
            if skip.day == day and skip.instrument == WHOLE_DAY:
                sentences.append(f"It is skipped, as a day with {skip.reason}.")
        nearest = self.days[abs(self.days - day).argmin()]
        sentences.append(f"The nearest day is {iso(nearest)}.")
        return InputError(" ".join(sentences))

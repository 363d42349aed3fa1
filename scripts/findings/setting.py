"""What all the experiments share: a history, the swap that is hedged, and two periods."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

import symcurve as sc
from symcurve.output import figures

BP = 1e4  # basis points in 1
PAPER_PERIODS = ("2010-08-02", "2012-06-29"), ("2012-07-02", "2014-06-03")


@dataclass(frozen=True, kw_only=True)
class Setting:
    history: sc.History
    fixings: Path | pd.DataFrame
    convention: str
    start: str | None = None
    end: str = "3Y7M"
    days: int  # in a window
    schemes: list[str] | None  # those that are ranked; by default the paper's
    pictures: Path | None  # the folder to draw in
    name: str  # ends each picture's name

    @property
    def curve(self) -> str:
        """The one that forecasts the swap."""
        return self.convention.rpartition("-")[0]

    @property
    def has_term_curve(self) -> bool:
        return self.convention.endswith("-IRS")

    @property
    def swap(self) -> dict[str, Any]:
        """As keyword arguments."""
        return {"convention": self.convention, "start": self.start, "end": self.end}

    @property
    def periods(self) -> tuple[pd.DatetimeIndex, pd.DatetimeIndex]:
        """The days of the paper's two periods or, if the history lacks them, of its two halves."""
        quotes = self.history.quotes
        first, second = (quotes[start:end].index for start, end in PAPER_PERIODS)
        if min(len(first), len(second)) >= self.days:
            return first, second
        middle = len(quotes) // 2
        return quotes.index[:middle], quotes.index[middle:]

    @property
    def dates(self) -> pd.DatetimeIndex:
        """The days of both periods."""
        first, second = self.periods
        return first.append(second)

    def run(self, scheme: str, dates: pd.DatetimeIndex, **terms: Any) -> sc.HedgeRun:
        """One hedge through these days. `terms` are further arguments of `simulate_hedge`."""
        return sc.simulate_hedge(
            self.history,
            first_day=dates[0],
            days=len(dates),
            interpolation={self.curve: scheme},
            **self.swap,
            **terms,
        )

    def window_errors(self, scheme: str, **terms: Any) -> pd.Series:
        """L1 in bp of each window within `dates`, by its first day."""
        dates = self.dates
        by_window = sc.hedge_windows(
            self.history,
            first_day=dates[0],
            days=self.days,
            windows=len(dates) - self.days + 1,
            interpolation={self.curve: scheme},
            **self.swap,
            **terms,
        )
        return BP * by_window.l1

    def means(self, window_errors: pd.Series) -> dict[str, float]:
        """Over all windows, and over those that lie wholly in each period."""
        first, second = self.periods
        last_start_in_first = first[-self.days]
        return {
            "All windows": window_errors.mean(),
            "Windows in first": window_errors[:last_start_in_first].mean(),
            "Windows in second": window_errors[second[0] :].mean(),
        }

    def save(self, figure: Figure, subject: str) -> None:
        if self.pictures:
            self.pictures.mkdir(parents=True, exist_ok=True)
            figures.save(figure, self.pictures / f"{subject}-{self.name}.png")

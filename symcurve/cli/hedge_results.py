"""How `symcurve hedge` shows each kind of run. Errors are in basis points of the notional."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

import pandas as pd

from symcurve.api.hedging import HedgeRun
from symcurve.output.table import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MEASURES = ("error", "l1", "max", "std")
_ERROR_COLUMNS = (*_MEASURES, *(f"unhedged_{measure}" for measure in _MEASURES))
_FORMATS_BY_KIND = {"f": ".4f", "i": "d"}


class HedgeResult(Protocol):
    @property
    def failed(self) -> dict[str, str]:
        """Why each day or scheme is left out."""

    def main_table(self) -> Table:
        """For CSV and JSON."""

    def readable_tables(self) -> list[Table]:
        """For people."""

    def figure(self) -> "Figure":
        """It loads matplotlib, which is slow."""


@dataclass(frozen=True)
class SingleRun:
    run: HedgeRun

    @property
    def failed(self) -> dict[str, str]:
        return self.run.failed

    def main_table(self) -> Table:
        run = self.run
        weights = run.weights.loc[:, ~run.weights.columns.duplicated()]
        by_day = run.error.to_frame().join([run.unhedged_error, run.turnover, weights])
        return _table("By day", by_day)

    def readable_tables(self) -> list[Table]:
        dates = self.run.error.index
        turnover = self.run.turnover.mean()
        title = f"{len(dates)} days from {dates[0]:%Y-%m-%d}, turnover {turnover:.3g} a day"
        return [_table(title, self.run.summary.rename_axis("position"))]

    def figure(self) -> "Figure":
        from symcurve.output.hedge_plots import run_figure

        return run_figure(self.run.error, self.run.unhedged_error, self.run.weights)


@dataclass(frozen=True)
class ManyWindows:
    by_window: pd.DataFrame
    days: int  # in each

    @property
    def failed(self) -> dict[str, str]:
        return self.by_window.attrs["failed"]

    def main_table(self) -> Table:
        return _table("By window", self.by_window)

    def readable_tables(self) -> list[Table]:
        over_all = self.by_window.agg(["mean", "min", "max"]).rename_axis("of the windows")
        return [_table(f"{len(self.by_window):,} windows of {self.days} days", over_all)]

    def figure(self) -> "Figure":
        from symcurve.output.hedge_plots import windows_figure

        return windows_figure(self.by_window)


@dataclass(frozen=True)
class League:
    by_scheme: pd.DataFrame

    @property
    def failed(self) -> dict[str, str]:
        return self.by_scheme.attrs["failed"]

    def main_table(self) -> Table:
        return _table("League table", self.by_scheme)

    def readable_tables(self) -> list[Table]:
        return self.main_table().split("strategy")

    def figure(self) -> "Figure":
        from symcurve.output.hedge_plots import league_figure

        return league_figure(self.by_scheme)


def _table(title: str, frame: pd.DataFrame) -> Table:
    errors = [name for name in _ERROR_COLUMNS if name in frame]
    frame = frame.assign(**{name: 1e4 * frame[name] for name in errors})
    frame = frame.rename(columns={name: f"{name}_bp" for name in errors}).reset_index()
    formats = {
        name: _FORMATS_BY_KIND[dtype.kind]
        for name, dtype in frame.dtypes.items()
        if dtype.kind in _FORMATS_BY_KIND
    }
    return Table.from_frame(title, frame, formats)

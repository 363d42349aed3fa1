"""Quotes over many days: `History`, `read_history` and `made_up_history`."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from symcurve.api.arguments import ConfigSource, Date, DateArray, Source, Sources
from symcurve.api.market import Market
from symcurve.api.wrapper import FrozenWrapper
from symcurve.cells.table import Reading
from symcurve.engine.custom import CustomFormula
from symcurve.readers.config import read_config
from symcurve.readers.fixings import read_fixings
from symcurve.readers.history import QuoteHistory, read_quote_history
from symcurve.readers.unit_warnings import warn_of_scale

if TYPE_CHECKING:
    import pandas as pd


class History(FrozenWrapper[QuoteHistory]):
    """The days that are kept, and their quotes. Make one with `read_history`."""

    @property
    def dates(self) -> DateArray:
        """The days that are kept."""
        return self.inner.dates

    @property
    def quotes(self) -> "pd.DataFrame":
        """Days by instruments, as decimals."""
        import pandas as pd

        dates = pd.Index(self.dates, name="date")
        return pd.DataFrame(self.inner.levels.copy(), dates, self.inner.instruments.labels())

    @property
    def skipped(self) -> "pd.DataFrame":
        """The days and quotes that are left out, and why. A whole day has no instrument."""
        return self.inner.skipped

    @property
    def spikes(self) -> "pd.DataFrame":
        """Quotes that jump for one day and come back. They are used all the same."""
        return self.inner.spikes

    @property
    def notes(self) -> tuple[str, ...]:
        """How the files were read."""
        return self.inner.notes

    def market(self, date: Date) -> Market:
        """One day's market."""
        return Market(self.inner.market(date))

    def __len__(self) -> int:
        return len(self.inner)

    def __repr__(self) -> str:
        return (
            f"<History: {len(self)} days from {self.dates[0]} to {self.dates[-1]}, "
            f"{len(self.inner.instruments)} instruments>"
        )

    def _repr_html_(self) -> str:
        return self.quotes.to_html(max_rows=20)


def read_history(
    source: Source,
    *,
    fixings: "Sources | None" = None,
    convention: str | None = None,
    config: ConfigSource | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    formulas: Iterable[CustomFormula] = (),
) -> History:
    """Read quotes of many days: a column for each instrument, or a quotes file with many dates."""
    settings = read_config(config, formulas)
    reading = Reading(sheet=sheet, decimal=decimal, dayfirst=dayfirst, encoding=encoding)
    history, cells = read_quote_history(source, convention, settings, reading)
    # Called from here, so that its warning points at the user's line.
    warn_of_scale(cells, None, 0, history.outright_rates(), is_long=True)
    past = read_fixings(fixings, settings.catalogue, reading, cells.notes)
    return History(replace(history, fixings=past, notes=tuple(cells.notes)))


def made_up_history(days: int = 1250, *, seed: int = 0) -> "tuple[pd.DataFrame, pd.DataFrame]":
    """Made-up ESTR and 6M EURIBOR quotes from 2020 on, and their fixings."""
    from symcurve.hedging import made_up  # it loads pandas

    return made_up.made_up_history(days, seed=seed)

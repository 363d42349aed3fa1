"""One day's quotes: `Market` and `read_market`."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from symcurve.api.arguments import ConfigSource, Date, Source, Sources
from symcurve.api.wrapper import FrozenWrapper
from symcurve.arrays import Floats
from symcurve.cells.table import Reading
from symcurve.dates.days import as_dates
from symcurve.engine.custom import CustomFormula
from symcurve.readers.config import read_config
from symcurve.readers.market import MarketData, market_of, rows_of_one_day
from symcurve.readers.quotes import quoted_levels

if TYPE_CHECKING:
    import pandas as pd


class Market(FrozenWrapper[MarketData]):
    """The quotes of one valuation date. Make one with `read_market`."""

    @property
    def date(self) -> np.datetime64:
        """The valuation date."""
        return as_dates(self.inner.quotes.valuation_days)[0]

    @property
    def quotes(self) -> Floats:
        """Decimals, in the file's order."""
        return self.inner.levels

    @property
    def notes(self) -> tuple[str, ...]:
        """How the files were read."""
        return self.inner.notes

    def to_frame(self) -> "pd.DataFrame":
        """A row for each quote, with the quote as a decimal."""
        import pandas as pd

        return pd.DataFrame(self.inner.columns())

    def __len__(self) -> int:
        return len(self.inner)

    def __repr__(self) -> str:
        names = ", ".join(self.inner.quotes.names)
        return f"<Market of {self.date}: {len(self)} quotes for {names}>"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(max_rows=200)


def read_market(
    source: Source,
    *,
    fixings: "Sources | None" = None,
    date: Date | None = None,
    convention: str | None = None,
    config: ConfigSource | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    formulas: Iterable[CustomFormula] = (),
) -> Market:
    """Read a file or DataFrame of quotes."""
    settings = read_config(config, formulas)
    reading = Reading(sheet=sheet, decimal=decimal, dayfirst=dayfirst, encoding=encoding)
    rows, today = rows_of_one_day(source, date, convention, settings, reading)
    # Called from here, so that its warning of a wide bid and ask points at the user's line.
    levels, weights = quoted_levels(rows, needed=True)
    return Market(market_of(rows, today, levels, weights, fixings, settings))

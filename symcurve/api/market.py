"""One day's quotes: `Market` and `read_market`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from symcurve.api.arguments import ConfigSource, Date, Source, Sources
from symcurve.api.wrapper import FrozenWrapper
from symcurve.arrays import Floats
from symcurve.cells.table import Reading
from symcurve.dates.days import as_dates
from symcurve.engine.custom import CustomFormula
from symcurve.output import frames
from symcurve.readers.config import read_config
from symcurve.readers.market import MarketData, read_market_data

if TYPE_CHECKING:
    import pandas as pd


class Market(FrozenWrapper[MarketData]):
    """The quotes of one valuation date, with their fixings and config.

    Make one with `read_market`, and give it to `calibrate`. Its length is the number of quotes.

    Examples
    --------
    >>> sc.read_market("examples/eur-2012/quotes.csv")
    <Market of 2012-12-11: 66 quotes for EUR-EONIA, EUR-EURIBOR6M>
    """

    @property
    def date(self) -> np.datetime64:
        """The valuation date.

        Examples
        --------
        >>> market = sc.read_market("examples/eur-2012/quotes.csv")
        >>> print(market.date)
        2012-12-11
        """
        return as_dates(self.inner.quotes.valuation_days)[0]

    @property
    def quotes(self) -> Floats:
        """The quotes as decimals, in the file's order, in a read-only array.

        A rate of 4.31% is 0.0431, a spread of 5 bp is 0.0005, a futures price of 94.67 is 0.9467,
        and 49 EURUSD points are 0.0049.

        Examples
        --------
        >>> market = sc.read_market("examples/eur-2012/quotes.csv")
        >>> market.quotes[:3]
        array([0.0004, 0.0004, 0.0004])
        """
        return self.inner.levels

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed or passed over in reading the files.

        Examples
        --------
        >>> import pandas as pd
        >>> quotes = pd.DataFrame({"end": ["1Y"], "quote": [4.1], "desk": ["London"]})
        >>> market = sc.read_market(quotes, date="2026-01-13", convention="USD-SOFR-OIS")
        >>> market.notes
        ("the quotes table: these columns are not read: 'desk'.",)
        """
        return self.inner.notes

    def to_frame(self) -> pd.DataFrame:
        """List the quotes as they were understood.

        Returns
        -------
        DataFrame
            A row for each quote: its `curve`, `convention`, `start` and `end`, the `quote` as a
            decimal, and the same `as_quoted` in the market's unit. Any other term that some row
            sets has a column too, so `read_market` reads the table back as the same quotes.

        Examples
        --------
        >>> market = sc.read_market("examples/eur-2012/quotes.csv")
        >>> market.to_frame().tail(2)
                    curve         convention start  end    quote  as_quoted
        64  EUR-EURIBOR6M  EUR-EURIBOR6M-IRS        50Y  0.02421      2.421
        65  EUR-EURIBOR6M  EUR-EURIBOR6M-IRS        60Y  0.02463      2.463
        """
        return frames.of_market(self.inner)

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
    fixings: Sources | None = None,
    date: Date | None = None,
    convention: str | None = None,
    config: ConfigSource | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    formulas: Iterable[CustomFormula] = (),
) -> Market:
    """Read the quotes of one valuation date.

    Parameters
    ----------
    source
        A text file, a workbook or a Parquet file, by its path or open. Or else what the file
        would hold: a pandas, Polars or Arrow table, a dict of columns, a list of dicts, or
        {tenor: quote}. It has a row for each quote, or is a history. Quotes are in market units:
        rates in percent, spreads in basis points, futures as prices and FX swaps in pips.
    fixings
        A source of past fixings, with rates in percent, or a list of such sources.
    date
        The valuation date, if the source has none. If it has several, the one to read.
    convention
        The convention of rows that name none, such as "USD-SOFR-OIS".
    config
        Curve settings and conventions of your own: a TOML file, or a dict of its tables.
    sheet
        The sheet of a workbook.
    decimal
        The decimal mark, "." or ",", where a file leaves it open.
    dayfirst
        Whether 03/04/2026 is the 3rd of April, where a file leaves it open.
    encoding
        The encoding of a text file, if it is not found rightly.
    formulas
        Your own functions, marked with `coupon` or `segment`, for rows and settings to name.

    Returns
    -------
    Market
        The quotes, the fixings and the config.

    Raises
    ------
    InputError
        If a file cannot be read, or could be read in two ways. The message lists the faulty rows.

    Warns
    -----
    InputWarning
        If a number looks as if it is in the wrong unit, or a bid is far from its ask.

    Examples
    --------
    >>> sc.read_market("examples/eur-2012/quotes.csv", fixings="examples/eur-2012/fixings.csv")
    <Market of 2012-12-11: 66 quotes for EUR-EONIA, EUR-EURIBOR6M>

    Tenors and rates are enough, with a date and a convention:

    >>> quotes = {"1Y": 4.1, "2Y": 3.9, "5Y": 3.8}
    >>> sc.read_market(quotes, date="2026-01-13", convention="USD-SOFR-OIS").quotes
    array([0.041, 0.039, 0.038])
    """
    settings = read_config(config, formulas)
    reading = Reading(sheet=sheet, decimal=decimal, dayfirst=dayfirst, encoding=encoding)
    market = read_market_data(
        source, fixings=fixings, date=date, convention=convention, config=settings, reading=reading
    )
    return Market(market)

"""Quotes over many days: `History`, `read_history` and `made_up_history`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from symcurve.api.arguments import ConfigSource, Date, DateArray, Source, Sources
from symcurve.api.market import Market
from symcurve.api.wrapper import FrozenWrapper
from symcurve.cells.table import Reading
from symcurve.engine.custom import CustomFormula
from symcurve.readers.config import read_config
from symcurve.readers.history import read_quote_history
from symcurve.readers.quote_history import QuoteHistory

if TYPE_CHECKING:
    import pandas as pd


class History(FrozenWrapper[QuoteHistory]):
    """Quotes over many days, with their fixings and config. Make one with `read_history`.

    Its length is the number of days that are kept.

    Examples
    --------
    >>> quotes, fixings = sc.made_up_history(60)
    >>> history = sc.read_history(quotes, fixings=fixings)
    >>> history
    <History: 60 days from 2020-01-02 to 2020-03-25, 22 instruments>
    """

    @property
    def dates(self) -> DateArray:
        """The days that are kept, in order.

        Examples
        --------
        >>> quotes, fixings = sc.made_up_history(60)
        >>> history = sc.read_history(quotes, fixings=fixings)
        >>> print(history.dates[:3])
        ['2020-01-02' '2020-01-03' '2020-01-06']
        """
        return self.inner.dates

    @property
    def quotes(self) -> pd.DataFrame:
        """A table of days by instruments, as decimals. It has NaN where one is not quoted.

        Examples
        --------
        >>> quotes, fixings = sc.made_up_history(60)
        >>> history = sc.read_history(quotes, fixings=fixings)
        >>> history.quotes[["EUR-ESTR-OIS 1Y", "EUR-ESTR-OIS 5Y"]].head(2).round(5)
                    EUR-ESTR-OIS 1Y  EUR-ESTR-OIS 5Y
        date
        2020-01-02          0.01966          0.02417
        2020-01-03          0.01938          0.02391
        """
        import pandas as pd

        dates = pd.Index(self.dates, name="date")
        return pd.DataFrame(self.inner.levels.copy(), dates, self.inner.instruments.labels())

    @property
    def skipped(self) -> pd.DataFrame:
        """The `date`, `instrument` and `reason` of each quote or day that is left out.

        A whole day has an empty instrument.

        Examples
        --------
        >>> import pandas as pd
        >>> quotes = pd.DataFrame({"date": ["2025-12-24", "2025-12-25"], "5Y": [2.31, 2.31]})
        >>> sc.read_history(quotes, convention="EUR-ESTR-OIS").skipped
                date instrument                          reason
        0 2025-12-25             a holiday or weekend in TARGET
        """
        return self.inner.skipped()

    @property
    def spikes(self) -> pd.DataFrame:
        """The `date`, `instrument`, `quote` and `size_bp` of each jump that lasts for one day.

        Such quotes are used all the same, so that no day's result depends on a later day.

        Examples
        --------
        >>> quotes, _ = sc.made_up_history(60)
        >>> quotes.loc[30, "EUR-ESTR-OIS 5Y"] += 1.0  # a print that is 100 bp too high
        >>> sc.read_history(quotes).spikes.round({"quote": 4, "size_bp": 0})
                date       instrument   quote  size_bp
        0 2020-02-13  EUR-ESTR-OIS 5Y  0.0338    104.0
        """
        return self.inner.spikes.copy()

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed or passed over in reading the files.

        Examples
        --------
        >>> quotes, _ = sc.made_up_history(60)
        >>> sc.read_history(quotes.assign(desk="London")).notes
        ("the history table: these columns are not read: 'desk'.",)
        """
        return self.inner.notes

    def market(self, date: Date) -> Market:
        """The market of one day.

        Parameters
        ----------
        date
            One of `dates`.

        Returns
        -------
        Market
            That day's quotes, with the history's fixings and config.

        Raises
        ------
        InputError
            If the history does not have that day, or skips it.

        Examples
        --------
        >>> quotes, fixings = sc.made_up_history(60)
        >>> history = sc.read_history(quotes, fixings=fixings)
        >>> sc.calibrate(history.market("2020-02-03"))
        <Curves of 2020-02-03: EUR-ESTR, EUR-EURIBOR6M>
        """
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
    fixings: Sources | None = None,
    convention: str | None = None,
    config: ConfigSource | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    formulas: Iterable[CustomFormula] = (),
) -> History:
    """Read the quotes of many days.

    Weekends and holidays are skipped, and so is a day that lacks a tenor of the day before.
    Whether a day is kept never depends on a later day.

    Parameters
    ----------
    source
        A file or DataFrame with a date column and a column such as "EUR-ESTR-OIS 5Y" for each
        instrument. Or else a source of `read_market` with many dates. Quotes are in market units.
    fixings
        A source of past fixings, with rates in percent, or a list of such sources.
    convention
        The convention of columns or rows that name none, such as "USD-SOFR-OIS".
    config
        Curve settings and conventions of your own: a TOML file, or a dict of its tables.
    sheet, decimal, dayfirst, encoding
        They settle a file that could be read in two ways, as for `read_market`.
    formulas
        Your own functions, marked with `coupon` or `segment`, for rows and settings to name.

    Returns
    -------
    History
        The days that are kept. `History.skipped` lists the others.

    Raises
    ------
    InputError
        If a file cannot be read, has two quotes for one instrument and day, or has no usable day.

    Warns
    -----
    InputWarning
        If the rates look as if they are in the wrong unit.

    Examples
    --------
    >>> import pandas as pd
    >>> quotes = pd.DataFrame(
    ...     {
    ...         "date": ["2026-01-12", "2026-01-13"],
    ...         "EUR-ESTR-OIS 2Y": [2.05, 2.07],
    ...         "EUR-ESTR-OIS 5Y": [2.31, 2.35],
    ...     }
    ... )
    >>> sc.read_history(quotes)
    <History: 2 days from 2026-01-12 to 2026-01-13, 2 instruments>
    """
    history = read_quote_history(
        source,
        fixings=fixings,
        convention=convention,
        config=read_config(config, formulas),
        reading=Reading(sheet=sheet, decimal=decimal, dayfirst=dayfirst, encoding=encoding),
    )
    return History(history)


def made_up_history(days: int = 1250, *, seed: int = 0) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Make up ESTR and 6M EURIBOR quotes from 2020 on, to try things out with.

    They are no record of any market: the par rates are Nelson-Siegel curves whose factors wander
    about their means, with a little noise.

    Parameters
    ----------
    days
        The number of business days, from 1 to 20,000.
    seed
        Of the random numbers. The same seed gives the same history.

    Returns
    -------
    quotes, fixings : DataFrame
        What the two files for `read_history` would hold, with rates in percent.

    Raises
    ------
    InputError
        If `days` is out of range.

    Examples
    --------
    >>> quotes, fixings = sc.made_up_history(60)
    >>> quotes[["date", "EUR-ESTR-OIS 5Y", "EUR-EURIBOR6M-IRS 5Y"]].head(2)
             date  EUR-ESTR-OIS 5Y  EUR-EURIBOR6M-IRS 5Y
    0  2020-01-02           2.4169                2.7165
    1  2020-01-03           2.3906                2.6896
    """
    from symcurve.hedging.made_up_history import quotes_and_fixings  # it loads pandas

    return quotes_and_fixings(days, seed)

"""A set of curves, and the ways to get one: `calibrate`, `load_curves` and `published_curve`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, TypeGuard, overload

import numpy as np

from symcurve.api.arguments import Date, Dates, FilePath, QuoteLevels
from symcurve.api.curve import Curve, float_or_array
from symcurve.api.market import Market
from symcurve.api.wrapper import Wrapper
from symcurve.arrays import Floats
from symcurve.calibration.plausibility import warn_of_doubts
from symcurve.calibration.solved_curves import Interpolation, SolvedCurves, solve_market
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError
from symcurve.files import write_whole
from symcurve.readers.config import read_config
from symcurve.readers.market import empty_market
from symcurve.risk import greeks
from symcurve.risk.exchange_rates import refuse_impossible_spots, warn_of_outrights_left
from symcurve.risk.options import refuse_impossible_volatilities
from symcurve.risk.par_rates import par_rates
from symcurve.risk.quote_labels import Labels, in_order
from symcurve.risk.rate_moves import warn_of_percent
from symcurve.storage.loading import read_saved_curves
from symcurve.storage.saving import document

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_FLOAT = np.dtype(float)


class Curves(Wrapper[SolvedCurves], Mapping[str, Curve]):
    """The curves that reprice one market, as a mapping from each name to its `Curve`.

    Make them with `calibrate`, `load_curves` or `published_curve`. They never change, and can be
    pickled and shared by threads.

    Examples
    --------
    >>> curves = sc.calibrate(sc.read_market("examples/usd-eur-2023/quotes.csv"))
    >>> list(curves)
    ['USD-SOFR', 'EUR-ESTR', 'EUR-EURIBOR6M', 'EUR-EURIBOR3M', 'EUR:USD']

    A currency under any collateral that the quotes determine has a curve too:

    >>> curves["USD:EUR"].interpolation
    'implied'
    """

    # Mapping would compare the curves one by one, and allow no hash.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __len__(self) -> int:
        return len(self.inner)

    def __iter__(self) -> Iterator[str]:
        return iter(self.inner)

    def __contains__(self, name: object) -> bool:
        return name in self.inner

    def __getitem__(self, name: str) -> Curve:
        """A calibrated curve, or any CURRENCY:COLLATERAL that the quotes determine."""
        return Curve(self.inner[name])

    @property
    def date(self) -> np.datetime64:
        """The valuation date.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> print(curves.date)
        2012-12-11
        """
        return self.inner.date

    @property
    def market(self) -> Market:
        """The market that these curves reprice. After `recalibrate` it has the new quotes.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> curves.recalibrate({"EUR-EONIA-DEPO ON": 0.0005}).market.quotes[:3]
        array([0.0005, 0.0004, 0.0004])
        """
        return Market(self.inner.market)

    @property
    def residuals(self) -> pd.Series:
        """The curves' level of each quote less the market's, as a decimal, by the quote's label.

        It is nil unless a curve is a best fit, or the quote has a weight of 0.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> print(curves.residuals.abs().max() < 1e-10)
        True
        """
        import pandas as pd

        curves = self.inner
        misses = curves.model_quotes - curves.quotes
        return pd.Series(misses, curves.system.plan.labels, name="residual")

    @property
    def jacobian(self) -> pd.DataFrame:
        """How the pillars' zero rates move with the quotes, exactly.

        It has a row for each pillar, as `Book.delta` labels them with `to="zero"`, and a column for
        each quote. Both are in basis points, or for exchange rates in pips. So the delta to the
        zero rates, times this table, is the delta to the quotes.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> print(curves.jacobian.loc["EUR-EONIA 2022-12-14", "EUR-EONIA-OIS 10Y"].round(3))
        1.095
        """
        import pandas as pd

        curves = self.inner
        labels = greeks.delta_labels(curves, "zero"), greeks.delta_labels(curves, "quotes")
        return pd.DataFrame(greeks.jacobian(curves), *labels)

    @property
    def notes(self) -> list[str]:
        """What a reader of the results should know, such as the worst miss of a best fit.

        Examples
        --------
        >>> config = {"curves": {"EUR-EURIBOR6M": {"nodes": ["1Y", "3Y", "10Y", "30Y", "60Y"]}}}
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", config=config)
        >>> sc.calibrate(market).notes
        ['EUR-EURIBOR6M is a best fit. It misses EUR-EURIBOR6M-IRS 5Y most, by 20 bp.']
        """
        return self.inner.notes

    def recalibrate(self, quotes: QuoteLevels) -> Curves:
        """Solve again, for other levels of the same quotes.

        This is much faster than `calibrate`, and so is valuing a book again on the result.

        Parameters
        ----------
        quotes
            Decimals: one for each quote in the file's order, or a dict or Series with the labels
            of any few. A label is the convention, start and end, such as "EUR-ESTR-OIS 5Y".
            The column `quote` of `market.to_frame()` may come sorted in any way.

        Returns
        -------
        Curves
            New curves. These stay as they are.

        Raises
        ------
        InputError
            If the count of numbers is wrong, one is not finite, a spot rate is not above 0, or a
            label is not of one quote.
        CalibrationError
            If no curves reprice the new quotes.

        Warns
        -----
        InputWarning
            If a spot rate is named and its outright forwards are not, the order is in doubt, or
            a rate that is given by its label looks as if it is in percent.

        Examples
        --------
        >>> market = sc.read_market("examples/eur-2012/quotes.csv")
        >>> curves = sc.calibrate(market)
        >>> round(curves["EUR-EONIA"].zero_rate("2022-12-13"), 4)
        0.0132
        >>> higher = curves.recalibrate(market.quotes + 0.0010)
        >>> round(higher["EUR-EONIA"].zero_rate("2022-12-13"), 4)
        0.0143
        >>> steeper = curves.recalibrate({"EUR-EONIA-OIS 10Y": 0.015})
        >>> round(steeper["EUR-EONIA"].zero_rate("2022-12-13"), 4)
        0.0157
        """
        curves = self.inner
        if is_plain_row(quotes, curves):
            refuse_impossible_spots(curves, quotes)
            refuse_impossible_volatilities(curves, quotes)
            return Curves(curves.recalibrate(quotes))
        moved = curves.recalibrate(levels_in_order(curves, quotes))
        warn_of_percent(curves, moved)
        return Curves(moved)

    @overload
    def par_rate(self, convention: str, end: Date, start: Date | None = None) -> float: ...
    @overload
    def par_rate(
        self, convention: str, end: Dates, start: Date | Dates | None = None
    ) -> Floats: ...
    @overload
    def par_rate(self, convention: str, end: Date, start: Dates) -> Floats: ...
    def par_rate(
        self, convention: str, end: Date | Dates, start: Date | Dates | None = None
    ) -> float | Floats:
        """The quote that the curves give an instrument: the rate at which it is worth nothing.

        Parameters
        ----------
        convention
            Such as "EUR-ESTR-OIS". The collateral is that of its quotes, unless another follows a
            colon, as in "EUR-ESTR-OIS:USD".
        end
            One or many, as in a file of quotes: a date, a tenor from spot, "3x9" for a FRA, or
            a future's month.
        start
            One for all or one for each end: a date, or a tenor from spot. By default it is spot.

        Returns
        -------
        float or ndarray
            Decimals: a rate, a spread, a price or FX points, as the convention is quoted. It is
            a float for one instrument, and else an array of the same shape.

        Raises
        ------
        InputError
            If the convention or a date is not understood, the instrument has ended, or it needs
            a curve or a fixing that the market lacks.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> round(curves.par_rate("EUR-EURIBOR6M-IRS", "5Y"), 5)
        0.00762
        >>> curves.par_rate("EUR-EURIBOR6M-IRS", ["7Y", "12Y"], start="2Y").round(5)
        array([0.0147 , 0.02132])
        """
        return float_or_array(par_rates(self.inner, convention, end, start))

    @overload
    def fx_forward(self, pair: str, dates: Date) -> float: ...
    @overload
    def fx_forward(self, pair: str, dates: Dates) -> Floats: ...
    def fx_forward(self, pair: str, dates: Date | Dates) -> float | Floats:
        """Outright forward exchange rates.

        Parameters
        ----------
        pair
            Two currencies, such as "EURUSD" or "EUR/USD".
        dates
            One delivery date or many. A tenor counts from the valuation date, and not from spot:
            for the market's 3M outright, use `par_rate`.

        Returns
        -------
        float or ndarray
            Units of the second currency for one of the first: a float for one date, and else an
            array of the same shape.

        Raises
        ------
        InputError
            If the quotes do not link the two currencies, or a date is outside the curves.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/usd-eur-2023/quotes.csv"))
        >>> curves.fx_forward("EURUSD", ["2023-06-07", "2028-06-07"]).round(4)
        array([1.1002, 1.1664])
        """
        return float_or_array(self.inner.fx_forward(pair, dates))

    def to_frame(self) -> pd.DataFrame:
        """Every calibrated curve at its pillars.

        Returns
        -------
        DataFrame
            The tables of `Curve.to_frame`, by curve and pillar.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> curves.to_frame().groupby("curve").tail(1).round(4)
                                  discount  zero_rate  forward
        curve         pillar
        EUR-EONIA     2042-12-16    0.5258     0.0214   0.0227
        EUR-EURIBOR6M 2072-12-13    0.2120     0.0258   0.0285
        """
        import pandas as pd

        frames = {name: curve.to_frame() for name, curve in self.items()}
        if not frames:  # the market has only spot rates
            no_pillars = pd.MultiIndex.from_arrays([[], []], names=["curve", "pillar"])
            return pd.DataFrame(columns=["discount", "zero_rate", "forward"], index=no_pillars)
        return pd.concat(frames, names=["curve"])

    def save(self, path: FilePath) -> None:
        """Write the curves with their quotes, fixings and config, for `load_curves` to read.

        Parameters
        ----------
        path
            The JSON file to write. One that exists is replaced in a single step.

        Raises
        ------
        InputError
            If the file cannot be written.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> curves.save("curves.json")
        >>> sc.load_curves("curves.json")
        <Curves of 2012-12-11: EUR-EONIA, EUR-EURIBOR6M>
        """
        curves = self.inner
        text = document(curves.market, curves.curve_set, curves.unknowns, curves.model_quotes)
        write_whole(path, text)

    def plot(self) -> Figure:
        """Draw the zero rates, the forwards, and the forwards' spreads over the collateral curve.

        Returns
        -------
        matplotlib.figure.Figure
            It shows in a notebook, and needs neither a screen nor pyplot.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> curves.plot().savefig("curves.png")
        """
        from symcurve.output.curve_plots import curves_figure

        return curves_figure(self.inner)

    def __repr__(self) -> str:
        return f"<Curves of {self.date}: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(max_rows=400, na_rep="")


def is_plain_row(quotes: QuoteLevels, curves: SolvedCurves) -> TypeGuard[Floats]:
    """Whether these are an array with a number for each quote, which needs no sorting out."""
    shape = curves.system.model_quotes.shape
    return type(quotes) is np.ndarray and quotes.shape == shape and quotes.dtype == _FLOAT


def levels_in_order(curves: SolvedCurves, quotes: QuoteLevels) -> Floats:
    levels, is_given = in_order(Labels.of_quotes(curves), quotes, "quotes", today=curves.quotes)
    if levels.ndim != 1:
        raise InputError(
            "recalibrate and a pricer take one row of quotes. For many, use scenario_pnl."
        )
    refuse_impossible_spots(curves, levels)
    refuse_impossible_volatilities(curves, levels)
    warn_of_outrights_left(curves, levels - curves.quotes, is_given)
    return levels


def calibrate(market: Market, interpolation: Interpolation = None) -> Curves:
    """Solve for the curves that reprice a market.

    Parameters
    ----------
    market
        The quotes, from `read_market` or `History.market`.
    interpolation
        A scheme for all curves, or {curve: scheme} for some. The others follow the config, or
        else are "log-linear". A scheme is "log-linear", "natural-cubic", "monotone-convex",
        "nelson-siegel", "svensson", or a method and what it interpolates, as in "akima/zero".

    Returns
    -------
    Curves
        A curve for each one that the quotes build.

    Raises
    ------
    InputError
        If a scheme is unknown, a fixing is missing, or the quotes do not make a set of curves.
    CalibrationError
        If no curves reprice the quotes. The message names the worst of them.

    Warns
    -----
    InputWarning
        If a quote is far from what the others imply, or the curves look unlikely.

    Examples
    --------
    >>> market = sc.read_market("examples/eur-2012/quotes.csv")
    >>> curves = sc.calibrate(market, {"EUR-EURIBOR6M": "natural-cubic"})
    >>> curves["EUR-EONIA"]
    <Curve EUR-EONIA of 2012-12-11: linear/log-discount, 30 pillars>
    >>> curves["EUR-EURIBOR6M"]
    <Curve EUR-EURIBOR6M of 2012-12-11: cubic/log-discount, 36 pillars>
    """
    if not isinstance(market, Market):
        raise InputError(
            f"calibrate takes a market, and not {type(market).__name__}. Make one with read_market."
        )
    curves = solve_market(market.inner, interpolation)
    warn_of_doubts(curves)
    return Curves(curves)


def load_curves(path: FilePath, *, formulas: Iterable[CustomFormula] = ()) -> Curves:
    """Read curves that `Curves.save` wrote.

    Parameters
    ----------
    path
        The JSON file. No other file is needed.
    formulas
        Your own functions, marked with `coupon` or `segment`, that the curves use. The file holds
        only their names.

    Returns
    -------
    Curves
        They give prices and risk, and can be recalibrated, like those that were saved.

    Raises
    ------
    InputError
        If the file is missing, damaged or edited, or is of a later version of the format.

    Warns
    -----
    InputWarning
        If the curves no longer reprice their quotes, as happens when a holiday is added. They
        are then solved again.

    Examples
    --------
    >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
    >>> curves.save("curves.json")
    >>> round(sc.load_curves("curves.json")["EUR-EONIA"].discount("2022-12-13"), 4)
    0.8758
    """
    return Curves(read_saved_curves(os.fspath(path), formulas))


def published_curve(date: Date, curve: str, parameters: Sequence[float]) -> Curves:
    """Make a Nelson-Siegel or Svensson zero curve from parameters, as central banks publish them.

    Parameters
    ----------
    date
        The valuation date.
    curve
        The curve's name, such as "EUR-ESTR".
    parameters
        For Nelson-Siegel, three betas in percent and a tau in years. For Svensson, four betas
        and two taus.

    Returns
    -------
    Curves
        That one curve, with a market of no quotes.

    Raises
    ------
    InputError
        If the date or the name is not understood, or the parameters are of neither formula.

    Examples
    --------
    >>> curves = sc.published_curve("2024-06-28", "EUR-ESTR", [3.0, 0.7, -2.0, 2.5])
    >>> curves["EUR-ESTR"].zero_rate(["2025-06-28", "2034-06-28"]).round(5)
    array([0.03269, 0.02718])
    """
    config = read_config({"curves": {curve: {"parameters": list(parameters)}}})
    return Curves(solve_market(empty_market(date, config)))

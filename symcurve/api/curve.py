"""One curve: `Curve`."""

from __future__ import annotations

from typing import TYPE_CHECKING, overload

from symcurve.api.arguments import Date, DateArray, Dates
from symcurve.api.wrapper import FrozenWrapper
from symcurve.arrays import Floats
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.calibration.solved_inflation import SolvedInflationCurve
from symcurve.dates.days import iso

if TYPE_CHECKING:
    import pandas as pd


def float_or_array(values: Floats) -> float | Floats:
    """A single date gives an array with no axes, which a user would rather have as a float."""
    return values if values.ndim else float(values)


class Curve(FrozenWrapper[SolvedCurve]):
    """A curve that was calibrated, or one that those imply, such as USD:EUR from EUR:USD.

    Get one from `Curves`, by its name. A date is an ISO string, a `date`, a `datetime64`, or a
    tenor such as "5Y", which counts from the valuation date and is not moved to a business day.

    Examples
    --------
    >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
    >>> curves["EUR-EONIA"]
    <Curve EUR-EONIA of 2012-12-11: linear/log-discount, 30 pillars>
    """

    @property
    def name(self) -> str:
        """An index such as "USD-SOFR", or a currency and its collateral such as "EUR:USD".

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> curves["eur-eonia"].name
        'EUR-EONIA'
        """
        return self.inner.name

    @property
    def interpolation(self) -> str:
        """The scheme, as "method/what is interpolated". A curve that others imply has "implied".

        Examples
        --------
        >>> market = sc.read_market("examples/eur-2012/quotes.csv")
        >>> sc.calibrate(market, "natural-cubic")["EUR-EONIA"].interpolation
        'cubic/log-discount'
        """
        return self.inner.interpolation

    @property
    def pillars(self) -> DateArray:
        """The dates of the knots, in order, without the valuation date.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> print(curves["EUR-EONIA"].pillars[-3:])
        ['2032-12-14' '2037-12-15' '2042-12-16']
        """
        return self.inner.pillars

    @overload
    def discount(self, dates: Date) -> float: ...
    @overload
    def discount(self, dates: Dates) -> Floats: ...
    def discount(self, dates: Date | Dates) -> float | Floats:
        """Discount factors from the valuation date.

        Those of a term index such as EURIBOR are pseudo discount factors: they give its
        forwards, and discount no payment.

        Parameters
        ----------
        dates
            One date or tenor, or many. None is before the valuation date.

        Returns
        -------
        float or ndarray
            A float for one date, and else an array of the same shape.

        Raises
        ------
        InputError
            If a date is outside the curve, or the curve interpolates forwards and so has no
            discount factors.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> round(curves["EUR-EONIA"].discount("2022-12-13"), 4)
        0.8758
        >>> curves["EUR-EONIA"].discount(["5Y", "20Y"]).round(4)
        array([0.9771, 0.6641])
        """
        return float_or_array(self.inner.discount(dates))

    @overload
    def zero_rate(self, dates: Date, compounding: str = ..., day_count: str = ...) -> float: ...
    @overload
    def zero_rate(self, dates: Dates, compounding: str = ..., day_count: str = ...) -> Floats: ...
    def zero_rate(
        self, dates: Date | Dates, compounding: str = "continuous", day_count: str = "ACT/365F"
    ) -> float | Floats:
        """Zero rates from the valuation date.

        Parameters
        ----------
        dates
            One date or tenor, or many. The valuation date itself takes the next day's rate.
        compounding
            "continuous", "simple", "annual", "semiannual" or "quarterly".
        day_count
            That of the time to each date, such as "ACT/360" or "30E/360".

        Returns
        -------
        float or ndarray
            Decimals: a float for one date, and else an array of the same shape.

        Raises
        ------
        InputError
            If a date is outside the curve, the compounding or the day count is unknown, or the
            curve interpolates forwards and so has no zero rates.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> round(curves["EUR-EONIA"].zero_rate("2022-12-13"), 5)
        0.01324
        >>> round(curves["EUR-EONIA"].zero_rate("10Y", "annual", "ACT/360"), 5)
        0.01314
        """
        return float_or_array(self.inner.zero_rate(dates, compounding, day_count))

    @overload
    def forward(self, dates: Date, ends: Date | None = None) -> float: ...
    @overload
    def forward(self, dates: Dates, ends: Date | Dates | None = None) -> Floats: ...
    @overload
    def forward(self, dates: Date, ends: Dates) -> Floats: ...
    def forward(self, dates: Date | Dates, ends: Date | Dates | None = None) -> float | Floats:
        """The rate for the period that starts on each date: the index's own, or one to `ends`.

        The rate is simple, in the index's day count. A curve such as EUR:USD, which has no
        index of its own, gives an overnight rate.

        Parameters
        ----------
        dates
            The start of one period or of many, as dates or tenors.
        ends
            The end of each period, or one for all. A tenor counts from the valuation date here
            too. By default each period is one tenor of the index.

        Returns
        -------
        float or ndarray
            Decimals: a float for one date, and else an array of the same shape.

        Raises
        ------
        InputError
            If a period is empty or outside the curve, or the curve interpolates forwards and
            the period is not its index's own.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> curves["EUR-EURIBOR6M"].forward(["2013-12-13", "2017-12-13"]).round(5)
        array([0.00303, 0.01911])
        >>> round(curves["EUR-EONIA"].forward("1Y", "2Y"), 5)
        0.00066
        """
        return float_or_array(self.inner.forward(dates, ends))

    @overload
    def level(self, months: Date) -> float: ...
    @overload
    def level(self, months: Dates) -> Floats: ...
    def level(self, months: Date | Dates) -> float | Floats:
        """The levels of an inflation curve's price index: published ones, and then forecasts.

        On such a curve, `zero_rate` is the rate of inflation from the last published month,
        without the seasons, and `forward` is the level's growth over a year, or up to `ends`.

        Parameters
        ----------
        months
            One or many: a month such as "2030-06", any date in it, or a tenor. No lag applies.

        Returns
        -------
        float or ndarray
            A float for one month, and else an array of the same shape.

        Raises
        ------
        InputError
            If this is no inflation curve, or a past month's level is not among the fixings.

        Examples
        --------
        >>> levels = "examples/inflation/levels.csv"
        >>> curves = sc.calibrate(sc.read_market("examples/inflation/quotes.csv", fixings=levels))
        >>> curves["EUR-HICPXT"].level(["2025-10", "2026-10"]).round(2)
        array([128.92, 131.18])
        """
        return float_or_array(self.inner.level(months))

    def to_frame(self) -> pd.DataFrame:
        """The curve at its pillars.

        Returns
        -------
        DataFrame
            A row for each pillar, with `discount`, `zero_rate` and `forward`. Rates are decimals.
            A curve that interpolates forwards has only `forward`, and any other curve lacks that
            column if it may not be extrapolated. An inflation curve has `level` for `discount`.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> curves["EUR-EONIA"].to_frame().tail(2).round(4)
                    discount  zero_rate  forward
        pillar
        2037-12-15    0.5899     0.0211   0.0227
        2042-12-16    0.5258     0.0214   0.0227
        """
        import pandas as pd

        curve = self.inner
        dates = curve.pillars
        columns = {}
        if isinstance(curve, SolvedInflationCurve):
            columns["level"] = curve.level(dates)
            columns["zero_rate"] = curve.zero_rate(dates)
        if curve.has_discount_factors:
            columns["discount"] = curve.discount(dates)
            columns["zero_rate"] = curve.zero_rate(dates)
        # A forward that comes from discount factors needs one beyond the last pillar.
        extrapolates = curve.curve_set.config.settings(curve.name).extrapolation != "none"
        if extrapolates or not curve.has_discount_factors:
            columns["forward"] = curve.forward(dates)
        return pd.DataFrame(columns, index=pd.Index(dates, name="pillar"))

    def __repr__(self) -> str:
        date = iso(self.inner.curve_set.valuation_days[0])
        return f"<Curve {self.name} of {date}: {self.interpolation}, {len(self.pillars)} pillars>"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(max_rows=200)

"""Trades, their values and their risk: `Book` and `read_trades`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal, overload

import numpy as np

from symcurve.api.arguments import ConfigSource, Date, Shifts, Source, Sources
from symcurve.api.curves import Curves
from symcurve.api.pricer import Pricer, pricer_for
from symcurve.api.wrapper import Wrapper
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.cells.table import Reading
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, quoted
from symcurve.output import frames
from symcurve.parallel import Progress
from symcurve.readers.config import read_config
from symcurve.readers.trades import read_deals
from symcurve.risk import (
    accrued,
    carry,
    cashflows,
    explain,
    greeks,
    hedges,
    own_rates,
    remarks,
    scenarios,
)
from symcurve.risk.collateral_switches import warn_of_switches
from symcurve.risk.portfolio import Portfolio
from symcurve.risk.scenario_moves import scenarios_from

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client

    from symcurve.api.trade_formula import TradeFormula

MOST_TRADES_SHOWN = 50  # in a notebook


def _solved(curves: Curves) -> SolvedCurves:
    if not isinstance(curves, Curves):
        raise InputError(
            f"a book is valued on curves, and not on {type(curves).__name__}. "
            "Make them with calibrate."
        )
    return curves.inner


def _check_to(subject: str, to: str) -> None:
    if to not in ("quotes", "zero"):
        raise InputError(f'{subject} to "quotes" or to "zero", and not to {quoted(to)}.')


class Book(Wrapper[Portfolio]):
    """Trades, which any curves can value. Make one with `read_trades`.

    Its length is the number of trades. A book remembers its work for the curves that it has met,
    so valuing it again on recalibrated curves costs little.

    Examples
    --------
    >>> book = sc.read_trades("examples/eur-2012/trades.csv")
    >>> book
    <Book: 5 trades in EUR>
    """

    def pv(self, curves: Curves, *, currency: str | None = None) -> pd.Series:
        """Each trade's present value.

        Parameters
        ----------
        curves
            The curves to value on. Their market has the fixings.
        currency
            Convert all values to this currency, at today's exchange rate. By default each trade
            is valued in its own.

        Returns
        -------
        Series
            Amounts of money, by the trade's id.

        Raises
        ------
        InputError
            If a trade needs a curve, a fixing or an exchange rate that the market lacks.

        Warns
        -----
        InputWarning
            If an `fx_rate` is so far from the spot rate that it may be in the wrong unit.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> book.pv(curves).round()
        id
        swap-5y            5954.0
        forward-2y10y    -73063.0
        seasoned        -936841.0
        ois-3y7m         -40426.0
        fra-3x9            5104.0
        Name: pv, dtype: float64
        """
        import pandas as pd

        solved = _solved(curves)
        valuation = self.inner.valuation(solved, currency)
        values = valuation.pv(valuation.tape.run(solved.unknowns))
        return pd.Series(values, self.inner.index, name="pv", copy=False)

    def par_rate(self, curves: Curves) -> pd.Series:
        """The `rate` at which each trade is worth nothing.

        Parameters
        ----------
        curves
            The curves to value on.

        Returns
        -------
        Series
            Decimals, by the trade's id. Each is a rate, a spread or a price, as the trade's
            convention is quoted. That of a trade of several rows is its first row's, and that of
            a floating leg is its spread.

        Raises
        ------
        InputError
            If a trade cannot be valued, as for `pv`.

        Warns
        -----
        InputWarning
            If a trade has no payment left. It has no par rate, and is left out.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> book.par_rate(curves).round(5).head(2)
        id
        swap-5y          0.00762
        forward-2y10y    0.02132
        Name: par_rate, dtype: float64
        """
        return self.inner.par_rates(_solved(curves))

    def pv01(self, curves: Curves, *, currency: str | None = None) -> pd.Series:
        """Each trade's change in value for one basis point more of its own `rate`.

        For an FX trade it is one pip more, and for a future 0.01 more of its price. The curves
        stay as they are: for their moves, see `delta`.

        Parameters
        ----------
        curves
            The curves to value on.
        currency
            The currency of the result. By default it is each trade's own.

        Returns
        -------
        Series
            Amounts of money, by the trade's id: positive for a trade that receives its rate.

        Raises
        ------
        InputError
            If a trade cannot be valued, as for `pv`.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> book.pv01(curves).round().head(2)
        id
        swap-5y          -4961.0
        forward-2y10y    23088.0
        Name: pv01, dtype: float64
        """
        import pandas as pd

        solved = _solved(curves)
        changes = own_rates.pv01(self.inner.valuation(solved, currency), solved)
        return pd.Series(changes, self.inner.index, name="pv01", copy=False)

    def accrued(self, curves: Curves, *, currency: str | None = None) -> pd.Series:
        """The interest that each trade has accrued up to the valuation date, and not yet paid.

        Each unpaid coupon counts as if its period ended on that date, and is not discounted. Fees
        and notionals are left out.

        Parameters
        ----------
        curves
            They give the valuation date and the fixings.
        currency
            The currency of the result. By default it is each trade's own.

        Returns
        -------
        Series
            Amounts of money, by the trade's id: positive if they are to be received.

        Raises
        ------
        InputError
            If a trade cannot be valued, as for `pv`.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> leg = {"id": "fixed", "convention": "EUR-FIXED-LEG", "start": "2012-06-11", "end": "5Y"}
        >>> book = sc.read_trades([leg | {"notional": "10m", "rate": 3.6, "side": "receive"}])
        >>> book.accrued(curves).round()
        id
        fixed    183000.0
        Name: accrued, dtype: float64
        """
        import pandas as pd

        solved = _solved(curves)
        amounts = accrued.accrued(self.inner.valuation(solved, currency), solved)
        return pd.Series(amounts, self.inner.index, name="accrued", copy=False)

    def carry(self, curves: Curves, horizon: Date, *, currency: str | None = None) -> pd.DataFrame:
        """What each trade gains up to a later date, if the market does not move.

        The gain counts the cash that is paid meanwhile, without interest. Fixings until then are
        today's forwards, and trades that are given by tenor keep today's dates.

        Parameters
        ----------
        curves
            Today's curves.
        horizon
            A date, or a tenor from the valuation date such as "3M", which is not adjusted.
        currency
            The currency of the result. By default it is each trade's own.

        Returns
        -------
        DataFrame
            Amounts of money, with a row for each trade. `carry` is the gain if today's forwards
            come true, and `roll_down` is what is added if the quotes stay as they are instead.
            A quote with fixed dates, such as a future, counts for as long as it lasts.

        Raises
        ------
        InputError
            If the horizon is past, a curve has no quote that lasts so long, or a trade cannot be
            valued.
        CalibrationError
            If today's quotes cannot be solved on the horizon.

        Warns
        -----
        InputWarning
            If a curve has only quotes with fixed dates, or two quotes meet at one pillar.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/tutorial/quotes.csv"))
        >>> import pandas as pd
        >>> swap = {"id": "5y", "end": "5Y", "notional": "10m", "rate": 2.5, "side": "receive"}
        >>> book = sc.read_trades(pd.DataFrame([swap]), convention="EUR-ESTR-OIS")
        >>> book.carry(curves, "6M").round()
            carry  roll_down
        id
        5y  697.0    28155.0
        """
        import pandas as pd

        solved = _solved(curves)
        gains = carry.gains(self.inner.valuation(solved, currency), solved, horizon, currency)
        return pd.DataFrame(gains._asdict(), self.inner.index)

    def cashflows(self, curves: Curves) -> pd.DataFrame:
        """List each payment that is still to come.

        Parameters
        ----------
        curves
            The curves that forecast and discount the payments.

        Returns
        -------
        DataFrame
            A row for each payment, with its trade's `id`, its `leg`, `kind` and `currency`, the
            dates `start`, `end` and `payment`, and `accrual` (in years), `notional`, `rate` (a
            decimal), `amount`, `discount` and `pv`. `amount` is in the payment's currency and
            `pv` in the trade's, and both are positive if received. `rate` and `accrual` are 0
            where a payment is no coupon.

        Raises
        ------
        InputError
            If a trade cannot be valued, as for `pv`.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> flows = book.cashflows(curves)
        >>> flows[["id", "kind", "payment", "amount", "pv"]].head(2).round({"amount": 0, "pv": 0})
                id    kind    payment   amount       pv
        0  swap-5y  coupon 2013-12-13 -75000.0 -74996.0
        1  swap-5y  coupon 2014-12-15 -75417.0 -75361.0
        """
        solved = _solved(curves)
        return cashflows.table(self.inner.valuation(solved), solved.unknowns, self.inner.ids)

    def notes(self, curves: Curves, *, currency: str | None = None) -> list[str]:
        """What a reader of the values should know.

        Parameters
        ----------
        curves
            The curves to value on.
        currency
            The currency of the values, as for `pv`.

        Returns
        -------
        list of str
            Sentences on how the file was read, on trades that have matured or run past a last
            pillar, on rates that are far from par, and on choices of collateral.

        Raises
        ------
        InputError
            If a trade cannot be valued, as for `pv`.

        Examples
        --------
        >>> import pandas as pd
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> swap = {"id": "long", "end": "40Y", "notional": "10m", "rate": 2.1, "side": "pay"}
        >>> book = sc.read_trades(pd.DataFrame([swap]), convention="EUR-EONIA-OIS")
        >>> book.notes(curves)
        ["EUR-EONIA is extrapolated past its last pillar, 2042-12-16, for 'long'."]
        """
        solved = _solved(curves)
        valuation = self.inner.valuation(solved, currency)
        found = remarks.about(valuation, solved.curve_set, solved.unknowns, self.inner.ids)
        return [*self.inner.notes, *found]

    @overload
    def delta(
        self,
        curves: Curves,
        *,
        by_trade: Literal[False] = False,
        currency: str | None = None,
        to: str = "quotes",
    ) -> pd.Series: ...
    @overload
    def delta(
        self,
        curves: Curves,
        *,
        by_trade: Literal[True],
        currency: str | None = None,
        to: str = "quotes",
    ) -> pd.DataFrame: ...
    @overload
    def delta(
        self, curves: Curves, *, by_trade: bool, currency: str | None = None, to: str = "quotes"
    ) -> pd.Series | pd.DataFrame: ...
    def delta(
        self,
        curves: Curves,
        *,
        by_trade: bool = False,
        currency: str | None = None,
        to: str = "quotes",
    ) -> pd.Series | pd.DataFrame:
        """The change in value for a rise of one basis point, or one pip, in each quote.

        It is an exact derivative: nothing is bumped. For a future it is per 0.01 of the price.

        Parameters
        ----------
        curves
            The curves to value on.
        by_trade
            Give each trade's delta, and not the book's total.
        currency
            The currency of the result. The total of a book in several currencies needs one.
            With `by_trade`, the default is each trade's own.
        to
            "quotes", or "zero" for a basis point of each pillar's zero rate. An unknown that is
            no zero rate (a forward, a turn, a spot rate or a parameter) is then moved itself.

        Returns
        -------
        Series or DataFrame
            Amounts of money, by the label of the quote or the pillar. With `by_trade` those are
            the columns, and each trade has a row.

        Raises
        ------
        InputError
            If `to` is unknown, `currency` is needed, or a trade cannot be valued.
        CalibrationError
            If the curves have no derivative by the quotes.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> delta = book.delta(curves)
        >>> delta[delta.abs() > 5000].round()
        quote
        EUR-EONIA-OIS 3Y           -6363.0
        EUR-EONIA-OIS 4Y          -11724.0
        EUR-EURIBOR6M-FRA 3M 9M     5069.0
        EUR-EURIBOR6M-IRS 8Y        5899.0
        EUR-EURIBOR6M-IRS 12Y     -28100.0
        Name: delta, dtype: float64

        Each trade's delta to a parallel move:

        >>> book.delta(curves, by_trade=True).sum(axis=1).round().head(2)
        id
        swap-5y           4960.0
        forward-2y10y   -23406.0
        dtype: float64
        """
        import pandas as pd

        _check_to("delta is", to)
        if by_trade:
            solved = _solved(curves)
            deltas = greeks.delta_by_trade(self.inner.valuation(solved, currency), solved, to)
            return pd.DataFrame(
                deltas, self.inner.index, greeks.delta_labels(solved, to), copy=False
            )
        currency = self.inner.one_currency(currency)
        solved = _solved(curves)
        deltas = self.inner.delta(solved, currency, to)
        return pd.Series(deltas, greeks.delta_labels(solved, to), name="delta", copy=False)

    def gamma(self, curves: Curves, *, currency: str | None = None) -> pd.DataFrame:
        """The second derivatives of the book's value by each pair of quotes.

        They are exact, and include the curvature of the calibration.

        Parameters
        ----------
        curves
            The curves to value on.
        currency
            The currency of the result. A book in several currencies needs one.

        Returns
        -------
        DataFrame
            A symmetric table of quotes by quotes, in money per basis point or pip of both.

        Raises
        ------
        InputError
            If `currency` is needed, or a trade cannot be valued.
        CalibrationError
            If the curves have no derivative by the quotes.

        Warns
        -----
        InputWarning
            If the cheapest collateral changes on a day that moves with the quotes. That move is
            left out, and the message gives its size.

        Examples
        --------
        The change in the total delta when all quotes rise by a basis point:

        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> print(book.gamma(curves).sum().sum().round(1))
        33.2
        """
        import pandas as pd

        solved = _solved(curves)
        valuation = self.inner.valuation(solved, self.inner.one_currency(currency))
        warn_of_switches(valuation, solved)
        labels = solved.system.plan.labels
        return pd.DataFrame(greeks.gamma(valuation, solved), labels, labels)

    def compile(self, curves: Curves, currency: str | None = None) -> Pricer:
        """A pricer of this book for any levels of the quotes, which compiled code can call.

        Parameters
        ----------
        curves
            They give the instruments, the settings and the fixings, and each solve starts at them.
        currency
            The currency of the results. By default each trade's value is in its own, and a book in
            several currencies then has no delta.

        Returns
        -------
        Pricer
            Its `pv` and `delta` take an array of quotes.

        Raises
        ------
        InputError
            If a curve is a best fit, or a trade cannot be valued.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> sc.read_trades("examples/eur-2012/trades.csv").compile(sc.calibrate(market))
        <Pricer: 5 trades on 66 quotes>
        """
        return pricer_for(self.inner, _solved(curves), currency)

    def formula(self, curves: Curves, id: str) -> TradeFormula:
        """One trade's value as a sympy expression, in what it reads from the market.

        Parameters
        ----------
        curves
            The curves to value on.
        id
            The trade's.

        Returns
        -------
        TradeFormula
            The value in the trade's own currency, and the number that each symbol stands for.

        Raises
        ------
        InputError
            If the book has no such trade, or it cannot be valued.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> future = {"id": "M3", "convention": "EUR-EURIBOR6M-FUT", "start": "2013-06"}
        >>> book = sc.read_trades([future | {"notional": 1000, "rate": 99.5, "side": "buy"}])
        >>> print(book.formula(curves, "M3").expression)
        1000*(0.0025 - 60*(P(EUR-EURIBOR6M, 2013-06-19)/P(EUR-EURIBOR6M, 2013-12-19) - 1)/61)
        """
        from symcurve.api.trade_formula import TradeFormula  # it loads sympy, which is slow
        from symcurve.expressions.trades import expression_of

        return TradeFormula(expression_of(self.inner, _solved(curves), id))

    def hedge(
        self,
        curves: Curves,
        instruments: Sequence[str] | None = None,
        *,
        currency: str | None = None,
    ) -> pd.DataFrame:
        """The trades in quoted instruments, at par, that take the book's delta away.

        Parameters
        ----------
        curves
            The curves to value on. Their quotes are the instruments.
        instruments
            The labels of the quotes to hedge with. By default, all that build the curves. With
            only a few, the hedge leaves the least risk, if the forward rates between pillars
            move independently.
        currency
            The currency in which risk is measured. A book in several currencies needs one.

        Returns
        -------
        DataFrame
            A row for each instrument, with its `convention`, `start` and `end`, the `notional`
            to trade, and the `side`: "pay" or "receive".

        Raises
        ------
        InputError
            If a label is not of one quote, `currency` is needed, or a trade cannot be valued.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> hedge = book.hedge(curves, ["EUR-EURIBOR6M-IRS 5Y", "EUR-EURIBOR6M-IRS 12Y"])
        >>> hedge[["notional", "side"]].round(-5)
                                 notional     side
        quote
        EUR-EURIBOR6M-IRS 5Y   35100000.0  receive
        EUR-EURIBOR6M-IRS 12Y  20300000.0      pay
        """
        currency = self.inner.one_currency(currency)
        solved = _solved(curves)
        return hedges.table(self.inner.valuation(solved, currency), solved, currency, instruments)

    def scenario_pnl(
        self,
        curves: Curves,
        shifts: Shifts | Source,
        *,
        currency: str | None = None,
        to: str = "quotes",
        client: Client | None = None,
        progress: Progress | None = None,
    ) -> pd.Series:
        """The book's change in value in each scenario, by solving and valuing again.

        Parameters
        ----------
        curves
            The curves to start from.
        shifts
            Moves of the quotes as decimals, with a row for each scenario: an array with a column
            for every quote, or a table or dict with the labels of any few. Or else a file of
            scenarios, whose cells are in basis points or pips, or a history of quotes. A dict or
            a Polars table with any other column, such as `scenario`, holds what the file would.
        currency
            The currency of the result. A book in several currencies needs one.
        to
            "quotes", or "zero" for shifts of the rows that `delta(to="zero")` gives. Then nothing
            is solved again.
        client
            A Dask client. Without one, all cores of this machine work.
        progress
            Called now and then with the count of scenarios that are done, and their total.

        Returns
        -------
        Series
            Amounts of money, by scenario. Its `attrs["failed"]` has the error of each scenario
            that is left out, and `attrs["notes"]` says what was passed over in a file.

        Raises
        ------
        InputError
            If the shifts do not fit the quotes, `currency` is needed, or a trade cannot be valued.

        Warns
        -----
        InputWarning
            If a scenario cannot be solved, and so is left out, or the shifts look mistaken.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> book.scenario_pnl(curves, "examples/eur-2012/scenarios.csv").round().astype(int)
        scenario
        up 100        -2215903
        down 50        1229568
        wider basis     -56472
        10Y alone            0
        Name: pnl, dtype: int64
        >>> book.scenario_pnl(curves, {"EUR-EURIBOR6M-IRS 12Y": [-0.001, 0.001]}).round().tolist()
        [280996.0, -280996.0]
        >>> one_pillar = {"EUR-EURIBOR6M 2024-12-13": 0.001}
        >>> book.scenario_pnl(curves, one_pillar, to="zero").round().tolist()
        [-258204.0]
        """
        _check_to("shifts are", to)
        currency = self.inner.one_currency(currency)
        solved = _solved(curves)
        valuation = self.inner.valuation(solved, currency)
        moves = scenarios_from(solved, shifts, to)
        return scenarios.pnl(valuation, solved, moves, client, progress)

    def explain(self, before: Curves, after: Curves, *, currency: str | None = None) -> pd.Series:
        """Split the change in the book's value between two markets into its causes.

        Trades that are given by tenor keep the dates that they have on the earlier day.

        Parameters
        ----------
        before
            The earlier curves.
        after
            Curves of the same day or a later one. Their market has the fixings in between.
        currency
            The currency of the result. A book in several currencies needs one.

        Returns
        -------
        Series
            Amounts of money. "carry" is the gain, cash included, when the date moves on and the
            quotes stay, and "cash paid out" takes that cash from the value again. A delta for
            each curve and "gamma" are the effects of the quotes' moves. With "remainder" they
            add up to "total". Published curves that differ add the part "parameters".

        Raises
        ------
        InputError
            If `after` is the earlier, `currency` is needed, or a trade cannot be valued.
        CalibrationError
            If the earlier quotes cannot be solved on the later day.

        Warns
        -----
        InputWarning
            If the book's later value depends on a curve that the earlier market lacks.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> curves = sc.calibrate(market)
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> higher = curves.recalibrate(market.quotes + 0.0010)
        >>> book.explain(curves, higher).round().astype(int)
        carry                       0
        cash paid out               0
        delta EUR-EONIA       -180978
        delta EUR-EURIBOR6M    -56446
        gamma                    1658
        remainder                  -8
        total                 -235774
        Name: EUR, dtype: int64
        """
        currency = self.inner.one_currency(currency)
        earlier = _solved(before)
        valuation = self.inner.valuation(earlier, currency)
        return explain.table(valuation, earlier, _solved(after), currency)

    def to_frame(self) -> pd.DataFrame:
        """List the trades as they were understood.

        Returns
        -------
        DataFrame
            The rows that were read, by id, with `convention`, `start`, `end`, `currency`,
            `notional`, `rate` (a decimal, or a list of steps), `side`, and the rate `as_quoted` in
            the market's unit. Any other term that some trade sets has a column too, so
            `read_trades` reads it back as the same book.

        Examples
        --------
        >>> book = sc.read_trades("examples/eur-2012/trades.csv")
        >>> book.to_frame()[["start", "end", "notional", "rate", "side"]].head(2)
                      start  end    notional    rate     side
        id
        swap-5y               5Y  10000000.0  0.0075      pay
        forward-2y10y    2Y  12Y  25000000.0  0.0210  receive
        """
        return frames.of_trades(self.inner.deals, self.inner.index)

    def __len__(self) -> int:
        return len(self.inner)

    def __repr__(self) -> str:
        return f"<Book: {len(self):,} trades in {', '.join(self.inner.currencies)}>"

    def _repr_html_(self) -> str:
        shown = min(len(self), MOST_TRADES_SHOWN)
        first_trades = self.inner.deals.take_trades(np.arange(shown))
        html = frames.of_trades(first_trades, self.inner.index).to_html()
        if shown < len(self):
            html += f"<p>{shown} of {len(self):,} trades</p>"
        return html


def read_trades(
    source: Sources,
    *,
    party: str | None = None,
    convention: str | None = None,
    config: ConfigSource | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    formulas: Iterable[CustomFormula] = (),
) -> Book:
    """Read a book of trades.

    Parameters
    ----------
    source
        A file or a table with a row for each trade, of any kind that `read_market` takes. Rates
        are in market units, as there, and a notional may be "10m". Or confirmations in FpML 5:
        a file, a folder, or a list of those. Each trade's id is then its file's stem.
    party
        Whose side FpML is seen from: a party's `id` attribute, `partyId` or `partyName`. By
        default it is each file's first party.
    convention
        The convention of rows that name none, such as "USD-SOFR-OIS".
    config
        Conventions of your own: a TOML file, or a dict of its tables.
    sheet, decimal, dayfirst, encoding
        They settle a file that could be read in two ways, as for `read_market`.
    formulas
        Your own functions, marked with `coupon`, for the `coupon` column to name.

    Returns
    -------
    Book
        The trades. Those that are given by tenor get their dates when they are valued.

    Raises
    ------
    InputError
        If a file cannot be read, or could be read in two ways. The message lists the faulty rows.
        In FpML, it names each element that cannot be valued, such as an option.

    Warns
    -----
    InputWarning
        If a rate looks as if it is in the wrong unit, an id is repeated, or a column of numbers or
        an element of FpML is not read.

    Examples
    --------
    >>> sc.read_trades("examples/usd-eur-2023/trades.csv")
    <Book: 7 trades in EUR, USD>

    >>> swap = {"end": "5Y", "notional": "10m", "rate": 3.8, "side": "pay"}
    >>> sc.read_trades([swap], convention="USD-SOFR-OIS")
    <Book: 1 trades in USD>

    >>> sc.read_trades("examples/fpml", party="bank")
    <Book: 1 trades in EUR>
    """
    reading = Reading(sheet=sheet, decimal=decimal, dayfirst=dayfirst, encoding=encoding)
    known = read_config(config, formulas)
    deals, ids, notes = read_deals(source, known, convention, reading, party)
    return Book(Portfolio(deals, ids, notes))

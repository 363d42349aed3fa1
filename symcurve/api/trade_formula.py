"""One trade's value in sympy: `TradeFormula`."""

from sympy import Expr, Symbol

from symcurve.api.wrapper import FrozenWrapper
from symcurve.expressions.trades import TradeExpression
from symcurve.expressions.typeset import typeset


class TradeFormula(FrozenWrapper[TradeExpression]):
    """A trade's value as a formula, which a notebook typesets. `Book.formula` makes one.

    Examples
    --------
    >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
    >>> swap = {"id": "2y", "convention": "EUR-EURIBOR6M-IRS", "end": "2Y", "side": "pay"}
    >>> book = sc.read_trades([swap | {"notional": "10m", "rate": 0.5}])
    >>> book.formula(curves, "2y")
    <TradeFormula of 2y: its value in EUR, in 9 symbols>
    """

    @property
    def expression(self) -> Expr:
        """The value in the trade's own currency. Its terms and its past fixings are numbers.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> swap = {"id": "2y", "convention": "EUR-EURIBOR6M-IRS", "end": "2Y", "side": "pay"}
        >>> book = sc.read_trades([swap | {"notional": "10m", "rate": 0.5}])
        >>> formula = book.formula(curves, "2y")
        >>> round(float(formula.expression.xreplace(formula.values))), round(book.pv(curves)["2y"])
        (-35541, -35541)
        """
        return self.inner.expression

    @property
    def values(self) -> dict[Symbol, float]:
        """The number that each symbol stands for, on the curves that the formula was made on.

        `P(curve, date)` is a discount factor, `F(curve, start, end)` a rate from a curve of
        forwards, and `S(pair, date)` a spot exchange rate. A normal volatility, as a decimal, is
        `sigma(INDEX-SWAPTION, expiry, tenor, strike)` or `sigma(INDEX-CAP, period's end, strike)`.
        Recalibrated curves give the same symbols.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> fra = {"id": "fra", "convention": "EUR-EURIBOR6M-FRA", "end": "6x12", "side": "pay"}
        >>> book = sc.read_trades([fra | {"notional": "10m", "rate": 0.5}])
        >>> for symbol, value in book.formula(curves, "fra").values.items():
        ...     print(symbol, round(value, 6))
        P(EUR-EONIA, 2013-06-13) 0.99991
        P(EUR-EURIBOR6M, 2013-06-13) 0.998408
        P(EUR-EURIBOR6M, 2013-12-13) 0.997151
        """
        return dict(self.inner.values)

    def __repr__(self) -> str:
        trade = self.inner
        count = len(trade.values)
        return f"<TradeFormula of {trade.id}: its value in {trade.currency}, in {count} symbols>"

    def _repr_latex_(self) -> str:
        return typeset(self.inner)

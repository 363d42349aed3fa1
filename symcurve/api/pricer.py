"""A compiled book: `Pricer`."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from symcurve.api import numba_methods
from symcurve.api.arguments import QuoteLevels
from symcurve.api.curves import is_plain_row, levels_in_order
from symcurve.api.wrapper import FrozenWrapper
from symcurve.arrays import Floats
from symcurve.calibration.compiled_curves import DONE
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.risk import greeks
from symcurve.risk.compiled_book import (
    MANY_CURRENCIES,
    CompiledBook,
    compiled_book,
    raise_for,
    revalue,
)
from symcurve.risk.portfolio import Portfolio


class _Compiled(NamedTuple):
    """A compiled book, and what it was made from."""

    book: CompiledBook
    address: int  # of the compiled `revalue`
    numba_type: Any
    portfolio: Portfolio
    curves: SolvedCurves
    currency: str | None


class Pricer(FrozenWrapper[_Compiled]):
    """Goes from quotes, through the solve, to a book's values and deltas. `Book.compile` makes one.

    Pass it as an argument to a `numba.njit` function of your own, and call `pv` and `delta` there.
    No Python runs between such calls, and any number of threads may share the pricer.

    Examples
    --------
    >>> import numba
    >>> fixings = "examples/eur-2012/fixings.csv"
    >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
    >>> pricer = sc.read_trades("examples/eur-2012/trades.csv").compile(sc.calibrate(market))
    >>> @numba.njit(nogil=True)
    ... def gain(pricer, quotes, shift):
    ...     return pricer.pv(quotes + shift).sum() - pricer.pv(quotes).sum()
    >>> round(gain(pricer, market.quotes, 0.001))
    -235774
    """

    def pv(self, quotes: QuoteLevels) -> Floats:
        """Each trade's value, on the curves that reprice these quotes.

        Parameters
        ----------
        quotes
            The level of each quote as a decimal, as `Curves.recalibrate` takes them. In compiled
            code it is an array in the market's order.

        Returns
        -------
        ndarray
            In money, in the order of the book.

        Raises
        ------
        InputError
            If the quotes are too many or too few, one is impossible, or a trade has no value.
        CalibrationError
            If the curves cannot be solved.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> pricer = sc.read_trades("examples/eur-2012/trades.csv").compile(sc.calibrate(market))
        >>> pricer.pv(market.quotes + 0.001).round().tolist()
        [55399.0, -305360.0, -860137.0, -221047.0, 56098.0]
        """
        return _from_python(self.inner, quotes, wants_delta=False)

    def delta(self, quotes: QuoteLevels) -> Floats:
        """The change in the book's value for a basis point or pip of each quote, at these quotes.

        Parameters
        ----------
        quotes
            As for `pv`.

        Returns
        -------
        ndarray
            In money, in the order of the market.

        Raises
        ------
        InputError
            As for `pv`, or if the trades are in several currencies and none was chosen.
        CalibrationError
            If the curves cannot be solved, or have no derivative by the quotes.

        Examples
        --------
        >>> fixings = "examples/eur-2012/fixings.csv"
        >>> market = sc.read_market("examples/eur-2012/quotes.csv", fixings=fixings)
        >>> pricer = sc.read_trades("examples/eur-2012/trades.csv").compile(sc.calibrate(market))
        >>> print(pricer.delta(market.quotes).sum().round())
        -23742.0
        """
        return _from_python(self.inner, quotes, wants_delta=True)

    def __reduce__(self) -> tuple[Any, ...]:
        """It is compiled again when it is unpickled, since it holds addresses."""
        return pricer_for, (self.inner.portfolio, self.inner.curves, self.inner.currency)

    def __repr__(self) -> str:
        book = self.inner.book
        return f"<Pricer: {book.trade_count:,} trades on {len(book.curves.bumps):,} quotes>"


def pricer_for(portfolio: Portfolio, curves: SolvedCurves, currency: str | None) -> Pricer:
    currency_count = len(portfolio.currencies) if currency is None else 1
    valuation = portfolio.valuation(curves, currency)
    book = compiled_book(valuation, curves, currency_count)
    address, numba_type = numba_methods.entry_for(book)
    return Pricer(_Compiled(book, address, numba_type, portfolio, curves, currency))


def _from_python(compiled: _Compiled, quotes: QuoteLevels, wants_delta: bool) -> Floats:
    """Compiled code can say only what has gone wrong. From Python we also say where."""
    book = compiled.book
    if not is_plain_row(quotes, compiled.curves):
        quotes = levels_in_order(compiled.curves, quotes)
    levels = np.array(quotes, dtype=float)
    results = np.zeros(len(levels) if wants_delta else book.trade_count)
    outcome = revalue(book, levels, wants_delta, results)
    if outcome not in (DONE, MANY_CURRENCIES):
        moved = compiled.curves.recalibrate(levels)
        valuation = compiled.portfolio.valuation(moved, compiled.currency)
        valuation.pv(valuation.tape.run(moved.unknowns))
        if wants_delta:
            greeks.delta(valuation, moved)
    raise_for(outcome)
    return results


numba_methods.teach_numba(Pricer)

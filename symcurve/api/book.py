"""Trades, their values and their risk: `Book` and `read_trades`."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal, overload

import numpy as np

from symcurve.api.arguments import ConfigSource, Shifts, Source
from symcurve.api.curves import Curves
from symcurve.api.wrapper import Wrapper
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.cells.table import Reading
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, quoted
from symcurve.parallel import Progress
from symcurve.readers.config import read_config
from symcurve.readers.trades import read_deals
from symcurve.risk import cashflows, explain, greeks, hedges, remarks, scenarios
from symcurve.risk.portfolio import Portfolio

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client

MOST_TRADES_SHOWN = 50  # in a notebook


def _solved(curves: Curves) -> SolvedCurves:
    if not isinstance(curves, Curves):
        raise InputError(
            f"a book is valued on curves, and not on {type(curves).__name__}. "
            "Make them with calibrate."
        )
    return curves.inner


class Book(Wrapper[Portfolio]):
    """Trades, which any curves can value. Make one with `read_trades`."""

    def pv(self, curves: Curves, *, currency: str | None = None) -> "pd.Series":
        """Each trade's value, in its own currency or in `currency`."""
        import pandas as pd

        solved = _solved(curves)
        valuation = self.inner.valuation(solved, currency)
        values = valuation.pv(valuation.tape.run(solved.unknowns))
        return pd.Series(values, self.inner.index, name="pv", copy=False)

    def par_rate(self, curves: Curves) -> "pd.Series":
        """The `rate` at which each trade is worth nothing."""
        return self.inner.par_rates(_solved(curves))

    def cashflows(self, curves: Curves) -> "pd.DataFrame":
        """Each payment that is still to come."""
        solved = _solved(curves)
        return cashflows.table(self.inner.valuation(solved), solved.unknowns, self.inner.ids)

    def notes(self, curves: Curves, *, currency: str | None = None) -> list[str]:
        """What a reader of the values should know."""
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
    ) -> "pd.Series": ...
    @overload
    def delta(
        self,
        curves: Curves,
        *,
        by_trade: Literal[True],
        currency: str | None = None,
        to: str = "quotes",
    ) -> "pd.DataFrame": ...
    @overload
    def delta(
        self, curves: Curves, *, by_trade: bool, currency: str | None = None, to: str = "quotes"
    ) -> "pd.Series | pd.DataFrame": ...
    def delta(
        self,
        curves: Curves,
        *,
        by_trade: bool = False,
        currency: str | None = None,
        to: str = "quotes",
    ) -> "pd.Series | pd.DataFrame":
        """The change in value per basis point or pip of each quote, or of each zero rate."""
        import pandas as pd

        if to not in ("quotes", "zero"):
            raise InputError(f'delta is to "quotes" or to "zero", and not to {quoted(to)}.')
        if not by_trade:
            currency = self.inner.one_currency(currency)
        solved = _solved(curves)
        valuation = self.inner.valuation(solved, currency)
        labels = greeks.delta_labels(solved, to)
        if by_trade:
            deltas = greeks.delta_by_trade(valuation, solved, to)
            return pd.DataFrame(deltas, self.inner.index, labels, copy=False)
        return pd.Series(greeks.delta(valuation, solved, to), labels, name="delta", copy=False)

    def gamma(self, curves: Curves, *, currency: str | None = None) -> "pd.DataFrame":
        """The book's second derivatives by each pair of quotes."""
        import pandas as pd

        solved = _solved(curves)
        valuation = self.inner.valuation(solved, self.inner.one_currency(currency))
        labels = solved.system.plan.labels
        return pd.DataFrame(greeks.gamma(valuation, solved), labels, labels)

    def hedge(
        self,
        curves: Curves,
        instruments: Sequence[str] | None = None,
        *,
        currency: str | None = None,
    ) -> "pd.DataFrame":
        """The trades in quoted instruments, at par, that take the book's delta away."""
        currency = self.inner.one_currency(currency)
        solved = _solved(curves)
        return hedges.table(self.inner.valuation(solved, currency), solved, currency, instruments)

    def scenario_pnl(
        self,
        curves: Curves,
        shifts: Shifts,
        *,
        currency: str | None = None,
        client: "Client | None" = None,
        progress: Progress | None = None,
    ) -> "pd.Series":
        """The book's change in value for each row of shifts to the quotes."""
        currency = self.inner.one_currency(currency)
        solved = _solved(curves)
        valuation = self.inner.valuation(solved, currency)
        return scenarios.pnl(valuation, solved, shifts, client, progress)

    def explain(self, before: Curves, after: Curves, *, currency: str | None = None) -> "pd.Series":
        """The change in value as carry, cash paid, delta by curve, gamma and a remainder."""
        currency = self.inner.one_currency(currency)
        earlier = _solved(before)
        valuation = self.inner.valuation(earlier, currency)
        return explain.table(valuation, earlier, _solved(after), currency)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each trade, with its rate as a decimal."""
        return self.inner.table(np.arange(len(self)))

    def __len__(self) -> int:
        return len(self.inner)

    def __repr__(self) -> str:
        return f"<Book: {len(self):,} trades in {', '.join(self.inner.currencies)}>"

    def _repr_html_(self) -> str:
        shown = min(len(self), MOST_TRADES_SHOWN)
        html = self.inner.table(np.arange(shown)).to_html()
        if shown < len(self):
            html += f"<p>{shown} of {len(self):,} trades</p>"
        return html


def read_trades(
    source: Source,
    *,
    convention: str | None = None,
    config: ConfigSource | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    formulas: Iterable[CustomFormula] = (),
) -> Book:
    """Read a file or DataFrame of trades. The options are those of `read_market`."""
    reading = Reading(sheet=sheet, decimal=decimal, dayfirst=dayfirst, encoding=encoding)
    deals, ids, notes = read_deals(source, read_config(config, formulas), convention, reading)
    return Book(Portfolio(deals, ids, notes))

"""A book of trades."""

import warnings
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import numpy as np

from symcurve.api.curves import Curves
from symcurve.cells.table import Reading, Source
from symcurve.curves.curve_set import CurveSet
from symcurve.dates.when import spell
from symcurve.deals.dating import Group, dated
from symcurve.deals.deals import Deals
from symcurve.deals.valuation import Valuation
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, InputWarning, quoted, some
from symcurve.lazy import lazy
from symcurve.legs.pricer import pricer_on
from symcurve.parallel import Progress
from symcurve.readers.config import read_config
from symcurve.readers.trades import read_deals
from symcurve.risk import cashflows, explain, greeks, hedges, remarks, scenarios

if TYPE_CHECKING:
    import pandas as pd


def _pandas() -> Any:
    import pandas

    return pandas


def _curves(given: Any) -> Curves:
    if not isinstance(given, Curves):
        raise InputError(
            f"a book is valued on curves, and not on {type(given).__name__}. Make them with calibrate."
        )
    return given


class Book:
    """Trades, which any curves can value. Make one with `read_trades`.

    A book remembers its dates and its tape for the curves that it has met, so recalibrated curves cost little.
    """

    def __init__(self, deals: Deals, ids: list[str], notes: list[str]) -> None:
        self._deals, self._ids, self._notes = deals, ids, notes
        self._dated: tuple[int, list[Group]] = -1, []
        self._valuations: WeakKeyDictionary[CurveSet, dict[str | None, Valuation]] = (
            WeakKeyDictionary()
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Book, (self._deals, self._ids, self._notes)

    def __len__(self) -> int:
        return len(self._deals)

    @lazy
    def _index(self) -> "pd.Index":
        return _pandas().Index(self._ids, name="id")

    @lazy
    def _currencies(self) -> list[str]:
        return sorted({terms.convention.currency for terms in self._deals.terms})

    def _groups(self, day: int) -> list[Group]:
        known = self._dated
        if known[0] != day:
            market = np.zeros(len(self), dtype=np.int64)
            self._dated = known = day, dated(self._deals, market, market + day)
        return known[1]

    def _valuation(self, curves: Curves, currency: str | None = None) -> Valuation:
        curve_set = _curves(curves)._curve_set
        if (
            currency is not None
            and [currency := curve_set.config.catalogue.currency(currency)] == self._currencies
        ):
            currency = None
        known = self._valuations.setdefault(curve_set, {})
        if currency not in known:
            known[currency] = Valuation(
                pricer_on(curve_set, currency),
                self._deals,
                self._groups(curve_set.valuation_days[0]),
            )
        return known[currency]

    def _one_currency(self, currency: str | None) -> str:
        if currency is None and len(self._currencies) > 1:
            raise InputError(
                f"the book has trades in {' and '.join(self._currencies)}. "
                "Choose one currency with --currency (currency=)."
            )
        return currency or self._currencies[0]

    def pv(self, curves: Curves, *, currency: str | None = None) -> "pd.Series":
        """Each trade's value, in its own currency or in `currency`."""
        valuation = self._valuation(curves, currency)
        return _pandas().Series(
            valuation.pv(valuation.tape.run(curves._x)), self._index, name="pv", copy=False
        )

    def par_rate(self, curves: Curves) -> "pd.Series":
        """The `rate` at which each trade is worth nothing. A trade with no payment left has none, and is left out."""
        valuation = self._valuation(curves)
        rates = _pandas().Series(
            valuation.par_rates(valuation.tape.run(curves._x)), self._index, name="par_rate"
        )
        if len(over := rates.index[rates.isna()]):
            warnings.warn(
                f"No par rate for {some([quoted(name) for name in over])}: no payment is left.",
                InputWarning,
                2,
            )
        return rates.dropna()

    def cashflows(self, curves: Curves) -> "pd.DataFrame":
        """Each payment that is still to come. `amount` is in its own currency, and `pv` in the trade's."""
        return cashflows.table(self._valuation(curves), curves._x, self._ids)

    def notes(self, curves: Curves, *, currency: str | None = None) -> list[str]:
        """What a reader of the values should know: trades past a last pillar, matured trades, ties in collateral."""
        return [
            *self._notes,
            *remarks.about(
                self._valuation(curves, currency), curves._curve_set, curves._x, self._ids
            ),
        ]

    def delta(
        self,
        curves: Curves,
        *,
        by_trade: bool = False,
        currency: str | None = None,
        to: str = "quotes",
    ) -> Any:
        """The change in value per basis point or pip of each quote, or with to="zero" of each pillar's zero rate.

        The book's total is a Series. With `by_trade` it is a DataFrame, by default in each trade's own currency.
        """
        if to not in ("quotes", "zero"):
            raise InputError(f'delta is to "quotes" or to "zero", and not to {quoted(to)}.')
        valuation = self._valuation(curves, currency if by_trade else self._one_currency(currency))
        labels = (
            curves._system.plan.labels
            if to == "quotes"
            else _pandas().Index(greeks.pillar_labels(curves._curve_set))
        )
        if by_trade:
            return _pandas().DataFrame(
                greeks.delta_by_trade(valuation, curves, to), self._index, labels, copy=False
            )
        return _pandas().Series(
            greeks.delta(valuation, curves, to), labels, name="delta", copy=False
        )

    def gamma(self, curves: Curves, *, currency: str | None = None) -> "pd.DataFrame":
        """The book's second derivatives by each pair of quotes, per basis point or pip of both."""
        labels = _curves(curves)._system.plan.labels
        return _pandas().DataFrame(
            greeks.gamma(self._valuation(curves, self._one_currency(currency)), curves),
            labels,
            labels,
        )

    def hedge(
        self,
        curves: Curves,
        instruments: Sequence[str] | None = None,
        *,
        currency: str | None = None,
    ) -> "pd.DataFrame":
        """The notional and side of each quoted instrument that, traded at par, takes the book's delta away.

        With only some `instruments`, named by their labels, the hedge leaves the least risk to forward rates.
        """
        currency = self._one_currency(currency)
        return hedges.table(self._valuation(curves, currency), curves, currency, instruments)

    def scenario_pnl(
        self,
        curves: Curves,
        shifts: Any,
        *,
        currency: str | None = None,
        client: Any = None,
        progress: Progress | None = None,
    ) -> "pd.Series":
        """The book's change in value for each row of shifts to the quotes, by solving and valuing again.

        A scenario that cannot be solved is left out with a warning, and its error is in `attrs["failed"]`.
        `client` is a Dask client; without one, all cores work.
        """
        return scenarios.pnl(
            self._valuation(curves, self._one_currency(currency)), curves, shifts, client, progress
        )

    def explain(self, before: Curves, after: Curves, *, currency: str | None = None) -> "pd.Series":
        """The change in value as carry, cash paid, delta by curve, gamma and a remainder, and their total."""
        currency = self._one_currency(currency)
        return explain.table(self._valuation(before, currency), before, _curves(after), currency)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each trade, with its rate as a decimal."""
        return self._frame(np.arange(len(self)))

    def _frame(self, rows: Any) -> "pd.DataFrame":
        deals = self._deals.take(rows)
        columns = {
            "convention": deals.each("name"),
            "start": list(map(spell, deals.start)),
            "end": list(map(spell, deals.end)),
        }
        columns |= {
            "currency": deals.each("currency"),
            "notional": abs(deals.notional),
            "rate": deals.rate,
        }
        return _pandas().DataFrame(
            columns | {"side": np.where(np.signbit(deals.notional), "pay", "receive")},
            self._index[rows],
        )

    def __repr__(self) -> str:
        return f"<Book: {len(self):,} trades in {', '.join(self._currencies)}>"

    def _repr_html_(self) -> str:
        shown = min(len(self), 50)
        return self._frame(
            np.arange(shown)
        ).to_html() + f"<p>{shown} of {len(self):,} trades</p>" * (shown < len(self))


def read_trades(
    source: Source,
    *,
    convention: str | None = None,
    config: Any = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    formulas: Iterable[CustomFormula] = (),
) -> Book:
    """Read a file or DataFrame of trades. The options are those of `read_market`."""
    reading = Reading(sheet=sheet, decimal=decimal, dayfirst=dayfirst, encoding=encoding)
    return Book(*read_deals(source, read_config(config, formulas), convention, reading))

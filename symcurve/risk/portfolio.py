"""A book's trades, and what is kept from one valuation of them to the next."""

from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from symcurve.arrays import Floats, Rows
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.deals.date_doubts import warn_of_dates
from symcurve.deals.dating import Group, dated
from symcurve.deals.deals import Deals
from symcurve.deals.valuation import Valuation
from symcurve.errors import InputError, quoted, some, warn
from symcurve.lazy import lazy
from symcurve.legs.pricer import pricer_on
from symcurve.risk import greeks, own_rates
from symcurve.risk.exchange_rates import warn_of_fx_rates, with_fixed_notionals
from symcurve.risk.own_indices import with_own_indices

if TYPE_CHECKING:
    import pandas as pd

# By the currency of the results. None stands for each trade's own.
_Valuations = dict[str | None, Valuation]
_LARGE_TAPE = 250_000  # nodes; a smaller one is soon recorded, and then sooner swept


class _Dated(NamedTuple):
    """The trades with the dates that they have on one valuation day."""

    deals: Deals
    day: int
    groups: list[Group]


class Portfolio:
    """Trades with their ids, and the notes from reading them.

    Working out dates and recording a tape cost far more than running it. So a portfolio keeps its
    dates for the last valuation day, and its tapes for each curve set that is still alive.
    Recalibrated curves share their curve set, and so find the tape ready.
    """

    def __init__(self, deals: Deals, ids: list[str], notes: list[str]) -> None:
        self.deals = deals
        self.ids = ids
        self.notes = notes
        self._dated: _Dated | None = None
        self._valuations: WeakKeyDictionary[CurveSet, _Valuations] = WeakKeyDictionary()

    def __reduce__(self) -> tuple[type, tuple[Deals, list[str], list[str]]]:
        """A pickle leaves out the dates and the tapes."""
        return Portfolio, (self.deals, self.ids, self.notes)

    def __len__(self) -> int:
        return len(self.ids)

    @lazy
    def index(self) -> "pd.Index":
        """The ids, to label results with."""
        import pandas as pd

        ids = np.fromiter(self.ids, object, len(self.ids))  # sooner than pandas would
        return pd.Index(ids, dtype=str, name="id", copy=False)

    @lazy
    def currencies(self) -> list[str]:
        return sorted({terms.currency for terms in self.deals.terms})

    def one_currency(self, currency: str | None) -> str:
        """The currency of a total: the one that is asked for, or else the trades' only one."""
        if currency is None and len(self.currencies) > 1:
            raise InputError(
                f"the book has trades in {' and '.join(self.currencies)}. "
                "Choose one currency with --currency (currency=)."
            )
        return currency or self.currencies[0]

    def valuation(self, curves: SolvedCurves, currency: str | None = None) -> Valuation:
        """The trades, ready to be valued in `currency`, or each in its own."""
        curve_set = curves.curve_set
        if currency is not None:
            currency = curve_set.config.catalogue.currency(currency)
            if self.currencies == [currency]:
                currency = None  # nothing is converted, so one tape serves for both
        known = self._valuations.setdefault(curve_set, {})
        if currency not in known:
            pricer = pricer_on(curve_set, currency)
            deals = self.deals_on(curve_set)
            valuation = Valuation(
                pricer, deals, self._groups_on(deals, curve_set.valuation_days[0])
            )
            if not known:
                warn_of_fx_rates(self.deals, curves)
            known[currency] = valuation
        return known[currency]

    def deals_on(self, curve_set: CurveSet, trades: Rows | None = None) -> Deals:
        """All the rows, or those of some trades, with what only these curves settle."""
        deals = self.deals if trades is None else self.deals.take_trades(trades)
        return with_own_indices(with_fixed_notionals(deals, curve_set), curve_set)

    def delta(self, curves: SolvedCurves, currency: str, to: str) -> Floats:
        """The total's. A large book that is recorded in its trades' own currencies stays so."""
        known = self._valuations.get(curves.curve_set, {})
        currency = curves.curve_set.config.catalogue.currency(currency)
        is_large = None in known and known[None].tape.size > _LARGE_TAPE
        if is_large and currency not in known and self.currencies != [currency]:
            return greeks.converted_delta(known[None], curves, currency, to)
        return greeks.delta(self.valuation(curves, currency), curves, to)

    def _groups_on(self, deals: Deals, day: int) -> list[Group]:
        known = self._dated  # read once, as another thread may replace it
        if known is None or known.day != day or known.deals is not deals:
            market = np.zeros(len(deals), dtype=np.int64)
            groups = dated(deals, market, np.full(len(deals), day, dtype=np.int64))
            if known is None:
                warn_of_dates(deals, groups)
            known = _Dated(deals, day, groups)
            self._dated = known
        return known.groups

    def par_rates(self, curves: SolvedCurves) -> "pd.Series":
        """By id. A trade that has none is left out, with a warning."""
        import pandas as pd

        values = own_rates.par_rates(self.valuation(curves), curves)
        rates = pd.Series(values, self.index, name="par_rate")
        has_rate = self.deals.of_first_rows(self.deals.each(lambda each: bool(each.rate_column)))
        for lacking, cause in (
            (np.isnan(values) & has_rate, "no payment is left, or no rate makes it worth nothing."),
            (~has_rate, "the first row is a payment, which has no rate."),
        ):
            if lacking.any():
                names = some([quoted(name) for name in self.index[lacking]])
                warn(f"No par rate for {names}: {cause}")
        return rates.dropna()

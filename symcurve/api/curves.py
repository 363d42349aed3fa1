"""A set of solved curves."""

import os
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from symcurve.api.curve import Curve, read_off
from symcurve.arrays import Floats
from symcurve.calibration.plan import make_plan
from symcurve.calibration.response import Response
from symcurve.calibration.solving import Solution, solve_again, solve_one
from symcurve.calibration.system import System
from symcurve.curves.curve_set import CurveSet
from symcurve.dates.days import as_dates
from symcurve.errors import InputError, quoted, some, suggest
from symcurve.files import write_whole
from symcurve.lazy import lazy
from symcurve.readers.config import read_config
from symcurve.readers.market import Market, empty_market
from symcurve.reference.catalogue import plain
from symcurve.reference.collateral import read_collateral
from symcurve.storage.saving import document

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class UnknownCurve(InputError, KeyError):
    __str__ = InputError.__str__


class Curves(Mapping[str, Curve]):
    """Curves by name, which reprice their market. Make them with `calibrate` or `load_curves`."""

    def __init__(self, market: Market, system: System, solution: Solution) -> None:
        self._market, self._system, self._solution = market, system, solution

    def __reduce__(self) -> tuple[Any, ...]:
        return Curves, (self._market, self._system, self._solution)

    __eq__, __hash__ = object.__eq__, object.__hash__

    @property
    def _curve_set(self) -> CurveSet:
        return self._system.curve_set

    @property
    def _x(self) -> Floats:
        return self._solution.values[self._system.x]

    @property
    def _quotes(self) -> Floats:
        return self._solution.values[self._system.q]

    @property
    def _model_quotes(self) -> Floats:
        return self._solution.values[self._system.model_quotes]

    @lazy
    def _response(self) -> Response:
        return Response(self._system, self._solution.values)

    def __len__(self) -> int:
        return len(self._curve_set.curves)

    def __iter__(self) -> Iterator[str]:
        return iter(self._curve_set.curves)

    def __contains__(self, name: object) -> bool:
        return name in self._curve_set.curves

    def __getitem__(self, name: str) -> Curve:
        """Also CCY:COLLATERAL, for any collateral that a trade can have and the quotes determine."""
        curve_set, (currency, colon, collateral) = self._curve_set, str(name).partition(":")
        if plain(str(name)) in curve_set.curves:
            return Curve(plain(name), curve_set, self._x)
        if not colon or plain(currency) not in curve_set.config.catalogue.currencies:
            raise UnknownCurve(
                f"there is no curve {quoted(name)}. {suggest(name, curve_set.curves)}"
            )
        try:
            accounts = read_collateral(collateral, plain(currency), curve_set.config.catalogue)
            for account in accounts:
                curve_set.selector.discounting(plain(currency), account)
        except InputError as error:
            raise UnknownCurve(f"there is no curve {quoted(name)}: {error}") from None
        return Curve(name.strip().upper(), curve_set, self._x, accounts)

    @property
    def date(self) -> np.datetime64:
        return as_dates(self._curve_set.valuation_days)[0]

    @property
    def market(self) -> Market:
        """The market that these curves reprice."""
        return self._market._at(self._quotes)

    @property
    def residuals(self) -> "pd.Series":
        """Model quote minus market quote, in the file's order."""
        import pandas as pd

        return pd.Series(
            self._model_quotes - self._quotes, self._system.plan.labels, name="residual"
        )

    @property
    def notes(self) -> list[str]:
        """What a reader of the results should know."""
        system, misses = (
            self._system,
            abs(self._model_quotes - self._quotes) / self._market._quotes.deals.each("bump"),
        )
        notes = [*self._market.notes, *system.plan.notes]
        for block in system.fitted_blocks:
            rows = system.plan.source[system.rows_in(block)]
            worst = rows[misses[rows].argmax()]
            label = self._market._quotes.deals.label(worst)
            notes.append(
                f"{' with '.join(system.curves_in(block))} is a best fit. It misses {label} most, "
                f"by {misses[worst]:.3g} bp."
            )
        return notes

    def recalibrate(self, quotes: Any) -> "Curves":
        """New curves for other levels of the same quotes, given as decimals in the file's order."""
        system, before = self._system, self._solution
        if (
            type(quotes) is not np.ndarray
            or quotes.dtype != float
            or quotes.shape != system.model_quotes.shape
        ):
            quotes = self._by_quote(quotes, "quotes", self._quotes)
            if quotes.ndim != 1:
                raise InputError("recalibrate takes one row of quotes. For many, use scenario_pnl.")
        return Curves(self._market, system, solve_again(system, before, quotes))

    def _by_quote(self, given: Any, what: str, absent: Floats) -> Floats:
        """Numbers with a last axis of quotes. If they are labelled with quotes, they may be any few, in any order."""
        if isinstance(given, Mapping):
            import pandas as pd

            given = pd.DataFrame(given) if any(map(np.ndim, given.values())) else pd.Series(given)
        names = (
            getattr(given, "columns", getattr(given, "index", None))
            if hasattr(given, "iloc")
            else None
        )
        try:
            values, count = np.array(given, dtype=float, ndmin=1), len(self._market)
        except (TypeError, ValueError):
            raise InputError(
                f"the {what} must be numbers, one for each of the market's quotes."
            ) from None
        if (
            names is not None
            and any(isinstance(name, str) for name in names)
            and list(names) != list(self._system.plan.labels)
        ):
            placed = np.tile(absent, (*values.shape[:-1], 1))
            placed[..., self._places(list(names))] = values
            return placed
        if values.shape[-1] != count:
            raise InputError(
                f"the market has {count} quotes, and the {what} are for {values.shape[-1]}. Give one for each."
            )
        return values

    def _places(self, names: Sequence[Any]) -> list[int]:
        """Where the quotes with these labels are."""
        labels = self._market._quotes.labels()
        places: dict[str, list[int]] = {}
        for place, label in enumerate(labels):
            places.setdefault(plain(label), []).append(place)
        for name in names:
            if len(found := places.get(plain(str(name)), ())) != 1:
                cause = (
                    "is the label of several quotes. Go by position."
                    if found
                    else f"is no quote. {suggest(name, labels)}"
                )
                raise InputError(f"{quoted(name)} {cause}")
        if len(set(chosen := [places[plain(str(name))][0] for name in names])) < len(chosen):
            raise InputError(f"a quote is named twice among {some(list(names))}. Name each once.")
        return chosen

    def fx_forward(self, pair: str, dates: Any) -> Any:
        """The outright rate of a pair such as EURGBP, for delivery on each date."""
        name, catalogue = str(pair).replace("/", "").strip(), self._curve_set.config.catalogue
        base, quote = catalogue.currency(name[:3]), catalogue.currency(name[3:])
        return read_off(
            self._curve_set,
            self._x,
            base + quote,
            dates,
            lambda view, market, days: view.fx(base, quote, market, days),
        )

    def to_frame(self) -> "pd.DataFrame":
        """Every curve at its pillars."""
        import pandas as pd

        return pd.concat({name: curve.to_frame() for name, curve in self.items()}, names=["curve"])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write JSON that `load_curves` reads, with no other file at hand."""
        write_whole(path, document(self.market, self._curve_set, self._x, self._model_quotes))

    def plot(self) -> "Figure":
        """Zero rates, forwards and basis spreads, as a matplotlib figure."""
        from symcurve.output.plots import curves_figure

        return curves_figure(self)

    def __repr__(self) -> str:
        return f"<Curves of {self.date}: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(max_rows=400, na_rep="")


def system_for(market: Market, interpolation: str | Mapping[str, str] | None) -> System:
    if not isinstance(market, Market):
        raise InputError(
            f"calibrate takes a market, and not {type(market).__name__}. Make one with read_market."
        )
    plan = make_plan(market._quotes, market._fixings, market._config, interpolation)
    return System(plan, plan.curve_set)


def calibrate(market: Market, interpolation: str | Mapping[str, str] | None = None) -> Curves:
    """Solve for the curves that reprice a market.

    `interpolation` is one name, or {curve: name} for some curves. The others follow the config, or are log-linear.
    """
    system = system_for(market, interpolation)
    return Curves(market, system, solve_one(system, market.quotes))


def published_curve(date: Any, curve: str, parameters: Sequence[float]) -> Curves:
    """A Nelson-Siegel or Svensson zero curve: three or four betas in percent, then one or two taus in years."""
    return calibrate(
        empty_market(date, read_config({"curves": {curve: {"parameters": list(parameters)}}}))
    )

"""A set of curves, and the ways to get one: `calibrate`, `load_curves` and `published_curve`."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, overload

import numpy as np

from symcurve.api.arguments import Date, Dates, FilePath, QuoteLevels
from symcurve.api.curve import Curve, float_or_array
from symcurve.api.market import Market
from symcurve.api.wrapper import Wrapper
from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import Interpolation, SolvedCurves, solve_market
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError
from symcurve.files import write_whole
from symcurve.readers.config import read_config
from symcurve.readers.market import empty_market
from symcurve.risk.quote_labels import by_quote
from symcurve.storage.loading import read_saved_curves
from symcurve.storage.saving import document

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Curves(Wrapper[SolvedCurves], Mapping[str, Curve]):
    """Curves by name, which reprice their market. Make them with `calibrate` or `load_curves`."""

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
        """The valuation date."""
        return self.inner.date

    @property
    def market(self) -> Market:
        """The market that these curves reprice."""
        return Market(self.inner.market)

    @property
    def residuals(self) -> "pd.Series":
        """Model quote minus market quote, in the file's order."""
        import pandas as pd

        curves = self.inner
        misses = curves.model_quotes - curves.quotes
        return pd.Series(misses, curves.system.plan.labels, name="residual")

    @property
    def notes(self) -> list[str]:
        """What a reader of the results should know."""
        return self.inner.notes

    def recalibrate(self, quotes: QuoteLevels) -> "Curves":
        """New curves for other levels of the same quotes."""
        curves = self.inner
        shape = curves.system.model_quotes.shape
        if type(quotes) is np.ndarray and quotes.dtype == float and quotes.shape == shape:
            return Curves(curves.recalibrate(quotes))
        levels = by_quote(curves, quotes, "quotes", default=curves.quotes)
        if levels.ndim != 1:
            raise InputError("recalibrate takes one row of quotes. For many, use scenario_pnl.")
        return Curves(curves.recalibrate(levels))

    @overload
    def fx_forward(self, pair: str, dates: Date) -> float: ...
    @overload
    def fx_forward(self, pair: str, dates: Dates) -> Floats: ...
    def fx_forward(self, pair: str, dates: "Date | Dates") -> float | Floats:
        """The outright rate of a pair such as EURGBP, for delivery on each date."""
        return float_or_array(self.inner.fx_forward(pair, dates))

    def to_frame(self) -> "pd.DataFrame":
        """Every curve at its pillars."""
        import pandas as pd

        frames = {name: curve.to_frame() for name, curve in self.items()}
        return pd.concat(frames, names=["curve"])

    def save(self, path: FilePath) -> None:
        """Write JSON that `load_curves` reads, with no other file at hand."""
        curves = self.inner
        text = document(curves.market, curves.curve_set, curves.unknowns, curves.model_quotes)
        write_whole(path, text)

    def plot(self) -> "Figure":
        """Zero rates, forwards and basis spreads, as a matplotlib figure."""
        from symcurve.output.plots import curves_figure

        return curves_figure(self.inner)

    def __repr__(self) -> str:
        return f"<Curves of {self.date}: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(max_rows=400, na_rep="")


def calibrate(market: Market, interpolation: Interpolation = None) -> Curves:
    """Solve for the curves that reprice a market."""
    if not isinstance(market, Market):
        raise InputError(
            f"calibrate takes a market, and not {type(market).__name__}. Make one with read_market."
        )
    return Curves(solve_market(market.inner, interpolation))


def load_curves(path: FilePath, *, formulas: Iterable[CustomFormula] = ()) -> Curves:
    """Read curves that `Curves.save` wrote."""
    return Curves(read_saved_curves(os.fspath(path), formulas))


def published_curve(date: Date, curve: str, parameters: Sequence[float]) -> Curves:
    """A Nelson-Siegel or Svensson zero curve."""
    config = read_config({"curves": {curve: {"parameters": list(parameters)}}})
    return Curves(solve_market(empty_market(date, config)))

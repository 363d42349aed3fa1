"""A displaced log-normal market model under the spot measure.

With form="collateral" the collateral curve's forwards are modelled, and the index lies a spread
above them. That spread is fixed, or follows Mercurio: it is scaled by a log-normal martingale of
its own, and so keeps its sign. With form="term" the index's forwards are modelled, and the
collateral forwards lie a fixed spread below.
"""

from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Floats
from symcurve.market_model.grid import Grid


@dataclass(frozen=True, eq=False, kw_only=True)
class ForwardRateModel:
    """Each array has an item, or a row, for each period."""

    grid: Grid
    first_rates: Floats  # today's values of the modelled rates
    collateral_below: Floats  # how far the collateral forwards lie below the modelled rates
    index_above: Floats  # how far the index's forwards lie above them today
    first_deflator: float  # the discount factor to spot
    shift: float
    volatilities: Floats  # of ln(rate + shift)
    directions: Floats  # by period and factor; each row has a length of 1
    spread_volatility: float
    steps: int  # from one fixing to the next

    @property
    def loadings(self) -> Floats:
        """The volatility of ln(rate + shift), by period and factor."""
        return np.ascontiguousarray(self.directions * self.volatilities[:, None])

    @property
    def years_between_fixings(self) -> Floats:
        """From the fixing before each, or for the first from today."""
        return np.diff(self.grid.fixing_years, prepend=0.0)

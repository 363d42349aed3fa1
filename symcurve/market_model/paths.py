"""A batch of simulated paths, as a payoff sees it."""

from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Floats
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.market_model.forward_rate_model import ForwardRateModel
from symcurve_kernels.market_model import period_growth


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class PathBatch:
    """Every array of results has a row for each path. `Paths` describes them."""

    model: ForwardRateModel
    deflators: Floats  # by path and date
    rates: Floats  # the modelled ones, by fixing, period and path
    spread_factors: Floats  # what the index's spread is scaled by, by fixing and path

    @property
    def fixings(self) -> Floats:
        spreads = self.model.index_above * self.spread_factors.T
        return np.asarray(np.diagonal(self.rates) + spreads)

    def forwards(self, period: int) -> Floats:
        modelled = self._live_rates(period)
        spreads = self.model.index_above[period:, None] * self.spread_factors[period]
        return (modelled + spreads).T

    def discounts(self, period: int) -> Floats:
        modelled = self._live_rates(period)
        accruals = self.model.grid.accruals[period:]
        growth = evaluate(period_growth, modelled.T, accruals, self.model.collateral_below[period:])
        return 1 / growth.cumprod(axis=1)

    def _live_rates(self, period: int) -> Floats:
        """This period's rate and all later ones, when it fixes. They are by period and path."""
        last = len(self.model.grid) - 1
        if not 0 <= period <= last:
            raise InputError(f"the model has the periods 0 to {last}, and {period} is asked for.")
        return self.rates[period, period:]

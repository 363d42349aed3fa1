"""A batch of simulated paths, as a payoff sees it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from symcurve.arrays import Floats
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve_kernels.market_model import period_growth


@dataclass(frozen=True, eq=False, repr=False)
class PathBatch:
    """Period i runs from `dates[i]` to `dates[i + 1]`. Every array of results has a row for each path."""

    dates: Any
    accruals: Floats
    deflators: Floats  # by date: what 1 paid then is worth today, on this path
    _rates: Floats  # by fixing, period and path
    _below: Floats  # how far the collateral forwards lie below those rates,
    _above: Floats  # and how far the index's lie above them at first
    _spread_factor: Floats  # by fixing and path

    def _check(self, period: int) -> None:
        if not 0 <= period < len(self.accruals):
            raise InputError(
                f"the model has the periods 0 to {len(self.accruals) - 1}, and {period} is asked for."
            )

    @property
    def fixings(self) -> Floats:
        """The index's rate for each period."""
        return np.asarray(np.diagonal(self._rates) + self._above * self._spread_factor.T)

    def forwards(self, period: int) -> Floats:
        """The index's forwards for this period and all later ones, when this period's rate fixes."""
        self._check(period)
        return (
            self._rates[period, period:] + self._above[period:, None] * self._spread_factor[period]
        ).T

    def discounts(self, period: int) -> Floats:
        """At that time, the discount factors from this period's start to its end, and to each later end."""
        self._check(period)
        growth = evaluate(
            period_growth,
            self._rates[period, period:].T,
            self.accruals[period:],
            self._below[period:],
        )
        return 1 / growth.cumprod(axis=1)

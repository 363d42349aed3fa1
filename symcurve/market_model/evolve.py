"""The compiled loop over fixings, steps, rates and paths. Its drift and its step are kernels.

Between two fixings, each rate that has not yet fixed takes log-Euler steps. The drift of rate j is

    sum over the factors f of  loading[j, f] x (sum over live k <= j of weight[k] x loading[k, f])

so the inner sum is carried from one rate to the next, and a step costs rates x factors.
The paths are the innermost loop, so that all but the exponential runs on vectors.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled, subroutine
from symcurve_kernels.market_model import displaced_step, drift_weight, period_growth


class Dynamics(NamedTuple):
    """The model, as compiled code takes it. Each array has an item, or a row, for each period."""

    first_rates: Floats
    accruals: Floats
    collateral_below: Floats
    shift: float
    loadings: Floats
    step_years: Floats  # the length of each step on the way to that period's fixing


class _Scratch(NamedTuple):
    """Each has an item for each path."""

    weight: Floats
    drift: Floats
    shock: Floats
    carried: Floats  # the inner sum of the drift, with a row for each factor


@compiled
def evolve(model: Dynamics, normals: Floats, rates: Floats, deflators: Floats) -> None:
    """Fill rates[i, j, path] with rate j at the fixing of rate i, for j >= i.

    Fill the `deflators` after the first row as well. `normals` is by fixing, step, factor and path.
    """
    periods, steps, factors, paths = normals.shape
    by_factor = np.empty((factors, paths))
    scratch = _Scratch(np.empty(paths), np.empty(paths), np.empty(paths), by_factor)
    for fixing in range(periods):
        _carry_over(model, rates, fixing)
        if model.step_years[fixing] > 0:
            for step in range(steps):
                _step(model, fixing, normals[fixing, step], rates[fixing], scratch)
        _deflate(model, fixing, rates[fixing, fixing], deflators)


@subroutine
def _carry_over(model: Dynamics, rates: Floats, fixing: int) -> None:
    """Start the live rates where they stood at the fixing before."""
    for period in range(fixing, len(rates)):
        first_rate = model.first_rates[period]
        for path in range(rates.shape[2]):
            rates[fixing, period, path] = rates[fixing - 1, period, path] if fixing else first_rate


@subroutine
def _step(model: Dynamics, fixing: int, normals: Floats, rates: Floats, scratch: _Scratch) -> None:
    """Move the live rates by one step. `rates` is by period and path."""
    weight, drift, shock, carried = scratch
    factors, paths = normals.shape
    shift = model.shift
    root_years = np.sqrt(model.step_years[fixing])
    carried.fill(0.0)
    for period in range(fixing, len(rates)):
        rate = rates[period]
        accrual = model.accruals[period]
        below = model.collateral_below[period]
        for path in range(paths):
            weight[path] = drift_weight(rate[path], accrual, below, shift)
            drift[path] = 0.0
            shock[path] = 0.0

        variance = 0.0
        for factor in range(factors):
            loading = model.loadings[period, factor] * root_years
            variance += loading * loading
            inner_sum = carried[factor]
            normal = normals[factor]
            for path in range(paths):
                inner_sum[path] += weight[path] * loading
                drift[path] += inner_sum[path] * loading
                shock[path] += normal[path] * loading

        for path in range(paths):
            rate[path] = displaced_step(rate[path], shift, drift[path], variance, shock[path])


@subroutine
def _deflate(model: Dynamics, period: int, fixed_rates: Floats, deflators: Floats) -> None:
    accrual = model.accruals[period]
    below = model.collateral_below[period]
    for path in range(len(fixed_rates)):
        growth = period_growth(fixed_rates[path], accrual, below)
        deflators[period + 1, path] = deflators[period, path] / growth

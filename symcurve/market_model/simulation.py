"""Draws paths in batches, and averages a payoff over them."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from symcurve.arrays import Floats
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.market_model.arguments import whole_number
from symcurve.market_model.evolve import Dynamics, evolve
from symcurve.market_model.forward_rate_model import ForwardRateModel
from symcurve.market_model.paths import PathBatch
from symcurve.parallel import spread
from symcurve_kernels.market_model import displaced_step

RATES_PER_BATCH = 1 << 21
_SMALLEST_BATCH = 32
_LARGEST_BATCH = 512

Payoff = Callable[[PathBatch], ArrayLike]  # a present value for each path, or a row of several


class Moments(NamedTuple):
    """Of a payoff over some paths."""

    paths: int
    mean: Floats
    squares: Floats  # the sum of the squared distances from the mean

    def joined(self, other: "Moments") -> "Moments":
        """Those of both sets of paths, by the update of Chan, Golub and LeVeque."""
        paths = self.paths + other.paths
        gap = other.mean - self.mean
        between = gap**2 * other.paths * self.paths / paths
        mean = self.mean + gap * other.paths / paths
        return Moments(paths, mean, self.squares + other.squares + between)

    @property
    def standard_error(self) -> Floats:
        return np.sqrt(self.squares / (self.paths - 1) / self.paths)


def simulate(
    model: ForwardRateModel, payoff: Payoff, *, paths: int, seed: int, threads: int | None
) -> Moments:
    """Each batch has a random stream of its own, so no result depends on the number of threads."""
    paths = whole_number("paths", paths, 2, 1e12)
    seed = whole_number("the seed", seed, 0, 2**63)
    fitting = RATES_PER_BATCH // len(model.grid) ** 2
    batch_size = min(max(fitting, _SMALLEST_BATCH), _LARGEST_BATCH)

    def of_batch(_: None, batch: int) -> Moments:
        count = min(batch_size, paths - batch * batch_size)
        random = np.random.Generator(np.random.SFC64([seed, batch]))
        return _moments(payoff(_draw(model, random, count)), count)

    total = Moments(0, np.zeros(()), np.zeros(()))
    batches = range(math.ceil(paths / batch_size))
    for moments in spread(of_batch, None, batches, threads=threads):
        total = total.joined(moments)
    return total


def _moments(payoffs: ArrayLike, count: int) -> Moments:
    values = np.asarray(payoffs, dtype=float)
    if values.shape[:1] != (count,) or not np.isfinite(values).all():
        raise InputError(
            "a payoff must return a finite value for each path. "
            "Check it, and that the volatility is a decimal."
        )
    return Moments(count, values.mean(axis=0), values.var(axis=0) * count)


def _draw(model: ForwardRateModel, random: np.random.Generator, count: int) -> PathBatch:
    periods, factors = model.loadings.shape
    dynamics = Dynamics(
        first_rates=model.first_rates,
        accruals=model.grid.accruals,
        collateral_below=model.collateral_below,
        shift=model.shift,
        loadings=model.loadings,
        step_years=model.years_between_fixings / model.steps,
    )
    normals = random.standard_normal((periods, model.steps, factors, count))
    rates = np.empty((periods, periods, count))
    deflators = np.full((periods + 1, count), model.first_deflator)
    evolve(dynamics, normals, rates, deflators)
    spread_factors = _spread_factors(model, random, count)
    return PathBatch(model=model, deflators=deflators.T, rates=rates, spread_factors=spread_factors)


def _spread_factors(model: ForwardRateModel, random: np.random.Generator, count: int) -> Floats:
    """A log-normal martingale that starts at 1, by fixing and path."""
    shape = (len(model.grid), count)
    if not model.spread_volatility:
        return np.ones(shape)
    variance = model.spread_volatility**2 * model.years_between_fixings[:, None]
    shock = np.sqrt(variance) * random.standard_normal(shape)
    start, shift, drift = 1, 0, 0
    growth = evaluate(displaced_step, start, shift, drift, variance, shock)
    return growth.cumprod(axis=0)

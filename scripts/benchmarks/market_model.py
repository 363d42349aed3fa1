"""The Monte Carlo market model."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import symcurve as sc
from benchmarks.markets import TWO_CURVES
from benchmarks.timing import Line, race

STRIKE = 0.02
PATHS = 2**16
BATCH = 2048


def simulation(_: Path) -> Iterator[Line]:
    """A 20-year cap on 40 rates, 3 factors and 65,536 paths. The peer is the same in numpy."""
    curves = sc.calibrate(sc.read_market(TWO_CURVES / "quotes.csv"))
    model = sc.MarketModel(curves, "EUR-EURIBOR6M", horizon="20Y", volatility=0.2, shift=0.02)

    def cap(_: int, threads: int | None = None) -> sc.Estimate:
        return model.cap(STRIKE, "0M", "20Y", paths=PATHS, threads=threads)

    ours = cap(0)
    if abs(float(ours.value) - _numpy_cap(model)) > 6 * ours.error:
        sys.exit("The cap's value differs from numpy's.")
    yield race("on one thread", partial(cap, threads=1), lambda _: _numpy_cap(model), rounds=5)
    yield race("on all cores", cap, lambda _: _numpy_cap(model), rounds=5)


def _numpy_cap(market_model: sc.MarketModel) -> float:
    """The same scheme, vectorised over paths and rates. A row is a rate, and a column a path."""
    model = market_model.inner
    random = np.random.Generator(np.random.SFC64(0))
    tau = model.grid.accruals[:, None]
    total = 0.0
    for _ in range(PATHS // BATCH):
        shifted = np.tile(model.first_rates[:, None] + model.shift, BATCH)
        deflator = np.full(BATCH, model.first_deflator)
        for period, years in enumerate(model.years_between_fixings):
            live = shifted[period:]
            loadings = model.loadings[period:] * np.sqrt(years)
            weights = tau[period:] * live / (1 + tau[period:] * (live - model.shift))
            factors = loadings.T[:, :, None]
            drift = sum(factor * np.cumsum(factor * weights, axis=0) for factor in factors)
            variance = (loadings**2).sum(axis=1)[:, None]
            shock = loadings @ random.standard_normal((len(factors), BATCH))
            live *= np.exp(drift - variance / 2 + shock)
            fixing = live[0] - model.shift
            deflator /= 1 + tau[period] * fixing
            payoff = tau[period] * np.maximum(fixing + model.index_above[period] - STRIKE, 0)
            total += (deflator * payoff).sum()
    return total / PATHS

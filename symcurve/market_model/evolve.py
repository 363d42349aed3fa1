"""The compiled loop over paths, steps and rates. Its drift and its step are generated kernels."""

import numpy as np

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled
from symcurve_kernels.market_model import displaced_step, drift_weight, period_growth


@compiled
def evolve(
    start: Floats,
    tau: Floats,
    spread: Floats,
    shift: float,
    loadings: Floats,
    dt: Floats,
    normals: Floats,
    rates: Floats,
    deflators: Floats,
) -> None:
    """Fill rates[i, j, path] with rate j at the fixing of rate i, for j >= i, and deflators[i + 1] from deflators[i].

    `dt[i]` is the length of each step on the way to fixing i, and `normals` is by fixing, step, factor and path.
    The paths are the inner loop, so that all but the exponential runs on vectors.
    """
    (n, factors), paths = loadings.shape, rates.shape[2]
    sums, drift, shock = np.empty((factors, paths)), np.empty(paths), np.empty(paths)
    weight = np.empty(paths)
    for i in range(n):
        for j in range(i, n):
            for p in range(paths):
                rates[i, j, p] = rates[i - 1, j, p] if i else start[j]
        for step in range(normals.shape[1] if dt[i] > 0 else 0):
            sums.fill(0.0)
            for j in range(i, n):
                rate, variance, period, gap = rates[i, j], 0.0, tau[j], spread[j]
                for p in range(paths):
                    weight[p], drift[p], shock[p] = (
                        drift_weight(rate[p], period, gap, shift),
                        0.0,
                        0.0,
                    )
                for f in range(factors):
                    loading, total, normal = (
                        loadings[j, f] * np.sqrt(dt[i]),
                        sums[f],
                        normals[i, step, f],
                    )
                    variance += loading * loading
                    for p in range(paths):
                        total[p] += weight[p] * loading
                        drift[p] += total[p] * loading
                        shock[p] += normal[p] * loading
                for p in range(paths):
                    rate[p] = displaced_step(rate[p], shift, drift[p], variance, shock[p])
        for p in range(paths):
            deflators[i + 1, p] = deflators[i, p] / period_growth(rates[i, i, p], tau[i], spread[i])
